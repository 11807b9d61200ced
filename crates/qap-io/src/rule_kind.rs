//! The kinds of rule. Settings, tables and Python all look them up here.

use qap_core::Rule;

use crate::words::key;

pub struct Kind {
    /// The name of its flag, and of its keyword in Python and experiment files.
    pub name: &'static str,
    /// What else a table may call it.
    synonyms: &'static [&'static str],
    /// What a message puts between the facility and the locations, the other facility or the distance.
    pub verb: &'static str,
    pub target: Target,
    /// Takes the facility, the location or the other facility, and the distance if there is one.
    pub rule: fn(usize, usize, f64) -> Rule,
}

/// What a rule names after its facility.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    /// Where the facility must, may or must not be.
    Location,
    /// Another facility. Such a rule needs capacities.
    Facility,
    /// Another facility, and a limit on their distance.
    FacilityAndDistance,
}

/// Every kind of rule.
pub static KINDS: [Kind; 7] = [
    Kind {
        name: "fix",
        synonyms: &["fixed", "pin", "pinned", "must", "require", "required"],
        verb: "must be at",
        target: Target::Location,
        rule: |facility, location, _| Rule::Allow(facility, vec![location]),
    },
    Kind {
        name: "forbid",
        synonyms: &["forbidden", "ban", "banned", "never", "not", "must not", "avoid", "exclude", "excluded"],
        verb: "must not be at",
        target: Target::Location,
        rule: |facility, location, _| Rule::Forbid(facility, location),
    },
    Kind {
        name: "allow",
        synonyms: &["allowed", "permit", "permitted", "may", "only"],
        verb: "is allowed only",
        target: Target::Location,
        rule: |facility, location, _| Rule::Allow(facility, vec![location]),
    },
    Kind {
        name: "together",
        synonyms: &[],
        verb: "must be together with",
        target: Target::Facility,
        rule: |first, second, _| Rule::Together(first, second),
    },
    Kind {
        name: "apart",
        synonyms: &["separate", "separated"],
        verb: "must be apart from",
        target: Target::Facility,
        rule: |first, second, _| Rule::Apart(first, second),
    },
    Kind {
        name: "min_distance",
        synonyms: &[
            "min distance",
            "minimum distance",
            "least distance",
            "mindistance",
            "min dist",
            "at least",
        ],
        verb: "must be at least",
        target: Target::FacilityAndDistance,
        rule: Rule::MinDistance,
    },
    Kind {
        name: "max_distance",
        synonyms: &[
            "max distance",
            "maximum distance",
            "greatest distance",
            "maxdistance",
            "max dist",
            "at most",
            "within",
        ],
        verb: "must be at most",
        target: Target::FacilityAndDistance,
        rule: Rule::MaxDistance,
    },
];

impl Kind {
    /// Whether it names a second facility, and no location.
    pub fn is_of_pair(&self) -> bool {
        self.target != Target::Location
    }

    pub fn of_setting(name: &str) -> Option<&'static Self> {
        KINDS.iter().find(|kind| kind.name == name)
    }

    pub fn of_cell(text: &str) -> Option<&'static Self> {
        let text = key(text).replace(['-', '_'], " ");
        KINDS.iter().find(|kind| kind.name == text || kind.synonyms.contains(&&*text))
    }
}
