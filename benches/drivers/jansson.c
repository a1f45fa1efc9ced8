/* Usage: jansson JOB FILE */
#include "measure.h"

#include <jansson.h>
#include <stdlib.h>

void *parse(const struct text *text)
{
	json_error_t error;
	json_t *tree = json_loadb(text->bytes, text->len, 0, &error);

	require(tree != NULL, error.text);
	return tree;
}

void release(void *tree)
{
	json_decref(tree);
}

void emit_compact(void *tree)
{
	char *json = json_dumps(tree, JSON_COMPACT);

	require(json != NULL, "emitting");
	free(json);
}

int main(int argc, char **argv)
{
	(void) argc;
	return run_job(argv + 1, NULL);
}
