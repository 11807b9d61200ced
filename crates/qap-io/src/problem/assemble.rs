//! Puts the tables together.

use anyhow::{Result, bail, ensure};
use qap_core::{Capacities, Problem, SparseMatrix};

use super::capacities::Amounts;
use super::form::{Arithmetic, Parts};
use super::geometry::Geometry;
use super::labelled::Moves;
use super::objective::Term;
use super::sources::Sources;
use super::{Labelled, capacities, doubts, terms};
use crate::constraint::{self, Constraint};
use crate::file::{Contents, Files};
use crate::labels::Labels;
use crate::layout;
use crate::message::{Message, PASS, named};
use crate::notes::Notes;
use crate::numbers::Numbers;
use crate::request::Request;
use crate::role::Role;
use crate::roles::{constraints, groups, linear};
use crate::table::accounting_for;
use crate::words::count;

pub(super) fn assemble(
    mut sources: Sources,
    files: &mut Files,
    request: &Request,
    notes: &mut Notes,
) -> Result<Labelled> {
    doubts::question_settings(&sources, request, notes);
    let ((mut facilities, mut terms), geometry) = match &sources.instance {
        Some(problem) => of_instance(problem),
        None if sources.has(Role::Flow) => (terms::read_flows(&mut sources, request, notes)?, None),
        None => without_flows(&sources, request)?,
    };
    doubts::question_ratings(request, notes);
    let mut amounts = Amounts::open(&mut sources, &facilities, request, notes)?;
    let Geometry { mut locations, distance, positions } =
        amounts.read_with_geometry(geometry, &mut sources, request, notes)?;
    let distances = terms::complete(&mut terms, distance, &mut locations, &mut sources, request, notes)?;
    let depot = terms::depot(&terms, &locations, request)?;
    amounts.read_sizes(&mut facilities, request, notes)?;
    let further = sources.take_further(Role::Linear).into_iter().map(|table| table.contents);
    let linear = sources.take(Role::Linear).into_iter().chain(further);
    let linear =
        linear.map(|contents| read_linear(&contents, [&mut facilities, &mut locations], request, notes));
    let linear = linear.collect::<Result<Vec<_>>>()?;
    let constraints = read_constraints(&mut sources, &mut facilities, &locations, request, notes)?;

    let (n, places) = (facilities.len(), locations.len());
    ensure!(n > 0, "no table names a facility; {PASS} {}", named("flow"));
    let has_costs =
        terms.iter().any(|term| term.picks.is_some() || term.flow.entries().any(|entry| entry.0 != entry.1))
            || !linear.is_empty()
            || request.move_cost.is_some();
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
    let capacities = capacities::combined(amounts.into_resources([n, places], depot, request)?)?;
    let summary = summary([n, places], &terms, capacities.as_ref(), !linear.is_empty(), &constraints, notes);

    if request.maximize && distances.iter().all(|it| matches!(it, Numbers::Sparse(_))) && capacities.is_none()
    {
        // The nodes that a smaller graph has no partner for go to extra locations, which have no name and no edges.
        locations.pad(n);
    }
    let is_plain_instance = sources.instance.is_some()
        && request.locations.is_none()
        && linear.is_empty()
        && terms[0].weight.fract() == 0.0
        && capacities.is_none()
        && request.move_cost.is_none();
    let m = locations.len();
    // Later files may have added facilities or locations, which the earlier tables lack.
    let linear = linear.into_iter().map(|linear| Numbers::Sparse(linear).padded([n, m]));
    let parts = Parts {
        terms: terms.into_iter().map(|term| term.padded(n)).collect::<Result<_>>()?,
        distances: distances.into_iter().map(|distance| distance.padded([m; 2])).collect::<Result<_>>()?,
        linear: linear.reduce(|sum, next| sum?.plus(next?)).transpose()?,
        capacities,
        depot,
        arithmetic: if is_plain_instance { Arithmetic::Integers } else { Arithmetic::Decimals },
        prefers_dense: false,
    };
    let (problem, objective) = parts.into_problem(request.maximize, request.move_cost.unwrap_or(0.0))?;
    let labels = [&facilities, &locations];
    let start =
        request.start.as_ref().map(|path| layout::read(files, path, request, labels, &problem, notes));
    let labelled = Labelled {
        start: start.transpose()?,
        notes: vec![Message(format!("Read {summary}"))],
        files: sources.paths,
        request: request.clone(),
        ..Labelled::new(problem, objective, [facilities, locations], positions.as_deref())
    };
    let labelled = labelled
        .with_depot(depot)?
        .with_constraints(constraints, Moves { cost: request.move_cost, most: request.max_moves })?;
    check_placements(&labelled)?;
    Ok(labelled)
}

/// The facilities, and their terms.
type Flows = (Labels, Vec<Term>);

