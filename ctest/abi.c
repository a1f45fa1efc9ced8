/* What compiled programs have baked in: layouts, constants and older names. */
#include "fixture.h"

#define IS(expression, value) _Static_assert((expression) == (value), #expression)
#define FIELD(type, field, offset, size) \
	IS(offsetof(type, field), offset); \
	IS(sizeof(((type *) 0)->field), size)

#if UINTPTR_MAX == UINT64_MAX
IS(sizeof(ucl_object_t), 64);
FIELD(ucl_object_t, value, 0, 8);
FIELD(ucl_object_t, key, 8, 8);
FIELD(ucl_object_t, next, 16, 8);
FIELD(ucl_object_t, prev, 24, 8);
FIELD(ucl_object_t, keylen, 32, 4);
FIELD(ucl_object_t, len, 36, 4);
FIELD(ucl_object_t, ref, 40, 4);
FIELD(ucl_object_t, flags, 44, 2);
FIELD(ucl_object_t, type, 46, 2);
FIELD(ucl_object_t, trash_stack, 48, 16);

IS(sizeof(struct ucl_parser_special_handler), 56);
FIELD(struct ucl_parser_special_handler, magic, 0, 8);
FIELD(struct ucl_parser_special_handler, magic_len, 8, 8);
FIELD(struct ucl_parser_special_handler, flags, 16, 4);
FIELD(struct ucl_parser_special_handler, handler, 24, 8);
FIELD(struct ucl_parser_special_handler, free_function, 32, 8);
FIELD(struct ucl_parser_special_handler, user_data, 40, 8);
FIELD(struct ucl_parser_special_handler, next, 48, 8);

IS(sizeof(struct ucl_emitter_functions), 48);
FIELD(struct ucl_emitter_functions, ucl_emitter_append_character, 0, 8);
FIELD(struct ucl_emitter_functions, ucl_emitter_append_len, 8, 8);
FIELD(struct ucl_emitter_functions, ucl_emitter_append_int, 16, 8);
FIELD(struct ucl_emitter_functions, ucl_emitter_append_double, 24, 8);
FIELD(struct ucl_emitter_functions, ucl_emitter_free_func, 32, 8);
FIELD(struct ucl_emitter_functions, ud, 40, 8);

IS(sizeof(struct ucl_emitter_operations), 40);
FIELD(struct ucl_emitter_operations, ucl_emitter_write_elt, 0, 8);
FIELD(struct ucl_emitter_operations, ucl_emitter_start_object, 8, 8);
FIELD(struct ucl_emitter_operations, ucl_emitter_end_object, 16, 8);
FIELD(struct ucl_emitter_operations, ucl_emitter_start_array, 24, 8);
FIELD(struct ucl_emitter_operations, ucl_emitter_end_array, 32, 8);

IS(sizeof(struct ucl_emitter_context), 56);
FIELD(struct ucl_emitter_context, name, 0, 8);
FIELD(struct ucl_emitter_context, id, 8, 4);
FIELD(struct ucl_emitter_context, func, 16, 8);
FIELD(struct ucl_emitter_context, ops, 24, 8);
FIELD(struct ucl_emitter_context, indent, 32, 4);
FIELD(struct ucl_emitter_context, top, 40, 8);
FIELD(struct ucl_emitter_context, comments, 48, 8);

IS(sizeof(struct ucl_schema_error), 144);
FIELD(struct ucl_schema_error, code, 0, 4);
FIELD(struct ucl_schema_error, msg, 4, 128);
FIELD(struct ucl_schema_error, obj, 136, 8);
#endif

IS(UCL_OBJECT, 0);
IS(UCL_ARRAY, 1);
IS(UCL_INT, 2);
IS(UCL_FLOAT, 3);
IS(UCL_STRING, 4);
IS(UCL_BOOLEAN, 5);
IS(UCL_TIME, 6);
IS(UCL_USERDATA, 7);
IS(UCL_NULL, 8);

