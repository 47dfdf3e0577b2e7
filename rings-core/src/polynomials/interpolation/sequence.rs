//! Evaluation of a sparse polynomial along a geometric sequence: one product per term and point.

use std::any::Any;
use std::collections::VecDeque;
use std::ops::Range;

use super::kernels::PowerSumKernel;
use crate::foundations::collecting::CollectVec;
use crate::foundations::control::{checkpoint, parallel_map, threads};
use crate::polynomials::multivariate::Layout;
use crate::{Ring, Zp64};

/// The number of products from which a batch is shared among threads.
const PARALLEL_PRODUCTS: usize = 1 << 22;

/// Monomials sorted into numbered buckets, such as the powers of a variable that is not evaluated.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Support {
    pub(crate) layout: Layout,
    pub(crate) monomials: Vec<u64>,
    /// The index of each bucket's first monomial, and then the number of monomials.
    pub(crate) starts: Vec<usize>,
}

impl Support {
    /// No buckets yet.
    pub(crate) fn new(layout: Layout) -> Self {
        Self { layout, monomials: Vec::new(), starts: vec![0] }
    }

    /// Sorts `monomials` by their `keys`, which are below `buckets`. Each key becomes its monomial's new index.
    pub(crate) fn sorted(layout: Layout, monomials: &[u64], keys: &mut [u32], buckets: usize) -> Self {
        let mut starts = vec![0; buckets + 2];
        keys.iter().for_each(|&key| starts[key as usize + 2] += 1);
        (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
        let (mut sorted, words) = (vec![0; monomials.len()], layout.words());
        for (key, monomial) in keys.iter_mut().zip(monomials.chunks_exact(words)) {
            let next = &mut starts[*key as usize + 1];
            match monomial {
                [word] => sorted[*next] = *word,
                _ => sorted[*next * words..][..words].copy_from_slice(monomial),
            }
            *key = *next as u32;
            *next += 1;
        }
        starts.pop();
        Self { layout, monomials: sorted, starts }
    }

    /// Makes a bucket of the monomials added since the last one.
    pub(crate) fn close_bucket(&mut self) {
        self.starts.push(self.monomials.len() / self.layout.words());
    }

    pub(crate) fn bucket_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn bucket(&self, bucket: usize) -> Range<usize> {
        self.starts[bucket]..self.starts[bucket + 1]
    }

    pub(crate) fn largest_bucket(&self) -> usize {
        self.starts.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0)
    }

    pub(crate) fn monomial(&self, index: usize) -> &[u64] {
        &self.monomials[index * self.layout.words()..][..self.layout.words()]
    }
}

/// The sums `sum coefficient * node^j` over each bucket of terms, for `j = 1, 2, ...`.
pub(crate) struct GeometricSequence<'a, F: Ring> {
    field: &'a F,
    starts: &'a [usize],
    nodes: &'a [F::Elem],
    /// Each coefficient times the last power of its node.
    terms: Vec<F::Elem>,
    kernel: Option<PowerSumKernel>,
    ahead: VecDeque<Vec<F::Elem>>,
    computed: usize,
}

impl<'a, F: Ring> GeometricSequence<'a, F> {
    /// Bucket `k` holds the terms `starts[k]..starts[k + 1]`.
    pub(crate) fn new(
        field: &'a F,
        starts: &'a [usize],
        coefficients: Vec<F::Elem>,
        nodes: &'a [F::Elem],
    ) -> Self {
        debug_assert!(coefficients.len() == nodes.len() && starts.last() == Some(&nodes.len()));
        let words = (field as &dyn Any).downcast_ref::<Zp64>();
        let kernel = words.and_then(|field| PowerSumKernel::new(field.arithmetic()));
        Self { field, starts, nodes, terms: coefficients, kernel, ahead: VecDeque::new(), computed: 0 }
    }

    /// The sum over each bucket for the next `j`.
    pub(crate) fn next_image(&mut self) -> Vec<F::Elem> {
        if self.ahead.is_empty() {
            // The kernel multiplies faster than memory delivers, so it makes several images in each pass.
            let least = if self.kernel.is_some() { 4 + 4 * usize::from(self.computed > 0) } else { 1 };
            self.compute_ahead((self.computed / 4).clamp(least, PowerSumKernel::MOST_SUMS));
        }
        self.ahead.pop_front().expect("at least one image was computed")
    }

    fn compute_ahead(&mut self, count: usize) {
        let (field, kernel, starts, nodes) = (self.field, self.kernel, self.starts, self.nodes);
        let buckets = starts.len() - 1;
        let mut sums = vec![field.zero(); buckets * count];
        let products = nodes.len() * count * if kernel.is_some() { 1 } else { 16 };
        let shares = if products < PARALLEL_PRODUCTS { 1 } else { threads() };
        let (mut jobs, mut terms, mut rest, mut first) = (Vec::new(), &mut self.terms[..], &mut sums[..], 0);
        for share in 1..=shares {
            let end =
                starts[..buckets].partition_point(|&start| start <= nodes.len() / shares * share + shares);
            let terms = terms.split_off_mut(..starts[end] - starts[first]).unwrap_or_default();
            jobs.push((
                &starts[first..=end],
                terms,
                rest.split_off_mut(..(end - first) * count).unwrap_or_default(),
            ));
            first = end;
        }
        parallel_map(jobs, |(starts, mut terms, sums)| {
            for (ends, sums) in starts.windows(2).zip(sums.chunks_exact_mut(count)) {
                for nodes in nodes[ends[0]..ends[1]].chunks(PowerSumKernel::MOST_TERMS / 4) {
                    let terms = terms.split_off_mut(..nodes.len()).unwrap_or_default();
                    add_power_sums(field, kernel.as_ref(), terms, nodes, sums);
                }
            }
        });
        self.ahead.extend((0..count).map(|j| sums.iter().skip(j).step_by(count).cloned().collect_vec()));
        self.computed += count;
        checkpoint();
    }
}

/// For each of the `sums` in turn, multiplies the `terms` by their `nodes` and adds them to it.
pub(super) fn add_power_sums<F: Ring>(
    field: &F,
    kernel: Option<&PowerSumKernel>,
    terms: &mut [F::Elem],
    nodes: &[F::Elem],
    sums: &mut [F::Elem],
) {
    if let Some(kernel) = kernel
        && kernel.try_add_power_sums(terms, nodes, sums)
    {
        return;
    }
    for sum in sums {
        field.mul_pointwise(terms, nodes);
        terms.iter().for_each(|term| field.add_assign(sum, term));
    }
    if terms.len() >= 256 {
        checkpoint();
    }
}
