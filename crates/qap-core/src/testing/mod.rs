//! Seeded problems of every shape, for the property tests.

mod mixture;

pub use mixture::Mixture;

use crate::{Capacities, Distances, Matrix, Problem, SparseMatrix, SparseProblem, engine::Random};

/// The traits of a generated problem.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub symmetric_flow: bool,
    pub symmetric_distance: bool,
    /// Negative entries, diagonals and a linear term.
    pub general: bool,
}

impl Shape {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..8).map(|bits| Self {
            symmetric_flow: bits & 1 == 0,
            symmetric_distance: bits & 2 == 0,
            general: bits & 4 != 0,
        })
    }

    /// Entries are at most `flow` and `distance` in magnitude, and half of them are extreme.
    pub fn problem(self, n: usize, flow: i64, distance: i64, random: &mut Random) -> Problem {
        let problem = Problem::new(
            self.matrix(n, flow, self.symmetric_flow, random),
            self.matrix(n, distance, self.symmetric_distance, random),
        );
        if self.general {
            problem.unwrap().with_linear(self.matrix(n, flow * distance, false, random)).unwrap()
        } else {
            problem.unwrap()
        }
    }

    fn matrix(self, n: usize, high: i64, symmetric: bool, random: &mut Random) -> Matrix {
        let low = if self.general { -high } else { 0 };
        let drawn = Matrix::from_fn(n, n, |i, j| match random.below(4) {
            _ if i == j && !self.general => 0,
            0 => low,
            1 => high,
            _ => low + (random.unit() * (high - low + 1) as f64) as i64,
        });
        Matrix::from_fn(n, n, |i, j| drawn[if symmetric && i > j { (j, i) } else { (i, j) }])
    }
}

pub fn shuffled(n: usize, random: &mut Random) -> Vec<usize> {
    let mut assignment: Vec<_> = (0..n).collect();
    random.shuffle(&mut assignment);
    assignment
}

/// What a swap changes by the plain formula, with any penalties.
pub fn plain_delta(problem: &Problem, assignment: &[usize], (r, s): (usize, usize)) -> i64 {
    let mut swapped = assignment.to_vec();
    swapped.swap(r, s);
    problem.swap_delta(assignment, r, s).unwrap() + problem.penalties.total(&swapped)
        - problem.penalties.total(assignment)
}

/// The best swap of one facility by the plain formula, as its partner and delta.
pub fn plain_best_partner(problem: &Problem, assignment: &[usize], i: usize) -> (usize, i64) {
    let others = (0..assignment.len()).filter(|&j| j != i);
    others.map(|j| (j, plain_delta(problem, assignment, (i, j)))).min_by_key(|&(_, delta)| delta).unwrap()
}

/// A problem whose facilities come in runs of interchangeable ones, of these sizes.
pub fn with_kinds(base: &Problem, sizes: &[usize]) -> Problem {
    let n = base.size();
    let kind: Vec<_> = sizes.iter().enumerate().flat_map(|(kind, &size)| vec![kind; size]).collect();
    let flow = Matrix::from_fn(n, n, |i, j| match (kind[i], kind[j]) {
        (x, y) if x == y && i != j => x as i64 % 3,
        pair => base.flow()[pair],
    });
    let linear = Matrix::from_fn(n, n, |i, l| base.linear_at(kind[i], l));
    Problem::new(flow, base.distance().clone()).unwrap().with_linear(linear).unwrap()
}

/// Every way to give `size` facilities locations of their own.
pub fn assignments(size: usize, locations: usize) -> Vec<Vec<usize>> {
    let extend = |placed: Vec<usize>| {
        let free: Vec<_> = (0..locations).filter(|location| !placed.contains(location)).collect();
        free.into_iter().map(move |location| [&placed[..], &[location]].concat())
    };
    (0..size).fold(vec![Vec::new()], |partial, _| partial.into_iter().flat_map(extend).collect())
}

/// A problem with capacities, which has or lacks each other trait at random. Many have no feasible assignment.
pub fn problem_with_capacities(n: usize, m: usize, random: &mut Random) -> SparseProblem {
    let [is_signed, is_uniform, has_linear, has_moves, has_rules, has_pairs, maximizes] =
        [(); 7].map(|()| random.below(2) == 0);
    let divisor = [1.0, 10.0, 7.0][random.below(3)];
    let mut matrix = |rows, columns| {
        let density = 1 + random.below(3);
        Matrix::from_fn(rows, columns, |_, _| {
            (random.below(10) as f64 - 4.0 * f64::from(is_signed)) * f64::from(random.below(3) < density)
                / divisor
        })
    };
    let sparse = |matrix: Matrix<f64>| {
        let cells = (0..matrix.rows()).flat_map(|i| (0..matrix.columns()).map(move |j| (i, j)));
        let entries = Vec::from_iter(cells.map(|(i, j)| (i, j, matrix[(i, j)])));
        SparseMatrix::new(matrix.rows(), matrix.columns(), entries).unwrap()
    };
    let (flow, linear, distance) = (sparse(matrix(n, n)), sparse(matrix(n, m)), matrix(m, m));
    let distance = if is_uniform { Matrix::from_fn(m, m, |l, k| f64::from(l != k)) } else { distance };

    let sizes = Vec::from_iter((0..n).map(|_| random.below(6) as f64 / divisor));
    let (share, spread) = (5 * n / (2 * m) + random.below(4), 1 + 3 * random.below(2));
    let limit = |_| {
        if random.below(12) == 0 { f64::INFINITY } else { (share + random.below(spread)) as f64 / divisor }
    };
    let capacities = Capacities::new(sizes, (0..m).map(limit).collect()).unwrap();
    let mut problem =
        SparseProblem::with_capacities(flow, Distances::table(distance).unwrap(), capacities).unwrap();
    if has_linear {
        problem = problem.with_linear(linear).unwrap();
    }
    if has_moves {
        problem = problem.with_move_cost(&Vec::from_iter((0..n).map(|_| random.below(m))), 2.0).unwrap();
    }
    for _ in 0..random.below(n + 1) {
        let (facility, location) = (random.below(n), random.below(m));
        let other = (facility + 1 + random.below(n.max(2) - 1)) % n;
        problem = match random.below(6) {
            0 if has_rules => problem.allow(facility, &[location, random.below(m)]),
            1 | 2 if has_rules => problem.forbid(facility, location),
            3 if has_pairs => problem.together(facility, other),
            4 | 5 if has_pairs => problem.apart(facility, other),
            _ => Ok(problem),
        }
        .unwrap();
    }
    problem.maximize(maximizes)
}
