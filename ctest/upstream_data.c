/* The data of libucl's own test suite, in ../shared/corpus/upstream. */
#include "fixture.h"

#include <glob.h>

static void for_each_file(const char *pattern, void (*test)(const char *path))
{
	glob_t found;

	if (!CHECK(glob(corpus(pattern), 0, NULL, &found) == 0))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const int before = failures;

		test(found.gl_pathv[i]);
		if (failures != before)
			printf("in %s\n", found.gl_pathv[i]);
	}
	globfree(&found);
}

/* The suite's results end with one more newline than the emitter writes. */
static void check_is_result(const void *got, char *result)
{
	if (CHECK(result != NULL && result[0] != '\0')) {
		result[strlen(result) - 1] = '\0';
		CHECK_STR(got, result);
	}
	free(result);
}

static ucl_object_t *load_basic(const char *path)
{
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_KEY_LOWERCASE);

	ucl_parser_register_variable(parser, "ABI", "unknown");
	CHECK(ucl_parser_add_file(parser, path));
	return finish(parser);
}

/* Writes a tree in `format`, releases it, and reads that back. */
static ucl_object_t *round_trip(ucl_object_t *tree, enum ucl_emitter format)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	size_t len = 0;
	unsigned char *bytes = ucl_object_emit_len(tree, format, &len);

	ucl_object_unref(tree);
	CHECK(ucl_parser_add_chunk_full(parser, bytes, len, 0, UCL_DUPLICATE_APPEND,
		format == UCL_EMIT_MSGPACK ? UCL_PARSE_MSGPACK : UCL_PARSE_UCL));
	free(bytes);
	return finish(parser);
}

static void check_basic_result(const char *path)
{
	ucl_object_t *tree = round_trip(load_basic(path), UCL_EMIT_CONFIG);
	unsigned char *text = ucl_object_emit(tree, UCL_EMIT_CONFIG);
	char result[PATH_MAX];

	snprintf(result, sizeof result, "%.*s.res", (int) (strlen(path) - strlen(".in")), path);
	/* A few inputs have no result, and need only read back. */
	if (access(result, F_OK) == 0)
		check_is_result(text, read_file(result));
	free(text);
	ucl_object_unref(tree);
}

/* libucl fails one of them, without a message, at a `.try_include` of a missing file. */
DIFFERS(basic_inputs_give_their_results)
{
	NEEDS_CORPUS();
	for_each_file("upstream/basic/*.in", check_basic_result);
}

static void check_formats_agree(const char *path)
{
	static const enum ucl_emitter formats[] = {UCL_EMIT_JSON, UCL_EMIT_YAML, UCL_EMIT_MSGPACK};
	ucl_object_t *tree = load_basic(path);
	char *json = (char *) ucl_object_emit(tree, UCL_EMIT_JSON_COMPACT);

	for (size_t i = 0; i < COUNT(formats); i++) {
		ucl_object_t *again = round_trip(ucl_object_copy(tree), formats[i]);

		CHECK_EMITS(again, UCL_EMIT_JSON_COMPACT, json);
		ucl_object_unref(again);
	}
	free(json);
	ucl_object_unref(tree);
}

/* libucl loses repeated keys in copies and in MessagePack. */
DIFFERS(basic_inputs_survive_every_format)
{
	NEEDS_CORPUS();
	for_each_file("upstream/basic/*.in", check_formats_agree);
}

static ucl_object_t *parse_file(const char *path)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(ucl_parser_add_file(parser, path));
	return finish(parser);
}

static void check_verdicts(const char *path)
{
	ucl_object_t *groups = parse_file(path);
	const ucl_object_t *group, *test;
	ucl_object_iter_t next_group = NULL;
	int verdicts = 0;

	while ((group = ucl_object_iterate(groups, &next_group, true)) != NULL) {
		ucl_object_iter_t next_test = NULL;

		while ((test = ucl_object_iterate(at(group, "tests"), &next_test, true)) != NULL) {
			const bool valid = ucl_object_validate(at(group, "schema"), at(test, "data"), NULL);

			if (!CHECK(valid == ucl_object_toboolean(at(test, "valid"))))
				puts(ucl_object_tostring(at(test, "description")));
			verdicts++;
		}
	}
	CHECK(verdicts > 0);
	ucl_object_unref(groups);
}

TEST(schema_cases_get_their_verdicts)
{
	NEEDS_CORPUS();
	for_each_file("upstream/schema/*.json", check_verdicts);
}

TEST(the_generated_document_is_written_back_unchanged)
{
	NEEDS_CORPUS();
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_SAVE_COMMENTS);
	void *text = NULL;
	struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);

	CHECK(ucl_parser_add_file(parser, corpus("upstream/generate.res")));
	ucl_object_t *root = ucl_parser_get_object(parser);
	CHECK(ucl_object_emit_full(root, UCL_EMIT_CONFIG, memory, ucl_parser_get_comments(parser)));
	ucl_object_emit_funcs_free(memory);
	check_is_result(text, read_file(corpus("upstream/generate.res")));
	free(text);
	ucl_object_unref(root);
	ucl_parser_free(parser);
}

TEST(the_streamed_document_is_streamed_back_unchanged)
{
	NEEDS_CORPUS();
	ucl_object_t *root = parse_file(corpus("upstream/streamline.res"));
	ucl_object_t *array = ucl_object_pop_key(root, "key4"), *element;
	ucl_object_t *elements = ucl_object_typed_new(UCL_ARRAY);
	char *want = read_file(corpus("upstream/streamline.res"));
	void *text = NULL;
	struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);
	struct ucl_emitter_context *ctx = ucl_object_emit_streamline_new(root, UCL_EMIT_CONFIG, memory);

	elements->key = ucl_object_key(array);
	elements->keylen = array->keylen;
	CHECK(ucl_object_emit_streamline_start_container(ctx, elements));
	while ((element = ucl_array_pop_first(array)) != NULL) {
		ucl_object_emit_streamline_add_object(ctx, element);
		ucl_object_unref(element);
	}
	ucl_object_emit_streamline_finish(ctx);
	ucl_object_emit_funcs_free(memory);
	CHECK_STR(text, want);
	free(text);
	free(want);
	ucl_object_unref(elements);
	ucl_object_unref(array);
	ucl_object_unref(root);
}
