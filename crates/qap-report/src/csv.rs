//! The layout for a spreadsheet.

use qap_io::Answer;

/// The columns `facility` and `location`.
pub fn to_csv(answer: &Answer) -> String {
    let rows = answer
        .placements()
        .map(|(facility, location)| format!("{},{}\n", field(facility), field(location.unwrap_or_default())));
    "facility,location\n".to_owned() + &rows.collect::<String>()
}

/// Other separators are quoted too: a spreadsheet may split at them, and what follows could be a formula.
fn field(name: &str) -> String {
    let cell = qap_text::to_cell(name);
    if cell.contains([',', '"', ';', '|']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}
