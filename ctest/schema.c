/* The validation calls and the error that they fill. */
#include "fixture.h"

#include <ucl_ext.h>

/* Checks that `data` fails with `code` at `path`, or at its root if that is NULL. */
static void check_fails(const char *schema_text, const char *data_text,
	enum ucl_schema_error_code code, const char *path)
{
	ucl_object_t *schema = parse(schema_text), *data = parse(data_text);
	struct ucl_schema_error error;

	memset(&error, 0xff, sizeof error);
	CHECK(!ucl_object_validate(schema, data, &error));
	CHECK_INT(error.code, code);
	CHECK(error.msg[0] != '\0' && memchr(error.msg, '\0', sizeof error.msg) != NULL);
	CHECK(error.obj == (path != NULL ? at(data, path) : data));
	CHECK(!ucl_object_validate(schema, data, NULL));
	ucl_object_unref(schema);
	ucl_object_unref(data);
}

TEST(good_data_passes)
{
	ucl_object_t *schema = parse("type = object; required = [port]\n"
				     "properties { port { type = integer; maximum = 65535 } }");
	ucl_object_t *data = parse("port = 80");
	struct ucl_schema_error error;

	CHECK(ucl_object_validate(schema, data, &error));
	CHECK(ucl_object_validate(schema, data, NULL));
	ucl_object_unref(schema);
	ucl_object_unref(data);
}

TEST(a_failure_names_its_kind_and_its_value)
{
	check_fails("properties { a { type = string } }", "a = 1", UCL_SCHEMA_TYPE_MISMATCH, "a");
	check_fails("required = [a]", "b = 1", UCL_SCHEMA_MISSING_PROPERTY, NULL);
	check_fails("items { maximum = 5 }", "[1, 9]", UCL_SCHEMA_CONSTRAINT, "1");
	check_fails("properties { a { minValues = 2 } }", "a = 1", UCL_SCHEMA_CONSTRAINT, "a");
}

/* libucl 0.9.4 leaves the error as it was, and the Python binding then decodes garbage. */
DIFFERS(not_and_one_of_fill_the_error)
{
	check_fails("not { type = object }", "a = 1", UCL_SCHEMA_CONSTRAINT, NULL);
	check_fails("oneOf = [{}, {}]", "a = 1", UCL_SCHEMA_CONSTRAINT, NULL);
}

/* New in libucl 0.10.0. */
DIFFERS(success_clears_the_error)
{
	ucl_object_t *schema = parse("not { type = array }");
	struct ucl_schema_error error;

	memset(&error, 0xff, sizeof error);
	CHECK(ucl_object_validate(schema, schema, &error));
	CHECK(error.code == UCL_SCHEMA_OK && error.msg[0] == '\0' && error.obj == NULL);
	ucl_object_unref(schema);
}

/* New in libucl 0.10.0. */
DIFFERS(a_fault_of_the_schema_names_its_part)
{
	static const char *const faults[][2] = {
		{"not { anyOf = [] }", "not.anyOf"},
		{"type = [object, 1]", "type.1"},
		{"required = [1]", "required.0"},
		{"not { \"$ref\" = \"#\" }", "not.$ref"},
	};

	for (size_t i = 0; i < COUNT(faults); i++) {
		ucl_object_t *schema = parse(faults[i][0]);
		struct ucl_schema_error error;

		CHECK(!ucl_object_validate(schema, schema, &error));
		CHECK_INT(error.code, UCL_SCHEMA_INVALID_SCHEMA);
		CHECK(error.obj == at(schema, faults[i][1]));
		ucl_object_unref(schema);
	}
}

TEST(a_long_message_is_cut_to_fit)
{
	char *text = repeat("required = [", "k", 300, "]");
	ucl_object_t *schema = parse(text), *data = parse("a = 1");
	struct ucl_schema_error error;

	CHECK(!ucl_object_validate(schema, data, &error));
	CHECK_INT(strlen(error.msg), sizeof error.msg - 1);
	CHECK(error.obj == data);
	ucl_object_unref(schema);
	ucl_object_unref(data);
	free(text);
}

TEST(references_start_from_the_given_root)
{
	ucl_object_t *root = parse("small { maximum = 5 }\nuse { \"$ref\" = \"#/small\" }");
	ucl_object_t *data = parse("[1, 9]");
	struct ucl_schema_error error;

	CHECK(ucl_object_validate_root(at(root, "use"), at(data, "0"), root, &error));
	CHECK(!ucl_object_validate_root(at(root, "use"), at(data, "1"), root, &error));
	CHECK_INT(error.code, UCL_SCHEMA_CONSTRAINT);
	CHECK(!ucl_object_validate(at(root, "use"), at(data, "0"), &error));
	CHECK_INT(error.code, UCL_SCHEMA_INVALID_SCHEMA);
	ucl_object_unref(root);
	ucl_object_unref(data);
}

