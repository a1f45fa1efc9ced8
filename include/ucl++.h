/*
 * The C++ interface of libucl, for C++11 and later. It is all in this header.
 *
 *	std::string error;
 *	const ucl::Ucl config = ucl::Ucl::parse("port = 80; hosts = [a, b]", error);
 *
 *	if (!config)
 *		std::cerr << error << '\n';
 *	for (const ucl::Ucl &host : config["hosts"])
 *		std::cout << host.string_value() << ':' << config["port"].int_value() << '\n';
 *
 * It differs from libucl's header only where that one is at fault:
 *
 * - A value that is missing or moved from acts as null in key(), forced_string_value(), dump()
 *   and comparisons. parse() reports a null pointer in every form. libucl crashes.
 * - An object made from a map has its own copies of the values. libucl renames the originals,
 *   which corrupts any tree that they are in.
 * - string_value() and forced_string_value() keep what follows a NUL, and take binary strings.
 * - dump() rounds no number, and ignores the locale. libucl writes 1e-9 as 0.000000.
 * - An iterator keeps its container alive, and at() does not wrap an index beyond 32 bits.
 * - An exception from a replacer or a macro handler reaches the caller and leaks nothing.
 * - A value that cannot be made for lack of memory is std::bad_alloc, and not a crash.
 * - Containers of strings, numbers and other containers convert. In libucl they do not compile.
 */
#ifndef UCL_CXX_H
#define UCL_CXX_H

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <forward_list>
#include <iostream> /* Programs count on libucl's header to include it. */
#include <iterator>
#include <map>
#include <memory>
#include <new>
#include <set>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "ucl.h"

namespace ucl {

/* Tags that libucl declares. Nothing takes them. */
struct ucl_map_construct_t {};
struct ucl_array_construct_t {};
constexpr ucl_map_construct_t ucl_map_construct{};
constexpr ucl_array_construct_t ucl_array_construct{};

namespace detail {

/* Gives each kind of pointer back to the library. */
struct release {
	void operator()(ucl_object_t *node) const noexcept { ucl_object_unref(node); }
	void operator()(ucl_parser *parser) const noexcept { ucl_parser_free(parser); }
	void operator()(ucl_object_iter_t cursor) const noexcept
	{
		ucl_object_iterate_free(cursor);
	}
	void operator()(unsigned char *emitted) const noexcept { std::free(emitted); }
};

template<class T> using owned = std::unique_ptr<T, release>;

/* Passes on the result of a C call that fails only for lack of memory. */
template<class T> T allocated(T result)
{
	if (!result) {
#if defined(__cpp_exceptions) || defined(__EXCEPTIONS)
		throw std::bad_alloc();
#else
		std::abort();
#endif
	}
	return result;
}

/* Carries an exception from a callback past the library, so that the parse ends in good order. */
class exception_relay {
public:
	/* Returns what `job` does, or false if it or an earlier one has thrown. */
	template<class Job> bool run(Job job) noexcept
	{
#if defined(__cpp_exceptions) || defined(__EXCEPTIONS)
		try {
			return !thrown && job();
		} catch (...) {
			thrown = std::current_exception();
			return false;
		}
#else
		return job();
#endif
	}

	void rethrow() const
	{
		if (thrown)
			std::rethrow_exception(thrown);
	}

private:
	std::exception_ptr thrown;
};

/* Appends the text of a tree to a string. */
class writer {
public:
	static void write(const ucl_object_t *node, ucl_emitter_t format, std::string &out)
	{
		writer self(out);
		ucl_emitter_functions sink = {
			on_repeat, on_bytes, on_integer, on_double, nullptr, &self};
		const bool is_whole = ucl_object_emit_full(node, format, &sink, nullptr);

		self.relay.rethrow();
		/* A format that does not exist writes nothing. */
		allocated(is_whole || format >= UCL_EMIT_MAX);
	}

private:
	explicit writer(std::string &target) : out(target) {}

	template<class Append> static int deliver(void *context, Append append) noexcept
	{
		writer &self = *static_cast<writer *>(context);

		return self.relay.run([&] { return append(self.out), true; }) ? 0 : -1;
	}

	static int on_repeat(unsigned char byte, size_t count, void *context) noexcept
	{
		return deliver(context,
			[=](std::string &text) { text.append(count, static_cast<char>(byte)); });
	}

