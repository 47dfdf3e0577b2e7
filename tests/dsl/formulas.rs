//! `poly!`: Rust values, generic code and closures.

use rings_dsl::prelude::*;

type R = ring!(GF(17, 3)[x, y]);

#[test]
fn rust_values_are_borrowed() {
    let ([x, _], t, f) = (ring!(R).vars(), ring!(GF(17, 3)).generator(), poly!(R: x + y));
    let (n, list) = (3usize, [f.clone()]);
    let g = poly!(R: {t}*{f}^{n} + {x}^({n} - 1) + {n} + {list[0]} + {&f});
    assert_eq!(g, t * f.pow(3) + x * x + 3 + &list[0] + &f);
}

#[test]
fn local_names_do_not_capture() {
    let (ring, outcome) = (2, 3);
    macro_rules! doubled {
        ($ring:ty, $f:expr) => {
            poly!($ring: 2 * $f + x)
        };
    }
    assert_eq!(poly!(Z[x]: {ring} x + {outcome}), poly!(Z[x]: 2x + 3));
    assert_eq!(doubled!(R, y + 1), poly!(R: 2y + 2 + x));
}

#[test]
fn a_ring_may_be_generic() {
    type Plane<F> = ring!(F[x, y]);

    fn square<F: Fixed>() -> Element<Plane<F>> {
        poly!(F[x, y]: (x + y)^2)
    }
    assert_eq!(square::<ring!(Zp(2))>().to_string(), "x^2 + y^2");
}

#[test]
fn closures_agree_with_evaluation() {
    type F = ring!(GF(17, 3));
    let (mut random, c) = (rings_dsl::Random::new(1), poly!(F: t + 5));
    let f = poly!(R: (x + t*y + 1)^4 - x^37*y/3 + {c}*y^9/t - x);
    let closure = poly!(F: |x, y| (x + t*y + 1)^4 - x^37*y/3 + {c}*y^9/t - x);
    for _ in 0..20 {
        let [a, b] = [(); 2].map(|()| ring!(F).random_element(&mut random));
        assert_eq!(closure(a, b), f.evaluate([a, b]));
    }
}

#[test]
fn closures_take_any_static_ring_and_degenerate_bodies() {
    let huge = poly!(Z: |n| n^2 - 100000000000000000000);
    assert_eq!([huge(10_000_000_000.into()), huge((-10_000_000_000).into())], [0, 0]);
    assert_eq!(poly!(Z[x]: |f| f^2 + x)(poly!(Z[x]: x - 1)), poly!(Z[x]: x^2 - x + 1));
    assert_eq!(poly!(Q: |a| a - a)(3.into()), 0);
    assert_eq!(poly!(Q: |a| a^0)(3.into()), 1);
    assert_eq!(poly!(Q: |a, b| b)(3.into(), 4.into()), 4);
}

#[test]
fn closures_take_floats() {
    let scale = 4.0;
    assert_eq!(poly!(f64: |x, y| (x + y)^2/{scale} - 0.5 + {scale}^2)(1.0, 2.0), 17.75);
    assert_eq!(poly!(f64: |x| 0.16666666666666666x + 1e-3)(1.0), 0.16666666666666666 + 1e-3);
    assert_eq!(poly!(f32: |x| -x/3)(1.0), -1.0 / 3.0);
}
