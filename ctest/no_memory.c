/*
 * Every export is called here, and each allocation of each job fails in turn: once alone, and once
 * with all that follow it. A job either says that it failed or gives the right result, and the
 * leak checkers see that it frees all the rest. scripts/check-header sees that no export is missing.
 */
#include "fixture.h"
#include "refusing_malloc.h"

#include <fcntl.h>
#include <ucl_ext.h>

/* `job` returns whether it succeeded, which it must if nothing was refused. */
static void sweep(bool (*job)(void))
{
	const int before = failures;

	for (int lasting = 0; lasting <= 1; lasting++) {
		bool was_refused = true;
		long nth = 0;

		while (was_refused && failures == before) {
			refuse_allocation(++nth, lasting);
			const bool succeeded = job();
			was_refused = allow_allocations();
			CHECK(succeeded || was_refused);
		}
		if (!CHECK(nth > 1 && failures == before)) {
			printf("at allocation %ld%s\n", nth, lasting ? " and all later ones" : "");
			return;
		}
	}
}

#define SWEEP(name)                   \
	static bool name##_job(void); \
	DIFFERS(name)                 \
	{                             \
		sweep(name##_job);    \
	}                             \
	static bool name##_job(void)

/* Releases `obj`, which must be `json` if `succeeded`. Checking that may be refused too. */
static bool ends_as(bool succeeded, ucl_object_t *obj, const char *json)
{
	char *got = succeeded ? (char *) ucl_object_emit(obj, UCL_EMIT_JSON_COMPACT) : NULL;

	for (char *quote = got; quote != NULL && (quote = strchr(quote, '"')) != NULL;)
		*quote = '\'';
	if (got != NULL)
		CHECK_STR(got, json);
	free(got);
	ucl_object_unref(obj);
	return got != NULL;
}

static ucl_object_t *try_parse(const char *text)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	ucl_object_t *root = add(parser, text) ? ucl_parser_get_object(parser) : NULL;

	ucl_parser_free(parser);
	return root;
}

/* A call that takes `value` leaves it to its caller when it fails. */
static bool took(bool succeeded, ucl_object_t *value)
{
	if (!succeeded)
		ucl_object_unref(value);
	return succeeded;
}

static bool append(ucl_object_t *array, ucl_object_t *value)
{
	const bool succeeded = took(ucl_array_append(array, value), value);

	CHECK(array == NULL || ucl_array_size(array) > 0 || array->value.av == NULL);
	return succeeded;
}

typedef bool insertion(ucl_object_t *, ucl_object_t *, const char *, size_t, bool);

static bool insert(insertion *how, ucl_object_t *object, const char *key, ucl_object_t *value)
{
	const bool succeeded = took(how(object, value, key, 0, true), value);

	CHECK(object == NULL || object->len > 0 || object->value.ov == NULL);
	return succeeded;
}

/* Objects ------------------------------------------------------------------ */

static const char *spell(void *text)
{
	return text;
}

SWEEP(making_values)
{
	ucl_object_t *all = ucl_object_typed_new(UCL_ARRAY);

	return ends_as(append(all, ucl_object_new()) && append(all, ucl_object_new_full(UCL_INT, 3)) &&
			append(all, ucl_object_fromint(1)) && append(all, ucl_object_fromdouble(1e200)) &&
			append(all, ucl_object_frombool(true)) && append(all, ucl_object_fromstring("s")) &&
			append(all, ucl_object_fromlstring("long", 1)) &&
			append(all, ucl_object_fromstring_common("1k", 0, UCL_STRING_PARSE)) &&
			append(all, ucl_object_fromstring_common("\n", 0, UCL_STRING_ESCAPE)) &&
			append(all, ucl_object_new_userdata(NULL, spell, "u")) &&
			append(all, ucl_object_copy(all)),
		all,
		"[null,0,1,1e+200,true,'s','l',1000,'\\\\n','u',"
		"[null,0,1,1e+200,true,'s','l',1000,'\\\\n','u']]");
}

