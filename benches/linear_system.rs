//! Solves a sparse system over `Frac(Z[x,y,z])` with a planted solution:
//! `cargo bench --bench linear_system -- [SIZE [DEGREE]]`.
//!
//! A row has about 6 entries of degree at most 2. An unknown has 20 terms above and 20 below, of at most `DEGREE`.

use std::error::Error;
use std::time::Instant;

use rings_core::{Control, Fractions, Integers, Matrix, Multivariate, Random, Ring, Solution};

const ENTRIES_PER_ROW: usize = 6;

fn main() -> Result<(), Box<dyn Error>> {
    let mut numbers = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let size: usize = numbers.next().map_or(Ok(367), |text| text.parse())?;
    let degree: u32 = numbers.next().map_or(Ok(6), |text| text.parse())?;

    let field = Fractions::new(Multivariate::new(Integers, ["x", "y", "z"])?)?;
    let (ring, mut random) = (field.base(), Random::new(1));
    let mut matrix = Matrix::from_fn(size, size, |_, _| field.zero());
    for row in 0..size {
        for k in 0..ENTRIES_PER_ROW {
            let column = if k == 0 { row } else { random.below(size as u64) as usize };
            matrix[(row, column)] = field.constant(ring.random_polynomial(&mut random, 4, 2));
        }
    }
    let mut part = || ring.random_polynomial(&mut random, 20, degree);
    let planted = (0..size).map(|_| field.fraction(&part(), &part())).collect::<Result<Vec<_>, _>>()?;
    let right_side = matrix.mul_vector(&field, &planted)?;
    let terms: usize =
        right_side.iter().map(|f| f.numerator().term_count() + f.denominator().term_count()).sum();
    println!("{size} by {size}, with {terms} terms on the right");

    for threads in [1, 2] {
        let start = Instant::now();
        let solution = Control::new().threads(threads).run(|| matrix.solve(&field, &right_side))??;
        println!("{threads} thread(s): {:.2} s", start.elapsed().as_secs_f64());
        assert!(solution == Solution::Unique(planted.clone()), "the solution is not the planted one");
    }
    Ok(())
}
