//! Each representation of a static finite ring against its run-time twin.

use std::process::Command;

use rings_dsl::prelude::*;
use rings_dsl::{Random, Value, laws, slices};

/// Values at which carries and reductions go wrong, then random ones.
fn samples(twin: &DynRing) -> Vec<Value> {
    let (mut random, size) = (Random::new(7), twin.cardinality().unwrap());
    let edges = [0, 1, 2, 31, 32, 63, 64].map(|shift| Integer::ONE << shift);
    let indices = edges.iter().flat_map(|edge| [edge - 1, edge.clone(), &size - edge, &size / 2 + edge]);
    let edges: Vec<Value> = indices.filter_map(|index| twin.element_at(&index)).collect();
    edges.into_iter().chain((0..40).map(|_| twin.random(&mut random))).collect()
}

fn agrees_with_its_twin<R: Fixed>(ring: R) {
    let twin: DynRing = ring.to_string().parse().unwrap();
    let values = samples(&twin);
    let elements: Vec<Element<R>> = values.iter().map(|v| ring.wrap(ring.from_value(v.clone()))).collect();
    let same = |a: &Element<R>, b: &Value| {
        // Going both ways also shows that the static form is canonical.
        assert_eq!((&ring.to_value(a.value()), a.value()), (b, &ring.from_value(b.clone())), "{a:?}");
    };
    for (a, u) in elements.iter().zip(&values) {
        for (b, v) in elements.iter().zip(&values).step_by(5) {
            same(&(a + b), &twin.add(u, v));
            same(&(a - b), &twin.sub(u, v));
            same(&(a * b), &twin.mul(u, v));
        }
        same(&a.pow(44), &twin.pow(u, 44));
        assert_eq!(a.inverse().map(|inverse| ring.to_value(inverse.value())), twin.inverse(u), "{a:?}");
    }
    for n in [Integer::from(i64::MIN), (-1).into(), u64::MAX.into(), -Integer::from(7).pow(500)] {
        same(&ring.element(&n), &twin.from_integer(&n));
    }
    // The largest words make the largest sums.
    let minus_ones = vec![ring.element(-1); 1100];
    assert_eq!(slices::dot(&minus_ones, &minus_ones), 1100);
    for length in [0, 1, 7, 8, 15, 16, 31, 32, 41] {
        let (a, b, factor) = (&elements[..length], &elements[elements.len() - length..], &elements[5]);
        let (u, v) = (&values[..length], &values[values.len() - length..]);
        same(&slices::dot(a, b), &twin.dot(u, v));
        let (mut sums, mut scaled, mut products) = (a.to_vec(), a.to_vec(), a.to_vec());
        slices::add_scaled(&mut sums, factor, b);
        slices::scale(&mut scaled, factor);
        slices::mul_pointwise(&mut products, b);
        for i in 0..length {
            let expected = [&a[i] + factor * &b[i], factor * &a[i], &a[i] * &b[i]];
            assert_eq!([&sums[i], &scaled[i], &products[i]], expected.each_ref());
        }
        let [a, b] = [a, b].map(|f| f.iter().map(|c| c.value().clone()).collect::<Vec<_>>());
        let product: Vec<Value> = ring.convolve(&a, &b).iter().map(|c| ring.to_value(c)).collect();
        assert_eq!(product, twin.convolve(u, v));
    }
}

macro_rules! agree {
    ($($test:ident: $([$($notation:tt)*])*;)*) => {$(
        #[test]
        fn $test() {
            $(agrees_with_its_twin(ring!($($notation)*));)*
        }
    )*};
}

agree! {
    small_moduli_agree: [Zp(2)] [Zp(3)] [Zp(2039)] [Zp(65521)] [Zn(6)] [Zn(2^16)];
    half_words_agree: [Zp(65537)] [Zp(4194301)] [Zp(2013265921)] [Zp(2^31 - 1)] [Zp(2^32 - 5)] [Zn(2^32 - 1)]
        [Zn(2^32 - 2)];
    words_agree: [Zp(2^32 + 15)] [Zp(2^54 - 33)] [Zp(2^61 - 1)] [Zp(2^63 - 25)] [Zp(2^64 - 2^32 + 1)]
        [Zp(2^64 - 59)] [Zn(2^64 - 1)] [Zn(2^64 - 2)];
    limbs_agree: [Zp(2^64 + 13)] [Zp(2^128 - 159)] [Zp(2^255 - 19)] [Zp(2^256 - 2^32 - 977)] [Zp(2^521 - 1)]
        [Zn(2^1024 - 1)] [Zn(10^30)];
    arrays_agree: [GF(3, 5)] [GF(17, 3)] [GF(2039, 7)] [GF(2^32 - 5, 3)] [GF(2^64 - 59, 2)] [GF(2^127 - 1, 2)]
        [Ext(Zp(2013265921), a, a^4 - 11)];
    bits_agree: [GF(2, 2)] [Ext(Zp(2), t, t^8 + t^4 + t^3 + t + 1)] [GF(2, 9)] [GF(2, 64)] [GF(2, 65)]
        [GF(2, 128)] [Ext(Zp(2), a, a^127 + a^126 + 1)] [GF(2, 163)];
}

#[test]
fn the_other_instruction_sets_give_the_same_results() {
    for backend in ["portable", "avx2"] {
        let mut tests = Command::new(std::env::current_exe().unwrap());
        let output =
            tests.args(["words_agree", "bits_agree"]).env("RINGS_BACKEND", backend).output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && report.contains("3 passed"), "{report}");
    }
}

#[test]
fn laws_hold() {
    laws::finite_field(&ring!(Zp(2013265921)));
    laws::finite_field(&ring!(Zp(2 ^ 255 - 19)));
    laws::finite_field(&ring!(GF(17, 3)));
    laws::finite_field(&ring!(GF(2, 9)));
    laws::finite_field(&ring!(Ext(GF(2, 2), a, a ^ 2 + a + t)));
    laws::field(&ring!(Q(i)));
    laws::euclidean_domain(&ring!(Zi));
    laws::ring(&ring!(Zn(6)));
    laws::ring(&ring!(Zp(3)[x, y]/(x^2, y^2 - x)));
}

#[test]
fn elements_are_bare_data() {
    fn size<R: Fixed<Elem: Copy>>(_: R) -> usize {
        fn is_plain<T: Copy + Send + Sync>() {}
        is_plain::<Element<R>>();
        size_of::<Element<R>>()
    }
    assert_eq!(size(ring!(Zp(2 ^ 32 - 5))), 4);
    assert_eq!(size(ring!(Zp(2 ^ 32 + 15))), 8);
    assert_eq!(size(ring!(Zp(2 ^ 255 - 19))), 32);
    assert_eq!(size(ring!(GF(17, 3))), 12);
    assert_eq!(size(ring!(GF(2, 128))), 16);
    assert_eq!(size_of::<ring!(Frac(Ext(Q, a, a^2 - 2)[x, y]))>(), 0);
}

#[test]
fn a_failed_batch_inversion_changes_nothing() {
    let before = [2, 0, 3].map(Element::<ring!(Zp(17))>::from);
    let mut after = before;
    assert_eq!(slices::invert_all(&mut after), Err(rings_dsl::Error::DivisionByZero));
    assert_eq!(after, before);
}
