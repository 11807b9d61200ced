//! What a search with capacities moves: *items*, each of which is one facility or several that move as one.

use super::{
    by_location::ByLocation,
    flows::{Flows, Link},
};
use crate::{
    Distances,
    model::{Places, Spacing, SparseProblem, sparse::problem::Trips},
};

/// Less is always better here, so the costs of a maximum are negated.
pub(crate) struct Items {
    /// What each item adds to each kind of load. See [`Packing::limits`](super::Packing::limits).
    pub loads: Vec<Vec<i64>>,
    /// The weightiest term comes first.
    pub terms: Vec<Flows>,
    /// The rules on pairs of items, and for each item its partners in them, in order, with the number of the rule.
    pub spacings: Vec<([u32; 2], Spacing)>,
    partners: Vec<Vec<(u32, u32)>>,
    /// What those rules go by.
    distances: Distances,
    /// What an item pays at each location apart from its flows and trips, which is infinite where it may not be.
    rents: Vec<ByLocation>,
    pub trips: Vec<Trips>,
    /// How many of an item's facilities have moved, if it is at each location. It is empty without a layout of today.
    moves: Vec<ByLocation>,
    pub max_moves: Option<i64>,
}

impl Items {
    /// One item for each facility, without flows.
    pub(super) fn of_facilities(problem: &SparseProblem, loads: Vec<Vec<i64>>) -> Self {
        let (n, sign, rules) = (problem.facilities(), problem.sign(), &problem.rules);
        let spacings =
            rules.spacings().map(|(pair, spacing)| (pair.map(|facility| facility as u32), spacing));
        let (spacings, partners) = listed_by_item(n, spacings.collect());
        let signed = |trips: &Trips| Trips {
            counts: trips.counts.iter().map(|count| sign * count).collect(),
            ..trips.clone()
        };
        Self {
            loads,
            terms: Vec::new(),
            spacings,
            partners,
            distances: problem.distances().clone(),
            rents: (0..n).map(|facility| rent(problem, facility)).collect(),
            trips: problem.trips.iter().map(signed).collect(),
            moves: rules.today.iter().map(|&home| ByLocation::away_from(home, 1.0)).collect(),
            max_moves: rules.cap().map(|most| most as i64),
        }
    }

    /// Gives [those items](Self::of_facilities) the problem's flows.
    pub(super) fn linked(self, problem: &SparseProblem) -> Self {
        let terms = problem.terms_by_weight().into_iter();
        Self {
            terms: terms.map(|term| Flows::new(&term.flow, &term.distances, problem.sign())).collect(),
            ..self
        }
    }

    /// Each group becomes one item. The groups must be numbered from 0 without gaps.
    pub fn merged(&self, group_of: &[u32]) -> Self {
        let mut order = Vec::from_iter(0..self.len());
        order.sort_by_key(|&item| group_of[item]);
        let groups = Vec::from_iter(order.chunk_by(|&a, &b| group_of[a] == group_of[b]));
        let added = |lists: &[ByLocation]| {
            let of_group = |members: &&[usize]| {
                let mut sum = ByLocation::default();
                members.iter().for_each(|&member| sum.add(&lists[member]));
                sum
            };
            groups.iter().filter(|_| !lists.is_empty()).map(of_group).collect()
        };
        let spacings =
            self.spacings.iter().map(|&(pair, spacing)| (pair.map(|item| group_of[item as usize]), spacing));
        let (spacings, partners) = listed_by_item(groups.len(), spacings.collect());
        let trips = self
            .trips
            .iter()
            .map(|trips| Trips { counts: sums(&trips.counts, &groups).into(), ..trips.clone() });
        Self {
            loads: self.loads.iter().map(|loads| sums(loads, &groups)).collect(),
            terms: self.terms.iter().map(|flows| flows.merged(&groups, group_of)).collect(),
            spacings,
            partners,
            distances: self.distances.clone(),
            rents: added(&self.rents),
            trips: trips.collect(),
            moves: added(&self.moves),
            max_moves: self.max_moves,
        }
    }

    pub fn len(&self) -> usize {
        self.rents.len()
    }

    /// In the first resource.
    #[inline]
    pub fn sizes(&self) -> &[i64] {
        &self.loads[0]
    }

    /// In the weightiest term.
    #[inline]
    pub fn links(&self, item: usize) -> &[Link] {
        self.terms[0].links(item)
    }

    /// Over all terms.
    pub fn mean_degree(&self) -> f64 {
        self.terms.iter().map(|flows| flows.all_links().len()).sum::<usize>() as f64 / self.len() as f64
    }

    /// What the item pays at a location apart from its flows, which is infinite where it may not be.
    #[inline]
    pub fn rent(&self, item: usize, location: usize) -> f64 {
        self.trips
            .iter()
            .fold(self.rents[item].at(location as u32), |sum, trips| sum + trips.cost(item, location))
    }

