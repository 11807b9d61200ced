//! What the page shows of a layout. Costs are text, since JavaScript's numbers would round the longest.

use std::collections::{BTreeMap, HashSet};

use qap_io::{Answer, Cost, Message};
use qap_report::{Flow, costliest};
use serde::Serialize;

use crate::reply::{Marked, marked};

const BROKEN_LISTED: usize = 20;
const PARTNERS_LISTED: usize = 30;

/// A layout's cost, and the rules that it breaks.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Verdict {
    /// `None` if a flow crosses an infinite distance.
    cost: Option<String>,
    broken: Vec<Marked>,
    broken_count: usize,
    /// Against the layout that it is compared with.
    gain: Option<Gain>,
}

#[derive(Serialize)]
struct Gain {
    on: String,
    amount: String,
    percent: Option<f64>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Evaluation {
    #[serde(flatten)]
    verdict: Verdict,
    is_optimal: bool,
    bound: Option<String>,
    /// From the cost to the bound, in percent of the cost.
    gap: Option<f64>,
    shares: Vec<f64>,
    /// The facilities, from the largest share.
    ranking: Vec<usize>,
    costliest: Vec<CostedFlow>,
    /// The facilities that a broken rule names.
    at_fault: Vec<usize>,
    loads: Option<Vec<Load>>,
    /// The name and the cost of each.
    parts: Vec<(String, String)>,
    /// Where moves have a price: the saving before it.
    travel_saved: Option<String>,
}

#[derive(Serialize)]
pub struct CostedFlow {
    #[serde(flatten)]
    flow: Flow,
    cost: f64,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Load {
    load: f64,
    capacity: Option<f64>,
    /// In words, with the minimums and any further resources.
    fullness: String,
    is_overloaded: bool,
    is_underloaded: bool,
}

impl Verdict {
    /// What a move changes. Rules that were broken before it are left out.
    pub fn of_move(before: &Answer, mut after: Answer) -> Self {
        let (is_impassable, known) = (
            after.is_impassable(),
            HashSet::<String>::from_iter(before.broken.iter().map(Message::to_string)),
        );
        after.broken.retain(|rule| !known.contains(&rule.to_string()));
        Self::of(&after, is_impassable, (!before.is_impassable()).then_some(before.cost))
    }

    fn of(answer: &Answer, is_impassable: bool, other: Option<Cost>) -> Self {
        let cost = (!is_impassable).then_some(answer.cost);
        let gain = cost.and(other).map(|other| {
            let amount = answer.gain_on(other);
            Gain { on: other.brief(), amount: amount.brief(), percent: amount.percent_of(other) }
        });
        let broken = marked(answer.broken.iter().take(BROKEN_LISTED).cloned());
        Self { cost: cost.map(Cost::brief), broken, broken_count: answer.broken.len(), gain }
    }
}

impl Evaluation {
    /// Compares the layout with today's.
    pub fn of(answer: &Answer) -> Self {
        let broken = answer
            .labelled
            .stated_rules()
            .filter(|(_, rule, _)| answer.problem().breaks(rule, &answer.assignment));
        let load = |group: qap_io::Group| Load {
            load: group.load,
            capacity: group.capacity,
            fullness: group.fullness(),
            is_overloaded: group.is_overloaded,
            is_underloaded: group.is_underloaded,
        };
        let faults =
            answer.labelled.site.iter().zip(&answer.blocks).flat_map(|(site, blocks)| site.faults(blocks));
        let (shares, misshapen) = (answer.shares(), faults.map(|(facility, _)| facility));
        let mut ranking = Vec::from_iter(0..shares.len());
        ranking.sort_by(|&a, &b| shares[b].abs().total_cmp(&shares[a].abs()));
        Self {
            verdict: Verdict::of(answer, answer.is_impassable(), answer.evaluated_start_cost()),
            is_optimal: answer.is_optimal(),
            bound: answer.bound().map(Cost::brief),
            gap: answer.bound().and_then(|bound| answer.cost.gap_to(bound)),
            shares,
            ranking,
            costliest: costliest(answer).into_iter().map(|(cost, flow)| CostedFlow { flow, cost }).collect(),
            at_fault: broken.flat_map(|(_, rule, _)| rule.facilities()).chain(misshapen).collect(),
            parts: answer.parts().into_iter().map(|part| (part.name, part.cost.brief())).collect(),
            travel_saved: answer.cost_of_moves().and(answer.travel_saved()).map(Cost::brief),
            loads: answer.groups().map(|groups| groups.into_iter().map(load).collect()),
        }
    }
}

/// The heaviest flows between a facility and others, with both directions and all terms added up.
pub fn partners(answer: &Answer, facility: usize) -> Vec<CostedFlow> {
    let (problem, at, mut sums) = (answer.problem(), &answer.assignment, BTreeMap::new());
    for term in 0..problem.terms() {
        for (from, to, amount) in
            problem.flows_of(term).filter(|&(from, to, _)| (from == facility) != (to == facility))
        {
            let sum = sums.entry(if from == facility { to } else { from }).or_insert([0.0; 2]);
            *sum = [sum[0] + amount, sum[1] + amount * problem.distance_of(term, at[from], at[to])];
        }
    }
    let costed = |(to, [amount, cost]): (usize, [f64; 2])| CostedFlow {
        flow: Flow { from: facility, to, amount },
        cost,
    };
    let mut partners = Vec::from_iter(sums.into_iter().map(costed));
    partners.sort_by(|a, b| b.flow.amount.abs().total_cmp(&a.flow.amount.abs()));
    partners.truncate(PARTNERS_LISTED);
    partners
}
