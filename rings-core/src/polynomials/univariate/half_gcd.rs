//! Any two consecutive rows of the Euclidean remainder sequence, and the resultant, which needs only its
//! degrees and leading coefficients.
//!
//! Short polynomials, and all over infinite rings, take the classical steps. Long ones use the half-gcd, in
//! `O(M(n) log n)` (Thull and Yap, "A unified approach to HGCD algorithms for polynomials and integers", 1990):
//! quotients whose degrees add up to `k` depend only on the top `2k + 1` coefficients. Each matrix is
//! transformed once, to act on the remainders and on the next matrix.

use std::ops::Range;

use super::{Operand, Products, Words, div_rem, mul, sub, trim, trimmed};
use crate::foundations::control::checkpoint;
use crate::numbers::modular::{Columns, RemainderRows};
use crate::{Result, Ring};

/// Matrices of degree `STRIDE * 2^k` just fit transforms of a power of two.
const STRIDE: usize = 63;

/// Rows of the cofactors of `a` and of `b`.
type Matrix<E> = [[Vec<E>; 2]; 2];

/// For each division so far, the degree of its quotient and the leading coefficient of its divisor. While this is
/// kept, the rows are exact, and not only up to units.
type Divisions<'a, E> = Option<&'a mut Vec<(usize, E)>>;

/// The odd prime field in a word that `ring` is, if it is one.
fn word_field<R: Ring>(ring: &R) -> Option<Words<'_, R>> {
    Words::of(ring).filter(|words| ring.is_field() && words.modulus.get() != 2)
}

/// The fall in degree up to which classical steps find a matrix fastest.
fn classical_limit<R: Ring>(ring: &R) -> usize {
    match word_field(ring).filter(|words| words.modulus.has_vector_sums()) {
        Some(words) if words.modulus.get() >> 50 == 0 => 4 * STRIDE,
        Some(_) => 2 * STRIDE,
        None => STRIDE,
    }
}

/// Whether the half-gcd is faster, for remainders of this length.
pub(super) fn is_long<R: Ring>(ring: &R, len: usize) -> bool {
    len > 4 * STRIDE + 3 * classical_limit(ring) && ring.is_finite()
}

/// The rows, up to units, at the first remainder with at most `stop` coefficients. `b` is no longer than `a`.
pub(super) fn rows<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    stop: usize,
    columns: Columns,
) -> Result<RemainderRows<R::Elem>> {
    if b.len() <= stop || !is_long(ring, 2 * a.len()) {
        return classical(ring, a, b, stop, columns);
    }
    let matrix = half_gcd(ring, a, b, stop, None)?;
    let [c, d] = Prepared::new(ring, &matrix, a.len() - stop).apply(ring, a, b, 0);
    let [[s, t], [u, v]] = matrix;
    Ok([[c, t, s], [d, v, u]])
}

/// Two later remainders, up to units, for `b` about as long as `a`.
pub(super) fn advance<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<[Vec<R::Elem>; 2]> {
    advance_noting(ring, a, b, None)
}

fn advance_noting<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    divisions: Divisions<R::Elem>,
) -> Result<[Vec<R::Elem>; 2]> {
    // Beyond a third of the length, joining two matrices costs more than applying both.
    let fall = split(a.len() / 3);
    let matrix = half_gcd(ring, a, b, a.len() - 1 - fall, divisions)?;
    Ok(Prepared::new(ring, &matrix, 2 * fall + 1).apply(ring, a, b, 0))
}

