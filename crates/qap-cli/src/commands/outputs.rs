//! What the commands write, and where.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use qap_io::{Answer, Error, ErrorKind, Labelled, Message};
use qap_report::MOST_XLSX_ROWS;
use qap_text::console::{self, Status};

use crate::cli::OutputArguments;
use crate::destination::Destination;
use crate::format::Format;
use crate::interrupt::Interrupt;

pub struct Outputs {
    format: Format,
    result: Destination,
    picture: Option<Destination>,
}

impl Outputs {
    /// Finds every fault that can be found before the search.
    pub fn new(arguments: &OutputArguments, labelled: &Labelled, start: Option<&PathBuf>) -> Result<Self> {
        let output = arguments.output.as_deref();
        // The result may replace the start, as it is never worse.
        let result =
            output.map_or(Ok(Destination::stdout()), |path| Destination::new(path, &labelled.files))?;
        let format = match (arguments.format, output) {
            (Some(format), _) => format,
            (None, Some(path)) => Format::for_file(path)?,
            (None, None) => Format::Table,
        };
        if labelled.has_blocks() && matches!(format, Format::Sln | Format::Part) {
            bail!(
                "--format {} has no meaning with areas or lengths; write CSV",
                if matches!(format, Format::Sln) { "sln" } else { "part" }
            );
        } else if matches!(format, Format::Xlsx) {
            let rows = labelled.facilities.len().max(labelled.locations.len());
            ensure!(
                rows <= MOST_XLSX_ROWS,
                "a workbook holds {MOST_XLSX_ROWS} facilities or locations at most; write CSV"
            );
            ensure!(
                !(result.is_stdout() && io::stdout().is_terminal()),
                "a workbook is not text, so it needs --output"
            );
        }
        let picture =
            arguments.plot.as_ref().map(|path| plot_destination(path, labelled, start)).transpose()?;
        let clash = picture.as_ref().is_some_and(|picture| picture.clashes_with(&result));
        ensure!(!clash, "--output and --plot name the same file");
        labelled.check()?;
        Ok(Self { format, result, picture })
    }

    /// Writes the layout that a search found, or says why there is none.
    pub fn finish(&self, found: &Result<Answer, Error>, interrupt: &Interrupt) -> Result<Status> {
        let status = match found {
            Ok(answer) if answer.broken.is_empty() => self.write(answer).map(|()| Status::Done)?,
            Ok(of_shard) => {
                let broken = Message::listed(&of_shard.broken);
                console::note(format!(
                    "This shard found no layout in which every flow can pass. In its best:{broken}"
                ));
                Status::Done
            }
            Err(error) if error.kind == ErrorKind::NotFound => {
                console::note(capitalised(&error.to_string()));
                Status::CheckFailed
            }
            Err(error) => return Err(error.clone().into()),
        };
        Ok(interrupt.status().unwrap_or(status))
    }

    fn write(&self, answer: &Answer) -> Result<()> {
        if !(self.result.is_stdout() && matches!(self.format, Format::Table | Format::Json)) {
            console::note(qap_report::summary(answer));
        }
        let written = self.format.render(answer).and_then(|rendered| self.result.write(rendered));
        if written.is_err() && !self.result.is_stdout() {
            // A full disk must not cost a long search its result.
            let as_text = if matches!(self.format, Format::Xlsx) { Format::Csv } else { self.format };
            console::print(as_text.render(answer)?)?;
        }
        written?;
        let mut names =
            answer.placements().flat_map(|(facility, location)| [facility, location.unwrap_or_default()]);
        if matches!(self.format, Format::Csv) && !names.all(str::is_ascii) {
            console::note("Excel on Windows may garble some of these names in CSV; for Excel, write .xlsx");
        }
        self.picture.as_ref().map_or(Ok(()), |picture| picture.write(qap_report::to_svg(answer)))
    }
}

/// The destination of `--plot`, which may replace neither the problem's files nor the `layout` read.
pub fn plot_destination(path: &Path, labelled: &Labelled, layout: Option<&PathBuf>) -> Result<Destination> {
    let destination = Destination::new(path, labelled.files.iter().chain(layout))?;
    let is_svg = path.extension().is_none_or(|extension| extension.eq_ignore_ascii_case("svg"));
    ensure!(is_svg, "the plot is an SVG picture, so name it {}", path.with_extension("svg").display());
    Ok(destination)
}

/// An error's text is written to follow "error: ", but a note begins a line.
fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
