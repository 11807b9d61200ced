//! An ant colony whose layouts are improved by tabu search. The trails follow the MAX–MIN Ant System of Stützle and
//! Hoos (Future Generation Computer Systems 16(8), 2000).

use super::tabu::{TabuSearch, Visited};
use crate::{
    Matrix,
    analysis::Structure,
    engine::{Method, Search},
};

/// The layouts that are built between two updates of the trails.
const ANTS: usize = 5;
/// A colony ends after this many updates without a better layout.
const PATIENCE: usize = 30;
/// The share of a trail that is left after an update.
const PERSISTENCE: f32 = 0.7;
/// The least strength of a trail, times n. It keeps every placement possible.
const LEAST_TRAIL: f32 = 0.6;

/// An ant colony: pheromone trails guide the construction of layouts, and tabu search improves each. It sets its own
/// parameters.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Ants {}

impl Method for Ants {
    fn run(&self, search: &mut Search) -> Option<()> {
        let mut tabu = TabuSearch::new(search)?;
        loop {
            run_colony(search, &mut tabu)?;
        }
    }
}

/// Begins with even trails, and ends when they no longer lead to better layouts.
fn run_colony(search: &mut Search, tabu: &mut TabuSearch) -> Option<()> {
    let n = search.size();
    let steps = match tabu.structure {
        Structure::Random => 50 * n,
        Structure::Structured => 2 * n,
    };
    let (mut trails, mut best, mut stalled) = (Trails::even(n), None::<Visited>, 0);
    while stalled < PATIENCE {
        let mut layouts = Vec::new();
        for _ in 0..ANTS {
            let start = trails.construct(search, tabu.position());
            layouts.push(tabu.walk(search, &start, steps)?);
        }
        let winner = layouts.into_iter().min_by_key(|layout| layout.cost)?;
        match &best {
            Some(best) if best.cost <= winner.cost => {
                stalled += 1;
                // The two take turns, so that the trails neither drift away from the best nor settle on it at once.
                trails
                    .reinforce(search, if stalled % 2 == 0 { &best.assignment } else { &winner.assignment });
            }
            _ => {
                trails.reinforce(search, &winner.assignment);
                (best, stalled) = (Some(winner), 0);
            }
        }
    }
    Some(())
}

/// How much each kind of facility is drawn to each location, from a small least value up to 1.
/// A kind's row is that of its last facility.
struct Trails(Matrix<f32>);

impl Trails {
    fn even(n: usize) -> Self {
        Self(Matrix::from_fn(n, n, |_, _| 1.0))
    }

    /// Places the facilities in a random order, each at a free location with odds in proportion to its trail.
    /// Facilities of one kind are then ordered as much like `near` as they can be, which saves swaps.
    fn construct(&self, search: &mut Search, near: &[usize]) -> Vec<usize> {
        let (mut free, mut assignment) = (Vec::from_iter(0..search.size()), vec![0; search.size()]);
        for facility in search.random_assignment() {
            let row = self.0.row(search.kinds.end(facility) - 1);
            let mut left =
                search.random.unit() as f32 * free.iter().map(|&location| row[location]).sum::<f32>();
            let drawn = free.iter().position(|&location| {
                left -= row[location];
                left < 0.0
            });
            assignment[facility] = free.swap_remove(drawn.unwrap_or(0));
        }
        search.kinds.assignment(&search.kinds.by_location(&assignment), near)
    }

    /// Lets all trails evaporate, and adds to those of this layout.
    fn reinforce(&mut self, search: &Search, assignment: &[usize]) {
        let (n, kinds) = (search.size(), search.kinds.by_location(assignment));
        let trail = |row: usize, location: usize| {
            let deposit = if usize::from(kinds[location]) == row + 1 { 1.0 - PERSISTENCE } else { 0.0 };
            (PERSISTENCE * self.0[(row, location)] + deposit).max(LEAST_TRAIL / n as f32)
        };
        self.0 = Matrix::from_fn(n, n, trail);
    }
}
