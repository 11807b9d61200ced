//! Small clusters of nodes that belong together, to be merged into the nodes of a coarser graph.

use super::Graph;

const NONE: u32 = u32::MAX;
/// A rating is raised at random by up to this share.
const NOISE: f32 = 0.3;

/// The cluster of each node. They are numbered from 0, in the order of their *leaders*: the nodes that the others joined.
pub(crate) struct Clusters {
    pub of: Vec<u32>,
    pub count: usize,
    leaders: Vec<u32>,
}

impl Clusters {
    /// Each node that is still alone joins the neighbouring cluster that draws it most for its size.
    ///
    /// Sizes must be positive, and no cluster grows past `largest`. `may_join` gets a node and a leader.
    /// The seed settles the order of the nodes, and near ties.
    pub fn new(
        graph: &Graph,
        sizes: &[f32],
        largest: f32,
        may_join: impl Fn(u32, u32) -> bool,
        seed: u64,
    ) -> Self {
        let n = graph.nodes() as u32;
        let mut forming = Forming {
            leaders: (0..n).collect(),
            candidates: sizes.iter().map(|&load| Candidate { load, attraction: 0.0 }).collect(),
            is_alone: vec![true; n as usize],
            count: n as usize,
        };
        let (first, mut touched, mut noise) =
            ((((seed >> 32) * u64::from(n)) >> 32) as u32, Vec::new(), seed as u32);
        for node in (first..n).chain((0..first).rev()) {
            if !forming.is_alone[node as usize] {
                continue;
            }
            touched.clear();
            touched.extend(graph.edges(node).iter().map(|edge| {
                let leader = forming.leaders[edge.to as usize];
                forming.candidates[leader as usize].attraction += edge.weight;
                leader
            }));
            let (mut best, mut best_rating, room) = (NONE, 0.0, largest - sizes[node as usize]);
            for &leader in &touched {
                let Candidate { load, attraction } = &mut forming.candidates[leader as usize];
                // A linear congruential generator, which is random enough to break ties.
                noise = noise.wrapping_mul(0x2C92_77B5).wrapping_add(0xAC56_4B05);
                let attraction = std::mem::take(attraction);
                let rating =
                    attraction * attraction.abs() / *load * (1.0 + NOISE / u32::MAX as f32 * noise as f32);
                if rating > best_rating && *load <= room && may_join(node, leader) {
                    (best, best_rating) = (leader, rating);
                }
            }
            if best != NONE {
                forming.join(node, best);
            }
        }
        // If the graph has shrunk by less than a third, many nodes found no room in a neighbouring cluster.
        if 3 * forming.count > 2 * n as usize {
            forming.join_siblings(graph, largest, may_join);
        }
        Self::numbered(forming.leaders)
    }

    fn numbered(mut of: Vec<u32>) -> Self {
        let (mut numbers, mut leaders) = (vec![0; of.len()], Vec::new());
        for (node, _) in (0..).zip(&of).filter(|(node, leader)| node == *leader) {
            numbers[node as usize] = leaders.len() as u32;
            leaders.push(node);
        }
        of.iter_mut().for_each(|leader| *leader = numbers[*leader as usize]);
        Self { of, count: leaders.len(), leaders }
    }

    /// Whether there are more than nine clusters for every ten nodes, so that a coarser graph would not pay.
    pub fn hardly_shrink(&self) -> bool {
        10 * self.count > 9 * self.of.len()
    }

    /// For each cluster, the sum of its nodes' values.
    pub fn sums<T: Copy + Default + std::ops::AddAssign>(&self, values: &[T]) -> Vec<T> {
        let mut sums = vec![T::default(); self.count];
        self.of.iter().zip(values).for_each(|(&cluster, &value)| sums[cluster as usize] += value);
        sums
    }

    /// For each cluster, the value of its leader.
    pub fn of_leaders<T: Copy>(&self, values: &[T]) -> Vec<T> {
        self.leaders.iter().map(|&leader| values[leader as usize]).collect()
    }

    /// For each node, the value of its cluster.
    pub fn inherited<T: Copy>(&self, values: &[T]) -> Vec<T> {
        self.of.iter().map(|&cluster| values[cluster as usize]).collect()
    }
}

/// Here a cluster is known by its leader.
struct Forming {
    leaders: Vec<u32>,
    candidates: Vec<Candidate>,
    is_alone: Vec<bool>,
    count: usize,
}

/// A cluster's size, and the weight of its edges to the node at hand.
struct Candidate {
    load: f32,
    attraction: f32,
}

impl Forming {
    fn join(&mut self, node: u32, leader: u32) {
        self.leaders[node as usize] = leader;
        self.candidates[leader as usize].load += self.candidates[node as usize].load;
        (self.is_alone[node as usize], self.is_alone[leader as usize]) = (false, false);
        self.count -= 1;
    }

    /// Joins lone nodes that have the same heaviest neighbour, or none. A star would otherwise hardly shrink.
    fn join_siblings(&mut self, graph: &Graph, largest: f32, may_join: impl Fn(u32, u32) -> bool) {
        let n = graph.nodes();
        let mut latest = vec![NONE; n + 1];
        for node in 0..n as u32 {
            if !self.is_alone[node as usize] {
                continue;
            }
            let heaviest = graph.edges(node).iter().max_by(|a, b| a.weight.total_cmp(&b.weight));
            let sibling = &mut latest[heaviest.map_or(n, |edge| self.leaders[edge.to as usize] as usize)];
            let load = |leader: u32| self.candidates[leader as usize].load;
            if *sibling != NONE && load(*sibling) + load(node) <= largest && may_join(node, *sibling) {
                self.join(node, *sibling);
            } else {
                *sibling = node;
            }
        }
    }
}