TEST(other_schemas_come_from_ext_refs)
{
	ucl_object_t *schema = parse("\"$ref\" = \"limits#/small\""), *data = parse("[1, 9]");
	ucl_object_t *others = parse("limits { small { maximum = 5 } }");
	struct ucl_schema_error error;

	CHECK(ucl_object_validate_root_ext(schema, at(data, "0"), schema, others, &error));
	CHECK(!ucl_object_validate_root_ext(schema, at(data, "1"), schema, others, &error));
	CHECK(error.code == UCL_SCHEMA_CONSTRAINT && error.obj == at(data, "1"));
	ucl_object_unref(schema);
	ucl_object_unref(data);
	ucl_object_unref(others);
}

/* libucl 0.9.4 crashes on a reference to a file. */
DIFFERS(a_loaded_schema_is_kept_in_ext_refs)
{
	ucl_object_t *schema = parse("\"$ref\" = \"limits.ucl#/small\"");
	ucl_object_t *others = ucl_object_typed_new(UCL_OBJECT), *one = ucl_object_fromint(1);
	char path[PATH_MAX];

	write_file("limits.ucl", "small { maximum = 5 }");
	CHECK(ucl_object_validate_root_ext(schema, one, schema, others, NULL));
	CHECK(realpath("limits.ucl", path) != NULL);
	CHECK_JSON(ucl_object_lookup(others, path), "{'small':{'maximum':5}}");
	CHECK(unlink("limits.ucl") == 0);
	CHECK(ucl_object_validate_root_ext(schema, one, schema, others, NULL));
	ucl_object_unref(schema);
	ucl_object_unref(others);
	ucl_object_unref(one);
}

DIFFERS(the_error_never_points_into_a_schema_that_is_gone)
{
	ucl_object_t *schema = parse("\"$ref\" = \"broken.ucl\""), *one = ucl_object_fromint(1);
	ucl_object_t *others = ucl_object_typed_new(UCL_OBJECT);
	struct ucl_schema_error error;

	write_file("broken.ucl", "type = text");
	CHECK(!ucl_object_validate(schema, one, &error));
	CHECK_INT(error.code, UCL_SCHEMA_INVALID_SCHEMA);
	CHECK(error.obj == schema);
	CHECK(!ucl_object_validate_root_ext(schema, one, schema, others, &error));
	CHECK_STR(ucl_object_key(error.obj), "type");
	ucl_object_unref(schema);
	ucl_object_unref(others);
	ucl_object_unref(one);
}

DIFFERS(null_or_a_scalar_is_no_schema)
{
	ucl_object_t *schema = parse("{}"), *one = ucl_object_fromint(1);
	struct ucl_schema_error error = {0};

	CHECK(!ucl_object_validate(one, one, &error) && error.code == UCL_SCHEMA_INVALID_SCHEMA);
	error.code = UCL_SCHEMA_OK;
	CHECK(!ucl_object_validate(NULL, one, &error) && error.code != UCL_SCHEMA_OK);
	error.code = UCL_SCHEMA_OK;
	CHECK(!ucl_object_validate(schema, NULL, &error) && error.code != UCL_SCHEMA_OK);
	CHECK(!ucl_object_validate_root(NULL, NULL, NULL, NULL));
	CHECK(!ucl_object_validate_root_ext(NULL, NULL, NULL, NULL, NULL));
	CHECK(ucl_object_validate_root_ext(schema, one, NULL, one, NULL));
	ucl_object_unref(schema);
	ucl_object_unref(one);
}

DIFFERS(an_untrusted_schema_reaches_ext_refs_and_no_file)
{
	ucl_object_t *schema = parse("\"$ref\" = \"any.ucl\""), *one = ucl_object_fromint(1);
	ucl_object_t *others = parse("any.ucl {}");
	struct ucl_schema_error error;

	write_file("any.ucl", "{}");
	CHECK(ucl_object_validate(schema, one, &error));
	CHECK(!ucl_object_validate_untrusted(schema, one, NULL, NULL, 0, &error));
	CHECK_INT(error.code, UCL_SCHEMA_INVALID_SCHEMA);
	CHECK_STR(error.msg, "an untrusted schema cannot fetch reference any.ucl");
	CHECK(ucl_object_validate_untrusted(schema, one, NULL, others, 0, &error));
	ucl_object_unref(schema);
	ucl_object_unref(others);
	ucl_object_unref(one);
}

DIFFERS(a_work_limit_leaves_no_verdict)
{
	ucl_object_t *schema = parse("allOf = [{}, {}, {}, {}]"), *one = ucl_object_fromint(1);
	struct ucl_schema_error error;

	CHECK(ucl_object_validate_untrusted(schema, one, NULL, NULL, 1000, &error));
	CHECK(!ucl_object_validate_untrusted(schema, one, NULL, NULL, 10, &error));
	CHECK_INT(error.code, UCL_SCHEMA_INTERNAL_ERROR);
	CHECK_STR(error.msg, "schema work limit is reached: 10 steps");
	ucl_object_unref(schema);
	ucl_object_unref(one);
}
