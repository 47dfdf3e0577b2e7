//! Static rings beside `ark-ff`, beside their run-time twins, and `poly!` closures beside hand-written code.
//!
//! Each figure is for a pass over `LENGTH` elements.

// The derive of `ark-ff` tests a feature of its own crate.
#![allow(unexpected_cfgs)]

use std::hint::black_box;
use std::time::Duration;

use ark_ff::{Fp64, Fp256, MontBackend, MontConfig, PrimeField, SmallFp, SmallFpConfig};
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion};
use rings_dsl::prelude::*;
use rings_dsl::{Random, Zp64, ZpBig, slices};

const LENGTH: usize = 1024;

type Group<'a> = BenchmarkGroup<'a, WallTime>;
type Bn254 = ring!(Zp(21888242871839275222246405745257275088548364400416034343698204186575808495617));
type Bls12381 = ring!(Zp(52435875175126190479447740508185965837690552500527637822603658699938581184513));
type Goldilocks = ring!(Zp(2 ^ 64 - 2 ^ 32 + 1));
type BabyBear = ring!(Zp(15 * 2 ^ 27 + 1));

#[derive(MontConfig)]
#[modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
#[generator = "5"]
struct ArkBn254;

#[derive(MontConfig)]
#[modulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
#[generator = "7"]
struct ArkBls12381;

#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct ArkGoldilocks;

#[derive(SmallFpConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct ArkSmallGoldilocks;

#[derive(SmallFpConfig)]
#[modulus = "2013265921"]
#[generator = "31"]
struct ArkSmallBabyBear;

/// Two lists of non-zero elements. Equal rings get equal lists.
fn operands<R: Ring>(ring: &R) -> [Vec<Element<R>>; 2] {
    let mut random = Random::new(1);
    let mut units = std::iter::repeat_with(|| ring.random_element(&mut random)).filter(|a| !a.is_zero());
    [(); 2].map(|()| units.by_ref().take(LENGTH).collect())
}

/// Independent products, a chain of products, and inverses, through the operators.
fn scalars<T: Clone>(
    group: &mut Group,
    name: &str,
    [a, b]: &[Vec<T>; 2],
    mul: impl Fn(&T, &T) -> T,
    inverse: impl Fn(&T) -> T,
) {
    let mut out = a.clone();
    group.bench_function(format!("mul/{name}"), |bencher| {
        bencher.iter(|| {
            black_box(&mut out).iter_mut().zip(b).for_each(|(x, y)| *x = mul(x, y));
        });
    });
    let mut product = a[0].clone();
    group.bench_function(format!("chain/{name}"), |bencher| {
        bencher.iter(|| product = black_box(b).iter().fold(product.clone(), |x, y| mul(&x, y)));
    });
    group.bench_function(format!("inverse/{name}"), |bencher| {
        bencher.iter(|| black_box(&mut out).iter_mut().zip(a).for_each(|(slot, x)| *slot = inverse(x)));
    });
}

fn ours<R: Ring>(group: &mut Group, name: &str, ring: R) {
    let lists = operands(&ring);
    scalars(group, name, &lists, |x, y| x * y, |x| x.inverse().unwrap());
    let [mut a, b] = lists.map(|list| list.into_iter().map(Element::into_value).collect::<Vec<_>>());
    group.bench_function(format!("dot/{name}"), |bencher| bencher.iter(|| ring.dot(black_box(&a), &b)));
    group.bench_function(format!("add_scaled/{name}"), |bencher| {
        bencher.iter(|| ring.add_scaled(black_box(&mut a), &b[0], &b));
    });
}

fn ark<F: PrimeField>(group: &mut Group, name: &str, ring: impl Fixed) {
    let read = |a: &Element<_>| a.to_string().parse::<F>().ok().unwrap();
    let lists = operands(&ring).map(|list| list.iter().map(read).collect::<Vec<_>>());
    scalars(group, name, &lists, |x, y| *x * y, |x| x.inverse().unwrap());
    let dot = |[a, b]: &[Vec<F>; 2]| -> F {
        a.as_chunks::<16>().0.iter().zip(b.as_chunks().0).map(|(x, y)| F::sum_of_products(x, y)).sum()
    };
    let [a, b] = operands(&ring);
    assert!(dot(&lists) == read(&slices::dot(&a, &b)));
    group.bench_function(format!("dot/{name}"), |bencher| bencher.iter(|| dot(black_box(&lists))));
}

