//! Opens the files of one problem. A format is recognised first, and only what is left is split into cells.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use qap_text::printable;

use super::columns;
use super::decode::decode;
use super::formats::{Entries, bigram_lines, foreign, hypergraph, matrix_market, metis, networkx};
use super::grid::Grid;
use super::limits::MAX_BYTES;
use super::part::{Part, Range};
use super::split::split;
use super::workbook::Workbook;
use crate::message::{NoSuchFile, PASS, setting};
use crate::notes::Notes;
use crate::request::{Request, Shape};
use crate::role::Role;

pub enum Contents {
    Cells(Grid),
    Matrix(Entries),
}

impl Contents {
    /// What messages call it.
    pub fn source(&self) -> &str {
        match self {
            Self::Cells(grid) => &grid.source,
            Self::Matrix(matrix) => &matrix.source,
        }
    }

    pub fn into_grid(self) -> Result<Grid> {
        match self {
            Self::Cells(grid) => Ok(grid),
            Self::Matrix(matrix) => matrix.to_grid(),
        }
    }
}

/// Workbooks stay open, so that their unread sheets can be named at the end.
#[derive(Default)]
pub struct Files {
    workbooks: Vec<(PathBuf, Workbook)>,
}

pub enum Opened<'a> {
    Workbook(&'a mut Workbook),
    Bytes(Vec<u8>),
}

impl Files {
    pub fn open(&mut self, path: &Path, request: &Request) -> Result<Opened<'_>> {
        let index = match self.workbooks.iter().position(|(known, _)| known == path) {
            Some(index) => index,
            None => {
                let bytes = read_bytes(path, request)?;
                if !Workbook::is_one(&bytes) {
                    return Ok(Opened::Bytes(bytes));
                }
                self.workbooks.push((path.to_owned(), Workbook::open(bytes, name(path))?));
                self.workbooks.len() - 1
            }
        };
        Ok(Opened::Workbook(&mut self.workbooks[index].1))
    }

    pub fn is_open(&self, path: &Path) -> bool {
        self.workbooks.iter().any(|(known, _)| known == path)
    }

    pub fn note_unread_sheets(&self, notes: &mut Notes) {
        self.workbooks.iter().for_each(|(_, book)| book.note_unread(notes));
    }
}

impl Opened<'_> {
    /// The part of the file that plays `role`.
    pub fn contents(self, part: &Part, role: Role, request: &Request, notes: &mut Notes) -> Result<Contents> {
        let contents = self.all_columns(part, role, request, notes)?;
        let Some(names) = &part.columns else { return Ok(contents) };
        columns::choose(&contents.into_grid()?, names).map(Contents::Cells)
    }

    fn all_columns(self, part: &Part, role: Role, request: &Request, notes: &mut Notes) -> Result<Contents> {
        let range = part.range.unwrap_or(Range::ALL);
        let bytes = match (self, &part.sheet) {
            (Self::Workbook(book), Some(sheet)) => {
                return book.named(sheet, range, notes).map(Contents::Cells);
            }
            (Self::Workbook(book), None) => {
                return book.sheet_or_only(role, range, notes).map(Contents::Cells);
            }
            (Self::Bytes(bytes), _) => bytes,
        };
        let name = name(&part.path);
        ensure!(
            part.sheet.is_none(),
            "{name}: only a workbook has sheets; name a range of cells, as in #A1:H9"
        );
        foreign::refuse_binary(&bytes, &name)?;
        let text = &decode(bytes, &name, request.encoding, notes)?;
        let known =
            if part.range.is_none() { known_format(text, &part.path, role, request, notes)? } else { None };
        known.map_or_else(|| split(text, name, range, request, notes).map(Contents::Cells), Ok)
    }
}

fn known_format(
    text: &str,
    path: &Path,
    role: Role,
    request: &Request,
    notes: &mut Notes,
) -> Result<Option<Contents>> {
    let name = &name(path);
    if matrix_market::recognises(text) {
        return Ok(Some(Contents::Matrix(matrix_market::read(text, name, notes)?)));
    }
    let shape_setting = match role {
        Role::Flow => request.flow_shape.is_none().then_some("flow_shape"),
        Role::Distance => request.distance_shape.is_none().then_some("distance_shape"),
        _ => None,
    };
    if role == Role::Sizes && metis::has_header(text) {
        match (metis::read(text, name, &mut Notes::default()), has_extension(path, &metis::EXTENSIONS)) {
            (Ok(graph), is_named) if is_named || graph.weights_per_row > 0 => {
                return Ok(Some(Contents::Matrix(graph)));
            }
            (Err(error), true) => return Err(error),
            _ => {}
        }
    }
    if role == Role::Flow
        && request.flow_shape == Some(Shape::Bigrams)
        && let Some(grid) = bigram_lines::read(text, name)?
    {
        return Ok(Some(Contents::Cells(grid)));
    }
    if let Some(shape_setting) = shape_setting.filter(|_| metis::has_header(text)) {
        let advice = format!("if it is no METIS graph, {PASS} {}", setting(shape_setting, "list"));
        // Under another name, only a file that passes every check of the format is taken for it.
        match (metis::read(text, name, notes), has_extension(path, &metis::EXTENSIONS)) {
            (Ok(graph), true) => return Ok(Some(Contents::Matrix(graph))),
            (Err(error), true) => return Err(anyhow!("{error:#}; {advice}")),
            (Ok(graph), false) if !graph.entries.is_empty() => {
                notes.add(name, format!("read as METIS, with each edge in both directions; {advice}"));
                return Ok(Some(Contents::Matrix(graph)));
            }
            _ => {}
        }
    }
    if shape_setting.is_some() {
        hypergraph::refuse(text, name, [has_extension(path, &["hgr"]), has_extension(path, &["mesh"])])?;
    }
    if networkx::recognises(text) {
        return Ok(Some(Contents::Cells(networkx::read(text, name, &request.amount_column, notes)?)));
    }
    foreign::refuse_text(text, name).map(|()| None)
}

/// Fails if the bytes are in a format that is known and not read.
pub fn refuse_foreign(bytes: &[u8], name: &str) -> Result<()> {
    foreign::refuse_binary(bytes, name)?;
    decode(bytes.to_vec(), name, None, &mut Notes::default())
        .map_or(Ok(()), |text| foreign::refuse_text(&text, name))
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|found| extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension)))
}

pub fn name(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

fn read_bytes(path: &Path, request: &Request) -> Result<Vec<u8>> {
    let read = || {
        let too_large = format!("the file is too large: the limit is {} MiB", MAX_BYTES >> 20);
        if let Some(bytes) = request.memory.get(path) {
            ensure!(bytes.len() <= MAX_BYTES, too_large);
            return Ok(bytes.to_vec());
        }
        let file = match File::open(path) {
            Err(error) if !path.exists() => bail!(NoSuchFile(format!("cannot be opened: {error}"))),
            file => file.context("cannot be opened")?,
        };
        ensure!(file.metadata()?.len() <= MAX_BYTES as u64, too_large);
        // A pipe has no size to check beforehand.
        let mut bytes = Vec::new();
        file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).context("cannot be read")?;
        ensure!(bytes.len() <= MAX_BYTES, too_large);
        Ok(bytes)
    };
    read().with_context(|| name(path))
}
