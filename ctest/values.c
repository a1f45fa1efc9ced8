/* Making scalars and reading them back. */
#include "fixture.h"

TEST(a_new_object_is_a_lone_null)
{
	ucl_object_t *obj = ucl_object_new();

	CHECK_INT(ucl_object_type(obj), UCL_NULL);
	CHECK(obj->key == NULL && obj->next == NULL && obj->prev == obj);
	CHECK(obj->ref == 1 && obj->len == 0 && obj->keylen == 0 && obj->flags == 0);
	ucl_object_unref(obj);
}

TEST(a_typed_object_starts_empty)
{
	static const char *const json[] = {
		"{}", "[]", "0", "0.0", "''", "false", "0.0", "''", "null"};

	for (ucl_type_t type = UCL_OBJECT; type <= UCL_NULL; type++) {
		ucl_object_t *obj = ucl_object_typed_new(type);

		CHECK_INT(ucl_object_type(obj), type);
		CHECK_JSON(obj, json[type]);
		ucl_object_unref(obj);
	}
}

TEST(an_unknown_type_gives_a_null)
{
	ucl_object_t *obj = ucl_object_typed_new(99);

	CHECK(obj != NULL && obj->type == UCL_NULL);
	ucl_object_unref(obj);
}

TEST(the_priority_is_the_top_four_bits_of_the_flags)
{
	ucl_object_t *obj = ucl_object_new_full(UCL_INT, 7);

	CHECK_INT(ucl_object_get_priority(obj), 7);
	obj->flags |= UCL_OBJECT_SQUOTED;
	ucl_object_set_priority(obj, 16 + 3);
	CHECK_INT(obj->flags, 3 << 12 | UCL_OBJECT_SQUOTED);
	ucl_object_unref(obj);
}

TEST(numbers_convert_to_each_other)
{
	ucl_object_t *integer = ucl_object_fromint(INT64_MIN);
	ucl_object_t *real = ucl_object_fromdouble(-2.75);
	ucl_object_t *root = parse("t = 1.5min");
	int64_t i = 0;
	double d = 0;

	CHECK_INT(ucl_object_toint(integer), INT64_MIN);
	CHECK(ucl_object_todouble(integer) == -0x1p63);
	CHECK(ucl_object_toint_safe(real, &i) && i == -2);
	CHECK(ucl_object_todouble_safe(real, &d) && d == -2.75);
	CHECK_INT(ucl_object_type(at(root, "t")), UCL_TIME);
	CHECK_INT(ucl_object_toint(at(root, "t")), 90);
	ucl_object_unref(integer);
	ucl_object_unref(real);
	ucl_object_unref(root);
}

TEST(booleans_read_back)
{
	ucl_object_t *yes = ucl_object_frombool(true), *no = ucl_object_frombool(false);
	bool truth = true;

	CHECK(ucl_object_toboolean(yes) && !ucl_object_toboolean(no));
	CHECK(ucl_object_toboolean_safe(no, &truth) && !truth);
	CHECK_INT(yes->value.iv, 1);
	ucl_object_unref(yes);
	ucl_object_unref(no);
}

TEST(a_mismatch_leaves_the_target_alone)
{
	ucl_object_t *root = parse("s = \"1\"; n = 1; b = true");
	const char *text = "kept";
	int64_t i = 7;
	double d = 7;
	bool truth = false;
	size_t len = 7;

	CHECK(!ucl_object_toint_safe(at(root, "s"), &i) && i == 7);
	CHECK(!ucl_object_todouble_safe(at(root, "b"), &d) && d == 7);
	CHECK(!ucl_object_toboolean_safe(at(root, "n"), &truth) && !truth);
	CHECK(!ucl_object_tostring_safe(at(root, "n"), &text));
	CHECK(!ucl_object_tolstring_safe(root, &text, &len) && len == 7);
	CHECK_STR(text, "kept");
	CHECK(ucl_object_tostring(at(root, "n")) == NULL);
	CHECK_INT(ucl_object_toint(at(root, "b")), 0);
	ucl_object_unref(root);
}

TEST(a_string_is_copied_and_may_hold_nul)
{
	char source[] = "ab\0cd";
	ucl_object_t *whole = ucl_object_fromlstring(source, 5);
	ucl_object_t *measured = ucl_object_fromlstring(source, 0);
	const char *text = NULL;
	size_t len = 0;

	source[0] = 'X';
	CHECK(memcmp(ucl_object_tolstring(whole, &len), "ab\0cd", 6) == 0 && len == 5);
	CHECK(ucl_object_tolstring_safe(measured, &text, &len) && len == 2);
	CHECK(text == measured->value.sv && ucl_object_tolstring(measured, NULL) == text);
	CHECK(ucl_object_tostring_safe(measured, &text));
	CHECK_STR(text, "ab");
	ucl_object_unref(whole);
	ucl_object_unref(measured);
}

