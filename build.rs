//! Compiles the two things that stable Rust cannot say, and names the shared library.

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    #[cfg(feature = "capi")]
    c_library::build();
}

#[cfg(feature = "capi")]
mod c_library {
    use std::env;
    use std::process::Command;

    /// The first Rust, as 1.N, with the link modifier `export-symbols`.
    const EXPORTS_C_SYMBOLS: u32 = 95;

    pub fn build() {
        // Where curl-sys finds no libcurl it builds its own, which no system update would reach.
        if env::var_os("DEP_CURL_STATIC").is_some() {
            return refuse(
                "the feature `url` needs the system's libcurl: \
                 install its development package and pkg-config",
            );
        }

        let mut variadic = c_file("capi/lookup_any.c");
        // Only where capi/lookup.rs has no jump does the C function go by the exported name.
        match env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default().as_str() {
            "x86_64" | "aarch64" => variadic.define("BEHIND_A_JUMP", None),
            processor if rust_minor_version().is_some_and(|minor| minor < EXPORTS_C_SYMBOLS) => {
                return refuse(&format!(
                    "on {processor} the C library needs Rust 1.{EXPORTS_C_SYMBOLS} or later, \
                     to export ucl_object_lookup_any"
                ));
            }
            _ => variadic.link_lib_modifier("+whole-archive").link_lib_modifier("+export-symbols"),
        };
        variadic.compile("ucl_variadic");
        c_file("capi/host.c").compile("ucl_host");

        // `rustc-cdylib-link-arg` would leak into the shared library of a crate that depends on us.
        if env::var("CARGO_CFG_TARGET_VENDOR").as_deref() != Ok("apple") {
            println!("cargo:rustc-link-arg=-Wl,-soname,libucl.so.5");
        }
    }

    fn refuse(reason: &str) {
        println!("cargo::error={reason}");
    }

    fn c_file(path: &str) -> cc::Build {
        println!("cargo:rerun-if-changed={path}");
        let mut build = cc::Build::new();
        build.file(path).warnings_into_errors(true);
        build
    }

    /// The 95 of `rustc 1.95.0`.
    fn rust_minor_version() -> Option<u32> {
        let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
        str::from_utf8(&output.stdout).ok()?.split('.').nth(1)?.parse().ok()
    }
}
