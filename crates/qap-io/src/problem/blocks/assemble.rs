//! Puts the tables of a problem with areas or lengths together.

use anyhow::{Context, Result, bail, ensure};
use qap_core::{Block, Distances, MAX_SIZE, Metric, Site, SparseProblem};

use crate::any_problem::AnyProblem;
use crate::file::{Contents, Files};
use crate::labels::Labels;
use crate::layout;
use crate::message::{Message, PASS, named, setting};
use crate::notes::Notes;
use crate::numbers::Numbers;
use crate::problem::labelled::{Labelled, Moves};
use crate::problem::objective::{Objective, Term};
use crate::problem::sources::Sources;
use crate::problem::{doubts, terms};
use crate::request::{Meaning, Measure, Request, Shape};
use crate::role::Role;
use crate::roles::amounts::{self, Column};
use crate::roles::{constraints, departments};
use crate::rule_kind::{Kind, Target};
use crate::table::accounting_for;
use crate::words::{count, quote};

pub fn is_stated(sources: &Sources, request: &Request) -> bool {
    sources.has(Role::Area)
        || sources.has(Role::Length)
        || request.floor.is_some()
        || request.max_aspect.or(request.min_side).is_some()
}

pub fn assemble(
    mut sources: Sources,
    files: &mut Files,
    request: &Request,
    notes: &mut Notes,
) -> Result<Labelled> {
    check_tables(&sources, request)?;
    doubts::question_settings(&sources, request, notes);
    let (mut facilities, mut terms) = terms::read_flows(&mut sources, request, notes)?;
    doubts::question_ratings(request, notes);
    terms::weigh(&mut terms, request)?;
    terms::name_apart(&mut terms);

    let (role, subject) = if request.floor.is_some() {
        (Role::Area, &amounts::AREAS)
    } else {
        (Role::Length, &amounts::LENGTHS)
    };
    let grid = sources.take(role).context("the sizes are missing")?.into_grid()?;
    // Even beside a full chart of flows, the table may add aisles and obstacles.
    facilities.is_open = true;
    let columns = accounting_for(&grid, notes, |notes| {
        let further = |heading: &str| departments::further_column(heading).filter(|_| role == Role::Area);
        amounts::AmountTable::new(&grid, subject, &facilities)?.read_with(
            departments::COLUMNS,
            further,
            &mut facilities,
            request,
            notes,
        )
    })?;
    facilities.is_open = false;

    let mut stated = Vec::new();
    if let Some(rules) = sources.take(Role::Constraints).map(Contents::into_grid).transpose()? {
        let is_foreign = |text| {
            Kind::of_cell(text).is_some_and(|kind| kind.target != Target::FacilityAndDistance)
                && facilities.get(text).is_none()
        };
        if let Some(cell) = rules.all_lines().flat_map(|line| line.cells()).find(|cell| is_foreign(cell.text))
        {
            bail!(cell.error(format!(
                "{} has no meaning with {}; only min-distance and max-distance have",
                quote(cell.text),
                named(role.setting())
            )));
        }
        let locations = Labels::new("location", false);
        stated = accounting_for(&rules, notes, |notes| {
            constraints::read(&rules, &mut facilities, &locations, request, notes)
        })?;
    }
    // Here `fix` names a block and no location, so `labelled` reads it. All other rules are on distances.
    let mut of_distances = request.clone();
    of_distances.rules.retain(|(kind, _)| kind.name != "fix");
    let flows = Vec::from_iter(terms.iter().map(terms::summary)).join(" and ");
    let labelled = labelled(facilities, terms, &columns, &grid.source, request, notes)?;
    stated.extend(constraints::from_settings(&of_distances, [&labelled.facilities; 2])?);

    let site = labelled.site.as_deref().expect("it was just made");
    let start = request
        .start
        .as_ref()
        .map(|path| layout::blocks::read(files, path, request, &labelled.facilities, site, notes));
    let notes = vec![Message(summary(site, &flows, stated.len()))];
    Labelled { start_blocks: start.transpose()?, notes, files: sources.paths, ..labelled }
        .with_constraints(stated, Moves::default())
}

/// The problem of these flows and these [columns](departments::departments), which come from `source`.
pub fn labelled(
    facilities: Labels,
    terms: Vec<Term>,
    columns: &[Column],
    source: &str,
    request: &Request,
    notes: &mut Notes,
) -> Result<Labelled> {
    let n = facilities.len();
    check_settings(request)?;
    ensure!(
        n <= MAX_SIZE,
        "{source}: there are {n} facilities, but areas and lengths are limited to {MAX_SIZE}"
    );
    let metric = if request.metric == Some(Measure::Flat(Metric::Euclidean)) {
        Metric::Euclidean
    } else {
        Metric::Manhattan
    };
    let mut site = Site {
        floor: request.floor,
        metric,
        departments: departments::departments(columns, &facilities, source, request)?,
    };
    for (_, text) in request.rules.iter().filter(|(kind, _)| kind.name == "fix") {
        fix(&mut site, text, &facilities).with_context(|| format!("{} {}", named("fix"), quote(text)))?;
    }
    if site.floor.is_some() && site.departments.iter().all(|it| it.max_aspect.or(it.min_side).is_none()) {
        let advice = setting("max_aspect", "4");
        notes.add(
            source,
            format!(
                "no shape has a limit, so the best blocks may be thin strips; to prevent that, {PASS} {advice}"
            ),
        );
    }

    let stand_ins = Distances::points(vec![[0.0; 3]; n], metric)?;
    let terms = terms.into_iter().map(|term| term.padded(n)).collect::<Result<_>>()?;
    let (mut summed, objective) =
        Objective::of(terms, vec![Numbers::Computed(stand_ins.clone())], None, false)?;
    let [flow, _] = summed.swap_remove(0);
    let problem = AnyProblem::Sparse(SparseProblem::new(flow.into_sparse()?, stand_ins)?);
    let labels = [facilities, Labels::numbered("location", n)];
    Ok(Labelled {
        site: Some(site.into()),
        request: request.clone(),
        ..Labelled::new(problem, objective, labels, None)
    })
}

