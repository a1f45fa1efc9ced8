/* Pipes, signals, full disks and files that change: each works or gives an error. */
#include "fixture.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>

static void do_nothing(int signal)
{
	(void) signal;
}

/* The far end of a pipe: slow, and forever interrupting the thread at the near end. */
struct peer {
	pthread_t thread, victim;
	int fd;
	const char *text;
};

static void interrupt(const struct peer *peer)
{
	for (int i = 0; i < 2; i++) {
		usleep(300);
		pthread_kill(peer->victim, SIGUSR1);
	}
}

static void *dribble(void *argument)
{
	struct peer *peer = argument;

	for (const char *byte = peer->text; *byte != '\0'; byte++) {
		interrupt(peer);
		CHECK(write(peer->fd, byte, 1) == 1);
	}
	close(peer->fd);
	return NULL;
}

static void *sip(void *argument)
{
	struct peer *peer = argument;
	char piece[8192];
	ssize_t len;

	while (interrupt(peer), (len = read(peer->fd, piece, sizeof piece)) > 0) {
		if (CHECK(strncmp(peer->text, piece, len) == 0))
			peer->text += len;
	}
	close(peer->fd);
	return NULL;
}

static void start_peer(struct peer *peer, void *(*body)(void *), int fd, const char *text)
{
	/* Without SA_RESTART, the signal cuts a blocked read or write short. */
	const struct sigaction action = {.sa_handler = do_nothing};

	CHECK(sigaction(SIGUSR1, &action, NULL) == 0);
	*peer = (struct peer){.victim = pthread_self(), .fd = fd, .text = text};
	CHECK(pthread_create(&peer->thread, NULL, body, peer) == 0);
}

/* libucl takes a pipe for an empty file. */
DIFFERS(a_pipe_is_read_to_its_end_through_signals)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	struct peer writer;
	int ends[2];

	CHECK(pipe(ends) == 0);
	start_peer(&writer, dribble, ends[1], "a = 123; b = [x, z]");
	CHECK(ucl_parser_add_fd(parser, ends[0]));
	pthread_join(writer.thread, NULL);
	close(ends[0]);
	CHECK_FINISHED(parser, "{'a':123,'b':['x','z']}");
}

DIFFERS(a_pipe_that_would_block_is_an_error)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	int ends[2];

	CHECK(pipe(ends) == 0 && fcntl(ends[0], F_SETFL, O_NONBLOCK) == 0);
	CHECK(write(ends[1], "a = 12", 6) == 6);
	CHECK(!ucl_parser_add_fd(parser, ends[0]) && ucl_parser_get_error(parser) != NULL);
	close(ends[0]);
	close(ends[1]);
	ucl_parser_free(parser);
}

/* libucl drops whatever a write leaves over. */
DIFFERS(short_and_interrupted_writes_lose_nothing)
{
	char *json = repeat("[\"", "0123456789", 30000, "\",1]");
	ucl_object_t *tree = parse(json);
	struct peer reader;
	int ends[2];

	CHECK(pipe(ends) == 0);
	struct ucl_emitter_functions *functions = ucl_object_emit_fd_funcs(ends[1]);
	start_peer(&reader, sip, ends[0], json);
	CHECK(ucl_object_emit_full(tree, UCL_EMIT_JSON_COMPACT, functions, NULL));
	ucl_object_emit_funcs_free(functions);
	close(ends[1]);
	pthread_join(reader.thread, NULL);
	CHECK_INT(strlen(reader.text), 0);
	ucl_object_unref(tree);
	free(json);
}

static void check_cannot_write(struct ucl_emitter_functions *functions)
{
	ucl_object_t *tree = parse("a = [1, 0.5, text]");

	for (enum ucl_emitter format = 0; format < UCL_EMIT_MAX; format++)
		CHECK(!ucl_object_emit_full(tree, format, functions, NULL));
	ucl_object_emit_funcs_free(functions);
	ucl_object_unref(tree);
}

/* libucl reports success. */
DIFFERS(a_full_disk_fails_the_emit)
{
	FILE *full = fopen("/dev/full", "r+");

	NEEDS(full != NULL, "/dev/full");
	setvbuf(full, NULL, _IONBF, 0);
	check_cannot_write(ucl_object_emit_fd_funcs(fileno(full)));
	check_cannot_write(ucl_object_emit_file_funcs(full));
	fclose(full);
}

DIFFERS(a_read_only_destination_fails_the_emit)
{
	write_file("read-only", "");
	FILE *file = fopen("read-only", "r");

	check_cannot_write(ucl_object_emit_fd_funcs(fileno(file)));
	check_cannot_write(ucl_object_emit_file_funcs(file));
	fclose(file);
}

TEST(a_directory_is_no_file)
{
	struct ucl_parser *parser = ucl_parser_new(0);
	const int fd = open(".", O_RDONLY);

	errno = 0;
	CHECK(!ucl_parser_add_file(parser, "."));
	CHECK(errno != ENOENT);
	CHECK_ERROR_HAS(parser, "not a regular file");
	ucl_parser_clear_error(parser);
	CHECK(!ucl_parser_add_fd(parser, fd) && ucl_parser_get_error(parser) != NULL);
	close(fd);
	ucl_parser_free(parser);
}

static bool empty_the_file(const unsigned char *data, size_t len, const ucl_object_t *args,
	void *path)
{
	(void) data, (void) len, (void) args;
	return truncate(path, 0) == 0;
}

/* libucl maps the file, and dies of SIGBUS. */
DIFFERS(a_file_shrinks_while_it_is_parsed)
{
	char *text = repeat("first = 1\n.shrink now\n", "# padding\n", 30000, "last = 2\n");

	for (int by_descriptor = 0; by_descriptor <= 1; by_descriptor++) {
		struct ucl_parser *parser = ucl_parser_new(0);

		write_file("shrinking", text);
		const int fd = open("shrinking", O_RDONLY);
		CHECK(ucl_parser_register_macro(parser, "shrink", empty_the_file, "shrinking"));
		CHECK(by_descriptor ? ucl_parser_add_fd(parser, fd)
				    : ucl_parser_add_file(parser, "shrinking"));
		close(fd);
		CHECK_FINISHED(parser, "{'first':1,'last':2}");
	}
	free(text);
}
