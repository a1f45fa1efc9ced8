/* Usage: ucl LIBRARY.so JOB [ARGUMENT...], for any library with the ABI of libucl. */
#include "library.h"
#include "measure.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>

struct library ucl;

static void load_library(const char *path)
{
	void *library = dlopen(path, RTLD_NOW);

	if (library == NULL)
		require(false, dlerror());
#define FIND(name) require((ucl.name = dlsym(library, "ucl_" #name)) != NULL, "ucl_" #name);
	CALLS(FIND)
}

/* Documents ---------------------------------------------------------------- */

static ucl_object_t *finish(struct ucl_parser *parser, bool added)
{
	ucl_object_t *tree = ucl.parser_get_object(parser);

	if (!added || tree == NULL)
		require(false, ucl.parser_get_error(parser) ?: "parsing");
	ucl.parser_free(parser);
	return tree;
}

static ucl_object_t *parse_as(const struct text *text, enum ucl_parse_type format)
{
	struct ucl_parser *parser = ucl.parser_new(0);

	return finish(parser, ucl.parser_add_chunk_full(parser, (unsigned char *) text->bytes,
		text->len, 0, UCL_DUPLICATE_APPEND, format));
}

static struct text emit_as(const ucl_object_t *tree, enum ucl_emitter format)
{
	struct text text;

	text.bytes = (char *) ucl.object_emit_len(tree, format, &text.len);
	require(text.bytes != NULL, "emitting");
	return text;
}

void *parse(const struct text *text)
{
	return parse_as(text, UCL_PARSE_UCL);
}

void release(void *tree)
{
	ucl.object_unref(tree);
}

void emit_compact(void *tree)
{
	free(emit_as(tree, UCL_EMIT_JSON_COMPACT).bytes);
}

static void emit_json(void *tree)
{
	free(emit_as(tree, UCL_EMIT_JSON).bytes);
}

static void emit_config(void *tree)
{
	free(emit_as(tree, UCL_EMIT_CONFIG).bytes);
}

static void emit_yaml(void *tree)
{
	free(emit_as(tree, UCL_EMIT_YAML).bytes);
}

static void emit_msgpack(void *tree)
{
	free(emit_as(tree, UCL_EMIT_MSGPACK).bytes);
}

static void copy(void *tree)
{
	release(ucl.object_copy(tree));
}

static void visit(void *tree)
{
	const ucl_object_t *parent = tree, *child;
	ucl_object_iter_t it = NULL;

	while ((child = ucl.object_iterate_with_error(parent, &it, true, NULL)) != NULL) {
		if (parent->type == UCL_OBJECT)
			require(ucl.object_lookup_len(parent, child->key, child->keylen), "a lookup");
		if (child->type == UCL_OBJECT || child->type == UCL_ARRAY)
			visit((void *) child);
	}
}

/* Defines the job time_WORK, which does WORK to the tree of a file. */
#define TIME_ON_TREE(work)                                   \
	static double time_##work(char **args)               \
	{                                                    \
		return best_time(work, parse_file(args[0])); \
	}
TIME_ON_TREE(emit_json)
TIME_ON_TREE(emit_config)
TIME_ON_TREE(emit_yaml)
TIME_ON_TREE(emit_msgpack)
TIME_ON_TREE(copy)
TIME_ON_TREE(visit)

static void read_msgpack(void *text)
{
	release(parse_as(text, UCL_PARSE_MSGPACK));
}

static double time_read_msgpack(char **args)
{
	ucl_object_t *tree = parse_file(args[0]);
	struct text packed = emit_as(tree, UCL_EMIT_MSGPACK);

	release(tree);
	return best_time(read_msgpack, &packed);
}

/* rspamd's configuration --------------------------------------------------- */

static void load_rspamd(void *folder)
{
	struct ucl_parser *parser = ucl.parser_new(0);
	char top[PATH_MAX];

	snprintf(top, sizeof top, "%s/rspamd.conf", (char *) folder);
	ucl.parser_register_variable(parser, "CONFDIR", folder);
	ucl.parser_register_variable(parser, "LOCAL_CONFDIR", folder);
	ucl.parser_register_variable(parser, "DBDIR", folder);
	release(finish(parser, ucl.parser_add_file(parser, top)));
}

static double time_rspamd(char **args)
{
	return best_time(load_rspamd, args[0]);
}

/* Building through the API ------------------------------------------------- */

static void put(ucl_object_t *object, const char *key, ucl_object_t *value)
{
	require(ucl.object_insert_key(object, value, key, 0, true), "inserting");
}

