//! The classic benchmark systems.

use super::{Ideal, Poly};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;
use crate::foundations::error::catch;
use crate::{Field, Multivariate, Result, Ring, Variables};

impl<F: Field, V: Variables> Ideal<F, V> {
    /// Katsura's system in all `n + 1` variables of `ring`. Over Q it has `2^n` solutions.
    pub fn katsura(ring: Multivariate<F, V>) -> Result<Self> {
        let n = ring.variables().count() as isize - 1;
        let u = |k: isize| if k.abs() <= n { ring.variable(k.unsigned_abs()) } else { ring.zero() };
        let quadric = |m| {
            control::checkpoint();
            ring.sub(&ring.sum((-n..=n).map(|k| ring.mul(&u(k), &u(m - k)))), &u(m))
        };
        let linear = ring.sub(&ring.sum((-n..=n).map(u)), &ring.one());
        let generators: Vec<Poly<F>> = catch(|| (0..n).map(quadric).chain([linear]).collect_vec())?;
        Self::new(ring, generators)
    }

    /// The cyclic `n`-roots system in all `n` variables of `ring`.
    pub fn cyclic(ring: Multivariate<F, V>) -> Result<Self> {
        let n = ring.variables().count();
        let window =
            |start: usize, length: usize| ring.product((0..length).map(|k| ring.variable((start + k) % n)));
        let sum = |length| {
            control::checkpoint();
            ring.sum((0..n).map(|start| window(start, length)))
        };
        let last = ring.sub(&window(0, n), &ring.one());
        let generators: Vec<Poly<F>> = catch(|| (1..n).map(sum).chain([last]).collect_vec())?;
        Self::new(ring, generators)
    }
}
