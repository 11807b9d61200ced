//! What each facility would gain at each location, with the others spread as a soft assignment X has them.
//!
//! That is A·X·Bᵀ + Aᵀ·X·B for each term, and linear costs, where A is the negated flows and B the distances. Each matrix
//! loses its mean, which changes every assignment's cost alike but would draw all hubs to all hubs. It is then
//! scaled to damp its heavy rows, whose noise would drown the evidence of the light ones.

use crate::{
    Matrix, Problem,
    engine::Search,
    kernel::{Interrupted, soft::Factor},
};

pub(super) struct Gradient {
    products: Vec<[Factor; 2]>,
    /// Empty if there is no linear term.
    linear: Vec<f32>,
    /// The cells whose linear cost no flows could make up for, such as forbidden placements.
    pub barred: Vec<usize>,
}

impl Gradient {
    pub fn new<'a>(problem: &'a Problem, interrupted: Interrupted) -> Option<Self> {
        let sides = |[flow, distance]: [&'a Matrix; 2]| {
            Some([Side::new(flow, -1.0, interrupted)?, Side::new(distance, 1.0, interrupted)?])
        };
        let sides = problem.terms().map(sides).collect::<Option<Vec<_>>>()?;
        let weight = |[a, b]: &[Side; 2]| a.deviation * b.deviation;
        let weightiest = sides.iter().max_by(|x, y| weight(x).total_cmp(&weight(y)))?;
        // If one matrix is symmetric, only the symmetric part of the other counts, and the two products are one.
        let is_one_way = sides.iter().all(|[a, b]| a.is_symmetric || b.is_symmetric);
        let mixtures: &[_] = if is_one_way { &[[0.5, 0.5]] } else { &[[1.0, 0.0], [0.0, 1.0]] };
        let mut gradient = Self { products: Vec::new(), linear: Vec::new(), barred: Vec::new() };
        for (term @ [a, b], &mixture) in
            sides.iter().flat_map(|term| mixtures.iter().map(move |it| (term, it)))
        {
            let share = weight(term) / weight(weightiest);
            gradient
                .products
                .push([a.factor(mixture, share, interrupted)?, b.factor(mixture, 1.0, interrupted)?]);
        }
        if problem.linear().is_some() || sides.iter().any(|[a, b]| a.has_loops() && b.has_loops()) {
            gradient.add_linear(problem, &sides, weightiest);
        }
        Some(gradient)
    }

    fn add_linear(&mut self, problem: &Problem, sides: &[[Side; 2]], [a, b]: &[Side; 2]) {
        let n = problem.size();
        let reach: f64 = sides.iter().map(|[a, b]| (a.total * b.largest).min(b.total * a.largest)).sum();
        let weight = (self.products.len() / sides.len()) as f64 / 2.0 / (a.deviation * b.deviation);
        for i in 0..n {
            let cost = |l| {
                sides
                    .iter()
                    .fold(problem.linear_at(i, l), |sum, [a, b]| sum + a.matrix[(i, i)] * b.matrix[(l, l)])
            };
            let costs = Vec::from_iter((0..n).map(cost));
            let least = costs.iter().copied().min().unwrap_or(0);
            let excess = |l: usize| Some((costs[l] - least) as f64).filter(|&excess| excess <= reach);
            // Centred, since the scales would turn a constant into a preference.
            let mean = (0..n).filter_map(excess).sum::<f64>() / (0..n).filter_map(excess).count() as f64;
            let gain =
                |l| excess(l).map_or(0.0, |excess| (mean - excess) * weight * a.scales[i] * b.scales[l]);
            self.linear.extend((0..n).map(|l| gain(l) as f32));
            self.barred.extend((0..n).filter(|&l| excess(l).is_none()).map(|l| i * n + l));
        }
    }

    /// Sets `gains` to the gradient at `shares`, unless interrupted.
    pub fn at(&self, shares: &[f32], gains: &mut [f32], spare: &mut [f32], search: &Search) -> Option<()> {
        let (simd, interrupted) = (search.kernel.simd, &|| search.monitor.interrupted());
        let add =
            |sums: &mut [f32], terms: &[f32]| sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
        for (index, [a, b]) in self.products.iter().enumerate() {
            let earlier = if index == 0 { Vec::new() } else { gains.to_vec() };
            a.multiply(shares, spare, simd, interrupted)?;
            b.multiply(spare, gains, simd, interrupted)?;
            add(gains, &earlier);
        }
        add(gains, &self.linear);
        Some(())
    }
}

