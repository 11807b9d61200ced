//! Finds the file or the sheet that plays each role.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use qap_core::{Problem, qaplib};

use super::file::{self, Grid, Workbook};
use super::words::{key, mentions, quote, similarity};
use super::{Notes, ProblemArguments};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Flow,
    Distance,
    Coordinates,
    Linear,
    Constraints,
    Solution,
}

impl Role {
    pub const OF_PROBLEM: [Self; 5] =
        [Self::Flow, Self::Distance, Self::Coordinates, Self::Linear, Self::Constraints];

    pub fn name(self) -> &'static str {
        ["Flow", "Distance", "Coordinates", "Linear", "Constraints", "Solution"][self as usize]
    }

    /// How well a sheet's name suits the role: being one of its words beats containing one.
    pub fn fit(self, sheet: &str) -> Option<u8> {
        let words = match self {
            Self::Flow => "flow flows trips",
            Self::Distance => "distance distances",
            Self::Coordinates => "coordinates coordinate coords",
            Self::Linear => "linear rent",
            Self::Constraints => "constraints constraint",
            Self::Solution => "solution layout start",
        };
        let is_exact = words.split(' ').any(|word| word == key(sheet));
        (is_exact || mentions(sheet, words)).then_some(is_exact.into())
    }
}

#[derive(Default)]
pub struct Sources {
    /// A QAPLIB instance, which stands for the flows and the distances.
    pub instance: Option<Problem>,
    /// One for each of [`Role::OF_PROBLEM`].
    pub grids: [Option<Grid>; 5],
    pub files: Vec<PathBuf>,
}

impl Sources {
    /// A flag's file takes the place of the workbook's sheet.
    pub fn open(arguments: &ProblemArguments, notes: &mut Notes) -> Result<Self> {
        let ProblemArguments { flow, distance, coordinates, linear, constraints, .. } = arguments;
        let mut sources = Self::default();
        for (role, path) in
            Role::OF_PROBLEM.into_iter().zip([flow, distance, coordinates, linear, constraints])
        {
            if let Some(path) = path {
                sources.grids[role as usize] = Some(file::read_grid(path, role, arguments, notes)?);
                sources.files.push(path.clone());
            }
        }
        if let Some(path) = &arguments.instance {
            sources.add_instance(path, notes)?;
        }
        let is_replaced =
            flow.is_some() || distance.is_some() || coordinates.is_some() || arguments.metric.is_some();
        ensure!(
            sources.instance.is_none() || !is_replaced,
            "a QAPLIB instance has its own flows and distances; drop --flow, --distance, --coordinates and --metric"
        );
        Ok(sources)
    }

    pub fn get(&self, role: Role) -> Option<&Grid> {
        self.grids[role as usize].as_ref()
    }

    fn add_instance(&mut self, path: &Path, notes: &mut Notes) -> Result<()> {
        let name = file::name(path);
        if !path.exists() || path.is_dir() {
            self.instance = Some(qap_instances::find(&name).ok_or_else(|| unknown(&name))?.problem());
            return Ok(());
        }
        self.files.push(path.to_owned());
        let bytes = file::read_bytes(path)?;
        if Workbook::is_one(&bytes) {
            return self.add_sheets(Workbook::open(bytes, name)?, notes);
        }
        let is_table =
            path.extension().is_some_and(|end| ["csv", "tsv"].iter().any(|e| end.eq_ignore_ascii_case(e)));
        ensure!(!is_table, "{name}: one table is not a whole problem; pass --flow and --distance");
        self.instance = Some(qaplib::read_instance(&bytes[..]).context(name)?.problem);
        Ok(())
    }

    fn add_sheets(&mut self, mut book: Workbook, notes: &mut Notes) -> Result<()> {
        let has_locations =
            |sources: &Self| sources.get(Role::Distance).or(sources.get(Role::Coordinates)).is_some();
        let is_located = has_locations(self);
        for role in Role::OF_PROBLEM {
            let is_replaced = is_located && matches!(role, Role::Distance | Role::Coordinates);
            if self.get(role).is_none() && !is_replaced {
                // Templates come with sheets left empty.
                let sheet = book.sheet(role)?;
                self.grids[role as usize] =
                    sheet.filter(|grid| role == Role::Flow || !grid.lines().is_empty());
            }
        }
        ensure!(self.get(Role::Flow).is_some(), book.lacks("Flow"));
        ensure!(has_locations(self), book.lacks("Distance or Coordinates"));
        book.note_unclaimed(notes);
        Ok(())
    }
}

fn unknown(name: &str) -> anyhow::Error {
    let scored = qap_instances::all().iter().rev().map(|entry| (similarity(name, entry.name), entry.name));
    let nearest = scored.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|&(score, _)| score >= 0.6);
    let hint = nearest.map(|(_, nearest)| format!("; did you mean {}?", quote(nearest))).unwrap_or_default();
    anyhow!("{name}: there is no such file or QAPLIB instance{hint}")
}
