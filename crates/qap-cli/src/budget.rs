//! How long to search.

use std::fmt;
use std::time::Duration;

use crate::cli::SearchArguments;
use crate::text;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Budget {
    pub time_limit: Option<Duration>,
    pub iterations: Option<u64>,
    /// How long to go on without an improvement.
    pub patience: Option<Duration>,
}

impl Budget {
    /// The user's limits, or else ones that suit the size.
    pub fn new(arguments: &SearchArguments, locations: usize) -> Self {
        let &SearchArguments { time_limit, iterations, .. } = arguments;
        if time_limit.is_some() || iterations.is_some() {
            return Self { time_limit, iterations, patience: None };
        }
        let usual = Self::for_size(locations);
        // Whoever names a target wants it reached.
        Self { patience: usual.patience.filter(|_| arguments.target.is_none()), ..usual }
    }

    fn for_size(locations: usize) -> Self {
        let n = locations as f64;
        let limit = (n / 10.0).clamp(10.0, 60.0);
        let patience = (n / 50.0).powi(2).clamp(0.3, limit / 4.0);
        let [time_limit, patience] = [limit, patience].map(|seconds| Some(Duration::from_secs_f64(seconds)));
        Self { time_limit, iterations: None, patience }
    }
}

impl fmt::Display for Budget {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let time = self.time_limit.map(|limit| format!("{} s", limit.as_secs_f64()));
        let iterations = self.iterations.map(|iterations| text::count(iterations, "iteration"));
        formatter.write_str(&time.into_iter().chain(iterations).collect::<Vec<_>>().join(" or "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_grows_with_the_size() {
        for (n, limit, patience) in [(8, 10.0, 0.3), (50, 10.0, 1.0), (300, 30.0, 7.5), (5000, 60.0, 15.0)] {
            let budget = Budget::for_size(n);
            assert_eq!(budget.time_limit, Some(Duration::from_secs_f64(limit)));
            assert_eq!(budget.patience, Some(Duration::from_secs_f64(patience)));
        }
    }
}
