//! Recognises a table with a row for each person, in order to say which of its columns to read.

use std::collections::HashSet;

use crate::file::{Grid, Line, column_argument};
use crate::message::{PASS, named, setting};
use crate::roles::groups::GROUP;
use crate::roles::people::{heads_companions, is_dislike, names_in};
use crate::table;
use crate::words::{key, mentions, quote};

/// The rows and the columns from which to guess what kind of table it is.
pub const SAMPLE_ROWS: usize = 1_000;
const SAMPLE_COLUMNS: usize = 60;
pub const WISH: &str = "friend friends wish wishes choice choices with beside partner prefer preference together teammate teammates";
const NAME: &str = "name names surname given family first last";
/// With more columns of numbers than this, a table without wishes is not taken for a list of people.
const MOST_NUMERIC_COLUMNS: usize = 5;

pub struct Roster<'a> {
    sample: Sample<'a>,
    /// The column of the names, or two that are joined to give them.
    names: Vec<usize>,
    /// The columns that name other people.
    pub wishes: Vec<usize>,
}

impl<'a> Roster<'a> {
    pub fn of(grid: &'a Grid) -> Option<Self> {
        let sample = Sample::of(grid)?;
        let candidates = sample.name_candidates().filter(|names| sample.tells_rows_apart(names));
        let rank = |(names, wishes): &(Vec<usize>, Vec<usize>)| {
            (wishes.len(), sample.is_headed(names[0], NAME), sample.is_textual(names[0]))
        };
        // Reversed, so that the first of equals wins.
        let (names, wishes) =
            candidates.rev().map(|names| (names.clone(), sample.wishes_for(&names))).max_by_key(rank)?;
        let could_be_people = sample.is_textual(names[0]) && sample.numeric_columns() <= MOST_NUMERIC_COLUMNS;
        let is_roster = (could_be_people || !wishes.is_empty()) && !sample.heads_its_rows(names[0]);
        is_roster.then_some(Self { sample, names, wishes })
    }

    pub fn has_several_to_a_cell(&self) -> bool {
        let people = self.sample.people(&self.names);
        let is_person = |text: &str| people.contains(&key(text));
        let names_several =
            |text| names_in(text, is_person).into_iter().filter(|name| is_person(name)).count() > 1;
        self.sample
            .lines
            .iter()
            .any(|line| self.wishes.iter().any(|&column| names_several(line.cell(column).text)))
    }

    pub fn advice(&self) -> String {
        let others = self.sample.columns_beside(&self.names).filter(|column| !self.wishes.contains(column));
        match others.map(|column| self.sample.heading(column)).find(|heading| heads_companions(heading)) {
            Some(heading) => {
                format!("{}; each companion in {} needs a row too", self.reading(), quote(heading))
            }
            None => self.reading(),
        }
    }

    fn reading(&self) -> String {
        if !self.wishes.is_empty() {
            let (chosen, shape) = (self.choosing(&self.wishes), setting("flow_shape", "wishes"));
            return format!("if each row is a person and their wishes, {PASS} {chosen} with {shape}");
        }
        match self.sample.group_beside(&self.names) {
            Some(group) => format!(
                "if it only says who belongs to which group, it holds no flows; to keep each group together, give {} to {}",
                self.choosing(&[group]),
                named("groups")
            ),
            None => format!(
                "if it only lists people or things and their attributes, it holds no flows, and they need a table of who goes with whom, or of their costs at each location for {}",
                named("linear")
            ),
        }
    }

    /// The file argument that chooses the names and these columns.
    fn choosing(&self, others: &[usize]) -> String {
        let Sample { grid, header, .. } = self.sample;
        let name = |&column: &usize| column_argument(header, grid, column);
        let person = Vec::from_iter(self.names.iter().map(name)).join("+");
        grid.argument_choosing(&Vec::from_iter([person].into_iter().chain(others.iter().map(name))))
    }
}

/// The start of a table.
struct Sample<'a> {
    grid: &'a Grid,
    header: Option<Line<'a>>,
    lines: Vec<Line<'a>>,
    columns: Vec<usize>,
    /// Whether the first cell is empty, as a matrix's is.
    lacks_corner: bool,
}

