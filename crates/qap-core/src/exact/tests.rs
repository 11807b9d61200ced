//! Each bound, and the tree, against enumeration.

use std::sync::{
    Mutex,
    atomic::{AtomicU64, Ordering::Relaxed},
};

use super::{
    Control, Instance, Node, Tree,
    bounds::{Relaxation, gilmore_lawler},
    root_bound, split,
    subproblem::Subproblem,
    symmetry::Orbits,
};
use crate::{
    MAX_COST, Matrix, Problem, Simd,
    engine::Random,
    testing::{Shape, assignments, shuffled},
};

struct Case {
    problem: Problem,
    facilities: usize,
    allowed: Vec<bool>,
}

impl Case {
    /// Asymmetric or not, signed or not, and from zeros and ones to the limit of the range, with outliers, offsets,
    /// symmetries, spare locations and forbidden placements.
    fn new(index: usize, n: usize, random: &mut Random) -> Self {
        let shape = Shape::all().nth(index % 8).unwrap();
        let (flow, distance) = [(1, 1), (9, 99), (30_000_000, 30_000_000), (3, 1 << 48)][index / 8 % 4];
        let drawn = shape.problem(n, flow, distance, random);
        let (flavour, facilities) =
            (index / 32 % 5, if random.below(4) == 0 { 1 + random.below(n) } else { n });
        let flows = Matrix::from_fn(n, n, |i, j| match (flavour, drawn.flow()[(i, j)]) {
            _ if i.max(j) >= facilities => 0,
            (1, entry) if random.below(8) > 0 => entry % 5,
            (2, entry) => flow - entry.abs() % 3,
            (3, _) => i64::from(i != j) * drawn.flow()[(i / 2, j / 2)],
            (_, entry) => entry,
        });
        let distances = Matrix::from_fn(n, n, |k, l| match (flavour, drawn.distance()[(k, l)]) {
            (1, entry) if random.below(8) > 0 => entry % 5,
            (2, entry) => distance - entry.abs() % 3,
            (3 | 4, _) => k.abs_diff(l).min(n - k.abs_diff(l)) as i64,
            (_, entry) => entry,
        });
        let linear =
            Matrix::from_fn(
                n,
                n,
                |i, l| if i < facilities && flavour < 3 { drawn.linear_at(i, l) } else { 0 },
            );
        let (feasible, forbidden) = (shuffled(n, random), [0, 0, 1, 5][random.below(4)]);
        let allowed = (0..facilities * n)
            .map(|cell| feasible[cell / n] == cell % n || random.below(10) >= forbidden)
            .collect();
        Self {
            problem: Problem::new(flows, distances).unwrap().with_linear(linear).unwrap(),
            facilities,
            allowed,
        }
    }

    fn instance(&self) -> Instance<'_> {
        let Self { problem, facilities, allowed } = self;
        let (linear, simd) = (problem.linear(), Simd::detect().unwrap());
        Instance {
            terms: &problem.terms,
            rules: &problem.penalties,
            linear,
            facilities: *facilities,
            allowed: allowed.clone(),
            is_exact: true,
            simd,
        }
    }

    /// The allowed assignments with their costs by the plain formula.
    fn costed(&self) -> Vec<(Vec<usize>, i64)> {
        let n = self.problem.size();
        let is_allowed = |at: &Vec<usize>| (0..self.facilities).all(|i| self.allowed[i * n + at[i]]);
        let cost = |at: &[usize]| {
            self.problem.cost(&crate::model::assignment::with_spare_locations(at.to_vec(), n)).unwrap()
        };
        assignments(self.facilities, n)
            .into_iter()
            .filter(is_allowed)
            .map(|at| (at.clone(), cost(&at)))
            .collect()
    }
}

