//! Rational reconstruction: the small fraction with a given residue, at the cost of half a gcd.
//!
//! The plain form is Wang's (1981). The error-tolerant form takes the shortest vector of the same lattice (Böhm,
//! Decker, Fieker and Pfister, "The use of bad primes in rational reconstruction", 2015).

use super::euclid::Euclid;
use super::{Integer, Rational};

/// The rows `[n, d]` with `n = d * residue` on both sides of `|n| = bound`, the one within it first.
fn rows_around(residue: &Integer, modulus: &Integer, bound: &Integer) -> [[Integer; 2]; 2] {
    let mut euclid = Euclid::new([modulus.clone(), residue.rem_euclid(modulus)], &[1]);
    let within = euclid.run_until(bound);
    [within, 1 - within].map(|j| {
        let (n, d) = (std::mem::take(&mut euclid.values[j]), std::mem::take(&mut euclid.cofactors[0][j]));
        [if j == 0 { -n } else { n }, d]
    })
}

/// The largest `b` with `2 b^2 < modulus`.
fn balanced_bound(modulus: &Integer) -> Integer {
    ((modulus - 1) >> 1).floor_root(2)
}

impl Rational {
    /// The fraction `n/d` with `n = d * residue` modulo `modulus`, and `|n|` and `d` below `sqrt(modulus / 2)`.
    /// There is at most one; and none if the modulus is not positive.
    ///
    /// ```
    /// use rings_core::Rational;
    ///
    /// assert_eq!(Rational::reconstruct(&33.into(), &101.into()), Rational::new(-2, 3).ok());
    /// ```
    pub fn reconstruct(residue: &Integer, modulus: &Integer) -> Option<Self> {
        let bound = modulus.is_positive().then(|| balanced_bound(modulus))?;
        Self::reconstruct_bounded(residue, modulus, &bound, &bound)
    }

    /// A fraction `n/d` with `n = d * residue` modulo `modulus`, `|n| <= max_numerator` and
    /// `d <= max_denominator`. If `2 * max_numerator * max_denominator < modulus` there is at most one, and it
    /// is found.
    pub fn reconstruct_bounded(
        residue: &Integer,
        modulus: &Integer,
        max_numerator: &Integer,
        max_denominator: &Integer,
    ) -> Option<Self> {
        if !modulus.is_positive() || max_numerator.is_negative() {
            return None;
        }
        let [[n, d], _] = rows_around(residue, modulus, max_numerator);
        (d <= *max_denominator && n.gcd(&d).is_one()).then(|| Self::from_coprime(n, d))
    }

    /// Like [`reconstruct`](Self::reconstruct), for a residue that may be wrong modulo some divisor `e` of the
    /// modulus. It finds `n/d` if `(n^2 + d^2) * e^2 < modulus`.
    pub fn reconstruct_tolerant(residue: &Integer, modulus: &Integer) -> Option<Self> {
        let bound = modulus.is_positive().then(|| modulus.floor_root(2))?;
        let inner = |u: &[Integer; 2], v: &[Integer; 2]| Integer::sum_of_products(u.iter().zip(v));
        let [mut short, mut long] = rows_around(residue, modulus, &bound);
        // Lagrange's reduction, of a basis that is nearly reduced.
        loop {
            let norm = inner(&short, &short);
            let multiple = (inner(&short, &long) * 2 + &norm).div_euclid(&(&norm * 2));
            long.iter_mut().zip(&short).for_each(|(x, y)| x.sub_product(&multiple, y));
            if inner(&long, &long) >= norm {
                let [n, d] = short;
                return Self::new(n, d).ok().filter(|_| norm < *modulus);
            }
            std::mem::swap(&mut short, &mut long);
        }
    }
}

/// Reconstructs many fractions modulo one number. One whose denominator divides the lcm of those before it
/// costs a single modular product.
pub(crate) struct RationalReconstructor {
    modulus: Integer,
    bound: Integer,
    denominator: Integer,
}

impl RationalReconstructor {
    /// Accepts fractions with `margin` bits to spare: a random residue passes with probability about `2^-margin`.
    pub(crate) fn new(modulus: &Integer, margin: u64) -> Self {
        Self {
            modulus: modulus.clone(),
            bound: balanced_bound(modulus) >> (margin / 2),
            denominator: Integer::ONE,
        }
    }

    pub(crate) fn reconstruct(&mut self, residue: &Integer) -> Option<Rational> {
        let numerator = (residue * &self.denominator).rem_symmetric(&self.modulus);
        if numerator.cmp_abs(&self.bound).is_le() {
            return Rational::new(numerator, self.denominator.clone()).ok();
        }
        let found = Rational::reconstruct_bounded(residue, &self.modulus, &self.bound, &self.bound)?;
        let common = self.denominator.lcm(found.denominator());
        self.denominator = if common <= self.bound { common } else { found.denominator().clone() };
        Some(found)
    }
}
