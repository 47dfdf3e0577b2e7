//! Every method of multiplying and dividing against the definition, and the ring's own operations.

use super::chunked::{self, Addressing, NewSums, Plan, generic_sums, integer_sums, residue_sums};
use super::division::QuotientBox;
use super::multiplication::mul_by_heap;
use super::{SparsePoly, kronecker, simplex};
use crate::MonomialOrder::{Grevlex, Grlex, Lex};
use crate::foundations::control::on_any_threads;
use crate::polynomials::univariate;
use crate::{
    Control, DynRing, Error, Integer, Integers, MonomialOrder, Multivariate, Random, Rational, Rationals,
    Ring, VariableList, Zn64, Zp64, ZpBig, laws,
};

type Poly<R> = SparsePoly<<R as Ring>::Elem>;

fn polynomials<R: Ring>(base: R, vars: usize, order: MonomialOrder) -> Multivariate<R> {
    Multivariate::with_variables(base, VariableList::new((0..vars).map(|k| format!("x{k}")), order).unwrap())
        .unwrap()
}

fn by_definition<R: Ring>(ring: &Multivariate<R>, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
    let products = a.terms().flat_map(|(m, c)| {
        b.terms().map(move |(n, d)| {
            (m.iter().zip(n).map(|(x, y)| x + y).collect::<Vec<_>>(), ring.base().mul(c, d))
        })
    });
    ring.from_terms(products).unwrap()
}

fn signed(random: &mut Random, bits: u64) -> Integer {
    let magnitude = if random.below(2) == 0 { (Integer::ONE << bits) - 1 } else { random.bits(bits) };
    if random.below(2) == 0 { -magnitude } else { magnitude }
}

/// Checks each plan of the chunked product and quotient of `a` and `b`, with the cells of `new_sums`.
fn check_plans<R: Ring>(ring: &Multivariate<R>, a: &Poly<R>, b: &Poly<R>, new_sums: NewSums<R::Elem>) {
    let (base, product) = (ring.base(), by_definition(ring, a, b));
    let layout = product.layout.join(a.layout).join(b.layout);
    let (a, b, product) = (a.in_layout(layout), b.in_layout(layout), product.in_layout(layout));
    let ranges = [&a, &b].map(|f| layout.slot_ranges(f.words()));
    let bounds = QuotientBox::new(&product, &b).unwrap();
    let cells =
        |slots: usize| bounds.dividend[..slots].iter().map(|r| f64::from(r.1 - r.0 + 1)).product::<f64>();
    assert_eq!(mul_by_heap(base, &a, &b), *product);
    if cells(layout.vars()) < 3000.0 {
        assert_eq!(kronecker::multiply(base, &a, &b, &ranges), *product);
        assert_eq!(
            kronecker::divide(base, &product, &b, &bounds, |f, g| univariate::div_exact(base, f, g)),
            Ok((*a).clone())
        );
    }
    for tail_slots in (1..=layout.per_word()).filter(|slots| slots % 4 != 0) {
        for addressing in [Addressing::Hashed, Addressing::Scanned, Addressing::Marked] {
            if addressing != Addressing::Hashed && cells(tail_slots) > 3000.0 {
                continue;
            }
            let plan = Plan { tail_slots, addressing };
            assert_eq!(chunked::multiply(&a, &b, ranges.clone(), plan, new_sums), *product, "{plan:?}");
            if tail_slots < layout.vars() && ranges[1][tail_slots..].iter().any(|(low, high)| low < high) {
                let quotient = chunked::divide(base, &product, &b, &bounds, plan, new_sums);
                assert_eq!(quotient.ok().as_ref(), Some(&*a), "{plan:?}");
            }
        }
    }
}

const SHAPES: [(usize, u32); 6] = [(1, 40), (2, 9), (3, 5), (5, 4000), (12, 40), (40, 300)];

