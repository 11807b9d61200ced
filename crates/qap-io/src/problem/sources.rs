//! Finds the file or the sheet that plays each role.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use qap_core::{Problem, qaplib};

use crate::file::{self, Contents, Files, Opened, Part, Workbook, gqap, single_row};
use crate::message::{NoSuchFile, PASS, named};
use crate::notes::Notes;
use crate::request::{Meaning, Request};
use crate::role::Role;
use crate::words::{list, quote, similarity};

const NEED_CAPACITIES: [Role; 2] = [Role::Sizes, Role::Groups];
/// How alike, from 0 to 1, an instance's name must be to an unknown one to be suggested for it.
const LEAST_SIMILARITY: f64 = 0.6;

#[derive(Default)]
pub struct Sources {
    /// A QAPLIB instance, which stands for the flows and the distances.
    pub instance: Option<Problem>,
    /// One for each of [`Role::OF_PROBLEM`].
    pub tables: [Option<Contents>; Role::OF_PROBLEM.len()],
    further: Vec<Further>,
    pub paths: Vec<PathBuf>,
}

/// A table after the first of its role, and the request with the shapes that hold for it.
pub struct Further {
    role: Role,
    pub contents: Contents,
    pub request: Request,
}

impl Sources {
    /// A setting's file takes the place of the workbook's sheet. `request` is that of the first term of `whole`.
    pub fn open(files: &mut Files, request: &Request, whole: &Request, notes: &mut Notes) -> Result<Self> {
        let Request { flow, distance, coordinates, .. } = request;
        let has_geometry = distance.is_some() || coordinates.is_some() || request.metric.is_some();
        ensure!(
            request.topology.is_none() || !has_geometry && request.distance_meaning == Meaning::Distances,
            "{} gives the distances; drop {}",
            named("topology"),
            list(["distance", "distance_shape", "coordinates", "metric"].map(named))
        );
        ensure!(
            request.imbalance.is_none() || request.capacity.is_none() && request.capacities.is_none(),
            "{} gives the capacities; drop {}",
            named("imbalance"),
            named("capacity")
        );
        let mut sources = Self::default();
        for (role, path) in Role::OF_PROBLEM.into_iter().zip(request.tables()) {
            if let Some(path) = path {
                sources.add(files, Part::parse(path, request), role, request, notes)?;
            }
        }
        // With a metric, the coordinates give the first term's distances, and the tables those of the others.
        let is_shifted =
            coordinates.is_some() && request.metric.is_some() && request.further(Role::Flow).next().is_some();
        if let Some(contents) = is_shifted.then(|| sources.take(Role::Distance)).flatten() {
            notes.add(contents.source(), "used for the second flows, as the coordinates serve the first");
            sources.further.push(Further { role: Role::Distance, contents, request: request.clone() });
        }
        for role in [Role::Flow, Role::Distance, Role::Linear] {
            for (index, path) in (1..).zip(whole.further(role)) {
                let request = whole.for_term(index)?;
                let part = Part::parse(path, &request);
                let contents = files.open(&part.path, &request)?.contents(&part, role, &request, notes)?;
                sources.further.push(Further { role, contents, request });
                sources.paths.push(part.path);
            }
        }
        if let Some(path) = &request.instance {
            sources.add_instance(files, path, request, notes)?;
        }
        if sources.has(Role::Area) || sources.has(Role::Length) {
            return Ok(sources);
        }
        for role in NEED_CAPACITIES.into_iter().filter(|&role| sources.has(role)) {
            ensure!(sources.has_capacities(request), "{} needs {}", named(role.setting()), named("capacity"));
        }
        for (name, is_given) in
            [("min_load", request.min_load.is_some()), ("resource", !request.resources.is_empty())]
        {
            ensure!(
                !is_given || sources.has_capacities(request),
                "{} needs {}, which may be unlimited",
                named(name),
                named("capacity")
            );
        }
        let is_replaced = flow.is_some() || has_geometry || request.topology.is_some() || request.undirected;
        ensure!(
            sources.instance.is_none() || !is_replaced,
            "a QAPLIB instance has its own flows and distances; drop {}",
            list(["flow", "distance", "coordinates", "metric", "topology", "undirected"].map(named))
        );
        Ok(sources)
    }

    pub fn take(&mut self, role: Role) -> Option<Contents> {
        self.tables[role as usize].take()
    }

    pub fn take_further(&mut self, role: Role) -> Vec<Further> {
        self.further.extract_if(.., |table| table.role == role).collect()
    }

    /// The first table of each role, and then the further ones.
    pub fn all(&self) -> impl Iterator<Item = &Contents> {
        self.tables.iter().flatten().chain(self.further.iter().map(|table| &table.contents))
    }

    pub fn has_capacities(&self, request: &Request) -> bool {
        request.has_one_capacity() || self.has(Role::Capacity)
    }

    fn has_locations(&self, request: &Request) -> bool {
        let roles = [Role::Distance, Role::Coordinates, Role::Capacity, Role::Locations];
        request.topology.is_some() || roles.iter().any(|&role| self.has(role))
    }

