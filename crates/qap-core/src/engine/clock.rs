//! The only clock. `clippy.toml` keeps the rest of the crate from reading the time by itself.

use std::time::Duration;

// The standard one panics in a browser. Elsewhere this is the standard one.
use web_time::Instant;

/// Measures the time since it was started.
#[derive(Clone, Copy)]
pub(crate) struct Clock(Instant);

impl Default for Clock {
    fn default() -> Self {
        Self::start()
    }
}

impl Clock {
    #[allow(clippy::disallowed_methods, reason = "this is the one place")]
    pub fn start() -> Self {
        Self(Instant::now())
    }

    pub fn elapsed(self) -> Duration {
        self.0.elapsed()
    }
}
