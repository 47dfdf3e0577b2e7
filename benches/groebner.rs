//! Times Gröbner bases: `cargo bench --bench groebner -- [SYSTEM:FIELD[:lex][:THREADS]]...`.
//!
//! A system is `katsuraN`, `cyclicN`, `ecoN` or `noonN`, and a field is a prime below 2^64 or `Q`.

use std::error::Error;
use std::time::Instant;

use rings_core::{Control, Field, Ideal, MonomialOrder, Multivariate, Rationals, Ring, VariableList, Zp64};

const DEFAULT_CASES: [&str; 7] = [
    "katsura11:1000003",
    "cyclic8:1000003",
    "eco12:2147483647",
    "noon8:2147483647",
    "katsura9:Q",
    "cyclic7:Q",
    "katsura9:1000003:lex",
];

fn system<F: Field>(field: F, name: &str, order: MonomialOrder) -> Result<Ideal<F>, Box<dyn Error>> {
    let family = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let n = name[family.len()..].parse::<usize>()? + usize::from(family == "katsura");
    let ring =
        Multivariate::with_variables(field, VariableList::new((1..=n).map(|k| format!("x{k}")), order)?)?;
    let x = |k| ring.variable(k);
    let eco = |k: usize| {
        if k == n {
            return ring.sum((0..n - 1).map(x).chain([ring.one()]));
        }
        let sum = ring.sum((0..n - k - 1).map(|i| ring.mul(&x(i), &x(i + k))).chain([x(k - 1)]));
        ring.sub(&ring.mul(&sum, &x(n - 1)), &ring.from_i64(k as i64))
    };
    let noon = |k: usize| {
        let squares = ring.sum((0..n).filter(|&i| i != k).map(|i| ring.pow(&x(i), 2)));
        let factor = ring.sub(&ring.mul(&ring.from_i64(10), &squares), &ring.from_i64(11));
        ring.add(&ring.mul(&x(k), &factor), &ring.from_i64(10))
    };
    Ok(match family {
        "katsura" => Ideal::katsura(ring)?,
        "cyclic" => Ideal::cyclic(ring)?,
        "eco" => Ideal::new(ring.clone(), (1..=n).map(eco))?,
        "noon" => Ideal::new(ring.clone(), (0..n).map(noon))?,
        _ => return Err(format!("there is no system called {name}").into()),
    })
}

fn time<F: Field>(case: &str, ideal: Ideal<F>, threads: usize) -> Result<(), Box<dyn Error>> {
    let start = Instant::now();
    let size = Control::new().threads(threads).run(|| ideal.basis().map(<[_]>::len))??;
    println!("{case:32}{:9.3} s{size:8} elements", start.elapsed().as_secs_f64());
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut cases: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if cases.is_empty() {
        cases = DEFAULT_CASES.map(String::from).into();
    }
    for case in &cases {
        let [name, field, options @ ..] = &case.split(':').collect::<Vec<_>>()[..] else {
            return Err(format!("expected SYSTEM:FIELD, not {case}").into());
        };
        let (order, threads) = match options {
            ["lex", rest @ ..] => (MonomialOrder::Lex, rest),
            rest => (MonomialOrder::Grevlex, rest),
        };
        let threads = threads.first().map_or(Ok(1), |count| count.parse())?;
        match *field {
            "Q" => time(case, system(Rationals, name, order)?, threads)?,
            prime => time(case, system(Zp64::new(prime.parse()?)?, name, order)?, threads)?,
        }
    }
    Ok(())
}
