//! Presents a summary. Tables are built once, free of any format, and each format renders them.

mod comparisons;
mod details;
mod families;
mod hard;
mod html;
mod latex;
mod markdown;
mod plots;
mod summary_csv;
mod table;
pub mod terminal;

use anyhow::Result;
use qap_text::console;

pub use table::Table;

use crate::cost::{self, Direction};
use crate::store::{COMPARISONS, Folder, LATEX, Manifest, PLOTS, REPORT, SUMMARY, TABLES};
use crate::summary::{Comparison, Summary};
use crate::text;

/// Writes the report files and prints the tables.
pub fn publish(summary: &Summary, folder: &Folder) -> Result<()> {
    let mut tables = families::tables(summary);
    tables.extend(hard::table(summary));
    let pairs = Comparison::of_all_pairs(summary);
    tables.extend(comparisons::table(&pairs));
    let overview = terminal::render(&tables);
    tables.extend(details::spread_and_times(summary));
    tables.extend(details::failures(summary));
    let (method, plots) = (method(summary.manifest), plots::draw(summary));

    folder.write(SUMMARY, &summary_csv::render(summary)?)?;
    folder.write(COMPARISONS, &comparisons::csv(&pairs)?)?;
    folder.write(TABLES, markdown::render(&method, &tables).as_bytes())?;
    folder.write(LATEX, latex::render(&tables).as_bytes())?;
    folder.write(REPORT, html::render(summary, &method, &tables, &plots).as_bytes())?;
    for plot in plots.all() {
        folder.write(&format!("{PLOTS}/{}", plot.file_name), plot.svg.as_bytes())?;
    }
    console::print(&overview)?;

    for row in summary.started() {
        if let Some((best, best_known)) = row.best().zip(row.instance.best_known)
            && row.instance.goal().beats(best.cost, best_known)
        {
            let (name, path) = (&best.instance, folder.save_solution(best)?);
            let costs = format!("{} (was {best_known:#})", cost::shown(best.cost));
            console::note(format!("New best-known cost for {name}: {costs}, in {}", path.display()));
        }
    }
    console::note(format!("Results are in {}", folder.path().display()));
    Ok(())
}

/// Sentences that say how the numbers were obtained.
fn method(manifest: &Manifest) -> Vec<String> {
    let settings = &manifest.settings;
    let budget = match (settings.iterations, settings.time_limit.map(|limit| limit.seconds())) {
        (None, None) => "its algorithm's full budget".to_owned(),
        (Some(iterations), None) => format!("{iterations} iterations"),
        (None, Some(seconds)) => format!("{seconds} s"),
        (Some(iterations), Some(seconds)) => format!("{iterations} iterations or {seconds} s"),
    };
    let target = if settings.stop_at_best_known { "the best-known cost" } else { "a proven optimum" };
    let mut sentences = vec![
        "Φ1 and Φ2 are the gaps (%) of the average and the best cost to the best-known cost.".to_owned(),
        "Hits are the runs that reached that cost, and seconds are the mean for one run.".to_owned(),
        format!("A run ends after {budget}, or at {target}. The seed is {}.", settings.seed),
    ];
    let maximized = manifest.instances.iter().filter(|facts| facts.goal() == Direction::Maximize);
    let names = Vec::from_iter(maximized.map(|facts| facts.name.as_str()));
    if !names.is_empty() {
        sentences.push(format!(
            "On {} the greatest cost is the best, and a gap is a shortfall.",
            text::list(&names)
        ));
    }
    sentences.extend(manifest.environments.iter().map(|used| {
        format!(
            "Run by qap-bench {} on {} ({}), {} at a time.",
            used.program_version, used.processor, used.simd, used.threads
        )
    }));
    sentences
}
