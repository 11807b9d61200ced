//! A problem in any of its three forms.

use qap_core::{Capacities, Error, MAX_COST, Matrix, Number, Problem, Rule, Rules, SparseProblem};

use crate::cost::Cost;

/// A problem in whichever form suits its files.
#[derive(Clone, PartialEq)]
pub enum AnyProblem {
    /// A QAPLIB instance.
    Integer(Problem<i64>),
    /// Anything with a table of distances, or with up to 1,000 locations.
    Decimal(Problem<f64>),
    /// More locations, from coordinates, a topology or a graph; and any problem with capacities.
    Sparse(SparseProblem),
}

/// Evaluates `$body` with the problem in whichever form it has. After `map`, the result is a problem of that form.
macro_rules! each {
    (map $any:expr, $problem:ident => $body:expr) => {
        match $any {
            Self::Integer($problem) => Self::Integer($body),
            Self::Decimal($problem) => Self::Decimal($body),
            Self::Sparse($problem) => Self::Sparse($body),
        }
    };
    ($any:expr, $problem:ident => $body:expr) => {
        match $any {
            Self::Integer($problem) => $body,
            Self::Decimal($problem) => $body,
            Self::Sparse($problem) => $body,
        }
    };
}

impl AnyProblem {
    /// See [`Problem::cost`].
    pub fn cost(&self, assignment: &[usize]) -> Result<Cost, Error> {
        match self {
            Self::Integer(problem) => problem.cost(assignment).map(Cost::Integer),
            Self::Decimal(problem) => problem.cost(assignment).map(Cost::Decimal),
            Self::Sparse(problem) => problem.cost(assignment).map(Cost::Decimal),
        }
    }

    pub(crate) fn cost_shares(&self, assignment: &[usize]) -> Result<Vec<f64>, Error> {
        each!(self, problem => problem.cost_shares(assignment))
    }

    /// Fails if it is quick to see that no layout meets the rules.
    pub(crate) fn check_rules(&self) -> Result<(), Error> {
        each!(self, problem => problem.check_rules())
    }

    /// Whether the greatest cost is sought.
    pub fn maximizes(&self) -> bool {
        each!(self, problem => problem.maximizes())
    }

    pub(crate) fn maximize(self, maximize: bool) -> Self {
        each!(map self, problem => problem.maximize(maximize))
    }

    #[doc(hidden)]
    pub fn rules(&self) -> &Rules {
        each!(self, problem => problem.rules())
    }

    #[doc(hidden)]
    pub fn capacities(&self) -> Option<&Capacities> {
        self.rules().capacities()
    }

    pub(crate) fn with_rule(self, rule: Rule) -> Result<Self, Error> {
        Ok(each!(map self, problem => problem.with_rule(rule)?))
    }

    #[doc(hidden)]
    pub fn breaks(&self, rule: &Rule, assignment: &[usize]) -> bool {
        each!(self, problem => problem.breaks(rule, assignment))
    }

    pub(crate) fn with_max_moves(self, today: &[usize], most: usize) -> Result<Self, Error> {
        Ok(each!(map self, problem => problem.with_max_moves(today, most)?))
    }

    /// Makes each move from `today` worsen the cost by `cost`. Integers become decimals if they cannot hold that.
    pub(crate) fn with_move_cost(self, today: &[usize], cost: f64) -> Result<Self, Error> {
        let signed = if self.maximizes() { -cost } else { cost };
        match self {
            Self::Integer(problem) => {
                let is_whole = cost.fract() == 0.0 && cost <= MAX_COST as f64;
                match is_whole.then(|| problem.clone().with_move_cost(today, signed as i64)) {
                    None | Some(Err(Error::Range(_))) => {
                        Self::Decimal(problem.to_decimals()).with_move_cost(today, cost)
                    }
                    Some(moved) => moved.map(Self::Integer),
                }
            }
            Self::Decimal(problem) => problem.with_move_cost(today, signed).map(Self::Decimal),
            Self::Sparse(problem) => problem.with_move_cost(today, signed).map(Self::Sparse),
        }
    }

    /// Makes `length` the distance that marks an impassable pair.
    pub(crate) fn with_impassable(self, length: f64) -> Result<Self, Error> {
        match self {
            Self::Integer(problem) => Ok(Self::Decimal(problem.to_decimals().with_impassable(length))),
            Self::Decimal(problem) => Ok(Self::Decimal(problem.with_impassable(length))),
            Self::Sparse(problem) => problem.with_impassable(length).map(Self::Sparse),
        }
    }

    /// How many terms there are, once those with the same distances are added up.
    #[doc(hidden)]
    pub fn terms(&self) -> usize {
        each!(self, problem => problem.terms().len())
    }

    /// The two facilities and the amount of each flow of the first term other than zero, row by row.
    #[doc(hidden)]
    pub fn flows(&self) -> Box<dyn Iterator<Item = (usize, usize, f64)> + '_> {
        self.flows_of(0)
    }

    /// The same for any term.
    #[doc(hidden)]
    pub fn flows_of(&self, term: usize) -> Box<dyn Iterator<Item = (usize, usize, f64)> + '_> {
        match self {
            Self::Integer(problem) => Box::new(entries(nth(problem.terms(), term)[0])),
            Self::Decimal(problem) => Box::new(entries(nth(problem.terms(), term)[0])),
            Self::Sparse(problem) => Box::new(nth(problem.terms(), term).0.entries()),
        }
    }

    /// The distance from one location to another, in the first term. Like indexing, it may panic out of range.
    #[doc(hidden)]
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        self.distance_of(0, from, to)
    }

    /// The same for any term.
    #[doc(hidden)]
    pub fn distance_of(&self, term: usize, from: usize, to: usize) -> f64 {
        match self {
            Self::Integer(problem) => nth(problem.terms(), term)[1][(from, to)].to_f64(),
            Self::Decimal(problem) => nth(problem.terms(), term)[1][(from, to)],
            Self::Sparse(problem) => nth(problem.terms(), term).1.between(from, to),
        }
    }
}

pub(crate) fn nth<T>(mut terms: impl Iterator<Item = T>, index: usize) -> T {
    terms.nth(index).expect("the problem has this term")
}

pub(crate) fn entries<N: Number>(matrix: &Matrix<N>) -> impl Iterator<Item = (usize, usize, f64)> + Clone {
    let row = move |i| (0..).zip(matrix.row(i)).map(move |(j, value)| (i, j, value.to_f64()));
    (0..matrix.rows()).flat_map(row).filter(|entry| entry.2 != 0.0)
}
