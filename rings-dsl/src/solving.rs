//! Real and complex roots and solutions.
