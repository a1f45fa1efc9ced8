// Usage: simdjson JOB FILE
#include "measure.h"

#include <simdjson.h>

static_assert(TEXT_PADDING >= simdjson::SIMDJSON_PADDING);

// Each parse has a new parser, as with the other libraries. Only the document is kept.
void *parse(const text *text)
{
	auto *tree = new simdjson::dom::document;
	simdjson::dom::parser parser;

	require(!parser.parse_into_document(*tree, text->bytes, text->len, false).error(), "parsing");
	return tree;
}

void release(void *tree)
{
	delete static_cast<simdjson::dom::document *>(tree);
}

void emit_compact(void *tree)
{
	const auto root = static_cast<simdjson::dom::document *>(tree)->root();

	require(!simdjson::minify(root).empty(), "emitting");
}

int main(int, char **argv)
{
	return run_job(argv + 1, nullptr);
}
