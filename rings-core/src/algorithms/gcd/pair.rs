//! The two operands of a gcd, and what their exponents alone decide.
//!
//! Zeros, constants and operands without a common variable end here, and exponents in a progression are deflated.
//! Contents are never divided out: the algorithms find the gcd up to a term, which is then put right.

use smallvec::SmallVec;

use super::Poly;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::parallel_map;
use crate::foundations::limits::ensure_size;
use crate::foundations::sorting::Arrange;
use crate::numbers::integer::gcd_word;
use crate::polynomials::interpolation::{Extent, LinearForm, PowerTables};
use crate::polynomials::multivariate::{Exponents, Layout};
use crate::{Error, GcdDomain, Result, Ring, SparsePoly};

/// The degree up to which a sparse polynomial in one variable is made dense.
pub(super) const DENSE_DEGREE: u32 = 1 << 22;

/// The number of terms from which the two trial divisions run side by side.
const PARALLEL_TERMS: usize = 50_000;

/// A normal gcd, and the cofactors if they came with it.
pub(super) struct Found<C> {
    pub(super) gcd: SparsePoly<C>,
    pub(super) cofactors: Option<[SparsePoly<C>; 2]>,
}

impl<C> From<SparsePoly<C>> for Found<C> {
    fn from(gcd: SparsePoly<C>) -> Self {
        Self { gcd, cofactors: None }
    }
}

impl<C: Clone> Found<C> {
    pub(super) fn with_cofactors<R: Ring<Elem = C>>(
        self,
        ring: &R,
        a: &Poly<R>,
        b: &Poly<R>,
    ) -> Result<[Poly<R>; 3]> {
        let [a, b] = match self.cofactors {
            Some(cofactors) => cofactors,
            None if self.gcd.is_zero() => [a.clone(), b.clone()],
            None => [a.div_exact(ring, &self.gcd)?, b.div_exact(ring, &self.gcd)?],
        };
        Ok([self.gcd, a, b])
    }
}

/// An algorithm for operands that share a variable.
pub(super) type Method<'m, C> = dyn Fn(&Pair<C>) -> Result<Found<C>> + 'm;

/// The gcd of any two polynomials, by `method` unless it is evident.
pub(super) fn solve<R: GcdDomain>(
    ring: &R,
    a: &Poly<R>,
    b: &Poly<R>,
    method: &Method<R::Elem>,
) -> Result<Found<R::Elem>> {
    let layout = a.layout().join(b.layout());
    if a.is_zero() || b.is_zero() {
        return Ok(if a.is_zero() { b } else { a }.clone().normalized(ring)?.into());
    }
    if a.is_constant() || b.is_constant() {
        return Ok(SparsePoly::constant(
            ring,
            Layout::new(layout.vars(), layout.order()),
            common_content(ring, [a, b])?,
        )
        .into());
    }
    let pair = Pair::new(a, b);
    if pair.shared_variables().next().is_none() {
        return pair.common_term(ring);
    }
    let strides: Exponents = (0..layout.vars()).map(|var| pair.stride(var)).collect();
    if strides.iter().all(|&stride| stride == 1) {
        method(&pair)
    } else {
        pair.solve_deflated(ring, &strides, method)
    }
}

/// The normal gcd of all coefficients.
pub(super) fn common_content<R: GcdDomain>(ring: &R, mut polys: [&Poly<R>; 2]) -> Result<R::Elem> {
    if ring.is_field() {
        return Ok(ring.one());
    }
    polys.arrange_by_key(|f| f.term_count());
    let mut content = ring.gcd_all(polys[0].coefficients())?;
    for coefficient in polys[1].coefficients() {
        if ring.is_one(&content) {
            break;
        }
        content = ring.gcd(&content, coefficient)?;
    }
    Ok(content)
}

/// The monomials of a non-zero operand.
pub(super) struct Outline<'a> {
    pub(super) layout: Layout,
    pub(super) monomials: &'a [u64],
    /// Of each variable's exponents.
    pub(super) extents: SmallVec<[Extent; 8]>,
    pub(super) lows: Exponents,
    pub(super) highs: Exponents,
}

