//! The elimination that is recorded, chosen to leave a short program.
//!
//! An equation is reduced only until its hardest unknown is new, so most of its entries stay the given coefficients and
//! it depends on few others. Values at one random point tell which entries vanish; those are never computed again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::problem::Problem;
use super::tape::{Node, Program, Tape};
use crate::algorithms::reconstruction::rays::Ratio;
use crate::foundations::control::{checkpoint, report};
use crate::{Integer, Ring, Zp64};

const NONE: u32 = u32::MAX;
/// Reducing each target by itself costs in proportion to the targets, and substituting backwards in proportion to the
/// free unknowns. The first reaches fewer pivots, which is assumed to make each of its passes this many times cheaper.
const TARGETS_PER_FREE_UNKNOWN: usize = 4;

/// A value at the point, and how it was computed.
#[derive(Clone, Copy)]
struct Traced {
    value: u64,
    node: Node,
}

type Row = Vec<(u32, Traced)>;

/// The unknown of a pivot equals `scale` times its `row`, which may hold simpler pivots.
#[derive(Clone)]
struct Pivot {
    scale: Traced,
    row: Row,
}

/// The coefficients of a problem, and their values at a point.
pub(super) struct Specimen<'a> {
    pub(super) field: &'a Zp64,
    pub(super) vars: usize,
    pub(super) coefficients: &'a [Ratio<Integer>],
    pub(super) values: &'a [u64],
}

/// The program whose outputs are the entries of the targets' rules, given as their columns, from the `needed` equations.
pub(super) fn record(
    problem: &Problem,
    needed: &[u32],
    specimen: &Specimen,
    rules: &[(u32, Vec<u32>)],
) -> Option<Program> {
    let (field, columns) = (specimen.field, problem.columns);
    let (links, waiting, products) = Default::default();
    let sums = vec![(0, NONE); columns];
    let mut sum = Sum { field, tape: Tape::new(specimen.vars), sums, links, waiting, products };
    let (one, mut nodes) = (Traced { value: 1, node: sum.tape.one() }, vec![NONE; specimen.values.len()]);
    let mut pivots: Vec<Option<Pivot>> = vec![None; columns];
    for (done, &equation) in needed.iter().enumerate() {
        if done % 1024 == 0 {
            report("equations recorded", done as u64, Some(needed.len() as u64));
        }
        for term in problem.equations.get(equation as usize) {
            let k = term.coefficient as usize;
            if nodes[k] == NONE {
                nodes[k] = sum.tape.fraction(&specimen.coefficients[k]);
            }
            sum.add(term.unknown, Traced { value: specimen.values[k], node: nodes[k] }, one);
        }
        let (column, lead) = sum.next_free(&pivots)?;
        let value = field.neg(&field.inverse(&lead.value).ok()?);
        let scale = Traced { value, node: sum.tape.negated_inverse(lead.node) };
        pivots[column as usize] = Some(Pivot { scale, row: std::iter::from_fn(|| sum.next()).collect() });
    }

    let mut is_wanted = vec![false; columns];
    rules.iter().flat_map(|rule| &rule.1).for_each(|&column| is_wanted[column as usize] = true);
    let free = is_wanted.iter().filter(|&&is_wanted| is_wanted).count();
    if rules.len() > TARGETS_PER_FREE_UNKNOWN * free {
        sum.substitute_backwards(&mut pivots, &is_wanted, rules);
    }
    let mut outputs = Vec::new();
    for (target, columns) in rules {
        checkpoint();
        sum.add(*target, one, one);
        let row: Row = std::iter::from_fn(|| sum.next_free(&pivots)).collect();
        row.iter().map(|entry| &entry.0).eq(columns).then_some(())?;
        outputs.extend(row.iter().map(|entry| entry.1.node));
    }
    Some(sum.tape.compile(&outputs))
}

/// A sum of multiples of rows, whose entries are recorded as they are taken out, the hardest first.
struct Sum<'f> {
    field: &'f Zp64,
    tape: Tape,
    /// For each column its value, and the last of its `links`, each a product and the link before it.
    sums: Vec<(u64, u32)>,
    links: Vec<([Node; 2], u32)>,
    waiting: BinaryHeap<Reverse<u32>>,
    products: Vec<[Node; 2]>,
}

impl Sum<'_> {
    fn add(&mut self, column: u32, a: Traced, b: Traced) {
        let (value, last) = &mut self.sums[column as usize];
        if *last == NONE {
            self.waiting.push(Reverse(column));
        }
        self.field.add_product(value, &a.value, &b.value);
        self.links.push(([a.node, b.node], std::mem::replace(last, self.links.len() as u32)));
    }

    fn product(&mut self, a: Traced, b: Traced) -> Traced {
        Traced { value: self.field.mul(&a.value, &b.value), node: self.tape.sum(&[[a.node, b.node]]) }
    }

    /// Takes out the hardest entry that is not zero.
    fn next(&mut self) -> Option<(u32, Traced)> {
        while let Some(Reverse(column)) = self.waiting.pop() {
            let (value, mut link) = std::mem::replace(&mut self.sums[column as usize], (0, NONE));
            if value != 0 {
                self.products.clear();
                while let Some(&(product, before)) = self.links.get(link as usize) {
                    self.products.push(product);
                    link = before;
                }
                return Some((column, Traced { value, node: self.tape.sum(&self.products) }));
            }
        }
        self.links.clear();
        None
    }

    fn add_pivot(&mut self, factor: Traced, pivot: &Pivot) {
        let factor = self.product(factor, pivot.scale);
        pivot.row.iter().for_each(|&(column, entry)| self.add(column, factor, entry));
    }

    /// Replaces pivots until the hardest entry is none, and takes that out.
    fn next_free(&mut self, pivots: &[Option<Pivot>]) -> Option<(u32, Traced)> {
        loop {
            let (column, entry) = self.next()?;
            match &pivots[column as usize] {
                Some(pivot) => self.add_pivot(entry, pivot),
                None => return Some((column, entry)),
            }
        }
    }

    /// Rewrites the pivots that the targets reach in the free unknowns that are wanted; all others cancel.
    fn substitute_backwards(
        &mut self,
        pivots: &mut [Option<Pivot>],
        is_wanted: &[bool],
        rules: &[(u32, Vec<u32>)],
    ) {
        let (one, mut is_reached) = (Traced { value: 1, node: self.tape.one() }, vec![false; pivots.len()]);
        rules.iter().for_each(|rule| is_reached[rule.0 as usize] = true);
        for (column, pivot) in pivots.iter().enumerate() {
            if let Some(pivot) = pivot.as_ref().filter(|_| is_reached[column]) {
                pivot.row.iter().for_each(|entry| is_reached[entry.0 as usize] = true);
            }
        }
        for column in (0..pivots.len()).rev().filter(|&column| is_reached[column]) {
            let Some(Pivot { scale, row }) = pivots[column].take() else { continue };
            for (simpler, entry) in row {
                match &pivots[simpler as usize] {
                    Some(pivot) => self.add_pivot(entry, pivot),
                    None if is_wanted[simpler as usize] => self.add(simpler, entry, one),
                    None => {}
                }
            }
            pivots[column] = Some(Pivot { scale, row: std::iter::from_fn(|| self.next()).collect() });
        }
    }
}
