//! One pass down the tiers: the graph is divided among the largest groups, each part among the groups within, and so on.
//!
//! All threads search for the top partition and go on from the best. They then share out its parts.

use super::{
    filling::fill_in_order,
    nodes::{Nodes, room_in},
    tier::{Experience, Task, Tier},
};
use crate::{
    analysis::Members,
    engine::{Report, SparseSearch},
};

/// A tier's time allows for its quickest partitions taking this many times as long as they first did.
const MARGIN: f64 = 1.2;

/// What one thread keeps from pass to pass.
pub(super) struct Descent<'a> {
    tiers: &'a [Tier],
    /// How much each cell holds.
    limits: &'a [i64],
    experience: Vec<Experience>,
    /// Each tier's share of the budget in this pass. The first pass has none, and is as quick as it can be.
    shares: Vec<f64>,
}

/// The nodes in one group of the hierarchy.
#[derive(Clone, Copy)]
struct Group<'a> {
    depth: usize,
    first_cell: usize,
    nodes: &'a Nodes,
    /// Their cells after the last pass.
    known: Option<&'a [u32]>,
    /// The share of the budget that is used by its end.
    until: f64,
    /// Its share of this thread's work in its tier.
    weight: f64,
}

impl<'a> Descent<'a> {
    pub fn new(tiers: &'a [Tier], limits: &'a [i64]) -> Self {
        Self { tiers, limits, experience: vec![Experience::default(); tiers.len()], shares: Vec::new() }
    }

    /// The cell of each node. Each tier gets the time that it needs at least, and of the rest as much as it matters.
    pub fn run(
        &mut self,
        nodes: &Nodes,
        known: Option<&[u32]>,
        until: f64,
        search: &mut SparseSearch,
    ) -> Option<Vec<u32>> {
        if known.is_some() {
            let least = self.experience.iter().map(|experience| MARGIN * experience.least_share);
            let spare = (until - search.monitor.share_used() - least.clone().sum::<f64>()).max(1e-12);
            let all: f64 = self.tiers.iter().map(|tier| tier.importance).sum();
            self.shares =
                least.zip(self.tiers).map(|(least, tier)| least + spare * tier.importance / all).collect();
        }
        self.place(Group { depth: 0, first_cell: 0, nodes, known, until, weight: 1.0 }, search)
    }

    /// Divides a group among its parts, and then each of those. Returns the cell of each node.
    fn place(&mut self, group: Group, search: &mut SparseSearch) -> Option<Vec<u32>> {
        let Some(part_of) = self.divide(group, search) else {
            return self.shares.is_empty().then(|| self.in_order(group));
        };
        let tier = &self.tiers[group.depth];
        if tier.part_size == 1 {
            return Some(part_of.into_iter().map(|part| group.first_cell as u32 + part).collect());
        }
        let [thread, threads] = if group.depth == 0 { search.monitor.place_in_team() } else { [0, 1] };
        let members = Members::new(&part_of, tier.parts());
        let own_parts = (thread..tier.parts()).step_by(threads).filter(|&part| !members.of(part).is_empty());
        let own_nodes: usize = own_parts.clone().map(|part| members.of(part).len()).sum();
        let (places, mut cells, mut nodes_left) = (members.places(), vec![0; part_of.len()], own_nodes);
        for part in own_parts {
            let (members, start) = (members.of(part), (part * tier.part_size) as u32);
            let savings = group
                .nodes
                .savings
                .as_ref()
                .and_then(|savings| savings.within(members, start..start + tier.part_size as u32));
            let place_of = |node: u32| (part_of[node as usize] == part as u32).then(|| places[node as usize]);
            let known =
                group.known.map(|cells| Vec::from_iter(members.iter().map(|&node| cells[node as usize])));
            let (used, count) = (search.monitor.share_used(), members.len() as f64);
            let inner = Group {
                depth: group.depth + 1,
                first_cell: group.first_cell + start as usize,
                nodes: &Nodes { savings, ..group.nodes.among(members, place_of) },
                known: known.as_deref(),
                until: used + (group.until - used) * count / nodes_left as f64,
                weight: group.weight * count / own_nodes as f64,
            };
            members
                .iter()
                .zip(self.place(inner, search)?)
                .for_each(|(&node, cell)| cells[node as usize] = cell);
            nodes_left -= members.len();
        }
        if threads == 1 {
            return Some(cells);
        }
        let reports = search.monitor.meet(0.0, cells);
        let cell_of = |(node, &part): (usize, &u32)| {
            Some(reports.get(part as usize % threads).filter(|_| reports.len() == threads)?.values[node])
        };
        part_of.iter().enumerate().map(cell_of).collect()
    }