    /// Whether a sheet, or a part of an instance's file, is left out because a setting takes its place.
    fn is_replaced(&self, role: Role, request: &Request) -> bool {
        self.has(role)
            || match role {
                Role::Distance | Role::Coordinates => {
                    request.topology.is_some() || request.distance.is_some() || request.coordinates.is_some()
                }
                Role::Capacity => request.has_one_capacity(),
                _ => false,
            }
    }

    pub fn has(&self, role: Role) -> bool {
        self.tables[role as usize].is_some()
    }

    fn add(
        &mut self,
        files: &mut Files,
        part: Part,
        role: Role,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<()> {
        self.tables[role as usize] =
            Some(files.open(&part.path, request)?.contents(&part, role, request, notes)?);
        self.paths.push(part.path);
        Ok(())
    }

    /// If a part of a workbook is named, it holds the flows.
    fn add_instance(
        &mut self,
        files: &mut Files,
        argument: &Path,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<()> {
        let part = Part::parse(argument, request);
        let (path, name) = (part.path.clone(), file::name(&part.path));
        if !request.memory.contains_key(&path) && (!path.exists() || path.is_dir()) {
            self.instance = Some(qap_instances::find(&name).ok_or_else(|| unknown(&name))?.problem());
            return Ok(());
        }
        let is_whole_file = part.is_whole_file();
        if !is_whole_file {
            ensure!(
                !self.has(Role::Flow),
                "{name}: its part would be the flows, but so is {}",
                named("flow")
            );
            self.add(files, part, Role::Flow, request, notes)?;
        }
        self.paths.push(path.clone());
        let bytes = match files.open(&path, request)? {
            Opened::Workbook(book) => return self.add_sheets(book, request, notes),
            Opened::Bytes(bytes) => bytes,
        };
        let is_table = file::has_extension(&path, &["csv", "tsv", "mtx", "graph", "edges", "edgelist"]);
        let advice = list(["flow", "distance"].map(named));
        ensure!(is_whole_file && !is_table, "{name}: one table is not a whole problem; {PASS} {advice}");
        let as_gqap = |notes: &mut Notes| {
            gqap::read(&file::decode(bytes.clone(), &name, request.encoding, notes)?, &name)
        };
        let tables = if file::has_extension(&path, &["gqap"]) {
            as_gqap(notes)?
        } else {
            let error = match qaplib::read_instance(&bytes[..]) {
                Ok(instance) => {
                    self.instance = Some(instance.problem);
                    return Ok(());
                }
                Err(error) => error,
            };
            // Under another name, only a file that passes every check of the format is taken for it.
            let as_row = file::decode(bytes.clone(), &name, request.encoding, &mut Notes::default())
                .map_or(Ok(None), |text| single_row::read(&text, &name))?;
            let (tables, note) = match (as_row, as_gqap(&mut Notes::default())) {
                (Some(tables), _) => {
                    (tables, "read as a row of machines with lengths, in which each pair counts once")
                }
                (_, Ok(tables)) => (tables, "read as a .gqap file, with sizes and capacities"),
                _ => return file::refuse_foreign(&bytes, &name).and(Err(error).context(name)),
            };
            notes.add(&name, note);
            tables
        };
        for (role, table) in tables {
            if self.is_replaced(role, request) {
                notes.add(&table.source, "left out, as a setting takes their place");
            } else {
                self.tables[role as usize] = Some(Contents::Matrix(table));
            }
        }
        Ok(())
    }

    fn add_sheets(&mut self, book: &mut Workbook, request: &Request, notes: &mut Notes) -> Result<()> {
        for role in Role::OF_PROBLEM {
            let has_blocks = request.floor.is_some() || request.area.is_some() || request.length.is_some();
            let is_wanted = match role {
                Role::Flow | Role::Constraints => true,
                Role::Area => request.floor.is_some(),
                // Beside locations, a sheet of lengths is about something else.
                Role::Length => !has_blocks && !self.has_locations(request),
                _ => !has_blocks && (!NEED_CAPACITIES.contains(&role) || self.has_capacities(request)),
            };
            if is_wanted && !self.is_replaced(role, request) {
                // Templates come with sheets left empty.
                let sheet = book.sheet(role, file::Range::ALL, notes)?;
                self.tables[role as usize] =
                    sheet.filter(|grid| role == Role::Flow || !grid.lines().is_empty()).map(Contents::Cells);
            }
        }
        // Flows may be missing only if every sheet was read, since an unread one may hold them under another name.
        let needs_no_flows = (self.has(Role::Linear) || self.has(Role::Groups)) && !book.has_unread();
        ensure!(self.has(Role::Flow) || needs_no_flows, book.lacks("Flow"));
        ensure!(
            self.has_locations(request)
                || self.has(Role::Area)
                || self.has(Role::Length)
                || request.floor.is_some()
                || !self.has(Role::Flow),
            book.lacks("Distance or Coordinates")
        );
        Ok(())
    }
}

fn unknown(name: &str) -> anyhow::Error {
    let scored = qap_instances::all().iter().rev().map(|entry| (similarity(name, entry.name), entry.name));
    let nearest = scored.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|&(score, _)| score >= LEAST_SIMILARITY);
    let hint = nearest.map(|(_, nearest)| format!("; did you mean {}?", quote(nearest))).unwrap_or_default();
    anyhow!(NoSuchFile(format!("{name}: there is no such file or QAPLIB instance{hint}")))
}
