//! Divides the budget among tabu search, the memetic search, tempering and FAQ.

use super::{
    algorithm::Method,
    context::Search,
    memetic::Evolution,
    scout::Scout,
    tabu::Walker,
    tempering::Ladder,
    terrain::{Terrain, seeks_overlap},
};

/// The best choice on any problem, with nothing to tune. It judges from the matrices and from
/// the costs that it finds.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Auto {}

/// Tempering's share of the effort while its best cost is not the lower one.
const TRAILING_SHARE: f64 = 0.08;
const OPENING_WALKS: u64 = 30;

impl Method for Auto {
    fn run(&self, search: &mut Search) -> Option<()> {
        let mut scout = Scout::new(search);
        if seeks_overlap(search.problem) {
            scout.take_turn(search, 1.0)?;
        }
        match Terrain::of(search.problem) {
            Terrain::Rugged => on_rugged(search, scout),
            Terrain::Structured => on_structured(search, scout),
        }
    }
}

fn on_rugged(search: &mut Search, mut scout: Scout) -> Option<()> {
    // One line of walks gets deep sooner than a population does.
    let mut walker = Walker::new(search)?;
    let mut start = walker.position().to_vec();
    for _ in 0..OPENING_WALKS {
        scout.take_turn(search, 1.0)?;
        start = walker.wander(search, &start)?;
    }
    let mut evolution = Evolution::new(walker);
    loop {
        scout.take_turn(search, 1.0)?;
        evolution.step(search)?;
    }
}

fn on_structured(search: &mut Search, mut scout: Scout) -> Option<()> {
    // Effort is counted in tempering's iterations, not in seconds, so that a run repeats.
    let (n, moving) = (search.size() as f64, moving_share(search));
    let tabu_effort = 1.0 + n * n / (200.0 + n * (4.0 + n * moving / 2.0));
    // With dear moves, tempering leads only at first, so it never gets more than half.
    let leading_share = if moving < 0.25 { 0.85 } else { 0.5 };

    let mut ladder = Ladder::new(search)?;
    // The first member of a population is dear, so tempering gets as much before it.
    while ((search.monitor.iterations() - scout.iterations) as f64) < 4.0 * n * tabu_effort {
        ladder.step(search)?;
    }
    scout.take_turn(search, tabu_effort)?;
    let mut evolution = Evolution::new(Walker::new(search)?);
    let mut owed_to_ladder = 0.0;
    loop {
        let share = if ladder.best_cost() < evolution.best_cost { leading_share } else { TRAILING_SHARE };
        let before = search.monitor.iterations();
        let spent = |search: &Search| (search.monitor.iterations() - before) as f64;
        if owed_to_ladder > 0.0 {
            ladder.step(search)?;
            owed_to_ladder -= spent(search) * (1.0 - share);
        } else {
            evolution.step(search)?;
            owed_to_ladder += spent(search) * tabu_effort * share;
            scout.take_turn(search, tabu_effort)?;
        }
    }
}

/// About what share of the field's n rows a move touches.
fn moving_share(search: &Search) -> f64 {
    let n = search.size() as f64;
    let flows = search.problem.flow().values().iter().filter(|&&flow| flow != 0).count();
    (2.0 * flows as f64 / (n * n)).min(search.kinds.firsts().len() as f64 / n)
}
