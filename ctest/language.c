/*
 * The rules of docs/language.md, each as an input and what it gives. The tables
 * of a DIFFERS test are the rows of docs/differences.md.
 */
#include "fixture.h"

#include <sys/stat.h>

struct example {
	const char *input;
	/* Compact JSON, in which ' stands for "; or else a part of the error. */
	const char *json, *error;
	int flags;
	enum ucl_duplicate_strategy strategy;
	/* A second chunk, if there is one. */
	const char *then;
};

#define CHECK_EXAMPLES(...)                                          \
	do {                                                         \
		const struct example examples[] = {__VA_ARGS__};     \
		for (size_t i = 0; i < COUNT(examples); i++)         \
			check_example(&examples[i]);                 \
	} while (0)

/* Checks the config output of `input`, with its comments. */
#define CHECK_REWRITTEN(input, strategy, want) \
	check_rewritten((input), (strategy), (want), __LINE__)

static bool add_as(struct ucl_parser *parser, const char *text, enum ucl_duplicate_strategy how)
{
	return ucl_parser_add_chunk_full(parser, (const unsigned char *) text, strlen(text), 0, how,
		UCL_PARSE_UCL);
}

static void check_example(const struct example *example)
{
	struct ucl_parser *parser = ucl_parser_new(example->flags);
	const int before = failures;

	ucl_parser_register_variable(parser, "A", "1");
	ucl_parser_register_variable(parser, "AB", "2");
	ucl_parser_register_variable(parser, "INDIRECT", "$A");
	const bool parsed = add_as(parser, example->input, example->strategy) &&
		(example->then == NULL || add_as(parser, example->then, example->strategy));

	CHECK_INT(parsed, example->error == NULL);
	if (example->error == NULL) {
		CHECK_FINISHED(parser, example->json);
	} else {
		CHECK_ERROR_HAS(parser, example->error);
		ucl_parser_free(parser);
	}
	if (failures != before)
		printf("  for: %s\n", example->input);
}

static void check_rewritten(const char *input, enum ucl_duplicate_strategy strategy,
	const char *want, int line)
{
	struct ucl_parser *parser = ucl_parser_new(UCL_PARSER_SAVE_COMMENTS);
	void *text = NULL;
	struct ucl_emitter_functions *memory = ucl_object_emit_memory_funcs(&text);

	CHECK(add_as(parser, input, strategy));
	ucl_object_t *root = ucl_parser_get_object(parser);
	CHECK(ucl_object_emit_full(root, UCL_EMIT_CONFIG, memory, ucl_parser_get_comments(parser)));
	ucl_object_emit_funcs_free(memory);
	check_str(text, want, input, __FILE__, line);
	free(text);
	ucl_object_unref(root);
	ucl_parser_free(parser);
}

static void write_includes(void)
{
	mkdir("d", 0700);
	write_file("d/a.conf", "x = 1");
	write_file("d/b.conf", "x = 2");
	write_file("pid", "42\n");
	write_file("padded", " a \"b\" \n");
	write_file("empty", "");
	write_file("braced", "{\"x\": 1}\n");
	write_file("list", "[1, 2]\n");
	write_file("broken", "x = \"");
	write_file("loop", ".include \"loop\"\n");
	write_file("raised", ".priority 3\nx = 1\n");
	write_file("beside", ".include \"$CURDIR/d/a.conf\"\n");
}

/* Documents ---------------------------------------------------------------- */

TEST(documents)
{
	CHECK_EXAMPLES(
		{"a = 1; b: 2, c 3\nd = 4", .json = "{'a':1,'b':2,'c':3,'d':4}"},
		{"[1, 2;;\n3,]", .json = "[1,2,3]"},
		{"a {} b [] c = 1", .json = "{'a':{},'b':[],'c':1}"},
		{"# nothing", .json = "{}"},
		{"{ a = 1 } b = 2", .json = "{'a':1}"},
		{"[1 2]", .json = "['1 2']"},
		{"a = \"x\" b = 2", .error = "delimiter is missing"},
		{"; a = 1", .error = "key must begin with a letter"},
		{"a = 1 }", .error = "object closed with } is not opened with { at line 1"},
		{"a {\nb [\n",
			.error = "unmatched open brace at 2; memory:3 unmatched open brace at 1"},
		{"a = [1}", .error = "unexpected terminating symbol detected"},
		{"a = 1\rb = 2\r", .json = "{'a':1,'b':2}"});
}

