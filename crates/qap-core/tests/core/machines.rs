//! Thresholds for mapping generated graphs onto machines, under iteration budgets. The references are cuts into boxes.

use qap_core::{Capacities, Distances, Matrix, Metric, Outcome, Rule, Solver, SparseMatrix, SparseProblem};

use crate::random::{draws, shuffled};

const TREE: &str = "tree:4x4x4:1,10,100";

/// A cube of nodes with shuffled numbers.
struct Cube {
    side: usize,
    positions: Vec<[usize; 3]>,
    flows: Vec<(usize, usize, f64)>,
}

impl Cube {
    /// `weight` gives the flow between two nodes from how far apart they are along each axis, which is 0 or 1.
    fn new(side: usize, wraps: bool, weight: impl Fn([usize; 3]) -> f64) -> Self {
        let (nodes, place) = (shuffled(side.pow(3), &mut draws(1)), |k: usize, side: usize| {
            [k % side, k / side % side, k / side / side]
        });
        let (mut positions, mut flows) = (vec![[0; 3]; nodes.len()], Vec::new());
        for (index, &node) in nodes.iter().enumerate() {
            positions[node] = place(index, side);
            // These are the 13 of the 27 steps that lead forward.
            for step in (14..27).map(|step| place(step, 3)) {
                let ends = [0, 1, 2]
                    .map(|axis| (positions[node][axis] + step[axis]).checked_sub(1).unwrap_or(2 * side - 1));
                let ([x, y, z], flow) =
                    (ends.map(|end| end % side), weight(step.map(|step| step.abs_diff(1))));
                if flow > 0.0 && (wraps || ends.iter().all(|&end| end < side)) {
                    flows.push((node, nodes[x + side * (y + side * z)], flow));
                }
            }
        }
        Self { side, positions, flows }
    }

    fn plain(side: usize) -> Self {
        Self::new(side, false, |[x, y, z]| f64::from(x + y + z == 1))
    }

    fn flow(&self) -> SparseMatrix {
        SparseMatrix::new(self.positions.len(), self.positions.len(), self.flows.iter().copied()).unwrap()
    }

    fn on(&self, distances: Distances, capacity: f64) -> SparseProblem {
        self.with_sizes(distances, vec![1.0; self.positions.len()], capacity)
    }

    fn with_sizes(&self, distances: Distances, sizes: Vec<f64>, capacity: f64) -> SparseProblem {
        let capacities = Capacities::new(sizes, vec![capacity; distances.locations()]).unwrap();
        SparseProblem::with_capacities(self.flow(), distances, capacities).unwrap()
    }

    /// The cube is cut into `count` boxes along each axis, and `location` places each box.
    fn boxes(&self, count: usize, location: impl Fn([usize; 3]) -> usize) -> Vec<usize> {
        self.positions.iter().map(|position| location(position.map(|at| at * count / self.side))).collect()
    }

    /// Halves the cube along each axis in turn, which suits a hierarchy.
    fn halved(&self, times: usize) -> Vec<usize> {
        self.boxes(1 << times, |at| (0..3 * times).map(|bit| (at[bit % 3] >> (bit / 3) & 1) << bit).sum())
    }

    /// Puts each box at its own position on a grid or a torus.
    fn in_place(&self, count: usize) -> Vec<usize> {
        self.boxes(count, |[x, y, z]| x + count * (y + count * z))
    }
}

fn machine(topology: &str) -> Distances {
    topology.parse().unwrap()
}

fn solver(iterations: u64) -> Solver<'static, f64> {
    Solver::new("auto".parse().unwrap()).iterations(iterations)
}

fn solved(solver: &Solver<f64>, problem: &SparseProblem) -> Outcome<f64> {
    let outcome = solver.solve_sparse(problem).unwrap();
    assert_eq!(problem.cost(&outcome.assignment), Ok(outcome.cost));
    assert!(outcome.assignment.iter().enumerate().all(|(node, &location)| problem.allows(node, location)));
    assert!(
        problem.capacities().is_none_or(|capacities| capacities.overloaded(&outcome.assignment).is_empty())
    );
    outcome
}

#[track_caller]
fn assert_within(
    threshold: f64,
    reference: &[usize],
    problem: &SparseProblem,
    iterations: u64,
) -> Vec<usize> {
    let found = solved(&solver(iterations), problem);
    let ratio = found.cost / problem.cost(reference).unwrap();
    assert!(ratio <= threshold, "{ratio} times the reference");
    found.assignment
}

#[test]
fn many_nodes_to_a_processor_on_every_kind_of_machine() {
    let cube = Cube::plain(16);
    assert_within(1.03, &cube.halved(2), &cube.on(machine(TREE), 66.0), 20_000);

    let (grid, places) = (machine("grid:4x4x4"), (0..64).map(|k| [k % 4, k / 4 % 4, k / 16].map(f64::from)));
    let table = Distances::table(Matrix::from_fn(64, 64, |a, b| grid.between(a, b))).unwrap();
    let points = Distances::points(places.collect(), Metric::Euclidean).unwrap();
    for distances in [grid, machine("torus:4x4x4"), points] {
        assert_within(1.03, &cube.in_place(4), &cube.on(distances, 66.0), 20_000);
    }
    // A table does not show its axes, so the right arrangement takes more attempts.
    assert_within(1.1, &cube.in_place(4), &cube.on(table, 66.0), 200_000);
}

#[test]
fn stencils_in_three_dimensions_with_one_node_to_a_processor() {
    for wraps in [false, true] {
        let cube = Cube::new(8, wraps, |_| 1.0);
        let problem = |topology| SparseProblem::new(cube.flow(), machine(topology)).unwrap();
        assert_within(1.03, &cube.halved(3), &problem("tree:8x8x8:1,10,100"), 20_000);
        assert_within(1.03, &cube.in_place(8), &problem("torus:8x8x8"), 20_000);
    }
}

