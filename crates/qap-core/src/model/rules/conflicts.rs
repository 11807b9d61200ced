//! The conflicts of rules on distances, and of a cap on moves, that are quick to see.

use std::{cell::Cell, cmp::Reverse, collections::BTreeMap};

use super::{Distance, Rule, Rules};
use crate::{Error, Shortfall, model::components::components};

/// The pairs of locations that the tests of one set of rules, and of all, may look at.
const WORK_OF_ONE: usize = 2_000_000;
const WORK_OF_ALL: usize = 10_000_000;
/// Rules that are linked by their facilities are tested together, if they are no more than this.
const LARGEST_SET: usize = 40;

impl Rules {
    /// `range` gives limits within which all distances lie.
    pub(crate) fn check_conflicts(
        &self,
        [facilities, locations]: [usize; 2],
        distance: Distance,
        range: impl FnOnce() -> [f64; 2],
    ) -> Result<(), Error> {
        let of_distances = || {
            let search = PartialSearch { rules: self, locations, distance, work: WORK_OF_ALL.into() };
            let conflict = self.out_of_range(range()).or_else(|| search.conflict(facilities))?;
            Some(unmet(&conflict))
        };
        let shortfall = self.limits_distances().then(of_distances).flatten();
        shortfall.or_else(|| self.too_many_moves(distance)).map_or(Ok(()), |it| Err(Error::Infeasible(it)))
    }

    /// A rule that no distance in the range meets.
    fn out_of_range(&self, [least, most]: [f64; 2]) -> Option<Vec<&Rule>> {
        // A negative stand-in for no way through is the longest distance, and hides the shortest.
        if self.impassable.is_some_and(|stand_in| stand_in < 0.0) {
            return None;
        }
        let fails_at = |rule, length: f64| !self.holds_at(rule, [0, 1], &|_, _| length);
        let mut limits = self.others.iter().filter(|rule| rule.distance().is_some());
        limits.find(|rule| fails_at(rule, least) && fails_at(rule, most)).map(|rule| vec![rule])
    }

    /// A shortfall if today's layout has more faults than the cap allows moves. It counts only faults of which no
    /// single move can mend two.
    fn too_many_moves(&self, distance: Distance) -> Option<Shortfall> {
        let (most, today) = (self.cap()?, &self.today);
        let mut is_counted = Vec::from_iter((0..today.len()).map(|i| !self.placements.allows(i, today[i])));
        let mut needed = is_counted.iter().filter(|&&is_misplaced| is_misplaced).count();
        for rule in self.others.iter().filter(|rule| self.is_broken(rule, today, distance)) {
            if rule.facilities().iter().all(|&facility| !is_counted[facility]) {
                rule.facilities().into_iter().for_each(|facility| is_counted[facility] = true);
                needed += 1;
            }
        }
        let limit = format!("the cap on moves is {most}, but it takes at least");
        if needed > most {
            let facilities = Vec::from_iter((0..today.len()).filter(|&facility| is_counted[facility]));
            let cause = format!("{limit} {needed} to mend the rules that today's layout breaks for {{who}}");
            return Some(Shortfall { facilities, locations: Vec::new(), cause });
        }
        self.capacities()?.resources().find_map(|resource| {
            let mut sizes = resource.whole_sizes.iter().zip(today).collect::<Vec<_>>();
            sizes.sort_by_key(|&(size, _)| Reverse(size));
            let (mut loads, mut leaving) = (resource.whole_loads(today), 0);
            let largest = sizes.first().map_or(1, |&(&size, _)| size.max(1)) as u64;
            let lacks = loads.iter().zip(&resource.whole_minimums).map(|(load, least)| (least - load).max(0));
            let coming = lacks.fold(0, |sum: u64, lack| sum.saturating_add((lack as u64).div_ceil(largest)));
            for (size, &home) in sizes {
                if loads[home] > resource.whole_limits[home] {
                    (loads[home], leaving) = (loads[home] - size, leaving + 1);
                }
            }
            let (needed, locations, fault) = match leaving >= coming {
                true => (leaving, resource.overloaded(today), "within the capacity"),
                false => (coming, resource.underloaded(today), "up to the minimum"),
            };
            let cause = format!("{limit} {needed} to bring {{where}} {fault}{}", resource.qualifier());
            (needed > most as u64).then_some(Shortfall { facilities: Vec::new(), locations, cause })
        })
    }
}

