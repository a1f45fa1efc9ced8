/* Giving a parser its input, and what it reports. */
#include "fixture.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>

static bool add_as(struct ucl_parser *parser, const char *text, enum ucl_duplicate_strategy how)
{
	return ucl_parser_add_chunk_full(parser, (const unsigned char *) text, strlen(text), 0, how,
		UCL_PARSE_UCL);
}

TEST(every_kind_of_input_adds_to_one_tree)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	write_file("c.conf", "c = 3\n");
	write_file("d.conf", "d = 4\n");
	const int fd = open("d.conf", O_RDONLY);
	CHECK(ucl_parser_get_object(parser) == NULL);
	CHECK(ucl_parser_add_chunk(parser, BYTES("a = 1\n")));
	CHECK(ucl_parser_add_string(parser, "b = 2\nunread", 6));
	CHECK(ucl_parser_add_file(parser, "c.conf"));
	CHECK(ucl_parser_add_fd(parser, fd));
	CHECK(close(fd) == 0);
	CHECK_FINISHED(parser, "{'a':1,'b':2,'c':3,'d':4}");
}

TEST(no_input_is_an_empty_object)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(ucl_parser_add_chunk(parser, NULL, 0));
	CHECK_FINISHED(parser, "{}");
}

TEST(a_descriptor_is_read_from_its_start)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	const int fd = open("written.conf", O_RDWR | O_CREAT, 0600);

	CHECK(write(fd, "a = 1\n", 6) == 6);
	CHECK(ucl_parser_add_fd(parser, fd));
	CHECK_INT(lseek(fd, 0, SEEK_CUR), 6);
	close(fd);
	CHECK_FINISHED(parser, "{'a':1}");
}

/* libucl reads past the end of several of these. */
DIFFERS(nothing_is_read_past_the_end_of_a_chunk)
{
	static const char text[] = "a = \"b\\u00e9\"; /* c */ d [1.5e3kb, 'e', <<E\nf\nE\n] # g\n"
				   "h \"i\" { j = $K ${L} }\n.priority(m=1) 2\n";
	const size_t page = sysconf(_SC_PAGESIZE);
	unsigned char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE,
		MAP_PRIVATE | MAP_ANON, -1, 0);

	CHECK(mprotect(pages + page, page, PROT_NONE) == 0);
	for (size_t len = 1; len < sizeof text; len++) {
		struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_SAVE_COMMENTS);
		const bool parsed =
			ucl_parser_add_chunk(parser, memcpy(pages + page - len, text, len), len);

		CHECK_INT(ucl_parser_get_error(parser) == NULL, parsed);
		ucl_parser_free(parser);
	}
	munmap(pages, 2 * page);
}

TEST(each_input_carries_its_priority)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	write_file("4.conf", "k4 = x\n");
	write_file("5.conf", "k5 = x\n");
	write_file("6.conf", "k6 = x\n");
	const int fd = open("6.conf", O_RDONLY);
	CHECK_INT(ucl_parser_get_default_priority(parser), 0);
	CHECK(ucl_parser_set_default_priority(parser, 1));
	CHECK_INT(ucl_parser_get_default_priority(parser), 1);
	CHECK(add(parser, "k1 = x\n"));
	CHECK(ucl_parser_add_chunk_priority(parser, BYTES("k2 = x\n"), 2));
	CHECK(ucl_parser_add_string_priority(parser, "k3 = x\n", 0, 3));
	CHECK(ucl_parser_add_file_priority(parser, "4.conf", 4));
	CHECK(ucl_parser_add_file_full(parser, "5.conf", 5, UCL_DUPLICATE_APPEND, UCL_PARSE_UCL));
	CHECK(ucl_parser_add_fd_full(parser, fd, 6, UCL_DUPLICATE_APPEND, UCL_PARSE_UCL));
	close(fd);

	ucl_object_t *root = finish(parser);
	for (char key[] = "k1"; key[1] <= '6'; key[1]++)
		CHECK_INT(ucl_object_get_priority(at(root, key)), key[1] - '0');
	ucl_object_unref(root);
}

TEST(add_fd_priority_uses_the_default_priority)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	write_file("a.conf", "a = 1\n");
	const int fd = open("a.conf", O_RDONLY);
	CHECK(ucl_parser_set_default_priority(parser, 2));
	CHECK(ucl_parser_add_fd_priority(parser, fd, 9));
	close(fd);

	ucl_object_t *root = finish(parser);
	CHECK_INT(ucl_object_get_priority(at(root, "a")), 2);
	ucl_object_unref(root);
}

TEST(the_strategy_decides_about_a_repeated_key)
{
	static const char *const results[] = {
		[UCL_DUPLICATE_APPEND] = "{'o':[{'a':1},{'b':2}]}",
		[UCL_DUPLICATE_MERGE] = "{'o':{'a':1,'b':2}}",
		[UCL_DUPLICATE_REWRITE] = "{'o':{'b':2}}",
	};

	for (size_t how = 0; how < COUNT(results); how++) {
		struct ucl_parser *parser = ucl_parser_new(0);

		CHECK(add(parser, "o { a = 1 }\n"));
		CHECK(add_as(parser, "o { b = 2 }\n", how));
		CHECK_FINISHED(parser, results[how]);
	}
}

