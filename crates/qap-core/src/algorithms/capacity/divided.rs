//! The multilevel method, with capacities.

use super::share;
use crate::{
    SparseProblem,
    algorithms::{
        multilevel::{Multilevel, Nodes, Savings},
        pace::Effort,
        space::{Space, scale_for},
    },
    analysis::{Graph, Members, breadth_first, places_of},
    engine::SparseSearch,
    kernel::Interrupted,
    model::Packing,
};

/// The part of each round that anneals the whole layout with the true distances.
const FINISH_PART: f64 = 0.1;

pub(super) struct Divided {
    multilevel: Multilevel,
    /// The node of each item, and the location of each cell.
    nodes: Vec<u32>,
    locations: Vec<u32>,
}

impl Divided {
    pub fn new(problem: &SparseProblem, packing: &Packing, interrupted: Interrupted) -> Option<Self> {
        let (items, go_on) = (&packing.items, || (!interrupted()).then_some(()));
        let Space { geometry, frame } = Space::of(problem.distances(), interrupted)?;
        let factor = scale_for(problem.flow().entries().map(|entry| entry.2));
        let graph = Graph::of_items(items, factor);
        go_on()?;
        let order = breadth_first(&graph);
        let (members, cell_of) = (Members::new(&packing.item_of, items.len()), places_of(&frame.locations));
        let scale = factor * frame.scale * if problem.maximizes() { -1.0 } else { 1.0 };
        let savings = Savings::new(order.iter().map(|&item| {
            let of_facility = |&facility: &u32| {
                Savings::of_facility(problem, facility as usize, &cell_of, scale, graph.strength(item))
            };
            members.of(item as usize).iter().flat_map(of_facility).collect()
        }));
        go_on()?;
        let nodes = Nodes {
            graph: graph.reordered(&order),
            sizes: order.iter().map(|&item| items.sizes[item as usize]).collect(),
            savings,
        };
        let limits =
            Vec::from_iter(frame.locations.iter().map(|&location| packing.limits[location as usize]));
        let multilevel = Multilevel::new(nodes, &geometry, &limits, interrupted)?;
        Some(Self { multilevel, nodes: places_of(&order), locations: frame.locations })
    }

    /// Searches for at most this share of the budget.
    pub fn run(&self, packing: &Packing, planned: f64, search: &mut SparseSearch) -> Option<()> {
        let offer = |cells: &[u32], search: &mut SparseSearch| {
            let mut layout =
                Vec::from_iter(self.nodes.iter().map(|&node| self.locations[cells[node as usize] as usize]));
            let is_feasible = packing.mend(&mut layout, &|| search.monitor.interrupted());
            if is_feasible { search.offer_feasible(&packing.assignment(&layout)) } else { f64::INFINITY }
        };
        let finish = |cells: &mut Vec<u32>, effort: Option<Effort>, search: &mut SparseSearch| {
            let before = offer(cells, search);
            let Some(effort) = effort.filter(|effort| !effort.is_spent(&search.monitor)) else {
                return Some(before);
            };
            let improved = self.multilevel.improved(cells, effort, search)?;
            let after = offer(&improved, search);
            if after <= before {
                *cells = improved;
            }
            Some(before.min(after))
        };
        self.multilevel.run(|first| share::revised(planned, first), FINISH_PART, &finish, search)
    }
}