TEST(chunks)
{
	CHECK_EXAMPLES(
		{"a = 1\n", .then = "b = 2", .json = "{'a':1,'b':2}"},
		{"a = 1\n", .then = "{b = 2}", .error = "key must begin with a letter"},
		{"a = 1", .then = "b = 2", .error = "delimiter is missing"},
		{"a =\n", .then = "2", .json = "{'a':2}"},
		{"{a = 1}", .then = "b = 2", .error = "delimiter is missing"},
		{"{a = 1}", .then = "\nb = 2", .json = "{'a':1}"},
		{"a {", .then = "}", .error = "unmatched open brace"});
}

TEST(a_value_in_the_next_chunk_has_the_priority_of_its_key)
{
	CHECK_EXAMPLES({".priority 5\na =\n", .then = "1; a = 2", .json = "{'a':1}"});
}

TEST(keys)
{
	CHECK_EXAMPLES(
		{"/var/log-1.d = x; 80 = z", .json = "{'/var/log-1.d':'x','80':'z'}"},
		{"'a' = 1", .error = "key must begin with a letter"},
		{"a{}", .error = "invalid character in a key"},
		{"flag\n", .error = "invalid character in a key"},
		{"a =\nb = 2", .json = "{'a':'b = 2'}"},
		{"a =\n", .json = "{'a':null}"},
		{"a == 1", .error = "unexpected '=' character"},
		{"// note", .json = "{'//':'note'}"},
		{"\"a b\\u0021\" = 1; \"$A\" = 2", .json = "{'a b!':1,'$A':2}"},
		{"-a = 1", .error = "key must begin with a letter"},
		{"a =", .error = "unfinished key"});
}

TEST(sections)
{
	CHECK_EXAMPLES(
		{"host eu \"web 1\" { port = 80 }",
			.json = "{'host':{'eu':{'web 1':{'port':80}}}}"},
		{"allow net [a, b]", .json = "{'allow':{'net':['a','b']}}"},
		{"s a {} s b {}", .json = "{'s':[{'a':{}},{'b':{}}]}"},
		{"a = b {}", .json = "{'a':'b {}'}"},
		{"a b\n{}", .error = "key must begin with a letter"},
		{"s { a \"x,y\" } t {}", .json = "{'s':{'a':'x,y'},'t':{}}"},
		{"s { a x } \"t,u\" {}", .json = "{'s':{'a':'x'},'t,u':{}}"},
		{"a x /* c */ \"t,u\" {}", .json = "{'a':'x','t,u':{}}"},
		{"a b = c {}", .json = "{'a':{'b':{'c':{}}}}"},
		{"s a {} s b {}", .strategy = UCL_DUPLICATE_MERGE,
			.json = "{'s':{'a':{},'b':{}}}"});
}

DIFFERS(all_json_is_read)
{
	CHECK_EXAMPLES(
		{"42", .json = "42"},
		{"\"a\"\n", .json = "'a'"},
		{"yes", .error = "unfinished key"},
		{"{\"\": 1}", .json = "{'':1}"},
		{"\"a\"\n: 1", .json = "{'a':1}"},
		{"[\"\\ud83d\\ude00\"]", .json = "['\xf0\x9f\x98\x80']"});
}

DIFFERS(the_look_ahead_skips_quotes_and_comments)
{
	CHECK_EXAMPLES(
		{"a \"x[0]\"\nb = 1", .json = "{'a':'x[0]','b':1}"},
		{"s \"a,b\" {}", .json = "{'s':{'a,b':{}}}"},
		{"a 1 # {\nb = 2", .json = "{'a':1,'b':2}"});
}

