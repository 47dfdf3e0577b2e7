//! Programs without branches, run modulo a prime on many points at once.
//!
//! Each slot holds one value for each of [`StraightLine::POINTS`] points, as floats in vector registers. Inversions
//! come in groups, which take three products each and one true inversion in all (Montgomery 1987).

use super::float::{FLOAT_LIMIT, Floats};
use super::simd::{Block, LANES, Simd, dispatch};
use crate::foundations::control::checkpoint;
use crate::{Ring, Zp64};

/// Vectors in a slot. Two hide most of a product's latency; more would push the slots out of the cache.
const VECTORS: usize = 2;
/// So many products and a reduced sum stay within what [`Floats::reduce`] takes.
const LAZY_PRODUCTS: usize = 6;
/// Marks the head of a group of inversions.
const INVERSIONS: u32 = 1 << 31;
/// The steps, about a millisecond's worth, between two looks at the deadline.
const STEPS_PER_CHECK: usize = 1 << 16;

/// Steps on numbered slots. The first slots hold the variables, and the next ones the constants.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct StraightLine {
    pub(crate) slots: usize,
    pub(crate) outputs: Vec<u32>,
    /// Each step is a head, `[count, target]` or `[INVERSIONS + count, 0]`, and so many pairs of slots.
    code: Vec<[u32; 2]>,
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Slot([Block; VECTORS]);

impl StraightLine {
    /// Fewer points take as long as this many.
    pub(crate) const POINTS: usize = VECTORS * LANES;

    /// Adds the step that sets `target`, which may be an operand, to a sum of one or more `products`.
    pub(crate) fn push_sum(&mut self, target: u32, products: impl ExactSizeIterator<Item = [u32; 2]>) {
        self.code.push([products.len() as u32, target]);
        self.code.extend(products);
    }

    /// Adds the step that sets each `[source, target]` to `-1 / source`. No target may be a source.
    pub(crate) fn push_negated_inverses(&mut self, pairs: &[[u32; 2]]) {
        self.code.push([INVERSIONS + pairs.len() as u32, 0]);
        self.code.extend(pairs);
    }

    /// About the number of products.
    pub(crate) fn length(&self) -> usize {
        self.code.len()
    }

    /// The outputs at each of the `points`, or `None` if one of them makes a step divide by zero.
    pub(crate) fn run(&self, field: &Zp64, constants: &[u64], points: &[Vec<u64>]) -> Option<Vec<Vec<u64>>> {
        if field.modulus() >= FLOAT_LIMIT {
            return points.iter().map(|point| self.run_one(field, constants, point)).collect();
        }
        let (vars, float) = (points.first().map_or(0, Vec::len), |word: u64| (word as f64).to_bits());
        let mut slots = vec![Slot([[0; LANES]; VECTORS]); self.slots];
        for (slot, &constant) in slots[vars..].iter_mut().zip(constants) {
            slot.0.as_flattened_mut().fill(float(constant));
        }
        let mut values = Vec::with_capacity(points.len());
        for points in points.chunks(Self::POINTS) {
            for (var, slot) in slots[..vars].iter_mut().enumerate() {
                let lanes = slot.0.as_flattened_mut().iter_mut().zip(points.iter().cycle());
                lanes.for_each(|(lane, point)| *lane = float(point[var]));
            }
            let mut code = &self.code[..];
            while !code.is_empty() {
                checkpoint();
                code = dispatch!(run_steps(field, code, &mut slots))?;
            }
            values.extend((0..points.len()).map(|lane| {
                let output = |&slot: &u32| to_word(field, slots[slot as usize].0.as_flattened()[lane]);
                self.outputs.iter().map(output).collect()
            }));
        }
        Some(values)
    }

    /// The form without vectors, for any word prime.
    fn run_one(&self, field: &Zp64, constants: &[u64], point: &[u64]) -> Option<Vec<u64>> {
        checkpoint();
        let (mut slots, mut code) = ([point, constants].concat(), &self.code[..]);
        slots.resize(self.slots, 0);
        while let Some(&[head, target]) = code.split_off_first() {
            let pairs = code.split_off(..(head % INVERSIONS) as usize)?;
            if head < INVERSIONS {
                let product = |&[a, b]: &[u32; 2]| field.mul(&slots[a as usize], &slots[b as usize]);
                slots[target as usize] =
                    pairs.iter().map(product).fold(0, |sum, term| field.add(&sum, &term));
                continue;
            }
            let mut values: Vec<u64> = pairs.iter().map(|pair| field.neg(&slots[pair[0] as usize])).collect();
            field.invert_all(&mut values).ok()?;
            pairs.iter().zip(values).for_each(|(pair, value)| slots[pair[1] as usize] = value);
        }
        Some(self.outputs.iter().map(|&slot| slots[slot as usize]).collect())
    }
}

