//! Runs a search: its budget, clock, threads, random numbers and best assignment. Knows no algorithm.

mod clock;
mod exact_best;
mod exchange;
mod meeting;
mod method;
mod monitor;
mod prices;
mod random;
mod search;
mod shared;
mod sparse_search;
mod stop_rules;
mod threads;

pub(crate) use clock::Clock;
pub(crate) use exact_best::ExactBest;
pub(crate) use exchange::{Message, Topic};
pub(crate) use meeting::Report;
pub(crate) use method::Method;
pub(crate) use monitor::Monitor;
pub(crate) use prices::{HIGHEST_PRICE, Prices};
pub(crate) use random::Random;
pub(crate) use search::Search;
pub(crate) use shared::Shared;
pub(crate) use sparse_search::{SparseSearch, cost_of_rank, rank};
pub(crate) use stop_rules::StopRules;
pub(crate) use threads::best_of_threads;
