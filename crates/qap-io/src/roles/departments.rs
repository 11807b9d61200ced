//! The table of areas or lengths, with any limits on shapes and any fixed blocks.

use anyhow::{Context, Result, bail, ensure};
use qap_core::{Block, Department};

use super::amounts::Column;
use crate::labels::Labels;
use crate::message::named;
use crate::request::Request;
use crate::words::{key, list};

/// The headings of the columns after the areas. Each has other spellings, without spaces or marks.
const FURTHER: [&[&str]; 6] = [
    &["maxaspect", "maximumaspect", "maxaspectratio", "maximumaspectratio", "aspect", "aspectratio"],
    &["minside", "minimumside"],
    &["x"],
    &["y"],
    &["width"],
    &["height"],
];
// The index of each column: the area or length, and then those of `FURTHER`.
const SIZE: usize = 0;
const MAX_ASPECT: usize = 1;
const MIN_SIDE: usize = 2;
const X: usize = 3;
const Y: usize = 4;
const WIDTH: usize = 5;
const HEIGHT: usize = 6;
/// The areas or lengths, and the further columns.
pub const COLUMNS: usize = 1 + FURTHER.len();
/// The least and the greatest length. Their products must be numbers too.
pub const LENGTHS: [f64; 2] = [1e-30, 1e30];

/// Which of the columns after the first a heading names. A unit may follow it in brackets.
pub fn further_column(heading: &str) -> Option<usize> {
    let word = key(heading.split(['(', '[']).next()?).replace([' ', '_', '-', '.'], "");
    FURTHER.iter().position(|words| words.contains(&&*word)).map(|index| index + 1)
}

/// Takes a value or a gap for each facility in each column. A row has only the first column.
pub fn departments(
    columns: &[Column],
    facilities: &Labels,
    source: &str,
    request: &Request,
) -> Result<Vec<Department>> {
    let what = if request.floor.is_some() { "area" } else { "length" };
    let cell = |column: usize, index: usize| columns.get(column).and_then(|column| *column.get(index)?);
    let is_blank = |&index: &usize| [SIZE, WIDTH, HEIGHT].iter().all(|&column| cell(column, index).is_none());
    let missing =
        Vec::from_iter((0..facilities.len()).filter(is_blank).map(|index| facilities.mention(index)));
    ensure!(missing.is_empty(), "{source}: there is no {what} for {}", list(missing));

    let department = |index: usize| {
        let fixed = match [X, Y, WIDTH, HEIGHT].map(|column| cell(column, index)) {
            [Some(x), Some(y), Some(width), Some(height)] => Some(Block::from([x, y, width, height])),
            [None, None, None, None] => None,
            _ => bail!("to be fixed it needs all of x, y, width and height, and otherwise none of them"),
        };
        let size = cell(SIZE, index).or(fixed.map(|block| block.area())).unwrap_or(0.0);
        ensure!(
            (LENGTHS[0]..=LENGTHS[1]).contains(&size),
            "its {what} is {size}, but must be above 0, from 1e-30 to 1e30"
        );
        let (max_aspect, min_side) =
            (cell(MAX_ASPECT, index).or(request.max_aspect), cell(MIN_SIDE, index).or(request.min_side));
        if let Some(ratio) = max_aspect.filter(|ratio| !(1.0..).contains(ratio)) {
            bail!(
                "its {} is {ratio}, but must be 1 or more; without a limit, leave it blank",
                named("max_aspect")
            );
        }
        ensure!(min_side.is_none_or(|side| side >= 0.0), "its {} must be 0 or more", named("min_side"));
        fixed.into_iter().try_fold(Department { size, max_aspect, min_side, fixed: None }, |it, block| {
            fixed_at(it, block, true)
        })
    };
    (0..facilities.len())
        .map(|index| department(index).with_context(|| format!("{source}: {}", facilities.mention(index))))
        .collect()
}

/// Fails unless the block has the department's size.
pub fn fixed_at(department: Department, block: Block, is_on_floor: bool) -> Result<Department> {
    let is_sound = <[f64; 4]>::from(block).iter().all(|value| (0.0..=LENGTHS[1]).contains(value));
    ensure!(is_sound, "its x, y, width and height must be from 0 to 1e30");
    let (size, what) = if is_on_floor { (block.area(), "an area") } else { (block.width, "a length") };
    ensure!(
        (size - department.size).abs() <= 1e-9 * department.size,
        "its fixed block has {what} of {}, but it needs {}",
        qap_text::brief(size),
        qap_text::brief(department.size)
    );
    Ok(Department { fixed: Some(block), ..department })
}