DIFFERS(an_empty_chunk_changes_nothing)
{
	CHECK_EXAMPLES(
		{"", .then = "[1]", .json = "[1]"},
		{"# c\n\n", .then = "a = 1", .json = "{'a':1}"});
}

/* Values ------------------------------------------------------------------- */

TEST(numbers)
{
	CHECK_EXAMPLES(
		{"[-7, 010, 0xff, 1., 2.5e3]", .json = "[-7,10,255,1.0,2500.0]"},
		{"[250ms, 5min, 5m]", .json = "[0.250000,300.0,5000000]"},
		{"[0x1d, 0x10kb]", .json = "[29,16384]"},
		{"[+1, .5, 1.2.3, 10 k, 5sec, 1h30min]",
			.json = "['+1','.5','1.2.3','10 k','5sec','1h30min']"},
		{"a = 9223372036854775808", .error = "numeric value out of range"},
		{"a = 1e-310", .error = "numeric value out of range"},
		{"id = 12e4567f", .error = "numeric value out of range"},
		{"[10k, 1.5K, 2G, 1kb, 1Mb, 1GB]",
			.json = "[10000,1500.0,2000000000,1024,1048576,1073741824]"},
		{"[1s, 1ks, 1gs, 1h, 1d, 1w, 1y]",
			.json = "[1.0,1000.0,1000000000.0,3600.0,86400.0,604800.0,31536000.0]"},
		{"[-9223372036854775808, -0x10, 0x, 1e]",
			.json = "[-9223372036854775808,-16,'0x','1e']"});
}

TEST(a_time_is_not_a_float)
{
	ucl_object_t *root = parse("time = 1s; float = 1.0");

	CHECK_INT(ucl_object_type(at(root, "time")), UCL_TIME);
	CHECK_INT(ucl_object_type(at(root, "float")), UCL_FLOAT);
	ucl_object_unref(root);
}

TEST(too_many_digits_are_a_string)
{
	for (size_t digits = 126; digits <= 127; digits++) {
		char *text = repeat("a = ", "0", digits, "");
		ucl_object_t *root = parse(text);

		CHECK_INT(ucl_object_type(at(root, "a")), digits == 126 ? UCL_INT : UCL_STRING);
		ucl_object_unref(root);
		free(text);
	}
}

DIFFERS(numbers_keep_their_value)
{
	CHECK_EXAMPLES(
		{"a { t = 2s } b = 10k # c\nc = 10 /* c */",
			.json = "{'a':{'t':2.0},'b':10000,'c':10}"},
		{"[1.5kb, 0x2min, 12x34]", .json = "[1536,120.0,'12x34']"},
		{"a = 9223372036854775807k", .error = "numeric value out of range"},
		{"a = 1e308k", .error = "numeric value out of range"});
}

TEST(words)
{
	CHECK_EXAMPLES(
		{"[true, Yes, ON, false, No, OFF]", .json = "[true,true,true,false,false,false]"},
		{"[null, NULL, ye, \"yes\"]", .json = "[null,'NULL','ye','yes']"},
		{"[inf, nan, -inf, NaN]", .json = "[inf,nan,'-inf','NaN']"});
}

