//! Primality tests and prime numbers.

mod primality;
mod stream;
mod word;

pub use primality::is_prime;
pub(crate) use stream::{random_word_prime, word_primes};
pub(crate) use word::factor_word;
pub use word::is_prime_word;
