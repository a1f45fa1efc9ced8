/* Clocks, and the jobs that any JSON library can do. */
#include "measure.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

void require(bool holds, const char *what)
{
	if (!holds) {
		fprintf(stderr, "driver: failed: %s\n", what);
		exit(EXIT_FAILURE);
	}
}

struct text read_text(const char *path)
{
	FILE *file = fopen(path, "rb");
	struct stat status;

	require(file != NULL && fstat(fileno(file), &status) == 0, path);
	const struct text text = {calloc(status.st_size + TEXT_PADDING, 1), status.st_size};
	require(text.bytes != NULL && fread(text.bytes, 1, text.len, file) == text.len, path);
	fclose(file);
	return text;
}

/* The text is never freed, since a tree may borrow from it. */
void *parse_file(const char *path)
{
	const struct text text = read_text(path);

	return parse(&text);
}

void parse_and_release(void *text)
{
	release(parse(text));
}

static double microseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

double best_time(void (*work)(void *), void *context)
{
	const char *seconds = getenv("BENCH_SECONDS");
	const double deadline = microseconds() + 1e6 * (seconds != NULL ? atof(seconds) : 0.1);
	double best = INFINITY;

	for (int calls = 0; calls < 3 || microseconds() < deadline; calls++) {
		const double start = microseconds();

		work(context);
		best = fmin(best, microseconds() - start);
	}
	return best;
}

double private_bytes(void)
{
	FILE *status = fopen("/proc/self/status", "r");
	char line[256];
	double kib = -1;

	require(status != NULL, "/proc/self/status");
	while (kib < 0 && fgets(line, sizeof line, status) != NULL)
		sscanf(line, "RssAnon: %lf", &kib);
	fclose(status);
	require(kib >= 0, "finding RssAnon");
	return kib * 1024;
}

static double first_parse(char **args)
{
	const struct text text = read_text(args[0]);
	const double start = microseconds();

	parse(&text);
	return microseconds() - start;
}

static double parse_and_free(char **args)
{
	struct text text = read_text(args[0]);

	return best_time(parse_and_release, &text);
}

static double emit(char **args)
{
	return best_time(emit_compact, parse_file(args[0]));
}

static double memory(char **args)
{
	const struct text text = read_text(args[0]);
	const double before = private_bytes();

	parse(&text);
	return (private_bytes() - before) / 1024;
}

static const struct job common[] = {
	{"first-parse", " FILE", first_parse},
	{"parse+free", " FILE", parse_and_free},
	{"emit-compact", " FILE", emit},
	{"memory-KiB", " FILE", memory},
	{NULL, NULL, NULL},
};

static bool is_called_for(const struct job *job, char **args)
{
	if (*args == NULL || strcmp(*args++, job->name) != 0)
		return false;
	for (const char *usage = job->usage; *usage != '\0'; usage++) {
		if (*usage == ' ' && *args++ == NULL)
			return false;
	}
	return *args == NULL;
}

int run_job(char **args, const struct job *more)
{
	const struct job *const lists[] = {common, more, NULL};

	for (const struct job *const *list = lists; *list != NULL; list++) {
		for (const struct job *job = *list; job->name != NULL; job++) {
			if (is_called_for(job, args))
				return printf("%.3f\n", job->run(args + 1)) < 0;
		}
	}
	fputs("The jobs are below. A time is in microseconds.\n", stderr);
	for (const struct job *const *list = lists; *list != NULL; list++) {
		for (const struct job *job = *list; job->name != NULL; job++)
			fprintf(stderr, "    %s%s\n", job->name, job->usage);
	}
	return 2;
}
