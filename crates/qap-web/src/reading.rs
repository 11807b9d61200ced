//! What the page is told of a problem once it is read.

use qap_core::Algorithm;
use qap_io::{KINDS, Labelled, Labels, Message, Piece, Target};
use qap_report::Flows;
use serde::Serialize;

use crate::layout;
use crate::reply::{Marked, marked};

/// A table may state a rule for each of thousands of facilities.
const RULES_LISTED: usize = 50;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Reading<'a> {
    facilities: Vec<&'a str>,
    locations: Vec<&'a str>,
    notes: Vec<Marked>,
    warnings: Vec<Marked>,
    maximizes: bool,
    today: Option<&'a [usize]>,
    /// With capacities, the size of each facility.
    sizes: Option<&'a [f64]>,
    /// Whether the plot of a problem with capacities is its floor.
    has_floor_plot: bool,
    site: Option<Site>,
    algorithms: &'static [&'static str],
    rule_kinds: Vec<RuleKind>,
    /// The first rules that tables state, and how many they state in all.
    table_rules: (Vec<Marked>, usize),
    /// The facilities that a rule keeps in one place.
    fixed: Vec<usize>,
    /// Why no layout can meet the rules.
    conflict: Option<Marked>,
}

/// The floor or the row of a problem with blocks.
#[derive(Serialize)]
struct Site {
    outline: [f64; 2],
    sizes: Vec<f64>,
    today: Option<Vec<f64>>,
    flows: Flows,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct RuleKind {
    name: &'static str,
    verb: &'static str,
    is_of_pair: bool,
    has_distance: bool,
}

impl<'a> Reading<'a> {
    pub fn of(labelled: &'a Labelled, conflict: Option<Message>) -> Self {
        let names = |labels: &'a Labels| (0..labels.len()).map(|index| labels.name(index)).collect();
        let capacities = labelled.problem.capacities();
        let kinds = KINDS.iter().filter(|kind| kind.target != Target::Facility || capacities.is_some());
        let kinds = kinds.filter(|kind| kind.target == Target::FacilityAndDistance || !labelled.has_blocks());
        let departments = labelled.site.iter().flat_map(|site| &site.departments);
        let site = labelled.site.as_ref().map(|site| Site {
            outline: [site.outline().width, site.outline().height],
            sizes: departments.clone().map(|department| department.size).collect(),
            today: labelled.start_blocks.as_deref().map(layout::of_blocks),
            flows: Flows::heaviest(labelled.facilities.len(), &Vec::from_iter(labelled.drawn_flows())),
        });
        let fixed_blocks =
            departments.enumerate().filter_map(|(index, department)| department.fixed.and(Some(index)));
        let is_in_table = |rule: &Message| rule.pieces().any(|piece| matches!(piece, Piece::Cell { .. }));
        let mut in_tables = labelled.stated_rules().map(|(.., describe)| describe()).filter(is_in_table);
        let listed = marked(in_tables.by_ref().take(RULES_LISTED));
        let (count, fixes) =
            (listed.len() + in_tables.count(), labelled.stated_rules().filter(|rule| rule.0 == "fix"));
        Self {
            facilities: names(&labelled.facilities),
            locations: if site.is_some() {
                vec![""; labelled.locations.len()]
            } else {
                names(&labelled.locations)
            },
            notes: marked(labelled.notes.iter().filter(|note| !note.is_warning()).cloned()),
            warnings: marked(labelled.warnings()),
            maximizes: labelled.problem.maximizes(),
            today: labelled.start.as_deref(),
            sizes: capacities.map(|capacities| capacities.sizes()),
            has_floor_plot: qap_report::has_floor_plot(labelled),
            algorithms: if site.is_some() { &["auto"] } else { Algorithm::NAMES },
            site,
            rule_kinds: kinds
                .map(|it| RuleKind {
                    name: it.name,
                    verb: it.verb,
                    is_of_pair: it.is_of_pair(),
                    has_distance: it.target == Target::FacilityAndDistance,
                })
                .collect(),
            table_rules: (listed, count),
            fixed: fixes.map(|(_, rule, _)| rule.facilities()[0]).chain(fixed_blocks).collect(),
            conflict: conflict.or_else(|| labelled.shortfall()).map(Marked),
        }
    }
}
