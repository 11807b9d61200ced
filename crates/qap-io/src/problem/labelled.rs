//! A problem with its labels.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use qap_core::{Block, Problem, Rule, Site};

use super::doubts;
use super::objective::Objective;
use crate::any_problem::AnyProblem;
use crate::constraint::{self, Constraint};
use crate::file::Files;
use crate::labels::Labels;
use crate::layout;
use crate::message::{Error, Message, named};
use crate::notes::Notes;
use crate::request::Request;
use crate::rule_kind::Target;

/// A problem, and the user's words for its parts.
#[derive(Clone)]
pub struct Labelled {
    /// The numbers and the constraints.
    pub problem: AnyProblem,
    /// The names of the facilities.
    pub facilities: Labels,
    /// The names of the locations.
    pub locations: Labels,
    /// Where to draw each location, if the files say.
    #[doc(hidden)]
    pub coordinates: Option<Vec<[f64; 2]>>,
    /// The location of each facility in the layout that `start` names.
    pub start: Option<Vec<usize>>,
    /// In its place, [if there are blocks](Self::has_blocks).
    pub start_blocks: Option<Vec<Block>>,
    /// The floor or the row, if there are blocks. The problem's locations then only stand in for their centres.
    #[doc(hidden)]
    pub site: Option<Arc<Site>>,
    /// What was read: a summary, then whatever was assumed, left out or [doubted](Message::is_warning).
    pub notes: Vec<Message>,
    /// Every file that was read, apart from the start.
    #[doc(hidden)]
    pub files: Vec<PathBuf>,
    /// The location where the tours of pickers start and end.
    #[doc(hidden)]
    pub depot: Option<usize>,
    pub(crate) objective: Arc<Objective>,
    pub(super) constraints: Vec<Constraint>,
    pub(crate) request: Request,
}

/// What a move from the start costs, and how many there may be.
#[derive(Clone, Copy, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Moves {
    pub cost: Option<f64>,
    pub most: Option<usize>,
}

impl Labelled {
    pub(crate) fn new(
        problem: AnyProblem,
        objective: Objective,
        [facilities, locations]: [Labels; 2],
        positions: Option<&[[f64; 3]]>,
    ) -> Self {
        let coordinates = positions.map(|positions| positions.iter().map(|&[x, y, _]| [x, y]).collect());
        let (start, notes, files, depot, constraints, request) = Default::default();
        let objective = objective.into();
        Self {
            problem,
            facilities,
            locations,
            coordinates,
            start,
            start_blocks: None,
            site: None,
            notes,
            files,
            depot,
            objective,
            constraints,
            request,
        }
    }

    /// A problem without constraints, whose facilities and locations are numbered from 1.
    #[doc(hidden)]
    pub fn numbered(problem: Problem) -> Self {
        let labels = [
            Labels::numbered("facility", problem.facilities()),
            Labels::numbered("location", problem.locations()),
        ];
        let objective = Objective::of_one_term(problem.linear().is_some());
        Self::new(AnyProblem::Integer(problem), objective, labels, None)
    }

    /// Whether the two problems can stand for each other: the same layout gives the same output with either.
    #[doc(hidden)]
    pub fn is_like(&self, other: &Self) -> bool {
        fn parts(it: &Labelled) -> impl PartialEq {
            (
                &it.problem,
                &it.objective,
                &it.facilities,
                &it.locations,
                &it.coordinates,
                &it.start,
                &it.site,
                &it.start_blocks,
                &it.notes,
            )
        }
        parts(self) == parts(other)
    }

    /// Keeps all facilities from the depot. With capacities, only those without a size need a rule for that.
    pub(super) fn with_depot(mut self, depot: Option<usize>) -> Result<Self> {
        for (facility, depot) in
            depot.into_iter().flat_map(|depot| (0..self.facilities.len()).map(move |it| (it, depot)))
        {
            if self.problem.capacities().is_none_or(|capacities| capacities.sizes()[facility] == 0.0) {
                self.problem = self.problem.with_rule(Rule::Forbid(facility, depot))?;
            }
        }
        Ok(Self { depot, ..self })
    }

    /// Adds constraints, and a cost or a cap for the moves from the start.
    pub(super) fn with_constraints(mut self, constraints: Vec<Constraint>, moves: Moves) -> Result<Self> {
        let today =
            |name| self.start.as_ref().with_context(|| format!("{} needs {}", named(name), named("start")));
        if let Some(cost) = moves.cost {
            self.problem = self.problem.with_move_cost(today("move_cost")?, cost)?;
        }
        if let Some(most) = moves.most {
            self.problem = self.problem.with_max_moves(today("max_moves")?, most)?;
        }
        for constraint in constraints {
            ensure!(
                constraint.kind.target != Target::Facility || self.problem.capacities().is_some(),
                "{}: such a rule needs {}",
                constraint.describe(self.labels()),
                named("capacity")
            );
            self.problem = self.problem.with_rule(constraint.rule.clone())?;
            self.constraints.push(constraint);
        }
        Ok(self)
    }