/// The resultant of two polynomials other than zero over a finite field.
pub(crate) fn resultant<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    /// From this difference in degree, one division comes first.
    const DIVISION_FROM: usize = 8;
    let mut is_negated = a.len() < b.len() && (a.len() - 1) * (b.len() - 1) % 2 == 1;
    let mut pair = if a.len() < b.len() { [b, a] } else { [a, b] }.map(<[R::Elem]>::to_vec);
    let (mut degree, mut divisions) = (pair[0].len() - 1, Vec::new());
    while let [a, b] = &pair
        && let Some(lead) = b.last()
    {
        pair = if a.len() - b.len() >= DIVISION_FROM {
            divisions.push((a.len() - b.len(), lead.clone()));
            [b.clone(), div_rem(ring, a, b)?.1]
        } else if is_long(ring, b.len()) {
            advance_noting(ring, a, b, Some(&mut divisions))?
        } else {
            exact_steps(ring, a, b, 0, Columns::Remainder, Some(&mut divisions))?.map(|[r, ..]| r)
        };
    }
    if pair[0].len() > 1 {
        return Ok(ring.zero());
    }
    // Res(a, b) = (-1)^(deg a deg b) lc(b)^(deg a - deg r) Res(b, r) for the remainder r.
    let mut product = ring.one();
    for (k, (fall, lead)) in divisions.iter().enumerate() {
        let next_fall = divisions.get(k + 1).map_or(0, |next| next.0);
        product = ring.mul(&product, &ring.pow(lead, (fall + next_fall) as u64));
        is_negated ^= degree & (degree - fall) & 1 == 1;
        degree -= fall;
    }
    Ok(if is_negated { ring.neg(&product) } else { product })
}

/// The largest `STRIDE * 2^k` below `fall`.
fn split(fall: usize) -> usize {
    STRIDE << ((fall - 1) / STRIDE).ilog2()
}

/// The matrix that leads to the first remainder with at most `stop` coefficients.
fn half_gcd<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    stop: usize,
    mut divisions: Divisions<R::Elem>,
) -> Result<Matrix<R::Elem>> {
    if b.len() <= stop {
        return Ok([[vec![ring.one()], vec![]], [vec![], vec![ring.one()]]]);
    }
    let ignored = (2 * stop + 1).saturating_sub(a.len());
    let (a, b, stop) = (&a[ignored..], &b[ignored..], stop - ignored);
    let fall = a.len() - 1 - stop;
    if fall <= classical_limit(ring) {
        let rows = match divisions {
            Some(_) => exact_steps(ring, a, b, stop, Columns::Cofactors, divisions),
            None => classical(ring, a, b, stop, Columns::Cofactors),
        };
        return Ok(rows?.map(|[_, t, s]| [s, t]));
    }
    checkpoint();
    let middle = a.len() - 1 - split(fall);
    let first = half_gcd(ring, a, b, middle, divisions.as_deref_mut())?;
    let prepared = Prepared::new(ring, &first, fall + 1);
    let ignored = (2 * stop + 1).saturating_sub(a.len() - prepared.degree);
    let ([c, d], stop) = (prepared.apply(ring, a, b, ignored), stop - ignored);
    if d.len() <= stop {
        drop(prepared);
        return Ok(first);
    }
    let second = if c.len() + ignored == middle + 1 {
        half_gcd(ring, &c, &d, stop, divisions)?
    } else {
        // The next quotient straddles the middle.
        ring.inverse(&d[d.len() - 1])?;
        let (quotient, rest) = div_rem(ring, &c, &d)?;
        if let Some(divisions) = &mut divisions {
            divisions.push((c.len() - d.len(), d[d.len() - 1].clone()));
        }
        half_gcd(ring, &d, &rest, stop, divisions)?.map(|[s, t]| {
            let next = sub(ring, &s, &mul(ring, &quotient, &t));
            [t, next]
        })
    };
    Ok(prepared.followed_by(ring, &second))
}

