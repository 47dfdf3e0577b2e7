//! The macros check rings with algebra of their own. It must agree with the library's.

#[allow(dead_code, unused_imports)]
#[path = "../rings-macros/src/algebra/mod.rs"]
mod algebra;

use algebra::{Polynomials, Sparse, Twin, Value};
use num_bigint::BigInt;
use rings_core::{DynRing, Integer, Random, Ring, primes, text};

#[test]
fn primality_agrees() {
    // Composites that pass the test to base 2, a Lucas test, or every Fermat test.
    let liars = [
        1093 * 1093,
        42_799,
        49_141,
        3_215_031_751,
        3_825_123_056_546_413_051,
        10_877,
        27_971,
        29_681,
        252_601,
    ];
    let large = [64, 89, 127, 200]
        .into_iter()
        .flat_map(|bits| (-100..100).map(move |k| (BigInt::from(1) << bits) + k));
    for n in (-3..12_000).chain(liars).map(|n: i64| BigInt::from(n)).chain(large) {
        assert_eq!(Twin::prime_field(&n).is_ok(), primes::is_prime(&Integer::from(&n)), "{n}");
    }
}

#[test]
fn defining_polynomials_agree() {
    let conway = [2u64, 3, 5, 7, 11, 13, 61, 251, 4093].into_iter().flat_map(|p| {
        (1..).take_while(move |&k| p.pow(k) <= 1 << 24).map(move |k| (BigInt::from(p), k as usize))
    });
    let words =
        [(2, 25), (2, 64), (2, 163), (3, 16), (3, 40), (4099, 2), ((1 << 31) - 1, 4), (u64::MAX - 58, 6)];
    let large = [((BigInt::from(1) << 127) - 1, 3), ((BigInt::from(1) << 255) - 19, 2)];
    for (p, degree) in conway.chain(words.map(|(p, k)| (p.into(), k))).chain(large) {
        let ours = algebra::defining_polynomial(&p, degree);
        let ours: Vec<Integer> = ours.coefficients().iter().map(|c| c.to_integer().into()).collect();
        assert_eq!(
            ours,
            rings_core::defining_polynomial(Integer::from(&p), degree).unwrap(),
            "GF({p},{degree})"
        );
    }
}

fn prime(p: impl Into<BigInt>) -> Twin {
    Twin::prime_field(&p.into()).unwrap()
}

fn functions(base: Twin, names: &[&str]) -> Twin {
    base.polynomials(names.iter().map(|&name| name.into()).collect(), "").fractions().unwrap()
}

fn extension(field: &Twin, ring: &Polynomials, f: &Sparse) -> Result<Twin, String> {
    let polys = ring.field.polys(&ring.names[0]);
    let monic = polys.normalized(&ring.dense(f));
    field.extension(&ring.names[0], &polys.text(&monic), Some(&monic), false)
}

/// `field` with a root `name` of `name^degree - radicand`, where the radicand is a number or a name.
fn radical(field: Twin, name: &str, degree: u32, radicand: &str) -> Twin {
    let ring = field.minimal_polynomials(name).unwrap().unwrap();
    let number = || ring.constant(ring.field.integer(radicand.parse::<i64>().unwrap()));
    let power = ring.pow(&ring.variable(0), &degree.into()).unwrap();
    extension(&field, &ring, &ring.add(power, &ring.neg(ring.symbol(radicand).unwrap_or_else(number))))
        .unwrap()
}

/// With the greatest degree of the factors to plant.
fn fields() -> Vec<(Twin, u64)> {
    let rationals = || Twin::numbers(true, false);
    vec![
        (prime(2), 9),
        (prime(3), 6),
        (prime(u64::MAX - 58), 3),
        (prime((BigInt::from(1) << 89) - 1), 2),
        (prime(2).galois(4, "t"), 3),
        (radical(prime(3).galois(2, "t"), "a", 2, "t"), 2),
        (rationals(), 7),
        (Twin::numbers(false, true).fractions().unwrap(), 3),
        (radical(rationals(), "a", 3, "2"), 2),
        (radical(radical(rationals(), "a", 2, "2"), "b", 2, "a"), 2),
        (functions(Twin::numbers(false, false), &["s"]), 3),
        (functions(rationals(), &["s", "t"]), 2),
        (functions(Twin::numbers(true, true), &["s"]), 2),
        (functions(prime(2), &["s"]), 3),
        (functions(prime(3), &["s", "t"]), 2),
        (functions(prime(2).galois(2, "t"), &["s"]), 2),
        (radical(functions(rationals(), &["s"]), "a", 2, "s"), 1),
        (radical(functions(prime(3), &["s"]), "a", 2, "s"), 1),
    ]
}

/// A small element, with any of the field's names.
fn element(field: &algebra::Ring, random: &mut Random) -> Value {
    let mut number = || field.integer(random.below(7) as i64 - 3);
    let symbols = ["a", "b", "i", "s", "t"].into_iter().filter_map(|name| field.symbol(name));
    let first = number();
    symbols.fold(first, |sum, symbol| field.add(&sum, &field.mul(&symbol, &number())))
}

/// A polynomial of the given degree in the first variable, and at most linear in the others.
fn polynomial(ring: &Polynomials, degree: u64, random: &mut Random) -> Sparse {
    let mut f = ring
        .constant(Some(element(&ring.field, random)).filter(|c| !c.is_zero()).unwrap_or(ring.field.one()));
    for _ in 0..degree {
        f = ring.add(ring.mul(&f, &ring.variable(0)).unwrap(), &ring.constant(element(&ring.field, random)));
    }
    (1..ring.names.len()).fold(f, |f, index| {
        ring.add(f, &ring.mul(&ring.variable(index), &ring.constant(element(&ring.field, random))).unwrap())
    })
}

