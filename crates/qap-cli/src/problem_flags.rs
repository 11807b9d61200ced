//! The flags that describe a problem.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};
use qap_io::{Answer, Labelled, Message, Request};
use qap_text::console;

const PROBLEM: &str = "Problem";
const CAPACITIES: &str = "Locations that hold several facilities";
const BLOCKS: &str = "Departments of unequal size";
const AMBIGUITY: &str = "Where a file is ambiguous";

#[derive(Args)]
pub struct ProblemArguments {
    /// A QAPLIB name, a .dat, .qap, .gqap or single-row file, or a workbook with sheets named Flow and Distance
    #[arg(required_unless_present_any = ["flow", "linear", "groups", "size", "constraints"])]
    pub instance: Option<PathBuf>,
    /// Flows between facilities: a matrix, a list, Matrix Market or METIS. FILE#SHEET!A1:H9 is part of a file, and FILE[Name,Friends] some of its columns. Repeat it for several terms
    #[arg(long, value_name = "FILE", help_heading = PROBLEM)]
    pub flow: Vec<PathBuf>,
    /// Distances between locations: a matrix or a from/to/distance list. One serves all flows, or else repeat it for each
    #[arg(long, value_name = "FILE", help_heading = PROBLEM)]
    pub distance: Vec<PathBuf>,
    /// The position of each location. Beside --distance, it only draws the plot
    #[arg(long, value_name = "FILE", help_heading = PROBLEM)]
    pub coordinates: Option<PathBuf>,
    /// The locations that may be used, perhaps with x and y to draw them. Other nodes of the distances only carry paths
    #[arg(long, value_name = "FILE", help_heading = PROBLEM)]
    pub locations: Option<PathBuf>,
    /// How to measure between coordinates, or the centres of blocks [default: manhattan]
    #[arg(long, ignore_case = true, value_parser = metrics(), help_heading = PROBLEM)]
    pub metric: Option<String>,
    /// Numbered locations, instead of distances: line:N, grid:AxB[xC], torus:AxB[xC], or a tree such as tree:4x16x64:1,10,100
    #[arg(long, value_name = "KIND:SIZES", conflicts_with_all = ["distance", "coordinates", "metric"], help_heading = PROBLEM)]
    #[allow(rustdoc::broken_intra_doc_links, reason = "the comment is the help")]
    pub topology: Option<String>,
    /// With --flow-shape picks: the location where each tour starts and ends. It holds nothing
    #[arg(long, value_name = "LOCATION", help_heading = PROBLEM)]
    pub depot: Option<String>,
    /// Keep two facilities at least this far from each other (repeatable)
    #[arg(long, value_name = "FACILITY=FACILITY:DISTANCE", help_heading = PROBLEM)]
    pub min_distance: Vec<String>,
    /// Keep two facilities at most this far from each other (repeatable)
    #[arg(long, value_name = "FACILITY=FACILITY:DISTANCE", help_heading = PROBLEM)]
    pub max_distance: Vec<String>,
    /// Let a location hold several facilities: a number, unlimited, or rows of location and capacity. Without distances, that file names the locations
    #[arg(long, value_name = "N|unlimited|FILE", allow_negative_numbers = true, help_heading = CAPACITIES)]
    pub capacity: Option<PathBuf>,
    /// In place of --capacity: each location holds this many percent more than an even share of the sizes
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true, help_heading = CAPACITIES)]
    pub imbalance: Option<String>,
    /// The least that each location must hold. A column "minimum" of the capacities gives one for each
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = CAPACITIES)]
    pub min_load: Option<String>,
    /// A further resource: this column of the sizes and of the capacities, with "minimum NAME" as its least load. Each facility takes 1 of "count" (repeatable)
    #[arg(long, value_name = "NAME", help_heading = CAPACITIES)]
    pub resource: Vec<String>,
    /// Rows of facility and group, such as a household. A group shares a location
    #[arg(long, value_name = "FILE", help_heading = CAPACITIES)]
    pub groups: Option<PathBuf>,
    /// Rows of facility and size, or a METIS graph with vertex weights [default: 1 each]
    #[arg(long, value_name = "FILE", help_heading = CAPACITIES)]
    pub size: Option<PathBuf>,
    /// Keep two facilities in one location (repeatable)
    #[arg(long, value_name = "FACILITY=FACILITY", help_heading = CAPACITIES)]
    pub together: Vec<String>,
    /// Keep two facilities in different locations (repeatable)
    #[arg(long, value_name = "FACILITY=FACILITY", help_heading = CAPACITIES)]
    pub apart: Vec<String>,
    /// Rows of facility and area. Each gets a rectangle on the floor; one with x, y, width and height is fixed there
    #[arg(long, value_name = "FILE", help_heading = BLOCKS)]
    pub area: Option<PathBuf>,
    /// The width and the height of the floor, such as 60x40. It may have room to spare
    #[arg(long, value_name = "WxH", help_heading = BLOCKS)]
    pub floor: Option<String>,
    /// The most that a rectangle's longer side may be, over its shorter one. A column of the areas gives each its own
    #[arg(long, value_name = "R", allow_negative_numbers = true, help_heading = BLOCKS)]
    pub max_aspect: Option<String>,
    /// The least that a rectangle's side may be. A column of the areas gives each its own
    #[arg(long, value_name = "S", allow_negative_numbers = true, help_heading = BLOCKS)]
    pub min_side: Option<String>,
    /// Rows of facility and length: machines side by side in one row
    #[arg(long, value_name = "FILE", help_heading = BLOCKS)]
    pub length: Option<PathBuf>,
    /// Seek the highest cost instead of the lowest
    #[arg(long, alias = "maximise", help_heading = PROBLEM)]
    pub maximize: bool,
    #[command(flatten)]
    pub common: CommonArguments,
}

