//! Reading rings and elements from text, and with the feature `interpreter` the statement language of the `rings`
//! command.
//!
//! ```
//! use rings_core::{DynRing, Ring, text};
//!
//! let ring: DynRing = "Zp(17)[x,y]".parse()?;
//! let f = text::parse(&ring, "(x - y)^2 / 2")?;
//! assert_eq!(ring.display(&f).to_string(), "9*x^2 + 16*x*y + 9*y^2");
//! # Ok::<(), rings_core::Error>(())
//! ```

mod answer;
mod arrays;
mod context;
mod element;
#[cfg(feature = "export")]
pub mod export;
mod expression;
mod fault;
mod files;
mod foreign;
mod foreign_matrices;
#[cfg(feature = "interpreter")]
mod functions;
mod interval;
mod latex;
mod letters;
mod lexer;
mod limits;
mod monomials;
mod names;
mod notation;
mod number;
mod radicals;
mod rules;
mod scope;
#[cfg(feature = "interpreter")]
mod script;
#[cfg(feature = "serde")]
mod stored;
mod suggestion;
#[cfg(feature = "systems")]
mod system_files;
mod vocabulary;

#[cfg(not(feature = "interpreter"))]
use answer::Answer;
#[cfg(feature = "interpreter")]
pub use answer::Answer;
pub use element::parse;
pub use files::{Contents, decode, infer_ring, load, parse_contents, parse_list, parse_matrix};
#[cfg(feature = "interpreter")]
#[doc(hidden)]
pub use functions::Function;
pub use latex::latex;
#[cfg(feature = "interpreter")]
#[doc(hidden)]
pub use script::Outcome;
#[cfg(feature = "interpreter")]
pub use script::{Interpreter, Splitter, Statement};
#[cfg(feature = "serde")]
pub use stored::Record;
#[cfg(feature = "systems")]
pub use system_files::{laporta_order, read_system, read_unknowns};
