//! A tile for each location, as the page draws them: near its true position, and clear of the others.

use qap_io::Labelled;
use serde::Serialize;

use super::flattening::Flat;
use super::geometry::{Point, Rect, Space, gaps_to_nearest};
use super::map::{MOVED_APART, RADIUS, separate};

/// The widths to try, in units of the height. Names fit best in a wide tile.
const WIDTHS: [f64; 4] = [2.4, 1.95, 1.5, 1.2];
/// Just over the side of the square that [`separate`] keeps clear, so that neighbours on a lattice stay where they are.
const SIDE: f64 = 2.001 * RADIUS;

/// Tiles are 1 high. Their x runs to the right and their y downwards, from 0.
#[derive(Serialize)]
pub struct Tiles {
    /// The centre of each.
    pub centres: Vec<[f32; 2]>,
    /// The width of each.
    pub width: f64,
    /// How the picture differs from the true floor.
    pub notes: Vec<String>,
}

impl Tiles {
    /// For a problem without capacities.
    pub fn of(labelled: &Labelled) -> Self {
        let Flat { points, notes } = Flat::of_locations(labelled);
        Self::at(&points, notes)
    }

    fn at(points: &[Point], mut notes: Vec<String>) -> Self {
        let (corner, spacing) = (Rect::around(points.iter().copied()).min, spacing(points));
        let scaled = |length: f64| length / spacing * SIDE;
        let exact = Vec::from_iter(
            points.iter().map(|&at| Point::new(scaled(at.x - corner.x), scaled(corner.y - at.y))),
        );
        let centres = separate(&exact, &mut Space::default());
        if centres != exact {
            notes.push(MOVED_APART.to_owned());
        }
        let fits = |&width: &f64| {
            let mut space = Space::default();
            centres.iter().map(|&centre| Rect::centred(centre, Point::new(width, 1.0) * (2.0 * RADIUS))).all(
                |tile| {
                    let is_free = space.is_free(tile);
                    space.insert(tile);
                    is_free
                },
            )
        };
        let (width, corner) =
            (WIDTHS.into_iter().find(fits).unwrap_or(1.0), Rect::around(centres.iter().copied()).min);
        let centres =
            centres.iter().map(|&at| [at.x - corner.x, at.y - corner.y].map(|length| (length / SIDE) as f32));
        Self { centres: centres.collect(), width, notes }
    }
}

/// The least distance between neighbours along an axis, leaving out the few that are far closer than is usual.
fn spacing(points: &[Point]) -> f64 {
    let gaps = gaps_to_nearest(points);
    let size = Rect::around(points.iter().copied()).size();
    // Without this, two far groups of close locations would shrink to two specks.
    let least = size.x.max(size.y) / (2 * points.len() + 8) as f64;
    gaps.first().map_or(1.0, |closest| closest.max(0.6 * gaps[gaps.len() / 2]).max(least))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tiles_never_overlap_and_a_lattice_keeps_its_shape() {
        let lattice = |step: Point| {
            Vec::from_iter((0..12).map(|i| Point::new(f64::from(i % 4) * step.x, f64::from(i / 4) * step.y)))
        };
        let racks = Tiles::at(&lattice(Point::new(10.0, 5.0)), Vec::new());
        assert_eq!((racks.centres[11], racks.width, racks.notes.len()), ([6.0, 0.0], 1.95, 0));
        for step in [Point::new(0.0, 0.0), Point::new(1e9, 1e-9), Point::new(1e-140, 0.0)] {
            let Tiles { centres, width, .. } = Tiles::at(&lattice(step), Vec::new());
            let are_clear = |a: &[f32; 2], b: &[f32; 2]| {
                (a[0] - b[0]).abs() > 0.99 * width as f32 || (a[1] - b[1]).abs() > 0.99
            };
            assert!(
                (0..12).all(|i| centres[..i].iter().all(|other| are_clear(&centres[i], other))),
                "{step:?}"
            );
        }
    }
}
