// The harness of the C++ tests. main.cc runs each TEST, or those named as arguments.
#ifndef CXX_CHECK_H
#define CXX_CHECK_H

#include <ucl++.h>

#include <string>

using ucl::Ucl;

struct Test {
	Test(const char *name, void (*run)());
};

void fail(const char *file, int line, const std::string &message);

// Behaviour that we share with libucl's header.
#define TEST(name)                                  \
	static void name();                         \
	static const Test test_##name(#name, name); \
	static void name()
// Behaviour that libucl's header gets wrong.
#define DIFFERS(name) TEST(differs_##name)

#define CHECK(...) ((__VA_ARGS__) ? void() : fail(__FILE__, __LINE__, "not true: " #__VA_ARGS__))
#define CHECK_STR(got, want) check_str((got), (want), __FILE__, __LINE__)
// Compares with compact JSON, in which ' stands for ".
#define CHECK_JSON(value, want) check_json((value), (want), __FILE__, __LINE__)

inline void check_str(const std::string &got, const std::string &want, const char *file, int line)
{
	if (got != want)
		fail(file, line, "got " + got + ", not " + want);
}

inline void check_json(const Ucl &value, std::string want, const char *file, int line)
{
	for (char &letter : want)
		letter = letter == '\'' ? '"' : letter;
	check_str(value.dump(UCL_EMIT_JSON_COMPACT), want, file, line);
}

inline Ucl parsed(const std::string &text)
{
	std::string error;
	Ucl root = Ucl::parse(text, error);

	CHECK_STR(error, "");
	return root;
}

#endif
