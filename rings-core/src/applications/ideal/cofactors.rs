//! Writes members of an ideal in terms of its generators.
//!
//! With new variables `m, e_1, e_2, ...` the generators become `m f_k + e_k`. Every combination
//! `m g + c_1 e_1 + c_2 e_2 + ...` of those has `g = c_1 f_1 + c_2 f_2 + ...`, so a basis of them carries its
//! cofactors along, and the normal form of `-m f` shows those of `f`.

use super::{Ideal, Poly, require_member, run};
use crate::algorithms::groebner::{Job, Order, Task};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::{Field, MonomialOrder, Result, Ring, Variables};

impl<F: Field, V: Variables> Ideal<F, V> {
    /// Polynomials `c` with `f = c[0] * generators[0] + c[1] * generators[1] + ...`; `None` if `f` is no member.
    pub fn cofactors(&self, f: &Poly<F>) -> Result<Option<Vec<Poly<F>>>> {
        require_member(&self.ring, f)?;
        // The plain basis is far cheaper.
        if !self.contains(f)? {
            return Ok(None);
        }
        self.first_cofactors(f, self.generators().len())
    }

    /// A Nullstellensatz certificate: the [`cofactors`](Self::cofactors) of 1, which prove that the generators
    /// have no common zero. `None` if they have one over the algebraic closure.
    pub fn nullstellensatz(&self) -> Result<Option<Vec<Poly<F>>>> {
        self.cofactors(&self.ring.one())
    }

    /// The cofactors of the first `count` generators.
    pub(super) fn first_cofactors(&self, f: &Poly<F>, count: usize) -> Result<Option<Vec<Poly<F>>>> {
        let (ring, marker) = (self.enlarged(1 + count), self.variable_count());
        let marked = |f: &Poly<F>| ring.mul(&ring.variable(marker), &self.embed(&ring, f));
        let tagged =
            |(k, g)| if k < count { ring.add(&marked(g), &ring.variable(marker + 1 + k)) } else { marked(g) };
        let generators: Vec<_> = catch(|| self.generators().iter().enumerate().map(tagged).collect_vec())?;
        let order = Order::eliminating(&[marker], MonomialOrder::Grevlex, marker + 1 + count);
        let basis =
            self.compute(&ring, &generators, Task { marker: Some(marker), ..Task::new(order.clone()) })?;

        let target = catch(|| ring.neg(&marked(f)))?;
        let job = Job::NormalForms { order, basis_size: basis.len() };
        let remainder = run(&ring, basis.iter().chain([&target]), &job)?.remove(0);
        if remainder.degree_in(marker) > Some(0) {
            return Ok(None);
        }
        Ok(Some(
            (0..count).map(|k| self.restrict(&ring.derivative(&remainder, marker + 1 + k))).collect_vec(),
        ))
    }
}