	static int on_bytes(const unsigned char *bytes, size_t length, void *context) noexcept
	{
		const char *const start = reinterpret_cast<const char *>(bytes);

		return deliver(context, [=](std::string &text) { text.append(start, length); });
	}

	static int on_integer(int64_t value, void *context) noexcept
	{
		return deliver(context, [=](std::string &text) { text += std::to_string(value); });
	}

	static int on_double(double value, void *context) noexcept
	{
		return deliver(context, [=](std::string &text) { text += decimal(value); });
	}

	/* As the C interface writes it, except that a whole number has six decimals too. */
	static std::string decimal(double value)
	{
		const owned<ucl_object_t> number(allocated(ucl_object_fromdouble(value)));
		const owned<unsigned char> written(
			allocated(ucl_object_emit(number.get(), UCL_EMIT_JSON_COMPACT)));
		std::string text = reinterpret_cast<const char *>(written.get());

		if (text.size() > 2 && text.compare(text.size() - 2, 2, ".0") == 0)
			text += "00000";
		return text;
	}

	std::string &out;
	exception_relay relay;
};

} // namespace detail

/*
 * A counted reference to a value, which it never changes. Copies share the value, and a value
 * taken from a container may outlive it.
 *
 * A lookup that finds nothing gives a missing value. That acts as null, except that a loop over
 * it has no turn, and that a container made from it leaves it out.
 */
class Ucl final {
public:
	/* One of the two handlers of a macro. If both are set, `handler` is used. */
	struct macro_handler_s {
		ucl_macro_handler handler;
		ucl_context_macro_handler ctx_handler;
	};

	/* What the last argument of a macro's handler points to. */
	struct macro_userdata_s {
		ucl_parser *parser;
		void *userdata;
	};

	/* Supplies the value of each ${NAME}. An empty value leaves the text as it is written. */
	struct variable_replacer {
		virtual ~variable_replacer() {}
		virtual bool is_variable(const std::string &name) const { return !name.empty(); }
		virtual std::string replace(const std::string &name) const = 0;
	};

	class const_iterator;

private:
	using variable_map = std::map<std::string, std::string>;
	/* For each macro: its name, its handler, and the `userdata` for that. */
	using macro_list = std::vector<std::tuple<std::string, macro_handler_s, void *>>;

	template<class T> using converts = std::is_constructible<Ucl, T>;

public:
	/* Takes over the caller's count of `given`. */
	Ucl(ucl_object_t *given) : node(given) {}
	/* Adds a count of its own to `borrowed`. */
	Ucl(const ucl_object_t *borrowed) : node(ucl_object_ref(borrowed)) {}

	Ucl(const Ucl &other) : node(ucl_object_ref(other.node.get())) {}
	Ucl(Ucl &&other) noexcept : node(std::move(other.node)) {}

	Ucl &operator=(Ucl other)
	{
		node = std::move(other.node);
		return *this;
	}

	/* Null, or a missing value if memory has run out. */
	Ucl() noexcept : node(ucl_object_typed_new(UCL_NULL)) {}
	Ucl(std::nullptr_t) noexcept : Ucl() {}

	Ucl(bool value) : node(detail::allocated(ucl_object_frombool(value))) {}
	Ucl(int64_t value) : node(detail::allocated(ucl_object_fromint(value))) {}
	Ucl(double value) : node(detail::allocated(ucl_object_fromdouble(value))) {}
	Ucl(const std::string &text) : node(new_string(text.c_str(), text.size())) {}
	Ucl(const char *text) : node(text != nullptr ? new_string(text, 0) : nullptr) {}

	/* What `source.to_ucl()` gives. */
	template<class T, class = decltype(&T::to_ucl)> Ucl(const T &source) : Ucl(source.to_ucl())
	{
	}

	/* An object, from std::map or the like. */
	template<class M,
		typename std::enable_if<
			std::is_constructible<std::string, typename M::key_type>::value &&
				converts<typename M::mapped_type>::value,
			int>::type = 0>
	Ucl(const M &members) : node(detail::allocated(ucl_object_typed_new(UCL_OBJECT)))
	{
		for (const auto &member : members)
			add_member(std::string(member.first), Ucl(member.second));
	}

	/* An array, from std::vector or the like. */
	template<class V,
		typename std::enable_if<converts<typename V::value_type>::value, int>::type = 0>
	Ucl(const V &items) : node(detail::allocated(ucl_object_typed_new(UCL_ARRAY)))
	{
		for (const auto &item : items)
			add_item(Ucl(item));
	}

