//! Times the factorization of many random products: `cargo bench --bench factor -- [CASE]...`.
//!
//! A case is `RING:VARIABLES[:BOUND[:DRAWS]]`, where the ring is `Z` or a prime below 2^64. Each draw multiplies
//! three polynomials of 20 terms with exponents below the bound. The run fails if a result is wrong, or if the
//! slowest draw takes more than 10 times the median.

use std::error::Error;
use std::time::Instant;

use rings_core::{Control, FactorizationDomain, Integers, Multivariate, Random, Ring, Zp64};

const TERMS: usize = 20;
const FACTORS: usize = 3;
const WORST_RATIO: f64 = 10.0;

/// The sorted times of the draws, in seconds.
fn times<R: FactorizationDomain>(
    base: R,
    vars: u64,
    bound: u64,
    draws: u64,
) -> Result<Vec<f64>, Box<dyn Error>> {
    let ring = Multivariate::new(base.clone(), (1..=vars).map(|k| format!("x{k}")))?;
    let mut times = Vec::new();
    for draw in 0..draws {
        let mut random = Random::new(draw);
        let mut term = || {
            let exponents: Vec<u32> = (0..vars).map(|_| random.below(bound) as u32).collect();
            let draws = std::iter::repeat_with(|| base.from_i64(random.below(1 << 17) as i64 - (1 << 16)));
            (exponents, { draws }.find(|c| !base.is_zero(c)).unwrap_or_else(|| base.one()))
        };
        let planted = (0..FACTORS).map(|_| ring.from_terms((0..TERMS).map(|_| term())));
        let f = ring.product(planted.collect::<Result<Vec<_>, _>>()?);
        let start = Instant::now();
        let found = Control::new().threads(1).seed(draw).run(|| ring.factor(&f))??;
        times.push(start.elapsed().as_secs_f64());
        let proper = found.factors().iter().filter(|(g, _)| g.term_count() > 1).count();
        if found.product(&ring) != f || proper < FACTORS {
            return Err(format!("draw {draw} over {ring} was factored wrongly").into());
        }
    }
    times.sort_by(f64::total_cmp);
    Ok(times)
}

/// Prints the times of a case, and returns the ratio of the slowest to the median.
fn run(case: &str) -> Result<f64, Box<dyn Error>> {
    let mut fields = case.split(':');
    let ring = fields.next().unwrap_or_default();
    let mut number = |default: u64| fields.next().map_or(Ok(default), str::parse);
    let (vars, bound, draws) = (number(3)?, number(15)?, number(100)?);
    if vars == 0 || bound == 0 || draws == 0 {
        return Err(format!("the numbers in {case} must be positive").into());
    }
    let times = match ring {
        "Z" => times(Integers, vars, bound, draws)?,
        prime => times(Zp64::new(prime.parse()?)?, vars, bound, draws)?,
    };
    let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
    let ratio = slowest / median;
    println!(
        "{case:16} median {:8.2} ms   slowest {:8.2} ms   ratio {ratio:4.1}",
        1e3 * median,
        1e3 * slowest
    );
    Ok(ratio)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut cases: Vec<String> = std::env::args().skip(1).filter(|arg| !arg.starts_with("--")).collect();
    if cases.is_empty() {
        let shapes = |ring| ["3", "5", "7", "7:30"].map(|shape| format!("{ring}:{shape}"));
        cases = ["Z", "2", "524287"].into_iter().flat_map(shapes).collect();
    }
    let ratios = cases.iter().map(|case| run(case)).collect::<Result<Vec<_>, _>>()?;
    if ratios.iter().any(|&ratio| ratio > WORST_RATIO) {
        return Err(format!("a draw took more than {WORST_RATIO} times the median").into());
    }
    Ok(())
}
