//! The public face: equations in named unknowns, and their reductions.

use std::cmp::Reverse;
use std::fmt::Debug;
use std::hash::Hash;

use hashbrown::HashMap;

use super::elimination::eliminate;
use super::engines::{self, STAGE};
use super::problem::{Contradiction, Equations, Problem, Rules, Term};
use crate::foundations::error::{OrRaise, catch};
use crate::numbers::ring::generic::require_field;
use crate::{Error, Result, Ring};

const UNRANKED: u32 = u32::MAX;

/// Linear equations with few terms each, over the field `R`, in unknowns of any type `U`.
///
/// It is meant for up to millions of equations, of which the rules for a few unknowns are wanted. Each distinct
/// coefficient is stored once.
///
/// ```
/// use rings_core::{Fractions, Integers, Multivariate, Ring, SparseSystem, text};
///
/// // The moments of a Gaussian: 2 a I(n + 2) = (n + 1) I(n).
/// let field = Fractions::new(Multivariate::new(Integers, ["a"])?)?;
/// let mut system = SparseSystem::new(&field)?;
/// for n in 0..100 {
///     system.push([(n + 2, text::parse(&field, "2*a")?), (n, field.from_i64(-n - 1))], field.zero());
/// }
/// let rules = system.reduce(&system.order_by_key(|&n| n), &[6])?;
/// let (free, coefficient) = &rules[0].terms[0];
/// assert_eq!((*free, field.display(coefficient).to_string().as_str()), (0, "15/(8*a^3)"));
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SparseSystem<R: Ring, U> {
    ring: R,
    unknowns: Numbering<U>,
    coefficients: Numbering<R::Elem>,
    equations: Equations,
    /// For equations read from text: the file's name, and the line on which each begins.
    pub(crate) file: Option<String>,
    pub(crate) lines: Vec<usize>,
}

/// An unknown as a combination of free unknowns, plus a constant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduction<U, E> {
    /// The unknown.
    pub target: U,
    /// The free unknowns, the hardest first, with coefficients that are not zero.
    pub terms: Vec<(U, E)>,
    /// What the right sides contribute.
    pub constant: E,
}

impl<U, E> Reduction<U, E> {
    /// The same rule in another representation of the elements.
    pub fn map<T>(self, mut convert: impl FnMut(E) -> T) -> Reduction<U, T> {
        let terms = self.terms.into_iter().map(|(unknown, value)| (unknown, convert(value))).collect();
        Reduction { target: self.target, terms, constant: convert(self.constant) }
    }
}

/// Distinct values, numbered as they come.
#[derive(Clone, Debug)]
struct Numbering<T> {
    values: Vec<T>,
    numbers: HashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    fn new() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }

    fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            counted(self.values.len() - 1).or_raise()
        })
    }
}

fn counted(count: usize) -> Result<u32> {
    let too_large = || Error::TooLarge("a sparse system must have fewer than 2^31 unknowns and terms".into());
    u32::try_from(count).ok().filter(|count| count >> 31 == 0).ok_or_else(too_large)
}

impl<R: Ring, U: Clone + Eq + Hash + Debug> SparseSystem<R, U> {
    /// No equations yet. `ring` must be a field.
    pub fn new(ring: &R) -> Result<Self> {
        require_field(ring, "a sparse system")?;
        let (unknowns, coefficients) = (Numbering::new(), Numbering::new());
        let (equations, file, lines) = Default::default();
        Ok(Self { ring: ring.clone(), unknowns, coefficients, equations, file, lines })
    }

    /// The field of the coefficients.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// Adds the equation `sum coefficient * unknown = right_side`. An unknown may appear more than once.
    pub fn push(&mut self, terms: impl IntoIterator<Item = (U, R::Elem)>, right_side: R::Elem) {
        let mut numbered = Vec::new();
        for (unknown, coefficient) in terms {
            let unknown = self.number_unknown(unknown);
            numbered.extend(
                self.number_coefficient(coefficient).map(|coefficient| Term { unknown, coefficient }),
            );
        }
        let constant = self.number_coefficient(self.ring.neg(&right_side));
        numbered.extend(constant.map(|coefficient| Term { unknown: Term::CONSTANT, coefficient }));
        self.push_numbered(&numbered);
    }

