// A C++ consumer of the installed library.
#include <ucl.h>

#include <iostream>
#include <memory>

int main()
{
	using Object = std::unique_ptr<ucl_object_t, decltype(&ucl_object_unref)>;
	using Text = std::unique_ptr<unsigned char, decltype(&free)>;

	Object top(ucl_object_typed_new(UCL_OBJECT), ucl_object_unref);
	ucl_object_insert_key(top.get(), ucl_object_fromint(8000), "port", 0, false);
	ucl_object_insert_key(top.get(), ucl_object_fromdouble(120), "timeout", 0, false);

	Text json(ucl_object_emit(top.get(), UCL_EMIT_JSON_COMPACT), free);
	std::cout << json.get() << '\n';
}
