//! Each mistake gives one error, at its token. `TRYBUILD=overwrite cargo test` renews the expected texts.

use std::process::Command;

/// The compiler's own notes on type errors change between its releases.
const RECORDED_WITH: &str = "cargo 1.95.";

#[test]
fn mistakes_do_not_compile() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("macros/*.rs");
    let version = Command::new(env!("CARGO")).arg("--version").output().unwrap().stdout;
    if version.starts_with(RECORDED_WITH.as_bytes()) {
        cases.compile_fail("types/*.rs");
    } else {
        eprintln!("skipped tests/ui/types, whose texts were recorded with {RECORDED_WITH}x");
    }
}
