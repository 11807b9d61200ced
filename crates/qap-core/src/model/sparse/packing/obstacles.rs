//! The reasons why no layout exists that are quick to see.

use std::{cmp::Reverse, collections::BTreeMap};

use super::{items::Items, transport};
use crate::{Capacities, Shortfall};

/// The pairs of an item and a location, or of two items, that one test may look at.
const WORK: usize = 2_000_000;

pub(super) struct Obstacle {
    items: Vec<usize>,
    locations: Vec<usize>,
    cause: String,
}

impl Obstacle {
    pub fn of_facilities(mut self, item_of: &[u32]) -> Shortfall {
        self.items.sort_unstable();
        let is_at_fault = |&facility: &usize| self.items.binary_search(&(item_of[facility] as usize)).is_ok();
        let facilities = Vec::from_iter((0..item_of.len()).filter(is_at_fault));
        let who = if self.items.len() == 1 && facilities.len() > 1 {
            "{who}, which must be together,"
        } else {
            "{who}"
        };
        Shortfall { facilities, locations: self.locations, cause: self.cause.replace("{who}", who) }
    }
}

pub(super) fn find(items: &Items, capacities: &Capacities) -> Option<Obstacle> {
    let mut resources = capacities.resources().zip(&items.loads);
    resources.find_map(|(capacities, sizes)| {
        let checks = Checks { items, sizes, limits: &capacities.whole_limits, capacities };
        (checks.one_item())
            .or_else(|| checks.total_size())
            .or_else(|| checks.count())
            .or_else(|| checks.mutually_apart())
            .or_else(|| checks.minimums())
    })
}

/// For one resource.
struct Checks<'a> {
    items: &'a Items,
    sizes: &'a [i64],
    limits: &'a [i64],
    capacities: &'a Capacities,
}

