/* Deep copies and the order of values. */
#include "fixture.h"

/* Whether the first element of `pair` comes before the second, from both sides. */
static bool ascends(const char *pair)
{
	ucl_object_t *array = parse(pair);
	const ucl_object_t *a = ucl_array_head(array), *b = ucl_array_tail(array);
	const bool holds = ucl_object_compare(a, b) < 0 && ucl_object_compare(b, a) > 0 &&
			   ucl_object_compare_qsort(&a, &b) < 0 && ucl_object_compare(a, a) == 0;

	ucl_object_unref(array);
	return holds;
}

TEST(values_order_by_type_then_size_then_content)
{
	CHECK(ascends("[{}, []]"));
	CHECK(ascends("[9, 1.0]"));
	CHECK(ascends("[z, aa]"));
	CHECK(ascends("[ab, ac]"));
	CHECK(ascends("[-4, 3]"));
	CHECK(ascends("[false, true]"));
	CHECK(ascends("[[9], [1, 1]]"));
	CHECK(ascends("[[1, [2]], [1, [3]]]"));
	CHECK(ascends("[{z = 1}, {a = 1; b = 1}]"));
}

TEST(the_order_of_keys_does_not_count)
{
	ucl_object_t *a = parse("x = 1; y = [2]"), *b = parse("y = [2]; x = 1");

	CHECK_INT(ucl_object_compare(a, b), 0);
	ucl_object_unref(a);
	ucl_object_unref(b);
}

/* libucl cuts the difference of two doubles to an int, and stops at a NUL. */
DIFFERS(close_values_are_not_equal)
{
	CHECK(ascends("[1.1, 1.5]"));
	CHECK(ascends("[10ms, 20ms]"));
	CHECK(ascends("[0, 4294967296]"));
	CHECK(ascends("[9007199254740992, 9007199254740993]"));
	CHECK(ascends("[\"a\\u0000b\", \"a\\u0000c\"]"));
}

TEST(a_copy_shares_nothing_with_its_source)
{
	ucl_object_t *source = parse(".priority 3\no { l = [1, text] }\nk = 1\nk = 2\nq = 'x'\n");
	ucl_object_t *copy = ucl_object_copy(source);

	CHECK(copy != source && at(copy, "o.l.1") != at(source, "o.l.1"));
	CHECK(ucl_array_append(at(source, "o.l"), ucl_object_new()));
	ucl_object_unref(source);
	CHECK_JSON(copy, "{'o':{'l':[1,'text']},'k':[1,2],'q':'x'}");
	CHECK_INT(copy->ref, 1);
	CHECK_INT(ucl_object_get_priority(at(copy, "k")), 3);
	CHECK(at(copy, "q")->flags & UCL_OBJECT_SQUOTED);
	ucl_object_unref(copy);
}

TEST(a_copied_member_keeps_its_key_and_chain)
{
	ucl_object_t *root = parse("k = 1; k = 2");
	ucl_object_t *copy = ucl_object_copy(at(root, "k"));

	ucl_object_unref(root);
	CHECK_STR(ucl_object_key(copy), "k");
	CHECK_INT(ucl_object_toint(copy->next), 2);
	ucl_object_unref(copy);
}

/* libucl drops every value after the first. */
DIFFERS(a_copy_keeps_a_chain_of_containers)
{
	ucl_object_t *source = parse("a { x = 1 } a { y = 2 } a [3]");
	ucl_object_t *copy = ucl_object_copy(source);

	CHECK_JSON(copy, "{'a':[{'x':1},{'y':2},[3]]}");
	ucl_object_unref(source);
	ucl_object_unref(copy);
}

/* libucl copies up to the NUL, and later reads the full length. */
DIFFERS(a_copy_keeps_the_bytes_after_a_nul)
{
	static const char text[] = "a\0 and a good deal more after it";
	ucl_object_t *source = ucl_object_fromlstring(text, sizeof text - 1);
	ucl_object_t *copy = ucl_object_copy(source);

	ucl_object_unref(source);
	CHECK(copy->len == sizeof text - 1 && memcmp(copy->value.sv, text, sizeof text) == 0);
	ucl_object_unref(copy);
}
