//! Polynomials in several variables over a field, and Buchberger's algorithm as a test for the unit ideal.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Signed;

use super::budget::{give_up, spend};
use super::{Outcome, Ring, Value, printing};

/// The total degree and then the exponents, so that monomials compare in the graded lexical order.
type Monomial = Vec<u32>;

/// The terms that are not zero.
#[derive(Clone, Default)]
pub struct Sparse(BTreeMap<Monomial, Value>);

impl Sparse {
    /// The exponents and the coefficient of each term, the leading one first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &Value)> {
        self.0.iter().rev().map(|(monomial, c)| (&monomial[1..], c))
    }

    fn lead(&self) -> Option<(&Monomial, &Value)> {
        self.0.last_key_value()
    }

    pub fn degree(&self) -> u32 {
        self.lead().map_or(0, |lead| lead.0[0])
    }
}

const OVERFLOW: &str = "exponent overflow: the total degree must stay below the limit of 2^32";

fn monomial_quotient(a: &Monomial, b: &Monomial) -> Option<Monomial> {
    a.iter().zip(b).map(|(a, b)| a.checked_sub(*b)).collect()
}

fn monomial_lcm(a: &Monomial, b: &Monomial) -> Monomial {
    let mut lcm: Monomial = a.iter().zip(b).map(|(a, b)| *a.max(b)).collect();
    lcm[0] = lcm[1..].iter().try_fold(0u32, |sum, &e| sum.checked_add(e)).unwrap_or_else(|| give_up());
    lcm
}

#[derive(Clone)]
pub struct Polynomials {
    pub field: Ring,
    pub names: Vec<String>,
}

impl Polynomials {
    pub fn constant(&self, c: Value) -> Sparse {
        Sparse((!c.is_zero()).then(|| (vec![0; self.names.len() + 1], c)).into_iter().collect())
    }

    pub fn variable(&self, index: usize) -> Sparse {
        let monomial = (0..=self.names.len()).map(|k| u32::from(k == 0 || k == index + 1)).collect();
        Sparse([(monomial, self.field.one())].into_iter().collect())
    }

    /// The variable, or the generator of the field, that has this name.
    pub fn symbol(&self, name: &str) -> Option<Sparse> {
        match self.names.iter().position(|known| known == name) {
            Some(index) => Some(self.variable(index)),
            None => Some(self.constant(self.field.symbol(name)?)),
        }
    }

    /// Adds `factor * monomial * f` to `sum`.
    fn add_multiple(&self, sum: &mut Sparse, factor: &Value, monomial: &[u32], f: &Sparse) {
        spend((f.0.len() * (12 + monomial.len())) as u64);
        for (other, c) in &f.0 {
            let (key, term) =
                (other.iter().zip(monomial).map(|(a, b)| a + b).collect(), self.field.mul(factor, c));
            let total = sum.0.remove(&key).map_or(term.clone(), |old| self.field.add(&old, &term));
            if !total.is_zero() {
                sum.0.insert(key, total);
            }
        }
    }

    pub fn add(&self, mut a: Sparse, b: &Sparse) -> Sparse {
        self.add_multiple(&mut a, &self.field.one(), &vec![0; self.names.len() + 1], b);
        a
    }

    pub fn neg(&self, mut f: Sparse) -> Sparse {
        f.0.values_mut().for_each(|c| *c = self.field.neg(c));
        f
    }

    pub fn mul(&self, a: &Sparse, b: &Sparse) -> Outcome<Sparse> {
        a.degree().checked_add(b.degree()).ok_or(OVERFLOW)?;
        let mut product = Sparse::default();
        a.0.iter().for_each(|(monomial, c)| self.add_multiple(&mut product, c, monomial, b));
        Ok(product)
    }

    pub fn div(&self, a: &Sparse, b: &Sparse) -> Outcome<Sparse> {
        let (lead, scale) =
            b.lead().map(|(lead, c)| (lead, self.field.inverse(c))).ok_or("division by zero")?;
        let (mut rest, mut quotient) = (a.clone(), Sparse::default());
        while let Some((top, c)) = rest.lead() {
            let monomial = monomial_quotient(top, lead).ok_or("the division is not exact")?;
            let c = self.field.mul(c, &scale);
            self.add_multiple(&mut rest, &self.field.neg(&c), &monomial, b);
            quotient.0.insert(monomial, c);
        }
        Ok(quotient)
    }

