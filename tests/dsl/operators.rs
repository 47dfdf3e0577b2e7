//! Every operator in every form, lifting through towers, and the standard traits.

#![allow(clippy::op_ref)]

use std::collections::HashSet;

use num_bigint::BigInt;
use rings_dsl::prelude::*;
use rings_dsl::{Control, Error};

type P = ring!(Q[x]);

macro_rules! every_form {
    ($($test:ident: $op:tt $assign:tt => $expected:literal, $with_two:literal, $two_with:literal;)*) => {$(
        #[test]
        fn $test() {
            let ([x], f) = (ring!(P).vars(), poly!(P: x^2 + x));
            let (g, two, four) = (x.to_element(), Integer::from(2), ring!(P).element(4));
            let assigned = |update: &dyn Fn(&mut Element<P>)| {
                let mut target = f.clone();
                update(&mut target);
                target
            };
            for result in [
                f.clone() $op g.clone(), f.clone() $op &g, &f $op g.clone(), &f $op &g,
                f.clone() $op x, f.clone() $op &x, &f $op x, &f $op &x,
                assigned(&|f| *f $assign g.clone()), assigned(&|f| *f $assign &g), assigned(&|f| *f $assign x),
            ] {
                assert_eq!(result.to_string(), $expected);
            }
            for result in [x $op x, &x $op &x, x $op &g, &x $op g.clone()] {
                assert_eq!(result, &g $op &g);
            }
            let coefficient = ring!(Q).element(2);
            for result in [
                f.clone() $op 2, &f $op 2, f.clone() $op two.clone(), &f $op &two, &f $op &coefficient,
                assigned(&|f| *f $assign 2), assigned(&|f| *f $assign &two), assigned(&|f| *f $assign &coefficient),
            ] {
                assert_eq!(result.to_string(), $with_two);
            }
            assert_eq!(x $op 2, &g $op 2);
            for result in [2 $op four.clone(), 2 $op &four, two.clone() $op &four, &two $op &four, coefficient $op &four] {
                assert_eq!(result.to_string(), $two_with);
            }
        }
    )*};
}

every_form! {
    sums: + += => "x^2 + 2*x", "x^2 + x + 2", "6";
    differences: - -= => "x^2", "x^2 + x - 2", "-2";
    products: * *= => "x^3 + x^2", "2*x^2 + 2*x", "8";
    quotients: / /= => "x + 1", "1/2*x^2 + 1/2*x", "1/2";
    remainders: % %= => "0", "0", "0";
}

#[test]
fn negation_and_remainders() {
    let ([x], f) = (ring!(P).vars(), poly!(P: x));
    assert_eq!([-x, -&x, -&f, -f], [(); 4].map(|()| 0 - x));
    assert_eq!((x * x + 3) % (x - 2), 7);
    assert_eq!(-7 % poly!(Z: 5), 3);
}

#[test]
fn coefficients_are_lifted_through_a_tower() {
    type R = ring!(Frac(GF(17, 3)[x])[y]);
    let t = ring!(GF(17, 3)).generator();
    let ([x], [y]) = (ring!(GF(17, 3)[x]).vars(), ring!(R).vars());
    assert_eq!(t * y / x + (x - t), poly!(R: t*y/x + x - t));
    let five = ring!(Zp(17)).element(5);
    assert_eq!(five * t + x, poly!(GF(17, 3)[x]: x + 5t));
    assert_eq!(ring!(R).lift(&five).unwrap(), 5);
}

#[test]
fn mixing_run_time_rings_is_a_clear_error() {
    let [a, b] = [5, 7].map(|p| poly!(Zp({ p })[x]: x + 1).unwrap());
    let mismatch = Err(Error::RingMismatch("Zp(5)[x]".into(), "Zp(7)[x]".into()));
    assert_ne!(a, b);
    for result in
        [a.checked_add(&b), a.checked_sub(&b), a.checked_mul(&b), a.checked_div(&b), a.checked_gcd(&b)]
    {
        assert_eq!(result, mismatch);
    }
    assert_eq!(Control::new().run(|| &a + &b), mismatch);
    let coefficient = b.leading_coefficient();
    assert!(matches!(Control::new().run(|| coefficient * &a), Err(Error::RingMismatch(..))));
}

#[test]
#[should_panic(expected = "the division is not exact")]
fn an_inexact_quotient_panics() {
    let _ = poly!(Z[x]: x) / 2;
}

#[test]
fn standard_traits() {
    type F = ring!(Zp(101));
    fn two<T: num_traits::Zero + num_traits::One>() -> T {
        T::one() + T::one() + T::zero()
    }
    assert_eq!(two::<Element<F>>(), 2);
    let elements: Vec<Element<F>> = (1..=100).map(Element::from).collect();
    assert_eq!(elements.iter().sum::<Element<F>>(), Element::default());
    assert_eq!(elements.iter().copied().product::<Element<F>>(), -1);
    assert_eq!(elements.iter().map(|a| a * a).collect::<HashSet<_>>().len(), 50);
    assert_eq!(std::iter::empty::<Element<P>>().product::<Element<P>>(), 1);

    let f: Element<P> = "(x + 1)^2".parse().unwrap();
    assert_eq!(format!("{f:?}"), "x^2 + 2*x + 1 in Q[x]");
    assert_eq!(format!("{:>4}|{:3.1}", elements[11], elements[11]), "  12|12 ");
    assert!("x + y".parse::<Element<P>>().is_err());

    let big = BigInt::from(10).pow(40) + 1u32;
    assert_eq!(BigInt::from(Element::<ring!(Z)>::from(big.clone())), big);
    assert_eq!(BigInt::from(Element::<F>::from(-big.clone())), 101 - big % 101);
}
