use super::{Costs, Lengths, Occupancy};
use crate::{
    SparseProblem,
    engine::Random,
    model::Packing,
    testing::{Mixture, problem_with_capacities},
};

fn problem(n: usize, m: usize, random: &mut Random) -> SparseProblem {
    if random.below(2) == 0 {
        problem_with_capacities(n, m, random)
    } else {
        Mixture::new(n, m, true, random).sparse()
    }
}

fn lengths(packing: &Packing, has_tables: bool) -> Vec<Lengths> {
    match has_tables {
        true => Lengths::of_terms(packing, &|| false).unwrap(),
        false => packing.items.terms.iter().map(|flows| Lengths::computed(&flows.distances)).collect(),
    }
}

#[test]
fn shifts_and_swaps_follow_the_plain_formula_with_and_without_a_field() {
    let (random, mut moves) = (&mut Random::new(1), 0);
    for round in 0..1_000 {
        let problem = problem(2 + round % 11, 2 + round % 5, random);
        let Ok(packing) = Packing::of(&problem, problem.capacities().unwrap()) else { continue };
        let (items, lengths) = (&packing.items, lengths(&packing, round % 4 < 3));
        let mut costs = Costs::with_field_if(round % 2 == 0, items, &lengths, packing.first_layout());
        let mut occupancy = Occupancy::new(items, &packing.limits, costs.layout());
        let sign = if problem.maximizes() { -1.0 } else { 1.0 };
        let plain = |costs: &Costs| sign * problem.cost(&packing.assignment(costs.layout())).unwrap();
        for _ in 0..30 {
            let (first, second) = (random.below(items.len()), random.below(items.len()));
            let (home, layout) = (costs.layout()[first] as usize, costs.layout());
            let swaps = layout[second] as usize != home && random.below(2) == 0;
            let target = if swaps { layout[second] as usize } else { random.below(problem.locations()) };
            let (rest, clashes) = match swaps {
                true => (costs.rest_of_swap(first, second), occupancy.clashes_of_swap(layout, first, second)),
                false => (0.0, occupancy.clashes_of_shift(layout, first, target)),
            };
            let (expected, clashes) =
                (plain(&costs) + costs.shift_delta(first, target) + rest, occupancy.clashes + clashes);
            assert_eq!(
                expected.is_finite(),
                items.allows(first, target) && (!swaps || items.allows(second, home))
            );
            if !expected.is_finite() {
                continue;
            }
            for (item, location) in [(first, target), (second, home)].into_iter().take(1 + usize::from(swaps))
            {
                occupancy.shift(costs.layout(), item, location);
                costs.shift(item, location);
            }
            let afresh = Occupancy::new(items, &packing.limits, costs.layout());
            assert!((expected - plain(&costs)).abs() < 1e-9 && (costs.total() - expected).abs() < 1e-9);
            assert_eq!(
                (occupancy.clashes, afresh.clashes, occupancy.rooms()),
                (clashes, clashes, afresh.rooms())
            );
            assert_eq!(
                occupancy.is_feasible(),
                problem.check_feasible(&packing.assignment(costs.layout())).is_ok()
            );
            moves += 1;
        }
    }
    assert!(moves > 3_000);
}

#[test]
fn an_exchange_of_several_items_follows_the_plain_formula() {
    let (random, mut long_ones) = (&mut Random::new(2), 0);
    for round in 0..1_000 {
        let problem = problem(4 + round % 9, 2 + round % 2, random);
        let Ok(packing) = Packing::of(&problem, problem.capacities().unwrap()) else { continue };
        let (items, lengths) = (&packing.items, lengths(&packing, round % 4 < 3));
        let costs = Costs::with_field_if(round % 4 < 2, items, &lengths, packing.first_layout());
        let (before, occupancy) = (costs.layout(), Occupancy::new(items, &packing.limits, costs.layout()));
        let (mut after, mut moved, mut delta, mut clashes) = (before.to_vec(), Vec::new(), 0.0, 0);
        for item in
            (0..items.len()).filter(|&item| before[item] < 2 && items.allows(item, 1 - before[item] as usize))
        {
            after[item] = 1 - before[item];
            delta += costs.shift_delta(item, after[item] as usize);
            delta += moved.iter().map(|&other| costs.interaction(other, item, [0, 1])).sum::<f64>();
            clashes += occupancy
                .changes_of_joining(before, &moved, item, after[item] as usize)
                .map(|(_, change)| change)
                .sum::<i64>();
            moved.push(item);
            let [old, new] =
                [before, &after].map(|layout| problem.cost(&packing.assignment(layout)).unwrap());
            assert!((if problem.maximizes() { old - new } else { new - old } - delta).abs() < 1e-9);
            assert_eq!(Occupancy::new(items, &packing.limits, &after).clashes, occupancy.clashes + clashes);
        }
        long_ones += usize::from(moved.len() > 2);
    }
    assert!(long_ones > 100);
}
