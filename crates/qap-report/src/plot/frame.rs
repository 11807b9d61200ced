//! The heading and the page around a map and its legend.

use qap_io::Answer;
use qap_text::svg;

use super::geometry::Point;
use super::legend::Legend;
use super::marks;
use super::page::{MARGIN, WIDTH};

pub const MAP_TOP: f64 = 104.0;

/// A map that begins at [`MAP_TOP`], and the legend below it.
pub struct Panel {
    marks: String,
    bottom: f64,
}

impl Panel {
    pub fn new(map: String, legend: Legend) -> Self {
        let (legend, bottom) = legend.finish();
        Self { marks: map + &legend, bottom }
    }
}

pub fn document(answer: &Answer, Panel { marks, bottom }: Panel) -> String {
    let title = title(answer);
    let heading = bold(48.0, 22.0, &title)
        + &marks::text(Point::new(MARGIN, 72.0), 14.0, marks::GREY, &subtitle(answer));
    svg::document(WIDTH, (bottom + 24.0).ceil(), &title, "", &(heading + &marks))
}

/// One picture, with the start above the new layout.
pub fn before_and_after(answers: [&Answer; 2], panels: [Panel; 2]) -> String {
    let moves = qap_text::count(answers[1].moves().unwrap_or(0), "move");
    let (mut whole, mut down) = (Panel { marks: String::new(), bottom: 0.0 }, 30.0);
    for ((answer, panel), name) in
        answers.iter().zip(panels).zip(["Before".to_owned(), format!("After {moves}")])
    {
        let heading = bold(MAP_TOP - 22.0, 16.0, &format!("{name}: cost {}", answer.cost.brief()));
        whole.marks += &svg::group(&format!("transform='translate(0,{down:.1})'"), &(heading + &panel.marks));
        whole.bottom = down + panel.bottom;
        down = whole.bottom + 66.0 - MAP_TOP;
    }
    document(answers[1], whole)
}

fn bold(down: f64, size: f64, words: &str) -> String {
    svg::group("font-weight='bold'", &marks::text(Point::new(MARGIN, down), size, marks::INK, words))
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
    let place = match answer.labelled.site.as_ref().map(|site| site.floor) {
        Some(Some(_)) => "on one floor".to_owned(),
        Some(None) => "in a row".to_owned(),
        None => format!("in {}", qap_text::count(answer.labelled.locations.len(), "location")),
    };
    let mut words = format!("{facilities} {noun} {place}");
    if answer.labelled.problem.maximizes() {
        words += " · higher is better";
    }
    if let Some(start) =
        answer.search.as_ref().map_or_else(|| answer.evaluated_start_cost(), |search| search.start_cost)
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
