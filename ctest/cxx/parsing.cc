// Each way to parse, with variables and macros.
#include "check.h"

#include <fstream>
#include <stdexcept>

using Variables = std::map<std::string, std::string>;
using Macros = std::vector<std::tuple<std::string, Ucl::macro_handler_s, void *>>;
using Names = std::vector<std::string>;

namespace {

struct Replacer : Ucl::variable_replacer {
	bool is_variable(const std::string &name) const override { return name != "NOT"; }

	std::string replace(const std::string &name) const override
	{
		if (name == "THROW")
			throw std::runtime_error("replacer");
		return name == "EMPTY" ? "" : "<<" + name + '>';
	}
};

} // namespace

// Parses the macro's value in its place, and counts the call.
static bool insert(const unsigned char *text, size_t length, const ucl_object_t *, void *context)
{
	const auto &given = *static_cast<Ucl::macro_userdata_s *>(context);

	++*static_cast<int *>(given.userdata);
	return ucl_parser_insert_chunk(given.parser, text, length);
}

// Keeps the macro's arguments, and the value that `a` has so far.
static bool note(const unsigned char *, size_t, const ucl_object_t *arguments,
	const ucl_object_t *root, void *context)
{
	const auto &given = *static_cast<Ucl::macro_userdata_s *>(context);

	*static_cast<Ucl *>(given.userdata) = std::vector<Ucl>{arguments, Ucl(root)["a"]};
	return true;
}

static bool throwing(const unsigned char *, size_t, const ucl_object_t *, void *)
{
	throw std::runtime_error("macro");
}

// Text is a std::string or a C string.
template<class Text> static void check_every_form()
{
	const Text plain = "a = 1; a = \"${V}\"",
		   with_macro = "a = 1; a = \"${V}\"; .insert \"b = 2\"\n";
	const Variables variables{{"V", "map"}};
	const Replacer replacer;
	const auto last = UCL_DUPLICATE_REWRITE;
	int calls = 0;
	Macros macros{Macros::value_type("insert", {insert, nullptr}, &calls)};
	std::string error = "untouched";

	CHECK_JSON(Ucl::parse(plain, error), "{'a':[1,'${V}']}");
	CHECK_JSON(Ucl::parse(plain, error, last), "{'a':'${V}'}");
	CHECK_JSON(Ucl::parse(plain, variables, error), "{'a':[1,'map']}");
	CHECK_JSON(Ucl::parse(plain, variables, error, last), "{'a':'map'}");
	CHECK_JSON(Ucl::parse(plain, replacer, error), "{'a':[1,'<<V>']}");
	CHECK_JSON(Ucl::parse(plain, replacer, error, last), "{'a':'<<V>'}");
	CHECK_JSON(Ucl::parse(with_macro, macros, error), "{'a':[1,'${V}'],'b':2}");
	CHECK_JSON(Ucl::parse(with_macro, macros, error, last), "{'a':'${V}','b':2}");
	CHECK_JSON(Ucl::parse(with_macro, variables, macros, error), "{'a':[1,'map'],'b':2}");
	CHECK_JSON(Ucl::parse(with_macro, variables, macros, error, last), "{'a':'map','b':2}");
	CHECK_JSON(Ucl::parse(with_macro, replacer, macros, error), "{'a':[1,'<<V>'],'b':2}");
	CHECK_JSON(Ucl::parse(with_macro, replacer, macros, error, last), "{'a':'<<V>','b':2}");
	CHECK(calls == 6 && error == "untouched");
}

TEST(each_form_of_parse_passes_on_all_its_arguments)
{
	check_every_form<std::string>();
	check_every_form<const char *>();
}

TEST(a_failure_gives_null_and_a_message)
{
	std::string error;

	CHECK(Ucl::parse("a = 1; b = [", error).type() == UCL_NULL && !error.empty());
	CHECK(!Ucl::parse("a = 1; a = 2", error, UCL_DUPLICATE_ERROR));
	CHECK(error.find("duplicate") != std::string::npos);
	CHECK(!Ucl::parse_from_file("absent.conf", error));
	CHECK(error.find("absent.conf") != std::string::npos);
	CHECK(!Ucl::parse(static_cast<const char *>(nullptr), Variables(), error));
	CHECK_STR(error, "null input");
}

DIFFERS(a_null_pointer_is_an_error_without_variables_too)
{
	std::string error;

	CHECK(!Ucl::parse(static_cast<const char *>(nullptr), error));
	CHECK_STR(error, "null input");
}

TEST(a_replacer_may_decline)
{
	std::string error;

	CHECK_JSON(Ucl::parse("[\"${NOT}\", \"${EMPTY}\", \"${A}/${BC}\"]", Replacer(), error),
		"['${NOT}','${EMPTY}','<<A>/<<BC>']");
}

TEST(each_macro_has_its_own_handler_and_userdata)
{
	int calls = 0;
	Ucl noted;
	Macros macros{
		Macros::value_type("note", {nullptr, note}, &noted),
		Macros::value_type("both", {insert, note}, &calls),
		Macros::value_type("neither", {nullptr, nullptr}, nullptr),
	};
	std::string error;

	CHECK_JSON(Ucl::parse("a = 1; .note(x = 2) \"\"\n.both \"b = 3\"\n", macros, error),
		"{'a':1,'b':3}");
	CHECK_JSON(noted, "[{'x':2},1]");
	CHECK(calls == 1 && !Ucl::parse(".neither \"\"\n", macros, error));
}

DIFFERS(an_exception_from_a_callback_reaches_the_caller)
{
	Macros macros{Macros::value_type("throw", {throwing, nullptr}, nullptr)};
	std::string error, caught;

	for (const char *text : {"a = \"${THROW}\"; .throw \"\"\n", "a = 1; .throw \"\"\n"}) {
		try {
			Ucl::parse(text, Replacer(), macros, error);
		} catch (const std::runtime_error &exception) {
			caught += std::string(exception.what()) + ' ';
		}
	}
	CHECK_STR(caught, "replacer macro ");
}

TEST(a_file_is_parsed_with_variables)
{
	std::string error;

	std::ofstream("a.conf") << "a = \"${V}\"\n";
	CHECK_JSON(Ucl::parse_from_file("a.conf", error), "{'a':'${V}'}");
	CHECK_JSON(Ucl::parse_from_file("a.conf", Variables{{"V", "map"}}, error), "{'a':'map'}");
	CHECK_JSON(Ucl::parse_from_file("a.conf", Replacer(), error), "{'a':'<<V>'}");
}

TEST(variables_are_found_once_and_sorted)
{
	const std::string text = "a = \"${Z}${A}\"; b = \"${Z} $BARE\"";

	std::ofstream("names.conf") << text;
	CHECK(Ucl::find_variable(text) == Names{"A", "Z"});
	CHECK(Ucl::find_variable(text.c_str()) == Names{"A", "Z"});
	CHECK(Ucl::find_variable_from_file("names.conf") == Names{"A", "Z"});
	CHECK(Ucl::find_variable(static_cast<const char *>(nullptr)).empty());
	CHECK(Ucl::find_variable_from_file("absent.conf").empty());
}
