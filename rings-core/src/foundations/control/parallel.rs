//! Shares work among threads. The calling thread works too.
//!
//! Work on a shared job runs with one thread, so sharing never nests.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use super::pool::Pool;
use super::{Control, current, random};
use crate::foundations::collecting::CollectVec;
use crate::foundations::error::OrRaise;

/// How many threads a large job may use. This can start them, so small jobs must not ask.
pub(crate) fn threads() -> usize {
    pool().threads()
}

fn pool() -> Pool {
    Pool::with_at_most(current(|control| control.threads).unwrap_or(0))
}

/// A lock is poisoned only while an error unwinds, and that ends the computation anyway.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Maps `work` over `items` on [`threads`] threads, keeping their order. For a millisecond of work or more.
pub(crate) fn parallel_map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Sync) -> Vec<U> {
    parallel_map_if(true, items, work)
}

/// [`parallel_map`] if the work `is_large`, and otherwise a plain map.
pub(crate) fn parallel_map_if<T: Send, U: Send>(
    is_large: bool,
    items: Vec<T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    // Compiled once for each pair of types, not for each closure.
    #[inline(never)]
    fn map<T: Send, U: Send>(is_large: bool, items: Vec<T>, work: &(dyn Fn(T) -> U + Sync)) -> Vec<U> {
        if !is_large || items.len() < 2 {
            return items.into_iter().map(work).collect_vec();
        }
        let (mut slots, mut results) = (Vec::new(), Vec::new());
        for item in items {
            slots.push(Mutex::new((Some(item), None)));
        }
        for_each_index(slots.len(), &|index| {
            let mut slot = lock(&slots[index]);
            slot.1 = slot.0.take().map(work);
        });
        for slot in &slots {
            results.push(lock(slot).1.take().expect("every index has been visited"));
        }
        results
    }
    map(is_large, items, &work)
}

/// Calls `work` on each run of `size` values, with the index of its first.
pub(crate) fn for_each_chunk<T: Send>(
    values: &mut [T],
    size: usize,
    work: &(dyn Fn(usize, &mut [T]) + Sync),
) {
    parallel_map(values.chunks_mut(size).enumerate().collect_vec(), |(k, chunk)| work(k * size, chunk));
}

fn for_each_index(count: usize, work: &(dyn Fn(usize) + Sync)) {
    let next = AtomicUsize::new(0);
    run_workers(threads().min(count), &|| {
        let index = next.fetch_add(1, Relaxed);
        (index < count).then(|| work(index)).is_some()
    });
}

/// Maps `work` over the jobs that `produce` makes, and gives the results to `consume` in order.
///
/// The first and the last stage run on one thread at a time, beside the work of the others.
pub(crate) fn pipeline<T, U: Send>(
    produce: &mut (dyn FnMut() -> Option<T> + Send),
    work: &(dyn Fn(T) -> U + Sync),
    consume: &mut (dyn FnMut(U) + Send),
) {
    let (source, sink) = (Mutex::new((produce, 0)), Mutex::new(consume));
    // The number of the first result not yet taken, and those from there on.
    let waiting = Mutex::new((0, VecDeque::new()));
    let take_next = || {
        let (first, results) = &mut *lock(&waiting);
        let result = results.pop_front_if(|result: &mut Option<U>| result.is_some())?;
        *first += 1;
        result
    };
    let drain = |consume: &mut (dyn FnMut(U) + Send)| std::iter::from_fn(take_next).for_each(consume);
    run_workers(threads(), &|| {
        let (job, number) = {
            let (produce, count) = &mut *lock(&source);
            let Some(job) = produce() else { return false };
            (job, std::mem::replace(count, *count + 1))
        };
        let result = work(job);
        {
            let (first, results) = &mut *lock(&waiting);
            results.resize_with(results.len().max(number - *first + 1), || None);
            results[number - *first] = Some(result);
        }
        if let Ok(mut consume) = sink.try_lock() {
            drain(*consume);
        }
        true
    });
    drain(*lock(&sink));
}

/// Calls `step` on each of `workers` threads until it returns false there, or raises anywhere.
fn run_workers(workers: usize, step: &(dyn Fn() -> bool + Sync)) {
    if workers == 1 {
        while step() {}
        return;
    }
    let shared = current(Control::clone).unwrap_or_default().threads(1);
    let failure = OnceLock::new();
    let work = |seed: u64| {
        if let Err(error) = shared.clone().seed(seed).run(|| while failure.get().is_none() && step() {}) {
            failure.get_or_init(|| error);
        }
    };
    let seeds = Mutex::new(random());
    pool().run(workers, &|| {
        let seed = lock(&seeds).word();
        work(seed);
    });
    failure.into_inner().map_or(Ok(()), Err).or_raise();
}

/// Runs `work` on one thread, and inside a pool of three.
#[cfg(test)]
pub(crate) fn on_any_threads(work: impl Fn() + Sync) {
    Control::new().threads(1).run(&work).unwrap();
    rayon_core::ThreadPoolBuilder::new().num_threads(3).build().unwrap().install(&work);
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::Error;
    use crate::foundations::control::checkpoint;

    #[test]
    fn parallel_map_keeps_order_and_carries_errors_across_threads() {
        let items: Vec<u64> = (0..100).collect();
        let squares: Vec<u64> = items.iter().map(|k| k * k).collect();
        for threads in [1, 2] {
            let control = Control::new().threads(threads);
            assert_eq!(control.run(|| parallel_map(items.clone(), |k| k * k)).as_ref(), Ok(&squares));
            let late = control.timeout(Duration::ZERO);
            assert_eq!(late.run(|| parallel_map(items.clone(), |_| checkpoint())), Err(Error::TimedOut));
        }
    }

    #[test]
    fn a_pipeline_keeps_order_in_a_pool_of_any_size() {
        for size in [1, 2, 7] {
            let pool = rayon_core::ThreadPoolBuilder::new().num_threads(size).build().unwrap();
            let (mut jobs, mut results) = (0..500u64, Vec::new());
            let work = |k: u64| {
                std::thread::sleep(Duration::from_micros(k % 7 * 20));
                k * k
            };
            pool.install(|| pipeline(&mut || jobs.next(), &work, &mut |square| results.push(square)));
            assert!(results.into_iter().eq((0..500).map(|k| k * k)));
        }
    }
}
