//! Exponents from discrete logarithms of bounded size, in any finite field.
//!
//! Moving a geometric sequence from `b^j` to `s * b^j` keeps the nodes and multiplies the coefficient of `x^e` by
//! `s^e`. Each shift `s` here is Kronecker's substitution on a group of variables, so the logarithm of that
//! ratio spells the group's exponents. Groups are small enough for Shanks's baby and giant steps, so the field
//! needs no smooth order and the number of variables is not limited by its size.

use hashbrown::HashMap;

use super::random_point;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::polynomials::multivariate::Exponents;
use crate::{FiniteField, Random};

const MOST_BABY_STEPS: u64 = 1 << 20;

/// The shifts that reveal exponents within given bounds.
pub(crate) struct ExponentCode<'f, F: FiniteField> {
    field: &'f F,
    lows: Exponents,
    sizes: Vec<u64>,
    /// The variables of each shift, least significant first, and the inverse of `s^lows`.
    groups: Vec<(Vec<usize>, F::Elem)>,
    shifts: Vec<Vec<F::Elem>>,
    logarithms: Logarithms<F>,
}

impl<'f, F: FiniteField> ExponentCode<'f, F> {
    /// A code for about `terms` monomials with exponents from `lows` to `highs`. It spends up to `effort` steps on
    /// logarithms to save a shift. `None` if the field is too small to tell one variable's powers apart.
    pub(crate) fn new(
        field: &'f F,
        (lows, highs): (&[u32], &[u32]),
        terms: usize,
        effort: usize,
        random: &mut Random,
    ) -> Option<Self> {
        let (terms, order) = (terms.max(1) as u64, field.order().to_u64().unwrap_or(u64::MAX));
        let capacity = ((effort as u64).min(MOST_BABY_STEPS).pow(2) / terms).max(256).min(order / 8);
        let sizes: Vec<u64> =
            lows.iter().zip(highs).map(|(low, high)| u64::from(high - low) + 1).collect_vec();
        let mut groups: Vec<(Vec<usize>, u64)> = Vec::new();
        for (var, &size) in sizes.iter().enumerate().filter(|(_, size)| **size > 1) {
            match groups.iter_mut().find(|(_, range)| range.saturating_mul(size) <= capacity) {
                Some((vars, range)) => {
                    vars.push(var);
                    *range *= size;
                }
                None => groups.push((vec![var], size)),
            }
        }
        let range = groups.iter().map(|group| group.1).max().unwrap_or(1);
        let baby_steps =
            range.saturating_mul(terms * groups.len().max(1) as u64).isqrt().min(range).min(MOST_BABY_STEPS);
        let mut bases =
            (0..if range < order { 32 } else { 0 }).map(|_| random_point(field, 1, random).remove(0));
        let logarithms = bases.find_map(|base| Logarithms::new(field, base, range, baby_steps))?;
        let mut code =
            Self { field, lows: lows.into(), sizes, groups: Vec::new(), shifts: Vec::new(), logarithms };
        for (vars, _) in groups {
            code.add_group(vars)?;
        }
        Some(code)
    }

    fn add_group(&mut self, vars: Vec<usize>) -> Option<()> {
        let field = self.field;
        let mut shift = vec![field.one(); self.sizes.len()];
        let (mut coordinate, mut at_lows) = (self.logarithms.base.clone(), field.one());
        for &var in &vars {
            at_lows = field.mul(&at_lows, &field.pow(&coordinate, self.lows[var].into()));
            shift[var] = coordinate.clone();
            coordinate = field.pow(&coordinate, self.sizes[var]);
        }
        self.groups.push((vars, field.inverse(&at_lows).ok()?));
        self.shifts.push(shift);
        Some(())
    }

    /// The points `s` at which monomials are to be evaluated.
    pub(crate) fn shifts(&self) -> &[Vec<F::Elem>] {
        &self.shifts
    }

    /// The exponents `e` within the bounds for which `s^e` takes these `values`, one for each shift.
    pub(crate) fn decode(&self, values: impl IntoIterator<Item = F::Elem>) -> Option<Exponents> {
        let mut exponents = self.lows.clone();
        for ((vars, correction), value) in self.groups.iter().zip(values) {
            let mut digits = self.logarithms.of(self.field, self.field.mul(&value, correction))?;
            for &var in vars {
                exponents[var] += (digits % self.sizes[var]) as u32;
                digits /= self.sizes[var];
            }
            if digits != 0 {
                return None;
            }
        }
        Some(exponents)
    }
}

/// Logarithms below `range`.
struct Logarithms<F: FiniteField> {
    base: F::Elem,
    range: u64,
    baby_steps: HashMap<F::Elem, u32>,
    giant_step: F::Elem,
}

impl<F: FiniteField> Logarithms<F> {
    /// `None` if the order of `base` is less than `range`.
    fn new(field: &F, base: F::Elem, range: u64, steps: u64) -> Option<Self> {
        let (mut baby_steps, mut power) = (HashMap::with_capacity(steps as usize), field.one());
        for step in 0..steps as u32 {
            let next = field.mul(&power, &base);
            if baby_steps.insert(std::mem::replace(&mut power, next), step).is_some() {
                return None;
            }
            if step % 4096 == 4095 {
                checkpoint();
            }
        }
        let inverse = field.inverse(&base).ok()?;
        let table = Self { base, range, baby_steps, giant_step: field.inverse(&power).ok()? };
        table.of(field, inverse).is_none_or(|order_less_one| order_less_one + 1 >= range).then_some(table)
    }

    fn of(&self, field: &F, mut value: F::Elem) -> Option<u64> {
        checkpoint();
        for start in (0..self.range).step_by(self.baby_steps.len()) {
            if let Some(&step) = self.baby_steps.get(&value) {
                return Some(start + u64::from(step));
            }
            value = field.mul(&value, &self.giant_step);
        }
        None
    }
}
