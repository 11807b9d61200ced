//! Comparing and quoting users' words.

use unicode_normalization::UnicodeNormalization;

use qap_text::printable;

/// The words that head a column of facilities, and one of locations.
pub const FACILITY: &str = "facility facilities department dept machine item";
pub const LOCATION: &str = "location locations bay room site slot place position";

/// A quick test that a text is its own [`key`]. It may miss some that are.
pub fn is_plain_key(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_graphic() && !byte.is_ascii_uppercase()) && !text.ends_with(".0")
}

/// What a label is matched by: neither case, spacing nor the way Unicode spells it matters.
pub fn key(text: &str) -> String {
    let mut key = if text.bytes().all(|byte| byte.is_ascii_graphic()) {
        text.to_ascii_lowercase()
    } else {
        let plain: String = text.nfkc().filter(|&c| !is_invisible(c)).collect();
        // Through upper case, so that ß meets SS.
        plain.split_whitespace().collect::<Vec<_>>().join(" ").to_uppercase().to_lowercase()
    };
    // A column of numbers often turns the label 12 into 12.0.
    if key.strip_suffix(".0").is_some_and(|whole| whole.parse::<u64>().is_ok()) {
        key.truncate(key.len() - 2);
    }
    key
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || is_invisible(c))
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{1a}')
}

/// Whether a word of `text` is among the space-separated `words`: "From bay" mentions "from".
pub fn mentions(text: &str, words: &str) -> bool {
    let mut spaced = String::new();
    for (c, before) in text.chars().zip([' '].into_iter().chain(text.chars())) {
        spaced.extend((c.is_uppercase() && before.is_lowercase()).then_some(' '));
        spaced.push(c);
    }
    key(&spaced).split(|c: char| !c.is_alphabetic()).any(|word| words.split(' ').any(|known| known == word))
}

/// Whether a label is one that spreadsheets give to totals.
pub fn is_total(text: &str) -> bool {
    const TOTAL: &str = "total totals subtotal subtotals zwischensumme sum sums summe gesamt gesamtergebnis insgesamt somme totaux \
                         totale totaal totalt suma summa soma razem celkem итого всего 合計 合计 总计 総計 합계 σ ∑";
    // The words that may accompany one of those, as in "grand total".
    const BESIDE: &str = "grand sub row column col in out from to of all flow flows trips général general seats places capacity \
                          size sizes load weight guests people pupils students tables rooms amount cost costs";
    if text.bytes().any(|byte| byte.is_ascii_digit()) {
        return false;
    }
    let key = key(text);
    let among = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    let words = || key.split([' ', '_', '-', ':', '.', '(', ')']).filter(|word| !word.is_empty());
    words().any(|word| among(TOTAL, word)) && words().all(|word| among(TOTAL, word) || among(BESIDE, word))
}

/// Whether a label could be a total's, as "East wing total" is, or else a name, as "Total quality" is.
pub fn resembles_total(text: &str) -> bool {
    mentions(text, "total totals subtotal")
}

/// Whether this is what a spreadsheet shows for a failed formula, such as #REF! or #N/A.
pub fn is_error_value(text: &str) -> bool {
    let Some(code) = text.strip_prefix('#') else {
        return text.strip_prefix("Err:").is_some_and(|number| number.parse::<u16>().is_ok());
    };
    let is_shouted = code.len() > 3 && code.ends_with(['!', '?']) && !code.contains(char::is_lowercase);
    is_shouted || ["N/A", "NV", "N/B", "N/D", "GETTING_DATA"].contains(&code)
}

/// From 0 to 1.
pub fn similarity(a: &str, b: &str) -> f64 {
    let start = |text| key(text).chars().take(60).collect::<String>();
    strsim::normalized_damerau_levenshtein(&start(a), &start(b))
}

