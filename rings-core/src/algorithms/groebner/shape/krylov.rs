//! The minimal polynomial of the last variable `T`, and the other variables as fractions in `T`.
//!
//! Over a finite field, a random linear form `l` on the quotient ring gives the sequences `l(T^k)` and `l(x T^k)`,
//! which share their recurrence (Wiedemann; Faugère and Mou, "Sparse FGLM algorithms", 2017). With `D` standard
//! monomials in `t` chains that takes `2 t D^2` products. A recurrence of degree `D` proves itself. Other fields,
//! and forms that fail, take Gaussian elimination on the powers of `T`, in `O(D^3)`.

use super::multiplication::{Multiplication, Tail};
use crate::algorithms::groebner::kernel::{Elem, Kernel};
use crate::algorithms::groebner::span::LinearSpan;
use crate::foundations::control;
use crate::foundations::error::OrRaise;
use crate::foundations::limits::ensure_size;
use crate::polynomials::univariate::{berlekamp_massey, derivative, gcd, mul, mul_range, trimmed};
use crate::{Random, Ring};

/// A random form misses a factor with probability below `D / q`. Even over `Zp(2)` it misses none in one of ten.
const FORMS: u64 = 12;
/// The chains from which it pays to merge them first: twice as many as merging leaves.
const MERGED_FROM: usize = 64;
/// A sequence is tested for a short recurrence whenever its length has grown by this factor.
const GROWTH: usize = 16;
/// A recurrence that ends a sequence early must have predicted this many terms.
const PREDICTED_TERMS: usize = 48;
/// In a field of `2^bits` times `D` elements a missed factor is too rare to test for, where it is harmless.
const SAFE_BITS: f64 = 12.0;

pub(super) struct Krylov<C> {
    /// Monic. If it is square-free and `T` does not generate the quotient ring, it may rarely lack a factor.
    pub(super) minimal: Vec<C>,
    /// If `T` generates the quotient ring, each wanted variable is a numerator over the denominator.
    pub(super) fractions: Option<(Vec<Vec<C>>, Vec<C>)>,
}

/// As many rows as the kernel has lanes, by the columns in which some has an entry.
struct Panel<K: Kernel> {
    places: Vec<u32>,
    columns: Vec<K::Column>,
}

fn panels<K: Kernel>(kernel: &K, rows: &[Tail<Elem<K>>], size: usize) -> Vec<Panel<K>> {
    let zero = kernel.import(&kernel.field().zero());
    let (mut entries, mut is_used) = (vec![zero.clone(); size * K::LANES], vec![false; size]);
    let panel = |rows: &[Tail<Elem<K>>]| {
        let mut places = Vec::new();
        for (lane, row) in rows.iter().enumerate() {
            for (&place, value) in row.places.iter().zip(&row.values) {
                entries[place as usize * K::LANES + lane] = kernel.import(value);
                if !std::mem::replace(&mut is_used[place as usize], true) {
                    places.push(place);
                }
            }
        }
        let column = |&place: &u32| {
            is_used[place as usize] = false;
            K::column(|lane| std::mem::replace(&mut entries[place as usize * K::LANES + lane], zero.clone()))
        };
        Panel { columns: places.iter().map(column).collect(), places }
    };
    rows.chunks(K::LANES).map(panel).collect()
}

pub(super) fn is_separable<F: Ring>(field: &F, f: &[F::Elem]) -> bool {
    gcd(field, f, &derivative(field, f)).or_raise().len() == 1
}

