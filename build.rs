//! Compiles the two things that stable Rust cannot say, and names the shared library.

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    #[cfg(feature = "capi")]
    c_library();
}

#[cfg(feature = "capi")]
fn c_library() {
    // Where curl-sys finds no libcurl it builds its own, which no system update would reach.
    assert!(
        std::env::var_os("DEP_CURL_STATIC").is_none(),
        "the feature `url` needs the system's libcurl: install its development package and pkg-config"
    );

    const SHIM: &str = "capi/lookup_any.c";
    println!("cargo:rerun-if-changed={SHIM}");
    let mut shim = cc::Build::new();
    shim.file(SHIM).warnings_into_errors(true);
    // Only where capi/lookup.rs has no jump does the C function go by the exported name.
    match std::env::var("CARGO_CFG_TARGET_ARCH").as_deref() {
        Ok("x86_64" | "aarch64") => shim.define("BEHIND_A_JUMP", None),
        _ => shim.link_lib_modifier("+whole-archive").link_lib_modifier("+export-symbols"),
    };
    shim.compile("ucl_variadic");

    const HOST: &str = "capi/host.c";
    println!("cargo:rerun-if-changed={HOST}");
    cc::Build::new().file(HOST).warnings_into_errors(true).compile("ucl_host");

    // `rustc-cdylib-link-arg` would leak into the shared library of a crate that depends on us.
    if std::env::var("CARGO_CFG_TARGET_VENDOR").as_deref() != Ok("apple") {
        println!("cargo:rustc-link-arg=-Wl,-soname,libucl.so.5");
    }
}
