//! Where facilities come in clusters that have nearly the same flows, and locations likewise, a swap of two
//! facilities only tears two clusters. In these relatives each cluster is one facility or location, so a swap moves it whole.

use std::mem::{replace, take};

use super::{marks::matched, relative::Relative};
use crate::{
    Matrix, Problem,
    algorithms::Memetic,
    analysis::{Dendrogram, Kinds},
    engine::{Method, Monitor, Random, Search, Shared, StopRules},
    kernel::Kernel,
};

/// A number of clusters is natural if the next merge would be this many times as dear as the last, in both matrices.
const GAP: f64 = 2.0;
/// Fewer clusters than this average too much away.
const FEWEST: usize = 6;
/// The iterations for each cluster.
const BUDGET: usize = 400;
/// The greatest entry of a relative. Few clusters need more digits, as their sums differ less; many need narrow lanes.
const FEW: usize = 40;
const RANGES: [f64; 2] = [1e6, 700.0];
/// The best arrangement of averages need not be the best one. So after the first attempt, the coarsest level gets
/// random linear costs of up to this share of the whole.
const NOISE: f64 = 0.07;

pub(super) struct Clusters {
    /// From the coarsest.
    levels: Vec<Level>,
    is_tried: bool,
}

/// The members of each cluster. There are as many of one as of the other.
struct Level {
    facilities: Vec<Vec<usize>>,
    locations: Vec<Vec<usize>>,
}

impl Relative for Clusters {
    fn first_work(size: usize) -> f64 {
        3.0 * (size as u64).pow(3) as f64
    }

    fn of(search: &Search) -> Option<Self> {
        let of = |matrix| Dendrogram::of(matrix, &|| search.monitor.interrupted());
        let natural = |tree: &Dendrogram, count: usize| {
            tree.cost_of_fewer_than(count) > GAP * tree.cost_of_fewer_than(count + 1)
        };
        let of_flows = of(search.problem.flow())?;
        let counts = Vec::from_iter((FEWEST..=search.size() / 2).filter(|&count| natural(&of_flows, count)));
        let of_distances = counts.first().and_then(|_| of(search.problem.distance()))?;
        let level = |count| Level { facilities: of_flows.cut(count), locations: of_distances.cut(count) };
        let levels =
            Vec::from_iter(counts.into_iter().filter(|&count| natural(&of_distances, count)).map(level));
        (!levels.is_empty()).then_some(Self { levels, is_tried: false })
    }

    fn work(&self, size: usize) -> f64 {
        let cube = |count: usize| (count as u64).pow(3) as f64;
        self.levels.iter().map(|level| BUDGET as f64 * cube(level.facilities.len())).sum::<f64>()
            + 20.0 * cube(size)
    }

    /// Each level is arranged within the places that the one before gave.
    fn solve(&mut self, search: &mut Search) -> Option<Vec<usize>> {
        let n = search.size();
        // A facility belongs at the locations that have its mark.
        let mut marks = [vec![0; n], vec![0; n]];
        let mut noise = f64::from(replace(&mut self.is_tried, true))
            * NOISE
            * search.random.unit()
            * (search.monitor.best_cost() as f64).abs();
        for level in &self.levels {
            let Some(relative) = level.relative(search.problem, &marks, take(&mut noise), &mut search.random)
            else {
                break;
            };
            for (mark, (facilities, place)) in
                level.facilities.iter().zip(arrange(&relative, search)?).enumerate()
            {
                facilities.iter().for_each(|&facility| marks[0][facility] = mark);
                level.locations[place].iter().for_each(|&location| marks[1][location] = mark);
            }
        }
        Some(matched(&marks))
    }
}

impl Level {
    /// Has the summed flows and the mean distances. A cluster pays a penalty in a place of another size or mark.
    fn relative(
        &self,
        problem: &Problem,
        marks: &[Vec<usize>; 2],
        noise: f64,
        random: &mut Random,
    ) -> Option<Problem> {
        let (Self { facilities, locations }, count) = (self, self.facilities.len());
        let sum = |matrix: &Matrix, rows: &[usize], columns: &[usize]| {
            rows.iter()
                .flat_map(|&row| columns.iter().map(move |&column| matrix[(row, column)] as f64))
                .sum::<f64>()
        };
        let pairs = |a: usize, b: usize| {
            (locations[a].len() * (locations[b].len() - usize::from(a == b))).max(1) as f64
        };
        let range = RANGES[usize::from(count > FEW)];
        let (flow, of_flow) =
            scaled(count, range, |a, b| sum(problem.flow(), &facilities[a], &facilities[b]));
        let (distance, of_distance) =
            scaled(count, range, |a, b| sum(problem.distance(), &locations[a], &locations[b]) / pairs(a, b));
        let heaviest = (0..count)
            .map(|a| (0..count).map(|b| flow[(a, b)].abs() + flow[(b, a)].abs()).sum::<i64>())
            .max()?;
        let penalty = heaviest as f64 * range / 2.0;
        let linear = Matrix::from_fn(count, count, |a, b| {
            let (members, places) = (&facilities[a], &locations[b]);
            let own =
                problem.linear().map_or(0.0, |linear| sum(linear, members, places) / places.len() as f64);
            let misfit = members.len().abs_diff(places.len()).min(2)
                + usize::from(marks[0][members[0]] != marks[1][places[0]]);
            ((own + noise * random.unit() / count as f64) * of_flow * of_distance + penalty * misfit as f64)
                as i64
        });
        Problem::new(flow, distance).and_then(|relative| relative.with_linear(linear)).ok()
    }
}

/// The entries in integers up to `range`, and what they were multiplied by.
fn scaled(count: usize, range: f64, entry: impl Fn(usize, usize) -> f64) -> (Matrix, f64) {
    let entries = Matrix::from_fn(count, count, entry);
    let factor = range / entries.values().iter().fold(1.0, |most, value| value.abs().max(most));
    // Small integers are best left whole.
    let factor = if factor > 1.0 { factor.floor() } else { factor };
    (Matrix::from_fn(count, count, |a, b| (entries[(a, b)] * factor).round() as i64), factor)
}

fn arrange(problem: &Problem, search: &mut Search) -> Option<Vec<usize>> {
    let (kinds, budget) = (&Kinds::distinct(problem.size()), (BUDGET * problem.size()) as u64);
    let shared = Shared::new(StopRules { iterations: Some(budget), ..search.monitor.side_rules() }, 1);
    let (kernel, random) =
        (&Kernel::new(problem, kinds, search.kernel.simd), Random::new(search.random.bits()));
    let mut side = Search { problem, kinds, kernel, random, monitor: Monitor::new(&shared, 0, None) };
    Memetic {}.run(&mut side);
    (!search.monitor.interrupted()).then(|| side.monitor.finish().assignment)
}
