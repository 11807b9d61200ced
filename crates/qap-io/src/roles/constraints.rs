//! Reads constraints, from settings and from a table.

use anyhow::{Context, Result, bail, ensure};

use crate::constraint::Constraint;
use crate::file::{Cell, Grid, Line};
use crate::labels::Labels;
use crate::message::named;
use crate::notes::Notes;
use crate::request::Request;
use crate::rule_kind::{Kind, Target};
use crate::table::{NumberReader, Rows, SAMPLE_COLUMNS, used_columns};
use crate::words::{FACILITY, LOCATION, mentions, quote};

pub fn from_settings(request: &Request, labels: [&Labels; 2]) -> Result<Vec<Constraint>> {
    let of_setting = |&(kind, ref value): &(&'static Kind, String)| {
        let read = || {
            let (names, distance) = if kind.target == Target::FacilityAndDistance {
                with_distance(value)?
            } else {
                (&**value, 0.0)
            };
            constraint(
                kind,
                pair(names, [labels[0], labels[usize::from(!kind.is_of_pair())]])?,
                distance,
                named(kind.name),
            )
        };
        read().with_context(|| format!("{} {}", named(kind.name), quote(value)))
    };
    request.rules.iter().map(of_setting).collect()
}

/// The solver makes these checks too, but its messages could not say where the rule was stated.
pub fn constraint(
    kind: &'static Kind,
    pair: [usize; 2],
    distance: f64,
    source: String,
) -> Result<Constraint> {
    if kind.target == Target::FacilityAndDistance {
        ensure!(pair[0] != pair[1], "a rule on a distance needs two different facilities");
        ensure!((0.0..=1e140).contains(&distance), "the distance is {distance}, but must be from 0 to 1e140");
    }
    Ok(Constraint::new(kind, pair, distance, source))
}

fn with_distance(text: &str) -> Result<(&str, f64)> {
    let parts =
        text.rsplit_once(':').and_then(|(names, distance)| Some((names, distance.trim().parse().ok()?)));
    parts.context("expected FACILITY=FACILITY:DISTANCE, such as Paint=Welding:20")
}

/// Labels may hold an equals sign too, so each one is tried.
fn pair(text: &str, [left, right]: [&Labels; 2]) -> Result<[usize; 2]> {
    let splits = || text.match_indices('=').map(|(at, _)| (&text[..at], &text[at + 1..]));
    let known = |&(first, second): &(&str, &str)| left.get(first).and(right.get(second)).is_some();
    let expected = || format!("expected FACILITY={}", right.noun().to_uppercase());
    let (first, second) = splits().find(known).or(splits().next()).with_context(expected)?;
    Ok([left.find(first)?, right.find(second)?])
}

pub fn read<'a>(
    grid: &'a Grid,
    facilities: &mut Labels,
    locations: &Labels,
    request: &Request,
    notes: &mut Notes,
) -> Result<Vec<Constraint>> {
    let all = grid.lines();
    ensure!(!all.is_empty(), grid.error("it is empty"));
    let (header, mut lines) = find_entries(&all, facilities, locations);
    Rows { known: Some(facilities), ..Rows::default() }.remove_totals(&mut lines, request, notes);
    let lines = &lines[..];
    let Some(first) = lines.first() else {
        notes.add(&grid.source, "there are no constraints in it");
        return Ok(Vec::new());
    };

    let [Some(facility), Some(location), Some(stated)] = find_columns(header, lines, facilities, locations)
    else {
        bail!(first.first().error(
            "expected three columns: facility, location and rule (fix, forbid, allow, together or apart)"
        ));
    };
    header.iter().for_each(|header| {
        [facility, location, stated].into_iter().for_each(|column| header.cell(column).mark_read())
    });
    // A distance follows its rule, or else stands in any other column.
    let number_in = |line: &Line<'a>| {
        let is_free = |cell: &Cell| ![facility, location, stated].contains(&cell.column) && !cell.is_read();
        line.cells().filter(|cell| is_free(cell) && cell.is_number()).min_by_key(|cell| cell.column < stated)
    };
    let has_distance = |line: &&Line| {
        Kind::of_cell(line.cell(stated).text).is_some_and(|kind| kind.target == Target::FacilityAndDistance)
    };
    let numbers =
        NumberReader::learn(lines.iter().filter(has_distance).filter_map(number_in), request.decimal, notes)?;
    let of_line = |line: &Line<'a>| {
        let [facility, location, stated] = [facility, location, stated].map(|column| line.cell(column));
        let unknown = || {
            stated.error(format!(
                "the rule is {}, but must be fix or forbid, or allow, together, apart, min-distance or max-distance",
                quote(stated.text)
            ))
        };
        let kind = Kind::of_cell(stated.text).ok_or_else(unknown)?;
        stated.mark_read();
        let first = facilities.admit(&facility, notes)?;
        // The other end of a rule may also have a column of its own.
        let labels = if kind.is_of_pair() { &*facilities } else { locations };
        let elsewhere = || line.cells().find(|cell| !cell.is_read() && labels.get(cell.text).is_some());
        let target = location.text.is_empty().then(elsewhere).flatten().unwrap_or(location);
        let pair = [
            first,
            if kind.is_of_pair() { facilities.admit(&target, notes)? } else { locations.of(&target)? },
        ];
        let distance = match (kind.target, number_in(line)) {
            (Target::FacilityAndDistance, Some(cell)) => {
                header
                    .iter()
                    .map(|header| header.cell(cell.column))
                    .chain([cell])
                    .for_each(|cell| cell.mark_read());
                numbers.read(&cell)?.unwrap_or(0.0)
            }
            (Target::FacilityAndDistance, None) => {
                bail!(stated.error("this rule needs a distance, as a number in the next column"))
            }
            (Target::Facility, Some(cell)) if cell.column > stated.column => {
                warn_of_ignored_distance(kind, &stated, &cell, notes);
                cell.mark_read();
                0.0
            }
            _ => 0.0,
        };
        constraint(kind, pair, distance, facility.place()).map_err(|cause| stated.error(cause))
    };
    lines.iter().map(of_line).collect()
}

