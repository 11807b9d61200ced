//! The key and the notes under the map.

use qap_io::Cost;
use qap_text::svg;

use super::caption;
use super::flows::{Curve, Flows};
use super::geometry::Point;
use super::marks::{self, GREY};
use super::page::{MARGIN, WIDTH};

const SIZE: f64 = 12.0;
const NOTE_HEIGHT: f64 = 18.0;

/// Items are added from left to right, and notes below them.
pub struct Legend {
    marks: String,
    next: Point,
    last_line: f64,
}

impl Legend {
    pub fn new(top: f64) -> Self {
        let marks = marks::line(&format!("M{MARGIN},{top:.1} H{}", WIDTH - MARGIN), marks::PALE);
        Self { marks, next: Point::new(MARGIN, top + 26.0), last_line: top + 40.0 }
    }

    pub fn dot(&mut self, occupied: bool, words: &str) {
        self.item(&marks::dot(self.next + Point::new(8.0, 0.0), occupied), 16.0, words);
    }

    pub fn moves(&mut self) {
        self.item(&marks::ring(self.next + Point::new(8.0, 0.0), 7.0), 16.0, "Moves");
    }

    pub fn depot(&mut self) {
        self.item(&marks::depot(self.next + Point::new(10.0, 0.0)), 20.0, "Depot");
    }

    pub fn swatches(&mut self, colours: &[&str], words: &str) {
        const SIDE: f64 = 14.0;
        let swatch = |(index, colour)| {
            let left = self.next + Point::new(SIDE * index as f64, 0.0);
            svg::path(&format!("M{left} h{SIDE}"), &format!("stroke='{colour}' stroke-width='{SIDE}'"))
        };
        let marks: String = colours.iter().enumerate().map(swatch).collect();
        self.item(&marks, SIDE * colours.len() as f64, words);
    }

    /// The heaviest and the lightest flow drawn, with their lines scaled by `shrink` as on the map.
    pub fn flows(&mut self, flows: &Flows, shrink: f64) {
        let ends = flows.shown.first().into_iter().chain(flows.shown.last());
        let mut amounts: Vec<_> = ends.map(|flow| flow.amount).collect();
        amounts.dedup();
        for (index, amount) in amounts.into_iter().enumerate() {
            let along = |x| self.next + Point::new(x, 0.0);
            let curve = Curve { start: along(0.0), control: along(30.0), end: along(60.0) };
            let mark = marks::flow(curve, 0.0, flows.width(amount) * shrink, flows.directed, amount < 0.0);
            let (name, amount) =
                (if index == 0 { "Flow of " } else { "" }, Cost::from(amount).to_digits(6).brief());
            self.item(&mark, 60.0, &format!("{name}{amount}"));
        }
        let Flows { count, share, .. } = *flows;
        let mut note = match flows.shown.len() {
            0 => return,
            shown if shown == count => "All flows are drawn, with width by amount.".to_owned(),
            shown => {
                let percent = Cost::from(100.0 * share).to_digits(if share > 0.99 { 4 } else { 2 }).brief();
                format!(
                    "The {shown} heaviest of {count} flows are drawn, with width by amount: {percent}% of all flow."
                )
            }
        };
        if !flows.directed {
            note += " Each runs both ways.";
        }
        if flows.shown.iter().any(|flow| flow.amount < 0.0) {
            note += " Negative flows are orange.";
        }
        self.note(&note);
    }

    /// A bar of a round length, where one unit of the coordinates is `scale` long.
    pub fn scale_bar(&mut self, scale: f64) {
        let power = 10_f64.powf((120.0 / scale).log10().floor());
        let fits = |units: &f64| (1.0..=120.0).contains(&(units * scale));
        let Some(units) = [5.0, 2.0, 1.0].map(|digit| digit * power).into_iter().find(fits) else { return };
        let bar = marks::line(&format!("M{} m0,-4 v8 v-4 h{:.1} v-4 v8", self.next, units * scale), GREY);
        self.item(&bar, units * scale, &format!("Distance of {}", qap_text::brief(units)));
    }

    pub fn note(&mut self, words: &str) {
        self.last_line += NOTE_HEIGHT;
        self.marks += &marks::text(Point::new(MARGIN, self.last_line), SIZE, GREY, words);
    }

    /// The marks, and where they end.
    pub fn finish(self) -> (String, f64) {
        (self.marks, self.last_line)
    }

    fn item(&mut self, mark: &str, width: f64, words: &str) {
        self.marks += mark;
        self.marks += &marks::text(self.next + Point::new(width + 8.0, 4.0), SIZE, GREY, words);
        self.next.x += width + 8.0 + 0.85 * SIZE * caption::width(words) + 22.0;
    }
}
