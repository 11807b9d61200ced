//! A file's bytes to a grid of cells, or to a matrix if its format is known.

mod columns;
mod comments;
mod decode;
mod formats;
mod grid;
mod limits;
mod open;
mod oversize;
mod part;
mod split;
mod unread;
mod workbook;

pub use columns::{HEADER_ROWS, name_of as column_argument};
pub use decode::decode;
pub use formats::{Entries, gqap, single_row};
pub use grid::{Cell, Choice, Format, Grid, Line};
pub use limits::AS_LIST;
pub use open::{Contents, Files, Opened, has_extension, name, refuse_foreign};
pub use part::{Part, Range, column_of};
pub use unread::note_unread;
pub use workbook::{Workbook, own_sheets};
