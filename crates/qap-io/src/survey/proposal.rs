//! Proposes a role for each table in some files.

use std::cmp::Reverse;
use std::path::Path;

use qap_core::qaplib;

use super::likelihood::{self, Sign};
use super::table::Table;
use crate::file::{self, Files, Opened};
use crate::request::Request;
use crate::role::Role;

/// The extensions of files that hold a whole problem, in our formats or in those that an error will name.
const WHOLE_PROBLEMS: [&str; 4] = ["dat", "qap", "gqap", "dzn"];

/// Each table of these files, with its likeliest role. A role is given once, and not at all if it is `taken`.
pub fn propose_roles(request: &Request, names: &[String], taken: &[String]) -> Vec<Table> {
    let (mut tables, mut signs) = (Vec::new(), Vec::new());
    for name in names {
        for (table, its_signs) in tables_of(name, request) {
            signs.extend(its_signs.into_iter().map(|(role, sign)| (sign, tables.len(), role)));
            tables.push(table);
        }
    }
    let has = |tables: &[Table], setting: &str| {
        taken.iter().chain(tables.iter().flat_map(|table| &table.role)).any(|role| role == setting)
    };
    let is_free = |tables: &[Table], role: Role| {
        let is_in_instance = matches!(role, Role::Flow | Role::Distance | Role::Coordinates);
        !(has(tables, role.setting()) || is_in_instance && has(tables, "instance"))
    };

    signs.sort_by_key(|&(sign, ..)| Reverse(sign));
    // The table that got its role last, if the sign was so weak that it may hold the flows instead.
    let mut weakest = None;
    for (sign, index, role) in signs {
        let has_locations = ["coordinates", "distance", "capacity", "area", "length"]
            .iter()
            .any(|setting| has(&tables, setting));
        // A weak sign must not add a second kind of locations.
        let is_needless = has_locations
            && matches!((role, sign), (Role::Distance, Sign::Possible) | (Role::Capacity, Sign::Shape));
        // Areas and lengths take the place of locations.
        let is_needless = is_needless || has_locations && matches!(role, Role::Area | Role::Length);
        if tables[index].role.is_none() && is_free(&tables, role) && !is_needless {
            tables[index].role = Some(role.setting().to_owned());
            // Flows that are all alike pass for distances.
            let is_spare = role == Role::Distance && sign == Sign::Numbers && has_locations;
            weakest = (sign <= Sign::Shape || is_spare).then_some(index);
        }
    }
    // Every problem has flows. Reading the likeliest table as such will at least say what is wrong with it.
    let unused = tables.iter().position(|table| table.role.is_none());
    if let Some(index) = unused.or(weakest).filter(|_| is_free(&tables, Role::Flow)) {
        tables[index].role = Some(Role::Flow.setting().to_owned());
    }
    tables
}

/// A file or each of its sheets, with the signs of its role.
fn tables_of(name: &str, request: &Request) -> Vec<(Table, Vec<(Role, Sign)>)> {
    let (files, path) = (&mut Files::default(), Path::new(name));
    let whole = Table { file: name.to_owned(), ..Table::default() };
    let sheets = match files.open(path, request) {
        Ok(Opened::Workbook(book)) => {
            Vec::from_iter(book.filled_sheets().map(|(sheet, is_hidden)| (sheet.to_owned(), !is_hidden)))
        }
        Ok(Opened::Bytes(bytes)) if is_whole_problem(path, &bytes) => {
            return vec![(Table { role: Some("instance".to_owned()), ..whole }, Vec::new())];
        }
        _ => Vec::new(),
    };
    let mut signs_of = |table: &Table, name: &str| {
        let contents = table.contents(files, request);
        let of_contents = contents.iter().flat_map(|contents| likelihood::of_contents(contents, request));
        Vec::from_iter(likelihood::of_name(name).chain(of_contents))
    };
    if sheets.is_empty() {
        let signs = signs_of(&whole, name);
        return vec![(whole, signs)];
    }

    let roles = || Role::OF_PROBLEM.into_iter().chain([Role::Solution]);
    let has_sheet = |role: Role| sheets.iter().any(|(sheet, _)| role.fit(sheet).is_some());
    // The command reads such a workbook by the names of its sheets, and leaves the other sheets out.
    let has_locations = [Role::Distance, Role::Coordinates, Role::Capacity].into_iter().any(has_sheet);
    let is_complete =
        has_sheet(Role::Flow) && (has_locations || has_sheet(Role::Area) || has_sheet(Role::Length));
    let surveyed = sheets.iter().map(|&(ref sheet, is_visible)| {
        let table = Table { sheet: Some(sheet.clone()), ..whole.clone() };
        // "Floor layout" is more likely a floor than today's layout.
        let fit = |role: Role| role.fit(sheet).filter(|&fit| role != Role::Solution || fit > 0);
        let signs = match (is_complete, is_visible) {
            (true, _) => roles()
                .filter_map(|role| Some((role, Sign::SheetName { is_visible, fit: fit(role)? })))
                .collect(),
            (false, true) => {
                signs_of(&table, &if sheets.len() == 1 { format!("{name} {sheet}") } else { sheet.clone() })
            }
            (false, false) => Vec::new(),
        };
        (table, signs)
    });
    surveyed.collect()
}

fn is_whole_problem(path: &Path, bytes: &[u8]) -> bool {
    file::has_extension(path, &WHOLE_PROBLEMS)
        || !file::has_extension(path, &["csv", "tsv", "sln"])
            && (qaplib::read_instance(bytes).is_ok()
                || str::from_utf8(bytes).is_ok_and(file::single_row::recognises))
}
