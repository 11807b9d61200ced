//! Messages between threads, delivered by iteration counts and not by the clock, so that results repeat.
//!
//! A thread gets exactly the messages that were sent before a count a little behind its own. If another thread has
//! not come that far, it waits.

use std::{
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{
            AtomicU64,
            Ordering::{Acquire, Release},
        },
    },
    thread,
    time::Duration,
};

use crate::model::Interrupted;

/// Threads work together in teams of this many. In a larger one, reading messages would take over.
const TEAM: usize = 8;
const PAUSE: Duration = Duration::from_micros(50);

/// A thread reads the messages of one topic at a time.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Topic {
    Member,
    TemperingCost,
    LongAnnealingCost,
    HeadStart,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Message {
    pub cost: i64,
    /// Which of its sender's restarts it comes from.
    pub epoch: usize,
    pub contents: Vec<u16>,
}

struct Letter {
    topic: Topic,
    sent_at: u64,
    sender: usize,
    message: Message,
}

/// On a cache line of its own, since its count changes often.
#[derive(Default)]
#[repr(align(128))]
struct Mailbox {
    /// Its owner has sent all the messages of earlier iterations.
    iterations: AtomicU64,
    letters: Mutex<Vec<Letter>>,
}

pub(super) struct Exchange(Vec<Mailbox>);

impl Exchange {
    pub fn new(threads: usize) -> Self {
        Self((0..threads).map(|_| Mailbox::default()).collect())
    }

    pub fn report_count(&self, thread: usize, iterations: u64) {
        self.0[thread].iterations.store(iterations, Release);
    }

    /// No one waits for this thread any more.
    pub fn retire(&self, thread: usize) {
        self.report_count(thread, u64::MAX);
    }

    pub fn send(&self, sender: usize, sent_at: u64, topic: Topic, message: impl Fn() -> Message) {
        for other in self.others(sender).filter(|&other| self.0[other].iterations.load(Acquire) < u64::MAX) {
            self.letters(other).push(Letter { topic, sent_at, sender, message: message() });
        }
    }

    /// The messages that were sent before `horizon`, which must not be past the thread's own reported count.
    pub fn receive(
        &self,
        thread: usize,
        horizon: u64,
        topic: Topic,
        interrupted: Interrupted,
    ) -> Vec<Message> {
        for other in self.others(thread) {
            while self.0[other].iterations.load(Acquire) < horizon && !interrupted() {
                thread::sleep(PAUSE);
            }
        }
        let is_due = |letter: &mut Letter| letter.topic == topic && letter.sent_at < horizon;
        let mut due = Vec::from_iter(self.letters(thread).extract_if(.., is_due));
        due.sort_by_key(|letter| (letter.sent_at, letter.sender));
        due.into_iter().map(|letter| letter.message).collect()
    }

    fn others(&self, thread: usize) -> impl Iterator<Item = usize> {
        let team = thread / TEAM * TEAM..(thread / TEAM * TEAM + TEAM).min(self.0.len());
        team.filter(move |&other| other != thread)
    }

    fn letters(&self, thread: usize) -> MutexGuard<'_, Vec<Letter>> {
        self.0[thread].letters.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thread_waits_for_all_earlier_messages_and_gets_them_in_order() {
        let (exchange, message) = (&Exchange::new(3), |cost| Message { cost, ..Message::default() });
        let costs = |horizon| {
            let received = exchange.receive(0, horizon, Topic::Member, &|| false);
            Vec::from_iter(received.iter().map(|message| message.cost))
        };
        thread::scope(|scope| {
            for sender in [2, 1] {
                scope.spawn(move || {
                    for sent_at in [5, 10] {
                        exchange.send(sender, sent_at, Topic::TemperingCost, || message(0));
                        exchange.send(sender, sent_at, Topic::Member, || {
                            message(10 * sent_at as i64 + sender as i64)
                        });
                    }
                    exchange.retire(sender);
                });
            }
            assert_eq!((costs(10), costs(99)), (vec![51, 52], vec![101, 102]));
        });
    }
}
