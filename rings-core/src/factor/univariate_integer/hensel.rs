//! Quadratic Hensel lifting of a factorization, down a binary tree of its factors (von zur Gathen and Gerhard,
//! "Modern Computer Algebra", 15.5). It costs `O(M(n k) log r)` for `r` factors of degree `n` in all and `k` bits.
//!
//! Corrections are computed at half the precision, and the Bézout cofactors are lifted only when a further step
//! needs them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Poly;
use crate::control::checkpoint;
use crate::error::{OrRaise, catch};
use crate::limits::ensure_size;
use crate::univariate::{PolyModulus, add, monic, mul, sub, trimmed, xgcd};
use crate::{DensePoly, Error, Integer, Integers, Result, Ring, Univariate, Variables, Zp64, ZpBig};

/// Two nodes `g` and `h`, and the `s` and `t` with `s g + t h = 1`.
struct Pair {
    nodes: [usize; 2],
    cofactors: [Poly; 2],
}

/// Monic factors of `f / lc(f)` modulo a power of a prime, with coefficients from 0 up.
pub(super) struct Lifting<'a> {
    f: &'a [Integer],
    prime: Integer,
    /// The factors, and then the product of each pair.
    nodes: Vec<Poly>,
    pairs: Vec<Pair>,
    exponent: u64,
    cofactor_exponent: u64,
    modulus: Integer,
}

impl<'a> Lifting<'a> {
    /// Starts from at least one monic factor; raises an error unless they are coprime.
    pub(super) fn new(f: &'a [Integer], field: Zp64, mut nodes: Vec<Vec<u64>>) -> Self {
        let widen = |g: Vec<u64>| g.into_iter().map(Integer::from).collect::<Poly>();
        let mut by_degree: BinaryHeap<_> =
            nodes.iter().enumerate().map(|(k, g)| Reverse((g.len(), k))).collect();
        let mut pairs = Vec::new();
        while let (Some(Reverse((_, left))), Some(Reverse((_, right)))) = (by_degree.pop(), by_degree.pop()) {
            let [gcd, s, t] = xgcd(&field, &nodes[left], &nodes[right]).or_raise();
            if gcd.len() != 1 {
                crate::error::raise(Error::InvalidArgument(format!(
                    "the factors are not coprime in {field}"
                )));
            }
            pairs.push(Pair { nodes: [left, right], cofactors: [s, t].map(widen) });
            let product = mul(&field, &nodes[left], &nodes[right]);
            by_degree.push(Reverse((product.len(), nodes.len())));
            nodes.push(product);
        }
        let (prime, nodes) = (field.characteristic(), nodes.into_iter().map(widen).collect());
        Self { f, modulus: prime.clone(), prime, nodes, pairs, exponent: 1, cofactor_exponent: 1 }
    }

    pub(super) fn factors(&self) -> &[Poly] {
        &self.nodes[..=self.pairs.len()]
    }

    pub(super) fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// Lifts until the modulus exceeds `2^bits`.
    pub(super) fn lift_to_bits(&mut self, bits: u64) {
        self.lift_to((bits as f64 / self.prime.log2() + 1.001) as u64);
    }

    fn lift_to(&mut self, exponent: u64) {
        if exponent <= self.exponent {
            return;
        }
        self.lift_to(exponent.div_ceil(2));
        while self.cofactor_exponent < exponent - self.exponent {
            self.lift_cofactors(self.exponent.min(2 * self.cofactor_exponent));
        }
        let step = Step { known: self.modulus.clone(), gained: self.prime.pow(exponent - self.exponent) };
        (self.exponent, self.modulus) = (exponent, &step.known * &step.gained);
        let (count, inverse) =
            (self.pairs.len() + 1, self.f[self.f.len() - 1].inverse_mod(&self.modulus).or_raise());
        self.nodes[2 * count - 2] = self.f.iter().map(|c| (c * &inverse).rem_euclid(&self.modulus)).collect();
        for (index, Pair { nodes, cofactors }) in self.pairs.iter().enumerate().rev() {
            let [g, h] = nodes.map(|node| &self.nodes[node]);
            let error = sub(&Integers, &self.nodes[count + index], &mul(&Integers, g, h));
            for (node, digits) in nodes.iter().zip(step.solve([g, h], cofactors, error)) {
                step.append(&mut self.nodes[*node], &digits);
            }
        }
    }

    fn lift_cofactors(&mut self, exponent: u64) {
        let [known, gained] =
            [self.cofactor_exponent, exponent - self.cofactor_exponent].map(|k| self.prime.pow(k));
        let step = Step { known, gained };
        self.cofactor_exponent = exponent;
        for Pair { nodes, cofactors } in &mut self.pairs {
            let [g, h] = nodes.map(|node| &self.nodes[node]);
            let sum = add(&Integers, &mul(&Integers, &cofactors[0], g), &mul(&Integers, &cofactors[1], h));
            let digits = step.solve([g, h], cofactors, sub(&Integers, &[Integer::ONE], &sum));
            cofactors
                .iter_mut()
                .rev()
                .zip(digits)
                .for_each(|(cofactor, digits)| step.append(cofactor, &digits));
        }
    }
}

