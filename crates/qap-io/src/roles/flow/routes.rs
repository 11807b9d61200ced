//! Routes: a volume and a sequence of stations, each leg of which gets the volume.

use anyhow::{Context, Result, ensure};

use crate::file::{Cell, Format, Grid, Line};
use crate::labels::Labels;
use crate::message::named;
use crate::notes::Notes;
use crate::request::Request;
use crate::roles::square;
use crate::roles::sums::Sums;
use crate::table::{self, NumberReader, Rows};
use crate::words::{key, list, mentions, quote, trim};

const VOLUME: &str = "volume qty quantity demand units amount trips count loads frequency flow menge";
const ROUTE: &str = "route routing sequence path operations op operation step steps stop stops station stations machine machines";
/// In order of preference, since the name of a station may hold one of the later ones.
const SEPARATORS: [&str; 13] = ["-->", "->", "=>", "→", ">", ";", "|", ",", " - ", "–", "-", "/", " "];

pub fn read(grid: &Grid, stations: Labels, request: &Request, notes: &mut Notes) -> Result<(Labels, Sums)> {
    let mut lines = grid.lines();
    ensure!(!lines.is_empty(), grid.error("it is empty"));
    // Routes differ in length, so the only titles that can be told are those without a number.
    let start = lines.iter().position(|line| line.cells().any(|cell| cell.is_number()));
    let header = match start.map_or(0, |start| start + usize::from(is_numbered_header(lines[start]))) {
        0 if start.is_none() => (lines[0].len() > 1 && headings(&lines[0]) > 0).then(|| lines.remove(0)),
        start => lines.drain(..header_end(&lines[..start])).next_back().filter(|line| line.len() > 1),
    };
    // A product may have any name, but a total has no route.
    let mut totals =
        Vec::from_iter(lines.extract_if(.., |line| !line.cells().skip(1).any(|cell| cell.is_text())));
    Rows::default().remove_totals(&mut totals, request, notes);
    lines.extend(totals);
    lines.sort_by_key(|line| line.row);
    ensure!(!lines.is_empty(), grid.error("there are no routes"));
    let columns = table::used_columns(&lines);
    let volume = volume_column(header, &lines, &columns, request)?;
    let route = Route::find(header, &lines, &columns, volume);
    for header in header.iter() {
        route.columns.iter().chain([&volume]).for_each(|&column| header.cell(column).mark_read());
    }
    let [volumes, first] =
        [volume, *route.columns.first().with_context(|| grid.error("there are no stations"))?]
            .map(|column| table::column_name(header, lines[0].cell(column)));
    let parted = route
        .separator
        .map_or("from there on".to_owned(), |separator| format!("parted by {}", quote(separator)));
    notes.add(
        &grid.source,
        format!("read with the volumes in {volumes} and the stations in {first}, {parted}"),
    );

    let routes: Vec<_> = lines.iter().map(|line| route.stations(line)).collect::<Result<_>>()?;
    let numbers = NumberReader::learn(lines.iter().map(|line| line.cell(volume)), request.decimal, notes)?;
    let labels = square::labels_in(routes.iter().flatten().copied(), stations, notes)?;
    let mut sums = Sums::new([labels.len(); 2]);
    for (line, stations) in lines.iter().zip(&routes) {
        let volume = line.cell(volume);
        let amount = numbers.read(&volume)?.with_context(|| volume.error("the volume is missing"))?;
        if stations.len() < 2 {
            notes.add(
                &volume.place(),
                format!("the volume {} ignored, as its route has no second station", quote(volume.text)),
            );
        }
        for leg in stations.windows(2) {
            let (from, to) = (labels.of(&leg[0])?, labels.of(&leg[1])?);
            sums.add(from, to, amount);
        }
    }
    ensure!(routes.iter().any(|stations| stations.len() > 1), grid.error("no route has two stations"));
    Ok((labels, sums))
}

fn headings(line: &Line) -> usize {
    line.cells().filter(|cell| mentions(cell.text, VOLUME) || mentions(cell.text, ROUTE)).count()
}

/// How many of the lines before the first number are titles and header. The others are routes whose volume
/// is missing or mistyped.
fn header_end(above: &[Line]) -> usize {
    let Some(last) = above.last().filter(|last| last.len() > 1) else { return above.len() };
    let wide = (1..).zip(above).filter(|(_, line)| line.len() >= last.len());
    wide.max_by_key(|(_, line)| headings(line)).map_or(0, |(end, _)| end)
}

