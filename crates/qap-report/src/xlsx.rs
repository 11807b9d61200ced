//! The layout as a workbook, with its costs on a second sheet.

use qap_io::{Answer, Cost, Load, own_sheets};
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

/// A sheet has 2²⁰ rows, and some of them go to headings and totals.
pub const MOST_XLSX_ROWS: usize = 1_048_000;
/// The most room that a column gets, in pixels.
const WIDEST: u32 = 400;
const BROKEN_LISTED: usize = 100;

/// Why a workbook cannot hold a layout: it has too many facilities, or a name of over 32,767 characters.
#[derive(Debug, thiserror::Error)]
#[error("a workbook cannot hold this layout, so write it as CSV: {0}")]
pub struct TooLarge(String);

enum Cell {
    Text(String),
    Number(f64),
}

type Row = Vec<Cell>;

/// The sheet `Layout` has the columns `facility` and `location`, or those of blocks, and `Costs` the cost and each facility's share of it.
/// With capacities, `Loads` has the load of each location. Where moves have a cost or a cap, `Moves` lists them.
pub fn to_xlsx(answer: &Answer) -> Result<Vec<u8>, TooLarge> {
    let write = || {
        let mut book = Workbook::new();
        fill(book.add_worksheet().set_name(own_sheets::LAYOUT)?.set_freeze_panes(1, 0)?, [layout(answer)])?;
        fill(book.add_worksheet().set_name(own_sheets::COSTS)?, [totals(answer), shares(answer)])?;
        if let Some(loads) = loads(answer) {
            fill(book.add_worksheet().set_name(own_sheets::LOADS)?.set_freeze_panes(1, 0)?, [loads])?;
        }
        if let Some(moved) = answer.moved().filter(|_| answer.labelled.counts_moves()) {
            let rows = moved.map(|it| {
                [Some(it.facility), it.from, it.to].map(|name| text(name.unwrap_or_default())).into()
            });
            fill(
                book.add_worksheet().set_name(own_sheets::MOVES)?.set_freeze_panes(1, 0)?,
                [headed(&["facility", "from", "to"], rows)],
            )?;
        }
        book.save_to_buffer()
    };
    write().map_err(|cause| TooLarge(cause.to_string()))
}

fn layout(answer: &Answer) -> Vec<Row> {
    if let Some(blocks) = &answer.blocks {
        let row = |((name, _), &block)| {
            Row::from_iter([text(name)].into_iter().chain(<[f64; 4]>::from(block).map(Cell::Number)))
        };
        return headed(
            &[&["facility"][..], &qap_io::BLOCK_HEADINGS].concat(),
            answer.placements().zip(blocks).map(row),
        );
    }
    let row =
        |(facility, location): (&str, Option<&str>)| vec![text(facility), text(location.unwrap_or_default())];
    headed(&["facility", "location"], answer.placements().map(row))
}

fn totals(answer: &Answer) -> Vec<Row> {
    let (maximizes, start) = (answer.labelled.problem.maximizes(), answer.evaluated_start_cost());
    let figures = [
        ("Cost", Some(number(answer.cost))),
        ("Proved optimal", Some(text(if answer.is_optimal() { "yes" } else { "no" }))),
        (if maximizes { "No layout is above" } else { "No layout is below" }, answer.bound().map(number)),
        ("Cost of the start", start.map(number)),
        (if maximizes { "Gain" } else { "Saving" }, start.map(|start| number(answer.gain_on(start)))),
        ("Moves", answer.moves().map(|moves| Cell::Number(moves as f64))),
        ("Travel saved", answer.cost_of_moves().and(answer.travel_saved()).map(number)),
    ];
    let figures = figures.into_iter().filter_map(|(name, value)| Some(vec![text(name), value?]));
    let parts = Some(answer.parts()).filter(|parts| parts.len() > 1).into_iter().flatten();
    let parts = parts.map(|part| vec![text(format!("Cost of {}", part.name)), number(part.cost)]);
    let broken =
        answer.broken.iter().take(BROKEN_LISTED).map(|rule| vec![text("Broken constraint"), text(rule)]);
    let warnings = answer.labelled.warnings().into_iter().map(|warning| vec![text("Warning"), text(warning)]);
    headed(&["figure", "value"], figures.chain(parts).chain(broken).chain(warnings))
}

/// The largest first.
fn shares(answer: &Answer) -> Vec<Row> {
    let mut shares = Vec::from_iter(answer.placements().zip(answer.shares()));
    shares.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    let rows = shares.into_iter().map(|((facility, _), share)| vec![text(facility), Cell::Number(share)]);
    headed(&["facility", "share of the cost"], rows)
}

fn loads(answer: &Answer) -> Option<Vec<Row>> {
    let groups = answer.groups()?;
    let has_minimums = |resource: usize| groups.iter().any(|group| group.loads[resource].minimum > 0.0);
    let widths =
        Vec::from_iter((0..groups[0].loads.len()).map(|resource| 2 + usize::from(has_minimums(resource))));
    let row = |first: &str, loads: &[Load], cells: &dyn Fn(&Load) -> [Cell; 3]| {
        let cells = loads.iter().zip(&widths).flat_map(|(load, &width)| cells(load).into_iter().take(width));
        Row::from_iter([text(first)].into_iter().chain(cells))
    };
    let headings = |load: &Load| {
        ["load", "capacity", "minimum"]
            .map(|word| text(load.resource.map_or(word.to_owned(), |name| format!("{word} {name}"))))
    };
    let amounts = |it: &Load| {
        [Cell::Number(it.load), it.capacity.map_or(text("unlimited"), Cell::Number), Cell::Number(it.minimum)]
    };
    let rows = groups.iter().map(|group| row(group.location, &group.loads, &amounts));
    Some([row("location", &groups[0].loads, &headings)].into_iter().chain(rows).collect())
}

fn headed(headings: &[&str], rows: impl Iterator<Item = Row>) -> Vec<Row> {
    [headings.iter().map(text).collect()].into_iter().chain(rows).collect()
}

fn text(words: impl ToString) -> Cell {
    Cell::Text(words.to_string())
}

/// A spreadsheet keeps 15 digits, so a longer whole cost is written as text.
fn number(cost: Cost) -> Cell {
    match cost {
        Cost::Integer(whole) if whole.unsigned_abs() >= 10_u64.pow(15) => text(whole),
        _ => Cell::Number(cost.to_f64()),
    }
}

/// Writes tables one below another, each with a bold first row. A text cell is never a formula, whatever it holds.
fn fill(sheet: &mut Worksheet, tables: impl IntoIterator<Item = Vec<Row>>) -> Result<(), XlsxError> {
    let (bold, plain, mut top) = (Format::new().set_bold(), Format::new(), 0);
    for table in tables {
        for (row, cells) in (top..).zip(&table) {
            for (column, cell) in (0..).zip(cells) {
                let format = if row == top { &bold } else { &plain };
                match cell {
                    Cell::Text(words) => sheet.write_string_with_format(row, column, words, format)?,
                    Cell::Number(value) => sheet.write_number(row, column, *value)?,
                };
            }
        }
        top += table.len() as u32 + 1;
    }
    sheet.set_autofit_max_width(WIDEST).autofit();
    Ok(())
}
