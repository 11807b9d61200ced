//! Removes a matrix's totals, which are known by their label or by adding up.

use anyhow::{Result, bail};

use super::NumberReader;
use super::{Expected, MatrixCells};
use crate::file::Cell;
use crate::message::{PASS, setting};
use crate::notes::Notes;
use crate::request::Totals;
use crate::words::{is_total, key, mentions, quote, resembles_total};

/// Totals are often rounded, so one may differ from the true sum by this share of it.
const TOLERANCE: f64 = 2e-3;

pub fn remove(
    matrix: &mut MatrixCells,
    numbers: &NumberReader,
    expected: &Expected,
    flag: Option<Totals>,
    notes: &mut Notes,
) -> Result<()> {
    if flag == Some(Totals::Keep) {
        return Ok(());
    }
    let [ignore, keep] = ["ignore", "keep"].map(|value| setting("totals", value));
    let size = [matrix.len(0), matrix.len(1)];
    let mut found = Vec::new();
    for (axis, labels) in matrix.labels.iter().enumerate() {
        let is_known = |text| expected.axes.is_some_and(|axes| axes[axis].get(text).is_some());
        let named = labels.as_deref().unwrap_or_default().iter().enumerate().rev();
        // "Total quality" is a department if the other axis has it too.
        let is_on_one_side = |text: &str| {
            expected.axes.is_none()
                && matrix.labels[1 - axis]
                    .as_ref()
                    .is_some_and(|others| others.iter().all(|other| key(other.text) != key(text)))
        };
        let says_total = |text: &str| is_total(text) || resembles_total(text) && is_on_one_side(text);
        let totals = named.filter(|(_, label)| says_total(label.text) && !is_known(label.text));
        found.extend(totals.map(|(index, _)| (axis, index)));
    }

    let adds_up = [0, 1].map(|axis| sums(matrix, numbers, axis, size[axis] - 1));
    let is_evident = adds_up.map(|terms| terms.is_some_and(|terms| terms > 1));
    for axis in [0, 1] {
        let is_unnamed =
            matrix.labels[axis].iter().flatten().last().is_some_and(|label| label.text.is_empty());
        let is_plausible =
            is_evident[axis] || adds_up[axis].is_some() && (is_evident[1 - axis] || is_unnamed);
        // Where this table alone names them, a last one that happens to add up is only questioned.
        let is_new_name = !is_unnamed && expected.axes.is_some_and(|axes| axes[axis].len() == 0);
        if is_plausible
            && !is_new_name
            && is_surplus(matrix, expected, axis)
            && found.iter().all(|found| found.0 != axis)
        {
            found.push((axis, size[axis] - 1));
        }
    }
    if found.is_empty() && expected.axes.is_none() && is_evident == [true; 2] {
        // A grand total settles it one way, and the zero of a diagonal the other.
        let corner = matrix.cell(size[0] - 1, size[1] - 1);
        if corner.is_blank() && flag.is_none() {
            bail!(
                corner.error(format!("the last row and column could be totals; {PASS} {ignore} or {keep}"))
            );
        }
        if !corner.is_nothing() || flag.is_some() {
            found = vec![(0, size[0] - 1), (1, size[1] - 1)];
        }
    }
    for axis in [0, 1] {
        let Some(label) = doubtful_last(matrix, numbers, expected, axis, !found.is_empty())
            .filter(|_| !found.contains(&(axis, size[axis] - 1)))
        else {
            continue;
        };
        if flag == Some(Totals::Ignore) {
            // Later lines must go first, or the indices of the others would shift.
            found.insert(0, (axis, size[axis] - 1));
        } else {
            let line = ["row", "column"][axis];
            notes.warn(
                &label.place(),
                format!(
                    "the {line} {} read as data, though it looks like a total; {PASS} {ignore} if it is one, or else {keep}",
                    quote(label.text)
                ),
            );
        }
    }
    let has_subtotals = [0, 1].map(|axis| found.iter().filter(|found| found.0 == axis).count() > 1);
    for (axis, index) in found {
        if matrix.len(axis) > 1 {
            if let Some(first) = matrix.along(axis, index).find(|cell| !cell.text.is_empty()) {
                let line = ["row", "column"][axis];
                let has_results = matrix.along(axis, index).all(|cell| cell.check_result().is_ok());
                let doubt =
                    if has_results && !has_subtotals[axis] && sums(matrix, numbers, axis, index).is_none() {
                        ", though it does not add up"
                    } else {
                        ""
                    };
                let note = format!(
                    "the {line} {} ignored as a total{doubt}; {keep} reads it as data",
                    quote(first.text)
                );
                notes.add(&first.place(), note);
            }
            matrix.along(axis, index).for_each(|cell| cell.mark_read());
            matrix.remove(axis, index);
            notes.totals_ignored = true;
        }
    }
    Ok(())
}

/// The label of the last row or column, if that is roughly the sum of three or more others and has no counterpart, or is
/// named like a sum beside true totals.
fn doubtful_last<'a>(
    matrix: &MatrixCells<'a>,
    numbers: &NumberReader,
    expected: &Expected,
    axis: usize,
    has_totals: bool,
) -> Option<Cell<'a>> {
    let (label, last) = (*matrix.labels[axis].as_ref()?.last()?, matrix.len(axis) - 1);
    let sum = |index| {
        matrix.along(axis, index).skip(1).filter_map(|cell| numbers.peek(&cell).ok().flatten()).sum::<f64>()
    };
    let adds_up = || {
        let others: f64 = (0..last).map(sum).sum();
        others != 0.0 && (sum(last) - others).abs() <= TOLERANCE * others.abs()
    };
    let is_named_so = has_totals && expected.axes.is_none() && mentions(label.text, "sum total");
    (is_named_so || last >= 3 && is_surplus(matrix, expected, axis) && adds_up()).then_some(label)
}

/// Whether the last row or column has no counterpart among the labels.
fn is_surplus(matrix: &MatrixCells, expected: &Expected, axis: usize) -> bool {
    let label = matrix.labels[axis].as_ref().and_then(|labels| labels.last());
    match (label, expected.axes, &matrix.labels[1 - axis]) {
        (Some(label), Some(axes), _) => axes.iter().all(|labels| labels.get(label.text).is_none()),
        (None, Some(axes), _) => matrix.len(axis) == axes[axis].len() + 1,
        (Some(label), None, Some(others)) => {
            label.text.is_empty() || others.iter().all(|other| key(other.text) != key(label.text))
        }
        _ => matrix.len(axis) == matrix.len(1 - axis) + 1,
    }
}

/// If a row (axis 0) or column is the sum of the others, the most terms that any of its sums has.
fn sums(matrix: &MatrixCells, numbers: &NumberReader, axis: usize, index: usize) -> Option<usize> {
    let cell =
        |along, across| if axis == 0 { matrix.cell(along, across) } else { matrix.cell(across, along) };
    let value = |along, across| numbers.peek(&cell(along, across)).ok().flatten().unwrap_or(0.0);
    let (mut most, crossings) = (0, matrix.len(1 - axis));
    for across in 0..crossings {
        let terms = (0..matrix.len(axis)).filter(|&along| along != index).map(|along| value(along, across));
        let (sum, count) =
            terms.fold((0.0, 0), |(sum, count), term| (sum + term, count + usize::from(term != 0.0)));
        let stated = value(index, across);
        // The corner, where two lines of totals meet, is often left out.
        if (sum - stated).abs() <= TOLERANCE * sum.abs() {
            most = most.max(count);
        } else if across + 1 < crossings || stated != 0.0 {
            return None;
        }
    }
    Some(most)
}