TEST(flags_change_the_reading)
{
	static const struct {
		int flag;
		const char *text, *json;
	} cases[] = {
		{UCL_PARSER_KEY_LOWERCASE, "Key = Value", "{'key':'Value'}"},
		{UCL_PARSER_ZEROCOPY, "a = \"b\\n\"; c = d", "{'a':'b\\n','c':'d'}"},
		{UCL_PARSER_NO_TIME, "a = 10s", "{'a':'10s'}"},
		{UCL_PARSER_NO_IMPLICIT_ARRAYS, "a = 1; a = 2", "{'a':[1,2]}"},
		{UCL_PARSER_DISABLE_MACRO, "a = $FILENAME", "{'a':'$FILENAME'}"},
		{UCL_PARSER_NO_FILEVARS, "a = $FILENAME", "{'a':'$FILENAME'}"},
		{UCL_PARSER_DEFAULT, "a = $FILENAME", "{'a':'undef'}"},
	};

	for (size_t i = 0; i < COUNT(cases); i++) {
		struct ucl_parser *parser = ucl_parser_new(cases[i].flag);

		CHECK(add(parser, cases[i].text));
		CHECK_FINISHED(parser, cases[i].json);
	}
}

TEST(the_tree_is_edited_between_chunks)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(add(parser, "a { x = 1 }\nb = 2\n"));
	ucl_object_t *root = ucl_parser_get_object(parser);
	CHECK(ucl_object_delete_key(root, "b"));
	put(root, "c", ucl_object_fromint(3));
	ucl_object_unref(root);
	CHECK(add(parser, "c = 4\nb = 5\n"));
	CHECK_FINISHED(parser, "{'a':{'x':1},'c':[3,4],'b':5}");
}

/* hikari and rtpproxy look only at the tree; uclcmd branches on the code. */
TEST(a_syntax_error_has_a_code_a_place_and_no_tree)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(!add(parser, "a = 1\nb = 2\nkey! = 3\n"));
	CHECK_INT(ucl_parser_get_error_code(parser), UCL_ESYNTAX);
	CHECK_ERROR_HAS(parser, "invalid character in a key");
	CHECK_INT(ucl_parser_get_linenum(parser), 3);
	CHECK_INT(ucl_parser_get_column(parser), 3);
	CHECK(ucl_parser_get_object(parser) == NULL);

	ucl_parser_clear_error(parser);
	CHECK(ucl_parser_get_error(parser) == NULL);
	CHECK_INT(ucl_parser_get_error_code(parser), UCL_EOK);
	CHECK(!add(parser, "c = 4\n"));
	CHECK_ERROR_HAS(parser, "invalid state");
	ucl_parser_free(parser);
}

TEST(other_faults_have_other_codes)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(!add_as(parser, "a = 1\na = 2\n", UCL_DUPLICATE_ERROR));
	CHECK_INT(ucl_parser_get_error_code(parser), UCL_EMERGE);
	ucl_parser_free(parser);

	parser = ucl_parser_new(0);
	CHECK(!add(parser, "a { b = 1\n"));
	CHECK_INT(ucl_parser_get_error_code(parser), UCL_EUNPAIRED);
	ucl_parser_free(parser);
}

/* A test of the Python binding matches these words. */
TEST(a_key_cut_short_is_an_unfinished_key)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(!add(parser, "{ \"var\""));
	CHECK_ERROR_HAS(parser, "unfinished key");
	ucl_parser_free(parser);
}

/* uclicious needs UTF-8, and libucl quotes the offending byte raw. */
DIFFERS(a_message_never_quotes_half_a_character)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(!add(parser, "a = \"\\u\xc3\xa9xyz\"\n"));
	const char *error = ucl_parser_get_error(parser);
	const char *lead = error != NULL ? strchr(error, '\xc3') : NULL;
	CHECK(error != NULL && (lead == NULL || lead[1] == '\xa9'));
	ucl_parser_free(parser);
}

TEST(the_position_is_the_end_after_a_success)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(ucl_parser_get_linenum(parser) == 0 && ucl_parser_get_column(parser) == 0);
	CHECK(add(parser, "a = 1\nb = 2\n"));
	CHECK_INT(ucl_parser_get_linenum(parser), 3);
	CHECK_INT(ucl_parser_get_column(parser), 0);
	ucl_parser_free(parser);
}

TEST(the_current_file_is_a_real_path)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	char real[PATH_MAX];

	write_file("a.conf", "a = 1\n");
	CHECK(ucl_parser_get_cur_file(parser) == NULL);
	CHECK(ucl_parser_add_file(parser, "./a.conf"));
	CHECK_STR(ucl_parser_get_cur_file(parser), realpath("a.conf", real));
	ucl_parser_free(parser);
}

/* pkg takes ENOENT to mean "no configuration", and goes on. */
TEST(a_missing_file_sets_errno)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	errno = 0;
	CHECK(!ucl_parser_add_file(parser, "missing.conf"));
	CHECK_INT(errno, ENOENT);
	CHECK_INT(ucl_parser_get_error_code(parser), UCL_EOK);
	CHECK_ERROR_HAS(parser, "cannot open file missing.conf");
	ucl_parser_clear_error(parser);
	CHECK(add(parser, "a = 1"));
	CHECK_FINISHED(parser, "{'a':1}");
}

/* libucl leaves the errno of an include, so pkg would ignore a broken file. */
DIFFERS(no_other_failure_leaves_enoent)
{
	static const char *const texts[] = {
		"a = \"",
		".include \"missing.conf\"\n",
		".include(try=true) \"missing.conf\"\na = \"",
	};

	for (size_t i = 0; i < COUNT(texts); i++) {
		struct ucl_parser *parser = ucl_parser_new(0);

		write_file("broken.conf", texts[i]);
		errno = ENOENT;
		CHECK(!ucl_parser_add_file(parser, "broken.conf"));
		CHECK(errno != ENOENT);
		ucl_parser_free(parser);
	}
}
