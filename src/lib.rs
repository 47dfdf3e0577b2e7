//! Owns the examples and cross-crate tests of the workspace, and runs the code in the manual.

#[cfg(doctest)]
#[doc = include_str!("../docs/guide.md")]
struct Guide;

#[cfg(doctest)]
#[doc = include_str!("../docs/macros.md")]
struct Macros;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/matrices.md")]
struct Matrices;

#[cfg(all(doctest, feature = "systems"))]
#[doc = include_str!("../docs/systems.md")]
struct Systems;

#[cfg(all(doctest, feature = "export"))]
#[doc = include_str!("../docs/fractions.md")]
struct Fractions;

#[cfg(all(doctest, feature = "solving"))]
#[doc = include_str!("../docs/solving.md")]
struct Solving;
