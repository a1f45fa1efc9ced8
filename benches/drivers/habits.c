/* What programs do for months on end, and the memory that they then hold. */
#include "library.h"
#include "measure.h"

static int keys, rounds;
/* Room for the text of one object. */
static struct text members;

static const char *key(int number)
{
	static char name[24];

	snprintf(name, sizeof name, "key%d", number);
	return name;
}

static void put(ucl_object_t *object, int number)
{
	require(ucl.object_insert_key(object, ucl.object_fromstring("a value"), key(number), 0, true),
		"inserting");
}

static void write_member(int number)
{
	members.len += sprintf(members.bytes + members.len, "%s = \"a value\";\n", key(number));
}

static void write_members(void)
{
	members.len = 0;
	for (int number = 0; number < keys; number++)
		write_member(number);
}

static ucl_object_t *parsed(void)
{
	write_members();
	return parse(&members);
}

static ucl_object_t *built(void)
{
	ucl_object_t *object = ucl.object_typed_new(UCL_OBJECT);

	for (int number = 0; number < keys; number++)
		put(object, number);
	return object;
}

static ucl_object_t *copied(void)
{
	static ucl_object_t *original;

	return ucl.object_copy(original = original ?: built());
}

/* Of each object, every `stride`th value goes into a history. */
static void keep(ucl_object_t *(*make)(void), int stride)
{
	ucl_object_t *history = ucl.object_typed_new(UCL_ARRAY);

	for (int round = 0; round < rounds; round++) {
		ucl_object_t *object = make();

		for (int number = round % stride % keys; number < keys; number += stride) {
			const char *name = key(number);
			const ucl_object_t *value = ucl.object_lookup_len(object, name, strlen(name));

			require(ucl.array_append(history, ucl.object_ref(value)), "keeping a value");
		}
		release(object);
	}
}

/* So many parsers take updates of the same keys in turn. */
static void update(int count, int flags, bool adds_a_key)
{
	struct ucl_parser *parsers[count];

	for (int round = 0; round < rounds; round++) {
		struct ucl_parser **parser = &parsers[round % count];

		write_members();
		if (adds_a_key)
			write_member(keys + round);
		const unsigned char *text = (unsigned char *) members.bytes;
		if (round < count) {
			*parser = ucl.parser_new(flags);
			require(ucl.parser_add_chunk_full(*parser, text, members.len, 0,
					UCL_DUPLICATE_REWRITE, UCL_PARSE_UCL), "parsing");
		} else {
			require(ucl.parser_insert_chunk(*parser, text, members.len), "updating");
		}
	}
}

/* In each of many objects, new keys take the place of the oldest. */
static void turn_over(void)
{
	for (int objects = rounds / 20; objects > 0; objects--) {
		ucl_object_t *object = built();

		for (int number = keys; number < 20 * keys; number++) {
			put(object, number);
			require(ucl.object_delete_key(object, key(number - keys)), "deleting");
		}
	}
}

double weigh_habit(char **args)
{
	const char *const habit = args[0];

	keys = atoi(args[1]);
	require(keys > 0, "a number of keys");
	rounds = atoi(args[2]) / keys;
	members.bytes = calloc(keys + 1, 48);
	require(members.bytes != NULL, "allocating");
	write_members();

	const double before = private_bytes();
	if (strcmp(habit, "keep-parsed") == 0)
		keep(parsed, keys);
	else if (strcmp(habit, "keep-built") == 0)
		keep(built, keys);
	else if (strcmp(habit, "keep-copied") == 0)
		keep(copied, keys);
	else if (strcmp(habit, "keep-scattered") == 0)
		keep(parsed, 50);
	else if (strcmp(habit, "update-and-add") == 0)
		update(1, 0, true);
	else if (strcmp(habit, "update-with-comments") == 0)
		update(1, UCL_PARSER_SAVE_COMMENTS, false);
	else if (strcmp(habit, "update-many") == 0)
		update(rounds / 50 + 1, 0, false);
	else if (strcmp(habit, "turn-over") == 0)
		turn_over();
	else
		require(false, "finding that habit");
	return (private_bytes() - before) / 1024;
}
