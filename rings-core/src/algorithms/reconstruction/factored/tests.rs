//! Planted functions of each shape that has its own path, with bounds on their probes.

use std::cell::Cell;

use super::BlackBox;
use super::guesses::Guesses;
use super::line::{LineFit, fit};
use crate::algorithms::reconstruction::rays::{Failure, Ratio};
use crate::polynomials::univariate;
use crate::{Fractions, Integer, Integers, Multivariate, Random, Ring, Zp64, text};

type Field = Fractions<Multivariate<Integers>>;

fn field_of(names: &[&str]) -> Field {
    Fractions::new(Multivariate::new(Integers, names.iter().copied()).unwrap()).unwrap()
}

fn values(field: &Zp64, planted: &[Ratio<Integer>], points: &[Vec<u64>]) -> Option<Vec<Vec<u64>>> {
    let reduce = |f: &Ratio<Integer>| f.parts().map(|part| part.map(field, |c| field.from_integer(c)));
    let reduced: Vec<_> = planted.iter().map(reduce).collect();
    let at = |point: &Vec<u64>| {
        reduced
            .iter()
            .map(|[n, d]| field.div(&n.evaluate(field, point), &d.evaluate(field, point)).ok())
            .collect()
    };
    points.iter().map(at).collect()
}

/// Finds the functions again, and returns the probes at each prime.
fn probes_for(ring: &Field, planted: &[Ratio<Integer>], width: usize) -> Vec<usize> {
    let mut probes: Vec<(u64, usize)> = Vec::new();
    let found = ring.reconstruct_in_batches(width, |field, points| {
        probes.extend(
            probes.last().is_none_or(|last| last.0 != field.modulus()).then_some((field.modulus(), 0)),
        );
        probes.last_mut().unwrap().1 += points.len();
        values(field, planted, points)
    });
    assert_eq!(found.as_deref(), Ok(planted));
    probes.into_iter().map(|(_, count)| count).collect()
}

fn probes_for_texts(names: &[&str], texts: &[&str]) -> Vec<usize> {
    let ring = field_of(names);
    let planted: Vec<_> = texts.iter().map(|f| text::parse(&ring, f).unwrap()).collect();
    probes_for(&ring, &planted, 16);
    probes_for(&ring, &planted, 1)
}

#[test]
fn a_line_comes_back_with_or_without_its_degrees() {
    let (field, mut random) = (Zp64::new((1 << 61) - 1).unwrap(), Random::new(1));
    for lengths in [[1, 1], [6, 1], [1, 6], [4, 4], [3, 9]] {
        let [top, bottom] =
            lengths.map(|len| (0..len).map(|_| field.random(&mut random)).collect::<Vec<_>>());
        let at = |j| [&top, &bottom].map(|f| univariate::evaluate(&field, f, &field.pow(&7, j)));
        let values = || (1..).map(at).map(|[n, d]| field.div(&n, &d).unwrap());
        let mut blind = LineFit::new(0);
        let found = values().zip(1..20).find_map(|(value, j)| blind.push(&field, field.pow(&7, j), value));
        for [n, d] in [found.unwrap(), fit(&field, lengths, 7, values()).unwrap()] {
            assert_eq!([n.len(), d.len()], lengths);
            assert_eq!(univariate::mul(&field, &n, &bottom), univariate::mul(&field, &d, &top));
        }
    }
}

#[test]
fn shared_and_repeated_factors_cost_little_more_than_the_numerator() {
    let probes = probes_for_texts(
        &["d", "s", "t"],
        &[
            "((1 + d + s + 2t)^10 + 1)/((d - 4)^5*(2d - 7)*s^3*(s + t + 1)^4*(s*t - d)^2)",
            "(d - 4)*(d^2 + 5)*(s + t + 1)*(s + d)/(3*(s*t - d))",
            "1/(s + t + 1)",
            "0",
            "-5/3",
        ],
    );
    // The first numerator has 286 terms.
    assert!(probes.iter().sum::<usize>() < 650, "{probes:?}");
}

#[test]
fn homogeneity_saves_a_variable() {
    let plain = probes_for_texts(&["d", "t"], &["((1 + t)^9*d^5 + t + (d + t)^8)/(1 + t)^2", "t"]);
    let graded = ["((s + t)^9*d^5 + t*s^8 + s*(d*s + t)^8)/((s + t)^2*s^11)", "t*s^3"];
    let with_more = probes_for_texts(&["d", "s", "t"], &graded);
    assert!(with_more[0] < plain[0] + 60, "{with_more:?} against {plain:?}");
    // Masses beside their squares, two gradings at once, and a variable that does not appear.
    probes_for_texts(&["m", "s", "t", "u"], &["(m^2 + s)^3/(m*(s - t)*(4m^2 - t))", "m^3/(s + t)^4"]);
    probes_for_texts(&["a", "b", "x", "y"], &["(a*x + b*y)^3/((a + 2b)*(x - y)^5*x)", "a/y"]);
}

#[test]
fn further_primes_take_only_the_unknown_coefficients() {
    let large = "(3^120*x^3*y + 5^70*z + (1 + x + y + z)^8)/(11*(x - y + (x*y*z)^3))";
    let probes = probes_for_texts(&["x", "y", "z"], &[large]);
    assert!(probes.len() > 3 && probes[1..].iter().all(|&count| count <= 5), "{probes:?}");
    // A denominator with large coefficients is shared, and has unknowns of its own.
    let shared =
        ["(1 + x + y)^6/(7^60*x + y^2 + 3^70*x*y + 1)", "(x - 2^90)/((7^60*x + y^2 + 3^70*x*y + 1)*y)"];
    let probes = probes_for_texts(&["x", "y"], &shared);
    assert!(probes[1..].iter().all(|&count| count <= 33), "{probes:?}");
}

