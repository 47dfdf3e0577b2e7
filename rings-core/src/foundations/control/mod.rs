//! Threads, seed, deadline, cancellation and progress for long computations.
//!
//! The control in force is thread-local, so that it reaches operators and nested rings alike.

mod parallel;
mod pool;

use std::cell::{Cell, RefCell};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

#[cfg(test)]
pub(crate) use parallel::on_any_threads;
pub(crate) use parallel::{for_each_chunk, lock, parallel_map, parallel_map_if, pipeline, threads};

use crate::foundations::error::{catch, raise, uncaught};
use crate::{Error, Random, Result};

/// Settings for the computations inside [`Control::run`].
///
/// ```
/// use rings_core::{Control, Error, Integers, Ring};
/// use std::time::Duration;
///
/// let control = Control::new().threads(1).timeout(Duration::from_secs(60));
/// assert_eq!(control.run(|| Integers.pow(&2.into(), 10)), Ok(1024.into()));
/// assert!(matches!(control.run(|| Integers.pow(&2.into(), 1 << 60)), Err(Error::TooLarge(_))));
/// ```
#[derive(Clone, Default)]
pub struct Control {
    threads: usize,
    seed: u64,
    deadline: Option<Instant>,
    canceller: Option<Canceller>,
    on_progress: Option<Arc<ProgressHook>>,
}

type ProgressHook = dyn Fn(&Progress) + Send + Sync;

/// Stops computations from another thread or a signal handler. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Canceller(Arc<AtomicBool>);

/// How far a long computation has come.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, in words for people. The wording may change between releases.
    pub stage: &'static str,
    /// The steps finished.
    pub done: u64,
    /// The steps in all, where known.
    pub total: Option<u64>,
}

impl Canceller {
    /// A flag that is not yet set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes the computations that watch this flag end with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Clears the flag, for the next computation.
    pub fn reset(&self) {
        self.0.store(false, Relaxed);
    }
}

impl Control {
    /// All threads of the current `rayon` pool, seed 0, no deadline.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses at most this many threads; 0 means all those of the current `rayon` pool.
    ///
    /// Outside a pool, a limit starts only the threads that it needs. If none can be started, the caller works alone.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Seeds the randomised algorithms. Results do not depend on it; running times may.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Ends computations with [`Error::TimedOut`] at this instant.
    pub fn deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Sets the deadline to this long from now.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(timeout), ..self }
    }

    /// Watches `canceller`.
    pub fn canceller(self, canceller: &Canceller) -> Self {
        Self { canceller: Some(canceller.clone()), ..self }
    }

    /// Calls `hook` as long computations advance, possibly from several threads.
    pub fn on_progress(self, hook: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { on_progress: Some(Arc::new(hook)), ..self }
    }

    /// Runs `work` under these settings, which replace those of any enclosing `run`.
    ///
    /// A deadline, a cancellation or a passed limit unwinds out of `work` and is returned as the error.
    /// Under `panic = "abort"` it aborts the process instead.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T> {
        let _outer = Restore(CURRENT.replace(Some(self.clone())), DRAWS.replace(0));
        catch(work)
    }

    /// Hands the settings in force to your own parallel code, whose tasks each [`run`](Self::run) under them.
    ///
    /// Meanwhile they do not apply to this thread. A `rayon` thread that waits takes on unrelated jobs, and those would
    /// otherwise inherit the deadline.
    ///
    /// ```
    /// use rings_core::{Control, Error, Integers, FactorizationDomain, Integer};
    /// use std::time::Duration;
    ///
    /// let hard = (Integer::ONE << 1061) - 1;
    /// let outcome = Control::new().timeout(Duration::from_millis(10)).run(|| {
    ///     Control::share(|control| {
    ///         let task = || control.run(|| Integers.factor(&hard))?;
    ///         std::thread::scope(|scope| scope.spawn(task).join().unwrap())
    ///     })
    /// })?;
    /// assert_eq!(outcome, Err(Error::TimedOut));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn share<T>(work: impl FnOnce(&Control) -> T) -> T {
        let outer = Restore(CURRENT.take(), DRAWS.get());
        uncaught(|| work(&outer.0.clone().unwrap_or_default()))
    }

    fn interruption(&self) -> Option<Error> {
        if self.canceller.as_ref().is_some_and(|canceller| canceller.0.load(Relaxed)) {
            return Some(Error::Cancelled);
        }
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline).then_some(Error::TimedOut)
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("threads", &self.threads)
            .field("seed", &self.seed)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}

thread_local! {
    static CURRENT: RefCell<Option<Control>> = const { RefCell::new(None) };
    /// Generators handed out so far, so that no two repeat each other's choices.
    static DRAWS: Cell<u64> = const { Cell::new(0) };
}

struct Restore(Option<Control>, u64);

impl Drop for Restore {
    fn drop(&mut self) {
        CURRENT.set(self.0.take());
        DRAWS.set(self.1);
    }
}

fn current<T>(read: impl FnOnce(&Control) -> T) -> Option<T> {
    CURRENT.with_borrow(|control| control.as_ref().map(read))
}

/// Unwinds if the computation is cancelled or late. Costs up to 30 ns: call it every 10 µs to 100 ms.
pub(crate) fn checkpoint() {
    if let Some(error) = current(Control::interruption).flatten() {
        raise(error);
    }
}

/// Reports progress, and is a [`checkpoint`].
pub(crate) fn report(stage: &'static str, done: u64, total: Option<u64>) {
    if let Some(hook) = current(|control| control.on_progress.clone()).flatten() {
        hook(&Progress { stage, done, total });
    }
    checkpoint();
}

/// A fresh generator derived from the seed.
pub(crate) fn random() -> Random {
    let draw = DRAWS.replace(DRAWS.get() + 1);
    let seed = current(|control| control.seed).unwrap_or(0);
    Random::new(Random::new(seed).word() ^ Random::new(!draw).word())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deadline_and_cancellation_end_the_work_and_leave_no_trace() {
        assert_eq!(Control::new().timeout(Duration::ZERO).run(checkpoint), Err(Error::TimedOut));
        let canceller = Canceller::new();
        let control = Control::new().canceller(&canceller);
        canceller.cancel();
        assert_eq!(control.run(checkpoint), Err(Error::Cancelled));
        canceller.reset();
        assert_eq!(control.run(checkpoint), Ok(()));
        checkpoint();
    }

    #[test]
    fn shared_settings_reach_the_tasks_and_leave_the_thread() {
        let outcome = Control::new().timeout(Duration::ZERO).run(|| {
            let shared = Control::share(|control| {
                checkpoint();
                std::thread::scope(|scope| scope.spawn(|| control.run(checkpoint)).join().unwrap())
            });
            (shared, catch(checkpoint))
        });
        assert_eq!(outcome, Ok((Err(Error::TimedOut), Err(Error::TimedOut))));
    }

    #[test]
    fn generators_differ_from_each_other_and_repeat_with_the_seed() {
        let draw = |seed| Control::new().seed(seed).run(|| [random().word(), random().word()]).unwrap();
        assert_eq!(draw(1), draw(1));
        assert_ne!(draw(1), draw(2));
        assert_ne!(draw(1)[0], draw(1)[1]);
    }
}
