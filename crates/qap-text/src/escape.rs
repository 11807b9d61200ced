//! Keeps users' text as text, wherever it is shown.

/// A spreadsheet reads a cell that starts with one of these as a formula. The apostrophe is
/// included so that quoting can be undone.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', ' ', '\''];
/// A line that starts with one of these is skipped when it is read back.
const COMMENT_STARTS: [&str; 5] = ["# ", "##", "// ", "% ", "```"];
const MONTHS: &str = "january february march april may june july august september october november december";

/// Spells out the characters that would move a terminal's cursor, reorder its text, or break XML.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_unprintable(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// Whether [`printable`] spells this character out.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// A cell that a spreadsheet neither runs nor rewrites, and that is not taken for a comment.
pub fn to_cell(name: &str) -> String {
    let name = printable(name);
    let comment = COMMENT_STARTS.iter().any(|start| name.starts_with(start));
    if name.starts_with(FORMULA_STARTS) || comment || resembles_a_value(&name) {
        format!("'{name}")
    } else {
        name
    }
}

/// Whether a spreadsheet would save `name` changed, as it does 007, 1.10, 2E3, 3-4 and MAR1.
fn resembles_a_value(name: &str) -> bool {
    let plain_integer = name.parse::<u32>().is_ok_and(|number| number.to_string() == name);
    let letters = name.chars().filter(|c| c.is_alphabetic()).collect::<String>().to_lowercase();
    let exponent = letters == "e" && name.starts_with(|c: char| c.is_ascii_digit());
    let month = letters.len() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(&letters));
    let has_digit = name.contains(|c: char| c.is_ascii_digit());
    has_digit && !plain_integer && (exponent || month || matches!(&*letters, "" | "am" | "pm"))
}

/// For HTML and SVG, as content or as an attribute in double quotes.
pub fn to_xml(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// [`to_cell`] as a field of CSV. Other separators are quoted too: a spreadsheet may split at them, and what follows could be a formula.
pub fn to_csv_field(name: &str) -> String {
    let cell = to_cell(name);
    if cell.contains([',', '"', ';', '|']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_cells_that_a_spreadsheet_would_change_are_marked() {
        for name in ["=A1", "-x", "'t Hof", "007", "1.10", "2E3", "3-4", "1/2", "MAR1", "123456789012"] {
            assert_eq!(to_cell(name), format!("'{name}"));
        }
        for name in ["Stores", "12", "0", "A1", "E1", "3rd floor", "May", "Room 1.10"] {
            assert_eq!(to_cell(name), name);
        }
    }
}
