//! Scripts: statements, named values, inferred rings and files.

mod file;
mod inference;
mod interpreter;
mod splitter;
mod surroundings;

pub use interpreter::{Interpreter, Outcome};
pub use splitter::{Splitter, Statement};
pub(super) use surroundings::Surroundings;
