//! The layout for a person. `qap-io` reads it back by its heading and its blank line.

use std::iter;

use qap_core::StopReason;
use qap_io::{Answer, Block, Cost, Group, Move, NO_PARTNER, Search};
use qap_text::brief;
use unicode_width::UnicodeWidthStr;

const NAMES_LISTED: usize = 12;

/// Aligned columns, and then the cost, the saving and how the layout was found.
pub fn to_table(answer: &Answer) -> String {
    let rows = iter::once(("Facility", Some("Location"))).chain(answer.placements());
    let rows = rows.map(|(facility, location)| (qap_text::printable(facility), location));
    let column = rows.clone().map(|(facility, _)| facility.width()).max().unwrap_or(0) + 2;
    let line = |(facility, location): (String, Option<&str>)| {
        let location = qap_text::printable(location.unwrap_or(NO_PARTNER));
        format!("{facility}{}{location}\n", " ".repeat(column - facility.width()))
    };
    let shares = match answer.search {
        None => format!("\n{}", shares_of_cost(answer, &answer.shares(), column)),
        Some(_) => String::new(),
    };
    let layout = match (&answer.blocks, answer.groups()) {
        (Some(blocks), _) => of_blocks(answer, blocks),
        (_, Some(groups)) => by_location(&groups),
        _ => rows.map(line).collect(),
    };
    layout + &shares + &list_of_moves(answer).unwrap_or_default() + "\n" + &summary(answer)
}

/// Only where moves have a cost or a cap, since then they are few, and are what the user will carry out.
fn list_of_moves(answer: &Answer) -> Option<String> {
    let moved = answer.moved().filter(|_| answer.labelled.counts_moves())?;
    let row = |it: Move| {
        [Some(it.facility), it.from, it.to].map(|name| qap_text::printable(name.unwrap_or(NO_PARTNER)))
    };
    let rows = Vec::from_iter([["Move", "From", "To"].map(str::to_owned)].into_iter().chain(moved.map(row)));
    (rows.len() > 1).then(|| format!("\n{}", aligned(&rows)))
}

fn of_blocks(answer: &Answer, blocks: &[Block]) -> String {
    let row = |((name, _), block): ((&str, _), &Block)| {
        [qap_text::printable(name), brief(block.x), brief(block.y), brief(block.width), brief(block.height)]
    };
    let heading = ["Facility", "x", "y", "Width", "Height"].map(str::to_owned);
    aligned(&Vec::from_iter(iter::once(heading).chain(answer.placements().zip(blocks).map(row))))
}

fn by_location(groups: &[Group]) -> String {
    let mut rows = vec![["Location", "Load", "Facility"].map(str::to_owned)];
    for group in groups {
        let mut names = group.facilities.iter().map(|name| qap_text::printable(name));
        let faults = [(group.is_overloaded, " (over)"), (group.is_underloaded, " (under)")];
        let load = group.fullness()
            + &String::from_iter(faults.into_iter().filter_map(|(is, words)| is.then_some(words)));
        rows.push([qap_text::printable(group.location), load, names.next().unwrap_or_default()]);
        rows.extend(names.map(|name| [String::new(), String::new(), name]));
    }
    aligned(&rows)
}

fn aligned<const COLUMNS: usize>(rows: &[[String; COLUMNS]]) -> String {
    let widths = Vec::from_iter(
        (0..COLUMNS).map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0) + 2),
    );
    let line = |row: &[String; COLUMNS]| {
        let last = row.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0);
        let padded =
            (0..last).map(|column| row[column].clone() + &" ".repeat(widths[column] - row[column].width()));
        String::from_iter(padded) + &row[last] + "\n"
    };
    rows.iter().map(line).collect()
}

/// The largest first, under names padded to `column`.
fn shares_of_cost(answer: &Answer, shares: &[f64], column: usize) -> String {
    let mut rows: Vec<_> =
        answer.placements().zip(shares).map(|((facility, _), &share)| (facility, share)).collect();
    rows.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    let width = shares.iter().map(|&share| brief(share).len()).max().unwrap_or(0);
    let line = |&(facility, share): &(&str, f64)| {
        let (name, share) = (qap_text::printable(facility), Cost::from(share));
        let percent =
            share.percent_of(answer.cost).map(|percent| format!("  {percent:5.1}%")).unwrap_or_default();
        format!("{name}{}{:>width$}{percent}\n", " ".repeat(column - name.width()), share.brief())
    };
    format!("{:column$}Share of the cost\n{}", "Facility", rows.iter().map(line).collect::<String>())
}