#[derive(Args)]
pub struct GraphArguments {
    /// A graph, whose nodes are the facilities: an edge list, a matrix, Matrix Market or METIS
    #[arg(required_unless_present = "flow", requires = "b")]
    pub a: Option<PathBuf>,
    /// Another, larger or smaller, whose nodes are the locations
    pub b: Option<PathBuf>,
    /// Further layers of the two graphs, in pairs: other kinds of edge between the same nodes
    #[arg(value_name = "A2 B2")]
    pub layers: Vec<PathBuf>,
    /// A layer of the first graph, after those above (repeatable)
    #[arg(long, value_name = "FILE", requires = "distance", help_heading = PROBLEM)]
    pub flow: Vec<PathBuf>,
    /// The same layer of the second graph (repeatable)
    #[arg(long, value_name = "FILE", requires = "flow", help_heading = PROBLEM)]
    pub distance: Vec<PathBuf>,
    #[command(flatten)]
    pub common: CommonArguments,
}

/// The flags of both a layout and a match.
#[derive(Args)]
pub struct CommonArguments {
    /// Give each flow, and each edge of a graph, both directions
    #[arg(long, help_heading = PROBLEM)]
    pub undirected: bool,
    /// The cost of each facility (row) at each location (column), such as rent. Several add up
    #[arg(long, value_name = "FILE", help_heading = PROBLEM)]
    pub linear: Vec<PathBuf>,
    /// What a term counts for: one for each table of flows, or each layer [default: 1 each]
    #[arg(long, value_name = "W", allow_negative_numbers = true, help_heading = PROBLEM)]
    pub weight: Vec<String>,
    /// Keep a facility at a location or, with areas or lengths, at X,Y,WIDTH,HEIGHT (repeatable)
    #[arg(long, value_name = "FACILITY=LOCATION", help_heading = PROBLEM)]
    pub fix: Vec<String>,
    /// Keep a facility away from a location (repeatable)
    #[arg(long, value_name = "FACILITY=LOCATION", help_heading = PROBLEM)]
    pub forbid: Vec<String>,
    /// Keep a facility to the locations that it is allowed (repeatable)
    #[arg(long, value_name = "FACILITY=LOCATION", help_heading = PROBLEM)]
    pub allow: Vec<String>,
    /// A table of facility, location and rule (fix, forbid or allow), or of two facilities and together, apart, or min-distance or max-distance and a number
    #[arg(long, value_name = "FILE", help_heading = PROBLEM)]
    pub constraints: Option<PathBuf>,
    /// Today's layout, to improve on and to count moves from
    #[arg(long, value_name = "FILE", help_heading = PROBLEM)]
    pub start: Option<PathBuf>,
    /// The cost of moving one facility from where it is in --start
    #[arg(long, value_name = "COST", requires = "start", allow_negative_numbers = true, help_heading = PROBLEM)]
    pub move_cost: Option<String>,
    /// The most facilities that may leave where they are in --start
    #[arg(long, value_name = "K", requires = "start", allow_negative_numbers = true, help_heading = PROBLEM)]
    pub max_moves: Option<String>,

    /// Make any warning about the reading an error
    #[arg(long, help_heading = AMBIGUITY)]
    pub strict: bool,
    /// The decimal mark of files that do not show theirs: is 1.420 about one, or over a thousand?
    #[arg(long, value_name = "MARK", value_parser = marks(), help_heading = AMBIGUITY)]
    pub decimal: Option<String>,
    /// The code page of files that are not Unicode, such as windows-1251 [default: windows-1252]
    #[arg(long, value_name = "NAME", help_heading = AMBIGUITY)]
    pub encoding: Option<String>,
    /// What to do with a row and column that look like totals
    #[arg(long, value_parser = ["ignore", "keep"], help_heading = AMBIGUITY)]
    pub totals: Option<String>,
    /// The heading or letter of the column to use, in a list with several columns of numbers (repeatable)
    #[arg(long, value_name = "NAME", help_heading = AMBIGUITY)]
    pub amount_column: Vec<String>,
    /// The worth of the letters in a relationship chart [default: A=4,E=3,I=2,O=1,U=0,X=-1]
    #[arg(long, value_name = "LETTER=WORTH,…", help_heading = AMBIGUITY)]
    pub rating: Option<String>,
    /// Let case and spaces tell labels apart
    #[arg(long, help_heading = AMBIGUITY)]
    pub exact_labels: bool,
    /// How the flows are laid out: one for all tables, or one for each
    #[arg(long, value_name = "SHAPE", value_parser = shapes(&["orders", "routes", "bigrams", "wishes", "baskets", "picks", "auto"]), help_heading = AMBIGUITY)]
    pub flow_shape: Vec<String>,
    /// How the distances or coordinates are laid out; links or graph may be given beside another shape. Several tables may have one each
    #[arg(long, value_name = "SHAPE", value_parser = shapes(&["links", "graph", "auto"]), help_heading = AMBIGUITY)]
    pub distance_shape: Vec<String>,
    /// How the linear costs are laid out
    #[arg(long, value_name = "SHAPE", value_parser = shapes(&[]), help_heading = AMBIGUITY)]
    pub linear_shape: Option<String>,
}

