//! Factors `p` for which some group has a smooth order: Pollard's `p - 1` method (1974) and Lenstra's elliptic
//! curve method (1987), both in the form of Montgomery, "Speeding the Pollard and elliptic curve methods of
//! factorization" (1987).
//!
//! Stage one multiplies a point by all prime powers up to a bound. Stage two allows one more prime, up to a
//! hundred times larger, at one product for each. The time depends on the size of `p`, as
//! `exp(sqrt(2 log p log log p))`, and little on the number, so this runs before the quadratic sieve.

use super::in_range;
use crate::Integer;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::numbers::integer::gcd_word;
use crate::numbers::integer::residues::{Residues, with_residues};

/// A computation that a divisor above 1 of the modulus, perhaps the modulus itself, cuts short.
type UnlessDivisor<T> = Result<T, Integer>;

/// What all attempts with one smoothness bound share.
pub(super) struct StagePlan {
    /// The primes of stage one, with repetition, in batches with their products.
    batches: Vec<(Vec<u64>, Integer)>,
    stride: u64,
    /// The numbers below half the stride that are coprime to it.
    offsets: Vec<u64>,
    /// Bit `j` of entry `k` is set if `(k + 1) * stride ± offsets[j]` holds a prime of stage two.
    pairs: Vec<[u64; 4]>,
}

impl StagePlan {
    /// `bound` must be at least 105.
    pub(super) fn new(bound: u64) -> Self {
        let primes: Vec<u64> =
            in_range(..=bound).flat_map(|p| std::iter::repeat_n(p, bound.ilog(p) as usize)).collect_vec();
        let with_product =
            |batch: &[u64]| (batch.to_vec(), batch.iter().map(|&p| Integer::from(p)).product());
        let stride = if bound < 1500 { 210 } else { 2310 };
        let offsets: Vec<u64> = (1..stride / 2).filter(|&j| gcd_word(j, stride) == 1).collect_vec();
        let mut position = vec![0; stride as usize / 2];
        offsets.iter().enumerate().for_each(|(index, &j)| position[j as usize] = index);
        let mut pairs = vec![[0; 4]; (100 * bound / stride) as usize + 1];
        for p in in_range(bound + 1..100 * bound) {
            let multiple = (p + stride / 2) / stride;
            let index = position[p.abs_diff(multiple * stride) as usize];
            pairs[multiple as usize - 1][index / 64] |= 1 << (index % 64);
        }
        Self { batches: primes.chunks(256).map(with_product).collect_vec(), stride, offsets, pairs }
    }

    /// A proper divisor of the odd `n`, if some `p - 1` is smooth.
    pub(super) fn p_minus_one(&self, n: &Integer) -> Option<Integer> {
        let attempt = with_residues!(n, |ring| {
            // The trace of 3.
            invert(n, &3.into()).and_then(|third| {
                self.run(ring, &Traces { ring, two: ring.encode(&2.into()) }, ring.encode(&(third + 3)))
            })
        });
        attempt.err().filter(|divisor| divisor != n)
    }

    /// A proper divisor of the odd `n`, if Suyama's curve number `sigma > 5` has a smooth order.
    pub(super) fn elliptic_curve(&self, n: &Integer, sigma: u64) -> Option<Integer> {
        let (u, v) = (Integer::from(sigma).pow(2) - 5, Integer::from(sigma) * 4);
        let attempt = invert(n, &(u.pow(3) * v.pow(3) * 16)).and_then(|inverse| {
            let quarter = (&v - &u).pow(3) * (&u * 3 + &v) * v.pow(2) * &inverse;
            let x = u.pow(6) * 16 * inverse;
            with_residues!(n, |ring| {
                let curve = Curve { ring, quarter: ring.encode(&quarter), one: ring.encode(&Integer::ONE) };
                self.run(ring, &curve, ring.encode(&x))
            })
        });
        attempt.err().filter(|divisor| divisor != n)
    }

