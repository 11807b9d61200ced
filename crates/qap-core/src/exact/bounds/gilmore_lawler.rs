//! The bound of Gilmore (1962) and Lawler (1963), in exact integers.

use super::assignment::{Bounds, reduce};
use crate::{MAX_COST, Matrix, exact::subproblem::Subproblem, kernel::Interrupted};

/// In about nanoseconds, with the rest of a node's work.
pub(in crate::exact) fn gilmore_lawler_work(subproblem: &Subproblem) -> u64 {
    let (rows, width) = (subproblem.rows(), subproblem.width());
    (800 + ((rows + 30) * rows * width + 12 * width * width) * subproblem.instance.terms.len()) as u64
}

/// Lets each free facility pair its heaviest flows with the shortest distances, as if the others would oblige.
/// Bounds beyond the cutoff may be lowered to it, and there are none for the cells if the whole reaches it.
pub(in crate::exact) fn gilmore_lawler(
    subproblem: &Subproblem,
    cutoff: i64,
    interrupted: Interrupted,
) -> Option<Bounds> {
    let Subproblem { instance, facilities, locations, allowed, .. } = subproblem;
    let (width, mut costs, mut whole) =
        (locations.len(), subproblem.linear.clone(), i128::from(subproblem.cost));
    let (mut distances, mut flows) = (Vec::with_capacity(width * width), Vec::with_capacity(width));
    for term in instance.terms {
        distances.clear();
        for &location in locations {
            (!interrupted()).then_some(())?;
            append_sorted(&term.distance, location, locations, &mut distances);
        }
        let rows = costs.chunks_exact_mut(width).zip(allowed.chunks_exact(width));
        for (&facility, (costs, allowed)) in facilities.iter().zip(rows) {
            (!interrupted()).then_some(())?;
            flows.clear();
            append_sorted(&term.flow, facility, facilities, &mut flows);
            flows.reverse();
            let positive = &flows[..flows.partition_point(|&flow| flow > 0)];
            let negative = &flows[flows.partition_point(|&flow| flow >= 0)..];
            let dot = |x: &[i64], y: &[i64]| x.iter().zip(y).map(|(x, y)| x * y).sum::<i64>();
            for (column, cost) in costs.iter_mut().enumerate().filter(|&(column, _)| allowed[column]) {
                let distances = &distances[column * (width - 1)..][..width - 1];
                *cost += dot(positive, distances) + dot(negative, &distances[width - 1 - negative.len()..]);
            }
        }
    }
    for (costs, allowed) in costs.chunks_exact_mut(width).zip(allowed.chunks_exact(width)) {
        let least =
            costs.iter().zip(allowed).filter_map(|(&cost, is_allowed)| is_allowed.then_some(cost)).min();
        let Some(least) = least else { return Some(Bounds { whole: cutoff, cells: Vec::new() }) };
        costs.iter_mut().for_each(|cost| *cost -= least);
        whole += i128::from(least);
    }
    // The rows may all want one location, and then the sum of their least costs can be far below any cost.
    let clamped = |bound: i128| bound.clamp(-i128::from(MAX_COST), cutoff.max(-MAX_COST).into()) as i64;
    let room = (i128::from(cutoff) - whole).clamp(0, 4 * i128::from(MAX_COST)) as i64;
    if room > 0 {
        costs
            .iter_mut()
            .zip(allowed)
            .for_each(|(cost, &is_allowed)| *cost = if is_allowed { room.min(*cost) } else { room });
        whole += i128::from(reduce(&mut costs, width, instance.simd, interrupted)?);
        costs.iter_mut().for_each(|cost| *cost = clamped(whole + i128::from(*cost)));
    }
    Some(Bounds { whole: clamped(whole), cells: if whole < cutoff.into() { costs } else { Vec::new() } })
}

/// Appends, in rising order, a row's entries in the given columns but the diagonal.
fn append_sorted(matrix: &Matrix, row: usize, columns: &[usize], list: &mut Vec<i64>) {
    let (start, entries) = (list.len(), matrix.row(row));
    list.extend(columns.iter().filter(|&&column| column != row).map(|&column| entries[column]));
    list[start..].sort_unstable();
}
