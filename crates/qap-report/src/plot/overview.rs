//! A map of many locations in bins, coloured by the mean length of their flows, and the costliest flows.

use qap_io::{Answer, Cost};
use qap_text::{brief, svg};

use super::bins::Bins;
use super::flattening::Flat;
use super::flows::{Curve, Flow, costliest, with_lengths};
use super::frame::{MAP_TOP, Panel};
use super::geometry::{Point, Rect};
use super::legend::Legend;
use super::marks::{self, SHADES};
use super::page::{LEGEND_GAP, MARGIN, WIDTH};

const HEIGHT: f64 = 720.0;
/// The shades run from short flows to long ones. A bin without flows comes after them.
const NO_FLOWS: usize = SHADES.len();
const NO_FLOWS_COLOUR: &str = "#ece8e1";

/// What a bin holds.
#[derive(Clone, Copy, Default)]
struct Total {
    locations: usize,
    flow: f64,
    cost: f64,
}

impl Total {
    fn mean_length(&self) -> Option<f64> {
        (self.flow > 0.0).then(|| self.cost / self.flow)
    }
}

pub fn draw(answer: &Answer, flat: &Flat) -> Panel {
    let bins = Bins::covering(&flat.points);
    let totals = totals(answer, &flat.points, &bins);
    let [least, most] = range(&totals);
    // A whole number of pixels leaves no seams between the bins.
    let scale = ((WIDTH - 2.0 * MARGIN) / bins.columns as f64).min(HEIGHT / bins.rows as f64).floor();
    let corner = Point::new(((WIDTH - scale * bins.columns as f64) / 2.0).floor(), MAP_TOP);
    let area = Rect { min: corner, max: corner + Point::new(bins.columns as f64, bins.rows as f64) * scale };
    let placement = format!("transform='translate({corner}) scale({scale})' shape-rendering='crispEdges'");
    let mut map = svg::group(&placement, &bin_marks(&totals, bins.columns, [least, most]));

    // Where higher is better, a costly flow is no fault.
    let flows = if answer.labelled.problem.maximizes() { Vec::new() } else { costliest(answer) };
    for &(cost, Flow { from, to, amount }) in flows.iter().rev() {
        let [start, end] = [from, to]
            .map(|facility| corner + bins.position(flat.points[answer.assignment[facility]]) * scale);
        let [from, to] = [from, to].map(|facility| answer.labelled.facilities.name(facility));
        let tip = format!("{from} → {to}: a flow of {} costs {}", brief(amount), brief(cost));
        // A curve along the edge must not bow into the heading or the legend.
        let curve = Curve::between(start, end);
        map += &marks::titled(
            "flow",
            &tip,
            &marks::costly_flow(Curve { control: area.nearest_to(curve.control), ..curve }),
        );
    }

    let mut legend = Legend::new(area.max.y + LEGEND_GAP);
    let [least, most] = [least, most].map(|length| Cost::from(length).to_digits(3).brief());
    legend.swatches(&SHADES, &format!("Mean distance of the flows, from {least} to {most}"));
    if totals.iter().any(|total| total.locations > 0 && total.flow == 0.0) {
        legend.swatches(&[NO_FLOWS_COLOUR], "No flows");
    }
    if flat.notes.is_empty() {
        legend.scale_bar(scale / bins.side);
    }
    let fullest = totals.iter().map(|total| total.locations).max().unwrap_or(0);
    let mut note = format!("A square holds up to {}.", qap_text::count(fullest, "location"));
    if let Some((cost, _)) = flows.first() {
        let cost = Cost::from(*cost).to_digits(6).brief();
        note += &format!(" The {} costliest flows are orange; the worst costs {cost}.", flows.len());
    }
    [note].iter().chain(&flat.notes).for_each(|note| legend.note(note));
    Panel::new(map, legend)
}

fn totals(answer: &Answer, points: &[Point], bins: &Bins) -> Vec<Total> {
    let mut totals = vec![Total::default(); bins.columns * bins.rows];
    points.iter().for_each(|&point| totals[bins.index(point)].locations += 1);
    let bin_of = Vec::from_iter(answer.assignment.iter().map(|&location| bins.index(points[location])));
    for (length, Flow { from, to, amount }) in with_lengths(answer) {
        for facility in [from, to] {
            totals[bin_of[facility]].flow += amount.abs();
            totals[bin_of[facility]].cost += amount.abs() * length;
        }
    }
    totals
}

/// The ends of the colour scale. A few extreme bins lie beyond them, as they would leave the rest one colour.
fn range(totals: &[Total]) -> [f64; 2] {
    let mut lengths = Vec::from_iter(totals.iter().filter_map(Total::mean_length));
    lengths.sort_unstable_by(f64::total_cmp);
    let Some(last) = lengths.len().checked_sub(1) else { return [0.0; 2] };
    let usual = [lengths[last / 100], lengths[last - last / 100]];
    if usual[0] < usual[1] { usual } else { [lengths[0], lengths[last]] }
}

/// One path for each colour, with a stroke for each run of bins in a row.
fn bin_marks(totals: &[Total], columns: usize, [least, most]: [f64; 2]) -> String {
    let shade =
        |length: f64| (((length - least) / (most - least) * NO_FLOWS as f64) as usize).min(NO_FLOWS - 1);
    let colour = |total: &Total| (total.locations > 0).then(|| total.mean_length().map_or(NO_FLOWS, shade));
    let mut outlines = vec![String::new(); NO_FLOWS + 1];
    for (y, row) in totals.chunks(columns).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| colour(a) == colour(b)) {
            if let Some(colour) = colour(&run[0]) {
                outlines[colour] += &format!("M{x} {y}.5h{}", run.len());
            }
            x += run.len();
        }
    }
    let used = outlines
        .iter()
        .zip(SHADES.into_iter().chain([NO_FLOWS_COLOUR]))
        .filter(|(outline, _)| !outline.is_empty());
    used.map(|(outline, colour)| marks::line(outline, colour)).collect()
}
