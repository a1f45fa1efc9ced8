/* Finds pkg in the program, for cursor.rs. Stable Rust has no weak references. */
#include <stddef.h>

#ifdef __ELF__
__attribute__((weak)) void pkg_object_iterate(void);
#else
#define pkg_object_iterate NULL
#endif

__attribute__((visibility("hidden"))) void (*const ucl_rs_pkg_iterator)(void) = pkg_object_iterate;
