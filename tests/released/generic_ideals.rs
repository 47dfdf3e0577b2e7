//! Generic code with the bounds that ideals had in release 0.1.0.

use std::fmt::{Debug, Display};

use rings_dsl::prelude::*;
use rings_dsl::{PolynomialRing, Result, plain};

#[derive(Clone)]
struct Holder<P: PolynomialRing>(Ideal<P>);

fn prints(_: &(impl Debug + Display + Send + Sync)) {}

fn solve<P: PolynomialRing<Base: Field>>(f: &Element<P>, x: Var<P>) -> Result<Vec<Vec<Element<P::Base>>>> {
    let Holder(ideal) = Holder(f.ring().ideal([f])).clone();
    prints(&ideal);
    let _: &plain::Ideal<P::Base, P::Variables> = ideal.plain();
    assert!((f % &ideal).is_zero() && (f.clone() % &ideal).is_zero());
    assert_eq!(&x % &ideal, x % &ideal);
    ideal.sum(&Ideal::new(ideal.ring(), ideal.basis()?)?)?.solutions()
}

#[test]
fn runs() -> Result<()> {
    let [x] = ring!(Q[x]).vars();
    assert_eq!(solve(&poly!(Q[x]: 2*x - 1), x)?, [[poly!(Q: 1/2)]]);
    Ok(())
}
