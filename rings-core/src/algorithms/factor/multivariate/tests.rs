//! Planted factorizations, and kinds of input on which factoring tends to go wrong.

use crate::polynomials::extension::WordGalois;
use crate::text::parse;
use crate::{
    Control, Error, Factorization, FactorizationDomain, Integers, MonomialOrder, Multivariate, Random,
    Rationals, Ring, SparsePoly, VariableList, Zp64, ZpBig,
};

fn zp(p: u64) -> Zp64 {
    Zp64::new(p).unwrap()
}

fn xyzw<R: Ring>(base: R) -> Multivariate<R> {
    Multivariate::new(base, ["x", "y", "z", "w"]).unwrap()
}

/// Checks, under several seeds, that the product of irreducible `factors` comes apart into them.
#[track_caller]
fn assert_recovers<R: FactorizationDomain>(ring: &Multivariate<R>, factors: &[(&str, u32)]) {
    let factors: Vec<_> =
        factors.iter().map(|&(text, k)| (ring.normalize(&parse(ring, text).unwrap()), k)).collect();
    let expected = Factorization::new(ring, ring.from_i64(-1), factors);
    let f = expected.product(ring);
    for seed in 0..3 {
        assert_eq!(
            Control::new().seed(seed).run(|| ring.factor(&f)).unwrap().unwrap(),
            expected,
            "over {ring}"
        );
    }
    assert_eq!(ring.is_irreducible(&f).unwrap(), matches!(expected.factors(), [(_, 1)]));
    assert_eq!(ring.squarefree(&f).unwrap(), expected.grouped_by_multiplicity(ring), "over {ring}");
}

/// The total degree of each factor of `text`, as often as it divides.
#[track_caller]
fn degrees<R: FactorizationDomain>(ring: &Multivariate<R>, text: &str) -> Vec<u32> {
    let f = parse(ring, text).unwrap();
    let found = ring.factor(&f).unwrap();
    assert_eq!(found.product(ring), f);
    found.factors().iter().flat_map(|(g, k)| vec![g.degree().unwrap(); *k as usize]).collect()
}

/// The factors of a random product must be those of its parts.
fn check_random_products<R: FactorizationDomain>(base: R, rounds: u64) {
    let orders = [MonomialOrder::Grevlex, MonomialOrder::Lex, MonomialOrder::Grlex];
    for round in 0..rounds {
        let random = &mut Random::new(round);
        let names = (0..2 + round % 4).map(|k| format!("x{k}"));
        let variables = VariableList::new(names, orders[round as usize % 3]).unwrap();
        let ring = Multivariate::with_variables(base.clone(), variables).unwrap();
        let (mut f, mut factors) = (ring.one(), Vec::new());
        for _ in 0..2 + random.below(2) {
            let (terms, degree) = (2 + random.below(5) as usize, 1 + random.below(7) as u32);
            let (g, power) = (ring.random_polynomial(random, terms, degree), 1 + random.below(8) as u32 / 6);
            if !g.is_zero() {
                factors
                    .extend(ring.factor(&g).unwrap().into_parts().1.into_iter().map(|(h, k)| (h, k * power)));
                f = ring.mul(&f, &ring.pow(&g, power.into()));
            }
        }
        let found = ring.factor(&f).unwrap();
        assert_eq!(found.product(&ring), f, "round {round} over {ring}");
        assert_eq!(
            found,
            Factorization::new(&ring, found.constant().clone(), factors),
            "round {round} over {ring}"
        );
        assert_eq!(
            ring.squarefree(&f).unwrap(),
            found.grouped_by_multiplicity(&ring),
            "round {round} over {ring}"
        );
    }
}

#[test]
fn random_products_over_prime_fields() {
    for p in [2, 3, 17, 524287, u64::MAX - 58] {
        check_random_products(zp(p), 60);
    }
}

#[test]
fn random_products_over_other_rings() {
    check_random_products(Integers, 100);
    check_random_products(Rationals, 20);
    check_random_products(WordGalois::standard(2, 2, "t"), 30);
    check_random_products(WordGalois::standard(3, 2, "t"), 30);
    check_random_products(ZpBig::new(crate::Integer::from(2).pow(89) - crate::Integer::ONE).unwrap(), 8);
}

#[test]
fn signs_contents_and_factors_in_few_variables_are_kept() {
    let ring = xyzw(Integers);
    let found = ring.factor(&parse(&ring, "-2*x*y").unwrap()).unwrap();
    assert_eq!(found.display(&ring).to_string(), "-2*x*y");
    assert!(!ring.is_irreducible(&parse(&ring, "2*x + 2*y").unwrap()).unwrap());
    assert!(ring.is_irreducible(&ring.from_i64(-7)).unwrap());
    assert!(matches!(ring.factor(&ring.zero()), Err(Error::InvalidArgument(_))));
    assert_recovers(&ring, &[("x - 1", 1), ("y - 1", 1), ("z - 1", 1), ("w - 1", 1)]);
    assert_recovers(&ring, &[("y - 2", 2), ("y + 2", 1), ("x + 1", 1), ("z^3 + w + 1", 3), ("w", 4)]);
    assert_recovers(
        &ring,
        &[("x^3 + y^2 + y", 1), ("y^3 + z^2 + z", 1), ("z^3 + w^2 + w", 1), ("w^3 + x^2 + x", 1)],
    );
}

