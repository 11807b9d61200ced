//! Says what else a table may be, when it cannot be read as flows or that reading is doubtful. It changes no reading.

use std::collections::HashSet;

use super::orders;
use crate::file::{Cell, Grid, Line, column_argument};
use crate::message::{named, setting};
use crate::notes::Notes;
use crate::roles::groups::GROUP;
use crate::table::{self, List};
use crate::words::{key, mentions, trim};

/// So many rows and columns show what a table is.
const SAMPLE: [usize; 2] = [1_000, 60];
const WISH: &str = "friend friends wish wishes choice choices with beside partner prefer preference together teammate teammates";

/// The names in a cell: the whole of it if that `is_known`, or else its parts.
pub fn names_in(text: &str, is_known: impl Fn(&str) -> bool) -> Vec<&str> {
    let mut names = vec![text];
    for separator in [";", "\n", ",", " & ", " and "] {
        let parts =
            |name| if is_known(name) { vec![name] } else { str::split(name, separator).map(trim).collect() };
        names = names.into_iter().flat_map(parts).filter(|name| !name.is_empty()).collect();
    }
    names
}

pub fn is_dislike(heading: &str) -> bool {
    mentions(heading, "apart avoid not never dislike dislikes enemy enemies")
}

/// A list in which no label is at both ends is legal, but is usually some other kind of table. `rows` has, for each label,
/// the number of rows that start with it and the number that end with it.
pub fn question_list(list: &List, rows: &[[u32; 2]], notes: &mut Notes) {
    let Some([first, second, _]) = list.entries().next() else { return };
    let (grid, count) = (first.grid, rows.iter().map(|rows| rows[0]).sum::<u32>());
    let (header, says_ends) =
        list.header.map_or((None, false), |(header, says_ends)| (Some(header), says_ends));
    let is_two_sided = rows.iter().all(|rows| rows.contains(&0));
    let repeats = [0, 1].map(|end| rows.iter().any(|rows| rows[end] > 1));
    let heads_orders = header.is_some_and(|header| orders::heads_orders(header, first.column));
    if is_two_sided && repeats == [true; 2] || heads_orders {
        let orders = format!("if the first names orders, pass {}", setting("flow_shape", "orders"));
        let advice = other_reading(grid).unwrap_or(orders);
        return notes.add_or_warn(
            !says_ends && grid.choice.is_none(),
            &grid.source,
            format!("both columns read as facilities; {advice}"),
        );
    }
    // As when first names and surnames pass for the two ends.
    let is_bare = list.amount_column().is_none() && first.is_text() && 10 * rows.len() >= 18 * count as usize;
    let heads_wishes = header.zip(list.amount_column()).is_some_and(|(header, column)| {
        let heading = header.cell(column);
        mentions(heading.text, WISH) || table::stem(heading) == table::stem(header.cell(second.column))
    });
    if !says_ends && grid.choice.is_none() {
        match Roster::of(grid) {
            roster if count > 2 && (is_two_sided && header.is_some() || is_bare) => {
                let advice = roster.map_or(ends_advice(), |roster| roster.advice());
                notes.warn(
                    &grid.source,
                    format!("read as flows from one column to another, though the two have few names in common, if any; {advice}"),
                );
            }
            Some(roster)
                if !roster.wishes.is_empty()
                    && (heads_wishes || roster.wishes.len() > 1 && list.amount_column().is_none()) =>
            {
                notes.warn(
                    &grid.source,
                    format!("read as a list of two names and an amount; {}", roster.advice()),
                );
            }
            _ => {}
        }
    }
}

fn ends_advice() -> String {
    "if that is meant, head them from and to".to_owned()
}

/// What to pass, if the table has a row for each of some people or things, or for each order.
pub fn other_reading(grid: &Grid) -> Option<String> {
    Roster::of(grid).map(|roster| roster.advice()).or_else(|| {
        let lines = Vec::from_iter(grid.all_lines().take(SAMPLE[0]));
        let words = |column: usize| {
            HashSet::<&str>::from_iter(
                lines
                    .iter()
                    .map(|line| line.cell(column))
                    .filter(|cell| cell.is_text() && cell.text.len() > 1)
                    .map(|cell| cell.text),
            )
        };
        let (early, third) = (&words(0) | &words(1), words(2));
        let is_ragged = !third.is_empty() && lines.iter().any(|line| line.width != lines[0].width);
        let has_items = (is_ragged || !early.is_disjoint(&third))
            && (0..3).all(|column| lines.iter().skip(1).all(|line| !line.cell(column).is_number()));
        has_items.then(|| format!("if each row is an order, pass {}", setting("flow_shape", "baskets")))
    })
}

