//! Products and exact quotients of polynomials that fill their total degree, by evaluation and interpolation.
//!
//! The monomials of degree at most `D` form a simplex, and so do the points `(x[i1], x[i2], ...)` with
//! `i1 + i2 + ... <= D`. Passing through the Newton basis, both changes of basis are triangular along each axis,
//! so they never leave the simplex (van der Hoeven and Schost, "Multi-point evaluation in higher dimensions",
//! 2013). With `N` monomials that costs about `N D` vector operations for each prime, where Kronecker's box has
//! `n!` times as many cells.

use super::division::ensure_exact;
use super::{Exponents, Layout, SparsePoly, TermBuilder};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, for_each_chunk, parallel_map, random, threads};
use crate::numbers::images::{Driver, PRIME_BITS, primes_for};
use crate::{Error, Integer, Integers, Result, Ring, Zp64};

const MOST_POINTS: f64 = 5e7;
const MOST_DEGREE: u32 = 2000;
/// Points times degree, from which a step along one axis is worth threads.
const PARALLEL_FROM: usize = 1 << 22;

/// The variables in use, and the degree of the product or dividend.
pub(super) struct SimplexShape {
    vars: Vec<usize>,
    /// For homogeneous operands, a variable whose exponent follows from the others.
    implied: Option<usize>,
    degree: u32,
}

impl SimplexShape {
    pub(super) fn new<C>(a: &SparsePoly<C>, b: &SparsePoly<C>, degree: u32) -> Self {
        let (d, e) = (a.degrees(), b.degrees());
        let mut vars: Vec<usize> = (0..a.vars()).filter(|&var| d[var] > 0 || e[var] > 0).collect_vec();
        let implied = if a.is_homogeneous() && b.is_homogeneous() { vars.pop() } else { None };
        Self { vars, implied, degree }
    }

    pub(super) fn degree(&self) -> u32 {
        self.degree
    }

    pub(super) fn points(&self) -> f64 {
        (1..=self.vars.len()).fold(1.0, |count, k| count * (f64::from(self.degree) + k as f64) / k as f64)
    }

    /// Estimated nanoseconds.
    pub(super) fn cost(&self, primes: f64) -> f64 {
        let (points, vars, degree) = (self.points(), self.vars.len() as f64, f64::from(self.degree));
        if self.vars.len() < 2 || points * primes > MOST_POINTS || self.degree > MOST_DEGREE {
            return f64::INFINITY;
        }
        // For each point: a step along one axis, placing its term, and remaindering, whose cost for each prime is taken
        // to grow up to four primes. An entry of a change of basis is paid for each axis.
        const AXIS: f64 = 8.0;
        const PLACEMENT: f64 = 20.0;
        const REMAINDERING: f64 = 10.0;
        const TABLE_ENTRY: f64 = 40.0;
        let per_prime = points * (degree + AXIS * vars) + TABLE_ENTRY * vars * degree * degree;
        points * (PLACEMENT + AXIS * vars)
            + primes * (per_prime + points * REMAINDERING * (primes - 1.0).min(3.0))
    }
}

/// Where each monomial is stored: in blocks by its first exponent, and within a block by rising degree in the
/// others. So every block is a prefix of the one before.
struct Simplex<'s> {
    shape: &'s SimplexShape,
    starts: Vec<usize>,
    /// Entry `[m][s]` counts the monomials in `m + 1` variables of degree below `s`.
    below: Vec<Vec<usize>>,
    /// Gathering by this moves the first variable last.
    rotation: Vec<u32>,
}

/// Visits the exponents of degree at most `degree`, rising in grevlex order.
fn for_each_monomial(vars: usize, degree: u32, mut visit: impl FnMut(&[u32])) {
    let mut exponents = vec![0; vars];
    let mut total = 0;
    while total <= degree {
        visit(&exponents);
        match exponents.iter().skip(1).position(|&e| e > 0) {
            Some(gap) => {
                let first = std::mem::take(&mut exponents[0]);
                exponents[gap + 1] -= 1;
                exponents[gap] = first + 1;
            }
            None => {
                total += 1;
                exponents[0] = 0;
                exponents[vars - 1] = total;
            }
        }
    }
}

