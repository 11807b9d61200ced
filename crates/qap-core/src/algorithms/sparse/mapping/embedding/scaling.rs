//! Coordinates from the distances to a few landmarks: the pivot MDS of Brandes and Pich (Graph Drawing, 2006).

pub(super) type Point = [f32; 3];

const LANDMARKS: usize = 32;
/// When time runs out, it stops after this many landmarks, which give rougher coordinates.
const FEWEST_LANDMARKS: usize = 5;

/// Each next landmark is the item furthest from those before. Returns every item's coordinates, the widest axis first.
pub(super) fn coordinates(
    items: usize,
    first: usize,
    is_late: impl Fn() -> bool,
    mut distances_from: impl FnMut(usize) -> Option<Vec<f32>>,
) -> Option<Vec<Point>> {
    let (mut columns, mut nearest, mut landmark) = (Vec::new(), vec![f32::MAX; items], first);
    while columns.len() < FEWEST_LANDMARKS || columns.len() < LANDMARKS && !is_late() {
        let mut column = distances_from(landmark)?;
        nearest.iter_mut().zip(&column).for_each(|(nearest, distance)| *nearest = distance.min(*nearest));
        landmark = (0..items).max_by(|&a, &b| nearest[a].total_cmp(&nearest[b]))?;
        let mean = (column.iter().map(|&distance| f64::from(distance * distance)).sum::<f64>() / items as f64)
            as f32;
        column.iter_mut().for_each(|distance| *distance = *distance * *distance - mean);
        columns.push(column);
    }
    let columns: [&Vec<f32>; LANDMARKS] = std::array::from_fn(|landmark| &columns[landmark % columns.len()]);
    let centred = |item: usize| {
        let row: [f64; LANDMARKS] = std::array::from_fn(|landmark| columns[landmark][item].into());
        let mean = row.iter().sum::<f64>() / LANDMARKS as f64;
        row.map(|value| value - mean)
    };
    let mut products = [[0.0; LANDMARKS]; LANDMARKS];
    for row in (0..items).step_by(items / 8_000 + 1).map(centred) {
        for (products, factor) in products.iter_mut().zip(row) {
            products.iter_mut().zip(row).for_each(|(product, value)| *product += factor * value);
        }
    }
    let axes = leading_eigenvectors(&products);
    Some((0..items).map(centred).map(|row| axes.map(|axis| dot(&axis, &row) as f32)).collect())
}

/// Centres the points, and turns and stretches them so that each of the first `dimensions` axes has variance 1.
pub(super) fn standardise(points: &mut [Point], dimensions: usize) {
    let count = points.len() as f64;
    let mean_of = |points: &[Point], value: &dyn Fn(&Point) -> f32| {
        (points.iter().map(|point| f64::from(value(point))).sum::<f64>() / count) as f32
    };
    for axis in 0..3 {
        let mean = mean_of(points, &|point| point[axis]);
        points.iter_mut().for_each(|point| point[axis] -= mean);
        for earlier in 0..axis {
            let shared = mean_of(points, &|point| point[axis] * point[earlier]);
            points.iter_mut().for_each(|point| point[axis] -= shared * point[earlier]);
        }
        let spread = mean_of(points, &|point| point[axis] * point[axis]).sqrt();
        points.iter_mut().for_each(|point| {
            point[axis] = if axis < dimensions && spread > 0.0 { point[axis] / spread } else { 0.0 }
        });
    }
}

/// By power iteration. Axes of nearly equal length may come out mixed, which does no harm.
fn leading_eigenvectors(matrix: &[[f64; LANDMARKS]; LANDMARKS]) -> [[f64; LANDMARKS]; 3] {
    let mut vectors = [[0.0; LANDMARKS]; 3];
    for index in 0..3 {
        let mut vector = std::array::from_fn(|k| libm::sin(((k + 1) * (k + index + 2)) as f64));
        for _ in 0..50 {
            vector = matrix.map(|row| dot(&row, &vector));
            for earlier in &vectors[..index] {
                let shared = dot(earlier, &vector);
                vector.iter_mut().zip(earlier).for_each(|(value, other)| *value -= shared * other);
            }
            let length = dot(&vector, &vector).sqrt().max(f64::MIN_POSITIVE);
            vector = vector.map(|value| value / length);
        }
        vectors[index] = vector;
    }
    vectors
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
