/* Trees of any depth, on a small stack. libucl recurses, and overflows it. */
#include "fixture.h"

#include <pthread.h>

/* Far more levels than the stack has room for, at even one word a level. */
enum { DEEP = 40000, LIMIT = 1024 };

/* AddressSanitizer makes frames several times larger. */
#ifdef __SANITIZE_ADDRESS__
enum { STACK = 2048 * 1024 };
#else
enum { STACK = 256 * 1024 };
#endif

#define ON_SMALL_STACK(name)                                                     \
	static void name##_body(void);                                           \
	DIFFERS(name)                                                            \
	{                                                                        \
		run_on_small_stack(name##_body);                                 \
	}                                                                        \
	static void name##_body(void)

static void *call(void *body)
{
	(*(void (**)(void)) body)();
	return NULL;
}

static void run_on_small_stack(void (*body)(void))
{
	pthread_attr_t attributes;
	pthread_t thread;

	pthread_attr_init(&attributes);
	CHECK(pthread_attr_setstacksize(&attributes, STACK) == 0);
	CHECK(pthread_create(&thread, &attributes, call, &body) == 0);
	pthread_join(thread, NULL);
	pthread_attr_destroy(&attributes);
}

/* `leaf` inside `levels` containers; objects hold it under `key`, and NULL means arrays. */
static ucl_object_t *nest(ucl_object_t *leaf, const char *key, int levels)
{
	while (levels-- > 0) {
		ucl_object_t *outer = ucl_object_typed_new(key != NULL ? UCL_OBJECT : UCL_ARRAY);

		CHECK(key != NULL ? ucl_object_insert_key(outer, leaf, key, 0, false)
				  : ucl_array_append(outer, leaf));
		leaf = outer;
	}
	return leaf;
}

static void count_call(void *counter)
{
	++*(int *) counter;
}

ON_SMALL_STACK(freeing_reaches_the_bottom)
{
	int freed = 0;
	ucl_object_t *chain = ucl_object_new();

	for (int i = 0; i < DEEP; i++)
		ucl_elt_append(chain, ucl_object_new());
	ucl_elt_append(chain, ucl_object_new_userdata(count_call, NULL, &freed));
	ucl_object_unref(nest(nest(chain, "k", DEEP), NULL, DEEP));
	CHECK_INT(freed, 1);
}

ON_SMALL_STACK(emitting_is_whole_or_fails)
{
	ucl_object_t *tree = nest(ucl_object_fromint(1), NULL, DEEP);
	size_t len = 0;
	unsigned char *json = ucl_object_emit_len(tree, UCL_EMIT_JSON_COMPACT, &len);

	CHECK(json == NULL || len == 2 * DEEP + 1);
	unsigned char *packed = ucl_object_emit_len(tree, UCL_EMIT_MSGPACK, &len);
	CHECK(packed == NULL || len == DEEP + 1);
	free(json);
	free(packed);
	ucl_object_unref(tree);
}

ON_SMALL_STACK(comparing_reaches_the_bottom_and_a_copy_is_whole_or_fails)
{
	ucl_object_t *one = nest(nest(ucl_object_fromint(1), "k", DEEP / 2), NULL, DEEP / 2);
	ucl_object_t *two = nest(nest(ucl_object_fromint(2), "k", DEEP / 2), NULL, DEEP / 2);
	ucl_object_t *copy = ucl_object_copy(one);

	CHECK(ucl_object_compare(one, two) < 0);
	CHECK(copy == NULL || ucl_object_compare(one, copy) == 0);
	ucl_object_unref(copy);
	ucl_object_unref(one);
	ucl_object_unref(two);
}

ON_SMALL_STACK(merging_and_sorting_reach_the_bottom)
{
	ucl_object_t *bottom = parse("c = 1"), *top = nest(bottom, "k", DEEP);
	ucl_object_t *other = nest(parse("b = 2"), "k", DEEP);

	CHECK(ucl_object_merge(top, other, false));
	CHECK(ucl_object_insert_key_merged(top, nest(parse("a = 3"), "k", DEEP - 1), "k", 0, false));
	ucl_object_sort_keys(top, UCL_SORT_KEYS_RECURSIVE);
	CHECK_JSON(bottom, "{'a':3,'b':2,'c':1}");
	ucl_object_unref(other);
	ucl_object_unref(top);
}

ON_SMALL_STACK(validating_never_passes_what_it_could_not_reach)
{
	ucl_object_t *data = nest(ucl_object_fromint(1), NULL, DEEP);
	ucl_object_t *schemas[] = {
		parse("type = array; items { \"$ref\" = \"#\" }"),
		nest(parse("type = string"), "items", DEEP),
	};

	for (size_t i = 0; i < COUNT(schemas); i++) {
		struct ucl_schema_error error = {0};

		CHECK(!ucl_object_validate(schemas[i], data, &error));
		CHECK(error.code != UCL_SCHEMA_OK);
		ucl_object_unref(schemas[i]);
	}
	ucl_object_unref(data);
}

ON_SMALL_STACK(a_document_at_the_limit_goes_through_every_format)
{
	ucl_object_t *tree = nest(ucl_object_fromint(1), "k", LIMIT);

	for (enum ucl_emitter format = 0; format < UCL_EMIT_MAX; format++) {
		struct ucl_parser *parser = ucl_parser_new(0);
		size_t len = 0;
		unsigned char *bytes = ucl_object_emit_len(tree, format, &len);

		CHECK(ucl_parser_add_chunk_full(parser, bytes, len, 0, UCL_DUPLICATE_APPEND,
			format == UCL_EMIT_CBOR ? UCL_PARSE_CBOR : UCL_PARSE_AUTO));
		ucl_object_t *again = finish(parser);
		CHECK_INT(ucl_object_compare(tree, again), 0);
		ucl_object_unref(again);
		free(bytes);
	}
	ucl_object_unref(tree);
}

ON_SMALL_STACK(a_document_beyond_the_limit_is_refused)
{
	char *inputs[] = {
		repeat("", "[", DEEP, ""),
		repeat("", "k { ", DEEP, ""),
		repeat("", "k ", DEEP, "{}"),
		repeat("", "\x91", DEEP, "\x01"),
		repeat("", "(", DEEP, ""),
	};

	for (size_t i = 0; i < COUNT(inputs); i++) {
		struct ucl_parser *parser = ucl_parser_new(0);

		CHECK(!ucl_parser_add_chunk_full(parser, (unsigned char *) inputs[i],
			strlen(inputs[i]), 0, UCL_DUPLICATE_APPEND, UCL_PARSE_AUTO));
		CHECK_ERROR_HAS(parser, "nest");
		ucl_parser_free(parser);
		free(inputs[i]);
	}
}

ON_SMALL_STACK(macro_arguments_nested_without_end_are_refused)
{
	char *opening = repeat("", ".priority(", 2 * LIMIT, "a = 1");
	char *text = repeat(opening, ") 1\n", 2 * LIMIT, "");
	struct ucl_parser *parser = ucl_parser_new(0);

	add(parser, text);
	CHECK(ucl_parser_get_error(parser) != NULL);
	ucl_parser_free(parser);
	free(text);
	free(opening);
}
