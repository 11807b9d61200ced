//! A floor plan or a row to scale, with each department's name and size, and the heaviest flows.

use qap_core::{Block, Site};
use qap_io::{Answer, Cost};
use qap_text::svg;

use super::caption::{self, FACILITY_SIZE};
use super::flows::{Curve, Flows};
use super::frame::{MAP_TOP, Panel};
use super::geometry::Point;
use super::legend::Legend;
use super::marks::{self, FAINT, GREY, INK, SHADES};
use super::page::{LEGEND_GAP, MARGIN, WIDTH};

const TALLEST: f64 = 760.0;
/// A row is a strip of this height, below the arcs of its flows.
const STRIP: f64 = 110.0;
const ARCS: f64 = 190.0;
/// A name that would have to be smaller than this is left out.
const SMALLEST_TEXT: f64 = 6.0;
/// In units of the font's size.
const LINE_SPACING: f64 = 1.15;
/// Upright text is harder to read, so its size counts for only this much in choosing a label.
const UPRIGHT_WORTH: f64 = 0.75;
const FIXED: &str = "#d9dee4";
const FAULTY: &str = "#fbd9d3";

pub fn draw(answer: &Answer, site: &Site, blocks: &[Block]) -> Panel {
    let (outline, is_row) = (site.outline(), site.floor.is_none());
    let scale = ((WIDTH - 2.0 * MARGIN) / outline.width).min(TALLEST / outline.height);
    let (left, bottom) = (
        (WIDTH - scale * outline.width) / 2.0,
        MAP_TOP + if is_row { ARCS + STRIP } else { scale * outline.height },
    );
    // In pixels, with y downwards.
    let on_page = |block: &Block| {
        let (width, height) = (scale * block.width, if is_row { STRIP } else { scale * block.height });
        Block::from([left + scale * block.x, bottom - scale * block.y - height, width, height])
    };
    let (drawn, faults) = (Vec::from_iter(blocks.iter().map(on_page)), site.faults(blocks));
    let mut is_faulty = vec![false; blocks.len()];
    for &(index, fault) in &faults {
        is_faulty[index] = true;
        if let qap_core::Fault::Overlap(other) = fault {
            is_faulty[other] = true;
        }
    }

    let (mut shapes, mut names, mut has_all_names) =
        (rectangle(&on_page(&outline), "white", FAINT), String::new(), true);
    for (index, (block, department)) in blocks.iter().zip(&site.departments).enumerate() {
        let (name, size) = (answer.labelled.facilities.name(index), rough(department.size));
        let fill = if is_faulty[index] {
            FAULTY
        } else if department.fixed.is_some() {
            FIXED
        } else {
            SHADES[0]
        };
        let [x, y, width, height] = <[f64; 4]>::from(*block).map(rough);
        let tip = if is_row {
            format!("{name}: {size} long, from {x}")
        } else {
            format!("{name}: {width} × {height} = {size}, at {x}, {y}")
        };
        shapes += &marks::titled("block", &tip, &rectangle(&drawn[index], fill, INK));
        let label = label(name, &size, &drawn[index]);
        has_all_names &= label.is_some();
        names.extend(label);
    }

    let flows = Flows::heaviest(blocks.len(), &Vec::from_iter(answer.labelled.drawn_flows()));
    let mut legend = Legend::new(bottom + LEGEND_GAP);
    for (colour, words, is_there) in [
        (FIXED, "Fixed", site.departments.iter().any(|it| it.fixed.is_some())),
        (FAULTY, "At fault", !faults.is_empty()),
    ] {
        is_there.then(|| legend.swatches(&[colour], words));
    }
    legend.flows(&flows, 1.0);
    legend.scale_bar(scale);
    legend.note(&match site.floor {
        Some([width, height]) => format!(
            "The floor is {} × {}, with 0, 0 at its lower left corner. Each block shows its area.",
            rough(width),
            rough(height)
        ),
        None => format!("The row is {} long. Each machine shows its length.", rough(outline.width)),
    });
    if !has_all_names {
        legend.note("Names that do not fit are left out; a browser shows them when you point at a block.");
    }
    let names = svg::group("text-anchor='middle' pointer-events='none'", &names);
    Panel::new(shapes + &flow_marks(answer, &flows, &drawn, is_row) + &names, legend)
}

