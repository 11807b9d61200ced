//! Lines of a count and a bigram with one space between them. A space may also be a character of the bigram, as in
//! `60  k`, so such lines cannot be split at their spaces.

use anyhow::Result;

use super::lines::lines;
use crate::file::grid::{Format, Grid};

/// `None` unless every line has that form, and a bigram has a space. Other files are split as usual.
pub fn read(text: &str, source: &str) -> Result<Option<Grid>> {
    let filled = || lines(text).filter(|(_, line)| !line.trim().is_empty());
    for entry in [count_first, count_last] {
        let all = || filled().map(|(number, line)| Some((number - 1, entry(line)?)));
        if all().all(|entry| entry.is_some())
            && all().flatten().any(|(_, cells)| cells.iter().any(|cell| cell.contains(' ')))
        {
            let mut grid = Grid::new(source.to_owned(), Format::Delimited('\t'));
            for (row, cells) in all().flatten() {
                (0..).zip(cells).try_for_each(|(column, text)| grid.push(row, column, text, false))?;
            }
            return Ok(Some(grid));
        }
    }
    Ok(None)
}

fn count_first(line: &str) -> Option<[&str; 2]> {
    let (count, pair) = line.trim_start().split_once(' ')?;
    fits(pair, count).then_some([count, pair])
}

fn count_last(line: &str) -> Option<[&str; 2]> {
    let (pair, count) = line.trim_end().rsplit_once(' ')?;
    fits(pair, count).then_some([pair, count])
}

fn fits(pair: &str, count: &str) -> bool {
    pair.chars().take(3).count() == 2 && count.parse::<f64>().is_ok()
}
