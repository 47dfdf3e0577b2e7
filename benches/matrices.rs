//! How dense operations modulo a prime scale: `cargo bench --bench matrices -- [PRIME [SIZE [THREADS]]]`.
//!
//! Each runs at a size and at twice that size. The last column is its peak memory, as a multiple of that of its
//! operands and its result. Cubic time gives a growth of 8.

use std::alloc::{GlobalAlloc, Layout, System};
use std::error::Error;
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use rings_core::{Control, Matrix, Random, Ring, Zp64};

const REPEATS: usize = 3;

struct CountingAllocator;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

// SAFETY: every call goes to the system's allocator unchanged.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller's promises are those that the system's allocator needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the system's allocator made the block.
        unsafe { System.dealloc(pointer, layout) }
    }
}

type Operation = fn(&Zp64, &Matrix<u64>) -> rings_core::Result<usize>;

/// A name, the number of matrices among the operands and the result, and the operation.
const OPERATIONS: [(&str, usize, Operation); 8] = [
    ("product", 3, |field, a| Ok(a.mul(field, a)?.row_count())),
    ("determinant", 1, |field, a| Ok(a.determinant(field)? as usize)),
    ("rank", 1, |field, a| a.rank(field)),
    ("inverse", 2, |field, a| Ok(a.inverse(field)?.row_count())),
    ("solve", 1, |field, a| Ok(a.solve(field, &vec![1; a.row_count()])?.particular().map_or(0, |x| x.len()))),
    ("null space", 1, |field, a| Ok(a.null_space(field)?.len())),
    ("charpoly", 1, |field, a| Ok(a.characteristic_polynomial(field)?.coefficients().len())),
    ("minpoly", 1, |field, a| Ok(a.minimal_polynomial(field)?.coefficients().len())),
];

fn main() -> Result<(), Box<dyn Error>> {
    let mut numbers = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let field = Zp64::new(numbers.next().map_or(Ok((1 << 31) - 1), |text| text.parse())?)?;
    let size: usize = numbers.next().map_or(Ok(1000), |text| text.parse())?;
    let control = Control::new().threads(numbers.next().map_or(Ok(1), |text| text.parse())?);

    let mut random = Random::new(1);
    let mut regular = |size| loop {
        let matrix = Matrix::from_fn(size, size, |_, _| field.random(&mut random));
        if matrix.rank(&field) == Ok(size) {
            return matrix;
        }
    };
    let matrices = [size, 2 * size].map(&mut regular);
    println!(
        "{field:<12} {size:>10} {:>10} {:>7} {:>7}",
        2 * size,
        "growth",
        "memory",
        field = field.to_string()
    );
    for (name, count, operation) in OPERATIONS {
        let (mut seconds, held) = ([f64::INFINITY; 2], HELD.load(Relaxed));
        PEAK.store(held, Relaxed);
        for (best, matrix) in seconds.iter_mut().zip(&matrices) {
            for _ in 0..REPEATS {
                let start = Instant::now();
                black_box(control.run(|| operation(&field, matrix))??);
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        let (bytes, operands) = (32 * size * size, count.max(2) - 1);
        let memory = (PEAK.load(Relaxed) - held + operands * bytes) as f64 / (count * bytes) as f64;
        let [small, large] = seconds;
        println!("{name:<12} {small:>8.4} s {large:>8.4} s {:>7.1} {memory:>7.1}", large / small);
    }
    Ok(())
}
