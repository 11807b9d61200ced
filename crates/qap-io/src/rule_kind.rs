//! The kinds of rule. Settings, tables and Python all look them up here.

use qap_core::Rule;

use crate::words::key;

pub struct Kind {
    /// The name of its flag, and of its keyword in Python and experiment files.
    pub name: &'static str,
    /// What else a table may call it.
    synonyms: &'static [&'static str],
    /// What a message puts between the facility and the locations, or the other facility.
    pub verb: &'static str,
    /// Whether it names a second facility, and no location.
    pub is_of_pair: bool,
    /// Takes the facility, and the location or the other facility.
    pub rule: fn(usize, usize) -> Rule,
}

/// Every kind of rule.
pub static KINDS: [Kind; 5] = [
    Kind {
        name: "fix",
        synonyms: &["fixed", "pin", "pinned", "must", "require", "required"],
        verb: "must be at",
        is_of_pair: false,
        rule: |facility, location| Rule::Allow(facility, vec![location]),
    },
    Kind {
        name: "forbid",
        synonyms: &["forbidden", "ban", "banned", "never", "not", "must not", "avoid", "exclude", "excluded"],
        verb: "must not be at",
        is_of_pair: false,
        rule: Rule::Forbid,
    },
    Kind {
        name: "allow",
        synonyms: &["allowed", "permit", "permitted", "may", "only"],
        verb: "is allowed only",
        is_of_pair: false,
        rule: |facility, location| Rule::Allow(facility, vec![location]),
    },
    Kind {
        name: "together",
        synonyms: &[],
        verb: "must be together with",
        is_of_pair: true,
        rule: Rule::Together,
    },
    Kind {
        name: "apart",
        synonyms: &["separate", "separated"],
        verb: "must be apart from",
        is_of_pair: true,
        rule: Rule::Apart,
    },
];

impl Kind {
    pub fn of_setting(name: &str) -> Option<&'static Self> {
        KINDS.iter().find(|kind| kind.name == name)
    }

    pub fn of_cell(text: &str) -> Option<&'static Self> {
        let text = key(text);
        KINDS.iter().find(|kind| kind.name == text || kind.synonyms.contains(&&*text))
    }
}
