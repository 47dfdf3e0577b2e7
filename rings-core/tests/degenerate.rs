//! Degenerate rings and extreme input, with the right values.

use rings_core::{
    DynRing, Error, FactorizationDomain, Integer, Matrix, Ring, Univariate, Value, Zn64, ZpBig, text,
};

fn ring(notation: &str) -> DynRing {
    notation.parse().unwrap()
}

fn value(ring: &DynRing, text: &str) -> Value {
    text::parse(ring, text).unwrap()
}

fn factored(notation: &str, text: &str) -> Result<String, Error> {
    let ring = ring(notation);
    Ok(ring.factor(&value(&ring, text))?.display(&ring).to_string())
}

#[test]
fn a_generator_of_degree_one_is_its_value() {
    for (notation, zero) in [
        ("GF(2,1)", "t + 1"),
        ("Ext(Zp(2), t, t)", "t"),
        ("GF(3,1)", "t^2 - 1"),
        ("Ext(Q, t, 2*t - 1)", "2*t - 1"),
        ("Ext(GF(2,1,a), t, t^2 + t + a)", "t^3 - 1"),
        ("Ext(Ext(Zp(2), a, a + 1), t, t + a)", "t + 1"),
        ("Ext(GF(2,70,a), t, t + a)", "t - a"),
    ] {
        let ring = ring(notation);
        assert!(ring.is_zero(&value(&ring, zero)), "{notation}");
    }
}

#[test]
fn a_unit_plus_a_nilpotent_polynomial_is_a_unit() {
    for (notation, unit, other) in [
        ("Zn(4)[x]", "2*x + 1", "x + 1"),
        ("Zn(72)[x,y]", "6*x*y + 12*y + 5", "2*x + 1"),
        ("Zn(3^50)[x]", "3*x^2 + 9*x + 2", "3*x + 3"),
        ("Zn(8)[x][y]", "2*x*y + 4*x + 3", "2*y + x"),
        ("Q[e]/(e^3)[x]", "e*x + 1 + e", "(1 + e)*x + 1"),
    ] {
        let ring = ring(notation);
        let [unit, other] = [unit, other].map(|text| value(&ring, text));
        assert!(ring.is_one(&ring.mul(&ring.inverse(&unit).unwrap(), &unit)), "{notation}");
        assert_eq!(ring.div(&ring.mul(&unit, &other), &unit).as_ref(), Ok(&other));
        assert_eq!(ring.inverse(&other), Err(Error::NotInvertible));
    }
    let dense = Univariate::new(Zn64::new(4).unwrap(), "x").unwrap();
    let unit = dense.from_coefficients(vec![1, 2]);
    assert_eq!(dense.div(&dense.one(), &unit).as_ref(), Ok(&unit));
    assert!(dense.is_unit(&unit));
    let ring = ring("Zn(6)[x]");
    assert!(matches!(
        ring.div(&value(&ring, "2*x^2 + 3*x"), &value(&ring, "2*x + 3")),
        Err(Error::Unsupported(_))
    ));
}

#[test]
fn modular_inverses_need_no_field() {
    for (notation, f, modulus, is_unit) in [
        ("Z", ["1", "2"], ["0", "0", "1"], true),
        ("Z", ["2", "1"], ["0", "0", "-1"], false),
        ("Zn(6)", ["3", "2"], ["1", "0", "1"], true),
        ("Zn(10)", ["1", "2"], ["3", "0", "3"], false),
        ("Zn(6^40)", ["3", "2"], ["1", "0", "1"], true),
        ("Zi", ["i", "2"], ["0", "0", "1"], true),
        ("Z[a]", ["1", "a"], ["0", "0", "1"], true),
        ("Z[a]", ["a", "1"], ["0", "0", "1"], false),
        ("Zn(4)[a]", ["1", "a"], ["0", "0", "1"], true),
        ("Q[a]/(a^2)", ["a", "a"], ["1", "0", "1"], false),
    ] {
        let base = ring(notation);
        let dense = Univariate::new(base.clone(), "x").unwrap();
        let [f, modulus] =
            [&f[..], &modulus].map(|f| dense.from_coefficients(f.iter().map(|c| value(&base, c)).collect()));
        let product = dense
            .pow_mod(&f, -1, &modulus)
            .map(|g| dense.long_division(&dense.mul(&f, &g), &modulus).unwrap().1);
        assert_eq!(product, if is_unit { Ok(dense.one()) } else { Err(Error::NotInvertible) }, "{notation}");
    }
}

