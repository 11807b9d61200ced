use crate::sandbox::Sandbox;

#[test]
fn suites_algorithms_and_instances_are_listed() {
    let stdout = Sandbox::new().run("list").stdout;
    let lines: Vec<String> =
        stdout.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    for line in
        ["tai 13", "paper 55", "qaplib 136", "hard 21", "sa-ts", "nug12 12 578 proven nug paper qaplib"]
    {
        assert!(lines.iter().any(|listed| listed == line), "{line:?} is not in:\n{stdout}");
    }
}
