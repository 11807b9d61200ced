//! The measurements that the map and the legend share.

pub const WIDTH: f64 = 960.0;
pub const MARGIN: f64 = 36.0;
/// From the bottom of a map to the top of its legend.
pub const LEGEND_GAP: f64 = 28.0;
