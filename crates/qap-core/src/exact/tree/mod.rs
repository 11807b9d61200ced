//! Branch and bound on several threads.

mod branching;
mod children;
mod control;
mod depth_first;
mod frontier;
mod node;
mod split;
mod step;

use std::{
    cell::Cell,
    sync::{
        Condvar, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    thread,
};

pub(crate) use control::Control;
use frontier::Frontier;
pub(crate) use node::Node;
pub(crate) use split::split;
use step::Step;
pub(crate) use step::work_to_relax;

use super::instance::Instance;

/// The most pairs of a free facility and a free location. Each open node has a bit for each.
pub(crate) const MOST_PLACEMENTS: usize = 65_536;

pub(crate) struct Tree<'a> {
    instance: &'a Instance<'a>,
    control: &'a dyn Control,
    threads: usize,
    frontier: Mutex<Frontier>,
    changed: Condvar,
    is_stopped: AtomicBool,
}

/// How far a tree has come. Every assignment under the cutoff that was not offered is, up to symmetry, in an open node.
pub(crate) struct State {
    pub open: Vec<Node>,
    pub nodes: u64,
    /// The estimated work left, over the work done.
    pub share_left: Option<f64>,
}

impl<'a> Tree<'a> {
    pub fn new(instance: &'a Instance, control: &'a dyn Control, open: Vec<Node>, threads: usize) -> Self {
        let frontier = Mutex::new(Frontier::new(open, threads));
        Self {
            instance,
            control,
            threads,
            frontier,
            changed: Condvar::new(),
            is_stopped: AtomicBool::new(false),
        }
    }

    /// Works until no node is open, or the control refuses more work.
    pub fn explore(&self) {
        self.explore_with(&|| {});
    }

    /// The same, and this thread calls `after_node` between its nodes.
    pub fn explore_with(&self, after_node: &dyn Fn()) {
        thread::scope(|scope| {
            // A thread that cannot start leaves its work to the others.
            for thread in 1..self.threads {
                _ = thread::Builder::new().spawn_scoped(scope, move || self.work(thread, &|| {}));
            }
            self.work(0, after_node);
        });
    }

    /// Any thread may ask, at any time.
    pub fn state(&self) -> State {
        let (frontier, cutoff) = (self.lock(), self.control.cutoff());
        State {
            open: frontier.open().filter(|node| node.bound < cutoff).cloned().collect(),
            nodes: frontier.nodes,
            share_left: frontier.work_left().map(|left| left / frontier.work),
        }
    }

    fn work(&self, thread: usize, after_node: &dyn Fn()) {
        let _stop = StopOnPanic(self);
        while let Some((node, left)) = self.next(thread) {
            let work = Cell::new(0);
            let spend = |more: u64| {
                let is_allowed = !self.is_stopped.load(Relaxed) && self.control.allows(more, left);
                self.is_stopped.fetch_or(!is_allowed, Relaxed);
                is_allowed.then(|| work.set(work.get() + more))
            };
            let mut step = Step { instance: self.instance, control: self.control, spend: &spend, nodes: 0 };
            let (others, mut frontier) = (step.take(&node), self.lock());
            frontier.replace(thread, others, work.get() as f64);
            frontier.nodes += step.nodes;
            self.changed.notify_all();
            drop(frontier);
            after_node();
        }
    }

    fn next(&self, thread: usize) -> Option<(Node, Option<f64>)> {
        let mut frontier = self.lock();
        while !self.is_stopped.load(Relaxed) {
            if let Some(node) = frontier.take(thread, self.control.cutoff()) {
                return Some((node, frontier.work_left()));
            }
            if frontier.open().next().is_none() {
                break;
            }
            frontier = self.changed.wait(frontier).unwrap_or_else(PoisonError::into_inner);
        }
        self.changed.notify_all();
        None
    }

    fn lock(&self) -> MutexGuard<'_, Frontier> {
        self.frontier.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Otherwise the other threads would wait for ever for the node of one that has panicked.
struct StopOnPanic<'a>(&'a Tree<'a>);

impl Drop for StopOnPanic<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.is_stopped.store(true, Relaxed);
            drop(self.0.lock());
            self.0.changed.notify_all();
        }
    }
}
