use crate::sandbox::{Sandbox, TWO_FACILITIES, assert_mentions};

#[test]
fn bad_flags_are_refused_before_anything_is_written() {
    let sandbox = Sandbox::new();
    for (arguments, cause) in [
        ("--suite tia", "unknown suite \"tia\""),
        ("--instance nug13", "nug13"),
        ("--runs 3", "nothing to run"),
        ("--suite rou --algorithm magic", "sa-ts"),
        ("--suite rou --runs 0", "--runs"),
        ("--suite rou --runs -1", "--runs"),
        ("--suite qaplib --runs 1000000", "limit"),
        ("--suite rou --threads 0", "--threads"),
        ("--suite rou --iterations 0", "--iterations"),
        ("--suite rou --time-limit nan", "--time-limit"),
        ("--suite rou --time-limit 1e300", "--time-limit"),
        ("--suite rou --time-limit -1", "--time-limit"),
        ("--suite rou --shard 2/2", "counts from 0"),
        ("--experiment absent.toml", "absent.toml"),
        ("report absent", "manifest.json"),
    ] {
        sandbox.refuses(arguments, &[cause]);
    }
    assert!(!sandbox.path("results").exists());
}

#[test]
fn a_bad_instance_file_is_named() {
    let sandbox = Sandbox::new();
    for contents in ["", "2\n0 1\n2", &format!("2\n{TWO_FACILITIES}1 2 3 4 5"), "99999999999\n1"] {
        sandbox.write("plant.dat", contents);
        sandbox.refuses("--suite tai --instance plant.dat", &["plant.dat"]);
    }
    sandbox.write("plant.dat", "2\n0 1\nx 0\n0 3\n5 0\n");
    sandbox.refuses("--instance plant.dat", &["plant.dat", "line 3"]);
}

#[test]
fn an_unusable_output_folder_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("file", "");
    sandbox.refuses("--suite paper --out file/folder", &["file/folder", "cannot create"]);
}

#[test]
fn an_unknown_instruction_set_is_refused() {
    let output = Sandbox::new().command("--suite rou").env("QAP_SIMD", "mmx").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_mentions(&String::from_utf8_lossy(&output.stderr), &["QAP_SIMD", "mmx"]);
}
