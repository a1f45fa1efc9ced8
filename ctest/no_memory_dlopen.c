/*
 * Hashing while malloc fails, in a library that is opened at run time. There glibc also
 * allocates the library's thread-local storage, and ends the process if it cannot.
 */
#include "check.h"

#include "refusing_malloc.h"

#include <ucl.h>

#define CALL(name) ((__typeof__(name) *) dlsym(library, #name))

DIFFERS(the_first_large_object_survives_a_lack_of_memory)
{
	void *library = dlopen("libucl.so.5", RTLD_NOW);

	if (!CHECK(library != NULL))
		return;
	__typeof__(ucl_object_reserve) *reserve = CALL(ucl_object_reserve);
	ucl_object_t *object = CALL(ucl_object_typed_new)(UCL_OBJECT);

	for (long nth = 1, refused = 1; refused; nth++) {
		refuse_allocation(nth, true);
		const bool has_room = reserve(object, 1000);
		refused = allow_allocations();
		CHECK_INT(has_room, !refused);
	}
	CALL(ucl_object_unref)(object);
}

DIFFERS(the_first_validation_survives_a_lack_of_memory)
{
	void *library = dlopen("libucl.so.5", RTLD_NOW);

	if (!CHECK(library != NULL))
		return;
	__typeof__(ucl_object_validate) *validate = CALL(ucl_object_validate);
	struct ucl_parser *parser = CALL(ucl_parser_new)(0);
	CHECK(CALL(ucl_parser_add_string)(parser,
		"list = [1, 2, 3, 4, 5, 6, 7, 8, 9]; text = a; unique { uniqueItems = true }\n"
		"properties { list { \"$ref\" = \"#/unique\" }; text { pattern = a } }",
		0));
	ucl_object_t *tree = CALL(ucl_parser_get_object)(parser);
	CALL(ucl_parser_free)(parser);

	for (long nth = 1, refused = 1; refused; nth++) {
		refuse_allocation(nth, true);
		const bool valid = validate(tree, tree, NULL);
		refused = allow_allocations();
		CHECK_INT(valid, !refused);
	}
	CALL(ucl_object_unref)(tree);
}
