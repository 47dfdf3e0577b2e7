//! Proves that points solve a system, whatever computation has found them.

use hashbrown::HashMap;

use super::boxes::IntegerParametrization;
use crate::foundations::control;
use crate::foundations::error::OrRaise;
use crate::numbers::real::{Ball, ComplexBall};
use crate::polynomials::univariate::derivative;
use crate::{DensePoly, Integer, Integers, Rational, Ring, SparsePoly, Univariate};

/// The precision of the first attempt at a matrix, at which products fit a word.
const WORD_PRECISION: u64 = 30;

/// Terms with integer coefficients, each with the variables that it has and their exponents.
type Terms = Vec<(Integer, Vec<(usize, u32)>)>;

/// The equations with their denominators cleared.
pub(super) struct Equations {
    pub(super) variables: usize,
    polynomials: Vec<Terms>,
}

impl Equations {
    pub(super) fn new(variables: usize, generators: &[SparsePoly<Rational>]) -> Self {
        let terms = |f: &SparsePoly<Rational>| {
            let powers = f.terms().map(|(exponents, _)| {
                exponents.into_iter().enumerate().filter(|power| power.1 > 0).collect()
            });
            Rational::clear_denominators(f.coefficients()).0.into_iter().zip(powers).collect()
        };
        Self { variables, polynomials: generators.iter().filter(|f| !f.is_zero()).map(terms).collect() }
    }

    pub(super) fn is_square(&self) -> bool {
        self.polynomials.len() == self.variables
    }

    /// Whether the box of radius `2^power` around `centre` is proved to hold exactly one solution of a square system.
    ///
    /// With `Y` near the inverse of the Jacobian, it does if `x - Y f(x)` contracts it into itself (Krawczyk, 1969).
    /// A real centre stands for a real box.
    pub(super) fn has_one_solution(&self, centre: &[ComplexBall], power: i64, precision: u64) -> bool {
        control::checkpoint();
        let is_real = centre.iter().all(ComplexBall::is_real);
        let residuals = self.values(centre, precision);
        [WORD_PRECISION, precision].into_iter().any(|precision| {
            let widen =
                |z: &ComplexBall| z.widened(power, is_real).map(|part| part.clone().rounded(precision));
            let jacobian = self.jacobian(&centre.iter().map(widen).collect::<Vec<_>>(), precision);
            let Some(inverse) = approximate_inverse(&jacobian, precision) else { return false };
            let size = |z: ComplexBall| z.re.magnitude().add(&z.im.magnitude(), WORD_PRECISION);
            inverse.iter().enumerate().all(|(i, row)| {
                let dot = |column: &mut dyn Iterator<Item = &ComplexBall>| {
                    let terms = row.iter().zip(column).filter(|(_, entry)| !entry.is_zero());
                    terms.fold(ComplexBall::default(), |sum, (a, b)| sum.add(&a.mul(b, precision), precision))
                };
                let shift =
                    size(dot(&mut residuals.iter())).mul(&Ball::point(1.into(), -power), WORD_PRECISION);
                let spread = (0..row.len()).map(|j| {
                    size(
                        dot(&mut jacobian.iter().map(|row| &row[j]))
                            .sub(&constant(i64::from(i == j).into()), precision),
                    )
                });
                spread.fold(shift, |sum, term| sum.add(&term, WORD_PRECISION)).magnitude().log2() < -0.01
            })
        })
    }

    fn values(&self, point: &[ComplexBall], precision: u64) -> Vec<ComplexBall> {
        let mut powers = Powers { point, precision, known: HashMap::new() };
        let mut value = |terms: &Terms| {
            let values =
                terms.iter().map(|(c, factors)| powers.term(c.clone(), &mut factors.iter().copied()));
            values.fold(ComplexBall::default(), |sum, term| sum.add(&term, precision))
        };
        self.polynomials.iter().map(&mut value).collect()
    }

    fn jacobian(&self, point: &[ComplexBall], precision: u64) -> Vec<Vec<ComplexBall>> {
        let mut powers = Powers { point, precision, known: HashMap::new() };
        let mut gradient = |terms: &Terms| {
            let mut row = vec![ComplexBall::default(); self.variables];
            for (c, factors) in terms {
                for &(var, exponent) in factors {
                    let mut lowered = factors.iter().map(|&(v, e)| (v, e - u32::from(v == var)));
                    row[var] =
                        row[var].add(&powers.term(c * Integer::from(exponent), &mut lowered), precision);
                }
            }
            row
        };
        self.polynomials.iter().map(&mut gradient).collect()
    }

