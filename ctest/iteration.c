/* Plain cursors and safe iterators. */
#include "fixture.h"

static char walked[256];

static void note(const ucl_object_t *value)
{
	char *json = (char *) ucl_object_emit(value, UCL_EMIT_JSON_COMPACT);
	const size_t used = strlen(walked);

	snprintf(walked + used, sizeof walked - used, "%s%s", used > 0 ? " " : "", json);
	free(json);
}

/* The values that a cursor gives, as JSON parted by spaces. */
static const char *walk_cursor(const ucl_object_t *obj, ucl_object_iter_t *it, bool expand)
{
	const ucl_object_t *value;

	walked[0] = '\0';
	while ((value = ucl_object_iterate(obj, it, expand)) != NULL)
		note(value);
	return walked;
}

static const char *walk(const ucl_object_t *obj, bool expand)
{
	ucl_object_iter_t it = NULL;

	return walk_cursor(obj, &it, expand);
}

static const char *walk_full(const ucl_object_t *obj, enum ucl_iterate_type type)
{
	ucl_object_iter_t it = ucl_object_iterate_new(obj);
	const ucl_object_t *value;

	walked[0] = '\0';
	while ((value = ucl_object_iterate_full(it, type)) != NULL)
		note(value);
	/* rtpproxy passes the iterator itself, whatever the prototype says. */
	CHECK(!ucl_object_iter_chk_excpn(it));
	ucl_object_iterate_free(it);
	return walked;
}

TEST(a_cursor_opens_a_container_or_follows_a_chain)
{
	ucl_object_t *root = parse("k = 1; l = [2, 3]; k = 4; l = [5]");

	CHECK_STR(walk(root, true), "1 [2,3]");
	CHECK_STR(walk(at(root, "l"), true), "2 3");
	CHECK_STR(walk(at(root, "l"), false), "[2,3] [5]");
	CHECK_STR(walk(at(root, "k"), true), "1 4");
	CHECK_STR(walk(at(root, "k")->next, false), "4");
	ucl_object_unref(root);
}

/* ctld and pkg's bootstrap use a finished cursor again without resetting it. */
TEST(a_finished_cursor_restarts_only_after_an_object)
{
	ucl_object_t *object = parse("a = 1; b = 2"), *array = parse("[3, 4]");
	ucl_object_t *longer = parse("[5, 6, 7]");
	ucl_object_iter_t it = NULL;

	CHECK_STR(walk_cursor(object, &it, true), "1 2");
	CHECK(it == NULL);
	CHECK_STR(walk_cursor(array, &it, true), "3 4");
	CHECK_STR(walk_cursor(array, &it, true), "");
	CHECK_STR(walk_cursor(longer, &it, true), "7");
	ucl_object_unref(object);
	ucl_object_unref(array);
	ucl_object_unref(longer);
}

TEST(ending_a_cursor_resets_it)
{
	ucl_object_t *root = parse("a = 1; b = 2");
	ucl_object_iter_t it = NULL;
	int error = 0;

	CHECK(ucl_object_iterate_with_error(root, &it, true, &error) == at(root, "a"));
	CHECK_INT(error, 0);
	ucl_object_iterate_end(root, &it);
	CHECK(it == NULL);
	ucl_object_unref(root);
}

/* libucl keeps a cursor's state in a block, which an early exit leaks. */
DIFFERS(a_cursor_holds_no_memory)
{
	ucl_object_t *root = parse("a = 1; b = 2; c = 3");
	ucl_object_iter_t it = NULL;

	CHECK(ucl_object_iterate(root, &it, true) == at(root, "a"));
	ucl_object_iter_t twin = it;
	CHECK(ucl_object_iterate(root, &it, true) == at(root, "b"));
	CHECK(ucl_object_iterate(root, &twin, true) == at(root, "b"));
	ucl_object_unref(root);
}

