//! Expansion by minors with shared subresults (Gentleman and Johnson, "Analysis of algorithms, a case study:
//! determinants of matrices with polynomial entries", 1976).
//!
//! The minors of the first `k` rows give those of `k + 1` rows, so a dense matrix takes `n 2^n` products of an entry
//! with a minor, and a banded one far fewer. Nothing is divided and no two large polynomials are multiplied, so with
//! small entries in many variables the cost follows the size of the answer. The cost of each row is known before it
//! is paid, and the expansion can pause there.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hashbrown::HashMap;

use super::borrowed;
use super::combination::{LONG_FROM, sum_of_products};
use crate::algorithms::linear::{Matrix, is_odd};
use crate::dynamic::on_polynomials;
use crate::foundations::control::{parallel_map_if, report};
use crate::foundations::limits::ensure_size;
use crate::polynomials::multivariate::Layout;
use crate::{DynRing, Ring, Value};

/// A set of columns of the square part.
type Columns = u128;

/// Nanoseconds for a product of an entry and a minor, besides its terms.
const PRODUCT: f64 = 300.0;
/// Nanoseconds for a product of terms with word coefficients, and more for each word of the monomials.
const TERM: [f64; 2] = [4.0, 6.0];
/// Nanoseconds for a product of terms when both factors are long, as the fast multiplications take them.
const LONG_TERM: f64 = 1.5;
const PARALLEL_FROM: f64 = 1e6;

/// The columns of a minor: a set of the square part, and at most one to the right of it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Choice {
    columns: Columns,
    right: Option<u32>,
}

struct Entry {
    column: usize,
    value: Value,
    weight: f64,
}

struct Row {
    entries: Vec<Entry>,
    /// The columns of the square part that no later row has.
    finished: Columns,
}

/// For `[A | B]` with `A` square and polynomial entries: `det A`, then the columns of `adj(A) B`.
pub(crate) struct Minors {
    ring: DynRing,
    /// It holds every minor.
    layout: Layout,
    size: usize,
    width: usize,
    /// The rows still to come, the next one last.
    rows: Vec<Row>,
    is_negated: bool,
    /// The minors other than zero of the rows so far, with their weights.
    level: Vec<(Choice, Value, f64)>,
    spent: f64,
}

impl Minors {
    pub(crate) const MOST_ROWS: usize = Columns::BITS as usize;

    /// `None` if the ring is none of polynomials, or the size or the degrees are too high.
    pub(crate) fn new(ring: &DynRing, matrix: &Matrix<Value>) -> Option<Self> {
        let size = Some(matrix.height).filter(|&size| size <= Self::MOST_ROWS)?;
        let layout = on_polynomials!(ring, typed => {
            let degree = |f: &Value| borrowed(typed, f).degree().map_or(0, u64::from);
            let most: u64 = matrix.rows().map(|row| row.iter().map(degree).max().unwrap_or(0)).sum();
            let narrow = typed.layout().holding(most.try_into().ok()?);
            matrix.entries.iter().fold(narrow, |layout, f| layout.join(borrowed(typed, f).layout()))
        }, else _ => return None);
        let square =
            |row: &[Value]| (0..size).filter(|&j| !ring.is_zero(&row[j])).fold(0, |set, j| set | 1 << j);
        let weight = |row: &[Value]| row.iter().map(|f| ring.weight(f)).sum::<u64>();
        let mut waiting: Vec<(usize, Columns, u64)> =
            matrix.rows().enumerate().map(|(i, row)| (i, square(row), weight(row))).collect();
        let (mut reached, mut order, mut rows): (Columns, _, _) = (0, Vec::new(), Vec::new());
        // Few open columns keep the minors few, and light rows first keep them small.
        while let Some(next) =
            (0..waiting.len()).min_by_key(|&k| ((waiting[k].1 & !reached).count_ones(), waiting[k].2))
        {
            let (i, columns, _) = waiting.remove(next);
            reached |= columns;
            let entry = |(column, f): (usize, &Value)| Entry {
                column,
                value: f.clone(),
                weight: ring.weight(f) as f64,
            };
            let entries =
                matrix.row(i).iter().enumerate().filter(|(_, f)| !ring.is_zero(f)).map(entry).collect();
            rows.push(Row { entries, finished: waiting.iter().fold(all(size), |set, later| set & !later.1) });
            order.push(i);
        }
        rows.reverse();
        let level = vec![(Choice { columns: 0, right: None }, ring.one(), 1.0)];
        Some(Self {
            ring: ring.clone(),
            layout,
            size,
            width: matrix.width,
            rows,
            is_negated: is_odd(order),
            level,
            spent: 0.0,
        })
    }