TEST(strings)
{
	CHECK_EXAMPLES(
		{"a = \"\\u00e9\\t\\q\\/\"", .json = "{'a':'é\\tq/'}"},
		{"a = two  words  ;", .json = "{'a':'two  words'}"},
		{"a = f[0]{x}\\;y", .json = "{'a':'f[0]{x};y'}"},
		{"url = http://host/p#top", .json = "{'url':'http://host/p'}"},
		{"dir = C:\\new", .json = "{'dir':'C:\\new'}"},
		{"a = ;", .error = "string value must not be empty"},
		{"a = 'one \\\nline'", .json = "{'a':'one line'}"},
		{"a = 'x\\'", .error = "no quote at the end of single quoted string"},
		{"a = <<EOD\nx\\n\n  y\nEOD\n", .json = "{'a':'x\\\\n\\n  y'}"},
		{"a = <<EOD\n\nEOD\n", .json = "{'a':''}"},
		{"a = <<EOD\nx\n  EOD\n", .error = "unterminated multiline value"},
		{"a = <<eod\n", .json = "{'a':'<<eod'}"},
		{"a = \"x\ty\"", .error = "unexpected control character"},
		{"a = \"x\ny\"", .error = "unexpected newline"},
		{"a = \"\\u12x4\"", .error = "invalid utf escape"},
		{"a = \"\\ud800\"", .json = "{'a':'\xed\xa0\x80'}"},
		{"a = \"Z\xfcrich\"", .json = "{'a':'Z\xfcrich'}"},
		{"a = x\\\ny", .json = "{'a':'x\\ny'}"},
		{"[<<A\nA\nAB\nA, 1]", .json = "['A\\nAB',1]"});

	ucl_object_t *root = parse("a = 'it\\'s \\d+'");
	CHECK_STR(ucl_object_tostring(at(root, "a")), "it's \\d+");
	ucl_object_unref(root);
}

TEST(an_unterminated_heredoc_is_placed_where_its_tag_no_longer_fits)
{
	CHECK_EXAMPLES(
		{"s {\na = <<EOD\nx\n}\n", .error = "line: 4, column: 0 - 'unterminated multiline"},
		{"a = <<EOD\nx\nlonger\n", .error = "at the end of chunk: unterminated multiline"});
}

DIFFERS(strings_keep_their_text)
{
	CHECK_EXAMPLES(
		{"a = C:\\users", .json = "{'a':'C:users'}"},
		{"a = <<E\nx\nEE\nE\n", .json = "{'a':'x\\nEE'}"},
		{"a = <<\n\nx\n\n", .json = "{'a':'\\nx'}"});
}

TEST(variables)
{
	CHECK_EXAMPLES(
		{"x = ${AB}", .json = "{'x':'2'}"},
		{"x = \"$AB\"", .json = "{'x':'1B'}"},
		{"x = \"$Z ${Z}\"", .json = "{'x':'$Z ${Z}'}"},
		{"x = \"$$A $A\"", .json = "{'x':'$A 1'}"},
		{"x = \"$$A\"", .json = "{'x':'$$A'}"},
		{"x = '$A'; y = \\$A; z = \"\\u0024A\"", .json = "{'x':'$A','y':'$A','z':'$A'}"},
		{"x = \"\\$A\"", .json = "{'x':'1'}"},
		{"x = $INDIRECT; y = <<E\n$A\nE\n", .json = "{'x':'$A','y':'1'}"},
		{"x = $FILENAME", .json = "{'x':'undef'}"});
}

/* Comments ----------------------------------------------------------------- */

TEST(comments)
{
	CHECK_EXAMPLES(
		{"a = 1 # one\nb = /* two */ 2", .json = "{'a':1,'b':2}"},
		{"/* a /* nested */ b */ c = 3", .json = "{'c':3}"},
		{"/* \"*/\" */ a = 1", .json = "{'a':1}"},
		{"a = x /* c */ b = z", .json = "{'a':'x','b':'z'}"},
		{"files = logs/*.gz", .error = "unfinished multiline comment"});
}

TEST(a_saved_comment_goes_to_the_next_value)
{
	CHECK_REWRITTEN("a = 1 # one\nb = 2", UCL_DUPLICATE_APPEND, "a = 1;\n# one\nb = 2;\n");
	CHECK_REWRITTEN("a = 1\n# last\n", UCL_DUPLICATE_APPEND, "a = 1;\n# last\n");
}

DIFFERS(a_comment_is_white_space)
{
	CHECK_EXAMPLES(
		{"[ # c\n 1]", .json = "[1]"},
		{"a =\n# c\n  1", .json = "{'a':1}"},
		{"# c\n\n{ a = 1 }", .json = "{'a':1}"},
		{".priority 1 # c\na = 1", .json = "{'a':1}"},
		{"/* 5\" disk */ a = 1", .json = "{'a':1}"});
	CHECK_REWRITTEN("/* c */a = 1", UCL_DUPLICATE_APPEND, "/* c */\na = 1;\n");
	CHECK_REWRITTEN("# c\na = 1; a = 2; b = 3", UCL_DUPLICATE_REWRITE, "# c\na = 2;\nb = 3;\n");
}

