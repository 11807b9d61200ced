//! hMETIS hypergraphs and METIS meshes. A line of either is a set of nodes, which could pass for an edge and its amount.

use anyhow::{Result, bail};

use super::lines::{is_comment, lines};
use crate::message::{PASS, range, setting};

/// Fails if the text is one of these. Without its usual extension, a file must fit no table that can be read.
pub fn refuse(text: &str, source: &str, [is_named_hgr, is_named_mesh]: [bool; 2]) -> Result<()> {
    let mut rows = lines(text).filter(|(_, line)| !line.trim().is_empty() && !is_comment(line));
    let numbers =
        |line: &str| line.split_whitespace().map(|word| word.parse().ok()).collect::<Option<Vec<usize>>>();
    // The first line counts the sets and, in a hypergraph, the nodes. A further number says what has weights.
    let Some((first, line)) = rows.next() else { return Ok(()) };
    let Some(header) = numbers(line).filter(|header| header.len() <= 3) else { return Ok(()) };
    let (mut sets, mut least_size, mut greatest_size, mut last_node) = (0, usize::MAX, 0, 0);
    for (_, line) in rows {
        let Some(mut set) = numbers(line).filter(|set| is_named_hgr || is_named_mesh || !set.contains(&0))
        else {
            return Ok(());
        };
        let size = set.len();
        set.sort_unstable();
        set.dedup();
        if set.len() < size && !is_named_hgr && !is_named_mesh {
            return Ok(());
        }
        sets += 1;
        (least_size, greatest_size) = (least_size.min(size), greatest_size.max(size));
        last_node = last_node.max(set[set.len() - 1]);
    }
    let is_counted = sets == header[0] && sets > 2;
    // Rows of up to three numbers could be a list, and about as many rows as columns could be a matrix.
    let is_mesh = is_counted
        && header.len() == 1
        && least_size == greatest_size
        && least_size > 3
        && least_size.abs_diff(sets) > 1;
    let is_hypergraph = is_counted
        && header.len() == 2
        && least_size < greatest_size
        && least_size > 1
        && last_node <= header[1];
    let (name, set) = match () {
        () if is_named_hgr && header.len() > 1 || is_hypergraph && !is_named_mesh => {
            ("an hMETIS hypergraph", "net")
        }
        () if is_named_mesh && greatest_size > 2 || is_mesh => ("a METIS mesh", "element"),
        () => return Ok(()),
    };
    let has_weights = header.len() > 1 + usize::from(set == "net") && header[header.len() - 1] > 0;
    let (rest, baskets) =
        (range(&format!("{source}#"), format!("A{}:ZZZ", first + 1)), setting("flow_shape", "baskets"));
    let before = if has_weights { "remove its weights and " } else { "" };
    bail!(
        "{source}: this is {name}, which cannot be read as a graph; to join each two nodes of each {set}, {before}{PASS} {rest} with {baskets}"
    )
}
