//! The connected parts of a graph.

/// Numbers the sets that the pairs join.
pub(crate) fn components(size: usize, pairs: impl Iterator<Item = [usize; 2]>) -> Vec<u32> {
    let mut parents = Vec::from_iter(0..size);
    for pair in pairs {
        let [first, second] = pair.map(|mut node| {
            while parents[node] != node {
                parents[node] = parents[parents[node]];
                node = parents[node];
            }
            node
        });
        parents[first.max(second)] = first.min(second);
    }
    let (mut numbers, mut next) = (vec![0; size], 0..);
    for (node, &parent) in parents.iter().enumerate() {
        numbers[node] = if parent == node { next.next().unwrap_or(0) } else { numbers[parent] };
    }
    numbers
}
