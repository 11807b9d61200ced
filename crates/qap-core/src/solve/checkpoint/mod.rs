//! The stored state of a proof. `docs/formats.md` describes its bytes.

mod bytes;
mod digest;

use std::{collections::HashMap, sync::Arc};

use bytes::{Reader, Writer};
pub(super) use digest::{Digest, of_nodes, of_problem};

use crate::{
    Error,
    exact::{Node, WarmStart},
};

const MAGIC: &[u8] = b"QAPPROOF";
const VERSION: u64 = 1;

/// All that is needed to go on with a proof, or to merge it with the other parts of one.
#[derive(Clone, Debug, PartialEq)]
pub struct Checkpoint {
    /// What errors call it.
    pub(super) name: String,
    pub(super) problem: Digest,
    /// Of the nodes into which the root was split.
    pub(super) split: Digest,
    pub(super) part: (usize, usize),
    pub(super) nodes: u64,
    /// In the problem's own numbering. Nothing better is outside the open nodes and the other parts.
    pub(super) best: Vec<usize>,
    pub(super) open: Vec<Node>,
}

impl Checkpoint {
    /// Its index from 0, and the number of parts. A whole proof is part 0 of 1.
    pub fn shard(&self) -> (usize, usize) {
        self.part
    }

    /// Whether nothing of its part is left to do.
    pub fn is_finished(&self) -> bool {
        self.open.is_empty()
    }

    /// The stored form, which has a version and a checksum. Every later release reads it.
    pub fn to_bytes(&self) -> Vec<u8> {
        let (mut warm_starts, mut numbers) = (Vec::new(), HashMap::new());
        for warm in self.open.iter().filter_map(|node| node.warm_start.as_ref()) {
            numbers.entry(Arc::as_ptr(warm)).or_insert_with(|| {
                warm_starts.push(warm);
                warm_starts.len() as u64
            });
        }
        let mut out = Writer(MAGIC.to_vec());
        out.word(VERSION).bytes(&self.problem).bytes(&self.split).pair(self.part).word(self.nodes);
        out.list(&self.best, |out, &location| out.word(location as u64));
        out.list(&warm_starts, |out, warm| {
            out.list(&warm.placements, |out, &pair| out.pair(pair)).singles(&warm.primal).singles(&warm.dual)
        });
        out.list(&self.open, |out, node| {
            out.list(&node.placed, |out, &pair| out.pair(pair))
                .word(node.allowed.len() as u64)
                .bytes(&node.allowed);
            out.word(node.bound as u64)
                .word(node.parent_bound as u64)
                .singles(&[node.share])
                .word(node.round.into());
            out.word(node.warm_start.as_ref().map_or(0, |warm| numbers[&Arc::as_ptr(warm)]))
        });
        let checksum = digest::of_bytes(&out.0);
        out.bytes(&checksum);
        out.0
    }

    /// Reads the stored form. `name`, such as that of the file, is for this and later errors.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let refuse = |cause: &str| Error::Setting(format!("{name} {cause}"));
        let damaged = || refuse("is damaged or cut short");
        let mut input =
            Reader(bytes.strip_prefix(MAGIC).ok_or_else(|| refuse("is no checkpoint of a proof"))?);
        match input.word().ok_or_else(damaged)? {
            VERSION => {}
            other => {
                return Err(refuse(&format!(
                    "has format version {other}, but this release reads only {VERSION}"
                )));
            }
        }
        let is_whole =
            bytes.split_last_chunk().is_some_and(|(body, checksum)| digest::of_bytes(body) == *checksum);
        let checkpoint = is_whole.then(|| Self::read(name, &mut input)).flatten();
        checkpoint.filter(|_| input.0.len() == size_of::<Digest>()).ok_or_else(damaged)
    }

    fn read(name: &str, input: &mut Reader) -> Option<Self> {
        let (problem, split, part, nodes) = (input.array()?, input.array()?, input.pair()?, input.word()?);
        let best = input.list(Reader::index)?;
        let warm_starts = input.list(|input| {
            let placements = input.list(Reader::pair)?;
            let entries = placements.len().checked_mul(placements.len() + 1)? / 2;
            Some(Arc::new(WarmStart {
                placements,
                primal: input.singles(entries)?,
                dual: input.singles(entries)?,
            }))
        })?;
        let open = input.list(|input| {
            Some(Node {
                placed: input.list(Reader::pair)?,
                allowed: input.list(|input| input.array().map(|[byte]| byte))?,
                bound: input.word()? as i64,
                parent_bound: input.word()? as i64,
                share: f32::from_le_bytes(input.array()?),
                round: u8::try_from(input.word()?).ok()?.into(),
                warm_start: match input.index()? {
                    0 => None,
                    number => Some(warm_starts.get(number - 1)?.clone()),
                },
            })
        })?;
        (part.0 < part.1).then(|| Self { name: name.to_owned(), problem, split, part, nodes, best, open })
    }
}