/// Whether two labels differ by one slip of the hand, as "Wellding" and "Welding" do. Labels that differ in a short word, in a
/// number or in a word's first or last letter are usually two things, as are "Ray Nash" and "Max Nash", or "Julia" and "Julie".
pub fn is_typo(a: &str, b: &str) -> bool {
    if a.len().abs_diff(b.len()) > 4 {
        return false;
    }
    let mut both = [a, b].map(|text| Vec::from_iter(key(text).chars()));
    both.sort_by_key(Vec::len);
    let [short, long] = &both;
    let start = short.iter().zip(long).take_while(|(a, b)| a == b).count();
    let end = short[start..].iter().rev().zip(long.iter().rev()).take_while(|(a, b)| a == b).count();
    let is_in_word = |c: &&char| c.is_alphanumeric();
    let (before, after) =
        (long[..start].iter().rev().take_while(is_in_word), long[start..].iter().take_while(is_in_word));
    // The place of the first difference in its word, and the length of that word.
    let (at, length) = (before.clone().count(), before.clone().count() + after.clone().count());
    let is_word = before.chain(after).all(|c| c.is_alphabetic());
    let is_inside = at > 0 && at + 1 < length;
    match (&short[start..short.len() - end], &long[start..long.len() - end]) {
        // A separator is added or changed.
        ([], [' ' | '-' | '_' | '.']) | ([' ' | '-' | '_'], [' ' | '-' | '_']) => {
            long.iter().any(|c| c.is_alphabetic()) && !long.iter().any(char::is_ascii_digit)
        }
        // A letter is doubled, a plural's s is added, or any letter is added inside a long word.
        ([], &[extra]) => {
            is_word
                && (length >= 5 && at > 0 && (extra == long[start - 1] || extra == 's' && !is_inside)
                    || length >= 6 && is_inside)
        }
        // As in "Christian" and "Christina".
        (['a' | 'e', 'n'], _) | (_, ['a' | 'e', 'n']) if at + 2 == length => false,
        // Two letters are exchanged.
        ([a, b], [c, d]) => is_word && length >= 4 && at > 0 && (a, b) == (d, c),
        // One letter is wrong.
        ([_], [_]) => is_word && length >= 7 && is_inside,
        _ => false,
    }
}

/// Whether one label is the start of the other, as "Weld" is of "Welding", but not "A1" of "A12".
pub fn is_abbreviation(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|text| key(text.trim_end_matches('.')));
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    short.len() > 2
        && long.strip_prefix(&short).is_some_and(|rest| !rest.contains(|c: char| c.is_ascii_digit()))
}

pub fn quote(text: &str) -> String {
    let start: String = text.chars().take(60).collect();
    format!("\"{}{}\"", printable(&start), if start.len() < text.len() { "…" } else { "" })
}

/// "a, b and c", cut short if it is long.
pub fn list(items: impl IntoIterator<Item = String>) -> String {
    const SHOWN: usize = 8;
    let mut items: Vec<_> = items.into_iter().collect();
    if items.len() > SHOWN + 1 {
        let more = items.split_off(SHOWN).len();
        items.push(format!("{more} more"));
    }
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// The first few items, each on an indented line of its own.
pub fn lines(mut items: impl Iterator<Item = String>, most: usize) -> String {
    let shown = String::from_iter(items.by_ref().take(most).map(|item| format!("\n  {item}")));
    match items.count() {
        0 => shown,
        more => format!("{shown}\n  and {more} more"),
    }
}

pub fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

#[cfg(test)]
#[test]
fn a_slip_is_told_from_another_name() {
    for [a, b] in [
        ["Wellding", "Welding"],
        ["Dril", "Drill"],
        ["Pacikng", "packing"],
        ["Shipping", "Shipling"],
        ["X ray", "X-ray"],
    ] {
        assert!(is_typo(a, b) && is_typo(b, a), "{a}");
    }
    for [a, b] in [
        ["Ray Nash", "Max Nash"],
        ["Julia", "Julie"],
        ["Maria", "Marta"],
        ["Daniel", "Daniela"],
        ["Christian", "Christina"],
        ["85123A", "85123B"],
        ["Line A", "Line B"],
        ["", "a"],
    ] {
        assert!(!is_typo(a, b) && !is_typo(b, a), "{a}");
    }
}