fn metrics() -> [PossibleValue; 4] {
    [
        PossibleValue::new("manhattan").alias("rectilinear").help("Along the axes, as corridors run"),
        PossibleValue::new("euclidean").help("In a straight line"),
        PossibleValue::new("aisles").help(
            "Locations with one x share an aisle, and aisles are joined at the least and the greatest y",
        ),
        PossibleValue::new("great-circle").help("In kilometres, between latitudes and longitudes"),
    ]
}

fn marks() -> [PossibleValue; 2] {
    [PossibleValue::new("point").alias("."), PossibleValue::new("comma").alias(",")]
}

fn shapes(more: &[&'static str]) -> PossibleValuesParser {
    let usual = [
        PossibleValue::new("labelled").alias("labeled"),
        PossibleValue::new("unlabelled").alias("unlabeled"),
        "list".into(),
    ];
    PossibleValuesParser::new(usual.into_iter().chain(more.iter().map(PossibleValue::new)))
}

/// Adds each value of these flags under its own name.
macro_rules! pass_on {
    ($arguments:ident => $request:ident: $($flag:ident),*) => {$(
        for value in $arguments.$flag.iter() {
            $request.add(stringify!($flag), value)?;
        }
    )*};
}

impl ProblemArguments {
    pub fn read(&self) -> Result<Labelled> {
        let mut request = self.common.request()?;
        pass_on!(self => request: instance, flow, distance, coordinates, locations, metric, topology);
        pass_on!(self => request: capacity, imbalance, size, groups, together, apart);
        pass_on!(self => request: depot, min_distance, max_distance, min_load, resource);
        pass_on!(self => request: area, floor, max_aspect, min_side, length);
        read(request.set("maximize", self.maximize.to_string())?)
    }
}

impl GraphArguments {
    pub fn read(&self) -> Result<Labelled> {
        let mut request = self.common.request()?;
        ensure!(
            self.layers.len().is_multiple_of(2),
            "each further layer needs two files, one for each graph"
        );
        for (path, name) in
            self.a.iter().chain(&self.b).chain(&self.layers).zip(["flow", "distance"].iter().cycle())
        {
            request.add(name, path)?;
        }
        pass_on!(self => request: flow, distance);
        // `set` forgets the shapes that the user gave, so they are added again. A match has graphs, and never links.
        request.set("distance_shape", "graph")?;
        for shape in &self.common.distance_shape {
            request.add("distance_shape", if shape == "links" { "graph" } else { shape })?;
        }
        read(request.set("maximize", "true")?)
    }
}

impl CommonArguments {
    fn request(&self) -> Result<Request> {
        let mut request = Request::default();
        pass_on!(self => request: linear, fix, forbid, allow, constraints, start, move_cost, rating);
        pass_on!(self => request: weight, max_moves);
        pass_on!(self => request: decimal, encoding, totals, amount_column);
        pass_on!(self => request: flow_shape, distance_shape, linear_shape);
        request
            .set("undirected", self.undirected.to_string())?
            .set("strict", self.strict.to_string())?
            .set("exact_labels", self.exact_labels.to_string())?;
        Ok(request)
    }
}

/// Reads a problem, and shows the user how it was read.
fn read(request: &Request) -> Result<Labelled> {
    let labelled = qap_io::read(request).map_err(with_notes_shown)?;
    show(labelled.notes.iter().filter(|note| !note.is_warning()));
    show(&labelled.warnings());
    Ok(labelled)
}

/// Reads a layout and costs it, and shows the user how it was read.
pub fn evaluate<'a>(labelled: &'a Labelled, path: &Path) -> Result<Answer<'a>> {
    Ok(if labelled.has_blocks() {
        labelled.evaluate_blocks(&show_notes_of(labelled.read_blocks(path))?)?
    } else {
        labelled.evaluate(&show_notes_of(labelled.read_layout(path))?)?
    })
}

fn show_notes_of<T>(read: Result<(T, Vec<Message>), qap_io::Error>) -> Result<T> {
    let (layout, notes) = read.map_err(with_notes_shown)?;
    show(&notes);
    Ok(layout)
}

fn with_notes_shown(error: qap_io::Error) -> qap_io::Error {
    show(&error.notes);
    error
}

fn show<'a>(notes: impl IntoIterator<Item = &'a Message>) {
    for note in notes {
        console::note(format!("{}{note}", if note.is_warning() { "warning: " } else { "" }));
    }
}