	ucl_type_t type() const { return node ? ucl_object_type(node.get()) : UCL_NULL; }

	/* False for null and for the boolean false. Zero and an empty string are true. */
	explicit operator bool() const { return bool_value(type() != UCL_NULL); }

	/* The key under which an object holds this value, or else an empty string. */
	std::string key() const
	{
		return node && node->key != nullptr ? std::string(node->key, node->keylen)
						    : std::string();
	}

	/* Each of these gives `fallback` for a value of another type. Numbers and times convert. */
	double number_value(const double fallback = 0.0) const
	{
		return read(ucl_object_todouble_safe, fallback);
	}

	int64_t int_value(const int64_t fallback = 0) const
	{
		return read(ucl_object_toint_safe, fallback);
	}

	bool bool_value(const bool fallback = false) const
	{
		return read(ucl_object_toboolean_safe, fallback);
	}

	std::string string_value(const std::string &fallback = "") const
	{
		const char *text = nullptr;
		size_t length = 0;

		if (!ucl_object_tolstring_safe(node.get(), &text, &length))
			return fallback;
		return length > 0 ? std::string(text, length) : std::string();
	}

	/* A scalar as text, or the name of a container's type. */
	std::string forced_string_value() const
	{
		if (type() == UCL_STRING)
			return string_value();
		return detail::allocated(ucl_object_tostring_forced(or_null().node.get()));
	}

	/* The number of an array's items. Anything else, an object too, gives 0. */
	size_t size() const { return type() == UCL_ARRAY ? ucl_array_size(node.get()) : 0; }

	/* An item of an array. Anything but an array gives null. */
	Ucl at(size_t index) const
	{
		if (type() != UCL_ARRAY)
			return Ucl();
		return index < size()
			? ucl_array_find_index(node.get(), static_cast<unsigned>(index))
			: nullptr;
	}

	/* The first value of a key. Anything but an object gives null. */
	Ucl lookup(const std::string &name) const
	{
		if (type() != UCL_OBJECT)
			return Ucl();
		return ucl_object_lookup_len(node.get(), name.c_str(), name.size());
	}

	Ucl operator[](size_t index) const { return at(index); }
	Ucl operator[](const std::string &name) const { return lookup(name); }

	/* A loop visits a container's contents or a scalar itself, for each value of its key. */
	const_iterator begin() const;
	const_iterator end() const;
	const_iterator cbegin() const;
	const_iterator cend() const;

	/* These compare by content, in the order of ucl_object_compare. */
	bool operator==(const Ucl &other) const { return compare(other) == 0; }
	bool operator!=(const Ucl &other) const { return compare(other) != 0; }
	bool operator<(const Ucl &other) const { return compare(other) < 0; }
	bool operator<=(const Ucl &other) const { return compare(other) <= 0; }
	bool operator>(const Ucl &other) const { return compare(other) > 0; }
	bool operator>=(const Ucl &other) const { return compare(other) >= 0; }

	/* Appends this value to `out`. */
	void dump(std::string &out, ucl_emitter_t format = UCL_EMIT_JSON) const
	{
		detail::writer::write(or_null().node.get(), format, out);
	}

	std::string dump(ucl_emitter_t format = UCL_EMIT_JSON) const
	{
		std::string text;

		dump(text, format);
		return text;
	}

	/*
	 * Parses text, with variables from a map or a replacer, and with macros. A failure gives
	 * null and sets `error`. A success leaves `error` as it is.
	 *
	 * The text may include any file that the program can read. Give a stranger's text to the
	 * untrusted parser of ucl_ext.h instead.
	 */
	static Ucl parse(const std::string &text, std::string &error,
		ucl_duplicate_strategy duplicates = UCL_DUPLICATE_APPEND);
	static Ucl parse(const std::string &text, const variable_map &variables, std::string &error,
		ucl_duplicate_strategy duplicates = UCL_DUPLICATE_APPEND);
	static Ucl parse(const std::string &text, const variable_replacer &replacer,
		std::string &error, ucl_duplicate_strategy duplicates = UCL_DUPLICATE_APPEND);
	static Ucl parse(const std::string &text, macro_list &macros, std::string &error,
		ucl_duplicate_strategy duplicates = UCL_DUPLICATE_APPEND);
	static Ucl parse(const std::string &text, const variable_map &variables, macro_list &macros,
		std::string &error, ucl_duplicate_strategy duplicates = UCL_DUPLICATE_APPEND);
	static Ucl parse(const std::string &text, const variable_replacer &replacer,
		macro_list &macros, std::string &error,
		ucl_duplicate_strategy duplicates = UCL_DUPLICATE_APPEND);

