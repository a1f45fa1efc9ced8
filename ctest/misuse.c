/* NULL or the wrong type gives a failure value and changes nothing. libucl often crashes. */
#include "fixture.h"

#include <fcntl.h>

/* Every call that needs an object, on something that is none. */
static void check_is_no_object(ucl_object_t *top)
{
	ucl_object_t *spare = ucl_object_fromint(1);

	CHECK(ucl_object_lookup(top, "a") == NULL);
	CHECK(ucl_object_lookup_len(top, "a", 1) == NULL);
	CHECK(ucl_object_lookup_any(top, "a", "b", NULL) == NULL);
	CHECK(ucl_object_lookup_path(top, "a.b") == NULL);
	CHECK(ucl_object_lookup_path_char(top, "a/b", '/') == NULL);
	CHECK(!ucl_object_delete_key(top, "a"));
	CHECK(!ucl_object_delete_keyl(top, "a", 1));
	CHECK(ucl_object_pop_key(top, "a") == NULL);
	CHECK(ucl_object_pop_keyl(top, "a", 1) == NULL);
	CHECK(!ucl_object_insert_key(top, spare, "a", 0, true));
	CHECK(!ucl_object_replace_key(top, spare, "a", 0, true));
	CHECK(!ucl_object_insert_key_merged(top, spare, "a", 0, true));
	ucl_object_sort_keys(top, UCL_SORT_KEYS_RECURSIVE);
	ucl_comments_add(top, spare, "# comment");
	CHECK(ucl_comments_find(top, spare) == NULL);
	CHECK(!ucl_comments_move(top, spare, spare));
	CHECK(spare->ref == 1 && spare->key == NULL);
	ucl_object_unref(spare);
}

static void check_is_no_array(ucl_object_t *top)
{
	ucl_object_t *spare = parse("[1]");
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK_INT(ucl_array_size(top), 0);
	CHECK(ucl_array_head(top) == NULL);
	CHECK(ucl_array_tail(top) == NULL);
	CHECK(ucl_array_find_index(top, 0) == NULL);
	CHECK_INT(ucl_array_index_of(top, spare), UINT_MAX);
	CHECK(!ucl_array_append(top, spare));
	CHECK(!ucl_array_prepend(top, spare));
	CHECK(!ucl_array_merge(top, spare, false));
	CHECK(!ucl_array_merge(spare, top, true));
	CHECK(ucl_array_replace_index(top, spare, 0) == NULL);
	CHECK(ucl_array_delete(top, spare) == NULL);
	CHECK(ucl_array_pop_first(top) == NULL);
	CHECK(ucl_array_pop_last(top) == NULL);
	ucl_object_array_sort(top, ucl_object_compare_qsort);
	CHECK(!ucl_set_include_path(parser, top));
	CHECK_INT(spare->ref, 1);
	CHECK_JSON(spare, "[1]");
	ucl_parser_free(parser);
	ucl_object_unref(spare);
}

TEST(containers_of_the_wrong_type)
{
	ucl_object_t *root = parse("o { a = 1 }; l = [1]; i = 77; f = 0.5; s = text; b = on");
	static const char *const scalars[] = {"i", "f", "s", "b"};

	check_is_no_array(at(root, "o"));
	for (size_t i = 0; i < COUNT(scalars); i++) {
		check_is_no_array(at(root, scalars[i]));
		CHECK(!ucl_object_merge(at(root, scalars[i]), at(root, "o"), true));
	}
	CHECK_JSON(root, "{'o':{'a':1},'l':[1],'i':77,'f':0.500000,'s':'text','b':true}");
	ucl_object_unref(root);
}

/* libucl leaks the comment. */
DIFFERS(keys_in_what_is_no_object)
{
	ucl_object_t *array = parse("[[1], 77, 0.5, text, on]");

	for (unsigned i = 0; i < ucl_array_size(array); i++)
		check_is_no_object((ucl_object_t *) ucl_array_find_index(array, i));
	CHECK_JSON(array, "[[1],77,0.500000,'text',true]");
	ucl_object_unref(array);
}

DIFFERS(null_containers)
{
	check_is_no_object(NULL);
	check_is_no_array(NULL);
	CHECK(!ucl_object_reserve(NULL, 1));
}

