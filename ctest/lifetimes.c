/* Reference counts, shared nodes, survivors and userdata. Valgrind is the second judge. */
#include "fixture.h"

static void count_call(void *counter)
{
	++*(int *) counter;
}

/* An object that adds one to `*freed` when it goes. */
static ucl_object_t *witness(int *freed)
{
	return ucl_object_new_userdata(count_call, NULL, freed);
}

TEST(the_last_reference_frees)
{
	int freed = 0;
	ucl_object_t *obj = witness(&freed);

	CHECK(obj->type == UCL_USERDATA && obj->value.ud == &freed);
	CHECK(ucl_object_ref(obj) == obj && obj->ref == 2);
	ucl_object_unref(obj);
	CHECK(freed == 0 && obj->ref == 1);
	ucl_object_unref(obj);
	CHECK_INT(freed, 1);
}

TEST(a_container_releases_what_leaves_it)
{
	int freed = 0;
	ucl_object_t *root = parse("l = []");

	put(root, "a", witness(&freed));
	put(root, "a", witness(&freed));
	put(root, "b", witness(&freed));
	CHECK(ucl_array_append(at(root, "l"), witness(&freed)));
	CHECK(ucl_object_delete_key(root, "a") && freed == 2);
	CHECK(ucl_object_replace_key(root, ucl_object_new(), "b", 0, true) && freed == 3);
	ucl_object_unref(root);
	CHECK_INT(freed, 4);
}

TEST(the_parser_and_the_tree_go_in_either_order)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(add(parser, "a = text"));
	ucl_object_t *root = ucl_parser_get_object(parser);
	CHECK_INT(root->ref, 2);
	ucl_object_unref(root);
	root = ucl_parser_get_object(parser);
	ucl_parser_free(parser);
	CHECK_INT(root->ref, 1);
	CHECK_JSON(root, "{'a':'text'}");
	ucl_object_unref(root);
}

TEST(a_member_outlives_its_parser_and_root)
{
	char *text = repeat("[", "{ name = \"some text\"; list = [1, 2] },", 2000, "]");
	ucl_object_t *root = parse(text);
	ucl_object_t *list = ucl_object_ref(at(root, "1000.list"));
	ucl_object_t *name = ucl_object_ref(at(root, "1999.name"));

	ucl_object_unref(root);
	/* Another tree, to overwrite whatever was released. */
	ucl_object_unref(parse(text));
	free(text);
	CHECK_STR(ucl_object_key(name), "name");
	CHECK_STR(ucl_object_tostring(name), "some text");
	CHECK(ucl_array_append(list, name));
	CHECK_JSON(list, "[1,2,'some text']");
	ucl_object_unref(list);
}

/* libucl frees the rest of the chain with the container, and leaves `next` dangling. */
DIFFERS(a_surviving_head_keeps_its_chain)
{
	int freed = 0;
	ucl_object_t *root = parse("k = 1; k = 2");

	put(root, "k", witness(&freed));
	ucl_object_t *head = ucl_object_ref(at(root, "k"));
	ucl_object_unref(root);
	CHECK_INT(freed, 0);
	CHECK_INT(ucl_object_toint(head->next), 2);
	ucl_object_unref(head);
	CHECK_INT(freed, 1);
}

TEST(a_later_value_outlives_its_head)
{
	ucl_object_t *root = parse("k = first; k = last");
	ucl_object_t *last = ucl_object_ref(at(root, "k")->next);

	ucl_object_unref(root);
	CHECK_STR(ucl_object_key(last), "k");
	CHECK_STR(ucl_object_tostring(last), "last");
	ucl_object_unref(last);
}

/* uclcmd copies the key here and pkg does not; both pass the member's own pointer. */
TEST(a_member_sits_in_two_objects)
{
	for (int copy_key = 0; copy_key <= 1; copy_key++) {
		ucl_object_t *source = parse("a = text; b { c = 1 }"), *target = ucl_object_new();
		const ucl_object_t *member;
		ucl_object_iter_t it = NULL;

		while ((member = ucl_object_iterate(source, &it, true)) != NULL) {
			CHECK(ucl_object_insert_key(target, ucl_object_ref(member),
				ucl_object_key(member), 0, copy_key));
		}
		CHECK(at(target, "b") == at(source, "b"));
		CHECK_JSON(source, "{'a':'text','b':{'c':1}}");
		ucl_object_unref(source);
		CHECK_JSON(target, "{'a':'text','b':{'c':1}}");
		ucl_object_unref(target);
	}
}

TEST(a_popped_member_moves_under_its_own_key)
{
	ucl_object_t *source = parse("name = text"), *target = ucl_object_new();
	ucl_object_t *member = ucl_object_pop_key(source, "name");

	CHECK(ucl_object_insert_key(target, member, member->key, member->keylen, false));
	ucl_object_unref(source);
	CHECK_JSON(target, "{'name':'text'}");
	ucl_object_unref(target);
}

TEST(a_member_replaces_itself)
{
	ucl_object_t *root = parse("a = text");

	CHECK(ucl_object_replace_key(root, ucl_object_ref(at(root, "a")), "a", 0, true));
	CHECK_INT(at(root, "a")->ref, 1);
	CHECK_JSON(root, "{'a':'text'}");
	ucl_object_unref(root);
}

/* libucl frees the object whatever its count. */
DIFFERS(the_deprecated_free_is_unref)
{
	int freed = 0;
	ucl_object_t *obj = ucl_object_ref(witness(&freed));

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
	ucl_object_free(obj);
	CHECK_INT(freed, 0);
	ucl_obj_free(obj);
#pragma GCC diagnostic pop
	CHECK_INT(freed, 1);
}

/* libucl runs the destructor for each copy. */
DIFFERS(copies_of_userdata_share_one_destructor_call)
{
	int freed = 0;
	ucl_object_t *source = witness(&freed), *copy = ucl_object_copy(source);

	CHECK(copy != source && copy->value.ud == &freed);
	ucl_object_unref(source);
	CHECK_INT(freed, 0);
	ucl_object_unref(copy);
	CHECK_INT(freed, 1);
}

static void release_tree(void *tree)
{
	ucl_object_unref(tree);
}

TEST(a_destructor_may_release_another_tree)
{
	int freed = 0;
	ucl_object_t *outer = parse("a = 1"), *inner = parse("b = 2");

	put(inner, "witness", witness(&freed));
	put(outer, "inner", ucl_object_new_userdata(release_tree, NULL, inner));
	put(outer, "after", witness(&freed));
	ucl_object_unref(outer);
	CHECK_INT(freed, 2);
}
