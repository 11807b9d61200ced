//! Decides where the dots, curves and captions go.

use std::collections::HashMap;

use super::caption::Caption;
use super::flows::{Curve, Flows};
use super::geometry::{self, Point, Rect, Space};

pub const RADIUS: f64 = 8.0;
/// The note for a picture in which [`separate`] has moved a dot.
pub const MOVED_APART: &str = "Locations that would cover each other are moved apart.";
/// The room for the locations at zoom 1; the rest of the page is for their captions.
const PLAN: Point = Point::new(720.0, 520.0);
/// A crowded plan is drawn larger, and then shrunk to the page together with its text.
const ZOOMS: [f64; 9] = [1.0, 1.2, 1.5, 1.9, 2.4, 3.0, 4.0, 5.5, 8.0];
/// How far from its dot a caption may be. Beyond the first, a line joins them.
const REACHES: [f64; 6] = [RADIUS + 4.0, 30.0, 52.0, 80.0, 115.0, 160.0];
/// The sides of a dot, best first.
const SIDES: [(f64, f64); 8] =
    [(0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];

pub struct Map {
    pub zoom: f64,
    /// The length on the map of one unit of the coordinates; infinite if they all coincide.
    pub scale: f64,
    /// One for each location.
    pub dots: Vec<Point>,
    /// Some dots were moved, as they would have hidden others.
    pub spread: bool,
    /// One for each flow shown.
    pub curves: Vec<Curve>,
    /// One for each location, if there was room.
    pub captions: Vec<Option<Rect>>,
}

impl Map {
    /// The least zoomed map on which captions stand close to their dots.
    pub fn new(points: &[Point], captions: &[Caption], flows: &Flows, assignment: &[usize]) -> Self {
        let at = |zoom| Self::at_zoom(zoom, points, captions, flows, assignment);
        let mut best = at(ZOOMS[0]);
        for &zoom in &ZOOMS[1..] {
            if best.crowding() < zoom.ln() {
                break;
            }
            let map = at(zoom);
            if map.crowding() < best.crowding() {
                best = map;
            }
        }
        best
    }

    /// Weighs small text against captions that are missing or far from their dots.
    fn crowding(&self) -> f64 {
        let fault = |(&dot, caption): (&Point, &Option<Rect>)| match caption {
            Some(rect) if is_adjacent(dot, *rect) => 0.0,
            Some(_) => 3.0,
            None => 40.0,
        };
        self.zoom.ln() + self.dots.iter().zip(&self.captions).map(fault).sum::<f64>() / self.dots.len() as f64
    }

    fn at_zoom(
        zoom: f64,
        points: &[Point],
        captions: &[Caption],
        flows: &Flows,
        assignment: &[usize],
    ) -> Self {
        let (exact, scale) = fit(points, PLAN * zoom);
        let mut taken = Space::default();
        let dots = separate(&exact, &mut taken);
        let dot_of = |facility: usize| dots[assignment[facility]];
        let curves: Vec<_> =
            flows.shown.iter().map(|flow| Curve::between(dot_of(flow.from), dot_of(flow.to))).collect();
        let mut ink = Space::default();
        curves
            .iter()
            .flat_map(|curve| curve.samples(6.0))
            .for_each(|point| ink.insert(Rect::square(point, 4.0)));

        let mut order: Vec<_> = (0..dots.len()).collect();
        order.sort_by_key(|&location| captions[location].facility.is_empty());
        let mut placed = vec![None; dots.len()];
        for location in order {
            placed[location] = place(dots[location], captions[location].size(), &mut taken, &ink);
        }
        Self { zoom, scale, spread: dots != exact, dots, curves, captions: placed }
    }

    pub fn bounds(&self) -> Rect {
        let dots = self.dots.iter().map(|&dot| Rect::square(dot, RADIUS));
        let corners =
            dots.chain(self.captions.iter().flatten().copied()).flat_map(|rect| [rect.min, rect.max]);
        Rect::around(corners.chain(self.curves.iter().flat_map(|curve| curve.samples(20.0))))
    }
}

pub fn is_adjacent(dot: Point, caption: Rect) -> bool {
    (caption.nearest_to(dot) - dot).length() < REACHES[1] - 1.0
}

/// Centres the points and scales both axes alike to fill `room`, with y turned to point down.
fn fit(points: &[Point], room: Point) -> (Vec<Point>, f64) {
    let bounds = Rect::around(points.iter().copied());
    let half = bounds.max - bounds.centre();
    let scale = (room.x / 2.0 / half.x).min(room.y / 2.0 / half.y);
    let offsets =
        points.iter().map(|&point| (point - bounds.centre()) * if scale.is_finite() { scale } else { 0.0 });
    (offsets.map(|offset| Point::new(offset.x, -offset.y)).collect(), scale)
}

/// Moves each dot that would cover another outwards, along a sunflower's spiral.
pub fn separate(points: &[Point], taken: &mut Space) -> Vec<Point> {
    const GOLDEN_ANGLE: f64 = 2.399_963;
    let mut turns = HashMap::new();
    let settle = |&point: &Point| {
        let (mut dot, turn) = (point, turns.entry(geometry::cell(point)).or_insert(0.0_f64));
        while !taken.is_free(Rect::square(dot, RADIUS)) {
            *turn += 1.0;
            dot = point + Point::polar(3.0 * RADIUS * turn.sqrt(), GOLDEN_ANGLE * *turn);
        }
        taken.insert(Rect::square(dot, RADIUS));
        dot
    };
    points.iter().map(settle).collect()
}

/// Takes the nearest free box, on the side where it hides the least flow.
fn place(dot: Point, size: Point, taken: &mut Space, ink: &Space) -> Option<Rect> {
    let padded = |rect: Rect| Rect::centred(rect.centre(), size + Point::new(6.0, 2.0));
    let best_at = |&reach: &f64| {
        let beside = |(x, y): (f64, f64)| {
            let reach = if x * y == 0.0 { reach } else { reach - 0.2 * (reach - RADIUS) };
            Rect::centred(dot + Point::new(x * (reach + size.x / 2.0), y * (reach + size.y / 2.0)), size)
        };
        let free = SIDES.into_iter().map(beside).filter(|&rect| taken.is_free(padded(rect)));
        free.min_by_key(|&rect| ink.overlapping(rect).count())
    };
    let rect = REACHES.iter().find_map(best_at)?;
    taken.insert(padded(rect));
    Some(rect)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_caption_finds_a_place_of_its_own() {
        let grid = |columns: usize| move |i: usize| Point::new((i % columns) as f64, (i / columns) as f64);
        for (n, columns, scale) in
            [(1, 1, 1.0), (30, 6, 1.0), (30, 30, 1e300), (30, 1, 1e-9), (6, 1, 0.0), (1000, 40, 1.0)]
        {
            let points: Vec<_> = (0..n).map(|i| grid(columns)(i) * scale).collect();
            let captions: Vec<_> =
                (0..n).map(|_| Caption::new(Some("Outpatient physiotherapy"), "B12")).collect();
            let map = Map::new(&points, &captions, &Flows::heaviest(1, &[]), &[0]);
            let mut space = Space::default();
            let dots = map.dots.iter().map(|&dot| Rect::square(dot, RADIUS));
            for rect in dots.chain(map.captions.iter().map(|caption| caption.expect("room"))) {
                assert!(space.is_free(rect), "{n} locations in {columns} columns");
                space.insert(rect);
            }
        }
    }
}
