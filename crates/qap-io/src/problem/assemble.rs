//! Puts the tables together.

use anyhow::{Context, Result, anyhow, ensure};
use qap_core::{Capacities, SparseMatrix};

use super::floor::Floor;
use super::form::{Arithmetic, Parts};
use super::sources::Sources;
use super::{Labelled, capacities, doubts, imbalance};
use crate::constraint;
use crate::file::{Contents, Files};
use crate::labels::Labels;
use crate::layout;
use crate::message::{Message, named};
use crate::notes::Notes;
use crate::numbers::Numbers;
use crate::request::Request;
use crate::role::Role;
use crate::roles::{constraints, flow, groups, linear, undirected};
use crate::table::accounting_for;
use crate::words::count;

pub(super) fn assemble(
    mut sources: Sources,
    files: &mut Files,
    request: &Request,
    notes: &mut Notes,
) -> Result<Labelled> {
    doubts::question_settings(&sources, request, notes);
    let ((mut facilities, flow), floor) = match &sources.instance {
        Some(problem) => {
            let (facilities, flow) = (
                Labels::numbered("facility", problem.facilities()),
                Numbers::Integers(problem.flow().clone()),
            );
            let (locations, distance) = (
                Labels::numbered("location", problem.locations()),
                Numbers::Integers(problem.distance().clone()),
            );
            ((facilities, flow), Some(Floor { locations, distance, positions: None }))
        }
        None if sources.has(Role::Flow) => (read_flows(&mut sources, request, notes)?, None),
        None => without_flows(&sources, request)?,
    };
    doubts::question_ratings(request, notes);
    let (Floor { mut locations, distance, positions }, limits) =
        capacities::with_floor(floor, &mut sources, request, notes)?;
    let mut sizes = capacities::sizes(&mut sources, &mut facilities, request, notes)?;
    let linear = sources
        .take(Role::Linear)
        .map(|contents| read_linear(&contents, [&mut facilities, &mut locations], request, notes));
    let linear = linear.transpose()?;
    let groups = sources.take(Role::Groups).map(Contents::into_grid).transpose()?.map(|grid| {
        accounting_for(&grid, notes, |notes| groups::read(&grid, &mut facilities, request, notes))
    });
    let rules = sources.take(Role::Constraints).map(Contents::into_grid).transpose()?.map(|grid| {
        accounting_for(&grid, notes, |notes| {
            constraints::read(&grid, &mut facilities, &locations, request, notes)
        })
    });
    let labels = [&facilities, &locations];
    let constraints = constraint::grouped(
        [rules.transpose()?, groups.transpose()?]
            .into_iter()
            .flatten()
            .flatten()
            .chain(constraints::from_settings(request, labels)?),
    );

    let (n, places) = (facilities.len(), locations.len());
    ensure!(n > 0, "no table names a facility; pass {}", named("flow"));
    let has_costs =
        flow.entries().any(|entry| entry.0 != entry.1) || linear.is_some() || request.move_cost.is_some();
    if !has_costs
        && sources.instance.is_none()
        && n > 1
        && (constraints.is_empty() || !facilities.are_unlisted)
    {
        let advice = "check which columns were read, and choose others as in FILE[From,To,Trips]";
        notes.warn(
            &named("flow"),
            format!("there is no flow between any two facilities, so every layout costs the same; {advice}"),
        );
    }
    let counts = [count(n, "facility", "facilities"), count(places, "location", "locations")];
    sizes.resize(n * usize::from(limits.is_some() || request.imbalance.is_some()), 1.0);
    let limits =
        request.imbalance.map(|percent| imbalance::limits(percent, &sizes, places)).transpose()?.or(limits);
    let capacities = limits.map(|limits| Capacities::new(sizes, limits)).transpose()?;
    let extras = [
        Some(flow_summary(&flow)),
        capacities.as_ref().map(load_summary),
        linear.is_some().then(|| "linear costs".to_owned()),
        (!constraints.is_empty()).then(|| count(constraints.len(), "constraint", "constraints")),
        notes.totals_ignored.then(|| "totals ignored".to_owned()),
    ];
    let summary = counts.into_iter().chain(extras.into_iter().flatten()).collect::<Vec<_>>().join(", ");

    if request.maximize && matches!(distance, Numbers::Sparse(_)) && capacities.is_none() {
        // The nodes that a smaller graph has no partner for go to extra locations, which have no name and no edges.
        locations.pad(n);
    }
    let is_plain_instance = sources.instance.is_some()
        && request.locations.is_none()
        && linear.is_none()
        && capacities.is_none()
        && request.move_cost.is_none();
    // Later files may have added facilities.
    let parts = Parts {
        flow: flow.padded([n; 2])?,
        distance: distance.padded([locations.len(); 2])?,
        linear: linear.map(|linear| Numbers::Sparse(linear).padded([n, locations.len()])).transpose()?,
        capacities,
        arithmetic: if is_plain_instance { Arithmetic::Integers } else { Arithmetic::Decimals },
        prefers_dense: false,
    };
    let problem = parts.into_problem(request.maximize, request.move_cost.unwrap_or(0.0))?;
    let labels = [&facilities, &locations];
    let start =
        request.start.as_ref().map(|path| layout::read(files, path, request, labels, &problem, notes));
    let labelled = Labelled {
        start: start.transpose()?,
        notes: vec![Message(format!("Read {summary}"))],
        files: sources.paths,
        request: request.clone(),
        ..Labelled::new(problem, [facilities, locations], positions.as_deref())
    };
    let labelled = labelled.under(constraints, request.move_cost)?;
    // A layout of a problem that is too full can still be costed, and its overloads named.
    if labelled.problem.capacities().is_none() {
        // The text itself, since displaying it would lose the marks on its settings and cells.
        labelled.check_rules().map_err(|error| anyhow!(error.message.0))?;
    }
    Ok(labelled)
}

