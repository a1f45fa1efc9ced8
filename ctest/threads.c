/* Threads that share a tree and pass nodes on. */
#include "fixture.h"

#include <pthread.h>
#include <stdatomic.h>

enum { THREADS = 4, RECORDS = 200 };

struct worker {
	int id;
	void *shared;
};

static pthread_barrier_t start;

static void run_workers(void *(*body)(void *), void *state)
{
	pthread_t threads[THREADS];
	struct worker workers[THREADS];

	pthread_barrier_init(&start, NULL, THREADS);
	for (int id = 0; id < THREADS; id++) {
		workers[id] = (struct worker){id, state};
		CHECK(pthread_create(&threads[id], NULL, body, &workers[id]) == 0);
	}
	for (int id = 0; id < THREADS; id++)
		pthread_join(threads[id], NULL);
	pthread_barrier_destroy(&start);
}

static ucl_object_t *parse_records(void)
{
	char *text = repeat("[", "{ n = 12; s = text; l = [0.5] },", RECORDS, "]");
	ucl_object_t *records = parse(text);

	free(text);
	return records;
}

static const char *forced[THREADS][RECORDS];

static void *read_records(void *argument)
{
	const struct worker *worker = argument;

	pthread_barrier_wait(&start);
	for (int i = 0; i < RECORDS; i++) {
		ucl_object_t *record = ucl_object_ref(ucl_array_find_index(worker->shared, i));
		ucl_object_t *copy = ucl_object_copy(record);

		forced[worker->id][i] = ucl_object_tostring_forced(at(record, "n"));
		CHECK_STR(ucl_object_tostring(at(record, "s")), "text");
		CHECK_STR(ucl_object_key(at(record, "l")), "l");
		CHECK_JSON(record, "{'n':12,'s':'text','l':[0.500000]}");
		CHECK_INT(ucl_object_compare(record, copy), 0);
		ucl_object_unref(copy);
		ucl_object_unref(record);
	}
	return NULL;
}

/* libucl stores converted text in the object with no lock. */
DIFFERS(threads_read_one_tree)
{
	ucl_object_t *records = parse_records();

	run_workers(read_records, records);
	for (int i = 0; i < RECORDS; i++) {
		CHECK_STR(forced[0][i], "12");
		for (int id = 1; id < THREADS; id++)
			CHECK(forced[id][i] == forced[0][i]);
	}
	ucl_object_unref(records);
}

static void count_call(void *counter)
{
	++*(atomic_int *) counter;
}

static void *count_up_and_down(void *argument)
{
	const struct worker *worker = argument;

	pthread_barrier_wait(&start);
	for (int i = 0; i < 20000; i++)
		ucl_object_unref(ucl_object_ref(worker->shared));
	ucl_object_unref(worker->shared);
	return NULL;
}

TEST(counts_are_atomic)
{
	atomic_int freed = 0;
	ucl_object_t *obj = ucl_object_new_userdata(count_call, NULL, &freed);

	for (int id = 1; id < THREADS; id++)
		ucl_object_ref(obj);
	run_workers(count_up_and_down, obj);
	CHECK_INT(freed, 1);
}

/* Each worker builds and parses its own row, and drops everything else. */
static void *make_survivors(void *argument)
{
	const struct worker *worker = argument;
	ucl_object_t *(*rows)[RECORDS] = worker->shared, *records = parse_records();

	for (int i = 0; i < RECORDS; i++) {
		ucl_object_t *record = ucl_object_ref(ucl_array_find_index(records, i));

		put(record, "by", ucl_object_fromstring("a thread"));
		rows[worker->id][i] = record;
	}
	ucl_object_unref(records);
	return NULL;
}

/* Neighbours in memory go to different workers. */
static void *free_survivors(void *argument)
{
	const struct worker *worker = argument;
	ucl_object_t *(*rows)[RECORDS] = worker->shared;

	pthread_barrier_wait(&start);
	for (int row = 0; row < THREADS; row++) {
		for (int i = worker->id; i < RECORDS; i += THREADS) {
			CHECK_JSON(rows[row][i], "{'n':12,'s':'text','l':[0.500000],'by':'a thread'}");
			ucl_object_unref(rows[row][i]);
		}
	}
	return NULL;
}

TEST(survivors_outlive_their_threads_and_are_freed_on_others)
{
	ucl_object_t *rows[THREADS][RECORDS];

	run_workers(make_survivors, rows);
	run_workers(free_survivors, rows);
}

static void use_library(void *unused)
{
	ucl_object_t *root = parse("a = 1");

	(void) unused;
	put(root, "b", ucl_object_fromint(2));
	CHECK_JSON(root, "{'a':1,'b':2}");
	ucl_object_unref(root);
}

static void *use_library_now_and_at_exit(void *argument)
{
	const struct worker *worker = argument;

	use_library(NULL);
	pthread_setspecific(*(pthread_key_t *) worker->shared, "anything");
	return NULL;
}

/* By then, whatever the library keeps for a thread may be gone. */
TEST(the_library_works_in_a_thread_destructor)
{
	pthread_key_t key;

	CHECK(pthread_key_create(&key, use_library) == 0);
	run_workers(use_library_now_and_at_exit, &key);
	pthread_key_delete(key);
}

static pthread_mutex_t stream_lock = PTHREAD_MUTEX_INITIALIZER;

static void *feed_stream(void *argument)
{
	const struct worker *worker = argument;

	for (int i = 0; i < RECORDS; i++) {
		ucl_object_t *entry = parse("n = 1");

		pthread_mutex_lock(&stream_lock);
		ucl_object_emit_streamline_add_object(worker->shared, entry);
		pthread_mutex_unlock(&stream_lock);
		ucl_object_unref(entry);
	}
	return NULL;
}

/* As pkg builds a repository. */
TEST(threads_feed_one_stream_under_a_lock)
{
	char *want = repeat("[", "{\"n\":1},", THREADS * RECORDS - 1, "{\"n\":1}]");
	ucl_object_t *top = ucl_object_typed_new(UCL_ARRAY);
	void *text = NULL;
	struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);
	struct ucl_emitter_context *ctx =
		ucl_object_emit_streamline_new(top, UCL_EMIT_JSON_COMPACT, memory);

	run_workers(feed_stream, ctx);
	ucl_object_emit_streamline_finish(ctx);
	ucl_object_emit_funcs_free(memory);
	CHECK_STR(text, want);
	free(text);
	free(want);
	ucl_object_unref(top);
}
