//! A stable sort that is compiled once. The standard one adds about 10 kB of code for each type and comparison,
//! which for lists outside hot loops buys nothing.

use std::cmp::Ordering;

pub(crate) trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn arrange_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if self.len() > 1 {
            let swaps = sorting_swaps(self.len(), &mut |i, j| compare(&self[i], &self[j]));
            for i in 0..swaps.len() {
                self.swap(i, swaps[i]);
            }
        }
    }
}

/// For each place in turn, the place to swap it with.
fn sorting_swaps(length: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&i, &j| compare(i, j));
    for place in 0..length {
        // An item that an earlier swap displaced went where that swap says.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut random = crate::Random::new(1);
        for length in [0, 1, 2, 7, 300] {
            let mut items: Vec<(u64, usize)> = (0..length).map(|index| (random.below(9), index)).collect();
            let mut expected = items.clone();
            expected.sort_unstable();
            items.arrange_by_key(|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
