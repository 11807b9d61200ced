//! The values that settings take, and how each is read from text.

use std::ops::RangeInclusive;

use anyhow::{Context, Result, ensure};
use encoding_rs::Encoding;
use qap_core::Metric;

use crate::number::{Mark, is_unlimited};
use crate::words::quote;

/// What an imbalance may be.
pub(crate) const PERCENTAGES: RangeInclusive<f64> = 0.0..=1e6;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Totals {
    Ignore,
    Keep,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Labelled,
    Unlabelled,
    List,
    Orders,
    Routes,
    Bigrams,
    Wishes,
    Baskets,
    Picks,
}

/// How far two positions are apart.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Measure {
    Flat(Metric),
    GreatCircle,
}

/// What the numbers in a table of distances are, whichever way it is laid out.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Meaning {
    #[default]
    Distances,
    Links,
    Graph,
}

/// Each value of a setting, with its word and then any other spellings.
type Words<T> = &'static [(&'static str, T)];

pub(super) const SWITCH: Words<bool> = &[("true", true), ("false", false)];
pub(super) const METRICS: Words<Measure> = &[
    ("manhattan rectilinear", Measure::Flat(Metric::Manhattan)),
    ("euclidean", Measure::Flat(Metric::Euclidean)),
    ("aisles", Measure::Flat(Metric::Aisles)),
    ("great-circle", Measure::GreatCircle),
];
pub(super) const MARKS: Words<Mark> = &[("point .", Mark::Point), ("comma ,", Mark::Comma)];
pub(super) const TOTALS: Words<Totals> = &[("ignore", Totals::Ignore), ("keep", Totals::Keep)];
pub(super) const SHAPES: Words<Shape> = &[
    ("labelled labeled", Shape::Labelled),
    ("unlabelled unlabeled", Shape::Unlabelled),
    ("list", Shape::List),
];
pub(super) const FLOW_SHAPES: Words<Shape> = &[
    ("orders", Shape::Orders),
    ("routes", Shape::Routes),
    ("bigrams", Shape::Bigrams),
    ("wishes", Shape::Wishes),
    ("baskets", Shape::Baskets),
    ("picks", Shape::Picks),
];
pub(super) const MEANINGS: Words<Meaning> = &[("links", Meaning::Links), ("graph", Meaning::Graph)];

pub(super) fn choose<T: Copy>(text: &str, values: &[(&str, T)]) -> Result<T> {
    let found = values.iter().find(|(words, _)| words.split(' ').any(|word| word.eq_ignore_ascii_case(text)));
    found.map(|&(_, value)| value).with_context(|| {
        let words: Vec<_> = values.iter().filter_map(|(words, _)| words.split(' ').next()).collect();
        format!("{} is unknown; choose from {}", quote(text), words.join(", "))
    })
}

pub(super) fn not_negative(text: &str) -> Result<f64> {
    let cost = text.parse().ok().filter(|cost| (0.0..=1e100).contains(cost));
    cost.with_context(|| format!("{} is not a number from 0 to 1e100", quote(text)))
}

pub(super) fn floor(text: &str) -> Result<[f64; 2]> {
    let side = |side: &str| side.trim().parse().ok().filter(|side| (1e-15..=1e15).contains(side));
    let sides =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some([side(width)?, side(height)?]));
    sides.with_context(|| {
        format!("{} is not WIDTHxHEIGHT, such as 60x40, with each from 1e-15 to 1e15", quote(text))
    })
}

pub(super) fn ratio(text: &str) -> Result<f64> {
    let ratio = text.trim().parse().ok().filter(|ratio| (1.0..).contains(ratio));
    ratio.with_context(|| format!("{} is not a number of 1 or more", quote(text)))
}

pub(super) fn count(text: &str) -> Result<usize> {
    let count = text
        .trim()
        .parse::<u64>()
        .with_context(|| format!("{} is not a whole number of 0 or more", quote(text)))?;
    Ok(count.try_into().unwrap_or(usize::MAX))
}

pub(super) fn weight(text: &str) -> Result<f64> {
    let weight = text.trim().parse().ok().filter(|&weight| is_weight(weight));
    weight.with_context(|| format!("{} is not 0, or a number from 1e-30 to 1e30 in magnitude", quote(text)))
}

pub(crate) fn is_weight(weight: f64) -> bool {
    weight == 0.0 || (1e-30..=1e30).contains(&weight.abs())
}

pub(super) fn percentage(text: &str) -> Result<f64> {
    let percent = text.trim().trim_end_matches('%').trim_end().parse().ok();
    percent
        .filter(|percent| PERCENTAGES.contains(percent))
        .with_context(|| format!("{} is not a percentage from 0 to 1000000", quote(text)))
}

/// `None` if it is no number, and so should be a file.
pub(super) fn capacity(text: &str) -> Result<Option<f64>> {
    let number = if is_unlimited(text) { Some(f64::INFINITY) } else { text.parse().ok() };
    let is_valid = |&number: &f64| is_unlimited(text) || number == 0.0 || (1e-140..=1e140).contains(&number);
    ensure!(
        number.iter().all(is_valid),
        "{} is not unlimited, 0, or a number from 1e-140 to 1e140",
        quote(text)
    );
    Ok(number)
}

pub(super) fn encoding(name: &str) -> Result<&'static Encoding> {
    let advice = "try a name such as windows-1250, windows-1251, macintosh, shift_jis or gbk";
    Encoding::for_label_no_replacement(name.as_bytes())
        .with_context(|| format!("{} is unknown; {advice}", quote(name)))
}
