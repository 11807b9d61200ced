//! Problems with any mixture of rules and terms, held as plain numbers so that a test can judge a layout by itself.

use super::{assignments, shuffled};
use crate::{Capacities, Distances, Matrix, Problem, Rule, SparseMatrix, SparseProblem, engine::Random};

#[derive(Clone, Debug)]
pub struct Mixture {
    /// The flows and the distances of each term.
    pub terms: Vec<[Matrix; 2]>,
    linear: Option<Matrix>,
    /// A count for each facility, and a length for each location.
    trips: Option<[Vec<i64>; 2]>,
    pub rules: Vec<Rule>,
    /// The sizes, the minimums and the capacities of each resource. Without any, a location holds one facility.
    pub resources: Vec<[Vec<i64>; 3]>,
    today: Vec<usize>,
    move_cost: Option<i64>,
    pub max_moves: Option<usize>,
    pub maximizes: bool,
}

fn one_in(count: usize, random: &mut Random) -> bool {
    random.below(count) == 0
}

fn numbers(count: usize, below: usize, random: &mut Random) -> Vec<i64> {
    (0..count).map(|_| random.below(below) as i64).collect()
}

fn matrix(rows: usize, columns: usize, is_general: bool, random: &mut Random) -> Matrix {
    let (is_symmetric, density) = (rows == columns && one_in(2, random), 2 + random.below(2));
    let drawn = Matrix::from_fn(rows, columns, |i, j| {
        let is_there = random.below(3) < density && (is_general || i != j);
        i64::from(is_there) * (random.below(10) as i64 - 3 * i64::from(is_general))
    });
    Matrix::from_fn(rows, columns, |i, j| drawn[if is_symmetric && i > j { (j, i) } else { (i, j) }])
}

impl Mixture {
    /// Has or lacks each trait at random. Many have no feasible assignment.
    pub fn new(n: usize, m: usize, has_capacities: bool, random: &mut Random) -> Self {
        let is_general = one_in(3, random);
        let terms = Vec::from_iter(
            (0..=random.below(3)).map(|_| [n, m].map(|size| matrix(size, size, is_general, random))),
        );
        let rule = |random: &mut Random| {
            let (first, location, limit) = (random.below(n), random.below(m), random.below(9) as f64);
            let second = (first + 1 + random.below(n - 1)) % n;
            match random.below(if has_capacities { 10 } else { 8 }) {
                0 => Rule::Allow(first, (0..=random.below(3)).map(|_| random.below(m)).collect()),
                1 => Rule::Forbid(first, location),
                2..5 => Rule::MinDistance(first, second, limit / 2.0),
                5..8 => Rule::MaxDistance(first, second, limit),
                8 => Rule::Together(first, second),
                _ => Rule::Apart(first, second),
            }
        };
        let resource = |random: &mut Random| {
            let sizes = numbers(n, 5, random);
            let share = sizes.iter().sum::<i64>() / m as i64;
            let minimums = numbers(m, if one_in(2, random) { 1 + share as usize } else { 1 }, random);
            [sizes, minimums, numbers(m, 6, random).iter().map(|spare| share + 1 + spare).collect()]
        };
        let resources = usize::from(has_capacities) * (1 + random.below(3));
        Self {
            terms,
            linear: one_in(3, random).then(|| matrix(n, m, true, random)),
            trips: one_in(3, random).then(|| [n, m].map(|count| numbers(count, 4, random))),
            rules: (0..random.below(5)).map(|_| rule(random)).collect(),
            resources: (0..resources).map(|_| resource(random)).collect(),
            today: match has_capacities {
                true => (0..n).map(|_| random.below(m)).collect(),
                false => shuffled(m, random)[..n].to_vec(),
            },
            move_cost: one_in(3, random).then(|| random.below(20) as i64),
            max_moves: one_in(2, random).then(|| random.below(n + 1)),
            maximizes: one_in(4, random),
        }
    }

    fn shape(&self) -> [usize; 2] {
        self.terms[0].each_ref().map(Matrix::rows)
    }

    fn moves(&self, at: &[usize]) -> usize {
        self.today.iter().zip(at).filter(|(from, to)| from != to).count()
    }

    fn alone(&self, facility: usize, location: usize) -> i64 {
        self.linear.as_ref().map_or(0, |linear| linear[(facility, location)])
            + self.trips.as_ref().map_or(0, |[counts, lengths]| counts[facility] * lengths[location])
    }

    pub fn cost(&self, at: &[usize]) -> i64 {
        let mut cost = self.move_cost.unwrap_or(0) * self.moves(at) as i64;
        for (i, &here) in at.iter().enumerate() {
            cost += self.alone(i, here);
            for [flow, distance] in &self.terms {
                cost += at
                    .iter()
                    .enumerate()
                    .map(|(j, &there)| flow[(i, j)] * distance[(here, there)])
                    .sum::<i64>();
            }
        }
        cost
    }