IS(UCL_EOK, 0);
IS(UCL_ESYNTAX, 1);
IS(UCL_EIO, 2);
IS(UCL_ESTATE, 3);
IS(UCL_ENESTED, 4);
IS(UCL_EUNPAIRED, 5);
IS(UCL_EMACRO, 6);
IS(UCL_EINTERNAL, 7);
IS(UCL_ESSL, 8);
IS(UCL_EMERGE, 9);
IS(UCL_ELIMIT, 10);

IS(UCL_EMIT_JSON, 0);
IS(UCL_EMIT_JSON_COMPACT, 1);
IS(UCL_EMIT_CONFIG, 2);
IS(UCL_EMIT_YAML, 3);
IS(UCL_EMIT_MSGPACK, 4);
IS(UCL_EMIT_CBOR, 5);
IS(UCL_EMIT_MAX, 6);

IS(UCL_DUPLICATE_APPEND, 0);
IS(UCL_DUPLICATE_MERGE, 1);
IS(UCL_DUPLICATE_REWRITE, 2);
IS(UCL_DUPLICATE_ERROR, 3);

IS(UCL_PARSE_UCL, 0);
IS(UCL_PARSE_MSGPACK, 1);
IS(UCL_PARSE_CSEXP, 2);
IS(UCL_PARSE_AUTO, 3);
IS(UCL_PARSE_CBOR, 4);

IS(UCL_SCHEMA_OK, 0);
IS(UCL_SCHEMA_TYPE_MISMATCH, 1);
IS(UCL_SCHEMA_INVALID_SCHEMA, 2);
IS(UCL_SCHEMA_MISSING_PROPERTY, 3);
IS(UCL_SCHEMA_CONSTRAINT, 4);
IS(UCL_SCHEMA_MISSING_DEPENDENCY, 5);
IS(UCL_SCHEMA_EXTERNAL_REF_MISSING, 6);
IS(UCL_SCHEMA_EXTERNAL_REF_INVALID, 7);
IS(UCL_SCHEMA_INTERNAL_ERROR, 8);
IS(UCL_SCHEMA_UNKNOWN, 9);

IS(UCL_PARSER_DEFAULT, 0);
IS(UCL_PARSER_KEY_LOWERCASE, 1);
IS(UCL_PARSER_ZEROCOPY, 2);
IS(UCL_PARSER_NO_TIME, 4);
IS(UCL_PARSER_NO_IMPLICIT_ARRAYS, 8);
IS(UCL_PARSER_SAVE_COMMENTS, 16);
IS(UCL_PARSER_DISABLE_MACRO, 32);
IS(UCL_PARSER_NO_FILEVARS, 64);
IS(UCL_PARSER_SAFE_FLAGS, 108);

IS(sizeof(struct ucl_parser_limits), 40);
IS(offsetof(struct ucl_parser_limits, max_nodes), 8);
IS(offsetof(struct ucl_parser_limits, max_alloc), 16);
IS(offsetof(struct ucl_parser_limits, max_key_length), 24);
IS(offsetof(struct ucl_parser_limits, max_string_length), 32);

/* Programs written for libucl 0.9.4 pass a pointer to an iterator. */
IS(sizeof ucl_object_iter_chk_excpn((ucl_object_iter_t *) NULL), sizeof(bool));
IS(sizeof ucl_object_iter_chk_excpn((ucl_object_iter_t) NULL), sizeof(bool));

IS(UCL_STRING_RAW, 0);
IS(UCL_STRING_ESCAPE, 1);
IS(UCL_STRING_TRIM, 2);
IS(UCL_STRING_PARSE_BOOLEAN, 4);
IS(UCL_STRING_PARSE_INT, 8);
IS(UCL_STRING_PARSE_DOUBLE, 16);
IS(UCL_STRING_PARSE_TIME, 32);
IS(UCL_STRING_PARSE_NUMBER, 56);
IS(UCL_STRING_PARSE, 60);
IS(UCL_STRING_PARSE_BYTES, 64);

