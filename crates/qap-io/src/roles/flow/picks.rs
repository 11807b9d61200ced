//! The flows of a picker who starts at a depot, visits each item of an order, and returns.
//!
//! A tour of k items has k + 1 legs. If their order is unknown, each pair of stops is one of them with a chance of 2/k,
//! which is exact for one item or two. A picker takes the shortest way, though, so a long tour depends much less on its
//! stops than that, and its flows count for less. How much less was fitted to the tours of a real warehouse.

use anyhow::Result;

use crate::numbers::Numbers;
use crate::roles::sums::Sums;

/// The tour of a larger order passes nearly everywhere, so its pairs are left out. That also bounds the time.
const LARGEST_ORDER: usize = 500;
/// With this many items beyond two, it matters half as much how far each of them is from the depot.
const HALF_WEIGHT_OF_DEPOT: f64 = 12.0;
/// Only the heaviest pairs are kept: this many for each item, but no fewer than the second number in all.
const PAIRS_PER_ITEM: usize = 60;
const FEWEST_PAIRS: usize = 10_000;

/// What picks state beside the flows of orders of two items.
pub struct Picks {
    /// How often each item is walked to or from the depot.
    pub trips: Vec<f64>,
    /// The flows of longer orders, which travel softened distances.
    pub of_long_orders: Numbers,
}

/// The flow between two items of an order of this size, and that between each item and the depot. Both start from the
/// chance 2/k. The cube root and the divisor are the fitted reductions for long tours.
fn weights(size: usize) -> (f64, f64) {
    let (chance, beyond_two) = (2.0 / size as f64, size.saturating_sub(2) as f64 / HALF_WEIGHT_OF_DEPOT);
    (chance * libm::cbrt(chance), chance / (1.0 + beyond_two * beyond_two))
}

/// Takes the number of an order and an item for each line, in order and without repeats.
pub fn flows(lines: &[(usize, usize)], items: usize) -> Result<(Sums, Picks)> {
    let mut of_two = Sums::new([items; 2]);
    let (mut trips, mut later) = (vec![0.0; items], vec![Vec::new(); items]);
    // For each item, `later` gets each of its long orders: the flow of a pair, and the items after it in that order.
    for order in lines.chunk_by(|a, b| a.0 == b.0) {
        let (of_pair, of_depot) = weights(order.len());
        if let [(_, first), (_, second)] = *order {
            add_both_ways(&mut of_two, first, second, of_pair);
        }
        for (place, &(_, item)) in order.iter().enumerate() {
            trips[item] += of_depot;
            later[item]
                .extend((3..=LARGEST_ORDER).contains(&order.len()).then(|| (of_pair, &order[place + 1..])));
        }
    }
    // The pairs of one item are added up at a time, so that the memory does not follow the number of all pairs.
    let most = FEWEST_PAIRS.max(PAIRS_PER_ITEM * items);
    let (mut pairs, mut sums, mut others) = (Vec::new(), vec![0.0; items], Vec::new());
    for (item, orders) in later.iter().enumerate() {
        for &(weight, rest) in orders {
            for &(_, other) in rest {
                others.extend((sums[other] == 0.0).then_some(other));
                sums[other] += weight;
            }
        }
        pairs.extend(others.drain(..).map(|other| (std::mem::take(&mut sums[other]), item, other)));
        if pairs.len() > most && (pairs.len() > 2 * most || item + 1 == items) {
            pairs.select_nth_unstable_by(most, |a, b| b.0.total_cmp(&a.0).then((a.1, a.2).cmp(&(b.1, b.2))));
            pairs.truncate(most);
        }
    }
    let mut flows = Sums::new([items; 2]);
    for (amount, first, second) in pairs {
        add_both_ways(&mut flows, first, second, amount);
    }
    Ok((of_two, Picks { trips, of_long_orders: Numbers::Sparse(flows.finish()?) }))
}

/// A tour may go either way round.
fn add_both_ways(flows: &mut Sums, first: usize, second: usize, amount: f64) {
    flows.add(first, second, amount / 2.0);
    flows.add(second, first, amount / 2.0);
}
