//! Watches a computation from another thread: shows its progress, and ends it on Ctrl-C or at the deadline.
//!
//! The library stops by itself at its next checkpoint. One step that has none, such as a single product of
//! huge integers, is left to finish unseen, so that the reply never waits for it.

use std::io::{self, IsTerminal, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use rings_core::{Canceller, Control, Error, Progress, Result};

use crate::options::Options;
use crate::output::Format;

/// Set by Ctrl-C in the REPL.
pub static INTERRUPTED: AtomicBool = AtomicBool::new(false);

const TICK: Duration = Duration::from_millis(100);
/// How long a computation that must stop is waited for.
const GRACE: Duration = Duration::from_millis(300);
const PROGRESS_AFTER: Duration = Duration::from_secs(1);
const STACK_BYTES: usize = 16 << 20;
const ERASE_LINE: &str = "\r\x1b[K";

type Job = Box<dyn FnOnce() + Send>;

pub struct Supervisor {
    control: Control,
    timeout: Option<Duration>,
    shows_progress: bool,
    is_watching: bool,
    worker: Option<Sender<Job>>,
}

impl Supervisor {
    pub fn new(options: &Options) -> Self {
        let is_dumb = std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
        let shows_progress = io::stderr().is_terminal() && !is_dumb && options.format != Format::FormChannel;
        Self {
            control: Control::new().threads(options.threads).seed(options.seed),
            timeout: options.timeout,
            shows_progress,
            is_watching: shows_progress || options.timeout.is_some() || options.is_interactive,
            worker: None,
        }
    }

    /// The result of `work`, and how long it took.
    pub fn run<T: Send + 'static>(
        &mut self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<(T, Duration)> {
        let timed = move |control: Control| {
            let start = Instant::now();
            control.run(work).flatten().map(|result| (result, start.elapsed()))
        };
        if !self.is_watching {
            // Waking another thread would take longer than a small request does.
            return panic::catch_unwind(AssertUnwindSafe(|| timed(self.control.clone())))
                .unwrap_or_else(|_| Err(bug()));
        }
        let mut watch = Watch::default();
        let latest = Arc::clone(&watch.latest);
        let mut control = self.control.clone().canceller(&watch.canceller).on_progress(move |progress| {
            if let Ok(mut latest) = latest.try_lock() {
                *latest = Some(progress.clone());
            }
        });
        if let Some(timeout) = self.timeout {
            control = control.timeout(timeout);
        }
        let (start, (reply, replies)) = (Instant::now(), mpsc::channel());
        // No one listens to an abandoned job.
        let worker = self.submit(Box::new(move || drop(reply.send(timed(control)))))?;
        loop {
            match replies.recv_timeout(TICK) {
                Ok(result) => {
                    self.worker = Some(worker);
                    return result;
                }
                Err(RecvTimeoutError::Timeout) => watch.tick(self, start.elapsed())?,
                Err(RecvTimeoutError::Disconnected) => return Err(bug()),
            }
        }
    }

    /// Hands `job` to the idle worker, or to a new one.
    fn submit(&mut self, job: Job) -> Result<Sender<Job>> {
        let failure =
            |why: &dyn std::fmt::Display| Error::Unsupported(format!("cannot start a thread: {why}"));
        let worker = match self.worker.take() {
            Some(idle) => idle,
            None => {
                let (worker, jobs) = mpsc::channel::<Job>();
                let serve = move || jobs.into_iter().for_each(|job| job());
                thread::Builder::new().stack_size(STACK_BYTES).spawn(serve).map_err(|why| failure(&why))?;
                worker
            }
        };
        worker.send(job).map_err(|why| failure(&why))?;
        Ok(worker)
    }
}

fn bug() -> Error {
    Error::Unsupported("the computation ended on an internal error, which is a bug in rings".into())
}

/// The state of one watched computation. Dropping it erases the progress line.
#[derive(Default)]
struct Watch {
    canceller: Canceller,
    latest: Arc<Mutex<Option<Progress>>>,
    cancelled_at: Option<Duration>,
    has_drawn: bool,
}

impl Watch {
    /// An error gives the computation up.
    fn tick(&mut self, supervisor: &Supervisor, elapsed: Duration) -> Result<()> {
        let is_overdue =
            |since: Option<Duration>| since.is_some_and(|since| elapsed.saturating_sub(since) > GRACE);
        if INTERRUPTED.load(Relaxed) {
            self.canceller.cancel();
            self.cancelled_at.get_or_insert(elapsed);
        }
        if is_overdue(self.cancelled_at) {
            return Err(Error::Cancelled);
        }
        if is_overdue(supervisor.timeout) {
            return Err(Error::TimedOut);
        }
        if supervisor.shows_progress && elapsed >= PROGRESS_AFTER {
            let status = match self.latest.lock().ok().and_then(|latest| latest.clone()) {
                Some(Progress { stage, done, total: Some(total), .. }) => {
                    format!("{stage}: {done} of {total}")
                }
                Some(Progress { stage, done, .. }) => format!("{stage}: {done}"),
                None => "working".into(),
            };
            self.has_drawn = write!(io::stderr(), "{ERASE_LINE}[{} s] {status}", elapsed.as_secs()).is_ok();
        }
        Ok(())
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        if self.has_drawn {
            // A terminal that is gone needs no erasing.
            let _ = write!(io::stderr(), "{ERASE_LINE}");
        }
    }
}
