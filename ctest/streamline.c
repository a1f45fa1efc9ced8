/* Writing a document piece by piece, and the context's table of operations. */
#include "fixture.h"

struct stream {
	void *text;
	struct ucl_emitter_functions *memory;
	struct ucl_emitter_context *ctx;
};

static void begin(struct stream *stream, const ucl_object_t *top, enum ucl_emitter format)
{
	stream->memory = ucl_object_emit_memory_funcs(&stream->text);
	stream->ctx = ucl_object_emit_streamline_new(top, format, stream->memory);
	CHECK(stream->ctx != NULL);
}

static void check_ends_as(struct stream *stream, const char *want)
{
	ucl_object_emit_streamline_finish(stream->ctx);
	ucl_object_emit_funcs_free(stream->memory);
	CHECK_STR(stream->text, want);
	free(stream->text);
}

/* As pkg writes its catalogue: a keyed array goes into an open object. */
static void check_catalogue(const char *head, enum ucl_emitter format, const char *want)
{
	ucl_object_t *top = parse(head), *array = ucl_object_typed_new(UCL_ARRAY);
	struct stream stream;

	array->key = "list";
	array->keylen = 4;
	begin(&stream, top, format);
	CHECK(ucl_object_emit_streamline_start_container(stream.ctx, array));
	for (int i = 0; i < 2; i++) {
		ucl_object_t *entry = i == 0 ? parse("n = 1") : ucl_object_fromint(2);

		ucl_object_emit_streamline_add_object(stream.ctx, entry);
		ucl_object_unref(entry);
	}
	ucl_object_emit_streamline_end_container(stream.ctx);
	check_ends_as(&stream, want);
	ucl_object_unref(array);
	ucl_object_unref(top);
}

TEST(an_array_is_streamed_after_the_members_of_the_top_object)
{
	check_catalogue("v = 1", UCL_EMIT_JSON_COMPACT, "{\"v\":1,\"list\":[{\"n\":1},2]}");
	check_catalogue("v = 1", UCL_EMIT_JSON,
		"{\n    \"v\": 1,\n    \"list\": [\n        {\n            \"n\": 1\n        },\n"
		"        2\n    ]\n}");
	check_catalogue("v = 1", UCL_EMIT_CONFIG,
		"v = 1;\nlist [\n    {\n        n = 1;\n    }\n    2,\n]\n");
	check_catalogue("v = 1", UCL_EMIT_YAML,
		"v: 1\nlist: [\n    {\n        n: 1\n    },\n    2\n]");
}

/* libucl writes a comma before the first member. */
DIFFERS(an_empty_top_object_gets_no_stray_comma)
{
	check_catalogue("{}", UCL_EMIT_JSON_COMPACT, "{\"list\":[{\"n\":1},2]}");
}

/* libucl forgets the comma after the values that a container already has. */
DIFFERS(values_are_parted_wherever_they_come_from)
{
	ucl_object_t *top = parse("[1]"), *inner = parse("[]"), *two = ucl_object_fromint(2);
	struct stream stream;

	begin(&stream, top, UCL_EMIT_JSON_COMPACT);
	ucl_object_emit_streamline_add_object(stream.ctx, two);
	CHECK(ucl_object_emit_streamline_start_container(stream.ctx, inner));
	CHECK(ucl_object_emit_streamline_start_container(stream.ctx, inner));
	ucl_object_emit_streamline_end_container(stream.ctx);
	ucl_object_emit_streamline_add_object(stream.ctx, two);
	check_ends_as(&stream, "[1,2,[[],2]]");
	ucl_object_unref(top);
	ucl_object_unref(inner);
	ucl_object_unref(two);
}

TEST(members_bring_their_keys_and_finish_closes_everything)
{
	ucl_object_t *top = parse("{}"), *parts = parse("a = 1; o {}");
	struct stream stream;

	begin(&stream, top, UCL_EMIT_JSON_COMPACT);
	ucl_object_emit_streamline_add_object(stream.ctx, at(parts, "a"));
	CHECK_STR(stream.text, "{\"a\":1");
	CHECK(!ucl_object_emit_streamline_start_container(stream.ctx, at(parts, "a")));
	CHECK(!ucl_object_emit_streamline_start_container(stream.ctx, NULL));
	CHECK(ucl_object_emit_streamline_start_container(stream.ctx, at(parts, "o")));
	ucl_object_emit_streamline_add_object(stream.ctx, at(parts, "a"));
	check_ends_as(&stream, "{\"a\":1,\"o\":{\"a\":1}}");
	ucl_object_unref(parts);
	ucl_object_unref(top);
}

