//! The laws and the invariants of every representation of an extension.

use super::enlarge::tests::check_embedding;
use super::*;
use crate::{
    DynRing, FiniteField, Fractions, Integers, Multivariate, Random, Rational, Rationals, Value, Zp64, ZpBig,
    laws,
};

/// `base` with a root of the polynomial whose constant term gains the base's generator if `twisted`.
pub(crate) fn adjoin(base: &DynRing, name: &str, coefficients: &[i64], twisted: bool) -> DynRing {
    let mut f: Vec<Value> = coefficients.iter().map(|&c| base.from_i64(c)).collect();
    if twisted {
        f[0] = base.add(&f[0], &base.symbols().pop().unwrap().1);
    }
    base.extension(name, &f).unwrap()
}

fn rationals(coefficients: &[i64]) -> Vec<Rational> {
    coefficients.iter().map(|&c| c.into()).collect()
}

fn binary_tower() -> DynRing {
    adjoin(&DynRing::galois(2, 2, "a").unwrap(), "b", &[0, 1, 1], true)
}

fn finite_fields() -> Vec<DynRing> {
    let parameters = [(2, 1), (7, 1), (17, 3), (2, 70), (3, 23), ((1 << 61) - 1, 3)];
    let mut fields: Vec<_> = parameters.map(|(p, k): (u64, _)| DynRing::galois(p, k, "t").unwrap()).into();
    fields.push(DynRing::galois((Integer::ONE << 89) - Integer::ONE, 2, "t").unwrap());
    fields.push(adjoin(&binary_tower(), "c", &[1, 1, 0, 1], false));
    fields.push(adjoin(&DynRing::galois(3, 2, "a").unwrap(), "b", &[0, 0, 2], true));
    fields.push(adjoin(&DynRing::galois(2, 40, "a").unwrap(), "b", &[1, 1, 0, 1], false));
    fields
}

fn infinite_fields() -> Vec<DynRing> {
    let q = Rationals.to_dynamic();
    let functions = Fractions::new(Multivariate::new(Zp64::new(5).unwrap(), ["s"]).unwrap()).unwrap();
    vec![
        DynRing::gaussian_rationals(),
        adjoin(&q, "a", &[3, 7], false),
        adjoin(&q, "a", &[5, -3, 0, 12], false),
        adjoin(&adjoin(&q, "a", &[-2, 0, 1], false), "b", &[0, 0, 3], true),
        adjoin(&functions.to_dynamic(), "a", &[0, 0, 1], true),
    ]
}

#[test]
fn laws_hold_over_finite_fields() {
    finite_fields().iter().for_each(laws::finite_field);
    laws::finite_field(&Extension::new(Zp64::new(3).unwrap(), "t", &[2, 0, 2]).unwrap());
    let big = ZpBig::new((Integer::ONE << 127) - Integer::ONE).unwrap();
    laws::finite_field(&Extension::new(big, "t", &[1, 0, 1].map(Integer::from)).unwrap());
}

#[test]
fn laws_hold_over_infinite_fields() {
    infinite_fields().iter().for_each(laws::field);
    laws::field(&Extension::new(Rationals, "a", &rationals(&[1, 1, 0, 2])).unwrap());
}

#[test]
fn representations_agree_with_the_general_one() {
    let mut random = Random::new(1);
    for field in finite_fields().into_iter().chain(infinite_fields()) {
        let general = field.as_extension().unwrap();
        let lift = |a: &Value| field.to_extension(a).unwrap();
        let [a, b] = [(); 2].map(|()| (0..4).map(|_| field.random(&mut random)).collect::<Vec<_>>());
        let [x, y] = [&a, &b].map(|f| f.iter().map(lift).collect::<Vec<_>>());
        let product = crate::numbers::ring::convolution::classical(&general, &x, &y);
        assert_eq!(field.convolve(&a, &b).iter().map(lift).collect::<Vec<_>>(), product, "{field}");
        assert_eq!(general.convolve(&x, &y), product, "{field}");
        assert_eq!(field.from_extension(x[0].clone()).unwrap(), a[0]);
        assert_eq!(field.compare(&a[0], &b[0]), general.compare(&x[0], &y[0]), "{field}");
        assert_eq!(field.display(&a[0]).to_string(), general.display(&x[0]).to_string());
        assert_eq!((field.to_string(), &field), (general.to_string(), &general.to_dynamic()));
    }
}

