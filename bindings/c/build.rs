//! Keeps the library loaded once it has been opened.
//!
//! PHP closes it after each request. Its cache of place files would then leak each time, and be
//! loaded anew.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete");
    }
}
