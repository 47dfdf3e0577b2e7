//! Times products, divisions and gcds in one variable as the degree grows tenfold:
//! `cargo bench --bench univariate -- [DEGREE]...`.
//!
//! Each degree is compared with ten times itself, modulo primes of 31 and 60 bits on one thread. The run fails
//! if a result is wrong, or if a time grows more than 16-fold.

use std::error::Error;
use std::time::Instant;

use rings_core::{Control, DensePoly, EuclideanDomain, GcdDomain, Random, Ring, Univariate, Zp64};

const PRIMES: [u64; 2] = [(1 << 31) - 1, (1 << 60) - 93];
const OPERATIONS: [&str; 3] = ["product", "division", "gcd"];
const WORST_RATIO: f64 = 16.0;
const ROUNDS: usize = 10;

type Poly = DensePoly<u64>;

/// Operands of one degree, with planted answers.
struct Problem {
    ring: Univariate<Zp64>,
    factors: [Poly; 2],
    remainder: Poly,
    dividend: Poly,
    gcd: Poly,
    multiples: [Poly; 2],
}

/// The mean seconds of some runs, and the last result.
fn time<T>(runs: u32, work: impl Fn() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = (1..runs).fold(work(), |_, _| work());
    (start.elapsed().as_secs_f64() / f64::from(runs), result)
}

impl Problem {
    fn new(field: Zp64, degree: usize) -> Result<Self, Box<dyn Error>> {
        let (ring, mut random) = (Univariate::new(field, "x")?, Random::new(1));
        let [a, b, remainder] = [degree, degree, degree - 1].map(|degree| {
            ring.from_coefficients((0..degree).map(|_| field.random(&mut random)).chain([1]).collect())
        });
        let (dividend, gcd) = (ring.add(&ring.mul(&a, &b), &remainder), ring.from_roots(&[1, 2, 3]));
        let multiples = [&a, &b].map(|f| ring.mul(f, &gcd));
        Ok(Self { ring, factors: [a, b], remainder, dividend, gcd, multiples })
    }

    /// The seconds of each operation.
    fn times(&self, runs: u32) -> Result<[f64; 3], Box<dyn Error>> {
        let Self { ring, factors: [a, b], multiples: [f, g], .. } = self;
        let (product_time, _) = time(runs, || ring.mul(a, b));
        let (division_time, division) = time(runs, || ring.div_rem(&self.dividend, b));
        let (gcd_time, gcd) = time(runs, || ring.gcd(f, g));
        if division? != (a.clone(), self.remainder.clone()) || gcd? != self.gcd {
            return Err(format!("a wrong result in {ring}").into());
        }
        Ok([product_time, division_time, gcd_time])
    }
}

/// The least times at `degree` and at ten times that. The two take turns, and the small one runs ten times in a
/// row, so that other work on the machine touches both alike.
fn least_times(field: Zp64, degree: usize) -> Result<[[f64; 3]; 2], Box<dyn Error>> {
    let problems = [(Problem::new(field, degree)?, 10), (Problem::new(field, 10 * degree)?, 1)];
    let mut least = [[f64::INFINITY; 3]; 2];
    for _ in 0..ROUNDS {
        for ((problem, runs), least) in problems.iter().zip(&mut least) {
            least.iter_mut().zip(problem.times(*runs)?).for_each(|(least, time)| *least = least.min(time));
        }
    }
    Ok(least)
}

fn compare(degrees: &[usize]) -> Result<(), Box<dyn Error>> {
    let mut worst: f64 = 0.0;
    for field in PRIMES.map(Zp64::new) {
        let field = field?;
        for &degree in degrees {
            let [small, large] = least_times(field, degree)?;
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
