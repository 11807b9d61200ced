//! Attempts of soft matching and of a cautious FAQ, which find planted optima that no swap search would.

use std::mem;

use super::effort::faq_attempt_in_tabu_steps;
use crate::{
    algorithms::{
        Faq,
        faq::{Relaxation, near_barycentre},
        metropolis::Chain,
        soft_matching::{Schedule, match_softly},
        tabu::TabuSearch,
    },
    analysis::{Structure, is_matching},
    engine::{Random, Search},
};

/// The first step's greatest share, times n. Facilities with equal flows are tied at the
/// barycentre. A full step commits to one way of breaking those ties; short ones let the flows decide.
const FIRST_STEP: f64 = 0.01;
/// Up to this size, an attempt takes milliseconds. Beyond it, swaps get further in the same time
/// on most problems.
const CHEAP: usize = 100;
/// Beyond this size, one attempt would use up a usual budget.
const LARGEST: usize = 2_000;
/// In matching graphs, one attempt in so many is FAQ's, which takes the costs exactly as they are.
const FAQ_PERIOD: u64 = 4;

pub(super) struct Relaxations {
    is_wanted: bool,
    is_matching: bool,
    /// FAQ takes one term, and no penalties.
    has_faq: bool,
    /// Whether tabu walks follow the first attempt. On a random problem, `auto` makes its own.
    continues_with_tabu: bool,
    /// Its own, so that the other searches take the same path with it as without.
    random: Random,
    attempts: u64,
    /// The first attempt waits as if this many had been made.
    delay: u64,
    /// The iterations that the attempts took.
    pub iterations: u64,
}

impl Relaxations {
    pub fn new(search: &Search) -> Self {
        // With few kinds, the relaxation is flat and swaps are cheap.
        let suits = search.size() <= LARGEST.min(4 * search.kinds.firsts().len());
        let is_matching = is_matching(search.problem);
        let has_faq = search.problem.terms().len() == 1 && search.problem.penalties.is_empty();
        Self {
            is_matching,
            has_faq,
            continues_with_tabu: is_matching && Structure::of(search.problem) == Structure::Structured,
            delay: if search.size() <= CHEAP || is_matching { 0 } else { 3 },
            is_wanted: suits && (has_faq || is_matching) && search.monitor.is_first_thread(),
            random: search.random.fork(),
            attempts: 0,
            iterations: 0,
        }
    }

    /// Makes an attempt if one is due. They grow rare: the k-th waits for the others to work as
    /// long as k³ attempts would, or k² in matching graphs, where they are the best hope.
    pub fn attempt_if_due(&mut self, search: &mut Search, iterations_per_tabu_step: f64) -> Option<()> {
        let (n, before) = (search.size(), search.monitor.iterations());
        let power = if self.is_matching { 2 } else { 3 };
        let tabu_steps = (self.attempts + self.delay).pow(power) * faq_attempt_in_tabu_steps(n);
        let due = (tabu_steps as f64 * iterations_per_tabu_step) as u64;
        if !self.is_wanted || before - self.iterations < due {
            return Some(());
        }
        mem::swap(&mut search.random, &mut self.random);
        self.attempt(search)?;
        mem::swap(&mut search.random, &mut self.random);
        self.attempts += 1;
        self.iterations += search.monitor.iterations() - before;
        Some(())
    }

    fn attempt(&self, search: &mut Search) -> Option<()> {
        let assignment = match self.attempts {
            attempt if !self.is_matching => cautious_faq(attempt == 0, search)?,
            attempt if self.has_faq && attempt % FAQ_PERIOD == FAQ_PERIOD - 1 => {
                cautious_faq(attempt < FAQ_PERIOD, search)?
            }
            attempt => match_softly(&Schedule::of_attempt(attempt, search), search)?,
        };
        search.offer(&assignment);
        Chain::new(search.kernel.field(&assignment, &|| search.monitor.interrupted())?).descend(search)?;
        if self.continues_with_tabu && self.attempts == 0 { walk_while_improving(search) } else { Some(()) }
    }
}

fn cautious_faq(is_first: bool, search: &mut Search) -> Option<Vec<usize>> {
    let first_step = FIRST_STEP / search.size() as f64;
    let start = if is_first {
        Relaxation::at_barycentre(search.problem, &|| search.monitor.interrupted())?
    } else {
        near_barycentre(search, first_step)?
    };
    Faq::default().descend(start, first_step, search)
}

/// Makes tabu walks from the best assignment for as long as they improve it. Where a relaxation misses a
/// match, its result is still a better start than annealing or a random start reaches as soon.
fn walk_while_improving(search: &mut Search) -> Option<()> {
    let mut tabu = TabuSearch::new(search)?;
    loop {
        let start = search.monitor.best().to_vec();
        if tabu.walk(search, &start, 10 * start.len())?.assignment == start {
            return Some(());
        }
    }
}