/// As in "part, volume, 1, 2, 3".
fn is_numbered_header(line: Line) -> bool {
    let steps = line.cells().filter(Cell::is_number).map(|cell| cell.id());
    line.cells().any(|cell| VOLUME.split(' ').any(|word| word == key(cell.text)))
        && steps.zip(1..).all(|(id, step)| id == Some(step))
}

fn volume_column(
    header: Option<Line>,
    lines: &[Line],
    columns: &[usize],
    request: &Request,
) -> Result<usize> {
    let heading = |column| header.map_or("", |header| header.cell(column).text);
    let is_numeric = |&column: &usize| {
        !mentions(heading(column), ROUTE)
            && !table::is_textual(lines, column)
            && lines[0].cell(column).is_number()
    };
    let numeric: Vec<_> = columns.iter().copied().filter(is_numeric).collect();
    let headed: Vec<_> = columns
        .iter()
        .copied()
        .filter(|&column| mentions(heading(column), VOLUME) && !table::is_textual(lines, column))
        .collect();
    match (table::chosen_column(header.unwrap_or(lines[0]), columns, request), &headed[..], &numeric[..]) {
        (Some(column), ..) | (None, &[column], _) | (None, _, &[column]) => Ok(column),
        (None, _, &[first, ..]) if header.is_none() && first == columns[0] && numeric.len() > 2 => Ok(first),
        (None, _, []) => Err(lines[0].grid.error("no column holds the volumes")),
        _ => {
            let names = list(numeric.iter().map(|&column| table::column_name(header, lines[0].cell(column))));
            Err(lines[0]
                .grid
                .error(format!("{names} could each be the volume; choose with {}", named("amount_column"))))
        }
    }
}

/// Where the stations are: in one column with separators, or one to a column.
struct Route {
    columns: Vec<usize>,
    separator: Option<&'static str>,
}

impl Route {
    fn find(header: Option<Line>, lines: &[Line], columns: &[usize], volume: usize) -> Self {
        let heading = |column| header.map_or("", |header| header.cell(column).text);
        let others = || columns.iter().copied().filter(|&column| column != volume);
        let mut columns: Vec<_> = others().filter(|&column| mentions(heading(column), ROUTE)).collect();
        if let Some(&last) = columns.last() {
            // The stations may run on past the last heading.
            columns.extend(
                others()
                    .skip_while(|&column| column <= last)
                    .take_while(|&column| heading(column).is_empty()),
            );
        } else {
            let after: Vec<_> = others().filter(|&column| column > volume).collect();
            columns = if after.is_empty() { others().collect() } else { after };
        }
        // With several columns, a hyphen or a space is more likely part of a name.
        let is_spaced = lines[0].grid.format == Format::Spaced;
        let usable = &SEPARATORS[..if columns.len() == 1 { SEPARATORS.len() } else { 8 }];
        let parts = |column: usize, separator: &str| {
            lines
                .iter()
                .filter(|line| {
                    line.cell(column).text.contains(separator)
                        && !(is_spaced && SEPARATORS.contains(&line.cell(column).text))
                })
                .count()
        };
        let needed = if columns.len() == 1 { 1 } else { lines.len().div_ceil(2) };
        let mut pairs =
            usable.iter().flat_map(|&separator| columns.iter().map(move |&column| (column, separator)));
        match pairs.find(|&(column, separator)| parts(column, separator) >= needed) {
            Some((column, separator)) => Self { columns: vec![column], separator: Some(separator) },
            // A name before a route in one cell, and then the volume.
            None if columns.len() == 2
                && columns[1] < volume
                && header.is_none()
                && parts(columns[1], "-") == lines.len() =>
            {
                Self { columns: vec![columns[1]], separator: Some("-") }
            }
            None => Self { columns, separator: None },
        }
    }

    fn stations<'a>(&self, line: &Line<'a>) -> Result<Vec<Cell<'a>>> {
        let cells = self.columns.iter().map(|&column| line.cell(column));
        let mut stations = Vec::new();
        for cell in cells {
            cell.mark_read();
            match self.separator {
                Some(separator) => {
                    cell.as_label("route")?;
                    stations.extend(cell.text.split(separator).map(|name| cell.with_text(trim(name))));
                }
                None => stations.push(cell),
            }
        }
        stations.retain(|station| !station.is_blank() && !SEPARATORS.contains(&station.text));
        Ok(stations)
    }
}
