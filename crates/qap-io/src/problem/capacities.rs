//! The capacities of the locations and the sizes of the facilities, from settings and tables.

use anyhow::{Result, ensure};
use qap_core::MAX_SIZE;

use super::floor::Floor;
use super::sources::Sources;
use crate::file::Contents;
use crate::labels::Labels;
use crate::message::{named, setting};
use crate::notes::Notes;
use crate::request::Request;
use crate::role::Role;
use crate::roles::{amounts, locations};
use crate::table::accounting_for;

/// The locations, and their capacities if they have any. `given` is the floor of an instance.
pub fn with_floor(
    given: Option<Floor>,
    sources: &mut Sources,
    request: &Request,
    notes: &mut Notes,
) -> Result<(Floor, Option<Vec<f64>>)> {
    let has_distances = given.is_some()
        || request.topology.is_some()
        || sources.has(Role::Distance)
        || sources.has(Role::Coordinates)
        || matches!(&sources.tables[Role::Locations as usize], Some(Contents::Cells(grid)) if locations::has_positions(grid));
    let grid = sources.take(Role::Capacity).map(Contents::into_grid).transpose()?;
    if let Some(grid) = grid.as_ref().filter(|_| !has_distances && request.metric.is_none()) {
        let mut locations = Labels::new("location", request.exact_labels);
        let limits =
            accounting_for(grid, notes, |notes| amounts::capacities(grid, &mut locations, request, notes))?;
        ensure!(
            limits.len() <= MAX_SIZE,
            grid.error(format!("capacities are limited to {MAX_SIZE} locations"))
        );
        notes.add(&grid.source, "it names the locations, which are all 1 apart");
        let usable = sources.take(Role::Locations).map(Contents::into_grid).transpose()?;
        let floor = Floor::equidistant(locations.clone())?.narrowed(usable.as_ref(), request, notes)?;
        let limits = (0..floor.locations.len())
            .filter_map(|at| Some(limits[locations.get(floor.locations.name(at))?]))
            .collect();
        return Ok((floor, Some(limits)));
    }
    ensure!(
        has_distances || !request.has_one_capacity(),
        "the locations are missing; give {} a file that names them, or pass {}, {}, or for 25 that are all 1 apart, {}",
        named("capacity"),
        named("distance"),
        named("coordinates"),
        setting("topology", "tree:25:1")
    );
    let mut floor = match given {
        Some(floor) => floor.narrowed(
            sources.take(Role::Locations).map(Contents::into_grid).transpose()?.as_ref(),
            request,
            notes,
        )?,
        None => Floor::read(sources, request, notes)?,
    };
    let limits = grid.map(|grid| {
        accounting_for(&grid, notes, |notes| amounts::capacities(&grid, &mut floor.locations, request, notes))
    });
    let limits = limits.transpose()?.or(request.capacity.map(|limit| vec![limit; floor.locations.len()]));
    Ok((floor, limits))
}

/// The sizes, which stop short where there is no table or other files add facilities.
pub fn sizes(
    sources: &mut Sources,
    facilities: &mut Labels,
    request: &Request,
    notes: &mut Notes,
) -> Result<Vec<f64>> {
    let grid = match sources.take(Role::Sizes) {
        None => return Ok(Vec::new()),
        // A column of sizes in Matrix Market is a table like any other.
        Some(Contents::Matrix(graph)) if graph.columns > 2 || graph.weights_per_row > 0 => {
            return amounts::vertex_weights(&graph, facilities, notes);
        }
        Some(contents) => contents.into_grid()?,
    };
    accounting_for(&grid, notes, |notes| amounts::sizes(&grid, facilities, request, notes))
}
