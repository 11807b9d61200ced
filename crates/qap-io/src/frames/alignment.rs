//! Matches the tables of a problem by their labels, and then builds the problem.

use anyhow::{Result, anyhow, ensure};
use qap_core::Matrix;

use super::frame::{Frame, cells};
use super::side::Side;
use super::square::Square;
use super::{distance, linear};
use crate::file::{Format, Grid};
use crate::labels::Labels;
use crate::message::{Error, Message, named};
use crate::notes::Notes;
use crate::numbers::{Numbers, Places};
use crate::problem::capacities::{self, Resource};
use crate::problem::form::{Arithmetic, MAX_SPARSE_COST, Parts};
use crate::problem::objective::Term;
use crate::problem::{Labelled, blocks};
use crate::request::{Request, is_weight};
use crate::roles::linear::note_missing;
use crate::roles::undirected::both_ways;

/// The facilities and the locations that some [`Frame`]s name.
pub struct Alignment {
    /// The facilities, and the locations.
    sides: [Side; 2],
    /// One for each term.
    flows: Vec<(Frame, Places)>,
    /// One for each term that has its own.
    distances: Vec<(Frame, Places)>,
    linear: Option<(Frame, Places)>,
    /// For each term, the index of its distances, and its weight.
    terms: Vec<(usize, f64)>,
    /// The warnings that matching them gave, which the problem keeps.
    warnings: Vec<Message>,
}

/// One term of an objective.
pub struct FrameTerm {
    /// Its name is that of the term.
    pub flow: Frame,
    /// The first term must have some. Without any, it has those of the first.
    pub distance: Option<Frame>,
    /// What its flows are multiplied by.
    pub weight: f64,
}

/// What a problem has besides its tables.
pub struct Extras {
    /// None, unless a location may hold several facilities.
    pub resources: Vec<Resource>,
    /// Whether the flows and the distances are two graphs to match. Either may then be the larger.
    pub is_match: bool,
    /// Whether each of their edges gets both directions.
    pub undirected: bool,
    /// Whether the algorithm needs full matrices.
    pub prefers_dense: bool,
}

