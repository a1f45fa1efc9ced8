/* The fields of public structs mean what they mean on libucl, whoever wrote them. */
#include "fixture.h"

/* As rspamd's Lua binding does with an empty table. */
static void check_changes_type(ucl_object_t *empty)
{
	if (!CHECK(empty->value.ov == NULL))
		return;
	if (empty->type == UCL_OBJECT) {
		empty->type = UCL_ARRAY;
		CHECK(ucl_array_append(empty, ucl_object_fromint(7)));
		CHECK_JSON(empty, "[7]");
	} else {
		empty->type = UCL_OBJECT;
		put(empty, "k", ucl_object_fromint(7));
		CHECK_JSON(empty, "{'k':7}");
	}
}

DIFFERS(an_empty_container_has_no_storage_however_it_became_empty)
{
	for (int flags = 0; flags <= UCL_PARSER_KEY_LOWERCASE; flags++) {
		struct ucl_parser *parser = ucl_parser_new(flags);

		CHECK(add(parser, "o {}; a []; deleted { k = 1 }; popped [1, 2]; merged []; sorted {}"));
		ucl_object_t *root = finish(parser), *nothing = ucl_object_typed_new(UCL_ARRAY);
		put(root, "copy", ucl_object_copy(at(root, "o")));
		put(root, "reserved_object", ucl_object_typed_new(UCL_OBJECT));
		put(root, "reserved_array", ucl_object_typed_new(UCL_ARRAY));
		CHECK(ucl_object_reserve(at(root, "reserved_object"), 200));
		CHECK(ucl_object_reserve(at(root, "reserved_array"), 0));
		CHECK(ucl_object_delete_key(at(root, "deleted"), "k"));
		CHECK(!ucl_object_delete_key(at(root, "deleted"), "k"));
		ucl_object_unref(ucl_array_pop_first(at(root, "popped")));
		ucl_object_unref(ucl_array_pop_last(at(root, "popped")));
		CHECK(ucl_array_merge(at(root, "merged"), nothing, false));
		ucl_object_sort_keys(at(root, "sorted"), 0);

		ucl_object_iter_t cursor = NULL;
		for (const ucl_object_t *each; (each = ucl_object_iterate(root, &cursor, true)) != NULL;)
			check_changes_type((ucl_object_t *) each);
		ucl_object_unref(nothing);
		ucl_object_unref(root);
	}
}

static bool check_open_object_is_bare(const unsigned char *data, size_t len,
	const ucl_object_t *arguments, void *parser)
{
	ucl_object_t *open = ucl_parser_get_current_stack_object(parser, 0);

	(void) data, (void) len, (void) arguments;
	CHECK(open->value.ov == NULL);
	ucl_object_unref(open);
	return true;
}

DIFFERS(an_open_container_has_no_storage_while_it_is_empty)
{
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_KEY_LOWERCASE);

	ucl_parser_register_macro(parser, "look", check_open_object_is_bare, parser);
	CHECK(add(parser, "o { .look \"\"\n Key = 1 }"));
	ucl_object_t *root = finish(parser);
	CHECK_JSON(at(root, "O.KEY"), "1");
	ucl_object_unref(root);

	parser = ucl_parser_new(0);
	CHECK(add(parser, "# nothing yet\n"));
	root = finish(parser);
	check_changes_type(root);
	ucl_object_unref(root);
}

TEST(an_object_goes_on_ignoring_case_after_being_empty)
{
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_KEY_LOWERCASE);

	CHECK(add(parser, "never {}; once { k = 1 }"));
	ucl_object_t *root = finish(parser);
	CHECK(ucl_object_delete_key(at(root, "once"), "K"));
	put(at(root, "never"), "Key", ucl_object_fromint(1));
	put(at(root, "once"), "Key", ucl_object_fromint(2));
	CHECK_JSON(at(root, "never.KEY"), "1");
	CHECK_JSON(at(root, "once.KEY"), "2");
	ucl_object_unref(root);
}

