//! Reasons to doubt a problem as a whole, once each of its tables has been read.

use qap_core::Capacities;

use super::sources::Sources;
use crate::any_problem::AnyProblem;
use crate::file::{Contents, Format, Grid, HEADER_ROWS, column_of};
use crate::message::{Message, named};
use crate::notes::Notes;
use crate::request::Request;
use crate::role::Role;
use crate::words::{key, quote};

/// Warns of settings that no table can use. Call it before the tables are taken.
pub fn question_settings(sources: &Sources, request: &Request, notes: &mut Notes) {
    let grids = || {
        sources.all().filter_map(|table| if let Contents::Cells(grid) = table { Some(grid) } else { None })
    };
    let has_column = |grid: &Grid, name: &str| {
        let mut cells = grid.all_lines().take(HEADER_ROWS).flat_map(|line| line.cells());
        // A NetworkX list has chosen its attribute already.
        grid.format == Format::List
            || cells.any(|cell| key(cell.text) == key(name) || column_of(name) == column_of(&cell.letters()))
    };
    for name in request.amount_column.iter().filter(|name| !grids().any(|grid| has_column(grid, name))) {
        notes.warn(
            &named("amount_column"),
            format!("no table has a column {}, so it went unused; correct it, or drop it", quote(name)),
        );
    }
    let shapes = [
        ("flow_shape", request.flow_shape, &[Role::Flow][..]),
        ("linear_shape", request.linear_shape, &[Role::Linear]),
        ("distance_shape", request.distance_shape, &[Role::Distance, Role::Coordinates, Role::Locations]),
    ];
    for (name, ..) in shapes
        .iter()
        .filter(|(_, shape, roles)| shape.is_some() && !roles.iter().any(|&role| sources.has(role)))
    {
        notes.warn(&named(name), "there is no such table, so it went unused; drop it");
    }
    if let Some(Contents::Matrix(graph)) = &sources.tables[Role::Flow as usize]
        && graph.weights_per_row > 0
        && !sources.has(Role::Sizes)
    {
        let advice = format!("; to use them as sizes, give this file to {} too", named("size"));
        let has_capacities = sources.has_capacities(request);
        notes.add_or_warn(
            has_capacities,
            &graph.source,
            format!("the weights of the vertices ignored{}", if has_capacities { &advice } else { "" }),
        );
    }
}

/// Warns if `rating` was given but the flows have no letters. Call it once the flows are read.
pub fn question_ratings(request: &Request, notes: &mut Notes) {
    if request.rating.are_stated && !notes.used_settings.contains(&"rating") {
        notes.warn(
            &named("rating"),
            "the flows have none of its letters, so it went unused; correct it, or drop it",
        );
    }
}

/// The warning that maximising with capacities separates the pairs with the most flow, which is rarely meant. It is
/// not kept among the notes, because Python may change the direction after reading.
pub fn of_direction(problem: &AnyProblem) -> Option<Message> {
    let AnyProblem::Sparse(sparse) = problem else { return None };
    let may_share = |capacities: &Capacities| {
        let smallest = capacities.sizes().iter().copied().fold(f64::INFINITY, f64::min);
        capacities.limits().iter().any(|&limit| limit >= 2.0 * smallest)
    };
    let mut flows = problem.flows().filter(|flow| flow.0 != flow.1).peekable();
    let is_doubtful = problem.maximizes()
        && problem.terms() == 1
        && problem.capacities().is_some_and(may_share)
        && flows.peek().is_some()
        && flows.all(|flow| flow.2 > 0.0)
        && (0..sparse.locations()).all(|at| problem.distance(at, at) == 0.0);
    let advice = "to keep them together, drop it, and negate any scores that are given as linear costs";
    is_doubtful.then(|| {
        Message::new(
            format!(
                "{} with capacities parts the pairs that have the most flow; {advice}",
                named("maximize")
            ),
            true,
        )
    })
}
