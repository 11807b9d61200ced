//! What a program adds to a problem that it has already read or built.

use anyhow::{Context, Result};
use qap_core::Block;

use super::{Labelled, Moves, impassable};
use crate::constraint;
use crate::message::{Error, named};
use crate::roles::constraints;
use crate::rule_kind::Kind;

/// The rules, start and direction that one call from Python states. Facilities and locations are indices here.
pub struct Changes {
    /// The name of each rule's setting, its facility, its location or other facility, and its distance if it has one.
    /// They add to the problem's own.
    pub rules: Vec<(String, usize, usize, f64)>,
    /// Today's layout, which replaces any that the problem has.
    pub start: Option<Vec<usize>>,
    /// The same, if it has blocks.
    pub start_blocks: Option<Vec<Block>>,
    /// The problem must have no cost or cap for them yet.
    pub moves: Moves,
    /// Whether to seek the greatest cost, whatever the problem sought before.
    pub maximize: bool,
}

impl Changes {
    /// Whether the problem is as they ask already.
    pub fn are_met_by(&self, labelled: &Labelled) -> bool {
        self.rules.is_empty()
            && self.moves == Moves::default()
            && self.start_blocks == labelled.start_blocks
            && (&self.start, self.maximize) == (&labelled.start, labelled.problem.maximizes())
    }

    /// The problem with these changes.
    pub fn apply(self, labelled: Labelled) -> Result<Labelled, Error> {
        self.try_to_apply(labelled).map_err(|cause| Error::new(&cause, Vec::new()))
    }

    fn try_to_apply(self, mut labelled: Labelled) -> Result<Labelled> {
        let moves = self.moves.cost.unwrap_or(0.0) * labelled.facilities.len() as f64;
        if let Some(length) = impassable::adapted(&labelled.problem, self.maximize, moves) {
            labelled.problem = labelled.problem.with_impassable(length)?;
        }
        labelled.problem = labelled.problem.maximize(self.maximize);
        (labelled.start, labelled.start_blocks, labelled.request.start) =
            (self.start, self.start_blocks, None);
        let stated = self.rules.iter().map(|(name, facility, target, distance)| {
            let kind = Kind::of_setting(name).with_context(|| format!("there is no rule {name}"))?;
            constraints::constraint(kind, [*facility, *target], *distance, named(name))
                .with_context(|| named(name))
        });
        labelled.with_constraints(
            constraint::grouped(stated.collect::<Result<Vec<_>>>()?.into_iter()),
            self.moves,
        )
    }
}
