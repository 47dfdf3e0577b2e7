//! The gcd over a finite field.
//!
//! One image in the field itself settles most calls. The rest are interpolated, in an extension if the field is
//! too small: every target is defined over the field, so its coefficients come back to it.

use super::grading::Grading;
use super::images::{self, Arrangement, Source};
use super::pair::{Found, Pair};
use super::sparse::{self, Outcome};
use crate::extension::Enlarge;
use crate::{Random, Result, control, univariate};

/// Interpolations before giving up. Every second one takes a larger field.
const ATTEMPTS: usize = 16;

/// `None` if the degrees are too large for univariate images, or luck fails every time.
pub(super) fn gcd<F: Enlarge>(field: &F, pair: &Pair<F::Elem>) -> Result<Option<Found<F::Elem>>> {
    if let Some(var) = pair.only_variable() {
        let solve = || pair.solve_dense(field, var, |a, b| univariate::gcd(field, a, b));
        return pair.can_be_dense_in(var).then(solve).transpose();
    }
    let random = &mut control::random();
    let Some(grading) = Grading::first(&pair.outlines, random) else { return Ok(None) };
    let source: &Source<F::Elem> =
        &|side, range, out| out.extend_from_slice(&pair.polys[side].coefficients()[range]);
    if let Some(degree) = images::degree_bound(field, &pair.outlines, &grading, source, random)
        && let Some(found) = images::shortcut(field, pair, (&grading, degree))?
    {
        return Ok(Some(found));
    }
    let own_bits = field.order().log2();
    for attempt in 0..ATTEMPTS {
        let arrangement = Arrangement::new(&pair.outlines, grading.balanced(&pair.outlines, attempt, random));
        let bits = least_bits(pair) + 10 * (attempt as u32 / 2);
        let outcome =
            (own_bits < bits.into()).then(|| in_extension(field, pair, &arrangement, bits, random)).flatten();
        match outcome.unwrap_or_else(|| sparse::interpolate(field, &arrangement, source, random)) {
            Outcome::Coprime => return pair.common_term(field).map(Some),
            Outcome::Unlucky => {}
            Outcome::Terms(skeleton, coefficients) => {
                let (bound, multiple) =
                    ((&arrangement.grading, skeleton.degree), skeleton.polynomial(field, coefficients));
                if let Some(found) = skeleton.target.conclude(field, pair, bound, multiple)? {
                    return Ok(Some(found));
                }
            }
        }
    }
    Ok(None)
}

/// The size of a field that tells a variable's powers apart, and is worth a try for operands of this size.
fn least_bits<C: Clone + Send + Sync>(pair: &Pair<C>) -> u32 {
    let span = (0..pair.vars()).map(|var| pair.span(var)).max().unwrap_or(1);
    (pair.term_count().ilog2() / 2 + 5).max(span.ilog2() + 3)
}

/// Interpolates in an extension with about `bits` bits. `None` if the field has none that fits a word.
fn in_extension<F: Enlarge>(
    field: &F,
    pair: &Pair<F::Elem>,
    arrangement: &Arrangement,
    bits: u32,
    random: &mut Random,
) -> Option<Outcome<F::Elem>> {
    // Carry-less products cost the same up to 32 bits. Other fields are fastest while tables serve them.
    let is_binary = field.is_zero(&field.from_i64(2));
    let extension = field.word_extension_with_bits(if is_binary { (bits + 12).max(32) } else { bits + 2 })?;
    let source: &Source<u64> = &|side, range, out| {
        out.extend(pair.polys[side].coefficients()[range].iter().map(|c| extension.embed(c)))
    };
    Some(match sparse::interpolate(extension.field(), arrangement, source, random) {
        Outcome::Coprime => Outcome::Coprime,
        Outcome::Unlucky => Outcome::Unlucky,
        Outcome::Terms(skeleton, coefficients) => {
            let restricted: Option<Vec<_>> =
                coefficients.into_iter().map(|c| extension.restrict(c)).collect();
            restricted.map_or(Outcome::Unlucky, |coefficients| Outcome::Terms(skeleton, coefficients))
        }
    })
}
