/* Reading and changing arrays. */
#include "fixture.h"

/* Checks an element that was handed over, and releases it. */
static void check_taken(ucl_object_t *element, int64_t want)
{
	CHECK(element != NULL && element->ref == 1);
	CHECK_INT(ucl_object_toint(element), want);
	ucl_object_unref(element);
}

TEST(elements_are_added_at_both_ends)
{
	ucl_object_t *array = ucl_object_typed_new(UCL_ARRAY);

	CHECK(ucl_array_head(array) == NULL && ucl_array_tail(array) == NULL);
	CHECK(ucl_object_reserve(array, 100));
	CHECK(ucl_array_append(array, ucl_object_fromint(2)));
	CHECK(ucl_array_prepend(array, ucl_object_fromint(1)));
	CHECK(ucl_array_append(array, ucl_object_fromint(3)));
	CHECK_JSON(array, "[1,2,3]");
	CHECK(ucl_array_size(array) == 3 && array->len == 3);
	CHECK_INT(ucl_object_toint(ucl_array_head(array)), 1);
	CHECK_INT(ucl_object_toint(ucl_array_tail(array)), 3);
	CHECK(ucl_array_head(array)->next == NULL);
	ucl_object_unref(array);
}

TEST(elements_are_found_by_index_and_by_identity)
{
	ucl_object_t *array = parse("[7, 7]"), *stranger = ucl_object_fromint(7);
	ucl_object_t *second = (ucl_object_t *) ucl_array_find_index(array, 1);

	CHECK_INT(ucl_array_index_of(array, second), 1);
	CHECK_INT(ucl_array_index_of(array, stranger), UINT_MAX);
	CHECK(ucl_array_delete(array, stranger) == NULL);
	CHECK(ucl_array_find_index(array, 2) == NULL);
	CHECK(ucl_array_find_index(array, UINT_MAX) == NULL);
	ucl_object_unref(stranger);
	ucl_object_unref(array);
}

TEST(a_removed_element_belongs_to_the_caller)
{
	ucl_object_t *array = parse("[1, 2, 3, 4, 5]"), *spare = ucl_object_fromint(9);

	check_taken(ucl_array_pop_first(array), 1);
	check_taken(ucl_array_pop_last(array), 5);
	check_taken(ucl_array_delete(array, at(array, "1")), 3);
	CHECK(ucl_array_replace_index(array, spare, 2) == NULL);
	check_taken(ucl_array_replace_index(array, spare, 0), 2);
	CHECK_JSON(array, "[9,4]");
	CHECK_INT(array->len, 2);
	ucl_object_unref(array);
}

TEST(an_array_works_as_a_queue)
{
	ucl_object_t *array = ucl_object_typed_new(UCL_ARRAY);

	for (int i = 0; i < 200; i++) {
		CHECK(ucl_array_append(array, ucl_object_fromint(2 * i)));
		CHECK(ucl_array_append(array, ucl_object_fromint(2 * i + 1)));
		check_taken(ucl_array_pop_first(array), i);
	}
	for (int i = 200; i < 400; i++)
		check_taken(ucl_array_pop_first(array), i);
	CHECK(ucl_array_pop_first(array) == NULL && ucl_array_pop_last(array) == NULL);
	ucl_object_unref(array);
}

/* libucl leaves a wrong `len`, and leaks the second array. */
DIFFERS(merging_appends_copies_or_references)
{
	for (int copy = 0; copy <= 1; copy++) {
		ucl_object_t *top = parse("[1]"), *other = parse("[2, 3, 4]");

		CHECK(ucl_array_merge(top, other, copy));
		CHECK(top->len == 4 && ucl_array_size(top) == 4);
		CHECK_INT(at(top, "1") != at(other, "0"), copy);
		CHECK_INT(at(other, "0")->ref, copy ? 1 : 2);
		CHECK_INT(other->ref, 1);
		ucl_object_unref(other);
		CHECK_JSON(top, "[1,2,3,4]");
		ucl_object_unref(top);
	}
}

DIFFERS(an_array_merges_with_itself)
{
	ucl_object_t *array = parse("[1, 2]");

	CHECK(ucl_array_merge(array, array, false));
	CHECK(ucl_array_merge(array, array, true));
	CHECK_JSON(array, "[1,2,1,2,1,2,1,2]");
	ucl_object_unref(array);
}

static int descending(const ucl_object_t **a, const ucl_object_t **b)
{
	return ucl_object_compare_qsort(b, a);
}

TEST(sorting_follows_the_callback)
{
	ucl_object_t *array = parse("[b, 10, aa, 2, true, a]");

	ucl_object_array_sort(array, ucl_object_compare_qsort);
	CHECK_JSON(array, "[2,10,'a','b','aa',true]");
	ucl_object_array_sort(array, descending);
	CHECK_JSON(array, "[true,'aa','b','a',10,2]");
	ucl_object_unref(array);
}

static int erratic(const ucl_object_t **a, const ucl_object_t **b)
{
	static unsigned state = 1;

	(void) a, (void) b;
	state = state * 1103515245 + 12345;
	return (int) (state >> 16) % 3 - 1;
}

TEST(a_callback_that_is_no_order_loses_no_element)
{
	ucl_object_t *array = ucl_object_typed_new(UCL_ARRAY);

	for (int i = 0; i < 300; i++)
		CHECK(ucl_array_append(array, ucl_object_fromint(i)));
	ucl_object_array_sort(array, erratic);
	ucl_object_array_sort(array, ucl_object_compare_qsort);
	for (int i = 0; i < 300; i++)
		CHECK_INT(ucl_object_toint(ucl_array_find_index(array, i)), i);
	ucl_object_unref(array);
}
