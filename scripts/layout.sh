# shellcheck shell=sh disable=SC2034
# Names and places that the build and install scripts share.
# Sourced from the top of the project.

# The version of the shared library, as in Cargo.toml's [package.metadata.capi].
# It is what libtool makes of libucl's 10:0:5.
library_version=5.5.0
soname=libucl.so.${library_version%%.*}

target_dir=${CARGO_TARGET_DIR:-target}
case $target_dir in
/*) ;;
*) target_dir=$PWD/$target_dir ;;
esac
release_dir=$target_dir/${CARGO_BUILD_TARGET:+$CARGO_BUILD_TARGET/}release

# The published crate holds the library alone.
has_command() {
	[ -f cli/Cargo.toml ]
}

crate_version() {
	sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml | head -n 1
}

fail() {
	printf '%s: %s\n' "$0" "$*" >&2
	exit 1
}

# Sets $scratch to a new folder, which goes when the script ends.
make_scratch() {
	scratch=$(mktemp -d)
	trap 'rm -rf "$scratch"' EXIT
	trap 'exit 1' HUP INT TERM
}