impl<'a> Outline<'a> {
    fn new(layout: Layout, monomials: &'a [u64]) -> Self {
        let extents: SmallVec<[Extent; 8]> =
            (0..layout.vars()).map(|var| LinearForm::exponent(layout, var).extent(monomials)).collect();
        let (lows, highs) = extents.iter().map(|extent| (extent.low, extent.high)).unzip();
        Self { layout, monomials, extents, lows, highs }
    }

    pub(super) fn term_count(&self) -> usize {
        self.monomials.len() / self.layout.words()
    }

    pub(super) fn span(&self, var: usize) -> u32 {
        self.extents[var].span()
    }

    /// Tables for `uses` monomials within this operand's bounds.
    pub(super) fn tables<'f, F: Ring>(
        &self,
        field: &'f F,
        point: &[F::Elem],
        uses: usize,
    ) -> PowerTables<'f, F> {
        PowerTables::new(field, point, self.layout, (&self.lows, &self.highs), uses)
    }
}

/// Two non-zero polynomials. An index into them is called a side.
pub(super) struct Pair<'a, C> {
    pub(super) polys: [&'a SparsePoly<C>; 2],
    pub(super) outlines: [Outline<'a>; 2],
}

impl<'a, C: Clone + Send + Sync> Pair<'a, C> {
    pub(super) fn new(a: &'a SparsePoly<C>, b: &'a SparsePoly<C>) -> Self {
        Self { polys: [a, b], outlines: [a, b].map(|f| Outline::new(f.layout(), f.words())) }
    }

    pub(super) fn vars(&self) -> usize {
        self.polys[0].vars()
    }

    pub(super) fn term_count(&self) -> usize {
        self.polys[0].term_count() + self.polys[1].term_count()
    }

    /// The larger of the two spans of a variable's exponents.
    pub(super) fn span(&self, var: usize) -> u32 {
        self.outlines[0].span(var).max(self.outlines[1].span(var))
    }

    /// The variables whose exponents vary in both operands.
    pub(super) fn shared_variables(&self) -> impl Iterator<Item = usize> {
        (0..self.vars()).filter(|&var| self.outlines.iter().all(|outline| outline.span(var) > 0))
    }

    /// The variable, if the operands are monomials times polynomials in it alone.
    pub(super) fn only_variable(&self) -> Option<usize> {
        let mut varying = (0..self.vars()).filter(|&var| self.span(var) > 0);
        varying.next().filter(|_| varying.next().is_none())
    }

    /// Whether dense vectors over the powers of `var` have a fair size.
    pub(super) fn can_be_dense_in(&self, var: usize) -> bool {
        self.span(var) <= DENSE_DEGREE || self.span(var) as usize / 64 <= self.term_count()
    }

    fn common_monomial(&self) -> Exponents {
        self.outlines[0].lows.iter().zip(&self.outlines[1].lows).map(|(a, b)| *a.min(b)).collect()
    }

    /// The gcd, where it is known to be a single term.
    pub(super) fn common_term<R: GcdDomain<Elem = C>>(&self, ring: &R) -> Result<Found<C>> {
        let layout = Layout::new(self.vars(), self.polys[0].order());
        Ok(SparsePoly::term(ring, layout, &self.common_monomial(), common_content(ring, self.polys)?).into())
    }

    /// The gcd, from any term's multiple of it.
    pub(super) fn restore_term<R: GcdDomain<Elem = C>>(
        &self,
        ring: &R,
        multiple: Poly<R>,
    ) -> Result<Poly<R>> {
        let content = common_content(ring, self.polys)?;
        Ok(without_term(ring, multiple)?.scaled(ring, &content).mul_monomial(&self.common_monomial()))
    }

    /// The gcd by a dense algorithm, for the [only variable](Self::only_variable).
    pub(super) fn solve_dense<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        var: usize,
        dense_gcd: impl FnOnce(&[C], &[C]) -> Result<Vec<C>>,
    ) -> Result<Found<C>> {
        ensure_size("the dense polynomial", f64::from(self.span(var)) * size_of::<C>() as f64)?;
        let [a, b] = [0, 1].map(|side| {
            let (f, outline) = (self.polys[side], &self.outlines[side]);
            let powers = LinearForm::exponent(f.layout(), var).lowered(outline.lows[var]).values(f.words());
            let mut dense = vec![ring.zero(); outline.span(var) as usize + 1];
            powers.iter().zip(f.coefficients()).for_each(|(&power, c)| dense[power as usize] = c.clone());
            dense
        });
        let layout = Layout::new(self.vars(), self.polys[0].order());
        let gcd = SparsePoly::from_dense(ring, layout, var, dense_gcd(&a, &b)?);
        Ok(gcd.mul_monomial(&self.common_monomial()).into())
    }

    /// `gcd` with the cofactors, if it divides both operands. One of the cofactors may be `known`.
    pub(super) fn divide_by<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        gcd: Poly<R>,
        known: [Option<Poly<R>>; 2],
    ) -> Result<Option<Found<C>>> {
        let divide = |(f, known): (&Poly<R>, Option<_>)| known.map_or_else(|| f.div_exact(ring, &gcd), Ok);
        let jobs = self.polys.into_iter().zip(known);
        let quotients: Result<Vec<_>> = if self.term_count() < PARALLEL_TERMS {
            jobs.map(divide).try_collect_vec()
        } else {
            parallel_map(jobs.collect_vec(), divide).into_iter().try_collect_vec()
        };
        Ok(if_exact(quotients)?.map(|quotients| Found { gcd, cofactors: quotients.try_into().ok() }))
    }

    /// The gcd of the differences of a variable's exponents, or 1 if there are none.
    fn stride(&self, var: usize) -> u32 {
        let mut stride =
            gcd_word(self.outlines[0].span(var).into(), self.outlines[1].span(var).into()) as u32;
        for (f, outline) in self.polys.iter().zip(&self.outlines) {
            for monomial in f.monomials() {
                if stride <= 1 {
                    return 1;
                }
                let rest = (outline.layout.exponent(monomial, var) - outline.lows[var]) % stride;
                stride = gcd_word(stride.into(), rest.into()) as u32;
            }
        }
        stride.max(1)
    }

    fn solve_deflated<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        strides: &[u32],
        method: &Method<C>,
    ) -> Result<Found<C>> {
        let layout = Layout::new(self.vars(), self.polys[0].order());
        let [a, b] = [0, 1].map(|side| {
            let lows = &self.outlines[side].lows;
            self.polys[side].map_exponents(ring, layout, |old, new| {
                (0..old.len()).for_each(|var| new[var] = (old[var] - lows[var]) / strides[var]);
            })
        });
        let (found, inflate) = (method(&Pair::new(&a, &b))?, |f: Poly<R>| f.inflate(ring, strides));
        self.restore_monomials(
            ring,
            inflate(found.gcd),
            found.cofactors.map(|cofactors| cofactors.map(inflate)),
        )
    }

    /// The answer, from any associate of the gcd of the operands without their monomial factors.
    pub(super) fn restore_monomials<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        gcd: Poly<R>,
        cofactors: Option<[Poly<R>; 2]>,
    ) -> Result<Found<C>> {
        let (common, unit) = (self.common_monomial(), ring.unit_part(&gcd.coefficients()[0]));
        let restore = |f: Poly<R>, side: usize| {
            let rest: Exponents =
                self.outlines[side].lows.iter().zip(&common).map(|(low, c)| low - c).collect();
            f.mul_monomial(&rest).scaled(ring, &unit)
        };
        let cofactors = cofactors.map(|[a, b]| [restore(a, 0), restore(b, 1)]);
        Ok(Found { gcd: gcd.normalized(ring)?.mul_monomial(&common), cofactors })
    }
}

/// The normal polynomial that is left of a non-zero `f` when every term that divides it is divided out.
pub(super) fn without_term<R: GcdDomain>(ring: &R, f: Poly<R>) -> Result<Poly<R>> {
    let lows = f.exponent_ranges().0;
    Ok(f.div_monomial(&lows).split_content(ring)?.1)
}

/// `None` for a division that is not exact.
pub(super) fn if_exact<T>(quotient: Result<T>) -> Result<Option<T>> {
    match quotient {
        Err(Error::InexactDivision) => Ok(None),
        other => other.map(Some),
    }
}
