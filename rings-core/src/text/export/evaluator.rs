//! Evaluates fractions that are known only at run time, at many points.

use std::cell::Cell;
use std::sync::Arc;

use super::built_in;
use super::program::{Compiler, Node, ONE, Program};
use crate::dynamic::Kind;
use crate::foundations::error::catch;
use crate::polynomials::fraction::{FactorBase, pole};
use crate::text::{Answer, parse};
use crate::{
    DynRing, Error, Field, Fraction, Fractions, Integer, Multivariate, Rational, Rationals, Result, Ring,
    Value,
};

/// Factoring a denominator of a higher degree is assumed to cost more than all the evaluations.
const MOST_FACTORED_DEGREE: u32 = 400;

/// Each denominator is tried with each factor.
const MOST_FACTORS: usize = 2000;

/// Polynomials or fractions, compiled together so that they share factors of denominators, powers and equal parts.
///
/// ```
/// use rings_core::text::export::Evaluator;
/// use rings_core::{DynRing, Zp64, text};
///
/// let ring: DynRing = "Frac(Z[x,y])".parse()?;
/// let fractions = [text::parse(&ring, "x/(x + y)")?, text::parse(&ring, "y^2/(x + y)^2")?];
/// let compiled = Evaluator::new(&ring, &fractions)?;
///
/// assert_eq!(compiled.real()?.evaluate(&[3.0, 1.0])?, [0.75, 0.0625]);
/// assert_eq!(compiled.complex()?.evaluate(&[[0.0, 1.0], [1.0, 0.0]])?[0], [0.5, 0.5]);
/// assert_eq!(compiled.over(Zp64::new(17)?)?.evaluate(&[3, 1])?, [5, 16]);
/// # Ok::<(), rings_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Evaluator {
    program: Arc<Program>,
    variables: Arc<[String]>,
    coefficients: DynRing,
}

/// Whether `ring` has a generator `i` that is a complex square root of -1.
pub(super) fn has_imaginary_unit(ring: &DynRing) -> bool {
    let ground = ring.ground_ring();
    let is_unit = |(name, i): &(String, Value)| name == "i" && ground.is_one(&ground.neg(&ground.mul(i, i)));
    ground.characteristic().is_zero() && ground.symbols().iter().any(is_unit)
}

/// Runs `work` on `values` in a ring that has all the variables on one level.
pub(super) fn on_flat_ring<T>(
    ring: &DynRing,
    values: &[Value],
    work: &dyn Fn(&DynRing, &[Value]) -> Result<T>,
) -> Result<T> {
    let innermost =
        ring.levels().filter_map(|level| level.as_polynomials()?.variables().names().first().cloned()).last();
    let Some(name) = innermost else { return work(ring, values) };
    let result = Cell::new(None);
    ring.on_one_level(values, &name, |flat, values| {
        result.set(Some(work(flat, values)?));
        Ok(Vec::new())
    })?;
    Ok(result.into_inner().expect("the work was done"))
}

impl Evaluator {
    /// Compiles `values` of a built-in ring of polynomials or of their fractions.
    pub fn new<R: Ring>(ring: &R, values: &[R::Elem]) -> Result<Self> {
        let dynamic = built_in(ring)?;
        catch(|| {
            on_flat_ring(
                &dynamic,
                &values.iter().map(|f| ring.to_value(f)).collect::<Vec<_>>(),
                &Self::compile,
            )
        })?
    }

