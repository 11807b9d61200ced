//! Points and boxes in the plane.

use std::collections::HashMap;
use std::fmt;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn polar(length: f64, angle: f64) -> Self {
        Self::new(angle.cos(), angle.sin()) * length
    }

    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    /// The same direction at length 1, or zero if there is none.
    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::MIN_POSITIVE))
    }

    pub fn perpendicular(self) -> Self {
        Self::new(-self.y, self.x)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// As in an SVG path.
impl fmt::Display for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:.1},{:.1}", self.x, self.y)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn centred(centre: Point, size: Point) -> Self {
        Self { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    pub fn square(centre: Point, radius: f64) -> Self {
        Self::centred(centre, Point::new(radius, radius) * 2.0)
    }

    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let join = |a: Self, b: Self| Self {
            min: Point::new(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
            max: Point::new(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
        };
        points.into_iter().map(|point| Self { min: point, max: point }).reduce(join).unwrap_or_default()
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn centre(self) -> Point {
        self.min * 0.5 + self.max * 0.5
    }

    pub fn nearest_to(self, point: Point) -> Point {
        Point::new(point.x.max(self.min.x).min(self.max.x), point.y.max(self.min.y).min(self.max.y))
    }

    fn overlaps(self, other: Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }
}

/// For a sample of the points, the distance to the nearest other along the axis on which it is further, in rising order.
pub fn gaps_to_nearest(points: &[Point]) -> Vec<f64> {
    const SAMPLE: usize = 200;
    let nearest = |from: &Point| {
        let gaps = points.iter().map(|to| (to.x - from.x).abs().max((to.y - from.y).abs()));
        gaps.filter(|&gap| gap > 0.0).reduce(f64::min)
    };
    let mut gaps = Vec::from_iter(points.iter().step_by(points.len().div_ceil(SAMPLE)).filter_map(nearest));
    gaps.sort_by(f64::total_cmp);
    gaps
}

/// Boxes filed by grid cell, so that thousands of them can be kept apart quickly.
#[derive(Default)]
pub struct Space(HashMap<(i32, i32), Vec<Rect>>);

impl Space {
    pub fn insert(&mut self, rect: Rect) {
        cells(rect).for_each(|cell| self.0.entry(cell).or_default().push(rect));
    }

    /// The boxes that overlap `rect`; one that spans cells may come more than once.
    pub fn overlapping(&self, rect: Rect) -> impl Iterator<Item = &Rect> {
        cells(rect).filter_map(|cell| self.0.get(&cell)).flatten().filter(move |other| other.overlaps(rect))
    }

    pub fn is_free(&self, rect: Rect) -> bool {
        self.overlapping(rect).next().is_none()
    }
}

pub fn cell(point: Point) -> (i32, i32) {
    const SIDE: f64 = 48.0;
    ((point.x / SIDE).floor() as i32, (point.y / SIDE).floor() as i32)
}

fn cells(rect: Rect) -> impl Iterator<Item = (i32, i32)> {
    let (min, max) = (cell(rect.min), cell(rect.max));
    (min.0..=max.0).flat_map(move |x| (min.1..=max.1).map(move |y| (x, y)))
}
