//! One attempt at factoring over a finite field.
//!
//! A small field lacks the points, so the work moves to an extension, which grows whenever attempts fail. There a
//! factor may split into conjugates; their product is the factor over the small field.

use super::columns::Columns;
use super::survey::{Scaled, Setback};
use super::{Attempt, Coefficients, Poly, divide_out, lifting, nonzero};
use crate::algorithms::factor::{Goal, univariate_finite};
use crate::foundations::collecting::CollectVec;
use crate::polynomials::extension::{Enlarge, WordExtension, WordGalois};
use crate::{FiniteField, Random, Result, SparsePoly};

impl<F: Enlarge> Coefficients for F {
    fn split_dense(&self, f: &[F::Elem], goal: Goal) -> Result<Vec<(Vec<F::Elem>, u32)>> {
        Ok(match goal {
            Goal::Squarefree => univariate_finite::squarefree(self, f).1,
            Goal::Irreducible => univariate_finite::factor(self, f).1,
        })
    }

    fn characteristic_root(&self, a: &F::Elem) -> F::Elem {
        self.pth_root(a)
    }

    fn attempt(
        &self,
        f: &Poly<F>,
        columns: &Columns,
        main: usize,
        level: u32,
        random: &mut Random,
    ) -> Attempt<F> {
        let found = match extension_for(self, f, columns.length(main), level) {
            None => candidates(self, f, f.coefficients().to_vec(), columns, main, random)?,
            Some(extension) => {
                let coefficients = f.coefficients().iter().map(|c| extension.embed(c)).collect_vec();
                norms(&extension, candidates(extension.field(), f, coefficients, columns, main, random)?)?
            }
        };
        match divide_out(self, f, found) {
            (mut factors, rest, true) => {
                factors.extend(Some(rest).filter(|rest| !rest.is_constant()));
                Ok(factors)
            }
            _ => Err(Setback::Unlucky),
        }
    }
}

/// The field to work in, unless `field` itself serves.
fn extension_for<F: Enlarge>(field: &F, f: &Poly<F>, length: usize, level: u32) -> Option<WordExtension<F>> {
    // With this many bits most attempts succeed, and with some headroom nearly all.
    let size = f.term_count().ilog2();
    let least =
        (size + 5).min(12).max(size.saturating_sub(3)).max(length.ilog2() + 5) + level * (level + 1) / 2;
    let (own, is_in_word) = (field.order().log2(), size_of::<F::Elem>() <= size_of::<u64>());
    if is_in_word && own >= f64::from(least) {
        return None;
    }
    // In odd characteristic, arithmetic without tables costs more than a few failed attempts.
    let tabled = (f64::from(WordGalois::MAX_TABLED_ORDER.ilog2()) / own).floor();
    let bits = match field.characteristic().to_u64() {
        // Binary fields past 24 bits are as fast, and need no search for a Conway polynomial.
        Some(2) => least + if size < 9 { 4 } else { 13 },
        _ if tabled * own >= f64::from(least) => (least + 4).min((tabled * own) as u32),
        _ => least + 4,
    };
    field.word_extension_with_bits(bits).filter(|extension| !is_in_word || extension.degree() > 1)
}

/// All irreducible factors but one of the polynomial with the monomials of `f` and these `coefficients`.
fn candidates<F: FiniteField, C>(
    field: &F,
    f: &SparsePoly<C>,
    coefficients: Vec<F::Elem>,
    columns: &Columns,
    main: usize,
    random: &mut Random,
) -> Result<Vec<Poly<F>>, Setback> {
    let scaled = Scaled::new(field, columns, main, coefficients, |_| nonzero(field, random));
    let Some(survey) = scaled.survey(None, random)? else { return Ok(Vec::new()) };
    lifting::lift(&scaled, &survey, &mut survey.largest(field), f.layout(), random)
}

/// The product of each set of conjugates that meets the `factors`.
fn norms<F: Enlarge>(
    extension: &WordExtension<F>,
    factors: Vec<SparsePoly<u64>>,
) -> Result<Vec<Poly<F>>, Setback> {
    let field = extension.field();
    let mut pending = factors.into_iter().filter_map(|g| g.monic(field).ok()).collect_vec();
    let mut norms = Vec::new();
    while let Some(factor) = pending.pop() {
        let conjugate = |g: &SparsePoly<u64>| g.map(field, |&c| extension.conjugate(c));
        let mut orbit = vec![factor.clone()];
        while let Some(next) = orbit.last().map(conjugate).filter(|next| *next != factor) {
            // Only the skipped factor may be missing; more would be garbage with a huge product.
            match pending.iter().position(|g| *g == next) {
                Some(place) => drop(pending.swap_remove(place)),
                None if pending.contains(&conjugate(&next)) || conjugate(&next) == factor => {}
                None => return Err(Setback::Unlucky),
            }
            orbit.push(next);
        }
        let norm = orbit[1..].iter().fold(factor, |product, g| product.mul(field, g));
        norms.push(extension.restrict_poly(&norm).ok_or(Setback::Unlucky)?);
    }
    Ok(norms)
}
