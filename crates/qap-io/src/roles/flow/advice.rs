//! Says what else a table may be, when it cannot be read as flows or that reading is doubtful. It changes no reading.

use std::collections::HashSet;

use super::orders;
use super::roster::{Roster, SAMPLE_ROWS, WISH};
use crate::file::{Cell, Grid, Line, Range};
use crate::message::{PASS, setting};
use crate::notes::Notes;
use crate::number::either;
use crate::table::{self, List, MatrixCells};
use crate::words::{key, mentions, quote};

const AS_ENDS: &str = "if that is meant, head them from and to";
/// Headings of a column that describes each row of a chart.
const ATTRIBUTES: [&str; 9] =
    ["area", "size", "fixed", "flag", "weight", "capacity", "headcount", "id", "type"];

/// A list in which no label is at both ends is legal, but is usually some other kind of table. `rows` has, for each label,
/// the number of rows that start with it and the number that end with it.
pub fn question_list(list: &List, rows: &[[u32; 2]], notes: &mut Notes) {
    let Some([first, second, _]) = list.entries().next().filter(|_| !list.is_questioned) else { return };
    let (grid, header) = (first.grid, list.header.map(|(header, _)| header));
    let are_ends_stated = grid.choice.is_some() || list.header.is_some_and(|(_, says_ends)| says_ends);
    let is_two_sided = rows.iter().all(|rows| rows.contains(&0));
    let do_both_repeat = [0, 1].into_iter().all(|end| rows.iter().any(|rows| rows[end] > 1));
    let heads_orders = header.is_some_and(|header| orders::heads_orders(header, first.column));
    if is_two_sided && do_both_repeat || heads_orders {
        let orders = format!("if the first names orders, {PASS} {}", setting("flow_shape", "orders"));
        let advice = other_reading(grid).unwrap_or(orders);
        let way_out = if are_ends_stated { "" } else { "; to keep this reading, head them from and to" };
        let doubt = format!("both columns read as facilities; {advice}{way_out}");
        return notes.add_or_warn(!are_ends_stated, &grid.source, doubt);
    }
    if are_ends_stated {
        return;
    }

    let (roster, count) = (Roster::of(grid), rows.iter().map(|rows| rows[0] as usize).sum::<usize>());
    // Without amounts, and with nine labels in ten new, the two ends may really be first names and surnames.
    let is_bare = list.amount_column().is_none() && first.is_text() && 10 * rows.len() >= 18 * count;
    if count > 2 && (is_two_sided && header.is_some() || is_bare) {
        let advice = roster.map_or(AS_ENDS.to_owned(), |roster| roster.advice());
        notes.warn(
            &grid.source,
            format!("read as flows from one column to another, though the two have few names in common, if any; {advice}"),
        );
    } else if let Some(roster) = roster.filter(|roster| loses_wishes(list, roster, second.column)) {
        notes.warn(&grid.source, format!("read as a list of two names and an amount; {}", roster.advice()));
    }
}

/// Whether a roster has wishes besides the one that the list takes for its second end.
fn loses_wishes(list: &List, roster: &Roster, second: usize) -> bool {
    let heads_wishes = |(header, _): (Line, bool), amount: usize| {
        let heading = header.cell(amount);
        mentions(heading.text, WISH) || table::stem(heading) == table::stem(header.cell(second))
    };
    let has_more_columns = match list.amount_column() {
        Some(amount) => list.header.is_some_and(|header| heads_wishes(header, amount)),
        None => roster.wishes.len() > 1,
    };
    !roster.wishes.is_empty() && (has_more_columns || roster.has_several_to_a_cell())
}