#[test]
fn heavy_flows_are_not_cut() {
    let cube = Cube::new(16, false, |steps| match steps {
        [0, 0, 1] => 30.0,
        [1, 0, 0] | [0, 1, 0] => 1.0,
        _ => 0.0,
    });
    let columns = cube.boxes(8, |at| (0..6).map(|bit| (at[bit % 2] >> (bit / 2) & 1) << bit).sum());
    assert_within(1.03, &columns, &cube.on(machine(TREE), 66.0), 20_000);
}

#[test]
fn sizes_and_every_rule_are_honoured_at_little_cost() {
    let cube = Cube::plain(16);
    let (boxes, sizes) =
        (cube.halved(2), cube.positions.iter().map(|[x, y, z]| ((x + y + z) % 4 + 1) as f64));
    let mut problem = cube.with_sizes(machine(TREE), sizes.collect(), 165.0);
    assert_within(1.03, &boxes, &problem, 20_000);

    let mut pairs = Vec::new();
    for node in (0..400).step_by(10) {
        let other =
            |is_beside| (1_000..).find(|&other| (boxes[other] == boxes[node + 1]) == is_beside).unwrap();
        problem =
            problem.fix(node, boxes[node]).unwrap().forbid(node + 2, (boxes[node + 2] + 1) % 64).unwrap();
        pairs.extend([Rule::Together(node + 1, other(true)), Rule::Apart(node + 1, other(false))]);
    }
    let problem = pairs.iter().fold(problem, |problem, rule| problem.with_rule(rule.clone()).unwrap());
    let found = assert_within(1.03, &boxes, &problem, 50_000);
    assert!(!pairs.iter().any(|rule| problem.breaks(rule, &found)));
}

#[test]
fn short_lists_of_allowed_locations_are_met_at_once() {
    let (cube, mut below) = (Cube::plain(8), draws(2));
    for (halvings, capacity) in [(2, 8.0), (3, 1.0)] {
        let (planted, count) = (cube.halved(halvings), 1 << (3 * halvings));
        let mut problem = cube.on(machine(&format!("tree:{count}:1")), capacity);
        for (node, &location) in planted.iter().enumerate() {
            problem = problem.allow(node, &[location, below(count), below(count)]).unwrap();
        }
        solved(&solver(1), &problem);
        assert_within(1.03, &planted, &problem, 20_000);
    }
}

#[test]
fn a_capacity_of_one_changes_neither_the_layout_nor_the_proof() {
    for (side, topology) in [(2, "line:9"), (8, "tree:8x8x8:1,10,100")] {
        let cube = Cube::new(side, false, |_| 1.0);
        let [with, without] =
            [cube.on(machine(topology), 1.0), SparseProblem::new(cube.flow(), machine(topology)).unwrap()]
                .map(|problem| solved(&solver(5_000).prove(true), &problem));
        assert_eq!(with.optimal, side == 2);
        assert_eq!(
            (with.assignment, with.bound, with.optimal),
            (without.assignment, without.bound, without.optimal)
        );
    }
}

#[test]
fn a_few_free_nodes_among_thousands_get_their_proved_optimum() {
    let cube = Cube::plain(18);
    let (planted, free) = (cube.in_place(18), [3, 500, 501, 4_000]);
    let problem = SparseProblem::new(cube.flow(), machine("tree:8x729:1,2.5")).unwrap().maximize(true);
    let fixed = (0..planted.len()).filter(|node| !free.contains(node));
    let problem = fixed.fold(problem, |problem, node| problem.fix(node, planted[node]).unwrap());
    let cost_of = |code: usize| {
        let mut layout = planted.clone();
        (0..4).for_each(|k| layout[free[k]] = planted[free[code >> (2 * k) & 3]]);
        problem.cost(&layout).ok()
    };
    let found = solved(&solver(1_000).prove(true), &problem);
    assert_eq!((Some(found.cost), found.optimal), ((0..256).filter_map(cost_of).reduce(f64::max), true));
}

#[test]
fn faint_flows_do_not_hide_a_lattice() {
    let (mut cube, mut below) =
        (Cube::new(8, false, |[x, y, z]| 1_000.0 * f64::from(x + y + z == 1)), draws(3));
    cube.flows.extend((0..512).flat_map(|a| (0..a).map(move |b| (a, b, 1.0))).filter(|_| below(3) == 0));
    assert_within(
        1.03,
        &cube.in_place(8),
        &SparseProblem::new(cube.flow(), machine("grid:8x8x8")).unwrap(),
        20_000,
    );
}

#[test]
fn any_budget_gives_a_layout_that_fits() {
    let problem = Cube::plain(12).on(machine(TREE), 27.0);
    for (iterations, threads) in
        [1, 10, 100, 300, 1_000].into_iter().flat_map(|budget| [(budget, 1), (budget, 3)])
    {
        solved(&solver(iterations).threads(threads), &problem);
    }
}

/// The multilevel method has one path for every instruction set, and threads wait for each other, so these costs hold anywhere.
#[test]
fn seeded_results_repeat_everywhere() {
    let cube = Cube::plain(14);
    let costs = [(TREE, 1), (TREE, 3), ("torus:4x4x4", 2)].map(|(topology, threads)| {
        solved(&solver(10_000).seed(7).threads(threads), &cube.on(machine(topology), 45.0)).cost
    });
    assert_eq!(costs, [46_470.0, 46_506.0, 2_018.0]);
}