    pub fn allows(&self, item: usize, location: usize) -> bool {
        self.rents[item].at(location as u32).is_finite()
    }

    /// The locations that the item is limited to, with a rent at each, if it has such a list. A rent may be infinite.
    #[inline]
    pub fn only_places(&self, item: usize) -> Option<&[(u32, f64)]> {
        let ByLocation { listed, elsewhere } = &self.rents[item];
        elsewhere.is_infinite().then_some(listed)
    }

    /// Whether a rule keeps the item from some location.
    pub fn is_restricted(&self, item: usize) -> bool {
        let ByLocation { listed, elsewhere } = &self.rents[item];
        elsewhere.is_infinite() || listed.iter().any(|entry| entry.1.is_infinite())
    }

    /// Each item that it has a rule with, and the number of that rule.
    #[inline]
    pub fn partners(&self, item: usize) -> &[(u32, u32)] {
        &self.partners[item]
    }

    /// Whether a rule on a pair holds with its items at these locations.
    #[inline]
    pub fn holds(&self, rule: u32, here: usize, there: usize) -> bool {
        self.spacings[rule as usize].1.holds(here, there, |from, to| self.distances.between(from, to))
    }

    pub fn is_broken(&self, rule: usize, layout: &[u32]) -> bool {
        let [here, there] = self.spacings[rule].0.map(|item| layout[item as usize] as usize);
        !self.holds(rule as u32, here, there)
    }

    /// The items that it may not share a location with, in order.
    pub fn rivals(&self, item: usize) -> impl Iterator<Item = usize> {
        let is_rival = |&&(_, rule): &&(u32, u32)| self.spacings[rule as usize].1 == Spacing::Apart;
        self.partners[item].iter().filter(is_rival).map(|&(other, _)| other as usize)
    }

    pub fn are_apart(&self, first: usize, second: usize) -> bool {
        // Of the rules on one pair, that to be apart comes first.
        let partners = &self.partners[first];
        let found = partners.get(partners.partition_point(|&(other, _)| (other as usize) < second));
        found.is_some_and(|&(other, rule)| {
            other as usize == second && self.spacings[rule as usize].1 == Spacing::Apart
        })
    }

    /// Whether moves from a layout of today have a cost or a cap.
    pub fn have_homes(&self) -> bool {
        !self.moves.is_empty()
    }

    /// How many of the item's facilities have moved, if it is at this location.
    #[inline]
    pub fn moves(&self, item: usize, location: usize) -> i64 {
        self.moves.get(item).map_or(0, |moves| moves.at(location as u32) as i64)
    }

    /// Where most of the item's facilities are today.
    #[inline]
    pub fn home(&self, item: usize) -> Option<usize> {
        Some(self.moves.get(item)?.listed.iter().min_by(|a, b| a.1.total_cmp(&b.1))?.0 as usize)
    }
}

fn rent(problem: &SparseProblem, facility: usize) -> ByLocation {
    let (linear, sign) = (problem.linear().map_or(&[][..], |linear| linear.row(facility)), problem.sign());
    let mut rent =
        ByLocation { listed: linear.iter().map(|&(at, cost)| (at, sign * cost)).collect(), elsewhere: 0.0 };
    if let Some((home, cost)) = problem.rules.cost_of_leaving(facility) {
        rent.add(&ByLocation::away_from(home, sign * cost));
    }
    let (locations, there, elsewhere) = match problem.rules.placements.0.get(&facility) {
        Some(Places::Only(locations)) => (locations, 0.0, f64::INFINITY),
        Some(Places::Except(locations)) => (locations, f64::INFINITY, 0.0),
        None => return rent,
    };
    rent.add(&ByLocation { listed: locations.iter().map(|&at| (at as u32, there)).collect(), elsewhere });
    rent
}

fn sums<T: Copy + std::iter::Sum>(values: &[T], groups: &[&[usize]]) -> Vec<T> {
    groups.iter().map(|members| members.iter().map(|&member| values[member]).sum()).collect()
}

type Spacings = Vec<([u32; 2], Spacing)>;

/// The rules without repeats, and the partners of each item. A rule within one item is listed once.
fn listed_by_item(items: usize, mut spacings: Spacings) -> (Spacings, Vec<Vec<(u32, u32)>>) {
    spacings.iter_mut().for_each(|(pair, _)| pair.sort_unstable());
    spacings.sort_by(|a, b| a.partial_cmp(b).expect("limits are finite"));
    spacings.dedup();
    let mut partners = vec![Vec::new(); items];
    for (rule, &([first, second], _)) in (0..).zip(&spacings) {
        partners[first as usize].push((second, rule));
        partners[second as usize].extend((first != second).then_some((first, rule)));
    }
    (spacings, partners)
}