    pub(crate) fn number_unknown(&mut self, unknown: U) -> u32 {
        self.unknowns.number(unknown)
    }

    /// `None` for zero.
    pub(crate) fn number_coefficient(&mut self, value: R::Elem) -> Option<u32> {
        (!self.ring.is_zero(&value)).then(|| self.coefficients.number(value))
    }

    pub(crate) fn push_numbered(&mut self, terms: &[Term]) {
        self.equations.terms.extend_from_slice(terms);
        self.equations.ends.push(self.equations.terms.len());
    }

    /// The same system over a ring with the same elements.
    pub(crate) fn convert<S: Ring>(
        self,
        ring: &S,
        convert: impl Fn(R::Elem) -> S::Elem,
    ) -> SparseSystem<S, U> {
        let mut coefficients = Numbering::new();
        self.coefficients.values.into_iter().for_each(|value| _ = coefficients.number(convert(value)));
        let Self { unknowns, equations, file, lines, .. } = self;
        SparseSystem { ring: ring.clone(), unknowns, coefficients, equations, file, lines }
    }

    /// The number of equations.
    pub fn equation_count(&self) -> usize {
        self.equations.len()
    }

    /// The unknowns, in the order of their first appearance.
    pub fn unknowns(&self) -> &[U] {
        &self.unknowns.values
    }

    /// The order in which an unknown with a greater `key` is harder. Among equals, the first to appear is.
    pub fn order_by_key<K: Ord>(&self, mut key: impl FnMut(&U) -> K) -> Vec<U> {
        let mut order = self.unknowns().to_vec();
        order.sort_by_cached_key(|unknown| Reverse(key(unknown)));
        order
    }

    /// Each of the `targets` in terms of the free unknowns. A free target equals itself.
    ///
    /// `order` lists every unknown, the hardest first. An unknown is free unless the equations express it in simpler
    /// ones. An unknown that the order lacks or repeats, a target that appears nowhere, and a system without a solution
    /// are errors, which count equations and targets from 1.
    ///
    /// Over Q, and over fractions of polynomials over Z, Q or a finite field, the result rests on eliminations at
    /// random points. It is wrong with probability about `D / q`, where `D` is the degree of the system's minors, and
    /// `q` is `2^49` over Z and Q and at least `2^30` otherwise.
    pub fn reduce(&self, order: &[U], targets: &[U]) -> Result<Vec<Reduction<U, R::Elem>>> {
        self.reduce_placed(order, Some(targets), &|index| format!("target {}", index + 1))
    }

    /// As [`reduce`](Self::reduce), for every unknown that is not free, the hardest first.
    pub fn reduce_all(&self, order: &[U]) -> Result<Vec<Reduction<U, R::Elem>>> {
        self.reduce_placed(order, None, &|_| String::new())
    }