#[test]
fn images_that_split_further_are_regrouped() {
    let factors = [("x^4 - y^4*z - y^4", 1), ("x^6 + x + z^7 + z", 1), ("x^3 + w*(y + z + 1)^3", 1)];
    assert_recovers(&xyzw(Integers), &factors);
    assert_recovers(&xyzw(zp(7)), &factors);
    // Every image in one variable has factors of degree 2 at most.
    let four_roots = "((x^2 + y - z - 1)^2 - 4*x^2*y)";
    assert_recovers(&xyzw(zp(524287)), &[(four_roots, 1), (&four_roots.replace('x', "(x + w)"), 1)]);
    // The series of these roots are so sparse that the first precision tells nothing.
    assert_recovers(&xyzw(zp(17)), &[("x^17 - x - y^18 - y", 1), ("x^17 - x + y^19 + y + 1", 1)]);
}

#[test]
fn conjugate_factors_are_joined() {
    let power = "(1 + x + 3*y + 5*z*w)^15 - 1";
    assert_eq!(degrees(&xyzw(Integers), power), [2, 4, 8, 16]);
    assert_eq!(degrees(&xyzw(zp(2)), power), [2, 4, 8, 8, 8]);
    assert_eq!(degrees(&xyzw(zp(3)), "(x^2 + y + z)^4 + (x*y + 1)^4"), [4, 4]);
    assert_eq!(degrees(&xyzw(Integers), "(x^2 + y + z)^4 + (x*y + 1)^4"), [8]);
}

#[test]
fn leading_coefficients_may_share_factors() {
    let factors = [
        ("(y*z + w)*x^3 + y + 1", 1),
        ("(y*z + w)*x^3 + x + y^3*z^3*w^3", 1),
        ("(y*z + w)^2*x^2 + x + 1", 1),
    ];
    assert_recovers(&xyzw(Integers), &factors);
    assert_recovers(&xyzw(zp(2)), &factors);
}

#[test]
fn coefficients_may_exceed_a_word() {
    let factors =
        [("3^90*x^3*y^2 + 5^70*z^3*x - 7^50*y^3*w^2 + 1", 1), ("2^200*x^2*w^3 - 11^40*y^2*z^2 + x + w", 1)];
    assert_recovers(&xyzw(Integers), &factors);
    // The first prime divides a leading coefficient, or another one.
    let p = crate::numbers::primes::word_primes(50).next().unwrap().modulus();
    assert_recovers(&xyzw(Integers), &[(&format!("{p}*x^3*y^3 + x + y + 1"), 1), ("x^2*y^2 + x + 2", 1)]);
    assert_recovers(&xyzw(Integers), &[(&format!("x^3*y^3 + {p}*x*y + 1"), 1), ("x^2*y^2 + x + 2", 1)]);
}

#[test]
fn derivatives_may_vanish() {
    assert_recovers(&xyzw(zp(2)), &[("x^2 + y", 1), ("y^2 + x", 3), ("x*y + z^2 + 1", 4), ("x + y + z", 6)]);
    assert_recovers(&xyzw(zp(3)), &[("x^3 + y*z", 2), ("y^3 + z^3 + x", 3), ("x^9 + y^3 + w", 1)]);
    assert_recovers(&xyzw(WordGalois::standard(2, 3, "t")), &[("x + t*y + z^2", 2), ("x*y + t^2", 4)]);
}

#[test]
fn symmetric_homogeneous_input_in_small_characteristic() {
    let differences = [("x - y", 1), ("x - z", 1), ("x - w", 1), ("y - z", 1), ("y - w", 1), ("z - w", 1)];
    for p in [2, 3] {
        assert_recovers(&xyzw(zp(p)), &differences);
    }
    // Moore's determinant is the product of all linear forms.
    let moore = "x*(y^3*z^9 - y^9*z^3) - y*(x^3*z^9 - x^9*z^3) + z*(x^3*y^9 - x^9*y^3)";
    assert_eq!(degrees(&xyzw(zp(3)), moore), [1; 13]);
    assert_eq!(degrees(&xyzw(zp(2)), "x^3 + y^3 + z^3 + x*y*z"), [1, 2]);
}

#[test]
fn polygons_call_no_product_irreducible() {
    let ring = xyzw(zp(5));
    let mut random = Random::new(1);
    for _ in 0..300 {
        let [a, b] = [2, 3].map(|terms| ring.random_polynomial(&mut random, terms, 5));
        assert!(a.is_constant() || b.is_constant() || !ring.is_irreducible(&ring.mul(&a, &b)).unwrap());
    }
}

