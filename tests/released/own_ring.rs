//! A ring of your own: the dual numbers `a + b*ε` with `ε^2 = 0`, over any field. They differentiate.

use std::fmt;

use rings_dsl::prelude::*;
use rings_dsl::{Error, Random, Result, laws};

#[derive(Clone, Debug, PartialEq)]
struct Dual<F>(F);

impl<F: Field> fmt::Display for Dual<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Dual({})", self.0)
    }
}

impl<F: Field> Ring for Dual<F> {
    type Elem = [Element<F>; 2];

    fn from_integer(&self, n: &Integer) -> Self::Elem {
        [self.0.element(n), self.0.element(0)]
    }

    fn add(&self, [a, b]: &Self::Elem, [c, d]: &Self::Elem) -> Self::Elem {
        [a + c, b + d]
    }

    fn neg(&self, [a, b]: &Self::Elem) -> Self::Elem {
        [-a, -b]
    }

    fn mul(&self, [a, b]: &Self::Elem, [c, d]: &Self::Elem) -> Self::Elem {
        [a * c, a * d + b * c]
    }

    fn div(&self, [a, b]: &Self::Elem, [c, d]: &Self::Elem) -> Result<Self::Elem> {
        match (c.is_zero(), d.is_zero()) {
            (true, true) => Err(Error::DivisionByZero),
            (true, false) => Err(Error::NotInvertible),
            (false, _) => Ok([a / c, (b * c - a * d) / (c * c)]),
        }
    }

    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    fn random(&self, random: &mut Random) -> Self::Elem {
        [self.0.random_element(random), self.0.random_element(random)]
    }

    fn symbols(&self) -> Vec<(String, Self::Elem)> {
        vec![("ε".into(), [self.0.element(0), self.0.element(1)])]
    }

    fn write(&self, [a, b]: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result {
        if b.is_zero() { write!(out, "{a}") } else { write!(out, "{a} + ({b})*ε") }
    }
}

fn main() -> Result<()> {
    let dual = Dual(ring!(Q));
    laws::ring(&dual);

    // The operators, the parser and polynomials come with the trait.
    let point = dual.parse("2 + ε")?;
    let f = poly!({ dual }[x]: x^3 - 5x)?;
    let value = f.evaluate(&point) / (point + 1);
    println!("(x^3 - 5x)/(x + 1) and its derivative at 2: {value}");
    assert_eq!(value.into_value(), [poly!(Q: -2/3), poly!(Q: 23/9)]);
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}
