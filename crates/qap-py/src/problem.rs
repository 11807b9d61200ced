//! A problem in whichever kind of number suits it.

use pyo3::{IntoPyObjectExt, prelude::*};
use qap_core::{Error, Matrix, Number, Problem};

use crate::{error::value_error, matrix::Array, search::search, settings::Settings};

#[pyclass(frozen, name = "Problem", module = "qaprs._native")]
pub struct AnyProblem(Kind);

enum Kind {
    Integer(Problem<i64>),
    Decimal(Problem<f64>),
}

#[pymethods]
impl AnyProblem {
    #[new]
    fn new<'py>(
        flow: Array<'py>,
        distance: Array<'py>,
        linear: Option<Array<'py>>,
        fix: Vec<[usize; 2]>,
        forbid: Vec<[usize; 2]>,
        maximize: bool,
    ) -> PyResult<Self> {
        let parts = Parts { flow, distance, linear, fix, forbid, maximize };
        // Whole floats go as integers, which are faster, if they fit.
        if parts.arrays().all(Array::is_whole) {
            match parts.assemble(Array::to_integers)? {
                Err(Error::Range(_)) if !parts.arrays().all(Array::has_integer_type) => {}
                problem => return Ok(Self(Kind::Integer(problem.map_err(value_error)?))),
            }
        }
        Ok(Self(Kind::Decimal(parts.assemble(Array::to_decimals)?.map_err(value_error)?)))
    }

    #[getter]
    fn is_whole(&self) -> bool {
        matches!(self.0, Kind::Integer(_))
    }

    fn cost(&self, py: Python, assignment: Vec<usize>) -> PyResult<Py<PyAny>> {
        match &self.0 {
            Kind::Integer(problem) => problem.cost(&assignment).map_err(value_error)?.into_py_any(py),
            Kind::Decimal(problem) => problem.cost(&assignment).map_err(value_error)?.into_py_any(py),
        }
    }

    fn solve(&self, settings: &Bound<PyAny>) -> PyResult<Py<PyAny>> {
        let py = settings.py();
        match &self.0 {
            Kind::Integer(problem) => {
                search(py, problem, settings.extract::<Settings<_>>()?)?.into_py_any(py)
            }
            Kind::Decimal(problem) => {
                search(py, problem, settings.extract::<Settings<_>>()?)?.into_py_any(py)
            }
        }
    }
}

struct Parts<'py> {
    flow: Array<'py>,
    distance: Array<'py>,
    linear: Option<Array<'py>>,
    fix: Vec<[usize; 2]>,
    forbid: Vec<[usize; 2]>,
    maximize: bool,
}

impl<'py> Parts<'py> {
    fn arrays(&self) -> impl Iterator<Item = &Array<'py>> {
        [&self.flow, &self.distance].into_iter().chain(&self.linear)
    }

    /// The outer error is NumPy's, and the inner one qap-core's.
    fn assemble<N: Number>(
        &self,
        convert: fn(&Array<'py>) -> PyResult<Matrix<N>>,
    ) -> PyResult<Result<Problem<N>, Error>> {
        let linear = self.linear.as_ref().map(convert).transpose()?;
        let problem = Problem::new(convert(&self.flow)?, convert(&self.distance)?);
        Ok(problem.and_then(|problem| self.complete(problem, linear)))
    }

    fn complete<N: Number>(
        &self,
        mut problem: Problem<N>,
        linear: Option<Matrix<N>>,
    ) -> Result<Problem<N>, Error> {
        if let Some(linear) = linear {
            problem = problem.with_linear(linear)?;
        }
        for &[facility, location] in &self.fix {
            problem = problem.fix(facility, location)?;
        }
        for &[facility, location] in &self.forbid {
            problem = problem.forbid(facility, location)?;
        }
        Ok(problem.maximize(self.maximize))
    }
}
