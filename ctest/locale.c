/* The host's locale changes no result. */
#include "fixture.h"

#include <locale.h>

static bool enter_german_locale(void)
{
	char here[PATH_MAX];

	/* musl accepts any name, and has no locale with a comma. */
	if (setlocale(LC_ALL, "de_DE.UTF-8") != NULL)
		return strcmp(localeconv()->decimal_point, ",") == 0;
	/* glibc installs few locales, but can compile one. */
	return system("localedef -i de_DE -f ISO-8859-1 ./comma >/dev/null 2>&1") == 0 &&
	       setenv("LOCPATH", getcwd(here, sizeof here), 1) == 0 &&
	       setlocale(LC_ALL, "comma") != NULL;
}

static void check_reading(void)
{
	ucl_object_t *array = parse("[1.5, 2,5, 1.25e1, 0.5s]");
	ucl_object_t *converted = ucl_object_fromstring_common("2.5", 0, UCL_STRING_PARSE);

	CHECK_JSON(array, "[1.500000,2,5,12.500000,0.500000]");
	CHECK(ucl_object_todouble(ucl_array_head(array)) == 1.5);
	CHECK_STR(ucl_object_tostring_forced(ucl_array_head(array)), "1.500000");
	CHECK(ucl_object_todouble(converted) == 2.5);
	ucl_object_unref(converted);
	ucl_object_unref(array);
}

static void check_writing_to_a_file(void)
{
	ucl_object_t *array = parse("[0.25, 3.0, 1234567]");
	FILE *file = fopen("numbers", "w");
	struct ucl_emitter_functions *functions = ucl_object_emit_file_funcs(file);

	CHECK(ucl_object_emit_full(array, UCL_EMIT_JSON_COMPACT, functions, NULL));
	ucl_object_emit_funcs_free(functions);
	fclose(file);
	char *text = read_file("numbers");
	CHECK_STR(text, "[0.250000,3.0,1234567]");
	free(text);
	ucl_object_unref(array);
}

static void check_validating(void)
{
	ucl_object_t *schema = parse("maximum = 1.5"), *data = ucl_object_fromdouble(1.75);
	struct ucl_schema_error error;

	CHECK(!ucl_object_validate(schema, data, &error) && strstr(error.msg, "1.75") != NULL);
	ucl_object_unref(schema);
	ucl_object_unref(data);
}

static void check_lowering_keys(void)
{
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_KEY_LOWERCASE);

	/* In Latin-1, the first byte of this UTF-8 letter is a capital. */
	CHECK(add(parser, "A\xc3\xa4 = 1"));
	CHECK_FINISHED(parser, "{'a\xc3\xa4':1}");
}

/* libucl uses strtod, printf and tolower. */
DIFFERS(a_decimal_comma_changes_nothing)
{
	NEEDS(enter_german_locale(), "the de_DE locale, or localedef and its sources");
	CHECK_STR(localeconv()->decimal_point, ",");
	check_reading();
	check_writing_to_a_file();
	check_validating();
	check_lowering_keys();
}
