//! What the page calls: qap-io and qap-report, with JSON in and out. `page/engine/types.ts` has the same shapes.
#![cfg(target_family = "wasm")]

mod command;
mod completion;
mod engine;
mod evaluation;
mod layout;
mod reading;
mod reply;
mod search;
mod statement;
