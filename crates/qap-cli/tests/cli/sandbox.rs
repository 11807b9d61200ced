//! A working directory that holds a small plant, in which to run the command.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// Three facilities and four bays at 0, 1, 3 and 7 on a line. The best layout is Saw at A, Drill at
/// B and Paint at C, which costs 10·1 + 2.5·2 = 15.
pub const PLANT: &str = "--flow flow.csv --coordinates bays.csv --metric manhattan";
pub const BEST_CSV: &str = "facility,location\nSaw,A\nDrill,B\nPaint,C\n";
/// It costs 10·7 + 2.5·6 = 85.
pub const POOR_CSV: &str = "facility,location\nSaw,A\nDrill,D\nPaint,B\n";

pub struct Sandbox(TempDir);

pub struct Output {
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        sandbox.write("flow.csv", ",Saw,Drill,Paint\nSaw,0,10,0\nDrill,0,0,2.5\nPaint,0,0,0\n");
        sandbox.write("bays.csv", "bay,x,y\nA,0,0\nB,1,0\nC,3,0\nD,7,0\n");
        sandbox
    }

    /// The same files with other names: a chain of flows, and bays ever further apart.
    pub fn with_names(facilities: &[&str], locations: &[&str]) -> Self {
        let sandbox = Self::new();
        let quote = |name: &str| format!("\"{}\"", name.replace('"', "\"\""));
        let flow = |(i, pair): (usize, &[&str])| format!("{},{},{}\n", quote(pair[0]), quote(pair[1]), i + 1);
        let bay = |(i, name): (usize, &&str)| format!("{},{},{}\n", quote(name), i * i, i % 2);
        let flows: String = facilities.windows(2).enumerate().map(flow).collect();
        sandbox.write("flow.csv", format!("from,to,amount\n{flows}"));
        sandbox.write(
            "bays.csv",
            format!("bay,x,y\n{}", locations.iter().enumerate().map(bay).collect::<String>()),
        );
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The word `PLANT` stands for [`PLANT`].
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_qap"));
        command.current_dir(self.0.path()).args(arguments.replace("PLANT", PLANT).split_whitespace());
        command
    }

    #[track_caller]
    pub fn exits(&self, status: i32, arguments: &str) -> Output {
        let output = self.command(arguments).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(status), "qap {arguments}\n{stderr}");
        Output { stdout, stderr }
    }

    #[track_caller]
    pub fn run(&self, arguments: &str) -> Output {
        self.exits(0, arguments)
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{arguments} --format json")).stdout).unwrap()
    }

    #[track_caller]
    pub fn refuses(&self, arguments: &str, words: &[&str]) {
        let output = self.exits(2, arguments);
        assert_mentions(&output.stderr, words);
        assert!(!output.stderr.contains("Searching"), "refused only after the search began");
        assert_eq!(output.stdout, "");
    }
}

#[track_caller]
pub fn assert_mentions(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "{word:?} is not in:\n{text}");
    }
}
