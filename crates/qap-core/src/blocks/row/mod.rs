//! Machines side by side in one row.

mod chain;
pub mod proof;

pub(super) use chain::Row;