TEST(string_flags_transform_the_text)
{
	static const struct {
		const char *text;
		enum ucl_string_flags flags;
		ucl_type_t type;
		const char *result;
	} cases[] = {
		{" 1 ", UCL_STRING_RAW, UCL_STRING, " 1 "},
		{" \ta b\r\n", UCL_STRING_TRIM, UCL_STRING, "a b"},
		{"   ", UCL_STRING_TRIM, UCL_STRING, ""},
		{"a\"\n\\\v", UCL_STRING_ESCAPE, UCL_STRING, "a\\\"\\n\\\\\\u000B"},
		{"Off", UCL_STRING_PARSE_BOOLEAN, UCL_BOOLEAN, "false"},
		{"2", UCL_STRING_PARSE_BOOLEAN, UCL_STRING, "2"},
		{"on", UCL_STRING_PARSE_NUMBER, UCL_STRING, "on"},
		{"2k", UCL_STRING_PARSE_INT, UCL_INT, "2000"},
		{"2k", UCL_STRING_PARSE_INT | UCL_STRING_PARSE_BYTES, UCL_INT, "2048"},
		{"2.5", UCL_STRING_PARSE_INT, UCL_STRING, "2.5"},
		{"2.5", UCL_STRING_PARSE_DOUBLE, UCL_FLOAT, "2.500000"},
		{"2min", UCL_STRING_PARSE_DOUBLE, UCL_STRING, "2min"},
		{"2min", UCL_STRING_PARSE, UCL_TIME, "120.0"},
		{" 0x10 ", UCL_STRING_PARSE | UCL_STRING_TRIM, UCL_INT, "16"},
		{"12 monkeys", UCL_STRING_PARSE, UCL_STRING, "12 monkeys"},
	};

	for (size_t i = 0; i < COUNT(cases); i++) {
		ucl_object_t *obj = ucl_object_fromstring_common(cases[i].text, 0, cases[i].flags);
		ucl_object_t *expected = ucl_object_fromstring(cases[i].result);

		CHECK_INT(ucl_object_type(obj), cases[i].type);
		if (cases[i].type == UCL_STRING)
			CHECK_INT(ucl_object_compare(obj, expected), 0);
		else
			CHECK_JSON(obj, cases[i].result);
		ucl_object_unref(expected);
		ucl_object_unref(obj);
	}
}

TEST(forced_text_belongs_to_the_object)
{
	ucl_object_t *root = parse("i = -3; f = 0.5; b = no; n = null; s = x; o {}; a []");
	const char *first = ucl_object_tostring_forced(at(root, "i"));

	CHECK_STR(ucl_object_tostring_forced(at(root, "f")), "0.500000");
	CHECK_STR(ucl_object_tostring_forced(at(root, "b")), "false");
	CHECK_STR(ucl_object_tostring_forced(at(root, "n")), "null");
	CHECK_STR(ucl_object_tostring_forced(at(root, "s")), "x");
	CHECK_STR(ucl_object_tostring_forced(at(root, "o")), "object");
	CHECK_STR(ucl_object_tostring_forced(at(root, "a")), "array");
	CHECK_STR(first, "-3");
	CHECK(ucl_object_tostring_forced(at(root, "i")) == first);
	CHECK(ucl_copy_value_trash(at(root, "i")) == first);
	CHECK_STR(ucl_copy_value_trash(at(root, "s")), "x");
	ucl_object_unref(root);
}

/* libucl stores the text's length in `len`, which is the container's size. */
DIFFERS(forcing_a_container_keeps_its_size)
{
	ucl_object_t *array = parse("[1]");

	CHECK_STR(ucl_object_tostring_forced(array), "array");
	CHECK_INT(array->len, 1);
	ucl_object_unref(array);
}

TEST(a_key_is_terminated_on_request)
{
	ucl_object_t *object = ucl_object_typed_new(UCL_OBJECT), *value = ucl_object_new();
	size_t len = 9;

	CHECK(ucl_object_key(value) == NULL);
	CHECK(ucl_object_keyl(value, &len) == NULL && len == 0);
	CHECK(ucl_object_insert_key(object, value, "name-and-more", 4, false));
	CHECK(strncmp(ucl_object_keyl(value, &len), "name", 4) == 0 && len == 4);
	CHECK_STR(ucl_object_key(value), "name");
	CHECK(ucl_copy_key_trash(value) == ucl_object_key(value));
	CHECK(ucl_object_lookup(object, "name") == value);
	ucl_object_unref(object);
}

TEST(types_have_names)
{
	static const char *const names[] = {"object", "array", "integer", "number", "string",
		"boolean", "number", "userdata", "null"};
	ucl_type_t found;

	for (ucl_type_t type = UCL_OBJECT; type <= UCL_NULL; type++) {
		CHECK_STR(ucl_object_type_to_string(type), names[type]);
		CHECK(ucl_object_string_to_type(names[type], &found));
		CHECK_INT(found, type == UCL_TIME ? UCL_FLOAT : type);
	}
	CHECK_STR(ucl_object_type_to_string(99), "unknown");
	CHECK(ucl_object_string_to_type("ARRAY", &found) && found == UCL_ARRAY);
	CHECK(!ucl_object_string_to_type("time", &found) && found == UCL_ARRAY);
}
