//! Times products, divisions and gcds in one variable as the degree grows tenfold:
//! `cargo bench --bench univariate -- [DEGREE]...`.
//!
//! Each degree is compared with ten times itself, modulo primes of 31 and 60 bits on one thread. The run fails
//! if a result is wrong, or if a time grows more than 16-fold.

use std::error::Error;
use std::time::Instant;

use rings_core::{Control, EuclideanDomain, GcdDomain, Random, Ring, Univariate, Zp64};

const PRIMES: [u64; 2] = [(1 << 31) - 1, (1 << 60) - 93];
const OPERATIONS: [&str; 3] = ["product", "division", "gcd"];
const WORST_RATIO: f64 = 16.0;
const ROUNDS: usize = 5;

/// The least time of some runs, in seconds, and the last result.
fn time<T>(work: impl Fn() -> T) -> (f64, T) {
    let run = || {
        let start = Instant::now();
        let result = work();
        (start.elapsed().as_secs_f64(), result)
    };
    (1..ROUNDS).fold(run(), |(least, _), _| {
        let (seconds, result) = run();
        (least.min(seconds), result)
    })
}

fn times(field: Zp64, degree: usize) -> Result<[f64; 3], Box<dyn Error>> {
    let (ring, mut random) = (Univariate::new(field, "x")?, Random::new(1));
    let [a, b, rest] = [degree, degree, degree - 1].map(|degree| {
        ring.from_coefficients((0..degree).map(|_| field.random(&mut random)).chain([1]).collect())
    });
    let (product_time, product) = time(|| ring.mul(&a, &b));
    let dividend = ring.add(&product, &rest);
    let (division_time, division) = time(|| ring.div_rem(&dividend, &b));
    let common = ring.from_roots(&[1, 2, 3]);
    let [f, g] = [&a, &b].map(|f| ring.mul(f, &common));
    let (gcd_time, gcd) = time(|| ring.gcd(&f, &g));
    if division? != (a, rest) || gcd? != common {
        return Err(format!("a wrong result at degree {degree} over {field}").into());
    }
    Ok([product_time, division_time, gcd_time])
}

fn compare(degrees: &[usize]) -> Result<(), Box<dyn Error>> {
    let mut worst: f64 = 0.0;
    for field in PRIMES.map(Zp64::new) {
        let field = field?;
        for &degree in degrees {
            let (small, large) = (times(field, degree)?, times(field, 10 * degree)?);
            for (k, operation) in OPERATIONS.iter().enumerate() {
                let (ratio, small, large) = (large[k] / small[k], 1e3 * small[k], 1e3 * large[k]);
                println!(
                    "{field} {operation:8} {degree:7}: {small:8.2} ms, tenfold {large:8.2} ms, ratio {ratio:.1}"
                );
                worst = worst.max(ratio);
            }
        }
    }
    if worst > WORST_RATIO { Err(format!("a time grew {worst:.1}-fold").into()) } else { Ok(()) }
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let degree = |text: String| {
        text.parse().ok().filter(|&n| n > 0).ok_or(format!("`{text}` is not a positive degree"))
    };
    let degrees = arguments.map(degree).collect::<Result<Vec<usize>, _>>()?;
    Control::new()
        .threads(1)
        .run(|| compare(if degrees.is_empty() { &[10_000, 30_000] } else { &degrees }))?
}