DIFFERS(null_keys_and_elements)
{
	ucl_object_t *root = parse("l = [2, 1]"), *array = at(root, "l"), *spare = ucl_object_new();

	CHECK(ucl_object_lookup(root, NULL) == NULL);
	CHECK(ucl_object_lookup_len(root, NULL, 1) == NULL);
	CHECK(ucl_object_lookup_any(root, NULL, NULL) == NULL);
	CHECK(ucl_object_lookup_path(root, NULL) == NULL);
	CHECK(ucl_object_lookup_path_char(root, NULL, '/') == NULL);
	CHECK(!ucl_object_delete_key(root, NULL));
	CHECK(!ucl_object_delete_keyl(root, NULL, 1));
	CHECK(ucl_object_pop_key(root, NULL) == NULL);
	CHECK(ucl_object_pop_keyl(root, NULL, 1) == NULL);
	CHECK(!ucl_object_insert_key(root, NULL, "k", 0, true));
	CHECK(!ucl_object_insert_key(root, spare, NULL, 0, true));
	CHECK(!ucl_object_replace_key(root, NULL, "l", 0, true));
	CHECK(!ucl_object_replace_key(root, spare, NULL, 0, true));
	CHECK(!ucl_object_insert_key_merged(root, NULL, "l", 0, true));
	CHECK(!ucl_object_insert_key_merged(root, spare, NULL, 0, true));
	CHECK(!ucl_object_merge(root, NULL, true));
	CHECK(!ucl_object_merge(NULL, root, true));
	CHECK(!ucl_array_append(array, NULL));
	CHECK(!ucl_array_prepend(array, NULL));
	CHECK(ucl_array_replace_index(array, NULL, 0) == NULL);
	CHECK(ucl_array_delete(array, NULL) == NULL);
	CHECK_INT(ucl_array_index_of(array, NULL), UINT_MAX);
	CHECK(ucl_elt_append(NULL, NULL) == NULL);
	CHECK(ucl_elt_append(spare, NULL) == spare && spare->next == NULL);
	ucl_object_array_sort(array, NULL);
	ucl_comments_add(root, NULL, "# comment");
	ucl_comments_add(root, spare, NULL);
	CHECK(ucl_comments_find(root, NULL) == NULL);
	CHECK(!ucl_comments_move(root, NULL, spare) && !ucl_comments_move(root, spare, NULL));
	CHECK_JSON(root, "{'l':[2,1]}");
	ucl_object_unref(spare);
	ucl_object_unref(root);
}

TEST(null_values_that_libucl_takes_too)
{
	const char *text;
	int64_t integer;
	double real;
	bool truth;
	size_t len;

	ucl_object_unref(NULL);
	ucl_object_set_priority(NULL, 1);
	CHECK(ucl_object_ref(NULL) == NULL);
	CHECK_INT(ucl_object_type(NULL), UCL_NULL);
	CHECK_INT(ucl_object_get_priority(NULL), 0);
	CHECK(ucl_object_toint(NULL) == 0 && !ucl_object_toint_safe(NULL, &integer));
	CHECK(ucl_object_todouble(NULL) == 0 && !ucl_object_todouble_safe(NULL, &real));
	CHECK(!ucl_object_toboolean(NULL) && !ucl_object_toboolean_safe(NULL, &truth));
	CHECK(ucl_object_tostring(NULL) == NULL && !ucl_object_tostring_safe(NULL, &text));
	CHECK(ucl_object_tolstring(NULL, &len) == NULL);
	CHECK(!ucl_object_tolstring_safe(NULL, &text, &len));
	CHECK(ucl_object_key(NULL) == NULL && ucl_object_keyl(NULL, &len) == NULL);
	CHECK(ucl_copy_key_trash(NULL) == NULL && ucl_copy_value_trash(NULL) == NULL);
	CHECK(ucl_object_fromstring(NULL) == NULL && ucl_object_fromlstring(NULL, 3) == NULL);
	CHECK(ucl_object_fromstring_common(NULL, 3, UCL_STRING_PARSE) == NULL);
}

TEST(null_targets)
{
	ucl_object_t *root = parse("n = 1; b = on; s = text");

	CHECK(!ucl_object_toint_safe(at(root, "n"), NULL));
	CHECK(!ucl_object_todouble_safe(at(root, "n"), NULL));
	CHECK(!ucl_object_toboolean_safe(at(root, "b"), NULL));
	CHECK(!ucl_object_tostring_safe(at(root, "s"), NULL));
	CHECK(!ucl_object_tolstring_safe(at(root, "s"), NULL, NULL));
	CHECK(ucl_object_keyl(at(root, "s"), NULL) == NULL);
	ucl_object_unref(root);
}