    /// Reads a layout of this problem: any output of `qap solve`, or a table of facilities and their
    /// locations. Returns the location of each facility, and notes on how it was read. The path may name a file that
    /// the request had in memory.
    pub fn read_layout(&self, path: &Path) -> Result<(Vec<usize>, Vec<Message>), Error> {
        Notes::during(|notes| {
            let files = &mut Files::default();
            let assignment = layout::read(files, path, &self.request, self.labels(), &self.problem, notes)?;
            files.note_unread_sheets(notes);
            Ok(assignment)
        })
    }

    /// Whether the facilities have areas or lengths. A layout is then a [`Block`] for each, and not an assignment.
    pub fn has_blocks(&self) -> bool {
        self.site.is_some()
    }

    /// [`Self::read_layout`] for a problem that has blocks.
    pub fn read_blocks(&self, path: &Path) -> Result<(Vec<Block>, Vec<Message>), Error> {
        Notes::during(|notes| {
            let (files, site) = (
                &mut Files::default(),
                self.site.as_deref().context("only a problem with areas or lengths has blocks")?,
            );
            let blocks = layout::blocks::read(files, path, &self.request, &self.facilities, site, notes)?;
            files.note_unread_sheets(notes);
            Ok(blocks)
        })
    }

    /// The reasons to doubt that this is the problem that was meant. Show them beside any result. A sound problem has none.
    pub fn warnings(&self) -> Vec<Message> {
        let in_files = self.notes.iter().filter(|note| note.is_warning()).cloned();
        in_files.chain(doubts::of_direction(&self.problem)).collect()
    }

    /// What `strict` asks for.
    #[doc(hidden)]
    pub fn check_no_warnings(&self) -> Result<(), Error> {
        let warnings = self.warnings();
        let cause = format!(
            "the reading is doubtful, which {} makes an error:{}",
            named("strict"),
            Message::listed(&warnings).0
        );
        let notes = self.notes.iter().filter(|note| !note.is_warning()).cloned().collect();
        if warnings.is_empty() { Ok(()) } else { Err(Error { notes, ..Error::refusal(cause) }) }
    }

    /// Why no layout meets the capacities and the rules, in the user's words, if that is quick to see.
    pub fn shortfall(&self) -> Option<Message> {
        self.check_rules().err().map(|error| error.message)
    }

    /// Fails if it is quick to see that no layout meets the rules.
    pub(crate) fn check_rules(&self) -> Result<(), Error> {
        let checked = self
            .site
            .as_ref()
            .map_or_else(|| self.problem.check_rules(), |site| site.check(self.problem.rules()));
        checked.map_err(|error| self.explained(&error))
    }

    /// An error of the solver, in the user's words.
    pub(crate) fn explained(&self, error: &qap_core::Error) -> Error {
        if *error == qap_core::Error::NotFound && self.has_blocks() {
            let cause = "the search found no layout that meets every limit and rule, though one may exist";
            let advice = if self.request.floor.is_some() {
                ", and more room or looser shapes make one easier to find"
            } else {
                ""
            };
            return Error::not_found(format!("{cause}; {} searches for longer{advice}", named("time_limit")));
        } else if *error == qap_core::Error::NotFound {
            return Error::not_found(format!("{error}; {} searches for longer", named("time_limit")));
        }
        Error::refusal(
            constraint::explain(error, &self.constraints, self.labels()).unwrap_or_else(|| error.to_string()),
        )
    }

    /// Each rule that was stated: the name of its setting, the rule, and its description.
    #[doc(hidden)]
    pub fn stated_rules(&self) -> impl Iterator<Item = (&'static str, &Rule, impl Fn() -> Message)> {
        self.constraints.iter().map(|it| (it.kind.name, &it.rule, || Message(it.describe(self.labels()))))
    }

    /// Whether a search can begin from the start. It must break no rule, unless moves have a cost or a cap: it is then
    /// today's layout, and a new rule that it breaks may be the reason to move.
    #[doc(hidden)]
    pub fn has_usable_start(&self) -> bool {
        let is_usable = |start: &Vec<usize>| self.counts_moves() || self.broken_constraints(start).is_empty();
        self.start.as_ref().is_some_and(is_usable)
    }

    /// Whether moves from the start have a cost or a cap.
    #[doc(hidden)]
    pub fn counts_moves(&self) -> bool {
        self.problem.rules().move_cost().is_some() || self.problem.rules().max_moves().is_some()
    }

    /// The flows that a picture shows. They are of one term, since those of others may be in any unit.
    #[doc(hidden)]
    pub fn drawn_flows(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.problem.flows_of(self.objective.drawn_term())
    }

    /// How often each facility is walked to or from the depot, over all terms.
    #[doc(hidden)]
    pub fn trips(&self, facility: usize) -> f64 {
        self.objective.trips().map(|trips| trips.counts[facility]).sum()
    }

    pub(super) fn labels(&self) -> [&Labels; 2] {
        [&self.facilities, &self.locations]
    }
}
