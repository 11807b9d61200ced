//! Office Open XML (ECMA-376): .xlsx and .xlsm.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};

use super::archive::Archive;
use super::dates::Styles;
use super::sheet::{Sheet, Value, address};
use super::xml::{Element, Xml};
use crate::file::part::Range;
use crate::words::quote;

/// Five bytes of XML make a string, which takes ten times that in memory.
const MAX_STRINGS: usize = 1 << 22;

/// What the sheets of a workbook share.
#[derive(Default)]
struct Shared {
    strings: Vec<Value>,
    styles: Styles,
    /// A script wrote the file, and left its formulas for a spreadsheet to calculate.
    is_uncalculated: bool,
}

/// A part that the workbook refers to.
struct Link {
    kind: String,
    path: String,
}

/// The part that lists the sheets, if the archive has one: that which the package names, or else one with the usual name.
pub fn main_part(archive: &mut Archive) -> Option<String> {
    let mut named =
        links(archive, "").unwrap_or_default().into_values().filter(|link| link.kind == "officeDocument");
    // A text or a presentation names its main part in the same way.
    let is_sheets = |path: &String| {
        path.ends_with(".xml") && !["word/", "ppt/"].iter().any(|folder| path.starts_with(folder))
    };
    let is_usual = |name: &&str| name.starts_with("xl/workbook") && name.ends_with(".xml");
    let named = named.next().map(|link| link.path).filter(|path| is_sheets(path) && archive.has(path));
    named.or(archive.names().find(is_usual).map(str::to_owned))
}

pub fn read(archive: &mut Archive, main_part: &str) -> Result<Vec<Sheet>> {
    let links = links(archive, main_part)?;
    let mut shared = Shared::default();
    for link in links.values() {
        match link.kind.as_str() {
            "sharedStrings" if archive.has(&link.path) => shared.strings = strings(archive, &link.path)?,
            "styles" if archive.has(&link.path) => shared.styles = styles(archive, &link.path)?,
            _ => {}
        }
    }
    let listed = list_sheets(archive, main_part, &links, &mut shared)?;
    let fill = |(mut sheet, link): (Sheet, &Link)| {
        // A chart has no cells.
        if link.kind != "chartsheet" {
            let read = shared.read_sheet(archive, &link.path, &mut sheet);
            read.with_context(|| format!("sheet {}", quote(&sheet.name)))?;
        }
        Ok(sheet)
    };
    listed.into_iter().map(fill).collect()
}

/// Those of a part or, for the empty name, of the whole package.
fn links(archive: &mut Archive, part: &str) -> Result<BTreeMap<String, Link>> {
    let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    let (mut xml, root) = archive.xml(&format!("{folder}_rels/{name}.rels"))?;
    let mut links = BTreeMap::new();
    while let Some(link) = xml.find(&root, "Relationship")? {
        let kind = link.required("Type")?.rsplit('/').next().unwrap_or_default().to_owned();
        let target = link.required("Target")?;
        let from_root = target.strip_prefix('/').or(target.strip_prefix("../"));
        let path = from_root.map_or(format!("{folder}{}", target.trim_start_matches("./")), str::to_owned);
        links.insert(link.required("Id")?.into_owned(), Link { kind, path });
    }
    Ok(links)
}

fn list_sheets<'a>(
    archive: &mut Archive,
    main_part: &str,
    links: &'a BTreeMap<String, Link>,
    shared: &mut Shared,
) -> Result<Vec<(Sheet, &'a Link)>> {
    let (mut xml, root) = archive.xml(main_part)?;
    let mut sheets = Vec::new();
    while let Some(section) = xml.child(&root)? {
        if section.name() == "calcPr" {
            // The second is XlsxWriter, when calculation is set to manual.
            shared.is_uncalculated = section.is_true("fullCalcOnLoad")?
                || section.has("calcId", &["124519"])? && section.has("calcOnSave", &["0"])?;
        }
        while let Some(entry) = xml.find(&section, "sheet")? {
            let name = unescape(&entry.required("name")?);
            let link = links.get(&*entry.required("id")?).filter(|_| sheets.len() < links.len());
            let link = link.with_context(|| format!("its sheet {} is missing", quote(&name)))?;
            sheets.push((Sheet::new(name, entry.has("state", &["hidden", "veryHidden"])?), link));
        }
    }
    Ok(sheets)
}

fn strings(archive: &mut Archive, path: &str) -> Result<Vec<Value>> {
    let (mut xml, root) = archive.xml(path)?;
    let mut strings = Vec::new();
    while let Some(item) = xml.find(&root, "si")? {
        ensure!(strings.len() < MAX_STRINGS, "it is too large: it has more than {MAX_STRINGS} texts");
        strings.push(Value::text(rich_text(&mut xml, &item)?));
    }
    Ok(strings)
}