TEST(a_string_that_points_to_the_callers_bytes_is_copied_on_request)
{
	char line[] = "helloWORLD";
	ucl_object_t *string = ucl_object_typed_new(UCL_STRING);
	size_t len = 0;

	CHECK(string->value.sv == NULL);
	string->value.sv = line;
	string->len = 5;
	CHECK(ucl_object_tolstring(string, &len) == line && len == 5);
	CHECK_JSON(string, "'hello'");
	CHECK_STR(ucl_object_tostring(string), "hello");
	memset(line, '?', 5);
	CHECK(string->value.sv == ucl_copy_value_trash(string));
	CHECK_JSON(string, "'hello'");
	ucl_object_unref(string);
}

DIFFERS(a_parsed_string_may_be_pointed_elsewhere)
{
	char *long_key = repeat("", "k", 300, " = long");
	ucl_object_t *root = parse("s = \"an old text\""), *other = parse(long_key);

	at(root, "s")->value.sv = "new, and more";
	at(root, "s")->len = 3;
	CHECK_STR(ucl_object_tostring(at(root, "s")), "new");
	long_key[300] = '\0';
	CHECK_STR(ucl_object_tostring(at(other, long_key)), "long");
	ucl_object_unref(root);
	ucl_object_unref(other);
	free(long_key);
}

/* The leak checkers see that both are freed. */
TEST(a_new_object_owns_what_is_put_in_its_trash_stack)
{
	ucl_object_t *string = ucl_object_typed_new(UCL_STRING);
	char *key = strdup("key"), *text = strdup("text");

	string->key = key, string->keylen = 3, string->trash_stack[0] = (unsigned char *) key;
	string->value.sv = text, string->len = 4, string->trash_stack[1] = (unsigned char *) text;
	CHECK(ucl_object_tostring(string) == text);
	CHECK_STR(ucl_object_key(string), "key");
	ucl_object_unref(string);
}

TEST(a_constant_is_neither_counted_nor_freed)
{
	static const ucl_object_t list = {.type = UCL_ARRAY};
	static const ucl_object_t number = {.value.iv = 7, .type = UCL_INT};
	void *text = NULL;
	struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);
	struct ucl_emitter_context *ctx =
		ucl_object_emit_streamline_new(&list, UCL_EMIT_JSON_COMPACT, memory);
	ucl_object_t *other = parse("[]");

	ucl_object_emit_streamline_add_object(ctx, &number);
	ucl_object_emit_streamline_finish(ctx);
	ucl_object_emit_funcs_free(memory);
	CHECK(memcmp(text, "[7]", 3) == 0);
	CHECK(ucl_object_merge(other, (ucl_object_t *) &list, false));
	CHECK_JSON(&list, "[]");
	ucl_object_unref(other);
	free(text);
}

DIFFERS(a_streamed_container_may_have_the_address_of_the_top_one)
{
	ucl_object_t section = {.type = UCL_OBJECT};
	void *text = NULL;
	struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);
	struct ucl_emitter_context *ctx =
		ucl_object_emit_streamline_new(&section, UCL_EMIT_CONFIG, memory);

	section.key = "inner", section.keylen = 5;
	CHECK(ucl_object_emit_streamline_start_container(ctx, &section));
	ucl_object_emit_streamline_finish(ctx);
	ucl_object_emit_funcs_free(memory);
	CHECK_STR(text, "inner {\n}\n");
	free(text);
}

static int exactly_to_file(double number, void *file)
{
	return fprintf(file, "%.17g", number) < 0;
}

static int exactly_to_descriptor(double number, void *fd)
{
	return dprintf(*(int *) fd, "%.17g", number) < 0;
}

static void emit_list(struct ucl_emitter_functions *functions, int (*exactly)(double, void *))
{
	ucl_object_t *list = parse("[1, 0.5, x]");

	functions->ucl_emitter_append_double = exactly;
	CHECK(ucl_object_emit_full(list, UCL_EMIT_JSON, functions, NULL));
	ucl_object_emit_funcs_free(functions);
	ucl_object_unref(list);
}

TEST(the_user_data_of_our_functions_is_the_file_or_the_descriptor)
{
	FILE *file = fopen("out", "w");

	emit_list(ucl_object_emit_file_funcs(file), exactly_to_file);
	fflush(file);
	emit_list(ucl_object_emit_fd_funcs(fileno(file)), exactly_to_descriptor);
	fclose(file);

	char *got = read_file("out"), *want = repeat("", "[\n    1,\n    0.5,\n    \"x\"\n]", 2, "");
	CHECK_STR(got, want);
	free(got);
	free(want);
}
