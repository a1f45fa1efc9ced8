/* Runs a command, and prints the milliseconds of CPU time and the MiB that it took at most. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static double milliseconds(struct timeval time)
{
	return time.tv_sec * 1e3 + time.tv_usec / 1e3;
}

int main(int argc, char **argv)
{
	struct rusage usage;
	int status;

	if (argc < 2)
		return EXIT_FAILURE;
	const pid_t child = fork();
	if (child == 0) {
		execv(argv[1], argv + 1);
		perror(argv[1]);
		_exit(EXIT_FAILURE);
	}
	if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0)
		return EXIT_FAILURE;
	printf("%f %f\n", milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime),
	       usage.ru_maxrss / 1024.0);
	return EXIT_SUCCESS;
}
