// Conversions that libucl's header declares, but that do not compile there.
#include "check.h"

DIFFERS(containers_of_other_types_convert)
{
	using Lists = std::map<std::string, std::vector<int64_t>>;

	CHECK_JSON((std::vector<std::string>{"a", "b"}), "['a','b']");
	CHECK_JSON((std::vector<bool>{true, false}), "[true,false]");
	CHECK_JSON((Lists{{"a", {1, 2}}, {"b", {}}}), "{'a':[1,2],'b':[]}");
	CHECK_JSON((std::map<const char *, const char *>{{"a", "b"}}), "{'a':'b'}");
}
