//! Wins, ties and losses as a table, and the tests behind them as `comparisons.csv`.

use anyhow::Result;

use super::Table;
use crate::summary::{Comparison, SIGNIFICANCE, Verdict};
use crate::text::to_csv;

pub fn table(pairs: &[Comparison]) -> Option<Table> {
    if pairs.iter().all(|pair| pair.contests.is_empty()) {
        return None;
    }
    let mut table = Table::new("Wins, ties and losses");
    table.text("Algorithm", pairs.iter().map(|pair| pair.algorithm));
    table.text("Against", pairs.iter().map(|pair| pair.rival));
    for (heading, verdict) in [("Wins", Verdict::Win), ("Ties", Verdict::Tie), ("Losses", Verdict::Loss)] {
        table.numbers(heading, pairs.iter().map(|pair| Some(pair.count(verdict))));
    }
    table.notes = vec![
        format!(
            "Two-sided Mann–Whitney U test on each instance, Holm-corrected within each row, at {SIGNIFICANCE}."
        ),
        "A tie means that no difference was shown, as is bound to happen with few runs.".to_owned(),
    ];
    if pairs.iter().any(|pair| pair.untested > 0) {
        table.numbers("Untested", pairs.iter().map(|pair| Some(pair.untested)));
        table
            .notes
            .push("An instance is untested if either algorithm has no successful run on it.".to_owned());
    }
    table.failed(pairs.iter().map(|pair| pair.failed));
    if pairs.iter().any(|pair| pair.failed > 0) {
        table.notes.push("The failed runs of both algorithms are left out of the tests.".to_owned());
    }
    Some(table)
}

pub fn csv(pairs: &[Comparison]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(["instance", "algorithm", "against", "u", "p", "p_holm", "result"])?;
    for pair in pairs {
        for contest in &pair.contests {
            let result = match contest.verdict() {
                Verdict::Win => "win",
                Verdict::Tie => "tie",
                Verdict::Loss => "loss",
            };
            let names = [contest.instance, pair.algorithm, pair.rival].map(to_csv);
            writer.serialize((names, contest.test.u, contest.test.p, contest.adjusted_p, result))?;
        }
    }
    Ok(writer.into_inner()?)
}
