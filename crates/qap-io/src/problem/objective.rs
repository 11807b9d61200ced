//! The parts of a cost, as they were stated. The problem itself has added some of them up.

use anyhow::{Result, ensure};

use crate::any_problem::{AnyProblem, nth};
use crate::cost::Cost;
use crate::message::named;
use crate::numbers::{Numbers, Places};
use crate::roles::flow::Picks;

/// The significant digits that can be trusted in a part's cost, which is a sum in floating point.
const DIGITS: usize = 13;

/// One term, as it was stated. Its flows are square.
pub struct Term {
    /// What the parts of a cost call it.
    pub name: String,
    pub flow: Numbers,
    /// The index of its distances.
    pub distance: usize,
    pub weight: f64,
    pub picks: Option<Picks>,
}

impl Term {
    /// With the first distances, and a weight of 1.
    pub fn new(name: String, flow: Numbers) -> Self {
        Self { name, flow, distance: 0, weight: 1.0, picks: None }
    }

    /// The same term among a larger number of `facilities`, with its own at `indices`. The others have no flows.
    pub fn placed(self, indices: &[usize], facilities: usize) -> Result<Self> {
        let places = Places::of_square(indices.to_vec());
        let picks = self.picks.map(|own| {
            let mut trips = vec![0.0; facilities];
            indices.iter().zip(own.trips).for_each(|(&index, count)| trips[index] = count);
            own.of_long_orders
                .placed(&places, [facilities; 2])
                .map(|of_long_orders| Picks { trips, of_long_orders })
        });
        Ok(Self { flow: self.flow.placed(&places, [facilities; 2])?, picks: picks.transpose()?, ..self })
    }

    /// With more facilities after its own.
    pub fn padded(self, facilities: usize) -> Result<Self> {
        let own = Vec::from_iter(0..self.flow.shape()[0]);
        self.placed(&own, facilities)
    }

    /// Its flows, which for picks are in two tables.
    pub fn flows(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.flow.entries().chain(self.picks.iter().flat_map(|picks| picks.of_long_orders.entries()))
    }
}

/// One part of a cost: a term, the linear costs, or the moves.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CostPart {
    /// `flows` for the only term, or else the name of a term's table; or `linear costs`, or `moves`.
    pub name: String,
    /// With its weight.
    pub cost: Cost,
}

#[derive(PartialEq)]
pub struct Objective {
    terms: Vec<StatedTerm>,
    has_linear: bool,
}

#[derive(PartialEq)]
struct StatedTerm {
    name: String,
    /// One table, and for picks with long orders a second.
    flows: Vec<HeldFlows>,
    trips: Option<Trips>,
}

/// Where to find one stated table of flows, since the problem adds up those that have the same distances.
#[derive(PartialEq)]
struct HeldFlows {
    /// The problem's term that holds them.
    within: usize,
    /// With their weight. They are kept only if that term holds others too.
    own: Option<Numbers>,
}

/// How often each facility is walked to or from the depot, and the length of that walk for each location.
#[derive(PartialEq)]
pub struct Trips {
    pub counts: Vec<f64>,
    pub lengths: Vec<f64>,
}

impl Trips {
    fn new(counts: &[f64], weight: f64, depot: usize, distance: &Numbers) -> Result<Self> {
        let lengths = Vec::from_iter(
            (0..distance.shape()[0]).map(|at| distance.at(depot, at).midpoint(distance.at(at, depot))),
        );
        ensure!(
            lengths.iter().all(|length| length.is_finite()),
            "some locations have no way to or from the depot; name the others in {}",
            named("locations")
        );
        Ok(Self { counts: counts.iter().map(|count| weight * count).collect(), lengths })
    }

    /// About the distance between two stops of a tour, where the busiest items are the nearest: half of a mean trip.
    fn usual_leg(&self) -> f64 {
        let mean = self.lengths.iter().map(|length| length.abs()).sum::<f64>() / self.lengths.len() as f64;
        if mean > 0.0 { mean / 2.0 } else { 1.0 }
    }

    /// In no layout do the trips cost more than this in magnitude.
    pub fn largest_cost(&self) -> f64 {
        self.counts.iter().map(|count| count.abs()).sum::<f64>()
            * self.lengths.iter().fold(0.0, |most, it| it.abs().max(most))
    }
}

impl Objective {
    pub fn of_one_term(has_linear: bool) -> Self {
        Self {
            terms: vec![StatedTerm {
                name: "flows".to_owned(),
                flows: vec![HeldFlows { within: 0, own: None }],
                trips: None,
            }],
            has_linear,
        }
    }

