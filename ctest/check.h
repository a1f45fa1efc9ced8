/*
 * The test harness. Include it first. It supplies main(), which runs each TEST
 * (or those named as arguments) in a scratch directory and prints a line for each.
 */
#ifndef CHECK_H
#define CHECK_H

#define _GNU_SOURCE
#include <ftw.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct test {
	const char *name;
	void (*run)(void);
	bool differs;
	struct test *next;
};

static struct test *tests, **tests_end = &tests;
static _Atomic int failures;
static const char *lacking;
/* The absolute path of ../shared, or "" if it is not there. */
static char shared[PATH_MAX];

#define DEFINE_TEST(name, differs)                                  \
	static void name(void);                                     \
	__attribute__((constructor)) static void enlist_##name(void) \
	{                                                           \
		static struct test test = {#name, name, differs, NULL}; \
		*tests_end = &test;                                 \
		tests_end = &test.next;                             \
	}                                                           \
	static void name(void)

/* Behaviour that we share with libucl. */
#define TEST(name) DEFINE_TEST(name, false)
/* Behaviour that libucl gets wrong. CTEST_LIBUCL=1 leaves these out, to run the rest on it. */
#define DIFFERS(name) DEFINE_TEST(name, true)

#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
#define CHECK_INT(got, want) check_int((got), (want), #got, __FILE__, __LINE__)
#define CHECK_STR(got, want) check_str((const char *) (got), (want), #got, __FILE__, __LINE__)
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Skips the test, or fails it in CI, when the machine lacks `what`. */
#define NEEDS(condition, what)            \
	do {                              \
		if (!(condition)) {       \
			lacking = (what); \
			return;           \
		}                         \
	} while (0)

static inline bool check(bool holds, const char *text, const char *file, int line)
{
	if (!holds) {
		printf("%s:%d: not true: %s\n", file, line, text);
		failures++;
	}
	return holds;
}

static inline void check_int(long long got, long long want, const char *text, const char *file,
	int line)
{
	if (got != want) {
		printf("%s:%d: %s is %lld, not %lld\n", file, line, text, got, want);
		failures++;
	}
}

static inline void check_str(const char *got, const char *want, const char *text,
	const char *file, int line)
{
	if (got == NULL || strcmp(got, want) != 0) {
		printf("%s:%d: %s\n   got: %.2000s\n  want: %.2000s\n", file, line, text,
			got != NULL ? got : "(NULL)", want);
		failures++;
	}
}

static inline bool env_is(const char *name, const char *value)
{
	const char *found = getenv(name);

	return found != NULL && strcmp(found, value) == 0;
}

static bool is_chosen(const struct test *test, char **names)
{
	if (*names == NULL)
		return !(test->differs && env_is("CTEST_LIBUCL", "1"));
	while (*names != NULL && strcmp(*names, test->name) != 0)
		names++;
	return *names != NULL;
}

static void run_test(const struct test *test)
{
	const int before = failures;

	lacking = NULL;
	test->run();
	if (lacking != NULL && env_is("CI", "true"))
		failures++;

	const char *verdict = failures != before ? "FAIL" : lacking != NULL ? "skip" : "ok";
	if (lacking != NULL)
		printf("%s %s: needs %s\n", verdict, test->name, lacking);
	else
		printf("%s %s\n", verdict, test->name);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
	(void) status, (void) kind, (void) walk;
	return remove(path);
}

int main(int argc, char **argv)
{
	char scratch[] = "/tmp/ucl-ctest-XXXXXX";

	(void) argc;
	setvbuf(stdout, NULL, _IOLBF, 0);
	if (realpath("../shared", shared) == NULL)
		shared[0] = '\0';
	if (mkdtemp(scratch) == NULL || chdir(scratch) != 0) {
		perror(scratch);
		return EXIT_FAILURE;
	}
	for (const struct test *test = tests; test != NULL; test = test->next) {
		if (is_chosen(test, argv + 1))
			run_test(test);
	}
	nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
	return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

#endif