#[test]
fn a_denominator_with_too_many_unknowns_is_probed_afresh() {
    let long = "(x + 3^45)*(y - 1)/(((3^8*x + 5^4*y + 7)^11 + x)*(x + y)^2)";
    let probes = probes_for_texts(&["x", "y"], &[long, "x/y"]);
    assert!(probes.len() > 3 && probes[1] >= probes[0], "{probes:?}");
}

#[test]
fn factors_that_split_modulo_a_prime_come_back_whole() {
    let norms =
        ["(x^2 - 2)*(y + 1)/((x^2 + y^2)*(x^2 - 2y^2)*(x^2 + 2y^2)*(y^4 + 1))", "(x^2 + y^2)/(5x^2 - 1)"];
    probes_for_texts(&["x", "y"], &norms);
}

#[test]
fn gaps_cost_no_rows() {
    let probes = probes_for_texts(&["x", "y", "z"], &["(x^50 + 2y^60*x + 3z^70*y + x*y*z + 1)/(x + y + 2)"]);
    assert!(probes[0] < 800, "{probes:?}");
}

#[test]
fn unrelated_denominators_of_coefficients_need_no_common_one() {
    let terms: Vec<String> = (0..40).map(|k| format!("x^{k}/{}", 1_000_003 + 2 * k)).collect();
    assert!(probes_for_texts(&["x"], &[&terms.join(" + ")]).len() <= 3);
}

#[test]
fn a_coefficient_that_only_looks_small_is_corrected() {
    let (ring, first) = (field_of(&["x", "y"]), Cell::new(0));
    let planted = |prime: u64| [text::parse(&ring, &format!("(5 + {prime})*x*y + 3^50*x + y + 1")).unwrap()];
    let found = ring.reconstruct_in_batches(1, |field, points| {
        first.set(if first.get() == 0 { field.modulus() } else { first.get() });
        values(field, &planted(first.get()), points)
    });
    assert_eq!(found.unwrap(), planted(first.get()));
}

#[test]
fn a_first_prime_that_hides_a_term_and_a_stray_pole_are_survived() {
    let (ring, first, mut calls) = (field_of(&["x", "y"]), Cell::new(0), 0);
    let planted = |prime: u64| [text::parse(&ring, &format!("({prime}*x^2*y + x + 3^50)/(x + y)")).unwrap()];
    let found = ring.reconstruct_in_batches(1, |field, points| {
        first.set(if first.get() == 0 { field.modulus() } else { first.get() });
        calls += 1;
        values(field, &planted(first.get()), points).filter(|_| calls != 25)
    });
    assert_eq!(found.unwrap(), planted(first.get()));
}

#[test]
fn random_products_come_back_over_z_and_modulo_a_prime() {
    let mut random = Random::new(5);
    for round in 0..12 {
        let ring = field_of(&["a", "b", "c", "d"][..1 + round % 4]);
        let pool: Vec<_> = (0..5)
            .map(|k| {
                ring.base()
                    .random_polynomial(&mut random, 3, 2)
                    .map(&Integers, |_| random.bits(1 + 9 * k) + 1)
            })
            .filter(|f| !f.is_zero())
            .map(|f| ring.constant(f))
            .collect();
        let mut product = || {
            let power = |f| ring.checked_pow(f, &Integer::from(random.below(4) as i64 - 2)).unwrap();
            ring.product(pool.iter().map(power))
        };
        let planted = [product(), product(), ring.add(&pool[0], &ring.inverse(&pool[1]).unwrap())];
        probes_for(&ring, &planted, 1 + round);
        let (field, layout) = (Zp64::new((1 << 31) - 1).unwrap(), ring.base().layout());
        let probe = &|field: &Zp64, points: &[Vec<u64>]| values(field, &planted, points);
        for (found, f) in
            (BlackBox { layout, probe, least_batch: 1 }).modulo(&field).unwrap().iter().zip(&planted)
        {
            let [n, d] = f.parts().map(|part| part.map(&field, |c| field.from_integer(c)));
            assert_eq!(found.numerator.mul(&field, &d), found.denominator.mul(&field, &n));
        }
    }
}

#[test]
fn a_black_box_whose_number_of_values_changes_is_refused() {
    let probe =
        &|_: &Zp64, points: &[Vec<u64>]| Some(points.iter().map(|p| vec![1; p[0] as usize % 3]).collect());
    let black_box = BlackBox { layout: field_of(&["x"]).base().layout(), probe, least_batch: 1 };
    assert_eq!(black_box.over_integers(50), Err(Failure::Unlucky));
}

#[test]
fn one_small_coefficient_halves_the_modulus_for_the_others() {
    let (ring, modulus) = (field_of(&["x"]), (Integer::ONE << 127u64) - 1);
    let planted = text::parse(&ring, "(7x^3 + 3^60*x^2 - 5^40*x + 1)/(2^30 + 3)").unwrap();
    let field = crate::ZpBig::new(modulus.clone()).unwrap();
    let inverse = field.inverse(&field.from_integer(&planted.denominator.coefficients()[0])).unwrap();
    let mut guesses = Guesses::new(planted.numerator.clone().map_nonzero(|_| 1), false);
    guesses.update(&modulus, 20, &mut |k| &planted.numerator.coefficients()[k] * &inverse % &modulus);
    assert!(guesses.unknown().is_empty());
    assert_eq!(guesses.cleared(), (planted.numerator, planted.denominator.coefficients()[0].clone()));
}