    /// Whether the parametrization gives a solution at each root, with that root as the value of its form.
    ///
    /// The fractions are substituted exactly, and the numerator must be a multiple of the minimal polynomial.
    pub(super) fn vanish_on(&self, found: &IntegerParametrization) -> bool {
        let ring = Univariate::new(Integers, "T").or_raise();
        let polynomial = |f: &[Integer]| ring.from_coefficients(f.to_vec());
        let content = found.minimal.iter().fold(Integer::ZERO, |content, c| content.gcd(c));
        let minimal = DensePoly(found.minimal.iter().map(|c| c / &content).collect());
        let is_multiple = |f: &DensePoly<Integer>| ring.div(f, &minimal).is_ok();
        let slope = polynomial(&derivative(&Integers, &found.minimal));
        let numerators: Vec<_> = found.numerators[..self.variables].iter().map(|v| polynomial(v)).collect();
        let times_root = ring.mul(&ring.variable(), &slope);
        let form =
            ring.sum(found.form.iter().zip(&numerators).map(|(c, v)| ring.mul(&ring.constant(c.clone()), v)));
        // A variable that equals `T` needs no denominator, which keeps lex bases cheap.
        let is_root: Vec<bool> = numerators.iter().map(|v| is_multiple(&ring.sub(v, &times_root))).collect();
        let vanishes = |terms: &Terms| {
            let mut by_degree = Vec::new();
            for (c, factors) in terms {
                let degree =
                    factors.iter().filter(|(v, _)| !is_root[*v]).map(|&(_, e)| e as usize).sum::<usize>();
                let power = |&(v, e): &(usize, u32)| {
                    ring.pow(&if is_root[v] { ring.variable() } else { numerators[v].clone() }, e.into())
                };
                by_degree.resize(by_degree.len().max(degree + 1), ring.zero());
                ring.add_product(
                    &mut by_degree[degree],
                    &ring.constant(c.clone()),
                    &ring.product(factors.iter().map(power)),
                );
            }
            is_multiple(
                &by_degree.iter().fold(ring.zero(), |sum, part| ring.add(&ring.mul(&sum, &slope), part)),
            )
        };
        is_multiple(&ring.sub(&form, &times_root)) && self.polynomials.iter().all(vanishes)
    }
}

fn constant(n: Integer) -> ComplexBall {
    Ball::from(n).into()
}

struct Powers<'a> {
    point: &'a [ComplexBall],
    precision: u64,
    known: HashMap<(usize, u32), ComplexBall>,
}

impl Powers<'_> {
    fn term(&mut self, coefficient: Integer, factors: &mut dyn Iterator<Item = (usize, u32)>) -> ComplexBall {
        factors.filter(|&(_, exponent)| exponent > 0).fold(
            constant(coefficient),
            |product, (var, exponent)| {
                let power = self
                    .known
                    .entry((var, exponent))
                    .or_insert_with(|| self.point[var].pow(exponent, self.precision));
                product.mul(power, self.precision)
            },
        )
    }
}

/// Exact points near the entries of the inverse, by Gauss and Jordan's elimination.
fn approximate_inverse(matrix: &[Vec<ComplexBall>], precision: u64) -> Option<Vec<Vec<ComplexBall>>> {
    let size = matrix.len();
    let extend = |(i, row): (usize, &Vec<ComplexBall>)| {
        row.iter()
            .map(|z| z.map(Ball::middle))
            .chain((0..size).map(|j| constant(i64::from(i == j).into())))
            .collect()
    };
    let mut rows: Vec<Vec<ComplexBall>> = matrix.iter().enumerate().map(extend).collect();
    let mut scales: Vec<f64> =
        matrix.iter().map(|row| row.iter().map(ComplexBall::log2).fold(f64::MIN, f64::max)).collect();
    for k in 0..size {
        let best = (k..size)
            .max_by(|&a, &b| (rows[a][k].log2() - scales[a]).total_cmp(&(rows[b][k].log2() - scales[b])))?;
        rows.swap(k, best);
        scales.swap(k, best);
        let inverse = constant(Integer::ONE).div(&rows[k][k], precision)?;
        let pivot: Vec<_> = rows[k].iter().map(|z| z.mul(&inverse, precision).map(Ball::middle)).collect();
        for row in &mut rows {
            let factor = row[k].clone();
            for (entry, z) in
                row.iter_mut().zip(&pivot).skip(k + 1).filter(|(_, z)| !z.is_zero() && !factor.is_zero())
            {
                *entry = entry.sub(&factor.mul(z, precision), precision).map(Ball::middle);
            }
        }
        rows[k] = pivot;
    }
    Some(rows.into_iter().map(|mut row| row.split_off(size)).collect())
}
