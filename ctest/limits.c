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
