//! A solve for departments of unequal size: a proof if it is a short row, and otherwise a search.

use std::{
    sync::{Mutex, PoisonError},
    time::Duration,
};

use super::{best::Best, path, settings::Settings};
use crate::{
    Algorithm, Block, Distances, Error, Outcome, Progress, Shortfall, Simd, Site, SparseProblem, StopReason,
    blocks::{self, BlockSearch, LONGEST_PROVED, Plant, row_proof},
    engine::{Clock, Monitor, Random, Shared, StopRules, best_of_threads, cost_of_rank, rank},
    kernel::FlowRows,
};

/// With rules, the proof of a row may take this many nodes or this share of the time, unless it was asked for.
const MOST_NODES: u64 = 3_000_000;
const PROOF_SHARE: f64 = 0.5;
/// From this many departments, with at most so many flows each, the search begins from a layout of equal places.
const LEAST_FOR_GRID: usize = 100;
const MOST_FLOWS_FOR_GRID: usize = 16;
/// The share of the budget that goes to that layout.
const GRID_SHARE: f64 = 0.1;

pub(super) type ReportWithBlocks<'a> = &'a (dyn Fn(&Progress<f64>, &[Block]) + Sync);

/// These searches pace themselves, so one that was given no limit gets a time by its size, and no patience.
pub(super) fn with_limits<'a>(settings: &Settings<'a, f64>, site: &Site) -> Settings<'a, f64> {
    let mut own = settings.with_limits_for(site.departments.len());
    if own.time_limit != settings.time_limit {
        let seconds = site.departments.len() as f64 / if site.floor.is_some() { 3.0 } else { 15.0 };
        (own.time_limit, own.patience) =
            (Some(Duration::from_secs_f64(seconds.ceil().clamp(2.0, 60.0))), settings.patience);
    }
    own
}

pub(super) fn solve(
    settings: &Settings<f64>,
    (problem, site): (&SparseProblem, &Site),
    start: Option<&[Block]>,
    report: ReportWithBlocks,
) -> Result<(Outcome<f64>, Vec<Block>), Error> {
    let (clock, simd, n) = (Clock::start(), Simd::detect()?, site.departments.len());
    let is_provable = site.floor.is_none() && n <= LONGEST_PROVED;
    check(settings, is_provable)?;
    check_parts(problem)?;
    if problem.facilities() != n {
        return Err(Error::Setting(format!(
            "there are {} facilities, but {n} departments",
            problem.facilities()
        )));
    }
    site.check(problem.rules())?;
    start.map(|start| site.distances(start)).transpose()?;
    let plant = Plant::new(problem, site);

    let proof = (is_provable && settings.prove).then(|| prove_row(settings, problem, site, clock));
    let (optimum, nodes) = match proof.flatten() {
        Some((None, _)) => return Err(Error::Infeasible(Shortfall::of_all(n))),
        Some(proof) => proof,
        None => ((plant.free == 0).then(|| plant.site_order(&plant.fixed)), 0),
    };
    let on_grid = (optimum.is_none() && start.is_none())
        .then(|| solve_on_grid(settings, problem, &plant, clock))
        .flatten();
    let (guess, spent) = on_grid.as_ref().map_or((start, 0), |(blocks, spent)| (Some(blocks), *spent));

    // The engine passes on assignments, and blocks are none. So each thread keeps its best blocks here, and gives the
    // engine its own number in place of an assignment.
    let (kept, reported) =
        (Vec::from_iter((0..settings.threads).map(|_| Mutex::default())), Mutex::new(i64::MAX));
    let blocks_of =
        |thread: &[usize]| Vec::clone(&kept[thread[0]].lock().unwrap_or_else(PoisonError::into_inner));
    let target = |cost, _: &[usize]| settings.target.is_some_and(|target| cost <= rank(target));
    let on_progress = |progress: &Progress, thread: &[usize]| {
        let mut least = reported.lock().unwrap_or_else(PoisonError::into_inner);
        if progress.cost < *least {
            *least = progress.cost;
            report(&progress.map(cost_of_rank), &blocks_of(thread));
        }
    };
    let rules = StopRules {
        iterations: settings.budget(n).map(|budget| budget.saturating_sub(spent)),
        time_limit: settings.time_limit,
        patience: settings.patience,
        target: Some(&target),
        on_progress: Some(&on_progress),
        cancel: settings.cancel,
        clock,
        ..StopRules::default()
    };
    let (shared, rows) = (Shared::new(rules, settings.threads), FlowRows::new(&plant.links));
    let found = best_of_threads(&shared, |thread| {
        let (random, monitor) =
            (Random::for_thread(settings.seed, thread), Monitor::new(&shared, thread, None));
        let mut search = BlockSearch { problem, site, plant: &plant, random, monitor, best: &kept[thread] };
        start.into_iter().chain(optimum.as_deref()).for_each(|blocks| search.offer(blocks));
        if optimum.is_none() {
            blocks::run(&rows, guess, simd, &mut search);
        }
        search.monitor.finish()
    })?;
    if found.assignment.is_empty() {
        return Err(Error::NotFound);
    }
    let (blocks, cost, optimal) =
        (blocks_of(&found.assignment), cost_of_rank(found.cost), optimum.is_some() && settings.prove);
    let outcome = Outcome {
        assignment: (0..n).collect(),
        bound: optimal.then_some(cost),
        optimal,
        iterations: spent + found.iterations,
        nodes,
        elapsed: clock.elapsed(),
        stop: if optimal { StopReason::Optimal } else { found.stop },
        ..found.map(cost_of_rank)
    };
    Ok((outcome, blocks))
}

