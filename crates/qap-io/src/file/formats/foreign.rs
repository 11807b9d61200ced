//! Formats that are not read. Naming one is more use than an error about its first word.

use anyhow::{Result, bail};
use serde_json::Value;

use super::lines::lines;

const AS_TABLE: &str = "save each table as CSV: a matrix, or rows of from, to and amount";
const AS_EDGES: &str = "save the graph as Matrix Market, METIS, or rows of from, to and amount";
const AS_ROWS: &str =
    "save its links or its trips as rows of from, to and length or amount, without the metadata";
const UNPACK: &str = "unpack it first";
/// The format of a text is judged from this much of its start.
const BYTES_EXAMINED: usize = 20_000;

/// The first bytes of a file, its format, and what to do instead.
const SIGNATURES: [(&[u8], &str, &str); 11] = [
    (b"\x1f\x8b", "compressed with gzip", UNPACK),
    (b"BZh91AY", "compressed with bzip2", UNPACK),
    (b"\xfd7zXZ", "compressed with xz", UNPACK),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard", UNPACK),
    (b"\x93NUMPY", "a NumPy array", "write it with numpy.savetxt, or pass it to qaprs.solve"),
    (b"MATLAB 5.0", "a MATLAB file", AS_TABLE),
    (b"\x89HDF", "HDF5", AS_TABLE),
    (b"PAR1\x15", "Parquet", AS_TABLE),
    (b"SQLite format", "an SQLite database", AS_TABLE),
    (b"%PDF-", "a PDF", AS_TABLE),
    (b"\x89PNG", "a picture", AS_TABLE),
];

pub fn refuse_binary(bytes: &[u8], source: &str) -> Result<()> {
    refuse(
        SIGNATURES
            .iter()
            .find(|(start, ..)| bytes.starts_with(start))
            .map(|&(_, name, advice)| (name, advice)),
        source,
    )
}

pub fn refuse_text(text: &str, source: &str) -> Result<()> {
    if super::single_row::recognises(text) {
        bail!(
            "{source}: this is a whole single-row layout problem, with lengths and flows; give it alone, as the instance"
        );
    }
    refuse(text_format(text.trim_start()), source)
}

fn refuse(format: Option<(&str, &str)>, source: &str) -> Result<()> {
    match format {
        Some((name, advice)) => bail!("{source}: this is {name}, which cannot be read; {advice}"),
        None => Ok(()),
    }
}

fn text_format(text: &str) -> Option<(&'static str, &'static str)> {
    let start = &text[..(0..=text.len().min(BYTES_EXAMINED)).rfind(|&end| text.is_char_boundary(end))?];
    let lines = || lines(start).map(|(_, line)| line.trim()).filter(|line| !line.is_empty());
    let any_starts = |starts: &[&str]| lines().any(|line| starts.iter().any(|start| line.starts_with(start)));

    let first = after_comments(start).lines().next().or(lines().next())?.trim().to_lowercase();

    let opens_list = |keyword: &str| {
        let opens = |(line, next): (&str, &str)| {
            line.strip_prefix(keyword)
                .is_some_and(|rest| rest.trim().starts_with('[') || rest.is_empty() && next == "[")
        };
        lines().zip(lines().skip(1).chain([""])).any(opens)
    };
    Some(match () {
        () if is_json(start) => ("JSON", AS_TABLE),
        () if first.starts_with('<') && start.contains("<graphml") => ("a GraphML graph", AS_EDGES),
        () if any_starts(&["<NUMBER OF ZONES>", "<NUMBER OF NODES>", "<END OF METADATA>"]) => {
            ("a TNTP file of roads or trips", AS_ROWS)
        }
        () if first.starts_with("<?xml") => ("XML", AS_TABLE),
        () if ["<!doctype", "<html", "<table"].iter().any(|tag| first.starts_with(tag)) => {
            ("a web page", AS_TABLE)
        }
        () if any_starts(&["param ", "param:", "set "]) && start.contains(":=") => ("AMPL data", AS_TABLE),
        () if lines().any(is_assignment) => ("MiniZinc data, or another language's", AS_TABLE),
        () if lines().any(is_dimacs_header) => ("a DIMACS graph", AS_EDGES),
        () if any_starts(&["*Vertices ", "*vertices "]) => ("a Pajek network", AS_EDGES),
        () if opens_list("graph") || opens_list("node") => ("a GML graph", AS_EDGES),
        () if first == "0" && lines().nth(2).is_some_and(is_scotch_flags) => ("a Scotch graph", AS_EDGES),
        () if opens_dot_graph(start) && !first.contains("{'")
            || first.ends_with('{') && first.contains("graph") =>
        {
            ("a Graphviz graph in the DOT language", AS_EDGES)
        }
        () if any_starts(&["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION"]) => ("TSPLIB data", AS_TABLE),
        () => return None,
    })
}

/// Such as `n = 12;` or `flow = [| …`. A spreadsheet's `sep=` line is none.
fn is_assignment(line: &str) -> bool {
    let Some((name, value)) = line.split_once('=') else { return false };
    let is_name = !name.is_empty() && name.trim_end().chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_array = value.trim_start().starts_with(['[', '{']) || value.contains("array2d");
    let is_number = value.strip_suffix(';').is_some_and(|value| value.trim().parse::<f64>().is_ok());
    is_name && name != "sep" && (is_array || is_number)
}

/// Such as `p edge 12 30`.
fn is_dimacs_header(line: &str) -> bool {
    let kinds = ["edge", "col", "sp", "max", "min", "tw"];
    matches!(Vec::from_iter(line.split(' '))[..], ["p", kind, _, _] if kinds.contains(&kind))
}

/// Whether the first word is a keyword of Graphviz, and a brace opens soon after it.
fn opens_dot_graph(text: &str) -> bool {
    let mut words = after_comments(text).split_whitespace();
    let Some(word) = words.next() else { return false };
    let keyword = word.split(['{', '"']).next().unwrap_or_default().to_lowercase();
    let has_brace = word.contains('{') || words.take(4).any(|word| word.contains('{') && !word.contains('}'));
    ["graph", "digraph", "strict"].contains(&&*keyword) && has_brace
}

/// The text from its first word that is in no comment of C, of a shell or of XML.
fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let comments = [("/*", "*/"), ("<!--", "-->"), ("//", "\n"), ("#", "\n"), ("%", "\n")];
        let Some(rest) =
            comments.iter().find_map(|(start, end)| Some(text.strip_prefix(start)?.split_once(end)?.1))
        else {
            return text;
        };
        text = rest;
    }
}

/// The third line of a Scotch graph has the first node's number and three flags.
fn is_scotch_flags(line: &str) -> bool {
    matches!(line.as_bytes(), [b'0' | b'1', b' ' | b'\t', b'0', b'0' | b'1', b'0' | b'1'])
}

/// A table's first label may begin with a bracket too, so the first value must parse, with nothing after it on its
/// line. `start` may end in the middle of that value.
fn is_json(start: &str) -> bool {
    let mut values = serde_json::Deserializer::from_str(start).into_iter::<Value>();
    start.starts_with(['{', '['])
        && match values.next() {
            Some(Ok(_)) => {
                lines(&start[values.byte_offset()..]).next().is_none_or(|(_, rest)| rest.trim().is_empty())
            }
            Some(Err(error)) => {
                error.is_eof() || start.starts_with('{') && start[1..].trim_start().starts_with('"')
            }
            None => false,
        }
}
