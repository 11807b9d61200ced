//! The floor or the row, and what each department needs of it.

use super::block::Block;
use crate::{Distances, Error, MAX_SIZE, Metric, Rule, Rules, Shortfall};

/// A layout may miss an area or a limit by this share.
pub(super) const TOLERANCE: f64 = 1e-9;
/// The site itself must fit more closely, which leaves the rest of the tolerance for the rounding in a search.
const STRICT_TOLERANCE: f64 = TOLERANCE / 1e3;

/// Where departments of unequal size are laid out.
#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    /// The width and the height. Without a floor, the departments are machines side by side in a row, from x = 0.
    pub floor: Option<[f64; 2]>,
    /// How to measure between centres: along the axes, or in a straight line.
    pub metric: Metric,
    /// In the order of the flows.
    pub departments: Vec<Department>,
}

/// What one department needs. The limits on its shape do not hold if it is fixed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Department {
    /// Its area, or its length in a row.
    pub size: f64,
    /// The most that its longer side may be, over its shorter one.
    pub max_aspect: Option<f64>,
    /// The least that its shorter side may be.
    pub min_side: Option<f64>,
    /// Where it must be.
    pub fixed: Option<Block>,
}

impl Department {
    /// With a given area, each limit on the shape is a limit on the shorter side.
    pub(super) fn least_side(&self) -> f64 {
        self.max_aspect.map_or(0.0, |ratio| (self.size / ratio).sqrt()).max(self.min_side.unwrap_or(0.0))
    }
}

impl Site {
    /// The sum of the departments' sizes.
    pub fn needed(&self) -> f64 {
        self.departments.iter().map(|department| department.size).sum()
    }

    /// The whole floor, or a row that has no height.
    pub fn outline(&self) -> Block {
        let [width, height] = self.floor.unwrap_or_else(|| [self.needed(), 0.0]);
        Block { x: 0.0, y: 0.0, width, height }
    }

    /// The distances between the centres of these blocks.
    pub fn distances(&self, blocks: &[Block]) -> Result<Distances, Error> {
        let (given, count) = (blocks.len(), self.departments.len());
        if given != count {
            return Err(Error::Assignment(format!("there are {given} blocks, but {count} departments")));
        }
        Distances::points(blocks.iter().map(Block::centre).map(|[x, y]| [x, y, 0.0]).collect(), self.metric)
    }

    /// Fails if it is quick to see that no layout exists with these rules on distances.
    pub fn check(&self, rules: &Rules) -> Result<(), Error> {
        let count = self.departments.len();
        if !(1..=MAX_SIZE).contains(&count) {
            return Err(Error::Shape(format!("there are {count} departments, but the limit is {MAX_SIZE}")));
        }
        let shortfall = self.misfit().or_else(|| self.misplaced()).or_else(|| self.conflict(rules));
        shortfall.map_or(Ok(()), |(mut facilities, cause)| {
            facilities.sort_unstable();
            Err(Error::Infeasible(Shortfall { facilities, locations: Vec::new(), cause }))
        })
    }

    /// Areas or shapes that the floor cannot hold.
    fn misfit(&self) -> Option<(Vec<usize>, String)> {
        let ([width, height], needed) = (self.floor?, self.needed());
        if needed > width * height * (1.0 + STRICT_TOLERANCE) {
            let [needed, floor, lack] = [needed, width * height, needed - width * height].map(to_ten_digits);
            return Some((
                Vec::new(),
                format!(
                    "the areas add up to {needed}, but the floor has {floor}, which is {lack} too little"
                ),
            ));
        }
        let mut free =
            self.departments.iter().enumerate().filter(|(_, department)| department.fixed.is_none());
        free.find_map(|(index, department)| {
            let (side, area) = (department.least_side() * (1.0 - STRICT_TOLERANCE), department.size);
            let cause = match () {
                () if side * side > area => format!("its area is only {}", to_ten_digits(area)),
                () if side > width.min(height) => {
                    format!("the floor is {} across", to_ten_digits(width.min(height)))
                }
                () => return None,
            };
            Some((
                vec![index],
                format!(
                    "no side of {{{index}}} may be under {}, but {cause}",
                    to_ten_digits(department.least_side())
                ),
            ))
        })
    }

