/* Trees of many megabytes, whose memory comes from the system and goes back in parts. */
#include "fixture.h"

enum { RECORDS = 60000, KEPT_EVERY = 7001 };

static ucl_object_t *large_tree(void)
{
	char *text = repeat("[", "{ name = \"a name of some length\"; list = [1, 2] },", RECORDS, "]");
	ucl_object_t *root = parse(text);

	free(text);
	CHECK_INT(ucl_array_size(root), RECORDS);
	return root;
}

TEST(survivors_from_all_over_a_large_tree_stay_whole)
{
	ucl_object_t *root = large_tree(), *survivors = ucl_object_typed_new(UCL_ARRAY);

	for (unsigned i = 0; i < RECORDS; i += KEPT_EVERY)
		CHECK(ucl_array_append(survivors, ucl_object_ref(ucl_array_find_index(root, i))));
	ucl_object_unref(root);
	for (ucl_object_t *record; (record = ucl_array_pop_first(survivors)) != NULL;) {
		put(record, "new", ucl_object_frombool(true));
		CHECK_JSON(record, "{'name':'a name of some length','list':[1,2],'new':true}");
		ucl_object_unref(record);
	}
	ucl_object_unref(survivors);
}

TEST(a_large_copy_outlives_its_original)
{
	ucl_object_t *original = large_tree(), *copy = ucl_object_copy(original);

	CHECK_INT(ucl_object_compare(original, copy), 0);
	ucl_object_unref(original);
	CHECK_JSON(ucl_array_tail(copy), "{'name':'a name of some length','list':[1,2]}");
	ucl_object_unref(copy);
}

/* The sizes lie around those at which an object changes how it finds its keys. */
TEST(objects_of_every_size_find_each_key_and_no_other)
{
	static const int sizes[] = {1, 15, 16, 17, 127, 128, 129, 1000};

	for (size_t size = 0; size < COUNT(sizes); size++) {
		char text[32 * 1000] = "", key[32];

		for (int i = 0; i < sizes[size]; i++)
			sprintf(strchr(text, '\0'), "k%d_and_one_ending = %d\n", i, i);
		ucl_object_t *root = parse(text);
		for (int i = 0; i < sizes[size]; i += 2) {
			sprintf(key, "k%d_and_one_ending", i);
			CHECK(ucl_object_delete_key(root, key));
		}
		for (int i = 0; i <= sizes[size]; i++) {
			sprintf(key, "k%d_and_one_ending", i);
			CHECK_INT(ucl_object_toint(ucl_object_lookup(root, key)),
				i % 2 == 1 && i < sizes[size] ? i : 0);
		}
		CHECK_INT(root->len, sizes[size] / 2);
		ucl_object_unref(root);
	}
}
