//! A floor plan with the name of each location, and the heaviest flows.

use qap_io::{Answer, NO_PARTNER};
use qap_text::svg;

use super::caption::{self, Caption};
use super::flows::Flows;
use super::frame::{MAP_TOP, Panel};
use super::geometry::Point;
use super::legend::Legend;
use super::map::{MOVED_APART, Map, RADIUS};
use super::page::{LEGEND_GAP, MARGIN, WIDTH};
use super::{embedding, marks};

pub fn draw(answer: &Answer, points: &[Point], moved: &[bool]) -> Panel {
    // A flow within one location has no line.
    let at = &answer.assignment;
    let flows = Vec::from_iter(
        answer.labelled.drawn_flows().filter(|&(from, to, _)| from == to || at[from] != at[to]),
    );
    Picture::new(answer, points, Flows::heaviest(at.len(), &flows), moved).panel()
}

struct Picture<'a> {
    answer: &'a Answer<'a>,
    /// The names of the facilities at each location, and whether each moves.
    tenants: Vec<Vec<(&'a str, bool)>>,
    captions: Vec<Caption>,
    flows: Flows,
    map: Map,
}

impl<'a> Picture<'a> {
    fn new(answer: &'a Answer, points: &[Point], flows: Flows, moved: &[bool]) -> Self {
        let (mut tenants, groups) = (vec![Vec::new(); points.len()], answer.groups());
        for (facility, &location) in answer.assignment.iter().enumerate() {
            tenants[location].push((answer.labelled.facilities.name(facility), moved[facility]));
        }
        let caption = |(location, tenants): (usize, &Vec<(&str, bool)>)| {
            let name = answer.location(location).unwrap_or(NO_PARTNER);
            match groups.as_ref().filter(|_| answer.labelled.depot != Some(location)) {
                Some(groups) => Caption::of_several(tenants.clone(), name, &groups[location].fullness()),
                None => Caption::new(tenants.first().map(|tenant| tenant.0), name),
            }
        };
        let captions: Vec<_> = tenants.iter().enumerate().map(caption).collect();
        let map = Map::new(points, &captions, &flows, &answer.assignment);
        Self { answer, tenants, captions, flows, map }
    }

    fn panel(&self) -> Panel {
        let bounds = self.map.bounds();
        let shrink = (1.0 / self.map.zoom).min((WIDTH - 2.0 * MARGIN) / bounds.size().x);
        let corner = Point::new(WIDTH / 2.0, MAP_TOP) - Point::new(bounds.centre().x, bounds.min.y) * shrink;
        let marks = self.flow_marks() + &self.location_marks();
        let map = svg::group(&format!("transform='translate({corner}) scale({shrink:.4})'"), &marks);
        Panel::new(map, self.legend(MAP_TOP + bounds.size().y * shrink + LEGEND_GAP, shrink))
    }

    /// Lightest first, so that the heaviest lie on top.
    fn flow_marks(&self) -> String {
        let directed = self.flows.directed;
        let mut marks = String::new();
        for (flow, &curve) in self.flows.shown.iter().zip(&self.map.curves).rev() {
            let tip = self.flows.tip(flow, &self.answer.labelled.facilities);
            let width = self.flows.width(flow.amount) * self.boldness();
            marks += &marks::titled(
                "flow",
                &tip,
                &marks::flow(curve, RADIUS + 3.0, width, directed, flow.amount < 0.0),
            );
        }
        marks
    }

    /// Flows shrink less than text does on a crowded map, so that they still stand out.
    fn boldness(&self) -> f64 {
        self.map.zoom.sqrt()
    }

    fn location_marks(&self) -> String {
        let mut marks = String::new();
        for (location, &dot) in self.map.dots.iter().enumerate() {
            let (tenants, name) =
                (&self.tenants[location], self.answer.location(location).unwrap_or(NO_PARTNER));
            let (tip, mut mark) = match &Vec::from_iter(tenants.iter().map(|tenant| tenant.0))[..] {
                [] if self.answer.labelled.depot == Some(location) => {
                    (format!("{name} is the depot"), marks::depot(dot))
                }
                [] => (format!("{name} is empty"), marks::dot(dot, false)),
                names => (format!("{} at {name}", caption::some_of(names)), marks::dot(dot, true)),
            };
            mark.extend(tenants.iter().any(|tenant| tenant.1).then(|| marks::ring(dot, RADIUS + 2.5)));
            let caption =
                self.map.captions[location].map(|rect| marks::caption(&self.captions[location], rect, dot));
            marks += &marks::titled("location", &tip, &(caption.unwrap_or_default() + &mark));
        }
        marks
    }

    fn legend(&self, top: f64, shrink: f64) -> Legend {
        let mut legend = Legend::new(top);
        legend.dot(true, "Facility");
        let depot = self.answer.labelled.depot;
        if (0..self.tenants.len())
            .any(|location| self.tenants[location].is_empty() && Some(location) != depot)
        {
            legend.dot(false, "Empty location");
        }
        depot.iter().for_each(|_| legend.depot());
        if self.tenants.iter().flatten().any(|tenant| tenant.1) {
            legend.moves();
        }
        legend.flows(&self.flows, shrink * self.boldness());
        if self.answer.labelled.coordinates.is_some() {
            legend.scale_bar(self.map.scale * shrink);
        } else {
            legend.note(embedding::NOTE);
        }
        if self.answer.labelled.problem.terms() > 1 + depot.iter().len() {
            legend.note("The flows are those that travel the first distances.");
        }
        if self.map.spread {
            legend.note(MOVED_APART);
        }
        if self.map.captions.iter().any(Option::is_none) {
            legend.note(
                "Names that do not fit are left out; a browser shows them when you point at a location.",
            );
        }
        legend
    }
}
