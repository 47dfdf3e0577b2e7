//! Factors of a short polynomial of degree 2 in one variable, from the square root of its discriminant.
//!
//! The cost depends on the number of terms alone, however high the other degrees are.

use super::{Coefficients, Poly};
use crate::algorithms::factor::{Goal, Parts};
use crate::algorithms::gcd;
use crate::foundations::collecting::CollectVec;
use crate::{Result, SparsePoly};

/// The most terms of a polynomial, and of a square root, that are tried.
const MOST_TERMS: usize = 32;

/// The irreducible factors of `f`, which has degree 2 in `var` and no factor free of it. `None` if undecided.
pub(super) fn split<R: Coefficients>(ring: &R, f: &Poly<R>, var: usize) -> Result<Option<Parts<R::Elem>>> {
    let two = ring.from_i64(2);
    if f.term_count() > MOST_TERMS || ring.is_zero(&two) || f.degree() > Some(u32::MAX / 2) {
        return Ok(None);
    }
    // With `f = a x^2 + b x + c`, the discriminant is `f'^2 - 2 f'' f`, and `4 a f = f'^2 - discriminant`.
    let slope = f.derivative(ring, var);
    let discriminant =
        slope.mul(ring, &slope).sub(ring, &slope.derivative(ring, var).scaled(ring, &two).mul(ring, f));
    Ok(match square_root(ring, discriminant)? {
        SquareRoot::Undecided => None,
        SquareRoot::Absent => Some(vec![(f.clone(), 1)]),
        SquareRoot::Found(root) => {
            let multiple = slope.add(ring, &root);
            let factor = multiple.div_exact(ring, &gcd::content_in(ring, &multiple, var)?)?;
            Some(if root.is_zero() {
                vec![(factor, 2)]
            } else {
                vec![(f.div_exact(ring, &factor)?, 1), (factor, 1)]
            })
        }
    })
}

enum SquareRoot<E> {
    Found(SparsePoly<E>),
    Absent,
    Undecided,
}

/// Takes the root term by term, from the top. The characteristic is not 2.
fn square_root<R: Coefficients>(ring: &R, square: Poly<R>) -> Result<SquareRoot<R::Elem>> {
    let Some(lead) = square.leading_coefficient() else { return Ok(SquareRoot::Found(square)) };
    let (layout, top, bottom) =
        (square.layout(), square.exponents(0), square.exponents(square.term_count() - 1));
    if top.iter().chain(&bottom).any(|exponent| exponent % 2 == 1) {
        return Ok(SquareRoot::Absent);
    }
    let parts = ring.split_dense(&[ring.neg(lead), ring.zero(), ring.one()], Goal::Irreducible)?;
    let [(linear, _), _] = &parts[..] else { return Ok(SquareRoot::Absent) };
    let half: Vec<u32> = top.iter().map(|exponent| exponent / 2).collect_vec();
    let mut root = SparsePoly::term(ring, layout, &half, linear[0].clone());
    let divisor = root.add(ring, &root);
    let mut rest = square.sub(ring, &root.mul(ring, &root));
    while let Some(lead) = rest.leading_coefficient() {
        if root.term_count() == MOST_TERMS {
            return Ok(SquareRoot::Undecided);
        }
        let Ok(next) =
            SparsePoly::term(ring, layout, &rest.exponents(0), lead.clone()).div_exact(ring, &divisor)
        else {
            return Ok(SquareRoot::Absent);
        };
        if next.degree().map(|degree| 2 * u64::from(degree)) > square.degree().map(u64::from) {
            return Ok(SquareRoot::Absent);
        }
        let longer = root.add(ring, &next);
        rest = rest.sub(ring, &root.add(ring, &longer).mul(ring, &next));
        root = longer;
    }
    Ok(SquareRoot::Found(root))
}
