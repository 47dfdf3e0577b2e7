//! A number field modulo word primes: the residue fields, and the way back from them.
//!
//! Modulo a prime that does not divide its discriminant, the minimal polynomial splits into distinct irreducible
//! factors, so the field becomes a product of finite fields and no zero divisor ever appears. Primes are chosen
//! for the speed of those fields: first those that split completely, then those whose fields fit a word.

use std::sync::{Arc, Mutex};

use super::{AlgebraicNumber, NumberField};
use crate::dynamic::upward::finite_factoring::{degree_pattern, factor};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, lock, parallel_map_if};
use crate::foundations::error::OrRaise;
use crate::numbers::primes::is_prime_word;
use crate::polynomials::univariate::{self, PolyModulus};
use crate::{DynRing, Integer, Ring, SparsePoly, Value, Zp64};

type Poly = SparsePoly<Value>;

/// The bits of the primes, and the largest degree of a residue field, in order of preference.
const TIERS: [(u32, usize); 4] = [(50, 1), (31, 2), (20, 3), (49, usize::MAX)];

/// Above this degree, a prime with only small factors is too rare to look for, unless the field is normal.
const SMALL_FACTORS_UP_TO: usize = 14;

/// The number of terms from which the residue fields are worked on side by side.
const PARALLEL_TERMS: usize = 1000;

/// The residue fields over one prime, by rising degree.
pub(crate) struct ResidueFields {
    prime: Zp64,
    fields: Vec<ResidueField>,
    /// For each coordinate in each field, the coordinates of the number that has it alone.
    units: Vec<Vec<u64>>,
}

pub(crate) struct ResidueField {
    ring: DynRing,
    prime: Zp64,
    /// For each of its coordinates, that coordinate of the powers of the number field's generator.
    projections: Vec<Vec<u64>>,
}

/// How far the search for primes has come.
#[derive(Clone, Copy, Default)]
struct PrimeSearch {
    tier: usize,
    /// The last prime tried in this tier, or zero.
    last: u64,
    tried: usize,
    found: usize,
}

/// The primes found so far for a field, each with the state in which it left the search.
#[derive(Default)]
pub(super) struct KnownPrimes(Mutex<Vec<(Arc<ResidueFields>, PrimeSearch)>>);

impl NumberField {
    /// An endless sequence of primes, the same on every call.
    pub(super) fn primes(&self) -> impl Iterator<Item = Zp64> {
        /// Each holds two square matrices of the field's degree.
        const REMEMBERED: usize = 256;
        (0..).scan(PrimeSearch::default(), move |search, index| {
            checkpoint();
            let remembered = lock(&self.known_primes().0).get(index).map(|known| known.1);
            *search = remembered.unwrap_or_else(|| search.advanced(self.integral_modulus()));
            let prime = Zp64::unchecked(search.last, true);
            if remembered.is_none() && index < REMEMBERED {
                let (fields, mut known) = (self.residue_fields(&prime), lock(&self.known_primes().0));
                if known.len() == index {
                    known.push((fields, *search));
                }
            }
            Some(prime)
        })
    }

    /// The residue fields over one of the [`primes`](Self::primes).
    pub(super) fn residue_fields(&self, prime: &Zp64) -> Arc<ResidueFields> {
        let known = lock(&self.known_primes().0).iter().find(|known| known.0.prime == *prime).cloned();
        let modulus = || self.integral_modulus().iter().map(|c| prime.from_integer(c)).collect_vec();
        known.map_or_else(|| Arc::new(ResidueFields::new(*prime, &modulus())), |known| known.0)
    }

    /// The residue fields over each prime in turn.
    pub(crate) fn residues(&self) -> impl Iterator<Item = Arc<ResidueFields>> {
        self.primes().map(|prime| self.residue_fields(&prime))
    }
}

impl PrimeSearch {
    fn advanced(mut self, modulus: &[Integer]) -> Self {
        let degree = modulus.len() - 1;
        // A normal field splits at one prime in `degree`.
        let patience = 64 + 6 * degree;
        loop {
            checkpoint();
            let (bits, largest) = TIERS[self.tier];
            let is_hopeless = largest != 1 && degree > SMALL_FACTORS_UP_TO;
            let gives_up = largest < degree && (is_hopeless || self.tried >= patience * (self.found + 1));
            let below = if self.last == 0 { 1 << bits } else { self.last };
            let next = (1 << (bits - 1)..below).rev().find(|&n| is_prime_word(n));
            let Some(p) = next.filter(|_| !gives_up) else {
                self = Self { tier: self.tier + 1, ..Self::default() };
                continue;
            };
            (self.last, self.tried) = (p, self.tried + 1);
            let prime = Zp64::unchecked(p, true);
            let modulus: Vec<u64> = modulus.iter().map(|c| prime.from_integer(c)).collect_vec();
            if has_small_distinct_factors(&prime, &modulus, largest) {
                self.found += 1;
                return self;
            }
        }
    }
}

