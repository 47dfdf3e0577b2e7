//! The Gaussian integers, a Euclidean ring.

use std::cmp::Ordering;
use std::fmt;

use super::{guarded_checked_power, guarded_power};
use crate::foundations::control::checkpoint;
use crate::foundations::error::catch;
use crate::numbers::ring::generic::require_nonzero;
use crate::polynomials::univariate::write_dense;
use crate::{
    Domain, Error, EuclideanDomain, Factorization, FactorizationDomain, GcdDomain, Integer, Integers, Random,
    Result, Ring,
};

/// An element of [`GaussianIntegers`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct GaussianInteger {
    /// The real part.
    pub re: Integer,
    /// The imaginary part.
    pub im: Integer,
}

impl GaussianInteger {
    /// `re + im * i`.
    pub fn new(re: impl Into<Integer>, im: impl Into<Integer>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    /// `re - im * i`.
    pub fn conjugate(&self) -> Self {
        Self::new(self.re.clone(), -&self.im)
    }

    /// `re^2 + im^2`.
    pub fn norm(&self) -> Integer {
        &self.re * &self.re + &self.im * &self.im
    }
}

/// The ring `Zi`. A non-zero element is normal if its real part is positive and its imaginary part not negative.
///
/// ```
/// use rings_core::{FactorizationDomain, GaussianIntegers as Zi, Ring};
///
/// let found = Zi.factor(&Zi.from_i64(5))?;
/// assert_eq!(found.display(&Zi).to_string(), "-i*(i + 2)*(2*i + 1)");
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct GaussianIntegers;

impl GaussianIntegers {
    /// `i`.
    pub fn generator(&self) -> GaussianInteger {
        GaussianInteger::new(0, 1)
    }

    /// The normal primes that divide the rational prime `p`.
    fn primes_over(&self, p: &Integer) -> Result<Vec<GaussianInteger>> {
        match p.low_bits(2).to_u64() {
            Some(2) => return Ok(vec![GaussianInteger::new(1, 1)]),
            Some(3) => return Ok(vec![self.from_integer(p)]),
            _ => {}
        }
        // A quarter power of a non-residue is a square root of -1.
        let mut base = Integer::ONE;
        loop {
            base += &Integer::ONE;
            let candidate = GaussianInteger::new(base.pow_mod(&(p >> 2), p)?, 1);
            if (candidate.norm() % p).is_zero() {
                let prime = self.gcd(&self.from_integer(p), &candidate)?;
                return Ok(vec![self.normalize(&prime.conjugate()), prime]);
            }
        }
    }
}

impl fmt::Display for GaussianIntegers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Zi")
    }
}

impl Ring for GaussianIntegers {
    type Elem = GaussianInteger;

    crate::dynamic::stored_as_is!(ring => crate::dynamic::Kind::Gaussian(*ring));

    fn from_integer(&self, n: &Integer) -> GaussianInteger {
        GaussianInteger::new(n.clone(), 0)
    }

    fn add(&self, a: &GaussianInteger, b: &GaussianInteger) -> GaussianInteger {
        GaussianInteger::new(&a.re + &b.re, &a.im + &b.im)
    }

    fn sub(&self, a: &GaussianInteger, b: &GaussianInteger) -> GaussianInteger {
        GaussianInteger::new(&a.re - &b.re, &a.im - &b.im)
    }

    fn neg(&self, a: &GaussianInteger) -> GaussianInteger {
        GaussianInteger::new(-&a.re, -&a.im)
    }

    fn mul(&self, a: &GaussianInteger, b: &GaussianInteger) -> GaussianInteger {
        let mut product = GaussianInteger::default();
        self.add_product(&mut product, a, b);
        product
    }

    fn add_product(&self, sum: &mut GaussianInteger, a: &GaussianInteger, b: &GaussianInteger) {
        sum.re.add_product(&a.re, &b.re);
        sum.re.sub_product(&a.im, &b.im);
        sum.im.add_product(&a.re, &b.im);
        sum.im.add_product(&a.im, &b.re);
    }

    fn pow(&self, a: &GaussianInteger, exponent: u64) -> GaussianInteger {
        guarded_power(self, a, &[exponent])
    }

    fn checked_pow(&self, a: &GaussianInteger, exponent: &Integer) -> Result<GaussianInteger> {
        guarded_checked_power(self, a, exponent)
    }

