//! Trades a ring of coefficients for more variables over a simpler one, and so multiplies and divides at the speed
//! of the engines.
//!
//! The new variables come last in lex order, so the terms of each coefficient stay together.

use super::{AlgebraicNumber, NumberField, NumberFieldLifting, ResidueFields};
use crate::dynamic::{Kind, on_polynomials};
use crate::foundations::collecting::CollectVec;
use crate::polynomials::multivariate::{Layout, TermBuilder};
use crate::{
    DynRing, Fraction, Fractions, GaussianInteger, GcdDomain, Integer, Integers, MonomialOrder, Result, Ring,
    SparsePoly, Value, Variables,
};

type Poly = SparsePoly<Value>;

/// Flattening adds up degrees that were limited one by one, so it stays well below their limit.
const MAX_DEGREE: u32 = 1 << 29;

/// From this many term products, an exact quotient over a number field is lifted from residue fields.
const MODULAR_DIVISION_FROM: usize = 4000;

/// `f` with `inner` more variables, into whose terms `expand` turns each coefficient.
fn spread<R: Ring>(
    ring: &R,
    f: &Poly,
    inner: usize,
    expand: impl Fn(&Value, &mut dyn FnMut(&[u32], R::Elem)),
) -> SparsePoly<R::Elem> {
    let layout = Layout::new(f.vars() + inner, MonomialOrder::Lex);
    let (mut terms, mut exponents) = (TermBuilder::new(layout), layout.zeros());
    f.for_each_term(|outer, coefficient| {
        exponents[..outer.len()].copy_from_slice(outer);
        expand(coefficient, &mut |own, c| {
            exponents[outer.len()..].copy_from_slice(own);
            terms.push(&exponents, c);
        });
    });
    terms.finish(ring)
}

/// Undoes [`spread`]. `collect` makes a coefficient from its exponents, one after another, and its coefficients.
fn gather<C>(
    ring: &DynRing,
    flat: &SparsePoly<C>,
    layout: Layout,
    collect: impl Fn(&[u32], &[C]) -> Value,
) -> Poly {
    let (mut terms, mut outer, mut inner) = (TermBuilder::new(layout), layout.zeros(), Vec::new());
    let (mut start, mut end) = (0, 0);
    flat.for_each_term(|exponents, _| {
        let (head, tail) = exponents.split_at(layout.vars());
        if end > start && outer[..] != *head {
            terms.push(&outer, collect(&inner, &flat.coefficients()[start..end]));
            inner.clear();
            start = end;
        }
        outer.copy_from_slice(head);
        inner.extend_from_slice(tail);
        end += 1;
    });
    if end > start {
        terms.push(&outer, collect(&inner, &flat.coefficients()[start..]));
    }
    terms.finish(ring)
}

/// The view of polynomials over `R[y]` as polynomials over `R`.
pub(crate) struct Nested<'r> {
    ring: &'r DynRing,
    /// `R`.
    pub(crate) base: DynRing,
    layout: Layout,
}

impl<'r> Nested<'r> {
    /// For polynomials like `f`, if `ring` consists of polynomials.
    pub(crate) fn of(ring: &'r DynRing, f: &Poly) -> Option<Self> {
        let base = on_polynomials!(ring, inner => inner.base().to_dynamic(), else _ => return None);
        Some(Self { ring, base, layout: Layout::new(f.vars(), f.order()) })
    }

    /// Whether products of polynomials like `f` keep their degrees within the limit when flat.
    pub(crate) fn can_flatten(&self, f: &Poly) -> bool {
        let is_low = |c: &Value| {
            on_polynomials!(self.ring, inner => degree_in_ring(inner.base(), c.get()), else _ => None)
                < Some(MAX_DEGREE)
        };
        f.degree() < Some(MAX_DEGREE) && f.coefficients().iter().all(is_low)
    }

    pub(crate) fn flatten(&self, f: &Poly) -> Poly {
        on_polynomials!(self.ring, inner => spread(&self.base, f, inner.variables().count(), |c, push| {
            c.get::<SparsePoly<_>>().for_each_term(|exponents, c| push(exponents, inner.base().to_value(c)));
        }), else _ => unreachable!("the ring consists of polynomials"))
    }

