//! Tells the kinds of workbook apart, and names the other files that come in the same containers.

use std::io::{Cursor, Read};

use anyhow::{Context, Error, Result, anyhow, ensure};
use cfb::CompoundFile;

use super::archive::Archive;
use super::sheet::Sheet;
use super::{ods, xls, xlsx};
use crate::words::{list, quote};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND: &[u8] = b"\xD0\xCF\x11\xE0";

/// What a file is, and what to do instead.
type Foreign = (&'static str, &'static str);

const AS_XLSX: &str = "save it as .xlsx";
const AS_TABLE: &str = "copy each table into a spreadsheet, or save it as CSV";
const PROTECTED: Foreign = ("a workbook with a password", "save a copy without the password");

/// The end of the name of a part that gives an archive away.
const ARCHIVES: [(&str, Foreign); 5] = [
    ("xl/workbook.bin", ("a binary workbook (.xlsb)", AS_XLSX)),
    (".iwa", ("a Numbers or Pages document", "export it as .xlsx or CSV")),
    ("word/document.xml", ("a Word document", AS_TABLE)),
    ("ppt/presentation.xml", ("a PowerPoint presentation", AS_TABLE)),
    (".npy", ("a NumPy archive (.npz)", "write each array with numpy.savetxt, or pass it to qaprs.solve")),
];

/// The same for the streams of a compound file.
const STREAMS: [(&str, Foreign); 3] = [
    ("EncryptedPackage", PROTECTED),
    ("Book", ("a workbook of Excel 95 or older", AS_XLSX)),
    ("WordDocument", ("a Word document", AS_TABLE)),
];

enum Found {
    Sheets(Vec<Sheet>),
    Foreign(Foreign),
    /// The names of the files in a zip archive.
    Files(String),
}

pub fn is_container(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND)
}

pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let found = if bytes.starts_with(ZIP) { in_archive(bytes) } else { in_compound_file(bytes) };
    // A parser's message may repeat bytes of the file.
    let printable = |cause: Error| {
        anyhow!(qap_text::printable(&format!("{cause:#}").chars().take(400).collect::<String>()))
    };
    match found.map_err(printable).context("the workbook cannot be read")? {
        Found::Sheets(mut sheets) => {
            ensure!(!sheets.is_empty(), "the workbook has no sheets");
            sheets.iter_mut().for_each(Sheet::sort);
            Ok(sheets)
        }
        Found::Foreign((kind, advice)) => Err(anyhow!("this is {kind}, which cannot be read; {advice}")),
        Found::Files(names) => {
            Err(anyhow!("this is a zip archive of {names}, not a workbook; unpack it first"))
        }
    }
}

fn in_archive(bytes: &[u8]) -> Result<Found> {
    let archive = &mut Archive::open(bytes)?;
    if let Some(main_part) = xlsx::main_part(archive) {
        return xlsx::read(archive, &main_part).map(Found::Sheets);
    }
    if ods::has_password(archive)? {
        return Ok(Found::Foreign(PROTECTED));
    }
    if archive.has(ods::CONTENT) {
        let other = Found::Foreign(("an OpenDocument text, presentation or drawing", AS_TABLE));
        return Ok(ods::read(archive)?.map_or(other, Found::Sheets));
    }
    Ok(match ARCHIVES.iter().find(|(end, _)| archive.names().any(|name| name.ends_with(end))) {
        Some(&(_, foreign)) => Found::Foreign(foreign),
        None => Found::Files(list(archive.names().map(quote))),
    })
}

fn in_compound_file(bytes: &[u8]) -> Result<Found> {
    let mut file = CompoundFile::open(Cursor::new(bytes))?;
    if !file.is_stream("Workbook") {
        let known = STREAMS.iter().find(|(name, _)| file.is_stream(name));
        return Ok(Found::Foreign(
            known.map_or(("an Office file that is no workbook", AS_TABLE), |known| known.1),
        ));
    }
    let mut stream = Vec::new();
    file.open_stream("Workbook")?.take(bytes.len() as u64).read_to_end(&mut stream)?;
    if xls::has_password(&stream) {
        Ok(Found::Foreign(PROTECTED))
    } else {
        xls::read(&stream).map(Found::Sheets)
    }
}

#[cfg(test)]
#[test]
fn a_workbook_may_be_anywhere_in_its_package_and_have_an_empty_style() {
    use std::io::Write;

    let link = |kind: &str, target: &str| {
        format!("<Relationships><Relationship Id='a' Type='x/{kind}' Target='{target}'/></Relationships>")
    };
    for folder in ["", "book/main/"] {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, xml) in [
            ("_rels/.rels".to_owned(), &*link("officeDocument", &format!("{folder}book.xml"))),
            (format!("{folder}_rels/book.xml.rels"), &link("worksheet", "one.xml")),
            (
                format!("{folder}book.xml"),
                "<workbook><sheets><sheet name='Flow' id='a'/></sheets></workbook>",
            ),
            (
                format!("{folder}one.xml"),
                "<worksheet><sheetData><row><c s=''><v>5</v></c></row></sheetData></worksheet>",
            ),
        ] {
            archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
            archive.write_all(xml.as_bytes()).unwrap();
        }
        let found = sheets(&archive.finish().unwrap().into_inner()).unwrap();
        assert_eq!((found.len(), &*found[0].name, found[0].is_empty()), (1, "Flow", false));
    }
}
