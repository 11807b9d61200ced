//! The capacities of the locations and the sizes of the facilities, from settings and tables, for each resource.

use anyhow::{Context, Result, bail, ensure};
use qap_core::{Capacities, MAX_SIZE};

use super::geometry::Geometry;
use super::imbalance;
use super::sources::Sources;
use crate::file::{Contents, Grid};
use crate::labels::Labels;
use crate::message::{PASS, named, setting};
use crate::notes::Notes;
use crate::request::Request;
use crate::role::Role;
use crate::roles::amounts::{self, AmountTable, CAPACITIES, Column, Columns, SIZES};
use crate::roles::locations;
use crate::roles::resources::{Heading, SharedHeadings, default_size};
use crate::table::accounting_for;
use crate::words::{count, list, quote};

/// What each facility takes of one resource, and what each location may and must hold.
#[allow(missing_docs)]
pub struct Resource {
    pub name: Option<String>,
    pub sizes: Vec<f64>,
    pub limits: Vec<f64>,
    pub minimums: Vec<f64>,
}

/// `None` if there are no resources.
pub fn combined(resources: Vec<Resource>) -> Result<Option<Capacities>> {
    let of_one = |Resource { name, sizes, limits, minimums }| {
        let capacities = Capacities::new(sizes, limits)?.with_minimums(minimums)?;
        Ok(name.iter().fold(capacities, |capacities, name| capacities.named(&qap_text::printable(name))))
    };
    resources
        .into_iter()
        .map(of_one)
        .reduce(|all: Result<Capacities>, next| Ok(all?.with_resource(next?)?))
        .transpose()
}

/// The tables of capacities and of sizes, and what has been read from them so far.
pub struct Amounts {
    /// The named resources. The main one, of the plain sizes, has no name.
    names: Vec<String>,
    capacity_table: Option<Grid>,
    size_table: Option<Contents>,
    /// The main resource first, and then each named one. So too in `sizes`.
    capacities: Vec<Columns>,
    sizes: Vec<Columns>,
}

