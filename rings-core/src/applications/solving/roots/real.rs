//! Real roots, and their refinement by secants that double the known bits (Abbott, "Quadratic interval
//! refinement for real roots", 2006).

use super::{DyadicSpan, descartes};
use crate::Integer;
use crate::numbers::real::{Ball, Evaluator};

/// After a secant has missed, the span is halved this often: the polynomial is not yet straight enough on it.
const HALVINGS_AFTER_MISS: u32 = 2;

const FIRST_BITS: u64 = 2;

/// A simple root between the ends of a span, or exactly its lower end if it has no width.
pub(in crate::applications::solving) struct RealRoot<'a> {
    pub(super) span: DyadicSpan,
    values: Evaluator<'a>,
    /// The values at the ends of the first span, where they are known.
    ends: [Option<Ball>; 2],
    /// The next secant cuts the span into `2^bits` parts.
    bits: u64,
}

/// The roots of a square-free polynomial, rising. No span holds another root, even at an end.
pub(in crate::applications::solving) fn real_roots(f: &[Integer]) -> Vec<RealRoot<'_>> {
    let rest = &f[usize::from(f[0].is_zero())..];
    let mirrored: Vec<_> =
        rest.iter().enumerate().map(|(k, c)| if k % 2 == 1 { -c } else { c.clone() }).collect();
    let positive = descartes::isolate(rest);
    let negative = if mirrored == rest { positive.clone() } else { descartes::isolate(&mirrored) };
    let negative =
        negative.into_iter().rev().map(|span| DyadicSpan { low: -(span.low + &span.width), ..span });
    let spans = negative.chain(f[0].is_zero().then(DyadicSpan::default)).chain(positive);
    let mut values = Evaluator::new(rest);
    let root = |span: DyadicSpan| {
        // Neighbours cancel alike, so each root starts with what the one before has shown.
        let end = values.relative(&span.end(0).into(), FIRST_BITS + 8).re;
        let mut root = RealRoot { span, values: values.clone(), ends: [Some(end), None], bits: FIRST_BITS };
        while !root.span.width.is_zero() && (root.span.end(0).is_zero() || root.span.end(1).is_zero()) {
            root.narrow(root.span.log2_width() as i64 - root.bits as i64 - 1);
        }
        root
    };
    spans.map(root).collect()
}

impl RealRoot<'_> {
    /// Makes the span no wider than `2^power`.
    pub(super) fn narrow(&mut self, power: i64) {
        let missing = |span: &DyadicSpan| (span.width.bits() as i64 + span.exponent - power).max(0) as u64;
        if self.span.width.is_zero() || missing(&self.span) == 0 {
            return;
        }
        let mut ends = [0, 1].map(|end| {
            self.ends[end as usize]
                .take()
                .unwrap_or_else(|| self.values.relative(&self.span.end(end).into(), self.bits + 8).re)
        });
        let mut halvings = 0;
        while missing(&self.span) > 0 {
            let bits = if halvings > 0 { 1 } else { self.bits.min(missing(&self.span)) };
            let parts = Integer::ONE << bits;
            let share =
                ends[0].middle().div(&ends[0].sub(&ends[1], bits + 8).middle(), bits + 8).unwrap_or_default();
            let cut = ((share.in_units(-(bits as i64) - 1) + Integer::ONE) >> 1)
                .clamp(Integer::ONE, &parts - Integer::ONE);
            let accuracy = (2 * self.bits).min(missing(&self.span)) + 8;
            let mut value_at = |cut: &Integer| match cut {
                _ if cut.is_zero() => ends[0].clone(),
                _ if *cut == parts => ends[1].clone(),
                _ => self.values.relative(&self.span.part(bits, cut, 1).end(0).into(), accuracy).re,
            };
            let value = value_at(&cut);
            let is_above = value.is_negative() == ends[0].is_negative();
            let neighbour = &cut + Integer::from(if is_above { 1 } else { -1 });
            let other = value_at(&neighbour);
            if other.is_negative() == value.is_negative() {
                (self.bits, halvings) = ((self.bits / 2).max(FIRST_BITS), HALVINGS_AFTER_MISS);
                continue;
            }
            self.span = self.span.part(bits, &cut.min(neighbour), 1);
            ends = if is_above { [value, other] } else { [other, value] };
            if halvings > 0 {
                halvings -= 1;
            } else if bits == self.bits {
                self.bits *= 2;
                self.values.expect_smaller(self.bits.min(missing(&self.span)));
            }
        }
    }

    /// Makes the span exact if the root is a binary fraction that is much shorter than its ends.
    pub(super) fn recognize(&mut self) {
        let unit = self.span.exponent + self.span.width.bits() as i64 + 8;
        let candidate = Ball::point(self.span.end(1).in_units(unit), unit);
        let is_inside = candidate.in_units(self.span.exponent) > self.span.low;
        if is_inside && self.values.relative(&candidate.clone().into(), 2).is_zero() {
            self.span = DyadicSpan { low: candidate.parts().0.clone(), width: Integer::ZERO, exponent: unit };
        }
    }

    pub(super) fn is_root_of(&self, factor: &[Integer]) -> bool {
        let [low, high] = [0, 1].map(|end| Evaluator::new(factor).relative(&self.span.end(end).into(), 2).re);
        low.is_zero() || low.is_negative() != high.is_negative()
    }
}