/* Repeated keys, macros and flags ------------------------------------------ */

TEST(repeated_keys)
{
	CHECK_EXAMPLES(
		{"a = 1; b = 2; a = 3", .json = "{'a':[1,3],'b':2}"},
		{"o { x = 1 }\n.priority 1\no { y = 2 }", .json = "{'o':{'y':2}}"},
		{"o { x = 1 } o { x = 2; y = 3 }", .strategy = UCL_DUPLICATE_MERGE,
			.json = "{'o':{'x':[1,2],'y':3}}"},
		{"l = [1]; l = [2]", .strategy = UCL_DUPLICATE_MERGE, .json = "{'l':[1,2]}"},
		{"l = [1]; l {}", .strategy = UCL_DUPLICATE_MERGE,
			.error = "cannot merge an object with an array"},
		{"a = 1; b = 2; a = 3", .strategy = UCL_DUPLICATE_REWRITE, .json = "{'a':3,'b':2}"},
		{"a = 1; a = 1", .strategy = UCL_DUPLICATE_ERROR,
			.error = "duplicate element for key 'a' found"},
		{"a = 1\n.priority 16\na = 2", .json = "{'a':[1,2]}"},
		{"o { x = 1; y = 1 }\n.priority 1\no { x = 2 }", .strategy = UCL_DUPLICATE_MERGE,
			.json = "{'o':{'x':2,'y':1}}"});
}

DIFFERS(no_value_of_a_repeated_key_is_lost)
{
	write_includes();
	CHECK_EXAMPLES(
		{"a = [1]; a = 2", .json = "{'a':[[1],2]}"},
		{".priority 2\na = 1; a = 2; a = 3", .flags = UCL_PARSER_NO_IMPLICIT_ARRAYS,
			.json = "{'a':[1,2,3]}"},
		{"b { o {} o {} } c { .inherit \"b\" }",
			.json = "{'b':{'o':[{},{}]},'c':{'o':[{},{}]}}"},
		{"k = 1; k = 2; .include(key=k, target=array) \"d/a.conf\"",
			.json = "{'k':[1,2,{'x':1}]}"});
}

TEST(macros)
{
	write_includes();
	CHECK_EXAMPLES(
		{"x = 0; .include \"d/a.conf\"", .json = "{'x':[0,1]}"},
		{"x = 0; .include(priority=1) \"d/a.conf\"", .json = "{'x':1}"},
		{"o { .include(glob=true) \"d/*.conf\" }", .json = "{'o':{'x':[1,2]}}"},
		{".include(glob=true, key=l, target=array) \"d/*\"",
			.json = "{'l':[{'x':1},{'x':2}]}"},
		{".load(key=s) \"pid\"; .load(key=i, target=int) \"pid\"",
			.json = "{'s':'42\\n','i':42}"},
		{"base { a = 1; b = 2 } o { .inherit \"base\"; b = 3 }",
			.json = "{'base':{'a':1,'b':2},'o':{'a':1,'b':3}}"},
		{".priority 2; a = 1; .priority 1; a = 2", .json = "{'a':1}"},
		{".define x", .error = "unknown macro: 'define'"},
		{"a = 1; .include", .json = "{'a':1}"},
		{".include {d/a.conf}; .include d/b.conf\n", .json = "{'x':[1,2]}"},
		{".include \"beside\"", .json = "{'x':1}"},
		{".include \"braced\"; y = 2", .json = "{'x':1,'y':2}"},
		{".include \"none\"", .error = "cannot open file none: No such file"},
		{".include(try=true) \"d\"; .include(tr=true) \"none\"", .json = "{}"},
		{".include(try=1) \"none\"", .error = "cannot open file none"},
		{".include(try=true) \"broken\"", .error = "no quote at the end"},
		{".include(try=true) \"loop\"", .error = "from itself"},
		{".include(try) \"d/a.conf\"", .error = "macro arguments parsing error"},
		{"x = 0; .include(duplicate=rewrite) \"d/a.conf\"", .json = "{'x':1}"},
		{".priority 1; x = 0; .include \"d/a.conf\"", .json = "{'x':0}"},
		{".include \"raised\"; x = 2", .json = "{'x':1}"},
		{".include(path=[d]) \"a.conf\"; .include \"b.conf\"", .json = "{'x':[1,2]}"},
		{"k = 1; .include(key=k) \"d/a.conf\"", .error = "Conflicting type for key: k"},
		{".load(key=k, trim=true, escape=true) \"padded\"",
			.json = "{'k':'a \\\\\\'b\\\\\\''}"},
		{".load(key=k) \"empty\"; .load(key=k, try=true) \"none\"", .json = "{}"},
		{"k = 1; .load(key=k) \"pid\"", .error = "Key k already exists"},
		{".load \"pid\"", .error = "No Key specified"},
		{"b { x = 1 } o { x = 2; .inherit(replace=true) \"b\" }",
			.json = "{'b':{'x':1},'o':{'x':[2,1]}}"},
		{"b = 1; .inherit \"b\"", .error = "Unable to find inherited object b"},
		{".priority high", .error = "Invalid priority value"});
}