fn of_instance(problem: &Problem) -> (Flows, Option<Geometry>) {
    let facilities = Labels::numbered("facility", problem.facilities());
    let locations = Labels::numbered("location", problem.locations());
    let [flow, distance] = [problem.flow(), problem.distance()].map(|it| Numbers::Integers(it.clone()));
    (
        (facilities, vec![Term::new(String::new(), flow)]),
        Some(Geometry { locations, distance, positions: None }),
    )
}

/// The other tables name the facilities. If nothing else gives the locations, the linear costs name those too.
fn without_flows(sources: &Sources, request: &Request) -> Result<(Flows, Option<Geometry>)> {
    let names_facilities = [Role::Linear, Role::Groups, Role::Sizes, Role::Constraints]
        .into_iter()
        .any(|role| sources.has(role));
    ensure!(
        names_facilities,
        "{PASS} {}, or {} if there are only costs at locations",
        named("flow"),
        named("linear")
    );
    let [facilities, mut locations] =
        ["facility", "location"].map(|noun| Labels::unlisted(noun, request.exact_labels));
    let has_geometry = request.topology.is_some()
        || [Role::Distance, Role::Coordinates, Role::Capacity].into_iter().any(|role| sources.has(role));
    let mut geometry = None;
    if let Some(contents) = sources.tables[Role::Linear as usize].as_ref().filter(|_| !has_geometry) {
        // The table is read again later, and gives its notes then.
        read_linear(contents, [&mut facilities.clone(), &mut locations], request, &mut Notes::default())?;
        (locations.is_open, locations.are_unlisted) = (false, false);
        geometry = Some(Geometry::equidistant(locations)?);
    }
    Ok((
        (facilities, vec![Term::new(String::new(), Numbers::Sparse(SparseMatrix::new(1, 1, [])?))]),
        geometry,
    ))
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

/// The rules of the tables of constraints and of groups, and those of the settings.
fn read_constraints(
    sources: &mut Sources,
    facilities: &mut Labels,
    locations: &Labels,
    request: &Request,
    notes: &mut Notes,
) -> Result<Vec<Constraint>> {
    let groups =
        sources.take(Role::Groups).map(Contents::into_grid).transpose()?.map(|grid| {
            accounting_for(&grid, notes, |notes| groups::read(&grid, facilities, request, notes))
        });
    let rules = sources.take(Role::Constraints).map(Contents::into_grid).transpose()?.map(|grid| {
        accounting_for(&grid, notes, |notes| constraints::read(&grid, facilities, locations, request, notes))
    });
    let labels = [&*facilities, locations];
    Ok(constraint::grouped(
        [rules.transpose()?, groups.transpose()?]
            .into_iter()
            .flatten()
            .flatten()
            .chain(constraints::from_settings(request, labels)?),
    ))
}

/// Refuses only placements that conflict. Where capacities, distances or a cap on moves cannot be met, the
/// problem is still read, so that a layout can be costed and its faults named.
fn check_placements(labelled: &Labelled) -> Result<()> {
    if labelled.problem.capacities().is_none()
        && let Err(error @ qap_core::Error::Conflict { .. }) = labelled.problem.check_rules()
    {
        // The text itself, since displaying it would lose the marks on its settings and cells.
        bail!(labelled.explained(&error).message.0);
    }
    Ok(())
}

/// What was read, for the first note.
fn summary(
    [n, places]: [usize; 2],
    terms: &[Term],
    capacities: Option<&Capacities>,
    has_linear: bool,
    constraints: &[Constraint],
    notes: &Notes,
) -> String {
    let counts = [count(n, "facility", "facilities"), count(places, "location", "locations")];
    let extras = [
        Some(terms.iter().map(terms::summary).collect::<Vec<_>>().join(" and ")),
        capacities.map(|it| it.resources().map(load_summary).collect::<Vec<_>>().join(", ")),
        has_linear.then(|| "linear costs".to_owned()),
        (!constraints.is_empty()).then(|| count(constraints.len(), "constraint", "constraints")),
        notes.totals_ignored.then(|| "totals ignored".to_owned()),
    ];
    counts.into_iter().chain(extras.into_iter().flatten()).collect::<Vec<_>>().join(", ")
}

fn load_summary(capacities: &Capacities) -> String {
    let [load, limit, least] = [capacities.sizes(), capacities.limits(), capacities.minimums()]
        .map(|amounts| amounts.iter().sum::<f64>());
    let limit = if limit.is_finite() {
        format!("a capacity of {}", qap_text::brief(limit))
    } else {
        "unlimited capacity".to_owned()
    };
    let least = if least > 0.0 {
        format!(" with minimums of {} in all", qap_text::brief(least))
    } else {
        String::new()
    };
    format!("{} totalling {} in {limit}{least}", capacities.name().unwrap_or("sizes"), qap_text::brief(load))
}
