//! Planted gcds and factorizations over every kind of coefficient ring.

use crate::{
    DynRing, EuclideanDomain, Extension, FactorizationDomain, GaussianIntegers, GcdDomain, Multivariate,
    Random, Rationals, Ring, SparsePoly, Univariate, Value, Zp64,
};

const RINGS: [&str; 30] = [
    "Z",
    "Q",
    "Zp(2)",
    "Zp(2^89 - 1)",
    "GF(2,4)",
    "GF(17,3)",
    "GF(3,13)",
    "GF(2,64)",
    "GF(2,100)",
    "GF(2^61 - 1,2)",
    "GF(2^89 - 1,2)",
    "Ext(GF(2,2,a), b, b^2 + b + a)",
    "Ext(GF(2,40,a), b, b^3 + b + 1)",
    "Q(i)",
    "Zi",
    "Ext(Q, a, 2*a - 3)",
    "Ext(Q, a, 12*a^3 - a/2 + 5)",
    "Ext(Q, a, a^7 - a - 1)",
    "Ext(Ext(Q, a, a^2 - 2), b, 3*b^2 - a)",
    "Z[u,v]",
    "Zp(3)[u][v]",
    "Q(i)[u]",
    "Frac(Z[u,v])",
    "Frac(GF(17,3)[u,v,w])",
    "Frac(Zp(2)[u])",
    "Frac(Zi[u])",
    "Frac(Frac(Q[u])[v])",
    "Ext(Frac(Z[u]), a, a^2 - u)",
    "Ext(Frac(Q[u,v]), a, v*a^2 - u)",
    "Ext(Frac(Zp(3)[u]), a, a^2 - u)",
];

/// A sum of a few small multiples of the ring's names.
fn coefficient<R: Ring>(ring: &R, random: &mut Random) -> R::Elem {
    let names = ring.symbols().into_iter().map(|(_, name)| name).chain([ring.one()]);
    let sum = ring.sum(names.map(|name| ring.mul(&name, &ring.from_i64(random.below(7) as i64 - 3))));
    if ring.is_zero(&sum) { ring.one() } else { sum }
}

/// `x^degree + y * (c + x * g)`, normal: irreducible by Eisenstein's criterion at `y`.
fn irreducible<R: Ring>(ring: &Multivariate<R>, degree: u32, random: &mut Random) -> SparsePoly<R::Elem> {
    let mut terms =
        vec![(vec![degree, 0, 0], ring.base().one()), (vec![0, 1, 0], coefficient(ring.base(), random))];
    for x in 1..degree {
        terms.push((
            vec![x, 1 + random.below(2) as u32, random.below(3) as u32],
            coefficient(ring.base(), random),
        ));
    }
    ring.normalize(&ring.from_terms(terms).unwrap())
}

fn check_planted<R: FactorizationDomain>(base: R) {
    let (ring, random) = (Multivariate::new(base, ["x", "y", "z"]).unwrap(), &mut Random::new(1));
    let [f, g, h] = [1, 2, 3].map(|degree| irreducible(&ring, degree, random));
    let scale = ring.constant(coefficient(ring.base(), random));
    let (a, b) = (ring.product([scale, f.clone(), f.clone(), g.clone()]), ring.mul(&g, &h));
    let [gcd, a_rest, b_rest] = ring.gcd_cofactors(&a, &b).unwrap();
    assert_eq!([gcd, ring.mul(&g, &a_rest), b_rest], [g.clone(), a.clone(), h.clone()], "{ring}");
    assert!(ring.are_coprime(&a, &h).unwrap(), "{ring}");
    for (product, mut expected) in [(a, vec![(f, 2), (g.clone(), 1)]), (b, vec![(g, 1), (h, 1)])] {
        let found = ring.factor(&product).unwrap();
        expected.sort_by(|a, b| ring.compare(&a.0, &b.0));
        assert_eq!(found.factors(), expected, "{ring}");
        assert_eq!(found.product(&ring), product, "{ring}");
        assert_eq!(ring.squarefree(&product).unwrap(), found.grouped_by_multiplicity(&ring), "{ring}");
    }
}

#[test]
fn planted_answers_are_found_over_every_ring() {
    RINGS.iter().for_each(|notation| check_planted(notation.parse::<DynRing>().unwrap()));
}

#[test]
fn static_rings_hand_their_polynomials_over() {
    let gaussian = Extension::gaussian_rationals();
    check_planted(Extension::new(gaussian.clone(), "a", &[-2, 0, 1].map(|c| gaussian.from_i64(c))).unwrap());
    check_planted(Extension::new(Zp64::new(3).unwrap(), "t", &[1, 0, 1]).unwrap());
    check_planted(GaussianIntegers);
    check_planted(Univariate::new(Rationals, "u").unwrap());
}

#[test]
fn extended_gcds_are_those_of_euclid() {
    let fields =
        ["Q(i)", "Ext(Q, a, a^5 - a - 1)", "Ext(Q(i), a, a^2 - 3)", "Frac(Z[u])", "Frac(GF(3,2)[u,v])"];
    for base in fields.map(|notation| notation.parse::<DynRing>().unwrap()) {
        let (ring, random) = (Univariate::new(base.clone(), "x").unwrap(), &mut Random::new(1));
        let mut poly = |powers: &[u64]| {
            ring.sum(powers.iter().map(|&k| {
                ring.mul(&ring.constant(coefficient(&base, random)), &ring.pow(&ring.variable(), k))
            }))
        };
        let common = poly(&[0, 1, 3]);
        for (a, b) in
            [(&[0, 1, 2][..], &[0, 2, 3][..]), (&[0, 1, 6], &[0, 4]), (&[0, 1], &[0, 1]), (&[0], &[1])]
        {
            let [a, b] = [a, b].map(|powers| ring.mul(&poly(powers), &common));
            let expected = crate::polynomials::univariate::xgcd(&base, &a.0, &b.0).unwrap();
            assert_eq!(ring.xgcd(&a, &b).unwrap().map(|f| f.0), expected, "{ring}");
        }
    }
}

