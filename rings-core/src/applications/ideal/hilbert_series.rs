//! The Hilbert series of a quotient ring, and its Hilbert polynomial.

use std::fmt;

use crate::algorithms::groebner::Numerator;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::numbers::ring::sum_writer::SumWriter;
use crate::{Integer, Integers, Rational, Rationals, Result, Ring};

/// The series `numerator(T) / (1 - T)^pole_order` in lowest terms. Its coefficient of `T^k` is the dimension of
/// the quotient ring's part of degree `k`.
///
/// ```
/// use rings_core::{Ideal, Multivariate, Rationals, text};
///
/// let ring = Multivariate::new(Rationals, ["x", "y", "z"])?;
/// let cubic = Ideal::new(ring.clone(), [text::parse(&ring, "x^3 + y^3 + z^3")?])?;
/// assert_eq!(cubic.hilbert_series()?.polynomial(), [0.into(), 3.into()]);
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HilbertSeries {
    numerator: Vec<Integer>,
    pole_order: usize,
    /// The numerator's first `pole_order` coefficients in powers of `1 - T`.
    principal_part: Vec<Integer>,
}

impl HilbertSeries {
    pub(super) fn new(unreduced: &Numerator, variables: usize) -> Result<Self> {
        let codimension =
            unreduced.codimension_and_degree().map_or(variables, |(codimension, _)| codimension);
        let length = unreduced.terms.last_key_value().map_or(0, |(degree, _)| degree + 1);
        ensure_size("the Hilbert series", 64.0 * length as f64)?;
        let mut numerator = vec![Integer::ZERO; length as usize];
        unreduced.terms.iter().for_each(|(&degree, c)| numerator[degree as usize] = c.clone());
        for _ in 0..codimension {
            control::checkpoint();
            (1..numerator.len()).for_each(|k| numerator[k] = &numerator[k] + &numerator[k - 1]);
            numerator.pop();
        }
        let principal_part = unreduced.expansion_at_one().take(variables).skip(codimension).collect_vec();
        Ok(Self { numerator, pole_order: variables - codimension, principal_part })
    }

    /// The coefficients of the numerator, constant first. The unit ideal has none.
    pub fn numerator(&self) -> &[Integer] {
        &self.numerator
    }

    /// The power of `1 - T` in the denominator: the dimension of the ideal.
    pub fn pole_order(&self) -> usize {
        self.pole_order
    }

    /// The Hilbert function: the coefficient of `T^degree`.
    pub fn coefficient(&self, degree: u32) -> Integer {
        let degree = degree as usize;
        if self.pole_order == 0 {
            return self.numerator.get(degree).cloned().unwrap_or_default();
        }
        let monomials = |degree: usize| {
            (1..self.pole_order)
                .fold(Integer::ONE, |count, k| count * Integer::from(degree + k) / Integer::from(k))
        };
        Integers.sum(self.numerator.iter().zip((0..=degree).rev()).map(|(c, rest)| c * monomials(rest)))
    }

    /// The coefficients, constant first, of the Hilbert polynomial, which the Hilbert function equals from some
    /// degree on. In dimension zero there are none.
    pub fn polynomial(&self) -> Vec<Rational> {
        let mut sum = vec![Rationals.zero(); self.pole_order];
        // `1 / (1 - T)^j` has the coefficients `binomial(k + j - 1, j - 1)`, a polynomial in `k`.
        let mut binomial = vec![Rationals.one()];
        for (weight, j) in self.principal_part.iter().rev().zip(1i64..) {
            Rationals.add_scaled(&mut sum[..binomial.len()], &weight.clone().into(), &binomial);
            binomial = Rationals.convolve(&binomial, &[Rationals.one(), Rational::new(1, j).or_raise()]);
        }
        sum
    }
}

/// As an expression in `T`, such as `(2*T + 1)/(1 - T)^2`.
impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (names, mut text) = (["T".to_string()], String::new());
        let mut sum = SumWriter::new(&mut text);
        for (power, c) in self.numerator.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            sum.term(&Integers, c, &names, &[power as u32])?;
        }
        sum.finish()?;
        if self.pole_order > 0 && self.numerator.len() > 1 {
            text = format!("({text})");
        }
        match self.pole_order {
            0 => f.write_str(&text),
            1 => write!(f, "{text}/(1 - T)"),
            order => write!(f, "{text}/(1 - T)^{order}"),
        }
    }
}
