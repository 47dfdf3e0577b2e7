//! New ideals from old ones. All but sums and products come from eliminating a variable.

use super::{Ideal, Poly, require_member};
use crate::algorithms::groebner::{Order, Task};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::foundations::limits::ensure_size;
use crate::{Error, Field, MonomialOrder, Multivariate, Result, Ring, SparsePoly, VariableList, Variables};

impl<F: Field, V: Variables> Ideal<F, V> {
    /// The ideal of the generators of both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        let this = self.partner_of(other)?;
        Ok(this.with_generators([self.generators(), other.generators()].concat()))
    }

    /// The ideal of all products of an element of each.
    pub fn product(&self, other: &Self) -> Result<Self> {
        let this = self.partner_of(other)?;
        ensure_generators(self.generators().len() as f64 * other.generators().len() as f64)?;
        let pairs = self.generators().iter().flat_map(|f| other.generators().iter().map(move |g| (f, g)));
        Ok(this.with_generators(pairs.map(|(f, g)| self.ring.checked_mul(f, g)).try_collect_vec()?))
    }

    /// The product of `exponent` copies; the unit ideal for none.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        let factors = self.generators().iter().filter(|f| !f.is_zero()).collect_vec();
        ensure_generators((1..factors.len()).map(|k| 1.0 + f64::from(exponent) / k as f64).product())?;
        // Each partial product carries the number of factors that it still lacks.
        let mut products = vec![(self.ring.one(), exponent)];
        for (index, factor) in factors.iter().enumerate() {
            for (product, lacking) in std::mem::take(&mut products) {
                let least = if index + 1 == factors.len() { lacking } else { 0 };
                for taken in least..=lacking {
                    catch(crate::foundations::control::checkpoint)?;
                    let power = self.ring.checked_pow(factor, &taken.into())?;
                    products.push((self.ring.checked_mul(&product, &power)?, lacking - taken));
                }
            }
        }
        let complete = products.into_iter().rev().filter(|(_, lacking)| *lacking == 0);
        Ok(self.with_generators(complete.map(|(product, _)| product).collect_vec()))
    }

    /// The polynomials that lie in both ideals.
    ///
    /// ```
    /// # use rings_core::{Ideal, Multivariate, Rationals, text};
    /// let ring = Multivariate::new(Rationals, ["x", "y"])?;
    /// let f = |text| text::parse(&ring, text).unwrap();
    /// let ideal = Ideal::new(ring.clone(), [f("x^2"), f("y")])?;
    /// let line = Ideal::new(ring.clone(), [f("x")])?;
    /// assert_eq!(ideal.intersection(&line)?.basis()?, [f("x*y"), f("x^2")]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        let this = self.partner_of(other)?;
        this.meet(&other.partner_of(&this)?)?.settled()
    }

    fn meet(&self, other: &Self) -> Result<Self> {
        let (ours, theirs) = (self.low_generators()?, other.low_generators()?);
        self.without_extra_variable(|ring, t| {
            let complement = ring.sub(&ring.one(), t);
            let own = ours.iter().map(|f| ring.mul(t, &self.embed(ring, f)));
            own.chain(theirs.iter().map(|g| ring.mul(&complement, &self.embed(ring, g)))).collect_vec()
        })
    }

    /// The polynomials whose products with all of `other` lie in this ideal.
    ///
    /// ```
    /// # use rings_core::{Ideal, Multivariate, Rationals, text};
    /// let ring = Multivariate::new(Rationals, ["x", "y"])?;
    /// let f = |text| text::parse(&ring, text).unwrap();
    /// let ideal = Ideal::new(ring.clone(), [f("x^2*y")])?;
    /// let line = Ideal::new(ring.clone(), [f("x")])?;
    /// assert_eq!(ideal.quotient(&line)?.basis()?, [f("x*y")]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        self.intersect_over(other, |this, g| {
            let multiples = this.meet(&this.with_generators(vec![g.clone()]))?;
            let quotients = multiples.generators().iter().map(|f| self.ring.div(f, g));
            Ok(this.with_generators(quotients.try_collect_vec()?))
        })
    }

    /// The polynomials whose products with all of some power of `other` lie in this ideal.
    ///
    /// ```
    /// # use rings_core::{Ideal, Multivariate, Rationals, text};
    /// let ring = Multivariate::new(Rationals, ["x", "y"])?;
    /// let f = |text| text::parse(&ring, text).unwrap();
    /// let ideal = Ideal::new(ring.clone(), [f("x^2*y")])?;
    /// let line = Ideal::new(ring.clone(), [f("x")])?;
    /// assert_eq!(ideal.saturation(&line)?.basis()?, [f("y")]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn saturation(&self, other: &Self) -> Result<Self> {
        self.intersect_over(other, |this, g| {
            let own = this.low_generators()?;
            this.without_extra_variable(|ring, t| this.inverting(ring, own, t, g))
        })
    }

    /// Whether some power of `f` lies in the ideal.
    pub fn radical_contains(&self, f: &Poly<F>) -> Result<bool> {
        require_member(&self.ring, f)?;
        let (ring, last) = (self.enlarged(1), self.variable_count());
        let own = self.low_generators()?;
        let generators = catch(|| self.inverting(&ring, own, &ring.variable(last), f))?;
        let basis = self.compute(&ring, &generators, Task::new(Order::grevlex(last + 1)))?;
        Ok(basis.first().is_some_and(SparsePoly::is_constant))
    }

    /// The ideal generated, in the same ring, by the elements that have none of these variables.
    ///
    /// ```
    /// # use rings_core::{Ideal, Multivariate, Rationals, text};
    /// let ring = Multivariate::new(Rationals, ["t", "x", "y"])?;
    /// let f = |text| text::parse(&ring, text).unwrap();
    /// let ideal = Ideal::new(ring.clone(), [f("x - t^2"), f("y - t^3")])?;
    /// assert_eq!(ideal.eliminate(&[0])?.basis()?, [f("x^3 - y^2")]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn eliminate(&self, variables: &[usize]) -> Result<Self> {
        let count = self.variable_count();
        if let Some(var) = variables.iter().find(|&&var| var >= count) {
            return Err(Error::InvalidArgument(format!("{} has no variable number {var}", self.ring)));
        }
        if variables.is_empty() {
            return Ok(self.clone());
        }
        Ok(self.with_basis(self.eliminate_in(&self.ring, self.known_generators(), variables.to_vec())?))
    }

    /// The ideal of the projective closure, in a ring with a new last variable.
    pub fn homogenize(&self, name: &str) -> Result<Ideal<F>> {
        let old = self.ring.variables().to_list();
        let names = VariableList::new(old.names().iter().map(String::as_str).chain([name]), old.order())?;
        let ring = Multivariate::with_variables(self.ring.base().clone(), names)?;
        let homogenize = |g: &Poly<F>| {
            let degree = g.degree().unwrap_or(0);
            g.map_exponents(ring.base(), ring.layout(), |old, new| {
                new[..old.len()].copy_from_slice(old);
                new[old.len()] = degree - old.iter().sum::<u32>();
            })
        };
        let generators = self.with_graded_basis(|basis| basis.iter().map(homogenize).collect_vec())?;
        Ok(Ideal::from_parts(ring, self.is_proved, Some(generators), Default::default()))
    }

    /// This ideal, to be as certain as either operand asks.
    fn partner_of(&self, other: &Self) -> Result<Self> {
        self.require_same_ring(other)?;
        Ok(if other.is_proved { self.proved() } else { self.clone() })
    }

    /// The intersection of `part` over the non-zero generators of `other`.
    fn intersect_over(&self, other: &Self, part: impl Fn(&Self, &Poly<F>) -> Result<Self>) -> Result<Self> {
        let this = self.partner_of(other)?;
        let other = other.partner_of(&this)?;
        let mut parts = other.low_generators()?.iter().filter(|g| !g.is_zero()).map(|g| part(&this, g));
        let first = parts.next().unwrap_or_else(|| Ok(this.with_basis(vec![self.ring.one()])))?;
        parts.try_fold(first, |common, next| common.meet(&next?))?.settled()
    }

    /// The same ideal with its basis for generators.
    fn settled(self) -> Result<Self> {
        if self.shared.generators.is_none() {
            return Ok(self);
        }
        let settled = self.with_basis(self.basis()?.to_vec());
        if !self.ring.layout().is_graded() {
            settled.shared.lowered.get_or_init(|| self.generators().to_vec());
        }
        Ok(settled)
    }

    /// The polynomials `own` in a larger ring, and `1 - t f`.
    fn inverting(&self, ring: &Multivariate<F>, own: &[Poly<F>], t: &Poly<F>, f: &Poly<F>) -> Vec<Poly<F>> {
        let inverse = ring.sub(&ring.one(), &ring.mul(t, &self.embed(ring, f)));
        own.iter().map(|g| self.embed(ring, g)).chain([inverse]).collect_vec()
    }

    /// Eliminates `t` from generators that are made in a ring with that extra variable. The result is
    /// generated by a basis in a graded order, which is the cheaper one to find and to go on with.
    fn without_extra_variable(
        &self,
        generators: impl FnOnce(&Multivariate<F>, &Poly<F>) -> Vec<Poly<F>>,
    ) -> Result<Self> {
        let (ring, last) = (self.enlarged(1), self.variable_count());
        let generators = catch(|| generators(&ring, &ring.variable(last)))?;
        let is_graded = self.ring.layout().is_graded();
        let ties = if is_graded { self.ring.variables().order() } else { MonomialOrder::Grevlex };
        let task = Task { eliminated: vec![last], ..Task::new(Order::eliminating(&[last], ties, last + 1)) };
        let basis = self.compute(&ring, &generators, task)?.iter().map(|g| self.restrict(g)).collect();
        Ok(if is_graded { self.with_basis(basis) } else { self.with_generators(basis) })
    }

    /// The basis, in this ideal's kind of order, of the elements without the `eliminated` variables.
    pub(super) fn eliminate_in<W: Variables>(
        &self,
        ring: &Multivariate<F, W>,
        generators: &[Poly<F>],
        eliminated: Vec<usize>,
    ) -> Result<Vec<Poly<F>>> {
        let ties = self.ring.variables().order();
        let order = Order::eliminating(&eliminated, ties, ring.variables().count());
        self.compute(ring, generators, Task { eliminated, ..Task::new(order) })
    }
}

fn ensure_generators(count: f64) -> Result<()> {
    ensure_size("the generators of the ideal", 128.0 * count)
}
