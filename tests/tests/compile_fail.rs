//! Misuse of the derive is a compile error, on the field where there is one.

#[test]
fn misuse_does_not_compile() {
    trybuild::TestCases::new().compile_fail("compile-fail/*.rs");
}
