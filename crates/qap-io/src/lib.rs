//! Reads a Quadratic Assignment Problem from the files that people keep it in, and answers it in their words.
//!
//! Fill in a [`Request`] with the words of `qap solve`'s flags, and [`read`] it. A file may be on the disk or in memory.
//! Then [solve](Labelled::solve) the problem, [prove](Labelled::prove) it, or [evaluate](Labelled::evaluate) a layout.
//! Each gives an [`Answer`]:
//!
//! ```
//! use qap_io::{Options, Request};
//!
//! let mut request = Request::default();
//! request.add_file("trips.csv", &b"from,to,trips\nCut,Paint,20\nPaint,Ship,30\n"[..]);
//! request.add_table("bays", [["bay", "x", "y"], ["A", "0", "0"], ["B", "1", "0"], ["C", "3", "0"]]);
//! request.set("flow", "trips.csv")?.set("coordinates", "bays")?.set("forbid", "Cut=A")?;
//! let plant = qap_io::read(&request)?;
//!
//! let answer = plant.solve(&Options::default())?;
//! assert_eq!((answer.cost.to_f64(), answer.is_optimal()), (70.0, true));
//! assert_eq!(answer.placements().next(), Some(("Cut", Some("C"))));
//! # Ok::<(), qap_io::Error>(())
//! ```
//!
//! The crate prints nothing. Whatever it assumed or left out is in [`Labelled::notes`], which the
//! user should be shown. Its default feature `faer` is qap-core's.

mod answer;
mod any_problem;
mod constraint;
mod cost;
mod disk;
mod file;
mod frames;
mod labels;
mod layout;
mod message;
mod notes;
mod number;
mod numbers;
mod problem;
mod rating;
mod request;
mod role;
mod roles;
mod rule_kind;
mod survey;
mod table;
mod words;

pub use answer::{Answer, Group, Load, Move, Options, Search};
pub use any_problem::AnyProblem;
pub use cost::Cost;
pub use labels::Labels;
pub use message::{Error, ErrorKind, Message};
pub use problem::{Labelled, objective::CostPart, read};
pub use qap_core::Block;
pub use request::Request;
// For the project's own commands, Python package and page. No promise covers these.
#[doc(hidden)]
pub use {
    answer::ProofFiles,
    disk::sync,
    file::{own_sheets, single_row::recognises as is_single_row},
    frames::{Alignment, Extras, Frame, FrameTerm},
    layout::{
        NO_PARTNER,
        blocks::{BLOCK_HEADINGS, blocks_as_csv},
        part::{is_named_so as is_partition_file, write as partition_file},
    },
    message::Piece,
    numbers::{Numbers, Places},
    problem::{
        Changes, Moves, capacities::Resource, form::MAX_SPARSE_COST, imbalance::limits as limits_of_imbalance,
    },
    request::{SWITCHES, table_file},
    roles::{
        departments::further_column as column_of_areas,
        great_circle::great_circles,
        groups::is_no_group,
        resources::{SharedHeadings, columns as columns_of_resources, default_size, heads_amounts},
    },
    rule_kind::{KINDS, Target},
    survey::{Excerpt, Table, excerpt, propose_roles},
    words::key as key_of_name,
};
