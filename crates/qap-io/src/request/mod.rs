//! What to read, and how.

mod values;

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use encoding_rs::Encoding;
use qap_core::Distances;

use crate::message::{Error, named};
use crate::number::Mark;
use crate::rating::Ratings;
use crate::role::Role;
use crate::rule_kind::Kind;
use values::{
    FLOW_SHAPES, MARKS, MEANINGS, METRICS, SHAPES, SWITCH, TOTALS, capacity, choose, count, encoding, floor,
    not_negative, percentage, ratio, weight,
};
pub(crate) use values::{Meaning, Measure, PERCENTAGES, Shape, Totals, is_weight};

/// The settings that take `true` or `false`.
pub const SWITCHES: [&str; 4] = ["undirected", "maximize", "exact_labels", "strict"];

/// The files of a problem, and the settings that say how to read them.
#[derive(Clone, Default)]
pub struct Request {
    folder: PathBuf,
    /// The files that were given in memory.
    pub(crate) memory: HashMap<PathBuf, Arc<[u8]>>,
    pub(crate) instance: Option<PathBuf>,
    pub(crate) flow: Option<PathBuf>,
    pub(crate) distance: Option<PathBuf>,
    pub(crate) coordinates: Option<PathBuf>,
    pub(crate) locations: Option<PathBuf>,
    pub(crate) metric: Option<Measure>,
    pub(crate) topology: Option<Distances>,
    pub(crate) undirected: bool,
    pub(crate) linear: Option<PathBuf>,
    /// Each with its text, such as "Dock=A1".
    pub(crate) rules: Vec<(&'static Kind, String)>,
    /// One for every location, or else a file of them.
    pub(crate) capacity: Option<f64>,
    pub(crate) capacities: Option<PathBuf>,
    /// A percentage, in place of capacities.
    pub(crate) imbalance: Option<f64>,
    pub(crate) size: Option<PathBuf>,
    pub(crate) groups: Option<PathBuf>,
    pub(crate) start: Option<PathBuf>,
    pub(crate) move_cost: Option<f64>,
    pub(crate) constraints: Option<PathBuf>,
    pub(crate) maximize: bool,
    pub(crate) strict: bool,
    pub(crate) decimal: Option<Mark>,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) totals: Option<Totals>,
    pub(crate) amount_column: Vec<String>,
    pub(crate) flow_shape: Option<Shape>,
    pub(crate) distance_shape: Option<Shape>,
    pub(crate) distance_meaning: Meaning,
    pub(crate) rating: Ratings,
    pub(crate) exact_labels: bool,
    pub(crate) linear_shape: Option<Shape>,
    /// Each file of flows, distances or linear costs after the first of its kind.
    pub(crate) further: Vec<(Role, PathBuf)>,
    /// The values that were added for `flow_shape` and `distance_shape`. See [`Self::for_term`].
    shapes: Vec<(Role, String)>,
    pub(crate) weights: Vec<f64>,
    pub(crate) depot: Option<String>,
    pub(crate) max_moves: Option<usize>,
    pub(crate) min_load: Option<f64>,
    pub(crate) resources: Vec<String>,
    pub(crate) area: Option<PathBuf>,
    pub(crate) length: Option<PathBuf>,
    /// Its width and its height.
    pub(crate) floor: Option<[f64; 2]>,
    pub(crate) max_aspect: Option<f64>,
    pub(crate) min_side: Option<f64>,
}

/// The roles that several files may play.
const REPEATABLE: [Role; 3] = [Role::Flow, Role::Distance, Role::Linear];
/// Leaves one of several tables without a stated shape.
const ANY_SHAPE: &str = "auto";

