//! Van Hoeij's recombination in polynomial time ("Factoring polynomials and the knapsack problem", 2002), fed
//! gradually (van Hoeij and Novocin, "Gradual sub-lattice reduction", 2010).
//!
//! A row holds a multiple of each local factor, and then the sums that these give in some columns of the
//! logarithmic derivative. The rows of true factors are short. A column enters a few bits at a time, and long
//! rows are dropped after each reduction, so all entries stay exact in `f64`.

use hashbrown::HashMap;

use super::Poly;
use super::lattice::Lattice;
use super::log_derivative::{Column, columns};
use super::subsets::EXHAUSTIVE_UP_TO;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::report;
use crate::foundations::error::raise;
use crate::{Error, Integer};

pub(super) struct Knapsack {
    count: usize,
    /// The multiples are scaled by `2^weight_bits`, which outweighs the truncation of the columns.
    weight_bits: u64,
    lattice: Lattice,
    /// Bounds the squared length of the row of a true factor.
    bound: f64,
}

impl Knapsack {
    /// If `is_mirrored`, each proper factor has exactly one of `2 k` and `2 k + 1`, which halves the rank.
    pub(super) fn new(count: usize, is_mirrored: bool) -> Self {
        let weight_bits = u64::from(count.ilog2()) + 1;
        let weight = (1u64 << weight_bits) as f64;
        let row = |multiple: &dyn Fn(usize) -> i32| {
            (0..count).map(|k| f64::from(multiple(k)) * weight).collect_vec()
        };
        let rows = if is_mirrored {
            let exchange = |pair: usize| row(&|k| if k / 2 == pair { 1 - 2 * (k % 2) as i32 } else { 0 });
            (0..count / 2).map(exchange).chain([row(&|k| (k % 2) as i32)]).collect_vec()
        } else {
            (0..count).map(|one| row(&|k| (k == one).into())).collect_vec()
        };
        Self { count, weight_bits, lattice: Lattice::new(rows), bound: count as f64 * weight * weight }
    }

    /// How far past the lowest bound to lift at first.
    pub(super) fn first_spare_bits(&self) -> u64 {
        self.least_spare_bits() + 16 + self.lattice.rank() as u64 * 3 / 2
    }

    /// A column with fewer adds a row and is unlikely to remove one.
    fn least_spare_bits(&self) -> u64 {
        16 + self.lattice.rank() as u64 / 16
    }

    /// Uses the columns that this precision offers. Returns fewer groups of local factors, none of which a true
    /// factor separates, as soon as the lattice has little more to tell.
    pub(super) fn refine(
        &mut self,
        f: &[Integer],
        factors: &[Poly],
        modulus: &Integer,
    ) -> Option<Vec<Vec<usize>>> {
        for Column { values, spare_bits } in columns(f, factors, modulus, self.least_spare_bits()) {
            let bits = spare_bits + self.weight_bits;
            let fractions: Vec<Integer> = values.iter().map(|value| (value << bits) / modulus).collect_vec();
            if !self.is_news(&fractions, bits) {
                continue;
            }
            self.lattice.push_column();
            self.bound += (((1 << self.weight_bits) + self.count) as f64).powi(2);
            let mut remaining = bits;
            while remaining > 0 {
                report("lattice rows removed", self.count.saturating_sub(self.lattice.rank()) as u64, None);
                let rank = self.lattice.rank();
                remaining -= self.feed(&fractions, remaining);
                if self.lattice.rank() < rank
                    && let Some(groups) = self.groups()
                {
                    return Some(groups);
                }
            }
        }
        None
    }

    /// Whether some row is far from a solution of this column.
    fn is_news(&self, fractions: &[Integer], bits: u64) -> bool {
        let modulus = Integer::ONE << bits;
        self.lattice.rows().any(|row| {
            let multiples: Vec<Integer> =
                row[..self.count].iter().map(|&x| (x as i64 >> self.weight_bits).into()).collect_vec();
            let residual = Integer::sum_of_products(multiples.iter().zip(fractions)).rem_symmetric(&modulus);
            residual.bits() > self.weight_bits + super::height_bits(&multiples) + 8
        })
    }

    /// Appends to the last column the top bits of the `remaining` low ones of `fractions`; returns how many.
    fn feed(&mut self, fractions: &[Integer], remaining: u64) -> u64 {
        for (bits, is_precise) in self.lattice.attempts() {
            let bits = bits.min(remaining);
            let digit = |fraction: &Integer| (fraction >> (remaining - bits)).low_word() % (1 << bits);
            let weights: Vec<f64> =
                fractions.iter().map(|x| digit(x) as f64 / (1u64 << self.weight_bits) as f64).collect_vec();
            let mut lattice = self.lattice.clone();
            lattice.transform_last_column((1u64 << bits) as f64, &weights);
            if lattice.reduce(self.bound, is_precise).is_some() {
                self.lattice = lattice;
                return bits;
            }
        }
        raise(Error::TooLarge(format!(
            "recombining {} modular factors passes the precision of the lattice reduction",
            self.count
        )))
    }

    /// Factors that have equal multiples in every row belong to the same true factor.
    fn groups(&self) -> Option<Vec<Vec<usize>>> {
        let (mut groups, mut index_of) = (Vec::<Vec<usize>>::new(), HashMap::new());
        let most = self.lattice.rank().max(EXHAUSTIVE_UP_TO).min(self.count - 1);
        for k in 0..self.count {
            let multiples: Vec<i64> = self.lattice.rows().map(|row| row[k] as i64).collect_vec();
            let index = *index_of.entry(multiples).or_insert(groups.len());
            groups.resize(groups.len().max(index + 1), Vec::new());
            groups[index].push(k);
        }
        (groups.len() <= most).then_some(groups)
    }
}
