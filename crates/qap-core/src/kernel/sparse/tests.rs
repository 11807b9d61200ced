//! Every delta against a recount. The numbers are small integers, so both are exact.

use wide::f32x4;

use super::{
    Cells, Equidistant, Euclidean, GroupPoints, GroupRuler, Groups, Manhattan, NEAR, Placement, Row, Ruler,
    Table, Tree,
};
use crate::{
    Distances, Matrix, Metric, SparseMatrix, SparseProblem,
    analysis::{Edge, Graph},
    engine::Random,
    testing::shuffled,
};

const N: usize = 24;

/// Directed, with loops, repeats and nodes without edges; in every third case, with negative flows.
fn flows(case: usize, random: &mut Random) -> SparseMatrix {
    let least = if case.is_multiple_of(3) { -3.0 } else { 1.0 };
    let entries = Vec::from_iter(
        (0..2 * case).map(|_| (random.below(N), random.below(N), least + random.below(9) as f64)),
    );
    SparseMatrix::new(N, N, entries).unwrap()
}

fn check_swaps<R: Ruler>(distances: Distances, ruler: R, points: Vec<R::Point>, tolerance: f64) {
    let random = &mut Random::new(1);
    let mut spacing = [f32::MAX; NEAR];
    for (cell, &here) in points.iter().enumerate() {
        let mut lengths = Vec::from_iter(
            (0..N).filter(|&other| other != cell).map(|other| ruler.between(here, points[other])),
        );
        lengths.sort_by(f32::total_cmp);
        spacing.iter_mut().zip(lengths).for_each(|(least, length)| *least = length.min(*least));
    }
    let cells = Cells { ruler, points, near: Vec::new(), spacing };
    for case in 0..30 {
        let problem = SparseProblem::new(flows(case, random), distances.clone()).unwrap();
        let graph = Graph::of_flows(problem.flow(), N, 1.0);
        let (mut placement, mut assignment) = (Placement::new(&graph, &cells), Vec::from_iter(0..N));
        for _ in 0..100 {
            let (pair, threshold) = (shuffled(N, random), random.below(40) as f64 - 10.5);
            let mut swapped = assignment.clone();
            swapped.swap(pair[0], pair[1]);
            let plain = problem.cost(&swapped).unwrap() - problem.cost(&assignment).unwrap();
            if let Some(delta) = placement.swap_if_below(pair[0] as u32, pair[1] as u32, threshold as f32) {
                assert!(
                    (f64::from(delta) - plain).abs() <= tolerance && plain < threshold + tolerance,
                    "{delta} for {plain}"
                );
                assignment = swapped;
            } else {
                assert!(plain >= threshold - tolerance, "{plain} was refused at {threshold}");
            }
        }
        assert!((0..).zip(&assignment).all(|(node, &cell)| placement.occupants()[cell] == node));
        assert!((placement.recount() - problem.cost(&assignment).unwrap()).abs() <= tolerance);
    }
}

fn vectors(distances: &Distances) -> Vec<f32x4> {
    distances
        .positions()
        .unwrap()
        .iter()
        .map(|&[x, y, z]| f32x4::new([x as f32, y as f32, z as f32, 0.0]))
        .collect()
}

#[test]
fn swaps_follow_the_plain_formula_for_every_ruler() {
    let open = f32::INFINITY;
    for (topology, periods) in [("grid:4x3x2", [open; 4]), ("torus:6x4", [6.0, 4.0, open, open])] {
        let distances: Distances = topology.parse().unwrap();
        check_swaps(distances.clone(), Manhattan(f32x4::new(periods)), vectors(&distances), 0.0);
    }
    let random = &mut Random::new(2);
    let scattered = Vec::from_iter((0..N).map(|_| [(); 3].map(|()| random.below(9) as f64)));
    let distances = Distances::points(scattered, Metric::Euclidean).unwrap();
    check_swaps(distances.clone(), Euclidean, vectors(&distances), 0.01);

    let (ruler, points) = Tree::new(&[(3, 1.0), (6, 4.0), (24, 9.0)]);
    check_swaps("tree:3x2x4:1,4,9".parse().unwrap(), ruler, points, 0.0);

    let entry = |i: usize, j: usize| if i == j { 0.0 } else { ((i + 1) * (j + 1) % 7) as f32 };
    let table = Distances::table(Matrix::from_fn(N, N, |i, j| entry(i, j).into())).unwrap();
    check_swaps(table, Table(Matrix::from_fn(N, N, entry).into()), (0..N as u32).collect(), 0.0);
}

