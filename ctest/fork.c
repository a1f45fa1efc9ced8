/* A forked child can parse, whatever its parent's other threads were doing. */
#include "fixture.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <sys/wait.h>

static ucl_object_t *inherited;
static atomic_bool done;

static void *parse_until_done(void *text)
{
	while (!done)
		ucl_object_unref(parse(text));
	return NULL;
}

static void parse_in_sandbox(void)
{
	/* pkg's sandbox may create no process and open no file. */
	const struct rlimit none = {0, 0};

	/* A lock that the other thread held would stay locked for ever. */
	alarm(30);
	CHECK(setrlimit(RLIMIT_NPROC, &none) == 0);
	setrlimit(RLIMIT_NOFILE, &none);

	char *text = repeat("", "k { a = 1 }\n", 100, "");
	ucl_object_t *root = parse(text);
	for (char key[] = "a"; key[0] <= 'z'; key[0]++)
		put(root, key, ucl_object_copy(inherited));
	CHECK_JSON(at(root, "z"), "{'from':'parent'}");
	ucl_object_unref(root);
	ucl_object_unref(inherited);
	free(text);
}

/*
 * The child reports through a pipe and is then killed: at an ordinary exit, a
 * leak checker would blame it for the memory of the thread that it never had.
 */
static bool child_parses(void)
{
	int ends[2];
	bool passed = false;

	CHECK(pipe(ends) == 0);
	const pid_t child = fork();
	if (child == 0) {
		parse_in_sandbox();
		passed = failures == 0;
		if (write(ends[1], &passed, sizeof passed) > 0)
			pause();
		_exit(EXIT_FAILURE);
	}
	close(ends[1]);
	CHECK(read(ends[0], &passed, sizeof passed) > 0);
	close(ends[0]);
	CHECK(child > 0 && kill(child, SIGKILL) == 0 && waitpid(child, NULL, 0) == child);
	return passed;
}

TEST(a_child_parses_while_its_parent_was_parsing)
{
	char *text = repeat("[", "{ a = text },", 500, "]");
	pthread_t busy;

	inherited = parse("from = parent");
	CHECK(pthread_create(&busy, NULL, parse_until_done, text) == 0);
	for (int i = 0; i < 10; i++)
		CHECK(child_parses());
	done = true;
	pthread_join(busy, NULL);
	CHECK_JSON(inherited, "{'from':'parent'}");
	ucl_object_unref(inherited);
	free(text);
}
