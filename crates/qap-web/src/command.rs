//! The `qap` command that states the same problem, and the files that it reads.

use std::io::{Cursor, Write};

use qap_io::{Labelled, SWITCHES};
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::reply::{Refusal, Reply};
use crate::search::Goal;
use crate::statement::Statement;

/// A line that solves the problem, and one that costs the layout in `layout_file`. They are quoted for a POSIX shell.
pub fn lines(
    statement: &Statement,
    labelled: &Labelled,
    goal: &Goal,
    layout_file: &str,
) -> Reply<[String; 2]> {
    let search = [
        ("algorithm", Some(goal.algorithm.clone()).filter(|name| name != "auto" && !goal.until_proved)),
        ("time_limit", goal.time_limit.map(|limit| limit.to_string())),
        ("iterations", goal.iterations.filter(|_| !goal.until_proved).map(|count| count.to_string())),
        ("target", goal.target.clone().filter(|_| !goal.until_proved)),
        ("seed", Some(goal.seed.to_string()).filter(|seed| seed != "1")),
        // Only a search by iterations repeats, and then only with the same threads.
        ("threads", goal.iterations.map(|_| goal.threads.to_string())),
    ];
    // The page still compares with today's layout when that breaks a rule. The command would refuse it.
    let problem = statement
        .settings()
        .filter(|&(name, _)| name != "start" || labelled.has_usable_start() || labelled.has_blocks());
    let search = search.into_iter().filter_map(|(name, value)| Some((name, value?)));
    Ok([
        line(if goal.until_proved { "prove" } else { "solve" }, problem.chain(search))?,
        line("eval", statement.settings().chain([("solution", layout_file.to_owned())]))?,
    ])
}

fn line<'a>(verb: &str, settings: impl Iterator<Item = (&'a str, String)>) -> Reply {
    let mut words = vec!["qap".to_owned(), verb.to_owned()];
    for (name, value) in settings {
        let flag = format!("--{}", name.replace('_', "-"));
        match (name, value.starts_with('-')) {
            ("instance", true) => words.push(format!("./{value}")),
            ("instance", false) => words.push(value),
            _ if SWITCHES.contains(&name) => words.extend((value == "true").then_some(flag)),
            (_, true) => words.push(format!("{flag}={value}")),
            (_, false) => words.extend([flag, value]),
        }
    }
    shlex::try_join(words.iter().map(String::as_str)).map_err(Refusal::saying)
}

pub fn archive<'a>(files: impl Iterator<Item = (&'a str, &'a [u8])>) -> Reply<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name, SimpleFileOptions::default()).map_err(Refusal::saying)?;
        archive.write_all(bytes).map_err(Refusal::saying)?;
    }
    Ok(archive.finish().map_err(Refusal::saying)?.into_inner())
}