    fn div(&self, a: &GaussianInteger, b: &GaussianInteger) -> Result<GaussianInteger> {
        let (product, norm) = (self.mul(a, &b.conjugate()), b.norm());
        Ok(GaussianInteger::new(Integers.div(&product.re, &norm)?, Integers.div(&product.im, &norm)?))
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_domain(&self) -> bool {
        true
    }

    fn unit_part(&self, a: &GaussianInteger) -> GaussianInteger {
        match (a.re.cmp(&Integer::ZERO), a.im.cmp(&Integer::ZERO)) {
            (Ordering::Less | Ordering::Equal, Ordering::Greater) => GaussianInteger::new(0, 1),
            (Ordering::Less, _) => GaussianInteger::new(-1, 0),
            (_, Ordering::Less) => GaussianInteger::new(0, -1),
            _ => self.one(),
        }
    }

    fn compare(&self, a: &GaussianInteger, b: &GaussianInteger) -> Ordering {
        (a.norm(), &a.im, &a.re).cmp(&(b.norm(), &b.im, &b.re))
    }

    fn random(&self, random: &mut Random) -> GaussianInteger {
        GaussianInteger::new(random.below(201) as i64 - 100, random.below(201) as i64 - 100)
    }

    fn symbols(&self) -> Vec<(String, GaussianInteger)> {
        vec![("i".into(), self.generator())]
    }

    fn write(&self, a: &GaussianInteger, out: &mut dyn fmt::Write) -> fmt::Result {
        write_dense(&Integers, &[a.re.clone(), a.im.clone()], &["i".into()], out)
    }

    fn growth_bits(&self, a: &GaussianInteger) -> f64 {
        Integers.growth_bits(&a.re) + Integers.growth_bits(&a.im)
    }
}

impl Domain for GaussianIntegers {}

impl GcdDomain for GaussianIntegers {
    fn gcd(&self, a: &GaussianInteger, b: &GaussianInteger) -> Result<GaussianInteger> {
        let (mut a, mut b) = (a.clone(), b.clone());
        while !self.is_zero(&b) {
            if b.re.bits() > 256 {
                catch(checkpoint)?;
            }
            let rest = self.div_rem(&a, &b)?.1;
            a = std::mem::replace(&mut b, rest);
        }
        Ok(self.normalize(&a))
    }
}

impl EuclideanDomain for GaussianIntegers {
    /// The quotient is rounded to the nearest, so the remainder has at most half the norm of `b`.
    fn div_rem(
        &self,
        a: &GaussianInteger,
        b: &GaussianInteger,
    ) -> Result<(GaussianInteger, GaussianInteger)> {
        if self.is_zero(b) {
            return Err(Error::DivisionByZero);
        }
        let (product, norm) = (self.mul(a, &b.conjugate()), b.norm());
        let nearest = |c: &Integer| (c + (&norm >> 1)).div_euclid(&norm);
        let quotient = GaussianInteger::new(nearest(&product.re), nearest(&product.im));
        let rest = self.sub(a, &self.mul(&quotient, b));
        Ok((quotient, rest))
    }
}

impl FactorizationDomain for GaussianIntegers {
    fn factor(&self, a: &GaussianInteger) -> Result<Factorization<GaussianInteger>> {
        require_nonzero(self, a)?;
        // The rational content is factored by itself, since the norm would hold its square.
        let content = a.re.gcd(&a.im);
        let (mut rest, mut factors) = (a.clone(), Vec::new());
        for part in [a.norm() / (&content * &content), content] {
            for (p, _) in Integers.factor(&part)?.factors() {
                for prime in self.primes_over(p)? {
                    while let Ok(quotient) = self.div(&rest, &prime) {
                        catch(checkpoint)?;
                        rest = quotient;
                        factors.push((prime.clone(), 1));
                    }
                }
            }
        }
        Ok(Factorization::new(self, rest, factors))
    }

    fn is_irreducible(&self, a: &GaussianInteger) -> Result<bool> {
        let a = self.normalize(a);
        if a.im.is_zero() {
            return Ok(a.re.low_bits(2).to_u64() == Some(3) && Integers.is_irreducible(&a.re)?);
        }
        Integers.is_irreducible(&a.norm())
    }
}

#[cfg(test)]
mod tests {
    use super::{GaussianIntegers as Zi, *};
    use crate::{DynRing, laws};

    #[test]
    fn laws_hold() {
        laws::euclidean_domain(&Zi);
        laws::factorization_domain(&Zi);
        laws::euclidean_domain(&DynRing::gaussian_integers());
    }

    #[test]
    fn rational_primes_ramify_split_or_stay() {
        let found = Zi.factor(&Zi.from_i64(2 * 9 * 13)).unwrap();
        assert_eq!(found.display(&Zi).to_string(), "-(i + 1)^2*3^2*(2*i + 3)*(3*i + 2)");
        assert_eq!(
            [2, 3, 5, 7].map(|p| Zi.is_irreducible(&Zi.from_i64(p)).unwrap()),
            [false, true, false, true]
        );
    }
}