DIFFERS(null_values)
{
	ucl_object_t *one = ucl_object_fromint(1);
	const ucl_object_t *none = NULL;
	ucl_type_t type;

	CHECK(ucl_object_copy(NULL) == NULL);
	CHECK(ucl_object_tostring_forced(NULL) == NULL);
	CHECK(!ucl_object_string_to_type(NULL, &type));
	CHECK(!ucl_object_string_to_type("array", NULL));
	CHECK_INT(ucl_object_compare(NULL, NULL), 0);
	CHECK(ucl_object_compare(one, NULL) * ucl_object_compare(NULL, one) < 0);
	CHECK_INT(ucl_object_compare_qsort(&none, &none), 0);
	CHECK_INT(ucl_object_compare_qsort(NULL, NULL), 0);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
	ucl_object_free(NULL);
#pragma GCC diagnostic pop
	ucl_object_unref(one);
}

DIFFERS(null_iterators)
{
	ucl_object_t *root = parse("a = 1");
	ucl_object_iter_t cursor = NULL, over_nothing = ucl_object_iterate_new(NULL);

	CHECK(ucl_object_iterate(NULL, &cursor, true) == NULL);
	CHECK(ucl_object_iterate(root, NULL, true) == NULL);
	ucl_object_iterate_end(NULL, &cursor);
	ucl_object_iterate_end(root, NULL);
	CHECK(ucl_object_iterate_safe(over_nothing, true) == NULL);
	CHECK(ucl_object_iterate_safe(NULL, true) == NULL);
	CHECK(ucl_object_iterate_full(NULL, UCL_ITERATE_BOTH) == NULL);
	CHECK(ucl_object_iterate_reset(NULL, root) == NULL);
	CHECK(!ucl_object_iter_chk_excpn(NULL));
	ucl_object_iterate_free(NULL);
	ucl_object_iterate_free(over_nothing);
	ucl_object_unref(root);
}

DIFFERS(a_container_is_not_put_into_itself)
{
	ucl_object_t *object = parse("a = 1"), *array = parse("[1]");

	CHECK(!ucl_object_insert_key(object, object, "self", 0, true));
	CHECK(!ucl_array_append(array, array));
	CHECK_JSON(object, "{'a':1}");
	CHECK_JSON(array, "[1]");
	ucl_object_unref(object);
	ucl_object_unref(array);
}

static bool accept_macro(const unsigned char *data, size_t len, const ucl_object_t *args, void *ud)
{
	(void) data, (void) len, (void) args, (void) ud;
	return true;
}

DIFFERS(null_parser_takes_no_input)
{
	write_file("a.conf", "a = 1");
	const int fd = open("a.conf", O_RDONLY);

	CHECK(!ucl_parser_add_chunk(NULL, BYTES("a = 1")));
	CHECK(!ucl_parser_add_chunk_priority(NULL, BYTES("a = 1"), 1));
	CHECK(!ucl_parser_add_chunk_full(NULL, BYTES("a = 1"), 1, 0, 0));
	CHECK(!ucl_parser_insert_chunk(NULL, BYTES("a = 1")));
	CHECK(!ucl_parser_add_string(NULL, "a = 1", 0));
	CHECK(!ucl_parser_add_string_priority(NULL, NULL, 0, 1));
	CHECK(!ucl_parser_add_file(NULL, "a.conf"));
	CHECK(!ucl_parser_add_file_priority(NULL, "a.conf", 1));
	CHECK(!ucl_parser_add_file_full(NULL, "a.conf", 1, 0, 0));
	CHECK(!ucl_parser_add_fd(NULL, fd));
	CHECK(!ucl_parser_add_fd_priority(NULL, fd, 1));
	CHECK(!ucl_parser_add_fd_full(NULL, fd, 1, 0, 0));
	close(fd);
}

