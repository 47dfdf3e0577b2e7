//! Large products and exact quotients for each engine: its costs, its cells, and the choice of method.

use super::chunked::{self, Costs, Method, NewSums, Stop, generic_sums, integer_sums, residue_sums};
use super::division::{QuotientBox, div_exact_by_heap};
use super::layout::{SlotRanges, add_ranges};
use super::multiplication::mul_by_heap;
use super::simplex::{self, SimplexShape};
use super::{SparsePoly, kronecker};
use crate::dynamic::Kind;
use crate::foundations::error::OrRaise;
use crate::numbers::images::{PRIME_BITS, primes_for};
use crate::polynomials::extension::WordGalois;
use crate::polynomials::extension::flatten::{flat_product, flat_quotient};
use crate::polynomials::univariate;
use crate::{
    DynRing, Error, Integer, Integers, MonomialOrder, Rational, Rationals, Result, Ring, Value, Zp64,
};

type Poly<R> = SparsePoly<<R as Ring>::Elem>;

/// The operands share a layout that holds the product, and have two terms or more.
pub(super) trait ProductEngine: Ring {
    fn multiply(&self, a: &Poly<Self>, b: &Poly<Self>) -> Poly<Self>;

    /// The ring is a domain.
    fn divide(&self, a: &Poly<Self>, b: &Poly<Self>, bounds: &QuotientBox) -> Result<Poly<Self>>;
}

/// A dense quotient with its check takes about this many dense products.
const DENSE_DIVISION: f64 = 3.0;

// Nanoseconds for one product of coefficients, as in `chunked::plan`.
/// Added to a cell of one word, and of two.
const IN_WORD: f64 = 0.45;
const IN_DOUBLE_WORD: f64 = 0.65;
/// By the ring's own methods.
const RESIDUE_PRODUCT: f64 = 2.0;
const SMALL_INTEGER_PRODUCT: f64 = 3.0;
const GALOIS_PRODUCT: f64 = 5.0;
/// What a product of long integers adds to its digit products, mostly for memory.
const LONG_INTEGER_OVERHEAD: f64 = 40.0;
/// Values chosen at run time allocate, and are taken to cost this much whatever they hold.
const VALUE_PRODUCT: f64 = 200.0;

/// The bits that one transform prime carries, for residues and for integers, whose signs and carries take room.
const RESIDUE_BITS_PER_PRIME: f64 = 50.0;
const INTEGER_BITS_PER_PRIME: f64 = 40.0;
/// A box in lex order must be this much smaller to repay sorting the operands and the product.
const REORDERING: f64 = 1.5;

/// Nanoseconds for each cell and prime: conversions in and out, and the levels of three transforms.
fn by_transform(cells: f64) -> f64 {
    const CONVERSIONS: f64 = 3.0;
    const LEVEL: f64 = 0.4;
    CONVERSIONS + LEVEL * cells.log2()
}

/// Products for each cell.
fn by_karatsuba(cells: f64) -> f64 {
    cells.powf(3f64.log2() - 1.0)
}

/// Nanoseconds below which a simplex is not worth a look.
const SIMPLEX_FROM: f64 = 5e4;

/// Evaluation and interpolation on a simplex, if that is to cost less than the nanoseconds given.
type Rival<'a, T> = &'a dyn Fn(f64) -> Option<T>;

/// The simplex of a product or of a dividend, if work modulo this many primes costs less than `budget`.
fn simplex_within<C>(
    a: &SparsePoly<C>,
    b: &SparsePoly<C>,
    divides: bool,
    primes: usize,
    budget: f64,
) -> Option<SimplexShape> {
    if budget < SIMPLEX_FROM || a.vars() < 2 {
        return None;
    }
    let (d, e) = (a.degree()?, b.degree()?);
    let degree = if divides { (d >= e).then_some(d)? } else { d + e };
    // The variables of `b` alone give a lower bound, which spares sparse input a pass over a long dividend.
    if SimplexShape::new(b, b, degree).points() * f64::from(degree) > budget {
        return None;
    }
    Some(SimplexShape::new(a, b, degree)).filter(|shape| shape.cost(primes as f64) < budget)
}

