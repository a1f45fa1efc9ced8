/* SPDX-License-Identifier: BSD-2-Clause */

/*
 * What this library offers beyond libucl 0.10.0. The conventions are those of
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

/**
 * Input that would pass a limit fails. Here 0 allows nothing, and SIZE_MAX means
 * no limit. The depth and the last four are those of struct ucl_parser_limits,
 * where a limit of 0 reads as 1.
 */
enum ucl_limit {
	UCL_LIMIT_DEPTH = 0,      /**< How deep containers may nest. */
	UCL_LIMIT_CHUNKS,         /**< Inputs added, and includes open. Each of those takes stack. */
	UCL_LIMIT_INCLUDES,       /**< Files and URLs that the input asks for, found or not. */
	UCL_LIMIT_INCLUDED_BYTES, /**< What those hold together. */
	UCL_LIMIT_EXPANDED_BYTES, /**< What variables and `.inherit` add together. */
	UCL_LIMIT_FETCH_MILLIS,   /**< The time that one URL may take. */
	UCL_LIMIT_NODES,          /**< `max_nodes` */
	UCL_LIMIT_TREE_BYTES,     /**< `max_alloc` */
	UCL_LIMIT_KEY_LENGTH,     /**< `max_key_length` */
	UCL_LIMIT_STRING_LENGTH   /**< `max_string_length` */
};

/** Changes one limit of one parser. To loosen an untrusted parser, call this second. */
UCL_EXTERN bool ucl_parser_set_limit(struct ucl_parser *parser, enum ucl_limit limit,
	size_t value);
UCL_EXTERN size_t ucl_parser_get_limit(struct ucl_parser *parser, enum ucl_limit limit);

/* Origins ------------------------------------------------------------------ */

/*
 * Where each value was written, which values it displaced, and warnings.
 *
 * Lifetimes. Origins are independent of their parser and of the tree: free the
 * three in any order. Every pointer that they give lasts until
 * ucl_origins_free(). Any number of threads may make the calls that take them
 * as const.
 *
 * Edits. An origin belongs to an object and tells how it was parsed. It stays
 * when you change, move or remove the object, since the origins hold a reference
 * to each. An object that you make or copy has none. Take the origins before you
 * remove anything: an object freed earlier may pass its origin on to a new one.
 *
 * Growth. The structs will not change. The enums may gain values.
 */
struct ucl_origins;

/** Some bytes of an input, as read: past a byte order mark, and UTF-16 as UTF-8. */
struct ucl_place {
	const char *file; /**< The path or URL, or NULL if the input has no name. */
	size_t line;      /**< From 1. */
	size_t column;    /**< From 1, in bytes. ucl_parser_get_column() counts from 0. */
	size_t offset;    /**< From the start of the input. */
	size_t length;
	const char *text; /**< Those `length` bytes, with no NUL after them. */
	const struct ucl_place *included_from; /**< The macro that read the input, or NULL. */
};

/** Starts to record, with the next input. Fails in a callback of the parser. */
UCL_EXTERN bool ucl_parser_record_origins(struct ucl_parser *parser);
/**
 * Stops recording and gives you what was recorded, after a failed parse too.
 * Fails if the parser was not recording, in a callback of it, or without memory.
 */
UCL_EXTERN struct ucl_origins *ucl_parser_take_origins(struct ucl_parser *parser);
UCL_EXTERN void ucl_origins_free(struct ucl_origins *origins);

enum ucl_place_kind {
	UCL_PLACE_VALUE = 0, /**< The value with its quotes or braces, or the macro that made it. */
	UCL_PLACE_KEY,       /**< Its key. */
	UCL_PLACE_INHERIT,   /**< The `.inherit` that copied it from those two places. */
	UCL_PLACE_REOPENED   /**< Where a container was added to. Only these can be many. */
};

/** Gives place number `index` of that kind, from 0, if `obj` has one. */
UCL_EXTERN bool ucl_origins_place(const struct ucl_origins *origins, const ucl_object_t *obj,
	enum ucl_place_kind kind, size_t index, struct ucl_place *place);

/** Why one value gave way to another. */
enum ucl_defeat {
	UCL_DEFEAT_PRIORITY = 0, /**< Its priority was lower. */
	UCL_DEFEAT_REWRITTEN,    /**< The other came later, under UCL_DUPLICATE_REWRITE. */
	UCL_DEFEAT_INHERITED,    /**< It was a copy by `.inherit`, and the other was written out. */
	UCL_DEFEAT_MERGED_OVER   /**< It was a container that a merged scalar outranked. */
};

/**
 * Value number `index`, from 0 and oldest first, that gave way to `obj` itself.
 * It may head a chain, and may have overridden others. `why` may be NULL.
 */
UCL_EXTERN const ucl_object_t *ucl_origins_overrode(const struct ucl_origins *origins,
	const ucl_object_t *obj, size_t index, enum ucl_defeat *why);
/** The value that `obj` gave way to. `why` may be NULL. */
UCL_EXTERN const ucl_object_t *ucl_origins_overridden_by(const struct ucl_origins *origins,
	const ucl_object_t *obj, enum ucl_defeat *why);

enum ucl_warning_kind {
	UCL_WARNING_TEXT_AFTER_TOP = 0,   /**< Text after the top-level container is ignored. */
	UCL_WARNING_SLASHES_AS_KEY,       /**< Two slashes start a key, not a comment. */
	UCL_WARNING_VALUE_FROM_NEXT_LINE, /**< A key without a value took the next line. */
	UCL_WARNING_UNKNOWN_OPTION,       /**< A macro's option is ignored. */
	UCL_WARNING_UNKNOWN_VARIABLE,     /**< A variable in an include's path is not defined. */
	UCL_WARNING_NOT_UTF8,             /**< The first bytes of an input that are not UTF-8. */
	UCL_WARNING_DIGIT_ESCAPE,         /**< `\d` in a schema's pattern is a letter. */
	UCL_WARNING_SKIPPED_INCLUDE,      /**< An optional file is not there. */
	UCL_WARNING_SKIPPED_MACRO         /**< UCL_PARSER_DISABLE_MACRO passed over a macro. */
};

/** Something that UCL accepts but people rarely mean. */
struct ucl_warning {
	enum ucl_warning_kind kind;
	bool is_note;        /**< It is often meant, so show it only on request. */
	const char *message; /**< One line, with control characters escaped. */
	struct ucl_place place;
};

/** Gives warning number `index`, from 0 and in the order of reading, if there is one. */
UCL_EXTERN bool ucl_origins_warning(const struct ucl_origins *origins, size_t index,
	struct ucl_warning *warning);
/** Adds the warnings about the patterns of `schema`, a value that `origins` describe. */
UCL_EXTERN bool ucl_origins_check_schema(struct ucl_origins *origins, const ucl_object_t *schema);

#ifdef __cplusplus
}
#endif

#endif /* UCL_EXT_H_ */
