//! Matches the tables of a problem by their labels, and then builds the problem.

use anyhow::{Result, anyhow};
use qap_core::{Capacities, Matrix};

use super::frame::{Frame, cells};
use super::side::Side;
use super::square::Square;
use super::{distance, linear};
use crate::file::{Format, Grid};
use crate::labels::Labels;
use crate::message::{Error, Message};
use crate::notes::Notes;
use crate::numbers::{Numbers, Places};
use crate::problem::Labelled;
use crate::problem::form::{Arithmetic, MAX_SPARSE_COST, Parts};
use crate::roles::linear::note_missing;
use crate::roles::undirected::both_ways;

/// The facilities and the locations that some [`Frame`]s name.
pub struct Alignment {
    /// The facilities, and the locations.
    sides: [Side; 2],
    /// The flows, the distances, and any linear costs.
    tables: Vec<(Frame, Places)>,
    /// The warnings that matching them gave, which the problem keeps.
    warnings: Vec<Message>,
}

/// What a problem has besides its tables.
pub struct Extras {
    /// The size of each facility and the capacity of each location.
    pub capacities: Option<[Vec<f64>; 2]>,
    /// Whether the flows and the distances are two graphs to match. Either may then be the larger.
    pub is_match: bool,
    /// Whether each of their edges gets both directions.
    pub undirected: bool,
    /// Whether the algorithm needs full matrices.
    pub prefers_dense: bool,
}

impl Alignment {
    /// `sized` are the names that are given a size. A list of flows cannot name a facility that has none, so they may
    /// add to its facilities. Also returns whatever was assumed.
    pub fn new(
        flow: Frame,
        distance: Frame,
        linear: Option<Frame>,
        sized: &[String],
    ) -> Result<(Self, Vec<Message>), Error> {
        let (mut alignment, notes) = Notes::during(|notes| {
            let (mut locations, of_distance) = Square::new(&distance, "location").read(None, notes)?;
            let (mut facilities, of_flow) =
                Square::new(&flow, "facility").read(Some(locations.len()), notes)?;
            let was_open = facilities.labels.is_open;
            if was_open || flow.is_list && facilities.is_labelled() {
                facilities.labels.is_open = true;
                for cell in cells(&Grid::new("`size`".to_owned(), Format::Matrix), 0, sized) {
                    facilities.labels.admit(&cell, notes)?;
                }
                // Linear costs may not add a node to a graph.
                facilities.labels.is_open = was_open;
            }
            let mut tables = Vec::from(
                [(flow, of_flow), (distance, of_distance)]
                    .map(|(frame, indices)| (frame, Places { indices, is_turned: false })),
            );
            if let Some(frame) = linear {
                let places = linear::read(&frame, [&mut facilities, &mut locations], notes)?;
                tables.push((frame, places));
            }
            Ok(Self { sides: [facilities, locations], tables, warnings: Vec::new() })
        })?;
        alignment.warnings = notes.iter().filter(|note| note.is_warning()).cloned().collect();
        Ok((alignment, notes))
    }

    /// For the facilities and for the locations: their number, their labels if any table has them, and whether the
    /// tables agree on one order of them.
    pub fn sides(&self) -> [(usize, Option<&Labels>, bool); 2] {
        self.sides
            .each_ref()
            .map(|side| (side.len(), side.is_labelled().then_some(&side.labels), side.is_ordered()))
    }

    /// Where each table's rows and columns belong.
    pub fn places(&self) -> impl Iterator<Item = &Places> {
        self.tables.iter().map(|(_, places)| places)
    }

    /// The problem, whose notes are the warnings so far and whatever more was assumed.
    pub fn into_labelled(mut self, extras: Extras) -> Result<Labelled, Error> {
        let warnings = std::mem::take(&mut self.warnings);
        let has_integers = self.tables.iter().all(|(frame, _)| frame.has_integers);
        let advised = |error: anyhow::Error| match error.downcast_ref() {
            Some(qap_core::Error::Range(cause)) if has_integers => {
                anyhow!("{cause}; convert the matrices to floats")
            }
            _ => error,
        };
        let arithmetic = if has_integers { Arithmetic::Integers } else { Arithmetic::IntegersIfWhole };
        let (mut labelled, notes) =
            Notes::during(|notes| self.build(extras, arithmetic, notes).map_err(advised))?;
        labelled.notes = [warnings, notes].concat();
        Ok(labelled)
    }

    fn build(self, extras: Extras, arithmetic: Arithmetic, notes: &mut Notes) -> Result<Labelled> {
        let ([facilities, mut locations], mut tables) =
            (self.sides.map(Side::into_labels), self.tables.into_iter());
        if extras.is_match {
            locations.pad(facilities.len());
        }
        let (n, m) = (facilities.len(), locations.len());
        let [(flow, of_flow), (distance, of_distance)] =
            [(); 2].map(|()| tables.next().expect("every problem has these two"));
        let positions = if let Numbers::Computed(distances) = &distance.numbers {
            distances.positions().map(Vec::from)
        } else {
            None
        };
        let (flow, distance) = if extras.is_match {
            let graph = |frame: Frame, places, nodes: &Labels| {
                as_graph(frame.numbers.placed(places, [nodes.len(); 2])?, nodes, extras.undirected)
            };
            (graph(flow, &of_flow, &facilities)?, graph(distance, &of_distance, &locations)?)
        } else {
            (
                flow.numbers.placed(&of_flow, [n; 2])?,
                distance::read(distance, &of_distance, &locations, notes)?,
            )
        };
        let mut linear = None;
        if let Some((frame, places)) = tables.next() {
            if let Some(is_given) = frame.cells_given(&places, [n, m]).filter(|_| !extras.is_match) {
                let given = (0..n).flat_map(|i| (0..m).map(move |l| (i, l))).filter(|&cell| is_given[cell]);
                note_missing(&frame.grid().source, given, [&facilities, &locations], notes);
            }
            let costs = frame.numbers.placed(&places, [n, m])?;
            linear = Some(if extras.is_match { as_graph(costs, &facilities, false)? } else { costs });
        }
        let capacities =
            extras.capacities.map(|[sizes, limits]| Capacities::new(sizes, limits)).transpose()?;
        let parts =
            Parts { flow, distance, linear, capacities, arithmetic, prefers_dense: extras.prefers_dense };
        Ok(Labelled::new(
            parts.into_problem(extras.is_match, 0.0)?,
            [facilities, locations],
            positions.as_deref(),
        ))
    }
}

/// The entries as the edges of a graph. They stay a table if decimals would lose some digits, or if one is infinite.
fn as_graph(numbers: Numbers, nodes: &Labels, undirected: bool) -> Result<Numbers> {
    fn table<N: Copy + Default + PartialEq>(edges: Matrix<N>, undirected: bool) -> Matrix<N> {
        let is_added = |cell| undirected && edges[cell] == N::default();
        Matrix::from_fn(edges.rows(), edges.columns(), |i, j| {
            edges[if is_added((i, j)) { (j, i) } else { (i, j) }]
        })
    }
    let largest = numbers.largest();
    Ok(match numbers {
        Numbers::Integers(edges) if largest > MAX_SPARSE_COST => Numbers::Integers(table(edges, undirected)),
        Numbers::Decimals(edges) if largest.is_infinite() => Numbers::Decimals(table(edges, undirected)),
        other if undirected => {
            Numbers::Sparse(both_ways(&other.into_sparse()?, nodes, &mut Notes::default())?)
        }
        other => Numbers::Sparse(other.into_sparse()?),
    })
}
