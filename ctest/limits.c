/* Each limit stops input quickly, names itself, and can be changed for one parser. */
#include "fixture.h"

#include <ucl_ext.h>

static void check_refused(struct ucl_parser *parser, const char *text, const char *message)
{
	CHECK(!add(parser, text));
	CHECK_ERROR_HAS(parser, message);
	ucl_parser_free(parser);
}

static struct ucl_parser *parser_with(enum ucl_limit limit, size_t value)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(ucl_parser_set_limit(parser, limit, value));
	CHECK_INT(ucl_parser_get_limit(parser, limit), value);
	return parser;
}

static struct ucl_parser *untrusted_parser(void)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(ucl_parser_set_untrusted(parser));
	return parser;
}

DIFFERS(the_limits_have_their_documented_values)
{
	enum { MIB = 1 << 20 };
	static const struct {
		enum ucl_limit limit;
		size_t usual, untrusted;
	} limits[] = {
		{UCL_LIMIT_DEPTH, 1024, 128},
		{UCL_LIMIT_CHUNKS, 16, 16},
		{UCL_LIMIT_INCLUDES, 100000, 100000},
		{UCL_LIMIT_INCLUDED_BYTES, 128 * MIB, 128 * MIB},
		{UCL_LIMIT_EXPANDED_BYTES, 128 * MIB, 4 * MIB},
		{UCL_LIMIT_FETCH_MILLIS, 30000, 30000},
		{UCL_LIMIT_NODES, SIZE_MAX, SIZE_MAX},
		{UCL_LIMIT_TREE_BYTES, SIZE_MAX, SIZE_MAX},
		{UCL_LIMIT_KEY_LENGTH, SIZE_MAX, SIZE_MAX},
		{UCL_LIMIT_STRING_LENGTH, SIZE_MAX, SIZE_MAX},
	};
	struct ucl_parser *untrusted = untrusted_parser(), *usual = ucl_parser_new(0);

	for (size_t i = 0; i < COUNT(limits); i++) {
		CHECK_INT(limits[i].limit, i);
		CHECK_INT(ucl_parser_get_limit(usual, limits[i].limit), limits[i].usual);
		CHECK_INT(ucl_parser_get_limit(untrusted, limits[i].limit), limits[i].untrusted);
	}
	CHECK(!ucl_parser_set_limit(usual, COUNT(limits), 1));
	CHECK(!ucl_parser_set_limit(NULL, UCL_LIMIT_DEPTH, 1) && !ucl_parser_set_untrusted(NULL));
	CHECK_INT(ucl_parser_get_limit(NULL, UCL_LIMIT_DEPTH), 0);
	ucl_parser_free(untrusted);
	ucl_parser_free(usual);
}

DIFFERS(every_way_to_nest_counts_as_depth)
{
	static const char *const too_deep[] = {
		"[[[[1]]]]",
		"a { b { c { d = 1 } } }",
		"a b c { d = 1 }",
		"w { x { } }\ny { z { } }\na { b { c { } } }",
		"a { .priority(p { q = 1 }) 1\n}",
		"a { b { } }\nc { d { .inherit a\n} }",
	};
	struct ucl_parser *parser = parser_with(UCL_LIMIT_DEPTH, 3);

	CHECK(add(parser, "a { b = [1] }"));
	CHECK_FINISHED(parser, "{'a':{'b':[1]}}");
	for (size_t i = 0; i < COUNT(too_deep); i++)
		check_refused(parser_with(UCL_LIMIT_DEPTH, 3), too_deep[i], "depth limit of 3");

	parser = parser_with(UCL_LIMIT_DEPTH, 3);
	CHECK(!ucl_parser_add_chunk_full(parser, BYTES("\x91\x91\x91\x91\1"), 0, 0, UCL_PARSE_AUTO));
	CHECK_ERROR_HAS(parser, "too deep");
	ucl_parser_free(parser);
	parser = parser_with(UCL_LIMIT_DEPTH, 3);
	CHECK(!ucl_parser_add_chunk_full(parser, BYTES("((((1:a))))"), 0, 0, UCL_PARSE_AUTO));
	CHECK_ERROR_HAS(parser, "too deep");
	ucl_parser_free(parser);
}