    fn compile(ring: &DynRing, values: &[Value]) -> Result<Self> {
        let (ring, fractions): (_, Vec<Fraction<Value>>) = match ring.kind() {
            Kind::Fractions(field) => (field.base(), values.iter().cloned().map(Value::take).collect()),
            _ => (
                ring,
                values.iter().map(|f| Fraction { numerator: f.clone(), denominator: ring.one() }).collect(),
            ),
        };
        let polynomials = ring.as_polynomials().ok_or_else(|| ring.needs_polynomials())?;
        let variables: Arc<[String]> = polynomials.variables().names().into();
        let mut compiler = Compiler::new(polynomials.base(), variables.len());
        let node =
            |compiler: &mut Compiler, f: &Value| compiler.polynomial(&polynomials.from_value(f.clone()));
        let denominators: Vec<&Value> = fractions.iter().map(Fraction::denominator).collect();
        // Factors are fewer operations, and lose fewer digits near a pole.
        let factored = match ring.kind() {
            Kind::Polys(_) => None,
            _ => FactorBase::within(ring, &denominators, MOST_FACTORED_DEGREE, MOST_FACTORS)?,
        };
        let bottoms: Vec<Node> = match factored {
            None => denominators.iter().map(|d| node(&mut compiler, d)).collect(),
            Some((base, denominators)) => {
                let factors: Vec<Node> = base.factors.iter().map(|f| node(&mut compiler, f)).collect();
                let product = |compiler: &mut Compiler, powers: &[u32]| {
                    factors.iter().zip(powers).fold(ONE, |product, (&factor, &power)| {
                        let power = compiler.power(factor, power);
                        compiler.multiply(product, power)
                    })
                };
                (denominators.iter())
                    .map(|d| {
                        let (product, constant) =
                            (product(&mut compiler, &d.powers), node(&mut compiler, &d.constant));
                        compiler.multiply(product, constant)
                    })
                    .collect()
            }
        };
        let outputs: Vec<_> =
            fractions.iter().zip(bottoms).map(|(f, d)| [node(&mut compiler, &f.numerator), d]).collect();
        Ok(Self {
            program: Arc::new(compiler.finish(&outputs)),
            variables,
            coefficients: polynomials.base().clone(),
        })
    }

    /// The variables in the order of a point's entries: the ring's own, then those of its coefficients.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The number of multiplications, each with an addition, that one point takes before the divisions.
    pub fn operation_count(&self) -> usize {
        self.program.instructions.len()
    }

    /// The code in `f64`. The coefficients must be rational numbers within its range.
    pub fn real(&self) -> Result<RealEvaluator> {
        let real = |c: &Value| match to_complex(&self.coefficients, c)? {
            [re, 0.0] => Ok(re),
            _ => Err(Error::InvalidArgument("a coefficient is not real".into())),
        };
        Machine::new(self, 0.0, &real).map(RealEvaluator)
    }

    /// The code in complex numbers of two `f64`. The coefficients must lie in Q(i), within the range of `f64`.
    pub fn complex(&self) -> Result<ComplexEvaluator> {
        Machine::new(self, [0.0; 2], &|c| to_complex(&self.coefficients, c)).map(ComplexEvaluator)
    }

    /// The code in a field that has the coefficients or their residues, such as a prime field.
    pub fn over<F: Field>(&self, field: F) -> Result<FieldEvaluator<F>> {
        let (source, own) = (&self.coefficients, self.coefficients.characteristic());
        if !field.is_field() || !own.is_zero() && own != field.characteristic() {
            return Err(Error::InvalidArgument(format!("{field} is no field that {source} maps into")));
        }
        // A generator means what its name means there, which is right only if it is the same generator.
        let is_same = F::BUILT_IN && field.to_dynamic().levels().any(|level| level == *source);
        if !source.symbols().is_empty() && !is_same {
            return Err(Error::Unsupported(format!(
                "coefficients in {source} are evaluated in that field, not in {field}"
            )));
        }
        let convert = |c: &Value| match source.kind() {
            Kind::Integers(_) => Ok(field.from_integer(c.get())),
            Kind::Rationals(_) => {
                let c: &Rational = c.get();
                field.div(&field.from_integer(c.numerator()), &field.from_integer(c.denominator())).map_err(
                    |_| {
                        Error::InvalidArgument(format!("the denominator of a coefficient is zero in {field}"))
                    },
                )
            }
            _ => parse(&field, &source.display(c).to_string()),
        };
        Ok(FieldEvaluator { machine: Machine::new(self, field.zero(), &convert)?, field })
    }