DIFFERS(an_array_cannot_be_included)
{
	write_includes();
	CHECK_EXAMPLES({".include \"list\"", .error = "array value without a key"});
}

TEST(an_enclosing_object_is_inherited_key_by_key)
{
	CHECK_EXAMPLES({"a { b = 1; c { .inherit \"a\" } }",
		.json = "{'a':{'b':1,'c':{'b':1,'c':{'b':1}}}}"});
}

DIFFERS(includes_do_what_they_promise)
{
	write_includes();
	CHECK_EXAMPLES(
		{".try_include \"none\"; y = 1", .json = "{'y':1}"},
		{".try_include(glob=true) \"brok*\"", .error = "no quote at the end"},
		{".include(glob=true) \"*.none\"", .error = "cannot match any files"},
		{"o { .include \"braced\"; y = 2 }", .json = "{'o':{'x':1,'y':2}}"},
		{".include(glob=true, prefix=true) \"d/*\"", .json = "{'a':{'x':1},'b':{'x':2}}"},
		{".include(path=[\".\", d]) \"b.conf\"", .json = "{'x':2}"},
		{".include(path=[\".\", d], try=true) \"b.conf\"", .json = "{'x':2}"},
		{".include(path=[d, \".\"], glob=true) \"*.conf\"", .json = "{'x':[1,2]}"},
		{".load(key=k, multiline=true) \"empty\"", .json = "{}"},
		{".priority(x) 1\n", .error = "macro arguments parsing error"});
}

TEST(flags)
{
	CHECK_EXAMPLES(
		{"Port = X", .flags = UCL_PARSER_KEY_LOWERCASE, .json = "{'port':'X'}"},
		{"[5s, 5min, 500ms]", .flags = UCL_PARSER_NO_TIME,
			.json = "['5s','5min',0.500000]"},
		{"a = [1]; a = 2", .flags = UCL_PARSER_NO_IMPLICIT_ARRAYS, .json = "{'a':[[1],2]}"},
		{"a = $FILENAME", .flags = UCL_PARSER_NO_FILEVARS, .json = "{'a':'$FILENAME'}"},
		{"\"A\\u0041\" = 1", .flags = UCL_PARSER_KEY_LOWERCASE, .json = "{'aA':1}"},
		{"a = $A", .flags = UCL_PARSER_DISABLE_MACRO, .json = "{'a':'$A'}"});
}

/* Output ------------------------------------------------------------------- */

TEST(strings_and_keys_are_written_as_they_were_read)
{
	static const char *const texts[] = {
		"a = 'it\\'s';\n", "a = <<EOD\nx\ny\nEOD;\n", "a = \"x\\ny\";\n", "\"k 1\" = 1;\n"};

	for (size_t i = 0; i < COUNT(texts); i++)
		CHECK_REWRITTEN(texts[i], UCL_DUPLICATE_APPEND, texts[i]);
}

