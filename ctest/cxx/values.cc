// Making, reading, comparing, visiting and writing values.
#include "check.h"

#include <list>
#include <unordered_map>

using Members = std::map<std::string, Ucl>;

static std::string visited(const Ucl &source)
{
	std::string text;

	for (const Ucl &value : source)
		text += value.key() + '=' + value.forced_string_value() + ' ';
	return text;
}

TEST(scalars_are_made_from_their_cxx_types)
{
	CHECK(Ucl().type() == UCL_NULL && Ucl(nullptr).type() == UCL_NULL);
	CHECK(Ucl(true).type() == UCL_BOOLEAN && Ucl(true).bool_value());
	CHECK(Ucl(INT64_MIN).type() == UCL_INT && Ucl(INT64_MIN).int_value() == INT64_MIN);
	CHECK(Ucl(1.5).type() == UCL_FLOAT && Ucl(1.5).number_value() == 1.5);
	CHECK_STR(Ucl(" 10k\\n").string_value(), " 10k\\n");
	CHECK_STR(Ucl(std::string()).string_value("other"), "");
	CHECK(Ucl(static_cast<const char *>(nullptr)).type() == UCL_NULL);
}

TEST(containers_and_types_with_to_ucl_convert)
{
	struct Port {
		Ucl to_ucl() const { return int64_t{80}; }
	};

	CHECK_JSON(Port(), "80");
	CHECK_JSON((std::vector<Ucl>{true, "a", nullptr, Port()}), "[true,'a',null,80]");
	CHECK_JSON((std::set<Ucl>{"b", "a"}), "['a','b']");
	CHECK_JSON((Members{{"b", std::list<Ucl>()}, {"a", Port()}}), "{'a':80,'b':[]}");
	CHECK_JSON((std::unordered_map<std::string, Ucl>{{"a", Members()}}), "{'a':{}}");
}

TEST(a_container_leaves_out_missing_values)
{
	const Ucl missing = parsed("a = 1")["b"];

	CHECK_JSON((std::vector<Ucl>{missing, true}), "[true]");
	CHECK_JSON((Members{{"a", missing}}), "{}");
}

DIFFERS(an_object_leaves_the_values_it_was_made_from_alone)
{
	const Ucl source = parsed("a = 1; b = 2; b = 3; b = 4");
	const Ucl made = Members{{"x", source["a"]}, {"y", source["a"]}, {"z", source["b"]}};

	CHECK_STR(made.dump(UCL_EMIT_CONFIG), "x = 1;\ny = 1;\nz = 2;\nz = 3;\nz = 4;\n");
	CHECK_STR(source.dump(UCL_EMIT_CONFIG), "a = 1;\nb = 2;\nb = 3;\nb = 4;\n");
}

TEST(a_pointer_is_taken_over_unless_it_is_const)
{
	ucl_object_t *const node = ucl_object_fromint(7);
	const Ucl owner(node);

	CHECK(node->ref == 1);
	{
		const Ucl sharer(static_cast<const ucl_object_t *>(node));
		Ucl copy(sharer), assigned;

		assigned = copy;
		CHECK(node->ref == 4);
		const Ucl moved(std::move(copy));
		assigned = false;
		CHECK(node->ref == 3 && moved.int_value() == 7);
	}
	CHECK(node->ref == 1);
}

TEST(a_value_may_replace_its_own_container)
{
	Ucl value = parsed("a { b = [text] }");

	value = value["a"]["b"];
	CHECK_JSON(value, "['text']");
}

TEST(another_type_gives_the_fallback)
{
	const Ucl text("1"), number(2.75), time = parsed("t = 2min")["t"];

	CHECK(text.int_value() == 0 && text.int_value(5) == 5);
	CHECK(text.number_value() == 0 && text.number_value(0.5) == 0.5);
	CHECK(!text.bool_value() && text.bool_value(true));
	CHECK(number.string_value().empty() && number.string_value("none") == "none");
	CHECK(number.int_value() == 2 && time.number_value() == 120);
}

TEST(only_null_and_false_are_false)
{
	CHECK(!Ucl() && !Ucl(false) && !parsed("a = 1")["b"]);
	CHECK(Ucl(true) && Ucl(int64_t{0}) && Ucl("") && Ucl(Members()));
}

