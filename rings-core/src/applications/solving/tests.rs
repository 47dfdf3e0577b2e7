//! Systems with known solutions, on each way to their boxes.

use super::*;
use crate::{Control, DynRing, Value, text};

fn ideal(ring: &str, generators: &str) -> Ideal<DynRing> {
    let ring = ring.parse::<DynRing>().unwrap().as_polynomials().unwrap();
    Ideal::new(ring.clone(), generators.split(',').map(|f| text::parse(&ring, f).unwrap())).unwrap()
}

fn rounded<T: std::fmt::Display>(solutions: &[(Vec<T>, u32)]) -> Vec<String> {
    let show = |point: &[T]| point.iter().map(|x| format!("{x:.2}")).collect::<Vec<_>>().join(", ");
    solutions.iter().map(|(point, multiplicity)| format!("{} x{multiplicity}", show(point))).collect()
}

#[test]
fn simple_multiple_and_overdetermined_systems_have_their_known_solutions() {
    for (generators, expected) in [
        (
            "x^2 + y^2 - 4, x*y - 1",
            &["-1.93, -0.52 x1", "-0.52, -1.93 x1", "0.52, 1.93 x1", "1.93, 0.52 x1"][..],
        ),
        ("x^2 - 2, y^2 - 3", &["-1.41, -1.73 x1", "-1.41, 1.73 x1", "1.41, -1.73 x1", "1.41, 1.73 x1"]),
        ("x^2 - y, y^2 - x*y, x^3 - y", &["0.00, 0.00 x2", "1.00, 1.00 x1"]),
        ("(x^2 - 2)^2, (y - x)^3", &["-1.41, -1.41 x6", "1.41, 1.41 x6"]),
        ("x^2*(x - 1), x*y, y^2*(y^2 + 1)", &["0.00, 0.00 x3", "1.00, 0.00 x1"]),
        ("x^2 - 2, x*y - 2, y^2 - 2", &["-1.41, -1.41 x1", "1.41, 1.41 x1"]),
        ("x^2 + y^2 + 1, x - y", &[]),
        ("x*y - 1, x", &[]),
    ] {
        for ideal in [ideal("Q[x,y]", generators), ideal("Q[x,y; lex]", generators).proved()] {
            assert_eq!(rounded(&ideal.real_solutions_with_multiplicities(64).unwrap()), expected);
            let all = ideal.complex_solutions_with_multiplicities(30).unwrap();
            assert_eq!(ideal.degree().unwrap(), all.iter().map(|solution| solution.1).sum::<u32>().into());
            assert_eq!(
                all.iter().filter(|(point, _)| point.iter().all(|z| z.im().high().is_zero())).count(),
                expected.len()
            );
        }
    }
    let all = ideal("Q[x,y]", "x^2 + 4, x*y - 2").complex_solutions_with_multiplicities(20).unwrap();
    assert_eq!(rounded(&all), ["0.00 - 2.00*I, 0.00 + 1.00*I x1", "0.00 + 2.00*I, 0.00 - 1.00*I x1"]);
}

#[test]
fn close_and_huge_solutions_get_boxes_of_their_own() {
    let power = |bits: u64| Rational::from(Integer::ONE << bits);
    for bits in [50, 200, 1500] {
        let found = ideal("Q[x,y]", &format!("(y - 1)*(2^{bits}*(y - 1) - 1), x - 2^{bits}*y"))
            .real_solutions(10)
            .unwrap();
        let exact = [
            [power(bits), Rational::ONE],
            [
                Rationals.add(&power(bits), &Rational::ONE),
                Rationals.add(&Rational::ONE, &Rationals.inverse(&power(bits)).unwrap()),
            ],
        ];
        assert_eq!(found.len(), 2);
        assert!(found.iter().flatten().zip(exact.iter().flatten()).all(|(interval, x)| interval.contains(x)));
    }
}

#[test]
fn solutions_just_off_the_real_space_are_not_real() {
    for generators in ["2^600*(x - 1)^2 + 1, y - x", "(2^600*(x - 1)^2 + 1)^2, y - x"] {
        let ideal = ideal("Q[x,y]", generators);
        let signs =
            ideal.complex_solutions(10).unwrap().into_iter().map(|point| point[0].im().high().is_negative());
        assert_eq!((signs.collect::<Vec<_>>(), ideal.real_solutions(10)), (vec![true, false], Ok(vec![])));
    }
}

