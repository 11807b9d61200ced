//! Keeps users' text as text, wherever it is shown.

/// A spreadsheet reads a cell that starts with one of these as a formula. The apostrophe is
/// included so that quoting can be undone.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', ' ', '\''];

/// Spells out the characters that would move a terminal's cursor or reorder its text.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// Whether `text` can name an instance or an algorithm: it is not empty and fits on one line.
pub fn is_name(text: &str) -> bool {
    !text.is_empty() && printable(text) == text
}

pub fn to_csv(name: &str) -> String {
    if name.starts_with(FORMULA_STARTS) { format!("'{name}") } else { name.to_owned() }
}

pub fn from_csv(cell: &str) -> &str {
    cell.strip_prefix('\'').unwrap_or(cell)
}

pub fn to_markdown(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if r"\`*_[]<>|&~$#".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// A name reduced to what every file system accepts.
pub fn to_file_name(name: &str) -> String {
    name.chars().take(100).map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect()
}

/// "1 run", "2 runs".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
