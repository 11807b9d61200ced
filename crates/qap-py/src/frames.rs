//! Arrays, data frames and graphs, matched by qap-io.

use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use qap_io::{Cost, Extras, Frame, FrameTerm, Numbers, Request, Resource};

use crate::{
    labels::Labels,
    message::{refusal, texts, value_error},
    numbers::{Given, to_matrix},
    problem::Problem,
    stated::{Real, Stated},
};

/// The class of this name in `_frames/table.py`.
#[derive(FromPyObject)]
struct Table<'py> {
    name: String,
    numbers: Given<'py>,
    has_integers: bool,
    is_given: Option<PyReadonlyArray2<'py, bool>>,
    labels: [Option<Vec<String>>; 2],
    is_default: [bool; 2],
    titles: [Option<String>; 2],
    is_list: bool,
}

impl Table<'_> {
    fn into_frame(self) -> PyResult<Frame> {
        let Self { name, mut has_integers, labels, is_default, titles, is_list, .. } = self;
        let numbers = self.numbers.to_numbers()?;
        if let (Given::Topology(_), Numbers::Computed(distances)) = (&self.numbers, &numbers) {
            // The first location is in a corner, so it has every distance that there is.
            let is_whole = |length: f64| length.fract() == 0.0 && length <= qap_core::MAX_COST as f64;
            has_integers = (0..distances.locations()).all(|to| is_whole(distances.between(0, to)));
        }
        let is_given = self.is_given.map(|cells| to_matrix(&cells, |cell| cell)).transpose()?;
        Ok(Frame { name, numbers, has_integers, is_given, labels, is_default, titles, is_list })
    }
}

/// The name, the sizes, the capacities and the minimums.
type Amounts = (Option<String>, Vec<f64>, Vec<f64>, Vec<f64>);

#[pyclass(module = "qaprs._native")]
pub struct Alignment {
    /// Building the problem takes the numbers.
    tables: Option<qap_io::Alignment>,
    has_integers: bool,
    #[pyo3(get)]
    notes: Vec<String>,
    /// For each table, the index of each of its rows and columns, and whether it is transposed. The flows come first,
    /// then the distances, and then the linear costs.
    #[pyo3(get)]
    places: Vec<([Vec<usize>; 2], bool)>,
}

#[pymethods]
impl Alignment {
    #[new]
    fn new(
        terms: Vec<(Table, Option<Table>, Real)>,
        linear: Option<Table>,
        sized: Vec<String>,
    ) -> PyResult<Self> {
        let has_whole_weights = terms.iter().all(|term| matches!(term.2, Real::Int(_)));
        let term = |(flow, distance, weight): (Table, Option<Table>, Real)| {
            let distance = distance.map(Table::into_frame).transpose()?;
            Ok(FrameTerm { flow: flow.into_frame()?, distance, weight: Cost::from(weight).to_f64() })
        };
        let (terms, linear) = (
            terms.into_iter().map(term).collect::<PyResult<Vec<_>>>()?,
            linear.map(Table::into_frame).transpose()?,
        );
        let has_integers = has_whole_weights
            && terms
                .iter()
                .flat_map(|term| [&term.flow].into_iter().chain(&term.distance))
                .chain(&linear)
                .all(|it| it.has_integers);
        let (tables, notes) = qap_io::Alignment::new(terms, linear, &sized).map_err(refusal)?;
        let places = tables.places().map(|places| (places.indices.clone(), places.is_turned)).collect();
        Ok(Self { tables: Some(tables), has_integers, notes: texts(&notes), places })
    }

    fn sides(&self) -> Vec<(usize, Option<Labels>, bool)> {
        let sides = self.tables.iter().flat_map(|tables| tables.sides());
        sides.map(|(count, labels, is_ordered)| (count, labels.cloned().map(Labels), is_ordered)).collect()
    }

    #[pyo3(signature = (*, resources=Vec::new(), is_match=false, undirected=false, prefers_dense=false))]
    fn build(
        &mut self,
        resources: Vec<Amounts>,
        is_match: bool,
        undirected: bool,
        prefers_dense: bool,
    ) -> PyResult<Problem> {
        let tables = self.tables.take().ok_or_else(|| value_error("the problem is built already"))?;
        let resources = resources
            .into_iter()
            .map(|(name, sizes, limits, minimums)| Resource { name, sizes, limits, minimums })
            .collect();
        let labelled = tables
            .into_labelled(Extras { resources, is_match, undirected, prefers_dense })
            .map_err(refusal)?;
        Ok(Problem(Stated { labelled: labelled.into(), has_integers: self.has_integers }))
    }

    fn build_blocks(
        &mut self,
        further: Vec<String>,
        columns: Vec<Vec<Option<f64>>>,
        settings: Vec<(String, String)>,
    ) -> PyResult<Problem> {
        let (tables, mut request) = (
            self.tables.take().ok_or_else(|| value_error("the problem is built already"))?,
            Request::default(),
        );
        for (name, value) in settings {
            request.set(&name, value).map_err(refusal)?;
        }
        let labelled = tables.into_blocks(&further, &columns, &request).map_err(refusal)?;
        Ok(Problem(Stated { labelled: labelled.into(), has_integers: false }))
    }
}

#[pyfunction]
pub fn column_of_areas(heading: &str) -> Option<usize> {
    qap_io::column_of_areas(heading)
}

#[pyfunction]
pub fn is_no_group(text: &str) -> bool {
    qap_io::is_no_group(text)
}

#[pyfunction]
pub fn key_of_name(text: &str) -> String {
    qap_io::key_of_name(text)
}

#[pyfunction]
pub fn meanings(heading: &str) -> Vec<&'static str> {
    Frame::meanings(heading)
}

#[pyfunction]
pub fn limits_of_imbalance(percent: f64, sizes: Vec<f64>, locations: usize) -> PyResult<Vec<f64>> {
    qap_io::limits_of_imbalance(percent, &sizes, locations).map_err(value_error)
}

/// For each heading: the index of its resource among `names`, whether it heads minimums, and whether plain amounts.
#[pyfunction]
pub fn columns_of_resources(headings: Vec<String>, names: Vec<String>) -> Vec<(Option<usize>, bool, bool)> {
    let columns = qap_io::columns_of_resources(&headings, &names).into_iter().zip(&headings);
    columns
        .map(|((resource, is_minimum), heading)| (resource, is_minimum, qap_io::heads_amounts(heading)))
        .collect()
}

#[pyfunction]
pub fn default_size(resource: Option<&str>) -> f64 {
    qap_io::default_size(resource)
}

/// Of the headings that the capacities and the sizes both have: those that are resources, and those that go unread.
#[pyfunction]
pub fn shared_headings(
    headings: [Vec<String>; 2],
    mains: [Option<usize>; 2],
    names: Vec<String>,
) -> (Vec<String>, Vec<String>) {
    let headings = headings.each_ref().map(|texts| texts.iter().map(String::as_str).enumerate().collect());
    let shared = qap_io::SharedHeadings::new(headings, mains, &names);
    (shared.resources, shared.unread.into_iter().map(|(_, name)| name).collect())
}