fn multiply<R: Ring>(
    ring: &R,
    a: &Poly<R>,
    b: &Poly<R>,
    costs: &Costs,
    rival: Rival<Result<Poly<R>>>,
    new_sums: NewSums<R::Elem>,
) -> Poly<R> {
    let ranges = [a, b].map(|f| f.layout.slot_ranges(f.words()));
    let result = add_ranges(&ranges[0], &ranges[1]);
    let cells =
        |ranges: &SlotRanges| ranges.iter().map(|(low, high)| f64::from(high - low) + 1.0).product::<f64>();
    // The box of the exponents can be much smaller than that of a graded order's slots.
    let lex_cells = if a.layout.is_graded() && a.vars() > 1 && a.term_count() >= 200 {
        let [a, b] =
            [a, b].map(|f| f.exponent_ranges()).map(|(lows, highs)| lows.into_iter().zip(highs).collect());
        REORDERING * cells(&add_ranges(&a, &b))
    } else {
        f64::INFINITY
    };
    let (cost, method) = chunked::plan_product(a, b, &result, cells(&result).min(lex_cells), costs);
    if let Some(product) = rival(cost) {
        return product.or_raise();
    }
    match method {
        Method::Heap => mul_by_heap(ring, a, b),
        Method::Chunked(plan) => chunked::multiply(a, b, ranges, plan, new_sums),
        Method::Kronecker if cells(&result) <= lex_cells => kronecker::multiply(ring, a, b, &ranges),
        Method::Kronecker => {
            let [f, g] = [a, b].map(|f| f.reordered(ring, MonomialOrder::Lex));
            f.mul(ring, &g).reordered(ring, a.order())
        }
    }
}

/// For cells that every coefficient fits.
fn divide<R: Ring>(
    ring: &R,
    a: &Poly<R>,
    b: &Poly<R>,
    bounds: &QuotientBox,
    costs: &Costs,
    rival: Rival<Result<Poly<R>>>,
    new_sums: NewSums<R::Elem>,
) -> Result<Poly<R>> {
    let dense_division = if ring.is_field() { DENSE_DIVISION } else { f64::INFINITY };
    let (cost, method) = chunked::plan_quotient(a, b, bounds, dense_division, costs);
    if let Some(quotient) = rival(cost) {
        return quotient;
    }
    match method {
        Method::Heap => div_exact_by_heap(ring, a, b, bounds),
        Method::Kronecker => kronecker::divide(ring, a, b, bounds, |f, g| univariate::div_exact(ring, f, g)),
        Method::Chunked(plan) => {
            chunked::divide(ring, a, b, bounds, plan, new_sums).map_err(|stop| match stop {
                Stop::Failed(error) => error,
                Stop::Outgrown(_) => unreachable!("these cells hold any coefficient"),
            })
        }
    }
}

fn residue_costs(ring: &Zp64) -> Costs {
    let bits = f64::from(ring.modulus().ilog2() + 1);
    let (product, cell_bytes) = if bits <= 26.0 { (IN_WORD, 8.0) } else { (IN_DOUBLE_WORD, 16.0) };
    // A sum is taken to have 2^16 products.
    let width = ((2.0 * bits + 16.0) / RESIDUE_BITS_PER_PRIME).ceil();
    Costs { product, plain_product: RESIDUE_PRODUCT, convolution: by_transform, width, cell_bytes }
}

fn residues_on_simplex(
    field: &Zp64,
    a: &Poly<Zp64>,
    b: &Poly<Zp64>,
    divides: bool,
    budget: f64,
) -> Option<Result<Poly<Zp64>>> {
    let slowdown = if field.modulus().ilog2() < PRIME_BITS { 1 } else { 3 };
    let shape = simplex_within(a, b, divides, slowdown, budget)?;
    // The nodes must be distinct, and a divisor unlikely to vanish at any point.
    let least = if divides { 4.0 * shape.points() } else { shape.degree().into() };
    (field.is_field() && field.modulus() as f64 > least)
        .then(|| simplex::modulo_prime(field, &shape, [a, b], divides))?
}

impl ProductEngine for Zp64 {
    fn multiply(&self, a: &Poly<Self>, b: &Poly<Self>) -> Poly<Self> {
        let count = a.term_count().min(b.term_count());
        multiply(
            self,
            a,
            b,
            &residue_costs(self),
            &|budget| residues_on_simplex(self, a, b, false, budget),
            &|| residue_sums(*self.arithmetic(), b.coefficients(), count),
        )
    }

    fn divide(&self, a: &Poly<Self>, b: &Poly<Self>, bounds: &QuotientBox) -> Result<Poly<Self>> {
        let new_sums = || residue_sums(*self.arithmetic(), b.coefficients(), b.term_count());
        divide(
            self,
            a,
            b,
            bounds,
            &residue_costs(self),
            &|budget| residues_on_simplex(self, a, b, true, budget),
            &new_sums,
        )
    }
}

