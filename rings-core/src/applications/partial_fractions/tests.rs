//! Decompositions add up, and have the promised shape.

use crate::text::parse;
use crate::{
    FactorizationDomain, Field, Fractions, Ideal, Integers, Multivariate, Random, Rational, Rationals, Ring,
    Zp64,
};

#[test]
fn a_rational_splits_by_prime_powers() {
    let text = |n: i64, d: i64| {
        let summands = Rationals.partial_fractions(&Rational::new(n, d).unwrap()).unwrap();
        summands.iter().map(Rational::to_string).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(text(-7, 12), "-2 1/2 1/4 2/3");
    assert_eq!((text(0, 1), text(5, 1)), ("".into(), "5".into()));
}

#[test]
fn summands_in_one_variable_add_up_and_are_proper() {
    fn check<R: FactorizationDomain>(base: R, names: &[&str]) {
        let field = Fractions::new(Multivariate::new(base, names.iter().copied()).unwrap()).unwrap();
        let (ring, mut random) = (field.base(), Random::new(1));
        for _ in 0..4 {
            let [top, p, q] = [(6, 7), (3, 2), (3, 2)]
                .map(|(terms, degree)| ring.random_polynomial(&mut random, terms, degree));
            let Ok(f) = field.fraction(&top, &ring.mul(&ring.pow(&p, 2), &q)) else { continue };
            let summands = field.partial_fractions_in(&f, 0).unwrap();
            assert_eq!(field.sum(summands.clone()), f);
            for summand in summands.iter().filter(|summand| summand.denominator().degree_in(0) > Some(0)) {
                let factors = ring.factor(summand.denominator()).unwrap().into_parts().1;
                let degrees: Vec<_> =
                    factors.iter().map(|(p, _)| p.degree_in(0)).filter(|&d| d > Some(0)).collect();
                assert!(degrees.len() == 1 && summand.numerator().degree_in(0) < degrees[0]);
            }
        }
    }
    for names in [&["x"][..], &["x", "y"]] {
        check(Integers, names);
        check(Rationals, names);
        check(Zp64::new(2).unwrap(), names);
        check(Zp64::new(3).unwrap(), names);
    }
}

#[test]
fn leinartas_summands_have_independent_factors_with_a_common_zero() {
    fn check<F: Field>(base: F) {
        let field = Fractions::new(Multivariate::new(base, ["x", "y"]).unwrap()).unwrap();
        for text in [
            "1/(x*y*(x + y))",
            "(x^2 + y)/(x^2*(x*y + 1)*(y - 1))",
            "1/(x*y^2*(x + y)*(x - y + 1))",
            "x/y",
            "0",
        ] {
            let f = parse(&field, text).unwrap();
            let summands = field.multivariate_partial_fractions(&f).unwrap();
            assert_eq!(field.sum(summands.clone()), f);
            for summand in summands {
                let factors = field.base().factor(summand.denominator()).unwrap().into_parts().1;
                let ideal =
                    Ideal::new(field.base().clone(), factors.into_iter().map(|factor| factor.0)).unwrap();
                assert!(!ideal.is_unit().unwrap() && !ideal.is_algebraically_dependent().unwrap(), "{text}");
            }
        }
    }
    check(Rationals);
    check(Zp64::new(2).unwrap());
    check(Zp64::new(3).unwrap());
}
