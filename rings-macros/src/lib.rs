//! The `ring!` and `poly!` macros. Use them through `rings-dsl`.