SWEEP(reading_values)
{
	ucl_object_t *root = try_parse("n = 1.5; b = on; s = text; l = [{ k = 2 }]");
	ucl_object_t *number = at(root, "n"), *string = at(root, "s");
	const char *text;
	ucl_type_t type;
	int64_t whole;
	double real;
	size_t len;
	bool truth;

	if (root == NULL)
		return false;
	CHECK(ucl_object_string_to_type(ucl_object_type_to_string(ucl_object_type(number)), &type));
	CHECK(ucl_object_toint_safe(number, &whole) && whole == ucl_object_toint(number));
	CHECK(ucl_object_todouble_safe(number, &real) && real == ucl_object_todouble(number));
	CHECK(ucl_object_toboolean_safe(at(root, "b"), &truth) && ucl_object_toboolean(at(root, "b")));
	CHECK(ucl_object_tostring_safe(string, &text) && text == ucl_object_tostring(string));
	CHECK(ucl_object_tolstring_safe(string, &text, &len) && ucl_object_tolstring(string, &len));
	CHECK(ucl_object_lookup(root, "s") == ucl_object_lookup_len(root, "s", 1));
	CHECK(ucl_object_lookup_any(root, "x", "s", NULL) == string);
	CHECK(ucl_object_lookup_path_char(root, "l/0/k", '/') == ucl_object_lookup_path(root, "l.0.k"));
	ucl_object_set_priority(number, 2);
	CHECK_INT(ucl_object_get_priority(number), 2);

	string->key = "borrowed", string->value.sv = "elsewhere";
	CHECK(ucl_object_keyl(string, &len) == string->key);
	const ucl_object_t *same = ucl_object_ref(root);
	const bool succeeded = ucl_object_key(string) && ucl_copy_key_trash(string) &&
		ucl_copy_value_trash(string) && ucl_object_tostring_forced(number) &&
		ucl_object_compare(at(root, "l"), at(same, "l")) == 0;
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
	ucl_object_free(root);
	ucl_object_unref(root);
	return succeeded;
}

SWEEP(editing_keys)
{
	const char *const long_key = "a key that is too long to fit beside its node";
	ucl_object_t *root = ucl_object_typed_new(UCL_OBJECT), *other = try_parse("a = 3; o { z = 4 }");
	bool succeeded = insert(ucl_object_insert_key, root, long_key, ucl_object_new()) &&
		insert(ucl_object_insert_key, root, "a", ucl_object_fromint(1)) &&
		insert(ucl_object_replace_key, root, "a", ucl_object_fromint(2)) &&
		insert(ucl_object_insert_key_merged, root, "o", try_parse("x { y = 1 }")) &&
		insert(ucl_object_insert_key_merged, root, "o", try_parse("x { y = 2 }")) &&
		ucl_object_merge(root, other, true) && ucl_object_merge(root, other, false) &&
		ucl_object_reserve(root, 200) && ucl_object_delete_key(root, long_key) &&
		!ucl_object_delete_keyl(root, "none", 4) && !ucl_object_pop_key(root, "none") &&
		!ucl_object_pop_keyl(root, "none", 4) && ucl_elt_append(root, NULL) == root;

	ucl_object_sort_keys(root, UCL_SORT_KEYS_RECURSIVE);
	ucl_object_unref(other);
	return ends_as(succeeded, root, "{'a':3,'o':{'x':{'y':[1,2]},'z':4}}");
}

SWEEP(growing_an_object_and_closing_its_holes)
{
	ucl_object_t *root = ucl_object_typed_new(UCL_OBJECT);
	bool succeeded = true;
	char key[16];

	for (int i = 0; succeeded && i < 300; i++) {
		snprintf(key, sizeof key, "%d", i);
		succeeded = insert(ucl_object_insert_key, root, key, ucl_object_new());
		CHECK(succeeded == (ucl_object_lookup(root, key) != NULL));
		if (succeeded && i > 0 && i < 150)
			CHECK(ucl_object_delete_key(root, key));
	}
	CHECK(!succeeded || root->len == 151);
	ucl_object_unref(root);
	return succeeded;
}

