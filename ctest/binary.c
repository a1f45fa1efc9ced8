/* MessagePack, CBOR and canonical S-expressions as input. */
#include "fixture.h"

static const char packed[] = "\x82\xa1n\xd0\x85\xa1l\x93\xc3\xc0\xa2hi";
static const char unpacked[] = "{'n':-123,'l':[true,null,'hi']}";

static bool add_bytes(struct ucl_parser *parser, const void *bytes, size_t len,
	enum ucl_parse_type format)
{
	return ucl_parser_add_chunk_full(parser, bytes, len, 0, UCL_DUPLICATE_APPEND, format);
}

static void check_reads(const char *input, enum ucl_parse_type format, const char *json)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(add_bytes(parser, input, strlen(input), format));
	CHECK_FINISHED(parser, json);
}

TEST(a_format_is_named_or_detected)
{
	check_reads(packed, UCL_PARSE_MSGPACK, unpacked);
	check_reads(packed, UCL_PARSE_AUTO, unpacked);
	check_reads("(1:a(2:bc))", UCL_PARSE_CSEXP, "['a',['bc']]");
	check_reads("(1:a(2:bc))", UCL_PARSE_AUTO, "['a',['bc']]");
	check_reads("\xa1\x61k\x82\x20\xf5", UCL_PARSE_CBOR, "{'k':[-1,true]}");
	check_reads("\xd9\xd9\xf7\x81\1", UCL_PARSE_AUTO, "[1]");
	check_reads("a = 1", UCL_PARSE_AUTO, "{'a':1}");
}

TEST(a_binary_file_carries_its_priority)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	write_file("packed", packed);
	CHECK(ucl_parser_add_file_full(parser, "packed", 3, UCL_DUPLICATE_APPEND, UCL_PARSE_AUTO));
	ucl_object_t *root = finish(parser);
	CHECK_JSON(root, unpacked);
	CHECK_INT(ucl_object_get_priority(at(root, "n")), 3);
	ucl_object_unref(root);
}

/* libucl points into the caller's buffer. */
DIFFERS(raw_bytes_belong_to_the_tree)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	char input[] = "\x91\xc4\x03x\0y";

	CHECK(add_bytes(parser, input, sizeof input - 1, UCL_PARSE_MSGPACK));
	memset(input, '?', sizeof input);
	ucl_object_t *root = finish(parser);
	const ucl_object_t *bytes = ucl_array_head(root);
	CHECK(bytes->flags & UCL_OBJECT_BINARY);
	CHECK(bytes->len == 3 && memcmp(bytes->value.sv, "x\0y", 3) == 0);
	ucl_object_unref(root);
}

static void check_refused(const void *bytes, size_t len, enum ucl_parse_type format)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	/* A block of the exact size, so that valgrind sees a read past its end. */
	void *input = memcpy(malloc(len), bytes, len);

	CHECK(!add_bytes(parser, input, len, format) && ucl_parser_get_error(parser) != NULL);
	ucl_parser_free(parser);
	free(input);
}

/* libucl takes some of these for whole documents. */
DIFFERS(input_cut_short_is_an_error)
{
	for (size_t len = 1; len < strlen(packed); len++)
		check_refused(packed, len, UCL_PARSE_MSGPACK);
	check_refused(BYTES("\xdd\xff\xff\xff\xff\x01"), UCL_PARSE_MSGPACK);
	check_refused(BYTES("\x91\xdb\xff\xff\xff\xffx"), UCL_PARSE_MSGPACK);
	check_refused(BYTES("(4294967297:a)"), UCL_PARSE_CSEXP);
	check_refused(BYTES("(3:ab"), UCL_PARSE_CSEXP);
}

DIFFERS(cbor_has_many_spellings)
{
	check_reads("\xbf\x7f\x61k\x61l\xff\x9f\xc1\xc2\1\xff\xff", UCL_PARSE_CBOR, "{'kl':[1]}");
	check_reads("\xa3\1\xf7\x38\x63\xf8\x20\x60\x80", UCL_PARSE_CBOR, "{'1':null,'-100':null,'':[]}");
	check_reads("\x82\xf9\xc5\x80\x3b\x7f\xff\xff\xff\xff\xff\xff\xff", UCL_PARSE_CBOR,
		"[-5.500000,-9223372036854775808]");
}

DIFFERS(refused_input_leaves_the_parser_as_it_was)
{
	static const char *const faults[][2] = {
		{"\7", "an array or a map is required"},
		{"\x81\1\1", "trailing data"},
		{"\x82\x81\1", "incomplete cbor container"},
		{"\x82\1\xff", "unexpected cbor break"},
		{"\xbf\1\xff", "a key and no value"},
		{"\xa1\xf6\1", "key of major type 7"},
		{"\x81\x63x", "truncated cbor string: 1 bytes remain, 3 needed"},
		{"\x81\x7f\x41x\xff", "a chunk of the wrong type"},
		{"\x9b\xff\xff\xff\xff\xff\xff\xff\xff\xff", "truncated cbor array"},
		{"\x81\x1b\xff\xff\xff\xff\xff\xff\xff\xff", "does not fit into int64"},
	};
	struct ucl_parser *parser = ucl_parser_new(0);

	for (size_t i = 0; i < COUNT(faults); i++) {
		CHECK(!add_bytes(parser, faults[i][0], strlen(faults[i][0]), UCL_PARSE_CBOR));
		CHECK_ERROR_HAS(parser, faults[i][1]);
		CHECK(ucl_parser_get_error_code(parser) == 0 && ucl_parser_get_object(parser) == NULL);
		ucl_parser_clear_error(parser);
	}
	CHECK(!add_bytes(parser, "\x92\1", 2, UCL_PARSE_MSGPACK));
	CHECK(add_bytes(parser, "\x81\1", 2, UCL_PARSE_CBOR));
	CHECK(!add_bytes(parser, "\x81\2", 2, UCL_PARSE_CBOR));
	ucl_parser_clear_error(parser);
	CHECK_FINISHED(parser, "[1]");
}

DIFFERS(a_msgpack_integer_does_not_wrap)
{
	check_reads("\x91\xcf\x7f\xff\xff\xff\xff\xff\xff\xff", UCL_PARSE_MSGPACK, "[9223372036854775807]");
	check_refused(BYTES("\x91\xcf\x80\0\0\0\0\0\0\0"), UCL_PARSE_MSGPACK);
}
