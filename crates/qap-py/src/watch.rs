//! Works on another thread, while the calling one runs Python's signal handlers and callbacks.

use std::{
    panic,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc::{self, Receiver, RecvTimeoutError},
    },
    thread,
    time::Duration,
};

use pyo3::prelude::*;

/// The longest that Ctrl-C goes unnoticed. The end of the solve is noticed at once.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// `work` gets a flag that asks it to stop, and a way to send news to `report`, which returns whether to go on.
pub fn watch<News: Send, T: Send>(
    py: Python,
    work: impl FnOnce(&AtomicBool, &(dyn Fn(News) + Sync)) -> T + Send,
    report: Option<impl Fn(News) -> PyResult<bool>>,
) -> PyResult<T> {
    // Only the latest news is kept, so that a slow callback builds up no backlog. The channel says that there is some.
    let (cancel, latest, (sender, receiver)) =
        (&AtomicBool::new(false), &Mutex::new(None), mpsc::sync_channel(1));
    let replace = |news| std::mem::replace(&mut *latest.lock().unwrap_or_else(PoisonError::into_inner), news);
    let send = move |news| {
        replace(Some(news));
        _ = sender.try_send(());
    };
    // Dropping the sender, even in a panic, tells the caller that the work is over.
    let solve = move || work(cancel, &send);
    thread::scope(|scope| {
        let worker = thread::Builder::new().spawn_scoped(scope, solve)?;
        let attended = attend(py, receiver, || {
            replace(None).zip(report.as_ref()).map_or(Ok(true), |(news, report)| report(news))
        });
        cancel.store(true, Relaxed);
        let outcome = py.detach(|| worker.join()).unwrap_or_else(|cause| panic::resume_unwind(cause));
        attended.and(Ok(outcome))
    })
}

/// Returns when the solve is over, or should be.
fn attend(py: Python, mut receiver: Receiver<()>, report: impl Fn() -> PyResult<bool>) -> PyResult<()> {
    loop {
        // Only a unique borrow of a receiver is `Send`.
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(SIGNAL_INTERVAL)) {
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
            Ok(()) if !report()? => return Ok(()),
            _ => py.check_signals()?,
        }
    }
}
