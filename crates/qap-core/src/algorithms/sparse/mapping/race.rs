//! Tries each way to make a layout, and gives the effort to those that do best.

use super::instance::Instance;
use crate::{algorithms::pace::Effort, engine::SparseSearch, kernel::Ruler};

/// The first attempts are short, so that there is soon something to show.
const FIRST_SWEEPS: f64 = 20.0;
/// Once this share of the budget is used, there is no time to try another constructor.
const ENTRIES_CLOSE: f64 = 0.5;
/// An attempt that takes this many times as long as a first one shows what its constructor is worth.
const TRIAL: f64 = 20.0;
/// With effort for more than this many trials, each is made longer.
const MOST_TRIALS: f64 = 24.0;
/// The trials' part of the budget. The rest improves the best of them.
const TRIALS_PART: f64 = 0.6;
/// Beyond this, one attempt gains less than several would.
const MOST_SWEEPS: f64 = 300_000.0;
/// A constructor drops out if its best is this much worse than the leader's: after one trial, and after more.
const MARGINS: [f64; 2] = [0.3, 0.04];

/// A way to get a layout that is right in the large. It may spend a part of the effort.
pub(super) type Constructor<'a> = &'a dyn Fn(Effort, &mut SparseSearch) -> Option<Vec<u32>>;

struct Runner<'a> {
    constructor: Constructor<'a>,
    /// Its best so far.
    cost: f64,
    trials: usize,
}

/// `improve` anneals a layout. The best layout from before the race takes part beside the constructors.
pub(super) fn race<R: Ruler>(
    instance: &Instance<R>,
    constructors: &[Constructor],
    improve: impl Fn(&mut Vec<u32>, Effort, &mut SparseSearch),
    search: &mut SparseSearch,
) -> Option<()> {
    (!search.monitor.has_stopped()).then_some(())?;
    let (start, start_cost) = (instance.layout_of(search.monitor.best()), search.best_cost());
    // Most starts are arbitrary, and far behind by now.
    let from_start = |_, search: &mut SparseSearch| {
        (start_cost - search.best_cost() <= 0.3 * start_cost.abs()).then(|| start.clone())
    };
    let from_best = |_, search: &mut SparseSearch| Some(instance.layout_of(search.monitor.best()));
    let attempt = |constructor: Constructor, effort, search: &mut SparseSearch| {
        search.monitor.next_iteration()?;
        let mut layout = constructor(effort, search)?;
        let before = instance.offer(&mut layout, search);
        (!search.monitor.has_stopped()).then_some(())?;
        improve(&mut layout, effort, search);
        Some(instance.offer(&mut layout, search).min(before))
    };

    let (began, first) = (search.monitor.share_used(), Effort { until: 0.7, sweeps: FIRST_SWEEPS });
    let entrants = constructors.iter().copied().chain([&from_start as Constructor]);
    let mut runners = Vec::new();
    for constructor in entrants {
        if runners.is_empty() || search.monitor.share_used() < ENTRIES_CLOSE {
            runners.extend(attempt(constructor, first, search).map(|cost| Runner {
                constructor,
                cost,
                trials: 0,
            }));
        }
    }
    let trial_share = TRIAL * (search.monitor.share_used() - began) / runners.len().max(1) as f64;
    while !search.monitor.has_stopped() {
        runners.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let (leader, whole) = (runners.first()?.constructor, Effort { until: 1.0, sweeps: MOST_SWEEPS });
        let all_trials = whole.part(TRIALS_PART, &search.monitor);
        let trials =
            ((all_trials.until - search.monitor.share_used()) / trial_share).min(MOST_TRIALS) as usize;
        if trials < 3 {
            attempt(leader, whole, search);
            continue;
        }
        for trial in 0..trials {
            let effort = Effort {
                sweeps: MOST_SWEEPS / 10.0,
                ..all_trials.part(1.0 / (trials - trial) as f64, &search.monitor)
            };
            let turn = (0..runners.len()).min_by_key(|&turn| runners[turn].trials)?;
            let runner = &mut runners[turn];
            runner.cost =
                runner.cost.min(attempt(runner.constructor, effort, search).unwrap_or(f64::INFINITY));
            runner.trials += 1;
            let (least, margin) = (search.best_cost(), MARGINS[runner.trials.min(2) - 1]);
            if runner.cost - least > margin * least.abs() && runners.len() > 1 {
                runners.remove(turn);
            }
        }
        attempt(&from_best, whole, search);
    }
    Some(())
}