fn styles(archive: &mut Archive, path: &str) -> Result<Styles> {
    let (mut xml, root) = archive.xml(path)?;
    let mut styles = Styles::default();
    while let Some(section) = xml.child(&root)? {
        while let Some(item) = xml.child(&section)? {
            let id = || item.count("numFmtId").map(Option::unwrap_or_default);
            match (section.name(), item.name()) {
                ("numFmts", "numFmt") => styles.add_format(id()?, &item.required("formatCode")?),
                ("cellXfs", "xf") => styles.add_style(id()?),
                _ => {}
            }
        }
    }
    Ok(styles)
}

impl Shared {
    fn read_sheet(&self, archive: &mut Archive, path: &str, sheet: &mut Sheet) -> Result<()> {
        let (mut xml, root) = archive.xml(path)?;
        let mut next_row = 0;
        while let Some(section) = xml.child(&root)? {
            while let Some(item) = xml.child(&section)? {
                match (section.name(), item.name()) {
                    ("sheetData", "row") => {
                        let row = item.count("r")?.map_or(next_row, |number| number.saturating_sub(1));
                        next_row = row + 1;
                        sheet.hidden_rows.extend(item.is_true("hidden")?.then_some(row..next_row));
                        self.read_row(&mut xml, &item, row, sheet)?;
                    }
                    ("cols", "col") if item.is_true("hidden")? => {
                        let first = item.count("min")?.unwrap_or(1);
                        sheet
                            .hidden_columns
                            .push(first.saturating_sub(1)..item.count("max")?.unwrap_or(first));
                    }
                    ("mergeCells", "mergeCell") => {
                        if let Some((first, last)) = item.required("ref")?.split_once(':') {
                            let ((top, left), (bottom, right)) = (position(first)?, position(last)?);
                            sheet.merges.push(Range { top, left, bottom, right });
                        }
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn read_row(&self, xml: &mut Xml, element: &Element, row: usize, sheet: &mut Sheet) -> Result<()> {
        let mut next_column = 0;
        while let Some(cell) = xml.find(element, "c")? {
            let (row, column) = cell.get("r")?.map_or(Ok((row, next_column)), |name| position(&name))?;
            next_column = column + 1;
            let (mut saved, mut is_formula) = (None, false);
            while let Some(part) = xml.child(&cell)? {
                match part.name() {
                    "f" => is_formula = true,
                    "v" => saved = Some(unescape(&xml.text(&part)?)),
                    "is" => saved = Some(rich_text(xml, &part)?),
                    _ => {}
                }
            }
            let value = saved.map_or(Ok(None), |text| self.value(&cell, text));
            let value = match value.with_context(|| address(row, column))? {
                value if !is_formula => value.unwrap_or(Value::Empty),
                Some(value) if !self.is_placeholder(&value) => value,
                _ => Value::Unsaved,
            };
            if is_formula {
                sheet.count_formula(row, column, &value);
            }
            sheet.add(row, column, 1, value)?;
        }
        Ok(())
    }

    fn is_placeholder(&self, result: &Value) -> bool {
        self.is_uncalculated && (result.is_zero() || *result == Value::Empty)
    }

    /// Only a text can be saved as nothing.
    fn value(&self, cell: &Element, saved: String) -> Result<Option<Value>> {
        let trimmed = saved.trim();
        Ok(Some(match cell.get("t")?.as_deref().unwrap_or("n") {
            "str" | "inlineStr" => Value::text(saved),
            _ if trimmed.is_empty() => return Ok(None),
            "s" => {
                let string = trimmed.parse().ok().and_then(|index: usize| self.strings.get(index));
                string.context("its text is missing")?.clone()
            }
            "b" => Value::boolean(!matches!(trimmed, "0" | "false")),
            "n" => match trimmed.parse() {
                Ok(number) => self.styles.value(number, cell.count("s")?.unwrap_or(0)),
                Err(_) => Value::text(saved),
            },
            "e" | "d" => Value::text(saved),
            other => bail!("its type {} is unknown", quote(other)),
        }))
    }
}

/// The text in all its fonts, without the hints on pronunciation.
fn rich_text(xml: &mut Xml, parent: &Element) -> Result<String> {
    let mut text = String::new();
    while let Some(part) = xml.child(parent)? {
        match part.name() {
            "t" => text += &unescape(&xml.text(&part)?),
            "r" => text += &rich_text(xml, &part)?,
            _ => {}
        }
    }
    Ok(text)
}

/// Characters that XML cannot hold are written as in `_x000D_`.
fn unescape(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once("_x") {
        let digits = after.get(..5).and_then(|code| code.strip_suffix('_'));
        let escaped = digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
        text += before;
        text += &escaped.map_or("_x".into(), String::from);
        rest = if escaped.is_some() { &after[5..] } else { after };
    }
    text + rest
}

/// The row and the column of a cell such as "C2", counted from 0.
fn position(name: &str) -> Result<(usize, usize)> {
    let (letters, digits) = name.split_at(name.bytes().take(4).take_while(u8::is_ascii_alphabetic).count());
    let column = letters.bytes().fold(0, |column, letter| 26 * column + usize::from(letter & 31));
    let row = digits.parse::<u32>().unwrap_or(0) as usize;
    row.checked_sub(1).zip(column.checked_sub(1)).with_context(|| format!("{} is no cell", quote(name)))
}
