//! The terms of an objective: each table of flows, with its distances and its weight.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use qap_core::Matrix;

use super::objective::Term;
use super::sources::{Further, Sources};
use crate::file::Contents;
use crate::labels::{Labels, Origin};
use crate::message::{PASS, named, setting};
use crate::notes::Notes;
use crate::numbers::Numbers;
use crate::request::Request;
use crate::role::Role;
use crate::roles::distance::{self, GivenDistances};
use crate::roles::{flow, undirected};
use crate::table::accounting_for;
use crate::words::{count, quote};

/// The facilities that the tables name, and a term for each table, with the first distances and a weight of 1.
pub fn read_flows(
    sources: &mut Sources,
    request: &Request,
    notes: &mut Notes,
) -> Result<(Labels, Vec<Term>)> {
    let first = sources.take(Role::Flow).with_context(|| format!("{PASS} {}", named("flow")))?;
    let (mut facilities, first) = read_one(&first, request, notes)?;
    let mut terms = vec![first];
    for Further { contents, request, .. } in sources.take_further(Role::Flow) {
        let (own, term) = read_one(&contents, &request, notes)?;
        let indices = facilities.join(&own, contents.source(), notes)?;
        terms.push(term.placed(&indices, facilities.len())?);
    }
    Ok((facilities, terms))
}

fn read_one(contents: &Contents, request: &Request, notes: &mut Notes) -> Result<(Labels, Term)> {
    let flow::Flows { facilities, matrix, picks } = match contents {
        Contents::Cells(grid) => accounting_for(grid, notes, |notes| flow::read(grid, request, notes))?,
        Contents::Matrix(matrix) => flow::from_matrix(matrix)?,
    };
    let matrix =
        if request.undirected { undirected::both_ways(&matrix, &facilities, notes)? } else { matrix };
    Ok((facilities, Term { picks, ..Term::new(short_name(contents), Numbers::Sparse(matrix)) }))
}

fn short_name(contents: &Contents) -> String {
    Path::new(contents.source())
        .file_name()
        .map_or(contents.source().into(), |name| name.to_string_lossy())
        .into_owned()
}

/// Reads the distances after the first, and gives each term its distances and its weight.
pub fn complete(
    terms: &mut [Term],
    first: Numbers,
    locations: &mut Labels,
    sources: &mut Sources,
    request: &Request,
    notes: &mut Notes,
) -> Result<Vec<Numbers>> {
    let (further, flows) = (sources.take_further(Role::Distance), count(terms.len(), "table", "tables"));
    ensure!(
        further.is_empty() || further.len() + 1 == terms.len(),
        "there are {flows} of flows, but {} of distances; give one {} for all, or one for each {}, which may be given twice",
        further.len() + 1,
        named("distance"),
        named("flow")
    );
    weigh(terms, request)?;
    let mut distances = vec![first];
    for (index, Further { contents, request, .. }) in (1..).zip(further) {
        distances.push(read_further(&contents, locations, &request, notes)?);
        terms[index].distance = index;
        if terms[..index].iter().any(|earlier| earlier.name == terms[index].name) {
            terms[index].name += &format!(" by {}", short_name(&contents));
        }
    }
    name_apart(terms);
    Ok(distances)
}

pub fn weigh(terms: &mut [Term], request: &Request) -> Result<()> {
    let flows = count(terms.len(), "table", "tables");
    ensure!(
        request.weights.is_empty() || request.weights.len() == terms.len(),
        "there are {flows} of flows, but {}; give one {} for each, or none",
        count(request.weights.len(), "weight", "weights"),
        named("weight")
    );
    terms.iter_mut().zip(&request.weights).for_each(|(term, &weight)| term.weight = weight);
    Ok(())
}

/// Adds its number to the name of each term that has the name of an earlier one.
pub fn name_apart(terms: &mut [Term]) {
    for index in 1..terms.len() {
        if terms[..index].iter().any(|earlier| earlier.name == terms[index].name) {
            terms[index].name += &format!(" ({})", index + 1);
        }
    }
}

