//! Isolates the positive roots of a square-free polynomial by halving intervals, with approximate coefficients
//! (Eigenwillig and others, "A Descartes algorithm for polynomials with bit-stream coefficients", 2005).
//!
//! A halving costs `n^2 / 2` additions at the precision that the interval needs. If that runs out, the coefficients
//! are found again with more. Where halving does not separate the roots, a Newton step leaps towards their cluster
//! (Sagraloff and Mehlhorn, "Computing real roots of real polynomials", 2016).

use super::DyadicSpan;
use super::bernstein::{Bernstein, Signs};
use crate::Integer;
use crate::Integers;
use crate::foundations::control;
use crate::numbers::primes::is_prime;
use crate::numbers::real::{Ball, EXACT, Evaluator};
use crate::polynomials::univariate::derivative;

/// The bits kept below an interval's shortest coefficient, and those added for each change of sign. They assume
/// that each root lowers the polynomial by a few bits between the ends.
const GUARD_BITS: usize = 64;
const GUARD_BITS_PER_CHANGE: usize = 4;
/// A leap is tried after this many halvings in vain, and must save as many: it costs about so much.
const IDLE_HALVINGS: u64 = 8;

struct Node {
    span: DyadicSpan,
    coefficients: Bernstein,
    signs: Signs,
    /// Multiplies the guard bits. It doubles whenever they have not sufficed.
    caution: usize,
    /// The halvings, or their worth in leaps, since the number of changes last fell.
    idle: u64,
}

struct Isolation<'a> {
    f: &'a [Integer],
    values: Evaluator<'a>,
    slopes: Evaluator<'a>,
}

fn guard_bits(changes: usize, caution: usize) -> usize {
    caution * (GUARD_BITS + GUARD_BITS_PER_CHANGE * changes)
}

/// A span from zero to where the leading term outweighs all terms of the other sign. Each bit too many would
/// lengthen the first coefficients by the degree.
///
/// Its width has an odd prime factor that the constant term lacks. So have all later ends, and none is a root.
fn first_span(f: &[Integer]) -> DyadicSpan {
    let (lead, lower) = f.split_last().expect("the polynomial is not zero");
    let opposed =
        lower.iter().enumerate().filter(|(_, c)| !c.is_zero() && c.is_negative() != lead.is_negative());
    let opposed: Vec<_> = opposed.map(|(k, c)| (c.log2() - lead.log2(), (lower.len() - k) as f64)).collect();
    // Twice the point where the lead equals the strongest of them is enough (Kioustelidis, 1986).
    let mut log2 = opposed.iter().map(|(height, gap)| height / gap).fold(f64::MIN, f64::max) + 1.001;
    for step in [0.5, 0.25, 0.125, 0.0625, 0.03125] {
        if opposed.iter().map(|(height, gap)| (height - gap * (log2 - step)).exp2()).sum::<f64>() < 0.99 {
            log2 -= step;
        }
    }
    let mut odd = (3u64..).map(Integer::from);
    let prime = odd.find(|q| is_prime(q) && !(&f[0] % q).is_zero()).expect("primes do not end");
    let share = log2 - prime.log2();
    let exponent = share.floor() - 5.0;
    let width = prime * Integer::from((share - exponent).exp2().ceil() as i64);
    DyadicSpan { low: Integer::ZERO, width, exponent: exponent as i64 }
}

/// Rising spans with one positive root each. The constant term is not zero.
pub(super) fn isolate(f: &[Integer]) -> Vec<DyadicSpan> {
    let negatives: Vec<bool> = f.iter().filter(|c| !c.is_zero()).map(Integer::is_negative).collect();
    let changes = negatives.windows(2).filter(|pair| pair[0] != pair[1]).count();
    if changes < 2 {
        return (0..changes).map(|_| first_span(f)).collect();
    }
    let slope = derivative(&Integers, f);
    let mut search = Isolation { f, values: Evaluator::new(f), slopes: Evaluator::new(&slope) };
    let (mut waiting, mut found) = (vec![search.node(first_span(f), changes / 2, 1)], Vec::new());
    while let Some(mut node) = waiting.pop() {
        control::report("real roots", found.len() as u64, None);
        let (signs, caution) = (node.signs, node.caution);
        if !signs.ends_are_certain {
            waiting.push(search.node(node.span, signs.changes, 2 * caution));
            continue;
        }
        if signs.are_certain && signs.changes < 2 {
            found.extend((signs.changes == 1).then_some(node.span));
            continue;
        }
        if signs.are_certain && node.idle >= IDLE_HALVINGS {
            if let Some(inner) = search.leap(&node) {
                waiting.push(inner);
                continue;
            }
            node.idle = 0;
        }
        node.coefficients.shorten(&signs, guard_bits(signs.changes, caution));
        for (half, coefficients) in node.coefficients.halves().into_iter().enumerate().rev() {
            let own = coefficients.signs();
            let idle = if own.changes == signs.changes { node.idle + 1 } else { 0 };
            waiting.push(Node {
                span: node.span.part(1, &half.into(), 1),
                coefficients,
                signs: own,
                caution,
                idle,
            });
        }
    }
    found
}

impl Isolation<'_> {
    fn log2_at(&mut self, x: Ball) -> f64 {
        self.values.relative(&x.into(), 4).log2()
    }

    /// Computes the coefficients on a span from the polynomial itself.
    fn node(&mut self, span: DyadicSpan, changes: usize, caution: usize) -> Node {
        let least = self.log2_at(span.end(0)).min(self.log2_at(span.end(1)));
        let coefficients = Bernstein::new(self.f, &span, least as i64 - guard_bits(changes, caution) as i64);
        Node { span, signs: coefficients.signs(), coefficients, caution, idle: 0 }
    }

    /// A much smaller span with as many changes of sign. The rest then has none, and so no root.
    fn leap(&mut self, Node { span, signs, caution, idle, .. }: &Node) -> Option<Node> {
        let (most, roots) = (2 * idle, Ball::from(Integer::from(signs.changes)));
        let (precision, low) = (most + 16, span.end(0));
        // Newton's guess from each end at a root of that multiplicity, as a share of the span.
        let mut guess = |end: u64| {
            let x = span.end(end).into();
            let step = self
                .values
                .relative(&x, precision)
                .re
                .div(&self.slopes.relative(&x, precision).re, precision)?;
            let offset = x.re.sub(&low, EXACT).sub(&step.mul(&roots, precision), precision);
            offset.middle().div(&Ball::point(span.width.clone(), span.exponent), precision)
        };
        let (share, other) = (guess(0)?, guess(1)?);
        let mut bits = ((-share.sub(&other, precision).log2() - 1.0) as u64).min(most);
        (bits >= IDLE_HALVINGS).then_some(())?;
        let cells = |bits: u64| {
            let first = share.in_units(-(bits as i64)) - Integer::from(2);
            span.part(bits, &first.clamp(Integer::ZERO, (Integer::ONE << bits) - Integer::from(5)), 5)
        };
        // The values show the size of the cluster, which the leap must not pass.
        let fall =
            self.log2_at(span.end(0)).max(self.log2_at(span.end(1))) - self.log2_at(cells(bits).end(1));
        bits = bits.min((fall / signs.changes as f64) as u64);
        while bits >= IDLE_HALVINGS {
            let inner = self.node(cells(bits), signs.changes, *caution);
            if inner.signs.are_certain && inner.signs.changes == signs.changes {
                return Some(Node { idle: idle + bits, ..inner });
            }
            bits /= 2;
        }
        None
    }
}
