//! Runs the `qap` binary as a user does.

mod blocks;
mod capacity;
mod eval;
mod input;
mod large;
mod matching;
mod output;
mod plot;
#[cfg(unix)]
mod process;
mod prove;
mod round_trip;
mod rules;
mod sandbox;
mod solve;
