/* Loads a UCL file, lists its values, changes one and writes the result as JSON. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <ucl.h>

/* Text from a file must not steer the terminal. */
static void print_plain(const char *text, FILE *file)
{
	for (; *text != '\0'; text++)
		fputc(iscntrl((unsigned char) *text) ? '?' : *text, file);
}

/* Returns a tree that the caller releases, or NULL after saying why not. */
static ucl_object_t *load(const char *path)
{
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_DEFAULT);
	ucl_object_t *config = NULL;

	if (ucl_parser_add_file(parser, path)) {
		config = ucl_parser_get_object(parser);
	} else {
		print_plain(parser != NULL ? ucl_parser_get_error(parser) : "out of memory", stderr);
		fputc('\n', stderr);
	}
	ucl_parser_free(parser);
	return config;
}

/* Prints a line for each value inside `container`. The values are only borrowed. */
static void list(const ucl_object_t *container, int depth)
{
	const ucl_object_t *first;
	ucl_object_iter_t it = NULL;

	while ((first = ucl_object_iterate(container, &it, true)) != NULL) {
		/* The values of a repeated key follow each other through `next`. */
		for (const ucl_object_t *value = first; value != NULL; value = value->next) {
			const ucl_type_t type = ucl_object_type(value);
			const char *key = ucl_object_key(value);

			printf("%*s", 2 * depth, "");
			print_plain(key != NULL ? key : "-", stdout);
			printf(" (%s)", ucl_object_type_to_string(type));
			if (type == UCL_OBJECT || type == UCL_ARRAY) {
				putchar('\n');
				list(value, depth + 1);
			} else {
				fputs(": ", stdout);
				print_plain(ucl_object_tostring_forced(value), stdout);
				putchar('\n');
			}
		}
	}
}

static bool set_string(ucl_object_t *config, const char *key, const char *text)
{
	ucl_object_t *value = ucl_object_fromstring(text);

	/* The tree takes the value, but only if the call succeeds. */
	if (ucl_object_replace_key(config, value, key, 0, true))
		return true;
	ucl_object_unref(value);
	return false;
}

static bool write_json(const ucl_object_t *config, FILE *file)
{
	struct ucl_emitter_functions *output = ucl_object_emit_file_funcs(file);
	const bool written = ucl_object_emit_full(config, UCL_EMIT_JSON, output, NULL);

	ucl_object_emit_funcs_free(output);
	return written && fputc('\n', file) != EOF && fflush(file) == 0;
}

int main(int argc, char **argv)
{
	if (argc != 2) {
		fputs("usage: demo FILE\n", stderr);
		return 2;
	}

	ucl_object_t *config = load(argv[1]);
	if (config == NULL)
		return EXIT_FAILURE;

	puts("Values:");
	list(config, 1);

	if (set_string(config, "log_level", "debug"))
		puts("\nAs JSON, with log_level set to debug:");
	else
		puts("\nAs JSON, unchanged, since it takes no keys:");

	const bool written = write_json(config, stdout);
	if (!written)
		perror("demo: cannot write");
	ucl_object_unref(config);
	return written ? EXIT_SUCCESS : EXIT_FAILURE;
}