impl<K: Kernel> Multiplication<'_, K> {
    pub(super) fn krylov(&self) -> Krylov<Elem<K>> {
        let field = self.kernel.field();
        let Some(order) = field.cardinality() else { return self.by_elimination() };
        let is_safe = order.log2() >= SAFE_BITS + (self.staircase.size as f64).log2();
        let is_believed = |found: &Krylov<Elem<K>>| {
            found.fractions.is_some()
                || is_safe && is_separable(field, &found.minimal)
                || self.evaluate(&found.minimal).iter().all(|c| field.is_zero(c))
        };
        // The seeds are fixed, so that the choice of a separating form does not depend on the user's.
        (0..FORMS)
            .map(|seed| self.by_sequences(seed))
            .find(is_believed)
            .unwrap_or_else(|| self.by_elimination())
    }

    pub(super) fn by_sequences(&self, seed: u64) -> Krylov<Elem<K>> {
        if const { K::IS_WORD }
            && self.borders.len() >= MERGED_FROM
            && let Some(merged) = self.merged()
        {
            return self.on_chains(&merged.lengths, &merged.borders, &merged.variables, seed);
        }
        let lengths: Vec<_> = self.staircase.chains.iter().map(|chain| chain.length).collect();
        self.on_chains(&lengths, &self.borders, &self.variables, seed)
    }

    pub(super) fn on_chains(
        &self,
        lengths: &[usize],
        borders: &[Tail<Elem<K>>],
        variables: &[Tail<Elem<K>>],
        seed: u64,
    ) -> Krylov<Elem<K>> {
        let (kernel, field, size) = (self.kernel, self.kernel.field(), self.staircase.size);
        let (borders, variables) = (panels(kernel, borders, size), panels(kernel, variables, size));
        // From `step` on, this holds the values of the form at `T^step` times each standard monomial.
        let mut random = Random::new(seed);
        let mut tape: Vec<_> = (0..size).map(|_| kernel.import(&field.random(&mut random))).collect();
        tape.resize(3 * size, kernel.import(&field.zero()));
        let products = |panels: &[Panel<K>], window: &[K::Scalar], found: &mut Vec<K::Scalar>| {
            found.clear();
            for panel in panels {
                let lanes = kernel.negated_product(&panel.columns, &panel.places, window);
                found.extend((0..K::LANES).map(|lane| K::lane(&lanes, lane)));
            }
        };
        let (mut sequence, mut others) = (Vec::new(), vec![Vec::new(); self.variables.len()]);
        let mut tests: Vec<_> = std::iter::successors(Some(2 * size), |n| Some(n / GROWTH))
            .take_while(|&n| n > PREDICTED_TERMS)
            .collect();
        let mut found = Vec::new();
        for step in 0..2 * size {
            if self.is_large() && step % 8 == 0 {
                control::report("terms of the sequence", step as u64, Some(2 * size as u64));
            }
            if tests.pop_if(|length| *length == step).is_some() {
                let minimal = berlekamp_massey(field, &sequence).or_raise();
                if 2 * minimal.len() + PREDICTED_TERMS <= step {
                    return Krylov { minimal, fractions: None };
                }
            }
            let window = &tape[step..][..size];
            sequence.push(kernel.export(&window[0]));
            if step < size {
                products(&variables, window, &mut found);
                others.iter_mut().zip(&found).for_each(|(other, value)| other.push(kernel.export(value)));
            }
            products(&borders, window, &mut found);
            let mut end = step;
            for (length, value) in lengths.iter().zip(found.drain(..)) {
                end += length;
                tape[end] = value;
            }
        }
        let minimal = berlekamp_massey(field, &sequence).or_raise();
        // The polynomial part of the minimal polynomial times the sum of `terms[k] / T^(k + 1)`.
        let numerator = |mut terms: Vec<Elem<K>>| {
            terms.truncate(size);
            terms.reverse();
            trimmed(field, mul_range(field, &minimal, &terms, size..2 * size))
        };
        let fractions = (minimal.len() > size)
            .then(|| (others.into_iter().map(numerator).collect(), numerator(sequence)));
        Krylov { minimal, fractions }
    }

    pub(super) fn by_elimination(&self) -> Krylov<Elem<K>> {
        let (field, mut span) = (self.kernel.field(), LinearSpan::new());
        let minimal = self.relative_minimal(&mut span, 0);
        let mut express =
            |tail| span.insert(field, self.spread(tail)).map(|relation| trimmed(field, relation));
        let numerators = (minimal.len() > self.staircase.size)
            .then(|| self.variables.iter().filter_map(&mut express).collect());
        Krylov { minimal, fractions: numerators.map(|numerators| (numerators, vec![field.one()])) }
    }

    /// The characteristic polynomial, whose roots have the multiplicities of the solutions.
    pub(super) fn characteristic(&self) -> Vec<Elem<K>> {
        let (field, mut span) = (self.kernel.field(), LinearSpan::new());
        let factors = self.staircase.chains.iter().map(|chain| self.relative_minimal(&mut span, chain.start));
        factors.fold(vec![field.one()], |product, factor| mul(field, &product, &factor))
    }

    /// The least monic `f` for which `f(T)` times the monomial at `place` lies in `span`, which takes in the powers.
    fn relative_minimal(&self, span: &mut LinearSpan<Elem<K>>, place: usize) -> Vec<Elem<K>> {
        let (field, known, mut power) = (self.kernel.field(), span.rank(), self.unit(place));
        loop {
            ensure_size("the powers of a variable", 2.0 * (size_of_val(&power[..]) * span.rank()) as f64)
                .or_raise();
            if let Some(mut relation) = span.insert(field, power.clone()) {
                relation.push(field.one());
                return relation.split_off(known);
            }
            self.apply(&mut power);
        }
    }
}
