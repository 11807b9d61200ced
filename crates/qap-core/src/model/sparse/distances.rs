use std::{str::FromStr, sync::Arc};

use super::{MAX_SPARSE_SIZE, SparseMatrix, topology::Topology};
use crate::{
    Error,
    model::{Matrix, range::check_decimal_matrix},
};

/// How to measure between two points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// Along the axes.
    Manhattan,
    /// In a straight line.
    Euclidean,
    /// On a floor of aisles. Points with one x share an aisle, and aisles are joined only at the least and the greatest
    /// y of all the points. A difference in z is added.
    Aisles,
}

/// The distances between locations, computed when they are needed. Clones share their data.
///
/// A regular arrangement is parsed from words:
///
/// | Text | Locations |
/// |---|---|
/// | `line:N`, `grid:AxB[xC]`, `torus:AxB[xC]` | One apart along each axis. The first axis runs fastest |
/// | `tree:4x16x64:1,10,100` | Groups of 4 at distance 1, 16 such groups at distance 10, and 64 of those at 100 |
#[derive(Clone, Debug, PartialEq)]
pub struct Distances(Arc<Form>);

#[derive(Debug, PartialEq)]
pub(crate) enum Form {
    /// An axis closes into a ring after its period, which is infinite if it does not.
    Points {
        points: Vec<[f64; 3]>,
        metric: Metric,
        periods: [f64; 3],
        /// The least and the greatest y.
        ends: [f64; 2],
    },
    /// From the smallest groups up: how many locations each holds, and how far apart its subgroups are.
    Tree(Vec<(usize, f64)>),
    Table(Matrix<f64>),
    Graph(SparseMatrix),
    /// Other distances, and the scale by which they are [softened](Distances::softened).
    Softened(Distances, f64),
}

impl Form {
    fn of_points(points: Vec<[f64; 3]>, metric: Metric, periods: [f64; 3]) -> Self {
        let ends =
            points.iter().fold([f64::MAX, f64::MIN], |[least, most], &[_, y, _]| [y.min(least), y.max(most)]);
        Self::Points { points, metric, periods, ends }
    }
}

impl Distances {
    /// Takes the x, y and z of each location.
    pub fn points(points: Vec<[f64; 3]>, metric: Metric) -> Result<Self, Error> {
        if let Some(index) = points.iter().position(|point| !point.iter().all(|x| x.abs() <= 1e139)) {
            return Err(Error::Range(format!(
                "the coordinates of location {} are not finite and within ±1e139",
                index + 1
            )));
        }
        Self::checked([points.len(); 2], Form::of_points(points, metric, [f64::INFINITY; 3]))
    }

    /// Takes every distance.
    pub fn table(table: Matrix<f64>) -> Result<Self, Error> {
        check_decimal_matrix("distance", &table)?;
        Self::checked([table.rows(), table.columns()], Form::Table(table))
    }

    /// Takes the edges of a graph, for matching another to it. A missing pair is zero.
    pub fn graph(edges: SparseMatrix) -> Result<Self, Error> {
        Self::checked([edges.rows(), edges.columns()], Form::Graph(edges))
    }

    /// Distances that grow more slowly than these, and as fast where they equal `scale`. See [`Self::soften`].
    #[doc(hidden)]
    #[must_use]
    pub fn softened(&self, scale: f64) -> Self {
        Self(Arc::new(Form::Softened(self.clone(), scale)))
    }

    /// In proportion to the square root of the length.
    #[doc(hidden)]
    #[inline]
    pub fn soften(length: f64, scale: f64) -> f64 {
        (2.0 * scale.sqrt() * length.abs().sqrt()).copysign(length)
    }

    fn checked([rows, columns]: [usize; 2], form: Form) -> Result<Self, Error> {
        if rows != columns || !(1..=MAX_SPARSE_SIZE).contains(&rows) {
            let rule = format!("must be square and of a size from 1 to {MAX_SPARSE_SIZE}");
            return Err(Error::Shape(format!("the distances are {rows} × {columns}, but {rule}")));
        }
        Ok(Self(Arc::new(form)))
    }

    /// The number of locations.
    pub fn locations(&self) -> usize {
        match self.form() {
            Form::Points { points, .. } => points.len(),
            Form::Tree(levels) => levels.last().map_or(1, |level| level.0),
            Form::Table(table) => table.rows(),
            Form::Graph(edges) => edges.rows(),
            Form::Softened(distances, _) => distances.locations(),
        }
    }

    /// The distance from one location to another. Like indexing, it may panic out of range.
    #[inline]
    pub fn between(&self, from: usize, to: usize) -> f64 {
        match self.form() {
            Form::Points { points, metric, periods, ends } => {
                let along = |axis: usize| {
                    let direct = (points[from][axis] - points[to][axis]).abs();
                    direct.min(periods[axis] - direct)
                };
                let (x, y, z) = (along(0), along(1), along(2));
                match metric {
                    Metric::Manhattan => x + y + z,
                    Metric::Aisles if x == 0.0 => y + z,
                    Metric::Aisles => {
                        let by_way_of =
                            |end: f64| (points[from][1] - end).abs() + (points[to][1] - end).abs();
                        x + by_way_of(ends[0]).min(by_way_of(ends[1])) + z
                    }
                    Metric::Euclidean => (x * x + y * y + z * z).sqrt(),
                }
            }
            Form::Tree(_) if from == to => 0.0,
            Form::Tree(levels) => {
                levels.iter().find(|(size, _)| from / size == to / size).map_or(0.0, |level| level.1)
            }
            Form::Table(table) => table[(from, to)],
            Form::Graph(edges) => edges.get(from, to),
            Form::Softened(distances, scale) => distances.softened_between(from, to, *scale),
        }
    }