impl Amounts {
    /// Takes the tables, and settles which resources there are.
    pub fn open(
        sources: &mut Sources,
        facilities: &Labels,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<Self> {
        let capacity_table = sources.take(Role::Capacity).map(Contents::into_grid).transpose()?;
        let size_table = match sources.take(Role::Sizes) {
            // A column of sizes in Matrix Market is a table like any other.
            Some(Contents::Matrix(column)) if column.columns <= 2 && column.weights_per_row == 0 => {
                Some(Contents::Cells(column.to_grid()?))
            }
            other => other,
        };
        let mut names = Vec::<String>::new();
        for name in &request.resources {
            ensure!(
                !Heading::new(name).subject.is_empty(),
                "{} needs the heading of a column",
                named("resource")
            );
            names.extend(Heading::new(name).resource(&names).is_none().then(|| name.clone()));
        }
        if let (Some(capacities), Some(Contents::Cells(sizes))) = (&capacity_table, &size_table) {
            let no_locations = Labels::new("location", request.exact_labels);
            let tables = [
                AmountTable::new(capacities, &CAPACITIES, &no_locations)?,
                AmountTable::new(sizes, &SIZES, facilities)?,
            ];
            names.extend(shared_resources(&tables, &names, request, notes));
        }
        let none = vec![Columns::default(); 1 + names.len()];
        Ok(Self { names, capacity_table, size_table, capacities: none.clone(), sizes: none })
    }

    /// Reads the locations, and their capacities if they have any. `given` is the geometry of an instance.
    pub fn read_with_geometry(
        &mut self,
        given: Option<Geometry>,
        sources: &mut Sources,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<Geometry> {
        let has_distances = given.is_some()
            || request.topology.is_some()
            || sources.has(Role::Distance)
            || sources.has(Role::Coordinates)
            || matches!(&sources.tables[Role::Locations as usize], Some(Contents::Cells(grid)) if locations::has_positions(grid));
        let mut usable = || sources.take(Role::Locations).map(Contents::into_grid).transpose();
        if let Some(source) = self
            .capacity_table
            .as_ref()
            .map(|grid| grid.source.clone())
            .filter(|_| !has_distances && request.metric.is_none())
        {
            let mut all = Labels::new("location", request.exact_labels);
            self.read_capacities(&mut all, request, notes)?;
            ensure!(all.len() <= MAX_SIZE, "{source}: capacities are limited to {MAX_SIZE} locations");
            notes.add(&source, "it names the locations, which are all 1 apart");
            let geometry =
                Geometry::equidistant(all.clone())?.narrowed(usable()?.as_ref(), request, notes)?;
            for column in
                self.capacities.iter_mut().flat_map(|it| [&mut it.amounts, &mut it.minimums]).flatten()
            {
                *column = (0..geometry.locations.len())
                    .map(|at| column[all.get(geometry.locations.name(at))?])
                    .collect();
            }
            return Ok(geometry);
        }
        ensure!(
            has_distances || !request.has_one_capacity(),
            "the locations are missing; give {} a file that names them, or {PASS} {}, {}, or for 25 that are all 1 apart, {}",
            named("capacity"),
            named("distance"),
            named("coordinates"),
            setting("topology", "tree:25:1")
        );
        let mut geometry = match given {
            Some(geometry) => geometry.narrowed(usable()?.as_ref(), request, notes)?,
            None => Geometry::read(sources, request, notes)?,
        };
        self.read_capacities(&mut geometry.locations, request, notes)?;
        Ok(geometry)
    }

    fn read_capacities(
        &mut self,
        locations: &mut Labels,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<()> {
        let Some(grid) = &self.capacity_table else { return Ok(()) };
        self.capacities = accounting_for(grid, notes, |notes| {
            AmountTable::new(grid, &CAPACITIES, locations)?.read(&self.names, locations, request, notes)
        })?;
        let depot = request.depot.as_ref().and_then(|name| locations.get(name));
        for (index, columns) in self.capacities.iter().enumerate() {
            let name = index.checked_sub(1).map(|index| &self.names[index]);
            if let (Some(name), None, None) = (name, &columns.amounts, &columns.minimums) {
                let headings = [quote(name), quote(&format!("minimum {name}"))].join(" or ");
                bail!(grid.error(format!(
                    "there is no column of numbers headed {headings}, which {} needs",
                    named("resource")
                )));
            }
            let is_missing = |&at: &usize| {
                Some(at) != depot && columns.amounts.as_ref().is_some_and(|it| it[at].is_none())
            };
            let missing =
                Vec::from_iter((0..locations.len()).filter(is_missing).map(|at| quote(locations.name(at))));
            let what = name.map(|name| format!(" of {}", quote(name))).unwrap_or_default();
            ensure!(
                missing.is_empty(),
                grid.error(format!("there is no capacity{what} for {}", list(missing)))
            );
        }
        Ok(())
    }

    /// It may add facilities that have no flows.
    pub fn read_sizes(
        &mut self,
        facilities: &mut Labels,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<()> {
        match &self.size_table {
            Some(Contents::Matrix(graph)) => {
                self.sizes[0].amounts =
                    Some(amounts::vertex_weights(graph, facilities, notes)?.into_iter().map(Some).collect());
            }
            Some(Contents::Cells(grid)) => {
                self.sizes = accounting_for(grid, notes, |notes| {
                    AmountTable::new(grid, &SIZES, facilities)?.read(&self.names, facilities, request, notes)
                })?;
            }
            None => {}
        }
        let source = self.size_table.as_ref().map_or(named("size"), |table| table.source().to_owned());
        for (index, Columns { amounts, .. }) in self.sizes.iter().enumerate() {
            let name = index.checked_sub(1).map(|index| self.names[index].as_str());
            let Some(sizes) = amounts else {
                let Some(name) = name.filter(|_| default_size(name) == 0.0) else { continue };
                bail!(
                    "{source}: there is no column of numbers headed {}, which {} needs",
                    quote(name),
                    named("resource")
                );
            };
            if let Some(first) = sizes.iter().position(Option::is_none) {
                let lacking =
                    count(sizes.iter().filter(|size| size.is_none()).count(), "facility", "facilities");
                let (what, first) = (name.map_or("size".to_owned(), quote), quote(facilities.name(first)));
                notes.add(
                    &source,
                    format!("no {what} for {lacking}, such as {first}; read as {}", default_size(name)),
                );
            }
        }
        if self.sizes[0].amounts.is_some() && !self.has_main(request) {
            notes.warn(&source, "the sizes are limited by no capacity; if they should be, head a column of the capacities \"capacity\"");
        }
        Ok(())
    }

    /// Whether anything limits the plain sizes. Where all columns are of named resources, nothing does.
    fn has_main(&self, request: &Request) -> bool {
        let Columns { amounts, minimums } = &self.capacities[0];
        let is_balanced =
            request.imbalance.is_some() && (self.names.is_empty() || self.sizes[0].amounts.is_some());
        amounts.is_some()
            || minimums.is_some()
            || request.capacity.is_some()
            || request.min_load.is_some()
            || is_balanced
    }

    /// Takes the number of facilities and of locations, which other files may have added to. The depot holds nothing.
    pub fn into_resources(
        self,
        [n, m]: [usize; 2],
        depot: Option<usize>,
        request: &Request,
    ) -> Result<Vec<Resource>> {
        let filled = |column: Option<Column>, count: usize, default: f64| {
            let values = column.into_iter().flatten().chain(std::iter::repeat(None));
            Vec::from_iter(values.take(count).map(|value| value.unwrap_or(default)))
        };
        let (skipped, names) = (
            usize::from(!self.has_main(request)),
            [None].into_iter().chain(self.names.into_iter().map(Some)),
        );
        let resource = |(name, (sizes, capacities)): (Option<String>, (Columns, Columns))| {
            let sizes = filled(sizes.amounts, n, default_size(name.as_deref()));
            let for_all = match request.imbalance {
                Some(percent) => imbalance::limits(percent, &sizes, (m - depot.iter().len()).max(1))?.pop(),
                None if name.is_none() => request.capacity,
                None => {
                    let advice = || {
                        format!(
                            "{} needs {} to be a table with that column",
                            named("resource"),
                            named("capacity")
                        )
                    };
                    self.capacity_table.as_ref().map(|_| None).with_context(advice)?
                }
            };
            let least = request.min_load.filter(|_| name.is_none()).unwrap_or(0.0);
            let mut limits = filled(capacities.amounts, m, for_all.unwrap_or(f64::INFINITY));
            let mut minimums =
                Vec::from_iter(filled(capacities.minimums, m, 0.0).into_iter().map(|own| own.max(least)));
            depot.into_iter().for_each(|depot| (limits[depot], minimums[depot]) = (0.0, 0.0));
            Ok(Resource { name, sizes, limits, minimums })
        };
        names.zip(self.sizes.into_iter().zip(self.capacities)).skip(skipped).map(resource).collect()
    }
}

/// The headings that are resources because both tables have them. Any other that both have gets a warning.
fn shared_resources(
    tables: &[AmountTable; 2],
    named: &[String],
    request: &Request,
    notes: &mut Notes,
) -> Vec<String> {
    let headings = tables.each_ref().map(AmountTable::headings);
    let shared = SharedHeadings::new(
        headings.each_ref().map(|cells| cells.iter().map(|cell| (cell.column, cell.text)).collect()),
        tables.each_ref().map(|table| table.only_amount(named, request)),
        named,
    );
    for (column, name) in shared.unread {
        let capacity = headings[0].iter().find(|cell| cell.column == column).expect("it is one of these");
        let advice = format!(
            "if it limits the locations too, {PASS} {}",
            setting("resource", qap_text::printable(&name))
        );
        notes.warn(
            &capacity.place(),
            format!(
                "{} heads a column of the sizes too, but was not read as a resource; {advice}",
                quote(&name)
            ),
        );
    }
    shared.resources
}
