/*
 * A forked child can use the library, wherever in it another thread of its parent stood. That
 * thread is stopped in each of its allocations in turn, so any lock held across one is caught.
 */
#include "fixture.h"

#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

/* The worker says through the first pipe whether it has stopped, and waits on the second. */
static int stopped[2], resumed[2];
static _Thread_local long allocations_until_stop;

/* AddressSanitizer allocates before it is ready to check anything. */
__attribute__((no_sanitize_address)) void *malloc(size_t size)
{
	static void *(*next)(size_t);
	bool signal = true;

	if (next == NULL)
		next = (void *(*)(size_t)) dlsym(RTLD_NEXT, "malloc");
	if (allocations_until_stop > 0 && --allocations_until_stop == 0)
		CHECK(write(stopped[1], &signal, 1) == 1 && read(resumed[0], &signal, 1) == 1);
	return next(size);
}

static ucl_object_t *inherited;

static void use_library(void)
{
	ucl_object_t *root = parse("a { b = [1, text] }"), *list = ucl_object_typed_new(UCL_ARRAY);

	ucl_array_append(list, ucl_object_fromint(2));
	put(root, "list", list);
	put(root, "copy", ucl_object_copy(inherited));
	CHECK_JSON(root, "{'a':{'b':[1,'text']},'list':[2],'copy':{'from':'parent'}}");
	ucl_object_unref(root);
}

static void *work(void *stop_at)
{
	const bool signal = false;

	allocations_until_stop = *(long *) stop_at;
	use_library();
	if (allocations_until_stop > 0)
		CHECK(write(stopped[1], &signal, 1) == 1);
	allocations_until_stop = 0;
	return NULL;
}

/*
 * The child reports through a pipe and is then killed: at an ordinary exit, a
 * leak checker would blame it for the memory of the thread that it never had.
 */
static bool child_works(void)
{
	int ends[2];
	bool passed = false;

	CHECK(pipe(ends) == 0);
	const pid_t child = fork();
	if (child == 0) {
		/* pkg's sandbox may create no process and open no file. */
		const struct rlimit none = {0, 0};

		alarm(20);
		CHECK(setrlimit(RLIMIT_NPROC, &none) == 0);
		setrlimit(RLIMIT_NOFILE, &none);
		use_library();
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

TEST(a_child_works_wherever_another_thread_stood)
{
	bool has_stopped = true;
	long stop_at = 0;

	inherited = parse("from = parent");
	CHECK(pipe(stopped) == 0 && pipe(resumed) == 0);
	while (has_stopped && failures == 0) {
		pthread_t worker;

		stop_at++;
		CHECK(pthread_create(&worker, NULL, work, &stop_at) == 0);
		CHECK(read(stopped[0], &has_stopped, 1) == 1);
		if (has_stopped) {
			CHECK(child_works());
			CHECK(write(resumed[1], &has_stopped, 1) == 1);
		}
		pthread_join(worker, NULL);
	}
	CHECK(stop_at > 5);
	ucl_object_unref(inherited);
}
