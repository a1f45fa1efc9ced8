/* Programs read and write the fields of ucl_object_t, so those are the only truth. */
#include "fixture.h"

TEST(parsed_values_show_in_the_fields)
{
	ucl_object_t *root = parse("i = 4; f = 0.5; s = abc; l = [1, 2]; i = 5");
	const ucl_object_t *i = at(root, "i"), *s = at(root, "s");

	/* Four keys, one of them given twice. */
	CHECK_INT(root->len, 5);
	CHECK(i->type == UCL_INT && i->value.iv == 4 && i->ref == 1);
	CHECK(i->next->value.iv == 5 && i->prev == i->next && i->next->next == NULL);
	CHECK_STR(i->next->key, "i");
	CHECK(at(root, "f")->value.dv == 0.5);
	CHECK(s->len == 3 && s->keylen == 1 && s->next == NULL && s->prev == s);
	CHECK_STR(s->key, "s");
	CHECK_STR(s->value.sv, "abc");
	CHECK_INT(at(root, "l")->len, 2);
	ucl_object_unref(root);
}

TEST(the_flags_say_how_a_value_was_written)
{
	ucl_object_t *root = parse("q = 'x'; h = <<E\nx\nE\n\"a b\" = 1\n"
				   "base { v = 1 }\nheir { .inherit \"base\" }");

	CHECK(at(root, "q")->flags & UCL_OBJECT_SQUOTED);
	CHECK(at(root, "h")->flags & UCL_OBJECT_MULTILINE);
	CHECK(at(root, "a b")->flags & UCL_OBJECT_NEED_KEY_ESCAPE);
	CHECK(at(root, "heir.v")->flags & UCL_OBJECT_INHERITED);
	CHECK(!(at(root, "base.v")->flags & UCL_OBJECT_INHERITED));
	ucl_object_unref(root);
}

/* As ucl++.h and rspamd do. */
TEST(a_number_is_written_in_place)
{
	ucl_object_t *root = parse("score = 1.0"), *count = ucl_object_typed_new(UCL_INT);

	count->value.iv = 12;
	put(root, "count", count);
	at(root, "score")->value.dv = 2.5;
	CHECK_JSON(root, "{'score':2.500000,'count':12}");
	ucl_object_unref(root);
}

/* As uclcmd does. */
TEST(a_float_is_retyped_as_a_time)
{
	ucl_object_t *obj = ucl_object_fromdouble(30);

	obj->type = UCL_TIME;
	ucl_object_t *copy = ucl_object_copy(obj);
	CHECK_INT(ucl_object_type(copy), UCL_TIME);
	CHECK_INT(ucl_object_toint(copy), 30);
	ucl_object_unref(copy);
	ucl_object_unref(obj);
}

/* As pkg does. */
TEST(a_literal_key_is_never_freed)
{
	ucl_object_t *array = ucl_object_typed_new(UCL_ARRAY);

	array->key = "packages";
	array->keylen = 8;
	CHECK_STR(ucl_object_key(array), "packages");
	ucl_object_unref(array);
}

TEST(a_parsed_key_and_text_are_overwritten_with_literals)
{
	ucl_object_t *root = parse("old = text");
	ucl_object_t *member = ucl_object_pop_key(root, "old");
	size_t len;

	ucl_object_unref(root);
	member->key = "new";
	member->value.sv = "other text";
	member->len = 10;
	CHECK_STR(ucl_object_keyl(member, &len), "new");
	CHECK_JSON(member, "'other text'");
	ucl_object_unref(member);
}

/* As rspamd's list macros do. */
TEST(a_chain_is_linked_by_hand)
{
	ucl_object_t *root = parse("k = 1"), *head = at(root, "k");

	for (int value = 2; value <= 3; value++) {
		ucl_object_t *link = ucl_object_fromint(value);

		link->prev = head->prev;
		head->prev->next = link;
		head->prev = link;
	}
	put(root, "k", ucl_object_fromint(4));
	CHECK_JSON(root, "{'k':[1,2,3,4]}");
	ucl_object_unref(root);
}

/* As the Lua binding does. */
TEST(siblings_borrow_the_key_of_their_head)
{
	ucl_object_t *root = ucl_object_new(), *head = ucl_object_fromint(1);

	CHECK(ucl_elt_append(head, ucl_object_fromint(2)) == head);
	put(root, "key", head);
	head->next->key = head->key;
	head->next->keylen = head->keylen;
	CHECK_EMITS(root, UCL_EMIT_CONFIG, "key = 1;\nkey = 2;\n");
	ucl_object_unref(root);
}

/* As the Lua binding does. */
TEST(a_string_is_marked_binary)
{
	ucl_object_t *obj = ucl_object_fromlstring("\xff\x01", 2);
	size_t len = 0;

	obj->flags |= UCL_OBJECT_BINARY;
	CHECK_EMITS(obj, UCL_EMIT_MSGPACK, "\xc4\x02\xff\x01");
	CHECK(ucl_object_tostring(obj) == NULL && ucl_object_tostring_forced(obj) == NULL);
	CHECK(ucl_object_tolstring(obj, &len) == obj->value.sv && len == 2);
	CHECK(memcmp(ucl_copy_value_trash(obj), "\xff\x01", 2) == 0);
	ucl_object_unref(obj);
}
