//! Gauss-Jordan elimination of sparse equations in any field, one equation at a time.
//!
//! Each pivot is kept as a combination of unknowns that were free when it was last used, and is brought up to date
//! only when it is used again. Rows therefore stay about as short as the number of free unknowns that they reach, and
//! an equation costs its terms times that number, whether it is new or follows from the others.

use super::problem::{Contradiction, Problem, Row, Rules};
use crate::Ring;
use crate::foundations::control::{checkpoint, report};
use crate::foundations::error::OrRaise;

const NONE: u32 = u32::MAX;
const EQUATIONS_PER_REPORT: usize = 1024;

/// What an elimination finds.
pub(super) struct Eliminated<E> {
    pub(super) rules: Rules<E>,
    /// The independent equations from which the rules follow, rising.
    pub(super) needed: Vec<u32>,
}

/// Reduces the targets by the `chosen` equations of `problem`, with these values of its coefficients.
pub(super) fn eliminate<F: Ring>(
    field: &F,
    problem: &Problem,
    coefficients: &[F::Elem],
    chosen: Option<&[u32]>,
    stage: &'static str,
) -> Result<Eliminated<F::Elem>, Contradiction> {
    let mut pivots = Pivots::new(field, problem.columns);
    let (count, mut given) = (chosen.map_or(problem.equations.len(), <[u32]>::len), Vec::new());
    for done in 0..count {
        if done % EQUATIONS_PER_REPORT == 0 {
            report(stage, done as u64, Some(count as u64));
        }
        let equation = chosen.map_or(done, |chosen| chosen[done] as usize);
        let terms = problem.equations.get(equation).iter();
        given.clear();
        given.extend(terms.map(|term| (term.unknown, coefficients[term.coefficient as usize].clone())));
        if pivots.add(&given, equation as u32) == Some(problem.columns as u32 - 1) {
            return Err(Contradiction(problem.origins[equation]));
        }
    }
    let all = || (0..problem.columns as u32).filter(|&column| pivots.is_pivot(column)).collect();
    let targets: Vec<u32> = problem.targets.clone().unwrap_or_else(all);
    let mut rule = |&target: &u32| {
        let row = [(target, field.one())];
        pivots.refresh_all(&row);
        (target, pivots.substitute(&row))
    };
    let rules = targets.iter().map(&mut rule).collect();
    Ok(Eliminated { rules, needed: pivots.needed(targets) })
}

struct Pivots<'f, F: Ring> {
    field: &'f F,
    /// For each column, the equation that made it a pivot, and what it equals.
    equations: Vec<u32>,
    rows: Vec<Row<F::Elem>>,
    /// The pivots that went into each row, as linked lists of a pivot and the next link.
    first_use: Vec<u32>,
    uses: Vec<[u32; 2]>,
    /// The sum being formed, and the columns that it has touched.
    sums: Vec<Option<F::Elem>>,
    touched: Vec<u32>,
    /// The pivots being refreshed, each with the number of its entries that are up to date.
    stack: Vec<(u32, usize)>,
    /// Products since the last look at the deadline.
    work: usize,
}

impl<'f, F: Ring> Pivots<'f, F> {
    fn new(field: &'f F, columns: usize) -> Self {
        let (equations, first_use) = (vec![NONE; columns], vec![NONE; columns]);
        let (rows, sums) = (vec![Vec::new(); columns], vec![None; columns]);
        let (uses, touched, stack) = Default::default();
        Self { field, equations, rows, first_use, uses, sums, touched, stack, work: 0 }
    }

    fn is_pivot(&self, column: u32) -> bool {
        self.equations[column as usize] != NONE
    }

    /// Returns the new pivot, if the equation is independent.
    fn add(&mut self, given: &[(u32, F::Elem)], equation: u32) -> Option<u32> {
        self.refresh_all(given);
        let mut row = self.substitute(given);
        let (lead, value) = (!row.is_empty()).then(|| row.remove(0))?;
        if !row.is_empty() {
            let scale = self.field.neg(&self.field.inverse(&value).or_raise());
            row.iter_mut().for_each(|entry| entry.1 = self.field.mul(&entry.1, &scale));
        }
        self.note_uses(lead, given);
        (self.equations[lead as usize], self.rows[lead as usize]) = (equation, row);
        Some(lead)
    }

    fn note_uses(&mut self, pivot: u32, row: &[(u32, F::Elem)]) {
        for &(used, _) in row {
            if self.is_pivot(used) {
                self.uses.push([used, self.first_use[pivot as usize]]);
                self.first_use[pivot as usize] = self.uses.len() as u32 - 1;
            }
        }
    }

    fn is_stale(&self, column: u32) -> bool {
        self.rows[column as usize].iter().any(|entry| self.is_pivot(entry.0))
    }

    /// Rewrites the pivots in `row` in free unknowns. Chains can be as long as the system, so it does not recurse.
    fn refresh_all(&mut self, row: &[(u32, F::Elem)]) {
        for &(column, _) in row {
            if self.is_stale(column) {
                self.stack.push((column, 0));
            }
            while let Some((pivot, fresh)) = self.stack.pop() {
                let entries = &self.rows[pivot as usize];
                let is_stale = |&k: &usize| self.is_pivot(entries[k].0) && self.is_stale(entries[k].0);
                if let Some(k) = (fresh..entries.len()).find(is_stale) {
                    self.stack.extend([(pivot, k + 1), (entries[k].0, 0)]);
                    continue;
                }
                let old = std::mem::take(&mut self.rows[pivot as usize]);
                self.note_uses(pivot, &old);
                self.rows[pivot as usize] = self.substitute(&old);
            }
        }
    }

    /// `row` with its pivots, which are up to date, replaced by what they equal.
    fn substitute(&mut self, row: &[(u32, F::Elem)]) -> Row<F::Elem> {
        /// Products of words between two looks at the deadline. Any others are slow enough for a look each time.
        const PRODUCTS_PER_CHECK: usize = 1 << 14;
        let (field, sums, touched) = (self.field, &mut self.sums, &mut self.touched);
        let mut add = |column: u32, term: F::Elem| match &mut sums[column as usize] {
            Some(sum) => field.add_assign(sum, &term),
            empty => {
                *empty = Some(term);
                touched.push(column);
            }
        };
        for (column, factor) in row {
            if self.equations[*column as usize] == NONE {
                add(*column, factor.clone());
                continue;
            }
            let entries = &self.rows[*column as usize];
            entries.iter().for_each(|(column, entry)| add(*column, field.mul(factor, entry)));
            self.work += entries.len();
            if self.work >= PRODUCTS_PER_CHECK || size_of::<F::Elem>() > size_of::<u64>() {
                self.work = 0;
                checkpoint();
            }
        }
        touched.retain(|&column| {
            sums[column as usize].take_if(|sum| field.is_zero(sum));
            sums[column as usize].is_some()
        });
        touched.sort_unstable();
        let mut sum = Vec::with_capacity(touched.len());
        sum.extend(touched.drain(..).filter_map(|column| Some((column, sums[column as usize].take()?))));
        sum
    }

    fn needed(mut self, mut waiting: Vec<u32>) -> Vec<u32> {
        let mut needed = Vec::new();
        while let Some(column) = waiting.pop() {
            if self.is_pivot(column) {
                needed.push(std::mem::replace(&mut self.equations[column as usize], NONE));
                let mut link = self.first_use[column as usize];
                while let Some(&[used, next]) = self.uses.get(link as usize) {
                    waiting.push(used);
                    link = next;
                }
            }
        }
        needed.sort_unstable();
        needed
    }
}