DIFFERS(a_raised_depth_limit_lets_deep_input_in)
{
	char *closers = repeat("", "]", 5000, ""), *text = repeat("", "[", 5000, closers);
	struct ucl_parser *parser = parser_with(UCL_LIMIT_DEPTH, 5000);

	CHECK(add(parser, text));
	CHECK_FINISHED(parser, text);
	free(closers);
	free(text);
}

DIFFERS(files_that_each_include_the_next_eight_times_are_stopped)
{
	for (int number = 0; number < 13; number++) {
		char name[16], line[32];

		snprintf(name, sizeof name, "%d", number);
		snprintf(line, sizeof line, ".include \"%d\"\n", number + 1);
		char *text = repeat("", line, number < 12 ? 8 : 0, "");
		write_file(name, text);
		free(text);
	}
	check_refused(parser_with(UCL_LIMIT_INCLUDES, 500), ".include \"0\"", "includes limit of 500");
}

DIFFERS(includes_and_loads_share_one_allowance_of_bytes)
{
	static const char text[] = ".include \"six\"\n.load(key = k) \"six\"\n";
	struct ucl_parser *parser = parser_with(UCL_LIMIT_INCLUDED_BYTES, 12);

	write_file("six", "a = 1\n");
	CHECK(add(parser, text));
	CHECK_FINISHED(parser, "{'a':1,'k':'a = 1\\n'}");
	check_refused(parser_with(UCL_LIMIT_INCLUDED_BYTES, 11), text, "included bytes limit of 11");
}

DIFFERS(lines_that_each_inherit_the_last_twice_are_stopped)
{
	char text[60 * 64] = "l0 { v = 1 }\n";

	for (int line = 1; line < 60; line++)
		sprintf(strchr(text, '\0'), "l%d { a { .inherit l%d; } b { .inherit l%d; } }\n", line,
			line - 1, line - 1);
	check_refused(untrusted_parser(), text, "expanded bytes limit");
}

DIFFERS(variables_are_paid_for)
{
	struct ucl_parser *parser = parser_with(UCL_LIMIT_EXPANDED_BYTES, 9);

	ucl_parser_register_variable(parser, "V", "12345");
	CHECK(add(parser, "a = \"$V\"\n"));
	check_refused(parser, "b = \"${V}\"\n", "expanded bytes limit of 9");
}

DIFFERS(more_chunks_may_be_allowed)
{
	struct ucl_parser *parser = parser_with(UCL_LIMIT_CHUNKS, 20);

	for (int chunk = 0; chunk < 20; chunk++)
		CHECK(add(parser, "a = 1\n"));
	check_refused(parser, "a = 1\n", "nesting limit");
}

DIFFERS(untrusted_input_names_no_file)
{
	static const char *const attempts[] = {
		".include \"secret\"",
		".include(try = true) \"secret\"",
		".include(url = true) \"file://secret\"",
		".try_include \"secret\"",
		".includes \"secret\"",
		".load(key = k) \"secret\"",
		".priority(.include \"secret\") 1",
	};

	write_file("secret", "priority = 1\n");
	for (size_t i = 0; i < COUNT(attempts); i++)
		check_refused(untrusted_parser(), attempts[i], "not allowed in untrusted input");
}

DIFFERS(an_untrusted_file_sees_only_the_programs_variables)
{
	struct ucl_parser *parser = untrusted_parser();

	write_file("upload", "a = \"$FILENAME ${CURDIR} $OWN\"\n");
	ucl_parser_register_variable(parser, "OWN", "own");
	CHECK(ucl_parser_add_file(parser, "upload"));
	CHECK_FINISHED(parser, "{'a':'$FILENAME ${CURDIR} own'}");
}