    /// Also returns the flows and the distances of the problem's own terms, whose distances all differ.
    pub(super) fn of(
        terms: Vec<Term>,
        distances: Vec<Numbers>,
        depot: Option<usize>,
        has_linear: bool,
    ) -> Result<(Vec<[Numbers; 2]>, Self)> {
        let mut different = Vec::new();
        let indices =
            Vec::from_iter(distances.into_iter().map(|distance| index_among(&mut different, distance)));
        let (is_alone, mut stated) = (terms.len() == 1, Vec::new());
        for Term { name, flow, distance, weight, picks } in terms {
            let (name, within) = (if is_alone { "flows".to_owned() } else { name }, indices[distance]);
            let mut term = StatedTerm {
                name,
                flows: vec![HeldFlows { within, own: Some(flow.times(weight)?) }],
                trips: None,
            };
            if let Some((Picks { trips, of_long_orders }, depot)) = picks.zip(depot) {
                let scale =
                    term.trips.insert(Trips::new(&trips, weight, depot, &different[within])?).usual_leg();
                if of_long_orders.entries().next().is_some() {
                    let softened = different[within].softened(scale)?;
                    term.flows.push(HeldFlows {
                        within: index_among(&mut different, softened),
                        own: Some(of_long_orders.times(weight)?),
                    });
                }
            }
            stated.push(term);
        }
        let of_distances = |(index, distance)| {
            let mut held = Vec::from_iter(
                stated.iter_mut().flat_map(|term| &mut term.flows).filter(|it| it.within == index),
            );
            let flows = if let [only] = &mut held[..] {
                Vec::from_iter(only.own.take())
            } else {
                held.iter().filter_map(|it| it.own.clone()).collect()
            };
            Ok([
                flows
                    .into_iter()
                    .map(Ok)
                    .reduce(|sum: Result<Numbers>, next| sum?.plus(next?))
                    .expect("all distances have flows")?,
                distance,
            ])
        };
        let terms = different.into_iter().enumerate().map(of_distances).collect::<Result<_>>()?;
        Ok((terms, Self { terms: stated, has_linear }))
    }

    /// The problem's term whose flows a picture shows: the first, or for picks, that of the long orders.
    pub fn drawn_term(&self) -> usize {
        self.terms[0].flows.last().map_or(0, |flows| flows.within)
    }

    pub fn trips(&self) -> impl Iterator<Item = &Trips> {
        self.terms.iter().filter_map(|term| term.trips.as_ref())
    }

    /// The parts of a valid assignment's cost.
    pub fn parts(&self, problem: &AnyProblem, assignment: &[usize], cost: Cost) -> Vec<CostPart> {
        let part = |name: &str, cost| CostPart { name: name.to_owned(), cost };
        let moves = cost_of_moves(problem, assignment);
        let mut parts = match (&self.terms[..], self.has_linear, moves) {
            ([only], false, None) => return vec![part(&only.name, cost)],
            (terms, ..) => {
                Vec::from_iter(terms.iter().map(|term| part(&term.name, term.cost(problem, assignment))))
            }
        };
        // The problem may hold the moves and the trips among its linear costs, so those are what is left.
        let others = parts.iter().map(|part| part.cost).chain(moves);
        let largest = others.clone().fold(cost.to_f64().abs(), |most, other| other.to_f64().abs().max(most));
        let linear = match others.fold(cost, |rest, other| rest - other) {
            Cost::Decimal(rest) => {
                // Subtracting larger numbers leaves fewer digits that can be trusted.
                let lost = (largest / rest.abs()).log10().clamp(0.0, DIGITS as f64) as usize;
                if lost == DIGITS { Cost::default() } else { Cost::Decimal(rest).to_digits(DIGITS - lost) }
            }
            whole => whole,
        };
        parts.extend(self.has_linear.then(|| part("linear costs", linear)));
        parts.extend(moves.map(|moves| part("moves", moves)));
        parts
    }
}

/// What the moves add to the cost, if they have a price.
pub fn cost_of_moves(problem: &AnyProblem, assignment: &[usize]) -> Option<Cost> {
    let (price, moves) = (problem.rules().move_cost()?, problem.rules().moves(assignment));
    let whole = Cost::from(price).whole().and_then(|price| price.checked_mul(moves as i64));
    Some(whole.map_or_else(|| Cost::from(price * moves as f64).to_digits(15), Cost::Integer))
}

/// Adds the distances to the list, unless it has them already.
fn index_among(different: &mut Vec<Numbers>, distance: Numbers) -> usize {
    different.iter().position(|other| other.equals(&distance)).unwrap_or_else(|| {
        different.push(distance);
        different.len() - 1
    })
}

impl StatedTerm {
    fn cost(&self, problem: &AnyProblem, at: &[usize]) -> Cost {
        if let (AnyProblem::Integer(whole), [flows]) = (problem, &self.flows[..]) {
            let [all, distance] = nth(whole.terms(), flows.within);
            let exactly = |(from, to, flow): (usize, usize, f64)| match &flows.own {
                Some(Numbers::Integers(own)) => own[(from, to)],
                Some(_) => flow as i64,
                None => all[(from, to)],
            };
            // Terms that cancel may each be larger than any cost.
            let products = flows
                .entries(problem)
                .map(|it| i128::from(exactly(it)) * i128::from(distance[(at[it.0], at[it.1])]));
            let sum = products.fold(0, i128::saturating_add);
            return sum.try_into().map_or(Cost::Decimal(sum as f64), Cost::Integer);
        }
        let of_flows = self.flows.iter().flat_map(|flows| {
            flows
                .entries(problem)
                .map(|(from, to, flow)| flow * problem.distance_of(flows.within, at[from], at[to]))
        });
        let of_trips = self
            .trips
            .iter()
            .flat_map(|trips| trips.counts.iter().zip(at).map(|(count, &at)| count * trips.lengths[at]));
        Cost::from(of_flows.chain(of_trips).sum::<f64>()).to_digits(DIGITS)
    }
}

impl HeldFlows {
    fn entries<'a>(&'a self, problem: &'a AnyProblem) -> impl Iterator<Item = (usize, usize, f64)> {
        self.own.as_ref().map_or_else(|| problem.flows_of(self.within), Numbers::entries)
    }
}
