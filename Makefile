# For GNU and BSD make alike: the logic is in the scripts, which find the
# variables of the command line in their environment.
#
#   FEATURES                 optional features, such as "url sign"
#   PREFIX, LIBDIR, DESTDIR  where install and uninstall work
#   FILE                     what the demo reads
#   LIBUCL                   a built libucl.so for bench to compare with
#   LIBUCL_SRC, LIBUCL_BUILD, LUA_MODULE, PYTHON_MODULE, VALGRIND
#                            see tests/upstream/run

RELEASE = "$${CARGO_TARGET_DIR:-target}/release"

all:
	@scripts/build

library:
	@scripts/build --library

demo: library
	@scripts/demo

test: library
	cargo test --locked --workspace --features "capi serde $(FEATURES)"
	ctest/run $(RELEASE)

test-upstream: library
	tests/upstream/run $(RELEASE)

bench: all
	benches/run

install:
	@dist/install

uninstall:
	@dist/install --uninstall

deb:
	@dist/deb

dist-check:
	@dist/check

clean:
	cargo clean

.PHONY: all library demo test test-upstream bench install uninstall deb dist-check clean
