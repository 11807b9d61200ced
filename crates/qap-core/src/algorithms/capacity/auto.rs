//! `auto` with capacities: attempts of growing length, each a fresh annealing and then cooler passes from its result.

use super::{anneal::Heat, instance::Instance, levels::Pass};
use crate::{algorithms::pace::Effort, engine::SparseSearch};

const FIRST_SWEEPS: f64 = 30.0;
const GROWTH: f64 = 1.5;
/// In the last share of a budget, nothing is stretched to end with it.
pub(super) const NEARLY_SPENT: f64 = 0.98;

const FRESH: Pass = Pass { heat: Heat { climbing: 0.05, overloaded: 0.2 }, largest: 0.3, is_fresh: true };
/// Cheap moves may use up the share that go uphill, and leave the temperature too low for the dear ones.
const HOT: Pass = Pass { heat: Heat { climbing: 0.3, ..FRESH.heat }, ..FRESH };
/// Moves clusters of up to a whole location.
const CLUSTERS: Pass = Pass { heat: Heat { climbing: 0.02, overloaded: 0.1 }, largest: 2.0, is_fresh: false };
/// Nearly cold, so that the changing prices drive it. Where capacities are tight, this finds the most.
const WALK: Pass = Pass { heat: Heat { climbing: 0.004, overloaded: 0.02 }, largest: 0.0, is_fresh: false };
/// A walk is this many times as long as the other passes.
const WALK_LENGTH: f64 = 25.0;

/// The first attempt goes on from the `guess`, if another method has made one. It may break rules.
pub(super) fn run(instance: Instance, mut guess: Option<Vec<u32>>, search: &mut SparseSearch) -> Option<()> {
    let (mut sweeps, mut last_share) = (FIRST_SWEEPS, 0.0);
    for first in guess.is_some().then_some(WALK).into_iter().chain([FRESH, HOT].into_iter().cycle()) {
        let used = search.monitor.share_used();
        // An attempt that the budget would cut short is stretched or shrunk to end with it.
        let is_last = 2.0 * GROWTH * last_share > 1.0 - used;
        let effort = |length: f64, search: &SparseSearch| {
            let is_stretched = is_last && search.monitor.share_used() < NEARLY_SPENT;
            let sweeps = if is_stretched { f64::INFINITY } else { length * sweeps };
            // Each pass leaves some of the budget for the next, and the longer ones leave less.
            Effort { until: 1.0, sweeps }.part(if length > 1.0 { 0.6 } else { 0.3 }, &search.monitor)
        };
        let first = if is_last { FRESH } else { first };
        let mut find = first.run(
            instance,
            guess.take().unwrap_or_else(|| instance.start(search)),
            effort(1.0, search),
            search,
        )?;
        loop {
            let before = find.cost;
            for (pass, length) in [(CLUSTERS, 1.0), (WALK, WALK_LENGTH)] {
                let next = pass.run(instance, find.layout.clone(), effort(length, search), search)?;
                if next.cost <= find.cost {
                    find = next;
                }
            }
            if find.cost >= before {
                break;
            }
        }
        (sweeps, last_share) = (sweeps * GROWTH, search.monitor.share_used() - used);
    }
    None
}