/// The residue of a float that is smaller in size than the modulus.
fn to_word(field: &Zp64, bits: u64) -> u64 {
    let signed = f64::from_bits(bits) as i64;
    (if signed < 0 { signed + field.modulus() as i64 } else { signed }) as u64
}

#[inline(always)]
fn load<S: Simd>(s: S, slot: &Slot) -> [S::Vector; VECTORS] {
    [s.load(&slot.0[0]), s.load(&slot.0[1])]
}

#[inline(always)]
fn store<S: Simd>(s: S, slot: &mut Slot, value: [S::Vector; VECTORS]) {
    s.store(&mut slot.0[0], value[0]);
    s.store(&mut slot.0[1], value[1]);
}

/// Factors smaller in size than the modulus give a product below 7/8 of it.
#[inline(always)]
fn mul<S: Simd>(f: Floats<S>, a: [S::Vector; VECTORS], b: &Slot) -> [S::Vector; VECTORS] {
    let b = load(f.simd, b);
    [f.mul(a[0], b[0]), f.mul(a[1], b[1])]
}

/// Runs some steps, and returns the code that is left.
#[inline(always)]
fn run_steps<'c, S: Simd>(
    s: S,
    field: &Zp64,
    mut code: &'c [[u32; 2]],
    slots: &mut [Slot],
) -> Option<&'c [[u32; 2]]> {
    let f = Floats::new(s, field.modulus());
    for _ in 0..STEPS_PER_CHECK {
        let Some(&[head, target]) = code.split_off_first() else { break };
        let pairs = code.split_off(..(head % INVERSIONS) as usize)?;
        if head >= INVERSIONS {
            invert(f, field, pairs, slots)?;
            continue;
        }
        let (&[a, b], rest) = pairs.split_first()?;
        let mut sum = mul(f, load(s, &slots[a as usize]), &slots[b as usize]);
        for run in rest.chunks(LAZY_PRODUCTS - 1) {
            for &[a, b] in run {
                let product = mul(f, load(s, &slots[a as usize]), &slots[b as usize]);
                sum = [s.fadd(sum[0], product[0]), s.fadd(sum[1], product[1])];
            }
            sum = [f.reduce(sum[0]), f.reduce(sum[1])];
        }
        store(s, &mut slots[target as usize], sum);
    }
    Some(code)
}

#[inline(always)]
fn invert<S: Simd>(f: Floats<S>, field: &Zp64, pairs: &[[u32; 2]], slots: &mut [Slot]) -> Option<()> {
    let (s, mut total) = (f.simd, Slot([[0; LANES]; VECTORS]));
    let mut product = [s.fsplat(1.0); VECTORS];
    for &[source, target] in pairs {
        store(s, &mut slots[target as usize], product);
        product = mul(f, product, &slots[source as usize]);
    }
    store(s, &mut total, product);
    let lanes = total.0.as_flattened_mut();
    lanes.iter_mut().for_each(|lane| *lane = field.neg(&to_word(field, *lane)));
    field.invert_all(lanes).ok()?;
    lanes.iter_mut().for_each(|lane| *lane = (*lane as f64).to_bits());
    let mut inverse = load(s, &total);
    for &[source, target] in pairs.iter().rev() {
        let own = mul(f, inverse, &slots[target as usize]);
        store(s, &mut slots[target as usize], own);
        inverse = mul(f, inverse, &slots[source as usize]);
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::numbers::modular::testing::at_every_level;

    #[test]
    fn vectors_agree_with_scalar_arithmetic_and_see_a_pole() {
        let mut random = Random::new(1);
        let mut program = StraightLine { slots: 40, outputs: (0..40).collect(), ..Default::default() };
        for target in 4..36 {
            let mut slot = || random.below(target.into()) as u32;
            let products: Vec<[u32; 2]> = (0..1 + target % 19).map(|_| [slot(), slot()]).collect();
            program.push_sum(target, products.into_iter());
        }
        program.push_negated_inverses(&[[0, 36], [20, 37], [35, 38]]);
        program.push_sum(39, [[36, 0]].into_iter());
        at_every_level(|| {
            for field in [(1 << 31) - 1, (1 << 50) - 27].map(|p| Zp64::new(p).unwrap()) {
                let (last, mut draw) = (field.modulus() - 1, || field.random(&mut random));
                let constants = [last, draw()];
                let mut points: Vec<Vec<u64>> = (0..21).map(|_| vec![draw(), draw()]).collect();
                points[0] = vec![last, last];
                let values = program.run(&field, &constants, &points).unwrap();
                for (point, values) in points.iter().zip(values) {
                    assert_eq!(values[39], last);
                    assert_eq!(program.run_one(&field, &constants, point), Some(values));
                }
                points[18][0] = 0;
                assert_eq!(program.run(&field, &constants, &points), None);
            }
        });
    }
}
