//! A problem as the `.dat` file that an external program is given.

use anyhow::{Context, Result, ensure};
use qap_core::{Matrix, qaplib};
use qap_io::{AnyProblem, Cost, Labelled};

/// The contents of the file, if one can hold the whole problem.
pub fn to_qaplib(Labelled { problem, start, site, .. }: &Labelled) -> Result<String> {
    ensure!(site.is_none(), "the QAPLIB format cannot hold areas or lengths");
    ensure!(start.is_none(), "the QAPLIB format cannot hold a start");
    ensure!(problem.capacities().is_none(), "the QAPLIB format cannot hold capacities");
    ensure!(problem.terms() == 1, "the QAPLIB format cannot hold several terms");
    ensure!(!problem.rules().limits_distances(), "the QAPLIB format cannot hold constraints");
    ensure!(problem.rules().impassable().is_none(), "the QAPLIB format cannot hold an infinite distance");
    Ok(match problem {
        AnyProblem::Integer(problem) => qaplib::write_instance(problem)?,
        AnyProblem::Decimal(problem) => qaplib::write_instance(&in_integers(problem)?)?,
        AnyProblem::Sparse(problem) => qaplib::write_instance(&in_integers(&problem.to_dense()?)?)?,
    })
}

fn in_integers(problem: &qap_core::Problem<f64>) -> Result<qap_core::Problem> {
    let whole = |matrix: &Matrix<f64>| -> Result<Matrix> {
        let values: Option<_> = matrix.values().iter().map(|&value| Cost::from(value).whole()).collect();
        Ok(Matrix::new(
            matrix.rows(),
            matrix.columns(),
            values.context("the QAPLIB format cannot hold decimals")?,
        )?)
    };
    let is_free = |facility| (0..problem.locations()).all(|location| problem.allows(facility, location));
    ensure!((0..problem.facilities()).all(is_free), "the QAPLIB format cannot hold constraints");
    ensure!(problem.linear().is_none(), "the QAPLIB format cannot hold a linear term");
    Ok(qap_core::Problem::new(whole(problem.flow())?, whole(problem.distance())?)?
        .maximize(problem.maximizes()))
}
