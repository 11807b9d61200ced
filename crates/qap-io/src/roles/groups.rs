//! Groups that share a location, such as households.

use std::collections::HashMap;

use anyhow::{Result, bail, ensure};

use crate::constraint::Constraint;
use crate::file::{Grid, Line};
use crate::labels::Labels;
use crate::notes::Notes;
use crate::request::Request;
use crate::rule_kind::Kind;
use crate::table::{self, Rows};
use crate::words::{key, mentions};

pub const GROUP: &str = "group groups household households family party team";
const MEMBER: &str = "facility guest name person member pupil student item task";

/// Rules that keep each facility with the first of its group. It may add facilities that have no flows.
pub fn read(
    grid: &Grid,
    facilities: &mut Labels,
    request: &Request,
    notes: &mut Notes,
) -> Result<Vec<Constraint>> {
    // Someone without a group has a row of one cell, as a title or a footnote has.
    let mut lines = grid.lines();
    let start = lines
        .iter()
        .take(5)
        .position(|line| line.len() > 1)
        .filter(|&start| start > 0 && is_header(lines[start], &lines[start + 1..], facilities));
    lines.drain(..start.unwrap_or(0));
    ensure!(!lines.is_empty(), grid.error("it is empty"));
    let header = is_header(lines[0], &lines[1..], facilities).then(|| lines.remove(0));
    let Some([member, group]) = find_columns(header, &lines, facilities) else {
        bail!(grid.error("expected rows of facility and group; among other columns, choose those two, as in FILE[Name,Household]"));
    };
    header
        .iter()
        .for_each(|header| [member, group].iter().for_each(|&column| header.cell(column).mark_read()));
    Rows { labels: &[member], amount: None, known: Some(facilities) }
        .remove_totals(&mut lines, request, notes);

    let (together, mut firsts, mut rules) =
        (Kind::of_setting("together").expect("it is a kind of rule"), HashMap::new(), Vec::new());
    for line in &lines {
        let (facility, name) = (facilities.admit(&line.cell(member), notes)?, line.cell(group));
        name.mark_read();
        if name.is_blank() || ["na", "n/a", "none", "null"].contains(&&*key(name.text)) {
            continue;
        }
        name.check_result()?;
        let first = *firsts
            .entry(if request.exact_labels { name.text.to_owned() } else { key(name.text) })
            .or_insert(facility);
        rules.extend((first != facility).then(|| Constraint::new(together, [first, facility], name.place())));
    }
    Ok(rules)
}

/// A row of words that names no facility and no group, and has a word that usually heads one of the two.
fn is_header(line: Line, rest: &[Line], facilities: &Labels) -> bool {
    let recurs = |text: &str| {
        facilities.get(text).is_some()
            || rest.iter().flat_map(Line::cells).any(|cell| key(cell.text) == key(text))
    };
    let is_usual = line.cells().any(|cell| {
        (mentions(cell.text, GROUP) || mentions(cell.text, MEMBER)) && !cell.text.contains([' ', '0', '1'])
    });
    let are_others_known = !facilities.are_unlisted
        && rest.iter().all(|line| line.cells().any(|cell| facilities.get(cell.text).is_some()));
    line.grid.has_header()
        || table::is_wordy(&line)
            && !line.cells().take(50).any(|cell| recurs(cell.text))
            && (is_usual || are_others_known)
}

fn find_columns(header: Option<Line>, lines: &[Line], facilities: &Labels) -> Option<[usize; 2]> {
    let columns = table::used_columns(&Vec::from_iter(header.into_iter().chain(lines.iter().copied())));
    let known = |column: usize| {
        lines.iter().take(200).filter(|line| facilities.get(line.cell(column).text).is_some()).count()
    };
    let heads = |column: usize, words| header.is_some_and(|header| mentions(header.cell(column).text, words));
    match columns[..] {
        [first, second] => {
            let is_turned = known(second) > known(first)
                || known(first) == 0 && heads(first, GROUP) && !heads(second, GROUP);
            Some(if is_turned && lines.first()?.grid.choice.is_none() {
                [second, first]
            } else {
                [first, second]
            })
        }
        _ => {
            let only = |fits: &dyn Fn(usize) -> bool| {
                <[usize; 1]>::try_from(Vec::from_iter(columns.iter().copied().filter(|&column| fits(column))))
                    .ok()
            };
            let [member] = only(&|column| 2 * known(column) > lines.len().min(200))
                .or(only(&|column| heads(column, MEMBER)))?;
            let [group] = only(&|column| column != member && heads(column, GROUP))?;
            Some([member, group])
        }
    }
}
