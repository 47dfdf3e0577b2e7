//! GF(p,k) with each element in one word: the engine for small extensions of prime fields.

mod carryless;
mod packed;
mod products;
mod ring;
mod sliced;
mod tables;
mod tower;

use std::fmt;
use std::sync::{Arc, LazyLock, Mutex, OnceLock};

pub(crate) use carryless::{Carryless, portable_product};
pub(crate) use packed::Digits;
use packed::{Packed, Packing};
use tables::{BinaryTables, Zech};

use hashbrown::HashMap;

use super::defining::word_defining_polynomial;
use crate::numbers::ring::generic::powers;
use crate::{Ring, Zp64};

/// GF(p,k) for `k >= 2`, where [`fits`](Self::fits) allows it. Clones are cheap, and so is making a field again.
///
/// The words 0 and 1 are zero and one. What other words mean depends on the field, and not every word is an
/// element: use `from_digits`, `from_residue`, `from_index` or `random`.
#[derive(Clone)]
pub(crate) struct WordGalois(Arc<Shared>);

#[derive(Clone)]
struct Shared {
    arithmetic: Arithmetic,
    prime: Zp64,
    definition: Definition,
    /// `p^k - 1`.
    unit_count: u64,
    primitive: OnceLock<u64>,
    /// Present if elements are written over an intermediate field. Digits stay those of `definition`.
    tower: Option<tower::Tower>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Definition {
    p: u64,
    /// Monic, constant first.
    modulus: Vec<u64>,
    name: String,
    /// Whether it is written `GF(p,k)` rather than `Ext(...)`.
    is_standard: bool,
}

#[derive(Clone)]
enum Arithmetic {
    Binary(Carryless, Option<BinaryTables>),
    Zech(Zech),
    Packed(Packed),
}

/// A bounded memory of values that are slow to make.
pub(super) struct Cache<K, V>(LazyLock<Mutex<HashMap<K, V>>>);

impl<K: Eq + std::hash::Hash, V: Clone> Cache<K, V> {
    pub(super) const fn new() -> Self {
        Self(LazyLock::new(Mutex::default))
    }

    /// `make` runs unlocked, so it may use the cache, and raise.
    pub(super) fn get(&self, key: K, make: impl FnOnce(&K) -> V) -> V {
        const CAPACITY: usize = 256;
        let lock = || crate::foundations::control::lock(&self.0);
        if let Some(known) = lock().get(&key) {
            return known.clone();
        }
        let value = make(&key);
        let mut known = lock();
        if known.len() >= CAPACITY {
            known.clear();
        }
        known.entry(key).or_insert(value).clone()
    }
}

impl WordGalois {
    /// The largest order at which logarithm tables speed up the arithmetic.
    pub(crate) const MAX_TABLED_ORDER: u64 = tables::MAX_ORDER;

    /// The largest `k` for which GF(p,k) fits a word: 64 for `p = 2`, 21 for 3, 10 for 17, 2 below 2^31.
    pub(crate) fn max_degree(p: u64) -> usize {
        if p == 2 { 64 } else { (64 / Packing::width_for(p)) as usize }
    }

    pub(crate) fn fits(p: u64, degree: usize) -> bool {
        (2..=Self::max_degree(p)).contains(&degree)
    }

    /// The standard `GF(p,degree,name)`, which must fit, for a prime `p`.
    pub(crate) fn standard(p: u64, degree: usize, name: &str) -> Self {
        let modulus = word_defining_polynomial(p, degree);
        Self::cached(Definition { p, modulus, name: name.into(), is_standard: true })
    }

    /// The field, which must fit, of a monic irreducible `modulus`.
    pub(crate) fn with_modulus(p: u64, modulus: &[u64], name: &str) -> Self {
        Self::cached(Definition { p, modulus: modulus.into(), name: name.into(), is_standard: false })
    }

    /// The ring of any monic `modulus`, quick to make. Division works only if it is irreducible.
    pub(super) fn without_tables(p: u64, modulus: &[u64]) -> Self {
        let degree = modulus.len() - 1;
        assert!(Self::fits(p, degree), "GF({p},{degree}) does not fit a word");
        let arithmetic = match p {
            2 => Arithmetic::Binary(Carryless::new(degree, pack_bits(&modulus[..degree])), None),
            _ => Arithmetic::Packed(Packed::new(p, modulus)),
        };
        Self::assemble(
            Definition { p, modulus: modulus.into(), name: "#".into(), is_standard: false },
            arithmetic,
        )
    }

    fn assemble(definition: Definition, arithmetic: Arithmetic) -> Self {
        let unit_count = definition.p.wrapping_pow(definition.modulus.len() as u32 - 1).wrapping_sub(1);
        let prime = Zp64::unchecked(definition.p, true);
        Self(Arc::new(Shared {
            arithmetic,
            prime,
            definition,
            unit_count,
            primitive: OnceLock::new(),
            tower: None,
        }))
    }

