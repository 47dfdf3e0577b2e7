//! Finds helper threads, and lends them a borrowed closure.
//!
//! The caller never waits for a helper that has not begun, and runs nothing else while it waits. So no stranger's job
//! runs under its [`Control`](super::Control), and a pool that is busy or has no threads, as after a fork, stalls nothing.
#![allow(unsafe_code)]

use std::any::Any;
use std::error::Error;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Condvar, Mutex, OnceLock, PoisonError};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

use super::lock;

/// The threads at a computation's disposal, its own included.
pub(super) struct Pool {
    threads: usize,
    /// `None` for the current `rayon` pool.
    own: Option<&'static ThreadPool>,
}

impl Pool {
    const ALONE: Self = Self { threads: 1, own: None };

    /// Inside a `rayon` pool, that one. Outside, the global pool if `limit` is 0, and else just enough threads of our own.
    pub(super) fn with_at_most(limit: usize) -> Self {
        static PROCESSORS: OnceLock<usize> = OnceLock::new();
        let limit = if limit == 0 { usize::MAX } else { limit };
        if limit == 1 {
            return Self::ALONE;
        }
        if rayon_core::current_thread_index().is_some() || limit == usize::MAX && global_pool_runs() {
            return Self { threads: limit.min(rayon_core::current_num_threads()), own: None };
        }
        let processors =
            PROCESSORS.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from));
        let helpers = limit.min(*processors) - 1;
        own_pool(helpers).map_or(Self::ALONE, |pool| Self { threads: helpers + 1, own: Some(pool) })
    }

    pub(super) fn threads(&self) -> usize {
        self.threads
    }

    /// Calls `work` here, and on those of `workers - 1` helpers that begin before it has returned here.
    pub(super) fn run(&self, workers: usize, work: &(dyn Fn() + Sync)) {
        // SAFETY: helpers reach `work` only through the gate. It is closed, and has emptied, before this function
        // returns or unwinds: everything in between runs under `catch_unwind`.
        let lent = unsafe { std::mem::transmute::<&(dyn Fn() + Sync), Work>(work) };
        let gate = Arc::new(Gate {
            state: Mutex::new(GateState { work: Some(lent), inside: 0, panic: None }),
            emptied: Condvar::new(),
        });
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            for _ in 1..workers.min(self.threads) {
                let gate = Arc::clone(&gate);
                match self.own {
                    Some(pool) => pool.spawn(move || gate.help()),
                    None => rayon_core::spawn(move || gate.help()),
                }
            }
            work();
        }));
        if let Some(panic) = gate.close().or(outcome.err()) {
            resume_unwind(panic);
        }
    }
}

type Work = &'static (dyn Fn() + Sync);
type Panic = Box<dyn Any + Send>;

struct Gate {
    state: Mutex<GateState>,
    emptied: Condvar,
}

struct GateState {
    /// `None` once the gate is closed.
    work: Option<Work>,
    inside: usize,
    panic: Option<Panic>,
}

impl Gate {
    fn help(&self) {
        let mut state = lock(&self.state);
        let Some(work) = state.work else { return };
        state.inside += 1;
        drop(state);
        let outcome = catch_unwind(AssertUnwindSafe(work));
        let mut state = lock(&self.state);
        state.panic = outcome.err().or(state.panic.take());
        state.inside -= 1;
        self.emptied.notify_one();
    }

    /// Waits for the helpers inside, and returns the panic of one of them.
    fn close(&self) -> Option<Panic> {
        let mut state = lock(&self.state);
        state.work = None;
        self.emptied
            .wait_while(state, |state| state.inside > 0)
            .unwrap_or_else(PoisonError::into_inner)
            .panic
            .take()
    }
}

/// Starts the global pool, and tells whether it has threads in this process. A forked child inherits none.
fn global_pool_runs() -> bool {
    static PROCESS: OnceLock<Option<u32>> = OnceLock::new();
    let process = PROCESS.get_or_init(|| {
        // An error without a cause says that the pool was started before.
        let has_failed = ThreadPoolBuilder::new().build_global().is_err_and(|error| error.source().is_some());
        (!has_failed).then(std::process::id)
    });
    *process == Some(std::process::id())
}

/// A pool of so many threads for this process, unless they cannot be started. It lives as long as the process.
fn own_pool(size: usize) -> Option<&'static ThreadPool> {
    type Key = (u32, usize);
    static POOLS: Mutex<Vec<(Key, Option<&'static ThreadPool>)>> = Mutex::new(Vec::new());
    let (key, mut pools) = ((std::process::id(), size), lock(&POOLS));
    if let Some((_, pool)) = pools.iter().find(|(known, _)| *known == key) {
        return *pool;
    }
    let built = (size > 0).then(|| ThreadPoolBuilder::new().num_threads(size).build().ok()).flatten();
    let pool = built.map(|pool| &*Box::leak(Box::new(pool)));
    pools.push((key, pool));
    pool
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
    use std::sync::mpsc;
    use std::time::Duration;

    use super::*;
    use crate::Control;
    use crate::foundations::control::{checkpoint, parallel_map};

    #[test]
    fn a_waiting_computation_runs_no_other_job() {
        let pool = ThreadPoolBuilder::new().num_threads(2).build().unwrap();
        let (sender, receiver) = mpsc::channel();
        let (begun, late) = (AtomicUsize::new(0), Control::new().timeout(Duration::ZERO));
        pool.install(|| {
            let caller = std::thread::current().id();
            let work = |_| {
                begun.fetch_add(1, SeqCst);
                while begun.load(SeqCst) < 2 {
                    std::thread::yield_now();
                }
                if std::thread::current().id() != caller {
                    let sender = sender.clone();
                    rayon_core::spawn(move || sender.send(catch_unwind(checkpoint).is_ok()).unwrap());
                    std::thread::sleep(Duration::from_millis(30));
                }
            };
            late.run(|| parallel_map(vec![0, 1], work)).unwrap();
        });
        assert!(receiver.recv().unwrap(), "the stranger met the deadline");
    }

    #[test]
    fn a_pool_whose_threads_never_come_stalls_nothing() {
        static IS_OVER: AtomicBool = AtomicBool::new(false);
        let stuck = Box::leak(Box::new(ThreadPoolBuilder::new().num_threads(1).build().unwrap()));
        stuck.spawn(|| {
            while !IS_OVER.load(SeqCst) {
                std::thread::sleep(Duration::from_millis(1));
            }
        });
        let calls = AtomicUsize::new(0);
        Pool { threads: 2, own: Some(stuck) }.run(2, &|| _ = calls.fetch_add(1, SeqCst));
        IS_OVER.store(true, SeqCst);
        assert_eq!(calls.into_inner(), 1);
    }

    #[test]
    fn a_limit_starts_no_more_threads_than_it_needs() {
        let pool = Pool::with_at_most(2);
        assert_eq!(pool.own.map_or(0, ThreadPool::current_num_threads), pool.threads() - 1);
    }
}
