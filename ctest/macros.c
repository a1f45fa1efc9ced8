/* The program's own macros, and what their handlers may do to the parser. */
#include "fixture.h"

#define MACRO(name)                                                         \
	static bool name(__attribute__((unused)) const unsigned char *data, \
		__attribute__((unused)) size_t len,                         \
		__attribute__((unused)) const ucl_object_t *args, __attribute__((unused)) void *ud)

/* A parser on which `.m` runs `handler`, with the parser as its `ud`. */
static struct ucl_parser *parser_with(ucl_macro_handler handler)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(ucl_parser_register_macro(parser, "m", handler, parser));
	return parser;
}

static ucl_object_t *text_of(const unsigned char *data, size_t len)
{
	return ucl_object_fromlstring((const char *) data, len);
}

/* Appends the value, and the arguments if any, to the array `ud`. */
MACRO(record)
{
	CHECK(ucl_array_append(ud, text_of(data, len)));
	return args == NULL || ucl_array_append(ud, ucl_object_ref(args));
}

TEST(a_handler_gets_the_value_and_the_arguments)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	ucl_object_t *calls = ucl_object_typed_new(UCL_ARRAY);
	char name[] = "note";

	CHECK(ucl_parser_register_macro(parser, name, record, calls));
	name[0] = 'X';
	ucl_parser_register_variable(parser, "V", "expanded");
	CHECK(add(parser, ".note bare;\n.note \"$V\"\n.note {in braces}\n"
			  ".note(n = 1, s = \"x)\") last\na = 1\n"));
	CHECK_FINISHED(parser, "{'a':1}");
	CHECK_JSON(calls, "['bare','expanded','in braces','last',{'n':1,'s':'x)'}]");
	ucl_object_unref(calls);
}

TEST(a_later_macro_hides_a_built_in_one)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	ucl_object_t *calls = ucl_object_typed_new(UCL_ARRAY);

	CHECK(ucl_parser_register_macro(parser, "include", record, calls));
	CHECK(add(parser, ".include \"missing.conf\"\n"));
	CHECK_FINISHED(parser, "{}");
	CHECK_JSON(calls, "['missing.conf']");
	ucl_object_unref(calls);
}

static bool copy_context(const unsigned char *data, size_t len, const ucl_object_t *args,
	const ucl_object_t *context, void *copy)
{
	(void) data, (void) len, (void) args;
	*(ucl_object_t **) copy = ucl_object_copy(context);
	return true;
}

TEST(a_context_macro_sees_the_whole_tree_so_far)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	ucl_object_t *seen = NULL;

	CHECK(ucl_parser_register_context_macro(parser, "m", copy_context, &seen));
	CHECK(add(parser, "a = 1\nl = [2, { b = 3\n.m x\nc = 4 }]\n"));
	CHECK_FINISHED(parser, "{'a':1,'l':[2,{'b':3,'c':4}]}");
	CHECK_JSON(seen, "{'a':1,'l':[2,{'b':3}]}");
	ucl_object_unref(seen);
}

MACRO(refuse)
{
	return false;
}

/* libucl fails with no message. */
DIFFERS(a_refusal_stops_the_parse_with_a_message)
{
	struct ucl_parser *parser = parser_with(refuse);

	CHECK(!add(parser, ".m x\n"));
	CHECK(ucl_parser_get_error(parser) != NULL);
	ucl_parser_free(parser);
}

TEST(an_unknown_macro_is_named)
{
	struct ucl_parser *parser = parser_with(refuse);

	CHECK(!add(parser, ".other x\n"));
	CHECK_ERROR_HAS(parser, "unknown macro: 'other'");
	ucl_parser_free(parser);
}

MACRO(insert)
{
	return ucl_parser_insert_chunk(ud, data, len);
}

TEST(an_inserted_chunk_fills_the_open_object)
{
	struct ucl_parser *parser = parser_with(insert);

	CHECK(!ucl_parser_insert_chunk(parser, BYTES("too = early")));
	CHECK(add(parser, "a = 1\n.m \"b = 2\"\no {\n.m {c = [3]}\nd = 4\n}\ne = 5\n"));
	CHECK_FINISHED(parser, "{'a':1,'b':2,'o':{'c':[3],'d':4},'e':5}");
}

TEST(inserted_chunks_do_not_use_up_the_chunk_limit)
{
	struct ucl_parser *parser = parser_with(insert);
	char *text = repeat("", ".m \"k = 1\"\n", 40, "");

	CHECK(ucl_parser_add_string_priority(parser, text, 0, 5));
	ucl_object_t *root = finish(parser);
	CHECK_INT(root->len, 40);
	CHECK_INT(ucl_object_get_priority(at(root, "k")), 5);
	ucl_object_unref(root);
	free(text);
}

TEST(an_error_in_an_inserted_chunk_fails_the_parse)
{
	struct ucl_parser *parser = parser_with(insert);

	CHECK(!add(parser, ".m \"key! = 1\"\n"));
	CHECK_ERROR_HAS(parser, "invalid character in a key");
	ucl_parser_free(parser);
}

MACRO(insert_itself)
{
	return ucl_parser_insert_chunk(ud, BYTES(".m again\n"));
}

TEST(endless_insertion_meets_the_limit)
{
	struct ucl_parser *parser = parser_with(insert_itself);

	CHECK(!add(parser, ".m x\n"));
	CHECK_ERROR_HAS(parser, "nesting limit");
	ucl_parser_free(parser);
}