#[test]
fn every_plan_agrees_with_the_definition_modulo_words() {
    let mut random = Random::new(1);
    for (p, order) in
        [(2, Lex), (3, Grevlex), (524287, Grlex), ((1 << 31) - 1, Grevlex), (u64::MAX - 58, Lex)]
    {
        for (vars, degree) in SHAPES {
            let field = Zp64::new(p).unwrap();
            let ring = polynomials(field, vars, order);
            let [a, b] = [25, 30].map(|terms| ring.random_polynomial(&mut random, terms, degree));
            check_plans(&ring, &a, &b, &|| residue_sums(*field.arithmetic(), b.coefficients(), 30));
            check_plans(&ring, &a, &b, &|| generic_sums(&field, b.coefficients()));
        }
    }
}

#[test]
fn every_plan_agrees_with_the_definition_at_each_width_of_integer() {
    let mut random = Random::new(2);
    for (left, right) in [
        (3, 3),
        (29, 29),
        (30, 29),
        (63, 59),
        (63, 60),
        (64, 5),
        (5, 64),
        (116, 117),
        (400, 70),
        (1000, 1000),
    ] {
        for (vars, degree) in [(1, 30), (3, 4)] {
            let ring = polynomials(Integers, vars, Grevlex);
            let [a, b] = [left, right].map(|bits| {
                ring.random_polynomial(&mut random, 30, degree).map(&Integers, |_| signed(&mut random, bits))
            });
            // The dividend counts as one more product, so it may be as large as the sum of all.
            check_plans(&ring, &a, &b, &|| integer_sums(left + 5, b.coefficients(), 30));
            let product = by_definition(&ring, &a, &b);
            assert_eq!((ring.mul(&a, &b), ring.div(&product, &b)), (product, Ok(a)));
        }
    }
}

#[test]
fn the_simplex_agrees_with_the_definition() {
    let mut random = Random::new(8);
    for (order, vars, degree) in [(Lex, 2, 9), (Grlex, 3, 4), (Grevlex, 5, 3)] {
        let ring = polynomials(Integers, vars + 1, order);
        let plain = [degree, degree + 2].map(|degree| ring.random_polynomial(&mut random, 30, degree));
        let homogeneous = plain.each_ref().map(|f| {
            f.map_exponents(&Integers, f.layout, |old, new| {
                new.copy_from_slice(old);
                new[1] += degree + 2 - old.iter().sum::<u32>();
            })
        });
        for [a, b] in [plain, homogeneous] {
            let product = by_definition(&ring, &a, &b);
            let shape = simplex::SimplexShape::new(&a, &b, product.degree().unwrap());
            assert_eq!(simplex::over_integers(&shape, [&a, &b], false, 60), Some(Ok(product.clone())));
            assert_eq!(simplex::over_integers(&shape, [&product, &b], true, 60), Some(Ok(a.clone())));
            let spoiled = ring.add(&product, &ring.pow(&ring.variable(0), shape.degree().into()));
            assert_eq!(
                simplex::over_integers(&shape, [&spoiled, &b], true, 60),
                Some(Err(Error::InexactDivision))
            );
            let field = Zp64::new(23).unwrap();
            let [f, g, h] = [&a, &b, &product].map(|f| f.map(&field, |c| field.from_integer(c)));
            assert_eq!(simplex::modulo_prime(&field, &shape, [&f, &g], false), Some(Ok(h)));
        }
    }
}

#[test]
fn a_dense_quotient_with_fractions_is_not_exact_over_z() {
    let ring = polynomials(Integers, 3, Grevlex);
    let f = ring.pow(&ring.sum((0..3).map(|var| ring.variable(var)).chain([ring.one()])), 22);
    let square = ring.mul(&f, &f);
    assert_eq!(ring.div(&square, &f).as_ref(), Ok(&f));
    assert_eq!(ring.div(&square, &ring.add(&f, &f)), Err(Error::InexactDivision));
}

