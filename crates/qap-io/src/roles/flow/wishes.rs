//! Wishes: a person, and then cells that name others. Each wish is a flow of 1.

use std::collections::HashSet;

use anyhow::{Result, anyhow, ensure};

use super::advice;
use crate::file::{Cell, Grid, Line};
use crate::labels::Labels;
use crate::notes::{Notes, SHOWN};
use crate::request::Request;
use crate::roles::people::{heads_companions, is_dislike, names_in};
use crate::roles::sums::Sums;
use crate::table::{self, Rows};
use crate::words::{is_typo, key, quote};

/// How many entries of a possible header are compared with every name, which is slow.
const COMPARED: usize = 20;
/// What people write for no wish.
const NOBODY: [&str; 12] =
    ["none", "nobody", "no one", "no", "n/a", "na", "nan", "null", "anyone", "anybody", "no preference", "0"];

pub fn read(grid: &Grid, mut people: Labels, request: &Request, notes: &mut Notes) -> Result<(Labels, Sums)> {
    // Someone without wishes has a row of one cell, as a title or a footnote has.
    let mut lines = grid.lines();
    let left = *table::used_columns(&lines).first().ok_or_else(|| grid.error("it is empty"))?;
    let header =
        header_index(&lines, left).map(|index| lines.drain(..=index).next_back().unwrap_or(grid.line(0)));
    if let Some(header) = header {
        header.mark_read();
        if !grid.has_header() {
            notes.add(&header.first().place(), "read as a row of headings, and not as a person");
        }
    }
    Rows { labels: &[left], ..Rows::default() }.remove_totals(&mut lines, request, notes);
    ensure!(!lines.is_empty(), grid.error("it names nobody"));
    let other_columns =
        || advice::other_reading(grid).map(|advice| format!("; {advice}")).unwrap_or_default();
    let rows = lines.iter().map(|line| people.add(&line.cell(left))).collect::<Result<Vec<_>>>();
    let rows = rows.map_err(|error| anyhow!("{error:#}{}", other_columns()))?;
    people.note_merged(lines.iter().map(|line| line.cell(left)), notes);
    people.is_open = true;

    let (mut granted, mut unknown) = (HashSet::new(), Vec::new());
    for (line, &person) in lines.iter().zip(&rows) {
        for cell in line.cells().filter(|cell| cell.column > left) {
            cell.check_result()?;
            for name in names_in(cell.text, |name| people.get(name).is_some()) {
                let wish = cell.with_text(name);
                match people.get(name) {
                    Some(other) if other == person => {
                        notes.add(&wish.place(), format!("{} names themselves; ignored", quote(name)))
                    }
                    Some(other) if !granted.insert((person, other)) => notes.add(
                        &wish.place(),
                        format!("the wish for {} is repeated, and counts once", quote(name)),
                    ),
                    None if !wish.is_blank() && !is_nobody(name) => unknown.push(wish),
                    _ => {}
                }
            }
            cell.mark_read();
        }
    }
    ensure!(
        !granted.is_empty() || unknown.is_empty(),
        grid.error(format!("no wish names anyone in the first column{}", other_columns()))
    );
    warn_of_strangers(&unknown, header, &people, notes);
    question_footnote(&lines, notes);
    for heading in header
        .iter()
        .flat_map(Line::cells)
        .filter(|heading| heading.column > left && is_dislike(heading.text))
    {
        notes.warn(
            &heading.place(),
            format!("{} read as wishes to be together{}", quote(heading.text), other_columns()),
        );
    }

    let (mut sums, mut granted) = (Sums::new([people.len(); 2]), Vec::from_iter(granted));
    granted.sort_unstable();
    granted.into_iter().for_each(|(person, other)| sums.add(person, other, 1.0));
    Ok((people, sums))
}

fn is_nobody(name: &str) -> bool {
    NOBODY.contains(&&*key(name))
}

/// The first row of several cells is a header, unless someone wishes for a name at its start or above it, or one of its
/// other cells is a wish, even a mistyped one.
fn header_index(lines: &[Line], left: usize) -> Option<usize> {
    if lines[0].grid.has_header() {
        return Some(0);
    }
    let index = lines.iter().position(|line| line.len() > 1)?;
    let names = HashSet::<String>::from_iter(lines.iter().map(|line| key(line.cell(left).text)));
    let wished = |line: &Line| {
        let cells = line.cells().filter(|cell| cell.column > left);
        Vec::from_iter(cells.flat_map(|cell| names_in(cell.text, |name| names.contains(&key(name)))).map(key))
    };
    let above = HashSet::<String>::from_iter(lines[..=index].iter().map(|line| key(line.cell(left).text)));
    let is_named = lines[index + 1..].iter().any(|line| wished(line).iter().any(|name| above.contains(name)));
    // "No" may head a column of numbers.
    let is_wish = |wish: &String| {
        names.contains(wish)
            || wish != "no" && is_nobody(wish)
            || names.iter().any(|name| is_typo(name, wish))
    };
    let has_wish = wished(&lines[index]).iter().take(COMPARED).any(is_wish);
    (index + 1 < lines.len() && !is_named && !has_wish).then_some(index)
}

/// A sentence below the list would pass for someone without wishes.
fn question_footnote(lines: &[Line], notes: &mut Notes) {
    let [.., above, last] = lines else { return };
    let (text, is_apart) = (last.first().text, last.row > above.row + 1);
    let most_words_in_name = if is_apart { 3 } else { 6 };
    if last.len() == 1 && (text.contains(':') || text.split(' ').count() > most_words_in_name) {
        notes.warn(
            &last.first().place(),
            format!("{} read as a person; if it is a remark, delete it", quote(text)),
        );
    }
}

fn warn_of_strangers(wishes: &[Cell], header: Option<Line>, people: &Labels, notes: &mut Notes) {
    let is_companion =
        |wish: &&Cell| header.is_some_and(|header| heads_companions(header.cell(wish.column).text));
    let companions =
        HashSet::<String>::from_iter(wishes.iter().filter(is_companion).map(|wish| key(wish.text)));
    for (index, wish) in wishes.iter().enumerate() {
        // The search for the nearest name is slow, and later warnings are only counted.
        let could_be_slip = index < SHOWN && !companions.contains(&key(wish.text));
        let nearest = could_be_slip.then(|| people.nearest(wish.text)).flatten();
        let way_out = nearest.map_or("correct the name, or give them a row".to_owned(), |name| {
            format!("did you mean {}?", quote(name))
        });
        notes.warn(
            &wish.place(),
            format!("{} is nobody on the list, so that wish is left out; {way_out}", quote(wish.text)),
        );
    }
}