fn read_flows(sources: &mut Sources, request: &Request, notes: &mut Notes) -> Result<(Labels, Numbers)> {
    let (facilities, flow) =
        match sources.take(Role::Flow).with_context(|| format!("pass {}", named("flow")))? {
            Contents::Cells(grid) => accounting_for(&grid, notes, |notes| flow::read(&grid, request, notes))?,
            Contents::Matrix(matrix) => flow::from_matrix(&matrix)?,
        };
    let flow = if request.undirected { undirected::both_ways(&flow, &facilities, notes)? } else { flow };
    Ok((facilities, Numbers::Sparse(flow)))
}

/// The other tables name the facilities. If nothing else gives the locations, the linear costs name those too.
fn without_flows(sources: &Sources, request: &Request) -> Result<((Labels, Numbers), Option<Floor>)> {
    let names_facilities = [Role::Linear, Role::Groups, Role::Sizes, Role::Constraints]
        .into_iter()
        .any(|role| sources.has(role));
    ensure!(
        names_facilities,
        "pass {}, or {} if there are only costs at locations",
        named("flow"),
        named("linear")
    );
    let [facilities, mut locations] =
        ["facility", "location"].map(|noun| Labels::unlisted(noun, request.exact_labels));
    let has_floor = request.topology.is_some()
        || [Role::Distance, Role::Coordinates, Role::Capacity].into_iter().any(|role| sources.has(role));
    let mut floor = None;
    if let Some(contents) = sources.tables[Role::Linear as usize].as_ref().filter(|_| !has_floor) {
        // The table is read again later, and gives its notes then.
        read_linear(contents, [&mut facilities.clone(), &mut locations], request, &mut Notes::default())?;
        (locations.is_open, locations.are_unlisted) = (false, false);
        floor = Some(Floor::equidistant(locations)?);
    }
    Ok(((facilities, Numbers::Sparse(SparseMatrix::new(1, 1, [])?)), floor))
}

fn read_linear(
    contents: &Contents,
    [facilities, locations]: [&mut Labels; 2],
    request: &Request,
    notes: &mut Notes,
) -> Result<SparseMatrix> {
    match contents {
        Contents::Cells(grid) => {
            accounting_for(grid, notes, |notes| linear::read(grid, facilities, locations, request, notes))
        }
        Contents::Matrix(matrix) => linear::from_matrix(matrix, [facilities, locations], notes),
    }
}

/// A misreading usually shows in these two numbers.
fn flow_summary(flow: &Numbers) -> String {
    let total: f64 = flow.entries().map(|entry| entry.2).sum();
    format!("{} totalling {}", count(flow.entries().count(), "flow", "flows"), qap_text::brief(total))
}

fn load_summary(capacities: &Capacities) -> String {
    let [load, limit] = [capacities.sizes(), capacities.limits()].map(|amounts| amounts.iter().sum::<f64>());
    let limit = if limit.is_finite() {
        format!("a capacity of {}", qap_text::brief(limit))
    } else {
        "unlimited capacity".to_owned()
    };
    format!("sizes totalling {} in {limit}", qap_text::brief(load))
}
