//! Logarithm tables, for fields of at most 2^16 elements.

use super::packed::Packing;
use crate::foundations::collecting::CollectVec;

/// The largest order of a field with tables.
pub(super) const MAX_ORDER: u64 = 1 << 16;

/// Products in characteristic 2, where elements stay polynomials so that sums need no table.
#[derive(Clone)]
pub(super) struct BinaryTables {
    logarithms: Vec<u16>,
    /// Two periods of the powers of a primitive element.
    powers: Vec<u16>,
}

impl BinaryTables {
    /// From one period of the powers of a primitive element.
    pub(super) fn new(powers: &[u64]) -> Self {
        let mut logarithms = vec![0; powers.len() + 1];
        powers.iter().enumerate().for_each(|(exponent, &power)| logarithms[power as usize] = exponent as u16);
        Self { logarithms, powers: powers.iter().chain(powers).map(|&power| power as u16).collect_vec() }
    }

    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        let exponent = usize::from(self.logarithms[a as usize]) + usize::from(self.logarithms[b as usize]);
        std::hint::select_unpredictable((a == 0) | (b == 0), 0, self.powers[exponent].into())
    }

    pub(super) fn inverse(&self, a: u64) -> u64 {
        self.powers[self.powers.len() / 2 - usize::from(self.logarithms[a as usize])].into()
    }
}

/// Zech's logarithms in odd characteristic: the word `e + 1` is the `e`-th power of a primitive element, and
/// the word 0 is zero. A product needs no table, and a sum needs one entry.
#[derive(Clone)]
pub(super) struct Zech {
    pub(super) packing: Packing,
    /// The number of non-zero elements.
    period: u64,
    /// `1 + g^e` for each exponent `e`.
    successors: Vec<u16>,
    /// The packed coefficients of each element.
    packed: Vec<u32>,
    /// The elements, by their coefficients read in base `p`.
    by_index: Vec<u16>,
}

impl Zech {
    /// From one period of the packed powers of a primitive element.
    pub(super) fn new(packing: Packing, powers: &[u64]) -> Self {
        let packed = [0].iter().chain(powers).map(|&power| power as u32).collect_vec();
        let (period, by_index) = (powers.len() as u64, vec![0; powers.len() + 1]);
        let mut field = Self { packing, period, successors: Vec::new(), packed, by_index };
        for (exponent, &power) in powers.iter().enumerate() {
            let index = field.index(power);
            field.by_index[index] = exponent as u16 + 1;
        }
        field.successors =
            powers.iter().map(|&power| field.from_packed(packing.add(power, 1)) as u16).collect_vec();
        field
    }

    #[inline]
    fn index(&self, packed: u64) -> usize {
        let Packing { p, count, width, .. } = self.packing;
        (0..count as u32).rev().fold(0, |index, i| index * p + (packed >> (i * width) & self.packing.mask()))
            as usize
    }

    #[inline]
    pub(super) fn from_packed(&self, packed: u64) -> u64 {
        self.by_index[self.index(packed)].into()
    }

    #[inline]
    pub(super) fn from_residue(&self, residue: u64) -> u64 {
        self.by_index[residue as usize].into()
    }

    #[inline]
    pub(super) fn to_packed(&self, a: u64) -> u64 {
        self.packed[a as usize].into()
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        let (a, b) = (a as u32, b as u32);
        let exponent = (a + b).wrapping_sub(2);
        let product = exponent.min(exponent.wrapping_sub(self.period as u32)).wrapping_add(1);
        std::hint::select_unpredictable((a == 0) | (b == 0), 0, product).into()
    }

    #[inline(always)]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            return a | b;
        }
        let gap = b.wrapping_sub(a);
        self.mul(a, self.successors[gap.min(gap.wrapping_add(self.period)) as usize].into())
    }

    #[inline(always)]
    pub(super) fn neg(&self, a: u64) -> u64 {
        self.mul(a, self.period / 2 + 1)
    }

    pub(super) fn inverse(&self, a: u64) -> u64 {
        if a == 1 { 1 } else { self.period + 2 - a }
    }

    /// Adds packed coefficients, so that no look-up waits for the one before.
    pub(super) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let mut sum = 0;
        for (a, b) in a.chunks(16).zip(b.chunks(16)) {
            let mut products = [0; 16];
            (0..a.len().min(b.len())).for_each(|i| products[i] = self.mul(a[i], b[i]));
            let part =
                products[..a.len()].iter().fold(0, |part, &x| self.packing.add(part, self.to_packed(x)));
            sum = self.packing.add(sum, part);
        }
        self.from_packed(sum)
    }
}
