/* A C consumer of the installed library. */
#include <ucl.h>
#include <unwind.h>

#ifdef WITH_NEIGHBOUR
int neighbour_catches_a_panic(void);
#endif

static _Unwind_Reason_Code count_frame(struct _Unwind_Context *frame, void *count)
{
	(void) frame;
	++*(int *) count;
	return _URC_NO_REASON;
}

/* Linking with the library must leave the program its own unwinder. */
static bool has_a_backtrace(void)
{
	int frames = 0;

	_Unwind_Backtrace(count_frame, &frames);
	return frames >= 2;
}

int main(void)
{
	struct ucl_parser *parser = ucl_parser_new(0);

	if (!ucl_parser_add_string(parser, "port = 8k; tls = on", 0)) {
		fprintf(stderr, "%s\n", ucl_parser_get_error(parser));
		return 1;
	}
	ucl_object_t *top = ucl_parser_get_object(parser);
	ucl_parser_free(parser);

	/* The variadic call is the one that is not plain Rust. */
	if (ucl_object_toint(ucl_object_lookup_any(top, "listen", "port", NULL)) != 8000)
		return 1;
	if (!has_a_backtrace())
		return 1;
#ifdef WITH_NEIGHBOUR
	if (!neighbour_catches_a_panic())
		return 1;
#endif

	unsigned char *json = ucl_object_emit(top, UCL_EMIT_JSON_COMPACT);
	puts((const char *)json);
	free(json);
	ucl_object_unref(top);
	return 0;
}
