//! From the key of a label to its index.

use foldhash::HashMap;
use qap_core::MAX_SPARSE_SIZE;
use smol_str::SmolStr;

const ABSENT: u32 = u32::MAX;

/// The nodes of a large graph are mostly numbers, which need no hashing.
#[derive(Clone, Default)]
pub struct Index {
    of_number: Vec<u32>,
    /// Short words are held in the table itself, which saves a wait for memory in each look-up.
    of_word: HashMap<SmolStr, u32>,
}

impl Index {
    pub fn get(&self, key: &str) -> Option<usize> {
        let found = match number(key) {
            Some(number) => self.of_number.get(number).filter(|&&index| index != ABSENT),
            None => self.of_word.get(key),
        };
        found.map(|&index| index as usize)
    }

    pub fn insert(&mut self, key: &str, index: usize) {
        match number(key) {
            Some(number) => {
                self.of_number.resize(self.of_number.len().max(number + 1), ABSENT);
                self.of_number[number] = index as u32;
            }
            None => _ = self.of_word.insert(key.into(), index as u32),
        }
    }
}

/// A number that could count a label, in its one plain spelling.
fn number(key: &str) -> Option<usize> {
    let is_plain = key == "0" || matches!(key.as_bytes(), [b'1'..=b'9', ..]);
    key.parse().ok().filter(|&number| is_plain && number <= MAX_SPARSE_SIZE)
}
