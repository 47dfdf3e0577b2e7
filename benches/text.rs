//! Reading and printing large polynomials: `cargo bench --bench text`.

use std::fmt::Write;
use std::time::Instant;

use rings_core::{DynRing, Random, Ring, text};

/// Random terms in no order, as another system may print them.
fn polynomial(megabytes: usize, has_denominators: bool) -> (String, usize) {
    let (mut text, mut terms, mut random) = (String::with_capacity(megabytes * 1_000_100), 0, Random::new(1));
    while text.len() < megabytes * 1_000_000 {
        let sign = if random.below(2) == 0 { '+' } else { '-' };
        write!(text, " {sign} {}", random.below(1 << 40)).unwrap();
        if has_denominators {
            write!(text, "/{}", 1 + random.below(1 << 20)).unwrap();
        }
        for name in ["x", "y", "z", "u", "v"] {
            write!(text, "*{name}^{}", 2 + random.below(98)).unwrap();
        }
        terms += 1;
    }
    (text, terms)
}

/// A field of the process's status in bytes, on Linux.
fn memory(field: &str) -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix(field))?.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? * 1024.0)
}

fn main() -> rings_core::Result<()> {
    for megabytes in [10, 100] {
        for notation in ["Z[x,y,z,u,v]", "Zp(2^61 - 1)[x,y,z,u,v]", "Q[x,y,z,u,v]", "Z[x,y,z][u,v]"] {
            let ring: DynRing = notation.parse()?;
            let (input, terms) = polynomial(megabytes, notation.starts_with('Q'));
            // Writing 5 there sets the peak back to the present size.
            let before = std::fs::write("/proc/self/clear_refs", "5").ok().and_then(|()| memory("VmRSS:"));

            let start = Instant::now();
            let f = text::parse(&ring, &input)?;
            let reading = input.len() as f64 / 1e6 / start.elapsed().as_secs_f64();
            let peak = memory("VmHWM:").zip(before).map_or(f64::NAN, |(peak, before)| peak - before);

            let start = Instant::now();
            let output = ring.display(&f).to_string();
            let printing = output.len() as f64 / 1e6 / start.elapsed().as_secs_f64();

            let start = Instant::now();
            let again = text::parse(&ring, &output)?;
            let rereading = output.len() as f64 / 1e6 / start.elapsed().as_secs_f64();
            assert_eq!(again, f);
            println!(
                "{megabytes:>3} MB in {notation:<23}  reads {reading:4.0}, prints {printing:4.0}, rereads {rereading:4.0} MB/s  peak {:3.0} bytes a term",
                peak / terms as f64
            );
        }
    }
    Ok(())
}