IS(UCL_OBJECT_ALLOCATED_KEY, 1);
IS(UCL_OBJECT_ALLOCATED_VALUE, 2);
IS(UCL_OBJECT_NEED_KEY_ESCAPE, 4);
IS(UCL_OBJECT_EPHEMERAL, 8);
IS(UCL_OBJECT_MULTILINE, 16);
IS(UCL_OBJECT_MULTIVALUE, 32);
IS(UCL_OBJECT_INHERITED, 64);
IS(UCL_OBJECT_BINARY, 128);
IS(UCL_OBJECT_SQUOTED, 256);

IS(UCL_SORT_KEYS_DEFAULT, 0);
IS(UCL_SORT_KEYS_ICASE, 1);
IS(UCL_SORT_KEYS_RECURSIVE, 2);
IS(UCL_ITERATE_EXPLICIT, 1);
IS(UCL_ITERATE_IMPLICIT, 2);
IS(UCL_ITERATE_BOTH, 3);
IS(UCL_SPECIAL_HANDLER_DEFAULT, 0);
IS(UCL_SPECIAL_HANDLER_PREPROCESS_ALL, 1);
IS(UCL_PRIORITY_MIN, 0);
IS(UCL_PRIORITY_MAX, 15);

/* Compiled Lua bindings read the tree from here, without a call. */
static const ucl_object_t *top_obj(const struct ucl_parser *parser)
{
	const ucl_object_t *top;

	memcpy(&top, (const char *) parser + 24, sizeof top);
	return top;
}

TEST(the_tree_is_at_offset_24_of_the_parser)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(top_obj(parser) == NULL);
	CHECK(add(parser, "a = 1\n"));
	CHECK_JSON(top_obj(parser), "{'a':1}");
	CHECK(add(parser, "b = 2\n"));
	ucl_object_t *root = ucl_parser_get_object(parser);
	CHECK(top_obj(parser) == root);
	ucl_object_unref(root);
	ucl_parser_free(parser);
}

TEST(older_names_reach_the_same_calls)
{
	ucl_object_t *root = parse("n = 2; s = text; b = on; o { p = 5 }");
	const ucl_object_t *n = ucl_object_find_key(root, "n");
	const ucl_object_t *s = ucl_obj_get_key(root, "s");
	const ucl_object_t *b = ucl_obj_get_keyl(root, "bb", 1);
	ucl_object_iter_t it = NULL;
	const char *text;
	int64_t integer;
	double real;
	bool truth;
	size_t len;

	CHECK(ucl_object_find_keyl(root, "nn", 1) == n);
	CHECK(ucl_object_find_any_key(root, "x", "n", NULL) == n);
	CHECK_INT(ucl_obj_toint(ucl_lookup_path(root, "o.p")), 5);
	CHECK(ucl_obj_todouble(ucl_lookup_path_char(root, "o/p", '/')) == 5.0);
	CHECK(ucl_obj_toint_safe(n, &integer) && ucl_obj_todouble_safe(n, &real));
	CHECK(ucl_obj_toboolean(b) && ucl_obj_toboolean_safe(b, &truth));
	CHECK(ucl_obj_tostring_safe(s, &text) && ucl_obj_tolstring_safe(s, &text, &len));
	CHECK(ucl_obj_tostring(s) == ucl_obj_tolstring(s, &len));
	CHECK(ucl_iterate_object(root, &it, true) == n);
	ucl_iterate_object_end(root, &it);
	CHECK(ucl_obj_ref(root) == root);
	ucl_obj_unref(root);
	ucl_obj_unref(root);
}

TEST(the_allocation_macros_are_libc)
{
	char *text = UCL_STRDUP("ab");

	text = UCL_REALLOC(text, 4);
	CHECK_STR(strcat(text, "c"), "abc");
	UCL_FREE(4, text);
}
