//! What a search with capacities moves: *items*, each of which is one facility or several that move as one.

use crate::model::{Places, Rule, SparseProblem};

/// The flows between an item and another.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub to: u32,
    pub sent: f64,
    pub received: f64,
}

/// What an item pays at each location apart from its flows, which is infinite where it may not be.
#[derive(Clone, Default, PartialEq)]
struct Rent {
    /// In the order of the locations.
    listed: Vec<(u32, f64)>,
    elsewhere: f64,
}

impl Rent {
    #[inline]
    fn at(&self, location: u32) -> f64 {
        let found = self.listed.binary_search_by_key(&location, |entry| entry.0);
        found.map_or(self.elsewhere, |index| self.listed[index].1)
    }

    fn add(&mut self, other: &Self) {
        let mut locations = Vec::from_iter(self.listed.iter().chain(&other.listed).map(|entry| entry.0));
        locations.sort_unstable();
        locations.dedup();
        self.listed = locations.into_iter().map(|at| (at, self.at(at) + other.at(at))).collect();
        self.elsewhere += other.elsewhere;
    }

    fn of(problem: &SparseProblem, facility: usize, sign: f64) -> Self {
        let linear = problem.linear().map_or(&[][..], |linear| linear.row(facility));
        let mut rent =
            Self { listed: linear.iter().map(|&(at, cost)| (at, sign * cost)).collect(), elsewhere: 0.0 };
        if let Some((today, cost)) = &problem.rules.moves {
            rent.add(&Self { listed: vec![(today[facility] as u32, 0.0)], elsewhere: sign * cost });
        }
        let (locations, there, elsewhere) = match problem.rules.placements.0.get(&facility) {
            Some(Places::Only(locations)) => (locations, 0.0, f64::INFINITY),
            Some(Places::Except(locations)) => (locations, f64::INFINITY, 0.0),
            None => return rent,
        };
        rent.add(&Self { listed: locations.iter().map(|&at| (at as u32, there)).collect(), elsewhere });
        rent
    }
}

/// Less is always better here, so the costs of a maximum are negated.
pub(crate) struct Items {
    pub sizes: Vec<i64>,
    /// The flow within each item.
    pub inner_flows: Vec<f64>,
    /// The items that each may not share a location with, in order.
    pub apart: Vec<Vec<u32>>,
    rents: Vec<Rent>,
    /// Each link is listed at both of its ends.
    starts: Vec<usize>,
    links: Vec<Link>,
}

impl Items {
    /// One item for each facility, without links.
    pub(super) fn of_facilities(problem: &SparseProblem, sizes: &[i64]) -> Self {
        let (n, sign) = (sizes.len(), if problem.maximizes() { -1.0 } else { 1.0 });
        let mut apart = vec![Vec::new(); n];
        for [first, second] in problem.rules.pairs(Rule::Apart) {
            apart[first].push(second as u32);
            apart[second].push(first as u32);
        }
        for rivals in &mut apart {
            rivals.sort_unstable();
            rivals.dedup();
        }
        let rents = (0..n).map(|facility| Rent::of(problem, facility, sign)).collect();
        let (starts, links) = (vec![0; n + 1], Vec::new());
        Self { sizes: sizes.to_vec(), inner_flows: vec![0.0; n], apart, rents, starts, links }
    }

    /// Gives [those items](Self::of_facilities) the problem's flows, with one link for each pair.
    pub(super) fn linked(mut self, problem: &SparseProblem) -> Self {
        let (flow, sign) = (problem.flow(), if problem.maximizes() { -1.0 } else { 1.0 });
        // A pair is taken at the first of its two entries.
        let pairs =
            flow.entries().filter(|&(from, to, _)| from < to || from > to && flow.get(to, from) == 0.0);
        pairs.clone().flat_map(|(from, to, _)| [from, to]).for_each(|end| self.starts[end + 1] += 1);
        for item in 0..self.len() {
            self.starts[item + 1] += self.starts[item];
            self.inner_flows[item] += sign * flow.get(item, item);
        }
        self.links = vec![Link { to: 0, sent: 0.0, received: 0.0 }; self.starts[self.len()]];
        let mut next = self.starts.clone();
        for (from, to, there) in pairs {
            let [there, back] = [there, flow.get(to, from)].map(|flow| sign * flow + 0.0);
            for (end, other, sent, received) in [(from, to, there, back), (to, from, back, there)] {
                self.links[next[end]] = Link { to: other as u32, sent, received };
                next[end] += 1;
            }
        }
        self
    }

    /// Each group becomes one item. The groups must be numbered from 0 without gaps.
    pub fn merged(&self, group_of: &[u32]) -> Self {
        let mut order = Vec::from_iter(0..self.len());
        order.sort_by_key(|&item| group_of[item]);
        let (sizes, inner_flows, apart, rents, links) = Default::default();
        let mut new = Self { sizes, inner_flows, apart, rents, links, starts: vec![0] };
        // Where the link to each group was last put. Only a place in the current group's list is valid.
        let mut places = vec![usize::MAX; self.len()];
        for members in order.chunk_by(|&a, &b| group_of[a] == group_of[b]) {
            let (start, mut inner_flow) = (new.links.len(), 0.0);
            for link in members.iter().flat_map(|&member| self.links(member)) {
                let to = group_of[link.to as usize];
                if to == group_of[members[0]] {
                    inner_flow += link.sent;
                } else if let Some(known) =
                    new.links.get_mut(places[to as usize]).filter(|_| places[to as usize] >= start)
                {
                    (known.sent, known.received) = (known.sent + link.sent, known.received + link.received);
                } else {
                    places[to as usize] = new.links.len();
                    new.links.push(Link { to, ..*link });
                }
            }
            let others = members.iter().flat_map(|&member| &self.apart[member]);
            let (mut apart, mut rent) =
                (Vec::from_iter(others.map(|&other| group_of[other as usize])), Rent::default());
            apart.sort_unstable();
            apart.dedup();
            members.iter().for_each(|&member| rent.add(&self.rents[member]));
            new.sizes.push(members.iter().map(|&member| self.sizes[member]).sum());
            new.inner_flows
                .push(members.iter().fold(inner_flow, |sum, &member| sum + self.inner_flows[member]));
            new.apart.push(apart);
            new.rents.push(rent);
            new.starts.push(new.links.len());
        }
        new
    }

    pub fn len(&self) -> usize {
        self.sizes.len()
    }

    #[inline]
    pub fn links(&self, item: usize) -> &[Link] {
        &self.links[self.starts[item]..self.starts[item + 1]]
    }

    pub fn mean_degree(&self) -> f64 {
        self.links.len() as f64 / self.len() as f64
    }

    #[inline]
    pub fn rent(&self, item: usize, location: usize) -> f64 {
        self.rents[item].at(location as u32)
    }

    pub fn allows(&self, item: usize, location: usize) -> bool {
        self.rent(item, location).is_finite()
    }

    /// The locations that the item is limited to, with its rent at each, if it has such a list. A rent may be infinite.
    #[inline]
    pub fn only_places(&self, item: usize) -> Option<&[(u32, f64)]> {
        let Rent { listed, elsewhere } = &self.rents[item];
        elsewhere.is_infinite().then_some(listed)
    }

    /// Whether a rule keeps the item from some location.
    pub fn is_restricted(&self, item: usize) -> bool {
        let Rent { listed, elsewhere } = &self.rents[item];
        elsewhere.is_infinite() || listed.iter().any(|entry| entry.1.is_infinite())
    }

    pub fn are_apart(&self, first: usize, second: usize) -> bool {
        self.apart[first].binary_search(&(second as u32)).is_ok()
    }
}
