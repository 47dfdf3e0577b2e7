//! The gcd over an algebraic extension of `Q(u, v, ...)`, by giving the parameters values one at a time.
//!
//! At most integers the minimal polynomial stays irreducible (Hilbert), which leaves the same problem with one
//! parameter fewer, and at last one over a number field. The coordinates of the monic gcd are interpolated as
//! rational functions and confirmed by division (van Hoeij and Monagan, "Algorithms for polynomial gcd computation
//! over algebraic function fields", 2004). The interpolation is dense, so its cost is exponential in the number of
//! parameters.

use std::collections::BTreeMap;

use super::algebraic::{confirmed, is_lower, leading_monomial};
use super::pair::Found;
use crate::dynamic::Kind;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::checkpoint;
use crate::polynomials::multivariate::{Layout, TermBuilder};
use crate::polynomials::univariate;
use crate::{
    DynRing, Extension, Fraction, Fractions, Integer, MonomialOrder, Rational, Rationals, Result, Ring,
    SparsePoly, Value,
};

type Poly = SparsePoly<Value>;

/// The fractions of the polynomials over Z or Q.
struct Functions<'f>(&'f Fractions<DynRing>);

/// Evaluates the same expression for polynomials `f` over Z or over Q.
macro_rules! on_numerators {
    ($functions:expr, $ring:ident, $f:ident = $value:expr => $body:expr) => {
        match $functions.0.base().kind() {
            Kind::IntegerPolys($ring) => {
                let $f: &SparsePoly<Integer> = $value.get();
                $body
            }
            Kind::RationalPolys($ring) => {
                let $f: &SparsePoly<Rational> = $value.get();
                $body
            }
            _ => unreachable!("the numerators are polynomials over Z or Q"),
        }
    };
}

fn parts(a: &Value) -> [&Value; 2] {
    let fraction: &Fraction<Value> = a.get();
    [fraction.numerator(), fraction.denominator()]
}

impl Functions<'_> {
    /// A parameter that appears in `a`.
    fn parameter_of(&self, a: &Value) -> Option<usize> {
        let degrees = |part: &Value| on_numerators!(self, _ring, f = part => f.degrees());
        parts(a).into_iter().find_map(|part| degrees(part).iter().position(|&degree| degree > 0))
    }

    /// `a` with a value for a parameter, unless it has a pole there.
    fn specialize(&self, a: &Value, parameter: usize, value: i64) -> Option<Value> {
        let [numerator, denominator] = parts(a).map(|part| {
            on_numerators!(self, ring, f = part => {
                Value::new(f.evaluate_some(ring.base(), &[(parameter, ring.base().from_i64(value))]))
            })
        });
        self.0.fraction(&numerator, &denominator).ok().map(Value::new)
    }

    /// The rational number that the constant `a` is.
    fn to_rational(&self, a: &Value) -> Result<Value> {
        let [numerator, denominator] = parts(a).map(|part| {
            on_numerators!(self, _ring, f = part => f.leading_coefficient().cloned().map(to_rational))
                .unwrap_or_else(|| Rationals.zero())
        });
        Rationals.div(&numerator, &denominator).map(Value::new)
    }

    fn from_rational(&self, a: &Value) -> Result<Value> {
        let a: &Rational = a.get();
        let [numerator, denominator] =
            [a.numerator(), a.denominator()].map(|n| self.0.base().from_integer(n));
        self.0.fraction(&numerator, &denominator).map(Value::new)
    }
}

/// `f` over the extension `target`, with `convert` applied to each coordinate, unless that fails or kills the
/// leading coefficient.
fn converted(
    source: &DynRing,
    target: &DynRing,
    f: &Poly,
    convert: &dyn Fn(&Value) -> Option<Value>,
) -> Option<Poly> {
    let coefficient = |c: &Value| {
        Some(target.from_coordinates(source.coordinates(c).iter().map(convert).collect::<Option<_>>()?))
    };
    let coefficients: Vec<Value> = f.coefficients().iter().map(coefficient).collect::<Option<_>>()?;
    (!target.is_zero(&coefficients[0])).then(|| f.with_coefficients(target, coefficients))
}