impl Request {
    /// An empty request whose paths are relative to `folder`.
    pub fn in_folder(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), ..Self::default() }
    }

    /// Whether a setting may have several values. Any other keeps its last.
    #[doc(hidden)]
    pub fn is_repeatable(name: &str) -> bool {
        ["amount_column", "flow_shape", "distance_shape", "weight", "resource"].contains(&name)
            || REPEATABLE.iter().any(|role| role.setting() == name)
            || Kind::of_setting(name).is_some()
    }

    /// Gives a setting its value, in place of any earlier ones. Only rules and `amount_column` add up.
    ///
    /// The names are those of the problem's flags in `qap solve --help`, with underscores: `flow`,
    /// `flow_shape`, `fix` and so on. `instance` is the argument without a flag. A switch such as
    /// `maximize` takes `true` or `false`.
    pub fn set(&mut self, name: &str, value: impl AsRef<OsStr>) -> Result<&mut Self, Error> {
        self.further.retain(|(role, _)| role.setting() != name);
        self.shapes.retain(|(role, _)| name.strip_suffix("_shape") != Some(role.setting()));
        // Not in `store`, where one table's `auto` must leave alone a shape that was set for all.
        let is_any_shape = value.as_ref().eq_ignore_ascii_case(ANY_SHAPE);
        match name {
            "flow_shape" if is_any_shape => self.flow_shape = None,
            "distance_shape" if is_any_shape => {
                (self.distance_shape, self.distance_meaning) = (None, Meaning::default())
            }
            "weight" => self.weights.clear(),
            "resource" => self.resources.clear(),
            _ => {}
        }
        self.store(name, value.as_ref()).map(|()| self).map_err(|cause| in_setting(name, cause))
    }

    /// Gives a setting one more value, as a repeated flag does. That states several terms, with `flow`, `distance`,
    /// `weight` and their shapes, and several of `linear` and `resource`. For any other setting it is [`Self::set`].
    pub fn add(&mut self, name: &str, value: impl AsRef<OsStr>) -> Result<&mut Self, Error> {
        let (value, is_given) = (value.as_ref(), |role: Role| self.tables()[role as usize].is_some());
        let shaped = [Role::Flow, Role::Distance]
            .into_iter()
            .find(|role| name.strip_suffix("_shape") == Some(role.setting()));
        if let Some(role) = REPEATABLE.into_iter().find(|&role| role.setting() == name && is_given(role)) {
            self.further.push((role, self.folder.join(value)));
        } else if let Some(role) = shaped {
            // This only checks the value. `for_term` applies it.
            Self::default().set(name, value)?;
            self.shapes.push((role, value.to_string_lossy().into_owned()));
        } else {
            self.store(name, value).map_err(|cause| in_setting(name, cause))?;
        }
        Ok(self)
    }

    /// The files of a role after the first.
    pub(crate) fn further(&self, role: Role) -> impl Iterator<Item = &PathBuf> {
        self.further.iter().filter(move |(its, _)| *its == role).map(|(_, path)| path)
    }

    /// The request for reading the flows and the distances of one term. If as many shapes were given as tables, each
    /// table has its own. Otherwise every shape holds for all.
    pub(crate) fn for_term(&self, index: usize) -> Result<Self> {
        let mut request = self.clone();
        for (role, name) in [(Role::Flow, "flow_shape"), (Role::Distance, "distance_shape")] {
            let shapes =
                Vec::from_iter(self.shapes.iter().filter(|(its, _)| *its == role).map(|(_, shape)| shape));
            let tables = 1 + self.further(role).count();
            ensure!(
                role == Role::Distance || shapes.len() <= 1 || shapes.len() == tables,
                "give one {} for all flows, or one for each, with {ANY_SHAPE} where there is nothing to say",
                named(name)
            );
            let is_own = |&(place, _): &(usize, _)| tables == 1 || shapes.len() != tables || place == index;
            shapes
                .iter()
                .enumerate()
                .filter(is_own)
                .try_for_each(|(_, shape)| request.store(name, shape.as_ref()))?;
        }
        Ok(request)
    }

    /// Gives the contents of a file, which any setting can then name. It hides a file of that name on the disk.
    pub fn add_file(&mut self, name: impl AsRef<Path>, contents: impl Into<Arc<[u8]>>) -> &mut Self {
        self.memory.insert(self.folder.join(name), contents.into());
        self
    }

    /// Gives the rows of a table, with the text of each cell. It is named and read as a file is, with the same shapes.
    pub fn add_table<Row: IntoIterator<Item: ToString>>(
        &mut self,
        name: impl AsRef<Path>,
        rows: impl IntoIterator<Item = Row>,
    ) -> &mut Self {
        self.add_file(name, table_file(rows))
    }

    /// Whether a setting gives all locations one capacity.
    pub(crate) fn has_one_capacity(&self) -> bool {
        self.capacity.is_some() || self.imbalance.is_some()
    }

    pub(crate) fn exists(&self, path: &Path) -> bool {
        self.memory.contains_key(path) || path.exists()
    }

    fn is_file(&self, path: &Path) -> bool {
        self.memory.contains_key(path) || path.is_file()
    }

    /// The file of each of [`Role::OF_PROBLEM`].
    pub(crate) fn tables(&self) -> [&Option<PathBuf>; Role::OF_PROBLEM.len()] {
        [
            &self.flow,
            &self.distance,
            &self.coordinates,
            &self.linear,
            &self.constraints,
            &self.capacities,
            &self.size,
            &self.groups,
            &self.locations,
            &self.area,
            &self.length,
        ]
    }

    fn store(&mut self, name: &str, value: &OsStr) -> Result<()> {
        let (path, text) = (Some(self.folder.join(value)), &*value.to_string_lossy());
        match name {
            "instance" if qap_instances::find(text).is_some() && !self.is_file(&self.folder.join(value)) => {
                self.instance = Some(value.into())
            }
            "instance" => self.instance = path,
            "flow" => self.flow = path,
            "distance" => self.distance = path,
            "coordinates" => self.coordinates = path,
            "metric" => self.metric = Some(choose(text, METRICS)?),
            "topology" => self.topology = Some(qap_text::printable(text).parse()?),
            "undirected" => self.undirected = choose(text, SWITCH)?,
            "linear" => self.linear = path,
            "capacity" => {
                self.capacity = if self.is_file(&self.folder.join(value)) { None } else { capacity(text)? };
                self.capacities = path.filter(|_| self.capacity.is_none());
            }
            "imbalance" => self.imbalance = Some(percentage(text)?),
            "size" => self.size = path,
            "groups" => self.groups = path,
            "locations" => self.locations = path,
            "area" => self.area = path,
            "length" => self.length = path,
            "floor" => self.floor = Some(floor(text)?),
            "max_aspect" => self.max_aspect = Some(ratio(text)?),
            "min_side" => self.min_side = Some(not_negative(text)?),
            "strict" => self.strict = choose(text, SWITCH)?,
            "start" => self.start = path,
            "move_cost" => self.move_cost = Some(not_negative(text)?),
            "max_moves" => self.max_moves = Some(count(text)?),
            "min_load" => self.min_load = Some(not_negative(text)?),
            "resource" => self.resources.push(text.trim().to_owned()),
            "weight" => self.weights.push(weight(text)?),
            "depot" => self.depot = Some(text.to_owned()),
            "flow_shape" | "distance_shape" if text.eq_ignore_ascii_case(ANY_SHAPE) => {}
            "rating" => self.rating = Ratings::parse(text)?,
            "exact_labels" => self.exact_labels = choose(text, SWITCH)?,
            "constraints" => self.constraints = path,
            "maximize" => self.maximize = choose(text, SWITCH)?,
            "decimal" => self.decimal = Some(choose(text, MARKS)?),
            "encoding" => self.encoding = Some(encoding(text)?),
            "totals" => self.totals = Some(choose(text, TOTALS)?),
            "amount_column" => self.amount_column.push(text.to_owned()),
            "flow_shape" => self.flow_shape = Some(choose(text, &[SHAPES, FLOW_SHAPES].concat())?),
            "distance_shape" => match choose(text, MEANINGS) {
                Ok(meaning) => self.distance_meaning = meaning,
                Err(_) => {
                    self.distance_shape =
                        Some(choose(text, SHAPES).map_err(|error| anyhow!("{error}, links, graph"))?)
                }
            },
            "linear_shape" => self.linear_shape = Some(choose(text, SHAPES)?),
            _ => self
                .rules
                .push((Kind::of_setting(name).context("there is no such setting")?, text.to_owned())),
        }
        Ok(())
    }
}

