//! The usual file of a single-row layout problem: the number of machines, their lengths, and a square of flows with an
//! empty diagonal. The literature counts each pair once, so only one triangle becomes flows.

use anyhow::{Result, ensure};
use qap_core::MAX_SIZE;

use super::entries::Entries;
use super::lines::lines;
use crate::role::Role;

/// The number of machines, and their lengths followed by the flows, if the text has this shape.
fn numbers(text: &str) -> Option<(usize, Vec<f64>)> {
    let mut words = text.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
    let is_alone =
        lines(text.trim_start()).next().is_some_and(|(_, line)| line.trim().parse::<u16>().is_ok());
    let n = words.next()?.parse().ok().filter(|n| is_alone && (3..=MAX_SIZE).contains(n))?;
    let fits = |index: usize, number: f64| match index.checked_sub(n) {
        None => number > 0.0,
        Some(cell) => cell < n * n && (cell % (n + 1) != 0 || number == 0.0),
    };
    let numbers = words
        .enumerate()
        .map(|(index, word)| word.parse().ok().filter(|&it: &f64| it.is_finite() && fits(index, it)));
    numbers.collect::<Option<Vec<_>>>().filter(|all| all.len() == n + n * n).map(|all| (n, all))
}

/// Whether the text is a single-row file.
pub fn recognises(text: &str) -> bool {
    numbers(text).is_some()
}

/// `None` if the text has another shape.
pub fn read(text: &str, source: &str) -> Result<Option<Vec<(Role, Entries)>>> {
    let Some((n, numbers)) = numbers(text) else { return Ok(None) };
    let (mut lengths, mut flows) = (
        Entries::new(&format!("{source}, lengths"), n, 1)?,
        Entries::new(&format!("{source}, flows"), n, n)?,
    );
    lengths.entries.extend((0..).zip(&numbers[..n]).map(|(machine, &length)| (machine, 0, length)));
    for (first, second) in (0..n).flat_map(|first| (first + 1..n).map(move |second| (first, second))) {
        let [there, back] = [first * n + second, second * n + first].map(|cell| numbers[n + cell]);
        ensure!(
            there == back || there == 0.0 || back == 0.0,
            "{source}: machines {} and {} have a flow of {there} one way and {back} the other, but a single-row file has one for each pair",
            first + 1,
            second + 1
        );
        let flow = if there == 0.0 { back } else { there };
        flows.entries.extend((flow != 0.0).then_some((first as u32, second as u32, flow)));
    }
    Ok(Some(vec![(Role::Flow, flows), (Role::Length, lengths)]))
}
