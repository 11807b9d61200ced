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

/// For HTML and SVG, as content or as a quoted attribute.
pub fn to_xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in printable(text).chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            // XML has no way to write these two.
            '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// For pdfLaTeX with no font packages. A character that its fonts lack is spelt as in `[U+4E2D]`.
pub fn to_latex(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in printable(text).chars() {
        match c {
            '#' | '%' | '&' | '_' => escaped.extend(['\\', c]),
            '$' | '{' | '}' => escaped += &format!(r"$\{c}$"),
            '<' | '>' | '|' => escaped.extend(['$', c, '$']),
            '\\' => escaped += r"$\backslash$",
            '~' | '^' | '`' => escaped += &format!(r"\{c}{{}}"),
            '"' => escaped += r"\texttt{\char34}",
            // At the start of a row, these would belong to the `\\` before it.
            '[' | '*' => escaped.extend(['{', c, '}']),
            // Doubled, these would form ligatures.
            '-' | '\'' | ',' if escaped.ends_with(c) => escaped.extend(['{', '}', c]),
            'Φ' => escaped += r"$\Phi$",
            '†' => escaped += r"$\dagger$",
            '–' => escaped += "--",
            '…' => escaped += r"\dots{}",
            ' '..='~' => escaped.push(c),
            'À'..='ž' if !"Ð×Þð÷þĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c) => {
                escaped.push(c)
            }
            _ => escaped += &format!(r"{{[}}U+{:04X}]\allowbreak{{}}", u32::from(c)),
        }
    }
    escaped
}

/// At most `length` characters of `text`, the last of them an ellipsis if some were cut.
pub fn shorten(text: &str, length: usize) -> String {
    if text.chars().count() <= length {
        return text.to_owned();
    }
    text.chars().take(length.saturating_sub(1)).chain(['…']).collect()
}

/// "a, b, c, d, e and 3 more".
pub fn list(names: &[&str]) -> String {
    match names.split_at_checked(5) {
        Some((first, rest)) if !rest.is_empty() => format!("{} and {} more", first.join(", "), rest.len()),
        _ => names.join(", "),
    }
}

/// A name reduced to what every file system accepts.
pub fn to_file_name(name: &str) -> String {
    name.chars().take(100).map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect()
}

/// "1 run", "2 runs".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
