//! Exported text against each program's syntax, and compiled code against exact evaluation.

use super::Format::{self, C, Form, Maple, Mathematica, Pari, Python, Singular};
use super::{Evaluator, element, matrix, rules};
use crate::text::{Answer, parse};
use crate::{
    DynRing, Error, Fractions, Integers, Matrix, Multivariate, Random, Rational, Rationals, Ring, Zp64,
};

fn exported(ring: &str, text: &str, format: Format) -> crate::Result<String> {
    let ring: DynRing = ring.parse().unwrap();
    element(&ring, &parse(&ring, text).unwrap(), format)
}

#[test]
fn each_format_keeps_numbers_exact_and_names_whole() {
    for (ring, text, format, expected) in [
        ("Frac(Z[d])", "d^2/2", Singular, "d^2/number(2)"),
        ("Frac(Z[d])", "d^2/2", Python, "d**2/Integer(2)"),
        ("Frac(Z[d])", "d^2/2", Form, "rat(d^2,2)"),
        ("Frac(Q[d])", "-1/(2*d^3)", C, "-0.5/pow(d, 3)"),
        ("Frac(Z[a])[x]", "x^2/(a + 1) - a", Form, "(rat(1,a + 1))*x^2 + (rat(-a,1))*1"),
        ("Frac(Frac(Z[a])[x])", "1/(x + 1/a)", Form, "rat(a,x*a + 1)"),
        ("Zp(7)[x]", "x - 1", Pari, "Mod(1, 7)*(x + 6)"),
        ("Q(i)[x]", "i*x", Maple, "I*x"),
        ("Q(i)[x]", "i*x", Form, "i_*x"),
        ("Z[i,I]", "i*I", Mathematica, "i*I$"),
        ("Z[x_1,α,Δ]", "x_1*α*Δ", Mathematica, r"x$1*\[Alpha]*\[CapitalDelta]"),
        ("Z[ℒ,ж]", "ℒ*ж", Mathematica, r"\[ScriptCapitalL]*\:0436"),
        ("Z[x_1,λ]", "x_1*λ", Form, "[x_1]*lambda"),
        ("Z[x_1,λ]", "x_1*λ", Python, "x_1*lambda_"),
        ("Z", "0", C, "0.0"),
    ] {
        assert_eq!(exported(ring, text, format).unwrap(), expected);
    }
    assert!(exported("Z[α,alpha]", "α + alpha", Pari).unwrap_err().to_string().contains("both"));
    assert!(matches!(exported("Z", "10^400", C), Err(Error::TooLarge(_))));
    assert!(exported("Z", "16^4000", Python).unwrap().starts_with("0x1000"));
}

#[test]
fn long_sums_are_nested_and_read_back() {
    let ring: DynRing = "Z[x]".parse().unwrap();
    for terms in [64, 65, 128, 4096, 4097] {
        let f = parse(&ring, &format!("(1 - (-x)^{terms})/(1 + x)")).unwrap();
        let text = element(&ring, &f, Pari).unwrap();
        assert_eq!(
            text.bytes().take_while(|&byte| byte == b'(').count(),
            usize::from(terms > 64) + usize::from(terms > 4096)
        );
        assert_eq!(parse(&ring, &text), Ok(f));
    }
}

