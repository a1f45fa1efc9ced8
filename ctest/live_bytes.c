/*
 * The habits of programs that run for months. What each still holds at its end is counted, and may
 * be little more than the values that it kept.
 */
#include "fixture.h"

#ifdef __GLIBC__
#include <malloc.h>
#define CAN_COUNT __GLIBC_PREREQ(2, 33)
#else
#define CAN_COUNT 0
#endif

enum {
	/* What libucl takes for a short string under a key. */
	PER_VALUE = 160,
	/* Dead parts of blocks, and what is left of a huge page. */
	SLACK = 4 << 20,
	WORK = 200000
};

static const int sizes[] = {10, 200, 20000};

/* All that is mapped, less what malloc has free. */
static long long live_bytes(void)
{
	long long pages = 0, unused = 0;
	FILE *statm = fopen("/proc/self/statm", "r");

	CHECK(statm != NULL && fscanf(statm, "%lld", &pages) == 1 && fclose(statm) == 0);
#if CAN_COUNT
	unused = mallinfo2().fordblks;
#endif
	return pages * sysconf(_SC_PAGESIZE) - unused;
}

static long long at_start;

#define START() \
	NEEDS(CAN_COUNT, "glibc 2.33"); \
	at_start = live_bytes()

static void check_holds(long long values, int keys)
{
	const long long held = live_bytes() - at_start;

	if (!CHECK(held <= values * PER_VALUE + SLACK))
		printf("%lld bytes for %lld values, at %d keys\n", held, values, keys);
}

static const char *key(int number)
{
	static char name[24];

	snprintf(name, sizeof name, "key%d", number);
	return name;
}

/* So many members, and if `extra` is not negative one more of that number. */
static const char *text(int keys, int extra)
{
	static char buffer[20001 * 48];
	char *end = buffer;

	for (int i = 0; i < keys; i++)
		end += sprintf(end, "%s = \"a value\";\n", key(i));
	if (extra >= 0)
		sprintf(end, "seen%d = true;\n", extra);
	return buffer;
}

static ucl_object_t *parsed(int keys)
{
	return parse(text(keys, -1));
}

static ucl_object_t *built(int keys)
{
	ucl_object_t *object = ucl_object_typed_new(UCL_OBJECT);

	for (int i = 0; i < keys; i++)
		put(object, key(i), ucl_object_fromstring("a value"));
	return object;
}

static ucl_object_t *copied(int keys)
{
	ucl_object_t *original = built(keys), *copy = ucl_object_copy(original);

	ucl_object_unref(original);
	return copy;
}

/* Keeps every hundredth value, so that each block has a survivor. */
static void keep_some_of_each(ucl_object_t *(*make)(int))
{
	for (size_t size = 0; size < COUNT(sizes); size++) {
		START();
		ucl_object_t *kept = ucl_object_typed_new(UCL_ARRAY);

		for (int round = 0; round < WORK / sizes[size]; round++) {
			ucl_object_t *message = make(sizes[size]);

			for (int i = 0; i < sizes[size]; i += 100)
				ucl_array_append(kept, ucl_object_ref(at(message, key(i))));
			ucl_object_unref(message);
		}
		check_holds(ucl_array_size(kept), sizes[size]);
		ucl_object_unref(kept);
	}
}

TEST(keeping_some_values_of_each_parsed_message)
{
	keep_some_of_each(parsed);
}

TEST(keeping_some_values_of_each_built_object)
{
	keep_some_of_each(built);
}

TEST(keeping_some_values_of_each_copy)
{
	keep_some_of_each(copied);
}

static struct ucl_parser *rewriting_parser(int flags)
{
	struct ucl_parser *parser = ucl_parser_new(flags);

	CHECK(ucl_parser_add_chunk_full(parser, BYTES("x = 1\n"), 0, UCL_DUPLICATE_REWRITE,
		UCL_PARSE_UCL));
	return parser;
}

static void update(struct ucl_parser *parser, const char *members)
{
	CHECK(ucl_parser_insert_chunk(parser, (const unsigned char *) members, strlen(members)));
}

static void update_one_parser(int flags)
{
	for (size_t size = 0; size < COUNT(sizes); size++) {
		START();
		struct ucl_parser *parser = rewriting_parser(flags);
		const int rounds = WORK / sizes[size];

		for (int round = 0; round < rounds; round++)
			update(parser, text(sizes[size], round));
		check_holds(sizes[size] + rounds, sizes[size]);
		ucl_parser_free(parser);
	}
}

TEST(updating_one_parser_and_adding_a_key_each_time)
{
	update_one_parser(0);
}

TEST(updating_one_parser_that_saves_comments)
{
	update_one_parser(UCL_PARSER_SAVE_COMMENTS);
}

TEST(updating_many_small_parsers)
{
	struct ucl_parser *parsers[300];

	START();
	for (size_t i = 0; i < COUNT(parsers); i++) {
		parsers[i] = rewriting_parser(0);
		for (int round = 0; round < 100; round++)
			update(parsers[i], text(10, -1));
	}
	check_holds(COUNT(parsers) * 30, 10);
	for (size_t i = 0; i < COUNT(parsers); i++)
		ucl_parser_free(parsers[i]);
}

TEST(adding_and_deleting_keys_in_many_small_objects)
{
	ucl_object_t *objects[2000];

	START();
	for (size_t i = 0; i < COUNT(objects); i++) {
		objects[i] = built(2);
		for (int n = 2; n < 300; n++) {
			put(objects[i], key(n), ucl_object_fromint(n));
			CHECK(ucl_object_delete_key(objects[i], key(n - 2)));
		}
	}
	check_holds(COUNT(objects) * 4, 2);
	for (size_t i = 0; i < COUNT(objects); i++)
		ucl_object_unref(objects[i]);
}

/* It follows the others, so it shows that their waste was struck off again. */
DIFFERS(a_tree_is_carved_from_blocks_once_the_survivors_are_gone)
{
	ucl_object_t *pair = parse("[1, 2]");
	const size_t apart = (char *) at(pair, "1") - (char *) at(pair, "0");

	/* Pieces are aligned to 8 bytes, which the size of a node is not on i686. */
	CHECK(apart == (sizeof *pair + 7) / 8 * 8 || env_is("UCL_NO_BLOCKS", "1"));
	ucl_object_unref(pair);
}