	/* The same for a C string. A null pointer is the error "null input". */
	static Ucl parse(const char *text, std::string &error,
		ucl_duplicate_strategy duplicates = UCL_DUPLICATE_APPEND);
	static Ucl parse(const char *text, const variable_map &variables, std::string &error);
	static Ucl parse(const char *text, const variable_replacer &replacer, std::string &error,
		ucl_duplicate_strategy duplicates = UCL_DUPLICATE_APPEND);
	static Ucl parse(const char *text, macro_list &macros, std::string &error,
		ucl_duplicate_strategy duplicates = UCL_DUPLICATE_APPEND);
	static Ucl parse(const char *text, const variable_map &variables, macro_list &macros,
		std::string &error, ucl_duplicate_strategy duplicates = UCL_DUPLICATE_APPEND);
	static Ucl parse(const char *text, const variable_replacer &replacer, macro_list &macros,
		std::string &error, ucl_duplicate_strategy duplicates = UCL_DUPLICATE_APPEND);

	/* The same for a file. */
	static Ucl parse_from_file(const std::string &path, std::string &error);
	static Ucl parse_from_file(
		const std::string &path, const variable_map &variables, std::string &error);
	static Ucl parse_from_file(
		const std::string &path, const variable_replacer &replacer, std::string &error);

	/* The sorted names that occur as ${NAME}, up to the first error. Includes are followed. */
	static std::vector<std::string> find_variable(const std::string &text);
	static std::vector<std::string> find_variable(const char *text);
	static std::vector<std::string> find_variable_from_file(const std::string &path);

private:
	class session;
	class name_collector;

	static ucl_object_t *new_string(const char *text, size_t length)
	{
		return detail::allocated(
			ucl_object_fromstring_common(text, length, UCL_STRING_RAW));
	}

	void add_item(Ucl item)
	{
		if (item.node) {
			detail::allocated(ucl_array_append(node.get(), item.node.get()));
			static_cast<void>(item.node.release());
		}
	}

	/* A node holds its own key, so it is copied. Each value of a repeated key gets the new
	 * name. */
	void add_member(const std::string &name, const Ucl &values)
	{
		detail::owned<ucl_object_t> rest(values.node
				? detail::allocated(ucl_object_copy(values.node.get()))
				: nullptr);

		while (rest) {
			detail::owned<ucl_object_t> value = std::move(rest);

			rest.reset(value->next);
			if (rest)
				rest->prev = value->prev;
			value->next = nullptr;
			value->prev = value.get();
			detail::allocated(ucl_object_insert_key(
				node.get(), value.get(), name.c_str(), name.size(), true));
			static_cast<void>(value.release());
		}
	}

	template<class T> T read(bool (*convert)(const ucl_object_t *, T *), T fallback) const
	{
		T value{};

		return convert(node.get(), &value) ? value : fallback;
	}

	/* This value, or a real null in place of a missing one. */
	Ucl or_null() const
	{
		return node ? *this : Ucl(detail::allocated(ucl_object_typed_new(UCL_NULL)));
	}

	int compare(const Ucl &other) const
	{
		if (node && other.node)
			return ucl_object_compare(node.get(), other.node.get());
		return or_null().compare(other.or_null());
	}

	detail::owned<ucl_object_t> node;
};

/* It can be moved, but not copied. */
class Ucl::const_iterator {
public:
	typedef std::forward_iterator_tag iterator_category;

	/* The end of any loop. */
	const_iterator() {}

	const_iterator(const Ucl &source) : container(source)
	{
		if (container.node)
			cursor.reset(
				detail::allocated(ucl_object_iterate_new(container.node.get())));
		++*this;
	}

	const_iterator(const const_iterator &) = delete;
	const_iterator(const_iterator &&) = default;
	const_iterator &operator=(const const_iterator &) = delete;
	const_iterator &operator=(const_iterator &&) = default;

	const Ucl &operator*() const { return current; }
	const Ucl *operator->() const { return &current; }

