/* Saved and hand-made comments. */
#include "fixture.h"

static void check_commented(const ucl_object_t *root, const ucl_object_t *comments,
	const char *want)
{
	void *text = NULL;
	struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);

	CHECK(ucl_object_emit_full(root, UCL_EMIT_CONFIG, memory, comments));
	ucl_object_emit_funcs_free(memory);
	CHECK_STR(text, want);
	free(text);
}

TEST(comments_are_kept_only_on_request)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(add(parser, "# one\na = 1\n"));
	CHECK(ucl_parser_get_comments(parser) == NULL);
	ucl_parser_free(parser);
}

TEST(saved_comments_outlive_the_parser)
{
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_SAVE_COMMENTS);

	CHECK(add(parser, "# one\n# two\na = 1\nb = 2\no {\n# three\nc = 3\n}\n"));
	ucl_object_t *comments = ucl_object_ref(ucl_parser_get_comments(parser));
	ucl_object_t *root = finish(parser);
	const ucl_object_t *found = ucl_comments_find(comments, at(root, "a"));

	CHECK_STR(ucl_object_tostring(found), "# one");
	CHECK_STR(ucl_object_tostring(found->next), "# two");
	CHECK(ucl_comments_find(comments, at(root, "b")) == NULL);
	check_commented(root, comments,
		"# one\n# two\na = 1;\nb = 2;\no {\n    # three\n    c = 3;\n}\n");
	ucl_object_unref(root);
	ucl_object_unref(comments);
}

TEST(comments_are_added_and_moved)
{
	ucl_object_t *root = parse("a = 1; b = 2"), *comments = ucl_object_typed_new(UCL_OBJECT);

	ucl_comments_add(comments, at(root, "a"), "# one");
	ucl_comments_add(comments, at(root, "a"), "# two");
	check_commented(root, comments, "# one\n# two\na = 1;\nb = 2;\n");
	CHECK(ucl_comments_move(comments, at(root, "a"), at(root, "b")));
	CHECK(!ucl_comments_move(comments, at(root, "a"), at(root, "b")));
	check_commented(root, comments, "a = 1;\n# one\n# two\nb = 2;\n");
	ucl_object_unref(root);
	ucl_object_unref(comments);
}

/* As rspamd does. */
TEST(comments_are_built_by_hand_under_an_address)
{
	ucl_object_t *root = parse("a = 1"), *comments = ucl_object_typed_new(UCL_OBJECT);
	ucl_object_t *lines = ucl_object_fromstring("# one");
	const ucl_object_t *a = at(root, "a");

	CHECK(ucl_elt_append(lines, ucl_object_fromstring("# two")) == lines);
	CHECK(ucl_object_insert_key(comments, lines, (const char *) &a, sizeof a, true));
	/* Growing the object must not move its members. */
	CHECK(ucl_object_reserve(root, 1000));
	CHECK(ucl_comments_find(comments, at(root, "a")) == lines);
	check_commented(root, comments, "# one\n# two\na = 1;\n");
	ucl_object_unref(root);
	ucl_object_unref(comments);
}

DIFFERS(the_comments_of_values_that_are_gone_are_dropped)
{
	static const char update[] = "o {\n# inner\nk = [\n# deep\n1]\n}\n";
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_SAVE_COMMENTS);

	CHECK(ucl_parser_add_chunk_full(parser, BYTES("# outer\no = 1\n"), 0, UCL_DUPLICATE_REWRITE, 0));
	for (int round = 0; round < 1000; round++)
		CHECK(ucl_parser_insert_chunk(parser, BYTES(update)));
	ucl_object_t *root = ucl_parser_get_object(parser), *old = ucl_object_ref(at(root, "o"));
	CHECK(ucl_parser_insert_chunk(parser, BYTES(update)));
	CHECK_INT(old->ref, 1);
	CHECK_INT(ucl_parser_get_comments(parser)->len, 3);
	check_commented(root, ucl_parser_get_comments(parser),
		"# outer\no {\n    # inner\n    k [\n        # deep\n        1,\n    ]\n}\n");
	ucl_object_unref(old);
	ucl_object_unref(root);
	ucl_parser_free(parser);
}
