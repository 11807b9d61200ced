//! A floor of many locations with capacities, to scale. Each is a square, shaded by the flows of what it holds.

use qap_io::{Answer, Cost, Group, Labelled};
use qap_text::svg;

use super::caption::some_of;
use super::frame::{MAP_TOP, Panel};
use super::geometry::{Point, Rect, gaps_to_nearest};
use super::legend::Legend;
use super::marks::{self, FAINT, NEGATIVE, SHADES};
use super::page::{LEGEND_GAP, MARGIN, WIDTH};

/// Up to this many locations, a plan has room for the names in each.
pub const MOST_NAMED: usize = 48;
/// Each square has a list of names, which would make a larger picture slow to open.
const MOST_SQUARES: usize = 20_000;
const HEIGHT: f64 = 720.0;
/// The limits on the side of a square, in pixels.
const SHORTEST_SIDE: f64 = 2.0;
const LONGEST_SIDE: f64 = 40.0;

/// The position of each location, unless there are too many to draw, or a tenth of them or more share theirs.
pub fn points(labelled: &Labelled) -> Option<Vec<Point>> {
    let coordinates = labelled.coordinates.as_ref().filter(|all| all.len() <= MOST_SQUARES)?;
    let mut sorted = coordinates.clone();
    sorted.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    // The locations on several storeys, or the corners of a cube, would hide each other.
    let shared = sorted.windows(2).filter(|pair| pair[0] == pair[1]).count();
    (10 * shared < sorted.len()).then(|| coordinates.iter().map(|&[x, y]| Point::new(x, y)).collect())
}

pub fn draw(answer: &Answer, groups: &[Group], points: &[Point], moved: &[bool]) -> Panel {
    let (labelled, bounds) = (answer.labelled, Rect::around(points.iter().copied()));
    let scale = ((WIDTH - 2.0 * MARGIN - LONGEST_SIDE) / bounds.size().x)
        .min((HEIGHT - LONGEST_SIDE) / bounds.size().y);
    let side = (0.9 * scale * usual_gap(points)).clamp(SHORTEST_SIDE, LONGEST_SIDE);
    let top = MAP_TOP + side.max(20.0) / 2.0;
    let on_page = |point: Point| {
        Point::new(
            WIDTH / 2.0 + (point.x - bounds.centre().x) * scale,
            top + (bounds.max.y - point.y) * scale,
        )
    };
    let (traffic, mut has_move) = (traffic(answer), vec![false; groups.len()]);
    answer.assignment.iter().zip(moved).for_each(|(&location, is_moved)| has_move[location] |= is_moved);
    let busiest = traffic.iter().copied().fold(f64::MIN_POSITIVE, f64::max);

    let (mut squares, mut rings) = (String::new(), String::new());
    for (location, group) in groups.iter().enumerate() {
        let centre = on_page(points[location]);
        if labelled.depot == Some(location) && group.facilities.is_empty() {
            rings += &marks::titled(
                "location",
                &format!("{} is the depot", group.location),
                &marks::depot(centre),
            );
            continue;
        }
        // A few locations have most of the traffic, so the shades follow its root.
        let shade = SHADES
            [(((traffic[location] / busiest).sqrt() * SHADES.len() as f64) as usize).min(SHADES.len() - 1)];
        let paint = match () {
            () if group.is_overloaded || group.is_underloaded => format!("fill='{NEGATIVE}'"),
            () if group.facilities.is_empty() => format!("fill='white' stroke='{FAINT}' stroke-width='0.5'"),
            () => format!("fill='{shade}'"),
        };
        let square = svg::path(
            &format!("M{} h{side:.1} v{side:.1} h-{side:.1} Z", Rect::square(centre, side / 2.0).min),
            &paint,
        );
        let tip = format!("{}, {}: {}", group.location, group.fullness(), some_of(&group.facilities));
        squares += &marks::titled("location", tip.trim_end_matches([':', ' ']), &square);
        rings.extend(has_move[location].then(|| marks::ring(centre, (0.25 * side).max(1.5))));
    }

    let mut legend = Legend::new(top + bounds.size().y * scale + side / 2.0 + LEGEND_GAP);
    legend.swatches(&SHADES, &format!("Flow in and out, up to {}", Cost::from(busiest).to_digits(3).brief()));
    labelled.depot.iter().for_each(|_| legend.depot());
    if has_move.contains(&true) {
        legend.moves();
    }
    if groups.iter().any(|group| group.is_overloaded || group.is_underloaded) {
        legend.swatches(&[NEGATIVE], "Breaks a limit");
    }
    legend.scale_bar(scale);
    legend.note("A browser shows what a location holds when you point at it.");
    Panel::new(squares + &rings, legend)
}

/// For each location, the flows and the trips of its facilities.
fn traffic(answer: &Answer) -> Vec<f64> {
    let (labelled, at) = (answer.labelled, &answer.assignment);
    let mut traffic = vec![0.0; labelled.locations.len()];
    (0..at.len()).for_each(|facility| traffic[at[facility]] += labelled.trips(facility).abs());
    for (from, to, amount) in labelled.drawn_flows() {
        [from, to].into_iter().for_each(|end| traffic[at[end]] += amount.abs());
    }
    traffic
}

/// The median distance between neighbours. [`points`] gives different positions, so there is one.
fn usual_gap(points: &[Point]) -> f64 {
    let gaps = gaps_to_nearest(points);
    gaps[gaps.len() / 2]
}
