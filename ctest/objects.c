/* Looking up, inserting, merging, removing and sorting keys. */
#include "fixture.h"

TEST(keys_are_found_by_their_exact_bytes)
{
	ucl_object_t *root = parse("a = 1; ab = 2; \"a\\u0000b\" = 3");

	CHECK_INT(ucl_object_toint(ucl_object_lookup(root, "ab")), 2);
	CHECK_INT(ucl_object_toint(ucl_object_lookup_len(root, "ab", 1)), 1);
	CHECK_INT(ucl_object_toint(ucl_object_lookup_len(root, "a\0b", 3)), 3);
	CHECK(ucl_object_lookup_len(root, "a", 0) == NULL);
	CHECK(ucl_object_lookup(root, "A") == NULL);
	ucl_object_unref(root);
}

TEST(lookup_any_takes_the_first_key_present)
{
	ucl_object_t *root = parse("a = 1; b = 2");

	CHECK(ucl_object_lookup_any(root, "b", "a", NULL) == at(root, "b"));
	CHECK(ucl_object_lookup_any(root, "x", "y", NULL) == NULL);
	/* More arguments than any calling convention passes in registers. */
	CHECK(ucl_object_lookup_any(root, "1", "2", "3", "4", "5", "6", "7", "8", "9", "a", "b",
		      NULL) == at(root, "a"));
	ucl_object_unref(root);
}

TEST(a_path_follows_keys_and_indices)
{
	ucl_object_t *root = parse("a { l = [5, { x = 6 }]; \"p.q\" = 7 }");

	CHECK_INT(ucl_object_toint(ucl_object_lookup_path(root, "a.l.1.x")), 6);
	CHECK_INT(ucl_object_toint(ucl_object_lookup_path(root, "..a...l.0.")), 5);
	CHECK_INT(ucl_object_toint(ucl_object_lookup_path_char(root, "a/p.q", '/')), 7);
	CHECK(ucl_object_lookup_path(root, "a.l.2") == NULL);
	CHECK(ucl_object_lookup_path(root, "a.l.x") == NULL);
	CHECK(ucl_object_lookup_path(root, "a.l.0.deeper") == NULL);
	CHECK(ucl_object_lookup_path(root, "") == NULL);
	ucl_object_unref(root);
}

TEST(inserting_a_key_again_makes_a_chain)
{
	ucl_object_t *object = ucl_object_new();

	put(object, "a", ucl_object_fromint(1));
	put(object, "b", ucl_object_fromint(2));
	put(object, "a", ucl_object_fromint(3));
	CHECK_JSON(object, "{'a':[1,3],'b':2}");
	CHECK_INT(object->len, 2);

	const ucl_object_t *head = at(object, "a");
	CHECK(head->prev == head->next && head->next->prev == head && head->next->next == NULL);
	ucl_object_unref(object);
}

TEST(a_key_is_copied_only_on_request)
{
	static const char borrowed[] = "borrowed";
	ucl_object_t *object = ucl_object_typed_new(UCL_OBJECT);
	char copied[] = "copied";

	CHECK(ucl_object_insert_key(object, ucl_object_new(), borrowed, 0, false));
	CHECK(ucl_object_insert_key(object, ucl_object_new(), copied, 0, true));
	memset(copied, 'x', strlen(copied));
	CHECK(at(object, "borrowed")->key == borrowed);
	CHECK_JSON(object, "{'borrowed':null,'copied':null}");
	ucl_object_unref(object);
}

TEST(a_replacement_takes_the_place_of_the_whole_chain)
{
	ucl_object_t *root = parse("a = 1; b = 2; a = 3");

	CHECK(ucl_object_replace_key(root, ucl_object_fromint(4), "a", 0, true));
	CHECK(ucl_object_replace_key(root, ucl_object_fromint(5), "cd", 1, true));
	CHECK_JSON(root, "{'a':4,'b':2,'c':5}");
	ucl_object_unref(root);
}

TEST(a_merged_insert_depends_on_both_types)
{
	ucl_object_t *root = parse("o { x = 1 }; p { x = 1 }; s = 1");

	CHECK(ucl_object_insert_key_merged(root, parse("x = 2; y = 3"), "o", 0, true));
	CHECK(ucl_object_insert_key_merged(root, ucl_object_fromint(2), "p", 0, true));
	CHECK(ucl_object_insert_key_merged(root, ucl_object_fromint(2), "s", 0, true));
	CHECK_JSON(root, "{'o':{'x':[1,2],'y':3},'p':{'x':1,'p':2},'s':[1,2]}");
	ucl_object_unref(root);
}