/// The best row, if any meets the rules, and the nodes that its proof took. `None` means that the proof was given up.
fn prove_row(
    settings: &Settings<f64>,
    problem: &SparseProblem,
    site: &Site,
    clock: Clock,
) -> Option<(Option<Vec<Block>>, u64)> {
    let is_asked = settings.proof.is_some();
    let limit = settings.time_limit.map(|limit| if is_asked { limit } else { limit.mul_f64(PROOF_SHARE) });
    let rules = StopRules { cancel: settings.cancel, ..StopRules::default() };
    let is_late = || limit.is_some_and(|limit| clock.elapsed() > limit);
    row_proof::best_row(problem, site, &|nodes| {
        (is_asked || nodes < MOST_NODES) && !is_late() && !rules.is_cancelled()
    })
}

fn check(settings: &Settings<f64>, is_provable: bool) -> Result<(), Error> {
    let cause = match &settings.proof {
        _ if !matches!(settings.algorithm, Algorithm::Auto(_)) => {
            format!(
                "the algorithm {} does not apply to areas or lengths; use auto",
                settings.algorithm.name()
            )
        }
        Some(_) if !is_provable => {
            format!("of areas and lengths, only a row of up to {LONGEST_PROVED} machines can be proved")
        }
        Some(proof) if proof.is_stored_or_split() => {
            "the proof of a row has no checkpoints, shards or merges".to_owned()
        }
        _ => return Ok(()),
    };
    Err(Error::Setting(cause))
}

/// Fails if the problem has a part that the searches for blocks would ignore.
fn check_parts(problem: &SparseProblem) -> Result<(), Error> {
    let rules = problem.rules();
    let parts = [
        (problem.maximizes(), "maximising"),
        (!rules.placements.is_empty(), "fixed, allowed or forbidden locations"),
        (rules.capacities().is_some(), "capacities"),
        (rules.others.iter().any(|rule| rule.distance().is_none()), "together and apart"),
        (rules.cap().is_some(), "a cap on moves"),
        (problem.has_linear_costs(), "linear costs or a cost of moves"),
        (problem.terms.len() > 1, "several terms"),
    ];
    match parts.into_iter().find(|&(is_there, _)| is_there) {
        Some((_, part)) => Err(Error::Setting(format!("a layout of areas or lengths cannot honour {part}"))),
        None => Ok(()),
    }
}

/// Annealing is slow to arrange a large sparse graph. This solves it on a grid of equal places, and returns those as
/// blocks without a size, and the iterations that it took.
fn solve_on_grid(
    settings: &Settings<f64>,
    problem: &SparseProblem,
    plant: &Plant,
    clock: Clock,
) -> Option<(Vec<Block>, u64)> {
    let (n, Block { width, height, .. }) = (plant.free, plant.floor);
    let is_sparse = plant.links.iter().map(Vec::len).sum::<usize>() <= MOST_FLOWS_FOR_GRID * n;
    (n >= LEAST_FOR_GRID && is_sparse && plant.fixed.is_empty()).then_some(())?;
    let rows = ((n as f64 * height / width).sqrt().round() as usize).clamp(1, n);
    let columns = n.div_ceil(rows);
    let grid: Distances =
        if rows == 1 { format!("line:{n}") } else { format!("grid:{columns}x{rows}") }.parse().ok()?;
    let own = Settings {
        iterations: settings.budget(n).map(|budget| (budget as f64 * GRID_SHARE) as u64),
        time_limit: settings.time_limit.map(|limit| limit.mul_f64(GRID_SHARE)),
        target: None,
        prove: false,
        ..settings.in_decimals()
    };
    let equal = SparseProblem::new(problem.flow().clone(), grid).ok()?;
    let found = path::solve_sparse(&own, &equal, &Best::new(&own, false, clock)).ok()?;
    let along = |place: usize, places: usize, length: f64| (place as f64 + 0.5) / places as f64 * length;
    let point = |&at: &usize| {
        Block::from([along(at % columns, columns, width), along(at / columns, rows, height), 0.0, 0.0])
    };
    Some((found.assignment.iter().map(point).collect(), found.iterations))
}
