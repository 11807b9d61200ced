//! How much a table looks as if it plays each role.

use std::collections::HashSet;

use qap_core::SparseMatrix;

use crate::file::{Contents, Grid, Line};
use crate::layout::part;
use crate::notes::Notes;
use crate::request::Request;
use crate::role::Role;
use crate::roles::{coordinates, flow, groups, resources};
use crate::rule_kind::Kind;
use crate::table::{SAMPLE_LINES, body};
use crate::words::{FACILITY, LOCATION, mentions};

/// To tell distances from flows, every detour among this many nodes is compared with the direct way.
const NODES_COMPARED: usize = 12;
/// Distances are rounded or measured roughly, so the direct way may be this many times as long as a detour.
const DETOUR_TOLERANCE: f64 = 1.1;

/// What suggests that a table has a role, from the weakest evidence to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sign {
    /// The table could be read in that role.
    Possible,
    /// Its shape suits that role.
    Shape,
    /// It reads as flows, which every problem has, so flows are given out before the roles of a mere shape.
    Flows,
    /// Its numbers would rarely arise in another role.
    Numbers,
    FileName,
    /// A heading, or the words of rules.
    Heading,
    /// As the command ranks sheets: a visible one first, and then one whose name has no other word.
    SheetName {
        is_visible: bool,
        fit: u8,
    },
}

/// The roles that a file's name suggests.
pub fn of_name(name: &str) -> impl Iterator<Item = (Role, Sign)> {
    let words = [
        (Role::Flow, "flow flows trips traffic ties orders routes routings bigrams wishes baskets"),
        (Role::Distance, "distance distances dist corridors links"),
        (Role::Coordinates, "coordinates coords positions"),
        (Role::Linear, "linear rent rents"),
        (Role::Constraints, "constraints constraint rules"),
        (Role::Capacity, "capacity capacities"),
        (Role::Sizes, "sizes size"),
        (Role::Groups, "groups households"),
        (Role::Area, "areas area"),
        (Role::Length, "lengths length"),
        (Role::Solution, "today current start layout solution sln"),
    ];
    let fits = |&(role, words): &(Role, &str)| {
        mentions(name, words) || role == Role::Solution && part::is_named_so(name)
    };
    Vec::from_iter(words.into_iter().filter(fits)).into_iter().map(|(role, _)| (role, Sign::FileName))
}

pub fn of_contents(contents: &Contents, request: &Request) -> Vec<(Role, Sign)> {
    let (mut signs, flows) = match contents {
        Contents::Cells(grid) => (of_columns(grid), flow::read(grid, request, &mut Notes::default())),
        Contents::Matrix(matrix) => (Vec::new(), flow::from_matrix(matrix)),
    };
    if let Ok(flow::Flows { facilities: labels, matrix: amounts, .. }) = flows {
        let sources: HashSet<_> = amounts.entries().map(|(from, ..)| from).collect();
        if amounts.entries().any(|(_, to, _)| sources.contains(&to)) {
            let as_distances =
                if are_distances(&amounts, labels.len()) { Sign::Numbers } else { Sign::Possible };
            signs.extend([(Role::Flow, Sign::Flows), (Role::Distance, as_distances)]);
        } else {
            // One kind of thing against another, such as facilities against locations.
            signs.push((Role::Flow, Sign::Shape));
            let has_costs = matches!(contents, Contents::Cells(grid) if grid.all_lines().any(|line| line.len() > 2 && line.last().is_number()));
            signs.extend(has_costs.then_some((Role::Linear, Sign::Possible)));
        }
    }
    signs
}

/// Whether the first nodes are all apart, and no detour between them is much shorter than the direct way.
fn are_distances(amounts: &SparseMatrix, nodes: usize) -> bool {
    let n = nodes.min(NODES_COMPARED);
    let mut length = vec![vec![0.0_f64; n]; n];
    for (from, to, amount) in amounts.entries().filter(|&(from, to, _)| from < n && to < n) {
        (length[from][to], length[to][from]) = (amount, amount);
    }
    let is_direct = |a: usize, b: usize| {
        (0..n).all(|via| length[a][b] <= DETOUR_TOLERANCE * (length[a][via] + length[via][b]))
    };
    (0..n).all(|a| (0..a).all(|b| length[a][b] > 0.0 && is_direct(a, b)))
}

fn of_columns(grid: &Grid) -> Vec<(Role, Sign)> {
    let Ok(body) = body(grid) else { return Vec::new() };
    let (header, lines) = (body.lines[0], &body.lines[..body.lines.len().min(SAMPLE_LINES)]);
    let heads = |words| header.cells().any(|cell| mentions(cell.text, words));
    let most =
        |holds: &dyn Fn(&Line) -> bool| 2 * lines.iter().filter(|line| holds(line)).count() >= lines.len();
    let numbers = |line: &Line| line.cells().filter(|cell| cell.is_number()).count();

    let firsts: HashSet<_> = lines.iter().map(|line| line.first().text).collect();
    let has_row_for_each = firsts.len() == lines.len()
        && !header.cells().any(|cell| firsts.contains(cell.text) && cell.column > header.first().column);
    let is_list_of = |count: usize| {
        has_row_for_each
            && most(&|line| line.len() == count + 1 && numbers(line) == count && line.first().is_text())
    };
    let is_pairing = has_row_for_each && most(&|line| line.len() == 2 && !firsts.contains(line.last().text));
    let states_rules =
        most(&|line| line.len() > 2 && line.cells().any(|cell| Kind::of_cell(cell.text).is_some()));
    let signs = [
        (Role::Constraints, Sign::Heading, states_rules),
        (
            Role::Area,
            Sign::Heading,
            has_row_for_each && heads("area") && (!heads("x") || heads("width") && heads("height")),
        ),
        (Role::Length, Sign::Heading, has_row_for_each && header.len() == 2 && heads("length")),
        (
            Role::Solution,
            Sign::Heading,
            has_row_for_each
                && header.len() == 5
                && ["x", "y", "width", "height"].map(heads) == [true; 4]
                && heads(FACILITY),
        ),
        (
            Role::Coordinates,
            Sign::Heading,
            has_row_for_each && heads(coordinates::AXES[0]) && heads(coordinates::AXES[1]),
        ),
        (Role::Capacity, Sign::Heading, has_row_for_each && heads(resources::CAPACITY)),
        (Role::Sizes, Sign::Heading, has_row_for_each && header.len() == 2 && heads(resources::SIZE)),
        (
            Role::Solution,
            Sign::Heading,
            header.len() == 2
                && has_row_for_each
                && [LOCATION, "table"].iter().any(|words| mentions(header.last().text, words)),
        ),
        (
            Role::Groups,
            Sign::Heading,
            has_row_for_each && header.len() == 2 && mentions(header.last().text, groups::GROUP),
        ),
        (
            Role::Coordinates,
            Sign::Heading,
            has_row_for_each && coordinates::DEGREES.iter().all(|words| heads(words)),
        ),
        (Role::Distance, Sign::Numbers, header.len() <= 4 && heads("distance metres meters length km feet")),
        (Role::Coordinates, Sign::Shape, is_list_of(2)),
        (Role::Capacity, Sign::Shape, is_list_of(1)),
        (Role::Solution, Sign::Shape, is_pairing && !is_list_of(1)),
    ];
    signs.into_iter().filter(|sign| sign.2).map(|(role, sign, _)| (role, sign)).collect()
}
