//! The linear assignment problem, by shortest augmenting paths.
//!
//! It is written here because branch and bound needs the dual values, which crates keep to themselves.

use crate::kernel::Interrupted;

/// Gives each row a column of its own at the least total cost, which it returns. It leaves in
/// `costs` the *reduced costs*: the least that choosing each cell would add to that total.
pub(super) fn reduce(costs: &mut [i64], columns: usize, interrupted: Interrupted) -> Option<i64> {
    let rows = costs.len() / columns;
    let (mut row_prices, mut column_prices) = (vec![0; rows], vec![0; columns]);
    let (mut column_of, mut row_of) = (vec![usize::MAX; rows], vec![None; columns]);
    let (mut distance, mut reached_from) = (vec![0; columns], vec![0; columns]);
    // The columns whose distance is not final come first.
    let mut order: Vec<_> = (0..columns).collect();
    for start in 0..rows {
        if interrupted() {
            return None;
        }
        distance.fill(i64::MAX);
        let (mut row, mut open, mut length) = (start, columns, 0);
        let mut column = loop {
            let (row_costs, offset) = (&costs[row * columns..][..columns], length - row_prices[row]);
            let mut nearest = (i64::MAX, 0);
            for (index, &column) in order[..open].iter().enumerate() {
                let through_row = offset + row_costs[column] - column_prices[column];
                if through_row < distance[column] {
                    (distance[column], reached_from[column]) = (through_row, row);
                }
                if distance[column] < nearest.0 {
                    nearest = (distance[column], index);
                }
            }
            (length, open) = (nearest.0, open - 1);
            order.swap(nearest.1, open);
            match row_of[order[open]] {
                Some(holder) => row = holder,
                None => break order[open],
            }
        };
        row_prices[start] += length;
        for &settled in &order[open..] {
            if let Some(holder) = row_of[settled] {
                row_prices[holder] += length - distance[settled];
                column_prices[settled] -= length - distance[settled];
            }
        }
        while let Some(&row) = reached_from.get(column) {
            row_of[column] = Some(row);
            column = std::mem::replace(&mut column_of[row], column);
        }
    }
    let total = column_of.iter().enumerate().map(|(row, column)| costs[row * columns + column]).sum();
    for (row_costs, row_price) in costs.chunks_exact_mut(columns).zip(row_prices) {
        row_costs
            .iter_mut()
            .zip(&column_prices)
            .for_each(|(cost, column_price)| *cost -= row_price + column_price);
    }
    Some(total)
}
