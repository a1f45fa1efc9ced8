/* SPDX-License-Identifier: BSD-2-Clause */

/*
 * The C API for UCL, the Universal Configuration Language. It is source and
 * binary compatible with libucl 0.10.0.
 *
 * These conventions hold wherever a declaration does not say otherwise.
 *
 * Ownership. Objects are reference counted.
 *   - A `ucl_object_t *` result is a reference that you own: release it with
 *     ucl_object_unref(), or give it to a call that takes it.
 *   - A `const ucl_object_t *` result is borrowed from its container. Keep it
 *     longer, even past its root and its parser, with ucl_object_ref().
 *   - A string result is borrowed from the object or parser it came from.
 *   - Arguments are borrowed for the call. A call that "takes" an argument does
 *     so only when it succeeds; after a failure it is still yours.
 *
 * Failure. NULL, or an object of the wrong type, gives the call's failure value
 * (false, NULL or 0) and changes nothing.
 *
 * Repeated keys. The values of a key that is given more than once form a chain
 * through `next`, also called an implicit array. A lookup gives its head, and a
 * reference to the head keeps the whole chain alive. Unlike in libucl, each
 * reference that you take to a later value needs a release of its own.
 *
 * Callbacks. Any callback or destructor may use the library and edit the tree.
 * It may also throw or leave by longjmp(). That can leak, but the parser can
 * still be asked and freed. A destructor that a parse sets off runs just before
 * the parser's next callback, or at the end of the call.
 *
 * Memory. No call aborts when malloc() fails. If a call that returns nothing
 * cannot store a setting of a parser, that parser refuses all input.
 *
 * Threads. Any number of threads may read one tree, and take and release
 * references to its objects. Changing a tree, or using a parser, an iterator or
 * an emitter, needs exclusive access to it.
 */

#ifndef UCL_H_
#define UCL_H_

/* Programs rely on getting all of these from this header. */
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define UCL_EXTERN __declspec(dllexport)
#else
#define UCL_EXTERN
#endif

#if defined(__GNUC__)
#define UCL_WARN_UNUSED_RESULT __attribute__((warn_unused_result))
#define UCL_DEPRECATED(func) func __attribute__((deprecated))
#elif defined(_MSC_VER)
#define UCL_WARN_UNUSED_RESULT
#define UCL_DEPRECATED(func) __declspec(deprecated) func
#else
#define UCL_WARN_UNUSED_RESULT
#define UCL_DEPRECATED(func) func
#endif

