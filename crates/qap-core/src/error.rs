/// Why a problem, an assignment or a setting was refused.
///
/// Messages count facilities and locations from 1, as people do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The matrices are empty, ragged, too large or of sizes that do not fit together.
    #[error("{0}")]
    Shape(String),
    /// The numbers are too large for exact arithmetic.
    #[error("{0}")]
    Range(String),
    /// An assignment does not give each facility an allowed location of its own.
    #[error("{0}")]
    Assignment(String),
    /// A solver setting is unknown or out of range.
    #[error("{0}")]
    Setting(String),
    /// The constraints cannot all be met: they leave these facilities too few locations.
    #[error("{}", conflict(facilities, locations))]
    #[non_exhaustive]
    Conflict {
        /// The facilities, counted from 0.
        facilities: Vec<usize>,
        /// Every location that one of them may use, counted from 0.
        locations: Vec<usize>,
    },
    /// No assignment can meet every capacity and rule.
    #[error("{}", .0.describe(numeral, numeral))]
    Infeasible(Shortfall),
    /// No assignment that meets every capacity and rule was found, though one may exist.
    #[error("the search found no layout that meets every capacity and rule, though one may exist")]
    NotFound,
}

/// Why some facilities cannot all be placed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortfall {
    pub(crate) facilities: Vec<usize>,
    pub(crate) locations: Vec<usize>,
    /// `{who}` and `{where}` stand for those two lists, and a number in braces for one facility.
    pub(crate) cause: String,
}

impl Shortfall {
    /// What a complete search shows, which cannot say who is at fault.
    pub(crate) fn of_all(facilities: usize) -> Self {
        let cause = "every way to place the facilities breaks a capacity or a rule".to_owned();
        Self { facilities: (0..facilities).collect(), locations: Vec::new(), cause }
    }

    /// The facilities at fault, in order and counted from 0.
    pub fn facilities(&self) -> &[usize] {
        &self.facilities
    }

    /// The message, with a name for each facility and each location.
    pub fn describe(&self, facility: impl Fn(usize) -> String, location: impl Fn(usize) -> String) -> String {
        let list = |indices: &[usize], name: &dyn Fn(usize) -> String| {
            const SHOWN: usize = 12;
            let mut names = Vec::from_iter(indices.iter().take(SHOWN).map(|&index| name(index)));
            names.extend((indices.len() > SHOWN).then(|| format!("{} more", indices.len() - SHOWN)));
            let last = names.pop().unwrap_or_default();
            if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
        };
        let noun = |indices: &[usize], one, many| if indices.len() == 1 { one } else { many };
        let who = format!(
            "{} {}",
            noun(&self.facilities, "facility", "facilities"),
            list(&self.facilities, &facility)
        );
        let places = format!(
            "{} {}",
            noun(&self.locations, "location", "locations"),
            list(&self.locations, &location)
        );
        let filled = self.cause.split_inclusive('}').map(|part| {
            match part.strip_suffix('}').and_then(|part| part.rsplit_once('{')) {
                Some((before, "who")) => format!("{before}{who}"),
                Some((before, "where")) => format!("{before}{places}"),
                Some((before, index)) => {
                    index.parse().map_or(part.to_owned(), |index| before.to_owned() + &facility(index))
                }
                None => part.to_owned(),
            }
        });
        format!("no layout exists: {}", filled.collect::<String>())
    }
}

fn numeral(index: usize) -> String {
    (index + 1).to_string()
}

fn conflict(facilities: &[usize], locations: &[usize]) -> String {
    let numbers = |list: &[usize]| Vec::from_iter(list.iter().map(|index| index + 1));
    match (&numbers(facilities)[..], &numbers(locations)[..]) {
        ([who], []) => format!("the constraints conflict: they leave facility {who} no location"),
        (who, places) => {
            format!("the constraints conflict: they leave facilities {who:?} only locations {places:?}")
        }
    }
}