#[test]
fn slides_follow_the_plain_formula() {
    let random = &mut Random::new(3);
    for case in 0..40 {
        let (flow, lengths) =
            (flows(case, random), Vec::from_iter((0..N).map(|_| 1.0 + random.below(4) as f32)));
        let plain = |order: Vec<u32>| {
            let (mut centres, mut end) = ([0.0; N], 0.0);
            for node in order.into_iter().map(|node| node as usize) {
                (centres[node], end) = (end + lengths[node] / 2.0, end + lengths[node]);
            }
            flow.entries()
                .map(|(i, j, amount)| amount * f64::from(centres[i] - centres[j]).abs())
                .sum::<f64>()
        };
        let graph = Graph::of_flows(&flow, N, 1.0);
        let mut row = Row::new(&graph, &lengths, &Vec::from_iter(0..N as u32));
        for _ in 0..50 {
            let (before, bonuses) =
                (plain(row.order()), Vec::from_iter((0..21).map(|_| random.unit() as f32)));
            let (delta, _) = row.slide(random.below(N) as u32, &bonuses, 100.0, 200.0);
            assert_eq!((before + f64::from(delta), row.cost()), (plain(row.order()), plain(row.order())));
        }
    }
}

#[test]
fn shifts_follow_the_plain_formula() {
    let random = &mut Random::new(4);
    let corners = [[0.0, 0.0], [3.0, 0.0], [1.0, 2.0]].map(|[x, y]| f32x4::new([x, y, 0.0, 0.0]));
    let floor = GroupPoints(Manhattan(f32x4::splat(f32::INFINITY)), corners.to_vec());
    let rulers: [(&dyn GroupRuler, [f64; 3]); 2] = [(&Equidistant(2.0), [2.0; 3]), (&floor, [3.0, 3.0, 4.0])];
    for (case, (ruler, lengths)) in (0..40).zip(rulers.into_iter().cycle()) {
        let flow = flows(case, random);
        let length = |a: u32, b: u32| if a == b { 0.0 } else { lengths[(a + b - 1) as usize] };
        let plain =
            |of: &[u32]| flow.entries().map(|(i, j, amount)| amount * length(of[i], of[j])).sum::<f64>();
        let graph = Graph::of_flows(&flow, N, 1.0);
        let mut groups = Groups::new(&graph, ruler, (0..N).map(|_| random.below(3) as u32).collect());
        for _ in 0..50 {
            let node = random.below(N) as u32;
            let target = (groups.of()[node as usize] + 1 + random.below(2) as u32) % 3;
            let expected = plain(groups.of()) + f64::from(groups.delta(node, target));
            groups.shift(node, target);
            assert_eq!((expected, groups.cost()), (plain(groups.of()), plain(groups.of())));
            for node in 0..N as u32 {
                let is_inner = |edge: &Edge| groups.of()[edge.to as usize] == groups.of()[node as usize];
                let edges = graph.edges(node);
                assert_eq!(groups.border()[0] >> node & 1 == 0, edges.iter().all(is_inner));
                let hold = edges.iter().map(|edge| if is_inner(edge) { edge.weight } else { -edge.weight });
                assert_eq!(groups.ties(node).hold, hold.sum::<f32>());
            }
        }
    }
}
