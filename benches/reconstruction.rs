//! Counts the probes that `reconstruct` takes for a rational function over Z:
//! `cargo bench --bench reconstruction -- [VARIABLES FUNCTION]`, with names such as `x,y` and an expression or a file.

use std::error::Error;
use std::time::{Duration, Instant};

use rings_core::{Fractions, Integer, Integers, Multivariate, Ring, Zp64, text};

const DEFAULT: [&str; 2] = ["x1,x2,x3,x4,x5", "((1+x1+x2+x3+x4+x5)^17-1)/(x4-x2+(x1*x2*x3*x4*x5)^10)"];

/// Sorted `terms` at all points, leaving out the variables before `var`. `powers` is by variable, exponent and point.
fn evaluate(field: &Zp64, terms: &[(Vec<u32>, &Integer)], powers: &[Vec<Vec<u64>>], var: usize) -> Vec<u64> {
    let mut sums = vec![0; powers[var][0].len()];
    for run in terms.chunk_by(|a, b| a.0[var] == b.0[var]) {
        let power = &powers[var][run[0].0[var] as usize];
        if var + 1 == powers.len() {
            field.add_scaled(&mut sums, &field.from_integer(run[0].1), power);
            continue;
        }
        let mut inner = evaluate(field, run, powers, var + 1);
        field.mul_pointwise(&mut inner, power);
        field.add_scaled(&mut sums, &1, &inner);
    }
    sums
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let [names, function] = DEFAULT.map(|default| arguments.next().unwrap_or(default.into()));
    let ring = Fractions::new(Multivariate::new(Integers, names.split(','))?)?;
    let planted = text::parse(&ring, &std::fs::read_to_string(&function).unwrap_or(function))?;
    let mut parts = [planted.numerator(), planted.denominator()].map(|f| f.terms().collect::<Vec<_>>());
    parts.iter_mut().for_each(|terms| terms.sort());
    let degree = parts.iter().flatten().flat_map(|term| term.0.clone()).max().unwrap_or(0);
    println!("{} terms over {}", parts[0].len(), parts[1].len());

    let (mut calls, mut probing, start) = (Vec::new(), Duration::ZERO, Instant::now());
    let found = ring.reconstruct_in_batches(1, |field, points| {
        let start = Instant::now();
        calls.push((field.modulus(), points.len()));
        let powers_of = |var: usize| {
            let next = |power: &Vec<u64>| {
                Some(power.iter().zip(points).map(|(x, p)| field.mul(x, &p[var])).collect())
            };
            std::iter::successors(Some(vec![1; points.len()]), next).take(degree as usize + 1).collect()
        };
        let powers: Vec<_> = (0..points[0].len()).map(powers_of).collect();
        let [mut values, mut divisors] = parts.each_ref().map(|terms| evaluate(field, terms, &powers, 0));
        field.invert_all(&mut divisors).ok()?;
        field.mul_pointwise(&mut values, &divisors);
        probing += start.elapsed();
        Some(values.into_iter().map(|value| vec![value]).collect())
    })?;
    let outside = start.elapsed() - probing;
    assert!(found[0] == planted, "the function is not the planted one");
    let by_prime = calls.chunk_by(|a, b| a.0 == b.0).map(|run| run.iter().map(|call| call.1).sum());
    let probes: Vec<usize> = by_prime.collect();
    println!("{} probes, by prime {probes:?}", probes.iter().sum::<usize>());
    println!("{:.2} s in the probes, {:.2} s outside", probing.as_secs_f64(), outside.as_secs_f64());
    Ok(())
}
