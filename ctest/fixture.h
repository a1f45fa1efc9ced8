/* The harness, the library, and short ways to make and inspect trees and files. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include "check.h"

#include <ucl.h>

/* Compares with compact JSON, in which ' stands for ". */
#define CHECK_JSON(obj, want) check_json((obj), (want), #obj, __FILE__, __LINE__)
#define CHECK_EMITS(obj, format, want) \
	check_emits((obj), (format), (want), #obj, __FILE__, __LINE__)
/* Checks that the parser has no error and holds this JSON, and frees it. */
#define CHECK_FINISHED(parser, want) check_finished((parser), (want), __FILE__, __LINE__)
#define CHECK_ERROR_HAS(parser, part) check_error_has((parser), (part), __FILE__, __LINE__)

#define BYTES(literal) (const unsigned char *) (literal), sizeof(literal) - 1

static inline void check_emits(const ucl_object_t *obj, enum ucl_emitter format, const char *want,
	const char *text, const char *file, int line)
{
	char *got = (char *) ucl_object_emit(obj, format);

	check_str(got, want, text, file, line);
	free(got);
}

static inline void check_json(const ucl_object_t *obj, const char *want, const char *text,
	const char *file, int line)
{
	char *json = strdup(want);

	for (char *quote = json; (quote = strchr(quote, '\'')) != NULL;)
		*quote = '"';
	check_emits(obj, UCL_EMIT_JSON_COMPACT, json, text, file, line);
	free(json);
}

static inline void check_error_has(struct ucl_parser *parser, const char *part, const char *file,
	int line)
{
	const char *error = ucl_parser_get_error(parser);

	if (error == NULL || strstr(error, part) == NULL)
		check_str(error, part, "a part of the error", file, line);
}

/* Frees the parser and returns its tree. */
static inline ucl_object_t *finish(struct ucl_parser *parser)
{
	const char *error = ucl_parser_get_error(parser);
	ucl_object_t *root = ucl_parser_get_object(parser);

	if (!CHECK(error == NULL))
		puts(error);
	ucl_parser_free(parser);
	return root;
}

static inline void check_finished(struct ucl_parser *parser, const char *want, const char *file,
	int line)
{
	ucl_object_t *root = finish(parser);

	check_json(root, want, "the parser's tree", file, line);
	ucl_object_unref(root);
}

static inline bool add(struct ucl_parser *parser, const char *text)
{
	return ucl_parser_add_string(parser, text, 0);
}

static inline ucl_object_t *parse(const char *text)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(add(parser, text));
	return finish(parser);
}

/* The value at `path`, writable as C programs make it. */
static inline ucl_object_t *at(const ucl_object_t *root, const char *path)
{
	return (ucl_object_t *) ucl_object_lookup_path(root, path);
}

static inline void put(ucl_object_t *object, const char *key, ucl_object_t *value)
{
	CHECK(ucl_object_insert_key(object, value, key, 0, true));
}

/* `head`, `count` times `unit`, and `tail`. Release it with free(). */
static inline char *repeat(const char *head, const char *unit, size_t count, const char *tail)
{
	char *text = malloc(strlen(head) + strlen(unit) * count + strlen(tail) + 1);
	char *end = stpcpy(text, head);

	while (count-- > 0)
		end = stpcpy(end, unit);
	strcpy(end, tail);
	return text;
}

static inline void write_file(const char *path, const char *text)
{
	FILE *file = fopen(path, "w");

	CHECK(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
}

/* NULL if there is no such file. Release it with free(). */
static inline char *read_file(const char *path)
{
	FILE *file = fopen(path, "r");

	if (file == NULL)
		return NULL;
	fseek(file, 0, SEEK_END);
	const size_t size = ftell(file);
	char *text = calloc(size + 1, 1);
	rewind(file);
	CHECK(fread(text, 1, size, file) == size);
	fclose(file);
	return text;
}

/* A path under ../shared/corpus, valid until the next call. */
static inline const char *corpus(const char *name)
{
	static char path[2 * PATH_MAX];

	snprintf(path, sizeof path, "%s/corpus/%s", shared, name);
	return path;
}

#define NEEDS_CORPUS() NEEDS(shared[0] != '\0', "../shared")

#endif
