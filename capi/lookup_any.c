/* The body of the one variadic export; see lookup.rs. */
#include "../include/ucl.h"

#ifdef BEHIND_A_JUMP
#pragma GCC visibility push(hidden)
#define ucl_object_lookup_any ucl_rs_lookup_any
#endif

const ucl_object_t *ucl_object_lookup_any(const ucl_object_t *obj, const char *key, ...)
{
	const ucl_object_t *found = NULL;
	va_list more;

	va_start(more, key);
	while (key != NULL && (found = ucl_object_lookup(obj, key)) == NULL)
		key = va_arg(more, const char *);
	va_end(more);
	return found;
}