fn height(coefficients: &[Integer]) -> u64 {
    coefficients.iter().map(Integer::bits).max().unwrap_or(0)
}

fn integer_costs(left_bits: u64, right_bits: u64) -> Costs {
    // A sum is taken to have 2^12 products, and a digit in a table has 55 bits.
    let bits = (left_bits + right_bits) as f64 + 12.0;
    let digits = |bits: u64| (bits as f64 / 55.0).ceil().max(1.0);
    let (product, cell_bytes) = match left_bits.max(right_bits) {
        _ if bits <= 63.0 => (IN_WORD, 8.0),
        ..=63 if bits <= 127.0 => (IN_DOUBLE_WORD, 16.0),
        _ => (digits(left_bits) * digits(right_bits), 16.0 * (digits(left_bits) + digits(right_bits) - 1.0)),
    };
    let plain_product = if bits <= 75.0 { SMALL_INTEGER_PRODUCT } else { LONG_INTEGER_OVERHEAD + product };
    Costs {
        product,
        plain_product,
        convolution: by_transform,
        width: 1.0 + bits / INTEGER_BITS_PER_PRIME,
        cell_bytes,
    }
}

/// A bound on the bits of a product's coefficients, with one more for the sign.
fn product_bits(left_bits: u64, right_bits: u64, count: usize) -> u64 {
    left_bits + right_bits + u64::from(count.next_power_of_two().ilog2()) + 1
}

fn integers_on_simplex(
    a: &Poly<Integers>,
    b: &Poly<Integers>,
    divides: bool,
    bits: u64,
    budget: f64,
) -> Option<Result<Poly<Integers>>> {
    let shape = simplex_within(a, b, divides, primes_for(bits), budget)?;
    simplex::over_integers(&shape, [a, b], divides, bits)
}

impl ProductEngine for Integers {
    fn multiply(&self, a: &Poly<Self>, b: &Poly<Self>) -> Poly<Self> {
        let (left, right) = (height(a.coefficients()), height(b.coefficients()));
        let count = a.term_count().min(b.term_count());
        let rival = |budget| integers_on_simplex(a, b, false, product_bits(left, right, count), budget);
        multiply(self, a, b, &integer_costs(left, right), &rival, &|| {
            integer_sums(left, b.coefficients(), count)
        })
    }

    fn divide(&self, a: &Poly<Self>, b: &Poly<Self>, bounds: &QuotientBox) -> Result<Poly<Self>> {
        // The quotient's height is a guess, raised when a coefficient passes it.
        let (divisor_bits, count) = (height(b.coefficients()), b.term_count());
        let mut bits = height(a.coefficients()).saturating_sub(divisor_bits) + 2;
        loop {
            let (cost, method) = chunked::plan_quotient(
                a,
                b,
                bounds,
                2.0 * DENSE_DIVISION,
                &integer_costs(bits, divisor_bits),
            );
            let room = product_bits(bits, divisor_bits, count);
            if let Some(quotient) = integers_on_simplex(a, b, true, room, cost).transpose()? {
                // An identity modulo the primes holds over Z if both sides are small enough.
                let needed = product_bits(height(quotient.coefficients()), divisor_bits, count);
                if primes_for(needed) <= primes_for(room) {
                    return Ok(quotient);
                }
            }
            let plan = match method {
                Method::Heap => return div_exact_by_heap(self, a, b, bounds),
                Method::Kronecker => {
                    return kronecker::divide(self, a, b, bounds, |f, g| {
                        crate::dynamic::upward::divide_over_integers(f, g).ok_or(Error::InexactDivision)
                    });
                }
                Method::Chunked(plan) => plan,
            };
            match chunked::divide(self, a, b, bounds, plan, &|| integer_sums(bits, b.coefficients(), count)) {
                Ok(quotient) => return Ok(quotient),
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::Outgrown(coefficients)) => bits = height(&coefficients) * 3 / 2,
            }
        }
    }
}

/// The costs of a ring whose product takes about `nanoseconds`.
fn plain_costs(nanoseconds: f64, convolution: fn(f64) -> f64, width: f64) -> Costs {
    Costs { product: nanoseconds, plain_product: nanoseconds, convolution, width, cell_bytes: 32.0 }
}

impl SparsePoly<Rational> {
    /// The least common denominator `d`, and `d` times the polynomial.
    pub(crate) fn clear_denominators(&self) -> (Integer, SparsePoly<Integer>) {
        let common = Integer::lcm_of(self.coefficients.iter().map(Rational::denominator));
        let cleared = self.times_denominator(&common);
        (common, cleared)
    }

