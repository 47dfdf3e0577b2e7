//! Times gcds of planted products: `cargo bench --bench gcd -- [CASE[:FIELD[:THREADS]]]...`.
//!
//! A case is a name from `CASES`, and a field is a prime below 2^64 or `Z`. `million` is the largest case of
//! Poslavsky's paper on Rings (arXiv:1712.02329). Peak memory is the whole process's, so run a case alone to see its own.

use std::error::Error;
use std::time::Instant;

use rings_core::{Control, GcdDomain, Integers, Multivariate, Random, Ring, Zp64};

#[derive(Clone, Copy)]
enum Exponents {
    /// Each below the bound.
    Uniform(u64),
    /// Drawn one after another from what is left of a total degree, and shuffled.
    Sharp(u64),
}

/// The name, the variables, and the draws of terms and their exponents for each of the three factors.
const CASES: [(&str, usize, usize, Exponents); 6] = [
    ("sparse", 8, 40, Exponents::Uniform(30)),
    ("multilinear", 20, 200, Exponents::Uniform(2)),
    ("dense2", 2, 40_000, Exponents::Uniform(100)),
    ("dense3", 3, 16_000, Exponents::Uniform(16)),
    ("large", 4, 500, Exponents::Sharp(50)),
    ("million", 4, 5000, Exponents::Sharp(50)),
];

fn draw_exponents(kind: Exponents, vars: usize, random: &mut Random) -> Vec<u32> {
    let mut exponents = Vec::new();
    for var in 0..vars {
        let bound = match kind {
            Exponents::Uniform(bound) => bound,
            Exponents::Sharp(total) => total + 1 - u64::from(exponents.iter().sum::<u32>()),
        };
        exponents.insert(random.below(var as u64 + 1) as usize, random.below(bound) as u32);
    }
    exponents
}

fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kib: u64 = status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok()?;
    Some(format!("{:6} MiB at the peak", kib / 1024))
}

fn time<R: GcdDomain>(label: &str, base: R, name: &str, threads: usize) -> Result<(), Box<dyn Error>> {
    let &(_, vars, terms, kind) =
        CASES.iter().find(|case| case.0 == name).ok_or_else(|| format!("there is no case called {name}"))?;
    let (ring, random) = (Multivariate::new(base, (1..=vars).map(|k| format!("x{k}")))?, &mut Random::new(1));
    let mut factor = || {
        let term = |_| (draw_exponents(kind, vars, random), ring.base().from_i64(random.word() as i64 >> 31));
        ring.from_terms((0..terms).map(term))
    };
    let common = factor()?;
    let (a, b) = (ring.mul(&factor()?, &common), ring.mul(&factor()?, &common));
    let start = Instant::now();
    let gcd = Control::new().threads(threads).run(|| ring.gcd(&a, &b))??;
    let seconds = start.elapsed().as_secs_f64();
    ring.div(&gcd, &common).map_err(|_| "the planted factor was lost")?;
    let (sizes, memory) = ([&a, &b, &gcd].map(|f| f.term_count()), peak_memory().unwrap_or_default());
    println!("{label:24}{seconds:9.4} s{:9}{:9}{:7} terms{memory}", sizes[0], sizes[1], sizes[2]);
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut labels: Vec<String> = std::env::args().skip(1).filter(|arg| !arg.starts_with("--")).collect();
    if labels.is_empty() {
        labels = CASES
            .iter()
            .flat_map(|case| ["2", "524287", "Z"].map(|field| format!("{}:{field}", case.0)))
            .collect();
    }
    for label in &labels {
        let mut parts = label.split(':');
        let (name, field) = (parts.next().unwrap_or_default(), parts.next().unwrap_or("Z"));
        let threads = parts.next().map_or(Ok(1), str::parse)?;
        match field {
            "Z" => time(label, Integers, name, threads)?,
            prime => time(label, Zp64::new(prime.parse()?)?, name, threads)?,
        }
    }
    Ok(())
}
