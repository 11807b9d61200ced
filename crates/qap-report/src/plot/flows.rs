//! Chooses the flows to draw, and gives each a curve.

use qap_io::{Answer, Labels};
use serde::Serialize;

use super::geometry::Point;

/// This many flows never crowd a picture.
const FEW: usize = 24;
/// How many flows [`costliest`] gives.
const COSTLIEST: usize = 40;

/// An amount that goes from one facility to another.
#[derive(Clone, Copy, Serialize)]
#[allow(missing_docs)]
pub struct Flow {
    pub from: usize,
    pub to: usize,
    pub amount: f64,
}

/// The flows that a plan shows.
#[derive(Serialize)]
pub struct Flows {
    /// Heaviest first.
    pub shown: Vec<Flow>,
    /// How many there are in all.
    pub count: usize,
    /// The part of all flow that is shown.
    pub share: f64,
    /// Whether any flow differs from its return.
    pub directed: bool,
}

impl Flows {
    /// Takes the flows among `n` facilities, row by row.
    pub fn heaviest(n: usize, all: &[(usize, usize, f64)]) -> Self {
        let limit = (3 * n / 2).clamp(FEW, 100);
        let amount =
            |pair| all.binary_search_by_key(&pair, |&(from, to, _)| (from, to)).map(|index| all[index].2);
        let directed = all.iter().any(|&(from, to, there)| amount((to, from)) != Ok(there));
        let flows = all.iter().filter(|(from, to, _)| if directed { from != to } else { from < to });
        let (mut shown, mut count, mut total) = (Vec::<Flow>::new(), 0, 0.0);
        for flow in flows.map(|&(from, to, amount)| Flow { from, to, amount }) {
            (count, total) = (count + 1, total + flow.amount.abs());
            shown.insert(shown.partition_point(|other| other.amount.abs() >= flow.amount.abs()), flow);
            shown.truncate(limit);
        }
        let share = shown.iter().map(|flow| flow.amount.abs()).sum::<f64>() / total;
        Self { shown, count, share, directed }
    }

    /// What a browser shows under the pointer.
    pub(super) fn tip(&self, flow: &Flow, facilities: &Labels) -> String {
        let arrow = if self.directed { '→' } else { '↔' };
        format!(
            "{} {arrow} {}: {}",
            facilities.name(flow.from),
            facilities.name(flow.to),
            qap_text::brief(flow.amount)
        )
    }

    /// The width of a line, in proportion to its amount but never too thin to see.
    pub fn width(&self, amount: f64) -> f64 {
        let widest = if self.shown.len() > FEW { 6.0 } else { 10.0 };
        self.shown.first().map_or(0.0, |heaviest| widest * (amount / heaviest.amount).abs()).max(1.0)
    }
}

/// Each flow with its length.
pub fn with_lengths<'a>(answer: &'a Answer) -> impl Iterator<Item = (f64, Flow)> + 'a {
    let (problem, at) = (answer.problem(), &answer.assignment);
    answer
        .labelled
        .drawn_flows()
        .map(move |(from, to, amount)| (problem.distance(at[from], at[to]), Flow { from, to, amount }))
}

/// The costliest first, with their costs. Of a flow and its return, only one is kept.
pub fn costliest(answer: &Answer) -> Vec<(f64, Flow)> {
    let mut shown = Vec::<(f64, Flow)>::new();
    for (length, flow) in with_lengths(answer) {
        let cost = length * flow.amount;
        if cost <= shown.get(COSTLIEST - 1).map_or(0.0, |&(least, _)| least) {
            continue;
        }
        let rank = shown.partition_point(|&(other, _)| other >= cost);
        let is_return = |(_, other): &(f64, Flow)| (other.from, other.to) == (flow.to, flow.from);
        if !shown[..rank].iter().any(is_return) {
            shown.retain(|other| !is_return(other));
            shown.insert(rank, (cost, flow));
            shown.truncate(COSTLIEST);
        }
    }
    shown
}

/// A quadratic Bézier curve.
#[derive(Clone, Copy)]
pub struct Curve {
    pub start: Point,
    pub control: Point,
    pub end: Point,
}

impl Curve {
    /// Bows to one side, so that it parts from the return flow and misses locations on the straight line.
    pub fn between(start: Point, end: Point) -> Self {
        Self { start, control: (start + end) * 0.5 - (end - start).perpendicular() * 0.14, end }
    }

    pub fn length(self) -> f64 {
        (self.end - self.start).length()
    }

    /// Cuts about these lengths off the start and the end, or as much as leaves something to see.
    pub fn trimmed(self, head: f64, tail: f64) -> Self {
        let (a, b) = ((head / self.length()).min(0.3), 1.0 - (tail / self.length()).min(0.6));
        Self { start: self.blossom(a, a), control: self.blossom(a, b), end: self.blossom(b, b) }
    }

    /// Points along it, about `step` apart.
    pub fn samples(self, step: f64) -> impl Iterator<Item = Point> {
        let steps = (self.length() / step).ceil().max(1.0);
        (0..=steps as u32).map(move |i| f64::from(i) / steps).map(move |t| self.blossom(t, t))
    }

    fn blossom(self, s: f64, t: f64) -> Point {
        let mix = |a: Point, b: Point, t: f64| a + (b - a) * t;
        mix(mix(self.start, self.control, s), mix(self.control, self.end, s), t)
    }
}
