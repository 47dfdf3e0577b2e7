use super::kernels::PowerSumKernel;
use super::sequence::add_power_sums;
use super::*;
use crate::algorithms::factor::univariate_finite::roots;
use crate::polynomials::multivariate::{Layout, TermBuilder};
use crate::{FiniteField, Integer, MonomialOrder, Random, Ring, SparsePoly, Zp64, ZpBig};

const ORDERS: [MonomialOrder; 3] = [MonomialOrder::Lex, MonomialOrder::Grlex, MonomialOrder::Grevlex];

fn sample<F: Ring>(
    field: &F,
    layout: Layout,
    terms: usize,
    span: u64,
    random: &mut Random,
) -> SparsePoly<F::Elem> {
    let mut builder = TermBuilder::new(layout);
    for coefficient in random_point(field, terms, random) {
        let exponents: Vec<u32> =
            (0..layout.vars()).map(|var| (var as u64 + random.below(span)) as u32).collect();
        builder.push(&exponents, coefficient);
    }
    builder.finish(field)
}

#[test]
fn forms_and_tables_agree_with_unpacked_exponents() {
    let (field, mut random) = (Zp64::new(1_000_003).unwrap(), Random::new(1));
    for order in ORDERS {
        for (vars, terms, span) in [(1, 5, 9), (3, 700, 12), (9, 600, 300), (4, 6, 1 << 28)] {
            let f = sample(&field, Layout::new(vars, order), terms, span, &mut random);
            let weight = |var: usize| (3 * var as u32).wrapping_sub(4);
            let degree = |e: &[u32]| {
                (0..vars).fold(7u32, |sum, var| sum.wrapping_add(e[var].wrapping_mul(weight(var))))
            };
            let expected: Vec<u32> = f.terms().map(|(e, _)| degree(&e)).collect();
            let form = LinearForm::new(f.layout(), weight, 7);
            assert_eq!(form.values(f.words()), expected);
            let (low, high) = (*expected.iter().min().unwrap(), *expected.iter().max().unwrap());
            let [at_low, at_high] = [low, high].map(|end| expected.iter().filter(|&&d| d == end).count());
            assert_eq!(form.extent(f.words()), Extent { low, high, at_low, at_high });

            let (point, (lows, highs)) = (random_point(&field, vars, &mut random), f.exponent_ranges());
            let nodes =
                PowerTables::new(&field, &point, f.layout(), (&lows, &highs), terms).values(f.words());
            assert_eq!(field.dot(&nodes, f.coefficients()), f.evaluate(&field, &point));
        }
    }
}

#[test]
fn the_kernel_agrees_with_its_portable_twin() {
    let mut random = Random::new(2);
    for p in [3, 524_287, (1 << 50) - 27] {
        let field = Zp64::new(p).unwrap();
        for length in [0, 1, 8, 31, 33, PowerSumKernel::MOST_TERMS] {
            let [terms, nodes] =
                [0; 2].map(|_| (0..length).map(|_| field.random(&mut random)).collect::<Vec<_>>());
            let [fast, portable] = [PowerSumKernel::new(field.arithmetic()), None].map(|kernel| {
                let (mut terms, mut sums) = (terms.clone(), [p - 1; PowerSumKernel::MOST_SUMS]);
                add_power_sums(&field, kernel.as_ref(), &mut terms, &nodes, &mut sums);
                (terms, sums)
            });
            assert_eq!(fast, portable);
        }
    }
}

#[test]
fn buckets_hold_the_coefficients_of_a_kept_variable() {
    let (field, mut random) = (Zp64::new(524_287).unwrap(), Random::new(3));
    let f = sample(&field, Layout::new(3, MonomialOrder::Grevlex), 60, 40, &mut random);
    let mut places = LinearForm::exponent(f.layout(), 0).values(f.words());
    let support = Support::sorted(f.layout(), f.words(), &mut places, 45);
    let mut coefficients = vec![0; f.term_count()];
    places.iter().zip(f.coefficients()).for_each(|(&place, &c)| coefficients[place as usize] = c);
    let (lows, highs) = f.exponent_ranges();
    let nodes =
        PowerTables::new(&field, &[1, 5, 7], f.layout(), (&lows, &highs), 60).values(&support.monomials);
    let mut sequence = GeometricSequence::new(&field, &support.starts, coefficients, &nodes);
    for j in 1..30 {
        let expected = f.evaluate_some(&field, &[(1, field.pow(&5, j)), (2, field.pow(&7, j))]);
        assert_eq!(SparsePoly::from_dense(&field, f.layout(), 0, sequence.next_image()), expected);
    }
}

fn recovers_a_planted_polynomial<F: FiniteField>(field: &F, vars: usize, span: u64) {
    let mut random = Random::new(4);
    let f = sample(field, Layout::new(vars, MonomialOrder::Grevlex), 9, span, &mut random);
    let (step, (lows, highs), count) =
        (random_point(field, vars, &mut random), f.exponent_ranges(), f.term_count());
    let values_along = |start: &[F::Elem]| {
        let mut point = start.to_vec();
        let next = |_| {
            field.mul_pointwise(&mut point, &step);
            f.evaluate(field, &point)
        };
        (0..2 * count + 1).map(next).collect::<Vec<_>>()
    };
    let (values, mut recurrence) = (values_along(&vec![field.one(); vars]), Recurrence::new(field));
    for seen in 1..=values.len() {
        recurrence.advance(field, &values[..seen]);
        assert_eq!(recurrence.is_confirmed(), seen == values.len());
    }
    let nodes = roots(field, &recurrence.into_annihilator());
    assert_eq!(solve_transposed_vandermonde(field, &nodes[1..], &values), None);
    let coefficients = solve_transposed_vandermonde(field, &nodes, &values).unwrap();
    let code = ExponentCode::new(field, (&lows, &highs), count, 100, &mut random).unwrap();
    let solve = |shift: &Vec<_>| solve_transposed_vandermonde(field, &nodes, &values_along(shift)).unwrap();
    let shifted: Vec<_> = code.shifts().iter().map(solve).collect();
    let mut found = TermBuilder::new(f.layout());
    for (index, c) in coefficients.iter().enumerate() {
        found.push(
            &code.decode(shifted.iter().map(|row| field.div(&row[index], c).unwrap())).unwrap(),
            c.clone(),
        );
    }
    assert_eq!(found.finish(field), f);
}

#[test]
fn polynomials_are_recovered_from_their_values() {
    recovers_a_planted_polynomial(&Zp64::new(524_287).unwrap(), 12, 30);
    recovers_a_planted_polynomial(&Zp64::new((1 << 61) - 1).unwrap(), 2, 1 << 24);
    recovers_a_planted_polynomial(&ZpBig::new((Integer::ONE << 89) - Integer::ONE).unwrap(), 3, 5);
}

#[test]
fn degenerate_systems_are_refused() {
    let field = Zp64::new(17).unwrap();
    assert_eq!(solve_transposed_vandermonde(&field, &[3, 3], &[1, 2]), None);
    assert_eq!(solve_transposed_vandermonde(&field, &[0], &[1]), None);
    assert_eq!(solve_transposed_vandermonde(&field, &[], &[0, 0]), Some(vec![]));
    assert!(ExponentCode::new(&field, (&[0], &[16]), 1, 1, &mut Random::new(5)).is_none());
}
