//! A solve with capacities: a short search, an attempt at a proof, and the main search.

use std::{sync::atomic::Ordering::Relaxed, time::Duration};

use super::{
    best::Best,
    proof_settings::{ProofStatus, STATUS_INTERVAL},
    settings::Settings,
    sparse_run,
};
use crate::{
    Capacities, Error, MAX_SIZE, Outcome, Shortfall, SparseProblem, StopReason,
    algorithms::{CapacityMethod, Prepared},
    exact::capacity::{self, Control, Leaves},
    kernel::Lengths,
    model::{Interrupted, Packing},
};

/// The iterations for each facility of the short search that gives branch and bound a cost to beat.
const OPENING: u64 = 100;
/// The share of the time that may pass before a proof is given up.
const TIME_SHARE: f64 = 0.7;
/// With an iteration budget, the nodes allowed: this many, and this many for each iteration.
const BASE_NODES: u64 = 1_000_000;
const NODES_PER_ITERATION: u64 = 100;
/// After `TRIAL` nodes, a tree is given up if it looks like having more than `HOPELESS` nodes.
const TRIAL: u64 = 20_000;
const HOPELESS: f64 = 2e9;

/// `guess` is a good assignment for the search to go on from. It has each facility at an allowed location, but may break
/// other rules.
pub(super) fn solve(
    settings: &Settings<f64>,
    problem: &SparseProblem,
    capacities: &Capacities,
    guess: Option<&[usize]>,
    best: &Best<f64>,
) -> Result<Outcome<f64>, Error> {
    let (method, packing) = (CapacityMethod::of(&settings.algorithm)?, Packing::of(problem, capacities)?);
    if problem.locations() > MAX_SIZE && matches!(method, CapacityMethod::SaTs(_)) {
        return Err(Error::Setting(format!(
            "this search with capacities is limited to {MAX_SIZE} locations"
        )));
    }
    let start = match &settings.start {
        Some(start) => Some(problem.check_feasible(start).map(|()| start.clone())?),
        None => problem
            .first_feasible(guess.map_or_else(|| packing.assignment(&packing.first_layout()), <[_]>::to_vec))
            .ok(),
    };
    if let Some(proof) = &settings.proof {
        let refuse = |cause: &str| Err(Error::Setting(format!("a proof with capacities {cause}")));
        if proof.is_stored_or_split() {
            return refuse("has no checkpoints, shards or merges");
        } else if !capacity::is_small(&packing) {
            let (items, pairs) = (capacity::MOST_ITEMS, capacity::MOST_PLACEMENTS);
            return refuse(&format!(
                "is limited to {items} facilities, and to {pairs} pairs of a facility and a location"
            ));
        }
    }
    let search = |iterations: Option<u64>, start: Option<&[usize]>| {
        let own = Settings { iterations, ..settings.clone() };
        let prepare = |problem: &SparseProblem, interrupted: Interrupted| {
            Some(method.prepare(problem, &packing, guess, interrupted))
        };
        sparse_run::search(&own, problem, start, best, prepare, Prepared::run)
    };
    let budget = settings.budget(problem.size());
    if !(settings.prove && capacity::is_small(&packing)) {
        return search(budget, start.as_deref());
    }

    let opening = (OPENING * problem.facilities() as u64).min(budget.unwrap_or(u64::MAX));
    match search(Some(opening), start.as_deref()) {
        Ok(first) if first.stop != StopReason::Iterations => return Ok(first),
        // Threads may have found equally good layouts. The search's choice among them does not depend on timing.
        Ok(first) => best.offer_now(first.cost, &first.assignment),
        Err(Error::NotFound) => {}
        Err(error) => return Err(error),
    }
    best.end_stage(opening);
    let most_nodes = budget
        .filter(|_| settings.proof.is_none())
        .map(|budget| BASE_NODES.saturating_add(budget.saturating_mul(NODES_PER_ITERATION)));
    let (bound, (nodes, counted, next_status)) = (problem.bound(), Default::default());
    let mut allowance = Allowance { settings, best, bound, most_nodes, nodes, counted, next_status };
    allowance.report_if_due();
    let mut leaves = Incumbent { best, problem, packing: &packing };
    let proof = Lengths::of_terms(&packing, &|| false).and_then(|lengths| {
        capacity::branch_and_bound(problem, &packing, &lengths, &mut allowance, &mut leaves)
    });
    let rest = if proof.is_some() { Some(0) } else { budget.map(|budget| budget - opening) };
    let last = match (search(rest, best.assignment().as_deref()), proof) {
        (Err(Error::NotFound), Some(())) => {
            return Err(Error::Infeasible(Shortfall::of_all(problem.facilities())));
        }
        (Ok(last), Some(())) => {
            Outcome { bound: Some(last.cost), optimal: true, stop: StopReason::Optimal, ..last }
        }
        (last, _) => last?,
    };
    Ok(Outcome { iterations: opening + last.iterations, nodes: allowance.nodes, ..last })
}