fn check_tables(sources: &Sources, request: &Request) -> Result<()> {
    let [area, length, floor] = ["area", "length", "floor"].map(named);
    match (sources.has(Role::Area), sources.has(Role::Length), request.floor.is_some()) {
        (true, true, _) => bail!("{area} lays out a floor, and {length} a row; drop one"),
        (true, _, false) => bail!("{area} needs {floor}, such as {}", setting("floor", "60x40")),
        (false, false, true) => bail!("{floor} needs {area}"),
        (false, false, false) => {
            bail!(
                "{} needs {area} and {floor}",
                named(if request.max_aspect.is_some() { "max_aspect" } else { "min_side" })
            )
        }
        (_, true, true) => {
            bail!("{floor} has no meaning with {length}, as a row is as long as its machines; drop it")
        }
        _ => {}
    }
    let own = if sources.has(Role::Area) { area } else { length };
    ensure!(sources.instance.is_none(), "a QAPLIB instance has its own distances; drop {own}");
    let is_used = |role: &Role| matches!(role, Role::Flow | Role::Constraints | Role::Area | Role::Length);
    if let Some(role) =
        Role::OF_PROBLEM.into_iter().filter(|role| !is_used(role)).find(|&role| sources.has(role))
    {
        bail!("{} has no meaning with {own}; drop it", named(role.setting()));
    }
    check_settings(request)
}

fn check_settings(request: &Request) -> Result<()> {
    let is_row = request.floor.is_none();
    let settings = [
        ("topology", request.topology.is_some()),
        ("capacity", request.capacity.is_some()),
        ("imbalance", request.imbalance.is_some()),
        ("min_load", request.min_load.is_some()),
        ("resource", !request.resources.is_empty()),
        ("depot", request.depot.is_some()),
        ("move_cost", request.move_cost.is_some()),
        ("max_moves", request.max_moves.is_some()),
        ("maximize", request.maximize),
        (
            "distance_shape",
            request.distance_shape.is_some() || request.distance_meaning != Meaning::Distances,
        ),
        ("linear_shape", request.linear_shape.is_some()),
        ("max_aspect", is_row && request.max_aspect.is_some()),
        ("min_side", is_row && request.min_side.is_some()),
    ];
    let rules = request
        .rules
        .iter()
        .map(|(kind, _)| (kind.name, kind.target != Target::FacilityAndDistance && kind.name != "fix"));
    let foreign =
        settings.into_iter().chain(rules).find(|&(_, is_given)| is_given).map(|(name, _)| named(name));
    let foreign = foreign.or(match request.metric {
        Some(Measure::GreatCircle) => Some(setting("metric", "great-circle")),
        Some(Measure::Flat(Metric::Aisles)) => Some(setting("metric", "aisles")),
        _ => (request.flow_shape == Some(Shape::Picks)).then(|| setting("flow_shape", "picks")),
    });
    let own = named(if is_row { "length" } else { "area" });
    foreign.map_or(Ok(()), |setting| bail!("{setting} has no meaning with {own}; drop it"))
}

fn fix(site: &mut Site, text: &str, facilities: &Labels) -> Result<()> {
    let expected = "with areas or lengths there are no locations; expected FACILITY=X,Y,WIDTH,HEIGHT";
    let (name, numbers) = text.rsplit_once('=').context(expected)?;
    let numbers: Option<Vec<f64>> = numbers.split(',').map(|number| number.trim().parse().ok()).collect();
    let block =
        Block::from(numbers.and_then(|numbers| <[f64; 4]>::try_from(numbers).ok()).context(expected)?);
    let department = &mut site.departments[facilities.find(name)?];
    ensure!(department.fixed.is_none_or(|fixed| fixed == block), "it is fixed elsewhere already");
    *department = departments::fixed_at(*department, block, site.floor.is_some())?;
    Ok(())
}

fn summary(site: &Site, flows: &str, constraints: usize) -> String {
    let (needed, fixed) =
        (qap_text::brief(site.needed()), site.departments.iter().filter(|it| it.fixed.is_some()).count());
    let sizes = match site.floor.map(|[width, height]| [width, height, width * height].map(qap_text::brief)) {
        Some([width, height, area]) => {
            format!("areas totalling {needed} on a floor of {width} × {height} = {area}")
        }
        None => format!("lengths totalling {needed} in one row"),
    };
    let parts = [
        Some(count(site.departments.len(), "facility", "facilities")),
        Some(flows.to_owned()),
        Some(sizes),
        (fixed > 0).then(|| format!("{fixed} fixed")),
        (constraints > 0).then(|| count(constraints, "constraint", "constraints")),
    ];
    format!("Read {}", Vec::from_iter(parts.into_iter().flatten()).join(", "))
}
