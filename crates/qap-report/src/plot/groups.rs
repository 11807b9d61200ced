//! A box for each location with a capacity: its load, and the facilities that it holds.

use std::collections::HashSet;

use qap_io::{Answer, Group};
use qap_text::svg;

use super::caption::{self, FACILITY_SIZE, LINE_HEIGHT, LOCATION_SIZE};
use super::frame::{MAP_TOP, Panel};
use super::geometry::Point;
use super::legend::Legend;
use super::marks::{self, FAINT, GREY, INK, MOVED, NEGATIVE, POSITIVE};
use super::page::{MARGIN, WIDTH};

const MOST_COLUMNS: usize = 5;
const MOST_BOXES: usize = 500;
/// A box lists its share of these, but no fewer than `FEWEST_NAMES`.
const ALL_NAMES: usize = 600;
const FEWEST_NAMES: usize = 4;
const GAP: f64 = 12.0;
const PADDING: f64 = 10.0;
/// The room for a location's name, its load and its bar.
const HEAD: f64 = 58.0;

pub fn draw(answer: &Answer, groups: &[Group], moved: &[bool]) -> Panel {
    let movers = HashSet::from_iter(
        (0..moved.len()).filter(|&it| moved[it]).map(|it| answer.labelled.facilities.name(it)),
    );
    let shown = &groups[..groups.len().min(MOST_BOXES)];
    let (columns, most_names) =
        (shown.len().clamp(3, MOST_COLUMNS), (ALL_NAMES / shown.len()).max(FEWEST_NAMES));
    let width = (WIDTH - 2.0 * MARGIN + GAP) / columns as f64 - GAP;
    let (mut boxes, mut top) = (String::new(), MAP_TOP - GAP);
    for row in shown.chunks(columns) {
        let lines = row.iter().map(|group| group.facilities.len().min(most_names)).max().unwrap_or(0);
        let size = Point::new(width, HEAD + LINE_HEIGHT * lines as f64 + PADDING);
        for (column, group) in row.iter().enumerate() {
            boxes += &one_box(
                group,
                Point::new(MARGIN + (width + GAP) * column as f64, top),
                size,
                most_names,
                &movers,
            );
        }
        top += size.y + GAP;
    }
    let mut legend = Legend::new(top + GAP);
    legend.swatches(&[POSITIVE], "Load, as a share of the capacity");
    if groups.iter().any(|group| group.is_overloaded) {
        legend.swatches(&[NEGATIVE], "Overloaded");
    }
    if groups.iter().any(|group| group.is_underloaded) {
        legend.swatches(&[NEGATIVE], "Below its minimum");
    }
    if !movers.is_empty() {
        legend.swatches(&[MOVED], "Moves");
    }
    if shown.len() < groups.len() {
        legend.note(&format!("Only the first {MOST_BOXES} of {} locations are drawn.", groups.len()));
    }
    Panel::new(boxes, legend)
}

fn one_box(group: &Group, corner: Point, size: Point, most_names: usize, movers: &HashSet<&str>) -> String {
    let (at, inner_width) = (|down: f64| corner + Point::new(PADDING, down), size.x - 2.0 * PADDING);
    let colour = if group.is_overloaded || group.is_underloaded { NEGATIVE } else { POSITIVE };
    let bar = |share: f64, colour: &str| {
        svg::path(
            &format!("M{} h{:.1}", at(48.0), inner_width * share),
            &format!("stroke='{colour}' stroke-width='5'"),
        )
    };
    let share =
        group.capacity.filter(|&capacity| capacity > 0.0).map_or(0.0, |capacity| group.load / capacity);
    let name =
        |down, size, ink, words: &str| marks::text(at(down), size, ink, &caption::wrap(words, 1).concat());

    let mut marks = marks::line(&format!("M{corner} h{:.1} v{:.1} h-{0:.1} Z", size.x, size.y), FAINT)
        + &svg::group("font-weight='bold'", &name(21.0, FACILITY_SIZE, INK, group.location))
        + &marks::text(
            at(38.0),
            LOCATION_SIZE,
            GREY,
            &caption::shortened(&group.fullness(), inner_width / LOCATION_SIZE),
        )
        + &bar(1.0, marks::PALE)
        + &bar(if group.is_overloaded { 1.0 } else { share }, colour);
    let listed = if group.facilities.len() > most_names { most_names - 1 } else { group.facilities.len() };
    let line = |index: usize| HEAD + LINE_HEIGHT * (index as f64 + 0.8);
    let mut facilities = group.facilities.clone();
    facilities.sort_by_key(|facility| !movers.contains(facility));
    for (index, facility) in facilities[..listed].iter().enumerate() {
        let ink = if movers.contains(facility) { MOVED } else { INK };
        marks += &marks::titled("facility", facility, &name(line(index), LOCATION_SIZE, ink, facility));
    }
    if let more @ 1.. = group.facilities.len() - listed {
        marks += &marks::text(at(line(listed)), LOCATION_SIZE, GREY, &format!("and {more} more"));
    }
    marks::titled("location", &format!("{}: {}", group.location, group.fullness()), &marks)
}
