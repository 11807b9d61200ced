//! How a cell of the floor is cut in two, and how a department's block is put into its cell.

use crate::blocks::{block::Block, plant::Demand};

/// Rounding may make a cell too small by this share.
const ROUNDING: f64 = 1e-11;

/// Leaves in `inside` the parts of the fixed blocks that lie in the cell.
#[inline]
pub(super) fn fixed_within(cell: &Block, fixed: &[Block], inside: &mut Vec<Block>) {
    inside.clear();
    inside.extend(fixed.iter().filter_map(|block| {
        cell.overlap(block, ROUNDING * (block.x + block.y + block.width + block.height))
    }));
}

/// Cuts a cell at a share of its length along an axis. The axis cannot be predicted, so nothing branches on it.
#[inline]
pub(super) fn halves(cell: &Block, axis: u8, share: f64) -> [Block; 2] {
    let [of_x, of_y] = [[1.0, 0.0], [0.0, 1.0]][usize::from(axis & 1)];
    let (across, up) = (cell.width * of_x * share, cell.height * of_y * share);
    [
        Block { width: cell.width * of_y + across, height: cell.height * of_x + up, ..*cell },
        Block { x: cell.x + across, y: cell.y + up, width: cell.width - across, height: cell.height - up },
    ]
}

/// The share of the cell's length along an axis that holds this share of its free area. If the cut `snaps`, it moves from
/// there to the nearest edge of a fixed block.
pub(super) fn share_among(inside: &[Block], cell: &Block, axis: usize, share: f64, snaps: bool) -> f64 {
    if inside.is_empty() {
        return share;
    }
    let ([mut from, end], [bottom, top]) = (cell.span(axis), cell.span(1 - axis));
    let mut wanted = share * (cell.area() - inside.iter().map(Block::area).sum::<f64>());
    let edges = || inside.iter().flat_map(|block| block.span(axis));
    let cut = loop {
        let to = edges().filter(|&edge| edge > from).fold(end, f64::min);
        let across = inside.iter().filter(|block| block.span(axis)[0] <= from && block.span(axis)[1] > from);
        let open = across
            .map(|block| block.span(1 - axis))
            .fold(top - bottom, |open, [low, high]| open - (high - low));
        if wanted < open * (to - from) || to >= end {
            break if open > 0.0 { (from + wanted.max(0.0) / open).min(end) } else { from };
        }
        (wanted, from) = (wanted - open * (to - from), to);
    };
    let start = cell.span(axis)[0];
    let within = edges().filter(|&edge| snaps && edge > start && edge < end);
    (within.min_by(|a, b| (a - cut).abs().total_cmp(&(b - cut).abs())).unwrap_or(cut) - start) / (end - start)
}

impl Demand {
    /// How far a cell is from holding the department: 0 if it does, and up to 2.
    #[inline]
    pub(super) fn misfit(&self, cell: &Block) -> f64 {
        let side = if cell.width < cell.height { cell.width } else { cell.height };
        let shortfall = |has: f64, inverse: f64| {
            let lack = 1.0 - ROUNDING - has * inverse;
            if lack > 0.0 { lack } else { 0.0 }
        };
        shortfall(side + f64::MIN_POSITIVE, self.per_least_side) + shortfall(cell.area(), self.per_size)
    }

    /// The part of a cell beside its fixed blocks that suits the department best.
    pub(super) fn room_among(&self, inside: &[Block], mut cell: Block) -> Block {
        for block in inside {
            let Some(block) = cell.overlap(block, 0.0) else { continue };
            let beside = [0, 1].map(|axis| {
                let ([from, to], [start, end]) = (cell.span(axis), block.span(axis));
                [cell.between(axis, from, start), cell.between(axis, end, to)]
            });
            let rank = |part: &Block| (self.misfit(part), -part.area());
            cell = beside
                .into_iter()
                .flatten()
                .reduce(|a, b| if rank(&b) < rank(&a) { b } else { a })
                .unwrap_or(cell);
        }
        cell
    }

    /// The block within a cell whose centre is nearest to `aim`. A cell that has no room to spare is the block itself.
    #[inline]
    pub(super) fn block_in(&self, cell: &Block, aim: [f64; 2]) -> Block {
        if cell.area() <= self.size * (1.0 + ROUNDING) {
            return *cell;
        }
        // As thin as it may be along one axis, it gets farthest along that axis.
        let [narrow, flat] = [(cell.width, cell.height), (cell.height, cell.width)].map(|(along, across)| {
            let thin = (self.size / across).max(self.least_side).min(along);
            [thin, (self.size / thin).min(across)]
        });
        let [narrow, flat] = [narrow, [flat[1], flat[0]]].map(|[width, height]| {
            let x = (aim[0] - width / 2.0).min(cell.x + cell.width - width).max(cell.x);
            let y = (aim[1] - height / 2.0).min(cell.y + cell.height - height).max(cell.y);
            Block { x, y, width, height }
        });
        let miss = |block: &Block| (block.centre()[0] - aim[0]).abs() + (block.centre()[1] - aim[1]).abs();
        if miss(&flat) < miss(&narrow) { flat } else { narrow }
    }
}
