//! Sets of relations whose product is a square, by Gaussian elimination on bits.

use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;

/// Independent sets of `rows` in which each number below `columns` occurs an even number of times.
pub(super) fn even_subsets(rows: &[&[u32]], columns: usize) -> impl Iterator<Item = Vec<usize>> {
    // One bit vector over the relations for each prime; the kernel is found by back substitution.
    let (count, mut equations) = (rows.len(), vec![vec![0u64; rows.len().div_ceil(64)]; columns]);
    for (index, row) in rows.iter().enumerate() {
        row.iter().for_each(|&column| equations[column as usize][index / 64] ^= 1 << (index % 64));
    }
    let has = |bits: &[u64], index: usize| bits[index / 64] >> (index % 64) & 1 == 1;
    let (mut solved, mut is_free): (Vec<(usize, Vec<u64>)>, _) = (Vec::new(), vec![true; count]);
    // The large primes come first: their equations are sparse, and cause little fill.
    while let Some(equation) = equations.pop() {
        checkpoint();
        let Some(word) = equation.iter().position(|&word| word != 0) else { continue };
        let pivot = 64 * word + equation[word].trailing_zeros() as usize;
        for other in equations.iter_mut().filter(|other| has(other, pivot)) {
            other[word..].iter_mut().zip(&equation[word..]).for_each(|(x, y)| *x ^= y);
        }
        is_free[pivot] = false;
        solved.push((pivot, equation));
    }
    (0..count).filter(move |&index| is_free[index]).map(move |free| {
        let mut chosen = vec![0u64; count.div_ceil(64)];
        chosen[free / 64] = 1 << (free % 64);
        for (pivot, equation) in solved.iter().rev() {
            let parity = equation.iter().zip(&chosen).fold(0, |sum, (x, y)| sum ^ x & y).count_ones() % 2;
            chosen[pivot / 64] |= u64::from(parity) << (pivot % 64);
        }
        (0..count).filter(|&index| has(&chosen, index)).collect_vec()
    })
}
