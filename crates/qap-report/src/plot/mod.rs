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
mod tiles;

use qap_io::Answer;

use flattening::Flat;
pub use flows::{Flow, Flows, costliest};
pub use tiles::Tiles;

/// A picture 960 pixels wide.
pub fn to_svg(answer: &Answer) -> String {
    if let Some(groups) = answer.groups() {
        return groups::draw(answer, &groups);
    }
    let flat = Flat::of_locations(answer.labelled);
    if flattening::has_plan(answer.labelled) {
        plan::draw(answer, &flat.points)
    } else {
        overview::draw(answer, &flat)
    }
}
