/* Validation while malloc fails. It may give no verdict, but never a wrong one. */
#include "fixture.h"

#include "refusing_malloc.h"

#include <sys/stat.h>

/* Every keyword, each kind of reference, and lists long enough to be hashed. */
static const char every_keyword[] =
	"id = 'folder/top.ucl'; type = [object, array]\n"
	"minProperties = 1; maxProperties = 99; required = [name, list]\n"
	"dependencies { name = [list]; list { required = [name] } }\n"
	"definitions {\n"
	"  'a/b' { minimum = 0; exclusiveMinimum = true; maximum = 99; exclusiveMaximum = true }\n"
	"  named { id = '#half'; multipleOf = 0.5 }\n"
	"  inner { id = 'inner.ucl'; tree { items { '$ref' = '#/tree' } } }\n"
	"}\n"
	"properties {\n"
	"  name { minLength = 1; maxLength = 9; pattern = '^([[:alpha:]]|-){1,9}[[:>:]]$' }\n"
	"  twice { pattern = '^(a+|b)\\1$' }\n"
	"  list {\n"
	"    minItems = 1; maxItems = 99; uniqueItems = true\n"
	"    items { enum = [1, 2, 3, 4, 5, 6, 7, 8, 9, [1], { a = [2] }] }\n"
	"  }\n"
	"  tuple { items = [{ type = integer }, {}]; additionalItems { type = string } }\n"
	"  again {\n"
	"    minValues = 2; maxValues = 9\n"
	"    anyOf = [{ type = string },\n"
	"      { oneOf = [{ maximum = 0 }, { not { type = string } }] }]\n"
	"  }\n"
	"  number { allOf = [{ '$ref' = '#/definitions/a~1b' }, { '$ref' = '#half' }] }\n"
	"  tree { '$ref' = 'inner.ucl#/tree' }\n"
	"}\n"
	"patternProperties { '^x-' { type = boolean } }\n"
	"additionalProperties { '$ref' = 'known#/flag' }\n";

#define DATA_WITH(more)                                                                    \
	"name = abc; twice = aaaa; list = [1, 2, 3, 4, 5, 6, 7, 8, 9, [1], { a = [2] }]\n" \
	"tuple = [1, 2, x]; again = 1; again = 2; number = 1.5; tree = [[[[[[[]]]]]]]\n"   \
	"x-on = true\n" more

/* Parses text in which ' stands for ", and a backslash for itself. */
static ucl_object_t *parse_quoted(const char *text)
{
	char *copy = malloc(2 * strlen(text) + 1), *end = copy;

	for (; *text != '\0'; text++) {
		if (*text == '\\')
			*end++ = '\\';
		*end++ = *text == '\'' ? '"' : *text;
	}
	*end = '\0';
	ucl_object_t *root = parse(copy);
	free(copy);
	return root;
}

/*
 * Validates with each allocation refused in turn, first alone and then with all later ones.
 * The outcome is `code`, or else the report that memory ran out.
 */
static void sweep(const char *schema_text, const char *data_text, enum ucl_schema_error_code code)
{
	ucl_object_t *schema = parse_quoted(schema_text), *data = parse(data_text);
	int reports = 0;

	for (int lasting = 0; lasting < 2; lasting++) {
		for (long nth = 1, refused = 1; refused; nth++) {
			ucl_object_t *known = parse("known { flag { type = boolean } }");
			struct ucl_schema_error error;

			refuse_allocation(nth, lasting);
			const bool valid =
				ucl_object_validate_root_ext(schema, data, schema, known, &error);
			refused = allow_allocations();

			CHECK_INT(valid, error.code == UCL_SCHEMA_OK);
			if (refused && error.code == UCL_SCHEMA_INTERNAL_ERROR) {
				CHECK_STR(error.msg, "cannot allocate memory");
				reports++;
			} else if (!CHECK(error.code == code)) {
				printf("with allocation %ld refused: %s\n", nth, error.msg);
			}
			ucl_object_unref(known);
		}
	}
	CHECK(reports > 0);
	ucl_object_unref(schema);
	ucl_object_unref(data);
}

/* Sweeps a schema that `data_text` satisfies, inside each keyword that inverts a failure. */
static void sweep_negated(const char *schema_text, const char *data_text)
{
	static const char *const around[][2] = {
		{"not { '$ref' = '#/it' }; it {\n", "\n}"},
		{"oneOf = [{}, { '$ref' = '#/it' }]; it {\n", "\n}"},
		{"not { anyOf = [{ '$ref' = '#/it' }, { type = string }] }; it {\n", "\n}"},
	};

	for (size_t i = 0; i < COUNT(around); i++) {
		char *text = repeat(around[i][0], schema_text, 1, around[i][1]);

		sweep(text, data_text, UCL_SCHEMA_CONSTRAINT);
		free(text);
	}
}

DIFFERS(every_keyword_gives_its_verdict_or_none)
{
	sweep(every_keyword, DATA_WITH("other = true"), UCL_SCHEMA_OK);
	sweep(every_keyword, DATA_WITH("other = 1"), UCL_SCHEMA_TYPE_MISMATCH);
}

DIFFERS(a_lack_of_memory_is_no_failure_for_not_to_invert)
{
	sweep_negated(every_keyword, DATA_WITH("other = true"));
}

DIFFERS(a_fault_of_the_schema_is_reported_or_nothing_is)
{
	sweep("not { pattern = '(' }; items { '$ref' = '#' }", "[[], a]", UCL_SCHEMA_CONSTRAINT);
	sweep("items { not { pattern = '(' } }", "[a]", UCL_SCHEMA_INVALID_SCHEMA);
	sweep("not { '$ref' = '#/a' }; a { '$ref' = '#' }", "{}", UCL_SCHEMA_INVALID_SCHEMA);
	sweep("not { '$ref' = '#/a%20b' }", "{}", UCL_SCHEMA_INVALID_SCHEMA);
}

DIFFERS(a_file_that_cannot_be_held_is_not_taken_for_a_missing_one)
{
	char folder[PATH_MAX], text[2 * PATH_MAX];

	CHECK(mkdir("sub", 0700) == 0 && getcwd(folder, sizeof folder) != NULL);
	write_file("sub/first.ucl", "\"$ref\" = \"second.ucl\"");
	write_file("sub/second.ucl", "required = [a]");
	/* This would be the next choice, and lets anything pass. */
	write_file("second.ucl", "{}");
	write_file("broken.ucl", "a = [");

	sweep("'$ref' = 'sub/first.ucl'", "b = 1", UCL_SCHEMA_MISSING_PROPERTY);
	sweep_negated("'$ref' = 'sub/first.ucl'", "a = 1");
	snprintf(text, sizeof text, "'$ref' = 'file://%s/sub/firs%%74.ucl'", folder);
	sweep(text, "b = 1", UCL_SCHEMA_MISSING_PROPERTY);
	sweep("'$ref' = 'broken.ucl'", "{}", UCL_SCHEMA_INVALID_SCHEMA);
	sweep("'$ref' = 'absent.ucl'", "{}", UCL_SCHEMA_INVALID_SCHEMA);
	sweep("'$ref' = 'none://me:secret@host/a'", "{}", UCL_SCHEMA_INVALID_SCHEMA);
}