    fn cached(definition: Definition) -> Self {
        static FIELDS: Cache<Definition, WordGalois> = Cache::new();
        FIELDS.get(definition, |definition| {
            let plain = Self::without_tables(definition.p, &definition.modulus);
            let period = (plain.unit_count() < tables::MAX_ORDER).then(|| plain.primitive_powers());
            let arithmetic = match (&plain.0.arithmetic, period) {
                (Arithmetic::Binary(bits, _), period) => {
                    Arithmetic::Binary(*bits, period.map(|powers| BinaryTables::new(&powers)))
                }
                (Arithmetic::Packed(packed), Some(powers)) => {
                    Arithmetic::Zech(Zech::new(packed.packing, &powers))
                }
                _ => Arithmetic::Packed(Packed::new(definition.p, &definition.modulus)),
            };
            Self::assemble(definition.clone(), arithmetic)
        })
    }

    /// One period of the powers of the primitive element.
    fn primitive_powers(&self) -> Vec<u64> {
        const BLOCK: usize = 64;
        let (g, count) = (self.first_primitive(), self.unit_count() as usize);
        let (mut block, step) = (powers(self, &g, BLOCK), self.pow(&g, BLOCK as u64));
        let mut period = Vec::with_capacity(count + BLOCK);
        while period.len() < count {
            period.extend_from_slice(&block);
            self.scale(&mut block, &step);
        }
        period.truncate(count);
        period
    }

    pub(crate) fn prime_field(&self) -> &Zp64 {
        &self.0.prime
    }

    /// The degree `k` over the prime field.
    pub(crate) fn degree(&self) -> usize {
        self.modulus().len() - 1
    }

    /// The generator's monic minimal polynomial, constant first.
    pub(crate) fn modulus(&self) -> &[u64] {
        &self.0.definition.modulus
    }

    pub(crate) fn name(&self) -> &str {
        &self.0.definition.name
    }

    /// `p^k - 1`.
    pub(crate) fn unit_count(&self) -> u64 {
        self.0.unit_count
    }

    pub(crate) fn generator(&self) -> u64 {
        self.from_digits(&[0, 1])
    }

    /// The element with at most `k` coefficients in `0..p`, constant first.
    pub(crate) fn from_digits(&self, digits: &[u64]) -> u64 {
        match &self.0.arithmetic {
            Arithmetic::Binary(..) => pack_bits(digits),
            Arithmetic::Zech(zech) => zech.from_packed(zech.packing.pack(digits)),
            Arithmetic::Packed(packed) => packed.packing.pack(digits),
        }
    }

    /// All `k` coefficients of `a`, constant first.
    pub(crate) fn digits(&self, a: u64) -> Digits {
        match &self.0.arithmetic {
            Arithmetic::Binary(..) => (0..self.degree()).map(|i| a >> i & 1).collect(),
            Arithmetic::Zech(zech) => zech.packing.unpack(zech.to_packed(a)),
            Arithmetic::Packed(packed) => packed.packing.unpack(a),
        }
    }

    /// The element of the prime field, for a residue in `0..p`.
    #[inline]
    pub(crate) fn from_residue(&self, residue: u64) -> u64 {
        if let Arithmetic::Zech(zech) = &self.0.arithmetic { zech.from_residue(residue) } else { residue }
    }

    /// The residue that `a` is, if it lies in the prime field.
    #[inline]
    pub(crate) fn to_residue(&self, a: u64) -> Option<u64> {
        Some(self.packed(a)).filter(|&packed| packed < self.0.definition.p)
    }

    /// The coefficients of `a` side by side in a word, the constant lowest.
    #[inline]
    fn packed(&self, a: u64) -> u64 {
        if let Arithmetic::Zech(zech) = &self.0.arithmetic { zech.to_packed(a) } else { a }
    }

    /// The element whose coefficients are the digits in base `p` of `index`, which is below `p^k`.
    pub(crate) fn from_index(&self, mut index: u64) -> u64 {
        let p = self.0.definition.p;
        if p == 2 {
            return index;
        }
        let mut digits = Digits::new();
        while index != 0 {
            digits.push(index % p);
            index /= p;
        }
        self.from_digits(&digits)
    }

    /// The first element, by [`from_index`](Self::from_index), that generates the multiplicative group.
    pub(crate) fn first_primitive(&self) -> u64 {
        *self.0.primitive.get_or_init(|| {
            let primes = super::defining::prime_divisors(self.unit_count());
            let is_primitive =
                |a: &u64| primes.iter().all(|prime| self.pow(a, self.unit_count() / prime) != 1);
            let mut candidates = (self.0.definition.p..).map(|index| self.from_index(index));
            candidates.find(is_primitive).expect("the multiplicative group is cyclic")
        })
    }
}

fn pack_bits(bits: &[u64]) -> u64 {
    bits.iter().rev().fold(0, |word, bit| word << 1 | bit)
}

impl PartialEq for WordGalois {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0.definition, &other.0.definition);
        let [c, d] = [self, other].map(|field| field.0.tower.as_ref().map(|tower| tower.small()));
        Arc::ptr_eq(&self.0, &other.0) || (a.p, &a.modulus, &a.name, c) == (b.p, &b.modulus, &b.name, d)
    }
}

impl fmt::Display for WordGalois {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(tower) = &self.0.tower {
            return fmt::Display::fmt(tower.small(), f);
        }
        super::write_notation(
            f,
            self.prime_field(),
            self.name(),
            self.modulus(),
            self.0.definition.is_standard,
        )
    }
}

impl fmt::Debug for WordGalois {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