/// The line of headings, if there is one, and the lines that state rules.
fn find_entries<'a>(
    all: &[Line<'a>],
    facilities: &Labels,
    locations: &Labels,
) -> (Option<Line<'a>>, Vec<Line<'a>>) {
    let is_known = |cell: Cell| facilities.get(cell.text).or(locations.get(cell.text)).is_some();
    // A line that names nothing of the problem and states no rule is a title or a heading.
    let states_rule =
        |line: &Line| line.len() > 2 && line.cells().any(|cell| Kind::of_cell(cell.text).is_some());
    let is_entry = |line: &Line| line.cells().any(is_known) || states_rule(line) && headed(line).is_none();
    let header = all.iter().take(10).position(|line| headed(line).is_some() && !line.cells().any(is_known));
    let start = header.map_or_else(|| all.iter().position(is_entry).unwrap_or(0), |header| header + 1);
    let end = all.iter().rposition(|line| line.len() > 1 || is_entry(line)).map_or(0, |last| last + 1);
    (header.map(|index| all[index]), all[start..end.max(start)].to_vec())
}

/// The columns of the facility, the location and the rule: by their headings, or else by what they hold.
fn find_columns(
    header: Option<Line>,
    lines: &[Line],
    facilities: &Labels,
    locations: &Labels,
) -> [Option<usize>; 3] {
    let columns = used_columns(lines);
    let best = |taken: &[Option<usize>], fits: &dyn Fn(&str) -> bool| {
        let free = columns
            .iter()
            .copied()
            .take(SAMPLE_COLUMNS)
            .rev()
            .filter(|&column| !taken.contains(&Some(column)));
        free.max_by_key(|&column| lines.iter().filter(|line| fits(line.cell(column).text)).count())
    };
    match header.as_ref().and_then(headed) {
        Some([facility, location]) => {
            let taken = [Some(facility), Some(location)];
            [taken[0], taken[1], best(&taken, &|text| Kind::of_cell(text).is_some())]
        }
        None => {
            let stated = best(&[], &|text| Kind::of_cell(text).is_some()).filter(|_| columns.len() > 2);
            let facility = best(&[stated], &|text| facilities.get(text).is_some());
            let has_pairs = stated.is_some_and(|column| {
                lines
                    .iter()
                    .any(|line| Kind::of_cell(line.cell(column).text).is_some_and(|kind| kind.is_of_pair()))
            });
            let is_target =
                |text: &str| locations.get(text).is_some() || has_pairs && facilities.get(text).is_some();
            [facility, best(&[stated, facility], &is_target), stated]
        }
    }
}

fn warn_of_ignored_distance(kind: &Kind, stated: &Cell, cell: &Cell, notes: &mut Notes) {
    let meant = if kind.name == "apart" { "min-distance" } else { "max-distance" };
    notes.warn(
        &cell.place(),
        format!(
            "{} ignored, as {} takes no distance; if it is one, the rule is {meant}",
            quote(cell.text),
            quote(stated.text)
        ),
    );
}

/// The columns of the facility and of the location, if this line has a heading for each.
fn headed(line: &Line) -> Option<[usize; 2]> {
    let find = |words| line.cells().find(|cell| mentions(cell.text, words)).map(|cell| cell.column);
    Some([find(FACILITY)?, find(LOCATION)?]).filter(|[facility, location]| facility != location)
}
