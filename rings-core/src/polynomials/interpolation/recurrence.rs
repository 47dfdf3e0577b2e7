//! The shortest linear recurrence of a sequence that arrives a value at a time.
//!
//! Massey's algorithm ("Shift-register synthesis and BCH decoding", 1969) without divisions. A sum of `t`
//! geometric sequences costs `O(t^2)`, and is recognised after `2t + 1` values (Kaltofen and Lee, "Early
//! termination in sparse interpolation algorithms", 2003).

use crate::Ring;
use crate::foundations::control::checkpoint;

/// The state of Massey's algorithm.
pub(crate) struct Recurrence<E> {
    annihilator: Vec<E>,
    /// The annihilator before its degree last grew, and by how much it then missed.
    previous: Vec<E>,
    previous_miss: E,
    seen: usize,
}

impl<E: Clone> Recurrence<E> {
    pub(crate) fn new<F: Ring<Elem = E>>(field: &F) -> Self {
        Self { annihilator: vec![field.one()], previous: Vec::new(), previous_miss: field.one(), seen: 0 }
    }

    /// Takes in the values of `sequence` past those that earlier calls have seen.
    pub(crate) fn advance<F: Ring<Elem = E>>(&mut self, field: &F, sequence: &[E]) {
        for n in self.seen..sequence.len() {
            if n % 32 == 31 {
                checkpoint();
            }
            let degree = self.annihilator.len() - 1;
            let miss = field.dot(&self.annihilator, &sequence[n - degree..=n]);
            if field.is_zero(&miss) {
                continue;
            }
            if 2 * degree > n {
                field.scale(&mut self.annihilator, &self.previous_miss);
                let overlap = &mut self.annihilator[2 * degree - 1 - n..][..self.previous.len()];
                field.add_scaled(overlap, &field.neg(&miss), &self.previous);
                continue;
            }
            field.scale(&mut self.previous, &field.neg(&miss));
            self.previous.resize(n + 2 - degree, field.zero());
            field.add_scaled(
                &mut self.previous[n + 1 - 2 * degree..],
                &self.previous_miss,
                &self.annihilator,
            );
            std::mem::swap(&mut self.annihilator, &mut self.previous);
            self.previous_miss = miss;
        }
        self.seen = sequence.len();
    }

    /// Whether the recurrence has predicted a value that did not go into it. For random nodes in a field of `q`
    /// elements, a wrong one does so about once in `q` times.
    pub(crate) fn is_confirmed(&self) -> bool {
        self.seen >= 2 * self.annihilator.len() - 1
    }

    /// A polynomial `c` of least degree with `sum c[k] * sequence[i + k] = 0`, whose roots are the nodes. It is
    /// not monic.
    pub(crate) fn into_annihilator(self) -> Vec<E> {
        self.annihilator
    }
}
