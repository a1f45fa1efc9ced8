/* Replaces the program's malloc with one that fails when told to. For a single thread. */
#ifndef REFUSING_MALLOC_H
#define REFUSING_MALLOC_H

#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>

/* AddressSanitizer allocates before it is ready to check anything. */
#define UNCHECKED __attribute__((no_sanitize_address))

static long allocations_left;
static bool refusal_lasts, has_refused;

/* Makes the `nth` allocation from now fail, counted from 1, and if `lasting` all later ones. */
static inline void refuse_allocation(long nth, bool lasting)
{
	allocations_left = nth;
	refusal_lasts = lasting;
	has_refused = false;
}

/* Ends the refusals, and returns whether there was one. */
static inline bool allow_allocations(void)
{
	allocations_left = 0;
	refusal_lasts = false;
	return has_refused;
}

UNCHECKED static bool refuses(void)
{
	const bool is_due = allocations_left > 0 && --allocations_left == 0;

	if (!is_due && !(has_refused && refusal_lasts))
		return false;
	has_refused = true;
	errno = ENOMEM;
	return true;
}

#define CALL_NEXT(name, ...)                                         \
	static __typeof__(name) *next;                               \
	if (next == NULL)                                            \
		next = (__typeof__(name) *) dlsym(RTLD_NEXT, #name); \
	return refuses() ? NULL : next(__VA_ARGS__)

UNCHECKED void *malloc(size_t size)
{
	CALL_NEXT(malloc, size);
}

UNCHECKED void *calloc(size_t count, size_t size)
{
	CALL_NEXT(calloc, count, size);
}

UNCHECKED void *realloc(void *old, size_t size)
{
	CALL_NEXT(realloc, old, size);
}

#endif
