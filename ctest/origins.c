/* Where values came from, which ones they displaced, and warnings. */
#include "fixture.h"

#include <ucl_ext.h>

/* Compares with "file:line:column text", where the file is without its folder. */
#define CHECK_PLACE(obj, kind, want) CHECK_STR(place_of((obj), UCL_PLACE_##kind, 0), want)

static ucl_object_t *root;
static struct ucl_origins *origins;

static struct ucl_parser *recorder(void)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(ucl_parser_record_origins(parser));
	return parser;
}

static void take(struct ucl_parser *parser)
{
	CHECK((origins = ucl_parser_take_origins(parser)) != NULL);
	root = finish(parser);
}

static void load(const char *text)
{
	struct ucl_parser *parser = recorder();

	write_file("top.conf", text);
	CHECK(ucl_parser_add_file(parser, "top.conf"));
	take(parser);
}

static void unload(void)
{
	ucl_origins_free(origins);
	ucl_object_unref(root);
}

static const char *describe(const struct ucl_place *place)
{
	static char text[200];

	if (place == NULL)
		return "nowhere";
	const char *path = place->file != NULL ? place->file : "", *slash = strrchr(path, '/');
	snprintf(text, sizeof text, "%s:%zu:%zu %.*s", slash != NULL ? slash + 1 : path,
		place->line, place->column, (int) place->length, place->text);
	return text;
}

static const char *place_of(const ucl_object_t *obj, enum ucl_place_kind kind, size_t index)
{
	struct ucl_place place;

	return describe(ucl_origins_place(origins, obj, kind, index, &place) ? &place : NULL);
}

TEST(a_value_has_a_file_a_line_a_column_and_an_extent)
{
	struct ucl_place place;

	load("pool {\n\tport = 70000;\n\thost = \"a\"; host = 'b';\n}\nlist = [1, [2]]\n");
	CHECK_PLACE(at(root, "pool.port"), VALUE, "top.conf:2:9 70000");
	CHECK_PLACE(at(root, "pool.port"), KEY, "top.conf:2:2 port");
	CHECK_PLACE(at(root, "pool.host")->next, VALUE, "top.conf:3:21 'b'");
	CHECK_PLACE(at(root, "list"), VALUE, "top.conf:5:8 [1, [2]]");
	CHECK_PLACE(at(root, "list.1.0"), VALUE, "top.conf:5:13 2");
	CHECK_PLACE(at(root, "list.1.0"), KEY, "nowhere");
	CHECK_PLACE(at(root, "list"), INHERIT, "nowhere");
	CHECK_STR(place_of(at(root, "list"), UCL_PLACE_VALUE, 1), "nowhere");
	CHECK(ucl_origins_place(origins, at(root, "pool.port"), UCL_PLACE_VALUE, 0, &place));
	CHECK_INT(place.offset, 15);
	CHECK(place.file[0] == '/' && place.included_from == NULL);
	unload();
}

TEST(a_string_has_no_file_and_its_text_is_copied)
{
	struct ucl_parser *parser = recorder();
	char text[] = "\xef\xbb\xbf" "a = 1\r\nb = 2";

	CHECK(add(parser, text));
	memset(text, 0, sizeof text);
	take(parser);
	CHECK_PLACE(at(root, "a"), VALUE, ":1:5 1");
	CHECK_PLACE(at(root, "b"), VALUE, ":2:5 2");
	unload();
}

TEST(a_place_leads_back_through_its_includes)
{
	struct ucl_place place;

	write_file("middle.conf", "\n  .include \"inner.conf\"\n");
	write_file("inner.conf", "port = 80");
	load("pool { .include \"middle.conf\"\n}\nafter = 1");
	CHECK(ucl_origins_place(origins, at(root, "pool.port"), UCL_PLACE_VALUE, 0, &place));
	CHECK_STR(describe(&place), "inner.conf:1:8 80");
	CHECK_STR(describe(place.included_from), "middle.conf:2:3 .include \"inner.conf\"");
	CHECK_STR(describe(place.included_from->included_from), "top.conf:1:8 .include \"middle.conf\"");
	CHECK(place.included_from->included_from->included_from == NULL);
	CHECK_PLACE(at(root, "after"), VALUE, "top.conf:3:9 1");
	unload();
}

