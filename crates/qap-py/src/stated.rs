//! A labelled problem, and the type that Python gives its costs.

use std::sync::Arc;

use pyo3::prelude::*;
use qap_io::{Cost, Labelled};

#[derive(Clone)]
pub struct Stated {
    pub labelled: Arc<Labelled>,
    /// Whether all its numbers were integers, and its costs are exact. Whole floats are solved as integers too.
    pub has_integers: bool,
}

/// An `int` or a `float`.
#[derive(Clone, Copy, FromPyObject, IntoPyObject)]
pub enum Real {
    Int(i64),
    Float(f64),
}

impl Stated {
    pub fn number(&self, cost: Cost) -> Real {
        match cost {
            Cost::Integer(cost) if self.has_integers => Real::Int(cost),
            Cost::Decimal(cost) if self.has_integers => Real::Int(cost as i64),
            cost => Real::Float(cost.to_f64()),
        }
    }
}

impl From<Real> for Cost {
    fn from(number: Real) -> Self {
        match number {
            Real::Int(number) => Self::Integer(number),
            Real::Float(number) => Self::Decimal(number),
        }
    }
}
