//! The real and complex solutions of polynomial equations.
