//! The flows of one term between items.

use crate::{Distances, SparseMatrix};

/// The flows between an item and another.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub to: u32,
    pub sent: f64,
    pub received: f64,
}

pub(crate) struct Flows {
    /// What these flows travel.
    pub distances: Distances,
    /// The flow within each item.
    pub inner: Vec<f64>,
    /// Each link is listed at both of its ends.
    starts: Vec<usize>,
    links: Vec<Link>,
}

impl Flows {
    /// One item for each facility, with one link for each pair. Flows are multiplied by `sign`.
    pub(super) fn new(flow: &SparseMatrix, distances: &Distances, sign: f64) -> Self {
        let n = flow.rows();
        // A pair is taken at the first of its two entries.
        let pairs =
            flow.entries().filter(|&(from, to, _)| from < to || from > to && flow.get(to, from) == 0.0);
        let mut starts = vec![0; n + 1];
        pairs.clone().flat_map(|(from, to, _)| [from, to]).for_each(|end| starts[end + 1] += 1);
        (0..n).for_each(|item| starts[item + 1] += starts[item]);
        let (mut links, mut next) =
            (vec![Link { to: 0, sent: 0.0, received: 0.0 }; starts[n]], starts.clone());
        for (from, to, there) in pairs {
            let [there, back] = [there, flow.get(to, from)].map(|flow| sign * flow + 0.0);
            for (end, other, sent, received) in [(from, to, there, back), (to, from, back, there)] {
                links[next[end]] = Link { to: other as u32, sent, received };
                next[end] += 1;
            }
        }
        let inner = (0..n).map(|item| sign * flow.get(item, item) + 0.0).collect();
        Self { distances: distances.clone(), inner, starts, links }
    }

    /// Each group of items becomes one. `groups` lists their members, and `group_of` is the reverse.
    pub(super) fn merged(&self, groups: &[&[usize]], group_of: &[u32]) -> Self {
        let mut new =
            Self { distances: self.distances.clone(), inner: Vec::new(), starts: vec![0], links: Vec::new() };
        // Where the link to each group was last put. Only a place in the current group's list is valid.
        let mut places = vec![usize::MAX; groups.len()];
        for members in groups {
            let (start, mut inner) = (new.links.len(), 0.0);
            for link in members.iter().flat_map(|&member| self.links(member)) {
                let to = group_of[link.to as usize];
                if to == group_of[members[0]] {
                    inner += link.sent;
                } else if let Some(known) =
                    new.links.get_mut(places[to as usize]).filter(|_| places[to as usize] >= start)
                {
                    (known.sent, known.received) = (known.sent + link.sent, known.received + link.received);
                } else {
                    places[to as usize] = new.links.len();
                    new.links.push(Link { to, ..*link });
                }
            }
            new.inner.push(members.iter().fold(inner, |sum, &member| sum + self.inner[member]));
            new.starts.push(new.links.len());
        }
        new
    }

    #[inline]
    pub fn links(&self, item: usize) -> &[Link] {
        &self.links[self.starts[item]..self.starts[item + 1]]
    }

    /// The flows between two items, added up.
    #[inline]
    pub fn both_ways(&self, first: usize, second: usize) -> f64 {
        // A hub has many links, so those of the other are read.
        let (near, far) = if self.links(first).len() <= self.links(second).len() {
            (first, second)
        } else {
            (second, first)
        };
        self.links(near)
            .iter()
            .find(|link| link.to as usize == far)
            .map_or(0.0, |link| link.sent + link.received)
    }

    /// The links of all items.
    pub fn all_links(&self) -> &[Link] {
        &self.links
    }
}