    pub fn is_feasible(&self, at: &[usize]) -> bool {
        let both_ways =
            |a: usize, b: usize| [(at[a], at[b]), (at[b], at[a])].map(|it| self.terms[0][1][it] as f64);
        let holds = |rule: &Rule| match *rule {
            Rule::Allow(facility, ref locations) => locations.contains(&at[facility]),
            Rule::Forbid(facility, location) => at[facility] != location,
            Rule::Together(a, b) => at[a] == at[b],
            Rule::Apart(a, b) => at[a] != at[b],
            Rule::MinDistance(a, b, limit) => both_ways(a, b).iter().all(|&length| length >= limit),
            Rule::MaxDistance(a, b, limit) => both_ways(a, b).iter().all(|&length| length <= limit),
        };
        let fits = |[sizes, least, most]: &[Vec<i64>; 3]| {
            let load = |location| (0..at.len()).filter(|&i| at[i] == location).map(|i| sizes[i]).sum::<i64>();
            (0..most.len()).all(|location| (least[location]..=most[location]).contains(&load(location)))
        };
        let is_shared = (0..at.len()).any(|i| at[..i].contains(&at[i]));
        self.rules.iter().all(holds)
            && self.resources.iter().all(fits)
            && !(is_shared && self.resources.is_empty())
            && self.max_moves.is_none_or(|most| self.moves(at) <= most)
    }

    /// Every assignment, whether or not it honours the rules.
    pub fn assignments(&self) -> Vec<Vec<usize>> {
        let [n, m] = self.shape();
        if self.resources.is_empty() {
            return assignments(n, m);
        }
        (0..m.pow(n as u32))
            .map(|code| (0..n as u32).map(|digit| code / m.pow(digit) % m).collect())
            .collect()
    }

    pub fn optimum(&self) -> Option<i64> {
        let costs = self.assignments().into_iter().filter(|at| self.is_feasible(at)).map(|at| self.cost(&at));
        if self.maximizes { costs.max() } else { costs.min() }
    }

    /// Needs a mixture without resources.
    pub fn dense(&self) -> Problem {
        let ([n, m], [flow, distance]) = (self.shape(), self.terms[0].clone());
        let mut problem = Problem::new(flow, distance).unwrap();
        for [flow, distance] in self.terms[1..].iter().cloned() {
            problem = problem.with_term(flow, distance).unwrap();
        }
        if self.linear.is_some() || self.trips.is_some() {
            problem = problem.with_linear(Matrix::from_fn(n, m, |i, l| self.alone(i, l))).unwrap();
        }
        if let Some(cost) = self.move_cost {
            problem = problem.with_move_cost(&self.today, cost).unwrap();
        }
        if let Some(most) = self.max_moves {
            problem = problem.with_max_moves(&self.today, most).unwrap();
        }
        self.rules.iter().cloned().try_fold(problem, Problem::with_rule).unwrap().maximize(self.maximizes)
    }

    pub fn sparse(&self) -> SparseProblem {
        let decimals = |numbers: &Vec<i64>| Vec::from_iter(numbers.iter().map(|&number| number as f64));
        let sparse = |matrix: &Matrix| {
            let cells = (0..matrix.rows()).flat_map(|i| (0..matrix.columns()).map(move |j| (i, j)));
            let entries = Vec::from_iter(cells.map(|(i, j)| (i, j, matrix[(i, j)] as f64)));
            SparseMatrix::new(matrix.rows(), matrix.columns(), entries).unwrap()
        };
        let table =
            |matrix: &Matrix| Matrix::from_fn(matrix.rows(), matrix.rows(), |l, k| matrix[(l, k)] as f64);
        let mut terms = self
            .terms
            .iter()
            .map(|[flow, lengths]| (sparse(flow), Distances::table(table(lengths)).unwrap()));
        let resources = self.resources.iter().map(|resource| {
            let [sizes, minimums, limits] = resource.each_ref().map(decimals);
            Capacities::new(sizes, limits).unwrap().with_minimums(minimums).unwrap()
        });
        let (flow, distances) = terms.next().unwrap();
        let first = match resources.reduce(|all, next| all.with_resource(next).unwrap()) {
            Some(capacities) => SparseProblem::with_capacities(flow, distances, capacities),
            None => SparseProblem::new(flow, distances),
        };
        let mut problem =
            terms.fold(first.unwrap(), |all, (flow, distances)| all.with_term(flow, distances).unwrap());
        if let Some(linear) = &self.linear {
            problem = problem.with_linear(sparse(linear)).unwrap();
        }
        if let Some([counts, lengths]) = &self.trips {
            problem = problem.with_trips(&decimals(counts), &decimals(lengths)).unwrap();
        }
        if let Some(cost) = self.move_cost {
            problem = problem.with_move_cost(&self.today, cost as f64).unwrap();
        }
        if let Some(most) = self.max_moves {
            problem = problem.with_max_moves(&self.today, most).unwrap();
        }
        self.rules
            .iter()
            .cloned()
            .try_fold(problem, SparseProblem::with_rule)
            .unwrap()
            .maximize(self.maximizes)
    }
}
