/* A callback may leave by longjmp, and a thread may be cancelled while it writes. Both may leak. */
#include "fixture.h"

#include <pthread.h>
#include <setjmp.h>

static jmp_buf out;

/* Read by LeakSanitizer, if that is watching. */
int __lsan_is_turned_off(void)
{
	return 1;
}

static bool leave_macro(const unsigned char *data, size_t len, const ucl_object_t *arguments,
	void *ud)
{
	(void) data, (void) len, (void) arguments, (void) ud;
	longjmp(out, 1);
}

static bool leave_variable(const unsigned char *name, size_t len, unsigned char **value,
	size_t *value_len, bool *need_free, void *ud)
{
	(void) name, (void) len, (void) value, (void) value_len, (void) need_free, (void) ud;
	longjmp(out, 1);
}

static void leave_tracer(struct ucl_parser *parser, const ucl_object_t *parent,
	const ucl_object_t *arguments, const char *path, size_t len, void *ud)
{
	(void) parser, (void) parent, (void) arguments, (void) len, (void) ud;
	if (strcmp(path, "trap") == 0)
		longjmp(out, 1);
}

static bool leave_preprocessor(struct ucl_parser *parser, const unsigned char *source, size_t len,
	unsigned char **output, size_t *output_len, void *ud)
{
	(void) parser, (void) source, (void) len, (void) output, (void) output_len, (void) ud;
	longjmp(out, 1);
}

static __attribute__((noinline)) void overwrite_the_stack(void)
{
	volatile char stack[65536];

	for (size_t i = 0; i < sizeof stack; i++)
		stack[i] = 'A';
}

static __attribute__((noinline)) void add_from_the_stack(struct ucl_parser *parser, const char *text)
{
	char copy[100];

	add(parser, strcpy(copy, text));
	CHECK(!"the callback left");
}

/* `line` is where the parser then stands, or 0 if that is of no interest. */
static void check_survives(const char *text, unsigned line)
{
	static struct ucl_parser_special_handler special = {
		.magic = (const unsigned char *) "!", .magic_len = 1, .handler = leave_preprocessor};
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_SAVE_COMMENTS);

	ucl_parser_register_macro(parser, "leave", leave_macro, NULL);
	ucl_parser_set_variables_handler(parser, leave_variable, NULL);
	ucl_parser_set_include_tracer(parser, leave_tracer, NULL);
	ucl_parser_add_special_handler(parser, &special);
	if (setjmp(out) == 0)
		add_from_the_stack(parser, text);
	overwrite_the_stack();

	ucl_object_t *root = ucl_parser_get_object(parser);
	CHECK_JSON(at(root, "a"), "1");
	CHECK(ucl_parser_get_linenum(parser) == line || line == 0);
	CHECK(ucl_parser_get_column(parser) < 100 && ucl_parser_get_error(parser) == NULL);
	ucl_object_unref(root);
	ucl_parser_free(parser);
}

TEST(a_parser_can_be_asked_and_freed_after_any_callback_left)
{
	write_file("inner", "\n\n\nb { .leave \"x\" }");
	write_file("marked", "!");
	check_survives("a = 1\no { .leave(k = v) \"x\" }", 2);
	check_survives("a = 1\n\nb = \"${X}\";", 3);
	check_survives("a = 1\n.include \"trap\";", 2);
	check_survives("a = 1\n.include \"inner\"\n", 4);
	check_survives("a = 1\n.include \"marked\"\n", 0);
}

static int leave_output(const unsigned char *bytes, size_t len, void *ud)
{
	(void) bytes, (void) len, (void) ud;
	longjmp(out, 1);
}

TEST(a_tree_and_a_stream_can_be_used_after_an_output_callback_left)
{
	ucl_object_t *list = parse("[[text]]");
	void *text = NULL;
	struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);
	static struct ucl_emitter_functions functions;

	functions = *memory;
	struct ucl_emitter_context *ctx =
		ucl_object_emit_streamline_new(list, UCL_EMIT_JSON_COMPACT, &functions);
	functions.ucl_emitter_append_len = leave_output;
	if (setjmp(out) == 0) {
		ucl_object_emit_streamline_add_object(ctx, list);
		CHECK(!"the callback left");
	}
	overwrite_the_stack();
	functions = *memory;
	ucl_object_emit_streamline_finish(ctx);
	CHECK(strchr(text, '\0')[-1] == ']');
	CHECK_JSON(list, "[['text']]");
}

static void *write_for_ever(void *functions)
{
	ucl_object_t *list = parse("[1, 2, 3]");

	while (ucl_object_emit_full(list, UCL_EMIT_JSON, functions, NULL))
		continue;
	return NULL;
}

TEST(a_thread_can_be_cancelled_while_it_writes)
{
	int ends[2];
	pthread_t writer;
	void *result = NULL;
	char first;

	CHECK(pipe(ends) == 0);
	struct ucl_emitter_functions *functions = ucl_object_emit_fd_funcs(ends[1]);
	CHECK(pthread_create(&writer, NULL, write_for_ever, functions) == 0);
	CHECK(read(ends[0], &first, 1) == 1 && pthread_cancel(writer) == 0);
	pthread_join(writer, &result);
	CHECK(result == PTHREAD_CANCELED);
	ucl_object_emit_funcs_free(functions);
}
