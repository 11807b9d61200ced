//! `qap eval`.

use anyhow::Result;
use qap_text::console::{self, Status};

use super::outputs::plot_destination;
use crate::cli::EvalArguments;
use crate::format::Format;
use crate::problem_flags::evaluate;

pub fn eval(EvalArguments { problem, solution, format, plot }: &EvalArguments) -> Result<Status> {
    let labelled = &problem.read()?;
    let picture = plot.as_ref().map(|path| plot_destination(path, labelled, Some(solution))).transpose()?;
    let answer = evaluate(labelled, solution)?;
    console::print(Format::from(*format).render(&answer)?)?;
    for constraint in &answer.broken {
        console::note(format!("Broken constraint: {constraint}"));
    }
    if let Some(picture) = picture {
        picture.write(qap_report::to_svg(&answer))?;
    }
    Ok(if answer.broken.is_empty() { Status::Done } else { Status::CheckFailed })
}
