//! Maps a sparse graph onto a floor, a mesh, a line or a hierarchy: the global arrangement first, then the details.

mod anneal;
mod cells;
mod divided;
mod embedding;
mod growth;
mod instance;
mod likeness;
mod line;
mod race;
mod schedule;
mod stretch;

use std::sync::OnceLock;

use divided::Divided;
use instance::Instance;

use crate::{
    SparseProblem,
    algorithms::space::{Geometry, Space},
    engine::SparseSearch,
    kernel::{Euclidean, Interrupted, Manhattan, Ruler, Table, Tree},
};

pub(crate) struct Mapping {
    instance: Measured,
    geometry: Geometry,
    /// Set up when a thread first needs it, since growth may end the search before.
    divided: OnceLock<Option<Divided>>,
}

enum Measured {
    Manhattan(Instance<Manhattan>),
    Euclidean(Instance<Euclidean>),
    Table(Instance<Table>),
    Tree(Box<Instance<Tree>>),
}

impl Mapping {
    pub fn new(problem: &SparseProblem, interrupted: Interrupted) -> Option<Self> {
        let Space { geometry, frame } = Space::of(problem.distances(), interrupted)?;
        let instance = match geometry.clone() {
            Geometry::Manhattan(ruler, points) => {
                Measured::Manhattan(Instance::new(problem, frame, ruler, points, interrupted)?)
            }
            Geometry::Euclidean(points) => {
                Measured::Euclidean(Instance::new(problem, frame, Euclidean, points, interrupted)?)
            }
            Geometry::Table(table) => {
                let points = (0..table.rows() as u32).collect();
                Measured::Table(Instance::new(problem, frame, Table(table), points, interrupted)?)
            }
            Geometry::Tree(levels) => {
                let (ruler, points) = Tree::new(&levels);
                Measured::Tree(Instance::new(problem, frame, ruler, points, interrupted)?.into())
            }
        };
        Some(Self { instance, geometry, divided: OnceLock::new() })
    }

    pub fn run(&self, search: &mut SparseSearch) -> Option<()> {
        match &self.instance {
            Measured::Manhattan(instance) => self.run_on(instance, search),
            Measured::Euclidean(instance) => self.run_on(instance, search),
            Measured::Table(instance) => self.run_on(instance, search),
            Measured::Tree(instance) => self.run_on(instance, search),
        }
    }

    fn run_on<R: Ruler>(&self, instance: &Instance<R>, search: &mut SparseSearch) -> Option<()> {
        let divided = |search: &SparseSearch| {
            let new =
                || Divided::new(instance, search.problem, &self.geometry, &|| search.monitor.interrupted());
            self.divided.get_or_init(new).as_ref()
        };
        match &self.geometry {
            Geometry::Tree(levels) => schedule::on_tree(instance, levels, divided(search), search),
            _ => schedule::on_floor(instance, &divided, search),
        }
    }
}
