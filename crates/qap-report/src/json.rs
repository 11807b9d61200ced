//! The layout for a script. Fields may be added, but never renamed or removed.

use std::time::Duration;

use qap_io::{Answer, Block, Cost, CostPart, Group, Load};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

/// The long lists are written as they are computed, as a tree of a million entries takes a gigabyte.
#[derive(Serialize)]
struct Document<S, M, A> {
    #[serde(flatten)]
    figures: Value,
    parts: Vec<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shares: Option<S>,
    #[serde(skip_serializing_if = "Option::is_none")]
    loads: Option<Vec<Value>>,
    moves: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    travel_saved: Option<Cost>,
    #[serde(skip_serializing_if = "Option::is_none")]
    moved: Option<M>,
    maximize: bool,
    warnings: Vec<String>,
    assignment: A,
}

#[derive(Serialize)]
struct Share<'a> {
    facility: &'a str,
    cost: Cost,
    percent: Option<f64>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Placement<'a> {
    At { facility: &'a str, location: Option<&'a str> },
    Block { facility: &'a str, x: f64, y: f64, width: f64, height: f64 },
}

struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// One object, with the fields that `docs/qap.md` lists.
pub fn to_json(answer: &Answer) -> String {
    let shares = answer.search.is_none().then(|| {
        List(answer.placements().zip(answer.shares()).map(|((facility, _), share)| {
            let cost = Cost::from(share);
            Share { facility, cost, percent: cost.percent_of(answer.cost) }
        }))
    });
    let placement =
        |(index, (facility, location))| match answer.blocks.as_ref().map(|blocks: &Vec<Block>| blocks[index])
        {
            Some(Block { x, y, width, height, .. }) => Placement::Block { facility, x, y, width, height },
            None => Placement::At { facility, location },
        };
    let assignment = List((0_usize..).zip(answer.placements()).map(placement));
    let part = |CostPart { name, cost, .. }| json!({ "name": name, "cost": cost });
    let document = Document {
        figures: figures(answer),
        parts: answer.parts().into_iter().map(part).collect(),
        shares,
        loads: answer.groups().map(|groups| groups.iter().map(loads).collect()),
        moves: answer.moves(),
        travel_saved: answer.travel_saved(),
        moved: answer.moved().map(List),
        maximize: answer.labelled.problem.maximizes(),
        warnings: answer.labelled.warnings().iter().map(ToString::to_string).collect(),
        assignment,
    };
    escape_unprintable(serde_json::to_string_pretty(&document).expect("every key is text") + "\n")
}

/// The first resource, and then any that have names.
fn loads(group: &Group) -> Value {
    let with = |mut object: Value, load: &Load| {
        object["load"] = json!(Cost::from(load.load));
        object["capacity"] = json!(load.capacity.map(Cost::from));
        if load.minimum > 0.0 {
            object["minimum"] = json!(Cost::from(load.minimum));
        }
        object
    };
    let mut object = with(json!({ "location": group.location }), &group.loads[0]);
    let named = Vec::from_iter(
        group.loads.iter().filter_map(|load| Some(with(json!({ "name": load.resource? }), load))),
    );
    if !named.is_empty() {
        object["resources"] = named.into();
    }
    object
}

fn figures(answer: &Answer) -> Value {
    let seconds = |time: Duration| time.as_micros() as f64 / 1e6;
    let mut figures = match &answer.search {
        Some(search) => json!({
            "cost": answer.cost,
            "bound": search.outcome.bound,
            "optimal": search.outcome.optimal,
            "start_cost": search.start_cost,
            "saving": answer.saving(),
            "algorithm": search.algorithm,
            "seed": search.seed,
            "threads": search.threads,
            "simd": search.simd.to_string(),
            "iterations": search.outcome.iterations,
            "nodes": search.outcome.nodes,
            "seconds": seconds(search.outcome.elapsed),
            "seconds_to_best": seconds(search.outcome.time_to_best),
            "stop": search.outcome.stop.name(),
        }),
        None => json!({ "cost": answer.cost }),
    };
    if answer.search.is_none() || !answer.broken.is_empty() {
        figures["feasible"] = answer.broken.is_empty().into();
        figures["broken_constraints"] = answer.broken.iter().map(ToString::to_string).collect();
    }
    figures
}

/// JSON lets some control characters stand for themselves, which a terminal would obey.
fn escape_unprintable(json: String) -> String {
    let needs_escape = |c| c != '\n' && qap_text::is_unprintable(c);
    if !json.contains(needs_escape) {
        return json;
    }
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        if needs_escape(c) {
            escaped += &format!("\\u{:04x}", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}
