//! Groups that share a location, such as households.

use std::collections::{HashMap, HashSet};

use anyhow::{Result, bail, ensure};

use super::people::{heads_companions, names_in};
use crate::constraint::Constraint;
use crate::file::{Cell, Grid, Line, column_argument};
use crate::labels::Labels;
use crate::message::PASS;
use crate::notes::Notes;
use crate::number::is_blank;
use crate::request::Request;
use crate::rule_kind::Kind;
use crate::table::{self, Rows};
use crate::words::{key, mentions, quote, trim};

pub const GROUP: &str = "group groups household households family party team";
const MEMBER: &str = "facility guest name person member pupil student item task";
const ROW_EACH: &str = "give each member a row, with the name of their group";

/// Rules that keep each facility with the first of its group. It may add facilities that have no flows.
pub fn read(
    grid: &Grid,
    facilities: &mut Labels,
    request: &Request,
    notes: &mut Notes,
) -> Result<Vec<Constraint>> {
    // Someone without a group has a row of one cell, as a title or a footnote has.
    let mut lines = grid.lines();
    let titles = table::possible_titles(&lines);
    if titles > 0 && is_header(lines[titles], &lines[titles + 1..], facilities) {
        lines.drain(..titles);
    }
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

    let cells = Vec::from_iter(lines.iter().map(|line| [member, group].map(|column| line.cell(column))));
    let is_questioned = question_rows(&cells, facilities, notes);
    if let Some(header) = header {
        question_companions(header, &lines, [member, group], notes);
    }

    let (together, mut firsts, mut rules) =
        (Kind::of_setting("together").expect("it is a kind of rule"), HashMap::new(), Vec::new());
    for [member, name] in cells {
        let facility = facilities.admit(&member, notes)?;
        name.mark_read();
        if is_no_group(name.text) {
            continue;
        }
        name.check_result()?;
        let first = *firsts
            .entry(if request.exact_labels { name.text.to_owned() } else { key(name.text) })
            .or_insert(facility);
        rules.extend(
            (first != facility).then(|| Constraint::new(together, [first, facility], 0.0, name.place())),
        );
    }
    if rules.is_empty() && !firsts.is_empty() && !is_questioned {
        notes.warn(
            &grid.source,
            format!("no two rows name the same group, so nobody is kept together; {ROW_EACH}"),
        );
    }
    Ok(rules)
}

/// Whether the text in place of a group's name says that there is none.
pub fn is_no_group(text: &str) -> bool {
    is_blank(trim(text)) || ["na", "n/a", "none", "null"].contains(&&*key(text))
}

/// Warns of rows that are not one member and one group, and returns whether there are any.
fn question_rows(rows: &[[Cell; 2]], facilities: &Labels, notes: &mut Notes) -> bool {
    let groups = HashSet::<String>::from_iter(rows.iter().map(|[_, group]| key(group.text)));
    let memberships =
        HashSet::<[String; 2]>::from_iter(rows.iter().map(|row| row.map(|cell| key(cell.text))));
    let is_facility = |name: &str| facilities.get(name).is_some();
    let holds_members = |cell: &Cell| {
        names_in(cell.text, is_facility).into_iter().filter(|name| is_facility(name)).count() > 1
    };
    // "Berg, A." and "Berg & Dahl" are one name each, unless a part is a group in its own right.
    let holds_groups = |cell: &Cell| {
        let parts = names_in(cell.text, |_| false);
        parts.len() > 1
            && (cell.text.contains(['|', ';']) || parts.iter().any(|part| groups.contains(&key(part))))
    };
    // A group that is named after a facility should contain it. A number or a letter may name both by chance.
    let is_outsider = |cell: &Cell| {
        let is_name = cell.is_text() && cell.text.chars().count() > 1;
        is_name && is_facility(cell.text) && !memberships.contains(&[key(cell.text), key(cell.text)])
    };
    let mut is_questioned = false;
    for [member, group] in rows {
        let (cell, doubt) = match () {
            () if holds_members(member) => (member, format!("one member; {ROW_EACH}")),
            () if is_no_group(group.text) => continue,
            () if holds_groups(group) => {
                (group, "one group; for several, give the member a row for each".to_owned())
            }
            () if is_outsider(group) => {
                (group, format!("a group, which that facility is not in; {ROW_EACH}"))
            }
            () => continue,
        };
        notes.warn(&cell.place(), format!("{} read as {doubt}", quote(cell.text)));
        is_questioned = true;
    }
    is_questioned
}

/// Those who are named only beside a guest would get no place.
fn question_companions(header: Line, lines: &[Line], read: [usize; 2], notes: &mut Notes) {
    let members = HashSet::<String>::from_iter(lines.iter().map(|line| key(line.cell(read[0]).text)));
    let is_unlisted = |cell: Cell| {
        let name = key(cell.text);
        !is_no_group(cell.text) && !["no", "n", "false", "0"].contains(&&*name) && !members.contains(&name)
    };
    let mut headings =
        header.cells().filter(|cell| !read.contains(&cell.column) && heads_companions(cell.text));
    if let Some(heading) =
        headings.find(|heading| lines.iter().any(|line| is_unlisted(line.cell(heading.column))))
    {
        let chosen = header
            .grid
            .argument_choosing(&read.map(|column| column_argument(Some(header), header.grid, column)));
        notes.warn(
            &heading.place(),
            format!(
                "the companions in {} get no place; {ROW_EACH}, or {PASS} {chosen} if they need none",
                quote(heading.text)
            ),
        );
    }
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
    // A heading of several words counts only in a pair, such as "Full name" and "Family name". Alone, it may be a
    // group, such as "Berg family".
    let heads = |words| {
        line.cells()
            .any(|cell| mentions(cell.text, words) && !cell.text.contains(|c: char| c.is_ascii_digit()))
    };
    let is_usual = is_usual || heads(GROUP) && heads("name names");
    let are_others_known = !facilities.are_unlisted
        && rest.iter().all(|line| line.cells().any(|cell| facilities.get(cell.text).is_some()));
    line.grid.has_header()
        || table::is_wordy(&line)
            && !line.cells().take(table::SAMPLE_COLUMNS).any(|cell| recurs(cell.text))
            && (is_usual || are_others_known)
}

fn find_columns(header: Option<Line>, lines: &[Line], facilities: &Labels) -> Option<[usize; 2]> {
    let columns = table::used_columns(&Vec::from_iter(header.into_iter().chain(lines.iter().copied())));
    let known =
        |column: usize| table::count_in_sample(lines, column, |cell| facilities.get(cell.text).is_some());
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
            let [member] = only(&|column| 2 * known(column) > lines.len().min(table::SAMPLE_LINES))
                .or(only(&|column| heads(column, MEMBER)))?;
            let [group] = only(&|column| column != member && heads(column, GROUP))?;
            Some([member, group])
        }
    }
}
