//! The macros, the static rings and `Element`, as a downstream crate sees them.

#![allow(mixed_script_confusables)]

mod fields;
mod formulas;
mod methods;
mod notation;
mod operators;