#[test]
fn katsura_has_its_known_real_solutions_for_any_seed_and_threads() {
    let ring = Multivariate::new(Rationals, ["a", "b", "c", "d", "e", "f"]).unwrap();
    let solve = |seed| {
        Control::new()
            .seed(seed)
            .threads(seed as usize)
            .run(|| Ideal::katsura(ring.clone()).unwrap().real_solutions(80).unwrap())
    };
    assert_eq!(solve(1).unwrap().len(), 16);
    assert_eq!(solve(1), solve(2));
}

#[test]
fn wrong_points_are_not_proved() {
    let ideal = ideal("Q[x,y]", "x^2 + y^2 - 25, x - y - 1");
    let equations =
        Equations::new(2, &rational_generators(&ideal, &rationals_of(ideal.ring().base()).unwrap()));
    let near =
        |x: i64, offset: i64| crate::numbers::real::Ball::point(((x << 40) + offset).into(), -40).into();
    assert!(equations.has_one_solution(&[near(4, 1), near(3, -1)], -30, 100));
    assert!(!equations.has_one_solution(&[near(4, 1 << 11), near(3, 0)], -30, 100));
    assert!(!equations.has_one_solution(&[near(4, 0), near(3, 0)], 3, 100));
    let mut found = boxes::cleared(&ideal.over_rationals(false).unwrap().unwrap());
    assert!(equations.vanish_on(&found));
    found.numerators[0][0] += Integer::ONE;
    assert!(!equations.vanish_on(&found));
}

#[test]
fn parametrizations_solve_their_equations_over_every_kind_of_field() {
    for (ring, generators, solutions) in [
        ("Zp(2)[x,y]", "x^2 + y, y^4 + y + 1", 4),
        ("Zp(3)[x,y]", "x^3 - y, y^3 - y", 3),
        ("GF(2,8)[x,y]", "x^2 + x, y^4 + y^2", 4),
        ("Zp(18446744073709551557)[x,y]", "x^3 - 2, (y^2 - 3)^2", 6),
        ("Zp(2^127 - 1)[x,y]", "x^2 - y, y^3 - x - 1", 6),
        ("Frac(Z[T])[x,y]", "x^2 - T, y^2 - x", 4),
        ("Q[x,y]", "x^2/3 - y/7, y^2 - 5*x - 1/2", 4),
        ("Q[x,y]", "x, x + 1", 0),
    ] {
        let ideal = ideal(ring, generators);
        let found = ideal.parametrization().unwrap();
        let (line, minimal) = (found.ring(), found.minimal_polynomial());
        assert_eq!(minimal.degree(), Some(solutions));
        if solutions == 0 {
            continue;
        }
        let inverse = line.inverse_mod(&line.derivative(minimal), minimal).unwrap();
        let point: Vec<DensePoly<Value>> = found.numerators().iter().map(|v| line.mul(v, &inverse)).collect();
        let lift = |c: &Value| line.constant(c.clone());
        assert!(
            ideal
                .generators()
                .iter()
                .all(|f| line.div(&f.map(line, lift).evaluate(line, &point), minimal).is_ok())
        );
        let form = line.dot(&found.linear_form().iter().map(lift).collect::<Vec<_>>(), &point);
        assert!(line.div(&line.sub(&form, &line.variable()), minimal).is_ok());
    }
}

#[test]
fn what_cannot_be_solved_says_why() {
    let message = |error: Error| error.to_string();
    assert!(message(ideal("Q[x,y,z]", "x*y").real_solutions(9).unwrap_err()).contains("dimension 2"));
    assert!(message(ideal("Zp(7)[x]", "x").real_solutions(9).unwrap_err()).contains("Z or Q"));
    assert!(
        message(ideal("Zp(2)[x,y]", "x^2 + x, y^2 + y").parametrization().unwrap_err())
            .contains("larger field")
    );
    assert!(matches!(ideal("Q[x]", "x").real_solutions(u32::MAX), Err(Error::TooLarge(_))));
    assert!(matches!(
        ideal("Q[x,y]", "x^(2^30) - y, y^(2^30) - x").parametrization(),
        Err(Error::TooLarge(_))
    ));
}
