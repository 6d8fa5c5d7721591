//! Gives the linker what each system needs for a shared library.

fn main() {
    let flag = match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
        // This keeps the library loaded. PHP closes it after each request, and its cache of place
        // files would then leak each time, and be loaded anew.
        Ok("linux") => "-Wl,-z,nodelete",
        // Otherwise a program would look for the library in the folder where it was built.
        Ok("macos") => "-Wl,-install_name,@rpath/libspid_attrs_c.dylib",
        _ => return,
    };
    println!("cargo::rustc-link-arg-cdylib={flag}");
}