fn has_small_distinct_factors(prime: &Zp64, f: &[u64], largest: usize) -> bool {
    if largest == 1 {
        let modulus = PolyModulus::new(prime, f).or_raise();
        let x = modulus.reduce(&[0, 1]);
        return modulus.pow(&x, &prime.characteristic()) == x;
    }
    univariate::gcd(prime, f, &univariate::derivative(prime, f)).or_raise().len() == 1
        && (largest >= f.len() || degree_pattern(prime, f).iter().all(|&degree| degree <= largest))
}

impl ResidueFields {
    fn new(prime: Zp64, modulus: &[u64]) -> Self {
        let (degree, base) = (modulus.len() - 1, prime.to_dynamic());
        let (mut fields, mut units) = (Vec::new(), Vec::new());
        // The remainders of `f, f t, f t^2, ...`, at full length.
        let shifts = |f: Vec<u64>, modulus: &[u64], count: usize| -> Vec<Vec<u64>> {
            let next =
                |f: &Vec<u64>| univariate::rem(&prime, &univariate::mul(&prime, f, &[0, 1]), modulus).ok();
            let padded =
                |f: Vec<u64>| f.into_iter().chain(std::iter::repeat(0)).take(modulus.len() - 1).collect_vec();
            std::iter::successors(Some(f), next).take(count).map(padded).collect_vec()
        };
        for (g, _) in factor(&prime, modulus).1 {
            let others = univariate::div_exact(&prime, modulus, &g).or_raise();
            let idempotent =
                univariate::mul(&prime, &others, &univariate::inverse_mod(&prime, &others, &g).or_raise());
            units.extend(shifts(idempotent, modulus, g.len() - 1));
            let powers = shifts(vec![1], &g, degree);
            let projections =
                (0..g.len() - 1).map(|j| powers.iter().map(|power| power[j]).collect_vec()).collect_vec();
            let ring = match g.len() {
                2 => base.clone(),
                _ => base.extension_unchecked("#r", g.into_iter().map(Value::new).collect_vec()),
            };
            fields.push(ResidueField { ring, prime, projections });
        }
        Self { prime, fields, units }
    }

    pub(super) fn prime(&self) -> &Zp64 {
        &self.prime
    }

    pub(crate) fn fields(&self) -> &[ResidueField] {
        &self.fields
    }

    /// Whether every residue field is the prime field.
    pub(crate) fn is_split(&self) -> bool {
        self.fields.len() == self.units.len()
    }

    /// The results of `work`, on about so many `terms`, for the fields from number `first` on.
    pub(crate) fn map<T: Send>(
        &self,
        first: usize,
        terms: usize,
        work: impl Fn(&ResidueField) -> T + Sync,
    ) -> Vec<T> {
        parallel_map_if(terms >= PARALLEL_TERMS, self.fields[first..].iter().collect_vec(), work)
    }

    /// The coordinates modulo the prime of the numbers with these `images`: for each field, a value or else zero
    /// for each number. First come all first coordinates, and so on.
    pub(super) fn combine(&self, images: &[Vec<Option<&Value>>]) -> Vec<u64> {
        let count = images[0].len();
        let (mut combined, mut units) = (vec![0; count * self.units.len()], self.units.iter());
        for (field, values) in self.fields.iter().zip(images) {
            let mut columns = vec![vec![0; count]; field.projections.len()];
            for (index, value) in
                values.iter().enumerate().filter_map(|(index, value)| Some((index, (*value)?)))
            {
                match &mut columns[..] {
                    [only] => only[index] = *value.get(),
                    _ => columns
                        .iter_mut()
                        .zip(field.ring.coordinates(value))
                        .for_each(|(column, c)| column[index] = c.take()),
                }
            }
            for (column, unit) in columns.iter().zip(&mut units) {
                for (sums, factor) in combined.chunks_mut(count.max(1)).zip(unit) {
                    self.prime.add_scaled(sums, factor, column);
                }
            }
        }
        combined
    }
}

impl ResidueField {
    pub(crate) fn ring(&self) -> &DynRing {
        &self.ring
    }

    /// The image of `f`, unless a denominator or the leading coefficient vanishes.
    pub(crate) fn image(&self, f: &Poly) -> Option<Poly> {
        let prime = &self.prime;
        let numbers = || f.coefficients().iter().map(Value::get::<AlgebraicNumber>);
        let mut scales: Vec<u64> = numbers().map(|c| prime.from_integer(&c.denominator)).collect_vec();
        prime.invert_all(&mut scales).ok()?;
        let mut numerators = Vec::new();
        let image = |(c, scale): (&AlgebraicNumber, &u64)| {
            numerators.clear();
            numerators.extend(c.numerators.iter().map(|n| prime.from_integer(n)));
            let coordinate = |row: &Vec<u64>| {
                Value::new(prime.mul(&prime.dot(&row[..numerators.len()], &numerators), scale))
            };
            match &self.projections[..] {
                [only] => coordinate(only),
                rows => self.ring.from_coordinates(rows.iter().map(coordinate).collect_vec()),
            }
        };
        let coefficients: Vec<Value> = numbers().zip(&scales).map(image).collect_vec();
        let keeps_lead = coefficients.first().is_none_or(|lead| !self.ring.is_zero(lead));
        keeps_lead.then(|| f.with_coefficients(&self.ring, coefficients))
    }
}
