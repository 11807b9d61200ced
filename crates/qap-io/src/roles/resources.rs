//! What the headings of the tables of sizes and capacities say: which resource a column is of, and whether it holds minimums.

use crate::words::{key, mentions};

pub const CAPACITY: &str = "capacity capacities seats places limit";
pub const SIZE: &str = "size sizes weight load demand headcount";

/// The resource of which each facility takes 1.
const COUNT: &str = "count";
const LEAST: [&str; 2] = ["minimum", "min"];
const MOST: [&str; 2] = ["maximum", "max"];

/// A heading, taken apart.
#[derive(Clone, Debug, PartialEq)]
pub struct Heading {
    /// Its words in lower case, without any that say minimum or maximum.
    pub subject: String,
    pub is_minimum: bool,
    /// Whether "minimum" or "maximum" comes last. "min" may then be a unit of time, as in "walk (min)".
    pub is_doubtful: bool,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let key = key(text);
        let mut words =
            Vec::from_iter(key.split([' ', '_', '-', '.', '(', ')']).filter(|word| !word.is_empty()));
        let is_bound =
            |&place: &usize| words.get(place).is_some_and(|word| LEAST.contains(word) || MOST.contains(word));
        let place = [0, words.len().saturating_sub(1)].into_iter().find(is_bound);
        let is_minimum = place.is_some_and(|place| LEAST.contains(&words.remove(place)));
        Self { subject: words.join(" "), is_minimum, is_doubtful: place > Some(0) }
    }

    /// Which of these resources it is of.
    pub fn resource(&self, names: &[String]) -> Option<usize> {
        names.iter().position(|name| Self::new(name).subject == self.subject && !self.subject.is_empty())
    }

    /// Whether it heads the minimums of the main resource. `others` may head that resource's capacities, so that
    /// "minimum desks" belongs to "desks".
    pub fn is_main_minimum(&self, others: &[Self]) -> bool {
        let is_of_other = others.iter().any(|other| !other.is_minimum && other.subject == self.subject);
        self.is_minimum
            && (self.subject.is_empty()
                || mentions(&self.subject, CAPACITY)
                || mentions(&self.subject, SIZE)
                || is_of_other)
    }
}

/// A facility takes 1 of the main resource and of the count, and nothing of any other, unless a table says so.
pub fn default_size(resource: Option<&str>) -> f64 {
    f64::from(resource.is_none_or(|name| key(name) == COUNT))
}

/// Whether a heading says that its column holds plain sizes or capacities.
pub fn heads_amounts(heading: &str) -> bool {
    [CAPACITY, SIZE, &MOST.join(" ")].iter().any(|words| mentions(heading, words))
}

/// For each heading of a table of capacities or sizes: the index of its resource among `names`, if it is of one, and
/// whether it holds minimums.
pub fn columns(headings: &[String], names: &[String]) -> Vec<(Option<usize>, bool)> {
    let headings = Vec::from_iter(headings.iter().map(|text| Heading::new(text)));
    let free =
        Vec::from_iter(headings.iter().filter(|it| it.resource(names).is_none() && !it.is_minimum).cloned());
    // With several other columns, "minimum hosts" is more likely of a resource that was not named.
    let others = if free.len() == 1 { &free[..] } else { &[] };
    let column = |heading: &Heading| match heading.resource(names) {
        Some(index) => (Some(index), heading.is_minimum),
        None => (None, heading.is_main_minimum(others)),
    };
    headings.iter().map(column).collect()
}

/// The headings that the tables of capacities and of sizes both have, apart from those of named resources.
#[derive(Default)]
pub struct SharedHeadings {
    /// Those to read as resources, which is all of them if either table has no clear column of main amounts.
    pub resources: Vec<String>,
    /// Those that go unread and need a warning, each with its column among the capacities.
    pub unread: Vec<(usize, String)>,
}

impl SharedHeadings {
    /// Takes each table's headings with their columns, and its column of main amounts.
    pub fn new(
        [capacities, sizes]: [Vec<(usize, &str)>; 2],
        mains: [Option<usize>; 2],
        named: &[String],
    ) -> Self {
        let mut shared = Self::default();
        for (size, text) in sizes.into_iter().filter(|(_, text)| Heading::new(text).resource(named).is_none())
        {
            let name = [text.to_owned()];
            let alike = capacities.iter().filter(|(_, text)| Heading::new(text).resource(&name).is_some());
            let Some(&(capacity, _)) = alike.min_by_key(|(_, text)| Heading::new(text).is_minimum) else {
                continue;
            };
            if mains.contains(&None) {
                shared.resources.extend(name);
            } else if mains != [Some(capacity), Some(size)] {
                shared.unread.push((capacity, text.to_owned()));
            }
        }
        shared
    }
}
