/* Any callback or destructor may edit the tree, and call back into the library. */
#include "fixture.h"

static ucl_object_t *root;
static struct ucl_parser *parser;
static int calls;

static const char *numbered(int number)
{
	static char key[16];

	snprintf(key, sizeof key, "n%d", number);
	return key;
}

static const char *add_many_keys(void *object)
{
	for (int i = 0; i < 200; i++)
		put(object, numbered(i), ucl_object_fromint(i));
	return "x";
}

TEST(keys_that_a_userdata_emitter_adds_are_written_too)
{
	root = ucl_object_typed_new(UCL_OBJECT);
	put(root, "u", ucl_object_new_userdata(NULL, add_many_keys, root));
	put(root, "a", ucl_object_fromint(1));

	char *json = (char *) ucl_object_emit(root, UCL_EMIT_JSON_COMPACT);
	CHECK(strstr(json, "{\"u\":\"x\",\"a\":1,\"n0\":0,") == json);
	CHECK(strstr(json, "\"n199\":199}") != NULL);
	free(json);
	ucl_object_unref(root);
}

static const char *delete_key(void *key)
{
	CHECK(ucl_object_delete_key(root, key));
	return "x";
}

DIFFERS(a_userdata_emitter_may_delete_what_is_being_written)
{
	static const char *const outputs[] = {
		[UCL_EMIT_JSON_COMPACT] = "{\"o\":[{\"l\":[1,\"x\"],\"m\":2},3],\"z\":4}",
		[UCL_EMIT_CONFIG] = "o {\n    l [\n        1,\n        \"x\",\n    ]\n    m = 2;\n}\n"
				    "o = 3;\nz = 4;\n",
	};

	for (int format = UCL_EMIT_JSON_COMPACT; format <= UCL_EMIT_CONFIG; format++) {
		root = parse("o { l [1]; m = 2 }; o = 3; z = 4");
		ucl_array_append(at(root, "o.l"), ucl_object_new_userdata(NULL, delete_key, "o"));
		CHECK_EMITS(root, format, outputs[format]);
		CHECK_JSON(root, "{'z':4}");
		ucl_object_unref(root);
	}
}

static int empty_the_root(const unsigned char *bytes, size_t len, void *last_byte)
{
	calls++;
	ucl_object_delete_key(root, "list");
	ucl_object_delete_key(root, "later");
	*(char *) last_byte = bytes[len - 1];
	return 0;
}

DIFFERS(an_output_callback_may_delete_what_is_being_written)
{
	char *text = repeat("list [", "[some, text],", 20000, "]; later = yes"), last = 0;
	struct ucl_emitter_functions functions = {.ucl_emitter_append_len = empty_the_root, .ud = &last};

	root = parse(text);
	calls = 0;
	CHECK(ucl_object_emit_full(root, UCL_EMIT_JSON_COMPACT, &functions, NULL));
	CHECK(calls > 1 && last == '}');
	CHECK_JSON(root, "{}");
	ucl_object_unref(root);
	free(text);
}

/* Reads the whole tree, and then moves its storage. */
static void read_and_grow_root(void *want)
{
	calls++;
	CHECK_JSON(root, want);
	add_many_keys(root);
}

static void put_watcher(const char *key, const char *want)
{
	calls = 0;
	put(root, key, ucl_object_new_userdata(read_and_grow_root, NULL, (void *) want));
}

static void check_watcher_ran(void)
{
	CHECK_INT(calls, 1);
	CHECK_JSON(at(root, "n199"), "199");
	ucl_object_unref(root);
}

DIFFERS(a_destructor_finds_the_tree_whole_after_an_edit)
{
	ucl_object_t *other = parse("u = 1; v = 2");

	root = parse("a = 0");
	put_watcher("u", "{'a':0}");
	CHECK(ucl_object_delete_key(root, "u"));
	check_watcher_ran();

	root = parse("a = 0");
	put_watcher("u", "{'a':0,'u':1}");
	CHECK(ucl_object_replace_key(root, ucl_object_fromint(1), "u", 0, true));
	check_watcher_ran();

	root = parse("a = 0");
	put_watcher("u", "{'a':0,'u':1,'v':2}");
	CHECK(ucl_object_merge(root, other, false));
	check_watcher_ran();
	ucl_object_unref(other);
}

static void read_and_grow_parser(void *want)
{
	read_and_grow_root(want);
	CHECK(ucl_parser_insert_chunk(parser, BYTES("from_destructor = 1")));
}

DIFFERS(a_destructor_that_a_parse_sets_off_may_use_the_tree_and_the_parser)
{
	parser = ucl_parser_new(0);
	CHECK(add(parser, "a = 0\n"));
	root = ucl_parser_get_object(parser);
	calls = 0;
	put(root, "u", ucl_object_new_userdata(read_and_grow_parser, NULL, "{'a':0,'u':{'k':1},'z':2}"));
	CHECK(ucl_parser_add_string_priority(parser, "u { k = 1 }\nz = 2\n", 0, 1));
	CHECK_JSON(at(root, "from_destructor"), "1");
	ucl_parser_free(parser);
	check_watcher_ran();
}

static void ask_parser(void *unused)
{
	(void) unused;
	calls++;
	CHECK(ucl_parser_get_object(parser) == NULL && ucl_parser_get_error(parser) == NULL);
}

DIFFERS(a_destructor_may_ask_the_parser_that_is_being_freed)
{
	parser = ucl_parser_new(0);
	CHECK(add(parser, "a = 0\n"));
	root = ucl_parser_get_object(parser);
	put(root, "u", ucl_object_new_userdata(ask_parser, NULL, NULL));
	ucl_object_unref(root);
	calls = 0;
	ucl_parser_free(parser);
	CHECK_INT(calls, 1);
}

static int compare_and_look(const ucl_object_t **left, const ucl_object_t **right)
{
	CHECK_JSON(root, "[3,1,2]");
	return ucl_object_compare_qsort(left, right);
}

static int compare_and_pop(const ucl_object_t **left, const ucl_object_t **right)
{
	ucl_object_unref(ucl_array_pop_last(root));
	return ucl_object_compare_qsort(left, right);
}

DIFFERS(a_comparison_may_read_or_edit_the_array)
{
	root = parse("[3, 1, 2]");
	ucl_object_array_sort(root, compare_and_look);
	CHECK_JSON(root, "[1,2,3]");
	ucl_object_array_sort(root, compare_and_pop);
	CHECK(ucl_array_size(root) < 3);
	ucl_object_unref(root);
}
