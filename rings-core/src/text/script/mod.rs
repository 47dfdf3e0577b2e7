//! Scripts: statements, named values, inferred rings and files.

mod encoding;
mod file;
mod inference;
mod interpreter;
mod splitter;
mod surroundings;

pub use encoding::decode;
pub use interpreter::{Interpreter, Outcome};
pub use splitter::{Splitter, Statement};
pub(super) use surroundings::Surroundings;