impl<'s> Simplex<'s> {
    fn new(shape: &'s SimplexShape) -> Self {
        let (vars, degree) = (shape.vars.len(), shape.degree as usize);
        let mut below: Vec<Vec<usize>> = vec![(0..=degree + 1).collect_vec()];
        for m in 1..vars - 1 {
            let running = below[m - 1].iter().scan(0, |sum, count| {
                *sum += count;
                Some(*sum)
            });
            below.push(running.collect_vec());
        }
        let mut starts = vec![0];
        (0..=degree).for_each(|first| starts.push(starts[first] + below[vars - 2][degree - first + 1]));
        let mut simplex = Self { shape, starts, below, rotation: Vec::new() };
        let mut rotation = vec![0; simplex.starts[degree + 1]];
        for_each_monomial(vars, shape.degree, |e| {
            rotation[simplex.index(e[1..].iter().chain(&e[..1]).copied())] =
                simplex.index(e.iter().copied()) as u32;
        });
        simplex.rotation = rotation;
        simplex
    }

    #[inline]
    fn index(&self, mut exponents: impl Iterator<Item = u32>) -> usize {
        let (mut index, mut sum) = (self.starts[exponents.next().unwrap_or(0) as usize], 0);
        for (below, exponent) in self.below.iter().zip(exponents) {
            sum += exponent as usize;
            index += below[sum];
        }
        index
    }

    fn places<C>(&self, f: &SparsePoly<C>) -> Vec<usize> {
        let mut places = Vec::with_capacity(f.term_count());
        f.for_each_term(|exponents, _| {
            places.push(self.index(self.shape.vars.iter().map(|&var| exponents[var])))
        });
        places
    }

    /// The polynomial of at most this degree with the `coefficient` at each index.
    fn collect<R: Ring>(
        &self,
        ring: &R,
        layout: Layout,
        degree: u32,
        mut coefficient: impl FnMut(usize) -> R::Elem,
    ) -> SparsePoly<R::Elem> {
        let (mut terms, mut exponents): (_, Exponents) = (TermBuilder::new(layout), layout.zeros());
        for_each_monomial(self.shape.vars.len(), degree, |own| {
            let value = coefficient(self.index(own.iter().copied()));
            if !ring.is_zero(&value) {
                self.shape.vars.iter().zip(own).for_each(|(&var, &exponent)| exponents[var] = exponent);
                self.shape.implied.iter().for_each(|&var| exponents[var] = degree - own.iter().sum::<u32>());
                terms.push(&exponents, value);
            }
        });
        terms.finish(ring)
    }

    /// The length of the block of first exponent `first` among the monomials of at most `degree`.
    fn block(&self, first: usize, degree: usize) -> usize {
        self.below[self.below.len() - 1][degree - first + 1]
    }

    /// Whether the work is worth threads, and has them.
    fn is_shared(&self) -> bool {
        self.rotation.len() * self.shape.degree as usize >= PARALLEL_FROM && threads() > 1
    }

    /// How many entries make one job for a thread.
    fn job_size(&self, size: usize) -> usize {
        if self.is_shared() { size } else { self.rotation.len() }
    }

    /// Applies `step` to each axis in turn.
    fn sweep(&self, values: &mut Vec<u64>, step: &(dyn Fn(&mut Strip) + Sync)) {
        let (mut rotated, columns) = (vec![0; values.len()], self.starts[1]);
        let width = self.job_size((columns / 16).clamp(64, 1024));
        for _ in &self.shape.vars {
            let mut strips =
                (0..columns).step_by(width).map(|start| Strip { start, blocks: Vec::new() }).collect_vec();
            let mut rest = &mut values[..];
            for ends in self.starts.windows(2) {
                let block;
                (block, rest) = rest.split_at_mut(ends[1] - ends[0]);
                strips
                    .iter_mut()
                    .zip(block.chunks_mut(width))
                    .for_each(|(strip, part)| strip.blocks.push(part));
            }
            parallel_map(strips, |mut strip| step(&mut strip));
            for_each_chunk(&mut rotated, self.job_size(1 << 14), &|start, chunk| {
                chunk
                    .iter_mut()
                    .zip(&self.rotation[start..])
                    .for_each(|(slot, &source)| *slot = values[source as usize]);
            });
            std::mem::swap(values, &mut rotated);
        }
    }
}

