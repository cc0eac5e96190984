//! A bad literal is a compile error at that literal.

#[test]
fn bad_literals_name_their_cause() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
