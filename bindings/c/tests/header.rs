//! The header is what cbindgen writes.

use std::{env, fs};

#[test]
fn the_header_is_up_to_date() {
    let config = cbindgen::Config::from_file("cbindgen.toml").unwrap();
    let mut header = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/lib.rs")
        .generate()
        .unwrap()
        .write(&mut header);
    if env::var_os("UPDATE_HEADER").is_some() {
        fs::write("include/spid_attrs.h", &header).unwrap();
    }
    assert_eq!(
        fs::read_to_string("include/spid_attrs.h").unwrap(),
        String::from_utf8(header).unwrap()
    );
}