fn unmet(rules: &[&Rule]) -> Shortfall {
    let demands = Vec::from_iter(rules.iter().map(|rule| {
        let [first, second] = rule.facilities();
        format!("{{{first}}} and {{{second}}} {}", rule.demand())
    }));
    let mut facilities = Vec::from_iter(rules.iter().flat_map(|rule| rule.facilities()));
    facilities.sort_unstable();
    facilities.dedup();
    let cause = format!("no locations that they are allowed keep {}", demands.join(", and "));
    Shortfall { facilities, locations: Vec::new(), cause }
}

/// Tries to place only the facilities that some rules name.
struct PartialSearch<'a> {
    rules: &'a Rules,
    locations: usize,
    distance: Distance<'a>,
    /// How many more locations all tests together may try.
    work: Cell<usize>,
}

impl<'a> PartialSearch<'a> {
    /// Tests the rules of each pair, then each linked set. Of a set that conflicts, it leaves out the rules not at fault.
    fn conflict(&self, facilities: usize) -> Option<Vec<&'a Rule>> {
        let others = &self.rules.others;
        let set_of = components(facilities, others.iter().map(Rule::facilities));
        let (mut of_pairs, mut linked) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
        for rule in others {
            let [first, second] = rule.facilities();
            of_pairs.entry((first.min(second), first.max(second))).or_default().push(rule);
            linked.entry(set_of[first]).or_default().push(rule);
        }
        let mut conflict = of_pairs.into_values().chain(linked.into_values()).find(|set| {
            set.len() <= LARGEST_SET
                && set.iter().any(|rule| rule.distance().is_some())
                && self.conflicts(set)
        })?;
        for index in (0..conflict.len()).rev() {
            let rule = conflict.remove(index);
            if !self.conflicts(&conflict) {
                conflict.insert(index, rule);
            }
        }
        Some(conflict)
    }

    /// False also if it would take too long to tell.
    fn conflicts(&self, rules: &[&Rule]) -> bool {
        // Each facility comes after one that it has a rule with, so that a bad location shows at once.
        let (mut order, mut left) = (Vec::new(), rules.to_vec());
        while !left.is_empty() {
            let is_linked = |rule: &&Rule| rule.facilities().iter().any(|facility| order.contains(facility));
            for facility in left.remove(left.iter().position(is_linked).unwrap_or(0)).facilities() {
                if !order.contains(&facility) {
                    order.push(facility);
                }
            }
        }
        let work_to_keep = self.work.get().saturating_sub(WORK_OF_ONE);
        self.can_place(&order, &mut Vec::new(), rules, work_to_keep) == Some(false)
    }

    /// `placed` has the locations of the first facilities in `order`.
    fn can_place(
        &self,
        order: &[usize],
        placed: &mut Vec<usize>,
        rules: &[&Rule],
        work_to_keep: usize,
    ) -> Option<bool> {
        let Some(&facility) = order.get(placed.len()) else { return Some(true) };
        let earlier = Vec::from_iter(rules.iter().filter_map(|&rule| {
            let [first, second] = rule.facilities();
            let other = (first == facility).then_some(second).or((second == facility).then_some(first))?;
            Some((rule, *placed.get(order.iter().position(|&named| named == other)?)?))
        }));
        for location in 0..self.locations {
            self.work.set(self.work.get().checked_sub(1).filter(|&work| work >= work_to_keep)?);
            let is_open = earlier
                .iter()
                .all(|&(rule, there)| self.rules.holds_at(rule, [location, there], self.distance))
                && (self.rules.capacities.is_some() || !placed.contains(&location))
                && self.rules.placements.allows(facility, location);
            if is_open {
                placed.push(location);
                if self.can_place(order, placed, rules, work_to_keep)? {
                    return Some(true);
                }
                placed.pop();
            }
        }
        Some(false)
    }
}
