//! Commutative algebra that reads like mathematics.