DIFFERS(null_parser_has_no_state)
{
	struct ucl_parser_special_handler special = {0};
	ucl_object_t *paths = parse("[a]");

	CHECK(ucl_parser_get_object(NULL) == NULL);
	CHECK(ucl_parser_get_comments(NULL) == NULL);
	CHECK(ucl_parser_get_current_stack_object(NULL, 0) == NULL);
	CHECK(ucl_parser_get_error(NULL) == NULL && ucl_parser_get_error_code(NULL) == 0);
	CHECK(ucl_parser_get_linenum(NULL) == 0 && ucl_parser_get_column(NULL) == 0);
	CHECK(ucl_parser_get_cur_file(NULL) == NULL);
	CHECK(ucl_parser_chunk_peek(NULL) == 0 && !ucl_parser_chunk_skip(NULL));
	CHECK_INT(ucl_parser_get_default_priority(NULL), -1);
	CHECK(!ucl_parser_set_default_priority(NULL, 1));
	CHECK(!ucl_parser_set_filevars(NULL, "a.conf", false));
	CHECK(!ucl_parser_register_macro(NULL, "m", accept_macro, NULL));
	CHECK(!ucl_parser_register_context_macro(NULL, "m", NULL, NULL));
	CHECK(!ucl_set_include_path(NULL, paths));
	ucl_parser_register_variable(NULL, "A", "b");
	ucl_parser_set_variables_handler(NULL, NULL, NULL);
	ucl_parser_set_include_tracer(NULL, NULL, NULL);
	ucl_parser_add_special_handler(NULL, &special);
	ucl_parser_clear_error(NULL);
	ucl_parser_free(NULL);
	ucl_object_unref(paths);
}

DIFFERS(null_settings_leave_a_parser_usable)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	struct ucl_parser_special_handler blank = {0};

	CHECK(!ucl_parser_register_macro(parser, NULL, accept_macro, NULL));
	CHECK(!ucl_parser_register_macro(parser, "m", NULL, NULL));
	CHECK(!ucl_parser_register_context_macro(parser, "m", NULL, NULL));
	ucl_parser_register_variable(parser, NULL, "b");
	ucl_parser_set_variables_handler(parser, NULL, NULL);
	ucl_parser_set_include_tracer(parser, NULL, NULL);
	ucl_parser_add_special_handler(parser, NULL);
	ucl_parser_add_special_handler(parser, &blank);
	CHECK(add(parser, "a = \"${X}\""));
	CHECK_FINISHED(parser, "{'a':'${X}'}");
}

/* uclicious needs a message after every failure. */
DIFFERS(null_input_leaves_a_message)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(!ucl_parser_add_chunk(parser, NULL, 1));
	CHECK_ERROR_HAS(parser, "invalid chunk added");
	ucl_parser_clear_error(parser);
	CHECK(!ucl_parser_add_string(parser, NULL, 0));
	CHECK_ERROR_HAS(parser, "invalid string added");
	ucl_parser_clear_error(parser);
	CHECK(!ucl_parser_add_file(parser, NULL) && ucl_parser_get_error(parser) != NULL);
	ucl_parser_clear_error(parser);
	CHECK(!ucl_parser_add_fd(parser, -1) && ucl_parser_get_error(parser) != NULL);
	ucl_parser_free(parser);
}

DIFFERS(null_emitters_and_unknown_formats)
{
	ucl_object_t *root = parse("a = 1");
	struct ucl_emitter_functions blank = {0};
	void *text = NULL;
	struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);
	size_t len;

	CHECK(ucl_object_emit(NULL, UCL_EMIT_JSON) == NULL);
	CHECK(ucl_object_emit(root, UCL_EMIT_MAX) == NULL);
	CHECK(ucl_object_emit_len(NULL, UCL_EMIT_JSON, &len) == NULL);
	CHECK(!ucl_object_emit_full(NULL, UCL_EMIT_JSON, memory, NULL));
	CHECK(!ucl_object_emit_full(root, UCL_EMIT_MAX, memory, NULL));
	CHECK(!ucl_object_emit_full(root, UCL_EMIT_JSON, NULL, NULL));
	CHECK(!ucl_object_emit_full(root, UCL_EMIT_JSON, &blank, NULL));
	CHECK(ucl_object_emit_memory_funcs(NULL) == NULL);
	CHECK(ucl_object_emit_file_funcs(NULL) == NULL);
	ucl_object_emit_funcs_free(NULL);
	ucl_object_emit_funcs_free(memory);
	free(text);
	ucl_object_unref(root);
}