fn check_dispatch<R: Ring>(base: R) {
    let mut random = Random::new(3);
    for (order, (vars, degree)) in [Lex, Grlex, Grevlex].into_iter().cycle().zip(SHAPES) {
        let ring = polynomials(base.clone(), vars, order);
        for (m, n) in [(1, 9), (11, 11), (12, 11), (60, 45)] {
            let [a, b] = [m, n].map(|terms| ring.random_polynomial(&mut random, terms, degree));
            let product = ring.mul(&a, &b);
            assert_eq!(product, by_definition(&ring, &a, &b));
            if base.is_domain() && b.term_count() > 1 && !a.is_zero() {
                assert_eq!(ring.div(&product, &b).as_ref(), Ok(&a));
                let (exponents, _) = product.terms().nth(product.term_count() / 2).unwrap();
                let spoiled = ring.add(&product, &ring.from_terms([(exponents, base.one())]).unwrap());
                assert_eq!(ring.div(&spoiled, &b), Err(Error::InexactDivision));
            }
        }
    }
}

#[test]
fn products_and_quotients_are_right_over_every_engine() {
    check_dispatch(Integers);
    check_dispatch(Rationals);
    check_dispatch(Zp64::new(2).unwrap());
    check_dispatch(Zp64::new(3).unwrap());
    check_dispatch(Zn64::new(1 << 40).unwrap());
    check_dispatch(ZpBig::new(i128::MAX).unwrap());
}

#[test]
fn laws_hold() {
    for order in [Lex, Grlex, Grevlex] {
        for vars in [0, 1, 3, 20] {
            laws::ring(&polynomials(Integers, vars, order));
            laws::ring(&polynomials(Zn64::new(6).unwrap(), vars, order));
        }
    }
    laws::ring(&Multivariate::new(polynomials(Zp64::new(2).unwrap(), 2, Lex), ["y"]).unwrap());
    let dynamic: DynRing =
        Multivariate::new(polynomials(Rationals, 2, Lex), ["y", "z"]).unwrap().to_dynamic();
    laws::ring(&dynamic);
}

#[test]
fn terms_follow_the_order() {
    let expected = [
        (Lex, "x0^2 + x0*x2 + x0 + x1^3 + x1^2"),
        (Grlex, "x1^3 + x0^2 + x0*x2 + x1^2 + x0"),
        (Grevlex, "x1^3 + x0^2 + x1^2 + x0*x2 + x0"),
    ];
    for (order, text) in expected {
        let ring = polynomials(Integers, 3, order);
        let exponents = [[1, 0, 0], [0, 2, 0], [1, 0, 1], [2, 0, 0], [0, 3, 0]];
        let f = ring.from_terms(exponents.map(|e| (e, Integer::ONE))).unwrap();
        assert_eq!(ring.display(&f).to_string(), text);
        assert_eq!((f.degree(), f.degrees(), f.degree_in(2)), (Some(3), vec![2, 3, 1], Some(1)));
        assert_eq!(ring.coefficient(&f, &[1, 0, 1]), Ok(Integer::ONE));
        assert_eq!(ring.coefficient(&f, &[1 << 30, 0, 1]), Ok(Integer::ZERO));
    }
}

#[test]
fn degrees_work_up_to_the_limit_and_overflow_is_an_error() {
    for order in [Lex, Grlex, Grevlex] {
        let ring = polynomials(Integers, 3, order);
        let (x, y) = (ring.variable(0), ring.variable(1));
        let sum = ring.add(&ring.pow(&x, 1 << 31), &y);
        let top = ring.mul(&sum, &ring.add(&ring.pow(&y, (1 << 31) - 1), &x));
        assert_eq!(top.degree(), Some(u32::MAX));
        assert_eq!(ring.div(&top, &sum).map(|q| q.term_count()), Ok(2));
        assert_eq!(ring.checked_mul(&top, &ring.variable(2)), Err(Error::ExponentOverflow));
        assert_eq!(ring.checked_mul(&top, &sum), Err(Error::ExponentOverflow));
        assert_eq!(ring.checked_pow(&x, &(1u64 << 32).into()), Err(Error::ExponentOverflow));
        assert_eq!(ring.checked_pow(&x, &u128::MAX.into()), Err(Error::ExponentOverflow));
        let trinomial = ring.sum([x, y, ring.one()]);
        assert!(matches!(ring.checked_pow(&trinomial, &1_000_000_000.into()), Err(Error::TooLarge(_))));
        assert_eq!(ring.sub(&ring.add(&trinomial, &top), &top), trinomial);
    }
}