/// A file that is read as exactly these cells.
pub fn table_file<Row: IntoIterator<Item: ToString>>(rows: impl IntoIterator<Item = Row>) -> Vec<u8> {
    let quoted = |cell: Row::Item| format!("\"{}\"", cell.to_string().replace('"', "\"\""));
    let lines = rows.into_iter().map(|row| Vec::from_iter(row.into_iter().map(quoted)).join("\t") + "\n");
    // The first line leaves the encoding and the separator in no doubt.
    format!("\u{feff}sep=\t\n{}", String::from_iter(lines)).into_bytes()
}

fn in_setting(name: &str, cause: anyhow::Error) -> Error {
    Error::new(&cause.context(named(&qap_text::printable(name))), Vec::new())
}

#[cfg(test)]
#[test]
fn auto_clears_a_shape_when_it_is_set_but_not_when_it_is_added() -> Result<()> {
    let mut request = Request::default();
    request.set("flow_shape", "list")?.set("distance_shape", "list")?.set("distance_shape", "graph")?;
    let added = request.add("flow_shape", "auto")?.add("distance_shape", "auto")?.for_term(0)?;
    assert!([added.flow_shape, added.distance_shape] == [Some(Shape::List); 2]);
    assert!(added.distance_meaning == Meaning::Graph);
    let set = request.set("flow_shape", "auto")?.set("distance_shape", "auto")?.for_term(0)?;
    assert!(set.flow_shape.is_none() && set.distance_shape.is_none());
    assert!(set.distance_meaning == Meaning::Distances);
    Ok(())
}
