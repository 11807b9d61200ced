use super::{graphs::Graphs, layout::Layout};
use crate::{
    Distances, Solver, SparseMatrix, SparseProblem,
    engine::{Monitor, Random, Shared, StopRules},
    testing::shuffled,
};

type Edges = Vec<(usize, usize, f64)>;

/// Each node sends an edge to three earlier ones, chosen by their degrees (Barabási and Albert).
fn power_law(n: usize, random: &mut Random) -> Edges {
    let (mut ends, mut edges) = (vec![0], Vec::new());
    for node in 1..n {
        let mut others = Vec::from_iter((0..3).map(|_| ends[random.below(ends.len())]));
        others.sort_unstable();
        others.dedup();
        ends.extend(others.iter().flat_map(|&other| [node, other]));
        edges.extend(others.iter().map(|&other| (node, other, 1.0)));
    }
    edges
}

fn undirected(n: usize, edges: &Edges) -> SparseMatrix {
    SparseMatrix::new(n, n, edges.iter().flat_map(|&(i, j, weight)| [(i, j, weight), (j, i, weight)]))
        .unwrap()
}

fn directed(n: usize, edges: &Edges) -> SparseMatrix {
    SparseMatrix::new(n, n, edges.iter().copied()).unwrap()
}

/// The first `part` nodes less 5% of their edges, against a shuffled copy of all `n`; and where they belong.
fn planted(
    edges: &Edges,
    [part, n]: [usize; 2],
    matrix: fn(usize, &Edges) -> SparseMatrix,
    random: &mut Random,
) -> (SparseProblem, Vec<usize>) {
    let order = shuffled(n, random);
    let kept = edges.iter().copied().filter(|&(i, j, _)| i.max(j) < part && random.below(20) > 0).collect();
    let copy = edges.iter().map(|&(i, j, weight)| (order[i], order[j], weight)).collect();
    let problem = SparseProblem::new(matrix(part, &kept), Distances::graph(matrix(n, &copy)).unwrap());
    (problem.unwrap().maximize(true), order[..part].to_vec())
}

fn solver(iterations: u64) -> Solver<'static, f64> {
    Solver::new("auto".parse().unwrap()).iterations(iterations)
}

fn share_reached(solver: Solver<f64>, (problem, truth): &(SparseProblem, Vec<usize>)) -> f64 {
    let outcome = solver.solve_sparse(problem).unwrap();
    assert_eq!(problem.cost(&outcome.assignment), Ok(outcome.cost));
    assert!(
        outcome.assignment.iter().enumerate().all(|(facility, &location)| problem.allows(facility, location))
    );
    outcome.cost / problem.cost(truth).unwrap()
}

#[test]
fn swap_gains_follow_the_plain_formula() {
    let (random, shared) = (&mut Random::new(1), Shared::new(StopRules::default(), 1));
    for case in 0..40 {
        let (m, n) = (2 + random.below(7), 9);
        let mut matrix = |rows, columns| {
            let entry = |_| (random.below(rows), random.below(columns), random.unit() - 0.3);
            SparseMatrix::new(rows, columns, Vec::from_iter((0..case).map(entry))).unwrap()
        };
        let (flow, edges, linear) = (matrix(m, m), matrix(n, n), matrix(m, n));
        let mut problem = SparseProblem::new(flow, Distances::graph(edges.clone()).unwrap())
            .unwrap()
            .maximize(case % 2 == 0);
        if case % 3 == 0 {
            problem =
                problem.with_linear(linear).unwrap().with_move_cost(&shuffled(n, random)[..m], 0.4).unwrap();
        }
        let (graphs, monitor) =
            (Graphs::new(&problem, &edges, &|| false).unwrap(), &mut Monitor::new(&shared, 0, None));
        let mut layout = Layout::new(&graphs, &problem, &shuffled(n, random), monitor).unwrap();
        for _ in 0..50 {
            let (i, offset) = (random.below(n), 1 + random.below(n - 1));
            let (before, gain) =
                (problem.cost_of_valid(layout.assignment()), layout.swap_gain(i, (i + offset) % n));
            layout.swap(i, (i + offset) % n);
            let change = problem.cost_of_valid(layout.assignment()) - before;
            assert!((gain - change * graphs.gain_of_cost).abs() < 1e-4, "case {case}");
        }
    }
}

#[test]
fn noisy_copies_are_matched_at_middling_and_large_sizes() {
    let random = &mut Random::new(2);
    for (n, iterations) in [(500, 20_000), (5_000, 60_000)] {
        let case = planted(&power_law(n, random), [n, n], undirected, random);
        assert!(
            share_reached(solver(iterations).target(0.99 * case.0.cost(&case.1).unwrap()), &case) >= 0.99
        );
    }
}

#[test]
fn a_part_of_a_directed_graph_with_decimal_weights_is_matched() {
    let random = &mut Random::new(3);
    let edges = power_law(3_000, random).into_iter().map(|(i, j, _)| (i, j, 0.1 + random.unit())).collect();
    assert!(share_reached(solver(60_000), &planted(&edges, [2_500, 3_000], directed, random)) > 0.98);
}

#[test]
fn most_parts_of_a_graph_of_many_are_matched() {
    let (random, mut edges) = (&mut Random::new(4), Vec::new());
    for first in (0..3_000).step_by(100) {
        edges.extend(power_law(100, random).into_iter().map(|(i, j, weight)| (first + i, first + j, weight)));
    }
    assert!(share_reached(solver(150_000), &planted(&edges, [3_000; 2], undirected, random)) > 0.8);
}

#[test]
fn fixed_pairs_or_a_start_settle_a_graph_whose_nodes_all_look_alike() {
    let (random, n) = (&mut Random::new(5), 2_500);
    let rings = [(); 4].map(|()| shuffled(n, random));
    let edges = rings.iter().flat_map(|ring| (0..n).map(|i| (ring[i], ring[(i + 1) % n], 1.0))).collect();
    let (problem, truth) = planted(&edges, [n, n], undirected, random);
    let fixed = (0..150).fold(problem.clone(), |problem, i| problem.fix(i, truth[i]).unwrap());
    assert!(share_reached(solver(100_000), &(fixed.forbid(200, truth[200]).unwrap(), truth.clone())) > 0.98);

    let mut start = truth.clone();
    random.shuffle(&mut start[n * 6 / 10..]);
    assert!(share_reached(solver(30_000).start(&start), &(problem, truth)) > 0.98);
}

#[test]
fn unrelated_graphs_overlap_or_are_kept_apart_and_runs_repeat() {
    let (random, n) = (&mut Random::new(6), 2_500);
    let [a, b] = [(); 2].map(|()| undirected(n, &power_law(n, random)));
    let (edges, problem) = (a.count() as f64, SparseProblem::new(a, Distances::graph(b).unwrap()).unwrap());
    assert_eq!(solver(50_000).solve_sparse(&problem).unwrap().cost, 0.0);
    let [first, second] =
        [(); 2].map(|()| solver(60_000).threads(2).solve_sparse(&problem.clone().maximize(true)).unwrap());
    assert!(first.cost > 0.3 * edges);
    assert_eq!(first.assignment, second.assignment);
}
