//! Primality tests and prime numbers.

mod primality;

pub use primality::{is_prime, is_prime_word};