impl Checks<'_> {
    fn one_item(&self) -> Option<Obstacle> {
        let mut by_limit = Vec::from_iter(0..self.limits.len());
        by_limit.sort_by_key(|&location| Reverse(self.limits[location]));
        (0..self.items.len()).find_map(|item| {
            let (size, largest) =
                (self.sizes[item], by_limit.iter().copied().find(|&at| self.items.allows(item, at)));
            let cause = match largest {
                _ if self.items.are_apart(item, item) => "the rules also keep {who} apart".to_owned(),
                None => "the rules leave {who} no location".to_owned(),
                Some(location) if size <= self.limits[location] => return None,
                Some(location) => {
                    self.shortage("the largest choice, {where}, holds", size, self.limits[location])
                }
            };
            Some(Obstacle { items: vec![item], locations: Vec::from_iter(largest), cause })
        })
    }

    /// Looks for items that are too large for their locations even if they could be split.
    fn total_size(&self) -> Option<Obstacle> {
        let (all_items, all_locations) = (0..self.items.len(), 0..self.limits.len());
        let obstacle = |items: Vec<usize>, locations: Vec<usize>| {
            let needed = items.iter().map(|&item| self.sizes[item]).sum();
            let held =
                locations.iter().fold(0, |sum: i64, &location| sum.saturating_add(self.limits[location]));
            let cause = self.shortage("the total capacity of {where} is", needed, held);
            (needed > held).then_some(Obstacle { items, locations, cause })
        };
        obstacle(all_items.clone().collect(), all_locations.collect()).or_else(|| {
            // Leaving items out can hide an obstacle, but cannot make one.
            let mut classes = BTreeMap::<_, Vec<usize>>::new();
            let mut order = Vec::from_iter(all_items);
            order.sort_by_cached_key(|&item| Reverse((self.items.is_restricted(item), self.sizes[item])));
            order.truncate(WORK / self.limits.len());
            let free_size = |item: usize| (!self.items.is_restricted(item)).then(|| self.sizes[item]);
            for alike in order.chunk_by(|&a, &b| free_size(a).is_some() && free_size(a) == free_size(b)) {
                classes.entry(self.choices(alike[0])).or_default().extend(alike);
            }
            let size_of = |class: &[usize]| class.iter().map(|&item| self.sizes[item]).sum();
            let demands =
                Vec::from_iter(classes.iter().map(|(choices, class)| (size_of(class), &choices[..])));
            let (stuck, locations) = transport::bottleneck(&demands, self.limits, 10 * WORK)?;
            let classes = Vec::from_iter(classes.values());
            obstacle(stuck.into_iter().flat_map(|class| classes[class]).copied().collect(), locations)
        })
    }

    /// Counts how many of the largest items the locations take.
    fn count(&self) -> Option<Obstacle> {
        let mut order = Vec::from_iter((0..self.items.len()).filter(|&item| self.sizes[item] > 0));
        order.sort_by_key(|&item| Reverse(self.sizes[item]));
        let mut count = 0;
        let equals = order.chunk_by(|&a, &b| self.sizes[a] == self.sizes[b]);
        equals.take(WORK / self.limits.len()).find_map(|equal| {
            count += equal.len();
            let size = self.sizes[equal[0]];
            let places: usize = self.limits.iter().map(|limit| (limit / size).min(count as i64) as usize).sum();
            (places < count).then(|| Obstacle {
                items: order[..count].to_vec(),
                locations: Vec::new(),
                cause: format!(
                    "{{who}} need {count} places of size {} or more{}, but the locations have only {places}: {} short",
                    self.shown(size),
                    self.capacities.qualifier(),
                    count - places
                ),
            })
        })
    }

    /// Grows a set of items that must all be apart from each item in turn, until it outnumbers its locations.
    fn mutually_apart(&self) -> Option<Obstacle> {
        let mut work = 0;
        for first in (0..self.items.len()).filter(|&item| self.items.rivals(item).next().is_some()) {
            let mut clique = vec![first];
            for other in self.items.rivals(first) {
                work += clique.len() + self.limits.len();
                (work < WORK).then_some(())?;
                if clique.iter().all(|&member| self.items.are_apart(member, other)) {
                    clique.push(other);
                }
            }
            let choices = Vec::from_iter(clique.iter().map(|&item| self.choices(item)));
            let demands = Vec::from_iter(choices.iter().map(|choices| (1, &choices[..])));
            if let Some((stuck, locations)) =
                transport::bottleneck(&demands, &vec![1; self.limits.len()], WORK)
            {
                let short = stuck.len() - locations.len();
                let cause = format!(
                    "{{who}} need {} different locations, but have only {{where}}: {short} short",
                    stuck.len()
                );
                return Some(Obstacle {
                    items: stuck.into_iter().map(|index| clique[index]).collect(),
                    locations,
                    cause,
                });
            }
        }
        None
    }

    /// Looks for locations whose minimums the items could not reach, even if they could be split.
    fn minimums(&self) -> Option<Obstacle> {
        let (minimums, of_resource) = (&self.capacities.whole_minimums, self.capacities.qualifier());
        let wanting = Vec::from_iter((0..self.limits.len()).filter(|&location| minimums[location] > 0));
        let total =
            |locations: &[usize]| locations.iter().map(|&at| self.capacities.minimums()[at]).sum::<f64>();
        let obstacle = |locations: &[usize], cause| {
            Some(Obstacle { items: Vec::new(), locations: locations.to_vec(), cause })
        };
        let unreached = |locations: &[usize], supply: &str, held: i64| {
            let (needed, held) = (shown(total(locations)), self.shown(held));
            obstacle(
                locations,
                format!(
                    "{{where}} must hold at least {needed}{of_resource} in all, but {supply} only {held}"
                ),
            )
        };
        let (all_sizes, count) =
            (self.sizes.iter().sum(), self.sizes.iter().filter(|&&size| size > 0).count());
        if wanting.iter().fold(0, |sum: i64, &location| sum.saturating_add(minimums[location])) > all_sizes {
            return unreached(&wanting, "the sizes add up to", all_sizes);
        } else if let Some(&location) = wanting.iter().find(|&&at| minimums[at] > self.limits[at]) {
            return unreached(&[location], "its capacity is", self.limits[location]);
        } else if wanting.len() > count {
            let cause = format!(
                "{{where}} each have a minimum{of_resource}, but there are facilities for only {count}"
            );
            return obstacle(&wanting, cause);
        }
        (!wanting.is_empty() && wanting.len().saturating_mul(self.items.len()) <= WORK).then_some(())?;
        let suits =
            |item: usize, at: usize| self.sizes[item] <= self.limits[at] && self.items.allows(item, at);
        let choices = Vec::from_iter(
            wanting.iter().map(|&at| Vec::from_iter((0..self.items.len()).filter(|&item| suits(item, at)))),
        );
        let demands =
            Vec::from_iter(wanting.iter().zip(&choices).map(|(&at, items)| (minimums[at], &items[..])));
        let (stuck, items) = transport::bottleneck(&demands, self.sizes, 10 * WORK)?;
        let mut stuck = Vec::from_iter(stuck.into_iter().map(|index| wanting[index]));
        stuck.sort_unstable();
        unreached(
            &stuck,
            "the facilities that may go there add up to",
            items.iter().map(|&item| self.sizes[item]).sum(),
        )
    }

    fn choices(&self, item: usize) -> Vec<usize> {
        let takes = |&location: &usize| {
            self.sizes[item] <= self.limits[location] && self.items.allows(item, location)
        };
        (0..self.limits.len()).filter(takes).collect()
    }

    fn shortage(&self, holder: &str, needed: i64, held: i64) -> String {
        let [short, needed, held] = [needed - held, needed, held].map(|units| self.shown(units));
        let of_resource = self.capacities.qualifier();
        format!("the size of {{who}}{of_resource} is {needed}, but {holder} only {held}: {short} short")
    }

    fn shown(&self, units: i64) -> String {
        shown(self.capacities.amount(units))
    }
}

/// To 12 digits, which hides the rounding.
fn shown(amount: f64) -> String {
    let rounded =
        if amount.fract() == 0.0 { amount } else { format!("{amount:.11e}").parse().unwrap_or(amount) };
    if rounded == 0.0 || (1e-6..1e16).contains(&rounded) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}
