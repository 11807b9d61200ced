//! Looks at files whose roles nobody has stated, as when they are dropped on the page.

mod excerpt;
mod likelihood;
mod proposal;
mod table;

pub use excerpt::{Excerpt, excerpt};
pub use proposal::propose_roles;
pub use table::Table;