TEST(the_top_container_may_come_later)
{
	ucl_object_t *top = parse("[1]");
	struct stream stream;

	begin(&stream, NULL, UCL_EMIT_JSON_COMPACT);
	CHECK(ucl_object_emit_streamline_start_container(stream.ctx, top));
	CHECK(stream.ctx->top == top);
	ucl_object_emit_streamline_end_container(stream.ctx);
	ucl_object_emit_streamline_end_container(stream.ctx);
	check_ends_as(&stream, "[1]");
	ucl_object_unref(top);
}

TEST(the_context_describes_its_format)
{
	static const char *const names[] = {"json", "json_compact", "config", "yaml", "msgpack"};
	static const char *const texts[] = {"[\n\n]", "[]", "[\n]", "[\n\n]", "\x90"};
	ucl_object_t *top = parse("[]");

	for (size_t format = 0; format < COUNT(names); format++) {
		struct stream stream;

		begin(&stream, top, format);
		CHECK_STR(stream.ctx->name, names[format]);
		CHECK_INT(stream.ctx->id, format);
		CHECK_INT(stream.ctx->indent, format != UCL_EMIT_MSGPACK);
		CHECK(stream.ctx->func == stream.memory && stream.ctx->top == top);
		CHECK(stream.ctx->comments == NULL);
		check_ends_as(&stream, texts[format]);
	}
	ucl_object_unref(top);
}

TEST(the_operations_are_called_directly)
{
	ucl_object_t *top = parse("{}"), *parts = parse("n = 1; o { x = 2 }; l = [3]");
	struct stream stream;

	begin(&stream, top, UCL_EMIT_JSON_COMPACT);
	const struct ucl_emitter_operations *ops = stream.ctx->ops;
	ops->ucl_emitter_write_elt(stream.ctx, at(parts, "n"), true, true);
	ops->ucl_emitter_start_object(stream.ctx, at(parts, "o"), false, true);
	ops->ucl_emitter_start_array(stream.ctx, at(parts, "l"), false, true);
	CHECK_INT(stream.ctx->indent, 3);
	ops->ucl_emitter_write_elt(stream.ctx, at(parts, "n"), false, false);
	ops->ucl_emitter_end_array(stream.ctx, at(parts, "l"));
	ops->ucl_emitter_end_object(stream.ctx, at(parts, "o"));
	check_ends_as(&stream, "{\"n\":1,\"o\":{\"x\":2,\"l\":[3,1]}}");
	ucl_object_unref(parts);
	ucl_object_unref(top);
}

TEST(the_operations_obey_a_copy_of_the_context)
{
	ucl_object_t *top = parse("{}"), *parts = parse("n = 1");
	ucl_object_t *comments = ucl_object_typed_new(UCL_OBJECT);
	struct stream stream;

	ucl_comments_add(comments, at(parts, "n"), "# note");
	begin(&stream, top, UCL_EMIT_CONFIG);
	struct ucl_emitter_context copy = *stream.ctx;
	copy.indent = 1;
	copy.comments = comments;
	copy.ops->ucl_emitter_write_elt(&copy, at(parts, "n"), true, true);
	check_ends_as(&stream, "    # note\n    n = 1;\n");
	ucl_object_unref(comments);
	ucl_object_unref(parts);
	ucl_object_unref(top);
}

DIFFERS(null_arguments_write_nothing)
{
	ucl_object_t *top = parse("[]");
	struct stream stream;

	begin(&stream, top, UCL_EMIT_JSON_COMPACT);
	CHECK(ucl_object_emit_streamline_new(top, UCL_EMIT_MAX, stream.memory) == NULL);
	CHECK(ucl_object_emit_streamline_new(top, UCL_EMIT_JSON, NULL) == NULL);
	CHECK(!ucl_object_emit_streamline_start_container(NULL, top));
	ucl_object_emit_streamline_add_object(NULL, top);
	ucl_object_emit_streamline_add_object(stream.ctx, NULL);
	ucl_object_emit_streamline_end_container(NULL);
	ucl_object_emit_streamline_finish(NULL);
	stream.ctx->ops->ucl_emitter_write_elt(stream.ctx, NULL, true, false);
	stream.ctx->ops->ucl_emitter_write_elt(NULL, top, true, false);
	check_ends_as(&stream, "[]");
	ucl_object_unref(top);
}
