//! The measurements that the map and the legend share.

pub const WIDTH: f64 = 960.0;
pub const MARGIN: f64 = 36.0;