TEST(the_member_just_given_may_be_deleted_or_replaced)
{
	ucl_object_t *root = ucl_object_new();
	const ucl_object_t *member;
	ucl_object_iter_t it = NULL;
	int seen = 0;
	char key[16];

	for (int i = 0; i < 100; i++) {
		snprintf(key, sizeof key, "k%d", i);
		put(root, key, ucl_object_fromint(i));
	}
	while ((member = ucl_object_iterate(root, &it, true)) != NULL) {
		CHECK_INT(ucl_object_toint(member), seen);
		if (seen++ % 50 == 0)
			CHECK(ucl_object_replace_key(root, ucl_object_new(), member->key, 0, true));
		else
			CHECK(ucl_object_delete_key(root, member->key));
	}
	CHECK_INT(seen, 100);
	CHECK_JSON(root, "{'k0':null,'k50':null}");
	ucl_object_unref(root);
}

TEST(a_safe_iterator_opens_each_container_of_a_chain)
{
	ucl_object_t *root = parse("k = 1; k = [2, [3]]; k { a = 4 }; k = 5");

	CHECK_STR(walk_full(at(root, "k"), UCL_ITERATE_BOTH), "1 2 [3] 4 5");
	CHECK_STR(walk_full(at(root, "k"), UCL_ITERATE_IMPLICIT), "1 2 [3] 4 5");
	CHECK_STR(walk_full(at(root, "k"), UCL_ITERATE_EXPLICIT), "1 2 [3]");
	ucl_object_unref(root);
}

/* hikari and uclcmd depend on this. */
TEST(a_safe_iterator_gives_members_without_expansion_too)
{
	ucl_object_t *root = parse("a = 1; b { c = 2 }");
	ucl_object_iter_t it = ucl_object_iterate_new(root);

	CHECK(ucl_object_iterate_safe(it, false) == at(root, "a"));
	CHECK(ucl_object_iterate_safe(it, false) == at(root, "b"));
	CHECK(ucl_object_iterate_safe(it, false) == NULL);
	CHECK(ucl_object_iterate_safe(it, false) == NULL);
	ucl_object_iterate_free(it);
	ucl_object_unref(root);
}

TEST(a_safe_iterator_is_reset_and_freed_midway)
{
	ucl_object_t *root = parse("a = [1, 2]; b = 3");
	ucl_object_iter_t it = ucl_object_iterate_new(root);

	CHECK(ucl_object_iterate_safe(it, true) == at(root, "a"));
	CHECK(ucl_object_iterate_reset(it, at(root, "a")) == it);
	CHECK(ucl_object_iterate_safe(it, true) == at(root, "a.0"));
	CHECK(ucl_object_iterate_reset(it, root) == it);
	CHECK(ucl_object_iterate_safe(it, true) == at(root, "a"));
	ucl_object_unref(root);
	ucl_object_iterate_free(it);
}

/* libucl reports an exception, and drops the rest of the chain. */
DIFFERS(an_empty_object_is_no_exception)
{
	ucl_object_t *empty = ucl_object_typed_new(UCL_OBJECT);
	ucl_object_iter_t it = NULL;
	int error = 0;

	CHECK(ucl_object_iterate_with_error(empty, &it, true, &error) == NULL);
	CHECK_INT(error, 0);
	CHECK(ucl_elt_append(empty, ucl_object_fromint(1)) == empty);
	CHECK_STR(walk_full(empty, UCL_ITERATE_BOTH), "1");
	ucl_object_unref(empty);
}

/* So many deletions make the object close its holes, more than once. */
TEST(keys_come_and_go_during_a_walk_that_misses_none)
{
	enum { AT_FIRST = 200, IN_ALL = 5000 };
	ucl_object_t *root = ucl_object_new();
	ucl_object_iter_t it = NULL;
	int added = 0, seen = 0;
	char key[16];

	for (const ucl_object_t *member; seen < IN_ALL; seen++) {
		for (; added < seen + AT_FIRST; added++) {
			snprintf(key, sizeof key, "%d", added);
			put(root, key, ucl_object_fromint(added));
		}
		/* libucl's cursor holds the next member, so the one behind it may go. */
		member = ucl_object_iterate(root, &it, true);
		if (!CHECK(member != NULL && ucl_object_toint(member) == seen))
			break;
		snprintf(key, sizeof key, "%d", seen);
		CHECK(seen % 50 == 0 || ucl_object_delete_key(root, key));
	}
	ucl_object_iterate_end(root, &it);
	CHECK_INT(root->len, AT_FIRST - 1 + IN_ALL / 50);
	ucl_object_unref(root);
}
