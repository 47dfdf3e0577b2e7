//! The operations of [`Univariate`] beyond those of every ring.

use super::engines::{UnivariateEngine, on_univariate_engine};
use super::{NewtonInterpolation, PreparedModulus};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::catch;
use crate::foundations::limits::ensure_size;
use crate::numbers::ring::generic::require_field;
use crate::{DensePoly, Error, EuclideanDomain, Field, Integer, Result, Ring, Univariate, Variables};

type Poly<R> = DensePoly<<R as Ring>::Elem>;

impl<R: Ring, V: Variables> Univariate<R, V> {
    /// The derivative of `f`.
    pub fn derivative(&self, f: &Poly<R>) -> Poly<R> {
        DensePoly(super::derivative(self.base(), &f.0))
    }

    /// The value of `f` at `point`.
    pub fn evaluate(&self, f: &Poly<R>, point: &R::Elem) -> R::Elem {
        super::evaluate(self.base(), &f.0, point)
    }

    /// The values of `f` at all `points`, in quasi-linear time over a finite ring.
    pub fn evaluate_many(&self, f: &Poly<R>, points: &[R::Elem]) -> Result<Vec<R::Elem>> {
        on_univariate_engine!(self.base(), |engine, export, import| {
            Ok(import(engine.evaluate_many(&export(&f.0), &export(points))?).0)
        })
    }

    /// The product of all `x - root`.
    pub fn from_roots(&self, roots: &[R::Elem]) -> Poly<R> {
        DensePoly(super::from_roots(self.base(), roots))
    }

    /// The polynomial of degree below the number of `points` that takes these `values`; zero for no points.
    ///
    /// The points must be distinct. Over a ring that is no field, it fails if one of its divisions does.
    ///
    /// ```
    /// use rings_core::{Univariate, Zp64};
    ///
    /// let ring = Univariate::new(Zp64::new(17)?, "x")?;
    /// assert_eq!(ring.interpolate(&[0, 1, 2], &[1, 2, 5])?.coefficients(), [1, 0, 1]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn interpolate(&self, points: &[R::Elem], values: &[R::Elem]) -> Result<Poly<R>> {
        if points.len() != values.len() {
            return Err(Error::InvalidArgument(format!(
                "interpolation needs one value for each point, and has {} for {}",
                values.len(),
                points.len()
            )));
        }
        on_univariate_engine!(self.base(), |engine, export, import| {
            engine.interpolate(&export(points), &export(values)).map(import)
        })
    }

    /// An interpolation that takes its points one at a time.
    pub fn interpolator(&self) -> Interpolator<R> {
        Interpolator(NewtonInterpolation::new(self.base().clone()))
    }

    /// `(q, r)` with `a = q * b + r` and `deg r < deg b`, over any ring.
    ///
    /// It fails if `b` is zero, or if its leading coefficient does not divide at some step.
    pub fn long_division(&self, a: &Poly<R>, b: &Poly<R>) -> Result<(Poly<R>, Poly<R>)> {
        on_univariate_engine!(self.base(), |engine, export, import| {
            let (quotient, rest) = engine.long_division(&export(&a.0), &export(&b.0))?;
            Ok((import(quotient), import(rest)))
        })
    }

    /// `(q, r)` with `lc(b)^k * a = q * b + r` and `deg r < deg b`, for `k = max(deg a - deg b + 1, 0)`.
    pub fn pseudo_div_rem(&self, a: &Poly<R>, b: &Poly<R>) -> Result<(Poly<R>, Poly<R>)> {
        let (quotient, rest) = catch(|| super::pseudo_div_rem(self.base(), &a.0, &b.0))??;
        Ok((DensePoly(quotient), DensePoly(rest)))
    }

    /// The power series `1 / f` modulo `x^len`. The constant term of `f` must be a unit.
    pub fn series_inverse(&self, f: &Poly<R>, len: usize) -> Result<Poly<R>> {
        ensure_size("the series", len as f64 * size_of::<R::Elem>() as f64)?;
        if f.0.first().is_none_or(|constant| self.base().is_zero(constant)) {
            return Err(Error::InvalidArgument("a series without a constant term has no inverse".into()));
        }
        on_univariate_engine!(self.base(), |engine, export, import| {
            engine.series_inverse(&export(&f.0), len).map(import)
        })
    }

    /// `f(g)`.
    pub fn compose(&self, f: &Poly<R>, g: &Poly<R>) -> Result<Poly<R>> {
        let [m, n] = [f, g].map(|f| f.degree().unwrap_or(0) as f64);
        ensure_size(
            "the composition",
            m * n * (size_of::<R::Elem>() as f64 + m * self.growth_bits(g) / 8.0),
        )?;
        on_univariate_engine!(self.base(), |engine, export, import| {
            engine.compose(&export(&f.0), &export(&g.0)).map(import)
        })
    }

    /// `f(x + shift)`.
    pub fn taylor_shift(&self, f: &Poly<R>, shift: &R::Elem) -> Result<Poly<R>> {
        self.compose(f, &DensePoly(vec![shift.clone(), self.base().one()]))
    }

    /// `f(g)` modulo `modulus`, whose leading coefficient must be a unit.
    pub fn compose_mod(&self, f: &Poly<R>, g: &Poly<R>, modulus: &Poly<R>) -> Result<Poly<R>> {
        on_univariate_engine!(self.base(), |engine, export, import| {
            engine.compose_mod(&export(&f.0), &export(&g.0), &export(&modulus.0)).map(import)
        })
    }

    /// `f^exponent` modulo `modulus`, whose leading coefficient must be a unit. A negative exponent inverts `f`.
    ///
    /// ```
    /// use rings_core::{Univariate, Zp64};
    ///
    /// let ring = Univariate::new(Zp64::new(7)?, "x")?;
    /// let modulus = ring.from_coefficients(vec![1, 0, 1]);
    /// assert_eq!(ring.pow_mod(&ring.variable(), 7, &modulus)?.coefficients(), [0, 6]);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    pub fn pow_mod(&self, f: &Poly<R>, exponent: impl Into<Integer>, modulus: &Poly<R>) -> Result<Poly<R>> {
        on_univariate_engine!(self.base(), |engine, export, import| {
            engine.pow_mod(&export(&f.0), &exponent.into(), &export(&modulus.0)).map(import)
        })
    }

    /// Prepares `f`, whose leading coefficient must be a unit, for many reductions.
    pub fn prepare_modulus(&self, f: &Poly<R>) -> Result<PreparedModulus<R>> {
        PreparedModulus::new(self.base(), &f.0)
    }
}