SWEEP(editing_arrays)
{
	ucl_object_t *list = try_parse("[3, 9, 1]"), *first = ucl_object_fromint(7);
	ucl_object_t *second = ucl_object_fromint(2);
	bool succeeded = took(ucl_array_prepend(list, first), first);
	ucl_object_t *displaced = ucl_array_replace_index(list, second, 2);

	succeeded &= took(displaced != NULL, second) && ucl_array_merge(list, list, true);
	ucl_object_unref(displaced);
	ucl_object_array_sort(list, ucl_object_compare_qsort);
	if (succeeded) {
		CHECK(ucl_array_head(list) == ucl_array_find_index(list, 0));
		CHECK_INT(ucl_array_index_of(list, (ucl_object_t *) ucl_array_tail(list)), 7);
		ucl_object_unref(ucl_array_delete(list, first));
		ucl_object_unref(ucl_array_pop_first(list));
		ucl_object_unref(ucl_array_pop_last(list));
	}
	return ends_as(succeeded, list, "[1,2,2,3,3]");
}

SWEEP(iterating)
{
	ucl_object_t *root = try_parse("a = 1; b = 2");
	ucl_object_iter_t safe = ucl_object_iterate_new(root), cursor = NULL;
	const bool succeeded = root != NULL && safe != NULL;

	if (succeeded) {
		CHECK(ucl_object_iterate_with_error(root, &cursor, true, NULL) == at(root, "a"));
		ucl_object_iterate_end(root, &cursor);
		CHECK(ucl_object_iterate_safe(safe, true) == at(root, "a"));
		CHECK(ucl_object_iterate_full(ucl_object_iterate_reset(safe, root), UCL_ITERATE_BOTH));
		CHECK(!ucl_object_iter_chk_excpn(safe));
	}
	ucl_object_iterate_free(safe);
	ucl_object_unref(root);
	return succeeded;
}

/* Parsing ------------------------------------------------------------------ */

/* A failure of any call, even one that returns nothing, leaves a message. */
static bool parser_ends_as(bool succeeded, struct ucl_parser *parser, const char *json)
{
	const bool has_error = ucl_parser_get_error(parser) != NULL;
	ucl_object_t *root = ucl_parser_get_object(parser);

	CHECK(succeeded || has_error || parser == NULL);
	CHECK(ucl_parser_get_linenum(parser) < 100 && ucl_parser_get_column(parser) < 100);
	CHECK(has_error || ucl_parser_get_error_code(parser) == UCL_EOK);
	ucl_parser_get_cur_file(parser);
	ucl_parser_clear_error(parser);
	ucl_parser_free(parser);
	return ends_as(succeeded && !has_error, root, json);
}

/* As write_file(), but with nothing for malloc to refuse. */
static int open_with(const char *path, const char *text)
{
	const int fd = open(path, O_RDWR | O_CREAT | O_TRUNC, 0600);

	CHECK(write(fd, text, strlen(text)) == (ssize_t) strlen(text));
	return fd;
}

SWEEP(adding_input_in_every_way)
{
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_NO_IMPLICIT_ARRAYS);
	const int fd = open_with("one", "f = 1;");
	const enum ucl_duplicate_strategy append = UCL_DUPLICATE_APPEND;
	const bool succeeded = ucl_parser_set_default_priority(parser, 0) &&
		ucl_parser_add_chunk(parser, BYTES("a = \"\\u00e9\\n\";")) &&
		ucl_parser_add_chunk_priority(parser, BYTES("b = <<E\nx\nE\n"), 0) &&
		ucl_parser_add_chunk_full(parser, BYTES("\xff\xfe" "c\0=\0" "1\0;\0"), 0, append, 0) &&
		ucl_parser_add_string(parser, "d e f { g = [1] };", 0) &&
		ucl_parser_add_string_priority(parser, "c = 2;", 0, 1) &&
		ucl_parser_add_file(parser, "one") && ucl_parser_add_file_priority(parser, "one", 0) &&
		ucl_parser_add_file_full(parser, "one", 0, append, UCL_PARSE_AUTO) &&
		ucl_parser_add_fd(parser, fd) && ucl_parser_add_fd_priority(parser, fd, 0) &&
		ucl_parser_add_fd_full(parser, fd, ucl_parser_get_default_priority(parser), append, 0);

	close(fd);
	return parser_ends_as(succeeded, parser,
		"{'a':'\xc3\xa9\\n','b':'x','c':2,'d':{'e':{'f':{'g':[1]}}},'f':[1,1,1,1,1,1]}");
}