DIFFERS(output_loses_nothing)
{
	static const char *const texts[] = {
		"a = 3.14159265;\n", "a = 1e+200;\n", "a = \"\\u0001\";\n", "\"a#b\" = 1;\n"};

	for (size_t i = 0; i < COUNT(texts); i++)
		CHECK_REWRITTEN(texts[i], UCL_DUPLICATE_APPEND, texts[i]);
	CHECK_REWRITTEN("a = <<T\nx\nEOD;\nT\n", UCL_DUPLICATE_APPEND, "a = \"x\\nEOD;\";\n");
}

/* Files as people save them ------------------------------------------------ */

enum encoding { PLAIN, MARKED_UTF8, UTF16_LE, UTF16_BE };

struct saved {
	unsigned char bytes[512];
	size_t len;
};

static void put_byte(struct saved *file, unsigned byte)
{
	if (CHECK(file->len < sizeof file->bytes))
		file->bytes[file->len++] = byte;
}

/* Writes a character below U+10000. */
static void put_character(struct saved *file, enum encoding encoding, unsigned code)
{
	if (encoding == UTF16_LE || encoding == UTF16_BE) {
		put_byte(file, encoding == UTF16_LE ? code : code >> 8);
		put_byte(file, encoding == UTF16_LE ? code >> 8 : code);
	} else if (code < 0x80) {
		put_byte(file, code);
	} else {
		if (code >= 0x800)
			put_byte(file, 0xe0 | code >> 12);
		put_byte(file, (code >= 0x800 ? 0x80 : 0xc0) | (code >> 6 & 0x3f));
		put_byte(file, 0x80 | (code & 0x3f));
	}
}

/* Writes `latin1` to the file "saved" as an editor would, and returns the bytes. */
static struct saved save(const char *latin1, enum encoding encoding, bool crlf)
{
	struct saved saved = {.len = 0};
	FILE *file = fopen("saved", "w");

	if (encoding != PLAIN)
		put_character(&saved, encoding, 0xfeff);
	for (; *latin1 != '\0'; latin1++) {
		if (crlf && *latin1 == '\n')
			put_character(&saved, encoding, '\r');
		put_character(&saved, encoding, (unsigned char) *latin1);
	}
	CHECK(fwrite(saved.bytes, 1, saved.len, file) == saved.len && fclose(file) == 0);
	return saved;
}

static void check_every_saving(const char *latin1, const char *json)
{
	for (enum encoding encoding = PLAIN; encoding <= UTF16_BE; encoding++) {
		for (int crlf = 0; crlf <= 1; crlf++) {
			const struct saved saved = save(latin1, encoding, crlf);
			struct ucl_parser *parser = ucl_parser_new(0);

			CHECK(ucl_parser_add_chunk_full(parser, saved.bytes, saved.len, 0,
				UCL_DUPLICATE_APPEND, UCL_PARSE_AUTO));
			CHECK_FINISHED(parser, json);
			parser = ucl_parser_new(0);
			CHECK(ucl_parser_add_file(parser, "saved"));
			CHECK_FINISHED(parser, json);
			CHECK_EXAMPLES({".include \"saved\"", .json = json});
		}
	}
}

DIFFERS(marks_and_line_ends_change_nothing)
{
	check_every_saving("city = Z\xfcrich # c\nport = 8k\n",
		"{'city':'Z\xc3\xbcrich','port':8000}");
	check_every_saving("{\n\"a\"\n: [\n1\n]\n}\n", "{'a':[1]}");
	check_every_saving("a = <<EOD\nx\n\ny\nEOD\nb = <<E\nz\nE", "{'a':'x\\n\\ny','b':'z'}");
	check_every_saving(".priority 1\ns n {\na = 'x\\\ny'\n}\nb =\n",
		"{'s':{'n':{'a':'xy'}},'b':null}");
	check_every_saving("a = 'x\ny'\n", "{'a':'x\\ny'}");
	check_every_saving("", "{}");
}

