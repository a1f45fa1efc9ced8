/* The five formats and the four kinds of destination. */
#include "fixture.h"

#include <fcntl.h>
#include <inttypes.h>

static const char sample[] = "n = 1; o { l = [0.5, \"a\\n\"] }";
static const char *const emitted[] = {
	[UCL_EMIT_JSON] = ("{\n    \"n\": 1,\n    \"o\": {\n        \"l\": [\n"
			   "            0.500000,\n            \"a\\n\"\n        ]\n    }\n}"),
	[UCL_EMIT_JSON_COMPACT] = "{\"n\":1,\"o\":{\"l\":[0.500000,\"a\\n\"]}}",
	[UCL_EMIT_CONFIG] = "n = 1;\no {\n    l [\n        0.500000,\n        \"a\\n\",\n    ]\n}\n",
	[UCL_EMIT_YAML] = "n: 1\no: {\n    l: [\n        0.500000,\n        \"a\\n\"\n    ]\n}",
};

static void emit_sample(enum ucl_emitter format, struct ucl_emitter_functions *functions)
{
	ucl_object_t *root = parse(sample);

	CHECK(ucl_object_emit_full(root, format, functions, NULL));
	ucl_object_emit_funcs_free(functions);
	ucl_object_unref(root);
}

static void check_file(const char *path, const char *want)
{
	char *text = read_file(path);

	CHECK_STR(text, want);
	free(text);
}

TEST(text_comes_with_its_length)
{
	ucl_object_t *root = parse(sample);

	for (size_t format = 0; format < COUNT(emitted); format++) {
		size_t len = 0;
		unsigned char *text = ucl_object_emit_len(root, format, &len);

		CHECK_STR(text, emitted[format]);
		CHECK_INT(len, strlen(emitted[format]));
		CHECK_EMITS(root, format, emitted[format]);
		free(text);
	}
	ucl_object_unref(root);
}

TEST(messagepack_may_hold_nul)
{
	static const char want[] = "\x82\xa1n\x01\xa1o\x81\xa1l\x92\xcb\x3f\xe0\0\0\0\0\0\0\xa2"
				   "a\n";
	ucl_object_t *root = parse(sample);
	size_t len = 0;
	unsigned char *bytes = ucl_object_emit_len(root, UCL_EMIT_MSGPACK, &len);

	CHECK(len == sizeof want - 1 && memcmp(bytes, want, len) == 0);
	free(bytes);
	ucl_object_unref(root);
}

TEST(memory_files_and_descriptors_get_the_same_bytes)
{
	for (size_t format = 0; format < COUNT(emitted); format++) {
		FILE *file = fopen("by-file", "w");
		const int fd = open("by-fd", O_WRONLY | O_CREAT | O_TRUNC, 0600);
		void *text = NULL;

		emit_sample(format, ucl_object_emit_memory_funcs(&text));
		emit_sample(format, ucl_object_emit_file_funcs(file));
		emit_sample(format, ucl_object_emit_fd_funcs(fd));
		CHECK(fclose(file) == 0 && close(fd) == 0);
		CHECK_STR(text, emitted[format]);
		check_file("by-file", emitted[format]);
		check_file("by-fd", emitted[format]);
		free(text);
	}
}

/* Writes a document between text of the program's own, through the same functions. */
static void emit_mixed(struct ucl_emitter_functions *f)
{
	ucl_object_t *array = parse("[1]");

	CHECK_INT(f->ucl_emitter_append_character('#', 3, f->ud), 0);
	CHECK(ucl_object_emit_full(array, UCL_EMIT_JSON_COMPACT, f, NULL));
	CHECK_INT(f->ucl_emitter_append_int(-7, f->ud), 0);
	f->ucl_emitter_append_len(BYTES(" and "), f->ud);
	f->ucl_emitter_append_double(2, f->ud);
	ucl_object_unref(array);
}

TEST(the_functions_may_be_called_directly_and_hold_nothing_back)
{
	const int fd = open("mixed", O_WRONLY | O_CREAT | O_TRUNC, 0600);
	void *text = NULL;
	struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);
	struct ucl_emitter_functions *descriptor = ucl_object_emit_fd_funcs(fd);

	emit_mixed(memory);
	CHECK_STR(text, "###[1]-7 and 2.0");
	ucl_object_emit_funcs_free(memory);
	free(text);

	descriptor->ucl_emitter_append_len(BYTES("> "), descriptor->ud);
	ucl_object_t *array = parse("[1]");
	CHECK(ucl_object_emit_full(array, UCL_EMIT_JSON_COMPACT, descriptor, NULL));
	check_file("mixed", "> [1]");
	ucl_object_emit_funcs_free(descriptor);
	ucl_object_unref(array);
	close(fd);
}

