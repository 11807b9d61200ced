//! What is wrong with a layout of blocks, in the user's words.

use qap_core::{Block, Fault, Site};
use qap_text::brief;

use crate::any_problem::AnyProblem;
use crate::message::Message;
use crate::problem::labelled::Labelled;

impl Labelled {
    /// `placed` is the problem whose locations are the centres of these blocks.
    pub(crate) fn faults_of_blocks(
        &self,
        site: &Site,
        blocks: &[Block],
        placed: &AnyProblem,
    ) -> Vec<Message> {
        let of_shapes = site
            .faults(blocks)
            .into_iter()
            .map(|(index, fault)| self.describe_fault(site, blocks, index, fault));
        let of_rules = self.constraints.iter().filter_map(|constraint| {
            let [first, second] = constraint.rule.facilities();
            let distance = placed.distance(first, second);
            let words = || {
                format!(
                    "{}, but their centres are {} apart",
                    constraint.describe(self.labels()),
                    brief(distance)
                )
            };
            Site::breaks(&constraint.rule, distance).then(words)
        });
        of_shapes.chain(of_rules).map(Message).collect()
    }

    pub(crate) fn describe_fault(&self, site: &Site, blocks: &[Block], index: usize, fault: Fault) -> String {
        let (department, block, name) =
            (site.departments[index], blocks[index], self.facilities.mention(index));
        let (shape, limit) =
            (format!("{} × {}", brief(block.width), brief(block.height)), |limit: Option<f64>| {
                brief(limit.unwrap_or(0.0))
            });
        match (fault, site.floor) {
            (Fault::Size, Some(_)) => {
                format!("{name} has an area of {}, but needs {}", brief(block.area()), brief(department.size))
            }
            (Fault::Size, None) => {
                format!("{name} has a length of {}, but needs {}", brief(block.width), brief(department.size))
            }
            (Fault::Aspect, _) => format!(
                "{name} is {shape}, but its aspect ratio may be {} at most",
                limit(department.max_aspect)
            ),
            (Fault::Side, _) => {
                format!("{name} is {shape}, but no side may be under {}", limit(department.min_side))
            }
            (Fault::Outside, Some([width, height])) => {
                format!("{name} reaches outside the floor of {} × {}", brief(width), brief(height))
            }
            (Fault::Outside, None) => format!(
                "{name} is outside the row, which runs from x = 0 to {} with a y and a height of 0",
                brief(site.needed())
            ),
            (Fault::Moved, _) => {
                let [x, y, width, height] = <[f64; 4]>::from(department.fixed.unwrap_or_default()).map(brief);
                format!("{name} is fixed at x = {x}, y = {y} as {width} × {height}, but is not there")
            }
            (Fault::Overlap(other), _) => format!("{name} overlaps {}", self.facilities.mention(other)),
        }
    }
}
