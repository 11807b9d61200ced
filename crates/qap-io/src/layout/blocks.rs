//! A layout of blocks: any output of `qap solve`, or a table with the same headings.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use qap_core::{Block, Site};

use super::placements::{Names, Spelling};
use super::{json, opening, sheet};
use crate::file::{Files, Grid};
use crate::labels::Labels;
use crate::notes::Notes;
use crate::request::Request;
use crate::roles::departments::{self, LENGTHS};
use crate::table::{NumberReader, Rows, accounting_for};
use crate::words::{FACILITY, list, mentions, quote};

/// The headings after `facility`, in the order of [`Block`]'s array.
pub const BLOCK_HEADINGS: [&str; 4] = ["x", "y", "width", "height"];

/// The columns `facility`, `x`, `y`, `width` and `height`, with every digit.
pub fn blocks_as_csv(facilities: &Labels, blocks: &[Block]) -> String {
    let row = |(index, &block): (usize, &Block)| {
        let numbers = <[f64; 4]>::from(block).map(|number| number.to_string());
        format!("{},{}\n", qap_text::to_csv_field(facilities.name(index)), numbers.join(","))
    };
    format!(
        "facility,{}\n{}",
        BLOCK_HEADINGS.join(","),
        String::from_iter(blocks.iter().enumerate().map(row))
    )
}

/// A fixed department may be left out. In a row, only x is needed.
pub fn read(
    files: &mut Files,
    argument: &Path,
    request: &Request,
    facilities: &Labels,
    site: &Site,
    notes: &mut Notes,
) -> Result<Vec<Block>> {
    let new = |spellings: &[Spelling]| Blocks {
        names: Names::new(facilities, spellings),
        facilities,
        site,
        found: vec![None; facilities.len()],
    };
    let from_text = |text: &str, _: &Path, _: &mut Notes| match text.trim_start().starts_with('{') {
        true => Some(from_json(text, new(&[str::to_owned]))),
        false => text
            .lines()
            .position(is_heading)
            .map(|heading| from_table(text, heading, new(&[qap_text::printable]))),
    };
    opening::read(files, argument, request, notes, from_text, |grid, notes| {
        accounting_for(grid, notes, |notes| from_sheet(grid, new(&sheet::SPELLINGS), request, notes))
    })
}

struct Blocks<'a> {
    names: Names<'a>,
    facilities: &'a Labels,
    site: &'a Site,
    found: Vec<Option<Block>>,
}

impl Blocks<'_> {
    fn add(&mut self, name: &str, numbers: [Option<f64>; 4]) -> Result<()> {
        let index = self.names.find(name)?;
        let (name, in_row) = (
            quote(self.facilities.name(index)),
            [None, Some(0.0), Some(self.site.departments[index].size), Some(0.0)],
        );
        let mut block = [0.0; 4];
        for (column, heading) in BLOCK_HEADINGS.iter().enumerate() {
            let number = numbers[column].or(in_row[column].filter(|_| self.site.floor.is_none()));
            block[column] = number.with_context(|| format!("{name} has no {heading}"))?;
            ensure!(block[column].abs() <= LENGTHS[1], "the {heading} of {name} is beyond 1e30");
            ensure!(column < 2 || block[column] >= 0.0, "the {heading} of {name} is negative");
        }
        ensure!(self.found[index].replace(block.into()).is_none(), "{name} is placed twice");
        Ok(())
    }

    fn finish(self) -> Result<Vec<Block>> {
        let all = Vec::from_iter(
            self.found.iter().zip(&self.site.departments).map(|(found, it)| found.or(it.fixed)),
        );
        let missing =
            (0..all.len()).filter(|&index| all[index].is_none()).map(|index| self.facilities.quoted(index));
        all.iter()
            .copied()
            .collect::<Option<_>>()
            .with_context(|| format!("no block is given for {}", list(missing)))
    }
}

fn from_json(text: &str, mut blocks: Blocks) -> Result<Vec<Block>> {
    json::each_entry(text, |entry| {
        blocks.add(&json::name(entry, "facility")?, BLOCK_HEADINGS.map(|field| entry[field].as_f64()))
    })?;
    blocks.finish()
}

fn is_heading(line: &str) -> bool {
    line.contains("  ") && line.split_whitespace().eq(["Facility", "x", "y", "Width", "Height"])
}

/// A name may hold spaces, so the numbers are taken from the end of each line.
fn from_table(text: &str, heading: usize, mut blocks: Blocks) -> Result<Vec<Block>> {
    for (number, line) in
        (1..).zip(text.lines()).skip(heading + 1).take_while(|(_, line)| !line.trim().is_empty())
    {
        let (mut rest, mut numbers) = (line, [None; 4]);
        for slot in numbers.iter_mut().rev() {
            let (before, word) = rest.trim_end().rsplit_once(' ').unwrap_or_default();
            (rest, *slot) = (before, word.parse().ok());
        }
        ensure!(numbers.iter().all(Option::is_some), "line {number}: expected a facility and four numbers");
        blocks.add(rest.trim_end(), numbers).with_context(|| format!("line {number}"))?;
    }
    blocks.finish()
}

fn from_sheet(grid: &Grid, mut blocks: Blocks, request: &Request, notes: &mut Notes) -> Result<Vec<Block>> {
    let all = grid.lines();
    // Among the columns of a table of areas, those of a block are the last four.
    let place_of =
        |heading: &str| departments::further_column(heading)?.checked_sub(departments::COLUMNS - 4);
    let Some(top) = all.iter().position(|line| line.cells().any(|cell| place_of(cell.text) == Some(0)))
    else {
        bail!(grid.error("expected columns headed facility, x, y, width and height"));
    };
    let (header, mut lines) = (all[top], all[top + 1..].to_vec());
    let columns = [0, 1, 2, 3]
        .map(|place| header.cells().find(|cell| place_of(cell.text) == Some(place)).map(|cell| cell.column));
    let others = || header.cells().filter(|cell| place_of(cell.text).is_none());
    let label =
        others().find(|cell| mentions(cell.text, FACILITY)).or(others().next()).map_or(0, |cell| cell.column);
    columns.iter().flatten().chain([&label]).for_each(|&column| header.cell(column).mark_read());
    Rows { labels: &[label], amount: None, known: Some(blocks.facilities) }
        .remove_totals(&mut lines, request, notes);
    let cells = lines.iter().flat_map(|line| columns.iter().flatten().map(|&column| line.cell(column)));
    let numbers = NumberReader::learn(cells, request.decimal, notes)?;
    for line in &lines {
        let (name, mut values) = (line.cell(label), [None; 4]);
        name.as_label("facility")?;
        for (value, column) in values.iter_mut().zip(columns) {
            *value = column.map(|column| numbers.read(&line.cell(column))).transpose()?.flatten();
        }
        blocks.add(name.untrimmed(), values).map_err(|cause| name.error(cause))?;
    }
    blocks.finish().map_err(|cause| grid.error(cause))
}