#[test]
fn matrices_rules_and_text_have_each_programs_form() {
    let rows = |rows: &[&[i64]]| {
        Matrix::from_rows(
            rows.iter().map(|row| row.iter().map(|&n| n.into()).collect()).collect::<Vec<Vec<_>>>(),
        )
        .unwrap()
    };
    let square = rows(&[&[1, 2], &[3, -4]]);
    let expected = [
        "{{1, 2}, {3, -4}}",
        "list(list(1, 2), list(3, -4))",
        "matrix(ideal(1, 2, 3, -4), 2, 2)",
        "[1, 2; 3, -4]",
        "Matrix([[1, 2], [3, -4]])",
        "Matrix([[1, 2], [3, -4]])",
        "{{1.0, 2.0}, {3.0, -4.0}}",
    ];
    assert_eq!(
        Format::ALL.iter().map(|&format| matrix(&Integers, &square, format).unwrap()).collect::<Vec<_>>(),
        expected
    );
    assert_eq!(matrix(&Integers, &rows(&[&[1, 2]]), Pari).unwrap(), "Mat([1, 2])");

    let rule =
        [("G[1,-1]".to_string(), vec![("G[0,1]".to_string(), 2.into()), ("1".to_string(), (-3).into())])];
    for (format, expected) in [
        (Mathematica, "{G[1,-1] -> (2)*G[0,1] + (-3)}"),
        (Form, "id G(1,-1) = (2)*G(0,1) + (-3);"),
        (Singular, "list(list(G(1)(-1), (2)*G(0)(1) + (-3)))"),
        (Python, "{G_1_m1: (2)*G_0_1 + (-3)}"),
    ] {
        assert_eq!(rules(&Integers, &rule, format).unwrap(), expected);
    }
    assert_eq!(rules(&Integers, &[("x[\");exit(]".into(), vec![])], Python).unwrap(), "{x____exit__: 0}");
    assert_eq!(Answer::Text("a\"\\\n??/".into()).export(C).unwrap(), r#""a\"\\\n\?\?/""#);
}

#[test]
fn compiled_code_agrees_with_exact_evaluation() {
    let field = Fractions::new(Multivariate::new(Rationals, ["x", "y", "z"]).unwrap()).unwrap();
    let (ring, prime, mut random) = (field.base(), Zp64::new(1_000_003).unwrap(), Random::new(1));
    let shared = parse(ring, "(x + y^2 + 1)*(z - 3)^2").unwrap();
    let mut fractions = vec![field.zero(), field.one(), parse(&field, "y").unwrap()];
    for terms in [1, 2, 10, 60] {
        let (top, bottom) =
            (ring.random_polynomial(&mut random, terms, 9), ring.random_polynomial(&mut random, 2, 2));
        fractions.extend(field.fraction(&top, &ring.mul(&bottom, &shared)));
    }
    let (compiled, point) = (Evaluator::new(&field, &fractions).unwrap(), [5, -7, 11]);
    let exact: Vec<Rational> =
        fractions.iter().map(|f| field.evaluate(f, &point.map(Rational::from)).unwrap()).collect();
    let (mut real, mut modular) = (compiled.real().unwrap(), compiled.over(prime).unwrap());
    assert!(
        real.evaluate(&[1.0, 1.0, 3.0]).is_err()
            && modular.evaluate(&[1, 1, 3]).is_err()
            && real.evaluate(&[1.0]).is_err()
    );
    assert_eq!(compiled.over(Rationals).unwrap().evaluate(&point.map(Rational::from)).unwrap(), exact);
    let residues = modular.evaluate(&point.map(|n| prime.from_i64(n))).unwrap();
    let doubles = real.evaluate(&point.map(|n| n as f64)).unwrap();
    let complex = compiled.complex().unwrap().evaluate(&point.map(|n| [n as f64, 0.0])).unwrap();
    for (index, value) in exact.iter().enumerate() {
        assert_eq!(
            prime.mul(&residues[index], &prime.from_integer(value.denominator())),
            prime.from_integer(value.numerator())
        );
        assert!((doubles[index] - value.to_f64()).abs() <= 1e-10 * value.to_f64().abs());
        assert_eq!(complex[index], [doubles[index], 0.0]);
    }
    let twice = [fractions.clone(), fractions].concat();
    assert_eq!(Evaluator::new(&field, &twice).unwrap().operation_count(), compiled.operation_count());
}

#[test]
fn coefficients_must_map_into_the_numbers() {
    let compiled = |ring: &str, text: &str| {
        let ring: DynRing = ring.parse().unwrap();
        Evaluator::new(&ring, &[parse(&ring, text).unwrap()]).unwrap()
    };
    let nested = compiled("Frac(Q(i)[a])[x]", "x^2/(a + i)");
    assert_eq!(nested.variables(), ["x", "a"]);
    assert_eq!(nested.complex().unwrap().evaluate(&[[0.0, 2.0], [1.0, 0.0]]).unwrap(), [[-2.0, 2.0]]);
    assert!(nested.real().is_err() && nested.over(Zp64::new(5).unwrap()).is_err());
    let modular = compiled("Frac(Zp(3)[x])", "2/(x + 1)");
    assert_eq!(modular.over(Zp64::new(3).unwrap()).unwrap().evaluate(&[1]).unwrap(), [1]);
    assert!(modular.real().is_err() && modular.over(Zp64::new(5).unwrap()).is_err());
    assert!(compiled("Q[x]", "x/2").over(Zp64::new(2).unwrap()).is_err());
    assert!(compiled("Z[x]", "10^400*x").real().is_err());
}
