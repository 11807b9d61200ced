//! One annealing run, of a floor or of a row. Rules may be broken on the way, at a price.

use super::{block::Block, breaches::Breaches, search::BlockSearch};
use crate::engine::Random;

/// The changes that are tried in one iteration.
const BATCH: usize = 64;
/// Between two looks at the temperature and the prices, this many changes are tried for each department.
const SWEEPS_PER_ROUND: usize = 8;
/// The last part of the schedule, in which the temperature falls to zero.
const QUENCH: f64 = 0.15;
/// Only in this last part is spare room handed on in small amounts.
const FINE: f64 = 0.05;
/// At first this share of the rules may be broken, and at last about so many rules.
const FIRST_BROKEN: f64 = 0.3;
const LAST_BROKEN: f64 = 0.5;
/// Over a whole schedule, a price's logarithm can rise by this much.
const LOG_PRICE_RANGE: f64 = 9.0;
/// The least and the greatest share by which one round may raise a price.
const PRICE_STEPS: [f64; 2] = [0.01, 0.2];
/// From here on the schedule, prices rise `LATE_SPEEDUP` times as fast as long as no layout has met every rule.
const LATE: f64 = 0.6;
const LATE_SPEEDUP: f64 = 4.0;
/// An offer checks and costs the whole layout, so this many rounds lie between two.
const ROUNDS_PER_OFFER: usize = 256;

/// A layout that takes small random changes.
pub(super) trait Chain: Clone {
    /// The first and the last temperature, as shares of what a move typically changes. See `Plant::sensitivity`.
    fn temperatures(sensitivity: f64) -> [f64; 2];

    /// How many changes a run should try, with this many departments.
    fn usual_length(departments: f64) -> f64;

    fn try_change(&mut self, heat: &Heat, random: &mut Random);

    /// Without the prices, in the units of the plant's links.
    fn cost(&self) -> f64;

    /// Clears the rounding errors of the running cost. Returns what the cost would be if every flow were positive.
    fn recount(&mut self) -> f64;

    fn breaches(&mut self) -> &mut Breaches;

    /// In the plant's order.
    fn blocks(&self) -> Vec<Block>;
}

pub(super) struct Heat {
    pub temperature: f64,
    /// About what a move changes.
    pub scale: f64,
    pub is_fine: bool,
}

pub(super) struct Annealing {
    /// Where on the schedule it begins, from 0 for the hottest to 1.
    pub from: f64,
    /// The first price of a rule, in units of a department's travel. Without one, the chain keeps its prices.
    pub price: Option<f64>,
    /// It ends after this many changes, or when the budget is used up to this share.
    pub changes: f64,
    pub until: f64,
}

impl Annealing {
    /// Returns the best state that broke no rule, if there was one. The outer `None` means that the search must stop.
    pub fn run<C: Chain>(&self, mut chain: C, search: &mut BlockSearch) -> Option<Option<C>> {
        let plant = search.plant;
        let (n, sensitivity, first_share) =
            (plant.free as f64, plant.sensitivity(), search.monitor.share_used());
        let [hot, cold] = C::temperatures(sensitivity);
        let batches = (SWEEPS_PER_ROUND * plant.free).div_ceil(BATCH);
        // Without any flows, only the rules count, and any scale will do.
        let travel_of =
            |chain: &mut C| Some(chain.recount() / n).filter(|&travel| travel > 0.0).unwrap_or(plant.side);
        let (mut travel, mut done, mut best, mut offered_in) = (travel_of(&mut chain), 0.0_f64, None::<C>, 0);
        self.price.into_iter().for_each(|price| chain.breaches().set_prices(price * travel));
        let offer = |best: &Option<C>, search: &mut BlockSearch| {
            best.iter().for_each(|it| search.offer(&plant.site_order(&it.blocks())))
        };

        for round in 1_usize.. {
            let progress = self.from + (1.0 - self.from) * done;
            let (scale, quench) = (sensitivity * travel, ((1.0 - progress) / QUENCH).min(1.0));
            let temperature = scale * hot * libm::pow(cold / hot, progress) * quench * quench;
            let heat = Heat { temperature, scale, is_fine: progress > 1.0 - FINE };
            for _ in 0..batches {
                if search.monitor.next_iteration().is_none() {
                    offer(&best, search);
                    return None;
                }
                (0..BATCH).for_each(|_| chain.try_change(&heat, &mut search.random));
                if chain.breaches().are_none()
                    && best.as_ref().is_none_or(|best| chain.cost() < best.cost() - 1e-7 * travel)
                {
                    best = Some(chain.clone());
                }
            }
            // The clock and the whole cost are too slow for every round.
            if round % 8 == 0 || batches > 16 {
                travel += 0.1 * (travel_of(&mut chain) - travel);
                done = done
                    .max((search.monitor.share_used() - first_share) / (self.until - first_share).max(1e-9));
            }
            done = done.max((round * batches * BATCH) as f64 / self.changes);
            if done >= 1.0 {
                break;
            }
            let last_share = (LAST_BROKEN / chain.breaches().len() as f64).min(FIRST_BROKEN);
            let speed = (LOG_PRICE_RANGE * (1.0 - self.from) * done / round as f64)
                .clamp(PRICE_STEPS[0], PRICE_STEPS[1]);
            let speedup = if best.is_none() && progress > LATE { LATE_SPEEDUP } else { 1.0 };
            let share = FIRST_BROKEN * libm::pow(last_share / FIRST_BROKEN, progress);
            chain.breaches().adjust_prices(share / speedup, speed * speedup, temperature.max(0.01 * scale));
            if round >= offered_in + ROUNDS_PER_OFFER {
                offer(&best, search);
                offered_in = round;
            }
        }
        offer(&best, search);
        Some(best)
    }
}
