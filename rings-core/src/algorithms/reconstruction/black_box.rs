//! The public face of interpolation and reconstruction.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use super::factored::{BatchProbe, BlackBox};
use super::rays::Ratio;
use super::{LEAST_PRIME_BITS, tensor};
use crate::dynamic::engine::{self, Engine};
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, parallel_map_if};
use crate::foundations::error::catch;
use crate::numbers::ring::generic::require_field;
use crate::{
    Error, Field, Fraction, Fractions, GcdDomain, Multivariate, Rational, Result, Ring, SparsePoly,
    Variables, Zp64,
};

/// A probe is taken to cost about the same for any word prime. Below 2^63, the sum of two residues fits a word.
const FULL_PRIME_BITS: u32 = 63;
/// What `reconstruct` promises. A black box may count on it, to compute in floats or to delay reductions.
const SINGLE_PRIME_BITS: u32 = 50;
/// A batch that is expected to take this long is shared among threads.
const PARALLEL_FROM: Duration = Duration::from_micros(500);

impl<R: GcdDomain, V: Variables> Fractions<Multivariate<R, V>> {
    /// The rational functions whose values modulo a prime `black_box` computes.
    ///
    /// It is called with a field and a point, maybe from several threads, and returns the value of every
    /// function there, or `None` at a pole. Over Z and Q the primes have 50 bits; over `Zp(p)`, which needs
    /// `2^30 < p < 2^64`, the prime is `p`. The degree in each variable may reach 2046.
    ///
    /// All functions share the probes. Where the denominators are products of small factors, the first prime takes
    /// a little more than one for each term of the largest numerator. A further prime takes one for each coefficient
    /// that is still unknown.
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
        let cost = Cell::new(Duration::ZERO);
        self.reconstruct_from(
            &|field, points| probe_each(&black_box, field, points, &cost),
            1,
            SINGLE_PRIME_BITS,
        )
    }

    /// As [`reconstruct`](Self::reconstruct), for a black box that takes many points at once. Over Z and Q the
    /// primes have 63 bits, so fewer are needed.
    ///
    /// It returns the values for each point in turn, or `None` if any is a pole. It is called from the calling thread
    /// alone, and may use vector instructions, threads or other machines. `width` is the number of points that take
    /// it no longer than one does; short batches are filled up towards it with points that may be needed next.
    ///
    /// ```
    /// use rings_core::{Fractions, Integers, Multivariate, Ring};
    ///
    /// let ring = Fractions::new(Multivariate::new(Integers, ["x", "y"])?)?;
    /// let found = ring.reconstruct_in_batches(8, |f, points| {
    ///     let mut sums: Vec<u64> = points.iter().map(|point| f.add(&point[0], &point[1])).collect();
    ///     f.invert_all(&mut sums).ok()?;
    ///     Some(sums.into_iter().map(|inverse| vec![inverse]).collect())
    /// })?;
    /// assert_eq!(ring.display(&found[0]).to_string(), "1/(x + y)");
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn reconstruct_in_batches(
        &self,
        width: usize,
        black_box: impl FnMut(&Zp64, &[Vec<u64>]) -> Option<Vec<Vec<u64>>>,
    ) -> Result<Vec<Fraction<SparsePoly<R::Elem>>>> {
        /// Wider batches would only pad the first lines with points that no degree needs.
        const WIDEST: usize = 1 << 10;
        let black_box = RefCell::new(black_box);
        self.reconstruct_from(
            &|field, points| black_box.borrow_mut()(field, points),
            width.clamp(1, WIDEST),
            FULL_PRIME_BITS,
        )
    }

    fn reconstruct_from(
        &self,
        probe: &BatchProbe,
        least_batch: usize,
        bits: u32,
    ) -> Result<Vec<Ratio<R::Elem>>> {
        let ring = self.base();
        let unsupported = || {
            Error::Unsupported(format!(
                "reconstruction needs Z, Q or Zp(p) with 2^30 < p < 2^64, not {}",
                ring.base()
            ))
        };
        if !R::BUILT_IN {
            return Err(unsupported());
        }
        let probe = &|field: &Zp64, points: &[Vec<u64>]| {
            let mut values = probe(field, points)?;
            values.iter_mut().flatten().for_each(|value| *value = field.arithmetic().reduce(*value));
            Some(values)
        };
        let black_box = BlackBox { layout: ring.layout(), probe, least_batch };
        catch(|| match engine::of(ring.base()) {
            Engine::Integers(bridge) => {
                Ok(self.import(black_box.over_integers(bits)?, |f| bridge.import_poly(f)))
            }
            Engine::Rationals(bridge) => Ok(self.import(black_box.over_integers(bits)?, |f| {
                bridge.import_poly(f.map_nonzero(Rational::from))
            })),
            Engine::Word(bridge) if bridge.engine.modulus().ilog2() >= LEAST_PRIME_BITS => {
                Ok(self.import(black_box.modulo(&bridge.engine)?, |f| bridge.import_poly(f)))
            }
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

type PointProbe<'a> = dyn Fn(&Zp64, &[u64]) -> Option<Vec<u64>> + Sync + 'a;

/// Probes the points one by one. `cost` keeps the time of a probe, which only the black box can show.
fn probe_each(
    probe: &PointProbe,
    field: &Zp64,
    points: &[Vec<u64>],
    cost: &Cell<Duration>,
) -> Option<Vec<Vec<u64>>> {
    let (start, count) = (Instant::now(), points.len().max(1) as u32);
    let values = parallel_map_if(cost.get() * count >= PARALLEL_FROM, points.iter().collect(), |point| {
        checkpoint();
        probe(field, point)
    });
    cost.set(start.elapsed() / count);
    values.into_iter().collect()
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