TEST(merging_copies_or_shares)
{
	for (int copy = 0; copy <= 1; copy++) {
		ucl_object_t *top = parse("s = 1; o { x = 1 }; l = [1]");
		ucl_object_t *other = parse("s = 2; o { y = 2 }; l = 2; fresh = 3");

		CHECK(ucl_object_merge(top, other, copy));
		CHECK_INT(at(top, "fresh") != at(other, "fresh"), copy);
		CHECK_JSON(other, "{'s':2,'o':{'y':2},'l':2,'fresh':3}");
		ucl_object_unref(other);
		CHECK_JSON(top, "{'s':2,'o':{'x':1,'y':2},'l':[1,2],'fresh':3}");
		ucl_object_unref(top);
	}
}

TEST(keys_are_deleted_and_popped)
{
	ucl_object_t *root = parse("a = 1; b = 2; c = 3; d = 4; e = 5");
	ucl_object_t *b = ucl_object_pop_key(root, "b"), *c = ucl_object_pop_keyl(root, "cc", 1);

	CHECK(ucl_object_delete_key(root, "a") && !ucl_object_delete_key(root, "a"));
	CHECK(ucl_object_delete_keyl(root, "ee", 1));
	CHECK(ucl_object_pop_key(root, "b") == NULL);
	CHECK_INT(root->len, 1);
	put(root, "a", b);
	CHECK_JSON(root, "{'d':4,'a':2}");
	ucl_object_unref(root);
	CHECK_STR(ucl_object_key(c), "c");
	CHECK_INT(c->ref, 1);
	ucl_object_unref(c);
}

TEST(a_large_object_keeps_its_order_through_removals)
{
	enum { KEYS = 1000 };
	ucl_object_t *object = ucl_object_typed_new(UCL_OBJECT);
	ucl_object_iter_t it = NULL;
	char key[16];

	CHECK(ucl_object_reserve(object, KEYS / 2));
	for (int i = 0; i < KEYS; i++) {
		snprintf(key, sizeof key, "k%d", i);
		put(object, key, ucl_object_fromint(i));
	}
	for (int i = 0; i < KEYS; i++) {
		snprintf(key, sizeof key, "k%d", i);
		CHECK(i % 4 == 0 || ucl_object_delete_key(object, key));
	}
	for (int i = 0; i < KEYS; i += 4) {
		const ucl_object_t *member = ucl_object_iterate(object, &it, true);

		snprintf(key, sizeof key, "k%d", i);
		CHECK(member != NULL && member == ucl_object_lookup(object, key));
	}
	CHECK(ucl_object_iterate(object, &it, true) == NULL);
	ucl_object_unref(object);
}

TEST(keys_sort_by_length_then_bytes)
{
	ucl_object_t *root = parse("aa { z = 1; y = 2 }; b = 1; C = 2");

	ucl_object_sort_keys(root, UCL_SORT_KEYS_DEFAULT);
	CHECK_JSON(root, "{'C':2,'b':1,'aa':{'z':1,'y':2}}");
	ucl_object_sort_keys(root, UCL_SORT_KEYS_RECURSIVE);
	CHECK_JSON(root, "{'C':2,'b':1,'aa':{'y':2,'z':1}}");
	CHECK_INT(ucl_object_toint(at(root, "aa.z")), 1);
	ucl_object_unref(root);
}

/* Stored files keep libucl's order: a real difference has its case, and four bytes are a word. */
TEST(keys_sort_as_libucl_does_when_told_to_ignore_case)
{
	ucl_object_t *root = parse("C = 1; b = 2; Baaa = 3; abbb = 4");

	ucl_object_sort_keys(root, UCL_SORT_KEYS_ICASE);
	if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
		CHECK_JSON(root, "{'C':1,'b':2,'Baaa':3,'abbb':4}");
	else
		CHECK_JSON(root, "{'C':1,'b':2,'abbb':4,'Baaa':3}");
	ucl_object_unref(root);
}

TEST(a_caseless_sort_compares_bytes_as_the_char_of_the_processor)
{
	ucl_object_t *root = parse("zz = 1; \"\xc3\xa9\" = 2");

	ucl_object_sort_keys(root, UCL_SORT_KEYS_ICASE);
	CHECK_JSON(root, CHAR_MIN < 0 ? "{'\xc3\xa9':2,'zz':1}" : "{'zz':1,'\xc3\xa9':2}");
	ucl_object_unref(root);
}

TEST(a_chain_is_built_by_appending)
{
	ucl_object_t *object = ucl_object_typed_new(UCL_OBJECT), *first = ucl_object_fromint(1);

	CHECK(ucl_elt_append(NULL, first) == first);
	CHECK(ucl_elt_append(first, ucl_object_fromint(2)) == first);
	CHECK(ucl_elt_append(first, ucl_object_fromint(3)) == first);
	CHECK_INT(ucl_object_toint(first->prev), 3);
	put(object, "k", first);
	CHECK_JSON(object, "{'k':[1,2,3]}");
	ucl_object_unref(object);
}