#[test]
fn a_quotient_may_be_taller_than_its_dividend() {
    let ring = polynomials(Integers, 2, Lex);
    let (x, y) = (ring.variable(0), ring.variable(1));
    let difference = |k| ring.pow(&ring.sub(&ring.pow(&x, k), &ring.pow(&ring.neg(&y), k)), 24);
    let tail = ring.pow(&ring.sum([x.clone(), y.clone(), ring.one()]), 6);
    let (a, b) = (ring.mul(&difference(40), &tail), difference(1));
    assert_eq!(ring.mul(&ring.div(&a, &b).unwrap(), &b), a);
}

#[test]
fn division_with_remainder_rebuilds_the_dividend() {
    let mut random = Random::new(4);
    for order in [Lex, Grlex, Grevlex] {
        let ring = polynomials(Zp64::new(101).unwrap(), 9, order);
        for _ in 0..10 {
            let f = ring.random_polynomial(&mut random, 12, 12);
            let divisors = [2, 3].map(|terms| ring.random_polynomial(&mut random, terms, 3));
            let (quotients, rest) = ring.div_rem_by(&f, &divisors).unwrap();
            assert_eq!(ring.add(&ring.dot(&quotients, &divisors), &rest), f);
            for lead in divisors.iter().filter_map(SparsePoly::leading_exponents) {
                assert!(rest.terms().all(|(m, _)| m.iter().zip(&lead).any(|(x, y)| x < y)));
            }
        }
    }
    // In lex order the remainder outgrows the dividend's packing.
    let ring = polynomials(Integers, 9, Lex);
    let (x, y) = (ring.variable(0), ring.variable(1));
    let (_, rest) = ring.div_rem_by(&ring.pow(&x, 100), &[ring.sub(&x, &ring.pow(&y, 100))]).unwrap();
    assert_eq!(rest, ring.pow(&y, 10_000));
    assert_eq!(ring.div_rem_by(&x, &[ring.zero()]), Err(Error::DivisionByZero));
}

#[test]
fn powers_agree_with_repeated_products() {
    fn check<R: Ring>(base: R) {
        let mut random = Random::new(5);
        for (vars, terms, degree) in [(1, 6, 5), (2, 3, 50), (3, 4, 1)] {
            let ring = polynomials(base.clone(), vars, Grevlex);
            let f = ring.random_polynomial(&mut random, terms, degree);
            (0..14).fold(ring.one(), |power, exponent| {
                assert_eq!(ring.pow(&f, exponent), power);
                ring.mul(&power, &f)
            });
        }
    }
    check(Integers);
    check(Zp64::new(2).unwrap());
    check(Zp64::new(3).unwrap());
    check(Zn64::new(4).unwrap());
}

#[test]
fn substitution_commutes_with_evaluation_and_derivatives_obey_leibniz() {
    let mut random = Random::new(6);
    for order in [Lex, Grlex, Grevlex] {
        let ring = polynomials(Rationals, 3, order);
        let [f, g, h] = [12, 3, 3].map(|terms| ring.random_polynomial(&mut random, terms, 4));
        let point = [2, -3, 5].map(Rational::from);
        let at = |f: &Poly<Rationals>| ring.evaluate(f, &point).unwrap();
        let image = ring.substitute(&f, &[(0, g.clone()), (2, ring.from_i64(7)), (1, h.clone())]).unwrap();
        assert_eq!(Ok(at(&image)), ring.evaluate(&f, &[at(&g), at(&h), 7.into()]));
        for var in 0..3 {
            let d = |f: &Poly<Rationals>| ring.derivative(f, var);
            assert_eq!(d(&ring.mul(&f, &g)), ring.add(&ring.mul(&d(&f), &g), &ring.mul(&f, &d(&g))));
            assert_eq!(
                SparsePoly::from_coefficients_in(&Rationals, f.layout, var, ring.coefficients_in(&f, var)),
                f
            );
        }
        let other = Multivariate::new(Rationals, ["x2", "w", "x0", "x1"]).unwrap();
        let moved = other.map_from(&ring, &f, |c| Ok(c.clone())).unwrap();
        assert_eq!(ring.map_from(&other, &moved, |c| Ok(c.clone())), Ok(f));
        assert!(ring.map_from(&other, &other.variable(1), |c| Ok(c.clone())).is_err());
    }
}

