//! Planted roots: rational ones, clusters, and roots of very different sizes.

use super::bernstein::Bernstein;
use super::*;
use crate::polynomials::univariate::mul;
use crate::{Random, Rational, Rationals, text};

fn parse(text: &str) -> Vec<Integer> {
    text::parse(&Univariate::new(Integers, "x").unwrap(), text).unwrap().0
}

fn is_narrow(interval: &Interval, bits: u64) -> bool {
    Rationals.sub(interval.high(), interval.low())
        <= Rational::from_coprime(Integer::ONE, Integer::ONE << bits)
}

fn sign_at(f: &[Integer], x: &Rational) -> std::cmp::Ordering {
    f.iter()
        .rev()
        .fold(Rational::ZERO, |sum, c| Rationals.add(&Rationals.mul(&sum, x), &c.clone().into()))
        .cmp(&Rational::ZERO)
}

#[test]
fn planted_roots_are_found_once_each_with_their_multiplicities() {
    let mut random = Random::new(1);
    for round in 0..60 {
        let size = [3, 10, 70][round % 3];
        let mut number = || {
            let [up, down] = [(); 2].map(|()| 1 + random.below(size));
            Rational::new(random.bits(up + 1) - (Integer::ONE << up), random.bits(down) + 1).unwrap()
        };
        let mut planted: Vec<_> = (0..round % 9)
            .map(|k| [number(), if k % 3 == 2 { number().abs() } else { Rational::ZERO }])
            .collect();
        planted.sort();
        planted.dedup();
        let (mut f, mut expected) = (vec![Integer::from(-3)], Vec::new());
        for ([re, im], multiplicity) in planted.into_iter().zip([1, 1, 2, 1, 3].into_iter().cycle()) {
            let factor = match im.is_zero() {
                true => vec![-&re, Rational::ONE],
                false => vec![
                    Rationals.dot(&[re.clone(), im.clone()], &[re.clone(), im.clone()]),
                    -Rationals.add(&re, &re),
                    Rational::ONE,
                ],
            };
            (0..multiplicity).for_each(|_| f = mul(&Integers, &f, &Rational::clear_denominators(&factor).0));
            expected.extend((!im.is_zero()).then(|| ([re.clone(), -&im], multiplicity)));
            expected.push(([re, im], multiplicity));
        }
        let bits = [0, 20, 64, 300][round % 4];
        let found = complex(f.clone(), bits).unwrap();
        assert_eq!(found.len(), expected.len());
        for (root, multiplicity) in &found {
            let inside: Vec<_> = expected
                .iter()
                .filter(|([re, im], _)| root.re().contains(re) && root.im().contains(im))
                .collect();
            assert!(
                matches!(inside[..], [([_, im], own)] if own == multiplicity && im.is_zero() == root.im().high().is_zero())
            );
            assert!(root.0.iter().all(|part| is_narrow(part, bits.into())));
        }
        expected.retain(|([_, im], _)| im.is_zero());
        let found = real(f, bits).unwrap();
        assert_eq!(found.len(), expected.len());
        for ((root, multiplicity), ([x, _], own)) in found.iter().zip(&expected) {
            assert!(root.contains(x) && multiplicity == own && is_narrow(root, bits.into()));
            assert_eq!(expected.iter().filter(|([x, _], _)| root.contains(x)).count(), 1);
        }
    }
}

#[test]
fn clusters_and_long_polynomials_have_their_known_numbers_of_roots() {
    let chebyshev = (0..69).fold([parse("1"), parse("x")], |[previous, last], _| {
        let next =
            crate::polynomials::univariate::sub(&Integers, &mul(&Integers, &parse("2*x"), &last), &previous);
        [last, next]
    });
    for (f, count) in [
        (parse("x^21 - 2*(2^30*x - 1)^2"), 3),
        (parse("x^20 + 2*(2^30*x - 1)^2"), 0),
        (parse("x^19 - (3^20*x - 2)^3*(3^21*x - 7)^2*5"), 5),
        (parse("(2^900*x^2 - 3)*(x^2 - 2^1100 - 1)*(x^2 + x + 1)"), 4),
        ((1..=40).fold(parse("1"), |f, k| mul(&Integers, &f, &[(-k).into(), 1.into()])), 40),
        (chebyshev[0].clone(), 69),
    ] {
        let found = real(f.clone(), 70).unwrap();
        assert!(found.windows(2).all(|pair| pair[0].0.high() <= pair[1].0.low()));
        for (root, _) in &found {
            assert!(sign_at(&f, root.low()) == sign_at(&f, root.high()).reverse() && is_narrow(root, 70));
        }
        let all = complex(f.clone(), 70).unwrap();
        assert_eq!(
            (all.len(), all.iter().filter(|(z, _)| z.im().high().is_zero()).count()),
            (f.len() - 1, found.len())
        );
        assert_eq!(found.len(), count);
    }
}

#[test]
fn halves_have_the_signs_of_a_direct_computation() {
    let mut random = Random::new(2);
    for degree in [1, 2, 30, 31, 32, 62, 63, 70] {
        let f = (0..degree).fold(parse("1"), |f, _| {
            mul(&Integers, &f, &[-random.bits(20) - Integer::ONE, Integer::ONE << 19])
        });
        let span = DyadicSpan { low: Integer::ZERO, width: 3.into(), exponent: 0 };
        let halves = Bernstein::new(&f, &span, 0).halves().map(|half| half.signs());
        let direct = [0, 1].map(|half| Bernstein::new(&f, &span.part(1, &half.into(), 1), -20).signs());
        assert_eq!(halves.map(|signs| signs.changes), direct.map(|signs| signs.changes));
        assert_eq!(halves[0].changes + halves[1].changes, degree);
    }
}

#[test]
fn constants_have_no_roots_and_zero_is_an_error() {
    assert_eq!((real(parse("5"), 9), complex(parse("5"), 9)), (Ok(vec![]), Ok(vec![])));
    assert!(real(parse("0"), 9).is_err() && complex(parse("0"), 9).is_err());
    assert_eq!(
        real(parse("x^3*(4*x + 3)"), 64).unwrap().iter().map(|(x, k)| format!("{x} {k}")).collect::<Vec<_>>(),
        ["-3/4 1", "0 3"]
    );
    assert_eq!(complex(parse("x^2"), 64).unwrap()[0].0.to_string(), "0");
}