    /// Fixed blocks that overlap, or leave the floor.
    fn misplaced(&self) -> Option<(Vec<usize>, String)> {
        let fixed =
            Vec::from_iter((0..).zip(&self.departments).filter_map(|(index, it)| Some((index, it.fixed?))));
        let (outline, margin) = (self.outline(), self.margin());
        if let Some(&(index, _)) = fixed.iter().find(|(_, block)| !outline.holds(block, margin)) {
            return Some((
                vec![index],
                format!(
                    "{{{index}}} is fixed beyond the edge of the {}",
                    if self.floor.is_some() { "floor" } else { "row" }
                ),
            ));
        }
        let [first, second] = self.overlaps(fixed).next()?;
        Some((vec![first, second], format!("{{{first}}} and {{{second}}} are fixed where they overlap")))
    }

    /// A rule that no two centres on the floor meet, or that contradicts another on the same pair.
    fn conflict(&self, rules: &Rules) -> Option<(Vec<usize>, String)> {
        let Block { width, height, .. } = self.outline();
        let length = |x: f64, y: f64| {
            if self.metric == Metric::Euclidean { libm::hypot(x, y) } else { x.abs() + y.abs() }
        };
        let mut ranges = std::collections::HashMap::new();
        rules.others.iter().find_map(|rule| {
            let ([first, second], limit) = (rule.facilities(), rule.distance()?);
            let pair = [first, second].map(|index| self.departments[index]);
            let [least, most] = ranges.entry((first.min(second), first.max(second))).or_insert_with(|| {
                match pair.map(|it| it.fixed.map(|block| block.centre())) {
                    [Some(a), Some(b)] => [length(a[0] - b[0], a[1] - b[1]); 2],
                    _ => [self.centre_to_edge(pair[0]) + self.centre_to_edge(pair[1]), length(width, height)],
                }
            });
            match rule {
                Rule::MinDistance(..) => *least = limit.max(*least),
                _ => *most = limit.min(*most),
            }
            let [low, high] = [*least, *most].map(to_ten_digits);
            let cause = format!("the centres of {{{first}}} and {{{second}}} would have to be at least {low} and at most {high} apart");
            (*least > *most * (1.0 + TOLERANCE)).then(|| (vec![first, second], cause))
        })
    }

    /// A department's centre is at least this far from every edge that another may touch.
    fn centre_to_edge(&self, department: Department) -> f64 {
        match (self.floor, department.fixed) {
            (None, _) => department.size / 2.0,
            (_, Some(_)) => 0.0,
            _ => department.least_side() / 2.0,
        }
    }

    /// How far two edges may cross, since they are rounded.
    pub(super) fn margin(&self) -> f64 {
        TOLERANCE * self.floor.map_or_else(|| self.needed(), |[width, height]| width.min(height))
    }

    /// The pairs that overlap, among blocks that come with the numbers of their departments.
    pub(super) fn overlaps(&self, mut blocks: Vec<(usize, Block)>) -> impl Iterator<Item = [usize; 2]> {
        let margin = self.margin();
        if self.floor.is_none() {
            blocks.iter_mut().for_each(|(_, block)| (block.y, block.height) = (0.0, f64::MAX));
        }
        blocks.sort_by(|a, b| a.1.x.total_cmp(&b.1.x));
        (0..blocks.len()).flat_map(move |rank| {
            let (first, block) = blocks[rank];
            let later = blocks[rank + 1..].iter().take_while(|(_, other)| other.x < block.x + block.width);
            let crossing = later.filter(|(_, other)| block.overlap(other, margin).is_some());
            Vec::from_iter(crossing.map(|&(second, _)| [first.min(second), first.max(second)]))
        })
    }
}

/// For messages, which should not show the rounding of sums.
fn to_ten_digits(value: f64) -> f64 {
    format!("{value:.9e}").parse().unwrap_or(value)
}