/// A label that heads only a row or only a column is read as a facility that only sends or only receives. This warns
/// where it more likely starts another table below the chart, or heads a column that describes the rows.
pub fn question_matrix(matrix: &MatrixCells, notes: &mut Notes) {
    let [Some(rows), Some(columns)] = &matrix.labels else { return };
    let [(down, lone_rows), (across, lone_columns)] =
        [[rows, columns], [columns, rows]].map(|[own, others]| {
            let others = HashSet::<String>::from_iter(others.iter().map(|cell| key(cell.text)));
            (0..own.len()).partition::<Vec<_>, _>(|&index| others.contains(&key(own[index].text)))
        });
    let (Some(&bottom), Some(&right)) = (down.last(), across.last()) else { return };
    let (grid, bottom, right) = (rows[0].grid, rows[bottom].row, columns[right].column);
    // Chosen columns are not where a range would look for them.
    let leaving_out = |cell: Cell| match grid.choice {
        None if cell.row > bottom || cell.column > right => {
            format!(
                "{PASS} {}",
                grid.argument_for(Range { top: columns[0].row, left: rows[0].column, bottom, right })
            )
        }
        _ => "delete it".to_owned(),
    };
    match (&lone_rows[..], &lone_columns[..]) {
        (&[first, ..], []) if rows[first].row > bottom + 1 => {
            let (name, way_out) = (quote(rows[first].text), leaving_out(rows[first]));
            notes.warn(&rows[first].place(), format!("the row {name} read as a facility; if it starts another table, {way_out}, or else close the gap above it"));
        }
        ([], [_, ..]) => {
            let could_have_flags = is_triangle_of_amounts(matrix, &across);
            let describes_rows = |&j: &usize| {
                ATTRIBUTES.contains(&&*key(columns[j].text)) || could_have_flags && holds_flags(matrix, j)
            };
            for heading in lone_columns.into_iter().filter(describes_rows).map(|j| columns[j]) {
                let (name, way_out) = (quote(heading.text), leaving_out(heading));
                notes.warn(&heading.place(), format!("the column {name} read as a facility; if it only describes the rows, {way_out}, or else give it a row"));
            }
        }
        _ => {}
    }
}

/// Whether a chart fills one triangle, with some amounts above 1. `columns` are those whose labels also head rows.
fn is_triangle_of_amounts(matrix: &MatrixCells, columns: &[usize]) -> bool {
    let (n, cell) = (columns.len().min(matrix.len(0)), |i: usize, j: usize| matrix.cell(i, columns[j]));
    let pairs = || (0..n).flat_map(|i| (0..i).map(move |j| (i, j)));
    let is_triangle =
        pairs().all(|(i, j)| cell(i, j).is_nothing()) || pairs().all(|(i, j)| cell(j, i).is_nothing());
    let has_amounts =
        pairs().flat_map(|(i, j)| [cell(i, j), cell(j, i)]).any(|cell| either(cell.text) > Some(1.0));
    n > 3 && is_triangle && has_amounts
}

/// Whether every row has 0 or 1 there, and both occur.
fn holds_flags(matrix: &MatrixCells, column: usize) -> bool {
    let count = |flag: f64| {
        (0..matrix.len(0)).filter(|&row| either(matrix.cell(row, column).text) == Some(flag)).count()
    };
    let [zeros, ones] = [0.0, 1.0].map(count);
    zeros > 0 && ones > 0 && zeros + ones == matrix.len(0)
}

/// What to pass, if the table has a row for each of some people or things, or for each order.
pub fn other_reading(grid: &Grid) -> Option<String> {
    let baskets = || format!("if each row is an order, {PASS} {}", setting("flow_shape", "baskets"));
    Roster::of(grid).map(|roster| roster.advice()).or_else(|| resembles_baskets(grid).then(baskets))
}

/// Whether the third column has words and not amounts, and either the rows differ in length or those words also
/// stand in the first two columns.
fn resembles_baskets(grid: &Grid) -> bool {
    let lines = Vec::from_iter(grid.all_lines().take(SAMPLE_ROWS));
    let words = |column: usize| {
        let cells = lines.iter().map(|line| line.cell(column));
        HashSet::<&str>::from_iter(
            cells.filter(|cell| cell.is_text() && cell.text.len() > 1).map(|cell| cell.text),
        )
    };
    let (early, third) = (&words(0) | &words(1), words(2));
    let is_ragged = !third.is_empty() && lines.iter().any(|line| line.width != lines[0].width);
    let is_amount = |cell: Cell| cell.column < 3 && cell.is_number();
    let has_numbers = lines.iter().skip(1).any(|line| line.cells().take(3).any(is_amount));
    !has_numbers && (is_ragged || !early.is_disjoint(&third))
}
