/* SPDX-License-Identifier: BSD-2-Clause */

/*
 * What this library offers beyond libucl 0.9.4. The conventions are those of
 * ucl.h. A program that uses any of this no longer links against libucl itself.
 */

#ifndef UCL_EXT_H_
#define UCL_EXT_H_

#include "ucl.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Untrusted input ---------------------------------------------------------- */

/**
 * Call this before adding input from a stranger. The input can then name no
 * file or URL, sees neither $FILENAME nor $CURDIR, and has tighter limits. Your
 * own macros and variables still work, and you may still add files yourself.
 */
UCL_EXTERN bool ucl_parser_set_untrusted(struct ucl_parser *parser);

/**
 * ucl_object_validate_root_ext() for a schema from a stranger: `$ref` reads no
 * file or URL, and the limits are tighter. `root` and `ext_refs` may be NULL.
 * `work_limit` is in steps, each of some nanoseconds; 0 means 2,000,000.
 */
UCL_EXTERN bool ucl_object_validate_untrusted(const ucl_object_t *schema, const ucl_object_t *obj,
	const ucl_object_t *root, const ucl_object_t *ext_refs, uint64_t work_limit,
	struct ucl_schema_error *err);

/* Limits ------------------------------------------------------------------- */

/** Input that would pass a limit fails with a message that names it. */
enum ucl_limit {
	UCL_LIMIT_DEPTH = 0,      /**< How deep containers may nest. */
	UCL_LIMIT_CHUNKS,         /**< Inputs added, and includes open. Each of those takes stack. */
	UCL_LIMIT_INCLUDES,       /**< Files and URLs that the input asks for, found or not. */
	UCL_LIMIT_INCLUDED_BYTES, /**< What those hold together. */
	UCL_LIMIT_EXPANDED_BYTES, /**< What variables and `.inherit` add together. */
	UCL_LIMIT_FETCH_MILLIS    /**< The time that one URL may take. */
};

/** Changes one limit of one parser. To loosen an untrusted parser, call this second. */
UCL_EXTERN bool ucl_parser_set_limit(struct ucl_parser *parser, enum ucl_limit limit,
	size_t value);
UCL_EXTERN size_t ucl_parser_get_limit(struct ucl_parser *parser, enum ucl_limit limit);

#ifdef __cplusplus
}
#endif

#endif /* UCL_EXT_H_ */
