//! Ctrl-C, and the SIGTERM with which a scheduler ends a job.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use qap_text::console::Status;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// `timeout` and some launchers deliver one signal twice, which must not cost the result.
const REPEATS_IGNORED_FOR: Duration = Duration::from_secs(1);
const POLL: Duration = Duration::from_millis(50);

#[derive(Default)]
pub struct Interrupt {
    /// The first signal sets this. Another, a second or more later, ends the process at once.
    pub flag: Arc<AtomicBool>,
    signal: Arc<AtomicUsize>,
}

impl Interrupt {
    pub fn catch() -> Result<Self> {
        let (interrupt, next_signal_exits) = (Self::default(), Arc::new(AtomicBool::new(false)));
        for (signal, status) in [(SIGINT, Status::Interrupted), (SIGTERM, Status::Terminated)] {
            flag::register_conditional_shutdown(signal, status as i32, next_signal_exits.clone())
                .and(flag::register_usize(signal, interrupt.signal.clone(), signal as usize))
                .and(flag::register(signal, interrupt.flag.clone()))
                .context("cannot catch signals")?;
        }
        let is_set = interrupt.flag.clone();
        // Without this thread, only the quick exit is lost.
        let _ = thread::Builder::new().spawn(move || {
            while !is_set.load(SeqCst) {
                thread::sleep(POLL);
            }
            thread::sleep(REPEATS_IGNORED_FOR - POLL);
            next_signal_exits.store(true, SeqCst);
        });
        Ok(interrupt)
    }

    /// The exit status that a signal asks for, if one came.
    pub fn status(&self) -> Option<Status> {
        match self.signal.load(SeqCst) as i32 {
            SIGINT => Some(Status::Interrupted),
            SIGTERM => Some(Status::Terminated),
            _ => None,
        }
    }
}
