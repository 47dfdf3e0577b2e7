//! A bound on the work of one check. It counts steps, not time, so a notation fares alike on every machine.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};

/// A step is an operation on small numbers, about 0.2 µs in an unoptimised build.
const STEPS: u64 = 25_000_000;

thread_local! {
    static LEFT: Cell<Option<u64>> = const { Cell::new(None) };
}

struct GivenUp;

/// What is wrong, if anything.
type Finding = Option<String>;

/// The result of `work`, unless it gives up or takes too many steps.
pub fn within_budget<T>(work: impl FnOnce() -> T) -> Option<T> {
    let outer = LEFT.replace(Some(STEPS));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    LEFT.set(outer);
    match outcome {
        Err(payload) if !payload.is::<GivenUp>() => panic::resume_unwind(payload),
        _ => outcome.ok(),
    }
}

/// [`within_budget`] for a search that gives what is wrong with `notation`, which the compiler expands many times.
pub fn search_once(notation: &str, search: impl FnOnce() -> Finding) -> Option<Finding> {
    static KNOWN: Mutex<Vec<(String, Option<Finding>)>> = Mutex::new(Vec::new());
    let known = || KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, found)) = known().iter().find(|entry| entry.0 == notation) {
        return found.clone();
    }
    let found = within_budget(search);
    known().push((notation.into(), found.clone()));
    found
}

/// Counts steps that are about to be taken. Outside [`within_budget`] they are free.
pub fn spend(steps: u64) {
    match LEFT.get() {
        Some(left) if left < steps => give_up(),
        Some(left) => LEFT.set(Some(left - steps)),
        None => {}
    }
}

/// Leaves the enclosing [`within_budget`].
pub fn give_up() -> ! {
    panic::resume_unwind(Box::new(GivenUp))
}
