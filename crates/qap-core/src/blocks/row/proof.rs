//! The best order of a short row, by dynamic programming over the sets of machines (Picard and Queyranne, Operations
//! Research 29, 1981).
//!
//! A machine's length is travelled by the flows that pass either of its ends, half for each. Which flows those are
//! depends only on the set of machines to its left.

use crate::{
    Rule, SparseProblem,
    blocks::{block::Block, site::Site},
};

/// The most machines in a row that is proved. It takes 16 MB.
pub(crate) const LONGEST_PROVED: usize = 20;
/// `go_on` is asked once in so many sets or nodes.
const CHECK_PERIOD: u64 = 1 << 14;

/// Returns the best row, if any meets the rules, and the nodes that it took. It gives up once `go_on` refuses a count of nodes.
pub(crate) fn best_row(
    problem: &SparseProblem,
    site: &Site,
    go_on: &dyn Fn(u64) -> bool,
) -> Option<(Option<Vec<Block>>, u64)> {
    let (n, flow) = (site.departments.len(), problem.flow());
    let flows =
        Vec::from_iter((0..n * n).map(|cell| flow.get(cell / n, cell % n) + flow.get(cell % n, cell / n)));
    let mut cuts = vec![0.0; 1 << n];
    for set in 1..1_usize << n {
        let last = set.trailing_zeros() as usize;
        let joins = |other: usize| {
            if other == last {
                0.0
            } else if set >> other & 1 == 1 {
                -1.0
            } else {
                1.0
            }
        };
        cuts[set] =
            cuts[set & (set - 1)] + (0..n).map(|other| joins(other) * flows[last * n + other]).sum::<f64>();
    }
    let (order, centres, best, nodes) = Default::default();
    let mut tree = Tree {
        problem,
        site,
        go_on,
        rests: vec![0.0; 1 << n],
        cuts,
        order,
        centres,
        best,
        least: f64::INFINITY,
        nodes,
    };
    for set in (0..(1 << n) - 1).rev() {
        (!(set as u64 + 1).is_multiple_of(CHECK_PERIOD) || go_on(0)).then_some(())?;
        tree.rests[set] = tree.next_steps(set).map(|(rest, ..)| rest).fold(f64::INFINITY, f64::min);
    }
    tree.centres = vec![f64::NAN; n];
    tree.branch(0, 0.0, 0.0)?;
    Some((tree.best.map(|order| Block::in_row(&order, |machine| site.departments[machine].size)), tree.nodes))
}

/// Builds rows from the left. Without rules, the first that it builds is the best.
struct Tree<'a> {
    problem: &'a SparseProblem,
    site: &'a Site,
    go_on: &'a dyn Fn(u64) -> bool,
    /// For each set of machines: the flow between it and the others, and the least that the others add if no rule counts.
    cuts: Vec<f64>,
    rests: Vec<f64>,
    order: Vec<usize>,
    /// Not a number for a machine that is not placed.
    centres: Vec<f64>,
    best: Option<Vec<usize>>,
    least: f64,
    nodes: u64,
}

impl Tree<'_> {
    /// For each machine that may follow a set: the least that all the others then add, its own part of that, and its number.
    fn next_steps(&self, set: usize) -> impl Iterator<Item = (f64, f64, usize)> {
        let others =
            self.site.departments.iter().enumerate().filter(move |(machine, _)| set >> machine & 1 == 0);
        others.map(move |(machine, department)| {
            let own = department.size * (self.cuts[set] + self.cuts[set | 1 << machine]) / 2.0;
            (own + self.rests[set | 1 << machine], own, machine)
        })
    }

    fn branch(&mut self, set: usize, end: f64, cost: f64) -> Option<()> {
        self.nodes += 1;
        (!self.nodes.is_multiple_of(CHECK_PERIOD) || (self.go_on)(self.nodes)).then_some(())?;
        if self.order.len() == self.centres.len() {
            (self.best, self.least) = (Some(self.order.clone()), cost);
        }
        let mut steps = Vec::from_iter(self.next_steps(set));
        steps.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (rest, own, machine) in steps {
            // Rows whose costs agree to 13 digits count as equal, or rounding would make it try all of them.
            if cost + rest + 1e-13 * (cost + rest).abs() >= self.least {
                break;
            }
            let length = self.site.departments[machine].size;
            self.centres[machine] = end + length / 2.0;
            self.order.push(machine);
            if self.may_meet_rules(end + length) {
                self.branch(set | 1 << machine, end + length, cost + own)?;
            }
            self.order.pop();
            self.centres[machine] = f64::NAN;
        }
        Some(())
    }

    /// `end` is where the machines that are not yet placed begin.
    fn may_meet_rules(&self, end: f64) -> bool {
        let (departments, margin) = (&self.site.departments, self.site.margin());
        let is_placed = |machine: usize| !self.centres[machine].is_nan();
        let earliest = |machine: usize| {
            if is_placed(machine) { self.centres[machine] } else { end + departments[machine].size / 2.0 }
        };
        let is_off = |machine: usize| {
            let off = departments[machine].fixed.map_or(0.0, |block| earliest(machine) - block.centre()[0]);
            off > margin || is_placed(machine) && off < -margin
        };
        let is_broken = |rule: &Rule| {
            let [first, second] = rule.facilities();
            let placed = usize::from(is_placed(first)) + usize::from(is_placed(second));
            (placed == 2 || placed == 1 && matches!(rule, Rule::MaxDistance(..)))
                && Site::breaks(rule, (earliest(first) - earliest(second)).abs())
        };
        !(0..departments.len()).any(is_off) && !self.problem.rules.others.iter().any(is_broken)
    }
}