static bool reads_binary(const unsigned char *bytes, size_t len, enum ucl_parse_type format)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	const bool succeeded =
		ucl_parser_add_chunk_full(parser, bytes, len, 0, UCL_DUPLICATE_APPEND, format);

	return parser_ends_as(succeeded, parser, format == UCL_PARSE_CSEXP ? "[['x']]" : "{'a':['x']}");
}

SWEEP(reading_binary_formats)
{
	return reads_binary(BYTES("\x81\xa1" "a\x91\xa1x"), UCL_PARSE_MSGPACK) &&
		reads_binary(BYTES("\xbf\x7f\x61" "a\xff\x9f\x7f\x61x\xff\xff\xff"), UCL_PARSE_CBOR) &&
		reads_binary(BYTES("((1:x))"), UCL_PARSE_CSEXP);
}

SWEEP(running_built_in_macros)
{
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_SAVE_COMMENTS);
	ucl_object_t *folders = try_parse("[\".\"]");

	close(open_with("out", ""));
	close(open_with("one", "f = 1;"));
	close(open_with("part.conf", "# a comment\nk = \"$V\";"));
	ucl_parser_register_variable(parser, "V", "v");
	if (!ucl_parser_set_filevars(parser, "out", true))
		ucl_parser_set_filevars(parser, NULL, false);
	const bool succeeded =
		add(parser, ".include(glob=true, key=g, priority=1) \"${CURDIR}/part.*\"\n"
			    ".try_include \"none\"\n.load(key=l, trim=true) \"one\"\n"
			    "i { .inherit \"g\"\n }\n") &&
		(folders == NULL || ucl_set_include_path(parser, folders)) &&
		add(parser, ".include \"part.conf\"\n.priority 1\nk = w # last\n");

	ucl_object_unref(folders);
	return parser_ends_as(succeeded, parser, "{'g':{'k':'v'},'l':'f = 1;','i':{'k':'v'},'k':'w'}");
}

static bool insert_value(const unsigned char *data, size_t len, const ucl_object_t *arguments,
	void *parser)
{
	(void) arguments;
	ucl_object_unref(ucl_parser_get_current_stack_object(parser, 0));
	if (ucl_parser_chunk_peek(parser) == '!')
		ucl_parser_chunk_skip(parser);
	return ucl_parser_insert_chunk(parser, data, len);
}

static bool has_context(const unsigned char *data, size_t len, const ucl_object_t *arguments,
	const ucl_object_t *context, void *ud)
{
	(void) data, (void) len, (void) arguments, (void) ud;
	return context != NULL;
}

static bool resolve(const unsigned char *name, size_t len, unsigned char **value, size_t *value_len,
	bool *need_free, void *ud)
{
	(void) name, (void) len;
	*value = ud, *value_len = strlen(ud), *need_free = false;
	return true;
}

static void trace(struct ucl_parser *parser, const ucl_object_t *parent, const ucl_object_t *args,
	const char *path, size_t len, void *traced)
{
	(void) parser, (void) parent, (void) args, (void) path, (void) len;
	*(bool *) traced = true;
}

static bool drop_mark(struct ucl_parser *parser, const unsigned char *source, size_t len,
	unsigned char **output, size_t *output_len, void *ud)
{
	(void) parser, (void) ud;
	*output = malloc(*output_len = len - 1);
	return *output != NULL && memcpy(*output, source + 1, len - 1);
}

