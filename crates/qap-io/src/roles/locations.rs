//! The locations that may be used, among all those that have distances.

use anyhow::{Result, ensure};

use super::coordinates::{self, Position};
use crate::file::{Cell, Choice, Format, Grid, Line};
use crate::labels::Labels;
use crate::notes::Notes;
use crate::request::Request;
use crate::table::{self, Rows};
use crate::words::{key, mentions, quote};

/// Indices into all the locations, and where to draw each if the table says.
pub struct Usable {
    pub indices: Vec<usize>,
    pub positions: Option<Vec<Position>>,
}

pub fn has_positions(grid: &Grid) -> bool {
    let Ok(body) = table::body(grid) else { return false };
    let (first, middle) = (body.lines[0], body.lines[body.lines.len() / 2]);
    let is_headed =
        |words: [&str; 2]| words.iter().all(|words| first.cells().any(|cell| mentions(cell.text, words)));
    let is_bare = !table::is_wordy(&first) || grid.choice.is_some();
    is_headed([coordinates::AXES[0], coordinates::AXES[1]])
        || is_headed(coordinates::DEGREES)
        || is_bare && middle.len() == 3 && middle.cells().skip(1).all(|cell| cell.is_number())
}

pub fn read(grid: &Grid, all: &Labels, request: &Request, notes: &mut Notes) -> Result<Usable> {
    if let Some(whole) = with_whole_lines(grid, all)? {
        return table::accounting_for(&whole, notes, |notes| read(&whole, all, request, notes));
    }
    if has_positions(grid) {
        let (names, positions) = coordinates::read_for_drawing(grid, request, notes)?;
        let find = |index| all.find(names.name(index)).map_err(|cause| grid.error(cause));
        return Ok(Usable {
            indices: (0..names.len()).map(find).collect::<Result<_>>()?,
            positions: Some(positions),
        });
    }
    let mut lines = grid.lines();
    ensure!(!lines.is_empty(), grid.error("it is empty"));
    if let [line] = lines[..]
        && line.cells().all(|cell| all.get(cell.text).is_some())
    {
        return find_all(&Vec::from_iter(line.cells()), all);
    }
    let known = |column: usize| table::count_in_sample(&lines, column, |cell| all.get(cell.text).is_some());
    let column = table::used_columns(&lines)
        .into_iter()
        .take(table::SAMPLE_COLUMNS)
        .rev()
        .max_by_key(|&column| known(column))
        .unwrap_or(0);
    let is_heading =
        |text: &str| mentions(text, coordinates::NAMES) && !text.contains(|c: char| c.is_ascii_digit());
    let mut above = lines
        .iter()
        .take(table::OPENING_LINES)
        .map(|line| line.cell(column).text)
        .take_while(|text| all.get(text).is_none());
    let titles = above.clone().count().saturating_sub(1);
    if !grid.has_header() && above.nth(titles).is_some_and(is_heading) {
        lines.drain(..titles);
    }
    let first = lines[0].cell(column);
    // A first name that is only mistyped must not pass for a heading.
    let is_unknown = all.get(first.text).is_none();
    if grid.has_header() || is_unknown && (is_heading(first.text) || all.nearest(first.text).is_none()) {
        notes.add(&first.place(), "read as the heading of the locations");
        first.mark_read();
        lines.remove(0);
    }
    Rows { labels: &[column], amount: None, known: Some(all) }.remove_totals(&mut lines, request, notes);
    let cells = Vec::from_iter(lines.iter().map(|line| line.cell(column)));
    ensure!(!cells.is_empty(), grid.error("it names no location"));
    let says_junction = |cell: &Cell| cell.column != column && key(cell.text) == "junction";
    for line in lines.iter().filter(|line| line.cells().any(|cell| says_junction(&cell))) {
        let name = line.cell(column);
        notes.warn(
            &name.place(),
            format!(
                "{} read as a location, though it is called a junction; delete its row",
                quote(name.text)
            ),
        );
    }
    find_all(&cells, all)
}

fn find_all(cells: &[Cell], all: &Labels) -> Result<Usable> {
    all.distinct(cells)?;
    Ok(Usable { indices: cells.iter().map(|cell| all.of(cell)).collect::<Result<_>>()?, positions: None })
}

/// A single column has no separator, so a name such as "Bay 1" was split at its space. This puts it together again.
fn with_whole_lines(grid: &Grid, all: &Labels) -> Result<Option<Grid>> {
    let whole = |line: &Line| {
        Vec::from_iter(line.cells().map(|cell| cell.text)).join(" ").trim_end_matches([',', ';']).to_owned()
    };
    let is_split = |line: Line| line.len() > 1 && all.get(&whole(&line)).is_some();
    if grid.format != Format::Spaced || !grid.all_lines().any(is_split) {
        return Ok(None);
    }
    let mut joined = grid.emptied(Choice { columns: vec![0], has_header: false });
    for line in grid.lines() {
        joined.push_chosen(line.row, 0, &whole(&line), false)?;
        line.mark_read();
    }
    Ok(Some(joined))
}
