// Every public name of libucl's header, with its exact type. Compiling this file is the test.
#include <ucl++.h>

#include <type_traits>

using ucl::Ucl;
using Iterator = Ucl::const_iterator;
using Replacer = Ucl::variable_replacer;
using String = std::string;
using Names = std::vector<String>;
using Variables = std::map<String, String>;
using Macros = std::vector<std::tuple<String, Ucl::macro_handler_s, void *>>;
using Strategy = ucl_duplicate_strategy;

// The cast compiles only if an overload has exactly that type.
#define HAS(name, ...) static_assert(sizeof(static_cast<__VA_ARGS__>(&name)) > 0, #name)
#define HOLDS(...) static_assert(__VA_ARGS__, #__VA_ARGS__)

HAS(ucl::ucl_map_construct, const ucl::ucl_map_construct_t *);
HAS(ucl::ucl_array_construct, const ucl::ucl_array_construct_t *);
HAS(Ucl::macro_handler_s::handler, ucl_macro_handler Ucl::macro_handler_s::*);
HAS(Ucl::macro_handler_s::ctx_handler, ucl_context_macro_handler Ucl::macro_handler_s::*);
HAS(Ucl::macro_userdata_s::parser, ucl_parser *Ucl::macro_userdata_s::*);
HAS(Ucl::macro_userdata_s::userdata, void *Ucl::macro_userdata_s::*);
HAS(Replacer::is_variable, bool (Replacer::*)(const String &) const);
HAS(Replacer::replace, String (Replacer::*)(const String &) const);
HOLDS(std::is_abstract<Replacer>::value && std::has_virtual_destructor<Replacer>::value);

template<class T> using Makes = std::is_convertible<T, Ucl>;
HOLDS(Makes<ucl_object_t *>::value && Makes<const ucl_object_t *>::value);
HOLDS(Makes<bool>::value && Makes<int64_t>::value && Makes<double>::value);
HOLDS(Makes<String>::value && Makes<const char *>::value);
HOLDS(Makes<Variables>::value && Makes<Names>::value && !Makes<Macros>::value);
HOLDS(std::is_nothrow_default_constructible<Ucl>::value);
HOLDS(std::is_nothrow_constructible<Ucl, std::nullptr_t>::value);
HOLDS(std::is_constructible<bool, Ucl>::value && !std::is_convertible<Ucl, bool>::value);

HAS(Ucl::operator=, Ucl &(Ucl::*)(Ucl));
HAS(Ucl::type, ucl_type_t (Ucl::*)() const);
HAS(Ucl::key, String (Ucl::*)() const);
HAS(Ucl::number_value, double (Ucl::*)(double) const);
HAS(Ucl::int_value, int64_t (Ucl::*)(int64_t) const);
HAS(Ucl::bool_value, bool (Ucl::*)(bool) const);
HAS(Ucl::string_value, String (Ucl::*)(const String &) const);
HAS(Ucl::forced_string_value, String (Ucl::*)() const);
HAS(Ucl::size, size_t (Ucl::*)() const);
HAS(Ucl::at, Ucl (Ucl::*)(size_t) const);
HAS(Ucl::lookup, Ucl (Ucl::*)(const String &) const);
HAS(Ucl::operator[], Ucl (Ucl::*)(size_t) const);
HAS(Ucl::operator[], Ucl (Ucl::*)(const String &) const);
HAS(Ucl::dump, void (Ucl::*)(String &, ucl_emitter_t) const);
HAS(Ucl::dump, String (Ucl::*)(ucl_emitter_t) const);

using Comparison = bool (Ucl::*)(const Ucl &) const;
HAS(Ucl::operator==, Comparison);
HAS(Ucl::operator!=, Comparison);
HAS(Ucl::operator<, Comparison);
HAS(Ucl::operator<=, Comparison);
HAS(Ucl::operator>, Comparison);
HAS(Ucl::operator>=, Comparison);

HAS(Ucl::begin, Iterator (Ucl::*)() const);
HAS(Ucl::end, Iterator (Ucl::*)() const);
HAS(Ucl::cbegin, Iterator (Ucl::*)() const);
HAS(Ucl::cend, Iterator (Ucl::*)() const);
HAS(Iterator::operator*, const Ucl &(Iterator::*)() const);
HAS(Iterator::operator->, const Ucl *(Iterator::*)() const);
HAS(Iterator::operator++, Iterator &(Iterator::*)());
HAS(Iterator::operator==, bool (Iterator::*)(const Iterator &) const);
HAS(Iterator::operator!=, bool (Iterator::*)(const Iterator &) const);
HOLDS(std::is_same<Iterator::iterator_category, std::forward_iterator_tag>::value);
HOLDS(std::is_convertible<Ucl, Iterator>::value && std::is_default_constructible<Iterator>::value);
HOLDS(std::is_move_assignable<Iterator>::value && !std::is_copy_constructible<Iterator>::value);

HAS(Ucl::parse, Ucl (*)(const String &, String &, Strategy));
HAS(Ucl::parse, Ucl (*)(const String &, const Variables &, String &, Strategy));
HAS(Ucl::parse, Ucl (*)(const String &, const Replacer &, String &, Strategy));
HAS(Ucl::parse, Ucl (*)(const String &, Macros &, String &, Strategy));
HAS(Ucl::parse, Ucl (*)(const String &, const Variables &, Macros &, String &, Strategy));
HAS(Ucl::parse, Ucl (*)(const String &, const Replacer &, Macros &, String &, Strategy));
HAS(Ucl::parse, Ucl (*)(const char *, String &, Strategy));
HAS(Ucl::parse, Ucl (*)(const char *, const Variables &, String &));
HAS(Ucl::parse, Ucl (*)(const char *, const Replacer &, String &, Strategy));
HAS(Ucl::parse, Ucl (*)(const char *, Macros &, String &, Strategy));
HAS(Ucl::parse, Ucl (*)(const char *, const Variables &, Macros &, String &, Strategy));
HAS(Ucl::parse, Ucl (*)(const char *, const Replacer &, Macros &, String &, Strategy));
HAS(Ucl::parse_from_file, Ucl (*)(const String &, String &));
HAS(Ucl::parse_from_file, Ucl (*)(const String &, const Variables &, String &));
HAS(Ucl::parse_from_file, Ucl (*)(const String &, const Replacer &, String &));
HAS(Ucl::find_variable, Names (*)(const String &));
HAS(Ucl::find_variable, Names (*)(const char *));
HAS(Ucl::find_variable_from_file, Names (*)(const String &));
