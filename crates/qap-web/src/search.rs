//! One worker's search. The page stops it by ending the worker, so it tells of each result as soon as it has it.

use std::time::Duration;

use qap_core::{Progress, ProofStatus};
use qap_io::{Answer, AnyProblem, Block, Cost, ErrorKind, Labelled, Options};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::layout;
use crate::reply::{Refusal, Reply};

#[wasm_bindgen]
extern "C" {
    /// The score is the cost, negated where higher is better.
    #[wasm_bindgen(js_name = qapFoundLayout)]
    fn found_layout(score: f64, assignment: &[usize]);
    #[wasm_bindgen(js_name = qapFoundLayout)]
    fn found_blocks(score: f64, blocks: &[f64]);
    #[wasm_bindgen(js_name = qapFoundBound)]
    fn found_bound(score: f64, bound: &str);
}

/// The settings of the search, under the names of the command's flags.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Goal {
    pub algorithm: String,
    pub seed: u64,
    pub threads: usize,
    pub time_limit: Option<f64>,
    pub iterations: Option<u64>,
    pub target: Option<String>,
    pub until_proved: bool,
}

#[derive(Serialize)]
pub struct Ending {
    stop: &'static str,
    assignment: Vec<usize>,
    #[serde(skip)]
    blocks: Option<Vec<Block>>,
    score: f64,
    iterations: u64,
    seconds: f64,
}

/// Goes on from the layout that is `shown`, unless it breaks a rule. Without one, it begins as the command would.
pub fn search(mut labelled: Labelled, goal: &Goal, shown: Option<Vec<f64>>) -> Reply<Ending> {
    let shown = shown
        .and_then(|shown| layout::evaluate(&labelled, &shown).ok())
        .filter(|answer| answer.broken.is_empty());
    let (assignment, blocks) = shown.map(|answer| (answer.assignment, answer.blocks)).unzip();
    labelled.start = assignment.or(labelled.start.clone().filter(|_| labelled.has_usable_start()));
    labelled.start_blocks =
        blocks.flatten().or(labelled.start_blocks.clone().filter(|_| labelled.check().is_ok()));

    let sign = if labelled.problem.maximizes() { -1.0 } else { 1.0 };
    let score = |cost: Cost| sign * cost.to_f64();
    let tell_bound = |bound: Cost| found_bound(score(bound), &format!("{bound:#}"));
    let on_best = |best: &Progress<Cost>, assignment: &[usize]| found_layout(score(best.cost), assignment);
    let on_blocks =
        |best: &Progress<Cost>, blocks: &[Block]| found_blocks(score(best.cost), &layout::of_blocks(blocks));
    let on_status = |status: &ProofStatus<Cost>| tell_bound(status.bound);
    let conclude = |answer: Answer| {
        let outcome = answer.search.as_ref().map(|search| &search.outcome).expect("it was found by a search");
        match &answer.blocks {
            Some(blocks) => found_blocks(score(answer.cost), &layout::of_blocks(blocks)),
            None => found_layout(score(answer.cost), &answer.assignment),
        }
        (if outcome.optimal { Some(answer.cost) } else { outcome.bound }).into_iter().for_each(tell_bound);
        let (iterations, seconds) = (outcome.iterations, outcome.elapsed.as_secs_f64());
        Ending {
            stop: outcome.stop.name(),
            score: score(answer.cost),
            iterations,
            seconds,
            assignment: answer.assignment,
            blocks: answer.blocks,
        }
    };

    let mut options = options(goal)?;
    if labelled.has_blocks() {
        options.on_blocks = Some(&on_blocks);
    } else {
        options.on_best = Some(&on_best);
    }
    options.on_status = Some(&on_status);
    if goal.iterations.is_none() {
        // Some searches cool over their whole budget, and a bound comes only at the end. So short rounds go first, each
        // twice as long as the last, and an early stop still has a good layout and a bound.
        let whole = labelled.time_limit(&options).unwrap_or_default();
        let (mut round, mut spent, mut best) = (options.clone(), Duration::ZERO, f64::INFINITY);
        // The first round has a quarter of a second, and a second more for each 40,000 facilities.
        let mut budget = Duration::from_secs_f64(0.25 + labelled.facilities.len() as f64 / 40_000.0);
        while 2 * (spent + budget) <= whole {
            // Workers differ in the low bits of their seeds, so rounds differ in the high bits.
            (round.time_limit, round.seed) = (Some(budget), round.seed.wrapping_add(1 << 32));
            (spent, budget) = (spent + budget, 2 * budget);
            let ending = match labelled.solve(&round) {
                Err(error) if error.kind == ErrorKind::NotFound => continue,
                answer => conclude(answer?),
            };
            if matches!(ending.stop, "optimal" | "target") {
                return Ok(ending);
            }
            let has_settled = ending.score >= best && !is_large(&labelled);
            (best, labelled.start, labelled.start_blocks) =
                (ending.score, Some(ending.assignment), ending.blocks);
            if has_settled {
                break;
            }
        }
        options.time_limit = options.time_limit.map(|limit| limit - spent);
    }
    Ok(conclude(if goal.until_proved { labelled.prove(&options) } else { labelled.solve(&options) }?))
}

/// Whether a round may be too short to improve on a layout that a longer one would.
fn is_large(labelled: &Labelled) -> bool {
    matches!(labelled.problem, AnyProblem::Sparse(_)) && labelled.facilities.len() > 1_000
}

fn options<'a>(goal: &Goal) -> Reply<Options<'a>> {
    let mut options = Options::default();
    options.algorithm = goal.algorithm.parse().map_err(Refusal::saying)?;
    (options.seed, options.threads, options.iterations) = (goal.seed, Some(1), goal.iterations);
    options.time_limit =
        goal.time_limit.map(Duration::try_from_secs_f64).transpose().map_err(Refusal::saying)?;
    options.target = goal.target.as_deref().map(str::parse).transpose()?;
    Ok(options)
}
