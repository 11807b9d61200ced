/// The nodes of each group, in rising order.
pub(crate) struct Members {
    starts: Vec<u32>,
    nodes: Vec<u32>,
}

impl Members {
    pub fn new(group_of: &[u32], groups: usize) -> Self {
        let (mut starts, mut nodes) = (vec![0; groups + 2], vec![0; group_of.len()]);
        group_of.iter().for_each(|&group| starts[group as usize + 2] += 1);
        (1..starts.len()).for_each(|group| starts[group] += starts[group - 1]);
        // Each entry moves from its group's start to its end, which is the next group's start.
        for (node, &group) in (0..).zip(group_of) {
            nodes[starts[group as usize + 1] as usize] = node;
            starts[group as usize + 1] += 1;
        }
        Self { starts, nodes }
    }

    pub fn of(&self, group: usize) -> &[u32] {
        &self.nodes[self.starts[group] as usize..self.starts[group + 1] as usize]
    }

    /// Where each node is among the members of its group.
    pub fn places(&self) -> Vec<u32> {
        let mut places = vec![0; self.nodes.len()];
        for group in 0..self.starts.len() - 2 {
            (0..).zip(self.of(group)).for_each(|(place, &node)| places[node as usize] = place);
        }
        places
    }
}

/// Where each number is in a permutation.
pub(crate) fn places_of(order: &[u32]) -> Vec<u32> {
    let mut places = vec![0; order.len()];
    (0..).zip(order).for_each(|(place, &item)| places[item as usize] = place);
    places
}
