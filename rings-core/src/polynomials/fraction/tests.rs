//! The laws, and calculus against evaluation.

use crate::{
    DynRing, Error, Fractions, Integers, Multivariate, Random, Rational, Rationals, Ring, Univariate, Zp64,
    laws,
};

#[test]
fn laws_hold() {
    laws::field(&Fractions::new(Integers).unwrap());
    laws::field(&Fractions::new(Univariate::new(Rationals, "x").unwrap()).unwrap());
    for notation in
        ["Frac(Z[x,y])", "Frac(Q[x,y; lex])", "Frac(Zp(2)[x,y])", "Frac(GF(3,2)[x])", "Frac(Zp(5))"]
    {
        laws::field(&notation.parse::<DynRing>().unwrap());
    }
    assert!("Frac(Zn(6))".parse::<DynRing>().is_err());
}

#[test]
fn fractions_over_q_have_monic_denominators_however_they_were_made() {
    let field = Fractions::new(Multivariate::new(Rationals, ["x", "y"]).unwrap()).unwrap();
    let mut random = Random::new(1);
    let terms: Vec<_> = (0..5).map(|_| field.random(&mut random)).collect();
    let sum = field.sum(terms.clone());
    assert_eq!(sum, terms.iter().fold(field.zero(), |sum, f| field.add(&sum, f)));
    assert_eq!(field.fraction(sum.numerator(), sum.denominator()).as_ref(), Ok(&sum));
    assert_eq!(sum.denominator().leading_coefficient(), Some(&1.into()));
}

#[test]
fn derivatives_obey_leibniz_and_are_reduced() {
    fn check<R: crate::GcdDomain>(base: R) {
        let field = Fractions::new(Multivariate::new(base, ["x", "y"]).unwrap()).unwrap();
        let mut random = Random::new(2);
        for power in 1..=4 {
            let (f, g) = (field.pow(&field.random(&mut random), power), field.random(&mut random));
            let d = |f: &_| field.derivative(f, 0).unwrap();
            assert_eq!(d(&field.mul(&f, &g)), field.add(&field.mul(&d(&f), &g), &field.mul(&f, &d(&g))));
            assert_eq!(field.fraction(d(&f).numerator(), d(&f).denominator()), Ok(d(&f)));
        }
    }
    check(Integers);
    check(Zp64::new(2).unwrap());
    check(Zp64::new(3).unwrap());
}

#[test]
fn substitution_commutes_with_evaluation_and_poles_are_errors() {
    let field = Fractions::new(Multivariate::new(Rationals, ["x", "y"]).unwrap()).unwrap();
    let mut random = Random::new(3);
    let point = [1009, -733].map(Rational::from);
    for _ in 0..5 {
        let [f, g] = [0; 2].map(|_| field.random(&mut random));
        let h = field.constant(field.base().variable(0));
        let at = |f: &_| field.evaluate(f, &point).unwrap();
        assert_eq!(
            Ok(at(&field.substitute(&f, &[(0, g.clone()), (1, h.clone())]).unwrap())),
            field.evaluate(&f, &[at(&g), at(&h)])
        );
    }
    let reciprocal = field.inverse(&field.constant(field.base().variable(0))).unwrap();
    assert!(field.substitute(&reciprocal, &[(0, field.zero())]).unwrap_err().to_string().contains("pole"));
    assert!(field.evaluate(&reciprocal, &[0.into(), 1.into()]).unwrap_err().to_string().contains("pole"));
    assert_eq!(field.fraction(&field.base().one(), &field.base().zero()), Err(Error::DivisionByZero));
}

#[test]
fn one_variable_has_parts_factors_and_composition() {
    let field = Fractions::new(Univariate::new(Rationals, "x").unwrap()).unwrap();
    let (read, text) =
        (|text| crate::text::parse(&field, text).unwrap(), |f: &_| field.display(f).to_string());
    let f = read("(2*x^3 + 2)/(x^2*(x - 1))");
    let (whole, proper) = field.split_integral(&f).unwrap();
    assert_eq!((text(&field.constant(whole)), text(&proper)), ("2".into(), "(2*x^2 + 2)/(x^3 - x^2)".into()));
    let factors = field.factor_parts(&f).unwrap();
    assert_eq!(factors.display(&field).to_string(), "2*(x + 1)*(x^2 - x + 1)/(x^2*(x - 1))");
    assert_eq!(factors.product(&field), f);
    assert_eq!(field.compose(&f, &read("1/x")), Ok(read("(2*x^3 + 2)/(1 - x)")));
    assert_eq!(field.derivative(&read("1/x")), Ok(read("-1/x^2")));
    assert_eq!(field.evaluate(&f, &2.into()), Rational::new(9, 2));
}

#[test]
fn long_sums_and_products_agree_with_pairwise_ones() {
    let letters = ["2", "x", "y", "x + y", "x - y + 1", "x*y + 1", "x^2 + y^2", "x^65 + y"];
    for base in ["Z", "Q", "Zp(2)", "Zp(3)", "GF(2,2)"] {
        let field: DynRing = format!("Frac({base}[x,y])").parse().unwrap();
        let (read, mut random) = (|text: &str| crate::text::parse(&field, text).unwrap(), Random::new(4));
        // The last letter's degree is too high to be factored.
        for (count, known) in [(5, 7), (6, 7), (14, 5), (14, 7), (9, 8)] {
            let letters: Vec<_> =
                letters[..known].iter().map(|f| read(f)).filter(|f| !field.is_zero(f)).collect();
            let mut part = |count| {
                (0..count).fold(field.one(), |f, _| {
                    field.mul(&f, &letters[random.below(letters.len() as u64) as usize])
                })
            };
            let mut terms: Vec<_> = (0..count).map(|_| field.div(&part(2), &part(3)).unwrap()).collect();
            let product = terms.iter().fold(field.one(), |product, f| field.mul(&product, f));
            let crate::dynamic::Kind::Fractions(fractions) = field.kind() else { unreachable!() };
            assert_eq!(&fractions.product(terms.iter().cloned().map(crate::Value::take)), product.get());
            let sum = terms.iter().fold(field.zero(), |sum, f| field.add(&sum, f));
            assert_eq!(field.sum(terms.clone()), sum);
            terms.push(field.neg(&sum));
            assert_eq!(field.sum(terms.clone()), field.zero());
            terms.push(read("1/(x^1000000*y)"));
            assert_eq!(field.sum(terms), read("1/(x^1000000*y)"));
        }
    }
}
