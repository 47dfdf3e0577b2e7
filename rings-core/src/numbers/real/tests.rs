//! Every operation against exact fractions.

use super::*;
use crate::{Integer, Random, Rational, Rationals, Ring};

fn signed(random: &mut Random, most_bits: u64) -> Integer {
    let bits = random.below(most_bits);
    random.bits(bits + 1) - (Integer::ONE << bits)
}

/// A ball, and a fraction in it that is often at its edge.
fn sample(random: &mut Random) -> (Ball, Rational) {
    let point = Ball::point(signed(random, 150), random.below(300) as i64 - 200);
    if random.below(3) == 0 {
        return (point.clone(), point.to_rational());
    }
    let power = random.below(300) as i64 - 250;
    (
        point.widened(power),
        point.add(&Ball::point((random.below(3) as i64 - 1).into(), power), EXACT).to_rational(),
    )
}

fn assert_holds(ball: &Ball, exact: &Rational) {
    let radius = Rationals.sub(&ball.magnitude().to_rational(), &ball.to_rational().abs());
    assert!(Rationals.sub(exact, &ball.to_rational()).abs() <= radius, "{ball:?} lacks {exact}");
}

#[test]
fn results_hold_the_exact_values() {
    let mut random = Random::new(1);
    for _ in 0..3000 {
        let ((a, x), (b, y), precision) = (sample(&mut random), sample(&mut random), 2 + random.below(200));
        assert_holds(&a.add(&b, precision), &Rationals.add(&x, &y));
        assert_holds(&a.sub(&b, precision), &Rationals.sub(&x, &y));
        assert_holds(&a.mul(&b, precision), &Rationals.mul(&x, &y));
        match a.div(&b, precision) {
            Some(quotient) => assert_holds(&quotient, &Rationals.div(&x, &y).unwrap()),
            None => assert!(b.contains_zero()),
        }
    }
    let third = Ball::from(Integer::ONE).div(&Integer::from(3).into(), 100).unwrap();
    assert!(third.log2_radius() < -98.0 && third.to_f64(0) == 1.0 / 3.0);
    assert_eq!(Ball::from_f64(-0.375, 2).to_rational(), Rational::new(-3, 2).unwrap());
}

#[test]
fn values_of_polynomials_are_enclosed_as_tightly_as_asked() {
    let mut random = Random::new(2);
    for round in 0..300 {
        let f: Vec<_> = (0..random.below(12)).map(|_| signed(&mut random, 300)).collect();
        let [(re, x), (im, y)] = [(); 2].map(|()| sample(&mut random));
        let (im, y) = if round % 2 == 0 { Default::default() } else { (im, y) };
        let (z, error) = (ComplexBall { re, im }, random.below(1000) as i64 - 700);
        let exact = f.iter().rev().fold([Rational::ZERO; 2], |[a, b], c| {
            let re = Rationals.sub(&Rationals.mul(&a, &x), &Rationals.mul(&b, &y));
            [Rationals.add(&re, &c.clone().into()), Rationals.dot(&[a, b], &[y.clone(), x.clone()])]
        });
        let value = Evaluator::new(&f).absolute(&z, error);
        assert_holds(&value.re, &exact[0]);
        assert_holds(&value.im, &exact[1]);
        assert!(Evaluator::new(&f).absolute(&z.map(Ball::middle), error).log2_radius() <= error as f64);
    }
    let f = [-3, 1i64 << 40].map(Integer::from);
    assert!(Evaluator::new(&f).relative(&Ball::point(3.into(), -40).into(), 10).is_zero());
}