    /// Evaluates exactly, from and to constants of `ring`, for which this was compiled.
    pub(in crate::text) fn in_ring(
        self,
        ring: &DynRing,
    ) -> Result<impl FnMut(&[Value]) -> Result<Vec<Value>>> {
        let field: DynRing = match self.coefficients.kind() {
            Kind::Integers(_) => Rationals.to_dynamic(),
            _ if self.coefficients.is_field() => self.coefficients.clone(),
            _ => Fractions::new(self.coefficients.clone())?.into(),
        };
        let mut exact = self.over(field.clone())?;
        // Between a ring and its field of constants, printed numbers keep their meaning.
        let (there, back) =
            (crate::text::context::Context::new(field), crate::text::context::Context::new(ring.clone()));
        Ok(move |point: &[Value]| {
            let point = point.iter().map(|x| there.import(&back.ring, x)).collect::<Result<Vec<_>>>()?;
            exact.evaluate(&point)?.iter().map(|value| back.import(&there.ring, value)).collect()
        })
    }

    /// Evaluates in floating point at constants of `ring`, in complex numbers if it has them.
    pub(in crate::text) fn in_floats(
        self,
        ring: &DynRing,
    ) -> Result<impl FnMut(&[Value]) -> Result<Vec<Answer>>> {
        let (mut complex, is_complex) = (self.complex()?, has_imaginary_unit(ring));
        Ok(move |point: &[Value]| {
            let point = point.iter().map(|x| to_complex(ring, x)).collect::<Result<Vec<_>>>()?;
            let answer = |[re, im]: [f64; 2]| match re.is_finite() && im.is_finite() {
                true => Ok(Answer::Float(re, is_complex.then_some(im))),
                false => Err(Error::TooLarge("a value on the way is beyond the range of doubles".into())),
            };
            complex.evaluate(&point)?.into_iter().map(answer).collect()
        })
    }
}

/// The nearest complex number to a constant of `ring`.
fn to_complex(ring: &DynRing, c: &Value) -> Result<[f64; 2]> {
    let parts = match ring.kind() {
        Kind::Integers(_) => [c.get::<Integer>().clone().into(), 0.into()],
        Kind::Rationals(_) => [c.get::<Rational>().clone(), 0.into()],
        _ => {
            let (text, line) = (ring.display(c).to_string(), Multivariate::new(Rationals, ["i"])?);
            let is_number = |f: &crate::SparsePoly<_>| {
                ring.characteristic().is_zero() && (f.is_constant() || has_imaginary_unit(ring))
            };
            let Some(f) = parse(&line, &text).ok().filter(is_number) else {
                return Err(Error::InvalidArgument(format!(
                    "expected numbers in Q or Q(i), not this element of {ring}"
                )));
            };
            [line.coefficient(&f, &[0])?, line.coefficient(&f, &[1])?]
        }
    };
    let doubles = parts.each_ref().map(Rational::to_f64);
    if doubles.iter().zip(&parts).any(|(double, part)| !double.is_normal() && !part.is_zero()) {
        return Err(Error::TooLarge("a number is beyond the range of doubles".into()));
    }
    Ok(doubles)
}

/// A program with registers of its own.
#[derive(Clone, Debug)]
struct Machine<T> {
    code: Evaluator,
    registers: Vec<T>,
}

impl<T: Clone> Machine<T> {
    fn new(code: &Evaluator, zero: T, convert: &dyn Fn(&Value) -> Result<T>) -> Result<Self> {
        let mut registers = code.program.constants.iter().map(convert).collect::<Result<Vec<_>>>()?;
        registers.resize(code.program.registers, zero);
        Ok(Self { code: code.clone(), registers })
    }

