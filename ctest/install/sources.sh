# shellcheck shell=sh disable=SC2154
# Copies of the project as others receive it. Sourced after scripts/layout.sh.

# A copy builds inside itself, with the defaults, so that deleting it leaves
# nothing but what was installed.
unset CARGO_TARGET_DIR FEATURES PREFIX LIBDIR DESTDIR MAKEFLAGS

# unpack_crate FOLDER
unpack_crate() {
	cargo package --quiet --locked --allow-dirty --no-verify --package ucl-rs --target-dir "$scratch/crate"
	mkdir "$1"
	tar -xzf "$scratch"/crate/package/ucl-rs-*.crate --strip-components=1 -C "$1"
}

# clone_repository FOLDER: what is committed, and no more.
clone_repository() {
	git -c advice.detachedHead=false clone --quiet "file://$PWD" "$1"
}
