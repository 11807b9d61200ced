//! QAPLIB's instances and their best-known costs, compiled in.
//!
//! ```
//! let entry = qap_instances::find("nug12").unwrap();
//! assert_eq!((entry.problem().facilities(), entry.best_known), (12, 578));
//! ```

use std::fmt;

use qap_core::{Problem, qaplib};

static ENTRIES: &[Entry] = include!(concat!(env!("OUT_DIR"), "/entries.rs"));

/// One instance of the catalogue.
#[derive(PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// QAPLIB's name, such as `tai25a`.
    pub name: &'static str,
    /// The number of facilities.
    pub size: usize,
    /// The lowest published cost.
    pub best_known: i64,
    /// Whether no lower cost exists.
    pub proven_optimal: bool,
    text: &'static str,
}

impl Entry {
    /// Parses the instance's matrices.
    pub fn problem(&self) -> Problem {
        qaplib::read_instance(self.text.as_bytes()).expect("the tests read every built-in instance").problem
    }

    /// Stops at the first entry that differs.
    fn holds(&self, problem: &Problem) -> bool {
        let stored = self.text.split_ascii_whitespace().skip(1).map(|word| word.parse().ok());
        let given = problem.flow().values().iter().chain(problem.distance().values());
        self.size == problem.facilities() && stored.eq(given.copied().map(Some)) && self.problem() == *problem
    }
}

// Leaves out the text, which runs to hundreds of kilobytes.
impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry")
            .field("name", &self.name)
            .field("size", &self.size)
            .field("best_known", &self.best_known)
            .field("proven_optimal", &self.proven_optimal)
            .finish_non_exhaustive()
    }
}

/// Every instance, by family, then size, then name.
pub fn all() -> &'static [Entry] {
    ENTRIES
}

/// The instance of this name, in any letter case.
pub fn find(name: &str) -> Option<&'static Entry> {
    ENTRIES.iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
}

/// The instance with exactly this flow and distance. A problem with a linear term matches none.
pub fn identify(problem: &Problem) -> Option<&'static Entry> {
    ENTRIES.iter().find(|entry| entry.holds(problem))
}
