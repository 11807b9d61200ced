//! The words beside a location, and the room that they need.

use std::mem;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::geometry::Point;

pub const FACILITY_SIZE: f64 = 14.0;
pub const LOCATION_SIZE: f64 = 11.5;
pub const LINE_HEIGHT: f64 = 16.0;
const COLUMNS: usize = 20;
const MOST_NAMES: usize = 10;
const NAMES_IN_TIP: usize = 12;

pub struct Caption {
    /// No lines where the location is empty.
    pub facility: Vec<String>,
    pub location: Vec<String>,
    /// The lines of the facilities that move.
    pub moved: Vec<usize>,
}

impl Caption {
    pub fn new(facility: Option<&str>, location: &str) -> Self {
        // A bare number under another would not say which is which.
        let numbered = location.parse::<u32>().is_ok() && facility.is_some();
        let location = if numbered { vec![format!("at {location}")] } else { wrap(location, 2) };
        Self { facility: facility.map(|name| wrap(name, 3)).unwrap_or_default(), location, moved: Vec::new() }
    }

    /// A line for each of several facilities, with whether it moves. If there are too many, those that move are named first.
    pub fn of_several(mut facilities: Vec<(&str, bool)>, location: &str, load: &str) -> Self {
        facilities.sort_by_key(|&(_, is_moved)| !is_moved);
        let listed = if facilities.len() > MOST_NAMES { MOST_NAMES - 1 } else { facilities.len() };
        let mut facility =
            Vec::from_iter(facilities[..listed].iter().map(|(name, _)| wrap(name, 1).concat()));
        facility
            .extend((listed < facilities.len()).then(|| format!("and {} more", facilities.len() - listed)));
        let moved = (0..listed).filter(|&line| facilities[line].1).collect();
        Self { facility, location: [wrap(location, 1), wrap(load, 2)].concat(), moved }
    }

    pub fn size(&self) -> Point {
        let widest = |lines: &[String]| lines.iter().map(|line| width(line)).fold(0.0, f64::max);
        let width = (FACILITY_SIZE * widest(&self.facility)).max(LOCATION_SIZE * widest(&self.location));
        Point::new(width, LINE_HEIGHT * (self.facility.len() + self.location.len()) as f64)
    }
}

/// The first few names, for the tip that a browser shows under the pointer.
pub fn some_of(names: &[&str]) -> String {
    match names.len().saturating_sub(NAMES_IN_TIP) {
        0 => names.join(", "),
        more => format!("{} and {more} more", names[..NAMES_IN_TIP].join(", ")),
    }
}

/// In ems, and generous, since the viewer chooses the font.
pub fn width(line: &str) -> f64 {
    let advance = |c: char| match c {
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | '\'' => 0.38,
        'f' | 'r' | 't' | '-' => 0.5,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '…' => 1.1,
        'a'..='z' | '0'..='9' => 0.7,
        _ => [0.0, 0.85, 1.2][c.width().unwrap_or(1).min(2)],
    };
    line.chars().map(advance).sum()
}

/// Cuts a line to about `ems`, with an ellipsis. [`width`] overestimates, so four fifths of it count.
pub fn shortened(line: &str, ems: f64) -> String {
    let mut kept = line.to_owned();
    while 0.8 * width(&kept) > ems && kept.pop().is_some() {}
    if kept.len() < line.len() { kept + "…" } else { kept }
}

/// Breaks at spaces where it can, and ends in an ellipsis if `most` lines are too few.
pub fn wrap(name: &str, most: usize) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for c in qap_text::printable(name).chars().take(4 * COLUMNS * most) {
        line.push(c);
        if line.width() > COLUMNS {
            let cut = line.rfind(' ').map_or(line.len() - c.len_utf8(), |space| space + 1);
            let rest = line.split_off(cut);
            lines.push(mem::replace(&mut line, rest).trim().to_owned());
        }
    }
    lines.push(line);
    lines.retain(|line| !line.is_empty());
    if lines.len() > most {
        lines.truncate(most);
        lines[most - 1].push('…');
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_names_wrap_and_then_end_in_an_ellipsis() {
        assert_eq!(wrap("Outpatient physiotherapy suite", 3), ["Outpatient", "physiotherapy suite"]);
        assert_eq!(wrap(&"倉".repeat(25), 2), ["倉".repeat(10), "倉".repeat(10) + "…"]);
    }
}
