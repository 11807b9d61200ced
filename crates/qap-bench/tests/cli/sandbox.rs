//! An empty working directory in which to run the command.

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

/// The matrices of an instance whose two assignments cost 1·3 + 2·5 = 13 and 1·5 + 2·3 = 11.
pub const TWO_FACILITIES: &str = "0 1\n2 0\n\n0 3\n5 0\n";

pub type CsvRow = HashMap<String, String>;

pub struct Sandbox(TempDir);

pub struct Output {
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    /// Writes `e.toml`, whose algorithm `mine` is a shell script given the instance and the 32-bit seed.
    #[cfg(unix)]
    pub fn write_solver(&self, script: &str, keys: &str) {
        self.write("solver.sh", script);
        let command = "command = ['sh', '{dir}/solver.sh', '{instance}', '{seed32}']";
        self.write(
            "e.toml",
            format!("instances = ['nug12']\nruns = 1\n[algorithms.mine]\n{command}\n{keys}"),
        );
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_qap-bench"));
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command
    }

    #[track_caller]
    pub fn exits(&self, status: i32, arguments: &str) -> Output {
        let output = self.command(arguments).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(status), "qap-bench {arguments}\n{stderr}");
        Output { stdout, stderr }
    }

    #[track_caller]
    pub fn run(&self, arguments: &str) -> Output {
        self.exits(0, arguments)
    }

    #[track_caller]
    pub fn refuses(&self, arguments: &str, words: &[&str]) {
        let output = self.exits(2, arguments);
        assert_mentions(&output.stderr, words);
        assert_eq!(output.stdout, "");
    }

    pub fn csv(&self, name: &str) -> Vec<CsvRow> {
        csv::Reader::from_path(self.path(name)).unwrap().deserialize().map(Result::unwrap).collect()
    }

    pub fn column(&self, name: &str, heading: &str) -> Vec<String> {
        self.csv(name).iter().map(|row| row[heading].clone()).collect()
    }

    /// A folder's runs, sorted and without their timings.
    pub fn runs(&self, folder: &str) -> Vec<[String; 7]> {
        let columns = ["instance", "algorithm", "run", "seed", "cost", "iterations", "permutation"];
        let rows = self.csv(&format!("{folder}/runs.csv"));
        let mut runs: Vec<_> = rows.iter().map(|row| columns.map(|column| row[column].clone())).collect();
        runs.sort();
        runs
    }
}

#[track_caller]
pub fn assert_mentions(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "{word:?} is not in:\n{text}");
    }
}

pub fn built_in_as_text(name: &str) -> String {
    qap_core::qaplib::write_instance(&qap_instances::find(name).unwrap().problem()).unwrap()
}
