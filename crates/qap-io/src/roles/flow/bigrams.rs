//! Bigram counts: two characters in one cell, and how often the second follows the first.

use anyhow::{Context, Result, ensure};

use crate::file::{Cell, Grid, Line};
use crate::labels::Labels;
use crate::notes::Notes;
use crate::request::Request;
use crate::roles::square;
use crate::roles::sums::Sums;
use crate::table::{self, NumberReader, Rows};
use crate::words::quote;

pub fn read(grid: &Grid, characters: Labels, request: &Request, notes: &mut Notes) -> Result<(Labels, Sums)> {
    let mut lines = grid.lines();
    let start = lines.iter().position(|line| line.cells().any(|cell| cell.is_number()));
    let mut above = Vec::from_iter(lines.drain(..start.with_context(|| grid.error("there are no counts"))?));
    Rows::default().remove_totals(&mut lines, request, notes);
    ensure!(!lines.is_empty(), grid.error("there are no counts"));
    let columns = table::used_columns(&lines);
    // Counts may have two digits, so letters decide between the columns.
    let score = |&column: &usize| {
        let pairs = lines.iter().map(|line| line.label(column)).filter(|cell| characters_of(cell).is_some());
        pairs.map(|cell| 1 + usize::from(!cell.is_number())).sum::<usize>()
    };
    let pair = columns.iter().copied().take(table::SAMPLE_COLUMNS).rev().max_by_key(score).unwrap_or(0);
    // A first bigram whose count is missing or mistyped must not pass for the header.
    let has_pair = |line: &Line| line.label(pair).text.chars().count() == 2;
    let start = above.iter().rposition(|line| !has_pair(line)).map_or(1, |header| header + 1);
    lines.splice(..0, above.drain(start.min(above.len())..));
    let header = above.pop().filter(|line| line.len() > 1);
    let others: Vec<_> = columns.into_iter().filter(|&column| column != pair).collect();
    let count = table::amount_column(header, &lines, &others, false, request)?;
    let count = count.with_context(|| grid.error("expected a column of bigrams and one of counts"))?;
    header
        .iter()
        .filter(|header| !has_pair(header))
        .for_each(|header| [pair, count].into_iter().for_each(|column| header.cell(column).mark_read()));

    let split = |line: &Line| -> Result<()> {
        let cell = line.label(pair);
        ensure!(
            characters_of(&cell).is_some(),
            cell.error(format!("{} is not two characters", quote(cell.text)))
        );
        Ok(())
    };
    lines.iter().try_for_each(split)?;
    let pairs = || lines.iter().filter_map(|line| characters_of(&line.label(pair)));
    let numbers = NumberReader::learn(lines.iter().map(|line| line.cell(count)), request.decimal, notes)?;
    let characters = square::labels_in(pairs().flatten(), characters, notes)?;
    let mut sums = Sums::new([characters.len(); 2]);
    for (line, [first, second]) in lines.iter().zip(pairs()) {
        let cell = line.cell(count);
        let count = numbers.read(&cell)?.with_context(|| cell.error("the count is missing"))?;
        let (first, second) = (characters.of(&first)?, characters.of(&second)?);
        sums.add(first, second, count);
    }
    Ok((characters, sums))
}

/// Either character may be a space.
fn characters_of<'a>(cell: &Cell<'a>) -> Option<[Cell<'a>; 2]> {
    let text = [cell.text, cell.untrimmed()].into_iter().find(|text| text.chars().take(3).count() == 2)?;
    Some(
        <[_; 2]>::from(text.split_at(text.chars().next()?.len_utf8()))
            .map(|character| cell.with_text(character)),
    )
}
