//! A problem with its labels.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use qap_core::{Problem, Rule};

use super::{doubts, impassable};
use crate::any_problem::AnyProblem;
use crate::constraint::{self, Constraint};
use crate::file::Files;
use crate::labels::Labels;
use crate::layout;
use crate::message::{Error, Message, named};
use crate::notes::Notes;
use crate::request::Request;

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
    /// What was read: a summary, then whatever was assumed, left out or [doubted](Message::is_warning).
    pub notes: Vec<Message>,
    /// Every file that was read, apart from the start.
    #[doc(hidden)]
    pub files: Vec<PathBuf>,
    pub(super) constraints: Vec<Constraint>,
    pub(crate) request: Request,
}

impl Labelled {
    pub(crate) fn new(
        problem: AnyProblem,
        [facilities, locations]: [Labels; 2],
        positions: Option<&[[f64; 3]]>,
    ) -> Self {
        let coordinates = positions.map(|positions| positions.iter().map(|&[x, y, _]| [x, y]).collect());
        let (start, notes, files, constraints, request) = Default::default();
        Self { problem, facilities, locations, coordinates, start, notes, files, constraints, request }
    }

    /// A problem without constraints, whose facilities and locations are numbered from 1.
    #[doc(hidden)]
    pub fn numbered(problem: Problem) -> Self {
        let labels = [
            Labels::numbered("facility", problem.facilities()),
            Labels::numbered("location", problem.locations()),
        ];
        Self::new(AnyProblem::Integer(problem), labels, None)
    }

    /// Adds constraints, and a cost for each move from the start.
    pub(super) fn under(mut self, constraints: Vec<Constraint>, move_cost: Option<f64>) -> Result<Self> {
        if let Some(cost) = move_cost {
            let today = self
                .start
                .as_ref()
                .with_context(|| format!("{} needs {}", named("move_cost"), named("start")))?;
            self.problem = self.problem.with_move_cost(today, cost)?;
        }
        for constraint in constraints {
            ensure!(
                !constraint.kind.is_of_pair || self.problem.capacities().is_some(),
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
        self.problem.capacities()?;
        self.check_rules().err().map(|error| error.message)
    }

    /// Fails if it is quick to see that no layout meets the rules.
    pub(crate) fn check_rules(&self) -> Result<(), Error> {
        self.problem.check_rules().map_err(|error| self.explained(&error))
    }

    /// An error of the solver, in the user's words.
    pub(crate) fn explained(&self, error: &qap_core::Error) -> Error {
        if *error == qap_core::Error::NotFound {
            return Error::not_found(format!("{error}; {} searches for longer", named("time_limit")));
        }
        Error::refusal(
            constraint::explain(error, &self.constraints, self.labels()).unwrap_or_else(|| error.to_string()),
        )
    }

    /// The constraints and the capacities that a valid assignment breaks, in the user's words.
    ///
    /// The answer of [`Self::solve`] breaks none. To a [`Solver`](qap_core::Solver) that is given [`Self::problem`], an
    /// infinite distance is only a very long one, so its result should be checked for flows that cross it.
    pub fn broken_constraints(&self, assignment: &[usize]) -> Vec<Message> {
        let broken = self.constraints.iter().filter(|constraint| constraint.rule.is_broken_by(assignment));
        let mut broken = Vec::from_iter(broken.map(|constraint| constraint.describe(self.labels())));
        if let Some(capacities) = self.problem.capacities() {
            let loads = capacities.loads(assignment);
            broken.extend(capacities.overloaded(assignment).into_iter().map(|location| {
                let [load, limit] = [loads[location], capacities.limits()[location]].map(qap_text::brief);
                let name = self.locations.mention(location);
                format!("{name} is overloaded: it holds {load}, but its capacity is {limit}")
            }));
        }
        let at = |facility| {
            format!(
                "{} at {}",
                self.facilities.mention(facility),
                self.locations.mention(assignment[facility])
            )
        };
        let crossings = impassable::crossings(&self.problem, assignment).into_iter();
        broken
            .extend(crossings.map(|(from, to)| format!("no flow may pass from {} to {}", at(from), at(to))));
        broken.into_iter().map(Message).collect()
    }

    /// Each rule that was stated: the name of its setting, the rule, and its description.
    #[doc(hidden)]
    pub fn stated_rules(&self) -> impl Iterator<Item = (&'static str, &Rule, impl Fn() -> Message)> {
        self.constraints.iter().map(|it| (it.kind.name, &it.rule, || Message(it.describe(self.labels()))))
    }

    /// Whether a search can begin from the start. Where moves have a cost, that is today's layout, which new rules may rule out.
    #[doc(hidden)]
    pub fn has_usable_start(&self) -> bool {
        let is_usable = |start: &Vec<usize>| {
            self.problem.rules().move_cost().is_some() || self.broken_constraints(start).is_empty()
        };
        self.start.as_ref().is_some_and(is_usable)
    }

    fn labels(&self) -> [&Labels; 2] {
        [&self.facilities, &self.locations]
    }
}