fn read(ring: &DynRing, text: &str) -> Value {
    crate::text::parse(ring, text).unwrap()
}

#[track_caller]
fn check_factors(notation: &str, factors: &[&str]) {
    let ring: DynRing = notation.parse().unwrap();
    let mut expected: Vec<_> = factors.iter().map(|text| (ring.normalize(&read(&ring, text)), 1)).collect();
    expected.sort_by(|a, b| ring.compare(&a.0, &b.0));
    let product = ring.product(expected.iter().map(|(f, _)| f.clone()));
    assert_eq!(ring.factor(&product).unwrap().factors(), expected);
}

#[test]
fn conjugate_factors_are_told_apart() {
    check_factors("Ext(Q, a, a^2 - 2)[x]", &["x^2 + a*x + 1", "x^2 - a*x + 1", "x - a", "x + a", "x^2 - 3"]);
    check_factors("Ext(Q, a, a^3 - 2)[x,y]", &["x - a*y", "x^2 + a*x*y + a^2*y^2", "y - a", "x*y + 1"]);
    check_factors("Ext(Q, a, a^16 - a - 1)[x,y]", &["x^2 - a*y + 1", "x^2 + a^9*y^2 + 3"]);
    check_factors("Q(i)[x]", &["x^20 + i*x + 3"]);
    check_factors("Q(i)[x]", &["x^9 + i*x + 3", "x^9 - i*x + 3"]);
    check_factors("Zi[x,y]", &["(1 + 2*i)*x + 3*y", "(1 - 2*i)*x + 3*y"]);
    check_factors("Ext(Frac(Z[u]), a, a^2 - u)[x,y]", &["x - a", "x + a", "y - a", "y + a"]);
    check_factors("Ext(Ext(Frac(Z[u]), a, a^2 - u), b, b^2 + 1)[x]", &["x - a*b", "x + a*b"]);
    check_factors("Ext(Frac(Zp(2)[u]), a, a^2 + a + u)[x]", &["x + a", "x + a + 1", "x^2 + u"]);
}

#[test]
fn factors_that_split_in_every_image_stay_whole() {
    // The first splits modulo every prime, and the second at every small point.
    let small_roots = "x^2 - (y^2 + 1)^2 - y*(y^2 - 1)*(y^2 - 4)*(y^2 - 9)";
    check_factors("Q(i)[x,y]", &["x^4 - 10*x^2*y^2 + y^4", small_roots, "x + i*y + 1"]);
}

#[test]
fn unlucky_primes_and_long_coefficients_are_survived() {
    let crate::dynamic::Kind::NumberField(field) = DynRing::gaussian_rationals().kind().clone() else {
        panic!()
    };
    let ring: DynRing = "Q(i)[x,y]".parse().unwrap();
    let primes: Vec<_> =
        field.residues().take(3).map(|residues| residues.fields()[0].ring().characteristic()).collect();
    for p in &primes {
        let common = read(&ring, &format!("x^2 + ({p} + 3^200*i/7^90)*y + {p}*x"));
        for [a, b] in [[format!("x + y + {p}"), "x + y".into()], [format!("{p}*x + 1"), format!("x + y/{p}")]]
        {
            let [f, g] = [&a, &b].map(|text| ring.mul(&common, &read(&ring, text)));
            assert_eq!(ring.gcd(&f, &g).unwrap(), common);
            check_factors("Q(i)[x,y]", &[&a, &b, &ring.display(&common).to_string()]);
        }
    }
}

#[test]
fn large_products_and_quotients_agree_with_single_terms() {
    for notation in
        ["Ext(Q, a, 3*a^3 - 2)", "Zi", "GF(2^61 - 1,3)", "Ext(Q(i), a, a^2 - 3)", "Z[u,v]", "Frac(Z[u])"]
    {
        let ring = Multivariate::new(notation.parse::<DynRing>().unwrap(), ["x", "y"]).unwrap();
        let random = &mut Random::new(1);
        let [a, b] = [(); 2].map(|()| {
            let mut term =
                |_| (vec![random.below(9) as u32, random.below(9) as u32], coefficient(ring.base(), random));
            ring.from_terms((0..40).map(&mut term).collect::<Vec<_>>()).unwrap()
        });
        let terms = a.terms().map(|(exponents, c)| b.clone().scaled(ring.base(), c).mul_monomial(&exponents));
        let product = ring.sum(terms);
        assert_eq!(ring.mul(&a, &b), product, "{ring}");
        assert_eq!(ring.div(&product, &b).unwrap(), a, "{ring}");
        let spoiled = ring.add(&product, &ring.pow(&ring.mul(&ring.variable(0), &ring.variable(1)), 7));
        assert_eq!(ring.div(&spoiled, &b), Err(crate::Error::InexactDivision), "{ring}");
    }
}

#[test]
fn an_inseparable_extension_factors_or_names_what_it_needs() {
    let ring: DynRing = "Ext(Frac(Zp(2)[u]), a, a^2 + u)[x]".parse().unwrap();
    assert_eq!(ring.factor(&read(&ring, "x^2 + u")).unwrap().factors(), [(read(&ring, "x + a"), 2)]);
    let ring: DynRing = "Ext(Frac(Frac(Zp(2)[v])[u]), a, a^2 + u)[x]".parse().unwrap();
    assert!(ring.factor(&read(&ring, "x^2 + u")).unwrap_err().to_string().contains("inseparable"));
}