impl Alignment {
    /// `sized` are the names that are given a size. They may add facilities to a list of flows, which cannot name one
    /// that has no flow. Also returns whatever was assumed.
    pub fn new(
        terms: Vec<FrameTerm>,
        linear: Option<Frame>,
        sized: &[String],
    ) -> Result<(Self, Vec<Message>), Error> {
        let (mut alignment, notes) = Notes::during(|notes| {
            let (mut flows, mut distances, mut stated) = (Vec::new(), Vec::new(), Vec::new());
            for FrameTerm { flow, distance, weight } in terms {
                ensure!(
                    is_weight(weight),
                    "a weight is {weight}, but must be 0, or from 1e-30 to 1e30 in magnitude"
                );
                stated.push((if distance.is_some() { distances.len() } else { 0 }, weight));
                flows.push(flow);
                distances.extend(distance);
            }
            let (mut locations, distances) = joined(distances, "location", None, notes)?;
            let (mut facilities, flows) = joined(flows, "facility", Some(locations.len()), notes)?;
            let was_open = facilities.labels.is_open;
            if was_open || flows[0].0.is_list && facilities.is_labelled() {
                facilities.labels.is_open = true;
                for cell in cells(&Grid::new("`size`".to_owned(), Format::Matrix), 0, sized) {
                    facilities.labels.admit(&cell, notes)?;
                }
                // Linear costs may not add a node to a graph.
                facilities.labels.is_open = was_open;
            }
            let linear = match linear {
                Some(frame) => {
                    let places = linear::read(&frame, [&mut facilities, &mut locations], notes)?;
                    Some((frame, places))
                }
                None => None,
            };
            Ok(Self {
                sides: [facilities, locations],
                flows,
                distances,
                linear,
                terms: stated,
                warnings: Vec::new(),
            })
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

    /// Where each table's rows and columns belong: first the flows, then the distances, then the linear costs.
    pub fn places(&self) -> impl Iterator<Item = &Places> {
        self.tables().map(|(_, places)| places)
    }

    fn tables(&self) -> impl Iterator<Item = &(Frame, Places)> {
        self.flows.iter().chain(&self.distances).chain(&self.linear)
    }

    /// The problem, whose notes are the warnings so far and whatever more was assumed.
    pub fn into_labelled(mut self, extras: Extras) -> Result<Labelled, Error> {
        let warnings = std::mem::take(&mut self.warnings);
        let has_integers = self.tables().all(|(frame, _)| frame.has_integers)
            && self.terms.iter().all(|(_, weight)| weight.fract() == 0.0);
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

    /// A problem with areas or lengths, whose distances are left out. `further` names more facilities, which have no flows.
    /// `columns` are those of a table of areas, for all facilities, and `request` has the other settings.
    pub fn into_blocks(
        self,
        further: &[String],
        columns: &[Vec<Option<f64>>],
        request: &Request,
    ) -> Result<Labelled, Error> {
        let ([mut facilities, _], flows) = (self.sides.map(Side::into_labels), self.flows);
        let (mut labelled, notes) = Notes::during(|notes| {
            let (shape, source) =
                ([facilities.len(); 2], named(if request.floor.is_some() { "area" } else { "length" }));
            let term = |((frame, places), (_, weight)): ((Frame, Places), (usize, f64))| {
                Ok(Term { weight, ..Term::new(frame.name, frame.numbers.placed(&places, shape)?) })
            };
            let terms = flows.into_iter().zip(self.terms).map(term).collect::<Result<_>>()?;
            for cell in cells(&Grid::new(source.clone(), Format::Matrix), 0, further) {
                facilities.add(&cell)?;
            }
            ensure!(facilities.len() == shape[0] + further.len(), "{source}: a facility is listed twice");
            blocks::labelled(facilities, terms, columns, &source, request, notes)
        })?;
        labelled.notes = [self.warnings, notes].concat();
        Ok(labelled)
    }

    fn build(self, extras: Extras, arithmetic: Arithmetic, notes: &mut Notes) -> Result<Labelled> {
        let [facilities, mut locations] = self.sides.map(Side::into_labels);
        let (flows, distances) = (self.flows, self.distances);
        if extras.is_match {
            locations.pad(facilities.len());
        }
        let (n, m) = (facilities.len(), locations.len());
        let positions = if let Numbers::Computed(distances) = &distances[0].0.numbers {
            distances.positions().map(Vec::from)
        } else {
            None
        };
        let square = |numbers: Numbers, places, nodes: &Labels| {
            let numbers = numbers.placed(&places, [nodes.len(); 2])?;
            if extras.is_match { as_graph(numbers, nodes, extras.undirected) } else { Ok(numbers) }
        };
        let term = |((frame, places), (distance, weight)): ((Frame, Places), _)| {
            Ok(Term {
                distance,
                weight,
                ..Term::new(frame.name, square(frame.numbers, places, &facilities)?)
            })
        };
        let terms = flows.into_iter().zip(self.terms).map(term).collect::<Result<_>>()?;
        let distances = distances.into_iter().map(|(frame, places)| match extras.is_match {
            true => square(frame.numbers, places, &locations),
            false => distance::read(frame, &places, &locations, notes),
        });
        let distances = distances.collect::<Result<_>>()?;
        let mut linear = None;
        if let Some((frame, places)) = self.linear {
            if let Some(is_given) = frame.cells_given(&places, [n, m]).filter(|_| !extras.is_match) {
                let given = (0..n).flat_map(|i| (0..m).map(move |l| (i, l))).filter(|&cell| is_given[cell]);
                note_missing(&frame.grid().source, given, [&facilities, &locations], notes);
            }
            let costs = frame.numbers.placed(&places, [n, m])?;
            linear = Some(if extras.is_match { as_graph(costs, &facilities, false)? } else { costs });
        }
        let (capacities, prefers_dense) = (capacities::combined(extras.resources)?, extras.prefers_dense);
        let parts = Parts { terms, distances, linear, capacities, depot: None, arithmetic, prefers_dense };
        let (problem, objective) = parts.into_problem(extras.is_match, 0.0)?;
        Ok(Labelled::new(problem, objective, [facilities, locations], positions.as_deref()))
    }
}

/// The labels of some square tables together, and where each table's rows and columns are among them.
/// For `room`, see [`Square::read`].
fn joined(
    frames: Vec<Frame>,
    noun: &'static str,
    room: Option<usize>,
    notes: &mut Notes,
) -> Result<(Side, Vec<(Frame, Places)>)> {
    let (mut all, mut tables) = (None::<Side>, Vec::new());
    for frame in frames {
        let (side, mut indices) = Square::new(&frame, noun).read(room, notes)?;
        match &mut all {
            Some(all) => {
                let places = all.join(side, &frame.grid().source, notes)?;
                indices.iter_mut().flatten().for_each(|index| *index = places[*index]);
            }
            None => all = Some(side),
        }
        tables.push((frame, Places { indices, is_turned: false }));
    }
    Ok((all.ok_or_else(|| anyhow!("there is no table for each {noun}"))?, tables))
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
