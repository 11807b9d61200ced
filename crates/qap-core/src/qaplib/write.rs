//! Writes the plainest form of each format, which every other reader takes.

use crate::{Error, Number, Problem};

/// The size, then each matrix after a blank line, a row to a line with single spaces.
///
/// A problem with anything more, such as a linear term, is refused: the format has no place for it.
pub fn write_instance(problem: &Problem) -> Result<String, Error> {
    if problem.linear().is_some() {
        return Err(Error::Shape("the QAPLIB format cannot hold a linear term".into()));
    }
    if problem.terms().len() > 1 {
        return Err(Error::Shape("the QAPLIB format cannot hold several terms".into()));
    }
    if !problem.is_plain() {
        return Err(Error::Shape(
            "the QAPLIB format cannot hold spare locations, constraints or maximisation".into(),
        ));
    }
    let mut text = line([problem.size()]);
    for matrix in [problem.flow(), problem.distance()] {
        text.push('\n');
        text.extend((0..matrix.rows()).map(|row| line(matrix.row(row))));
    }
    Ok(text)
}

/// The size and cost, then the assignment: given counted from 0, written counted from 1.
pub fn write_solution<N: Number>(cost: N, assignment: &[usize]) -> String {
    // A very large or very small decimal would take hundreds of plain digits.
    let plain = cost.to_string();
    let cost = if plain.len() > 24 { format!("{:e}", cost.to_f64()) } else { plain };
    let locations = assignment.iter().map(|location| location.saturating_add(1));
    format!("{} {cost}\n{}", assignment.len(), line(locations))
}

fn line(numbers: impl IntoIterator<Item = impl ToString>) -> String {
    numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(" ") + "\n"
}
