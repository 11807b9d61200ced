//! Draws a layout as an SVG picture: a plan with names, an overview if there are too many, or groups.

mod bins;
mod caption;
mod embedding;
mod flattening;
mod flows;
mod frame;
mod geometry;
mod groups;
mod legend;
mod map;
mod marks;
mod overview;
mod page;
mod plan;

use qap_io::{Answer, AnyProblem, Labelled};

use flattening::Flat;
use geometry::Point;

/// Beyond this many locations, their names would not fit on a page.
const MOST_NAMED: usize = 1_000;

/// A picture 960 pixels wide.
pub fn to_svg(answer: &Answer) -> String {
    if let Some(groups) = answer.groups() {
        return groups::draw(answer, &groups);
    }
    let Labelled { problem, coordinates, locations, .. } = answer.labelled;
    let points = match (problem, coordinates) {
        (AnyProblem::Sparse(problem), _) => {
            let flat =
                problem.distances().positions().map_or_else(|| Flat::in_order(locations.len()), Flat::of);
            return overview::draw(answer, &flat);
        }
        (_, Some(coordinates)) => coordinates.iter().map(|&[x, y]| Point::new(x, y)).collect(),
        (AnyProblem::Integer(problem), None) => embedding::embed(problem.distance()),
        (AnyProblem::Decimal(problem), None) => embedding::embed(problem.distance()),
    };
    if points.len() <= MOST_NAMED {
        return plan::draw(answer, &points);
    }
    let mut flat = Flat::of(&Vec::from_iter(points.iter().map(|point| [point.x, point.y, 0.0])));
    flat.notes.extend(coordinates.is_none().then(|| embedding::NOTE.to_owned()));
    overview::draw(answer, &flat)
}