#ifdef __cplusplus
extern "C" {
#endif

/*
 * For buffers that pass between a program and the library. The library's side
 * is always libc's allocator, whatever these are defined as.
 */
#ifndef UCL_ALLOC
#define UCL_ALLOC(size) malloc(size)
#endif
#ifndef UCL_REALLOC
#define UCL_REALLOC(ptr, size) realloc(ptr, size)
#endif
#ifndef UCL_FREE
#define UCL_FREE(size, ptr) free(ptr)
#endif
#ifndef UCL_STRDUP
#define UCL_STRDUP(str) ucl_strdup_impl(str)
static inline char *ucl_strdup_impl(const char *str)
{
	const size_t size = strlen(str) + 1;
	void *copy = UCL_ALLOC(size);

	return copy == NULL ? NULL : (char *) memcpy(copy, str, size);
}
#endif

/* Objects ------------------------------------------------------------------ */

typedef enum ucl_type {
	UCL_OBJECT = 0, /**< Keys and their values, in insertion order. */
	UCL_ARRAY,
	UCL_INT,
	UCL_FLOAT,
	UCL_STRING,
	UCL_BOOLEAN,
	UCL_TIME,     /**< Seconds, as a double. */
	UCL_USERDATA, /**< A pointer of the program's own. */
	UCL_NULL
} ucl_type_t;

/** The low bits of an object's `flags`. The top four hold its priority. */
typedef enum ucl_object_flags {
	UCL_OBJECT_ALLOCATED_KEY = 1 << 0,   /**< The object owns its key. */
	UCL_OBJECT_ALLOCATED_VALUE = 1 << 1, /**< The object owns its text. */
	UCL_OBJECT_NEED_KEY_ESCAPE = 1 << 2, /**< The key is written in quotes. */
	UCL_OBJECT_EPHEMERAL = 1 << 3,       /**< Not counted: a reference to it is a copy. */
	UCL_OBJECT_MULTILINE = 1 << 4,       /**< A heredoc. */
	UCL_OBJECT_MULTIVALUE = 1 << 5,      /**< Holds the values of a repeated key. */
	UCL_OBJECT_INHERITED = 1 << 6,       /**< Copied by `.inherit`. */
	UCL_OBJECT_BINARY = 1 << 7,          /**< A string of raw bytes. */
	UCL_OBJECT_SQUOTED = 1 << 8          /**< A string in single quotes. */
} ucl_object_flags_t;

/** Of two values for one key, the one with the higher priority wins. */
#define UCL_PRIORITY_MIN 0
#define UCL_PRIORITY_MAX 15

/**
 * One value of any type. Objects never move. The fields are the only copy of
 * their state, so what you write there counts: you may point a string at your
 * own bytes, or change the type of an empty container. An object of your own,
 * on the stack for example, may be passed wherever a constant one is taken.
 *
 * An object that you made with a call frees what you put in `trash_stack`: a
 * key in the first slot and a text in the second, both from malloc(). Leave the
 * slots of a parsed or copied object alone, and do not read either of them.
 */
typedef struct ucl_object_s {
	union {
		int64_t iv;     /**< UCL_INT and UCL_BOOLEAN. */
		const char *sv; /**< UCL_STRING: `len` bytes. */
		double dv;      /**< UCL_FLOAT and UCL_TIME. */
		void *av;       /**< UCL_ARRAY: private, and NULL while it is empty. */
		void *ov;       /**< UCL_OBJECT: the same. */
		void *ud;       /**< UCL_USERDATA. */
	} value;
	const char *key;               /**< `keylen` bytes, or NULL. */
	struct ucl_object_s *next;     /**< The next value of this key, or NULL. */
	struct ucl_object_s *prev;     /**< The previous value; in a head, the last. */
	uint32_t keylen;
	uint32_t len;                  /**< Bytes of a string, or values in a container. */
	uint32_t ref;                  /**< The reference count. */
	uint16_t flags;                /**< ucl_object_flags_t, and the priority. */
	uint16_t type;                 /**< A ucl_type_t. */
	unsigned char *trash_stack[2];
} ucl_object_t;

/** How ucl_object_fromstring_common() treats its text. */
typedef enum ucl_string_flags {
	UCL_STRING_RAW = 0,
	UCL_STRING_ESCAPE = 1 << 0,        /**< Store it with JSON's escapes written out. */
	UCL_STRING_TRIM = 1 << 1,          /**< Drop white space at both ends. */
	UCL_STRING_PARSE_BOOLEAN = 1 << 2, /**< Recognise booleans. */
	UCL_STRING_PARSE_INT = 1 << 3,     /**< Recognise integers. */
	UCL_STRING_PARSE_DOUBLE = 1 << 4,  /**< Recognise integers and floats. */
	UCL_STRING_PARSE_TIME = 1 << 5,    /**< Recognise time suffixes. */
	UCL_STRING_PARSE_NUMBER =
		UCL_STRING_PARSE_INT | UCL_STRING_PARSE_DOUBLE | UCL_STRING_PARSE_TIME,
	UCL_STRING_PARSE = UCL_STRING_PARSE_BOOLEAN | UCL_STRING_PARSE_NUMBER,
	UCL_STRING_PARSE_BYTES = 1 << 6 /**< `k`, `m` and `g` are powers of 1024. */
} ucl_string_flags_t;

/** Releases a userdata pointer. */
typedef void (*ucl_userdata_dtor)(void *ud);
/** Gives the text to emit for a userdata pointer. The text stays yours. */
typedef const char *(*ucl_userdata_emitter)(void *ud);

/** A null. Inserting a key into it turns it into an object. */
UCL_EXTERN ucl_object_t *ucl_object_new(void) UCL_WARN_UNUSED_RESULT;
/** An empty or zero value of `type`. */
UCL_EXTERN ucl_object_t *ucl_object_typed_new(ucl_type_t type) UCL_WARN_UNUSED_RESULT;
UCL_EXTERN ucl_object_t *ucl_object_new_full(ucl_type_t type, unsigned priority)
	UCL_WARN_UNUSED_RESULT;
/** Takes `ptr`. `dtor` runs once, when the object and its copies are gone. Both may be NULL. */
UCL_EXTERN ucl_object_t *ucl_object_new_userdata(ucl_userdata_dtor dtor,
	ucl_userdata_emitter emitter, void *ptr) UCL_WARN_UNUSED_RESULT;

UCL_EXTERN ucl_object_t *ucl_object_fromint(int64_t iv) UCL_WARN_UNUSED_RESULT;
UCL_EXTERN ucl_object_t *ucl_object_fromdouble(double dv) UCL_WARN_UNUSED_RESULT;
UCL_EXTERN ucl_object_t *ucl_object_frombool(bool bv) UCL_WARN_UNUSED_RESULT;

/* These copy the text. A `len` of 0 means "up to the NUL". */
UCL_EXTERN ucl_object_t *ucl_object_fromstring(const char *str) UCL_WARN_UNUSED_RESULT;
UCL_EXTERN ucl_object_t *ucl_object_fromlstring(const char *str, size_t len)
	UCL_WARN_UNUSED_RESULT;
UCL_EXTERN ucl_object_t *ucl_object_fromstring_common(const char *str, size_t len,
	enum ucl_string_flags flags) UCL_WARN_UNUSED_RESULT;

/** A deep copy, with the rest of the chain. */
UCL_EXTERN ucl_object_t *ucl_object_copy(const ucl_object_t *other) UCL_WARN_UNUSED_RESULT;

/** Another reference to `obj`. */
UCL_EXTERN ucl_object_t *ucl_object_ref(const ucl_object_t *obj);
/** Releases one reference. The last one frees `obj` and releases what it holds. */
UCL_EXTERN void ucl_object_unref(ucl_object_t *obj);
/** The same as ucl_object_unref(). */
UCL_DEPRECATED(UCL_EXTERN void ucl_object_free(ucl_object_t *obj));

UCL_EXTERN unsigned int ucl_object_get_priority(const ucl_object_t *obj);
/** Keeps the low four bits of `priority`. */
UCL_EXTERN void ucl_object_set_priority(ucl_object_t *obj, unsigned int priority);

/* Reading values ----------------------------------------------------------- */

/** UCL_NULL for NULL. */
UCL_EXTERN ucl_type_t ucl_object_type(const ucl_object_t *obj);
/** The type's name in JSON Schema, or "unknown". The string is static. */
UCL_EXTERN const char *ucl_object_type_to_string(ucl_type_t type);
/** The reverse, ignoring case. "number" is UCL_FLOAT. */
UCL_EXTERN bool ucl_object_string_to_type(const char *input, ucl_type_t *res);

/*
 * Integers, floats and times convert to each other; nothing else converts. On a
 * mismatch the `_safe` form returns false and leaves `*target` alone.
 */
UCL_EXTERN int64_t ucl_object_toint(const ucl_object_t *obj);
UCL_EXTERN bool ucl_object_toint_safe(const ucl_object_t *obj, int64_t *target);
UCL_EXTERN double ucl_object_todouble(const ucl_object_t *obj);
UCL_EXTERN bool ucl_object_todouble_safe(const ucl_object_t *obj, double *target);
UCL_EXTERN bool ucl_object_toboolean(const ucl_object_t *obj);
UCL_EXTERN bool ucl_object_toboolean_safe(const ucl_object_t *obj, bool *target);

/* A string, NUL-terminated. A binary string gives no text. */
UCL_EXTERN const char *ucl_object_tostring(const ucl_object_t *obj);
UCL_EXTERN bool ucl_object_tostring_safe(const ucl_object_t *obj, const char **target);
/* A string, binary or not, and its length. `tlen` may be NULL. */
UCL_EXTERN const char *ucl_object_tolstring(const ucl_object_t *obj, size_t *tlen);
UCL_EXTERN bool ucl_object_tolstring_safe(const ucl_object_t *obj, const char **target,
	size_t *tlen);

/** Any scalar as text; a container gives its type's name, and a binary string NULL. */
UCL_EXTERN const char *ucl_object_tostring_forced(const ucl_object_t *obj);
/** The same, but it gives a binary string's bytes too. The object owns the result. */
UCL_EXTERN char *ucl_copy_value_trash(const ucl_object_t *obj);

/** The key, NUL-terminated, or NULL if there is none. */
UCL_EXTERN const char *ucl_object_key(const ucl_object_t *obj);
/** The key and its length; it need not be terminated. */
UCL_EXTERN const char *ucl_object_keyl(const ucl_object_t *obj, size_t *len);
/** The same as ucl_object_key(). The object owns the result. */
UCL_EXTERN char *ucl_copy_key_trash(const ucl_object_t *obj);

/** Negative, zero or positive: by type, then by size, then by content. */
UCL_EXTERN int ucl_object_compare(const ucl_object_t *o1, const ucl_object_t *o2);
/** The same, in the form that ucl_object_array_sort() takes. */
UCL_EXTERN int ucl_object_compare_qsort(const ucl_object_t **o1, const ucl_object_t **o2);

/* Keys --------------------------------------------------------------------- */

UCL_EXTERN const ucl_object_t *ucl_object_lookup(const ucl_object_t *obj, const char *key);
UCL_EXTERN const ucl_object_t *ucl_object_lookup_len(const ucl_object_t *obj, const char *key,
	size_t klen);
/** The first of several keys that is present. The list ends with NULL. */
UCL_EXTERN const ucl_object_t *ucl_object_lookup_any(const ucl_object_t *obj, const char *key,
	...);
/** Follows keys and array indices joined by dots, as in "servers.0.port". */
UCL_EXTERN const ucl_object_t *ucl_object_lookup_path(const ucl_object_t *obj, const char *path);
UCL_EXTERN const ucl_object_t *ucl_object_lookup_path_char(const ucl_object_t *obj,
	const char *path, char sep);

/*
 * These three take `elt` and give it `key`. A `keylen` of 0 means "up to the
 * NUL". Without `copy_key`, the key must outlive `elt`. They differ in what
 * they do when the key is present.
 */

/** Adds `elt` to the key's chain. */
UCL_EXTERN bool ucl_object_insert_key(ucl_object_t *top, ucl_object_t *elt, const char *key,
	size_t keylen, bool copy_key);
/** Releases the old chain and puts `elt` in its place. */
UCL_EXTERN bool ucl_object_replace_key(ucl_object_t *top, ucl_object_t *elt, const char *key,
	size_t keylen, bool copy_key);
/** Merges two objects, puts a lone other value inside the object, or else chains. */
UCL_EXTERN bool ucl_object_insert_key_merged(ucl_object_t *top, ucl_object_t *elt,
	const char *key, size_t keylen, bool copy_key);

/**
 * Adds what `elt` holds to the container `top`, as copies or as new references.
 * Under a key that both have, a container is merged and a scalar is replaced.
 */
UCL_EXTERN bool ucl_object_merge(ucl_object_t *top, ucl_object_t *elt, bool copy);

/* Remove a key and release its chain. */
UCL_EXTERN bool ucl_object_delete_key(ucl_object_t *top, const char *key);
UCL_EXTERN bool ucl_object_delete_keyl(ucl_object_t *top, const char *key, size_t keylen);

/* Remove a key and give you its chain. */
UCL_EXTERN ucl_object_t *ucl_object_pop_key(ucl_object_t *top, const char *key)
	UCL_WARN_UNUSED_RESULT;
UCL_EXTERN ucl_object_t *ucl_object_pop_keyl(ucl_object_t *top, const char *key, size_t keylen)
	UCL_WARN_UNUSED_RESULT;

/** Takes `elt` as the end of the chain `head`, or NULL. Returns the head, with no new reference. */
UCL_EXTERN ucl_object_t *ucl_elt_append(ucl_object_t *head, ucl_object_t *elt);

/** Makes room for `reserved` values in a container that has some. False if memory is short. */
UCL_EXTERN bool ucl_object_reserve(ucl_object_t *obj, size_t reserved);

enum ucl_object_keys_sort_flags {
	UCL_SORT_KEYS_DEFAULT = 0,
	UCL_SORT_KEYS_ICASE = 1 << 0,    /**< Ignore ASCII case. */
	UCL_SORT_KEYS_RECURSIVE = 1 << 1 /**< Sort members that are objects too. */
};

/** Orders an object's keys by length, then by their bytes. */
UCL_EXTERN void ucl_object_sort_keys(ucl_object_t *obj, enum ucl_object_keys_sort_flags how);

/* Arrays ------------------------------------------------------------------- */

UCL_EXTERN unsigned int ucl_array_size(const ucl_object_t *top);
UCL_EXTERN const ucl_object_t *ucl_array_head(const ucl_object_t *top);
UCL_EXTERN const ucl_object_t *ucl_array_tail(const ucl_object_t *top);
UCL_EXTERN const ucl_object_t *ucl_array_find_index(const ucl_object_t *top, unsigned int index);
/** Where the very object `elt` stands, or `(unsigned int) -1`. */
UCL_EXTERN unsigned int ucl_array_index_of(ucl_object_t *top, ucl_object_t *elt);

/* These take `elt`. */
UCL_EXTERN bool ucl_array_append(ucl_object_t *top, ucl_object_t *elt);
UCL_EXTERN bool ucl_array_prepend(ucl_object_t *top, ucl_object_t *elt);
/** Takes `elt` and gives you the element that it displaced. */
UCL_EXTERN ucl_object_t *ucl_array_replace_index(ucl_object_t *top, ucl_object_t *elt,
	unsigned int index);
/** Appends the elements of the array `elt`, as copies or as new references. */
UCL_EXTERN bool ucl_array_merge(ucl_object_t *top, ucl_object_t *elt, bool copy);

/* These remove an element and give it to you. */
UCL_EXTERN ucl_object_t *ucl_array_delete(ucl_object_t *top, ucl_object_t *elt);
UCL_EXTERN ucl_object_t *ucl_array_pop_first(ucl_object_t *top);
UCL_EXTERN ucl_object_t *ucl_array_pop_last(ucl_object_t *top);

UCL_EXTERN void ucl_object_array_sort(ucl_object_t *ar,
	int (*cmp)(const ucl_object_t **o1, const ucl_object_t **o2));

/* Iteration ---------------------------------------------------------------- */

/** A plain cursor or a safe iterator. The two kinds do not mix. */
typedef void *ucl_object_iter_t;

/**
 * The next value, or NULL at the end. The cursor starts as NULL and holds no
 * memory, so a loop may be left early:
 *
 *     ucl_object_iter_t it = NULL;
 *     while ((member = ucl_object_iterate(obj, &it, true)) != NULL) ...
 *
 * With `expand_values`, a container gives what it holds. Otherwise, and for a
 * scalar, the values are those of the chain that starts at `obj`. `ep` may be
 * NULL; it is for an errno value when walking an object fails.
 *
 * FreeBSD's pkg passes the cursor of an object to free(), so in a program that
 * defines pkg_object_iterate() that cursor comes from malloc(), as in libucl.
 */
UCL_EXTERN const ucl_object_t *ucl_object_iterate_with_error(const ucl_object_t *obj,
	ucl_object_iter_t *iter, bool expand_values, int *ep);
#define ucl_object_iterate(ob, it, ev) ucl_object_iterate_with_error((ob), (it), (ev), NULL)
/** Sets a cursor back to NULL. */
UCL_EXTERN void ucl_object_iterate_end(const ucl_object_t *obj, ucl_object_iter_t *iter);

enum ucl_iterate_type {
	UCL_ITERATE_EXPLICIT = 1 << 0, /**< Stop at the end of the first container. */
	UCL_ITERATE_IMPLICIT = 1 << 1, /**< Go on along the chain after a container. */
	UCL_ITERATE_BOTH = UCL_ITERATE_EXPLICIT | UCL_ITERATE_IMPLICIT
};

/**
 * A safe iterator, which walks the chain at `obj` and opens each container in
 * it. It borrows `obj`. Release it with ucl_object_iterate_free().
 */
UCL_EXTERN ucl_object_iter_t ucl_object_iterate_new(const ucl_object_t *obj)
	UCL_WARN_UNUSED_RESULT;
/** Starts `it` again at `obj`, and returns it. */
UCL_EXTERN ucl_object_iter_t ucl_object_iterate_reset(ucl_object_iter_t it,
	const ucl_object_t *obj);
/** The next value. Containers are opened whatever `expand_values` says. */
UCL_EXTERN const ucl_object_t *ucl_object_iterate_safe(ucl_object_iter_t iter, bool expand_values);
UCL_EXTERN const ucl_object_t *ucl_object_iterate_full(ucl_object_iter_t iter,
	enum ucl_iterate_type type);
/** Whether the walk ended in a failure. Pass the iterator itself, not its address. */
UCL_EXTERN bool ucl_object_iter_chk_excpn(ucl_object_iter_t it);
UCL_EXTERN void ucl_object_iterate_free(ucl_object_iter_t it);

/* Parsing ------------------------------------------------------------------ */

struct ucl_parser;

typedef enum ucl_parser_flags {
	UCL_PARSER_DEFAULT = 0,
	UCL_PARSER_KEY_LOWERCASE = 1 << 0,      /**< Lower the ASCII letters of keys. */
	UCL_PARSER_ZEROCOPY = 1 << 1,           /**< Unlike libucl's, the tree still copies the input. */
	UCL_PARSER_NO_TIME = 1 << 2,            /**< `10s` is a string. */
	UCL_PARSER_NO_IMPLICIT_ARRAYS = 1 << 3, /**< A repeated key gives an array, not a chain. */
	UCL_PARSER_SAVE_COMMENTS = 1 << 4,      /**< See ucl_parser_get_comments(). */
	UCL_PARSER_DISABLE_MACRO = 1 << 5,      /**< Skip macros and expand no variables. */
	UCL_PARSER_NO_FILEVARS = 1 << 6         /**< Start without $FILENAME and $CURDIR. */
} ucl_parser_flags_t;

/** The flags for data from a stranger. Set limits too. */
#define UCL_PARSER_SAFE_FLAGS                                                             \
	(UCL_PARSER_NO_TIME | UCL_PARSER_NO_IMPLICIT_ARRAYS | UCL_PARSER_DISABLE_MACRO | \
		UCL_PARSER_NO_FILEVARS)

/** What a key does when it is already present. */
enum ucl_duplicate_strategy {
	UCL_DUPLICATE_APPEND = 0, /**< The higher priority wins; equal ones form a chain. */
	UCL_DUPLICATE_MERGE,      /**< Add to the old container. */
	UCL_DUPLICATE_REWRITE,    /**< Replace the old value. */
	UCL_DUPLICATE_ERROR       /**< Fail with UCL_EMERGE. */
};

enum ucl_parse_type {
	UCL_PARSE_UCL = 0, /**< UCL text, of which JSON is a part. */
	UCL_PARSE_MSGPACK,
	UCL_PARSE_CSEXP, /**< Canonical S-expressions. */
	UCL_PARSE_AUTO,  /**< Decide by the start of the input. CBOR needs the tag d9 d9 f7. */
	UCL_PARSE_CBOR
};

typedef enum ucl_error {
	UCL_EOK = 0, /**< No error, or one that has only a message. */
	UCL_ESYNTAX,
	UCL_EIO,
	UCL_ESTATE,
	UCL_ENESTED,   /**< Nesting is too deep. */
	UCL_EUNPAIRED, /**< A brace or bracket lacks its partner. */
	UCL_EMACRO,
	UCL_EINTERNAL,
	UCL_ESSL,
	UCL_EMERGE, /**< Two values of one key cannot be combined. */
	UCL_ELIMIT  /**< The input passes one of ucl_parser_limits, other than the depth. */
} ucl_error_t;

/** `flags` is a set of ucl_parser_flags_t. Release the result with ucl_parser_free(). */
UCL_EXTERN struct ucl_parser *ucl_parser_new(int flags);
/** The tree lives on if you hold a reference to it. */
UCL_EXTERN void ucl_parser_free(struct ucl_parser *parser);

/** The priority of input that is added without one. */
UCL_EXTERN bool ucl_parser_set_default_priority(struct ucl_parser *parser, unsigned prio);
/** -1 for NULL. */
UCL_EXTERN int ucl_parser_get_default_priority(struct ucl_parser *parser);

/**
 * Bounds on all the input of one parser, includes too. 0 means none. A new
 * parser has only a depth, of 1024.
 */
struct ucl_parser_limits {
	uint64_t max_depth;         /**< Open containers, with the top one. */
	uint64_t max_nodes;         /**< Values made, even those that are then replaced. */
	uint64_t max_alloc;         /**< 128 bytes for each of those, and their keys and strings. */
	uint64_t max_key_length;    /**< The bytes of one key, as it is written. */
	uint64_t max_string_length; /**< The same for a string, and again after its variables. */
};

/** Replaces all five limits. NULL restores those that the parser started with. */
UCL_EXTERN void ucl_parser_set_limits(struct ucl_parser *parser,
	const struct ucl_parser_limits *limits);
UCL_EXTERN void ucl_parser_get_limits(struct ucl_parser *parser, struct ucl_parser_limits *limits);

/*
 * Each call adds its input to the parser's one tree. The short forms read UCL
 * text with the default priority and UCL_DUPLICATE_APPEND.
 */
UCL_EXTERN bool ucl_parser_add_chunk(struct ucl_parser *parser, const unsigned char *data,
	size_t len);
UCL_EXTERN bool ucl_parser_add_chunk_priority(struct ucl_parser *parser,
	const unsigned char *data, size_t len, unsigned priority);
UCL_EXTERN bool ucl_parser_add_chunk_full(struct ucl_parser *parser, const unsigned char *data,
	size_t len, unsigned priority, enum ucl_duplicate_strategy strat,
	enum ucl_parse_type parse_type);

/* A `len` of 0 means "up to the NUL". */
UCL_EXTERN bool ucl_parser_add_string(struct ucl_parser *parser, const char *data, size_t len);
UCL_EXTERN bool ucl_parser_add_string_priority(struct ucl_parser *parser, const char *data,
	size_t len, unsigned priority);

/* After a failure, errno is ENOENT only if `filename` itself is missing. */
UCL_EXTERN bool ucl_parser_add_file(struct ucl_parser *parser, const char *filename);
UCL_EXTERN bool ucl_parser_add_file_priority(struct ucl_parser *parser, const char *filename,
	unsigned priority);
UCL_EXTERN bool ucl_parser_add_file_full(struct ucl_parser *parser, const char *filename,
	unsigned priority, enum ucl_duplicate_strategy strat, enum ucl_parse_type parse_type);

/* A file is read from its start, a pipe to its end. `fd` stays open. */
UCL_EXTERN bool ucl_parser_add_fd(struct ucl_parser *parser, int fd);
/** Ignores `priority`, as libucl does. ucl_parser_add_fd_full() honours it. */
UCL_EXTERN bool ucl_parser_add_fd_priority(struct ucl_parser *parser, int fd, unsigned priority);
UCL_EXTERN bool ucl_parser_add_fd_full(struct ucl_parser *parser, int fd, unsigned priority,
	enum ucl_duplicate_strategy strat, enum ucl_parse_type parse_type);

/** The tree, or NULL before any input and after a syntax error. */
UCL_EXTERN ucl_object_t *ucl_parser_get_object(struct ucl_parser *parser);

/** The first error's message, or NULL. It lasts until the error is cleared. */
UCL_EXTERN const char *ucl_parser_get_error(struct ucl_parser *parser);
/** A ucl_error_t. Test the message, not this, to learn whether there is an error. */
UCL_EXTERN int ucl_parser_get_error_code(struct ucl_parser *parser);
UCL_EXTERN void ucl_parser_clear_error(struct ucl_parser *parser);

/* Where the parser stands. The file is NULL for input from memory. */
UCL_EXTERN const char *ucl_parser_get_cur_file(struct ucl_parser *parser);
UCL_EXTERN unsigned ucl_parser_get_linenum(struct ucl_parser *parser);
UCL_EXTERN unsigned ucl_parser_get_column(struct ucl_parser *parser);

/* Variables ---------------------------------------------------------------- */

/**
 * Resolves a `${name}` that is not registered; `data` is not terminated. To
 * replace it, set `*replace` and `*replace_len` and return true. Set
 * `*need_free` if the library should free() the replacement.
 */
typedef bool (*ucl_variable_handler)(const unsigned char *data, size_t len,
	unsigned char **replace, size_t *replace_len, bool *need_free, void *ud);

/** Copies both strings. A NULL `value` removes the variable. */
UCL_EXTERN void ucl_parser_register_variable(struct ucl_parser *parser, const char *var,
	const char *value);
UCL_EXTERN void ucl_parser_set_variables_handler(struct ucl_parser *parser,
	ucl_variable_handler handler, void *ud);
/**
 * Sets $FILENAME and $CURDIR, from the real path if `need_expand`. NULL sets
 * them to "undef" and the working directory.
 */
UCL_EXTERN bool ucl_parser_set_filevars(struct ucl_parser *parser, const char *filename,
	bool need_expand);

/* Macros ------------------------------------------------------------------- */

/**
 * Handles `.name(arguments) data`. `data` is not terminated, and `arguments` is
 * NULL if there are none. Returning false stops the parse.
 */
typedef bool (*ucl_macro_handler)(const unsigned char *data, size_t len,
	const ucl_object_t *arguments, void *ud);
/** The same, with the tree so far as `context`. */
typedef bool (*ucl_context_macro_handler)(const unsigned char *data, size_t len,
	const ucl_object_t *arguments, const ucl_object_t *context, void *ud);

/* `macro` is the name without its dot, and is copied. */
UCL_EXTERN bool ucl_parser_register_macro(struct ucl_parser *parser, const char *macro,
	ucl_macro_handler handler, void *ud);
UCL_EXTERN bool ucl_parser_register_context_macro(struct ucl_parser *parser, const char *macro,
	ucl_context_macro_handler handler, void *ud);

/* The next four are for use inside a macro's handler. */

/** Parses `data`, which must close its own braces, into the object that is open. */
UCL_EXTERN bool ucl_parser_insert_chunk(struct ucl_parser *parser, const unsigned char *data,
	size_t len);
/** The open container at `depth`, where 0 is the innermost. */
UCL_EXTERN ucl_object_t *ucl_parser_get_current_stack_object(struct ucl_parser *parser,
	unsigned int depth);
/** The next byte of input, or 0 at its end. */
UCL_EXTERN unsigned char ucl_parser_chunk_peek(struct ucl_parser *parser);
/** Steps over that byte. False at the end. */
UCL_EXTERN bool ucl_parser_chunk_skip(struct ucl_parser *parser);

/* Includes and preprocessing ----------------------------------------------- */

/** Copies `paths`, an array of the directories in which includes are sought. */
UCL_EXTERN bool ucl_set_include_path(struct ucl_parser *parser, ucl_object_t *paths);

/** Hears of each include: the object it fills, its options or NULL, and its path. */
typedef void(ucl_include_trace_func_t)(struct ucl_parser *parser, const ucl_object_t *parent,
	const ucl_object_t *args, const char *path, size_t pathlen, void *user_data);

UCL_EXTERN void ucl_parser_set_include_tracer(struct ucl_parser *parser,
	ucl_include_trace_func_t func, void *user_data);

/** Trusts a PEM public key for signed includes. Fails without the `sign` feature. */
UCL_EXTERN bool ucl_parser_pubkey_add(struct ucl_parser *parser, const unsigned char *key,
	size_t len);
/** The same call, under the name that libucl's binaries export. */
UCL_EXTERN bool ucl_pubkey_add(struct ucl_parser *parser, const unsigned char *key, size_t len);

/** Turns `source` into the input to parse in its place. Returning false stops the parse. */
typedef bool (*ucl_parser_special_handler_t)(struct ucl_parser *parser,
	const unsigned char *source, size_t source_len, unsigned char **destination,
	size_t *dest_len, void *user_data);

enum ucl_special_handler_flags {
	UCL_SPECIAL_HANDLER_DEFAULT = 0,
	UCL_SPECIAL_HANDLER_PREPROCESS_ALL = 1 << 0 /**< Run on all input, whatever its start. */
};

/** A preprocessor for each chunk or file that starts with `magic`. */
struct ucl_parser_special_handler {
	const unsigned char *magic;
	size_t magic_len;
	enum ucl_special_handler_flags flags;
	ucl_parser_special_handler_t handler;
	/** Releases the handler's output. NULL means free(). */
	void (*free_function)(unsigned char *data, size_t len, void *user_data);
	void *user_data;
	struct ucl_parser_special_handler *next; /**< Private. */
};

/** `handler` stays yours, and must outlive the parser. */
UCL_EXTERN void ucl_parser_add_special_handler(struct ucl_parser *parser,
	struct ucl_parser_special_handler *handler);

/* Comments ----------------------------------------------------------------- */

/*
 * Comments are kept in an ordinary object. Each key is the bytes of an object's
 * address, and its value is a chain of strings with their comment marks.
 */

/** Borrowed from the parser. NULL without UCL_PARSER_SAVE_COMMENTS. */
UCL_EXTERN const ucl_object_t *ucl_parser_get_comments(struct ucl_parser *parser);
UCL_EXTERN const ucl_object_t *ucl_comments_find(const ucl_object_t *comments,
	const ucl_object_t *srch);
/** Copies `comment`. */
UCL_EXTERN void ucl_comments_add(ucl_object_t *comments, const ucl_object_t *obj,
	const char *comment);
/** False if `from` has no comments. */
UCL_EXTERN bool ucl_comments_move(ucl_object_t *comments, const ucl_object_t *from,
	const ucl_object_t *to);

/* Emitting ----------------------------------------------------------------- */

typedef enum ucl_emitter {
	UCL_EMIT_JSON = 0,
	UCL_EMIT_JSON_COMPACT,
	UCL_EMIT_CONFIG, /**< UCL in the style of nginx. */
	UCL_EMIT_YAML,
	UCL_EMIT_MSGPACK,
	UCL_EMIT_CBOR,
	UCL_EMIT_MAX /**< The number of formats. */
} ucl_emitter_t;

/**
 * Where output goes. You may fill one in yourself; the callbacks' results are
 * ignored. Numbers and indentation come through their own callbacks, and all
 * the text between them in runs of any length.
 */
struct ucl_emitter_functions {
	/** Writes `c`, `nchars` times. */
	int (*ucl_emitter_append_character)(unsigned char c, size_t nchars, void *ud);
	int (*ucl_emitter_append_len)(const unsigned char *str, size_t len, void *ud);
	int (*ucl_emitter_append_int)(int64_t elt, void *ud);
	int (*ucl_emitter_append_double)(double elt, void *ud);
	/** Called on `ud` by ucl_object_emit_funcs_free(). May be NULL. */
	void (*ucl_emitter_free_func)(void *ud);
	void *ud;
};

/** The text of `obj`, NUL-terminated. Release it with free(). */
UCL_EXTERN unsigned char *ucl_object_emit(const ucl_object_t *obj, enum ucl_emitter emit_type);
/** The same with its length, which MessagePack needs. */
UCL_EXTERN unsigned char *ucl_object_emit_len(const ucl_object_t *obj, enum ucl_emitter emit_type,
	size_t *len);
/**
 * Writes `obj` to `emitter`, with `comments` (or NULL) in the config format.
 * False if functions from one of the next three calls could not write.
 */
UCL_EXTERN bool ucl_object_emit_full(const ucl_object_t *obj, enum ucl_emitter emit_type,
	struct ucl_emitter_functions *emitter, const ucl_object_t *comments);

/** Output goes to a growing buffer at `*pmem`. Release that with free(). */
UCL_EXTERN struct ucl_emitter_functions *ucl_object_emit_memory_funcs(void **pmem);
/** `fp` is neither flushed nor closed. It is the `ud` of the result. */
UCL_EXTERN struct ucl_emitter_functions *ucl_object_emit_file_funcs(FILE *fp);
/** `fd` is not closed. The `ud` of the result points to a copy of it. */
UCL_EXTERN struct ucl_emitter_functions *ucl_object_emit_fd_funcs(int fd);
/** Releases the result of one of those three calls. */
UCL_EXTERN void ucl_object_emit_funcs_free(struct ucl_emitter_functions *f);

/* Emitting piece by piece -------------------------------------------------- */

struct ucl_emitter_context;

/** The steps of a format. `first` means that no separator goes before `obj`. */
struct ucl_emitter_operations {
	/** Writes a whole value. */
	void (*ucl_emitter_write_elt)(struct ucl_emitter_context *ctx, const ucl_object_t *obj,
		bool first, bool print_key);
	/** Opens an object and writes the members that it has. */
	void (*ucl_emitter_start_object)(struct ucl_emitter_context *ctx, const ucl_object_t *obj,
		bool first, bool print_key);
	void (*ucl_emitter_end_object)(struct ucl_emitter_context *ctx, const ucl_object_t *obj);
	/** Opens an array and writes the elements that it has. */
	void (*ucl_emitter_start_array)(struct ucl_emitter_context *ctx, const ucl_object_t *obj,
		bool first, bool print_key);
	void (*ucl_emitter_end_array)(struct ucl_emitter_context *ctx, const ucl_object_t *obj);
};

/** A document that is being written. */
struct ucl_emitter_context {
	const char *name; /**< The format's name. */
	int id;           /**< A ucl_emitter_t. */
	const struct ucl_emitter_functions *func;
	const struct ucl_emitter_operations *ops;
	unsigned int indent; /**< In levels. */
	const ucl_object_t *top;
	const ucl_object_t *comments; /**< May be NULL. */
};

/**
 * Opens the container `obj` and writes what it holds. `emitter` must
 * last until ucl_object_emit_streamline_finish(), which releases the result.
 */
UCL_EXTERN struct ucl_emitter_context *ucl_object_emit_streamline_new(const ucl_object_t *obj,
	enum ucl_emitter emit_type, struct ucl_emitter_functions *emitter);
/** Opens another container inside the open one. */
UCL_EXTERN bool ucl_object_emit_streamline_start_container(struct ucl_emitter_context *ctx,
	const ucl_object_t *obj);
/** Writes a whole value into the open container; in an object, under its own key. */
UCL_EXTERN void ucl_object_emit_streamline_add_object(struct ucl_emitter_context *ctx,
	const ucl_object_t *obj);
UCL_EXTERN void ucl_object_emit_streamline_end_container(struct ucl_emitter_context *ctx);
/** Closes every open container and releases `ctx`. */
UCL_EXTERN void ucl_object_emit_streamline_finish(struct ucl_emitter_context *ctx);

/* Validation by JSON Schema, draft 4 --------------------------------------- */

enum ucl_schema_error_code {
	UCL_SCHEMA_OK = 0,
	UCL_SCHEMA_TYPE_MISMATCH,
	UCL_SCHEMA_INVALID_SCHEMA,
	UCL_SCHEMA_MISSING_PROPERTY,
	UCL_SCHEMA_CONSTRAINT,
	UCL_SCHEMA_MISSING_DEPENDENCY,
	UCL_SCHEMA_EXTERNAL_REF_MISSING,
	UCL_SCHEMA_EXTERNAL_REF_INVALID,
	UCL_SCHEMA_INTERNAL_ERROR,
	UCL_SCHEMA_UNKNOWN
};

/** Filled by every failed validation. */
struct ucl_schema_error {
	enum ucl_schema_error_code code;
	char msg[128];           /**< NUL-terminated. */
	const ucl_object_t *obj; /**< What is at fault; borrowed from the data or the schema. */
};

/** Whether `obj` satisfies `schema`. `err` may be NULL. */
UCL_EXTERN bool ucl_object_validate(const ucl_object_t *schema, const ucl_object_t *obj,
	struct ucl_schema_error *err);
/** The same, where `$ref` starts from `root`. */
UCL_EXTERN bool ucl_object_validate_root(const ucl_object_t *schema, const ucl_object_t *obj,
	const ucl_object_t *root, struct ucl_schema_error *err);
/** The same, with an object (or NULL) of other schemas by URL. Loaded ones are added to it. */
UCL_EXTERN bool ucl_object_validate_root_ext(const ucl_object_t *schema, const ucl_object_t *obj,
	const ucl_object_t *root, ucl_object_t *ext_refs, struct ucl_schema_error *err);

#ifdef __cplusplus
}
#endif

