//! Problems whose departments have areas or lengths.
//!
//! Once the blocks are placed, such a problem is a QAP whose locations are their centres. So its flows and rules are held
//! as those of any other, with locations that only stand in until then.

mod assemble;
mod faults;

pub(crate) use assemble::{assemble, is_stated, labelled};
