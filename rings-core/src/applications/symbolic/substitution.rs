//! Derivatives, substitution and interpolation in a variable of any level.

use super::levels::VariableMap;
use super::{DenseView, polynomial};
use crate::dynamic::{Kind, on_polynomials};
use crate::foundations::control::checkpoint;
use crate::foundations::error::catch;
use crate::polynomials::fraction::substitute_parts;
use crate::{DynRing, Error, Fraction, Fractions, Result, Ring, Value};

impl DynRing {
    /// The partial derivative of `f` by a variable of any level.
    ///
    /// ```
    /// use rings_core::{DynRing, text};
    ///
    /// let ring: DynRing = "Frac(Z[a])[x]".parse()?;
    /// let f = text::parse(&ring, "x^2/a")?;
    /// assert_eq!(ring.derivative(&f, "a")?, text::parse(&ring, "-x^2/a^2")?);
    /// assert_eq!(ring.substitute(&f, &[("x", text::parse(&ring, "a")?)])?, text::parse(&ring, "a")?);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    #[inline]
    pub fn derivative(&self, f: &Value, variable: &str) -> Result<Value> {
        self.nth_derivative(f, variable, 1)
    }

    /// The [`derivative`](Self::derivative), taken so many `times`.
    #[inline]
    pub fn nth_derivative(&self, f: &Value, variable: &str, times: u32) -> Result<Value> {
        self.require_free_variable(variable)?;
        catch(|| {
            let mut f = f.clone();
            for _ in 0..times {
                if self.is_zero(&f) {
                    break;
                }
                checkpoint();
                f = derivative(self, &f, variable)?;
            }
            Ok(f)
        })?
    }

    /// `f` with some variables, of any levels, replaced all at once by elements of this ring. A pole is an error.
    #[inline]
    pub fn substitute(&self, f: &Value, replacements: &[(&str, Value)]) -> Result<Value> {
        for (index, (name, _)) in replacements.iter().enumerate() {
            self.require_free_variable(name)?;
            if replacements[..index].iter().any(|earlier| earlier.0 == *name) {
                return Err(Error::InvalidArgument(format!("`{name}` is substituted twice")));
            }
        }
        catch(|| substitute(self, f, replacements))?
    }

    /// The value of `f` at `point`, which has an element of this ring for each of the [`variables`](Self::variables).
    #[inline]
    pub fn evaluate(&self, f: &Value, point: &[Value]) -> Result<Value> {
        let names = self.variables().names();
        if names.len() != point.len() {
            return Err(Error::InvalidArgument(format!(
                "{self} needs {} values, not {}",
                names.len(),
                point.len()
            )));
        }
        self.substitute(f, &names.iter().map(String::as_str).zip(point.iter().cloned()).collect::<Vec<_>>())
    }

    /// The polynomial in `variable` of least degree that has these `values` at these distinct `points`, all of
    /// which must be free of the variable. It is an error if that polynomial does not lie in this ring.
    #[inline]
    pub fn interpolate(&self, points: &[Value], values: &[Value], variable: &str) -> Result<Value> {
        self.require_free_variable(variable)?;
        if points.len() != values.len() {
            let counts = format!("{} points and {} values", points.len(), values.len());
            return Err(Error::InvalidArgument(format!("there are {counts}")));
        }
        for given in points.iter().chain(values) {
            if self.degree_in(given, variable)? > Some(0) {
                return Err(Error::InvalidArgument(format!(
                    "the points and values must be free of `{variable}`"
                )));
            }
        }
        if let Some(var) = self.own_names().iter().position(|name| name == variable) {
            let view = DenseView::in_variable(self, var)?;
            if let Some((points, values)) = view.constants(points).zip(view.constants(values))
                && view.ring().base().is_field()
            {
                return view.to_value(&view.ring().interpolate(&points, &values)?);
            }
        }
        let x = self.symbols().into_iter().find(|symbol| symbol.0 == variable).expect("it is a variable").1;
        catch(|| divided_differences(self, points, values.to_vec(), &x))?
    }
}