	const_iterator &operator++()
	{
		current = Ucl(cursor ? ucl_object_iterate_safe(cursor.get(), true) : nullptr);
		if (!current.node)
			cursor.reset();
		return *this;
	}

	bool operator==(const const_iterator &other) const
	{
		return current.node == other.current.node;
	}
	bool operator!=(const const_iterator &other) const
	{
		return current.node != other.current.node;
	}

private:
	static Ucl missing() { return static_cast<ucl_object_t *>(nullptr); }

	Ucl container = missing(), current = missing();
	detail::owned<void> cursor;
};

inline Ucl::const_iterator Ucl::begin() const
{
	return const_iterator(*this);
}
inline Ucl::const_iterator Ucl::end() const
{
	return const_iterator();
}
inline Ucl::const_iterator Ucl::cbegin() const
{
	return begin();
}
inline Ucl::const_iterator Ucl::cend() const
{
	return end();
}

/* One parse: a C parser, and all that its callbacks point to. */
class Ucl::session {
public:
	session() : parser(detail::allocated(ucl_parser_new(UCL_PARSER_DEFAULT))) {}

	session &with(const variable_map &variables)
	{
		for (const auto &entry : variables)
			ucl_parser_register_variable(
				parser.get(), entry.first.c_str(), entry.second.c_str());
		return *this;
	}

	session &with(const variable_replacer &source)
	{
		replacer = &source;
		ucl_parser_set_variables_handler(parser.get(), on_variable, this);
		return *this;
	}

	session &with(const macro_list &list)
	{
		for (const auto &entry : list)
			add_macro(std::get<0>(entry), std::get<1>(entry), std::get<2>(entry));
		return *this;
	}

	Ucl text(const std::string &input, std::string &error, ucl_duplicate_strategy duplicates)
	{
		const unsigned char *const bytes =
			reinterpret_cast<const unsigned char *>(input.c_str());

		return finish(ucl_parser_add_chunk_full(parser.get(), bytes, input.size(), 0,
				      duplicates, UCL_PARSE_UCL),
			error);
	}

	Ucl text(const char *input, std::string &error, ucl_duplicate_strategy duplicates)
	{
		if (input != nullptr)
			return text(std::string(input), error, duplicates);
		error = "null input";
		return Ucl();
	}

	Ucl file(const std::string &path, std::string &error)
	{
		return finish(ucl_parser_add_file(parser.get(), path.c_str()), error);
	}

private:
	struct macro {
		session *owner;
		macro_handler_s handlers;
		macro_userdata_s context;
	};

	void add_macro(const std::string &name, macro_handler_s handlers, void *userdata)
	{
		if (handlers.handler == nullptr && handlers.ctx_handler == nullptr)
			return;
		macros.push_front(macro{this, handlers, macro_userdata_s{parser.get(), userdata}});
		detail::allocated(handlers.handler != nullptr
				? ucl_parser_register_macro(
					  parser.get(), name.c_str(), on_macro, &macros.front())
				: ucl_parser_register_context_macro(parser.get(), name.c_str(),
					  on_context_macro, &macros.front()));
	}

	static bool on_macro(const unsigned char *data, size_t length,
		const ucl_object_t *arguments, void *entry) noexcept
	{
		macro &called = *static_cast<macro *>(entry);

		return called.owner->relay.run([&] {
			return called.handlers.handler(data, length, arguments, &called.context);
		});
	}

	static bool on_context_macro(const unsigned char *data, size_t length,
		const ucl_object_t *arguments, const ucl_object_t *root, void *entry) noexcept
	{
		macro &called = *static_cast<macro *>(entry);

		return called.owner->relay.run([&] {
			return called.handlers.ctx_handler(
				data, length, arguments, root, &called.context);
		});
	}

	static bool on_variable(const unsigned char *name, size_t length, unsigned char **value,
		size_t *value_length, bool *is_allocated, void *context) noexcept
	{
		session &self = *static_cast<session *>(context);
		const bool is_found = self.relay.run(
			[&] { return self.look_up(std::string(name, name + length)); });

		*is_allocated = false;
		if (is_found) {
			*value = reinterpret_cast<unsigned char *>(&self.replacement[0]);
			*value_length = self.replacement.size();
		}
		return is_found;
	}

	bool look_up(const std::string &name)
	{
		replacement = replacer->is_variable(name) ? replacer->replace(name) : std::string();
		return !replacement.empty();
	}

