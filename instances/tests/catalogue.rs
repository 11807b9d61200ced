//! The catalogue agrees with the data and with QAPLIB's published permutations.

use std::{fs, path::Path};

use qap_core::{Matrix, Problem, qaplib};
use qap_instances::{all, find, identify};

#[test]
fn the_catalogue_is_complete_and_in_natural_order() {
    assert_eq!(all().len(), 136);
    assert_eq!(all().iter().filter(|entry| !entry.proven_optimal).count(), 28);
    let position = |name| all().iter().position(|entry| entry.name == name).unwrap();
    assert!(["esc16a", "esc16b", "esc128", "tai10a", "tai80b", "tai100a"].map(position).is_sorted());
    assert_eq!(find("Nug12").unwrap().name, "nug12");
    assert_eq!(find("nug13"), None);
}

#[test]
fn every_file_is_in_the_writers_layout_and_identifies_itself() {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("data");
    assert_eq!(fs::read_dir(&data).unwrap().count(), all().len());
    for entry in all() {
        let (problem, name) = (entry.problem(), entry.name);
        let stored = fs::read_to_string(data.join(format!("{name}.dat"))).unwrap();
        assert!(stored.lines().eq(qaplib::write_instance(&problem).unwrap().lines()), "{name}");
        assert_eq!(problem.facilities(), entry.size, "{name}");
        assert_eq!(identify(&problem), Some(entry));
    }
}

#[test]
fn a_changed_problem_is_not_identified() {
    let problem = find("nug12").unwrap().problem();
    let distance = Matrix::from_fn(12, 12, |i, j| problem.distance()[(i, j)] + i64::from(i + j == 22));
    assert_eq!(identify(&Problem::new(problem.flow().clone(), distance.clone()).unwrap()), None);
    assert_eq!(identify(&problem.with_linear(distance).unwrap()), None);
}

#[test]
fn published_permutations_cost_what_the_catalogue_says() {
    let permutations = include_str!("permutations.txt");
    assert_eq!(permutations.lines().count(), 128);
    let (mut inverted, mut misstated, mut improved) = (vec![], vec![], vec![]);
    for (name, text) in permutations.lines().map(|line| line.split_once(' ').unwrap()) {
        let entry = find(name).unwrap();
        let solution = qaplib::read_solution(text.as_bytes(), &entry.problem()).unwrap();
        inverted.extend(solution.inverted.then_some(name));
        misstated.extend((solution.stated_cost != solution.cost).then_some(name));
        improved.extend((solution.cost != entry.best_known).then_some((
            name,
            solution.cost,
            entry.best_known,
        )));
    }
    assert_eq!(inverted, ["esc128", "kra30a", "kra30b", "ste36c", "tai60a", "tai80a", "tho150", "tho30"]);
    assert_eq!(misstated, ["kra32"]);
    assert_eq!(improved, [("tai100a", 21_052_466, 21_040_996)]);
}
