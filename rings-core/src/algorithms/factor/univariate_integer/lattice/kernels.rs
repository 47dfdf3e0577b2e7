//! The two vector operations of lattice reduction. Every backend rounds alike.
#![allow(unsafe_code)]

use crate::numbers::modular::Backend;

/// The lengths of all vectors are multiples of this.
pub(super) const LANES: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Kernels {
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    has_avx2: bool,
}

impl Kernels {
    /// A `backend` that the processor lacks is lowered to what it has.
    pub(super) fn new(backend: Backend) -> Self {
        Self { has_avx2: backend.min(crate::numbers::modular::backend()) >= Backend::Avx2 }
    }

    #[inline]
    pub(super) fn dot(self, a: &[f64], b: &[f64]) -> f64 {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            #[target_feature(enable = "avx2")]
            fn wide(a: &[f64], b: &[f64]) -> f64 {
                dot(a, b)
            }
            // SAFETY: `new` found AVX2.
            return unsafe { wide(a, b) };
        }
        dot(a, b)
    }

    /// `a -= factor * b`.
    #[inline]
    pub(super) fn sub_scaled(self, a: &mut [f64], factor: f64, b: &[f64]) {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            #[target_feature(enable = "avx2")]
            fn wide(a: &mut [f64], factor: f64, b: &[f64]) {
                sub_scaled(a, factor, b);
            }
            // SAFETY: `new` found AVX2.
            return unsafe { wide(a, factor, b) };
        }
        sub_scaled(a, factor, b);
    }
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for (x, y) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
        sums = std::array::from_fn(|k| sums[k] + x[k] * y[k]);
    }
    let halves: [f64; 4] = std::array::from_fn(|k| sums[k] + sums[k + 4]);
    (halves[0] + halves[2]) + (halves[1] + halves[3])
}

#[inline(always)]
fn sub_scaled(a: &mut [f64], factor: f64, b: &[f64]) {
    let len = a.len() / LANES * LANES;
    a[..len].iter_mut().zip(&b[..len]).for_each(|(x, y)| *x -= factor * y);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_backend_gives_the_exact_small_results() {
        for kernels in crate::numbers::modular::available_backends().map(Kernels::new) {
            let (mut a, b): (Vec<f64>, Vec<f64>) = (0..24).map(|k| (f64::from(k), f64::from(k + 1))).unzip();
            assert_eq!(kernels.dot(&a, &b), 4600.0);
            kernels.sub_scaled(&mut a, 1.0, &b);
            assert_eq!(a, [-1.0; 24]);
        }
    }
}
