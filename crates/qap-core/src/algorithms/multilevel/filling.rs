//! What is left to do when time runs out in the first pass: the cells are filled in order, which keeps what has been found.

use crate::analysis::Members;

/// The cell of each node. `starts` has the first cell of each region, and the end of the last. The nodes of a region keep
/// their order, in which neighbours are near, and those that do not fit go on into the next region.
pub(super) fn fill_in_order(sizes: &[i64], region_of: &[u32], starts: &[u32], limits: &[i64]) -> Vec<u32> {
    let total = |amounts: &[i64]| amounts.iter().map(|&amount| i128::from(amount)).sum::<i128>();
    let (members, mut cells) = (Members::new(region_of, starts.len() - 1), vec![0; sizes.len()]);
    let (mut cell, mut room, mut spare) = (0, limits[0], total(limits) - total(sizes));
    for (region, &start) in starts[..starts.len() - 1].iter().enumerate() {
        for &node in members.of(region) {
            let size = sizes[node as usize];
            // Room is left behind to reach the region only while the nodes to come do not need it.
            while cell + 1 < limits.len()
                && (size > room || cell < start as usize && i128::from(room) <= spare)
            {
                (cell, room, spare) = (cell + 1, limits[cell + 1], spare - i128::from(room));
            }
            (cells[node as usize], room) = (cell as u32, room - size);
        }
    }
    cells
}

#[cfg(test)]
mod tests {
    use super::fill_in_order;

    #[test]
    fn nodes_keep_their_regions_as_far_as_they_fit() {
        let filled = |region_of: &[u32]| fill_in_order(&[1; 4], region_of, &[0, 1, 3], &[2; 3]);
        assert_eq!(filled(&[1, 0, 1, 1]), [1, 0, 1, 2]);
        assert_eq!(filled(&[0, 0, 0, 1]), [0, 0, 1, 1]);
        assert_eq!(fill_in_order(&[1; 4], &[1; 4], &[0, 1, 2], &[2; 2]), [0, 0, 1, 1]);
    }
}
