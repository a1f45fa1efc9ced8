/*
 * What every driver shares. A driver does one job with one library and prints one
 * figure, so that no measurement inherits a heap from another.
 */
#ifndef MEASURE_H
#define MEASURE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* simdjson reads this far past its input. */
enum { TEXT_PADDING = 64 };

/* Bytes that TEXT_PADDING zeros follow. */
struct text {
	char *bytes;
	size_t len;
};

struct job {
	const char *name;
	/* The names of its arguments, with a space before each. */
	const char *usage;
	double (*run)(char **args);
};

/* Each driver defines these three for its library. They exit if they fail. */
void *parse(const struct text *text);
void release(void *tree);
void emit_compact(void *tree);

/* Runs the job that `args` names: one of `more`, which ends in a null name, or a common one. */
int run_job(char **args, const struct job *more);

void require(bool holds, const char *what);
struct text read_text(const char *path);
void *parse_file(const char *path);
void parse_and_release(void *text);

/* The microseconds of the fastest call, of at least three and of $BENCH_SECONDS' worth. */
double best_time(void (*work)(void *), void *context);
/* The resident memory that is this process's alone. */
double private_bytes(void);

#ifdef __cplusplus
}
#endif

#endif
