// Usage: rapidjson JOB FILE
#include "measure.h"

#include <rapidjson/document.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

void *parse(const text *text)
{
	auto *tree = new rapidjson::Document;

	// Without the flag, a double may be off in its last digits.
	tree->Parse<rapidjson::kParseFullPrecisionFlag>(text->bytes);
	require(!tree->HasParseError(), "parsing");
	return tree;
}

void release(void *tree)
{
	delete static_cast<rapidjson::Document *>(tree);
}

void emit_compact(void *tree)
{
	rapidjson::StringBuffer json;
	rapidjson::Writer<rapidjson::StringBuffer> writer(json);

	require(static_cast<rapidjson::Document *>(tree)->Accept(writer), "emitting");
}

int main(int, char **argv)
{
	return run_job(argv + 1, nullptr);
}
