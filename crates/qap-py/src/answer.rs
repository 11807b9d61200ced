//! qap-io's answer, which keeps its problem so that it can be written and drawn later.

use std::sync::{Arc, Mutex, PoisonError, Weak};

use numpy::{PyArray1, PyArrayMethods};
use pyo3::{
    exceptions::PyValueError,
    prelude::*,
    types::{IntoPyDict, PyDict},
};
use qap_io::{Block, Cost, Labelled, Message, Search};

use crate::{
    message::{spelt, texts},
    stated::{Real, Stated},
};

#[pyclass(frozen, module = "qaprs._native")]
pub struct Answer {
    problem: Stated,
    assignment: Vec<usize>,
    blocks: Option<Vec<Block>>,
    exact_cost: Cost,
    search: Option<Search>,
    /// Infinite if a flow crosses an infinite distance.
    #[pyo3(get)]
    cost: Real,
    /// The rules that are broken, and why a merge is no proof.
    #[pyo3(get)]
    warnings: Vec<String>,
}

impl Answer {
    pub fn new(problem: &Stated, answer: qap_io::Answer, why_no_proof: Option<String>) -> Self {
        let worst = if problem.labelled.problem.maximizes() { f64::NEG_INFINITY } else { f64::INFINITY };
        let cost = if answer.is_impassable() { Real::Float(worst) } else { problem.number(answer.cost) };
        let broken = (!answer.broken.is_empty()).then(|| {
            format!("the assignment breaks constraints:{}", spelt(&Message::listed(&answer.broken)))
        });
        Self {
            problem: Stated { labelled: shared(&problem.labelled), ..*problem },
            cost,
            warnings: broken.into_iter().chain(why_no_proof).collect(),
            assignment: answer.assignment,
            blocks: answer.blocks,
            exact_cost: answer.cost,
            search: answer.search,
        }
    }

    /// qap-io's answer borrows its problem, so it cannot be kept, and is made again when it is needed.
    fn to_answer(&self) -> qap_io::Answer<'_> {
        if let Some(Ok(mut answer)) =
            self.blocks.as_ref().map(|blocks| self.problem.labelled.evaluate_blocks(blocks))
        {
            answer.search = self.search.clone();
            return answer;
        }
        qap_io::Answer::new(
            &self.problem.labelled,
            self.assignment.clone(),
            self.exact_cost,
            self.search.clone(),
        )
    }
}

#[pymethods]
impl Answer {
    /// The fields of Python's `Result`, apart from its layout. The loads are a list, and `moved` is the start.
    fn fields<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (answer, fields) = (self.to_answer(), PyDict::new(py));
        let number = |cost: Option<Cost>| cost.map(|cost| self.problem.number(cost));
        let loads = answer.groups().map(|groups| Vec::from_iter(groups.iter().map(|group| group.load)));
        fields.set_item("assignment", to_layout(py, &self.assignment, self.blocks.as_deref())?)?;
        fields.set_item("cost", self.cost)?;
        fields.set_item("maximize", answer.labelled.problem.maximizes())?;
        fields.set_item("saving", number(answer.saving()))?;
        fields.set_item("moves", answer.moves())?;
        fields.set_item("moved", &answer.labelled.start)?;
        fields.set_item("travel_saved", number(answer.travel_saved()))?;
        fields.set_item(
            "parts",
            answer
                .parts()
                .into_iter()
                .map(|part| (part.name, self.problem.number(part.cost)))
                .into_py_dict(py)?,
        )?;
        fields.set_item("loads", loads)?;
        fields.set_item("warnings", texts(&answer.labelled.warnings()))?;
        if let Some(search) = &self.search {
            fields.set_item("bound", number(search.outcome.bound))?;
            fields.set_item("optimal", search.outcome.optimal)?;
            fields.set_item("start_cost", number(search.start_cost))?;
            fields.set_item("algorithm", search.algorithm)?;
            fields.set_item("seed", search.seed)?;
            fields.set_item("threads", search.threads)?;
            fields.set_item("simd", search.simd.to_string())?;
            fields.set_item("iterations", search.outcome.iterations)?;
            fields.set_item("nodes", search.outcome.nodes)?;
            fields.set_item("seconds", search.outcome.elapsed.as_secs_f64())?;
            fields.set_item("seconds_to_best", search.outcome.time_to_best.as_secs_f64())?;
            fields.set_item("stop", search.outcome.stop.name())?;
        }
        Ok(fields)
    }

    fn to_json(&self, py: Python) -> String {
        py.detach(|| qap_report::to_json(&self.to_answer()))
    }

    fn to_part(&self, py: Python) -> PyResult<String> {
        if self.blocks.is_some() {
            return Err(PyValueError::new_err("a partition file has no meaning with areas or lengths"));
        }
        Ok(py.detach(|| qap_report::to_part(&self.to_answer())))
    }

    fn to_svg(&self, py: Python) -> String {
        py.detach(|| qap_report::to_svg(&self.to_answer()))
    }

    fn to_xlsx(&self, py: Python) -> PyResult<Vec<u8>> {
        py.detach(|| qap_report::to_xlsx(&self.to_answer()))
            .map_err(|error| PyValueError::new_err(error.to_string()))
    }
}

/// An array of the locations, or one with a row for each block.
pub fn to_layout<'py>(
    py: Python<'py>,
    assignment: &[usize],
    blocks: Option<&[Block]>,
) -> PyResult<Bound<'py, PyAny>> {
    Ok(match blocks {
        Some(blocks) => PyArray1::from_iter(py, blocks.iter().copied().flat_map(<[f64; 4]>::from))
            .reshape([blocks.len(), 4])?
            .into_any(),
        None => PyArray1::from_iter(py, assignment.iter().map(|&location| location as isize)).into_any(),
    })
}

/// The problem of the latest answer, if it is equal. Each call copies its arrays, so a loop that keeps the results of
/// many seeds would otherwise keep as many copies.
fn shared(labelled: &Arc<Labelled>) -> Arc<Labelled> {
    static LATEST: Mutex<Weak<Labelled>> = Mutex::new(Weak::new());
    let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    let is_equal = |other: &Arc<Labelled>| Arc::ptr_eq(other, labelled) || other.is_like(labelled);
    let kept = latest.upgrade().filter(is_equal).unwrap_or_else(|| labelled.clone());
    *latest = Arc::downgrade(&kept);
    kept
}
