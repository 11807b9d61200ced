//! A problem that qap-io has read or built.

use std::{ffi::OsString, path::PathBuf};

use pyo3::{IntoPyObjectExt, prelude::*};
use qap_core::{MAX_SIZE, Matrix};
use qap_io::{AnyProblem, Block, Changes, Cost, KINDS, MAX_SPARSE_COST, Moves, Request, Target};

use crate::{
    answer::Answer,
    labels::Labels,
    message::{refusal, texts, value_error},
    numbers::{sparse_to_array, to_array},
    search::{Settings, search},
    stated::{Real, Stated},
};

#[pyclass(frozen, module = "qaprs._native")]
pub struct Problem(pub Stated);

#[pymethods]
impl Problem {
    #[new]
    fn read(py: Python, settings: Vec<(String, OsString)>) -> PyResult<Self> {
        let mut request = Request::default();
        for (name, value) in settings {
            request.add(&name, value).map_err(refusal)?;
        }
        let labelled = py.detach(|| qap_io::read(&request)).map_err(refusal)?;
        let has_integers = matches!(labelled.problem, AnyProblem::Integer(_));
        Ok(Self(Stated { labelled: labelled.into(), has_integers }))
    }

    /// With what one call adds to it.
    #[pyo3(signature = (rules, start, move_cost, max_moves, maximize, start_blocks=None))]
    fn changed(
        &self,
        rules: Vec<(String, usize, usize, f64)>,
        start: Option<Vec<usize>>,
        move_cost: Option<Real>,
        max_moves: Option<usize>,
        maximize: bool,
        start_blocks: Option<Vec<[f64; 4]>>,
    ) -> PyResult<Self> {
        let Stated { labelled, has_integers } = &self.0;
        let price = move_cost.map(|cost| Cost::from(cost).to_f64());
        let start_blocks = start_blocks.map(to_blocks).or(labelled.start_blocks.clone());
        let changes =
            Changes { rules, start, start_blocks, moves: Moves { cost: price, most: max_moves }, maximize };
        if changes.are_met_by(labelled) {
            return Ok(Self(self.0.clone()));
        }
        let changed = changes.apply((**labelled).clone()).map_err(refusal)?;
        let is_exact = match changed.problem {
            AnyProblem::Integer(_) => true,
            AnyProblem::Decimal(_) => false,
            AnyProblem::Sparse(_) => {
                price.unwrap_or(0.0) * changed.facilities.len() as f64 <= MAX_SPARSE_COST
            }
        };
        let has_integers = *has_integers && is_exact && !matches!(move_cost, Some(Real::Float(_)));
        Ok(Self(Stated { labelled: changed.into(), has_integers }))
    }

    fn labels(&self) -> (Labels, Labels) {
        (Labels(self.0.labelled.facilities.clone()), Labels(self.0.labelled.locations.clone()))
    }

    fn notes(&self) -> Vec<String> {
        texts(&self.0.labelled.notes)
    }

    fn warnings(&self) -> Vec<String> {
        texts(&self.0.labelled.warnings())
    }

    /// The warnings that are no notes, because they follow from what a call adds.
    fn further_warnings(&self) -> Vec<String> {
        let labelled = &self.0.labelled;
        texts(&Vec::from_iter(labelled.warnings().into_iter().filter(|it| !labelled.notes.contains(it))))
    }

    fn check_no_warnings(&self) -> PyResult<()> {
        self.0.labelled.check_no_warnings().map_err(refusal)
    }

    fn start(&self) -> Option<Vec<usize>> {
        self.0.labelled.start.clone()
    }

    fn maximizes(&self) -> bool {
        self.0.labelled.problem.maximizes()
    }

    fn has_capacities(&self) -> bool {
        self.0.labelled.problem.capacities().is_some()
    }

    /// The sizes and the limits.
    fn capacities(&self) -> Option<(&[f64], &[f64])> {
        self.0.labelled.problem.capacities().map(|capacities| (capacities.sizes(), capacities.limits()))
    }

    /// A copy of the flows, the distances or the linear costs.
    fn matrix(&self, py: Python, name: &str) -> PyResult<Py<PyAny>> {
        let (problem, size) = (&self.0.labelled.problem, self.0.labelled.locations.len());
        match (problem, name) {
            (AnyProblem::Integer(problem), "flow") => to_array(py, problem.flow())?.into_py_any(py),
            (AnyProblem::Integer(problem), "distance") => to_array(py, problem.distance())?.into_py_any(py),
            (_, "distance") if size > MAX_SIZE => Err(value_error(format!(
                "a table of distances is limited to {MAX_SIZE} locations, not {size}"
            ))),
            (_, "distance") => {
                let shown = |length| {
                    if Some(length) == problem.rules().impassable() { f64::INFINITY } else { length }
                };
                to_array(py, &Matrix::from_fn(size, size, |from, to| shown(problem.distance(from, to))))?
                    .into_py_any(py)
            }
            (AnyProblem::Decimal(problem), "flow") => to_array(py, problem.flow())?.into_py_any(py),
            (AnyProblem::Sparse(problem), "flow") => sparse_to_array(py, problem.flow()),
            (AnyProblem::Integer(problem), _) => {
                problem.linear().map(|it| to_array(py, it)).transpose()?.into_py_any(py)
            }
            (AnyProblem::Decimal(problem), _) => {
                problem.linear().map(|it| to_array(py, it)).transpose()?.into_py_any(py)
            }
            (AnyProblem::Sparse(problem), _) => {
                problem.linear().map(|it| sparse_to_array(py, it)).transpose()?.into_py_any(py)
            }
        }
    }

    fn read_layout(&self, py: Python, path: PathBuf) -> PyResult<(Vec<usize>, Vec<String>)> {
        let (assignment, notes) = py.detach(|| self.0.labelled.read_layout(&path)).map_err(refusal)?;
        Ok((assignment, texts(&notes)))
    }

    fn evaluate(&self, assignment: Vec<usize>) -> PyResult<Answer> {
        Ok(Answer::new(&self.0, self.0.labelled.evaluate(&assignment).map_err(refusal)?, None))
    }

    fn has_blocks(&self) -> bool {
        self.0.labelled.has_blocks()
    }

    fn read_blocks(&self, py: Python, path: PathBuf) -> PyResult<(Vec<[f64; 4]>, Vec<String>)> {
        let (blocks, notes) = py.detach(|| self.0.labelled.read_blocks(&path)).map_err(refusal)?;
        Ok((blocks.into_iter().map(Into::into).collect(), texts(&notes)))
    }

    fn evaluate_blocks(&self, blocks: Vec<[f64; 4]>) -> PyResult<Answer> {
        Ok(Answer::new(&self.0, self.0.labelled.evaluate_blocks(&to_blocks(blocks)).map_err(refusal)?, None))
    }

    fn solve(&self, py: Python, settings: Settings) -> PyResult<Answer> {
        search(py, &self.0, settings)
    }
}

fn to_blocks(numbers: Vec<[f64; 4]>) -> Vec<Block> {
    numbers.into_iter().map(Block::from).collect()
}

/// The name of each kind of rule, whether it is about two facilities, and whether it has a distance.
#[pyfunction]
pub fn rules() -> Vec<(&'static str, bool, bool)> {
    KINDS
        .iter()
        .map(|kind| (kind.name, kind.is_of_pair(), kind.target == Target::FacilityAndDistance))
        .collect()
}
