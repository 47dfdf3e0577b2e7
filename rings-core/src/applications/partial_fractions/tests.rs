//! Decompositions add up, and have the promised shape.

use crate::dynamic::Kind;
use crate::text::parse;
use crate::{
    DynRing, FactorizationDomain, Field, Fractions, Ideal, Integers, Multivariate, Random, Rational,
    Rationals, Ring, Value, Zp64,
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
            "(x^4 + y)/((x^2 - y)^2*(x*y - 1)*x*y*(x - 1))",
            "1/((x^2 - y)*x*y)",
            "1/((x^3 + y^2)*(x^3 + y^2 + 1)*(x + y^3))",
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

#[test]
fn repeated_factors_of_high_degree_with_any_lead_split_in_one_variable() {
    for base in ["Z", "Q", "Zp(2)", "Zp(3)", "GF(2,2)", "Q(i)"] {
        let field: DynRing = format!("Frac({base}[x,y])").parse().unwrap();
        for (text, most) in [
            ("(x^9 + y)/(y*(y*x^2 + x + 1)^3*(x*y + x + 1)^2)", 6),
            ("1/((x^5 + y)*(y*x^4 + x + 1)*(x^3 + x + y)^2)", 4),
            ("x^3/(y + 1)", 1),
            ("x^6/(x^2 + y)", 2),
        ] {
            let f = parse(&field, text).unwrap();
            let summands = field.partial_fractions_in(&f, "x").unwrap();
            assert!(summands.len() <= most && field.sum(summands) == f, "{base}: {text}");
        }
    }
}

#[test]
fn a_shared_basis_keeps_linear_relations() {
    let letters = ["x", "y", "x + y", "x - z", "x + y + 1", "y + z", "w + 1", "x*y - z", "x^2 + y"];
    for (base, known) in [("Z", 7), ("Q", 9), ("Zp(2)", 9), ("Zp(3)", 8), ("GF(3,2)", 7), ("Frac(Z[a])", 5)] {
        let field: DynRing = format!("Frac({base}[x,y,z,w; lex])").parse().unwrap();
        let mut random = Random::new(known);
        let mut product = |count| {
            (0..count)
                .map(|_| format!("({})", letters[random.below(known) as usize]))
                .collect::<Vec<_>>()
                .join("*")
        };
        for _ in 0..3 {
            let [f, g] =
                [0; 2].map(|_| parse(&field, &format!("({} + 1)/({})", product(2), product(4))).unwrap());
            let fractions = [field.add(&f, &g), f, g];
            let found = field.joint_partial_fractions(&fractions).unwrap();
            assert!(found.iter().zip(&fractions).all(|(summands, f)| field.sum(summands.clone()) == *f));
            // Each summand of the sum is made of those of `f` and `g` that have its denominator.
            let poles = |f: &_| field.factor_denominator(f).unwrap().into_parts().1;
            for summand in &found[0] {
                let alike = found[1..].iter().flatten().filter(|other| poles(other) == poles(summand));
                assert_eq!(&field.sum(alike.cloned()), summand, "{base}");
            }
        }
    }
}

#[test]
fn a_decomposition_with_long_coefficients_is_lifted_from_many_primes() {
    let field: DynRing = "Frac(Z[x,y])".parse().unwrap();
    let read = |text| parse(&field, text).unwrap();
    let planted = ["7^90/(x*y^2)", "-y/(3^100*(x + 2^70))", "x^2/11^40"].map(read);
    let found = field.partial_fractions(&field.sum(planted.clone())).unwrap();
    assert!(found.len() == 3 && planted.iter().all(|f| found.contains(f)));
}

#[test]
fn series_agree_with_the_fraction_up_to_their_order() {
    for ring in
        ["Frac(Z[x,y])", "Frac(Q[y,x])", "Frac(Zp(2)[x,y])", "Frac(Zp(3)[x][y])", "Frac(Frac(Z[y])[x])"]
    {
        let field: DynRing = ring.parse().unwrap();
        let read = |text: &str| parse(&field, text).unwrap();
        let f = read("(x^3 + y)/(x^2*(x*y + x - 1)^2*(x - y))");
        for (point, lowest) in [("0", -2), ("y", -1), ("1/(y + 1)", -2), ("y^2", 0)] {
            let (a, step) = (read(point), read(&format!("x - {point}")));
            let terms = field.laurent_series(&f, "x", &a, 1).unwrap();
            let partial = field.sum(
                terms.iter().map(|(k, c)| field.mul(c, &field.checked_pow(&step, &(*k).into()).unwrap())),
            );
            let rest = field.div(&field.sub(&f, &partial), &field.pow(&step, 2)).unwrap();
            assert!(
                terms[0].0 == lowest && field.substitute(&rest, &[("x", a.clone())]).is_ok(),
                "{ring} at {point}"
            );
            assert_eq!(field.laurent_series(&f, "x", &a, lowest - 1), Ok(Vec::new()));
        }
        let g = field.mul(&f, &read("x^2"));
        let residues = ["0", "y", "1/(y + 1)"].map(|point| field.residue(&g, "x", &read(point)).unwrap());
        assert_eq!(field.neg(&field.sum(residues)), field.residue_at_infinity(&g, "x").unwrap());
        assert_eq!(
            field.series_at_infinity(&read("x^2/(x - y)"), "x", 0),
            Ok(vec![(1, read("1")), (0, read("y"))])
        );
        assert!(field.laurent_series(&f, "x", &read("x"), 0).is_err());
    }
}

#[test]
fn series_of_huge_degree_or_order_end_at_once() {
    let field: DynRing = "Frac(Q[x])".parse().unwrap();
    let (read, zero) = (|text| parse(&field, text).unwrap(), field.zero());
    let sparse = read("1/(x^2000000000*(x^1000000000 + 1))");
    assert_eq!(
        field.laurent_series(&sparse, "x", &zero, -1_999_999_990),
        Ok(vec![(-2_000_000_000, field.one())])
    );
    assert_eq!(field.laurent_series(&read("1/x"), "x", &zero, i64::MAX), Ok(vec![(-1, field.one())]));
    assert_eq!(field.series_at_infinity(&read("1/x"), "x", i64::MIN), Ok(Vec::new()));
    assert_eq!(field.laurent_series(&zero, "x", &field.one(), 3), Ok(Vec::new()));
    assert!(field.laurent_series(&read("1/(1 - x)"), "x", &zero, i64::MAX).is_err());
    assert!(field.laurent_series(&sparse, "x", &field.one(), 0).is_err());
}

#[test]
fn one_variable_gives_the_same_summands_by_either_method() {
    let field: DynRing = "Frac(Q[x])".parse().unwrap();
    let Kind::Fractions(euclidean) = field.kind() else { unreachable!() };
    for text in [
        "x^25/((x^16 + 2)*(2*x + 1)^3*(x + 1)*(3*x^2 + 1)^2)",
        "x^25/((x^17 + 2)*(2*x + 1))",
        "1/(x^257*(x - 1))",
    ] {
        let f = parse(&field, text).unwrap();
        let expected: Vec<_> =
            euclidean.partial_fractions(f.get()).unwrap().into_iter().map(Value::new).collect();
        assert_eq!(field.sum(expected.clone()), f);
        assert_eq!(
            [field.partial_fractions(&f), field.partial_fractions_in(&f, "x")],
            [Ok(expected.clone()), Ok(expected)]
        );
    }
}

#[test]
fn variables_of_polynomial_coefficients_count_among_all_variables() {
    let field: DynRing = "Frac(Z[a][x])".parse().unwrap();
    let fractions = ["(x + a)/(a*x)", "0", "x"].map(|text| parse(&field, text).unwrap());
    let found = field.joint_partial_fractions(&fractions).unwrap();
    assert_eq!(found.iter().map(Vec::len).collect::<Vec<_>>(), [2, 0, 1]);
    assert!(found.into_iter().zip(fractions).all(|(summands, f)| field.sum(summands) == f));
}

#[test]
fn many_factors_with_long_coefficients_split_in_one_variable() {
    for base in ["Z", "Zp(101)"] {
        let field: DynRing = format!("Frac({base}[y,x])").parse().unwrap();
        let factors: Vec<_> =
            (1..=7).map(|k| format!("(x^{} + {k}*x*(y + 1)^3 + y + {})", 2 + k / 7, k * k)).collect();
        let f = parse(&field, &format!("x/({})", factors.join("*"))).unwrap();
        let summands = field.partial_fractions_in(&f, "x").unwrap();
        let at = |f: &Value| field.substitute(f, &[("y", field.from_i64(9))]).unwrap();
        assert_eq!((summands.len(), field.sum(summands.iter().map(at))), (7, at(&f)));
    }
}
