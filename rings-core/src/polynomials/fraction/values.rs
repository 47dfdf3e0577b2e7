//! What fractions need to know of a polynomial in a ring chosen at run time.

use crate::dynamic::{Stored, on_polynomials};
use crate::polynomials::multivariate::TermBuilder;
use crate::{DynRing, MonomialOrder, Multivariate, Ring, SparsePoly, Value, VariableList};

/// `f` with the type that `ring` gives it.
fn typed<'f, R: Ring>(_ring: &Multivariate<R>, f: &'f Value) -> &'f SparsePoly<R::Elem>
where
    SparsePoly<R::Elem>: Stored,
{
    f.get()
}

/// The total degree and the number of terms. An element of any other ring counts as a constant.
pub(crate) fn degree_and_terms(ring: &DynRing, f: &Value) -> (u32, usize) {
    on_polynomials!(ring, ring => {
        let f = typed(ring, f);
        (f.degree().unwrap_or(0), f.term_count())
    }, else _ => (0, 1))
}

/// Each power of variable number `var` that appears in `f`, highest first, with its coefficient.
pub(crate) fn powers_of(ring: &DynRing, f: &Value, var: usize) -> Vec<(u32, Value)> {
    on_polynomials!(ring, ring => {
        typed(ring, f).coefficients_in(var).into_iter().map(|(power, c)| (power, Value::new(c))).collect()
    }, else _ => unreachable!("a ring of polynomials"))
}

/// The polynomial with these `coefficients` of the powers of variable number `var`, constant first. They may be in
/// another order than `ring` has.
pub(crate) fn from_powers(ring: &DynRing, var: usize, coefficients: &[Value]) -> Value {
    on_polynomials!(ring, ring => {
        let mut terms = TermBuilder::new(ring.layout());
        for (c, power) in coefficients.iter().zip(0..) {
            typed(ring, c).for_each_term(|exponents, c| {
                exponents[var] = power;
                terms.push(exponents, Clone::clone(c));
            });
        }
        Value::new(terms.finish(ring.base()))
    }, else _ => unreachable!("a ring of polynomials"))
}

/// The number of the ring's own variables.
pub(crate) fn variable_count(ring: &DynRing) -> usize {
    on_polynomials!(ring, ring => ring.variables().names().len(), else _ => 0)
}

/// A ring of polynomials like `ring`, in lex order.
pub(crate) fn in_lex(ring: &DynRing) -> DynRing {
    let base = on_polynomials!(ring, ring => ring.base().to_dynamic(), else _ => unreachable!("a ring of polynomials"));
    DynRing::polynomials_unchecked(base, VariableList::anonymous(variable_count(ring), MonomialOrder::Lex))
}

/// `f` in the order of `ring`, which differs from its own ring in nothing else.
pub(crate) fn reordered(ring: &DynRing, f: &Value) -> Value {
    on_polynomials!(ring, ring => match typed(ring, f) {
        same if same.order() == ring.layout().order() => f.clone(),
        other => Value::new(other.reordered(ring.base(), ring.layout().order())),
    }, else _ => unreachable!("a ring of polynomials"))
}