    /// Each numerator and its denominator at `point`.
    fn run(
        &mut self,
        point: &[T],
        multiply_add: impl Fn(&T, &T, &T) -> T,
    ) -> Result<impl Iterator<Item = [&T; 2]> + Clone> {
        let Evaluator { program, variables, .. } = &self.code;
        if point.len() != variables.len() {
            let (names, given) = (variables.join(", "), point.len());
            return Err(Error::InvalidArgument(format!(
                "a point needs one value for each of {names}, and this has {given}"
            )));
        }
        self.registers[program.constants.len()..][..point.len()].clone_from_slice(point);
        program.run(&mut self.registers, multiply_add);
        Ok(program.outputs.iter().map(|parts| parts.map(|place| &self.registers[place as usize])))
    }
}

/// An [`Evaluator`] in `f64`. Each thread needs its own clone.
#[derive(Clone, Debug)]
pub struct RealEvaluator(Machine<f64>);

impl RealEvaluator {
    /// The values at `point`, without a bound on their error. A denominator of zero is an error.
    pub fn evaluate(&mut self, point: &[f64]) -> Result<Vec<f64>> {
        let parts = self.0.run(point, |a, b, c| a * b + c)?;
        parts.map(|[top, bottom]| if *bottom == 0.0 { Err(pole()) } else { Ok(top / bottom) }).collect()
    }
}

/// An [`Evaluator`] in complex numbers, each a real and an imaginary part. Each thread needs its own clone.
#[derive(Clone, Debug)]
pub struct ComplexEvaluator(Machine<[f64; 2]>);

impl ComplexEvaluator {
    /// The values at `point`, without a bound on their error. A denominator of zero is an error.
    pub fn evaluate(&mut self, point: &[[f64; 2]]) -> Result<Vec<[f64; 2]>> {
        let parts = self
            .0
            .run(point, |a, b, c| [a[0] * b[0] - a[1] * b[1] + c[0], a[0] * b[1] + a[1] * b[0] + c[1]])?;
        let quotient = |[&[a, b], &[c, d]]: [&[f64; 2]; 2]| {
            // Dividing by the larger part first keeps the norm from overflowing.
            let scale = Some(c.abs().max(d.abs())).filter(|&scale| scale != 0.0).ok_or_else(pole)?;
            let (c, d) = (c / scale, d / scale);
            Ok([a * c + b * d, b * c - a * d].map(|part| part / (c * c + d * d) / scale))
        };
        parts.map(quotient).collect()
    }
}

/// An [`Evaluator`] in a field. Each thread needs its own clone.
#[derive(Clone, Debug)]
pub struct FieldEvaluator<F: Field> {
    field: F,
    machine: Machine<F::Elem>,
}

impl<F: Field> FieldEvaluator<F> {
    /// The values at `point`, with one inversion in all over a finite field. A pole is an error.
    pub fn evaluate(&mut self, point: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let Self { field, machine } = self;
        let multiply_add = |a: &F::Elem, b: &F::Elem, c: &F::Elem| {
            // Exact numbers grow, so that one step can take long.
            if const { std::mem::needs_drop::<F::Elem>() } {
                crate::foundations::control::checkpoint();
            }
            field.add(&field.mul(a, b), c)
        };
        catch(|| {
            let parts = machine.run(point, multiply_add)?;
            if parts.clone().any(|[_, bottom]| field.is_zero(bottom)) {
                return Err(pole());
            }
            if !field.is_finite() {
                return parts.map(|[top, bottom]| field.div(top, bottom)).collect();
            }
            let mut inverses: Vec<_> = parts.clone().map(|[_, bottom]| bottom.clone()).collect();
            field.invert_all(&mut inverses)?;
            Ok(parts.zip(&inverses).map(|([top, _], inverse)| field.mul(top, inverse)).collect())
        })?
    }
}