    fn run<R: Residues>(&self, ring: &R, group: &impl Group<R::Elem>, mut x: R::Elem) -> UnlessDivisor<()> {
        for (primes, product) in &self.batches {
            x = match group.multiple(&x, product) {
                // All factors came at once; smaller steps may separate them.
                Err(divisor) if divisor == *ring.modulus() => {
                    primes.iter().try_fold(x, |x, &p| group.multiple(&x, &p.into()))?
                }
                outcome => outcome?,
            };
        }
        self.stage_two(ring, group, &x)
    }

    fn stage_two<R: Residues>(
        &self,
        ring: &R,
        group: &impl Group<R::Elem>,
        x: &R::Elem,
    ) -> UnlessDivisor<()> {
        let point = group.point(x);
        let twice = group.double(&point);
        let mut odd_multiples = vec![point.clone(), group.add(&twice, &point, &point)];
        for k in 2..=self.stride as usize / 4 {
            odd_multiples.push(group.add(&odd_multiples[k - 1], &twice, &odd_multiples[k - 2]));
        }
        let step = group.double(&odd_multiples[self.stride as usize / 4]);
        let babies = group
            .abscissas(self.offsets.iter().map(|&j| odd_multiples[j as usize / 2].clone()).collect_vec())?;

        let mut ahead = (step.clone(), group.double(&step));
        let mut product = ring.encode(&Integer::ONE);
        for block in self.pairs.chunks(128) {
            let advance = |_| {
                let next = group.add(&ahead.1, &step, &ahead.0);
                std::mem::replace(&mut ahead.0, std::mem::replace(&mut ahead.1, next))
            };
            for (giant, masks) in group.abscissas(block.iter().map(advance).collect_vec())?.iter().zip(block)
            {
                checkpoint();
                for (mut mask, babies) in masks.iter().copied().zip(babies.chunks(64)) {
                    while mask != 0 {
                        product =
                            ring.mul(&product, &ring.sub(giant, &babies[mask.trailing_zeros() as usize]));
                        mask &= mask - 1;
                    }
                }
            }
            require_unit(ring, &product)?;
        }
        Ok(())
    }
}

fn invert(n: &Integer, a: &Integer) -> UnlessDivisor<Integer> {
    a.inverse_mod(n).map_err(|_| a.gcd(n))
}

fn require_unit<R: Residues>(ring: &R, a: &R::Elem) -> UnlessDivisor<()> {
    let divisor = ring.decode(a).gcd(ring.modulus());
    if divisor.is_one() { Ok(()) } else { Err(divisor) }
}

/// A group in which a point and its negative are not told apart: they share an abscissa of type `E`.
///
/// Its steps hold unrolled products, so they are not inlined: each copy would be long to compile.
trait Group<E> {
    type Point: Clone;

    fn point(&self, abscissa: &E) -> Self::Point;
    fn double(&self, p: &Self::Point) -> Self::Point;
    fn add(&self, p: &Self::Point, q: &Self::Point, difference: &Self::Point) -> Self::Point;
    /// Fails if a point is neutral modulo a divisor.
    fn abscissas(&self, points: Vec<Self::Point>) -> UnlessDivisor<Vec<E>>;

    /// Montgomery's ladder, for a positive `factor`.
    fn multiple(&self, abscissa: &E, factor: &Integer) -> UnlessDivisor<E> {
        let base = self.point(abscissa);
        let mut pair = [base.clone(), self.double(&base)];
        for index in (0..factor.bits() - 1).rev() {
            if index % 64 == 0 {
                checkpoint();
            }
            let bit = usize::from(factor.bit(index));
            pair[1 - bit] = self.add(&pair[0], &pair[1], &base);
            pair[bit] = self.double(&pair[bit]);
        }
        let [result, _] = pair;
        Ok(self.abscissas(vec![result])?.swap_remove(0))
    }
}

/// The units, each `a` known by `a + 1/a`.
struct Traces<'a, R: Residues> {
    ring: &'a R,
    two: R::Elem,
}