#[test]
fn large_chunked_products_and_quotients_hold_on_any_number_of_threads() {
    let mut random = Random::new(7);
    for (p, order) in [(2, Lex), (3, Grlex), (65521, Grevlex)] {
        let (field, plan) = (Zp64::new(p).unwrap(), Plan { tail_slots: 3, addressing: Addressing::Scanned });
        let ring = polynomials(field, 5, order);
        let [a, b] = [(); 2].map(|()| ring.random_polynomial(&mut random, 12_000, 14));
        assert!(a.term_count() * b.term_count() > 5 << 20);
        let new_sums = || residue_sums(*field.arithmetic(), b.coefficients(), b.term_count());
        let product = Control::new().threads(1).run(|| ring.mul(&a, &b)).unwrap();
        let divide = |f: &Poly<Zp64>| {
            chunked::divide(&field, f, &b, &QuotientBox::new(&product, &b).unwrap(), plan, &new_sums).ok()
        };
        let late_term =
            SparsePoly::term(&field, product.layout, &product.exponents(product.term_count() - 9), 1);
        on_any_threads(|| {
            let ranges = [&a, &b].map(|f| f.layout.slot_ranges(f.words()));
            assert!(chunked::multiply(&a, &b, ranges, plan, &new_sums) == product);
            assert!(divide(&product).as_ref() == Some(&a));
            assert!(divide(&ring.add(&product, &late_term)).is_none());
        });
    }
}

#[test]
fn a_large_simplex_holds_on_any_number_of_threads() {
    let (ring, mut random) = (polynomials(Integers, 3, Grevlex), Random::new(8));
    let [a, b] = [(); 2].map(|()| ring.random_polynomial(&mut random, 300, 40));
    let product = by_definition(&ring, &a, &b);
    let shape = simplex::SimplexShape::new(&a, &b, product.degree().unwrap());
    let bits = product.coefficients().iter().map(Integer::bits).max().unwrap() + 1;
    on_any_threads(|| {
        assert!(simplex::over_integers(&shape, [&a, &b], false, bits) == Some(Ok(product.clone())));
        // Four primes: three threads take one each, and share the last.
        assert!(simplex::over_integers(&shape, [&a, &b], false, 160) == Some(Ok(product.clone())));
        assert!(simplex::over_integers(&shape, [&product, &b], true, bits) == Some(Ok(a.clone())));
    });
}

#[test]
fn evaluation_is_the_sum_of_the_terms_in_every_order() {
    let (field, mut random) = (Zp64::new(1_000_003).unwrap(), Random::new(9));
    for order in [Lex, Grlex, Grevlex] {
        for (vars, degree) in SHAPES {
            let f = polynomials(field, vars, order).random_polynomial(&mut random, 60, degree);
            let point: Vec<u64> =
                (0..vars).map(|var| if var == 3 { 0 } else { field.random(&mut random) }).collect();
            let value = |(exponents, c): (Vec<u32>, &u64)| {
                point
                    .iter()
                    .zip(exponents)
                    .fold(*c, |value, (x, e)| field.mul(&value, &field.pow(x, e.into())))
            };
            assert_eq!(f.evaluate(&field, &point), field.sum(f.terms().map(value)));
        }
    }
}
