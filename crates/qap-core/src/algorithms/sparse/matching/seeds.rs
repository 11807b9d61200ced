//! Pairs of a facility and a location to grow a match from.

use super::{
    graphs::{Graphs, count_visit, count_work},
    layout::Layout,
    partial::PartialMatch,
    signature::Signature,
};
use crate::{
    SparseProblem,
    engine::{Random, SparseSearch},
    model::Places,
};

pub(super) type Seeds = Vec<(usize, usize)>;

/// How many of each graph's most unusual nodes are compared, at most.
const COMPARED: usize = 1_000;
/// The share of kept links that a unit of distance between signatures cancels.
const DISTRUST: f32 = 0.05;

pub(super) fn fixed(problem: &SparseProblem) -> impl Iterator<Item = (usize, usize)> {
    problem.rules.placements.0.iter().filter_map(|(&facility, rule)| match rule {
        Places::Only(locations) if locations.len() == 1 => Some((facility, *locations.first()?)),
        _ => None,
    })
}

/// Pairs each unusual facility with the location most like it. The clearest pairs come first: those whose
/// runner-up is furthest behind.
pub(super) fn by_signature(graphs: &Graphs, search: &mut SparseSearch) -> Option<Seeds> {
    let count = COMPARED.min(4 * graphs.size().isqrt());
    let facilities = most_unusual(&graphs.signatures[0], count);
    let locations =
        (!search.monitor.interrupted()).then(|| most_unusual(&graphs.signatures[1], 3 * count))?;
    let mut pairs = Vec::new();
    for facility in facilities {
        count_work(&mut search.monitor, locations.len())?;
        let (mut nearest, mut least, mut second) = (0, f32::MAX, f32::MAX);
        for &location in &locations {
            let distance = graphs.distance(facility, location);
            second = second.min(distance.max(least));
            if distance < least {
                (nearest, least) = (location, distance);
            }
        }
        pairs.push(((least + 0.1) / (second + 0.1), (facility, nearest)));
    }
    pairs.sort_by(|x, y| x.0.total_cmp(&y.0));
    Some(pairs.into_iter().map(|(_, pair)| pair).collect())
}

/// Up to `count` of the pairs, most often from the front.
pub(super) fn draw(pairs: &[(usize, usize)], count: usize, random: &mut Random) -> Seeds {
    let count = 1 + random.below(count);
    let reach = (pairs.len() >> random.below(5)).max(1);
    (0..count).map(|_| pairs[random.below(reach)]).collect()
}

fn most_unusual(signatures: &[Signature], count: usize) -> Vec<usize> {
    highest(signatures.iter().map(Signature::rarity).zip(0..).collect(), count)
}

/// The given share of a layout's pairs, by how many of their links they and their neighbours keep. The
/// neighbours count because growth gives any small node some kept links, even in a region that is all wrong.
pub(super) fn best_supported(
    graphs: &Graphs,
    layout: &Layout,
    share: f64,
    search: &mut SparseSearch,
) -> Option<Seeds> {
    let (mut own, mut supports, locations) = (Vec::new(), Vec::new(), layout.assignment());
    for (facility, &location) in locations.iter().enumerate() {
        count_visit(&mut search.monitor, facility)?;
        let mut kept = 0.0;
        layout.for_each_kept(facility, location, |_, link, image| kept += link.agreement(image));
        let degree = ((graphs.a.degree(facility) * graphs.b.degree(location)) as f32).sqrt();
        own.push(kept / (degree + 2.0) - DISTRUST * graphs.distance(facility, location));
    }
    for facility in (0..graphs.size()).filter(|&facility| graphs.a.degree(facility) > 1) {
        count_visit(&mut search.monitor, supports.len())?;
        let links = graphs.a.links(facility);
        let around = links.iter().map(|link| own[link.node()]).sum::<f32>() / links.len() as f32;
        supports.push((own[facility] + around + 0.05 * search.random.unit() as f32, facility));
    }
    let count = (share * supports.len() as f64) as usize;
    Some(highest(supports, count).into_iter().map(|facility| (facility, locations[facility])).collect())
}

/// The free locations of the highest degrees, for facilities that growth did not reach. Those must come in
/// order of falling degree too.
#[derive(Default)]
pub(super) struct Leftovers {
    locations: Vec<usize>,
    /// How far the order of degrees has been read.
    next: usize,
}

impl Leftovers {
    const KEPT: usize = 128;

    pub fn most_like(
        &mut self,
        facility: usize,
        graphs: &Graphs,
        partial: &PartialMatch,
        problem: &SparseProblem,
    ) -> Option<usize> {
        self.locations.retain(|&location| partial.locations[location].is_free());
        while let Some(&location) =
            graphs.by_degree[1].get(self.next).filter(|_| self.locations.len() < Self::KEPT)
        {
            self.locations.extend(partial.locations[location].is_free().then_some(location));
            self.next += 1;
        }
        let allowed =
            self.locations.iter().enumerate().filter(|&(_, &location)| problem.allows(facility, location));
        let distances = allowed.map(|(index, &location)| (graphs.distance(facility, location), index));
        let (_, index) = distances.min_by(|x, y| x.0.total_cmp(&y.0))?;
        let location = self.locations[index];
        // Those far ahead of it have no counterpart, and would fill the list.
        self.locations.drain(..index.saturating_sub(Self::KEPT / 2));
        Some(location)
    }
}

/// The nodes with the highest scores, in the order of their numbers.
fn highest(mut scores: Vec<(f32, usize)>, count: usize) -> Vec<usize> {
    if count < scores.len() {
        scores.select_nth_unstable_by(count, |x, y| y.0.total_cmp(&x.0).then(x.1.cmp(&y.1)));
    }
    let mut nodes = Vec::from_iter(scores.into_iter().take(count).map(|(_, node)| node));
    nodes.sort_unstable();
    nodes
}
