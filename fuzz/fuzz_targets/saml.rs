//! Assertions and metadata.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes| spid_attrs_tests::exercise_xml(bytes));