/// The same range of entries of each block that reaches so far. A step along the first axis never leaves it.
struct Strip<'a> {
    start: usize,
    blocks: Vec<&'a mut [u64]>,
}

/// The two changes of basis modulo one prime.
struct AxisTransform<'a> {
    simplex: &'a Simplex<'a>,
    field: Zp64,
    /// `newton[j][k]` is the coefficient in `x^j` of the Newton polynomial `k`.
    newton: Vec<Vec<u64>>,
    /// `values[i][k]` is the Newton polynomial `k` at node `i`.
    values: Vec<Vec<u64>>,
}

impl<'a> AxisTransform<'a> {
    /// The prime exceeds the degree.
    fn new(simplex: &'a Simplex<'a>, field: Zp64) -> Self {
        // A random start keeps a divisor's zeros off the points.
        let start = field.random(&mut random());
        let nodes: Vec<u64> =
            (0..=u64::from(simplex.shape.degree)).map(|i| field.add(&start, &i)).collect_vec();
        let mut newton = vec![vec![1]];
        for j in 1..nodes.len() {
            let mut row = newton[j - 1].clone();
            field.mul_pointwise(&mut row, &nodes[..j]);
            row.push(0);
            field.add_scaled(&mut row[1..], &1, &newton[j - 1]);
            newton.push(row);
        }
        let falling = |i: u64| {
            std::iter::successors(Some((1, i)), move |&(product, left): &(u64, u64)| {
                Some((field.mul(&product, &left), left.checked_sub(1)?))
            })
        };
        let values =
            (0..nodes.len() as u64).map(|i| falling(i).map(|step| step.0).collect_vec()).collect_vec();
        Self { simplex, field, newton, values }
    }

    /// Adds `factor` times the first `length` entries of block `source` to block `target`.
    fn add_block(&self, strip: &mut Strip, target: usize, factor: u64, source: usize, length: usize) {
        if length > strip.start {
            let [sums, terms] =
                strip.blocks.get_disjoint_mut([target, source]).expect("both blocks are that long");
            let length = (length - strip.start).min(sums.len()).min(terms.len());
            self.field.add_scaled(&mut sums[..length], &factor, &terms[..length]);
        }
    }

    fn scale_block(&self, strip: &mut Strip, block: usize, factor: u64) {
        checkpoint();
        self.field.scale(strip.blocks[block], &factor);
    }

    fn evaluate(&self, places: &[usize], coefficients: impl Iterator<Item = u64>, degree: usize) -> Vec<u64> {
        let (simplex, top) = (self.simplex, self.simplex.shape.degree as usize);
        let mut data = vec![0; simplex.rotation.len()];
        places.iter().zip(coefficients).for_each(|(&place, coefficient)| data[place] = coefficient);
        simplex.sweep(&mut data, &|data| {
            for k in 0..degree.min(data.blocks.len()) {
                checkpoint();
                (k + 1..=degree)
                    .for_each(|j| self.add_block(data, k, self.newton[j][k], j, simplex.block(j, degree)));
            }
        });
        simplex.sweep(&mut data, &|data| {
            for i in (1..data.blocks.len()).rev() {
                self.scale_block(data, i, self.values[i][i]);
                (0..i.min(degree + 1))
                    .for_each(|k| self.add_block(data, i, self.values[i][k], k, simplex.block(i, top)));
            }
        });
        data
    }

    fn interpolate(&self, mut data: Vec<u64>) -> Result<Vec<u64>> {
        let (simplex, field, top) = (self.simplex, &self.field, self.simplex.shape.degree as usize);
        let mut inverses: Vec<u64> = (0..=top).map(|i| self.values[i][i]).collect_vec();
        field.invert_all(&mut inverses)?;
        simplex.sweep(&mut data, &|data| {
            for i in 1..data.blocks.len() {
                (0..i).for_each(|k| {
                    self.add_block(data, i, field.neg(&self.values[i][k]), k, simplex.block(i, top))
                });
                self.scale_block(data, i, inverses[i]);
            }
        });
        simplex.sweep(&mut data, &|data| {
            for k in (0..data.blocks.len()).rev() {
                checkpoint();
                (k + 1..data.blocks.len()).for_each(|j| {
                    self.add_block(data, k, field.neg(&self.newton[j][k]), j, simplex.block(j, top))
                });
            }
        });
        Ok(data)
    }
}