#[test]
fn irreducibility_agrees_over_towers() {
    let (mut random, mut verdicts) = (Random::new(1), [0, 0]);
    for (field, degree) in fields() {
        let ring = field.minimal_polynomials("x").unwrap().unwrap();
        let library: DynRing = format!("{field}[x]").parse().unwrap();
        for round in 0..8 {
            let (g, h) = (1 + random.below(degree), 1 + random.below(degree));
            let (g, h) = (polynomial(&ring, g, &mut random), polynomial(&ring, h, &mut random));
            let product = ring.mul(&g, if round == 0 { &g } else { &h }).unwrap();
            let f =
                if round % 2 == 0 { product } else { ring.add(product, &ring.constant(ring.field.one())) };
            let notation = format!("Ext({field}, x, {})", ring.text(&f));
            let (ours, theirs) = (extension(&field, &ring, &f), notation.parse::<DynRing>());
            assert_eq!(ours.is_ok(), theirs.is_ok(), "{notation}");
            verdicts[usize::from(ours.is_ok())] += 1;
            match ours {
                Ok(twin) => {
                    assert_eq!(twin.to_string().parse::<DynRing>(), theirs);
                    assert!(twin.minimal_polynomials("y").unwrap().is_some(), "{notation} passes the budget");
                }
                Err(message) => {
                    let factor =
                        text::parse(&library, message.split_once("has the factor").unwrap().1).unwrap();
                    let quotient =
                        library.div(&text::parse(&library, &ring.text(&f)).unwrap(), &factor).unwrap();
                    assert!(!library.is_unit(&factor) && !library.is_unit(&quotient), "{message}");
                }
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 40), "{verdicts:?}");
}

#[test]
fn polynomials_that_split_everywhere_or_are_inseparable() {
    let rationals = Twin::numbers(true, false);
    let with_coefficients = |field: &Twin, coefficients: &[&str]| {
        let ring = field.minimal_polynomials("x").unwrap().unwrap();
        let f = coefficients.iter().fold(Sparse::default(), |f, c| {
            let factors = c.split('*').map(|c| {
                ring.symbol(c).unwrap_or_else(|| ring.constant(ring.field.integer(c.parse::<i64>().unwrap())))
            });
            ring.add(
                ring.mul(&f, &ring.variable(0)).unwrap(),
                &factors.reduce(|a, b| ring.mul(&a, &b).unwrap()).unwrap(),
            )
        });
        let theirs = format!("Ext({field}, x, {})", ring.text(&f)).parse::<DynRing>();
        assert_eq!(extension(field, &ring, &f).is_ok(), theirs.is_ok(), "{theirs:?}");
        theirs.is_ok()
    };
    let three_roots = ["1", "0", "-40", "0", "352", "0", "-960", "0", "576"];
    assert!(with_coefficients(&rationals, &three_roots));
    assert!(!with_coefficients(&radical(rationals.clone(), "a", 2, "6"), &three_roots));
    assert!(!with_coefficients(&rationals, &["1", "0", "0", "0", "4"]));
    assert!(!with_coefficients(&rationals, &["1", "0", "1", "0"]));
    let field = functions(prime(2), &["s", "t"]);
    assert!(with_coefficients(&field, &["1", "0", "s*s*t"]));
    assert!(!with_coefficients(&field, &["t*t", "0", "s*s"]));
    assert!(!with_coefficients(&field, &["1", "0", "s", "0", "0"]));
    // Only the library factors over an inseparable field.
    let field = radical(field, "a", 2, "s");
    let ring = field.minimal_polynomials("x").unwrap().unwrap();
    let f = ring.add(ring.mul(&ring.variable(0), &ring.variable(0)).unwrap(), &ring.symbol("a").unwrap());
    assert!(extension(&field, &ring, &f).is_err_and(|message| message.contains("at run time")));
    assert!(format!("Ext({field}, x, {})", ring.text(&f)).parse::<DynRing>().is_ok());
}

#[test]
fn unit_ideals_agree() {
    let (mut random, mut verdicts) = (Random::new(2), [0, 0]);
    for (field, _) in fields().into_iter().take(8) {
        let twin = field.polynomials(vec!["x".into(), "y".into()], "; lex");
        let ring = twin.ideal_members().unwrap().unwrap();
        for count in [1, 2, 3, 3, 4] {
            let generators: Vec<Sparse> = (0..count).map(|_| polynomial(&ring, 2, &mut random)).collect();
            let text = generators.iter().map(|f| ring.text(f)).collect::<Vec<_>>().join(", ");
            let is_ring = twin.quotient(&text, &generators).is_ok();
            assert_eq!(is_ring, format!("{twin}/({text})").parse::<DynRing>().is_ok(), "{twin}/({text})");
            verdicts[usize::from(is_ring)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 10), "{verdicts:?}");
}

#[test]
fn a_huge_definition_is_left_to_the_library() {
    let ring = Twin::numbers(true, false).minimal_polynomials("x").unwrap().unwrap();
    let huge = ring.pow(&ring.variable(0), &1_000_000_000.into()).unwrap();
    assert!(algebra::within_budget(|| ring.dense(&huge)).is_none());
    assert!(algebra::within_budget(|| ring.dense(&ring.variable(0))).is_some());
}
