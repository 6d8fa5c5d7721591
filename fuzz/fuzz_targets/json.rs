//! Claims, flat JSON and the `claims` parameter.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes| spid_attrs_tests::exercise_json(bytes));
