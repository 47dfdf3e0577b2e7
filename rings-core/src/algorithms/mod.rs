//! The heavy algorithms, compiled once for each engine: a dispatcher in each folder, over one file for each method.

pub(crate) mod factor;
pub(crate) mod gcd;
pub(crate) mod groebner;
pub(crate) mod linear;
pub(crate) mod reconstruction;
pub(crate) mod resultant;
