//! Batches, captures, and all that is unwrapped.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes| spid_attrs_tests::exercise_paste(bytes));