/// Two polynomials placed in a simplex.
struct Operands<'a, C> {
    simplex: Simplex<'a>,
    polynomials: [&'a SparsePoly<C>; 2],
    places: [Vec<usize>; 2],
    degrees: [usize; 2],
}

impl<'a, C> Operands<'a, C> {
    fn new(shape: &'a SimplexShape, a: &'a SparsePoly<C>, b: &'a SparsePoly<C>) -> Self {
        let (simplex, polynomials) = (Simplex::new(shape), [a, b]);
        let (places, degrees) =
            (polynomials.map(|f| simplex.places(f)), polynomials.map(|f| f.degree().unwrap_or(0) as usize));
        Self { simplex, polynomials, places, degrees }
    }

    /// The dense product or quotient modulo a prime. A quotient fails with [`Error::DivisionByZero`] if the
    /// divisor vanishes at a point.
    fn image(&self, field: Zp64, reduce: impl Fn(&C) -> u64, divides: bool) -> Result<Vec<u64>> {
        let transform = AxisTransform::new(&self.simplex, field);
        let values = |k: usize| {
            transform.evaluate(
                &self.places[k],
                self.polynomials[k].coefficients.iter().map(&reduce),
                self.degrees[k],
            )
        };
        let mut left = values(0);
        let mut right =
            if std::ptr::eq(self.polynomials[0], self.polynomials[1]) { left.clone() } else { values(1) };
        if divides {
            field.invert_all(&mut right)?;
        }
        field.mul_pointwise(&mut left, &right);
        drop(right);
        let dense = transform.interpolate(left)?;
        // Within its degree, the quotient times the divisor agrees with the dividend on the whole simplex.
        let (top, degree) = (self.degrees[0], self.degrees[0].saturating_sub(self.degrees[1]));
        let excess = |first: usize| {
            let kept = if first <= degree { self.simplex.block(first, degree) } else { 0 };
            dense[self.simplex.starts[first] + kept..self.simplex.starts[first + 1]].iter().any(|&c| c != 0)
        };
        ensure_exact(!divides || !(0..=top).any(excess))?;
        Ok(dense)
    }

    fn result_degree(&self, divides: bool) -> u32 {
        if divides {
            self.degrees[0].saturating_sub(self.degrees[1]) as u32
        } else {
            self.simplex.shape.degree
        }
    }
}

/// The product, or if `divides` the quotient, modulo a prime above the degree. `None` if the points are unlucky.
pub(super) fn modulo_prime(
    field: &Zp64,
    shape: &SimplexShape,
    [a, b]: [&SparsePoly<u64>; 2],
    divides: bool,
) -> Option<Result<SparsePoly<u64>>> {
    let operands = Operands::new(shape, a, b);
    match operands.image(*field, |&c| c, divides) {
        Err(Error::DivisionByZero) => None,
        dense => Some(dense.map(|dense| {
            operands.simplex.collect(field, a.layout, operands.result_degree(divides), |index| dense[index])
        })),
    }
}

/// The same over Z, with room for any number of bits that has the same `primes_for` as `bits`. The caller checks
/// that they suffice.
pub(super) fn over_integers(
    shape: &SimplexShape,
    [a, b]: [&SparsePoly<Integer>; 2],
    divides: bool,
    bits: u64,
) -> Option<Result<SparsePoly<Integer>>> {
    let operands = Operands::new(shape, a, b);
    let job = |field: &Zp64| Ok(Some(operands.image(*field, |c| field.from_integer(c), divides)?.into()));
    let driver = Driver::new("primes").parallel_if(operands.simplex.is_shared());
    let mut dense = match driver.integers(primes_for(bits) as u64 * u64::from(PRIME_BITS - 1) - 1, &job) {
        Ok(dense) => dense?,
        Err(Error::DivisionByZero) => return None,
        Err(error) => return Some(Err(error)),
    };
    let take = |index| std::mem::take(&mut dense[index]);
    Some(Ok(operands.simplex.collect(&Integers, a.layout, operands.result_degree(divides), take)))
}
