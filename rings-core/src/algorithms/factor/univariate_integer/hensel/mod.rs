//! Hensel lifting of a factorization, down a binary tree of its factors (von zur Gathen and Gerhard, "Modern
//! Computer Algebra", 15.5).
//!
//! The precision doubles up to a word. It then grows a word at a time, which has the least overhead, or goes on
//! doubling where degree and precision are large.

mod digits;
mod doubling;
mod words;

use digits::Digits;
use doubling::{Doubling, widen};
use words::WordTree;

use super::Poly;
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::{OrRaise, catch};
use crate::foundations::limits::ensure_size;
use crate::polynomials::univariate::monic;
use crate::{DensePoly, Error, Integer, Integers, Result, Ring, Univariate, Variables, Zp64};

/// A digit is the largest power of the prime up to this, which the vector kernels handle best.
const LARGEST_BASE: u64 = 1 << 50;
/// The degree times the number of digits from which doubling is quicker.
const DOUBLING_FROM: u64 = if cfg!(test) { 1000 } else { 40_000 };

enum Method {
    NotChosen,
    Digits(Digits),
    Doubling(Doubling),
}

/// Monic factors of `f / lc(f)` modulo a power of a prime, with coefficients from 0 up.
pub(super) struct HenselLifting<'a> {
    f: &'a [Integer],
    tree: WordTree,
    method: Method,
    factors: Vec<Poly>,
    digits: u64,
    modulus: Integer,
}

/// `f / lc(f)` modulo `modulus`.
fn monic_image(f: &[Integer], modulus: &Integer) -> Poly {
    let inverse = f[f.len() - 1].inverse_mod(modulus).or_raise();
    f.iter().map(|c| (c * &inverse).rem_euclid(modulus)).collect_vec()
}

impl<'a> HenselLifting<'a> {
    /// Starts from at least one factor; they must be monic and coprime.
    pub(super) fn new(f: &'a [Integer], field: Zp64, factors: Vec<Vec<u64>>) -> Self {
        Self::from_tree(f, WordTree::new(field, factors).or_raise())
    }

    fn from_tree(f: &'a [Integer], mut tree: WordTree) -> Self {
        tree.lift(f, LARGEST_BASE.ilog(tree.ring.modulus()));
        let (factors, modulus) = (
            tree.nodes[..=tree.pairs.len()].iter().map(|g| widen(g)).collect_vec(),
            tree.ring.characteristic(),
        );
        Self { f, tree, method: Method::NotChosen, factors, digits: 1, modulus }
    }

    pub(super) fn factors(&self) -> &[Poly] {
        &self.factors
    }

    pub(super) fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// Lifts until the modulus exceeds `2^bits`.
    pub(super) fn lift_to_bits(&mut self, bits: u64) {
        let (tree, base, count) = (&self.tree, self.tree.ring.modulus(), self.factors.len());
        let digits = (bits as f64 / (base as f64).log2() + 1.001) as u64;
        if digits <= self.digits {
            return;
        }
        self.modulus = Integer::from(base).pow(digits);
        let is_linear =
            digits * (self.f.len() as u64 + 16) < DOUBLING_FROM && base % 2 == 1 && base <= LARGEST_BASE;
        self.method = match std::mem::replace(&mut self.method, Method::NotChosen) {
            Method::NotChosen if is_linear => Method::Digits(Digits::new(tree)),
            Method::NotChosen => {
                Method::Doubling(Doubling::new(tree, tree.nodes.iter().map(|g| widen(g)).collect_vec(), 1))
            }
            Method::Digits(known) if !is_linear => {
                Method::Doubling(Doubling::new(tree, known.to_integers(base, tree.nodes.len()), self.digits))
            }
            same => same,
        };
        self.digits = digits;
        if let Method::Digits(method) = &mut self.method {
            method.lift(tree, self.f, digits as usize, &self.modulus);
            self.factors = method.to_integers(base, count);
        } else if let Method::Doubling(method) = &mut self.method {
            method.lift(tree, self.f, digits);
            self.factors = method.nodes[..count].to_vec();
        }
    }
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
    let image: Vec<u64> = f.iter().map(|c| field.from_integer(c)).collect_vec();
    require(
        image.last().is_some_and(|&lead| lead != 0),
        "a leading coefficient that the prime does not divide",
    )?;
    ensure_size(
        "the lifted factors",
        f.len() as f64 * exponent as f64 * field.characteristic().log2() / 8.0,
    )?;
    let factors = factors.iter().map(|g| monic(&field, g.0.clone())).try_collect_vec()?;
    let tree = catch(|| WordTree::new(field, factors))??;
    require(tree.nodes.last() == Some(&monic(&field, image)?), "factors whose product is the polynomial")?;
    catch(|| {
        let (mut lifting, modulus) =
            (HenselLifting::from_tree(f, tree), field.characteristic().pow(exponent));
        lifting.lift_to_bits(modulus.bits());
        lifting.factors.iter().map(|g| DensePoly(g.iter().map(|c| c % &modulus).collect_vec())).collect_vec()
    })
}
