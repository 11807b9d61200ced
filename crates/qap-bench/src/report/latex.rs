//! `tables.tex`: tables for a document to `\input`.

use super::table::{Column, Table};
use crate::text::to_latex;

const HEADER: &str = "% Needs \\usepackage{booktabs,longtable}.\n";
/// A table with more lines than this may not fit a page.
const PAGE_LINES: usize = 30;
/// A table with more characters across than this is set smaller.
const PAGE_WIDTH: usize = 60;
/// A column of text with more characters across than this is wrapped.
const COLUMN_WIDTH: usize = 30;

pub fn render(tables: &[Table]) -> String {
    HEADER.to_owned() + &tables.iter().map(render_one).collect::<String>()
}

fn render_one(table: &Table) -> String {
    let is_wide = table.columns.iter().map(width).sum::<usize>() > PAGE_WIDTH;
    let size = if is_wide { r"\scriptsize\setlength{\tabcolsep}{3pt}" } else { r"\small" };
    let layout: String = table.columns.iter().map(alignment).collect();
    let caption = format!(r"\caption{{{}}}", to_latex(&caption(&table.title)));
    let head = format!("\\toprule\n{}\\midrule\n", line(table.columns.iter().map(|column| column.heading)));
    let body: String = table.rows().map(line).collect();
    let notes: String =
        table.notes.iter().map(|note| format!("\\noindent {}\\par\n", to_latex(note))).collect();

    if table.rows().count() > PAGE_LINES || table.columns.iter().any(is_wrapped) {
        format!(
            r"
\begingroup{size}
\setlength{{\LTleft}}{{0pt plus 1fill minus 1fill}}\setlength{{\LTright}}{{\LTleft}}
\setlength{{\LTpost}}{{3pt}}
\begin{{longtable}}{{{layout}}}
{caption}\\
{head}\endfirsthead
{head}\endhead
\bottomrule
\endfoot
{body}\end{{longtable}}
\footnotesize
{notes}\endgroup\bigskip
"
        )
    } else {
        // The box centres a table even when it is wider than the text.
        format!(
            r"
\begin{{table}}[!htbp]
{caption}
\smallskip{size}
\noindent\makebox[\linewidth]{{\begin{{tabular}}{{{layout}}}
{head}{body}\bottomrule
\end{{tabular}}}}\par
\smallskip\footnotesize
{notes}\end{{table}}
"
        )
    }
}

/// LaTeX numbers the tables itself, so the paper's number moves behind the name.
fn caption(title: &str) -> String {
    match title.split_once(": ") {
        Some((number, name)) if number.starts_with("Table ") => format!("{name} (the paper's {number})"),
        _ => title.to_owned(),
    }
}

fn alignment(column: &Column) -> &'static str {
    match (column.is_numeric, is_wrapped(column)) {
        (true, _) => "r",
        (false, true) => r"p{0.4\linewidth}",
        (false, false) => "l",
    }
}

fn is_wrapped(column: &Column) -> bool {
    width(column) > COLUMN_WIDTH
}

fn width(column: &Column) -> usize {
    column.cells.iter().map(|cell| cell.chars().count()).fold(column.heading.chars().count(), usize::max)
}

fn line<'a>(cells: impl IntoIterator<Item = &'a str>) -> String {
    cells.into_iter().map(to_latex).collect::<Vec<_>>().join(" & ") + " \\\\\n"
}
