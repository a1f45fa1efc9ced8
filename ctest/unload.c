/* Loading and unloading the library at run time. This program is not linked against it. */
#include "check.h"

#include <dlfcn.h>
#include <pthread.h>
#include <ucl.h>

#define LIBRARY "libucl.so.5"
#define CALL(library, name) ((__typeof__(name) *) dlsym((library), #name))

static void use(void *library)
{
	struct ucl_parser *parser = CALL(library, ucl_parser_new)(0);

	CHECK(CALL(library, ucl_parser_add_string)(parser, "a = [1, text]", 0));
	ucl_object_t *root = CALL(library, ucl_parser_get_object)(parser);
	CALL(library, ucl_parser_free)(parser);
	CHECK(CALL(library, ucl_object_insert_key)(root, CALL(library, ucl_object_new)(), "b", 0, true));
	unsigned char *json = CALL(library, ucl_object_emit)(root, UCL_EMIT_JSON_COMPACT);
	CALL(library, ucl_object_unref)(root);
	CHECK_STR(json, "{\"a\":[1,\"text\"],\"b\":null}");
	free(json);
}

static pthread_barrier_t step;

static void *use_and_outlive(void *library)
{
	use(library);
	pthread_barrier_wait(&step);
	/* The library is closed here. This thread's exit must not call into it. */
	pthread_barrier_wait(&step);
	return NULL;
}

TEST(the_library_is_closed_while_a_thread_that_used_it_lives)
{
	CHECK(dlopen(LIBRARY, RTLD_NOW | RTLD_NOLOAD) == NULL);
	pthread_barrier_init(&step, NULL, 2);
	for (int round = 0; round < 4; round++) {
		void *library = dlopen(LIBRARY, RTLD_NOW);
		pthread_t thread;

		if (!CHECK(library != NULL))
			break;
		/* The first rounds leave this thread out, since using a library can pin it. */
		if (round >= 2)
			use(library);
		CHECK(pthread_create(&thread, NULL, use_and_outlive, library) == 0);
		pthread_barrier_wait(&step);
		CHECK(dlclose(library) == 0);
		pthread_barrier_wait(&step);
		pthread_join(thread, NULL);
	}
	pthread_barrier_destroy(&step);
}
