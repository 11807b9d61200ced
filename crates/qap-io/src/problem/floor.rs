//! The locations, from distances, coordinates or a topology.

use anyhow::{Context, Result, ensure};
use qap_core::{Distances, Metric};

use super::sources::Sources;
use crate::file::Contents;
use crate::labels::Labels;
use crate::message::{named, setting};
use crate::notes::Notes;
use crate::numbers::Numbers;
use crate::request::{Meaning, Request};
use crate::role::Role;
use crate::roles::coordinates::{self, Position};
use crate::roles::distance;
use crate::table::accounting_for;

pub struct Floor {
    pub locations: Labels,
    pub distance: Numbers,
    pub positions: Option<Vec<Position>>,
}

impl Floor {
    /// A workbook may hold both distances and coordinates. The latter then only draw the plot.
    pub fn read(sources: &mut Sources, request: &Request, notes: &mut Notes) -> Result<Self> {
        if let Some(distances) = &request.topology {
            let locations = Labels::numbered("location", distances.locations());
            let positions = distances.positions().map(Vec::from);
            return Ok(Self { locations, distance: Numbers::Computed(distances.clone()), positions });
        }
        let grid = sources.take(Role::Coordinates).map(Contents::into_grid).transpose()?;
        let plan = grid
            .as_ref()
            .map(|grid| accounting_for(grid, notes, |notes| coordinates::read(grid, request, notes)));
        let (plan, source) = (plan.transpose()?, grid.as_ref().map_or("", |grid| &grid.source));
        let (mut locations, distance) = match sources.take(Role::Distance) {
            Some(_) if request.metric.is_some() && plan.is_some() => {
                notes.add(
                    source,
                    format!("used in place of the distances, since {} is given", named("metric")),
                );
                return Self::from_plan(plan, source, request, notes);
            }
            None => return Self::from_plan(plan, source, request, notes),
            Some(Contents::Cells(grid)) => {
                accounting_for(&grid, notes, |notes| distance::read(&grid, request, notes))?
            }
            Some(Contents::Matrix(matrix)) => distance::from_matrix(&matrix, request, notes)?,
        };
        ensure!(
            request.metric.is_none(),
            "{} needs coordinates, but there are only distances",
            named("metric")
        );
        // A node may be on no edge of a graph, but a location that a table does not list would have no distances.
        locations.is_open &= !distance.is_table();
        let mut positions = None;
        if let Some((labels, all)) = plan {
            positions =
                (0..locations.len()).map(|index| Some(all[labels.get(locations.name(index))?])).collect();
            let used = if positions.is_some() {
                "used only for the plot"
            } else {
                "ignored, as it lacks a location"
            };
            notes.add(source, format!("{used}; {} takes the distances from it", named("metric")));
        }
        Ok(Self { locations, distance, positions })
    }

    fn from_plan(
        plan: Option<(Labels, Vec<Position>)>,
        source: &str,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<Self> {
        let (locations, positions) = plan.with_context(|| {
            format!(
                "the locations are missing; pass {} or {}, or {}",
                named("distance"),
                named("coordinates"),
                named("topology")
            )
        })?;
        ensure!(
            request.distance_meaning == Meaning::Distances,
            "{source}: coordinates are neither links nor a graph; pass them as {}",
            named("distance")
        );
        if request.metric.is_none() {
            notes.add(
                source,
                format!(
                    "distances run along the axes; {} makes them straight",
                    setting("metric", "euclidean")
                ),
            );
        }
        let distance = Distances::points(positions.clone(), request.metric.unwrap_or(Metric::Manhattan));
        let distance = Numbers::Computed(distance.with_context(|| source.to_owned())?);
        Ok(Self { locations, distance, positions: Some(positions) })
    }
}
