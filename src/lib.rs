//! Owns the examples, benchmarks and cross-crate tests of the workspace.
