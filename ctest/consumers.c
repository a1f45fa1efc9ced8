/* Whole sequences of calls, in the order that real programs make them. */
#include "fixture.h"

static int error_code_of(const char *text)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	add(parser, text);
	const int code = ucl_parser_get_error_code(parser);
	ucl_parser_free(parser);
	return code;
}

/* uclcmd parses a new value, and takes it as a scalar after this one code. */
TEST(a_bare_scalar_that_is_no_json_is_a_syntax_error)
{
	static const char *const scalars[] = {"word", "yes", "10k", "5min", "0x10", "10.0.0.1"};

	for (size_t i = 0; i < COUNT(scalars); i++)
		CHECK_INT(error_code_of(scalars[i]), UCL_ESYNTAX);
	CHECK_INT(error_code_of("[1, 2]"), UCL_EOK);
	CHECK_INT(error_code_of("two words"), UCL_EOK);
}

/* uclicious reads the message after every failure, without looking for NULL. */
TEST(every_refused_input_leaves_a_message)
{
	static const char *const inputs[] = {"a! = 1", "a { b = 1\n", "a = [1}", "a = \"\\u12\"",
		"a = <<EOD\nx\n", "/* a", ".unknown 1\n", ".include \"missing.conf\"\n",
		".inherit \"missing\"\n"};

	for (size_t i = 0; i < COUNT(inputs); i++) {
		struct ucl_parser *parser = ucl_parser_new(0);

		CHECK(!add(parser, inputs[i]));
		const char *error = ucl_parser_get_error(parser);
		if (!CHECK(error != NULL && error[0] != '\0'))
			puts(inputs[i]);
		ucl_parser_free(parser);
	}
}

/* The containers of ucl++.h hold references, so one value may be in many places at once. */
TEST(one_value_is_in_an_array_twice_and_in_an_object)
{
	ucl_object_t *flag = ucl_object_typed_new(UCL_BOOLEAN);
	ucl_object_t *array = ucl_object_typed_new(UCL_ARRAY);
	ucl_object_t *object = ucl_object_typed_new(UCL_OBJECT);

	flag->value.iv = 1;
	CHECK(ucl_array_append(array, ucl_object_ref(flag)));
	CHECK(ucl_array_append(array, ucl_object_ref(flag)));
	put(object, "on", ucl_object_ref(flag));
	CHECK_INT(flag->ref, 4);
	CHECK_JSON(array, "[true,true]");
	ucl_object_unref(array);
	CHECK_JSON(object, "{'on':true}");
	ucl_object_unref(object);
	CHECK_INT(flag->ref, 1);
	ucl_object_unref(flag);
}

/* pkg builds a manifest with keys that it does not copy. These bytes decide a package's checksum. */
TEST(a_manifest_keeps_its_bytes)
{
	ucl_object_t *manifest = ucl_object_typed_new(UCL_OBJECT);
	ucl_object_t *files = ucl_object_typed_new(UCL_OBJECT);
	const struct {
		const char *key;
		ucl_object_t *value;
	} members[] = {
		{"version", ucl_object_fromstring_common("1.10", 0, UCL_STRING_TRIM)},
		{"desc", ucl_object_fromstring_common(" caf\xc3\xa9\t\"a/b\"\n2 ", 0, UCL_STRING_TRIM)},
		{"flatsize", ucl_object_fromint(5000000000)},
		{"vital", ucl_object_frombool(true)},
		{"licenses", ucl_object_typed_new(UCL_ARRAY)},
		{"files", files},
	};

	put(files, "/bin/a b", ucl_object_fromstring("1$00"));
	for (size_t i = 0; i < COUNT(members); i++)
		CHECK(ucl_object_insert_key(manifest, members[i].value, members[i].key, 0, false));
	CHECK_EMITS(manifest, UCL_EMIT_JSON_COMPACT,
		"{\"version\":\"1.10\",\"desc\":\"caf\xc3\xa9\\t\\\"a/b\\\"\\n2\",\"flatsize\":5000000000,"
		"\"vital\":true,\"licenses\":[],\"files\":{\"/bin/a b\":\"1$00\"}}");
	ucl_object_unref(manifest);
}

/* libucl's MessagePack test makes strings of uninitialised memory. Valgrind tells if we look. */
TEST(a_raw_string_is_copied_unread)
{
	char *volatile bytes = malloc(4);
	ucl_object_t *string = ucl_object_fromstring_common(bytes, 4, UCL_STRING_RAW);

	CHECK_INT(ucl_object_type(string), UCL_STRING);
	CHECK_INT(string->len, 4);
	ucl_object_unref(string);
	free(bytes);
}
