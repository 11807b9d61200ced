//! The hybrid of Gunawan, Ng and Poh, whose step here takes a facility's best shift or swap. A move may not add to
//! the overloads or the clashes, and one that lessens them is always taken.

use std::collections::VecDeque;

use super::instance::Instance;
use crate::{
    SaTs,
    algorithms::sa_ts::accepts,
    engine::{Random, SparseSearch},
    kernel::{Costs, Lengths, Occupancy},
    model::Items,
};

#[derive(Clone, Copy, PartialEq)]
enum Move {
    /// An item and its target.
    Shift(usize, usize),
    /// The lower item first.
    Swap(usize, usize),
}

pub(super) fn run(parameters: &SaTs, instance: Instance, search: &mut SparseSearch) -> Option<()> {
    let n = instance.packing.items.len();
    let (limit, tabu_length) = (parameters.limit(n), parameters.tabu_length(n) as usize);
    let mut state = State::new(instance, construct(parameters.gamma, instance, search)?);
    let (mut temperature, mut no_improvement, mut tabu_list) =
        (parameters.initial_temperature, 0, VecDeque::new());
    loop {
        for _ in 0..parameters.inner_loop(n) {
            if state.cost < state.offered && state.occupancy.is_feasible() {
                state.offered = state.cost;
                instance.offer(state.costs.layout(), state.cost, search);
            }
            search.monitor.next_iteration()?;
            let (item, chance) = (search.random.below(n), search.random.unit());
            let Some((mends, delta, best)) = state.best_move(item, &mut search.random) else { continue };
            let is_tabu = tabu_list.contains(&best);
            tabu_list.push_front(best);
            tabu_list.truncate(tabu_length);
            no_improvement += u64::from(delta >= 0.0);
            if mends || accepts(delta, is_tabu, chance, temperature) {
                state.apply(best, delta);
            }
        }
        temperature *= parameters.cooling;
        if no_improvement > limit && !search.monitor.best().is_empty() {
            (state, no_improvement) = (State::new(instance, instance.start(search)), 0);
            if parameters.reheat {
                temperature = parameters.initial_temperature;
            }
        }
    }
}

/// Places the items from the largest down, each at one of the cheapest share `gamma` of the locations with room.
/// It goes by the weightiest term.
fn construct(gamma: f64, instance: Instance, search: &mut SparseSearch) -> Option<Vec<u32>> {
    let (items, lengths) = (&instance.packing.items, instance.lengths);
    let sizes = items.sizes();
    let (mut order, mut rooms) = (Vec::from_iter(0..items.len()), instance.packing.limits[0].clone());
    order.sort_by_key(|&item| -sizes[item]);
    let mut layout = vec![u32::MAX; items.len()];
    for item in order {
        (!search.monitor.interrupted()).then_some(())?;
        let placed = || items.links(item).iter().filter(|link| layout[link.to as usize] != u32::MAX);
        let cost_at = |at: usize| {
            let own = Lengths::paid_alone(lengths, items, item, at);
            placed()
                .fold(own, |sum, link| sum + lengths[0].of_link(link, at, layout[link.to as usize] as usize))
        };
        let allowed = || (0..rooms.len()).filter(|&at| items.allows(item, at));
        let mut choices =
            Vec::from_iter(allowed().filter(|&at| rooms[at] >= sizes[item]).map(|at| (cost_at(at), at)));
        choices.sort_by(|a, b| a.0.total_cmp(&b.0));
        let choice =
            choices.get(search.random.below((gamma * choices.len() as f64) as usize)).map(|choice| choice.1);
        let location = choice.or_else(|| allowed().max_by_key(|&at| rooms[at]))?;
        (layout[item], rooms[location]) = (location as u32, rooms[location] - sizes[item]);
    }
    Some(layout)
}

struct State<'a> {
    items: &'a Items,
    costs: Costs<'a>,
    occupancy: Occupancy<'a>,
    cost: f64,
    offered: f64,
}

impl<'a> State<'a> {
    fn new(Instance { packing, lengths, .. }: Instance<'a>, layout: Vec<u32>) -> Self {
        let (items, occupancy) = (&packing.items, Occupancy::new(&packing.items, &packing.limits, &layout));
        let costs = Costs::new(items, lengths, layout);
        Self { items, cost: costs.total(), costs, occupancy, offered: f64::INFINITY }
    }

    /// Whether the move must be taken to mend the layout, its delta, and the move. Until the layout is feasible,
    /// chance stands in for the cost.
    fn best_move(&self, item: usize, random: &mut Random) -> Option<(bool, f64, Move)> {
        let (layout, rooms, is_feasible) =
            (self.costs.layout(), &self.occupancy.rooms()[0], self.occupancy.is_feasible());
        let (home, mut best) = (layout[item] as usize, None);
        let overload = |at: usize, gain: i64| (-rooms[at] - gain).max(0) - (-rooms[at]).max(0);
        for target in (0..rooms.len()).filter(|&target| target != home) {
            let shift_delta = self.costs.shift_delta(item, target);
            let members = self.occupancy.members(target).iter().map(|&other| Some(other as usize));
            for other in members.chain([None]) {
                let size = self.items.sizes()[item] - other.map_or(0, |other| self.items.sizes()[other]);
                let overloads = overload(home, size) + overload(target, -size);
                if overloads > 0 {
                    continue;
                }
                let (clashes, delta, candidate) = match other {
                    Some(other) => (
                        self.occupancy.clashes_of_swap(layout, item, other),
                        shift_delta + self.costs.rest_of_swap(item, other),
                        Move::Swap(item.min(other), item.max(other)),
                    ),
                    None => (
                        self.occupancy.clashes_of_shift(layout, item, target),
                        shift_delta,
                        Move::Shift(item, target),
                    ),
                };
                let key = (overloads, clashes, if is_feasible { delta } else { random.unit() });
                if clashes <= 0 && delta.is_finite() && best.is_none_or(|(least, _, _)| key < least) {
                    best = Some((key, delta, candidate));
                }
            }
        }
        best.map(|(_, delta, best)| (!is_feasible, delta, best))
    }

    fn apply(&mut self, chosen: Move, delta: f64) {
        let at = |item: usize| self.costs.layout()[item] as usize;
        let shifts = match chosen {
            Move::Shift(item, target) => [Some((item, target)), None],
            Move::Swap(first, second) => [Some((first, at(second))), Some((second, at(first)))],
        };
        for (item, target) in shifts.into_iter().flatten() {
            self.occupancy.shift(self.costs.layout(), item, target);
            self.costs.shift(item, target);
        }
        self.cost += delta;
    }
}