/// A problem with capacities reports rules that conflict as [`Error::Infeasible`], even if it was solved without them.
pub(super) fn conflict_as_shortfall(error: Error, problem: &SparseProblem) -> Error {
    let Error::Conflict { facilities, locations } = error else { return error };
    problem.feasible_assignment().err().filter(|error| matches!(error, Error::Infeasible(_))).unwrap_or_else(
        || {
            Error::Infeasible(Shortfall {
                facilities,
                locations,
                cause: "{who} have only {where}".to_owned(),
            })
        },
    )
}

struct Incumbent<'a> {
    best: &'a Best<'a, f64>,
    problem: &'a SparseProblem,
    packing: &'a Packing,
}

impl Leaves for Incumbent<'_> {
    fn best_cost(&self) -> f64 {
        self.best.cost().map_or(f64::INFINITY, |cost| if self.problem.maximizes() { -cost } else { cost })
    }

    fn visit(&mut self, layout: &[u32], _: f64) {
        let assignment = self.packing.assignment(layout);
        let cost = self.problem.cost_of_valid(&assignment);
        if self.best.cost() != Some(cost) {
            self.best.offer_now(cost, &assignment);
        }
    }
}

/// Says when branch and bound must stop, and reports how far it has come.
struct Allowance<'a> {
    settings: &'a Settings<'a, f64>,
    best: &'a Best<'a, f64>,
    /// The quick bound of the problem. This branch and bound has no better one until it is done.
    bound: f64,
    most_nodes: Option<u64>,
    /// A proof searches several trees in turn, and this is the sum of their nodes.
    nodes: u64,
    /// How many nodes of the current tree are in that sum.
    counted: u64,
    next_status: Duration,
}

impl Allowance<'_> {
    fn report_if_due(&mut self) {
        let Some(report) = self.settings.proof.as_ref().and_then(|proof| proof.report) else { return };
        let (elapsed, bound, nodes) = (self.best.clock.elapsed(), self.bound, self.nodes);
        if let Some(cost) = self.best.cost().filter(|_| elapsed >= self.next_status) {
            report(&ProofStatus { cost, bound, nodes, time_left: None, elapsed });
            self.next_status = elapsed + STATUS_INTERVAL;
        }
    }
}

impl Control for Allowance<'_> {
    fn go_on(&mut self, nodes: u64, share_done: f64) -> bool {
        let is_same_tree = nodes > self.counted;
        self.nodes += nodes - if is_same_tree { self.counted } else { 0 };
        self.counted = nodes;
        self.report_if_due();
        let is_late = self
            .settings
            .time_limit
            .is_some_and(|limit| self.best.clock.elapsed() > limit.mul_f64(TIME_SHARE));
        let is_cancelled = self.settings.cancel.is_some_and(|flag| flag.load(Relaxed));
        let is_hopeless =
            self.settings.proof.is_none() && nodes > TRIAL && nodes as f64 > HOPELESS * share_done;
        !(is_late || is_cancelled || is_hopeless || self.most_nodes.is_some_and(|most| self.nodes >= most))
    }
}
