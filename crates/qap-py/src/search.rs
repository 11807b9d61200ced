//! One solve or proof, with the settings of `_settings.py`.

use std::{path::PathBuf, sync::atomic::AtomicBool, time::Duration};

use numpy::PyReadonlyArray2;
use pyo3::{
    exceptions::{PyOSError, PyStopIteration},
    prelude::*,
};
use qap_core::{Algorithm, Faq, Progress, ProofStatus};
use qap_io::{Block, Cost, Options, ProofFiles};

use crate::{
    answer::{Answer, to_layout},
    message::{refusal, value_error},
    numbers::to_matrix,
    stated::{Real, Stated},
    watch::watch,
};

#[derive(FromPyObject)]
pub struct Settings<'py> {
    algorithm: String,
    faq: Option<SingleFaq<'py>>,
    seed: u64,
    threads: Option<usize>,
    prove: bool,
    proof: Option<Proof>,
    polish: Option<bool>,
    iterations: Option<u64>,
    time_limit: Option<f64>,
    target: Option<Real>,
    progress: Option<Bound<'py, PyAny>>,
}

#[derive(FromPyObject)]
struct Proof {
    search: bool,
    checkpoint: Option<PathBuf>,
    shard: Option<String>,
    merge: Vec<PathBuf>,
}

/// One run of FAQ, with no restart.
#[derive(FromPyObject)]
struct SingleFaq<'py> {
    max_iterations: u64,
    tolerance: f64,
    start: Option<PyReadonlyArray2<'py, f64>>,
}

impl Settings<'_> {
    fn options<'a>(&self) -> PyResult<Options<'a>> {
        let mut options = Options::default();
        options.algorithm = self.algorithm()?;
        options.seed = self.seed;
        options.threads = self.threads;
        options.prove = self.prove;
        options.polish = self.polish;
        options.iterations = self.iterations.or(self.proof.as_ref().filter(|proof| !proof.search).map(|_| 0));
        options.time_limit =
            self.time_limit.map(Duration::try_from_secs_f64).transpose().map_err(value_error)?;
        options.target = self.target.map(Cost::from);
        Ok(options)
    }

    fn algorithm(&self) -> PyResult<Algorithm> {
        let Some(single) = &self.faq else { return self.algorithm.parse().map_err(value_error) };
        let mut faq = Faq::default();
        faq.restart = false;
        faq.max_iterations = single.max_iterations;
        faq.tolerance = single.tolerance;
        faq.start = single.start.as_ref().map(|start| to_matrix(start, |share| share)).transpose()?;
        Ok(Algorithm::Faq(faq))
    }
}

/// A proof reports its status, and any other solve its new bests.
enum News {
    Best(Progress<Cost>, Vec<usize>, Option<Vec<Block>>),
    Status(ProofStatus<Cost>),
}

pub fn search(py: Python, problem: &Stated, settings: Settings) -> PyResult<Answer> {
    let open =
        |proof: &Proof| ProofFiles::open(proof.checkpoint.as_deref(), proof.shard.as_deref(), &proof.merge);
    let (options, files) =
        (settings.options()?, settings.proof.as_ref().map(open).transpose().map_err(refusal)?);
    let is_watched = settings.progress.is_some();
    let solve = |cancel: &AtomicBool, send: &(dyn Fn(News) + Sync)| {
        let best =
            |best: &Progress<Cost>, assignment: &[usize]| send(News::Best(*best, assignment.to_vec(), None));
        let blocks = |best: &Progress<Cost>, blocks: &[Block]| {
            send(News::Best(*best, Vec::new(), Some(blocks.to_vec())))
        };
        let status = |status: &ProofStatus<Cost>| send(News::Status(*status));
        let mut options: Options = options;
        options.cancel = Some(cancel);
        options.on_status = Some(&status);
        options.proof_files = files.as_ref();
        if files.is_some() {
            return problem.labelled.prove(&options);
        } else if is_watched && problem.labelled.has_blocks() {
            options.on_blocks = Some(&blocks);
        } else if is_watched {
            options.on_best = Some(&best);
        }
        problem.labelled.solve(&options)
    };
    let report = settings.progress.map(|callback| {
        move |news| {
            let called = match news {
                News::Best(Progress { cost, iterations, elapsed, .. }, assignment, blocks) => {
                    callback.call1((
                        problem.number(cost),
                        iterations,
                        elapsed.as_secs_f64(),
                        to_layout(py, &assignment, blocks.as_deref())?,
                    ))
                }
                News::Status(status) => {
                    let ProofStatus { cost, bound, nodes, elapsed, time_left, .. } =
                        status.map(|cost| problem.number(cost));
                    callback.call1((
                        cost,
                        bound,
                        nodes,
                        elapsed.as_secs_f64(),
                        time_left.map(|left| left.as_secs_f64()),
                    ))
                }
            };
            match called {
                Err(error) if error.is_instance_of::<PyStopIteration>(py) => Ok(false),
                called => called.map(|_| true),
            }
        }
    });
    let answer = watch(py, solve, report)?.map_err(refusal)?;
    if let Some(failure) = files.as_ref().and_then(ProofFiles::failure) {
        return Err(PyOSError::new_err(failure));
    }
    let why_no_proof = files.and_then(|files| files.what_is_lacking()).filter(|_| !answer.is_optimal());
    Ok(Answer::new(problem, answer, why_no_proof))
}