#[test]
fn long_minimal_polynomials_reduce_as_division_does() {
    let (prime, mut random) = (Zp64::new(101).unwrap(), Random::new(1));
    for (degree, tail) in [(5, 1), (5, 2), (6, 3), (6, 6), (70, 63), (70, 70), (200, 70)] {
        let modulus: Vec<u64> = (0..=degree)
            .map(|i| if i < tail { 1 + random.below(100) } else { u64::from(i == degree) })
            .collect();
        let root = AdjoinedRoot::unchecked(prime, "t", modulus.clone(), false);
        let f: Vec<u64> = (0..3 * degree).map(|_| 1 + random.below(100)).collect();
        assert_eq!(
            root.reduce(f.clone()),
            crate::polynomials::univariate::rem(&prime, &f, &modulus).unwrap()
        );
    }
}

#[test]
fn norms_traces_and_minimal_polynomials() {
    let field = Extension::new(Rationals, "a", &rationals(&[-4, 0, 0, 0, 2])).unwrap();
    let a = field.from_coefficients(rationals(&[1, 0, 1]));
    assert_eq!(field.minimal_polynomial(&a).unwrap(), rationals(&[-1, -2, 1]));
    assert_eq!([field.norm(&a).unwrap(), field.trace(&a).unwrap()][..], rationals(&[1, 4]));
    assert_eq!(field.norm(&field.generator()).unwrap(), (-2).into());
    assert_eq!(field.minimal_polynomial(&field.zero()).unwrap(), rationals(&[0, 1]));

    let field = Extension::new(Zp64::new(3).unwrap(), "t", &[1, 2, 0, 1]).unwrap();
    for a in field.elements().unwrap() {
        let conjugates = [1, 3, 9].map(|power| field.pow(&a, power));
        assert_eq!(field.constant(field.norm(&a).unwrap()), field.product(conjugates.clone()));
        assert_eq!(field.constant(field.trace(&a).unwrap()), field.sum(conjugates));
    }
}

#[test]
fn bad_definitions_are_refused() {
    let refusal = |name, f: &[i64]| Extension::new(Rationals, name, &rationals(f)).unwrap_err().to_string();
    assert!(refusal("a", &[-2, 0, 2]).contains("a^2 - 1 is reducible over Q: it has the factor a"));
    assert!(refusal("a", &[1, 2, 1]).ends_with("the factor a + 1"));
    assert!(refusal("a", &[3, 0]).contains("constant"));
    assert!(refusal("2a", &[1, 0, 1]).contains("not a name"));
    let gaussian = DynRing::gaussian_rationals();
    let f = [2, 0, 1].map(|c| gaussian.from_i64(c));
    assert!(gaussian.extension("i", &f).unwrap_err().to_string().contains("twice"));
    let z = Integers.to_dynamic();
    assert!(z.extension("a", &[z.one(), z.one()]).unwrap_err().to_string().contains("needs a field"));
}

#[test]
fn only_growing_powers_are_refused() {
    let huge = Integer::from(10).pow(30);
    let sixth_roots = adjoin(&Rationals.to_dynamic(), "a", &[3, 0, 1], false);
    let sum = sixth_roots.add(&sixth_roots.symbols()[0].1, &sixth_roots.one());
    let root = sixth_roots.div(&sum, &sixth_roots.from_i64(2)).unwrap();
    assert_eq!(sixth_roots.checked_pow(&root, &huge).unwrap(), sixth_roots.neg(&root));
    assert!(matches!(sixth_roots.checked_pow(&sum, &huge), Err(crate::Error::TooLarge(_))));
}

#[test]
fn towers_embed_into_word_fields() {
    check_embedding(&binary_tower(), 20, 5);
    check_embedding(&binary_tower().as_extension().unwrap(), 20, 5);
    check_embedding(&DynRing::galois(5, 1, "t").unwrap(), 4, 2);
}