/* Writes each open object's depth into it. */
MACRO(mark_depths)
{
	ucl_object_t *open;

	for (unsigned depth = 0; (open = ucl_parser_get_current_stack_object(ud, depth)); depth++) {
		put(open, "depth", ucl_object_fromint(depth));
		ucl_object_unref(open);
	}
	return true;
}

TEST(a_handler_edits_the_open_objects)
{
	struct ucl_parser *parser = parser_with(mark_depths);

	CHECK(add(parser, "a { b { x = 1\n.m x\ny = 2 } }\n"));
	CHECK_FINISHED(parser, "{'a':{'b':{'x':1,'depth':0,'y':2},'depth':1},'depth':2}");
}

TEST(the_open_objects_end_at_an_array)
{
	struct ucl_parser *parser = parser_with(mark_depths);

	CHECK(add(parser, "l = [{\n.m x\n}]\n"));
	CHECK_FINISHED(parser, "{'l':[{'depth':0}]}");
}

MACRO(delete_named_key)
{
	ucl_object_t *root = ucl_parser_get_object(ud);
	const bool deleted = ucl_object_delete_keyl(root, (const char *) data, len);

	ucl_object_unref(root);
	return deleted;
}

/* libucl goes on writing to the freed object. */
DIFFERS(a_handler_deletes_the_object_that_is_open)
{
	struct ucl_parser *parser = parser_with(delete_named_key);

	CHECK(add(parser, "a { x = 1\n.m a\ny = 2 }\nb = 3\n"));
	CHECK_FINISHED(parser, "{'b':3}");
}

/* Takes the input up to a `!` for itself. */
MACRO(read_raw)
{
	ucl_object_t *open = ucl_parser_get_current_stack_object(ud, 0);
	char raw[32] = "";

	for (size_t i = 0; i < sizeof raw - 1 && ucl_parser_chunk_peek(ud) != '!'; i++) {
		raw[i] = ucl_parser_chunk_peek(ud);
		CHECK_INT(ucl_parser_chunk_skip(ud), raw[i] != '\0');
	}
	ucl_parser_chunk_skip(ud);
	put(open, "raw", ucl_object_fromstring(raw));
	ucl_object_unref(open);
	return true;
}

TEST(a_handler_consumes_input)
{
	struct ucl_parser *parser = parser_with(read_raw);

	CHECK(ucl_parser_chunk_peek(parser) == 0 && !ucl_parser_chunk_skip(parser));
	CHECK(add(parser, ".m x;\n}{ not UCL!\na = 1\n.m x; to the end"));
	CHECK_FINISHED(parser, "{'raw':['}{ not UCL','to the end'],'a':1}");
}

MACRO(check_position)
{
	CHECK_INT(ucl_parser_get_linenum(ud), 3);
	CHECK_INT(ucl_parser_get_column(ud), 6);
	return strstr(ucl_parser_get_cur_file(ud), "/inner.conf") != NULL;
}

TEST(a_handler_learns_where_it_is)
{
	struct ucl_parser *parser = parser_with(check_position);

	write_file("inner.conf", "a = 1\n\n.m x; b = 2\n");
	CHECK(add(parser, ".include \"inner.conf\"\n"));
	CHECK_FINISHED(parser, "{'a':1,'b':2}");
}

MACRO(define)
{
	ucl_object_t *inner = parse("value = \"from another parser\"");

	ucl_parser_register_variable(ud, "V", ucl_object_tostring(at(inner, "value")));
	ucl_object_unref(inner);
	return ucl_parser_register_macro(ud, "insert", insert, ud);
}

TEST(a_handler_parses_and_registers)
{
	struct ucl_parser *parser = parser_with(define);

	CHECK(add(parser, "a = $V\n.m x\nb = $V\n.insert \"c = 1\"\n"));
	CHECK_FINISHED(parser, "{'a':'$V','b':'from another parser','c':1}");
}

DIFFERS(an_inserted_chunk_must_be_whole_and_fit_its_place)
{
	static const struct {
		const char *outer, *inserted, *error;
	} cases[] = {
		{"a = 1\n", ".priority", "unfinished macro"},
		{"a = 1\n", "{ b = 2\n", "unmatched open brace"},
		{"a = 1\n", "[2]", "array value without a key"},
		{"a = [1,", "b = 2", "key outside of an object"},
		{"a = \"\n", "b = 2", "invalid state"},
	};

	for (size_t i = 0; i < COUNT(cases); i++) {
		struct ucl_parser *parser = ucl_parser_new(0);

		add(parser, cases[i].outer);
		ucl_parser_clear_error(parser);
		CHECK(!ucl_parser_insert_chunk(parser, (const void *) cases[i].inserted,
			strlen(cases[i].inserted)));
		CHECK_ERROR_HAS(parser, cases[i].error);
		ucl_parser_free(parser);
	}
}

DIFFERS(a_chunk_may_close_what_a_failed_one_left_open)
{
	static const char *const halves[][2] = {
		{"a {\n", "b = 1 }"}, {"a { b = 1", "}"}, {"{ a { b = 1 }\n", "}"}, {"a { b =\n", "1 }"}};

	for (size_t i = 0; i < COUNT(halves); i++) {
		struct ucl_parser *parser = ucl_parser_new(0);

		CHECK(!add(parser, halves[i][0]));
		CHECK_INT(ucl_parser_get_error_code(parser), UCL_EUNPAIRED);
		ucl_parser_clear_error(parser);
		CHECK(add(parser, halves[i][1]));
		CHECK_FINISHED(parser, "{'a':{'b':1}}");
	}
}
