//! Chooses the method for a built-in field. It is compiled once.
//!
//! | field | method |
//! |---|---|
//! | Q; fractions over Z, Q or `Zp(p)` with `2^30 < p < 2^64` | [sampling](super::sampling) |
//! | fractions over another finite field | selection at a point of a large field, then exact elimination |
//! | any other | exact elimination |

use super::elimination::eliminate;
use super::problem::{Contradiction, Problem, Rules};
use super::sampling::{Declined, Sampling, map_parts};
use crate::algorithms::reconstruction::LEAST_PRIME_BITS;
use crate::algorithms::reconstruction::rays::Ratio;
use crate::dynamic::Kind;
use crate::foundations::control::random;
use crate::numbers::images::PRIME_BITS;
use crate::polynomials::extension::Enlarge;
use crate::polynomials::fraction::Integral;
use crate::polynomials::interpolation::random_point;
use crate::polynomials::multivariate::Layout;
use crate::{DynRing, Fraction, Integer, Integers, MonomialOrder, Rational, Ring, SparsePoly, Value, Zp64};

pub(super) const STAGE: &str = "equations eliminated";

type Reduced = Result<Rules<Value>, Contradiction>;

pub(super) fn reduce(field: &DynRing, problem: &Problem, coefficients: &[Value]) -> Reduced {
    let by_sampling =
        |layout, modulo, export: &dyn Fn(&Value) -> Ratio<Integer>, import: &dyn Fn(_) -> Value| {
            let sampling =
                Sampling { problem, layout, coefficients: coefficients.iter().map(export).collect(), modulo };
            match sampling.solve() {
                Ok(rules) => Ok(map_rules(rules, import)),
                Err(Declined::Inconsistent(found)) => Err(found),
                Err(Declined::Exhausted(needed)) => exactly(field, problem, coefficients, needed),
            }
        };
    let fractions = match field.kind() {
        Kind::Fractions(fractions) => fractions,
        Kind::Rationals(_) => {
            let layout = Layout::new(0, MonomialOrder::Lex);
            let export = |value: &Value| {
                let (numerator, denominator) = value.get::<Rational>().clone().into_parts();
                map_parts(Fraction { numerator, denominator }, |n| SparsePoly::constant(&Integers, layout, n))
            };
            let import = |f: Ratio<Integer>| {
                let f = map_parts(f, |part| part.into_coefficients().pop().unwrap_or_default());
                Value::new(Rational::from_coprime(f.numerator, f.denominator))
            };
            return by_sampling(layout, None, &export, &import);
        }
        Kind::Word(words) => {
            let values: Vec<u64> = coefficients.iter().map(|value| *value.get()).collect();
            return Ok(map_rules(eliminate(words, problem, &values, None, STAGE)?.rules, &Value::new));
        }
        _ => return exactly(field, problem, coefficients, None),
    };
    let parts = |value: &Value| value.get::<Fraction<Value>>().clone();
    let normal = |f: Fraction<Value>| fractions.from_coprime(f.numerator, f.denominator);
    match fractions.base().kind() {
        Kind::IntegerPolys(ring) => {
            let export = |f: &Value| map_parts(parts(f), Value::take);
            by_sampling(ring.layout(), None, &export, &|f| Value::new(normal(map_parts(f, Value::new))))
        }
        Kind::RationalPolys(ring) => {
            let export = |f: &Value| map_parts(Integral::export(f.get()), Value::take);
            by_sampling(ring.layout(), None, &export, &|f| {
                Value::new(Integral::import(map_parts(f, Value::new)))
            })
        }
        Kind::WordPolys(ring) if ring.base().modulus().ilog2() >= LEAST_PRIME_BITS => {
            let words: Zp64 = *ring.base();
            let export = |f: &Value| {
                map_parts(parts(f), |part| part.take::<SparsePoly<u64>>().map_nonzero(Integer::from))
            };
            let residues =
                |part: SparsePoly<Integer>| Value::new(part.map(&words, |c| words.from_integer(c)));
            by_sampling(ring.layout(), Some(words), &export, &|f| Value::new(normal(map_parts(f, residues))))
        }
        _ => exactly(field, problem, coefficients, select(fractions.base(), problem, coefficients)),
    }
}

fn map_rules<E>(rules: Rules<E>, convert: &dyn Fn(E) -> Value) -> Rules<Value> {
    let entry = |(column, value)| (column, convert(value));
    rules.into_iter().map(|(target, row)| (target, row.into_iter().map(entry).collect())).collect()
}

fn exactly(field: &DynRing, problem: &Problem, coefficients: &[Value], needed: Option<Vec<u32>>) -> Reduced {
    Ok(eliminate(field, problem, coefficients, needed.as_deref(), STAGE)?.rules)
}

/// The equations that the targets need, if the coefficients are fractions of `polynomials` over a finite field, and two
/// random points in a large field agree on them.
fn select(polynomials: &DynRing, problem: &Problem, coefficients: &[Value]) -> Option<Vec<u32>> {
    type Embedding = (DynRing, Box<dyn Fn(&Value) -> Value>);
    fn enlarged<F: Enlarge<Elem = u64>>(small: &F) -> Option<Embedding> {
        let extension = small.word_extension_with_bits(PRIME_BITS)?;
        let large = extension.field().to_dynamic();
        Some((large, Box::new(move |c| extension.field().to_value(&extension.embed(c.get())))))
    }
    let ring = polynomials.as_polynomials()?;
    let (large, embed) = match ring.base().kind() {
        Kind::Word(small) => enlarged(small),
        Kind::Galois(small) => enlarged(small),
        _ => None,
    }
    .unwrap_or_else(|| (ring.base().clone(), Box::new(Value::clone)));
    large.cardinality().filter(|size| size.bits() > LEAST_PRIME_BITS.into())?;
    let needed = || {
        let point = random_point(&large, ring.layout().vars(), &mut random());
        let value = |f: &Value| {
            let at =
                |part: &Value| ring.from_value(part.clone()).map(&large, &embed).evaluate(&large, &point);
            let [numerator, denominator] = f.get::<Fraction<Value>>().parts().map(at);
            large.div(&numerator, &denominator).ok()
        };
        let values: Vec<Value> = coefficients.iter().map(value).collect::<Option<_>>()?;
        Some(eliminate(&large, problem, &values, None, "equations selected").ok()?.needed)
    };
    (0..3).find_map(|_| needed().filter(|first| needed().as_ref() == Some(first)))
}
