use std::fs;

use roxmltree::{Document, ParsingOptions};

use crate::report_fixture::report;
use crate::sandbox::{Sandbox, TWO_FACILITIES, assert_mentions};

const NAME: &str = r#"[</svg><script>&"\input{x}_$%中"#;

fn with_odd_names() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("甲.dat", format!("2\n{TWO_FACILITIES}"));
    sandbox.write("乙.dat", "2 -5\n0 -1\n2 0\n\n0 3\n5 0\n");
    let instances = "instances = ['甲.dat', '乙.dat', 'esc16f']";
    sandbox.write("e.toml", format!("{instances}\n[algorithms.'{NAME}']\nalgorithm = 'tabu'"));
    sandbox.run("--experiment e.toml --runs 1 --iterations 5 --out out");
    sandbox
}

#[test]
fn the_page_stands_alone_and_names_stay_text() {
    let html = with_odd_names().read("out/report.html");
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let page = Document::parse_with_options(&html, options).unwrap();
    assert!(page.descendants().any(|node| node.has_tag_name("td") && node.text() == Some(NAME)));
    for node in page.descendants() {
        assert!(node.tag_name().name() != "script" && !node.has_attribute("src"));
        assert!(node.attribute("href").is_none_or(|target| target.starts_with('#')));
    }
    assert_mentions(&html, &["stands in for a best-known cost on 甲", "cost of 0 is undefined: esc16f"]);
}

#[test]
fn each_plot_is_a_well_formed_file_of_its_own() {
    let sandbox = with_odd_names();
    let paths = fs::read_dir(sandbox.path("out/plots")).unwrap().map(|entry| entry.unwrap().path());
    let plots: Vec<_> = paths.filter(|path| path.extension().is_some_and(|ending| ending == "svg")).collect();
    assert_eq!(plots.len(), 4 + 2 * 3);
    for svg in plots.iter().map(|path| fs::read_to_string(path).unwrap()) {
        assert!(Document::parse(&svg).unwrap().descendants().any(|node| node.text() == Some(NAME)), "{svg}");
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    }
}

#[test]
fn latex_holds_no_command_of_the_users() {
    let latex = with_odd_names().read("out/tables.tex");
    let name = r"{[}$<$/svg$>$$<$script$>$\&\texttt{\char34}$\backslash$input$\{$x$\}$\_$\$$\%{[}U+4E2D]";
    assert_mentions(&latex, &[name, r"$\Phi$1", r"\toprule"]);
    assert!(latex.is_ascii());
}

#[test]
fn runs_without_a_trace_are_left_out_of_convergence() {
    let sandbox = Sandbox::new();
    report(&sandbox, 1, &[("p", "a", &["1:120 2:100"]), ("p", "b", &["100"])]);
    assert_mentions(&sandbox.read("out/report.html"), &["leaves out 1 run recorded without a trace"]);
    let convergence = sandbox.read("out/plots/convergence.svg");
    assert!(convergence.contains(">a<") && !convergence.contains(">b<"));
    assert_mentions(&sandbox.read("out/plots/time-to-target.svg"), &[">a<", ">b<"]);
}