TEST(winners_and_losers_name_each_other)
{
	enum ucl_defeat why = UCL_DEFEAT_REWRITTEN;

	load("n = 1; n = 2\n.priority 2\nn = 3\n.priority 1\nn { inside = 4 }");
	const ucl_object_t *winner = at(root, "n");
	const ucl_object_t *early = ucl_origins_overrode(origins, winner, 0, &why);
	const ucl_object_t *late = ucl_origins_overrode(origins, winner, 1, NULL);

	CHECK_INT(why, UCL_DEFEAT_PRIORITY);
	CHECK_PLACE(early, VALUE, "top.conf:1:5 1");
	CHECK_PLACE(early->next, VALUE, "top.conf:1:12 2");
	CHECK_PLACE(at(late, "inside"), VALUE, "top.conf:5:14 4");
	CHECK(ucl_origins_overrode(origins, winner, 2, NULL) == NULL);
	CHECK(ucl_origins_overridden_by(origins, early->next, NULL) == winner);
	CHECK(ucl_origins_overridden_by(origins, late, NULL) == winner);
	CHECK(ucl_origins_overridden_by(origins, winner, NULL) == NULL);
	unload();
}

static int why_it_won(const char *path)
{
	enum ucl_defeat why, why_again;
	const ucl_object_t *loser = ucl_origins_overrode(origins, at(root, path), 0, &why);

	if (ucl_origins_overridden_by(origins, loser, &why_again) == NULL || why != why_again)
		return -1;
	return why;
}

TEST(each_defeat_has_its_reason)
{
	write_file("rewrite.conf", "a = 2");
	write_file("merge.conf", "b = 2\nbase { z = 3 }");
	load("a = 1; b {}\nbase { x = 1; y = 1 }\n"
	     "heir { .inherit \"base\"\ny = 2 }\n"
	     ".include(duplicate = rewrite) \"rewrite.conf\"\n"
	     ".include(duplicate = merge, priority = 1) \"merge.conf\"\n");
	CHECK_INT(why_it_won("a"), UCL_DEFEAT_REWRITTEN);
	CHECK_INT(why_it_won("b"), UCL_DEFEAT_MERGED_OVER);
	CHECK_INT(why_it_won("heir.y"), UCL_DEFEAT_INHERITED);
	CHECK_PLACE(at(root, "heir.x"), VALUE, "top.conf:2:12 1");
	CHECK_PLACE(at(root, "heir.x"), INHERIT, "top.conf:3:8 .inherit \"base\"");
	CHECK_PLACE(at(root, "base"), REOPENED, "merge.conf:2:6 { z = 3 }");
	CHECK_STR(place_of(at(root, "base"), UCL_PLACE_REOPENED, 1), "nowhere");
	unload();
}

TEST(each_warning_has_its_kind_and_its_line)
{
	static const struct {
		const char *text;
		enum ucl_warning_kind kind;
	} cases[] = {
		{"{}\nb = 1", UCL_WARNING_TEXT_AFTER_TOP},
		{"a = 1\n// b\n", UCL_WARNING_SLASHES_AS_KEY},
		{"a = 1\nb =\nc = 2\n", UCL_WARNING_VALUE_FROM_NEXT_LINE},
		{"a = 1\n.include(prio_rity = 1) \"other.conf\"", UCL_WARNING_UNKNOWN_OPTION},
		{"a = 1\n.try_include \"$NOWHERE/x\"", UCL_WARNING_UNKNOWN_VARIABLE},
		{"a = 1\nb = \"\xe9\"", UCL_WARNING_NOT_UTF8},
		{"a = 1\npattern = '\\d'", UCL_WARNING_DIGIT_ESCAPE},
		{"patternProperties {\n\"\\\\d\" {} }", UCL_WARNING_DIGIT_ESCAPE},
		{"a = 1\n.try_include \"absent\"", UCL_WARNING_SKIPPED_INCLUDE},
	};

	write_file("other.conf", "c = 1");
	for (size_t i = 0; i < COUNT(cases); i++) {
		struct ucl_warning warning = {0};

		load(cases[i].text);
		CHECK(ucl_origins_check_schema(origins, root));
		CHECK(ucl_origins_warning(origins, 0, &warning));
		CHECK_INT(warning.kind, cases[i].kind);
		CHECK_INT(warning.is_note, cases[i].kind == UCL_WARNING_SKIPPED_INCLUDE);
		CHECK_INT(warning.place.line, 2);
		unload();
	}
}

TEST(a_message_has_no_control_character)
{
	struct ucl_parser *parser = recorder();
	struct ucl_warning warning = {0};

	ucl_parser_register_variable(parser, "NAME", "a\033b");
	CHECK(add(parser, ".try_include \"$NAME\""));
	take(parser);
	CHECK(ucl_origins_warning(origins, 0, &warning));
	CHECK_STR(warning.message, "optional file `a\\u{1b}b` is skipped");
	CHECK(!ucl_origins_warning(origins, 1, &warning));
	unload();
}

TEST(a_failed_parse_leaves_its_warnings)
{
	struct ucl_parser *parser = recorder();
	struct ucl_warning warning = {0};

	CHECK(!add(parser, "// a note\nb = \"open\n"));
	origins = ucl_parser_take_origins(parser);
	ucl_parser_free(parser);
	CHECK(ucl_origins_warning(origins, 0, &warning));
	CHECK_INT(warning.kind, UCL_WARNING_SLASHES_AS_KEY);
	ucl_origins_free(origins);
}