#[inline]
fn derivative(ring: &DynRing, f: &Value, name: &str) -> Result<Value> {
    match (ring.kind(), ring.position_of(name)) {
        (Kind::Fractions(field), _) => {
            let [top, bottom] =
                f.get::<Fraction<Value>>().parts().map(|part| derivative(field.base(), part, name));
            field.quotient_rule(f.get(), &top?, &bottom?).map(Value::new)
        }
        (Kind::Polys(ring), None) => {
            let f = polynomial(ring, f);
            let coefficients = f.coefficients().iter().map(|c| derivative(ring.base(), c, name));
            Ok(Value::new(f.with_coefficients(ring.base(), coefficients.collect::<Result<_>>()?)))
        }
        (_, None) => Ok(ring.zero()),
        (_, Some(var)) => Ok(
            on_polynomials!(ring, ring => Value::new(ring.derivative(f.get(), var)), else _ => ring.zero()),
        ),
    }
}

/// The replacements by the places of their variables, if all belong to the outermost level of `ring`.
#[inline]
fn by_position<'v>(ring: &DynRing, replacements: &'v [(&str, Value)]) -> Option<Vec<(usize, &'v Value)>> {
    replacements.iter().map(|(name, value)| Some((ring.position_of(name)?, value))).collect()
}

#[inline]
fn substitute(ring: &DynRing, f: &Value, replacements: &[(&str, Value)]) -> Result<Value> {
    let direct = on_polynomials!(ring, own => by_position(ring, replacements).map(|values| {
        let values: Vec<_> = values.into_iter().map(|(var, value)| (var, value.get())).collect();
        Ok(Value::new(polynomial(own, f).substitute(own.base(), &values)))
    }), else
        Kind::Fractions(field) => substitute_in_parts(field, f.get(), replacements).transpose(),
        _ => None,
    );
    // Otherwise the values leave the level of the variables that they replace, so every level is evaluated anew.
    direct.unwrap_or_else(|| VariableMap::new(ring, replacements).image(ring, f))
}

/// Substitutes with one gcd in all, if the values are polynomials or the variables are the outermost ones.
#[inline]
fn substitute_in_parts(
    field: &Fractions<DynRing>,
    f: &Fraction<Value>,
    replacements: &[(&str, Value)],
) -> Result<Option<Value>> {
    let base = field.base();
    let polynomials = replacements.iter().map(|(name, value)| {
        let [numerator, denominator] = value.get::<Fraction<Value>>().parts();
        base.is_one(denominator).then(|| (*name, numerator.clone()))
    });
    // Fractions among the coefficients may turn into ones that only the outer field holds.
    let stays_whole = by_position(base, replacements).is_some()
        || !base.levels().any(|level| matches!(level.kind(), Kind::Fractions(_)));
    let [top, bottom] = if stays_whole && let Some(values) = polynomials.collect::<Option<Vec<_>>>() {
        let [top, bottom] = f.parts().map(|part| substitute(base, part, &values));
        [top?, bottom?]
    } else if let Some(values) = by_position(base, replacements) {
        on_polynomials!(base, base => {
            let parts = |f| Fraction::<Value>::parts(f).map(|part| polynomial(base, part));
            let values: Vec<_> = values.into_iter().map(|(var, value)| (var, parts(value.get()))).collect();
            substitute_parts(base.base(), parts(f), &values).map(Value::new)
        }, else _ => return Ok(None))
    } else {
        return Ok(None);
    };
    Ok(Some(Value::new(field.unless_pole(&top, &bottom)?)))
}

/// Newton's form, whose coefficients stay in the ring whenever the result does.
#[inline]
fn divided_differences(
    ring: &DynRing,
    points: &[Value],
    mut differences: Vec<Value>,
    x: &Value,
) -> Result<Value> {
    for level in 1..points.len() {
        checkpoint();
        for k in (level..points.len()).rev() {
            if points[k] == points[k - level] {
                return Err(Error::InvalidArgument("the points must be distinct".into()));
            }
            let rise = ring.sub(&differences[k], &differences[k - 1]);
            let run = ring.sub(&points[k], &points[k - level]);
            // A zero divisor leaves a choice of quotients, and a wrong one could miss a polynomial that exists.
            if !ring.is_domain() && !ring.is_unit(&run) {
                let need = "points whose differences are units";
                return Err(Error::Unsupported(format!("interpolation in {ring} needs {need}")));
            }
            differences[k] = ring.div(&rise, &run)?;
        }
    }
    let horner = |sum, (point, difference)| ring.add(&ring.mul(&sum, &ring.sub(x, point)), difference);
    Ok(points.iter().zip(&differences).rev().fold(ring.zero(), horner))
}
