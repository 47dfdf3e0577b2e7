//! The macros, the static rings and `Element`, as a downstream crate sees them.

#![allow(mixed_script_confusables)]

mod fields;
mod first_guesses;
mod formulas;
mod methods;
mod notation;
mod operators;
mod parsed_rings;