#[test]
fn sparse_operands_of_high_degree_divide_and_multiply() {
    let field = ZpBig::new((Integer::ONE << 127) - 1).unwrap();
    let dense = Univariate::new(field.clone(), "x").unwrap();
    let full = |length: i64| dense.from_coefficients((1..=length).map(|k| field.from_i64(-k * k)).collect());
    for terms in [1, 16, 17] {
        let mut sparse = vec![Integer::ZERO; 2049];
        (0..terms).chain([256]).for_each(|k| sparse[8 * k] = field.from_i64(-3));
        let (divisor, quotient, rest) = (dense.from_coefficients(sparse), full(1100), full(2000));
        let dividend = dense.add(&dense.mul(&divisor, &quotient), &rest);
        assert_eq!(dense.long_division(&dividend, &divisor), Ok((quotient, rest)));
    }
}

#[test]
fn huge_exponents_are_factored_or_refused() {
    assert_eq!(factored("Zp(2)[x,y]", "x^(2^31) + y^(2^30)").unwrap(), "(x^2 + y)^1073741824");
    assert_eq!(factored("Zp(3)[x]", "x^(2*3^19) - 1").unwrap(), "(x + 1)^1162261467*(x + 2)^1162261467");
    assert_eq!(factored("GF(2,2)[x]", "x^(2^31) + t").unwrap(), "(x + t + 1)^2147483648");
    assert_eq!(factored("Z[x]", "x^(2^30) - 2").unwrap(), "(x^1073741824 - 2)");
    for notation in ["Zp(2)[x]", "Z[x]", "Zp(2^89 - 1)[x]", "Q(i)[x]"] {
        assert!(matches!(factored(notation, "x^(2^28) + x + 1"), Err(Error::TooLarge(_))));
    }
}

#[test]
fn normal_forms_refuse_huge_sparse_entries() {
    let ring = ring("Zp(3)[x]");
    let matrix = Matrix::from_rows([[value(&ring, "x^(2^29) + x + 1")]]).unwrap();
    assert!(matches!(matrix.hermite_form(&ring), Err(Error::TooLarge(_))));
    assert!(matches!(matrix.smith_form(&ring), Err(Error::TooLarge(_))));
}

#[test]
fn a_power_beyond_a_word_overflows_at_once() {
    for (notation, base) in [("Zp(2^89 - 1)[x]", "x + 1"), ("Frac(Zp(5)[x])", "1/(x + 1)")] {
        let ring = ring(notation);
        assert!(ring.checked_pow(&value(&ring, base), &(Integer::ONE << 70)).is_err());
        assert_eq!(ring.checked_pow(&ring.from_i64(-1), &(Integer::ONE << 70)), Ok(ring.one()));
    }
}

#[test]
fn inseparable_extensions_factor() {
    for (notation, factors) in [
        ("Ext(Frac(Zp(2)[s]), r, r^2 + s)[u]", &[("u + r", 2)][..]),
        ("Ext(Frac(Zp(2)[s]), r, r^4 + s)[u]", &[("u + r", 4), ("u^2 + r", 1), ("u^2 + u + r", 1)]),
        ("Ext(Frac(Zp(3)[s,v]), r, r^3 - s)[u]", &[("u + r", 3), ("u^3 - v", 1), ("u + r^2/v", 1)]),
        ("Ext(Frac(GF(2,2)[s]), r, r^4 + r^2 + s)[u,w]", &[("u + t*r*w", 2), ("u*w + r", 1)]),
        ("Ext(Ext(Frac(Zp(2)[s]), r, r^2 + s), q, q^2 + q + r)[u]", &[("u + q", 2), ("u + r", 1)]),
        ("Ext(Ext(Frac(Zp(2)[s]), r, r^2 + r + s), q, q^2 + r)[u]", &[("u + q", 2), ("u + r*q", 1)]),
    ] {
        let ring = ring(notation);
        let planted: Vec<_> = factors.iter().map(|&(text, power)| (value(&ring, text), power)).collect();
        let found = ring
            .factor(&ring.product(planted.iter().map(|(f, power)| ring.pow(f, u64::from(*power)))))
            .unwrap();
        assert_eq!(found.factors().len(), planted.len(), "{notation}");
        assert!(planted.iter().all(|factor| found.factors().contains(factor)), "{notation}");
    }
}