/// The cost, the saving and how the layout was found, a line for each. The command shows this beside a file.
#[doc(hidden)]
pub fn summary(answer: &Answer) -> String {
    let search = answer.search.as_ref();
    let proof = search.filter(|search| search.is_proof);
    let quality = search.map(|search| quality(answer, search)).unwrap_or_default();
    let unpaired =
        answer.placements().filter(|(_, location)| location.is_none()).map(|(facility, _)| facility);
    let lines = [
        ("Cost", Some(answer.cost.brief() + &quality)),
        ("Parts", parts(answer)),
        (if answer.labelled.problem.maximizes() { "Gain" } else { "Saving" }, saving(answer)),
        ("Moves", moves(answer)),
        ("Empty", list(&empty_locations(answer), "locations")),
        ("Unpaired", list(&Vec::from_iter(unpaired), "nodes")),
        (
            "Gap",
            proof
                .filter(|proof| !proof.outcome.optimal)
                .and_then(|proof| answer.cost.gap_to(proof.outcome.bound?))
                .map(|gap| format!("{gap:.2}%")),
        ),
        ("Nodes", proof.map(|proof| proof.outcome.nodes.to_string())),
        ("Search", search.map(effort)),
        (
            "Stopped",
            search
                .filter(|search| !search.outcome.optimal)
                .map(|search| ending(search.outcome.stop).to_owned()),
        ),
    ];
    let line =
        |(name, value): (&str, Option<String>)| Some(format!("{name:<9}{}\n", qap_text::printable(&value?)));
    let warnings =
        answer.labelled.warnings().into_iter().map(|warning| ("Warning", Some(warning.to_string())));
    lines.into_iter().chain(warnings).filter_map(line).collect()
}

fn quality(answer: &Answer, search: &Search) -> String {
    match search.outcome.bound {
        _ if search.outcome.optimal => " (proved optimal)".to_owned(),
        Some(bound) => {
            let side = if answer.labelled.problem.maximizes() { "above" } else { "below" };
            format!(" (best found; no layout is {side} {})", bound.brief())
        }
        None => " (best found)".to_owned(),
    }
}

fn parts(answer: &Answer) -> Option<String> {
    let parts =
        Vec::from_iter(answer.parts().iter().map(|part| format!("{} {}", part.name, part.cost.brief())));
    (parts.len() > 1).then(|| parts.join(", "))
}

/// Such as "4 of at most 4; travel saved 900, price of moving 200".
fn moves(answer: &Answer) -> Option<String> {
    let (mut words, problem) = (answer.moves()?.to_string(), &answer.labelled.problem);
    words.extend(problem.rules().max_moves().map(|most| format!(" of at most {most}")));
    if let Some(travel) =
        answer.travel_saved().filter(|_| answer.labelled.counts_moves() && answer.moves() > Some(0))
    {
        let size = |cost: Cost| cost.max(Cost::default() - cost).brief();
        words += &match (problem.maximizes(), travel < Cost::default()) {
            (false, is_worse) => {
                format!("; travel {} {}", if is_worse { "added" } else { "saved" }, size(travel))
            }
            (true, is_worse) => format!("; {} {}", if is_worse { "lost" } else { "gained" }, size(travel)),
        };
        words.extend(answer.cost_of_moves().map(|price| format!(", price of moving {}", size(price))));
    }
    Some(words)
}

fn saving(answer: &Answer) -> Option<String> {
    let (start, saving) = (answer.search.as_ref()?.start_cost?, answer.saving()?);
    let share = saving.percent_of(start).map(|percent| format!(" ({percent:.1}%)")).unwrap_or_default();
    let is_faulty = answer.start().is_some_and(|start| !start.broken.is_empty());
    Some(format!(
        "{}{share} on the start's {}{}",
        saving.brief(),
        start.brief(),
        if is_faulty { ", which breaks constraints" } else { "" }
    ))
}

fn empty_locations<'a>(answer: &Answer<'a>) -> Vec<&'a str> {
    let locations = &answer.labelled.locations;
    let mut is_empty = vec![true; locations.len()];
    answer.assignment.iter().chain(&answer.labelled.depot).for_each(|&location| is_empty[location] = false);
    (0..locations.len())
        .filter(|&location| is_empty[location])
        .map(|location| locations.name(location))
        .collect()
}

fn ending(stop: StopReason) -> &'static str {
    match stop {
        StopReason::Stalled => "no longer improving; --time-limit searches for longer",
        StopReason::Time => "the time limit passed",
        StopReason::Iterations => "the iterations were spent",
        StopReason::Target => "the target was reached",
        StopReason::Interrupted => "interrupted; this is the best so far",
        _ => "nothing was left to search",
    }
}

fn list(names: &[&str], nouns: &str) -> Option<String> {
    match names.len() {
        0 => None,
        1..=NAMES_LISTED => Some(names.join(", ")),
        many => Some(format!("{many} {nouns}")),
    }
}

fn effort(search: &Search) -> String {
    let (Search { algorithm, seed, simd, .. }, seconds) = (search, search.outcome.elapsed.as_secs_f64());
    let threads = qap_text::count(search.threads, "thread");
    let iterations = qap_text::count(search.outcome.iterations, "iteration");
    format!("{algorithm}, seed {seed}, {threads}, {simd}, {iterations}, {seconds:.2} s")
}
