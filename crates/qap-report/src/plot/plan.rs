//! A floor plan with the name of each location, and the heaviest flows.

use qap_io::{Answer, NO_PARTNER};
use qap_text::svg;

use super::caption::Caption;
use super::flows::Flows;
use super::frame::{self, MAP_TOP};
use super::geometry::Point;
use super::legend::Legend;
use super::map::{Map, RADIUS};
use super::page::{MARGIN, WIDTH};
use super::{embedding, marks};

pub fn draw(answer: &Answer, points: &[Point]) -> String {
    let flows = Flows::heaviest(answer.assignment.len(), &Vec::from_iter(answer.labelled.problem.flows()));
    Picture::new(answer, points, flows).page()
}

struct Picture<'a> {
    answer: &'a Answer<'a>,
    /// The name of the facility at each location.
    tenants: Vec<Option<&'a str>>,
    captions: Vec<Caption>,
    flows: Flows,
    map: Map,
}

impl<'a> Picture<'a> {
    fn new(answer: &'a Answer, points: &[Point], flows: Flows) -> Self {
        let mut tenants = vec![None; points.len()];
        for (facility, &location) in answer.assignment.iter().enumerate() {
            tenants[location] = Some(answer.labelled.facilities.name(facility));
        }
        let caption =
            |(location, &tenant)| Caption::new(tenant, answer.location(location).unwrap_or(NO_PARTNER));
        let captions: Vec<_> = tenants.iter().enumerate().map(caption).collect();
        let map = Map::new(points, &captions, &flows, &answer.assignment);
        Self { answer, tenants, captions, flows, map }
    }

    fn page(&self) -> String {
        let bounds = self.map.bounds();
        let shrink = (1.0 / self.map.zoom).min((WIDTH - 2.0 * MARGIN) / bounds.size().x);
        let corner = Point::new(WIDTH / 2.0, MAP_TOP) - Point::new(bounds.centre().x, bounds.min.y) * shrink;
        let marks = self.flow_marks() + &self.location_marks();
        let map = svg::group(&format!("transform='translate({corner}) scale({shrink:.4})'"), &marks);
        frame::document(self.answer, &map, self.legend(MAP_TOP + bounds.size().y * shrink + 28.0, shrink))
    }

    /// Lightest first, so that the heaviest lie on top.
    fn flow_marks(&self) -> String {
        let (name, directed) =
            (|facility| self.answer.labelled.facilities.name(facility), self.flows.directed);
        let mut marks = String::new();
        for (flow, &curve) in self.flows.shown.iter().zip(&self.map.curves).rev() {
            let amount = qap_text::brief(flow.amount);
            let tip = format!(
                "{} {} {}: {amount}",
                name(flow.from),
                if directed { '→' } else { '↔' },
                name(flow.to)
            );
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
            let (tenant, name) =
                (self.tenants[location], self.answer.location(location).unwrap_or(NO_PARTNER));
            let tip =
                tenant.map_or_else(|| format!("{name} is empty"), |tenant| format!("{tenant} at {name}"));
            let caption =
                self.map.captions[location].map(|rect| marks::caption(&self.captions[location], rect, dot));
            marks += &marks::titled(
                "location",
                &tip,
                &(caption.unwrap_or_default() + &marks::dot(dot, tenant.is_some())),
            );
        }
        marks
    }

    fn legend(&self, top: f64, shrink: f64) -> Legend {
        let mut legend = Legend::new(top);
        legend.dot(true, "Facility");
        if self.tenants.contains(&None) {
            legend.dot(false, "Empty location");
        }
        legend.flows(&self.flows, shrink * self.boldness());
        if self.answer.labelled.coordinates.is_some() {
            legend.scale_bar(self.map.scale * shrink);
        } else {
            legend.note(embedding::NOTE);
        }
        if self.map.spread {
            legend.note("Locations that would cover each other are moved apart.");
        }
        if self.map.captions.iter().any(Option::is_none) {
            legend.note(
                "Names that do not fit are left out; a browser shows them when you point at a location.",
            );
        }
        legend
    }
}
