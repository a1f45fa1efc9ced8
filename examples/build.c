/*
 * Builds a tree, writes it and frees it. The comments say who owns what.
 *
 *	cc build.c $(pkg-config --cflags --libs libucl)
 */
#include <stdio.h>
#include <stdlib.h>
#include <ucl.h>

/* An object takes over a value that it accepts. One that it refuses is still ours to release. */
static bool put(ucl_object_t *object, const char *key, ucl_object_t *value)
{
	/* With `true` the key is copied, so the caller's text may go away. */
	if (ucl_object_insert_key(object, value, key, 0, true))
		return true;
	ucl_object_unref(value);
	return false;
}

/* So does an array. */
static bool append(ucl_object_t *array, ucl_object_t *value)
{
	if (ucl_array_append(array, value))
		return true;
	ucl_object_unref(value);
	return false;
}

/* Returns a tree that the caller owns, or NULL if memory ran out. */
static ucl_object_t *build(void)
{
	/* We own each new value. If one is NULL, the call that gets it fails. */
	ucl_object_t *server = ucl_object_typed_new(UCL_OBJECT);
	ucl_object_t *ports = ucl_object_typed_new(UCL_ARRAY);

	/* From here on `server` owns `ports`. We may still use it for as long as it is in there. */
	if (put(server, "ports", ports) && append(ports, ucl_object_fromint(80)) &&
		append(ports, ucl_object_fromint(443)) &&
		put(server, "name", ucl_object_fromstring("www"))) /* The text is copied. */
		return server;
	ucl_object_unref(server);
	return NULL;
}

int main(void)
{
	ucl_object_t *server = build();
	/* The text is ours, and comes from malloc. */
	char *json =
		server != NULL ? (char *) ucl_object_emit(server, UCL_EMIT_JSON_COMPACT) : NULL;

	if (json == NULL) {
		fputs("out of memory\n", stderr);
		ucl_object_unref(server);
		return EXIT_FAILURE;
	}
	puts(json);
	free(json);

	/* A lookup only lends its result. To keep that beyond the tree, take a reference. */
	ucl_object_t *name = ucl_object_ref(ucl_object_lookup(server, "name"));

	/* This one call frees the whole tree, except for the value that we still hold. */
	ucl_object_unref(server);

	/* The string belongs to its value, and goes with it. */
	printf("name: %s\n", ucl_object_tostring(name));
	ucl_object_unref(name);
	return EXIT_SUCCESS;
}
