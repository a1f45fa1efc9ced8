# shellcheck shell=sh
# Lists of function names, for the checks that compare them.

export LC_ALL=C

# The functions that the given headers declare: names before a parenthesis, less
# the inline helper. Callback types have theirs in parentheses of their own.
declared() {
	for header; do
		${CC:-cc} -E -P -Iinclude "$header"
	done | grep -Eo 'ucl_[a-z0-9_]+\(' | tr -d '(' | grep -vx ucl_strdup_impl | sort -u
}

# none PROBLEM: fails with the names on standard input, if there are any.
none() {
	names=$(sed 's/^/    /')
	[ -z "$names" ] || ! printf '%s:\n%s\n' "$1" "$names" >&2
}
