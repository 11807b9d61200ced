use crate::sandbox::{Sandbox, TWO_FACILITIES, assert_mentions};

#[test]
fn names_stay_text_and_survive_a_resume() {
    let sandbox = Sandbox::new();
    sandbox.write("=1+1.dat", format!("2\n{TWO_FACILITIES}"));
    sandbox.write("e.toml", "instances = ['=1+1.dat']\n[algorithms.'@a|<b>,\"c\"']\nalgorithm = 'grasp'");
    sandbox.run("--experiment e.toml --runs 1 --out out");
    sandbox.run("--experiment e.toml --runs 2 --out out");

    assert_eq!(sandbox.column("out/runs.csv", "instance"), ["'=1+1"; 2]);
    assert_eq!(sandbox.column("out/summary.csv", "algorithm"), ["'@a|<b>,\"c\""]);
    assert_mentions(&sandbox.read("out/tables.md"), &[r"@a\|\<b\>"]);
}

#[cfg(unix)]
#[test]
fn control_characters_never_reach_the_terminal() {
    let sandbox = Sandbox::new();
    sandbox.write("a\x1b[2J.dat", format!("2\n{TWO_FACILITIES}"));
    let shown = sandbox.run("--instance a\x1b[2J.dat --iterations 1").stdout;
    let refused = sandbox.exits(2, "--instance b\x1b[2J.dat").stderr;
    for text in [shown, refused] {
        assert!(text.contains(r"\u{1b}[2J") && !text.contains('\x1b'));
    }
}