    /// Apart from [`Self::between`], which could not be inlined if it called itself.
    #[inline(never)]
    fn softened_between(&self, from: usize, to: usize, scale: f64) -> f64 {
        Self::soften(self.between(from, to), scale)
    }

    /// The x, y and z of each location, if they are points, a line, a grid or a torus.
    #[doc(hidden)]
    pub fn positions(&self) -> Option<&[[f64; 3]]> {
        if let Form::Points { points, .. } = self.form() { Some(points) } else { None }
    }

    /// Whether facilities with a flow between them are, on the whole, better off in one location.
    pub(crate) fn attracts(&self) -> bool {
        let m = self.locations();
        2 * (1..m).filter(|&at| self.between(at, at) <= self.between(at, at / 2)).count() >= m - 1
    }

    /// Whether each distance equals that of the way back, by their form alone.
    #[inline]
    pub(crate) fn are_surely_symmetric(&self) -> bool {
        let form =
            if let Form::Softened(distances, _) = self.form() { distances.form() } else { self.form() };
        matches!(form, Form::Points { .. } | Form::Tree(_))
    }

    /// How much distances vary: the mean difference between two of a sample.
    pub(crate) fn spread(&self) -> f64 {
        let m = self.locations();
        if let Form::Graph(edges) = self.form() {
            return edges.entries().map(|entry| entry.2.abs()).sum::<f64>() / edges.count().max(1) as f64;
        }
        let sample = Vec::from_iter((0..256).map(|k| self.between(k * 31 % m, (k * k * 101 + k / 3) % m)));
        sample.windows(2).map(|pair| (pair[0] - pair[1]).abs()).sum::<f64>() / 255.0
    }

    pub(crate) fn form(&self) -> &Form {
        &self.0
    }

    /// No two different locations are nearer than the first of these, nor further than the second.
    #[doc(hidden)]
    pub fn range(&self) -> [f64; 2] {
        let extremes = |values: &mut dyn Iterator<Item = f64>| {
            values.fold([f64::MAX, f64::MIN], |[least, most], value| [value.min(least), value.max(most)])
        };
        match self.form() {
            _ if self.locations() == 1 => [0.0; 2],
            Form::Points { points, .. } => range_of_points(points),
            Form::Tree(levels) => extremes(&mut levels.iter().map(|level| level.1)),
            Form::Table(table) => {
                let beside_diagonal = |row| [&table.row(row)[..row], &table.row(row)[row + 1..]];
                let parts = (0..table.rows()).flat_map(beside_diagonal).map(|part| {
                    part.iter().fold([f64::MAX, f64::MIN], |[least, most], &value| {
                        [if value < least { value } else { least }, if value > most { value } else { most }]
                    })
                });
                parts
                    .fold([f64::MAX, f64::MIN], |[least, most], part| [part[0].min(least), part[1].max(most)])
            }
            Form::Graph(edges) => SparseMatrix::range(edges.entries().map(|entry| entry.2)),
            Form::Softened(distances, scale) => distances.range().map(|length| Self::soften(length, *scale)),
        }
    }
}

/// Two different points differ along some axis, by no less than the least step between its values.
fn range_of_points(points: &[[f64; 3]]) -> [f64; 2] {
    let (mut least, mut most) = (f64::MAX, 0.0);
    for axis in 0..3 {
        let mut values = Vec::from_iter(points.iter().map(|point| point[axis]));
        values.sort_unstable_by(f64::total_cmp);
        least =
            values.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step > 0.0).fold(least, f64::min);
        most += values[values.len() - 1] - values[0];
    }
    let mut sorted =
        Vec::from_iter(points.iter().map(|point| [2, 1, 0].map(|axis| (point[axis] + 0.0).to_bits())));
    sorted.sort_unstable();
    let has_repeats = sorted.windows(2).any(|pair| pair[0] == pair[1]);
    [if has_repeats { 0.0 } else { least }, most]
}

impl FromStr for Distances {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let form = match Topology::parse(text)
            .map_err(|cause| Error::Setting(format!("the topology {text:?}: {cause}")))?
        {
            Topology::Lattice { sides, wraps } => {
                let [a, b, c] = [0, 1, 2].map(|axis| sides.get(axis).copied().unwrap_or(1));
                let points =
                    (0..a * b * c).map(|index| [index % a, index / a % b, index / (a * b)].map(|x| x as f64));
                let periods = [a, b, c].map(|side| if wraps { side as f64 } else { f64::INFINITY });
                Form::of_points(points.collect(), Metric::Manhattan, periods)
            }
            Topology::Tree { sizes, distances } => {
                let products = sizes.iter().scan(1, |product, size| {
                    *product *= size;
                    Some(*product)
                });
                let levels = products.zip(distances).zip(&sizes).filter(|(_, size)| **size > 1);
                Form::Tree(levels.map(|(level, _)| level).collect())
            }
        };
        Ok(Self(Arc::new(form)))
    }
}
