//! Damaged files are read or refused, and never cause a panic. `QAP_FUZZ_ROUNDS` makes the run longer.

use std::panic;

use super::assemble::assemble;
use super::sources::Sources;
use crate::file::{Files, Opened, Part};
use crate::notes::Notes;
use crate::request::Request;
use crate::role::Role;

/// For each of [`Role::OF_PROBLEM`], files of which the first fits the other firsts.
const SEEDS: [&[&str]; 9] = [
    &[
        "from,to,trips\nA,B,5\nB,C,2.5\nTotal,,7.5\n",
        "Title;;\n;A;B;C;Sum\nA;-;1.420,5;;1.420,5\nB;;;2;2\nC;1;;;1\nSum;1;1.420,5;2;\n",
        "0 1 2\n1 0 3\n2 3 0\n",
        ",1,2,3\n1,,5,\n2,5,,1\n3,,1,\n",
        "A B C\nA 0 1 2\nB 0 3\nC 0\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2 1.5\n",
        "3 2 1\n2 5\n1 5 3 2\n2 2\n",
        "a b {'weight': 9}\nb c {}\n",
        "# edges\n3 3\n0 1\n1 2\n2 0\n",
        ",A,B,C\nA,-,E,X\nB,,-,I/2\nC,,,-\n",
    ],
    &[
        ",P,Q,R\nP,0,1,2\nQ,,0,3\nR,,,0\n",
        "1\n2 3\n4 5 6\n",
        ",1,2,3\n,,4,5\n,,,6\n,,,\n",
        "1,2,5\n1,3,6\n2,3,7\n3,1,6\n",
    ],
    &["bay,x,y\nP,0,0\nQ,1,0\nR,\"1,5\",2\n", "1 0 0\n2 1 0\n3 2 2\n"],
    &[",P,Q,R\nA,1,2,3\nB,4,5,6\nC,7,8,9\n", "facility,location,cost\nA,P,4\n", "1\t2\t3\n4\t\t6\n7\t8\t9\n"],
    &["facility,location,rule\nA,P,fix\nB,Q,forbid\n", "forbid A P\n"],
    &[
        "bay,capacity\nP,2\nQ,unlimited\nR,1.5\n",
        "2\n2\n2\n",
        "seats;floor;bay\n2;1;P\n2;1;Q\n0,5;2;R\n4,5;;Total\n",
    ],
    &["name,size\nA,2\nB,0.5\nD,1\n", "1\n1\n2\n", "3 2 10\n4 2\n5 1 3\n6 2\n"],
    &["guest,household\nA,North\nB,North\nC,\n", "x A\nx C\n"],
    &["bay\nP\nQ\nR\n", "bay,x,y\nP,0,0\nQ,1,0\nR,2,2\n"],
];
const PIECES: [&str; 24] = [
    ",", ";", "\t", " ", "\n", "\r", "\"", "-", "0", "1", "2", "3", ".", "e999", "A", "P", "Total", "é", "x",
    ":", "sep=;\n", "# ", "\u{feff}", ",,,\n",
];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn damage(&mut self, bytes: &mut Vec<u8>) {
        let start = self.below(bytes.len() + 1);
        let reach = [2, 6, 40][self.below(3)];
        let end = bytes.len().min(start + self.below(reach));
        let replacement = match self.below(8) {
            0 | 1 => Vec::new(),
            2 => bytes[start..end].repeat(2),
            3 => vec![self.below(256) as u8],
            _ => PIECES[self.below(PIECES.len())].into(),
        };
        bytes.splice(start..end, replacement);
    }
}

fn is_read(files: &[(Role, Vec<u8>)]) -> bool {
    let (request, mut notes, mut sources) = (Request::default(), Notes::default(), Sources::default());
    for (role, bytes) in files {
        let Ok(contents) = Opened::Bytes(bytes.clone()).contents(
            &Part::parse("file".as_ref(), &request),
            *role,
            &request,
            &mut notes,
        ) else {
            return false;
        };
        sources.tables[*role as usize] = Some(contents);
    }
    assemble(sources, &mut Files::default(), &request, &mut notes).is_ok()
}

#[test]
fn damaged_files_cause_no_panic() {
    let rounds = std::env::var("QAP_FUZZ_ROUNDS").map_or(5000, |rounds| rounds.parse().unwrap());
    let (mut random, mut read) = (Random(1), 0);
    for _ in 0..rounds {
        let role = Role::OF_PROBLEM[random.below(SEEDS.len())];
        let seeds = SEEDS[role as usize];
        let mut bytes = seeds[random.below(seeds.len())].as_bytes().to_vec();
        (0..=random.below(5)).for_each(|_| random.damage(&mut bytes));
        let whole = |role: Role| (role, SEEDS[role as usize][0].into());
        let mut files = vec![whole(Role::Flow), whole(Role::Distance), (role, bytes)];
        files.extend(matches!(role, Role::Sizes | Role::Groups).then(|| whole(Role::Capacity)));
        let Ok(is_read) = panic::catch_unwind(|| is_read(&files)) else {
            panic!("{}: {:?}", role.name(), String::from_utf8_lossy(&files[2].1));
        };
        read += usize::from(is_read);
    }
    assert!(
        (rounds / 50..rounds).contains(&read),
        "{read} of {rounds} were read, so the damage tests little"
    );
}
