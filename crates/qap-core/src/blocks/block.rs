//! A rectangle on a floor.

/// Where a department is. In a row, `y` and `height` are 0. Make one with `Block::from([x, y, width, height])`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// Of the corner that is nearest to 0, 0.
    pub x: f64,
    /// Of that corner.
    pub y: f64,
    /// Along x.
    pub width: f64,
    /// Along y.
    pub height: f64,
}

impl Block {
    /// Distances are measured from here.
    #[inline]
    pub fn centre(&self) -> [f64; 2] {
        [self.x + self.width / 2.0, self.y + self.height / 2.0]
    }

    /// Its width times its height.
    #[inline]
    pub fn area(&self) -> f64 {
        self.width * self.height
    }

    /// Where it starts and ends along x if `axis` is 0, or along y if it is 1.
    #[inline]
    pub(crate) fn span(&self, axis: usize) -> [f64; 2] {
        if axis == 0 { [self.x, self.x + self.width] } else { [self.y, self.y + self.height] }
    }

    /// The part of it between two positions along an axis.
    #[inline]
    pub(crate) fn between(&self, axis: usize, from: f64, to: f64) -> Self {
        if axis == 0 {
            Self { x: from, width: to - from, ..*self }
        } else {
            Self { y: from, height: to - from, ..*self }
        }
    }

    /// Blocks without a height, side by side from x = 0 in this order. They are listed by their numbers.
    pub(crate) fn in_row(order: &[usize], length: impl Fn(usize) -> f64) -> Vec<Self> {
        let (mut blocks, mut x) = (vec![Self::default(); order.len()], 0.0);
        for &number in order {
            blocks[number] = Self { x, width: length(number), ..Self::default() };
            x += length(number);
        }
        blocks
    }

    /// Whether another lies within it, but for a `margin`.
    pub(crate) fn holds(&self, other: &Self, margin: f64) -> bool {
        (0..2).all(|axis| {
            other.span(axis)[0] >= self.span(axis)[0] - margin
                && other.span(axis)[1] <= self.span(axis)[1] + margin
        })
    }

    pub(crate) fn is_near(&self, other: &Self, margin: f64) -> bool {
        self.holds(other, margin) && other.holds(self, margin)
    }

    /// What it shares with another, if that is more than `margin` wide and high.
    #[inline]
    pub(crate) fn overlap(&self, other: &Self, margin: f64) -> Option<Self> {
        let [[x, right], [y, top]] = [0, 1].map(|axis| {
            let ([from, to], [start, end]) = (self.span(axis), other.span(axis));
            [from.max(start), to.min(end)]
        });
        (right - x > margin && top - y > margin).then_some(Self { x, y, width: right - x, height: top - y })
    }
}

/// x, y, width and height.
impl From<[f64; 4]> for Block {
    fn from([x, y, width, height]: [f64; 4]) -> Self {
        Self { x, y, width, height }
    }
}

impl From<Block> for [f64; 4] {
    fn from(block: Block) -> Self {
        [block.x, block.y, block.width, block.height]
    }
}
