use roxmltree::{Document, Node};

use crate::sandbox::{Sandbox, assert_mentions};

fn plot(sandbox: &Sandbox, arguments: &str) -> String {
    sandbox.run(&format!("{arguments} --plot plan.svg"));
    let svg = sandbox.read("plan.svg");
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    svg
}

/// An attribute of the first `tag` in each group of a class.
fn numbers(svg: &str, class: &str, tag: &str, attribute: &str) -> Vec<f64> {
    let document = Document::parse(svg).unwrap();
    let number = |group: Node| {
        group.descendants().find(|node| node.has_tag_name(tag))?.attribute(attribute)?.parse().ok()
    };
    document.descendants().filter(|node| node.attribute("class") == Some(class)).filter_map(number).collect()
}

#[test]
fn locations_and_flows_are_to_scale() {
    let sandbox = Sandbox::new();
    sandbox.write("distance.csv", ",A,B,C,D\nA,0,1,3,7\nB,1,0,2,6\nC,3,2,0,4\nD,7,6,4,0\n");
    for problem in ["PLANT", "--flow flow.csv --distance distance.csv"] {
        let svg = plot(&sandbox, &format!("solve {problem}"));
        assert_mentions(&svg, &["Optimal layout: cost 15", "Saw at A", "D is empty", "Saw → Drill: 10"]);
        let xs = numbers(&svg, "location", "circle", "cx");
        let units: Vec<_> = xs.iter().map(|x| (70.0 * (x - xs[0]) / (xs[3] - xs[0])).round()).collect();
        assert_eq!(units, [0.0, 10.0, 30.0, 70.0]);
        assert_eq!(numbers(&svg, "flow", "path", "stroke-width"), [2.5, 10.0]);
    }
}

#[test]
fn names_stay_text() {
    let sandbox = Sandbox::with_names(&["<b>R&D</b>", "a\u{7}\u{ffff}'\""], &["]]>", "&amp;"]);
    let svg = plot(&sandbox, "solve PLANT");
    let document = Document::parse(&svg).unwrap();
    for name in ["<b>R&D</b>", "]]>", "&amp;"] {
        assert!(document.descendants().any(|node| node.text() == Some(name)), "{name}");
    }
}

#[test]
fn degenerate_plans_show_every_location() {
    let sandbox = Sandbox::new();
    for (instance, locations) in
        [("1\n0\n0\n", 1), ("2\n0 1\n1 0\n0 0\n0 0\n", 2), ("2\n0 -1\n3 0\n0 -4\n-2 0\n", 2)]
    {
        sandbox.write("small.dat", instance);
        let mut xs = numbers(&plot(&sandbox, "solve small.dat"), "location", "circle", "cx");
        xs.dedup();
        assert_eq!(xs.len(), locations, "{instance}");
    }
}

#[test]
fn eval_draws_the_given_layout() {
    let sandbox = Sandbox::new();
    sandbox.write("today.csv", crate::sandbox::POOR_CSV);
    assert_mentions(&plot(&sandbox, "eval PLANT --solution today.csv"), &["Layout: cost 85", "Drill at D"]);
}