static bool has_limits(struct ucl_parser *parser, struct ucl_parser_limits want)
{
	struct ucl_parser_limits got;

	ucl_parser_get_limits(parser, &got);
	return memcmp(&got, &want, sizeof got) == 0;
}

DIFFERS(the_five_limits_are_replaced_together_and_read_back)
{
	const struct ucl_parser_limits usual = {.max_depth = 1024};
	const struct ucl_parser_limits odd = {0, 1, UINT64_MAX, UINT64_MAX - 1, 1ULL << 40};
	struct ucl_parser *parser = ucl_parser_new(0);
	struct ucl_parser_limits untouched = odd;

	CHECK(has_limits(parser, usual));
	ucl_parser_set_limits(parser, &odd);
	CHECK(has_limits(parser, odd));
	CHECK(ucl_parser_get_limit(parser, UCL_LIMIT_DEPTH) == SIZE_MAX);
	CHECK_INT(ucl_parser_get_limit(parser, UCL_LIMIT_NODES), 1);
	ucl_parser_set_limits(parser, NULL);
	CHECK(has_limits(parser, usual));

	CHECK(ucl_parser_set_limit(parser, UCL_LIMIT_DEPTH, SIZE_MAX));
	CHECK(ucl_parser_set_limit(parser, UCL_LIMIT_TREE_BYTES, 7));
	CHECK(ucl_parser_set_limit(parser, UCL_LIMIT_KEY_LENGTH, 0));
	CHECK(has_limits(parser, (struct ucl_parser_limits){.max_alloc = 7, .max_key_length = 1}));

	ucl_parser_set_limits(NULL, &usual);
	ucl_parser_get_limits(parser, NULL);
	ucl_parser_get_limits(NULL, &untouched);
	CHECK(memcmp(&untouched, &odd, sizeof odd) == 0);
	ucl_parser_free(parser);
}

DIFFERS(setting_limits_leaves_a_parser_untrusted)
{
	struct ucl_parser *parser = untrusted_parser();

	ucl_parser_set_limits(parser, &(struct ucl_parser_limits){0});
	ucl_parser_set_limits(parser, NULL);
	CHECK(has_limits(parser, (struct ucl_parser_limits){.max_depth = 128}));
	CHECK_INT(ucl_parser_get_limit(parser, UCL_LIMIT_EXPANDED_BYTES), 4 << 20);
	check_refused(parser, ".include \"any\"", "not allowed in untrusted input");
}

/* An input that takes exactly `needs` of a limit. */
struct usage {
	const char *input;
	enum ucl_limit limit;
	size_t needs;
	enum ucl_parse_type format;
	int flags;
};

static void check_usage(const struct usage *usage)
{
	for (int enough = 0; enough < 2; enough++) {
		struct ucl_parser *parser = ucl_parser_new(usage->flags);

		ucl_parser_register_variable(parser, "V", "0123456789");
		CHECK(ucl_parser_set_limit(parser, usage->limit, usage->needs - 1 + enough));
		const bool parsed = ucl_parser_add_chunk_full(parser, (const void *) usage->input,
			strlen(usage->input), 0, UCL_DUPLICATE_APPEND, usage->format);
		if (!CHECK(parsed == enough &&
			    ucl_parser_get_error_code(parser) == (enough ? UCL_EOK : UCL_ELIMIT)))
			printf("  for: %s\n", usage->input);
		ucl_parser_free(parser);
	}
}

