//! Scripts: statements, named values, inferred rings and files.

mod encoding;
mod file;
mod inference;
mod interpreter;
mod splitter;

pub use encoding::decode;
pub(super) use interpreter::Surroundings;
pub use interpreter::{Interpreter, Outcome};
pub use splitter::{Splitter, Statement};
