//! A cut by hop counts. The difference between the hops to two far-apart nodes acts as a coordinate. On a lattice that
//! gives a straight cut, which moving single nodes finds only by luck.

use super::nodes::Nodes;
use crate::analysis::Hops;

/// Three ways to put about `load` on the first side, each as whether every node is on the second. There are none
/// unless the graph is connected.
pub(super) fn straight_cuts(nodes: &Nodes, load: i64, first: u32) -> Vec<Vec<bool>> {
    let (graph, mut hops, all) = (&nodes.graph, Hops::new(nodes.len()), 0..nodes.len() as u32);
    let mut hops_from = |start: u32| {
        hops.clear();
        hops.extend(graph, start, |_| true);
        (hops.reached.len() == nodes.len()).then(|| Vec::from_iter(all.clone().map(|node| hops.to(node))))
    };
    // Of the nodes that are furthest from the landmarks so far, one with few neighbours is a corner.
    let corner = |landmarks: &[Vec<i32>]| {
        let counts = |node: u32| landmarks.iter().map(move |hops| hops[node as usize]);
        let others = all.clone().filter(|&node| counts(node).all(|count| count > 0));
        others.min_by_key(|&node| (-counts(node).sum::<i32>(), graph.edges(node).len()))
    };
    let (mut next, mut landmarks) = (hops_from(first).and_then(|hops| corner(&[hops])), Vec::new());
    while let Some(hops) = next.filter(|_| landmarks.len() < 3).and_then(&mut hops_from) {
        landmarks.push(hops);
        next = corner(&landmarks);
    }
    let [a, b, c] = &landmarks[..] else { return Vec::new() };
    let count = ((load as f64 / nodes.load().max(1) as f64 * nodes.len() as f64).round() as usize)
        .min(nodes.len() - 1);
    let cut = |[near, far, third]: [&Vec<i32>; 3]| {
        let keys =
            Vec::from_iter((0..nodes.len()).map(|node| (near[node] - far[node], third[node], node as u32)));
        let bar = *keys.clone().select_nth_unstable(count).1;
        keys.into_iter().map(|key| key >= bar).collect()
    };
    [[a, b, c], [a, c, b], [b, c, a]].map(cut).into()
}