fn prime_fields(criterion: &mut Criterion) {
    macro_rules! compare {
        ($name:literal, $Field:ty, $twin:expr, $($ark:literal: $Ark:ty),*) => {
            let mut group = criterion.benchmark_group($name);
            ours(&mut group, "static", ring!($Field));
            $(ark::<$Ark>(&mut group, $ark, ring!($Field));)*
            ours(&mut group, "run-time", black_box($twin(ring!($Field).characteristic()).unwrap()));
            group.finish();
        };
    }
    let word = |p: Integer| Zp64::new(p.to_u64().unwrap());
    compare!("bn254", Bn254, ZpBig::new, "ark": Fp256<MontBackend<ArkBn254, 4>>);
    compare!("bls12-381", Bls12381, ZpBig::new, "ark": Fp256<MontBackend<ArkBls12381, 4>>);
    compare!("goldilocks", Goldilocks, word, "ark": Fp64<MontBackend<ArkGoldilocks, 1>>, "ark-small": SmallFp<ArkSmallGoldilocks>);
    compare!("babybear", BabyBear, word, "ark-small": SmallFp<ArkSmallBabyBear>);
    compare!("mersenne61", ring!(Zp(2 ^ 61 - 1)), word,);
}

fn extension_fields(criterion: &mut Criterion) {
    fn compare<F: Fixed>(criterion: &mut Criterion, field: F) {
        let mut group = criterion.benchmark_group(field.to_string());
        ours(&mut group, "static", field);
        ours(&mut group, "run-time", field.to_string().parse::<DynRing>().unwrap());
    }
    compare(criterion, ring!(GF(17, 3)));
    compare(criterion, ring!(GF(2013265921, 4)));
    compare(criterion, ring!(GF(2, 8)));
    compare(criterion, ring!(GF(2, 64)));
    compare(criterion, ring!(GF(2, 128)));
    compare(criterion, ring!(Ext(GF(17, 3), a, a ^ 2 - t)));
}

fn closures(criterion: &mut Criterion) {
    fn run<T: Copy>(group: &mut Group, name: &str, points: &[T], f: impl Fn(T) -> T) {
        let mut values = points.to_vec();
        group.bench_function(name, |bencher| {
            bencher.iter(|| black_box(&mut values).iter_mut().zip(points).for_each(|(y, x)| *y = f(*x)));
        });
    }
    let mut group = criterion.benchmark_group("horner");
    let [points, _] = operands(&ring!(Goldilocks));
    run(&mut group, "goldilocks/poly", &points, poly!(Goldilocks: |x| 3x^5 + 7x^4 - 2x^3 + 11x^2 + x + 5));
    run(&mut group, "goldilocks/hand", &points, |x| ((((3 * x + 7) * x - 2) * x + 11) * x + 1) * x + 5);
    let points: Vec<f64> = (0..LENGTH).map(|k| k as f64 / LENGTH as f64).collect();
    run(&mut group, "f64/poly", &points, poly!(f64: |x| 3x^5 + 7x^4 - 2x^3 + 11x^2 + x + 5));
    run(&mut group, "f64/hand", &points, |x| ((((3.0 * x + 7.0) * x - 2.0) * x + 11.0) * x + 1.0) * x + 5.0);
}

fn main() {
    let quick = Criterion::default().sample_size(20).nresamples(2000);
    let quick = quick.warm_up_time(Duration::from_millis(50)).measurement_time(Duration::from_millis(200));
    let mut criterion = quick.configure_from_args();
    prime_fields(&mut criterion);
    extension_fields(&mut criterion);
    closures(&mut criterion);
    criterion.final_summary();
}
