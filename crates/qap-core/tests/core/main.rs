//! The public interface of qap-core. These are one program, because each program compiles the generic solver again.

mod best_so_far;
mod capacity;
mod hidden_structure;
mod machines;
mod mapping;
mod model;
mod outliers;
mod qaplib_instances;
mod qaplib_solutions;
mod random;
mod stopping;
