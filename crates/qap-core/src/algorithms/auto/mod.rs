//! The schedule that divides the budget among tabu search, the memetic search, annealing, the relaxations and the relatives.

mod annealer;
mod contest;
mod effort;
mod long_annealing;
mod relatives;
mod relaxations;

use annealer::Annealer;
use contest::{Contest, Part};
use effort::Stopwatch;
use relatives::Relatives;
use relaxations::Relaxations;

use super::{memetic::MemeticSearch, tabu::TabuSearch, tempering::TemperingSearch};
use crate::{
    analysis::{Structure, is_matching},
    engine::{Method, Search},
};

/// The best choice on any problem, with nothing to tune. It judges from the matrices and from
/// the costs that it finds.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Auto {}

const OPENING_WALKS: u64 = 30;

impl Method for Auto {
    fn run(&self, search: &mut Search) -> Option<()> {
        let mut relaxations = Relaxations::new(search);
        if is_matching(search.problem) {
            relaxations.attempt_if_due(search, 1.0)?;
        }
        match Structure::of(search.problem) {
            Structure::Random => {
                let tabu = opening_walks(search, &mut relaxations)?;
                memetic_alone(search, &mut relaxations, tabu)
            }
            Structure::Structured => {
                let iterations_per_tabu_step = effort::tabu_step_in_tempering_iterations(search)?;
                let tempering = opening_annealing(search, &mut relaxations, iterations_per_tabu_step)?;
                alternate_annealing_and_memetic(search, &mut relaxations, tempering, iterations_per_tabu_step)
            }
        }
    }
}

/// One line of walks reaches low costs sooner than a population does.
fn opening_walks(search: &mut Search, relaxations: &mut Relaxations) -> Option<TabuSearch> {
    let mut tabu = TabuSearch::new(search)?;
    let mut start = tabu.position().to_vec();
    for _ in 0..OPENING_WALKS {
        relaxations.attempt_if_due(search, 1.0)?;
        start = tabu.walk_and_perturb(search, &start)?;
    }
    Some(tabu)
}

fn memetic_alone(search: &mut Search, relaxations: &mut Relaxations, tabu: TabuSearch) -> Option<()> {
    let mut memetic = MemeticSearch::new(tabu);
    loop {
        relaxations.attempt_if_due(search, 1.0)?;
        memetic.step(search)?;
    }
}

/// A population's first member takes long, so tempering gets as much effort before it.
fn opening_annealing(
    search: &mut Search,
    relaxations: &mut Relaxations,
    iterations_per_tabu_step: f64,
) -> Option<TemperingSearch> {
    let mut tempering = TemperingSearch::new(search)?;
    let length = effort::first_member_in_tabu_steps(search.size()) * iterations_per_tabu_step;
    while ((search.monitor.iterations() - relaxations.iterations) as f64) < length {
        tempering.step(search)?;
    }
    relaxations.attempt_if_due(search, iterations_per_tabu_step)?;
    Some(tempering)
}

fn alternate_annealing_and_memetic(
    search: &mut Search,
    relaxations: &mut Relaxations,
    tempering: TemperingSearch,
    iterations_per_tabu_step: f64,
) -> Option<()> {
    let mut memetic = MemeticSearch::new(TabuSearch::new(search)?);
    let (mut relatives, mut contest) =
        (Relatives::new(search), Contest::new(search, iterations_per_tabu_step));
    contest.charge(Part::Tempering, effort::first_member_in_tabu_steps(search.size()));
    let mut annealer = Annealer::new(tempering);
    loop {
        if relatives.attempt_if_due(search, contest.effort())? {
            annealer.restart(search, &mut contest)?;
        }
        annealer.plan(search, &mut contest, memetic.best_cost);
        let stopwatch = Stopwatch::start(search);
        if contest.is_annealings_turn() {
            let part = annealer.step(search)?;
            contest.charge(part, stopwatch.effort(search, iterations_per_tabu_step));
        } else {
            memetic.step(search)?;
            contest.charge(Part::Memetic, stopwatch.effort(search, 1.0));
            relaxations.attempt_if_due(search, iterations_per_tabu_step)?;
        }
    }
}