impl<R: Residues> Group<R::Elem> for Traces<'_, R> {
    type Point = R::Elem;

    fn point(&self, abscissa: &R::Elem) -> R::Elem {
        abscissa.clone()
    }

    fn double(&self, p: &R::Elem) -> R::Elem {
        self.add(p, p, &self.two)
    }

    #[inline(never)]
    fn add(&self, p: &R::Elem, q: &R::Elem, difference: &R::Elem) -> R::Elem {
        self.ring.sub(&self.ring.mul(p, q), difference)
    }

    fn abscissas(&self, points: Vec<R::Elem>) -> UnlessDivisor<Vec<R::Elem>> {
        let ring = self.ring;
        let product = points.iter().map(|p| ring.sub(p, &self.two)).reduce(|a, b| ring.mul(&a, &b));
        product.map_or(Ok(()), |product| require_unit(ring, &product)).map(|()| points)
    }
}

/// The curve `B y^2 = x^3 + A x^2 + x`, with points `[X, Z]`.
struct Curve<'a, R: Residues> {
    ring: &'a R,
    /// `(A + 2) / 4`.
    quarter: R::Elem,
    one: R::Elem,
}

impl<R: Residues> Group<R::Elem> for Curve<'_, R> {
    type Point = [R::Elem; 2];

    fn point(&self, abscissa: &R::Elem) -> Self::Point {
        [abscissa.clone(), self.one.clone()]
    }

    #[inline(never)]
    fn double(&self, [x, z]: &Self::Point) -> Self::Point {
        let ring = self.ring;
        let [plus, minus] = [ring.add(x, z), ring.sub(x, z)].map(|a| ring.mul(&a, &a));
        let cross = ring.sub(&plus, &minus);
        [ring.mul(&plus, &minus), ring.mul(&cross, &ring.add(&minus, &ring.mul(&self.quarter, &cross)))]
    }

    #[inline(never)]
    fn add(&self, p: &Self::Point, q: &Self::Point, [x, z]: &Self::Point) -> Self::Point {
        let ring = self.ring;
        let [u, v] =
            [(p, q), (q, p)].map(|(p, q)| ring.mul(&ring.sub(&p[0], &p[1]), &ring.add(&q[0], &q[1])));
        let [plus, minus] = [ring.add(&u, &v), ring.sub(&u, &v)].map(|a| ring.mul(&a, &a));
        [if *z == self.one { plus } else { ring.mul(z, &plus) }, ring.mul(x, &minus)]
    }

    fn abscissas(&self, points: Vec<Self::Point>) -> UnlessDivisor<Vec<R::Elem>> {
        let (ring, mut product, mut scaled) = (self.ring, self.one.clone(), Vec::with_capacity(points.len()));
        for [x, z] in &points {
            scaled.push(ring.mul(x, &product));
            product = ring.mul(&product, z);
        }
        let mut inverse = ring.encode(&invert(ring.modulus(), &ring.decode(&product))?);
        for (x, [_, z]) in scaled.iter_mut().zip(&points).rev() {
            (*x, inverse) = (ring.mul(x, &inverse), ring.mul(&inverse, z));
        }
        Ok(scaled)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::primes::{is_prime, next_prime};

    #[test]
    fn p_minus_one_finds_a_prime_in_either_stage() {
        let other = next_prime(&Integer::from(10).pow(40));
        for (bound, largest) in [(200, 199), (200, 211), (200, 19_997), (2000, 2003), (2000, 199_999)] {
            let p = (1..)
                .map(|k| Integer::from(2 * k * 101 * 103 * 107 * largest + 1i64))
                .find(is_prime)
                .unwrap();
            assert_eq!(StagePlan::new(bound).p_minus_one(&(&p * &other)), Some(p));
        }
    }

    #[test]
    fn curves_find_a_small_prime_at_every_width() {
        let (plan, p) = (StagePlan::new(500), next_prime(&(Integer::ONE << 38)));
        for bits in [80, 140, 200, 330, 400] {
            let n = &p * next_prime(&(Integer::ONE << bits));
            assert_eq!((6..100).find_map(|sigma| plan.elliptic_curve(&n, sigma)).as_ref(), Some(&p));
        }
    }
}
