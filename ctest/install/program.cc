// A C++ consumer of the installed library.
#include <ucl++.h>

#include <iostream>

int main()
{
	std::string error;
	const ucl::Ucl top = ucl::Ucl::parse("port = 8k; tls = on", error);

	if (!top) {
		std::cerr << error << '\n';
		return 1;
	}
	std::cout << top.dump(UCL_EMIT_JSON_COMPACT) << '\n';
}
