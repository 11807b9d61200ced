//! The locations, from distances, coordinates or a topology.

use anyhow::{Context, Result, ensure};
use qap_core::{Distances, Matrix, Metric};

use super::sources::Sources;
use crate::file::{Contents, Grid};
use crate::labels::Labels;
use crate::message::{PASS, named, setting};
use crate::notes::Notes;
use crate::numbers::Numbers;
use crate::request::{Meaning, Measure, Request};
use crate::role::Role;
use crate::roles::coordinates::{self, Position};
use crate::roles::distance::{self, GivenDistances};
use crate::roles::great_circle;
use crate::roles::locations::{self, Usable};
use crate::table::accounting_for;
use crate::words::quote;

/// The locations, with their distances and any positions.
pub struct Geometry {
    pub locations: Labels,
    pub distance: Numbers,
    pub positions: Option<Vec<Position>>,
}

impl Geometry {
    /// Locations that are all 1 apart.
    pub fn equidistant(locations: Labels) -> Result<Self> {
        let distance = Numbers::Computed(format!("tree:{}:1", locations.len()).parse()?);
        Ok(Self { locations, distance, positions: None })
    }

    /// With both distances and coordinates, the latter only draw the plot.
    pub fn read(sources: &mut Sources, request: &Request, notes: &mut Notes) -> Result<Self> {
        let mut grid = |role| sources.take(role).map(Contents::into_grid).transpose();
        let (plan, usable) = (grid(Role::Coordinates)?, grid(Role::Locations)?);
        if let Some(distances) = &request.topology {
            let locations = Labels::numbered("location", distances.locations());
            let positions = distances.positions().map(Vec::from);
            let geometry = Self { locations, distance: Numbers::Computed(distances.clone()), positions };
            return geometry.narrowed(usable.as_ref(), request, notes);
        }
        match (sources.take(Role::Distance), &plan) {
            (Some(contents), _) if request.metric.is_none() => {
                Self::from_distances(contents, plan.as_ref(), usable.as_ref(), request, notes)
            }
            (Some(_), None) => {
                anyhow::bail!("{} needs coordinates, but there are only distances", named("metric"))
            }
            (distances, Some(plan)) => {
                if distances.is_some() {
                    notes.add(
                        &plan.source,
                        format!("used in place of the distances, since {} is given", named("metric")),
                    );
                }
                Self::from_plan(plan, usable.as_ref(), request, notes)
            }
            (None, None) => {
                let [distance, coordinates, topology] = ["distance", "coordinates", "topology"].map(named);
                let plan = usable.filter(locations::has_positions);
                let plan = plan.with_context(|| {
                    format!("the locations are missing; {PASS} {distance} or {coordinates}, or {topology}")
                })?;
                Self::from_plan(&plan, None, request, notes)
            }
        }
    }

    fn from_distances(
        contents: Contents,
        plan: Option<&Grid>,
        usable: Option<&Grid>,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<Self> {
        let drawn = plan
            .map(|grid| {
                accounting_for(grid, notes, |notes| coordinates::read_for_drawing(grid, request, notes))
            })
            .transpose()?;
        let (source, (mut nodes, lengths)) =
            (contents.source(), distance::from_contents(&contents, request, notes)?);
        let mut geometry = match lengths {
            GivenDistances::Numbers(distance) => {
                // A node may be on no edge of a graph, but a location that a table does not list would have no distances.
                nodes.is_open &= !distance.is_table();
                Self { locations: nodes, distance, positions: None }.narrowed(usable, request, notes)?
            }
            GivenDistances::Links(links) => {
                nodes.is_open = false;
                let chosen = read_usable(usable, &nodes, request, notes)?;
                if let Some(junctions) = links.likely_junctions(&nodes).filter(|_| chosen.is_none()) {
                    let advice = format!(
                        "if they are only junctions, name the others in {}, or name all if they are not",
                        named("locations")
                    );
                    notes.warn(source, format!("{junctions} read as locations; {advice}"));
                }
                let locations =
                    chosen.as_ref().map_or_else(|| nodes.clone(), |chosen| nodes.picked(&chosen.indices));
                let Usable { indices, positions } =
                    chosen.unwrap_or(Usable { indices: (0..nodes.len()).collect(), positions: None });
                distance::check_size(source, indices.len())?;
                Self { locations, distance: Numbers::Decimals(links.shortest_paths(&indices)), positions }
            }
        };
        if let Some(((labels, all), plan)) = drawn.zip(plan) {
            let names = (0..geometry.locations.len()).map(|index| geometry.locations.name(index));
            if let Some(lacking) = names.clone().find(|name| labels.get(name).is_none()) {
                let advice =
                    format!("if only those in it may be used, give it to {} instead", named("locations"));
                notes.warn(
                    &plan.source,
                    format!("ignored, as it lacks a location, {}; {advice}", quote(lacking)),
                );
            } else {
                geometry.positions = names.map(|name| Some(all[labels.get(name)?])).collect();
                notes.add(
                    &plan.source,
                    format!("used only for the plot; {} takes the distances from it", named("metric")),
                );
            }
        }
        Ok(geometry)
    }

    fn from_plan(plan: &Grid, usable: Option<&Grid>, request: &Request, notes: &mut Notes) -> Result<Self> {
        let source = &plan.source;
        let (mut locations, mut positions) =
            accounting_for(plan, notes, |notes| coordinates::read(plan, request.metric, request, notes))?;
        ensure!(
            request.distance_meaning == Meaning::Distances,
            "{source}: coordinates are neither links nor a graph; {PASS} them as {}",
            named("distance")
        );
        if let Some(Usable { indices, .. }) = read_usable(usable, &locations, request, notes)? {
            (locations, positions) =
                (locations.picked(&indices), indices.iter().map(|&index| positions[index]).collect());
        }
        if request.metric.is_none() {
            notes.add(
                source,
                format!(
                    "distances run along the axes; {} makes them straight",
                    setting("metric", "euclidean")
                ),
            );
        }
        let (distance, positions) = match request.metric.unwrap_or(Measure::Flat(Metric::Manhattan)) {
            Measure::GreatCircle => {
                (great_circle::distances(&positions).map(Numbers::Decimals), great_circle::map(&positions))
            }
            Measure::Flat(metric) => (
                Distances::points(positions.clone(), metric).map(Numbers::Computed).map_err(Into::into),
                positions,
            ),
        };
        Ok(Self {
            locations,
            distance: distance.with_context(|| source.clone())?,
            positions: Some(positions),
        })
    }

    /// With only the locations that a table names, if there is one.
    pub fn narrowed(self, usable: Option<&Grid>, request: &Request, notes: &mut Notes) -> Result<Self> {
        let Some((Usable { indices, positions }, grid)) =
            read_usable(usable, &self.locations, request, notes)?.zip(usable)
        else {
            return Ok(self);
        };
        let n = indices.len();
        distance::check_size(&grid.source, n)?;
        Ok(Self {
            locations: self.locations.picked(&indices),
            distance: Numbers::Decimals(Matrix::from_fn(n, n, |from, to| {
                self.distance.at(indices[from], indices[to])
            })),
            positions: positions
                .or(self.positions.map(|all| indices.iter().map(|&index| all[index]).collect())),
        })
    }
}

fn read_usable(
    grid: Option<&Grid>,
    all: &Labels,
    request: &Request,
    notes: &mut Notes,
) -> Result<Option<Usable>> {
    grid.map(|grid| accounting_for(grid, notes, |notes| locations::read(grid, all, request, notes)))
        .transpose()
}
