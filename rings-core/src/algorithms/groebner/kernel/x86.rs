//! The AVX2 and AVX-512 forms of the kernel for primes below 2^31.
//!
//! The sums of a few columns stay in registers while all the rows of a run pass over them.

#![allow(unsafe_code)]

use super::Multiple;
use super::narrow::{Column, Narrow, Words};
use crate::numbers::modular::Backend;

macro_rules! level {
    ($name:ident, $features:literal, $vector:ident; $vectors:literal, $tile:literal,
     $splat:ident, $splat_wide:ident, $add:ident, $multiply:ident, $shift:ident, $and:ident) => {
        mod $name {
            use std::arch::x86_64::*;

            use super::*;

            #[inline(always)]
            fn vectors(words: &Words) -> [$vector; $vectors] {
                // SAFETY: both types are 128 bytes of plain integers.
                unsafe { std::mem::transmute(*words) }
            }

            #[inline(always)]
            fn words(vectors: [$vector; $vectors]) -> Words {
                // SAFETY: both types are 128 bytes of plain integers.
                unsafe { std::mem::transmute(vectors) }
            }

            /// Handles the columns `W` at a time, and returns how many it has covered.
            #[inline]
            #[target_feature(enable = $features)]
            fn tiles<const W: usize>(
                kernel: &Narrow,
                sums: &mut [Words],
                columns: &[u32],
                offset: usize,
                multiples: &[Multiple<Narrow>],
            ) -> usize {
                let (radix, low_half) = ($splat(kernel.radix), $splat_wide(0xffff_ffff));
                let tiles = columns.as_chunks::<W>().0;
                for (index, tile) in tiles.iter().enumerate() {
                    let place = offset + index * W;
                    let mut totals = [[radix; $vectors]; W];
                    for j in 0..W {
                        totals[j] = vectors(&sums[tile[j] as usize]);
                    }
                    for batch in multiples.chunks(kernel.capacity) {
                        for multiple in batch {
                            let factors = vectors(&multiple.factors);
                            let entries = &multiple.row[place..place + W];
                            for j in 0..W {
                                let entry = $splat(entries[j]);
                                for v in 0..$vectors {
                                    totals[j][v] = $add(totals[j][v], $multiply(factors[v], entry));
                                }
                            }
                        }
                        if kernel.must_fold {
                            for total in totals.as_flattened_mut() {
                                *total = $add($multiply($shift::<32>(*total), radix), $and(*total, low_half));
                            }
                        }
                    }
                    for j in 0..W {
                        sums[tile[j] as usize] = words(totals[j]);
                    }
                }
                tiles.len() * W
            }

            #[target_feature(enable = $features)]
            pub(super) fn accumulate(
                kernel: &Narrow,
                sums: &mut [Words],
                columns: &[u32],
                offset: usize,
                multiples: &[Multiple<Narrow>],
            ) {
                let done = tiles::<$tile>(kernel, sums, columns, offset, multiples);
                tiles::<1>(kernel, sums, &columns[done..], offset + done, multiples);
            }

            #[target_feature(enable = $features)]
            pub(super) fn product(
                kernel: &Narrow,
                columns: &[Column],
                places: &[u32],
                vector: &[i32],
            ) -> Option<Words> {
                const HALF: usize = $vectors / 2;
                let (radix, low_half) = ($splat(kernel.radix), $splat_wide(0xffff_ffff));
                let mut totals = [$splat(0); $vectors];
                for (columns, places) in columns.chunks(kernel.capacity).zip(places.chunks(kernel.capacity)) {
                    for (column, &place) in columns.iter().zip(places) {
                        // SAFETY: both types are 64 bytes of plain integers.
                        let pairs: [$vector; HALF] = unsafe { std::mem::transmute(*column) };
                        let entry = $splat(vector[place as usize]);
                        for v in 0..HALF {
                            totals[v] = $add(totals[v], $multiply(pairs[v], entry));
                            totals[HALF + v] =
                                $add(totals[HALF + v], $multiply($shift::<32>(pairs[v]), entry));
                        }
                    }
                    for total in &mut totals {
                        *total = $add($multiply($shift::<32>(*total), radix), $and(*total, low_half));
                    }
                }
                kernel.take_portable(&mut words(totals))
            }

            #[target_feature(enable = $features)]
            pub(super) fn take(kernel: &Narrow, sums: &mut Words) -> Option<Words> {
                kernel.take_portable(sums)
            }

            #[target_feature(enable = $features)]
            pub(super) fn add_scaled(kernel: &Narrow, row: &mut [i32], factor: i32, other: &[i32]) {
                kernel.add_scaled_portable(row, factor, other);
            }
        }
    };
}

level!(avx2, "avx2", __m256i; 4, 2,
    _mm256_set1_epi32, _mm256_set1_epi64x, _mm256_add_epi64, _mm256_mul_epi32, _mm256_srli_epi64, _mm256_and_si256);
level!(avx512, "avx512f,avx512dq,avx512vl", __m512i; 2, 4,
    _mm512_set1_epi32, _mm512_set1_epi64, _mm512_add_epi64, _mm512_mul_epi32, _mm512_srli_epi64, _mm512_and_si512);

macro_rules! dispatch {
    ($function:ident($kernel:ident $(, $argument:ident: $type:ty)*) -> $output:ty) => {
        #[inline]
        pub(super) fn $function($kernel: &Narrow $(, $argument: $type)*) -> $output {
            match $kernel.backend() {
                // SAFETY: a kernel's backend is one that the processor has.
                Backend::Avx512 => unsafe { avx512::$function($kernel $(, $argument)*) },
                // SAFETY: as above.
                Backend::Avx2 => unsafe { avx2::$function($kernel $(, $argument)*) },
                Backend::Portable => unreachable!("the portable kernel is not a vector kernel"),
            }
        }
    };
}

dispatch!(take(kernel, sums: &mut Words) -> Option<Words>);
dispatch!(product(kernel, columns: &[Column], places: &[u32], vector: &[i32]) -> Option<Words>);
dispatch!(add_scaled(kernel, row: &mut [i32], factor: i32, other: &[i32]) -> ());
dispatch!(accumulate(kernel, sums: &mut [Words], columns: &[u32], offset: usize, multiples: &[Multiple<Narrow>]) -> ());
