/* The include path, the tracer and special handlers. */
#include "fixture.h"

#include <ctype.h>
#include <sys/stat.h>

TEST(the_include_path_is_copied)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	ucl_object_t *old = parse("[nowhere]"), *paths = parse("[library]");

	CHECK(mkdir("library", 0700) == 0);
	write_file("library/a.conf", "a = 1\n");
	CHECK(ucl_set_include_path(parser, old));
	CHECK(ucl_set_include_path(parser, paths));
	ucl_object_unref(ucl_array_pop_last(paths));
	ucl_object_unref(paths);
	ucl_object_unref(old);
	CHECK(add(parser, ".include \"a.conf\"\n"));
	CHECK_FINISHED(parser, "{'a':1}");
}

static void trace(struct ucl_parser *parser, const ucl_object_t *parent, const ucl_object_t *args,
	const char *path, size_t len, void *log)
{
	const char *from = ucl_parser_get_cur_file(parser), *key = ucl_object_key(parent);
	char line[128];

	snprintf(line, sizeof line, "%.*s from %s into %s, %u options", (int) len, path,
		from != NULL ? strrchr(from, '/') + 1 : "memory", key != NULL ? key : "top",
		args != NULL ? args->len : 0);
	CHECK(ucl_array_append(log, ucl_object_fromstring(line)));
}

TEST(the_tracer_hears_of_every_include)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	ucl_object_t *log = ucl_object_typed_new(UCL_ARRAY);

	write_file("outer.conf", "o {\n.include(glob=true) \"part?.conf\"\n}\n");
	write_file("part1.conf", "a = 1\n");
	write_file("part2.conf", "b = 2\n");
	ucl_parser_set_include_tracer(parser, trace, log);
	CHECK(add(parser, ".include \"outer.conf\"\n.include(try=true, priority=1) \"none\"\n"));
	CHECK_FINISHED(parser, "{'o':{'a':1,'b':2}}");
	CHECK_JSON(log, "['outer.conf from memory into top, 0 options',"
			"'part?.conf from outer.conf into o, 1 options',"
			"'part1.conf from outer.conf into o, 0 options',"
			"'part2.conf from outer.conf into o, 0 options',"
			"'none from memory into top, 2 options']");
	ucl_object_unref(log);
}

/* Drops the magic `UP:` and puts the rest in capitals. */
static bool capitalise(struct ucl_parser *parser, const unsigned char *source, size_t len,
	unsigned char **output, size_t *output_len, void *ud)
{
	(void) parser, (void) ud;
	*output_len = len - 3;
	*output = malloc(len);
	for (size_t i = 3; i < len; i++)
		(*output)[i - 3] = toupper(source[i]);
	return true;
}

static void count_and_free(unsigned char *output, size_t len, void *total)
{
	*(size_t *) total += len;
	free(output);
}

static const struct ucl_parser_special_handler capitals = {
	.magic = (const unsigned char *) "UP:",
	.magic_len = 3,
	.handler = capitalise,
};

TEST(a_special_handler_rewrites_input_that_has_its_magic)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	struct ucl_parser_special_handler handler = capitals;
	size_t freed = 0;

	handler.free_function = count_and_free;
	handler.user_data = &freed;
	write_file("up.conf", "UP:c = z\n");
	ucl_parser_add_special_handler(parser, &handler);
	CHECK(add(parser, "UP:a = x\n"));
	CHECK(add(parser, "b = w\n.include \"up.conf\"\n"));
	CHECK_FINISHED(parser, "{'A':'X','b':'w','C':'Z'}");
	CHECK_INT(freed, 12);
}

static bool prepend_magic(struct ucl_parser *parser, const unsigned char *source, size_t len,
	unsigned char **output, size_t *output_len, void *ud)
{
	(void) ud;
	ucl_parser_register_variable(parser, "V", "set");
	*output_len = asprintf((char **) output, "UP:%.*s", (int) len, source);
	return true;
}

TEST(special_handlers_run_in_order_on_each_others_output)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	struct ucl_parser_special_handler second = capitals, first = {
		.flags = UCL_SPECIAL_HANDLER_PREPROCESS_ALL,
		.handler = prepend_magic,
	};

	ucl_parser_add_special_handler(parser, &first);
	ucl_parser_add_special_handler(parser, &second);
	CHECK(add(parser, "a = $v\n"));
	CHECK_FINISHED(parser, "{'A':'set'}");
}

static bool refuse(struct ucl_parser *parser, const unsigned char *source, size_t len,
	unsigned char **output, size_t *output_len, void *ud)
{
	(void) parser, (void) source, (void) len, (void) output, (void) output_len, (void) ud;
	return false;
}

TEST(a_special_handler_refuses_input)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	struct ucl_parser_special_handler handler = capitals;

	handler.handler = refuse;
	ucl_parser_add_special_handler(parser, &handler);
	CHECK(!add(parser, "UP:a = x\n"));
	CHECK_ERROR_HAS(parser, "call for external handler failed");
	ucl_parser_free(parser);
}

DIFFERS(after_a_failed_include_the_includer_is_current_again)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	write_file("failing", ".include \"gone\"\n");
	CHECK(ucl_parser_set_filevars(parser, "/etc/own.conf", false));
	CHECK(!add(parser, ".include \"failing\"\n"));
	CHECK_STR(ucl_parser_get_cur_file(parser), "/etc/own.conf");
	ucl_parser_clear_error(parser);
	CHECK(add(parser, "a = \"$FILENAME in $CURDIR\"\n"));
	CHECK_FINISHED(parser, "{'a':'/etc/own.conf in /etc'}");
}

DIFFERS(an_optional_include_passes_over_its_own_file_and_a_key_that_is_taken)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	write_file("taken1", "a = 1\n");
	write_file("self", "k = 1\n.try_include \"self\"\n"
			   ".try_include(glob = true, key = k) \"taken?\"\nl = 2\n");
	CHECK(ucl_parser_add_file(parser, "self"));
	CHECK_FINISHED(parser, "{'k':1,'l':2}");
}

static void check_refused(const char *text, const char *error)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(!add(parser, text));
	CHECK_ERROR_HAS(parser, error);
	ucl_parser_free(parser);
}

DIFFERS(an_included_brace_closes_in_its_file)
{
	write_file("open", "\n{ a = 1\n");
	check_refused(".include(key = k) \"open\"\n", "/open:3 unmatched open brace at 2");
	check_refused("o {\n.include \"open\"\n}\n}\n", "/open:3 unmatched open brace at 2");
}

DIFFERS(a_file_url_is_a_local_file)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	write_file("by url", "a = 1\n");
	CHECK(add(parser, ".include(url = true) \"file://$CURDIR/by%20url\"\n"
			  ".include(url = true, try = true) \"file://$CURDIR/gone\"\n"));
	CHECK_FINISHED(parser, "{'a':1}");
	check_refused(".include(url = true) \"file://$CURDIR/gone\"", "No such file");
	check_refused(".include(url = true) \"file://$CURDIR\"", "not a regular file");
}

/* No build fetches this scheme. */
DIFFERS(no_message_shows_a_password)
{
	check_refused(".include(url = true) \"none://me:secret@host/\"", "none://me:***@host/");
	check_refused(".include \"none://me:secret@host/\"", "none://me:***@host/");
	check_refused(".include(glob = true) \"none://me:secret@host/*\"", "none://me:***@host/*");
	check_refused(".include(path = []) \"none://me:secret@host/\"", "none://me:***@host/");
	check_refused(".load(key = k) \"none://me:secret@host/\"", "none://me:***@host/");
}