/* Like ucl++.h, these return lengths. They mark the numbers that pass through them. */
static int put_character(unsigned char c, size_t count, void *stream)
{
	for (size_t i = 0; i < count; i++)
		fputc(c, stream);
	return count;
}

static int put_bytes(const unsigned char *bytes, size_t len, void *stream)
{
	return fwrite(bytes, 1, len, stream);
}

static int put_int(int64_t value, void *stream)
{
	return fprintf(stream, "<int %" PRId64 ">", value);
}

static int put_double(double value, void *stream)
{
	fprintf(stream, "<double %g>", value);
	return -1;
}

static void check_callbacks_get(const char *source, enum ucl_emitter format, const char *want)
{
	ucl_object_t *root = parse(source);
	char *text;
	size_t len;
	FILE *stream = open_memstream(&text, &len);
	struct ucl_emitter_functions own = {
		put_character, put_bytes, put_int, put_double, NULL, stream};

	CHECK(ucl_object_emit_full(root, format, &own, NULL));
	fclose(stream);
	CHECK_STR(text, want);
	free(text);
	ucl_object_unref(root);
}

TEST(own_callbacks_format_the_numbers_and_their_results_are_ignored)
{
	check_callbacks_get("[1, 0.5, 2min, x]", UCL_EMIT_JSON_COMPACT,
		"[<int 1>,<double 0.5>,<double 120>,\"x\"]");
	check_callbacks_get("a { b = 2.0 }", UCL_EMIT_CONFIG, "a {\n    b = <double 2>;\n}\n");
}

/* rspamd hashes these bytes for its checksum. */
TEST(own_callbacks_get_messagepack_as_plain_bytes)
{
	check_callbacks_get("[1, 300, x]", UCL_EMIT_MSGPACK, "\x93\x01\xcd\x01\x2c\xa1x");
}

static int ignore_double(double value, void *ud)
{
	(void) value, (void) ud;
	return 0;
}

TEST(one_of_the_functions_is_replaced)
{
	void *text = NULL;
	struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);

	memory->ucl_emitter_append_double = ignore_double;
	emit_sample(UCL_EMIT_JSON_COMPACT, memory);
	CHECK_STR(text, "{\"n\":1,\"o\":{\"l\":[,\"a\\n\"]}}");
	free(text);
}

/* Gives the JSON of another tree, so that the emitter is entered twice. */
static const char *describe(void *tree)
{
	static char text[32];
	char *json = (char *) ucl_object_emit(tree, UCL_EMIT_JSON_COMPACT);

	if (json == NULL)
		return NULL;
	snprintf(text, sizeof text, "%s", json);
	free(json);
	return text;
}

TEST(userdata_is_written_as_its_text)
{
	ucl_object_t *inner = parse("[x]"), *array = ucl_object_typed_new(UCL_ARRAY);

	CHECK(ucl_array_append(array, ucl_object_new_userdata(NULL, describe, inner)));
	CHECK(ucl_array_append(array, ucl_object_new_userdata(NULL, describe, NULL)));
	CHECK(ucl_array_append(array, ucl_object_new_userdata(NULL, NULL, inner)));
	CHECK_JSON(array, "['[\\'x\\']','null','']");
	ucl_object_unref(array);
	ucl_object_unref(inner);
}

/* libucl writes an empty string. */
DIFFERS(userdata_keeps_its_text_in_messagepack)
{
	ucl_object_t *inner = parse("[1]"), *obj = ucl_object_new_userdata(NULL, describe, inner);

	CHECK_EMITS(obj, UCL_EMIT_MSGPACK, "\xa3[1]");
	ucl_object_unref(obj);
	ucl_object_unref(inner);
}

TEST(a_member_is_written_without_its_key_or_chain)
{
	ucl_object_t *root = parse("k { a = 1 } k = 2");

	CHECK_EMITS(at(root, "k"), UCL_EMIT_CONFIG, "a = 1;\n");
	CHECK_EMITS(at(root, "k")->next, UCL_EMIT_CONFIG, "2");
	ucl_object_unref(root);
}
