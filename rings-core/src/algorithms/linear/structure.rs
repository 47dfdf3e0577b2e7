//! What the pattern of zeros alone tells: a bound on the rank, and the diagonal blocks of a block-triangular form.
//!
//! Rows are matched to columns along augmenting paths. The blocks are then the strongly connected parts of the graph
//! in which a column points to the other columns of its row (Dulmage and Mendelsohn 1958; Sharir 1981).

use super::{Matrix, is_odd};
use crate::foundations::control::checkpoint;
use crate::{Result, Ring};

/// A square block on the diagonal.
pub(super) struct DiagonalBlock {
    pub(super) rows: Vec<usize>,
    pub(super) columns: Vec<usize>,
}

/// The columns of each row's entries other than zero.
pub(super) struct Pattern {
    rows: Vec<Vec<usize>>,
    width: usize,
}

impl Pattern {
    /// The pattern of the first `width` columns.
    pub(super) fn new<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>, width: usize) -> Self {
        let rows = matrix.rows().map(|row| (0..width).filter(|&j| !ring.is_zero(&row[j])).collect());
        Self { rows: rows.collect(), width }
    }

    /// The row of each column in a largest matching.
    fn matching(&self) -> Vec<Option<usize>> {
        let (mut row_of, mut column_of) = (vec![None; self.width], vec![None; self.rows.len()]);
        for start in 0..self.rows.len() {
            checkpoint();
            let (mut queue, mut next, mut reached_from) = (vec![start], 0, vec![None; self.width]);
            let mut vacant = None;
            while let (None, Some(&row)) = (vacant, queue.get(next)) {
                next += 1;
                for &column in &self.rows[row] {
                    if reached_from[column].is_none() {
                        reached_from[column] = Some(row);
                        queue.extend(row_of[column]);
                        vacant = vacant.or(row_of[column].is_none().then_some(column));
                    }
                }
            }
            while let Some(column) = vacant {
                row_of[column] = reached_from[column];
                vacant = reached_from[column].and_then(|row: usize| column_of[row].replace(column));
            }
        }
        row_of
    }

    /// The largest rank of any matrix with this pattern.
    pub(super) fn rank(&self) -> usize {
        self.matching().iter().flatten().count()
    }

    /// The blocks of a square pattern, such that the rows of each are zero in the columns of later ones. `None` if
    /// every matrix with this pattern is singular.
    pub(super) fn blocks(&self) -> Option<Vec<DiagonalBlock>> {
        let row_of: Vec<usize> = self.matching().into_iter().collect::<Option<_>>()?;
        let mut users = vec![Vec::new(); self.width];
        for (column, &row) in row_of.iter().enumerate() {
            self.rows[row].iter().for_each(|&other| users[other].push(column));
        }
        let (mut is_seen, mut order) = (vec![false; self.width], Vec::new());
        (0..self.width)
            .for_each(|start| order.append(&mut search(start, &mut is_seen, &|column| &users[column])));
        is_seen.fill(false);
        let block = |&start: &usize| {
            let mut columns = search(start, &mut is_seen, &|column| &self.rows[row_of[column]]);
            let mut rows: Vec<usize> = columns.iter().map(|&column| row_of[column]).collect();
            columns.sort_unstable();
            rows.sort_unstable();
            (!rows.is_empty()).then_some(DiagonalBlock { rows, columns })
        };
        Some(order.iter().rev().filter_map(block).collect())
    }
}

/// The unseen nodes that `start` reaches, in the order in which a depth-first search leaves them.
fn search<'a>(start: usize, is_seen: &mut [bool], edges: &dyn Fn(usize) -> &'a Vec<usize>) -> Vec<usize> {
    let (mut path, mut left) = (Vec::new(), Vec::new());
    if !std::mem::replace(&mut is_seen[start], true) {
        path.push((start, edges(start).iter()));
    }
    while let Some((node, rest)) = path.last_mut() {
        if let Some(&next) = rest.find(|&&next| !is_seen[next]) {
            is_seen[next] = true;
            path.push((next, edges(next).iter()));
        } else {
            left.push(*node);
            path.pop();
        }
    }
    left
}

/// The determinant of a square matrix as the product of those of its blocks, which `of_block` computes.
pub(super) fn determinant<R: Ring>(
    ring: &R,
    matrix: Matrix<R::Elem>,
    of_block: &dyn Fn(Matrix<R::Elem>) -> Result<R::Elem>,
) -> Result<R::Elem> {
    // To split, a matrix needs a rectangle of zeros whose sides add up to its size.
    if matrix.entries.iter().filter(|entry| ring.is_zero(entry)).count() + 1 < matrix.height {
        return of_block(matrix);
    }
    let Some(blocks) = Pattern::new(ring, &matrix, matrix.width).blocks() else { return Ok(ring.zero()) };
    if blocks.len() == 1 {
        return of_block(matrix);
    }
    let (mut factors, mut column_of) = (Vec::new(), vec![0; matrix.height]);
    for DiagonalBlock { rows, columns } in &blocks {
        rows.iter().zip(columns).for_each(|(&row, &column)| column_of[row] = column);
        let mut block = matrix.select(rows, columns);
        let factor = if rows.len() == 1 { block.entries.remove(0) } else { of_block(block)? };
        if ring.is_zero(&factor) {
            return Ok(factor);
        }
        factors.push(factor);
    }
    let product = ring.product(factors);
    Ok(if is_odd(column_of) { ring.neg(&product) } else { product })
}
