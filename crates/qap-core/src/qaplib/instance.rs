//! Reads `.dat` and `.qap` files.

use std::io::Read;

use super::ReadError;
use super::layout::Layout;
use super::numbers::{Number, Numbers};
use crate::{MAX_SIZE, Matrix, Problem};

/// A problem, and what its file says of the optimum.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instance {
    /// The first matrix is the flow, the second the distance.
    pub problem: Problem,
    /// The optimum or best-known cost, if the file states one.
    pub best_known: Option<i64>,
    /// The lower bound that a `.qap` file states for an open instance.
    pub lower_bound: Option<i64>,
}

/// Reads the size n and two n × n matrices, whose rows may wrap.
///
/// The first line may be `n`, `n optimum`, `n optimum optimum` or `n -bound best-known`, and the optimum may
/// follow the matrices on a line of its own. The source needs no buffer.
pub fn read_instance(source: impl Read) -> Result<Instance, ReadError> {
    let mut numbers = Numbers::new(source, &[])?;
    let size = numbers.size()?;
    let Some(n) = usize::try_from(size.value).ok().filter(|n| (1..=MAX_SIZE).contains(n)) else {
        let cause = format!("the size is {}, but must be from 1 to {MAX_SIZE}", size.value);
        return Err(ReadError::on_line(size.line, cause));
    };
    let mut layout = Layout::new(n);
    let (header, entries) = read_header(&mut numbers, size, &layout)?;

    let mut entries = entries.into_iter();
    let mut next = || entries.next().map_or_else(|| numbers.next(), |entry| Ok(Some(entry)));
    // The matrices grow with the file, so a false size costs no memory.
    let mut matrices = [Vec::new(), Vec::new()];
    for index in 0..2 * n * n {
        let Some(entry) = next().map_err(|error| error.at(layout.cell(index)))? else {
            layout.check_rows()?;
            let cause = format!("the file ends after {index} of the {} entries for size {n}", 2 * n * n);
            return Err(
                ReadError::on_line(layout.last_line().unwrap_or(size.line), cause).at(layout.cell(index))
            );
        };
        layout.push(entry.line);
        matrices[usize::from(index >= n * n)].push(entry.value);
    }
    layout.check_rows()?;
    let trailer = read_trailer(next, &layout, n)?;

    let [flow, distance] = matrices.map(|values| Matrix::new(n, n, values).map_err(ReadError::new));
    let problem = Problem::new(flow?, distance?).map_err(ReadError::new)?;
    with_stated_costs(problem, &header, trailer)
}

/// Returns the costs that follow the size on its line, and the entries that were read to tell them apart.
fn read_header(
    numbers: &mut Numbers<impl Read>,
    size: Number,
    layout: &Layout,
) -> Result<(Vec<Number>, Vec<Number>), ReadError> {
    let mut seen = Vec::new();
    // Three more numbers on the line, or no further line, mean that the matrices start here.
    while seen.len() < 3 {
        let locate = |error: ReadError| if error.is_on(size.line) { error } else { error.at(layout.cell(0)) };
        match numbers.next().map_err(locate)? {
            Some(number) if number.line == size.line => seen.push(number),
            Some(entry) => return Ok((seen, vec![entry])),
            None => break,
        }
    }
    Ok((Vec::new(), seen))
}

/// Returns the cost after the matrices, and refuses anything else there.
fn read_trailer(
    mut next: impl FnMut() -> Result<Option<Number>, ReadError>,
    layout: &Layout,
    n: usize,
) -> Result<Option<Number>, ReadError> {
    let locate = |error: ReadError| error.at(layout.cell(2 * n * n));
    let Some(first) = next().map_err(locate)? else {
        return layout.check_last_entry().map(|()| None);
    };
    let cause = if next().map_err(locate)?.is_some() {
        format!(
            "surplus numbers follow the two {n} × {n} matrices; is the size wrong, or is there a third matrix?"
        )
    } else if !layout.sets_apart(first) {
        format!("one surplus number, {}; if it is the optimum, put it after a blank line", first.value)
    } else {
        return Ok(Some(first));
    };
    Err(locate(ReadError::on_line(first.line, cause)))
}

fn with_stated_costs(
    problem: Problem,
    header: &[Number],
    trailer: Option<Number>,
) -> Result<Instance, ReadError> {
    let (lower_bound, header) = match header {
        [bound, best] if bound.value <= 0 && bound.value != best.value => {
            (Some(bound.value.saturating_neg()), &header[1..])
        }
        _ => (None, header),
    };
    let mut costs = header.iter().copied().chain(trailer);
    let Some(Number { value: best, line }) = costs.next() else {
        return Ok(Instance { problem, best_known: None, lower_bound });
    };
    if let Some(other) = costs.find(|other| other.value != best) {
        return Err(ReadError::on_line(
            other.line,
            format!("two stated costs disagree: {best} and {}", other.value),
        ));
    }
    if let Some(bound) = lower_bound.filter(|&bound| bound > best) {
        return Err(ReadError::on_line(
            line,
            format!("the lower bound {bound} exceeds the best-known cost {best}"),
        ));
    }
    if best < 0 && problem.flow().values().iter().chain(problem.distance().values()).all(|&entry| entry >= 0)
    {
        return Err(ReadError::on_line(line, format!("the stated cost is {best}, but no entry is negative")));
    }
    Ok(Instance { problem, best_known: Some(best), lower_bound })
}
