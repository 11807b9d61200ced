//! The Matrix Market exchange format (Boisvert, Pozo and Remington, NIST IR 5935, 1996).

use anyhow::{Context, Result, bail, ensure};

use super::entries::Entries;
use super::lines::{index, is_comment, lines, note_comments, value};
use crate::notes::Notes;
use crate::words::quote;

/// Some collections write the banner with one percent sign.
pub fn recognises(text: &str) -> bool {
    let name = text.trim_start().strip_prefix('%').and_then(|text| text.trim_start_matches('%').get(..12));
    name.is_some_and(|name| name.eq_ignore_ascii_case("MatrixMarket"))
}

pub fn read(text: &str, source: &str, notes: &mut Notes) -> Result<Entries> {
    let mut lines = lines(text).filter(|(_, line)| !line.trim().is_empty());
    let at = |number: usize| move || format!("{source}, line {number}");
    let (number, banner) = lines.next().unwrap_or_default();
    let banner = Banner::parse(banner).with_context(at(number))?;
    note_comments(lines.clone(), source, notes);

    let mut lines = lines.filter(|(_, line)| !is_comment(line));
    let (number, sizes) = lines.next().with_context(|| format!("{source}: the file ends before its size"))?;
    let (mut matrix, stated) = banner.sizes(sizes, source).with_context(at(number))?;
    let (mut cells, mut count) = (banner.array_cells(matrix.rows, matrix.columns), 0);
    for (number, line) in lines {
        let mut add = || {
            if banner.is_array {
                return line.split_whitespace().try_for_each(|word| {
                    let (i, j) =
                        cells.next().with_context(|| format!("there are more than {stated} entries"))?;
                    count += 1;
                    banner.store(&mut matrix, i, j, word)
                });
            }
            count += 1;
            ensure!(count <= stated, "there are more than the {stated} entries stated");
            let mut words = line.split_whitespace();
            let (i, j, word) =
                (words.next(), words.next(), if banner.is_pattern { Some("1") } else { words.next() });
            let (Some(i), Some(j), Some(word), None) = (i, j, word, words.next()) else {
                bail!(if banner.is_pattern {
                    "expected a row and a column"
                } else {
                    "expected a row, a column and a value"
                });
            };
            let (i, j) = (index(i, matrix.rows)?, index(j, matrix.columns)?);
            banner.store(&mut matrix, i, j, word)
        };
        add().with_context(at(number))?;
    }
    ensure!(count == stated, "{source}: the file ends after {count} of its {stated} entries");
    if let Some(sign) = banner.mirror {
        mirror(&mut matrix, sign)?;
    }
    Ok(matrix)
}

struct Banner {
    is_array: bool,
    is_pattern: bool,
    is_integer: bool,
    /// If only one triangle is stored, the factor that gives the other.
    mirror: Option<f64>,
}

impl Banner {
    fn parse(line: &str) -> Result<Self> {
        let line = line.to_ascii_lowercase();
        let [_, "matrix", format, field, symmetry] = Vec::from_iter(line.split_whitespace())[..] else {
            bail!(
                "expected a banner such as \"%%MatrixMarket matrix coordinate real general\"; write that one, with \"pattern\" for \"real\" if the rows have no values, and \"symmetric\" for \"general\" if each serves both directions"
            );
        };
        ensure!(
            ["coordinate", "array"].contains(&format),
            "{} is neither coordinate nor array",
            quote(format)
        );
        let is_integer = ["integer", "unsigned-integer"].contains(&field);
        let is_pattern = field == "pattern" && format == "coordinate";
        let is_known = is_integer || is_pattern || ["real", "double"].contains(&field);
        ensure!(
            is_known,
            "{} entries cannot be read; they must be real, integer or, in coordinates, a pattern",
            quote(field)
        );
        let mirror = match symmetry {
            "general" => None,
            "symmetric" | "hermitian" => Some(1.0),
            "skew-symmetric" => Some(-1.0),
            _ => bail!("{} is not general, symmetric or skew-symmetric", quote(symmetry)),
        };
        Ok(Self { is_array: format == "array", is_pattern, is_integer, mirror })
    }

    /// An empty matrix, and the number of entries to come.
    fn sizes(&self, line: &str, source: &str) -> Result<(Entries, usize)> {
        let numbers: Result<Vec<usize>, _> = line.split_whitespace().take(4).map(str::parse).collect();
        let (rows, columns, stated) = match (self.is_array, numbers.as_deref()) {
            (true, Ok(&[rows, columns])) => (rows, columns, None),
            (false, Ok(&[rows, columns, stated])) => (rows, columns, Some(stated)),
            (true, _) => bail!("expected the numbers of rows and columns"),
            (false, _) => bail!("expected the numbers of rows, columns and entries"),
        };
        let matrix = Entries::new(source, rows, columns)?;
        ensure!(self.mirror.is_none() || rows == columns, "a symmetric matrix must be square");
        Ok((matrix, stated.unwrap_or_else(|| (0..columns).map(|j| rows - self.first_row(j)).sum())))
    }

    /// An array runs down each column in turn.
    fn array_cells(&self, rows: usize, columns: usize) -> impl Iterator<Item = (u32, u32)> {
        (0..columns).flat_map(move |j| (self.first_row(j)..rows).map(move |i| (i as u32, j as u32)))
    }

    fn first_row(&self, column: usize) -> usize {
        self.mirror.map_or(0, |sign| column + usize::from(sign < 0.0))
    }

    fn store(&self, matrix: &mut Entries, i: u32, j: u32, word: &str) -> Result<()> {
        let value = value(word)?;
        ensure!(
            !self.is_integer || value.fract() == 0.0,
            "{} is not the integer that the banner promises",
            quote(word)
        );
        ensure!(
            self.mirror != Some(-1.0) || i != j || value == 0.0,
            "a skew-symmetric matrix has no diagonal"
        );
        matrix.entries.extend((value != 0.0).then_some((i, j, value)));
        Ok(())
    }
}

/// The format asks for the lower triangle. Either will do, but a pair in both would count twice.
fn mirror(matrix: &mut Entries, sign: f64) -> Result<()> {
    let mut above: Vec<_> =
        matrix.entries.iter().filter(|(i, j, _)| i < j).map(|&(i, j, _)| (j, i)).collect();
    above.sort_unstable();
    if let Some((i, j, _)) = matrix.entries.iter().find(|&&(i, j, _)| above.binary_search(&(i, j)).is_ok()) {
        let (source, i, j) = (&matrix.source, i + 1, j + 1);
        bail!("{source}: both ({i}, {j}) and ({j}, {i}) are listed, so the banner should say general");
    }
    let mirrored: Vec<_> =
        matrix.entries.iter().filter(|(i, j, _)| i != j).map(|&(i, j, value)| (j, i, sign * value)).collect();
    matrix.entries.extend(mirrored);
    Ok(())
}
