//! Primality tests and prime numbers. Integers are factored by [`Integers`](crate::Integers), as a
//! [`FactorizationDomain`](crate::FactorizationDomain).

mod factorial;
mod factoring;
mod primality;
mod quadratic_sieve;
mod sieve;
mod smooth_order;
mod stream;
mod word;

pub use primality::{is_prime, next_prime};
pub use sieve::{Primes, in_range};
pub(crate) use stream::{random_word_prime, word_primes};
pub(crate) use word::factor_word;
pub use word::is_prime_word;
