//! Resultants, discriminants and Gröbner bases.

use crate::algorithms::groebner::{self, Job, Order, Task};
use crate::algorithms::resultant::{discriminant, resultant};
use crate::applications::ideal::require_field;
use crate::dynamic::{Kind, on_polynomials};
use crate::foundations::error::catch;
use crate::{DynRing, Error, Fraction, Result, Ring, Value, Variables};

impl DynRing {
    /// The resultant of `f` and `g`, which must be polynomials in this variable of any level.
    ///
    /// ```
    /// use rings_core::{DynRing, text};
    ///
    /// let ring: DynRing = "Z[a][x]".parse()?;
    /// let [f, g] = [text::parse(&ring, "a^2 - 2")?, text::parse(&ring, "x - a")?];
    /// assert_eq!(ring.resultant(&f, &g, "a")?, text::parse(&ring, "x^2 - 2")?);
    /// # Ok::<(), rings_core::Error>(())
    /// ```
    #[inline]
    pub fn resultant(&self, f: &Value, g: &Value, variable: &str) -> Result<Value> {
        self.eliminate_from(&[f.clone(), g.clone()], variable)
    }

    /// The discriminant of `f`, which must be a polynomial in this variable of any level.
    #[inline]
    pub fn discriminant(&self, f: &Value, variable: &str) -> Result<Value> {
        self.eliminate_from(std::slice::from_ref(f), variable)
    }

    #[inline]
    fn eliminate_from(&self, operands: &[Value], name: &str) -> Result<Value> {
        let work = |ring: &Self, operands: &[Value]| Ok(vec![eliminate(ring, operands, name)?]);
        Ok(catch(|| self.on_one_level(operands, name, work))??.remove(0))
    }

    /// The basis that an [`Ideal`](crate::Ideal) has, without the copy that converts its coefficients to values.
    #[inline]
    pub(crate) fn groebner_basis(&self, generators: &[Value], exact: bool) -> Result<Vec<Value>> {
        on_polynomials!(self, ring => {
            require_field(ring.base())?;
            let order = Order::standard(ring.variables().order(), ring.variables().count());
            let generators: Vec<_> = generators.iter().map(Value::get).collect();
            let job = Job::Basis(Task { exact, ..Task::new(order) });
            catch(|| groebner::run(ring.base(), ring.layout(), &generators, &job).into_iter().map(Value::new).collect())
        }, else _ => Err(self.needs_polynomials()))
    }
}

/// The resultant of two operands, or the discriminant of one, in a variable of the outermost level.
#[inline]
fn eliminate(ring: &DynRing, operands: &[Value], name: &str) -> Result<Value> {
    if let Kind::Fractions(field) = ring.kind() {
        let (base, mut numerators, mut denominators) = (field.base(), Vec::new(), Vec::new());
        let degree = |f| base.degree_in(f, name).map(|degree| u64::from(degree.unwrap_or(0)));
        for [numerator, denominator] in operands.iter().map(|f| f.get::<Fraction<Value>>().parts()) {
            if degree(denominator)? > 0 {
                return Err(Error::InvalidArgument(format!(
                    "expected polynomials in `{name}`, not fractions"
                )));
            }
            numerators.push(numerator.clone());
            denominators.push((denominator, degree(numerator)?));
        }
        // Both are homogeneous in the coefficients of each operand.
        let denominator = match denominators[..] {
            [(f, m), (g, n)] => base.mul(&base.pow(f, n), &base.pow(g, m)),
            _ => base.pow(denominators[0].0, 2 * denominators[0].1.saturating_sub(1)),
        };
        return field.fraction(&eliminate(base, &numerators, name)?, &denominator).map(Value::new);
    }
    let var = ring.position_of(name).expect("`on_one_level` chose the ring");
    on_polynomials!(ring, ring => match operands {
        [f, g] => resultant(ring.base(), f.get(), g.get(), var).map(Value::new),
        _ => discriminant(ring.base(), operands[0].get(), var).map(Value::new),
    }, else _ => Err(ring.needs_polynomials()))
}
