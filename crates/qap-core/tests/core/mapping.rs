//! Thresholds for mapping generated graphs with shuffled labels, under iteration budgets.

use qap_core::{Distances, Metric, Outcome, Solver, SparseMatrix, SparseProblem};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64Mcg;

type Point = [f64; 3];

fn lattice([x, y, z]: [usize; 3]) -> Vec<Point> {
    (0..x * y * z).map(|k| [k % x, k / x % y, k / x / y].map(|coordinate| coordinate as f64)).collect()
}

/// Random points in a square, in the order of the cells of `grid:SIDExSIDE` that they are near.
fn scattered(side: usize) -> Vec<Point> {
    let mut random = Pcg64Mcg::seed_from_u64(1);
    let mut coordinate = || f64::from(random.next_u32()) / f64::from(u32::MAX) * side as f64;
    let mut points = Vec::from_iter((0..side * side).map(|_| [coordinate(), coordinate(), 0.0]));
    points.sort_by(|a, b| a[1].total_cmp(&b[1]));
    points.chunks_mut(side).for_each(|row| row.sort_by(|a, b| a[0].total_cmp(&b[0])));
    points
}

/// Joins the points within `radius`. Also returns the assignment that puts each at its own index.
fn hidden(points: &[Point], radius: f64, distances: Distances) -> (SparseProblem, Vec<usize>) {
    let (n, mut random) = (points.len(), Pcg64Mcg::seed_from_u64(2));
    let mut truth = Vec::from_iter(0..n);
    truth.sort_by_cached_key(|_| random.next_u64());
    let are_near = |a: Point, b: Point| {
        (0..3).map(|axis| (a[axis] - b[axis]) * (a[axis] - b[axis])).sum::<f64>() <= radius * radius
    };
    let pairs = (0..n).flat_map(|i| (0..i).map(move |j| (i, j, 1.0)));
    let flows = Vec::from_iter(pairs.filter(|&(i, j, _)| are_near(points[truth[i]], points[truth[j]])));
    (SparseProblem::new(SparseMatrix::new(n, n, flows).unwrap(), distances).unwrap(), truth)
}

fn solver(iterations: u64) -> Solver<'static, f64> {
    Solver::new("auto".parse().unwrap()).iterations(iterations)
}

fn solved(solver: &Solver<f64>, problem: &SparseProblem) -> Outcome<f64> {
    let outcome = solver.solve_sparse(problem).unwrap();
    assert_eq!(problem.cost(&outcome.assignment), Ok(outcome.cost));
    assert!(
        outcome.assignment.iter().enumerate().all(|(facility, &location)| problem.allows(facility, location))
    );
    outcome
}

fn geometric(topology: &str) -> (SparseProblem, Vec<usize>) {
    hidden(&scattered(32), 1.8, topology.parse().unwrap())
}

#[test]
fn lattices_are_recovered_exactly() {
    for (sides, topology) in [
        ([40, 30, 1], "grid:30x40"),
        ([8, 10, 14], "grid:14x8x10"),
        ([25, 25, 1], "torus:30x30"),
        ([900, 1, 1], "line:1000"),
    ] {
        let (problem, _) = hidden(&lattice(sides), 1.0, topology.parse().unwrap());
        assert_eq!(solved(&solver(2_000), &problem).cost, problem.flow().count() as f64, "{topology}");
    }
}

#[test]
fn an_irregular_floor_is_recovered_from_coordinates_and_from_full_matrices() {
    let is_floor =
        |&[x, y, _]: &Point| x + y > 12.0 && (x < 30.0 || y < 18.0) && (x - 15.0).hypot(y - 20.0) > 6.5;
    let bays = Vec::from_iter(lattice([44, 36, 1]).into_iter().filter(is_floor));
    let (problem, _) = hidden(&bays, 1.0, Distances::points(bays.clone(), Metric::Manhattan).unwrap());
    let optimum = problem.flow().count() as f64;
    assert_eq!(solved(&solver(2_000), &problem).cost, optimum);
    assert_eq!(solver(2_000).solve(&problem.to_dense().unwrap()).unwrap().cost, optimum);
}

#[test]
fn a_lattice_is_recovered_from_among_stray_edges_and_from_pieces() {
    let grid = || "grid:32x32".parse().unwrap();
    let (clean, truth) = hidden(&lattice([32, 32, 1]), 1.0, grid());
    let strays = (0..10).map(|k| (k, 1000 - k, 1.0));
    let problem = SparseProblem::new(
        SparseMatrix::new(1024, 1024, clean.flow().entries().chain(strays)).unwrap(),
        grid(),
    )
    .unwrap();
    assert!(solved(&solver(2_000), &problem).cost <= problem.cost(&truth).unwrap());

    let layers = Vec::from_iter(lattice([8, 8, 16]).into_iter().map(|[x, y, z]| [x, y, 2.0 * z]));
    let (problem, _) = hidden(&layers, 1.0, grid());
    assert_eq!(solved(&solver(2_000), &problem).cost, problem.flow().count() as f64);
}

#[test]
fn a_grid_on_a_hierarchy_is_cut_into_squares() {
    let (problem, _) = hidden(&lattice([32, 32, 1]), 1.0, "tree:4x16x16:1,10,100".parse().unwrap());
    // Edges within squares of 2 × 2, within squares of 8 × 8, and between those.
    assert_eq!(solved(&solver(2_000), &problem).cost, 1024.0 + 768.0 * 10.0 + 192.0 * 100.0);
}

#[test]
fn geometric_graphs_beat_their_hidden_layouts() {
    for (topology, threshold) in [("grid:32x32", 0.65), ("line:1024", 0.39), ("tree:4x16x16:1,10,100", 0.32)]
    {
        let (problem, truth) = geometric(topology);
        let ratio = solved(&solver(20_000), &problem).cost / problem.cost(&truth).unwrap();

        assert!(ratio < threshold, "{topology}: {ratio}");
    }
}

#[test]
fn fixed_facilities_draw_the_rest_around_them() {
    let (free, truth) = geometric("grid:32x32");
    let problem =
        (0..1024).step_by(50).fold(free, |problem, facility| problem.fix(facility, truth[facility]).unwrap());
    let ratio = solved(&solver(20_000), &problem).cost / problem.cost(&truth).unwrap();

    assert!(ratio < 0.69, "{ratio}");
}

#[test]
fn a_start_is_never_made_worse() {
    let (problem, _) = geometric("grid:32x32");
    let first = solved(&solver(10_000), &problem);
    assert!(solved(&solver(100).start(&first.assignment), &problem).cost <= first.cost);
}

/// The sparse kernel has one path for every instruction set, so these costs hold on any processor.
#[test]
fn seeded_results_repeat_everywhere() {
    let costs = ["grid:32x32", "line:1024", "tree:4x16x16:1,10,100"]
        .map(|topology| solved(&solver(3_000).seed(7).threads(2), &geometric(topology).0).cost);
    assert_eq!(costs, [10_514.0, 45_454.0, 69_407.0]);
}
