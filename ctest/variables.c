/* Registered variables, file variables and the handler for the rest. */
#include "fixture.h"

TEST(variables_are_copied_replaced_and_removed)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	char value[] = "one";

	ucl_parser_register_variable(parser, "A", value);
	value[0] = 'X';
	ucl_parser_register_variable(parser, "B", "old");
	ucl_parser_register_variable(parser, "B", "two");
	ucl_parser_register_variable(parser, "C", "three");
	ucl_parser_register_variable(parser, "C", NULL);
	CHECK(add(parser, "v = \"$A ${B} $C\"; q = '$A'"));
	CHECK_FINISHED(parser, "{'v':'one two $C','q':'$A'}");
}

TEST(file_variables_come_from_a_given_name)
{
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_NO_FILEVARS);

	CHECK(!ucl_parser_set_filevars(parser, "missing/app.conf", true));
	CHECK(ucl_parser_set_filevars(parser, "missing/app.conf", false));
	CHECK_STR(ucl_parser_get_cur_file(parser), "missing/app.conf");
	CHECK(add(parser, "f = $FILENAME; d = $CURDIR"));
	CHECK_FINISHED(parser, "{'f':'missing/app.conf','d':'missing'}");
}

TEST(file_variables_resolve_to_real_paths)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	char real[PATH_MAX];

	write_file("app.conf", "");
	CHECK(ucl_parser_set_filevars(parser, "./app.conf", true));
	CHECK(add(parser, "named = $FILENAME\n"));
	CHECK(ucl_parser_set_filevars(parser, NULL, false));
	CHECK(add(parser, "unnamed = $FILENAME; directory = $CURDIR\n"));

	ucl_object_t *root = finish(parser);
	CHECK_STR(ucl_object_tostring(at(root, "named")), realpath("app.conf", real));
	CHECK_STR(ucl_object_tostring(at(root, "unnamed")), "undef");
	CHECK_STR(ucl_object_tostring(at(root, "directory")), realpath(".", real));
	ucl_object_unref(root);
}

/* Answers from the object `table`. Like ucl++.h, it hands over memory from malloc. */
static bool look_up(const unsigned char *name, size_t len, unsigned char **value,
	size_t *value_len, bool *need_free, void *table)
{
	const ucl_object_t *found = ucl_object_lookup_len(table, (const char *) name, len);

	if (found == NULL)
		return false;
	*value_len = found->len;
	*value = memcpy(UCL_ALLOC(found->len + 1), found->value.sv, found->len);
	*need_free = true;
	return true;
}

static void check_expands(const char *text, const char *json)
{
	ucl_object_t *table = parse("HOME = /home/user; V = abc; EMPTY = ''; SET = handler");
	struct ucl_parser *parser = ucl_parser_new(0);

	ucl_parser_register_variable(parser, "SET", "registered");
	ucl_parser_set_variables_handler(parser, look_up, table);
	CHECK(add(parser, text));
	CHECK_FINISHED(parser, json);
	ucl_object_unref(table);
}

TEST(the_handler_gets_only_unknown_names_in_braces)
{
	check_expands("[\"${SET}\", \"$HOME\", \"${OTHER}\"]", "['registered','$HOME','${OTHER}']");
}

/* libucl passes a wrong length, so that `${V}` comes out as `${V`. */
DIFFERS(the_handler_replaces_exactly_the_variable)
{
	check_expands("[\"${V}\", \"${HOME}\"]", "['abc','/home/user']");
	check_expands("[\"<${V}|${EMPTY}|${OTHER}|${HOME}>\"]", "['<abc||${OTHER}|/home/user>']");
}

static bool lend(const unsigned char *name, size_t len, unsigned char **value, size_t *value_len,
	bool *need_free, void *text)
{
	(void) name, (void) len, (void) need_free;
	*value = text;
	*value_len = 4;
	return true;
}

TEST(a_lent_replacement_is_not_freed)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	char text[] = "lent and more";

	ucl_parser_set_variables_handler(parser, lend, text);
	CHECK(add(parser, "a = \"${X}\""));
	CHECK_FINISHED(parser, "{'a':'lent'}");
}

static bool register_another(const unsigned char *name, size_t len, unsigned char **value,
	size_t *value_len, bool *need_free, void *parser)
{
	(void) name, (void) len, (void) value, (void) value_len, (void) need_free;
	ucl_parser_register_variable(parser, "LATER", "set");
	return false;
}

TEST(the_handler_may_call_its_parser)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	ucl_parser_set_variables_handler(parser, register_another, parser);
	CHECK(add(parser, "a = \"${X}\"; b = $LATER"));
	CHECK_FINISHED(parser, "{'a':'${X}','b':'set'}");
}

TEST(the_working_folder_is_the_one_in_which_the_parser_was_made)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	char *before = getcwd(NULL, 0);

	CHECK(chdir("/") == 0 && add(parser, "d = $CURDIR") && chdir(before) == 0);
	ucl_object_t *root = finish(parser);
	CHECK_STR(ucl_object_tostring(at(root, "d")), before);
	ucl_object_unref(root);
	free(before);
}
