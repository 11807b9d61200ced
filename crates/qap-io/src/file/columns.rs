//! The columns that a file argument chooses, as in `survey.csv[Your name,C]`.

use anyhow::{Result, bail, ensure};

use super::grid::{Choice, Grid, Line};
use super::part::{column_of, letters};
use crate::words::{key, list, quote};

/// How far down the row of headings may be.
pub const HEADER_ROWS: usize = 20;

/// A grid of only these columns, in this order. `First+Last` joins two columns with a space.
pub fn choose(grid: &Grid, names: &str) -> Result<Grid> {
    let (names, lines) = (split(names), grid.lines());
    ensure!(names.iter().all(|name| !name.is_empty()), grid.error("a name in the brackets is empty"));
    let parts = || names.iter().flat_map(|name| name.split('+').chain([&**name]));
    let matches = |line: &Line| parts().filter(|name| headed(line, name).next().is_some()).count();
    // A letter that happens to stand in a cell lower down is no heading.
    let could_head = |&(index, line): &(usize, &Line)| {
        let has_word = parts().any(|name| name.len() > 1 && headed(line, name).next().is_some());
        has_word || index == 0 && matches(line) >= names.len()
    };
    let candidates = lines.iter().enumerate().take(HEADER_ROWS).filter(could_head);
    let header = candidates.rev().max_by_key(|(_, line)| matches(line)).map(|(_, line)| *line);

    let width = lines.iter().map(|line| line.last().column + 1).max().unwrap_or(0);
    let find = |name: &str| -> Result<usize> {
        let found = Vec::from_iter(header.iter().flat_map(|header| headed(header, name)));
        let by_letter = column_of(name.trim())
            .and_then(|column| column.checked_sub(grid.left()))
            .filter(|&column| column < width);
        match (&found[..], by_letter) {
            (&[column], _) | (&[], Some(column)) => Ok(column),
            ([], None) => {
                let likeliest =
                    header.or(lines.iter().take(HEADER_ROWS).rev().max_by_key(|line| line.len()).copied());
                let headings = list(likeliest.iter().flat_map(Line::cells).map(|cell| quote(cell.text)));
                bail!(grid.error(format!(
                    "no column has the heading or the letter {}; there are {headings}",
                    quote(name)
                )))
            }
            (several, _) => {
                let places = list(several.iter().map(|column| letters(column + grid.left())));
                bail!(grid.error(format!(
                    "columns {places} are all headed {}; choose one by its letter",
                    quote(name)
                )))
            }
        }
    };
    let sources = |name: &String| match find(name) {
        Err(_) if name.contains('+') => name.split('+').map(find).collect(),
        column => column.map(|column| vec![column]),
    };
    let sources: Vec<Vec<usize>> = names.iter().map(sources).collect::<Result<_>>()?;

    let choice =
        Choice { columns: sources.iter().map(|joined| joined[0]).collect(), has_header: header.is_some() };
    let mut chosen = grid.emptied(choice);
    for line in lines.iter().skip_while(|line| header.is_some_and(|header| line.row < header.row)) {
        for (column, joined) in sources.iter().enumerate() {
            if let [source] = joined[..] {
                chosen.push_chosen(
                    line.row,
                    column,
                    line.label(source).untrimmed(),
                    line.cell(source).is_typed(),
                )?;
            } else {
                let words = Vec::from_iter(joined.iter().map(|&source| line.cell(source).text));
                chosen.push_chosen(line.row, column, words.join(" ").trim(), false)?;
            }
        }
    }
    Ok(chosen)
}

/// The columns in which this line has the name.
fn headed(line: &Line, name: &str) -> impl Iterator<Item = usize> {
    let name = key(name);
    line.cells().filter(move |cell| key(cell.text) == name).map(|cell| cell.column)
}

/// Splits at the commas outside quotation marks, and unquotes each part.
fn split(names: &str) -> Vec<String> {
    let mut is_quoted = false;
    let parts = names.split(|c| {
        is_quoted ^= c == '"';
        c == ',' && !is_quoted
    });
    let unquoted = |part: &str| {
        let inside = part.strip_prefix('"').and_then(|part| part.strip_suffix('"'));
        inside.map_or(part.to_owned(), |inside| inside.replace("\"\"", "\""))
    };
    parts.map(str::trim).map(unquoted).collect()
}

/// What chooses a column: its heading if that is short and plain, or else its letter.
pub fn name_of(header: Option<Line>, grid: &Grid, column: usize) -> String {
    let heading = header.map_or("", |header| header.cell(column).text);
    let is_plain = (2..=40).contains(&heading.len())
        && !heading.contains(|c| ",\"+[]'".contains(c) || qap_text::is_unprintable(c));
    let is_alone = || header.is_some_and(|header| headed(&header, heading).count() == 1);
    if is_plain && is_alone() { heading.to_owned() } else { grid.line(0).empty(column).letters() }
}