static ucl_object_t *new_package(int number)
{
	static const char *const libraries[] = {"libc.so.7", "libssl.so.30", "libz.so.6"};
	ucl_object_t *package = ucl.object_typed_new(UCL_OBJECT);
	ucl_object_t *needs = ucl.object_typed_new(UCL_ARRAY);

	put(package, "name", ucl.object_fromstring("example"));
	put(package, "comment", ucl.object_fromstring("A package that stands for many others"));
	put(package, "flatsize", ucl.object_fromint(number));
	put(package, "rating", ucl.object_fromdouble(number / 8.0));
	put(package, "automatic", ucl.object_frombool(number % 2));
	for (size_t i = 0; i < sizeof libraries / sizeof *libraries; i++)
		require(ucl.array_append(needs, ucl.object_fromstring(libraries[i])), "appending");
	put(package, "shlibs_required", needs);
	return package;
}

static void build(void *packages)
{
	ucl_object_t *catalogue = ucl.object_typed_new(UCL_ARRAY);

	for (int number = 0; number < *(int *) packages; number++)
		require(ucl.array_append(catalogue, new_package(number)), "appending");
	release(catalogue);
}

static double time_build(char **args)
{
	return best_time(build, &(int) {atoi(args[0])});
}

/* Validating --------------------------------------------------------------- */

struct validation {
	const ucl_object_t *schema, *data;
};

static void validate(void *context)
{
	const struct validation *validation = context;
	struct ucl_schema_error error;

	require(ucl.object_validate(validation->schema, validation->data, &error), error.msg);
}

static double time_validate(char **args)
{
	return best_time(validate, &(struct validation) {parse_file(args[0]), parse_file(args[1])});
}

/* A small document, which is measured many at a time ----------------------- */

enum { SMALL_BATCH = 100, SMALL_KEPT = 20000 };

static char small_bytes[] = "name = \"worker\";\n"
			    "listen { host = \"localhost\"; port = 11333; }\n"
			    "timeout = 30s;\n"
			    "tags = [\"mx\", \"edge\"];\n";
static struct text small = {small_bytes, sizeof small_bytes - 1};
_Static_assert(sizeof small_bytes - 1 == 100, "the report calls it a 100-byte document");

static void parse_batch(void *text)
{
	for (int i = 0; i < SMALL_BATCH; i++)
		parse_and_release(text);
}

static double time_small(char **args)
{
	(void) args;
	return best_time(parse_batch, &small) / SMALL_BATCH;
}

static double weigh_small(char **args)
{
	const double before = private_bytes();

	(void) args;
	for (int i = 0; i < SMALL_KEPT; i++)
		parse(&small);
	return (private_bytes() - before) / SMALL_KEPT;
}

/* Threads ------------------------------------------------------------------ */

enum { MAX_THREADS = 2, PARSES_PER_THREAD = 20 };

struct team {
	int size;
	struct text texts[MAX_THREADS];
};

static void *work_in_thread(void *text)
{
	for (int i = 0; i < PARSES_PER_THREAD; i++)
		parse_and_release(text);
	return NULL;
}

static void run_team(void *context)
{
	struct team *team = context;
	pthread_t threads[MAX_THREADS];

	for (int i = 0; i < team->size; i++)
		require(!pthread_create(&threads[i], NULL, work_in_thread, &team->texts[i]), "a thread");
	for (int i = 0; i < team->size; i++)
		pthread_join(threads[i], NULL);
}

/* The time that passes for each document that any of the threads parses. */
static double time_threads(char **args)
{
	struct team team = {.size = atoi(args[0])};

	require(team.size >= 1 && team.size <= MAX_THREADS, "one or two threads");
	for (int i = 0; i < team.size; i++)
		team.texts[i] = read_text(args[1]);
	return best_time(run_team, &team) / (team.size * PARSES_PER_THREAD);
}

static const struct job jobs[] = {
	{"emit-json", " FILE", time_emit_json},
	{"emit-config", " FILE", time_emit_config},
	{"emit-yaml", " FILE", time_emit_yaml},
	{"emit-msgpack", " FILE", time_emit_msgpack},
	{"read-msgpack", " FILE", time_read_msgpack},
	{"copy+free", " FILE", time_copy},
	{"walk+lookup", " FILE", time_visit},
	{"rspamd", " CONFDIR", time_rspamd},
	{"build+free", " PACKAGES", time_build},
	{"validate", " SCHEMA FILE", time_validate},
	{"small-parse", "", time_small},
	{"small-bytes", "", weigh_small},
	{"threads", " COUNT FILE", time_threads},
	{"habit-KiB", " HABIT KEYS VALUES", weigh_habit},
	{NULL, NULL, NULL},
};

int main(int argc, char **argv)
{
	if (argc < 2) {
		fputs("usage: ucl LIBRARY.so JOB [ARGUMENT...]\n", stderr);
		return 2;
	}
	load_library(argv[1]);
	return run_job(argv + 2, jobs);
}
