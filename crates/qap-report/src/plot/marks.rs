//! The marks of the picture, in the plain SVG that word processors also understand.

use qap_text::svg::{self, group};
use qap_text::to_xml;

use super::caption::{Caption, FACILITY_SIZE, LINE_HEIGHT, LOCATION_SIZE};
use super::flows::Curve;
use super::geometry::{Point, Rect};
use super::map::{self, RADIUS};

pub const INK: &str = "#1b2a3a";
pub const GREY: &str = "#5d6b7a";
pub const FAINT: &str = "#98a3af";
pub const PALE: &str = "#dde2e7";
pub const POSITIVE: &str = "#2f7fc1";
pub const NEGATIVE: &str = "#d9730d";
pub const MOVED: &str = "#c2185b";
/// From light to dark.
pub const SHADES: [&str; 8] =
    ["#e3eefa", "#c3dbf2", "#9dc3e6", "#72a7d6", "#4a8ac3", "#2c6ca9", "#1a4f86", "#10345c"];

pub fn text(at: Point, size: f64, colour: &str, words: &str) -> String {
    svg::text(at.x, at.y, &format!("font-size='{size}' fill='{colour}'"), words)
}

/// A group that shows `tip` under the pointer.
pub fn titled(class: &str, tip: &str, contents: &str) -> String {
    group(&format!("class='{class}'"), &format!("<title>{}</title>\n{contents}", to_xml(tip)))
}

pub fn line(path: &str, colour: &str) -> String {
    svg::path(path, &format!("fill='none' stroke='{colour}'"))
}

pub fn dot(Point { x, y }: Point, occupied: bool) -> String {
    let (radius, paint) = if occupied {
        (RADIUS, format!("fill='{INK}' stroke='white'"))
    } else {
        (RADIUS - 1.5, format!("fill='white' stroke='{FAINT}' stroke-dasharray='3 2'"))
    };
    svg::circle(x, y, radius, &format!("{paint} stroke-width='1.5'"))
}

/// Marks a location that a facility leaves or enters.
pub fn ring(Point { x, y }: Point, radius: f64) -> String {
    svg::circle(x, y, radius, &format!("class='moved' fill='none' stroke='{MOVED}' stroke-width='2'"))
}

pub fn depot(centre: Point) -> String {
    svg::path(
        &format!("M{centre} m0,-10 l10,10 l-10,10 l-10,-10 Z"),
        &format!("fill='{NEGATIVE}' stroke='white'"),
    )
}

/// A flow that stops `gap` short of both ends of its curve.
pub fn flow(curve: Curve, gap: f64, width: f64, directed: bool, negative: bool) -> String {
    let colour = if negative { NEGATIVE } else { POSITIVE };
    let head = if directed { (7.0 + 1.5 * width).min(curve.length() / 3.0) } else { 0.0 };
    let Curve { start, control, end } = curve.trimmed(gap, gap + head);
    let stroke = format!("fill='none' stroke='{colour}' stroke-width='{width:.1}'");
    let mut marks = svg::path(&format!("M{start} Q{control} {end}"), &stroke);
    if directed {
        let forward = (end - control).unit();
        // The head overlaps the line a little, so that no seam shows.
        let (base, wing) = (end - forward * 0.5, forward.perpendicular() * (3.0 + 0.85 * width));
        let (left, tip, right) = (base + wing, end + forward * head, base - wing);
        marks += &svg::path(&format!("M{left} L{tip} L{right} Z"), &format!("fill='{colour}'"));
    }
    group("opacity='0.7'", &marks)
}

/// A thin flow that stands out on coloured bins.
pub fn costly_flow(Curve { start, control, end }: Curve) -> String {
    let stroke = format!("fill='none' stroke='{NEGATIVE}' stroke-width='1.5' stroke-linecap='round'");
    let ends = [start, end].map(|Point { x, y }| svg::circle(x, y, 2.0, &format!("fill='{NEGATIVE}'")));
    svg::path(&format!("M{start} Q{control} {end}"), &stroke) + &ends.concat()
}

pub fn caption(caption: &Caption, rect: Rect, dot: Point) -> String {
    // The box is wider than its text, which therefore keeps to the edge nearest the dot.
    let near = rect.nearest_to(dot);
    let anchor = match near.x {
        x if x == rect.min.x => "start",
        x if x == rect.max.x => "end",
        _ => "middle",
    };
    let at = |row: usize| Point::new(near.x, rect.min.y + LINE_HEIGHT * (row as f64 + 0.77));
    let Caption { facility, location, .. } = caption;
    let colour = if facility.is_empty() { FAINT } else { GREY };
    let ink = |row| if caption.moved.contains(&row) { MOVED } else { INK };
    let bold: String =
        (0..).zip(facility).map(|(row, words)| text(at(row), FACILITY_SIZE, ink(row), words)).collect();
    let small =
        (facility.len()..).zip(location).map(|(row, words)| text(at(row), LOCATION_SIZE, colour, words));
    let words = group("font-weight='bold'", &bold) + &small.collect::<String>();
    let halo = group("stroke='white' stroke-width='4' stroke-linejoin='round' aria-hidden='true'", &words);
    let leader =
        if map::is_adjacent(dot, rect) { String::new() } else { line(&format!("M{dot} L{near}"), FAINT) };
    group(&format!("text-anchor='{anchor}'"), &(leader + &halo + &words))
}
