//! Reads `qap solve --format table`: a heading, then two aligned columns up to a blank line.

use anyhow::{Context, Result};
use unicode_width::UnicodeWidthStr;

use super::placements::{Placements, Sides};

/// What a table of a match shows in place of a location, for a node that is left over.
pub const NO_PARTNER: &str = "(no partner)";

pub fn recognises(text: &str) -> bool {
    text.lines().any(|line| second_column(line).is_some())
}

pub fn read(text: &str, sides: Sides) -> Result<Vec<usize>> {
    let mut lines = (1..).zip(text.lines());
    let column = lines.find_map(|(_, line)| second_column(line)).context("it has no heading")?;
    let mut placements = Placements::new(sides, &[qap_text::printable]);
    for (number, line) in lines.take_while(|(_, line)| !line.trim().is_empty()) {
        let names = split(line, column).context("expected a facility, two spaces and a location");
        let added = names.and_then(|(facility, location)| {
            if location == NO_PARTNER && placements.takes_unmatched() {
                placements.add_unmatched(facility)
            } else {
                placements.add(facility, location)
            }
        });
        added.with_context(|| format!("line {number}"))?;
    }
    placements.finish()
}

/// Where the locations start, if this is the heading.
fn second_column(line: &str) -> Option<usize> {
    let before = line.trim_end().strip_suffix("Location")?;
    (before.ends_with("  ") && before.trim() == "Facility").then_some(before.len())
}

/// Names may hold spaces of their own, so the column decides, unless an edit has shifted it.
fn split(line: &str, column: usize) -> Option<(&str, &str)> {
    let line = line.trim_end();
    let gaps = line.char_indices().map(|(index, _)| line.split_at(index));
    let gaps = gaps.filter(|(before, after)| before.ends_with("  ") && !after.starts_with(' '));
    let gap = gaps.take(100).min_by_key(|(before, _)| before.width().abs_diff(column));
    gap.or_else(|| line.rsplit_once([' ', '\t']))
}
