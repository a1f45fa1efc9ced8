//! Compiles the one variadic export and names the shared library.

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    #[cfg(feature = "capi")]
    c_library();
}

#[cfg(feature = "capi")]
fn c_library() {
    const SHIM: &str = "capi/lookup_any.c";
    println!("cargo:rerun-if-changed={SHIM}");
    cc::Build::new()
        .file(SHIM)
        .flag_if_supported("-fvisibility=hidden")
        .warnings_into_errors(true)
        .compile("ucl_variadic");

    // `rustc-cdylib-link-arg` would leak into the shared library of a crate that depends on us.
    if std::env::var("CARGO_CFG_TARGET_VENDOR").as_deref() != Ok("apple") {
        println!("cargo:rustc-link-arg=-Wl,-soname,libucl.so.5");
    }
}
