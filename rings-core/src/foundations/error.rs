//! The error type, and the way out of infallible arithmetic.
//!
//! `Ring::mul` returns no `Result`, yet a product can pass a limit or a deadline. Such code calls [`raise`],
//! which unwinds to the nearest [`catch`], or panics with the error's message if there is none.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

/// Why a computation gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// The quotient does not lie in the ring.
    #[error("the division is not exact")]
    InexactDivision,
    /// The element is not a unit.
    #[error("the element is not invertible")]
    NotInvertible,
    /// A total degree would reach 2^32.
    #[error("exponent overflow: the total degree must stay below the limit of 2^32")]
    ExponentOverflow,
    /// The result would pass a documented limit.
    #[error("too large: {0}")]
    TooLarge(String),
    /// The parameters describe no ring, as a composite modulus does for a prime field.
    #[error("{0}")]
    InvalidRing(String),
    /// The operation is not defined for this argument, as factoring is not for zero.
    #[error("{0}")]
    InvalidArgument(String),
    /// The ring lacks the operation.
    #[error("{0}")]
    Unsupported(String),
    /// The operands belong to different rings.
    #[error("the operands belong to different rings: {0} and {1}")]
    RingMismatch(String, String),
    /// A text cannot be read, or a computation that it spells fails.
    #[error("{0}")]
    Parse(Box<crate::ParseError>),
    /// The deadline of the [`Control`](crate::Control) passed.
    #[error("timed out")]
    TimedOut,
    /// The computation was stopped through a [`Canceller`](crate::Canceller).
    #[error("cancelled")]
    Cancelled,
}

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

thread_local! {
    static CATCHING: Cell<bool> = const { Cell::new(false) };
}

/// Abandons the computation with `error`.
#[cold]
#[track_caller]
pub(crate) fn raise(error: Error) -> ! {
    if CATCHING.get() && cfg!(panic = "unwind") {
        panic::resume_unwind(Box::new(error));
    }
    panic!("{error}");
}

/// Runs `work` and returns what it raises. Other panics pass through.
pub(crate) fn catch<T>(work: impl FnOnce() -> T) -> Result<T> {
    // Inlined, `work` would be optimised again in each layer of the closure, and in each entry of its table.
    #[inline(never)]
    fn run<T>(work: &mut Option<impl FnOnce() -> T>, result: &mut Option<T>) {
        if let Some(work) = work.take() {
            *result = Some(work());
        }
    }
    let (mut work, mut result) = (Some(work), None);
    catch_once(&mut || run(&mut work, &mut result))?;
    Ok(result.expect("work that did not unwind has a result"))
}

fn catch_once(work: &mut dyn FnMut()) -> Result<()> {
    let outer = CATCHING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    CATCHING.set(outer);
    outcome.map_err(|payload| match payload.downcast::<Error>() {
        Ok(error) => *error,
        Err(other) => panic::resume_unwind(other),
    })
}

/// Runs `work` as if no [`catch`] enclosed it, so that what it raises is a panic with a message.
pub(crate) fn uncaught<T>(work: impl FnOnce() -> T) -> T {
    struct Resume(bool);
    impl Drop for Resume {
        fn drop(&mut self) {
            CATCHING.set(self.0);
        }
    }
    let _outer = Resume(CATCHING.replace(false));
    work()
}

/// Unwraps a result inside a function that cannot return one.
pub(crate) trait OrRaise<T> {
    fn or_raise(self) -> T;
}

impl<T> OrRaise<T> for Result<T> {
    #[inline]
    #[track_caller]
    fn or_raise(self) -> T {
        match self {
            Ok(value) => value,
            Err(error) => raise(error),
        }
    }
}