#[test]
fn few_terms_of_huge_degree() {
    let ring = xyzw(Integers);
    assert_eq!(degrees(&ring, "x^1000003 + y^999983 + x*y"), [1000003]);
    assert_eq!(degrees(&ring, "x^1000000 + y^1000000 + 1"), [1000000]);
    assert_eq!(degrees(&ring, "x^1000003 + y^1000003 + 1"), [1000003]);
    assert_eq!(degrees(&ring, "x^6000002*y^2 - 4*z^2000000"), [3000002, 3000002]);
    assert_eq!(degrees(&ring, "(x + y^1000001 + y)*(x - y^2000000 + 3)"), [1000001, 2000000]);
    assert_eq!(degrees(&ring, "x^4 + 4*(y^4 + z^4 + 1)^4"), [8, 8]);
}

#[test]
fn long_series_are_lifted_in_blocks() {
    assert_recovers(
        &xyzw(zp(524287)),
        &[("x^2*y^300 + x*y^7 + y^611 + 1", 1), ("x^2 + x*y^500 + 3*y + 2", 1)],
    );
    assert_recovers(&xyzw(zp(524287)), &[("x^9*y^200 + x*y^7 + y^200 + x^9 + y + 1", 1)]);
}

#[test]
fn many_variables() {
    let ring = Multivariate::new(Integers, (0..12).map(|k| format!("x{k}"))).unwrap();
    let all = |power: u32| (0..12).map(|k| format!("x{k}^{power}")).collect::<Vec<_>>().join(" + ");
    let norm = format!("x0^4 - x1*({} + x1)^2", all(2).replacen("x0^2", "1", 1));
    assert_recovers(&ring, &[(&norm, 1)]);
    assert_recovers(&ring, &[(&format!("{} + x3", all(2)), 1), (&format!("{} - 1", all(3)), 1)]);
}

#[test]
fn roots_lie_in_the_ring_of_coefficients() {
    fn roots<R: Ring>(base: R, text: &str) -> crate::Result<Vec<String>> {
        let f: SparsePoly<R::Elem> = parse(&xyzw(base.clone()), text).unwrap();
        Ok(crate::algorithms::factor::roots(&base, &f)?
            .iter()
            .map(|root| base.display(root).to_string())
            .collect())
    }
    let f = "y*(2*y - 1)*(y + 3)^2*(y^2 + 1)";
    assert_eq!(roots(Integers, f).unwrap(), ["-3", "0"]);
    assert_eq!(roots(Rationals, f).unwrap(), ["-3", "0", "1/2"]);
    assert_eq!(roots(zp(5), f).unwrap(), ["0", "2", "3"]);
    assert!(roots(Integers, "x*y").is_err() && roots(Integers, "0").is_err());
}

#[test]
fn the_factor_that_outgrows_the_other_is_left_to_division() {
    let ring = Multivariate::new(zp(524287), ["x", "y", "z", "u", "v"]).unwrap();
    let crowded = "(1 + x + y)^4 + (2 + x + z)^4 + (3 + x + u)^4 + (4 + x + v)^4";
    assert_recovers(&ring, &[(crowded, 1), ("(1 + x + y + z + u + v)^4 + y", 1)]);
}

#[test]
fn strides_may_split_an_irreducible_polynomial() {
    assert_eq!(degrees(&xyzw(Integers), "x^6 - (y^6 + z^3 + 1)^3"), [6, 12]);
    assert_eq!(degrees(&xyzw(Integers), "(y^2 + 2)*x^8 - (y^2 + 2)^5"), [2, 2, 2, 4]);
    assert_eq!(degrees(&xyzw(zp(3)), "x^9 + y^3 + z^6 + 1"), [3, 3, 3]);
}

#[test]
fn a_foreign_ring_is_refused_by_name() {
    #[derive(Clone, Debug, PartialEq)]
    struct Bits;
    impl std::fmt::Display for Bits {
        fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            out.write_str("Bits")
        }
    }
    impl Ring for Bits {
        type Elem = bool;
        fn from_integer(&self, n: &crate::Integer) -> bool {
            zp(2).from_integer(n) == 1
        }
        fn add(&self, a: &bool, b: &bool) -> bool {
            a ^ b
        }
        fn neg(&self, a: &bool) -> bool {
            *a
        }
        fn mul(&self, a: &bool, b: &bool) -> bool {
            a & b
        }
        fn div(&self, a: &bool, b: &bool) -> crate::Result<bool> {
            b.then_some(*a).ok_or(Error::DivisionByZero)
        }
        fn characteristic(&self) -> crate::Integer {
            2.into()
        }
        fn is_field(&self) -> bool {
            true
        }
        fn random(&self, random: &mut Random) -> bool {
            random.below(2) == 1
        }
        fn write(&self, a: &bool, out: &mut dyn std::fmt::Write) -> std::fmt::Result {
            write!(out, "{}", u8::from(*a))
        }
    }
    let refusal = crate::algorithms::factor::factor(&Bits, &xyzw(Bits).variable(0));
    assert!(matches!(refusal, Err(Error::Unsupported(message)) if message.contains("Bits")));
}