impl<'a> Sample<'a> {
    fn of(grid: &'a Grid) -> Option<Self> {
        let mut lines = Vec::from_iter(grid.all_lines().filter(|line| line.len() > 0).take(SAMPLE_ROWS));
        let titles = table::possible_titles(&lines);
        let first = *lines.get(titles)?;
        let header = Some(first).filter(table::is_wordy);
        lines.drain(..titles + usize::from(header.is_some()));
        let columns = Vec::from_iter(table::used_columns(&lines).into_iter().take(SAMPLE_COLUMNS));
        let lacks_corner = first.first().column > *columns.first()?;
        (lines.len() > 2).then_some(Self { grid, header, lines, columns, lacks_corner })
    }

    /// Neighbours such as first name and surname, and then each column alone.
    fn name_candidates(&self) -> impl DoubleEndedIterator<Item = Vec<usize>> {
        let holds_names = |&column: &usize| self.is_textual(column) && self.is_headed(column, NAME);
        let pairs = self.columns.windows(2).filter(move |pair| pair.iter().all(holds_names));
        pairs.chain(self.columns.chunks(1)).map(<[usize]>::to_vec)
    }

    /// Whether these columns give over nine rows in ten a name of their own. Numbers count as names only under
    /// headings, since without any they are more likely amounts.
    fn tells_rows_apart(&self, names: &[usize]) -> bool {
        let are_ids = || self.lines.iter().all(|line| line.cell(names[0]).id().is_some());
        let could_name = self.is_textual(names[0]) || self.header.is_some() && are_ids();
        could_name && 10 * self.people(names).len() > 9 * self.lines.len()
    }

    /// The columns in which most entries name the person of another row.
    fn wishes_for(&self, names: &[usize]) -> Vec<usize> {
        let people = self.people(names);
        let is_person = |text: &str| people.contains(&key(text));
        let names_others = |column: usize| {
            let (mut entries, mut others) = (0, 0);
            for line in &self.lines {
                for name in names_in(line.cell(column).text, is_person) {
                    entries += 1;
                    others += usize::from(is_person(name) && key(name) != person(line, names));
                }
            }
            2 * others > entries
        };
        // Where people have numbers, only its heading tells a wish from an amount.
        let is_no_amount = |column: usize| self.is_textual(names[0]) || self.is_headed(column, WISH);
        self.columns_beside(names)
            .filter(|&column| is_no_amount(column) && !is_dislike(self.heading(column)))
            .filter(|&column| names_others(column))
            .collect()
    }

    fn group_beside(&self, names: &[usize]) -> Option<usize> {
        let repeats = |column: usize| self.people(&[column]).len() < self.lines.len();
        self.columns_beside(names).find(|&column| self.is_headed(column, GROUP) && repeats(column))
    }

    /// In a matrix, the headings name the rows.
    fn heads_its_rows(&self, column: usize) -> bool {
        let rows = self.people(&[column]);
        let mut headings = self.header.iter().flat_map(Line::cells).take(SAMPLE_COLUMNS);
        self.lacks_corner || headings.any(|heading| rows.contains(&key(heading.text)))
    }

    fn numeric_columns(&self) -> usize {
        let has_number = |column: usize| self.lines.iter().any(|line| line.cell(column).is_number());
        self.columns.iter().filter(|&&column| !self.is_textual(column) && has_number(column)).count()
    }

    fn people(&self, names: &[usize]) -> HashSet<String> {
        self.lines.iter().map(|line| person(line, names)).collect()
    }

    fn columns_beside(&self, names: &[usize]) -> impl Iterator<Item = usize> {
        self.columns.iter().copied().filter(|column| !names.contains(column))
    }

    fn heading(&self, column: usize) -> &str {
        self.header.map_or("", |header| header.cell(column).text)
    }

    fn is_headed(&self, column: usize, words: &str) -> bool {
        mentions(self.heading(column), words)
    }

    fn is_textual(&self, column: usize) -> bool {
        table::is_textual(&self.lines, column)
    }
}

fn person(line: &Line, names: &[usize]) -> String {
    key(&Vec::from_iter(names.iter().map(|&column| line.cell(column).text)).join(" "))
}