/// Distances between the locations that the first ones named, in their order. Only a graph may add to another's nodes.
fn read_further(
    contents: &Contents,
    locations: &mut Labels,
    request: &Request,
    notes: &mut Notes,
) -> Result<Numbers> {
    let (source, (nodes, lengths)) = (contents.source(), distance::from_contents(contents, request, notes)?);
    let is_graph = matches!(lengths, GivenDistances::Numbers(Numbers::Sparse(_)));
    let indices = locate_nodes(&nodes, is_graph, locations, source, notes)?;

    let (m, mut node_of) = (locations.len(), vec![None; locations.len()]);
    for (node, &index) in indices.iter().enumerate() {
        match node_of.get_mut(index) {
            Some(slot) => *slot = Some(node),
            None if request.locations.is_some() || matches!(lengths, GivenDistances::Links(_)) => {}
            None => bail!(
                "{source}: the first distances have no location {}; to leave it out, name the others in {}",
                quote(nodes.name(node)),
                named("locations")
            ),
        }
    }
    if let GivenDistances::Numbers(Numbers::Sparse(edges)) = &lengths {
        let placed = edges.entries().map(|(from, to, weight)| (indices[from], indices[to], weight));
        return Ok(Numbers::Sparse(qap_core::SparseMatrix::new(
            m,
            m,
            placed.filter(|edge| edge.0.max(edge.1) < m),
        )?));
    }
    let chosen = require_nodes(node_of, locations, source)?;
    distance::check_size(source, m)?;
    Ok(Numbers::Decimals(match lengths {
        GivenDistances::Links(links) => links.shortest_paths(&chosen),
        GivenDistances::Numbers(table) => {
            Matrix::from_fn(m, m, |from, to| table.at(chosen[from], chosen[to]))
        }
    }))
}

/// The location of each node. A graph adds its other nodes to the locations, if those are open.
fn locate_nodes(
    nodes: &Labels,
    is_graph: bool,
    locations: &mut Labels,
    source: &str,
    notes: &mut Notes,
) -> Result<Vec<usize>> {
    let (mut all, m) = (locations.clone(), locations.len());
    let has_all = (0..m).all(|at| nodes.get(locations.name(at)).is_some());
    let may_join = is_graph && locations.is_open
        || !has_all && [nodes, &*locations].iter().any(|it| it.origin == Origin::Numbered);
    let indices = if may_join {
        all.join(nodes, source, notes)?
    } else {
        // Each node that is no location gets an index beyond the locations.
        let mut spare = m..;
        (0..nodes.len()).filter_map(|node| locations.get(nodes.name(node)).or_else(|| spare.next())).collect()
    };
    if all.len() == m || is_graph && locations.is_open {
        *locations = all;
    }
    locations.is_open &= is_graph;
    Ok(indices)
}

/// The node of each location. Fails if a location has none.
fn require_nodes(node_of: Vec<Option<usize>>, locations: &Labels, source: &str) -> Result<Vec<usize>> {
    let of_location = |(at, node): (usize, Option<usize>)| {
        let advice =
            format!("if a missing pair is zero, {PASS} {} for it", setting("distance_shape", "graph"));
        node.with_context(|| {
            format!("{source}: it has no distances for {}; {advice}", quote(locations.name(at)))
        })
    };
    node_of.into_iter().enumerate().map(of_location).collect()
}

/// Picks need a depot, and nothing else has a use for one.
pub fn depot(terms: &[Term], locations: &Labels, request: &Request) -> Result<Option<usize>> {
    let picks = setting("flow_shape", "picks");
    match (&request.depot, terms.iter().any(|term| term.picks.is_some())) {
        (Some(name), true) => Ok(Some(locations.find(name).with_context(|| named("depot"))?)),
        (Some(_), false) => bail!("{} needs {picks}", named("depot")),
        (None, true) => {
            bail!("{picks} needs {}, the location where each tour starts and ends", named("depot"))
        }
        (None, false) => Ok(None),
    }
}

/// The number of flows and their total. A misreading usually shows in those.
pub fn summary(term: &Term) -> String {
    let total: f64 = term.flows().map(|entry| entry.2).sum();
    format!("{} totalling {}", count(term.flows().count(), "flow", "flows"), qap_text::brief(total))
}
