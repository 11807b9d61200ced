//! The heading and the page around a map and its legend.

use qap_io::Answer;
use qap_text::svg;

use super::geometry::Point;
use super::legend::Legend;
use super::marks;
use super::page::{MARGIN, WIDTH};

pub const MAP_TOP: f64 = 104.0;

pub fn document(answer: &Answer, map: &str, legend: Legend) -> String {
    let ((legend, bottom), title) = (legend.finish(), title(answer));
    let heading =
        svg::group("font-weight='bold'", &marks::text(Point::new(MARGIN, 48.0), 22.0, marks::INK, &title))
            + &marks::text(Point::new(MARGIN, 72.0), 14.0, marks::GREY, &subtitle(answer));
    svg::document(WIDTH, (bottom + 24.0).ceil(), &title, "", &(heading + map + &legend))
}

fn title(answer: &Answer) -> String {
    let kind = match &answer.search {
        _ if answer.is_optimal() => "Optimal layout",
        Some(_) => "Best layout found",
        None => "Layout",
    };
    format!("{kind}: cost {}", answer.cost.brief())
}

fn subtitle(answer: &Answer) -> String {
    let facilities = answer.assignment.len();
    let noun = if facilities == 1 { "facility" } else { "facilities" };
    let mut words =
        format!("{facilities} {noun} in {}", qap_text::count(answer.labelled.locations.len(), "location"));
    if answer.labelled.problem.maximizes() {
        words += " · higher is better";
    }
    if let Some(start) =
        answer.search.as_ref().map_or_else(|| answer.cost_of_start(), |search| search.start_cost)
        && let Some(percent) = answer.gain_on(start).percent_of(start).filter(|&percent| percent >= 0.0)
    {
        words += &format!(" · {percent:.1}% better than the starting layout’s {}", start.brief());
    }
    if let count @ 1.. = answer.labelled.warnings().len() {
        words += &format!(" · read with {}", qap_text::count(count, "warning"));
    }
    if !answer.broken.is_empty() {
        words += &format!(" · breaks {}", qap_text::count(answer.broken.len(), "constraint"));
    }
    words
}
