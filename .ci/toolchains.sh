# shellcheck shell=sh disable=SC2034
# Where .ci/tools puts what does not come from Debian, and how to use it.
# Sourced after scripts/layout.sh.

tools_dir=${XDG_CACHE_HOME:-$HOME/.cache}/ucl-rs
venv=$tools_dir/ci-venv

# The oldest Rust that we claim.
oldest_rust=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml)
oldest_rust_dir=$tools_dir/rust-$oldest_rust

# A Rust with the source of its standard library, which it can then build for
# any target and with any sanitizer.
source_rust=1.95
source_rust_dir=$tools_dir/rust-$source_rust-with-source

cargo_c=0.10.19
cargo_c_dir=$tools_dir/cargo-c-$cargo_c

neovim=0.12.2
neovim_dir=$tools_dir/nvim-$neovim

# Has cargo build the standard library too. That is an unstable feature, which
# RUSTC_BOOTSTRAP allows on a stable compiler.
use_source_rust() {
	[ -x "$source_rust_dir/bin/cargo" ] || fail "there is no $source_rust_dir: run .ci/run tools"
	export PATH="$source_rust_dir/bin:$PATH" RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std
}

# A release build that is quick to compile, and checks overflows and the
# preconditions of unsafe calls.
use_checked_profile() {
	export CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=1 \
		CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 CARGO_PROFILE_RELEASE_DEBUG_ASSERTIONS=true \
		CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS=true
}
