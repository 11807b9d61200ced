//! `qap solve` and `qap match`.

use anyhow::Result;
use qap_io::{Cost, Labelled, Options};
use qap_text::console::{self, Status};

use super::outputs::Outputs;
use crate::cli::{MatchArguments, OutputArguments, SearchArguments, SolveArguments};
use crate::interrupt::Interrupt;
use crate::problem_flags::CommonArguments;
use crate::progress::Progress;

pub fn solve(SolveArguments { problem, search, output }: &SolveArguments) -> Result<Status> {
    run(&problem.read()?, &problem.common, search, output)
}

pub fn match_graphs(MatchArguments { graphs, search, output }: &MatchArguments) -> Result<Status> {
    run(&graphs.read()?, &graphs.common, search, output)
}

fn run(
    labelled: &Labelled,
    common: &CommonArguments,
    arguments: &SearchArguments,
    output: &OutputArguments,
) -> Result<Status> {
    let outputs = Outputs::new(output, labelled, common.start.as_ref())?;
    let (interrupt, progress) = (Interrupt::catch()?, Progress::default());
    let improved = |best: &qap_core::Progress<Cost>, _: &[usize]| {
        progress.set(format!("best {}, found at {:.1} s", best.cost.brief(), best.elapsed.as_secs_f64()));
    };
    let mut options = Options::default();
    options.algorithm = arguments.algorithm.clone();
    options.seed = arguments.seed;
    options.threads = arguments.threads;
    options.time_limit = arguments.time_limit;
    options.iterations = arguments.iterations;
    options.target = arguments.target;
    options.cancel = Some(&interrupt.flag);
    options.on_best = Some(&improved);

    let time_limit = labelled.time_limit(&options);
    let time = time_limit.map(|limit| format!("{} s", limit.as_secs_f64()));
    let iterations = arguments.iterations.map(|iterations| qap_text::count(iterations, "iteration"));
    let budget = time.into_iter().chain(iterations).collect::<Vec<_>>().join(" or ");
    let (name, threads) = (arguments.algorithm.name(), qap_text::count(options.thread_count(), "thread"));
    console::note(format!(
        "Searching with {name} on {threads} for up to {budget}; Ctrl-C keeps the best so far"
    ));
    outputs.finish(&progress.show_during(time_limit, || labelled.solve(&options)), &interrupt)
}
