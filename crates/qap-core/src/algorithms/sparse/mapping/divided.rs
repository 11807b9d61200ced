//! The multilevel method, with one node to a cell.

use super::instance::Instance;
use crate::{
    SparseProblem,
    algorithms::{
        multilevel::{Multilevel, Nodes, Savings},
        space::Geometry,
    },
    analysis::places_of,
    kernel::{Interrupted, Ruler},
};

pub(super) struct Divided {
    pub multilevel: Multilevel,
    /// The nodes that it places. The others cost the same anywhere.
    pub placed: Vec<u32>,
}

impl Divided {
    pub fn new<R: Ruler>(
        instance: &Instance<R>,
        problem: &SparseProblem,
        geometry: &Geometry,
        interrupted: Interrupted,
    ) -> Option<Self> {
        let (graph, cell_of) = (&instance.graph, places_of(&instance.locations));
        let savings_of = |node: u32| {
            let facility = instance.facilities[node as usize] as usize;
            Savings::of_facility(problem, facility, &cell_of, instance.scale, graph.strength(node))
        };
        let (placed, idle): (Vec<_>, Vec<_>) = (0..graph.nodes() as u32)
            .partition(|&node| !graph.edges(node).is_empty() || !savings_of(node).is_empty());
        let places = places_of(&[&placed[..], &idle].concat());
        let nodes = Nodes {
            graph: graph.among(&placed, |node| Some(places[node as usize])),
            sizes: vec![1; placed.len()],
            savings: Savings::new(placed.iter().map(|&node| savings_of(node))),
        };
        (!placed.is_empty() && !interrupted()).then_some(())?;
        Some(Self {
            multilevel: Multilevel::new(nodes, geometry, &vec![1; graph.nodes()], interrupted)?,
            placed,
        })
    }

    pub fn cells_of(&self, layout: &[u32]) -> Vec<u32> {
        let cell_of = places_of(layout);
        self.placed.iter().map(|&node| cell_of[node as usize]).collect()
    }
}