    /// `target_place` says where a target was given.
    pub(crate) fn reduce_placed(
        &self,
        order: &[U],
        targets: Option<&[U]>,
        target_place: &dyn Fn(usize) -> String,
    ) -> Result<Vec<Reduction<U, R::Elem>>> {
        let (constant, ring) = (counted(order.len())?, &self.ring);
        counted(self.equations.terms.len())?;
        let mut columns: HashMap<&U, u32> = HashMap::with_capacity(order.len());
        for (unknown, column) in order.iter().zip(0..) {
            if let Some(first) = columns.insert(unknown, column) {
                let places = format!("as entries {} and {}", first + 1, column + 1);
                return Err(Error::InvalidArgument(format!("the order has {unknown:?} twice, {places}")));
            }
        }
        let rank = |unknown| columns.get(unknown).copied().unwrap_or(UNRANKED);
        let ranks: Vec<u32> = self.unknowns().iter().map(rank).collect();
        let is_unranked = |term: &Term| ranks.get(term.unknown as usize) == Some(&UNRANKED);
        if let Some(position) =
            ranks.contains(&UNRANKED).then(|| self.equations.terms.iter().position(is_unranked)).flatten()
        {
            let unknown = &self.unknowns()[self.equations.terms[position].unknown as usize];
            let place = self.place(self.equations.ends.partition_point(|&end| end <= position));
            return Err(Error::InvalidArgument(format!(
                "{place}: the unknown {unknown:?} is missing from the order"
            )));
        }
        let target = |(index, target): (usize, &U)| {
            columns.get(target).copied().ok_or_else(|| {
                let place = target_place(index);
                Error::InvalidArgument(format!(
                    "{place}: {target:?} appears in no equation, nor in the order"
                ))
            })
        };
        let targets = targets.map(|targets| targets.iter().enumerate().map(target).collect()).transpose()?;

        let problem = Problem::new(&self.equations, &ranks, constant, targets);
        let rules = catch(|| self.solve(&problem))?.map_err(|Contradiction(equation)| {
            let place = self.place(equation);
            Error::InvalidArgument(format!(
                "{place}: this contradicts the simpler equations, so the system is inconsistent"
            ))
        })?;
        let reduction = |(target, mut row): (u32, Vec<(u32, R::Elem)>)| Reduction {
            target: order[target as usize].clone(),
            constant: row.pop_if(|entry| entry.0 == constant).map_or_else(|| ring.zero(), |entry| entry.1),
            terms: row.into_iter().map(|(column, value)| (order[column as usize].clone(), value)).collect(),
        };
        Ok(rules.into_iter().map(reduction).collect())
    }

    fn solve(&self, problem: &Problem) -> Result<Rules<R::Elem>, Contradiction> {
        let (ring, coefficients) = (&self.ring, &self.coefficients.values);
        if const { R::BUILT_IN } {
            let values: Vec<_> = coefficients.iter().map(|c| ring.to_value(c)).collect();
            let import = |(column, value)| (column, ring.from_value(value));
            let rules = engines::reduce(&ring.to_dynamic(), problem, &values)?;
            Ok(rules
                .into_iter()
                .map(|(target, row)| (target, row.into_iter().map(import).collect()))
                .collect())
        } else {
            Ok(eliminate(ring, problem, coefficients, None, STAGE)?.rules)
        }
    }

    fn place(&self, equation: usize) -> String {
        let file = self.file.as_ref().map_or(String::new(), |file| format!("{file}, "));
        match self.lines.get(equation) {
            Some(line) => format!("{file}line {line}, equation {}", equation + 1),
            None => format!("equation {}", equation + 1),
        }
    }
}

/// Laporta's order of integrals by the powers of their propagators: a greater key is harder.
///
/// It compares in turn the number of positive indices; the sector, which is the sum of `2^i` over the places `i` of
/// those indices; their sum; the size of the sum of the negative ones; and the indices from the first on.
///
/// ```
/// use rings_core::laporta_key;
///
/// assert!(laporta_key(&[1, 1, 1]) > laporta_key(&[2, 2, -3]));
/// assert!(laporta_key(&[2, 1, 0]) > laporta_key(&[1, 1, -3]));
/// ```
pub fn laporta_key<I: Copy + Into<i128>>(indices: &[I]) -> impl Ord + use<I> {
    let indices = || indices.iter().map(|&index| index.into());
    let size = |sign: i128| {
        indices()
            .filter(|n: &i128| n.signum() == sign)
            .fold(0, |sum: i128, n| sum.saturating_add(n.saturating_abs()))
    };
    let positive = || indices().enumerate().filter(|(_, n)| *n > 0).map(|(place, _)| place as i128);
    // Equally many places, from the last, compare as the sectors do.
    let mut key = vec![positive().count() as i128];
    key.extend(positive().rev().chain([size(1), size(-1)]).chain(indices()));
    key
}