/// A table with a row for each person.
struct Roster<'a> {
    grid: &'a Grid,
    header: Option<Line<'a>>,
    /// The column of the names, or two that are joined to give them.
    names: Vec<usize>,
    /// The columns that name other people.
    wishes: Vec<usize>,
    /// A column that puts people into groups.
    group: Option<usize>,
}

impl<'a> Roster<'a> {
    fn of(grid: &'a Grid) -> Option<Self> {
        let all = Vec::from_iter(grid.all_lines().filter(|line| line.len() > 0).take(SAMPLE[0]));
        let start = all.iter().take(5).position(|line| line.len() > 1).unwrap_or(0);
        let header = all.get(start).copied().filter(table::is_wordy);
        let lines = all.get(start + usize::from(header.is_some())..).filter(|lines| lines.len() > 2)?;
        let columns = Vec::from_iter(table::used_columns(lines).into_iter().take(SAMPLE[1]));
        let heading = |column: usize| header.map_or("", |header| header.cell(column).text);

        let textual = |&column: &usize| table::is_textual(lines, column);
        let is_name = |column: usize| mentions(heading(column), "name names surname given family first last");
        let joined = columns
            .windows(2)
            .filter(|pair| pair.iter().all(|column| textual(column) && is_name(*column)))
            .map(<[usize]>::to_vec);
        let rosters = joined.chain(columns.iter().map(|&column| vec![column])).filter_map(|names| {
            let name = |line: &Line| {
                key(&Vec::from_iter(names.iter().map(|&column| line.cell(column).text)).join(" "))
            };
            let people = HashSet::<String>::from_iter(lines.iter().map(name));
            // Small numbers are more likely amounts than the numbers of people.
            let is_numbered = header.is_some() && lines.iter().all(|line| line.cell(names[0]).id().is_some());
            (10 * people.len() > 9 * lines.len() && (textual(&names[0]) || is_numbered)).then_some(())?;
            let is_person = |text: &str| people.contains(&key(text));
            let holds_wishes = |&column: &usize| {
                let named = |line: &Line<'a>| {
                    Vec::from_iter(
                        names_in(line.cell(column).text, is_person)
                            .into_iter()
                            .map(|it| is_person(it) && key(it) != name(line)),
                    )
                };
                let all = Vec::from_iter(lines.iter().flat_map(named));
                let is_amount = !textual(&names[0]) && !mentions(heading(column), WISH);
                !names.contains(&column)
                    && !is_amount
                    && !is_dislike(heading(column))
                    && 2 * all.iter().filter(|&&is_person| is_person).count() > all.len()
            };
            let wishes = Vec::from_iter(columns.iter().copied().filter(holds_wishes));
            let repeats = |column: usize| {
                HashSet::<&str>::from_iter(lines.iter().map(|line| line.cell(column).text)).len()
                    < lines.len()
            };
            let group = columns.iter().copied().find(|&column| {
                !names.contains(&column) && mentions(heading(column), GROUP) && repeats(column)
            });
            Some(Self { grid, header, names, wishes, group })
        });
        let rank = |roster: &Self| (roster.wishes.len(), is_name(roster.names[0]), textual(&roster.names[0]));
        let best = Vec::from_iter(rosters).into_iter().rev().max_by_key(rank)?;
        // In a matrix, the headings name the rows.
        let is_row =
            |cell: Cell| lines.iter().any(|line| key(line.cell(best.names[0]).text) == key(cell.text));
        let is_matrix = header.is_some_and(|header| header.cells().take(SAMPLE[1]).any(is_row))
            || all[start].first().column > columns[0];
        let has_numbers =
            |&&column: &&usize| !textual(&column) && lines.iter().any(|line| line.cell(column).is_number());
        let is_matrix = is_matrix || best.wishes.is_empty() && columns.iter().filter(has_numbers).count() > 5;
        (!is_matrix && (textual(&best.names[0]) || !best.wishes.is_empty())).then_some(best)
    }

    fn advice(&self) -> String {
        let name = |&column: &usize| column_argument(self.header, self.grid, column);
        let person = Vec::from_iter(self.names.iter().map(name)).join("+");
        let choosing = |others: &[usize]| {
            self.grid.argument_choosing(&Vec::from_iter(
                [person.clone()].into_iter().chain(others.iter().map(name)),
            ))
        };
        match (&self.wishes[..], self.group) {
            ([], None) => format!(
                "if it only lists people or things and their attributes, it holds no flows, and they need a table of who goes with whom, or of their costs at each location for {}",
                named("linear")
            ),
            ([], Some(group)) => format!(
                "if it only says who belongs to which group, it holds no flows; to keep each group together, give {} to {}",
                choosing(&[group]),
                named("groups")
            ),
            (wishes, _) => format!(
                "if each row is a person and their wishes, pass {} with {}",
                choosing(wishes),
                setting("flow_shape", "wishes")
            ),
        }
    }
}