#[test]
fn no_bound_exceeds_an_assignment_that_it_covers() {
    let (random, mut tight, mut cases) = (&mut Random::new(1), [0; 2], 0);
    for index in 0..3_200 {
        let case = Case::new(index, 2 + random.below(5), random);
        let (instance, costed) = (case.instance(), case.costed());
        let optimum = costed.iter().map(|pair| pair.1).min().unwrap();
        assert!(costed.iter().all(|pair| pair.1 % instance.cost_step() == 0), "case {index}");
        assert!(root_bound(&instance, &|| false, &|_| true).unwrap() <= optimum, "case {index}");

        let (mut subproblem, mut warm) = (Subproblem::root(&instance), None);
        for depth in 0..2.min(case.facilities - 1) {
            let covered =
                || costed.iter().filter(|(at, _)| subproblem.placed.iter().all(|&(i, l)| at[i] == l));
            let cheapest = gilmore_lawler(&subproblem, MAX_COST + 1, &|| false).unwrap();
            let mut relaxation = Relaxation::new(&subproblem, warm.as_ref(), 4 * depth as u32).unwrap();
            (0..index % 7).for_each(|_| _ = relaxation.improve());
            let Some(tightest) = relaxation.improve().and_then(|certificate| certificate.bounds(i64::MAX))
            else {
                // The iteration may fail where only a few cells are left, and then gives no bound.
                let cells = subproblem.allowed_cells().count();
                assert!(cells <= 5, "case {index}: the relaxation gave no bound on {cells} cells");
                break;
            };
            if depth == 0 && index % 7 == 6 && index / 8 % 4 == 1 {
                tight
                    .iter_mut()
                    .zip([&cheapest, &tightest])
                    .for_each(|(count, bounds)| *count += usize::from(bounds.whole == optimum));
                cases += 1;
            }
            for ((at, cost), bounds) in covered().flat_map(|pair| [(pair, &cheapest), (pair, &tightest)]) {
                let mut cells = at.iter().enumerate().filter_map(|(i, &l)| subproblem.cell_of((i, l)));
                assert!(
                    bounds.whole <= *cost && cells.all(|cell| bounds.cells[cell] <= *cost),
                    "case {index}"
                );
            }
            warm = Some(relaxation.warm_start());
            let (at, facility) =
                (&covered().next().unwrap().0, subproblem.facilities[random.below(subproblem.rows())]);
            subproblem = subproblem.child(subproblem.cell_of((facility, at[facility])).unwrap());
        }
    }
    assert!(tight[1] > tight[0] && 2 * tight[1] > cases, "{tight:?} of {cases} are tight");
}

struct Best {
    cost: Mutex<i64>,
    relaxes: bool,
    /// The pieces of work that are still allowed.
    left: AtomicU64,
}

impl Control for Best {
    fn cutoff(&self) -> i64 {
        *self.cost.lock().unwrap()
    }

    fn offer(&self, cost: i64, _: &[usize]) {
        let mut best = self.cost.lock().unwrap();
        *best = cost.min(*best);
    }

    fn allows(&self, _: u64, _: Option<f64>) -> bool {
        self.left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_ok()
    }

    fn can_afford(&self, _: u64) -> bool {
        true
    }

    fn may_go_depth_first(&self) -> bool {
        !self.relaxes
    }
}

#[test]
fn a_tree_finds_the_optimum_from_nothing_however_it_is_split_and_stopped() {
    let random = &mut Random::new(2);
    for index in 0..960 {
        let case = Case::new(index, 3 + random.below(5), random);
        let (instance, optimum) = (case.instance(), case.costed().iter().map(|pair| pair.1).min().unwrap());
        let best = Best { cost: Mutex::new(MAX_COST), relaxes: index / 160 % 2 == 0, left: 0.into() };
        let mut open =
            split(&instance, Node::root(&instance, -MAX_COST), 1 + random.below(3) / 2 * 2, &|| false)
                .unwrap();
        while !open.is_empty() {
            assert!(
                open.iter().map(|node| node.bound).chain([best.cutoff()]).any(|bound| bound <= optimum),
                "case {index}"
            );
            best.left.store(2 + random.below(40) as u64, Relaxed);
            let tree = Tree::new(&instance, &best, open, 1 + index % 3 / 2);
            tree.explore();
            open = tree.state().open;
        }
        assert_eq!(best.cutoff(), optimum, "case {index}");
    }
}

#[test]
fn the_orbits_of_grids_and_cubes_are_found() {
    let grid = |k: usize, l: usize| (k % 4).abs_diff(l % 4) + (k / 4).abs_diff(l / 4);
    let cube = |k: usize, l: usize| (k ^ l).count_ones() as usize;
    for (distance, expected) in [(&grid as &dyn Fn(usize, usize) -> usize, 3), (&cube, 1)] {
        let flow = Matrix::from_fn(16, 16, |i, j| (i * 16 + j) as i64);
        let problem = Problem::new(flow, Matrix::from_fn(16, 16, |k, l| distance(k, l) as i64)).unwrap();
        let case = Case { problem, facilities: 16, allowed: vec![true; 256] };
        let orbits = Orbits::of(&Subproblem::root(&case.instance())).unwrap();
        assert_eq!((0..256).filter(|&cell| orbits.first_of(cell) == cell).count(), 16 * expected);
    }
}