TEST(an_origin_stays_with_its_object_and_passes_to_no_other)
{
	/* So long a string is an allocation of its own, whose address malloc would use again. */
	char *text = repeat("moved = 1; long = ", "x", 3000, "");

	load(text);
	put(root, "renamed", ucl_object_pop_key(root, "moved"));
	CHECK_PLACE(at(root, "renamed"), KEY, "top.conf:1:1 moved");
	CHECK(ucl_object_delete_key(root, "long"));

	ucl_object_t *other = parse(text), *copy = ucl_object_copy(at(root, "renamed"));
	CHECK_PLACE(at(other, "long"), VALUE, "nowhere");
	CHECK_PLACE(copy, VALUE, "nowhere");
	ucl_object_unref(other);
	ucl_object_unref(copy);
	free(text);
	unload();
}

TEST(origins_outlive_the_tree)
{
	load("n = 1\n.priority 1\nn = 2");
	const ucl_object_t *loser = ucl_origins_overrode(origins, at(root, "n"), 0, NULL);

	ucl_object_unref(root);
	CHECK_INT(ucl_object_toint(ucl_origins_overridden_by(origins, loser, NULL)), 2);
	ucl_origins_free(origins);
}

TEST(a_deep_tree_is_described)
{
	struct ucl_parser *parser = recorder();
	char *text = repeat("", "[", 200000, "1"), *end = repeat(text, "]", 200000, "");

	CHECK(ucl_parser_set_limit(parser, UCL_LIMIT_DEPTH, 200001) && add(parser, end));
	take(parser);
	const ucl_object_t *value = root;
	while (value != NULL && value->type == UCL_ARRAY)
		value = ucl_array_head(value);
	CHECK_PLACE(value, VALUE, ":1:200001 1");
	free(text);
	free(end);
	unload();
}

TEST(only_input_added_while_recording_is_described)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(add(parser, "before = 1\n"));
	CHECK(ucl_parser_take_origins(parser) == NULL);
	CHECK(ucl_parser_record_origins(parser) && add(parser, "during = 2\n"));
	origins = ucl_parser_take_origins(parser);
	CHECK(add(parser, "after = 3\n") && ucl_parser_take_origins(parser) == NULL);
	root = finish(parser);
	CHECK_PLACE(at(root, "before"), VALUE, "nowhere");
	CHECK_PLACE(at(root, "during"), VALUE, ":1:10 2");
	CHECK_PLACE(at(root, "after"), VALUE, "nowhere");
	unload();
}

static bool meddle(const unsigned char *data, size_t len, const ucl_object_t *options, void *parser)
{
	(void) options;
	CHECK(ucl_parser_take_origins(parser) == NULL && !ucl_parser_record_origins(parser));
	return ucl_parser_insert_chunk(parser, data, len);
}

TEST(a_callback_cannot_start_or_stop_the_recording)
{
	struct ucl_parser *parser = recorder();

	ucl_parser_register_macro(parser, "meddle", meddle, parser);
	CHECK(add(parser, "a = 1\n.meddle \"b = 2\"\nc = 3"));
	take(parser);
	CHECK_PLACE(at(root, "b"), VALUE, ":1:5 2");
	CHECK_PLACE(at(root, "c"), VALUE, ":3:5 3");
	unload();
}

TEST(null_and_unknown_arguments_fail)
{
	struct ucl_place place;
	struct ucl_warning warning;

	load("// a");
	CHECK(!ucl_parser_record_origins(NULL) && ucl_parser_take_origins(NULL) == NULL);
	CHECK(!ucl_origins_place(NULL, root, UCL_PLACE_VALUE, 0, &place));
	CHECK(!ucl_origins_place(origins, NULL, UCL_PLACE_VALUE, 0, &place));
	CHECK(!ucl_origins_place(origins, root, UCL_PLACE_VALUE, 0, NULL));
	CHECK(!ucl_origins_place(origins, root, 99, 0, &place));
	CHECK(!ucl_origins_overrode(NULL, root, 0, NULL) && !ucl_origins_overrode(origins, NULL, 0, NULL));
	CHECK(!ucl_origins_overridden_by(NULL, root, NULL));
	CHECK(!ucl_origins_overridden_by(origins, NULL, NULL));
	CHECK(!ucl_origins_warning(NULL, 0, &warning) && !ucl_origins_warning(origins, 0, NULL));
	CHECK(!ucl_origins_check_schema(NULL, root) && !ucl_origins_check_schema(origins, NULL));
	ucl_origins_free(NULL);
	unload();
}
