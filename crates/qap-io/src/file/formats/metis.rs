//! The graph format of METIS (Karypis, METIS 5.1 manual, section 4.1.1): a header, and then a line of
//! neighbours for each vertex.

use anyhow::{Context, Result, bail, ensure};

use super::entries::Entries;
use super::lines::{index, is_comment, lines, note_comments, value};
use crate::notes::Notes;

pub const EXTENSIONS: [&str; 4] = ["graph", "metis", "mgraph", "chaco"];

/// Whether the first line could be a header. Only reading the rest can tell.
pub fn has_header(text: &str) -> bool {
    lines(text).find(is_content).is_some_and(|(_, line)| Header::parse(line).is_some())
}

pub fn read(text: &str, source: &str, notes: &mut Notes) -> Result<Entries> {
    let at = |number: usize| move || format!("{source}, line {number}");
    let mut rest = lines(text).filter(|(_, line)| !is_comment(line));
    let (number, header) = rest.find(is_content).unwrap_or_default();
    let header = Header::parse(header)
        .context("expected the numbers of vertices and edges")
        .with_context(at(number))?;
    let n = header.vertices;
    let mut graph = Entries::new(source, n, n).with_context(at(number))?;
    // An empty line is a vertex without neighbours, and editors drop those at the end.
    for (vertex, (number, line)) in (0..n as u32).zip(rest.by_ref()) {
        header.add_vertex(&mut graph, vertex, line).with_context(at(number))?;
    }
    if let Some((number, _)) = rest.find(is_content) {
        bail!("{}: there are more lines than the {n} vertices stated", at(number)());
    }
    let (listed, edges) = (graph.entries.len(), header.edges);
    ensure!(
        listed == edges.saturating_mul(2),
        "{source}: {edges} edges are stated, each with two ends, but {listed} neighbours are listed"
    );
    check_symmetry(&graph)?;

    note_comments(lines(text), source, notes);
    graph.weights_per_row = header.weights;
    if header.has_sizes {
        notes.add(source, "the communication weights of the vertices ignored, which METIS calls sizes");
    }
    Ok(graph)
}

fn is_content((_, line): &(usize, &str)) -> bool {
    !line.trim().is_empty() && !is_comment(line)
}

struct Header {
    vertices: usize,
    edges: usize,
    /// A vertex's line begins with its size, if it has one, and then its weights.
    has_sizes: bool,
    weights: usize,
    has_edge_weights: bool,
}

impl Header {
    fn parse(line: &str) -> Option<Self> {
        let numbers: Vec<usize> =
            line.split_whitespace().take(5).map(|word| word.parse().ok()).collect::<Option<_>>()?;
        let (vertices, edges, format, weights) = match numbers[..] {
            [vertices, edges] => (vertices, edges, 0, 0),
            [vertices, edges, format] => (vertices, edges, format, 0),
            [vertices, edges, format, weights @ ..1000] => (vertices, edges, format, weights),
            _ => return None,
        };
        let [has_sizes, has_weights, has_edge_weights] = [format / 100, format / 10 % 10, format % 10];
        let is_valid = vertices > 0
            && has_sizes.max(has_weights).max(has_edge_weights) <= 1
            && (weights == 0 || has_weights == 1);
        is_valid.then(|| Self {
            vertices,
            edges,
            has_sizes: has_sizes == 1,
            weights: has_weights * weights.max(1),
            has_edge_weights: has_edge_weights == 1,
        })
    }

    fn add_vertex(&self, graph: &mut Entries, vertex: u32, line: &str) -> Result<()> {
        let (mut words, first) = (line.split_whitespace(), graph.entries.len());
        for index in 0..usize::from(self.has_sizes) + self.weights {
            let number = value(words.next().context("the vertex's size or weight is missing")?)?;
            graph.row_weights.extend((index == usize::from(self.has_sizes)).then_some(number));
        }
        while let Some(word) = words.next() {
            let neighbour = index(word, self.vertices)?;
            ensure!(neighbour != vertex, "vertex {} lists itself", vertex + 1);
            let weight = if self.has_edge_weights {
                value(words.next().context("the last edge has no weight")?)?
            } else {
                1.0
            };
            graph.entries.push((vertex, neighbour, weight));
        }
        let own = &mut graph.entries[first..];
        own.sort_unstable_by_key(|entry| entry.1);
        match own.windows(2).find(|pair| pair[0].1 == pair[1].1) {
            Some(pair) => bail!("vertex {} is listed twice", pair[0].1 + 1),
            None => Ok(()),
        }
    }
}

/// The entries are sorted, so the ways back to a vertex come up in the order of its own list.
fn check_symmetry(graph: &Entries) -> Result<()> {
    let mut next = vec![graph.entries.len(); graph.rows];
    graph.entries.iter().enumerate().rev().for_each(|(index, entry)| next[entry.0 as usize] = index);
    for &(from, to, weight) in &graph.entries {
        let (from, to) = match graph.entries.get(next[to as usize]) {
            Some(&back) if back == (to, from, weight) => {
                next[to as usize] += 1;
                continue;
            }
            Some(&(vertex, passed, _)) if vertex == to && passed < from => (to + 1, passed + 1),
            _ => (from + 1, to + 1),
        };
        bail!(
            "{}: vertex {from} lists {to}, but {to} does not list {from} with the same weight",
            graph.source
        );
    }
    Ok(())
}
