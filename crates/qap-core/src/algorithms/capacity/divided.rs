//! The multilevel method, with capacities.

use std::cell::RefCell;

use super::share;
use crate::{
    SparseProblem,
    algorithms::{
        multilevel::{Finish, Multilevel, Nodes, Savings},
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
        let Space { geometry, frame } = Space::of(&items.terms[0].distances, interrupted)?;
        let factor = scale_for(problem.terms_by_weight()[0].flow.entries().map(|entry| entry.2));
        let graph = Graph::of_items(items, factor);
        go_on()?;
        let order = breadth_first(&graph);
        let (members, cell_of) = (Members::new(&packing.item_of, items.len()), places_of(&frame.locations));
        let scale = factor * frame.scale * problem.sign();
        let savings = Savings::new(order.iter().map(|&item| {
            let of_facility = |&facility: &u32| {
                Savings::of_facility(problem, facility as usize, &cell_of, scale, graph.strength(item))
            };
            members.of(item as usize).iter().flat_map(of_facility).collect()
        }));
        go_on()?;
        let nodes = Nodes {
            graph: graph.reordered(&order),
            sizes: order.iter().map(|&item| items.sizes()[item as usize]).collect(),
            savings,
        };
        let limits =
            Vec::from_iter(frame.locations.iter().map(|&location| packing.limits[0][location as usize]));
        let multilevel = Multilevel::new(nodes, &geometry, &limits, interrupted)?;
        Some(Self { multilevel, nodes: places_of(&order), locations: frame.locations })
    }

    /// Searches for at most this share of the budget. It sees only the capacities of the first resource and the `apart`
    /// rules, so it also returns its best layout if that breaks some other rule. The outer `None` means that the search
    /// must stop.
    pub fn run(
        &self,
        packing: &Packing,
        planned: f64,
        search: &mut SparseSearch,
    ) -> Option<Option<Vec<u32>>> {
        let infeasible = RefCell::new((f64::INFINITY, None));
        let offer = |cells: &[u32], search: &mut SparseSearch| {
            let mut layout =
                Vec::from_iter(self.nodes.iter().map(|&node| self.locations[cells[node as usize] as usize]));
            if !packing.mend(&mut layout, &|| search.monitor.interrupted()) {
                return f64::INFINITY;
            }
            let assignment = packing.assignment(&layout);
            if packing.is_mended_in_full() || search.problem.check_feasible(&assignment).is_ok() {
                return search.offer_feasible(&assignment);
            }
            let cost = search.signed_cost(&assignment);
            if cost < infeasible.borrow().0 {
                infeasible.replace((cost, Some(layout)));
            }
            cost
        };
        let finish = Finish {
            part: FINISH_PART,
            layout_of: &<[u32]>::to_vec,
            cells_of: &<[u32]>::to_vec,
            offer: &|cells, search| offer(cells, search),
            improve: &|cells, effort, search| self.multilevel.improved(&cells, effort, search),
        };
        self.multilevel.run(|first| share::revised(planned, first), finish, search)?;
        let (cost, layout) = infeasible.into_inner();
        Some(layout.filter(|_| search.monitor.best().is_empty() || cost < search.best_cost()))
    }
}