/// Lightest first, so that the heaviest lie on top.
fn flow_marks(answer: &Answer, flows: &Flows, drawn: &[Block], is_row: bool) -> String {
    let end = |index: usize| {
        Point::new(drawn[index].centre()[0], if is_row { drawn[index].y } else { drawn[index].centre()[1] })
    };
    let of_flow = |flow: &super::flows::Flow| {
        let mut curve = Curve::between(end(flow.from), end(flow.to));
        if is_row {
            curve.control.y = curve.start.y - (30.0 + 0.6 * curve.length()).min(2.0 * ARCS);
        }
        let mark = marks::flow(
            curve,
            if is_row { 0.0 } else { 14.0 },
            flows.width(flow.amount),
            flows.directed,
            flow.amount < 0.0,
        );
        marks::titled("flow", &flows.tip(flow, &answer.labelled.facilities), &mark)
    };
    flows.shown.iter().rev().map(of_flow).collect()
}

fn rough(number: f64) -> String {
    Cost::from(number).to_digits(6).brief()
}

fn rectangle(&Block { x, y, width, height, .. }: &Block, fill: &str, edge: &str) -> String {
    format!(
        "<rect x='{x:.2}' y='{y:.2}' width='{width:.2}' height='{height:.2}' fill='{fill}' stroke='{edge}'/>\n"
    )
}

/// The name above the size, or both on one line, level or upright: whichever can be the largest.
fn label(name: &str, size: &str, block: &Block) -> Option<String> {
    let wrapped = [caption::wrap(name, 3), vec![size.to_owned()]].concat();
    let by_words = Vec::from_iter(wrapped.iter().flat_map(|line| line.split(' ')).map(str::to_owned));
    let ways = [wrapped, by_words, vec![format!("{} · {size}", caption::wrap(name, 1).concat())]];
    let fits = ways.iter().flat_map(|lines| [(lines, false), (lines, true)]).map(|(lines, is_upright)| {
        let (along, across) =
            if is_upright { (block.height, block.width) } else { (block.width, block.height) };
        let widest = lines.iter().map(|line| caption::width(line)).fold(0.0, f64::max);
        let font = FACILITY_SIZE
            .min((along - 4.0) / widest)
            .min((across - 2.0) / (LINE_SPACING * lines.len() as f64));
        (font * if is_upright { UPRIGHT_WORTH } else { 1.0 }, font, lines, is_upright)
    });
    let (_, font, lines, is_upright) =
        fits.filter(|fit| fit.1 >= SMALLEST_TEXT).reduce(|a, b| if b.0 > a.0 { b } else { a })?;
    let line = |(row, words): (usize, &String)| {
        let (is_size, down) = (
            row > 0 && row + 1 == lines.len(),
            LINE_SPACING * font * (row as f64 + 0.8 - lines.len() as f64 / 2.0),
        );
        let text = marks::text(
            Point::new(0.0, down),
            (font * 10.0).floor() / 10.0,
            if is_size { GREY } else { INK },
            words,
        );
        if is_size { text } else { svg::group("font-weight='bold'", &text) }
    };
    let words = String::from_iter(lines.iter().enumerate().map(line));
    let halo = svg::group(
        "stroke='white' stroke-width='3' stroke-opacity='0.8' stroke-linejoin='round' aria-hidden='true'",
        &words,
    );
    let ([x, y], turn) = (block.centre(), if is_upright { " rotate(-90)" } else { "" });
    Some(svg::group(&format!("transform='translate({x:.1},{y:.1}){turn}'"), &(halo + &words)))
}
