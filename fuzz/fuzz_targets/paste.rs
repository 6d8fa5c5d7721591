//! Batches, and all that the command line unwraps.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for document in spid_attrs_cli::documents(bytes.to_vec()) {
        spid_attrs_tests::exercise_xml(&document);
        spid_attrs_tests::exercise_json(&document);
    }
});
