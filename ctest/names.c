/* The names that programs expect ucl.h to bring, and those that they expect it to leave free. */
#define _GNU_SOURCE
#include <ucl.h>

/* uclcmd includes none of these libc headers itself, so this stands before any other include. */
static bool sum_is_written_as(const char *want, size_t count, ...)
{
	const size_t size = 24;
	char *text = malloc(size);
	intmax_t sum = 0;
	va_list terms;

	va_start(terms, count);
	while (count-- > 0)
		sum += va_arg(terms, int);
	va_end(terms);
	snprintf(text, size, "%jd", sum);
	const bool same = strcmp(text, want) == 0;
	free(text);
	return same;
}

_Static_assert(offsetof(ucl_object_t, value) == 0, "stddef.h");

#include "fixture.h"

#include <dlfcn.h>

TEST(the_header_brings_the_libc_headers)
{
	CHECK(sum_is_written_as("6", 3, 1, 2, 3));
}

/* pkg defines the first five itself. The last is only a struct's tag, so it may name a variable. */
#define TAKEN_BY_PROGRAMS(X)    \
	X(ucl_object_emit_buf)  \
	X(ucl_object_emit_fd)   \
	X(ucl_object_emit_file) \
	X(ucl_parse_buf)        \
	X(ucl_parse_fd)         \
	X(ucl_parser)

#define DEFINE(name) static const char name[] = #name;
TAKEN_BY_PROGRAMS(DEFINE)

TEST(the_names_that_programs_define_are_neither_declared_nor_exported)
{
	/* The call keeps the library in this program. */
	CHECK_INT(ucl_object_type(NULL), UCL_NULL);
	CHECK(dlsym(RTLD_DEFAULT, "ucl_object_emit") != NULL);
#define CHECK_UNEXPORTED(name) CHECK(dlsym(RTLD_DEFAULT, name) == NULL);
	TAKEN_BY_PROGRAMS(CHECK_UNEXPORTED)
}