/* Older names -------------------------------------------------------------- */

#define ucl_iterate_object ucl_object_iterate
#define ucl_iterate_object_end ucl_object_iterate_end
#define ucl_lookup_path ucl_object_lookup_path
#define ucl_lookup_path_char ucl_object_lookup_path_char
#define ucl_object_find_any_key ucl_object_lookup_any
#define ucl_object_find_key ucl_object_lookup
#define ucl_object_find_keyl ucl_object_lookup_len

#define ucl_obj_free ucl_object_free
#define ucl_obj_get_key ucl_object_find_key
#define ucl_obj_get_keyl ucl_object_find_keyl
#define ucl_obj_ref ucl_object_ref
#define ucl_obj_toboolean ucl_object_toboolean
#define ucl_obj_toboolean_safe ucl_object_toboolean_safe
#define ucl_obj_todouble ucl_object_todouble
#define ucl_obj_todouble_safe ucl_object_todouble_safe
#define ucl_obj_toint ucl_object_toint
#define ucl_obj_toint_safe ucl_object_toint_safe
#define ucl_obj_tolstring ucl_object_tolstring
#define ucl_obj_tolstring_safe ucl_object_tolstring_safe
#define ucl_obj_tostring ucl_object_tostring
#define ucl_obj_tostring_safe ucl_object_tostring_safe
#define ucl_obj_unref ucl_object_unref

#endif /* UCL_H_ */
