//! The result of factoring.

use std::fmt::{self, Display};

use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;
use crate::foundations::sorting::Arrange;
use crate::{Result, Ring};

/// `constant * f1^k1 * f2^k2 * ...` with distinct, normal, sorted factors.
///
/// The constant holds the rest: the unit and, for a polynomial, the content. The multiplicities `K` are `i64`
/// for a fraction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization<E, K = u32> {
    constant: E,
    factors: Vec<(E, K)>,
}

impl<E> Factorization<E> {
    /// Sorts normal `factors` by [`Ring::compare`] and adds up the multiplicities of equal ones.
    pub fn new<R: Ring<Elem = E>>(ring: &R, constant: E, mut factors: Vec<(E, u32)>) -> Self {
        factors.arrange_by(|a, b| ring.compare(&a.0, &b.0));
        factors.dedup_by(|later, earlier| {
            let same = ring.compare(&later.0, &earlier.0).is_eq();
            earlier.1 += if same { later.1 } else { 0 };
            same
        });
        Self { constant, factors }
    }

    /// For factors that are already distinct and in their final order.
    pub(crate) fn from_sorted(constant: E, factors: Vec<(E, u32)>) -> Self {
        Self { constant, factors }
    }

    /// The factorization of a quotient of coprime elements.
    pub(crate) fn divided_by<R: Ring<Elem = E>>(
        self,
        ring: &R,
        divisor: Self,
    ) -> Result<Factorization<E, i64>> {
        let mut quotient = self.signed();
        quotient.constant = ring.div(&quotient.constant, &divisor.constant)?;
        quotient.factors.extend(divisor.factors.into_iter().map(|(f, k)| (f, -i64::from(k))));
        Ok(quotient)
    }

    pub(crate) fn signed(self) -> Factorization<E, i64> {
        Factorization {
            constant: self.constant,
            factors: self.factors.into_iter().map(|(f, k)| (f, k.into())).collect_vec(),
        }
    }

    /// Multiplies the factors of each multiplicity together, and lists them by multiplicity.
    pub(crate) fn grouped_by_multiplicity<R: Ring<Elem = E>>(mut self, ring: &R) -> Self {
        self.factors.arrange_by_key(|factor| factor.1);
        self.factors.dedup_by(|later, earlier| {
            if later.1 == earlier.1 {
                // Among the Gaussian integers a product of normal elements need not be normal.
                let product = ring.mul(&earlier.0, &later.0);
                self.constant =
                    ring.mul(&self.constant, &ring.pow(&ring.unit_part(&product), later.1.into()));
                earlier.0 = ring.normalize(&product);
            }
            later.1 == earlier.1
        });
        self
    }
}

impl<E, K: Copy + Into<i64>> Factorization<E, K> {
    /// What is left beside the factors.
    pub fn constant(&self) -> &E {
        &self.constant
    }

    /// The factors with their multiplicities.
    pub fn factors(&self) -> &[(E, K)] {
        &self.factors
    }

    /// The constant and the factors.
    pub fn into_parts(self) -> (E, Vec<(E, K)>) {
        (self.constant, self.factors)
    }

    /// The same factorization in another representation of the elements.
    pub fn map<T>(self, mut convert: impl FnMut(E) -> T) -> Factorization<T, K> {
        let constant = convert(self.constant);
        Factorization {
            constant,
            factors: self.factors.into_iter().map(|(f, k)| (convert(f), k)).collect_vec(),
        }
    }

    /// The factors whose multiplicity has this sign, with its absolute value.
    fn side(&self, sign: i64) -> impl Iterator<Item = (&E, u64)> {
        let signed = self.factors.iter().map(|(f, k)| (f, Into::<i64>::into(*k)));
        signed.filter(move |(_, k)| k.signum() == sign).map(|(f, k)| (f, k.unsigned_abs()))
    }

    /// The element that was factored.
    pub fn product<R: Ring<Elem = E>>(&self, ring: &R) -> E {
        let [top, bottom] = [1, -1].map(|sign| ring.product(self.side(sign).map(|(f, k)| ring.pow(f, k))));
        let top = ring.mul(&self.constant, &top);
        if ring.is_one(&bottom) { top } else { ring.div(&top, &bottom).or_raise() }
    }

    /// The product as text that reads back as the element: `-2*(x + 1)^2*y`.
    pub fn display<R: Ring<Elem = E>>(&self, ring: &R) -> impl Display {
        fmt::from_fn(move |out| {
            let texts =
                |sign| self.side(sign).map(|(f, k)| power_text(ring.display(f).to_string(), k)).collect_vec();
            write_product(&ring.display(&self.constant).to_string(), &texts(1), &texts(-1), out)
        })
    }
}

fn power_text(base: String, exponent: u64) -> String {
    let base = if base.contains([' ', '-', '*', '/', '^']) { format!("({base})") } else { base };
    if exponent == 1 { base } else { format!("{base}^{exponent}") }
}

fn write_product(
    constant: &str,
    top: &[String],
    bottom: &[String],
    out: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let star = if top.is_empty() { "" } else { "*" };
    match constant {
        _ if top.is_empty() && bottom.is_empty() => out.write_str(constant),
        "1" | "-1" if !top.is_empty() => out.write_str(&constant[..constant.len() - 1]),
        sum if sum.contains(' ') => write!(out, "({sum}){star}"),
        term => write!(out, "{term}{star}"),
    }?;
    out.write_str(&top.join("*"))?;
    match bottom {
        [] => Ok(()),
        [only] => write!(out, "/{only}"),
        _ => write!(out, "/({})", bottom.join("*")),
    }
}