TEST(lookups_can_be_chained_through_anything)
{
	const Ucl root = parsed("list = [a, { key = b }]");

	CHECK_STR(root["list"][1]["key"].string_value(), "b");
	CHECK_STR(root.lookup("list").at(0).string_value(), "a");
	CHECK_STR(root["list"].key(), "list");
	CHECK(root.key().empty() && root.size() == 0 && root["list"].size() == 2);
	CHECK(!root["list"][2] && !root["list"]["key"] && !root[0] && !root["none"]["deeper"][3]);
	CHECK(root["none"].type() == UCL_NULL && root["none"].int_value(4) == 4);
}

DIFFERS(a_huge_index_does_not_wrap)
{
	CHECK(!parsed("[a]")[SIZE_MAX / 2 + 1]);
}

DIFFERS(a_missing_value_acts_as_null)
{
	const Ucl missing = parsed("a = 1")["b"];

	CHECK_STR(missing.key(), "");
	CHECK_STR(missing.forced_string_value(), "null");
	CHECK_JSON(missing, "null");
	CHECK(missing == Ucl() && Ucl() == missing && missing != Ucl(false));
	CHECK((missing < Ucl(false)) == (Ucl() < Ucl(false)));
}

DIFFERS(a_string_keeps_what_follows_a_nul)
{
	const std::string text("a\0b", 3);

	CHECK_STR(Ucl(text).string_value(), text);
	CHECK_STR(Ucl(text).forced_string_value(), text);
}

DIFFERS(a_binary_string_can_be_read)
{
	ucl_object_t *const node = ucl_object_fromstring("bytes");

	node->flags |= UCL_OBJECT_BINARY;
	CHECK_STR(Ucl(node).string_value(), "bytes");
}

TEST(values_compare_by_content)
{
	const Ucl one(int64_t{1}), two(int64_t{2});

	CHECK(parsed("a = [1]") == parsed("{\"a\": [1]}") &&
		parsed("a = [1]") != parsed("a = [2]"));
	CHECK(one < two && one <= two && two > one && two >= one && one <= one && one >= one);
	CHECK(!(two < one || two <= one || one > two || one >= two || one < one || one > one));
}

TEST(a_loop_visits_contents_or_the_values_of_a_key)
{
	const Ucl root = parsed("list = [1, x]; again = 1; again = 2; none = null; empty = []");

	CHECK_STR(visited(root), "list=array again=1 none=null empty=array ");
	CHECK_STR(visited(root["list"]), "=1 =x ");
	CHECK_STR(visited(root["again"]), "again=1 again=2 ");
	CHECK_STR(visited(root["none"]), "none=null ");
	CHECK_STR(visited(root["empty"]) + visited(root["missing"]), "");
}

TEST(an_iterator_moves_and_stays_at_its_end)
{
	const Ucl list = parsed("[1, 2]");
	Ucl::const_iterator first = list.cbegin(), later;

	CHECK(first == list.begin() && first != list.cend() && later == list.end());
	later = std::move(++first);
	CHECK(later != list.begin() && later->int_value() == 2 && (*later).int_value() == 2);
	CHECK(++later == list.end() && ++later == list.end());
}

DIFFERS(an_iterator_keeps_its_container)
{
	Ucl::const_iterator item = parsed("[1, 2]").begin();

	CHECK((++item)->int_value() == 2);
}

TEST(dump_writes_each_format_and_appends)
{
	const Ucl root = parsed("a = [1, 1.5, 2.0, \"x\\n\"]");
	std::string text = "before ";

	CHECK_JSON(root, "{'a':[1,1.500000,2.000000,'x\\n']}");
	CHECK_STR(parsed("a = 1").dump(), "{\n    \"a\": 1\n}");
	CHECK_STR(parsed("a = 1").dump(UCL_EMIT_MSGPACK),
		"\x81\xa1"
		"a\x01");
	parsed("a = -1").dump(text, UCL_EMIT_CONFIG);
	CHECK_STR(text, "before a = -1;\n");
}

DIFFERS(dump_rounds_no_number)
{
	for (const double number : {1e-9, 3.14159265358979, 1e200, -0.25})
		CHECK(parsed(Ucl(std::vector<Ucl>{number}).dump())[0].number_value() == number);
}
