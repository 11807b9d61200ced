//! Draws a layout as an SVG picture: a plan with names, an overview if there are too many, a floor of full locations, groups, or blocks.

mod bins;
mod blocks;
mod caption;
mod embedding;
mod flattening;
mod floor;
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
mod tiles;

use qap_io::{Answer, Labelled};

use flattening::Flat;
pub use flows::{Flow, Flows, costliest};
use frame::Panel;
pub use tiles::Tiles;

/// A picture 960 pixels wide. Where moves have a cost or a cap, it shows the start too.
pub fn to_svg(answer: &Answer) -> String {
    let start = answer
        .labelled
        .start
        .as_ref()
        .filter(|&start| answer.labelled.counts_moves() && *start != answer.assignment);
    match start.and_then(|start| answer.labelled.evaluate(start).ok()) {
        Some(before) => {
            let panels = [panel(&before, Some(&answer.assignment)), panel(answer, Some(&before.assignment))];
            frame::before_and_after([&before, answer], panels)
        }
        None => frame::document(answer, panel(answer, None)),
    }
}

/// The facilities that `other` has elsewhere stand out.
fn panel(answer: &Answer, other: Option<&[usize]>) -> Panel {
    if let Some((site, blocks)) = answer.labelled.site.as_ref().zip(answer.blocks.as_ref()) {
        return blocks::draw(answer, site, blocks);
    }
    let is_moved =
        |facility: usize| other.is_some_and(|other| other[facility] != answer.assignment[facility]);
    let moved = Vec::from_iter((0..answer.assignment.len()).map(is_moved));
    match (answer.groups(), floor::points(answer.labelled)) {
        (Some(groups), Some(points)) if groups.len() > floor::MOST_NAMED => {
            floor::draw(answer, &groups, &points, &moved)
        }
        (Some(_), Some(points)) => plan::draw(answer, &points, &moved),
        (Some(groups), None) => groups::draw(answer, &groups, &moved),
        (None, _) => {
            let flat = Flat::of_locations(answer.labelled);
            if flattening::has_plan(answer.labelled) {
                plan::draw(answer, &flat.points, &moved)
            } else {
                overview::draw(answer, &flat)
            }
        }
    }
}

/// Whether locations with capacities are drawn at their positions, and not as cards.
pub fn has_floor_plot(labelled: &Labelled) -> bool {
    labelled.problem.capacities().is_some() && floor::points(labelled).is_some()
}