/// A matrix ready for products.
struct Prepared<'a, E: Clone> {
    products: Products,
    entries: [[Operand<'a, E>; 2]; 2],
    /// The largest degree of an entry, which is also how far the matrix lowers the degree of `a`.
    degree: usize,
}

impl<'a, E: Clone> Prepared<'a, E> {
    /// Leaves room for products of `len` coefficients.
    fn new<R: Ring<Elem = E>>(ring: &R, matrix: &'a Matrix<E>, len: usize) -> Self {
        let degree = matrix[1][1].len() - 1;
        let len = len.max(degree + degree / 2 + 1).next_power_of_two();
        let products = Products::new(ring, degree + 1, len, 2 * degree + 2);
        let entries = matrix.each_ref().map(|row| row.each_ref().map(|f| products.prepare(ring, &f[..])));
        Self { products, entries, degree }
    }

    /// The two remainders that the matrix makes of `a` and `b`, divided by `x^ignored`.
    fn apply<R: Ring<Elem = E>>(&self, ring: &R, a: &[E], b: &[E], ignored: usize) -> [Vec<E>; 2] {
        let (products, end) = (&self.products, a.len() - self.degree);
        let step = (products.period() - self.degree).min(end);
        let mut results = [(); 2].map(|()| Vec::with_capacity(end.saturating_sub(ignored)));
        // What wraps around falls below the wanted part of each window.
        for start in (ignored..end).step_by(step) {
            checkpoint();
            let window = start.saturating_sub(self.degree)..end.min(start + step);
            let [a, b] = [a, b].map(|f| products.prepare(ring, part(f, &window)));
            for (result, [s, t]) in results.iter_mut().zip(&self.entries) {
                let wanted = start - window.start..window.len();
                result.append(&mut products.dot(ring, &[[s, &a], [t, &b]], wanted));
            }
        }
        results.map(|result| trimmed(ring, result))
    }

    /// `later` times this matrix.
    fn followed_by<R: Ring<Elem = E>>(&self, ring: &R, later: &Matrix<E>) -> Matrix<E> {
        let len = self.degree + later[1][1].len();
        let (products, [upper, lower]) = (self.products.shortened(len), &self.entries);
        later.each_ref().map(|row| {
            let [s, t] = row.each_ref().map(|f| products.prepare(ring, &f[..]));
            [0, 1].map(|k| trimmed(ring, products.dot(ring, &[[&s, &upper[k]], [&t, &lower[k]]], 0..len)))
        })
    }
}

fn part<'a, E>(f: &'a [E], range: &Range<usize>) -> &'a [E] {
    &f[range.start.min(f.len())..range.end.min(f.len())]
}

/// [`rows`] in `O(n^2)`.
pub(super) fn classical<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    stop: usize,
    columns: Columns,
) -> Result<RemainderRows<R::Elem>> {
    if let Some(words) = word_field(ring) {
        let rows = words.modulus.remainder_rows(words.view(a), words.view(b), stop, columns);
        return Ok(rows.map(|row| row.map(|f| trimmed(ring, words.adopt(f)))));
    }
    exact_steps(ring, a, b, stop, columns, None)
}

/// [`classical`] in any ring. Over a finite one the rows are exact.
fn exact_steps<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    stop: usize,
    columns: Columns,
    mut divisions: Divisions<R::Elem>,
) -> Result<RemainderRows<R::Elem>> {
    let count = columns.count();
    let unit = |column| if column < count { vec![ring.one()] } else { Vec::new() };
    let (mut a, mut b) = ([a.to_vec(), Vec::new(), unit(2)], [b.to_vec(), unit(1), Vec::new()]);
    // Monic remainders keep fractions small.
    let normalises = b[0].len() > 3 && !ring.is_finite();
    while b[0].len() > stop {
        checkpoint();
        let degree = b[0].len() - 1;
        let mut inverse = ring.inverse(&b[0][degree])?;
        if let Some(divisions) = &mut divisions {
            divisions.push((a[0].len() - b[0].len(), b[0][degree].clone()));
        }
        if normalises {
            b.iter_mut().for_each(|f| ring.scale(f, &inverse));
            inverse = ring.one();
        }
        let minus_inverse = ring.neg(&inverse);
        while let Some(gap) = a[0].len().checked_sub(degree + 1) {
            if gap % 64 == 63 {
                checkpoint();
            }
            let factor = ring.mul(&a[0][gap + degree], &minus_inverse);
            a[0].pop();
            ring.add_scaled(&mut a[0][gap..], &factor, &b[0][..degree]);
            trim(ring, &mut a[0]);
            for (a, b) in a.iter_mut().zip(&b).skip(1).filter(|(_, b)| !b.is_empty()) {
                a.resize(a.len().max(gap + b.len()), ring.zero());
                ring.add_scaled(&mut a[gap..gap + b.len()], &factor, b);
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
    Ok([a, b].map(|row| row.map(|f| trimmed(ring, f))))
}