DIFFERS(a_backslash_protects_a_whole_line_end)
{
	check_every_saving("a = x\\\ny\n", "{'a':'x\\ny'}");
}

DIFFERS(a_number_is_loaded_from_a_file_with_a_mark)
{
	for (enum encoding encoding = PLAIN; encoding <= UTF16_BE; encoding++) {
		save("12\n", encoding, true);
		CHECK_EXAMPLES({".load(key=k, target=int) \"saved\"", .json = "{'k':12}"});
	}
}

static void check_refused(const unsigned char *bytes, size_t len, const char *error)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(!ucl_parser_add_chunk(parser, bytes, len));
	CHECK_ERROR_HAS(parser, error);
	ucl_parser_free(parser);
}

DIFFERS(utf16_is_decoded_whole_or_named_in_the_error)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	CHECK(ucl_parser_add_chunk(parser, BYTES("\xff\xfek\0=\0\x3d\xd8\x00\xde")));
	CHECK_FINISHED(parser, "{'k':'\xf0\x9f\x98\x80'}");
	check_refused(BYTES("\xff\xfek\0=\0\x3d\xd8"), "invalid UTF-16");
	check_refused(BYTES("\xff\xfek\0=\0v"), "invalid UTF-16");
	check_refused(BYTES("k\0=\0v\0"), "UTF-16 without a byte order mark");
}

DIFFERS(a_disabled_macro_is_a_comment)
{
	enum { OFF = UCL_PARSER_DISABLE_MACRO };

	CHECK_EXAMPLES(
		{".include(try = \")\") \"x\";\na = 1", .flags = OFF, .json = "{'a':1}"},
		{"o { .mine { any\ntext } a = 1 }", .flags = OFF, .json = "{'o':{'a':1}}"},
		{".x = 1\na = 2", .flags = OFF, .json = "{'a':2}"},
		{".bare\na = 1\nb = 2", .flags = OFF, .json = "{'b':2}"},
		{". x", .flags = OFF, .error = "invalid macro name"},
		{".x", .flags = OFF, .error = "while parsing macro value"},
		{".x(a = 1", .flags = OFF, .error = "while parsing macro value"},
		{".x /* a", .flags = OFF, .error = "unfinished multiline comment"});
}

DIFFERS(only_a_container_is_merged_into_a_container)
{
	enum { GATHER = UCL_PARSER_NO_IMPLICIT_ARRAYS };
	const enum ucl_duplicate_strategy merge = UCL_DUPLICATE_MERGE;

	CHECK_EXAMPLES(
		{"a { b = 1 }\na = 2", .strategy = merge, .json = "{'a':[{'b':1},2]}"},
		{"a { b = 1 }\n.priority 1\na = 2", .strategy = merge, .json = "{'a':2}"},
		{".priority 1\na { b = 1 }\n.priority 0\na = 2", .strategy = merge, .json = "{'a':{'b':1}}"},
		{"a { b = 1 }\na = 2\na { c = 3 }", .strategy = merge, .flags = GATHER,
			.json = "{'a':[{'b':1,'c':3},2]}"},
		{"a = 1\na = 2\na = [3]", .strategy = merge, .flags = GATHER, .json = "{'a':[1,2,[3]]}"});
}

DIFFERS(a_comment_stays_where_it_was_written)
{
	CHECK_REWRITTEN("o {\n# c\n}\n", UCL_DUPLICATE_APPEND, "o {\n    # c\n}\n");
	CHECK_REWRITTEN("o { a = 1 }\n# c\n", UCL_DUPLICATE_APPEND, "o {\n    a = 1;\n}\n# c\n");
	CHECK_REWRITTEN("o {\n# b\na = 1\n# c\n}\n", UCL_DUPLICATE_APPEND,
		"o {\n    # b\n    a = 1;\n    # c\n}\n");
	CHECK_REWRITTEN("# b\na = 1\n# c\na = 2\n", UCL_DUPLICATE_REWRITE, "# b\n# c\na = 2;\n");
}
