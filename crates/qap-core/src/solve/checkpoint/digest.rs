//! SHA-256 of what two checkpoints must have in common.

use sha2::{Digest as _, Sha256};

use super::bytes::Writer;
use crate::{Number, Problem, exact::Node, model::Spacing};

pub(in crate::solve) type Digest = [u8; 32];

pub(super) fn of_bytes(bytes: &[u8]) -> Digest {
    Sha256::digest(bytes).into()
}

/// Both forms count: nodes are in the numbers of the reduced one, and rounding may give two problems the same.
pub(in crate::solve) fn of_problem<N: Number>(original: &Problem<N>, reduced: &Problem) -> Digest {
    let mut hash = Sha256::new();
    // An integer gives the same words as the decimal that equals it.
    add_problem(&mut hash, original, |entry| {
        [
            (entry.to_f64() + 0.0).to_bits(),
            u64::from(N::from_f64(entry.to_f64()) != entry) * entry.scaled(1.0) as u64,
        ]
    });
    add_problem(&mut hash, reduced, |entry| [entry as u64, 0]);
    hash.finalize().into()
}

fn add_problem<N: Number>(hash: &mut Sha256, problem: &Problem<N>, words: impl Fn(N) -> [u64; 2]) {
    let (facilities, locations) = (problem.facilities(), problem.locations());
    let cells = (0..facilities).flat_map(|i| (0..locations).map(move |l| (i, l)));
    let matrices = problem.flow().values().iter().chain(problem.distance().values()).copied();
    let entries = matrices.chain(cells.clone().map(|(i, l)| problem.linear_at(i, l))).flat_map(&words);
    let shape = [facilities as u64, locations as u64, problem.maximizes().into()];
    let rules = cells.map(|(i, l)| problem.allows(i, l).into());
    // What follows adds no words where it is absent, so that the checkpoints of earlier releases still match.
    let further =
        problem.terms().skip(1).flatten().flat_map(|matrix| matrix.values()).copied().flat_map(&words);
    let spacings = problem.rules.spacings().flat_map(|([first, second], spacing)| {
        let (kind, limit) = match spacing {
            Spacing::Apart => (0, 0.0),
            Spacing::AtLeast(limit, _) => (1, limit),
            Spacing::AtMost(limit, _) => (2, limit),
        };
        [kind, first as u64, second as u64, limit.to_bits()]
    });
    let cap = problem
        .rules
        .cap()
        .into_iter()
        .flat_map(|most| [most].into_iter().chain(problem.rules.today.clone()));
    let later = further.chain(spacings).chain(cap.map(|number| number as u64));
    shape
        .into_iter()
        .chain(entries)
        .chain(rules)
        .chain(later)
        .for_each(|word| hash.update(word.to_le_bytes()));
}

/// Their bounds are left out, as those may differ between processors.
pub(in crate::solve) fn of_nodes(nodes: &[Node]) -> Digest {
    let mut out = Writer(Vec::new());
    out.list(nodes, |out, node| out.list(&node.placed, |out, &pair| out.pair(pair)).bytes(&node.allowed));
    of_bytes(&out.0)
}
