#include "check.h"

#include <algorithm>

static int failures;

// In a function, so that it exists before the tests of any file are enlisted.
static std::map<std::string, void (*)()> &tests()
{
	static std::map<std::string, void (*)()> all;

	return all;
}

Test::Test(const char *name, void (*run)())
{
	tests()[name] = run;
}

void fail(const char *file, int line, const std::string &message)
{
	std::cout << file << ':' << line << ": " << message << std::endl;
	failures++;
}

int main(int argc, char **argv)
{
	for (const auto &test : tests()) {
		const int before = failures;

		if (argc > 1 && std::find(argv + 1, argv + argc, test.first) == argv + argc)
			continue;
		test.second();
		std::cout << (failures == before ? "ok " : "FAIL ") << test.first << std::endl;
	}
	return failures != 0;
}
