/* Signed includes fail closed, whether or not the library has the `sign` feature. */
#include "fixture.h"

/* libucl declares the first name and defines only the second. */
DIFFERS(both_names_refuse_what_is_no_key)
{
	bool (*const calls[])(struct ucl_parser *, const unsigned char *, size_t) = {
		ucl_parser_pubkey_add, ucl_pubkey_add};

	for (size_t i = 0; i < COUNT(calls); i++) {
		struct ucl_parser *parser = ucl_parser_new(0);

		CHECK(!calls[i](parser, BYTES("not a key")));
		CHECK(ucl_parser_get_error(parser) != NULL);
		CHECK(!calls[i](parser, NULL, 9));
		CHECK(!calls[i](NULL, BYTES("not a key")));
		ucl_parser_free(parser);
	}
}

/* Built without OpenSSL, libucl includes the file unchecked. */
DIFFERS(an_unsigned_file_is_not_included)
{
	static const char *const texts[] = {
		".include(sign=true) \"unsigned.conf\"\n", ".includes \"unsigned.conf\"\n"};

	write_file("unsigned.conf", "a = 1\n");
	for (size_t i = 0; i < COUNT(texts); i++) {
		struct ucl_parser *parser = ucl_parser_new(0);

		CHECK(!add(parser, texts[i]) && ucl_parser_get_error(parser) != NULL);
		ucl_object_t *root = ucl_parser_get_object(parser);
		CHECK(at(root, "a") == NULL);
		ucl_object_unref(root);
		ucl_parser_free(parser);
	}
}
