/* pkg releases the cursor of an object with free() when it leaves a loop early. */
#include "fixture.h"

/* The library knows pkg by this function. */
const ucl_object_t *pkg_object_iterate(const ucl_object_t *obj, ucl_object_iter_t *it)
{
	return ucl_object_iterate(obj, it, true);
}

TEST(the_cursor_of_an_object_is_given_to_free)
{
	ucl_object_t *root = parse("a = 1; b = 2; c = 3");
	ucl_object_iter_t it = NULL;

	CHECK(pkg_object_iterate(root, &it) == at(root, "a"));
	CHECK(pkg_object_iterate(root, &it) == at(root, "b"));
	free(it);
	ucl_object_unref(root);
}

TEST(a_cursor_that_finishes_or_is_ended_needs_no_free)
{
	ucl_object_t *root = parse("a = 1; b = 2");
	ucl_object_iter_t it = NULL;

	CHECK(pkg_object_iterate(root, &it) == at(root, "a"));
	CHECK(pkg_object_iterate(root, &it) == at(root, "b"));
	CHECK(pkg_object_iterate(root, &it) == NULL);
	CHECK(it == NULL);

	CHECK(pkg_object_iterate(root, &it) == at(root, "a"));
	ucl_object_iterate_end(root, &it);
	CHECK(it == NULL);
	ucl_object_unref(root);
}

TEST(the_cursor_of_an_array_still_holds_no_memory)
{
	ucl_object_t *array = parse("[1, 2]");
	ucl_object_iter_t abandoned = NULL, ended = NULL;

	CHECK(pkg_object_iterate(array, &abandoned) == ucl_array_head(array));
	CHECK(pkg_object_iterate(array, &ended) == ucl_array_head(array));
	ucl_object_iterate_end(array, &ended);
	CHECK(ended == NULL);
	ucl_object_unref(array);
}

/* The cursor of a chain is one of its values, even if those are objects. libucl frees it. */
DIFFERS(ending_the_cursor_of_a_chain_frees_nothing)
{
	ucl_object_t *root = parse("k { a = 1 }\nk { b = 2 }\n");
	ucl_object_iter_t it = NULL;

	CHECK(ucl_object_iterate(at(root, "k"), &it, false) == at(root, "k"));
	ucl_object_iterate_end(at(root, "k"), &it);
	CHECK_JSON(root, "{'k':[{'a':1},{'b':2}]}");
	ucl_object_unref(root);
}