SWEEP(running_callbacks)
{
	struct ucl_parser_special_handler special = {
		.magic = (const unsigned char *) "!", .magic_len = 1, .handler = drop_mark};
	struct ucl_parser *parser = ucl_parser_new(0);
	bool traced = false;

	ucl_parser_set_variables_handler(parser, resolve, "v");
	ucl_parser_set_include_tracer(parser, trace, &traced);
	ucl_parser_add_special_handler(parser, &special);
	const bool succeeded = ucl_parser_register_macro(parser, "put", insert_value, parser) &&
		ucl_parser_register_context_macro(parser, "look", has_context, NULL) &&
		add(parser, "!a = \"${X}\"\n.put(k = 1) \"b = 2\"\n.look \"\"\n.include \"one\"\n");

	CHECK(traced || !succeeded || ucl_parser_get_error(parser) != NULL);
	return parser_ends_as(succeeded, parser, "{'a':'v','b':2,'f':1}");
}

SWEEP(failing_for_other_reasons)
{
	static const char *const inputs[] = {"a = \"x", "a {", ".include \"none\"", ".what 1",
		"a = 1; a { b = 1 }; .inherit \"none\"", "a = [[[[1]]]]", "a_long_key = 1"};
	struct ucl_parser_limits limits = {.max_depth = 3, .max_key_length = 5};

	for (size_t i = 0; i < COUNT(inputs); i++) {
		struct ucl_parser *parser = ucl_parser_new(0);

		if (i % 2 == 1 && parser != NULL)
			CHECK(ucl_parser_set_untrusted(parser));
		ucl_parser_set_limits(parser, &limits);
		ucl_parser_get_limits(parser, &limits);
		ucl_parser_set_limit(parser, UCL_LIMIT_DEPTH, ucl_parser_get_limit(parser, UCL_LIMIT_DEPTH));
		CHECK(!parser_ends_as(add(parser, inputs[i]), parser, "an error"));
	}

	struct ucl_parser *parser = ucl_parser_new(0);
	CHECK(!ucl_parser_pubkey_add(parser, BYTES("no key")) && !ucl_pubkey_add(parser, BYTES("-")));
	CHECK(!parser_ends_as(ucl_parser_add_file(parser, "none"), parser, "an error"));
	return true;
}

SWEEP(recording_origins)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	bool succeeded = ucl_parser_record_origins(parser) &&
		add(parser, "f = 0\npattern = '\\d'\n.include(priority=1, odd=1) \"one\"\n");
	struct ucl_origins *origins = ucl_parser_take_origins(parser);
	ucl_object_t *root = ucl_parser_get_object(parser);
	struct ucl_warning warning;
	struct ucl_place place;

	succeeded = succeeded && origins != NULL && ucl_origins_check_schema(origins, root);
	if (succeeded) {
		const ucl_object_t *loser = ucl_origins_overrode(origins, at(root, "f"), 0, NULL);

		CHECK(ucl_origins_overridden_by(origins, loser, NULL) == at(root, "f"));
		CHECK(ucl_origins_place(origins, loser, UCL_PLACE_KEY, 0, &place) && place.line == 1);
		CHECK(ucl_origins_warning(origins, 1, &warning));
	}
	ucl_origins_free(origins);
	ucl_object_unref(root);
	ucl_parser_free(parser);
	return succeeded;
}

SWEEP(moving_comments)
{
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_SAVE_COMMENTS);
	bool succeeded = add(parser, "# one\na = 1\nb = 2\n");
	ucl_object_t *root = ucl_parser_get_object(parser);
	ucl_object_t *comments = (ucl_object_t *) ucl_parser_get_comments(parser);

	if (succeeded) {
		succeeded = ucl_comments_move(comments, at(root, "a"), at(root, "b"));
		CHECK(ucl_comments_find(comments, at(root, succeeded ? "b" : "a")) != NULL);
		ucl_comments_add(comments, root, "# two");
	}
	ucl_object_unref(root);
	ucl_parser_free(parser);
	return succeeded;
}

