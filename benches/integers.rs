//! Times integers, primes and `Z[x]`: `cargo bench --bench integers -- [PREFIX]...`.

use std::hint::black_box;
use std::time::Instant;

use num_bigint::BigInt;
use rings_core::{
    Control, DensePoly, FactorizationDomain, GcdDomain, Integer, Integers, Random, Result, Ring, Univariate,
    primes,
};

type Poly = DensePoly<Integer>;

/// Prints the least time of one call, if an argument selects `name`.
fn time<T>(name: &str, mut work: impl FnMut() -> T) {
    let prefixes: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if !prefixes.is_empty() && !prefixes.iter().any(|prefix| name.starts_with(prefix)) {
        return;
    }
    let (first_start, mut calls, mut least) = (Instant::now(), 1, f64::MAX);
    while first_start.elapsed().as_secs_f64() < 0.1 {
        let start = Instant::now();
        (0..calls).for_each(|_| drop(black_box(work())));
        let seconds = start.elapsed().as_secs_f64();
        least = least.min(seconds / f64::from(calls));
        calls *= if seconds < 0.002 { 2 } else { 1 };
    }
    println!("{name:48} {:14.3} µs", least * 1e6);
}

fn arithmetic(random: &mut Random) {
    for bits in [128, 256, 4096, 1 << 20] {
        let (a, b) = (random.bits(bits), random.bits(bits));
        let (product, text) = (&a * &b, a.to_string());
        let [x, y, z] = [&a, &b, &product].map(BigInt::from);
        time(&format!("add/{bits} bits"), || black_box(&a) + &b);
        time(&format!("add/{bits} bits, num-bigint"), || black_box(&x) + &y);
        time(&format!("mul/{bits} bits"), || black_box(&a) * &b);
        time(&format!("mul/{bits} bits, num-bigint"), || black_box(&x) * &y);
        time(&format!("div/{bits} bits"), || black_box(&product) / &b);
        time(&format!("div/{bits} bits, num-bigint"), || black_box(&z) / &y);
        time(&format!("gcd/{bits} bits"), || black_box(&a).gcd(&b));
        time(&format!("print/{bits} bits"), || a.to_string());
        time(&format!("read/{bits} bits"), || text.parse::<Integer>());
    }
}

fn prime_numbers(random: &mut Random) {
    let mut prime = |bits: u64| primes::next_prime(&(random.bits(bits - 1) + (Integer::ONE << (bits - 1))));
    time("primes/sieve to 10^8", || assert_eq!(primes::in_range(..100_000_000).count(), 5_761_455));
    let large = prime(1024);
    time("primes/test 1024 bits", || assert!(primes::is_prime(&large)));
    for (small, large) in [(32, 32), (64, 64), (90, 90), (56, 300)] {
        let n = prime(small) * prime(large);
        time(&format!("factor/primes of {small} and {large} bits"), || {
            assert_eq!(Integers.factor(&n).map(|found| found.factors().len()), Ok(2));
        });
    }
}

/// The minimal polynomial of the sum of the square roots of the first `count` primes.
fn swinnerton_dyer(ring: &Univariate<Integers>, count: usize) -> Poly {
    let x = ring.variable();
    primes::in_range(..).take(count).fold(x.clone(), |f, p| {
        // Horner's rule at x + sqrt(p) gives a + b sqrt(p), whose norm is the next polynomial.
        let p = ring.constant(p.into());
        let (a, b) = f.coefficients().iter().rev().fold((ring.zero(), ring.zero()), |(a, b), c| {
            (
                ring.sum([ring.mul(&a, &x), ring.mul(&b, &p), ring.constant(c.clone())]),
                ring.add(&ring.mul(&b, &x), &a),
            )
        });
        ring.sub(&ring.mul(&a, &a), &ring.mul(&p, &ring.mul(&b, &b)))
    })
}

fn polynomials(random: &mut Random) -> Result<()> {
    let ring = Univariate::new(Integers, "x")?;
    let mut draw =
        |degree: usize, bits| ring.from_coefficients((0..=degree).map(|_| random.bits(bits) + 1).collect());
    let factor = |name: String, f: Poly, count: usize| {
        time(&name, || assert_eq!(ring.factor(&f).map(|found| found.factors().len()), Ok(count)));
    };
    for (degree, bits) in [(10, 30), (1000, 30), (1000, 1000)] {
        let common = draw(degree, bits);
        let [a, b] = [0; 2].map(|_| ring.mul(&common, &draw(degree, bits)));
        time(&format!("poly/gcd of degree {degree}, {bits} bits"), || ring.gcd(&a, &b));
    }
    for (count, degree, bits) in [(2, 5, 20), (3, 14, 60), (5, 100, 64), (100, 1, 20)] {
        let product = ring.product((0..count).map(|_| draw(degree, bits)));
        factor(format!("poly/{count} factors of degree {degree}, {bits} bits"), product, count);
    }
    for count in 7..=9 {
        factor(format!("poly/Swinnerton-Dyer {count}"), swinnerton_dyer(&ring, count), 1);
    }
    Ok(())
}

fn main() -> Result<()> {
    Control::new().threads(1).run(|| {
        arithmetic(&mut Random::new(1));
        prime_numbers(&mut Random::new(2));
        polynomials(&mut Random::new(3))
    })?
}