impl<R: Field, V: Variables> Univariate<R, V> {
    /// `1 / f` modulo `modulus`, or [`Error::NotInvertible`] if they have a common factor.
    pub fn inverse_mod(&self, f: &Poly<R>, modulus: &Poly<R>) -> Result<Poly<R>> {
        require_field(self.base(), "a modular inverse")?;
        let [gcd, inverse, _] = self.xgcd(&self.long_division(f, modulus)?.1, modulus)?;
        if self.is_one(&gcd) { Ok(inverse) } else { Err(Error::NotInvertible) }
    }

    /// The coprime `(n, d)` with `n = f * d` modulo `modulus`, `d` monic, `deg n <= numerator_degree` and
    /// `deg d < deg modulus - numerator_degree`, if there is one. For a modulus `x^k` it is a Padé approximant.
    pub fn rational_reconstruction(
        &self,
        f: &Poly<R>,
        modulus: &Poly<R>,
        numerator_degree: usize,
    ) -> Result<Option<(Poly<R>, Poly<R>)>> {
        require_field(self.base(), "rational reconstruction")?;
        if modulus.degree().is_some_and(|degree| numerator_degree >= degree) {
            return Err(Error::InvalidArgument(format!(
                "the degree of the numerator must be below that of the modulus, and {numerator_degree} is not"
            )));
        }
        on_univariate_engine!(self.base(), |engine, export, import| {
            let found =
                engine.rational_reconstruction(&export(&f.0), &export(&modulus.0), numerator_degree)?;
            Ok(found.map(|[n, d]| (import(n), import(d))))
        })
    }

    /// The monic `c` of least degree with `sum c[j] * sequence[i + j] = 0` for every `i`. It is unique if twice its
    /// degree is at most the length of the sequence.
    pub fn berlekamp_massey(&self, sequence: &[R::Elem]) -> Result<Poly<R>> {
        require_field(self.base(), "finding a recurrence")?;
        on_univariate_engine!(self.base(), |engine, export, import| {
            engine.berlekamp_massey(&export(sequence)).map(import)
        })
    }

    /// One `x[k]` for each polynomial, with `sum x[k] * polynomials[k] = target`; `None` unless their gcd divides
    /// `target`. Each `x[k]` has a smaller degree than the gcd of the polynomials before it, if that is not zero.
    pub fn solve_diophantine(
        &self,
        polynomials: &[Poly<R>],
        target: &Poly<R>,
    ) -> Result<Option<Vec<Poly<R>>>> {
        require_field(self.base(), "a Diophantine equation")?;
        on_univariate_engine!(self.base(), |engine, export, import| {
            let polynomials = polynomials.iter().map(|f| export(&f.0)).collect_vec();
            let slices = polynomials.iter().map(|f| &f[..]).collect_vec();
            let solution = engine.solve_diophantine(&slices, &export(&target.0))?;
            Ok(solution.map(|all| all.into_iter().map(import).collect_vec()))
        })
    }
}

/// Newton's interpolation, which takes each further point in linear time. [`Univariate::interpolator`] makes one.
///
/// ```
/// use rings_core::{Univariate, Zp64};
///
/// let mut interpolator = Univariate::new(Zp64::new(101)?, "x")?.interpolator();
/// let mut point = 1;
/// while interpolator.push(&point, &(point * point))? {
///     point += 1;
/// }
/// assert_eq!(interpolator.polynomial().coefficients(), [0, 0, 1]);
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interpolator<R: Ring>(NewtonInterpolation<R>);

impl<R: Ring> Interpolator<R> {
    /// Makes the polynomial take `value` at a new `point`, and returns whether it had to change.
    pub fn push(&mut self, point: &R::Elem, value: &R::Elem) -> Result<bool> {
        self.0.add(point, value)
    }

    /// The polynomial of least degree through the points so far.
    pub fn polynomial(&self) -> Poly<R> {
        DensePoly(self.0.polynomial().to_vec())
    }
}