    pub fn pow(&self, f: &Sparse, exponent: &BigInt) -> Outcome<Sparse> {
        let mut power = self.constant(self.field.one());
        if exponent.is_negative() {
            return match f.degree() {
                0 => self.pow(&self.div(&power, f)?, &-exponent),
                _ => Err("the element is not invertible".into()),
            };
        }
        if (exponent * f.degree()).bits() > 32 {
            return Err(OVERFLOW.into());
        }
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power)?;
            if exponent.bit(bit) {
                power = self.mul(&power, f)?;
            }
        }
        Ok(power)
    }

    /// A polynomial in one variable, with all its coefficients.
    pub fn dense(&self, f: &Sparse) -> Value {
        spend(u64::from(f.degree()) * 16);
        let mut coefficients = vec![self.field.zero(); f.degree() as usize + 1];
        f.0.iter().for_each(|(monomial, c)| coefficients[monomial[0] as usize] = c.clone());
        Value::poly(coefficients)
    }

    pub fn text(&self, f: &Sparse) -> String {
        let monomial = |exponents: &[u32]| {
            let used = self.names.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
            used.map(|(name, &exponent)| printing::power(name, exponent as usize))
                .collect::<Vec<_>>()
                .join("*")
        };
        printing::sum(f.terms().map(|(exponents, c)| (self.field.text(c), monomial(exponents))).collect())
    }

    /// Whether `generators` generate 1.
    pub fn is_unit_ideal(&self, generators: &[Sparse]) -> bool {
        let (mut basis, mut pairs) =
            (Vec::<(Monomial, Sparse)>::new(), Vec::<(Monomial, usize, usize)>::new());
        let mut generators = generators.iter().cloned();
        loop {
            spend(pairs.len() as u64);
            let Some(f) = generators.next().or_else(|| {
                let (lcm, i, j) = pairs.swap_remove((0..pairs.len()).min_by_key(|&k| &pairs[k].0)?);
                let mut difference = Sparse::default();
                for (k, sign) in [(i, 1), (j, -1)] {
                    let monomial = monomial_quotient(&lcm, &basis[k].0)?;
                    self.add_multiple(&mut difference, &self.field.integer(sign), &monomial, &basis[k].1);
                }
                Some(difference)
            }) else {
                return false;
            };
            let f = self.remainder(f, &basis);
            let Some((lead, c)) = f.lead() else { continue };
            if lead[0] == 0 {
                return true;
            }
            // Buchberger's criteria: a chain through the new element, and coprime leading monomials.
            pairs.retain(|(lcm, i, j)| {
                let is_shared = |k: &usize| monomial_lcm(&basis[*k].0, lead) == *lcm;
                monomial_quotient(lcm, lead).is_none() || is_shared(i) || is_shared(j)
            });
            for (k, (other, _)) in basis.iter().enumerate() {
                if lead.iter().zip(other).skip(1).any(|(&a, &b)| a > 0 && b > 0) {
                    pairs.push((monomial_lcm(lead, other), k, basis.len()));
                }
            }
            let mut monic = Sparse::default();
            self.add_multiple(&mut monic, &self.field.inverse(c), &vec![0; lead.len()], &f);
            basis.push((lead.clone(), monic));
        }
    }

    /// The remainder modulo monic polynomials, which come with their leading monomials.
    fn remainder(&self, mut f: Sparse, basis: &[(Monomial, Sparse)]) -> Sparse {
        let mut remainder = Sparse::default();
        while let Some((top, c)) = f.lead() {
            spend(2 * basis.len() as u64);
            let factor = self.field.neg(c);
            match basis.iter().find_map(|(lead, g)| Some((monomial_quotient(top, lead)?, g))) {
                Some((monomial, g)) => self.add_multiple(&mut f, &factor, &monomial, g),
                None => remainder.0.extend(f.0.pop_last()),
            }
        }
        remainder
    }
}
