//! The flows of orders: two items get a flow of 1 for each order that has both.

use anyhow::{Result, ensure};

use crate::file::Cell;
use crate::labels::Labels;
use crate::roles::sums::Sums;
use crate::words::quote;

/// An order of k items makes k²/2 pairs, so a small file could take minutes and gigabytes. Real orders have hundreds of items at most.
const MOST_ITEMS: usize = 5_000;
/// This bounds the time. Every order counts its own pairs.
const MOST_PAIRS: u64 = 100_000_000;
/// This bounds the memory. It is the limit where there are so many items that more pairs could all differ.
const MOST_DIFFERENT_PAIRS: u64 = 50_000_000;
const WAY_OUT: &str =
    "leave out or split the largest orders, or give the flows that matter as rows of from, to and amount";

/// The number of an order and the cell of an item.
pub type OrderLine<'a> = (usize, Cell<'a>);

/// The number of an order and the index of an item, in order and without repeats.
pub fn members(lines: &[OrderLine], items: &Labels) -> Result<Vec<(usize, usize)>> {
    let mut members =
        lines.iter().map(|(order, item)| Ok((*order, items.of(item)?))).collect::<Result<Vec<_>>>()?;
    members.sort_unstable();
    members.dedup();
    Ok(members)
}

pub fn count(lines: &[OrderLine], items: &Labels) -> Result<Sums> {
    let members = members(lines, items)?;
    let orders = || members.chunk_by(|a, b| a.0 == b.0);
    let among = |count: usize| count as u64 * (count as u64).saturating_sub(1) / 2;
    let pairs: u64 = orders().map(|order| among(order.len())).sum();
    let largest = orders().max_by_key(|order| order.len()).unwrap_or_default();
    if let Some((_, first)) =
        lines.iter().find(|(order, _)| largest.first().is_some_and(|member| member.0 == *order))
    {
        let (name, size, own) = (quote(first.text), largest.len(), among(largest.len()));
        ensure!(size <= MOST_ITEMS, first.error(format!("the order with {name} has {size} items, which make {own} pairs, and the limit is {MOST_ITEMS} items; {WAY_OUT}")));
        let limit =
            if among(items.len()) <= MOST_DIFFERENT_PAIRS { MOST_PAIRS } else { MOST_DIFFERENT_PAIRS };
        ensure!(
            pairs <= limit,
            first.grid.error(format!(
                "the orders hold {pairs} pairs of items, and the limit is {limit}; {WAY_OUT}"
            ))
        );
    }
    let mut sums = Sums::new([items.len(); 2]);
    for order in orders() {
        for (index, &(_, second)) in order.iter().enumerate() {
            order[..index].iter().for_each(|&(_, first)| sums.add(first, second, 1.0));
        }
    }
    Ok(sums)
}