/// `None` if `ring`, which is `general`, is no such field.
pub(super) fn gcd(
    ring: &DynRing,
    general: &Extension<DynRing>,
    polys: [&Poly; 2],
) -> Result<Option<Found<Value>>> {
    let functions = match general.base().kind() {
        Kind::Fractions(field)
            if matches!(field.base().kind(), Kind::IntegerPolys(_) | Kind::RationalPolys(_)) =>
        {
            Functions(field)
        }
        _ => return Ok(None),
    };
    let coordinates = polys.iter().flat_map(|f| f.coefficients()).flat_map(|c| ring.coordinates(c));
    if let Some(parameter) =
        general.modulus().iter().cloned().chain(coordinates).find_map(|c| functions.parameter_of(&c))
    {
        return interpolated(ring, general, &functions, parameter, polys).map(Some);
    }
    let modulus = general.modulus().iter().map(|c| functions.to_rational(c)).try_collect_vec()?;
    let numbers = Rationals.to_dynamic().extension_unchecked(general.name(), modulus);
    let [Some(a), Some(b)] = polys.map(|f| converted(ring, &numbers, f, &|c| functions.to_rational(c).ok()))
    else {
        return Ok(None);
    };
    Ok(converted(&numbers, ring, &super::gcd(&numbers, &a, &b)?, &|c| functions.from_rational(c).ok())
        .map(Found::from))
}

fn interpolated(
    ring: &DynRing,
    general: &Extension<DynRing>,
    functions: &Functions,
    parameter: usize,
    polys: [&Poly; 2],
) -> Result<Found<Value>> {
    let (base, mut samples, mut least) = (general.base(), Samples::default(), None::<Poly>);
    for value in (2..).flat_map(|size| [size, -size]) {
        checkpoint();
        let specialize = |c: &Value| functions.specialize(c, parameter, value);
        let Some(modulus) = general.modulus().iter().map(specialize).collect::<Option<Vec<_>>>() else {
            continue;
        };
        let sparse = SparsePoly::from_dense(base, Layout::new(1, MonomialOrder::Lex), 0, modulus.clone());
        if !matches!(crate::algorithms::factor::factor(base, &sparse)?.factors(), [(_, 1)]) {
            continue;
        }
        let field = base.extension_unchecked(general.name(), modulus);
        let [Some(a), Some(b)] = polys.map(|f| converted(ring, &field, f, &specialize)) else { continue };
        let image = super::gcd(&field, &a, &b)?;
        let lead = leading_monomial(ring, &image);
        if lead.is_constant() {
            return Ok(lead.into());
        }
        if least.as_ref().is_none_or(|least| is_lower(ring, &lead, least)) {
            (samples, least) = (Samples::default(), Some(lead));
        } else if least != Some(lead) {
            continue;
        }
        samples.push(base, base.from_i64(value), &field, &image);
        if samples.points.len() >= samples.next_attempt
            && let Some(gcd) = samples.reconstruct(ring, general, &base.symbols()[parameter].1, &image)?
            && let Some(found) = confirmed(ring, gcd, polys)?
        {
            return Ok(found);
        }
    }
    unreachable!("the integers do not run out")
}

/// The values of a polynomial's coordinates at some values of one parameter.
#[derive(Default)]
struct Samples {
    points: Vec<Value>,
    /// By exponents and the power of the generator. Trailing zeros may be missing.
    values: BTreeMap<(Vec<u32>, usize), Vec<Value>>,
    next_attempt: usize,
}

impl Samples {
    fn push(&mut self, base: &DynRing, point: Value, field: &DynRing, image: &Poly) {
        for (exponents, c) in image.terms() {
            for (power, coordinate) in field.coordinates(c).into_iter().enumerate() {
                let values = self.values.entry((exponents.clone(), power)).or_default();
                values.resize(self.points.len(), base.zero());
                values.push(coordinate);
            }
        }
        self.points.push(point);
    }

    /// The polynomial, laid out `like` another, if each coordinate is determined with a point to spare.
    fn reconstruct(
        &mut self,
        ring: &DynRing,
        general: &Extension<DynRing>,
        parameter: &Value,
        like: &Poly,
    ) -> Result<Option<Poly>> {
        let (base, count) = (general.base(), self.points.len());
        self.next_attempt = count + 1 + count / 3;
        let (modulus, mut terms) =
            (univariate::from_roots(base, &self.points), TermBuilder::new(like.layout()));
        for ((exponents, power), values) in self.values.iter_mut().rev() {
            checkpoint();
            values.resize(count, base.zero());
            let f = univariate::interpolate(base, &self.points, values)?;
            let fraction = match f.len() < count {
                true => Some([f, vec![base.one()]]),
                false => univariate::rational_reconstruction(base, &f, &modulus, (count - 1) / 2)?,
            };
            let Some(fraction) = fraction.filter(|[n, d]| n.len() + d.len() <= count) else {
                return Ok(None);
            };
            let [numerator, denominator] = fraction.map(|f| univariate::evaluate(base, &f, parameter));
            let mut coordinates = vec![base.zero(); *power];
            coordinates.push(base.div(&numerator, &denominator)?);
            terms.push(exponents, ring.from_coordinates(coordinates));
        }
        Ok(Some(terms.finish(ring)))
    }
}

fn to_rational(coefficient: impl Into<Rational>) -> Rational {
    coefficient.into()
}