/// From the modulus `known` to `known * gained`, where `gained` divides `known`.
struct Step {
    known: Integer,
    gained: Integer,
}

impl Step {
    /// The `[u, v]` of least degrees with `u h + v g = error / known` modulo `gained`.
    fn solve(&self, factors: [&Poly; 2], cofactors: &[Poly; 2], mut error: Poly) -> [Poly; 2] {
        checkpoint();
        error.iter_mut().for_each(|c| *c /= &self.known);
        match self.gained.to_u64() {
            Some(word) => solve_in(&Zp64::unchecked(word, false), factors, cofactors, &error),
            None => solve_in(&ZpBig::unchecked(self.gained.clone(), false), factors, cofactors, &error),
        }
    }

    fn append(&self, f: &mut Poly, digits: &[Integer]) {
        f.resize(f.len().max(digits.len()), Integer::ZERO);
        f.iter_mut().zip(digits).for_each(|(c, digit)| c.add_product(digit, &self.known));
    }
}

fn solve_in<R: Ring<Elem: Into<Integer>>>(
    ring: &R,
    [g, h]: [&Poly; 2],
    [s, t]: &[Poly; 2],
    error: &[Integer],
) -> [Poly; 2] {
    let image = |f: &[Integer]| trimmed(ring, f.iter().map(|c| ring.from_integer(c)).collect());
    let error = image(error);
    [(g, t), (h, s)].map(|(factor, cofactor)| {
        let modulus = PolyModulus::new(ring, &image(factor)).or_raise();
        modulus.mul(&modulus.reduce(&error), &image(cofactor)).into_iter().map(Into::into).collect()
    })
}

impl<V: Variables> Univariate<Integers, V> {
    /// Lifts a factorization of `f` over `field`, of `p` elements, to one modulo `p^exponent`.
    ///
    /// The `factors` must be coprime and not constant, and their product `f` up to a unit; `p` must not divide the
    /// leading coefficient of `f`. The lifts are monic, in the same order, with coefficients in `0..p^exponent`.
    ///
    /// ```
    /// use rings_core::{Integers, Ring, Univariate, Zp64};
    ///
    /// let (ring, field) = (Univariate::new(Integers, "x")?, Zp64::new(7)?);
    /// let f = ring.from_coefficients(vec![(-2).into(), 0.into(), 1.into()]);
    /// let images = Univariate::new(field, "x")?;
    /// let factors = [3, 4].map(|c| images.from_coefficients(vec![c, 1]));
    /// let lifts = ring.hensel_lift(&f, &field, &factors, 3)?;
    /// assert_eq!(ring.display(&lifts[0]).to_string(), "x + 108");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn hensel_lift(
        &self,
        f: &DensePoly<Integer>,
        field: &Zp64,
        factors: &[DensePoly<u64>],
        exponent: u64,
    ) -> Result<Vec<DensePoly<Integer>>> {
        checked_lift(&f.0, *field, factors, exponent)
    }
}

fn checked_lift(
    f: &[Integer],
    field: Zp64,
    factors: &[DensePoly<u64>],
    exponent: u64,
) -> Result<Vec<DensePoly<Integer>>> {
    let require = |holds: bool, what: &str| {
        if holds {
            Ok(())
        } else {
            Err(Error::InvalidArgument(format!("Hensel lifting from {field} needs {what}")))
        }
    };
    require(exponent > 0, "a positive exponent")?;
    require(
        !factors.is_empty() && factors.iter().all(|g| g.0.len() > 1),
        "factors, and none that is constant",
    )?;
    require(factors.iter().flat_map(|g| &g.0).all(|&c| c < field.modulus()), "factors over that field")?;
    let image: Vec<u64> = f.iter().map(|c| field.from_integer(c)).collect();
    require(
        image.last().is_some_and(|&lead| lead != 0),
        "a leading coefficient that the prime does not divide",
    )?;
    ensure_size(
        "the lifted factors",
        f.len() as f64 * exponent as f64 * field.characteristic().log2() / 8.0,
    )?;
    let factors = factors.iter().map(|g| monic(&field, g.0.clone())).collect::<Result<_>>()?;
    let mut lifting = catch(|| Lifting::new(f, field, factors))?;
    let product = lifting.nodes[lifting.nodes.len() - 1].iter().map(Integer::low_word);
    require(product.eq(monic(&field, image)?), "factors whose product is the polynomial")?;
    catch(|| lifting.lift_to(exponent))?;
    Ok(lifting.factors().iter().cloned().map(DensePoly).collect())
}
