/* When memory that the input asks for is refused, the call fails and the host lives. */
#include "fixture.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>

enum { MEGABYTE = 1 << 20, SPARE = 4 * MEGABYTE, LARGE = 4 * SPARE };

/* Caps the address space, and takes all of it but SPARE. */
static void cap_memory(void)
{
	const struct rlimit cap = {1024 * MEGABYTE, 1024 * MEGABYTE};
	void *spare = mmap(NULL, SPARE, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);

	if (!CHECK(setrlimit(RLIMIT_AS, &cap) == 0))
		return;
	while (mmap(NULL, MEGABYTE, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0) != MAP_FAILED)
		continue;
	munmap(spare, SPARE);
}

static bool passes_in_child(void (*body)(void))
{
	const int before = failures;
	const pid_t child = fork();
	int status = -1;

	if (child == 0) {
		body();
		_exit(failures != before);
	}
	return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/* The cap cannot be lifted again, so each body gets a process. */
#define CAPPED(name)                                         \
	static void name##_body(void);                       \
	DIFFERS(name)                                        \
	{                                                    \
		CHECK(passes_in_child(name##_body));         \
	}                                                    \
	static void name##_body(void)

static void check_still_works(void)
{
	ucl_object_t *small = parse("a = [1, text]");

	CHECK_JSON(small, "{'a':[1,'text']}");
	ucl_object_unref(small);
}

static void check_too_large(const char *input, int flags, enum ucl_parse_type format)
{
	struct ucl_parser *parser = ucl_parser_new(flags);

	ucl_parser_register_variable(parser, "V", repeat("", "v", 1000, ""));
	cap_memory();
	CHECK(!ucl_parser_add_chunk_full(parser, (const unsigned char *) input, strlen(input), 0,
		UCL_DUPLICATE_APPEND, format));
	CHECK(ucl_parser_get_error(parser) != NULL);
	ucl_parser_free(parser);
	check_still_works();
}

static void check_text_too_large(const char *head, const char *unit, const char *tail)
{
	check_too_large(repeat(head, unit, LARGE / strlen(unit), tail), 0, UCL_PARSE_UCL);
}

CAPPED(a_long_string)
{
	check_text_too_large("a = \"", "0123456789", "\"");
}

CAPPED(a_long_string_with_escapes)
{
	check_text_too_large("a = \"", "0123456789\\n", "\"");
}

CAPPED(a_long_key)
{
	check_text_too_large("", "0123456789", " = 1");
}

CAPPED(many_elements)
{
	check_text_too_large("[", "1,", "]");
}

CAPPED(many_small_objects)
{
	check_text_too_large("", "k { a = text; b = [] }\n", "");
}

CAPPED(many_variables)
{
	check_too_large(repeat("a = ", "$V", LARGE / 1000, ""), 0, UCL_PARSE_UCL);
}

CAPPED(many_saved_comments)
{
	check_too_large(repeat("", "# c\n", LARGE / 16, "a = 1"), UCL_PARSER_SAVE_COMMENTS,
		UCL_PARSE_UCL);
}

CAPPED(many_messagepack_elements)
{
	check_too_large(repeat("\xdd\x01\x01\x01\x01", "\x01", 0x01010101, ""), 0, UCL_PARSE_MSGPACK);
}

CAPPED(many_atoms)
{
	check_too_large(repeat("(", "1:a", LARGE / 16, ")"), 0, UCL_PARSE_CSEXP);
}

CAPPED(a_large_file)
{
	static const char *const macros[] = {".include \"large\"\n", ".load(key=k) \"large\"\n"};
	const int fd = open("large", O_RDWR | O_CREAT, 0600);
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(ftruncate(fd, LARGE) == 0);
	cap_memory();
	CHECK(!ucl_parser_add_file(parser, "large") && ucl_parser_get_error(parser) != NULL);
	ucl_parser_clear_error(parser);
	CHECK(!ucl_parser_add_fd(parser, fd) && ucl_parser_get_error(parser) != NULL);
	for (size_t i = 0; i < COUNT(macros); i++) {
		parser = ucl_parser_new(0);
		CHECK(!add(parser, macros[i]) && ucl_parser_get_error(parser) != NULL);
	}
	check_still_works();
}

CAPPED(a_large_value_through_the_object_calls)
{
	char *text = repeat("", "01234567", LARGE / 8, "");
	ucl_object_t *string = ucl_object_fromstring(text), *array = parse("[1]");
	ucl_object_t *object = parse("a = 1"), *spare = ucl_object_new();
	void *memory = NULL;
	struct ucl_emitter_functions *functions = ucl_object_emit_memory_funcs(&memory);

	cap_memory();
	CHECK(ucl_object_fromstring(text) == NULL);
	CHECK(ucl_object_fromstring_common(text, 0, UCL_STRING_ESCAPE) == NULL);
	CHECK(ucl_object_copy(string) == NULL);
	CHECK(!ucl_object_insert_key(object, spare, text, 0, true));
	CHECK(!ucl_object_reserve(array, LARGE) && !ucl_object_reserve(object, LARGE));
	CHECK(!ucl_object_reserve(array, SIZE_MAX));
	for (enum ucl_emitter format = 0; format < UCL_EMIT_MAX; format++)
		CHECK(ucl_object_emit(string, format) == NULL);
	CHECK(!ucl_object_emit_full(string, UCL_EMIT_JSON, functions, NULL));
	CHECK_JSON(array, "[1]");
	CHECK_JSON(object, "{'a':1}");
}

CAPPED(a_copy_of_many_nodes)
{
	ucl_object_t *array = parse(repeat("[", "[1],", LARGE / 128, "]"));

	cap_memory();
	CHECK(ucl_object_copy(array) == NULL);
	check_still_works();
}

CAPPED(freeing_needs_no_memory)
{
	ucl_object_t *object = ucl_object_typed_new(UCL_OBJECT), *value;
	unsigned added = 0;
	char key[16];

	cap_memory();
	do {
		snprintf(key, sizeof key, "k%u", added++);
		value = ucl_object_typed_new(UCL_ARRAY);
	} while (ucl_object_insert_key(object, value, key, 0, true));
	CHECK_INT(object->len, added - 1);
	CHECK(ucl_object_lookup(object, "k0") != NULL && ucl_object_lookup(object, key) == NULL);
	while (malloc(16) != NULL)
		continue;
	ucl_object_unref(value);
	ucl_object_unref(object);
	check_still_works();
}