    fn times_denominator(&self, common: &Integer) -> SparsePoly<Integer> {
        self.map(&Integers, |c| {
            if common.is_one() { c.numerator().clone() } else { c.numerator() * (common / c.denominator()) }
        })
    }

    /// As `clear_denominators`, unless the denominators are so unrelated that clearing them would swell the terms.
    fn cheaply_cleared(&self) -> Option<(Integer, SparsePoly<Integer>)> {
        let largest =
            self.coefficients.iter().map(|c| c.numerator().bits() + c.denominator().bits()).max()?;
        let common =
            Integer::lcm_within(self.coefficients.iter().map(Rational::denominator), 1000 + 16 * largest)?;
        let cleared = self.times_denominator(&common);
        Some((common, cleared))
    }
}

impl SparsePoly<Integer> {
    /// The polynomial over Q, times a non-zero `factor`.
    pub(crate) fn times_rational(self, factor: &Rational) -> SparsePoly<Rational> {
        self.map_nonzero(
            |c| if Rationals.is_one(factor) { c.into() } else { Rationals.mul(&c.into(), factor) },
        )
    }
}

impl ProductEngine for Rationals {
    fn multiply(&self, a: &Poly<Self>, b: &Poly<Self>) -> Poly<Self> {
        match a.cheaply_cleared().zip(b.cheaply_cleared()) {
            Some(((d, f), (e, g))) => {
                Integers.multiply(&f, &g).times_rational(&Rational::from_coprime(Integer::ONE, d * e))
            }
            None => mul_by_heap(self, a, b),
        }
    }

    fn divide(&self, a: &Poly<Self>, b: &Poly<Self>, bounds: &QuotientBox) -> Result<Poly<Self>> {
        let Some(((d, f), (e, g))) = a.cheaply_cleared().zip(b.cheaply_cleared()) else {
            return div_exact_by_heap(self, a, b, bounds);
        };
        // By Gauss's lemma a primitive divisor leaves an integral quotient.
        let (content, primitive) = g.split_content(&Integers)?;
        Ok(Integers.divide(&f, &primitive, bounds)?.times_rational(&Rational::new(e, d * content)?))
    }
}

fn galois_costs(field: &WordGalois) -> Costs {
    Costs { cell_bytes: 8.0, ..plain_costs(GALOIS_PRODUCT, by_transform, 2.0 * field.degree() as f64) }
}

impl ProductEngine for WordGalois {
    fn multiply(&self, a: &Poly<Self>, b: &Poly<Self>) -> Poly<Self> {
        multiply(self, a, b, &galois_costs(self), &|_| None, &|| generic_sums(self, b.coefficients()))
    }

    fn divide(&self, a: &Poly<Self>, b: &Poly<Self>, bounds: &QuotientBox) -> Result<Poly<Self>> {
        divide(self, a, b, bounds, &galois_costs(self), &|_| None, &|| generic_sums(self, b.coefficients()))
    }
}

impl ProductEngine for DynRing {
    fn multiply(&self, a: &Poly<Self>, b: &Poly<Self>) -> Poly<Self> {
        if let Kind::Big(_) = self.kind() {
            let [a, b] = [a, b].map(|f| f.map(&Integers, |c| c.get::<Integer>().clone()));
            return Integers.multiply(&a, &b).map(self, |c| self.from_integer(c));
        }
        if let Some(product) = flat_product(self, a, b) {
            return product;
        }
        multiply(
            self,
            a,
            b,
            &plain_costs(VALUE_PRODUCT, by_karatsuba, 2.0 * VALUE_PRODUCT),
            &|_| None,
            &|| generic_sums(self, b.coefficients()),
        )
    }

    fn divide(&self, a: &Poly<Self>, b: &Poly<Self>, bounds: &QuotientBox) -> Result<SparsePoly<Value>> {
        if let Some(quotient) = flat_quotient(self, a, b) {
            return quotient;
        }
        let costs = match self.kind() {
            Kind::Big(ring) => {
                /// Reducing a coefficient costs as much as this many primes.
                const REDUCTION: f64 = 10.0;
                let primes = 2.0 * ring.modulus().bits() as f64 / INTEGER_BITS_PER_PRIME;
                plain_costs(VALUE_PRODUCT, by_transform, REDUCTION + primes)
            }
            _ => plain_costs(VALUE_PRODUCT, by_karatsuba, 2.0 * VALUE_PRODUCT),
        };
        divide(self, a, b, bounds, &costs, &|_| None, &|| generic_sums(self, b.coefficients()))
    }
}
