//! Each mistake gives one error, at its token. `TRYBUILD=overwrite cargo test` renews the expected texts.

#[test]
fn mistakes_do_not_compile() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