    /// The cells of a group's nodes, if there is no time to divide it.
    fn in_order(&self, Group { depth, first_cell, nodes, .. }: Group) -> Vec<u32> {
        let count = self.tiers[depth].parts() * self.tiers[depth].part_size;
        let cells = fill_in_order(
            &nodes.sizes,
            &vec![0; nodes.len()],
            &[0, count as u32],
            &self.limits[first_cell..][..count],
        );
        cells.into_iter().map(|cell| first_cell as u32 + cell).collect()
    }

    /// The part of each node.
    fn divide(&mut self, group: Group, search: &mut SparseSearch) -> Option<Vec<u32>> {
        (!search.monitor.interrupted()).then_some(())?;
        let (Group { depth, nodes, .. }, began) = (group, search.monitor.share_used());
        let (tier, experience, load) = (&self.tiers[depth], &mut self.experience[depth], nodes.load());
        let cells = &self.limits[group.first_cell..][..tier.parts() * tier.part_size];
        // In a smallest group with one node to a cell, every order costs the same.
        let is_one_each =
            nodes.sizes.iter().chain(cells).all(|&size| size == 1) && nodes.len() <= cells.len();
        if depth > 0 && tier.part_size == 1 && is_one_each && nodes.savings.is_none() {
            return Some((0..nodes.len() as u32).collect());
        }
        let by_part = nodes.savings.as_ref().filter(|_| tier.part_size > 1).map(|savings| {
            let starts = Vec::from_iter((0..=tier.parts()).map(|part| (part * tier.part_size) as u32));
            Nodes {
                graph: nodes.graph.clone(),
                sizes: nodes.sizes.clone(),
                savings: Some(savings.of_runs(&starts)),
            }
        });
        let part_of_time = match self.shares.get(depth) {
            Some(own) => own / self.shares[depth..].iter().sum::<f64>(),
            None => 1.0 / (self.tiers.len() - depth) as f64,
        };
        let task = Task {
            nodes: by_part.as_ref().unwrap_or(nodes),
            limits: &Vec::from_iter(cells.chunks(tier.part_size).map(|part| room_in(part, load))),
            known: group.known.and_then(|cells| known_parts(group, cells, tier)),
            until: began + (group.until - began) * part_of_time,
            quickest: self.shares.get(depth).map(|_| (experience.least_share * group.weight).max(1e-9)),
        };
        let partition = tier.divide(task, experience, search)?;
        if self.shares.is_empty() {
            experience.least_share += search.monitor.share_used() - began;
        }
        if depth > 0 {
            return Some(partition.regions);
        }
        Some(Report::best_of(&search.monitor.meet(partition.cost, partition.regions)).values.clone())
    }
}

/// The parts that the nodes had in the last pass, if nine in ten were in this group. A newcomer joins a neighbour.
fn known_parts(group: Group, cells: &[u32], tier: &Tier) -> Option<Vec<u32>> {
    let part_of = |&cell: &u32| {
        Some((cell as usize).checked_sub(group.first_cell)? / tier.part_size)
            .filter(|&part| part < tier.parts())
    };
    let mut parts = Vec::from_iter(cells.iter().map(part_of));
    let newcomers = Vec::from_iter((0..cells.len()).filter(|&node| parts[node].is_none()));
    (10 * newcomers.len() <= cells.len()).then_some(())?;
    for &node in newcomers.iter().chain(newcomers.iter().rev()) {
        let beside = || group.nodes.graph.edges(node as u32).iter().find_map(|edge| parts[edge.to as usize]);
        parts[node] = parts[node].or_else(beside);
    }
    Some(parts.into_iter().map(|part| part.unwrap_or(0) as u32).collect())
}