/// The flows or the distances. Nodes without edges, such as those that fill spare locations, are left out.
struct Side<'a> {
    matrix: &'a Matrix,
    sign: f64,
    is_symmetric: bool,
    /// Of the entries beside the diagonal.
    mean: f64,
    deviation: f64,
    /// Of their magnitudes.
    total: f64,
    largest: f64,
    /// For each node, the fourth root of the matrix's variance over that of its own entries.
    scales: Vec<f64>,
}

impl<'a> Side<'a> {
    fn new(matrix: &'a Matrix, sign: f64, interrupted: Interrupted) -> Option<Self> {
        let n = matrix.rows();
        let (mut sums, mut squares) = (vec![0.0; n], vec![0.0; n]);
        let (mut is_symmetric, mut total, mut largest) = (true, 0.0, 0.0_f64);
        for i in 0..n {
            if interrupted() {
                return None;
            }
            for (j, &entry) in matrix.row(i).iter().enumerate().filter(|&(j, &entry)| entry != 0 && j != i) {
                let value = entry as f64;
                for node in [i, j] {
                    sums[node] += value / 2.0;
                    squares[node] += value * value / 2.0;
                }
                is_symmetric = is_symmetric && entry == matrix[(j, i)];
                (total, largest) = (total + value.abs(), largest.max(value.abs()));
            }
        }
        let count = squares.iter().filter(|&&square| square > 0.0).count().max(2) as f64;
        let mean = sums.iter().sum::<f64>() / (count * (count - 1.0));
        let spread = |node: usize| (squares[node] - 2.0 * mean * sums[node]) / (count - 1.0) + mean * mean;
        // Integers that are not all alike have a greater variance than this.
        let variance = (squares.iter().sum::<f64>() / (count * (count - 1.0)) - mean * mean).max(1e-9);
        let scale = |node| (variance / spread(node).max(0.01 * variance)).sqrt().sqrt();
        let scales = (0..n).map(|node| if squares[node] > 0.0 { scale(node) } else { 0.0 }).collect();
        Some(Self { matrix, sign, is_symmetric, mean, deviation: variance.sqrt(), total, largest, scales })
    }

    fn has_loops(&self) -> bool {
        (0..self.matrix.rows()).any(|node| self.matrix[(node, node)] != 0)
    }

    /// A mixture of the matrix and its transpose, centred and scaled, with zeros on the diagonal.
    fn factor(&self, [own, transposed]: [f64; 2], share: f64, interrupted: Interrupted) -> Option<Factor> {
        let Self { matrix, scales, .. } = self;
        let unit = share * self.sign / self.deviation;
        let value = |i, j| match matrix[(i, j)] as f64 {
            _ if i == j => self.mean,
            value if self.is_symmetric => value,
            value => own * value + transposed * matrix[(j, i)] as f64,
        };
        let row = |i: usize| {
            let entries =
                (0..matrix.rows()).map(|j| (j as u32, (value(i, j) * unit * scales[i] * scales[j]) as f32));
            (!interrupted()).then(|| entries.filter(|entry| entry.1 != 0.0).collect())
        };
        Some(Factor {
            rows: (0..matrix.rows()).map(row).collect::<Option<_>>()?,
            shift: (-self.mean * unit) as f32,
            scales: scales.iter().map(|&scale| scale as f32).collect(),
        })
    }
}