/* Emitting and validating -------------------------------------------------- */

static int ignore_int(int64_t number, void *ud)
{
	(void) number, (void) ud;
	return 0;
}

/* Releases `functions`. */
static bool emits_to(const ucl_object_t *root, struct ucl_emitter_functions *functions)
{
	bool succeeded = ucl_object_emit_full(root, UCL_EMIT_CONFIG, functions, NULL);

	if (succeeded) {
		functions->ucl_emitter_append_int = ignore_int;
		succeeded = ucl_object_emit_full(root, UCL_EMIT_JSON, functions, NULL);
	}
	ucl_object_emit_funcs_free(functions);
	return succeeded;
}

SWEEP(emitting)
{
	ucl_object_t *root = try_parse("a { b = [1, 0.5] }; a = 2");
	bool succeeded = append(at(root, "a.b"), ucl_object_new_userdata(NULL, spell, "u"));
	FILE *file = fopen("out", "w");
	void *text = NULL;
	size_t len;

	for (int format = 0; succeeded && format < UCL_EMIT_MAX; format++) {
		unsigned char *bytes = ucl_object_emit_len(root, format, &len);

		succeeded = bytes != NULL;
		free(bytes);
	}
	succeeded = succeeded && file != NULL && emits_to(root, ucl_object_emit_memory_funcs(&text)) &&
		emits_to(root, ucl_object_emit_file_funcs(file)) &&
		emits_to(root, ucl_object_emit_fd_funcs(fileno(file)));
	if (file != NULL)
		fclose(file);
	free(text);
	return ends_as(succeeded, root, "{'a':[{'b':[1,0.500000,'u']},2]}");
}

SWEEP(streaming)
{
	ucl_object_t *list = try_parse("[[1]]");
	bool succeeded = list != NULL;

	for (int format = 0; succeeded && format < UCL_EMIT_MAX; format++) {
		void *text = NULL;
		struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);
		struct ucl_emitter_context *ctx = ucl_object_emit_streamline_new(list, format, memory);

		succeeded = ucl_object_emit_streamline_start_container(ctx, list);
		ucl_object_emit_streamline_add_object(ctx, list);
		ucl_object_emit_streamline_end_container(ctx);
		ucl_object_emit_streamline_finish(ctx);
		ucl_object_emit_funcs_free(memory);
		free(text);
	}
	ucl_object_unref(list);
	return succeeded;
}

/* schema_memory.c goes through every keyword. */
SWEEP(validating)
{
	ucl_object_t *schema = try_parse("items { type = integer }"), *good = try_parse("[1]");
	ucl_object_t *bad = try_parse("[x]");
	struct ucl_schema_error error;
	const bool succeeded = schema != NULL && good != NULL && bad != NULL &&
		ucl_object_validate(schema, good, &error) &&
		ucl_object_validate_root(schema, good, schema, &error) &&
		ucl_object_validate_untrusted(schema, good, NULL, NULL, 0, &error);

	CHECK(!ucl_object_validate_root_ext(schema, bad, schema, NULL, &error));
	ucl_object_unref(schema);
	ucl_object_unref(good);
	ucl_object_unref(bad);
	return succeeded;
}

/* The first buffer has 1000 bytes, so one of these lengths fills it but for the NUL. */
SWEEP(text_that_fills_its_buffer_still_ends)
{
	static char letters[1000];
	bool all = true;

	memset(letters, 'x', sizeof letters);
	for (size_t len = 995; len < sizeof letters; len++) {
		ucl_object_t *string = ucl_object_fromlstring(letters, len);
		unsigned char *text = ucl_object_emit(string, UCL_EMIT_JSON);

		all &= text != NULL;
		CHECK(text == NULL || (text[len + 1] == '"' && text[len + 2] == '\0'));
		free(text);
		ucl_object_unref(string);
	}
	return all;
}