    /// Goes on while the nanoseconds of all calls stay within `budget`. Gives the result once it is there.
    pub(crate) fn advance(&mut self, budget: f64) -> Option<Vec<Value>> {
        while let Some(row) = self.rows.last() {
            let (mut cost, left) = (0.0, budget - self.spent);
            for (choice, _, weight) in &self.level {
                for entry in row.entries.iter().filter(|entry| self.extended(*choice, row, entry).is_some()) {
                    let is_long = entry.weight.min(*weight) >= LONG_FROM as f64;
                    let term =
                        if is_long { LONG_TERM } else { TERM[0] + TERM[1] * self.layout.words() as f64 };
                    cost += PRODUCT + term * entry.weight * weight;
                }
                if cost > left || self.is_abandoned() {
                    return None;
                }
            }
            let Some(level) = self.next_level(row, cost >= PARALLEL_FROM) else {
                (self.spent, self.level) = (f64::INFINITY, Vec::new());
                return None;
            };
            (self.level, self.spent) = (level, self.spent + cost);
            self.rows.pop();
            report("rows of minors", (self.size - self.rows.len()) as u64, Some(self.size as u64));
        }
        (!self.is_abandoned()).then(|| self.outputs())
    }

    /// Whether the minors have outgrown the limit on memory.
    pub(crate) fn is_abandoned(&self) -> bool {
        self.spent.is_infinite()
    }

    /// The minor that `entry` adds to, and whether with a minus; `None` if no output needs it.
    fn extended(
        &self,
        Choice { columns, right }: Choice,
        row: &Row,
        entry: &Entry,
    ) -> Option<(Choice, bool)> {
        let (larger, later) = match entry.column.checked_sub(self.size) {
            Some(k) if right.is_none() => (Choice { columns, right: Some(k as u32) }, 0),
            None if columns >> entry.column & 1 == 0 => {
                let later = (columns >> entry.column).count_ones() + u32::from(right.is_some());
                (Choice { columns: columns | 1 << entry.column, right }, later)
            }
            _ => return None,
        };
        // An output lacks no column of the square part, or one for a column to the right.
        let lacking = (row.finished & !larger.columns).count_ones();
        (lacking <= u32::from(self.width > self.size)).then_some((larger, later % 2 == 1))
    }

    /// `None` if it would pass the limit on memory.
    fn next_level(&self, row: &Row, is_large: bool) -> Option<Vec<(Choice, Value, f64)>> {
        /// The bytes of a product's record, and of an empty polynomial.
        const OVERHEAD: u64 = 150;
        let fits = |bytes: u64| ensure_size("the minors", 2.0 * bytes as f64).is_ok();
        let (mut places, mut sums, mut count) = (HashMap::new(), Vec::new(), 0);
        // The first row's entries take the sign of the order of the rows.
        let is_negated = self.is_negated && self.rows.len() == self.size;
        for (choice, minor, _) in &self.level {
            for entry in &row.entries {
                let Some((larger, is_minus)) = self.extended(*choice, row, entry) else { continue };
                let place = *places.entry(larger).or_insert(sums.len());
                if place == sums.len() {
                    sums.push((larger, Vec::new()));
                }
                sums[place].1.push((&entry.value, minor, is_minus != is_negated));
                count += 1;
            }
            fits(count * OVERHEAD).then_some(())?;
        }
        let bytes = AtomicU64::new(0);
        let minors = parallel_map_if(is_large, sums, |(choice, products)| {
            fits(bytes.load(Relaxed)).then_some(())?;
            let minor = sum_of_products(&self.ring, self.layout, &products);
            let weight = self.ring.weight(&minor);
            bytes.fetch_add(weight * (16 + 8 * self.layout.words() as u64), Relaxed);
            Some((choice, minor, weight as f64))
        });
        minors
            .into_iter()
            .filter(|found| found.as_ref().is_none_or(|(_, minor, _)| !self.ring.is_zero(minor)))
            .collect()
    }

    fn outputs(&mut self) -> Vec<Value> {
        let mut outputs = vec![self.ring.zero(); 1 + self.size * (self.width - self.size)];
        for (Choice { columns, right }, minor, _) in self.level.drain(..) {
            let Some(k) = right else {
                outputs[0] = minor;
                continue;
            };
            // The column from the right moves to the place of the one that is lacking.
            let lacking = columns.trailing_ones() as usize;
            outputs[1 + k as usize * self.size + lacking] =
                if (self.size - lacking).is_multiple_of(2) { self.ring.neg(&minor) } else { minor };
        }
        outputs
    }
}

fn all(size: usize) -> Columns {
    Columns::MAX.unbounded_shr(Columns::BITS - size as u32)
}
