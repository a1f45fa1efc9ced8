/* The calls of a library with the ABI of libucl, which is loaded by its path. */
#ifndef LIBRARY_H
#define LIBRARY_H

#include <ucl.h>

#define CALLS(X)                                                                          \
	X(array_append) X(object_copy) X(object_delete_key) X(object_emit_len)            \
	X(object_frombool) X(object_fromdouble) X(object_fromint) X(object_fromstring)    \
	X(object_insert_key) X(object_iterate_with_error) X(object_lookup_len)            \
	X(object_ref) X(object_typed_new) X(object_unref) X(object_validate)              \
	X(parser_add_chunk_full) X(parser_add_file) X(parser_free) X(parser_get_error)    \
	X(parser_get_object) X(parser_insert_chunk) X(parser_new) X(parser_register_variable)

#define DECLARE(name) typeof(ucl_##name) *name;
extern struct library {
	CALLS(DECLARE)
} ucl;

/* The KiB held after the habit `args[0]` with objects of `args[1]` keys, `args[2]` values in all. */
double weigh_habit(char **args);

#endif
