//! `tables.md`.

use super::Table;
use crate::text::to_markdown;

pub fn render(method: &[String], tables: &[Table]) -> String {
    let mut page = String::from("# Results\n\n");
    page.extend(method.iter().map(|sentence| to_markdown(sentence) + "\n"));
    for table in tables {
        page += &format!("\n## {}\n\n", to_markdown(&table.title));
        page += &line(table.columns.iter().map(|column| column.heading));
        page += &line(table.columns.iter().map(|column| if column.is_numeric { "---:" } else { "---" }));
        page.extend(table.rows().map(line));
        page.extend(table.notes.iter().map(|note| format!("\n{}\n", to_markdown(note))));
    }
    page
}

fn line<'a>(cells: impl IntoIterator<Item = &'a str>) -> String {
    format!("| {} |\n", cells.into_iter().map(to_markdown).collect::<Vec<_>>().join(" | "))
}