DIFFERS(a_limit_may_be_reached_but_not_passed_by_any_road)
{
	/* What a node counts for: 128 bytes on a 64-bit machine. */
	enum { NODE = sizeof(ucl_object_t) + 64 };
	static const struct usage usages[] = {
		{"a = 1; b = [2, 3]", UCL_LIMIT_NODES, .needs = 5},
		{"a = 1; a = 2", UCL_LIMIT_NODES, 4, .flags = UCL_PARSER_NO_IMPLICIT_ARRAYS},
		{".include(key = k) \"part\"", UCL_LIMIT_NODES, .needs = 5},
		{".load(key = k) \"part\"", UCL_LIMIT_NODES, .needs = 4},
		{"a { b = [1] }\nc { .inherit a; }", UCL_LIMIT_NODES, .needs = 7},
		{"(1:a(1:b))()", UCL_LIMIT_NODES, 5, .format = UCL_PARSE_CSEXP},
		{"\x92\1\2", UCL_LIMIT_NODES, 3, .format = UCL_PARSE_MSGPACK},
		{"\x9f\xc1\1\2\xff", UCL_LIMIT_NODES, 3, .format = UCL_PARSE_CBOR},

		{"ab = \"c\\n\"; d = 1", UCL_LIMIT_TREE_BYTES, .needs = 3 * NODE + 3 + 4 + 2},
		{"ab = \"c\\n\"; d = ef", UCL_LIMIT_TREE_BYTES, 3 * NODE + 4, .flags = UCL_PARSER_ZEROCOPY},
		{"[\"$V\"]", UCL_LIMIT_TREE_BYTES, .needs = 2 * NODE + 11},
		{"\x81\xa1k\xa1v", UCL_LIMIT_TREE_BYTES, 2 * NODE + 2, .format = UCL_PARSE_MSGPACK},
		{"\xa1\x61k\x61v", UCL_LIMIT_TREE_BYTES, 2 * NODE + 4, .format = UCL_PARSE_CBOR},

		{"\"a\\tb\" = longer", UCL_LIMIT_KEY_LENGTH, .needs = 4},
		{".load(key = longer) \"part\"", UCL_LIMIT_KEY_LENGTH, .needs = 6},
		{"\xa1\x38\x63\1", UCL_LIMIT_KEY_LENGTH, 4, .format = UCL_PARSE_CBOR},

		{"longer = 'abc'", UCL_LIMIT_STRING_LENGTH, .needs = 3},
		{"a = \"$V!\"", UCL_LIMIT_STRING_LENGTH, .needs = 11},
		{".load(key = k) \"part\"", UCL_LIMIT_STRING_LENGTH, .needs = 6},
		{".priority(other = abcd) 1", UCL_LIMIT_STRING_LENGTH, .needs = 4},
		{"(3:abc)", UCL_LIMIT_STRING_LENGTH, 3, .format = UCL_PARSE_CSEXP},
	};

	write_file("part", "p = 1\n");
	for (size_t i = 0; i < COUNT(usages); i++)
		check_usage(&usages[i]);
}

DIFFERS(values_count_from_before_their_limit_is_set)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(add(parser, "a = 1; b =\n"));
	ucl_parser_set_limits(parser, &(struct ucl_parser_limits){.max_nodes = 3});
	CHECK(add(parser, "2\n"));
	check_refused(parser, "c = 3\n", "input has too many elements");
}

DIFFERS(without_a_depth_limit_macro_arguments_still_have_one)
{
	char *closers = repeat("", ") 1\n", 20000, ""), *text = repeat("", ".priority(", 20000, closers);

	check_refused(parser_with(UCL_LIMIT_DEPTH, SIZE_MAX), text, "depth limit of 32");
	free(closers);
	free(text);
}

DIFFERS(the_text_of_a_file_counts_even_under_zero_copy)
{
	const size_t node_bytes = sizeof(ucl_object_t) + 64;
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_ZEROCOPY);

	write_file("text", "a = b");
	ucl_parser_set_limits(parser, &(struct ucl_parser_limits){.max_alloc = 2 * node_bytes + 3});
	CHECK(!ucl_parser_add_file(parser, "text"));
	CHECK_INT(ucl_parser_get_error_code(parser), UCL_ELIMIT);
	ucl_parser_free(parser);
}