    pub(crate) fn nest(&self, flat: &Poly) -> Poly {
        let vars = flat.vars() - self.layout.vars();
        on_polynomials!(self.ring, inner => gather(self.ring, flat, self.layout, |exponents, coefficients| {
            let mut terms = TermBuilder::with_capacity(inner.layout(), coefficients.len());
            for (index, c) in coefficients.iter().enumerate() {
                terms.push(&exponents[index * vars..][..vars], inner.base().from_value(c.clone()));
            }
            Value::new(terms.finish(inner.base()))
        }), else _ => unreachable!("the ring consists of polynomials"))
    }
}

fn degree_in_ring<R: Ring>(_: &R, f: &SparsePoly<R::Elem>) -> Option<u32> {
    f.degree()
}

/// The least common denominator `d` of `f`, and `d * f` over the ring of numerators.
pub(crate) fn clear_fractions(field: &Fractions<DynRing>, f: &Poly) -> Result<(Value, Poly)> {
    let (base, fractions) = (field.base(), || f.coefficients().iter().map(Value::get::<Fraction<Value>>));
    let mut common = base.one();
    for denominator in fractions().map(Fraction::denominator) {
        if !base.is_one(denominator) && *denominator != common {
            common = base.lcm(&common, denominator)?;
        }
    }
    let scaled = fractions().map(|c| Ok(base.mul(c.numerator(), &base.div(&common, c.denominator())?)));
    let cleared = f.with_coefficients(base, scaled.try_collect_vec()?);
    Ok((common, cleared))
}

/// `f`, over the ring of numerators, as a polynomial over the fractions.
pub(crate) fn over_fractions(field: &Fractions<DynRing>, f: Poly) -> Poly {
    f.map_nonzero(|c| Value::new(field.constant(c)))
}

/// `f` over Zi as a polynomial over Q(i).
pub(crate) fn over_gaussian_rationals(f: &Poly) -> Poly {
    f.clone().map_nonzero(|c| {
        let GaussianInteger { re, im } = c.take();
        Value::new(AlgebraicNumber::new([re, im].into_iter().collect(), Integer::ONE))
    })
}

/// The primitive multiple over Zi of `f` over Q(i).
pub(crate) fn over_gaussian_integers(f: &Poly) -> Result<Poly> {
    let (ring, common) = (DynRing::gaussian_integers(), denominator(f));
    let cleared = f.map(&ring, |c| {
        let AlgebraicNumber { numerators, denominator } = c.get();
        let part = |k: usize| numerators.get(k).map_or(Integer::ZERO, |n| n * (&common / denominator));
        Value::new(GaussianInteger::new(part(0), part(1)))
    });
    Ok(cleared.split_content(&ring)?.1)
}

pub(super) fn denominator(f: &Poly) -> Integer {
    NumberField::common_denominator(f.coefficients().iter().map(Value::get))
}

/// `common * f` over Z, with the number field's integral generator as the last variable.
pub(super) fn over_integers(f: &Poly, common: &Integer) -> SparsePoly<Integer> {
    spread(&Integers, f, 1, |c, push| {
        let AlgebraicNumber { numerators, denominator } = c.get();
        let factor = common / denominator;
        for (power, n) in numerators.iter().enumerate().rev().filter(|(_, n)| !n.is_zero()) {
            push(&[power as u32], n * &factor);
        }
    })
}

/// `f` over the `base` of the extension `ring`, with the generator as the last variable.
pub(super) fn over_base(ring: &DynRing, base: &DynRing, f: &Poly) -> Poly {
    spread(base, f, 1, |c, push| {
        ring.coordinates(c).into_iter().enumerate().rev().for_each(|(power, c)| push(&[power as u32], c));
    })
}

/// `a * b` by way of a simpler ring, if there is one.
pub(crate) fn flat_product(ring: &DynRing, a: &Poly, b: &Poly) -> Option<Poly> {
    if a.degree().max(b.degree()) >= Some(MAX_DEGREE) {
        return None;
    }
    match ring.kind() {
        Kind::NumberField(field) => number_field_product(ring, field, a, b),
        Kind::Gaussian(_) => {
            let [a, b] = [a, b].map(over_gaussian_rationals);
            Some(a.mul(&DynRing::gaussian_rationals(), &b).map_nonzero(|c| {
                let mut parts = c.take::<AlgebraicNumber>().numerators.into_iter();
                Value::new(GaussianInteger::new(
                    parts.next().unwrap_or_default(),
                    parts.next().unwrap_or_default(),
                ))
            }))
        }
        Kind::WordExtension(_) | Kind::Extension(_) => extension_product(ring, a, b),
        _ => {
            let view = Nested::of(ring, a).filter(|view| view.can_flatten(a) && view.can_flatten(b))?;
            Some(view.nest(&view.flatten(a).mul(&view.base, &view.flatten(b))))
        }
    }
}

