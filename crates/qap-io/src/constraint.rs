//! A rule with the place where it was stated, and the messages that name such rules.

use std::collections::HashMap;

use qap_core::{Error, Rule};

use crate::labels::Labels;
use crate::rule_kind::Kind;
use crate::words::{lines, list};

/// At most this many constraints are listed under a reason why no layout exists.
const LISTED: usize = 30;

#[derive(Clone)]
pub struct Constraint {
    pub kind: &'static Kind,
    pub rule: Rule,
    /// Where it was stated.
    source: String,
}

impl Constraint {
    /// `target` is a location, or the other facility. Only some kinds use the `distance`.
    pub fn new(kind: &'static Kind, [facility, target]: [usize; 2], distance: f64, source: String) -> Self {
        Self { kind, rule: (kind.rule)(facility, target, distance), source }
    }

    pub fn describe(&self, [facilities, locations]: [&Labels; 2]) -> String {
        let [facility, other] = self.rule.facilities().map(|index| facilities.mention(index));
        let places = || list(self.rule.locations().iter().map(|&index| locations.mention(index)));
        let target = match self.rule.distance() {
            Some(limit) => format!("{} from {other}", qap_text::brief(limit)),
            None if self.kind.is_of_pair() => other,
            None => places(),
        };
        format!("{facility} {} {target} ({})", self.kind.verb, self.source)
    }
}

/// Joins the locations that `allow` gives each facility into one constraint.
pub fn grouped(constraints: impl Iterator<Item = Constraint>) -> Vec<Constraint> {
    let (mut joined, mut allowing) = (Vec::<Constraint>::new(), HashMap::new());
    for constraint in constraints {
        let first = (constraint.kind.name == "allow")
            .then(|| *allowing.entry(constraint.rule.facilities()).or_insert(joined.len()));
        match first.and_then(|index| joined.get_mut(index)) {
            Some(Constraint { rule: Rule::Allow(_, locations), .. }) => {
                locations.extend(constraint.rule.locations())
            }
            _ => joined.push(constraint),
        }
    }
    joined
}

/// If the error says that no layout exists, its reason in the user's words, and the constraints at fault.
pub fn explain(error: &Error, constraints: &[Constraint], labels: [&Labels; 2]) -> Option<String> {
    let (reason, facilities, remaining) = match error {
        Error::Infeasible(shortfall) => {
            let reason = shortfall.describe(|index| labels[0].quoted(index), |index| labels[1].quoted(index));
            (reason, shortfall.facilities(), &[][..])
        }
        Error::Conflict { facilities, locations, .. } => {
            let names =
                |indices: &[usize], labels: &Labels| list(indices.iter().map(|&index| labels.mention(index)));
            let left = match locations[..] {
                [] => "no location".to_owned(),
                _ => format!("only {}", names(locations, labels[1])),
            };
            let reason =
                format!("these constraints conflict, as they leave {} {left}:", names(facilities, labels[0]));
            (reason, &facilities[..], &locations[..])
        }
        _ => return None,
    };
    // A rule that forbids one of the remaining locations is no part of the cause, as all of those together are too few.
    let is_at_fault = |constraint: &&Constraint| {
        constraint.rule.facilities().iter().all(|facility| facilities.binary_search(facility).is_ok())
            && !matches!(&constraint.rule, Rule::Forbid(_, location) if remaining.binary_search(location).is_ok())
    };
    let at_fault = constraints.iter().filter(is_at_fault);
    Some(reason + &lines(at_fault.map(|constraint| constraint.describe(labels)), LISTED))
}
