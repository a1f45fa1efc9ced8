/* What the features `url` and `sign` do to their host, and a fetch over TLS. */
#include "fixture.h"

#include <dlfcn.h>
#include <signal.h>

/* Only a build with those features brings libcurl or OpenSSL along. */
#define LOADED(type, name) ((type *) dlsym(RTLD_DEFAULT, name))

typedef int curl_global_init_mem(long, void *(*)(size_t), void (*)(void *),
	void *(*)(void *, size_t), char *(*)(const char *), void *(*)(size_t, size_t));
typedef int crypto_set_mem_functions(void *(*)(size_t, const char *, int),
	void *(*)(void *, size_t, const char *, int), void (*)(void *, const char *, int));

enum { CURL_GLOBAL_ALL = 3 };

static _Atomic int curl_allocations, crypto_allocations;

static void *curl_malloc(size_t size)
{
	curl_allocations++;
	return malloc(size);
}

static void *crypto_malloc(size_t size, const char *file, int line)
{
	(void) file, (void) line;
	crypto_allocations++;
	return malloc(size);
}

static void *crypto_realloc(void *old, size_t size, const char *file, int line)
{
	(void) file, (void) line;
	return realloc(old, size);
}

static void crypto_free(void *old, const char *file, int line)
{
	(void) file, (void) line;
	free(old);
}

/* The parser's error after `text`, which must fail, has `part`. */
static bool fails_with(const char *text, const char *part)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	const bool has_part =
		!add(parser, text) && strstr(ucl_parser_get_error(parser), part) != NULL;

	ucl_parser_free(parser);
	return has_part;
}

/* Whether the feature is built in. It is told from a scheme that is never fetched. */
static bool has_url(void)
{
	return !fails_with(".include(url=true) \"none://a\"\n", "feature `url`");
}

static bool has_sign(void)
{
	write_file("unsigned.conf", "a = 1");
	return !fails_with(".includes \"unsigned.conf\"\n", "feature `sign`");
}

/* This is the first test, since either library takes an allocator only before its first use. */
DIFFERS(the_host_can_still_give_curl_and_openssl_its_allocator)
{
	const bool url = has_url(), sign = has_sign();
	curl_global_init_mem *start_curl = LOADED(curl_global_init_mem, "curl_global_init_mem");
	crypto_set_mem_functions *set =
		LOADED(crypto_set_mem_functions, "CRYPTO_set_mem_functions");

	/* With `url`, this also shows that libcurl is the system's and not a copy inside ours. */
	CHECK_INT(start_curl != NULL, url);
	CHECK(url || (set != NULL) == sign);
	if (set != NULL)
		CHECK_INT(set(crypto_malloc, crypto_realloc, crypto_free), 1);
	if (sign) {
		struct ucl_parser *parser = ucl_parser_new(0);

		CHECK(!ucl_parser_pubkey_add(parser, BYTES("no key")));
		CHECK(crypto_allocations > 0);
		ucl_parser_free(parser);
	}
	if (start_curl != NULL) {
		/* This reports success even when it comes too late, so its effect is checked. */
		CHECK_INT(
			start_curl(CURL_GLOBAL_ALL, curl_malloc, free, realloc, strdup, calloc), 0);
		curl_allocations = 0;
		CHECK(fails_with(
			".include(url=true) \"http://127.0.0.1:port/\"\n", "error fetching URL"));
		CHECK(curl_allocations > 0);
	}
}

struct server {
	FILE *output;
	int process, port;
};

/* Serves the working folder over TLS on loopback, with a new certificate in cert.pem. */
static struct server start_server(void)
{
	struct server server = {0};
	char line[256];

	server.output = popen("openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test "
			      "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem "
			      "2>/dev/null && echo PROCESS $$ && exec openssl s_server -WWW "
			      "-accept 127.0.0.1:0 -key key.pem -cert cert.pem 2>/dev/null",
		"r");
	while (server.port == 0 && server.output != NULL &&
		fgets(line, sizeof line, server.output)) {
		if (sscanf(line, "PROCESS %d", &server.process) != 1)
			(void) sscanf(line, "ACCEPT 127.0.0.1:%d", &server.port);
	}
	return server;
}

static void stop_server(struct server server)
{
	if (server.process > 0)
		kill(server.process, SIGTERM);
	if (server.output != NULL)
		pclose(server.output);
}

DIFFERS(https_is_fetched_from_a_server_whose_certificate_is_trusted)
{
	char text[128];

	if (!has_url()) {
		CHECK(fails_with(
			".include(url=true) \"https://127.0.0.1:port/\"\n", "feature `url`"));
		return;
	}
	setenv("no_proxy", "*", 1);
	write_file("a.conf", "answer = 42\n");
	const struct server server = start_server();
	if (server.port != 0) {
		struct ucl_parser *parser = ucl_parser_new(0);

		snprintf(text, sizeof text, ".include(url=true) \"https://127.0.0.1:%d/a.conf\"\n",
			server.port);
		CHECK(fails_with(text, "certificate"));
		setenv("SSL_CERT_FILE", "cert.pem", 1);
		CHECK(add(parser, text));
		CHECK_FINISHED(parser, "{'answer':42}");
		unsetenv("SSL_CERT_FILE");
	}
	stop_server(server);
	NEEDS(server.port != 0, "the openssl command");
}