/// The dense form of the terms, highest first, of a polynomial in one variable.
fn dense<C: Clone, D: FromIterator<C> + AsMut<[C]>>(powers: &[u32], coefficients: &[C], zero: C) -> D {
    let mut dense: D = std::iter::repeat_n(zero, powers[0] as usize + 1).collect();
    powers.iter().zip(coefficients).for_each(|(&power, c)| dense.as_mut()[power as usize] = c.clone());
    dense
}

fn number_field_product(ring: &DynRing, field: &NumberField, a: &Poly, b: &Poly) -> Option<Poly> {
    // Unrelated denominators would make every numerator as long as all of them together.
    let modest_denominator = |f: &Poly| {
        let denominators = || f.coefficients().iter().map(|c| &c.get::<AlgebraicNumber>().denominator);
        let limit = 1024 + 4 * denominators().map(Integer::bits).max()?;
        Integer::lcm_within(denominators(), limit)
    };
    let (first, second) = (modest_denominator(a)?, modest_denominator(b)?);
    let product = over_integers(a, &first).mul(&Integers, &over_integers(b, &second));
    let common = first * second;
    Some(gather(ring, &product, Layout::new(a.vars(), a.order()), |powers, coefficients| {
        Value::new(field.reduce(dense(powers, coefficients, Integer::ZERO), common.clone()))
    }))
}

fn extension_product(ring: &DynRing, a: &Poly, b: &Poly) -> Option<Poly> {
    /// Above this degree, products of coefficients are dense products that are better left whole.
    const MAX_EXTENSION_DEGREE: usize = 16;
    let general = ring.as_extension().filter(|general| general.degree() <= MAX_EXTENSION_DEGREE)?;
    let base = general.base();
    let [f, g] = [a, b].map(|f| over_base(ring, base, f));
    Some(gather(ring, &f.mul(base, &g), Layout::new(a.vars(), a.order()), |powers, coefficients| {
        ring.from_coordinates(general.from_coefficients(dense(powers, coefficients, base.zero())).0)
    }))
}

/// The exact quotient `a / b` by way of a simpler ring, if there is one.
pub(crate) fn flat_quotient(ring: &DynRing, a: &Poly, b: &Poly) -> Option<Result<Poly>> {
    match ring.kind() {
        Kind::NumberField(field) => {
            let pays = a.term_count() * b.term_count() >= MODULAR_DIVISION_FROM
                && field.residues().next()?.is_split();
            pays.then(|| modular_quotient(ring, field, a, b))
        }
        Kind::Fractions(field) => Some(fraction_quotient(ring, field, a, b)),
        _ => {
            let view = Nested::of(ring, a).filter(|view| view.can_flatten(a) && view.can_flatten(b))?;
            Some(view.flatten(a).div_exact(&view.base, &view.flatten(b)).map(|quotient| view.nest(&quotient)))
        }
    }
}

fn fraction_quotient(ring: &DynRing, field: &Fractions<DynRing>, a: &Poly, b: &Poly) -> Result<Poly> {
    // By Gauss's lemma a primitive divisor leaves no fractions.
    let (base, (a_denominator, a), (b_denominator, b)) =
        (field.base(), clear_fractions(field, a)?, clear_fractions(field, b)?);
    let (content, b) = b.split_content(base)?;
    let scale = field.fraction(&b_denominator, &base.mul(&a_denominator, &content))?;
    Ok(over_fractions(field, a.div_exact(base, &b)?).scaled(ring, &Value::new(scale)))
}

fn modular_quotient(ring: &DynRing, field: &NumberField, a: &Poly, b: &Poly) -> Result<Poly> {
    let job = |fields: &ResidueFields| {
        let images = fields.map(0, a.term_count(), |field| {
            Some(field.image(a)?.div_exact(field.ring(), &field.image(b)?).map(|quotient| vec![quotient]))
        });
        Ok(images.into_iter().collect::<Option<Result<Vec<_>>>>().transpose()?.map(Into::into))
    };
    let mut lifting = NumberFieldLifting::new(field, a.layout(), 0);
    loop {
        lifting.gather(&job)?;
        if let Some(quotient) = lifting.guess().and_then(|mut list| list.pop())
            && quotient.mul(ring, b) == *a
        {
            return Ok(quotient);
        }
    }
}
