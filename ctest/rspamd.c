/* Loading, walking, editing and writing rspamd's whole configuration. */
#include "fixture.h"

#include <sys/stat.h>

/* `local` is the directory of the administrator's own files. */
static ucl_object_t *load(const char *local)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	ucl_parser_register_variable(parser, "CONFDIR", corpus("rspamd/conf"));
	ucl_parser_register_variable(parser, "LOCAL_CONFDIR", local);
	ucl_parser_register_variable(parser, "DBDIR", "db");
	CHECK(ucl_parser_add_file(parser, corpus("rspamd/conf/rspamd.conf")));
	return finish(parser);
}

/* Counts the values of the chain `head` and all below them, by type. */
static void count_types(const ucl_object_t *head, int counts[])
{
	for (const ucl_object_t *value = head; value != NULL; value = value->next) {
		const ucl_object_t *child;
		ucl_object_iter_t it = NULL;

		counts[value->type]++;
		if (value->type != UCL_OBJECT && value->type != UCL_ARRAY)
			continue;
		while ((child = ucl_object_iterate(value, &it, true)) != NULL) {
			CHECK(value->type == UCL_ARRAY || ucl_object_lookup(value, child->key) == child);
			count_types(child, counts);
		}
	}
}

TEST(the_walk_finds_what_libucl_finds)
{
	NEEDS_CORPUS();
	static const int on_libucl[UCL_NULL + 1] = {[UCL_OBJECT] = 513, [UCL_ARRAY] = 205,
		[UCL_INT] = 95, [UCL_FLOAT] = 299, [UCL_STRING] = 1062, [UCL_BOOLEAN] = 269,
		[UCL_TIME] = 24};
	ucl_object_t *config = load("none");
	int counts[UCL_NULL + 1] = {0};

	count_types(config, counts);
	for (size_t type = 0; type < COUNT(counts); type++)
		CHECK_INT(counts[type], on_libucl[type]);
	CHECK_JSON(at(config, "actions"), "{'reject':15,'add_header':6,'greylist':4}");
	CHECK_STR(ucl_object_tostring(at(at(config, "worker")->next, "controller.bind_socket")),
		"localhost:11334");
	ucl_object_unref(config);
}

TEST(local_files_merge_and_overrides_win)
{
	NEEDS_CORPUS();
	CHECK(mkdir("local.d", 0700) == 0 && mkdir("override.d", 0700) == 0);
	write_file("local.d/actions.conf", "reject = 20; greylist = 5; quarantine = 9;");
	write_file("override.d/actions.conf", "reject = 30;");
	ucl_object_t *config = load(".");

	CHECK_JSON(at(config, "actions"), "{'reject':30,'add_header':6,'greylist':5,'quarantine':9}");
	CHECK_INT(ucl_object_get_priority(at(config, "actions.reject")), 10);
	CHECK_INT(ucl_object_get_priority(at(config, "actions.greylist")), 1);
	ucl_object_unref(config);
}

TEST(an_edited_configuration_is_written_and_read_back)
{
	NEEDS_CORPUS();
	ucl_object_t *config = load("none"), *actions = at(config, "actions");
	struct ucl_parser *parser = ucl_parser_new(0);
	FILE *file = fopen("dump.conf", "w");
	struct ucl_emitter_functions *functions = ucl_object_emit_file_funcs(file);

	CHECK(ucl_object_replace_key(actions, ucl_object_fromdouble(12.5), "reject", 0, false));
	CHECK(ucl_object_delete_key(actions, "greylist"));
	CHECK(ucl_object_delete_key(config, "worker"));
	put(config, "log", ucl_object_pop_key(config, "logging"));
	CHECK(ucl_object_emit_full(config, UCL_EMIT_CONFIG, functions, NULL));
	ucl_object_emit_funcs_free(functions);
	CHECK(fclose(file) == 0);

	CHECK(ucl_parser_add_file(parser, "dump.conf"));
	ucl_object_t *again = finish(parser);
	char *json = (char *) ucl_object_emit(config, UCL_EMIT_JSON);
	CHECK_EMITS(again, UCL_EMIT_JSON, json);
	CHECK_JSON(at(again, "actions"), "{'reject':12.500000,'add_header':6}");
	CHECK_STR(ucl_object_tostring(at(again, "log.type")), "file");
	CHECK(at(again, "worker") == NULL && at(again, "logging") == NULL);
	free(json);
	ucl_object_unref(again);
	ucl_object_unref(config);
}