	Ucl finish(bool is_parsed, std::string &error)
	{
		relay.rethrow();
		if (is_parsed)
			return ucl_parser_get_object(parser.get());
		if (const char *const message = ucl_parser_get_error(parser.get()))
			error = message;
		return Ucl();
	}

	detail::exception_relay relay;
	/* The parser keeps their addresses, so they must not move. */
	std::forward_list<macro> macros;
	const variable_replacer *replacer = nullptr;
	/* The latest variable's value, which the parser copies before it asks for another. */
	std::string replacement;
	detail::owned<ucl_parser> parser;
};

/* A replacer that notes each name and replaces none. */
class Ucl::name_collector final : public variable_replacer {
public:
	std::string replace(const std::string &name) const override
	{
		seen.insert(name);
		return std::string();
	}

	std::vector<std::string> names() const
	{
		return std::vector<std::string>(seen.begin(), seen.end());
	}

private:
	mutable std::set<std::string> seen;
};

inline Ucl Ucl::parse(
	const std::string &text, std::string &error, ucl_duplicate_strategy duplicates)
{
	return session().text(text, error, duplicates);
}

inline Ucl Ucl::parse(const std::string &text, const variable_map &variables, std::string &error,
	ucl_duplicate_strategy duplicates)
{
	return session().with(variables).text(text, error, duplicates);
}

inline Ucl Ucl::parse(const std::string &text, const variable_replacer &replacer,
	std::string &error, ucl_duplicate_strategy duplicates)
{
	return session().with(replacer).text(text, error, duplicates);
}

inline Ucl Ucl::parse(const std::string &text, macro_list &macros, std::string &error,
	ucl_duplicate_strategy duplicates)
{
	return session().with(macros).text(text, error, duplicates);
}

inline Ucl Ucl::parse(const std::string &text, const variable_map &variables, macro_list &macros,
	std::string &error, ucl_duplicate_strategy duplicates)
{
	return session().with(variables).with(macros).text(text, error, duplicates);
}

inline Ucl Ucl::parse(const std::string &text, const variable_replacer &replacer,
	macro_list &macros, std::string &error, ucl_duplicate_strategy duplicates)
{
	return session().with(replacer).with(macros).text(text, error, duplicates);
}

inline Ucl Ucl::parse(const char *text, std::string &error, ucl_duplicate_strategy duplicates)
{
	return session().text(text, error, duplicates);
}

inline Ucl Ucl::parse(const char *text, const variable_map &variables, std::string &error)
{
	return session().with(variables).text(text, error, UCL_DUPLICATE_APPEND);
}

inline Ucl Ucl::parse(const char *text, const variable_replacer &replacer, std::string &error,
	ucl_duplicate_strategy duplicates)
{
	return session().with(replacer).text(text, error, duplicates);
}

inline Ucl Ucl::parse(
	const char *text, macro_list &macros, std::string &error, ucl_duplicate_strategy duplicates)
{
	return session().with(macros).text(text, error, duplicates);
}

inline Ucl Ucl::parse(const char *text, const variable_map &variables, macro_list &macros,
	std::string &error, ucl_duplicate_strategy duplicates)
{
	return session().with(variables).with(macros).text(text, error, duplicates);
}

inline Ucl Ucl::parse(const char *text, const variable_replacer &replacer, macro_list &macros,
	std::string &error, ucl_duplicate_strategy duplicates)
{
	return session().with(replacer).with(macros).text(text, error, duplicates);
}

inline Ucl Ucl::parse_from_file(const std::string &path, std::string &error)
{
	return session().file(path, error);
}

inline Ucl Ucl::parse_from_file(
	const std::string &path, const variable_map &variables, std::string &error)
{
	return session().with(variables).file(path, error);
}

inline Ucl Ucl::parse_from_file(
	const std::string &path, const variable_replacer &replacer, std::string &error)
{
	return session().with(replacer).file(path, error);
}

inline std::vector<std::string> Ucl::find_variable(const std::string &text)
{
	name_collector collector;
	std::string ignored;

	parse(text, collector, ignored);
	return collector.names();
}

inline std::vector<std::string> Ucl::find_variable(const char *text)
{
	return find_variable(std::string(text != nullptr ? text : ""));
}

inline std::vector<std::string> Ucl::find_variable_from_file(const std::string &path)
{
	name_collector collector;
	std::string ignored;

	parse_from_file(path, collector, ignored);
	return collector.names();
}

} // namespace ucl

#endif
