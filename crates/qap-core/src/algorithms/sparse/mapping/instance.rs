//! A mapping problem as nodes and cells. A *layout* is the node in each cell.

use super::{anneal::Extra, cells};
use crate::{
    SparseProblem,
    algorithms::space::{Frame, scale_for},
    analysis::{Graph, breadth_first},
    engine::SparseSearch,
    kernel::{Cells, Interrupted, Ruler},
    model::{Places, assignment::inverse},
};

pub(crate) struct Instance<R: Ruler> {
    /// Numbered so that neighbours are close in memory. Nodes without edges fill the spare cells.
    pub graph: Graph,
    pub cells: Cells<R>,
    /// The nodes that must be in or near one cell, with that cell.
    pub pinned: Vec<(u32, u32)>,
    /// The facility of each node, and the location of each cell.
    pub facilities: Vec<u32>,
    pub locations: Vec<u32>,
    /// Turns a cost into the graph's and the cells' units, in which less is better.
    pub scale: f64,
}

impl<R: Ruler> Instance<R> {
    pub(super) fn new(
        problem: &SparseProblem,
        frame: Frame,
        ruler: R,
        points: Vec<R::Point>,
        interrupted: Interrupted,
    ) -> Option<Self> {
        let (nodes, go_on) = (problem.locations(), || (!interrupted()).then_some(()));
        let factor = scale_for(problem.flow().entries().map(|entry| entry.2)) * problem.sign();
        let graph = Graph::of_flows(problem.flow(), nodes, factor);
        go_on()?;
        let (facilities, locations) = (breadth_first(&graph), frame.locations);
        go_on()?;
        let graph = graph.reordered(&facilities);

        let [node_of, cell_of] = [&facilities, &locations]
            .map(|list| inverse(&Vec::from_iter(list.iter().map(|&item| item as usize))));
        let pinned = problem.rules.placements.0.iter().filter_map(|(&facility, rule)| match rule {
            Places::Only(locations) => {
                Some((node_of[facility] as u32, cell_of[*locations.iter().nth(locations.len() / 2)?] as u32))
            }
            Places::Except(_) => None,
        });
        let (cells, scale) = (cells::with_nearest(ruler, points, interrupted)?, factor * frame.scale);
        Some(Self { graph, cells, pinned: pinned.collect(), facilities, locations, scale })
    }

    /// Makes the layout honour the constraints, offers it, and returns its true cost.
    pub fn offer(&self, layout: &mut Vec<u32>, search: &mut SparseSearch) -> f64 {
        let mut assignment = vec![0; layout.len()];
        for (&node, &location) in layout.iter().zip(&self.locations) {
            assignment[self.facilities[node as usize] as usize] = location as usize;
        }
        let cost = search.offer(&mut assignment);
        if !search.problem.rules.placements.is_empty() {
            *layout = self.layout_of(&assignment);
        }
        cost
    }

    /// A layout with some nodes in these cells. The others, and any that finds its cell taken, go to the free ones.
    pub fn completed(&self, nodes: &[u32], cells: &[u32]) -> Vec<u32> {
        let (mut layout, mut is_placed) = (vec![None; self.cells.len()], vec![false; self.cells.len()]);
        nodes.iter().zip(cells).for_each(|(&node, &cell)| layout[cell as usize] = Some(node));
        layout.iter().flatten().for_each(|&node| is_placed[node as usize] = true);
        let mut others = (0..layout.len() as u32).filter(|&node| !is_placed[node as usize]);
        layout.into_iter().filter_map(|node| node.or_else(|| others.next())).collect()
    }

    pub fn layout_of(&self, assignment: &[usize]) -> Vec<u32> {
        let mut node_at = vec![0; assignment.len()];
        (0..)
            .zip(&self.facilities)
            .for_each(|(node, &facility)| node_at[assignment[facility as usize]] = node);
        self.locations.iter().map(|&location| node_at[location as usize]).collect()
    }

    /// The linear costs and the constraints, if there are any.
    pub(super) fn extra<'a>(&'a self, problem: &'a SparseProblem) -> Option<Extra<'a>> {
        let has_linear = problem.has_linear_costs();
        let applies = |&facility: &u32| {
            (facility as usize) < problem.facilities()
                && (has_linear || problem.rules.placements.0.contains_key(&(facility as usize)))
        };
        let cost = move |node: u32, cell: u32| {
            let (facility, location) =
                (self.facilities[node as usize] as usize, self.locations[cell as usize] as usize);
            if problem.rules.placements.allows(facility, location) {
                (problem.linear_at(facility, location) * self.scale).clamp(-1e30, 1e30) as f32
            } else {
                f32::INFINITY
            }
        };
        (has_linear || !problem.rules.placements.is_empty())
            .then(|| Extra { applies: self.facilities.iter().map(applies).collect(), cost: Box::new(cost) })
    }
}
