//! The public face of interpolation and reconstruction.

use super::rays::{self, Ratio, Task};
use super::{lifting, tensor};
use crate::dynamic::engine::{self, Engine};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::numbers::ring::generic::require_field;
use crate::{
    Error, Field, Fraction, Fractions, GcdDomain, Multivariate, Rational, Result, Ring, SparsePoly,
    Variables, Zp64,
};

/// A user's probe is taken to be worth sharing among threads.
const PROBE_COST: f64 = 1e5;
/// In a smaller field random choices fail too often.
const LEAST_PRIME_BITS: u32 = 30;

impl<R: GcdDomain, V: Variables> Fractions<Multivariate<R, V>> {
    /// The rational functions whose values modulo a prime `black_box` computes.
    ///
    /// It is called with a field and a point, maybe from several threads, and returns the value of every
    /// function there, or `None` at a pole. Over Z and Q the primes have 50 bits; over `Zp(p)`, which needs
    /// `2^30 < p < 2^64`, the prime is `p`. Degrees may reach 2046. Functions of degrees `n` and `d` whose largest
    /// homogeneous part has `T` terms take about `2 T (n + d + 1)` probes, and half that for each further prime.
    ///
    /// Each result is checked at a random point, modulo a fresh prime over Z and Q. A wrong function passes
    /// that with probability about its degree over the prime.
    ///
    /// ```
    /// use rings_core::{Fractions, Integers, Multivariate, Ring};
    ///
    /// let ring = Fractions::new(Multivariate::new(Integers, ["x", "y"])?)?;
    /// let found = ring.reconstruct(|f, point| {
    ///     let [x, y] = [point[0], point[1]];
    ///     Some(vec![f.add(&f.inverse(&x).ok()?, &f.div(&y, &3).ok()?)])
    /// })?;
    /// assert_eq!(ring.display(&found[0]).to_string(), "(x*y + 3)/(3*x)");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn reconstruct(
        &self,
        black_box: impl Fn(&Zp64, &[u64]) -> Option<Vec<u64>> + Sync,
    ) -> Result<Vec<Fraction<SparsePoly<R::Elem>>>> {
        let (ring, black_box) = (self.base(), &black_box);
        let unsupported = || {
            Error::Unsupported(format!(
                "reconstruction needs Z, Q or Zp(p) with 2^30 < p < 2^64, not {}",
                ring.base()
            ))
        };
        if !R::BUILT_IN {
            return Err(unsupported());
        }
        let probes = |field: Zp64| -> Box<rays::Probe<u64>> {
            let reduced = move |values: Vec<u64>| {
                values.into_iter().map(|v| field.arithmetic().reduce(v)).collect_vec()
            };
            Box::new(move |point| black_box(&field, point).map(reduced))
        };
        let mut task = Task { layout: ring.layout(), probe_cost: PROBE_COST, observer: &mut |_| true };
        catch(|| match engine::of(ring.base()) {
            Engine::Integers(bridge) => {
                Ok(self.import(lifting::reconstruct(&probes, &mut task)?, |f| bridge.import_poly(f)))
            }
            Engine::Rationals(bridge) => Ok(self.import(lifting::reconstruct(&probes, &mut task)?, |f| {
                bridge.import_poly(f.map_nonzero(Rational::from))
            })),
            Engine::Word(bridge) if bridge.engine.modulus().ilog2() >= LEAST_PRIME_BITS => Ok(self
                .import(modulo_word(&bridge.engine, &probes(bridge.engine), &mut task)?, |f| {
                    bridge.import_poly(f)
                })),
            _ => Err(unsupported()),
        })?
    }

    fn import<C>(
        &self,
        ratios: Vec<Ratio<C>>,
        convert: impl Fn(SparsePoly<C>) -> SparsePoly<R::Elem>,
    ) -> Vec<Ratio<R::Elem>> {
        ratios
            .into_iter()
            .map(|ratio| self.from_coprime(convert(ratio.numerator), convert(ratio.denominator)))
            .collect_vec()
    }
}

fn modulo_word(field: &Zp64, probe: &rays::Probe<u64>, task: &mut Task) -> Result<Vec<Ratio<u64>>> {
    Ok(rays::reconstruct(field, probe, None, task)?)
}

impl<R: GcdDomain, V: Variables> Multivariate<R, V> {
    /// The polynomials whose values `black_box` computes, by sparse interpolation.
    ///
    /// See [`Fractions::reconstruct`], of which this is the case without denominators.
    pub fn reconstruct(
        &self,
        black_box: impl Fn(&Zp64, &[u64]) -> Option<Vec<u64>> + Sync,
    ) -> Result<Vec<SparsePoly<R::Elem>>> {
        let polynomial = |(index, f): (usize, Ratio<R::Elem>)| match self.is_one(&f.denominator) {
            true => Ok(f.numerator),
            false => Err(Error::InvalidArgument(format!(
                "value {index} of the black box is no polynomial of {self}"
            ))),
        };
        Fractions::new(self.clone())?
            .reconstruct(black_box)?
            .into_iter()
            .enumerate()
            .map(polynomial)
            .try_collect_vec()
    }
}

impl<F: Field, V: Variables> Multivariate<F, V> {
    /// Dense interpolation: the polynomial that has `values` on the grid `nodes[0] x nodes[1] x ...`, the last
    /// variable running fastest. Its degree in each variable is below the number of that variable's nodes.
    pub fn interpolate(&self, nodes: &[Vec<F::Elem>], values: &[F::Elem]) -> Result<SparsePoly<F::Elem>> {
        require_field(self.base(), "interpolation")?;
        self.expect_one_per_variable(nodes.len(), "lists of nodes")?;
        let sizes: Vec<usize> = nodes.iter().map(Vec::len).collect_vec();
        if values.is_empty()
            || sizes.iter().try_fold(1usize, |cells, &size| cells.checked_mul(size)) != Some(values.len())
        {
            return Err(Error::InvalidArgument(format!(
                "{} values do not fill a grid of {sizes:?} nodes",
                values.len()
            )));
        }
        if let Some(var) =
            nodes.iter().position(|list| list.iter().collect::<hashbrown::HashSet<_>>().len() < list.len())
        {
            return Err(Error::InvalidArgument(format!(
                "the nodes of variable number {var} are not distinct"
            )));
        }
        let dense = catch(|| tensor::interpolate(self.base(), nodes, values.to_vec()))??;
        Ok(tensor::to_polynomials(self.base(), self.layout(), &sizes, dense).remove(0))
    }
}