#[test]
fn square_roots_and_primitive_elements() {
    for field in ["Zp(2)", "Zp(17)", "GF(2,6)", "GF(3,4)", "Ext(GF(3,2,a), b, b^2 - a)"].map(ring) {
        let elements: Vec<Value> = field.elements().unwrap().collect();
        for a in &elements {
            let roots = elements.iter().filter(|root| field.mul(root, root) == *a);
            assert_eq!(field.sqrt(a).unwrap().as_ref(), roots.min_by(|x, y| field.compare(x, y)), "{field}");
        }
        let powers = crate::numbers::ring::generic::powers(
            &field,
            &field.primitive_element().unwrap(),
            elements.len() - 1,
        );
        assert_eq!(powers.iter().collect::<std::collections::HashSet<_>>().len(), powers.len(), "{field}");
    }
    assert!(ring("Q").primitive_element().unwrap_err().to_string().contains("needs a finite field"));
}

fn ring(notation: &str) -> DynRing {
    notation.parse().unwrap()
}

fn check_homomorphism(map: &Embedding) {
    let (source, target, mut random) = (map.source(), map.target(), Random::new(1));
    let (a, b) = (source.random(&mut random), source.random(&mut random));
    let [x, y, product, sum] =
        [&a, &b, &source.mul(&a, &b), &source.add(&a, &b)].map(|a| map.apply(a).unwrap());
    assert_eq!([product, sum], [target.mul(&x, &y), target.add(&x, &y)], "{source}");
}

#[test]
fn embeddings_exist_exactly_into_larger_fields() {
    for (source, target, exists) in [
        ("GF(2,3)", "GF(2,72)", true),
        ("GF(3,2)", "GF(3,3)", false),
        ("Ext(GF(2,2,a), b, b^2 + b + a)", "GF(2,8)", true),
        ("Ext(Ext(Q, a, a^2 - 2), b, b^2 - a)", "Ext(Q, c, c^4 - 2)", true),
        ("Q(i)", "Ext(Q, c, c^4 - 2)", false),
    ] {
        let found = ring(source).embedding_into(&ring(target)).unwrap();
        assert_eq!(found.inspect(check_homomorphism).is_some(), exists, "{source}");
    }
    assert!(ring("Q(i)").embedding_into(&ring("GF(3,2)")).is_err());
}

#[test]
fn towers_are_isomorphic_to_their_simple_extensions() {
    let towers = [
        "Q(i)",
        "Ext(Ext(Ext(Q, a, 2*a^2 - 1), b, b^3 - a), c, c^2 + 1)",
        "Ext(Ext(Q, a, a - 2), b, b - a)",
        "Ext(GF(2,2,a), b, b^3 + a)",
        "Ext(Ext(Frac(Zp(3)[u]), a, a^2 - u), b, b^2 + 1)",
    ];
    for tower in towers.map(ring) {
        let [there, back] = tower.to_simple_extension("g").unwrap();
        assert_eq!(there.target().tower().len(), 2);
        check_homomorphism(&there);
        for (_, a) in tower.symbols() {
            assert_eq!(back.apply(&there.apply(&a).unwrap()).unwrap(), a, "{tower}");
        }
    }
}

#[test]
fn splitting_fields_have_the_degree_of_the_galois_group() {
    let cases: [(_, &[i64], _); 5] = [
        ("Q", &[-2, 0, 0, 0, 1], 8),
        ("Q", &[1, 1, 0, 0, 1], 24),
        ("Q", &[1, -3, 0, 1], 3),
        ("Q(i)", &[-2, 0, -1, 0, 1], 4),
        ("Zp(2)", &[1, 0, 0, 0, 1, 1], 6),
    ];
    for (base, f, degree) in cases {
        let base = ring(base);
        let f: Vec<Value> = f.iter().map(|&c| base.from_i64(c)).collect();
        let (inclusion, roots) = base.splitting_field("r", &f).unwrap();
        let field = inclusion.target();
        assert_eq!(field.steps().map(|(_, step)| step.degree()).product::<usize>(), degree, "{field}");
        let image: Vec<Value> = f.iter().map(|c| inclusion.apply(c).unwrap()).collect();
        assert_eq!(crate::polynomials::univariate::from_roots(field, &roots), image, "{field}");

        let (inclusion, root) = base.adjoin_root("r", &f).unwrap();
        let image: Vec<Value> = f.iter().map(|c| inclusion.apply(c).unwrap()).collect();
        assert!(inclusion.target().is_zero(&crate::polynomials::univariate::evaluate(
            inclusion.target(),
            &image,
            &root
        )));
    }
}
