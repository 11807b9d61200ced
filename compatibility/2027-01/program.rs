//! Uses what qap-core, qap-io and qap-report added in the release of January 2027. Never edit this file.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use qap_core::{
    Algorithm, Ants, Block, Capacities, Distances, Matrix, Metric, Outcome, Problem, Progress, ProofStatus,
    Simd, Solver, SparseMatrix, SparseProblem,
};
use qap_io::{
    Answer, Cost, CostPart, ErrorKind, Group, Labelled, Load, Message, Move, Options, Request, Search,
};
use qap_report::TooLarge;

type Test = Result<(), Box<dyn std::error::Error>>;

const BAYS: [f64; 4] = [0.0, 1.0, 3.0, 7.0];

fn here() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("2027-01")
}

fn read(settings: &[(&str, &str)]) -> Result<Labelled, qap_io::Error> {
    let mut request = Request::in_folder(&here().join("input"));
    for (name, value) in settings {
        request.add(name, value)?;
    }
    qap_io::read(&request)
}

fn with_one_move() -> Result<Labelled, qap_io::Error> {
    read(&[
        ("flow", "trips.csv"),
        ("coordinates", "bays.csv"),
        ("start", "today.csv"),
        ("max_moves", "1"),
        ("move_cost", "4"),
    ])
}

#[test]
fn dense_rules_and_terms() -> Test {
    let distance = Matrix::from_fn(4, 4, |k, l| (BAYS[k] - BAYS[l]).abs() as i64);
    let problem = Problem::new(Matrix::from_rows(&[[0, 10, 0], [0, 0, 3], [0, 0, 0]])?, distance.clone())?;
    let solver = Solver::new("auto".parse()?).prove(true);
    assert_eq!(solver.solve(&problem.clone().min_distance(0, 1, 2.0)?)?.cost, 23);
    assert_eq!(solver.solve(&problem.clone().max_distance(0, 2, 1.0)?)?.cost, 29);
    assert_eq!(solver.solve(&problem.clone().with_max_moves(&[0, 3, 1], 1)?)?.cost, 36);

    let both = problem.with_term(Matrix::from_rows(&[[0, 0, -4], [0, 0, 0], [0, 0, 0]])?, distance)?;
    assert_eq!(both.cost(&[0, 1, 2])?, 4);
    let last = Mutex::new(None);
    let report =
        |best: &Progress, layout: &[usize]| *last.lock().unwrap() = Some((best.cost, layout.to_vec()));
    let outcome = Solver::new("auto".parse()?).prove(true).on_best(&report).solve(&both)?;
    let (cost, layout) = last.lock().unwrap().take().unwrap();
    assert_eq!((outcome.cost, outcome.optimal, both.cost(&layout)?), (0, true, cost));
    Ok(())
}

#[test]
fn sparse_rules_and_terms() -> Test {
    let bays = Distances::points(BAYS.map(|x| [x, 0.0, 0.0]).to_vec(), Metric::Manhattan)?;
    let problem = SparseProblem::new(SparseMatrix::new(3, 3, [(0, 1, 10.0), (1, 2, 3.0)])?, bays.clone())?;
    let solver = Solver::new("auto".parse()?).prove(true);
    assert_eq!(solver.solve_sparse(&problem.clone().min_distance(0, 1, 2.0)?)?.cost, 23.0);
    assert_eq!(solver.solve_sparse(&problem.clone().max_distance(0, 2, 1.0)?)?.cost, 29.0);
    assert_eq!(solver.solve_sparse(&problem.clone().with_max_moves(&[0, 3, 1], 1)?)?.cost, 36.0);

    let both = problem.with_term(SparseMatrix::new(3, 3, [(0, 2, -4.0)])?, bays)?;
    assert_eq!(both.cost(&[0, 1, 2])?, 4.0);

    let racks = vec![[0.0, 0.0, 0.0], [0.0, 4.0, 0.0], [0.0, 10.0, 0.0], [3.0, 3.0, 0.0]];
    assert_eq!(Distances::points(racks, Metric::Aisles)?.between(1, 3), 10.0);
    Ok(())
}

#[test]
fn resources() -> Test {
    let hosts = Capacities::new(vec![1.0, 1.0, 0.0], vec![1.0; 2])?.named("hosts");
    let seats =
        Capacities::new(vec![1.0; 3], vec![3.0; 2])?.with_minimums(vec![1.0; 2])?.with_resource(hosts)?;
    assert_eq!(Vec::from_iter(seats.resources().clone().map(Capacities::name)), [None, Some("hosts")]);
    assert_eq!((seats.minimums(), seats.underloaded(&[0, 0, 0])), (&[1.0, 1.0][..], vec![1]));
    Ok(())
}

#[test]
fn options_and_answers() -> Test {
    let (plant, cancel) = (with_one_move()?, AtomicBool::new(false));
    let on_best = |_: &Progress<Cost>, layout: &[usize]| assert_eq!(layout.len(), 3);
    let on_status = |status: &ProofStatus<Cost>| assert!(status.bound.to_f64() <= 40.0);
    let mut options = Options::default();
    (options.algorithm, options.seed, options.threads) = ("auto".parse()?, 2, Some(1));
    (options.time_limit, options.iterations) = (Some(Duration::from_secs(600)), Some(10_000));
    (options.interactive, options.prove, options.polish) = (false, true, Some(true));
    (options.target, options.cancel) = (None::<Cost>, Some(&cancel));
    options.on_best = Some(&on_best);
    options.on_status = Some(&on_status);
    assert_eq!(plant.clone().solve(&options.clone())?.cost.whole(), Some(40));

    let answer: Answer = plant.prove(&options)?.clone();
    assert!(answer.is_optimal() && !answer.is_impassable() && answer.broken.is_empty());
    assert!(
        answer.blocks.is_none()
            && answer.groups().is_none()
            && answer.labelled.facilities == plant.facilities
    );
    assert_eq!(
        (&answer.assignment[..], answer.placements().clone().nth(1)),
        (&[0, 2, 1][..], Some(("Drill", Some("C"))))
    );
    let gains = [answer.saving(), answer.travel_saved()].map(|gain| gain.map(Cost::to_f64));
    assert_eq!((gains, answer.moves()), ([Some(48.0), Some(52.0)], Some(1)));
    let moved: Vec<Move> = answer.moved().unwrap().clone().collect();
    assert_eq!((moved[0].facility, moved[0].from, moved[0].to), ("Drill", Some("D"), Some("C")));
    assert_eq!(serde_json::to_value(moved[0])?["to"], "C");
    let parts: Vec<CostPart> = answer.parts();
    assert_eq!(
        Vec::from_iter(parts.iter().map(|it| (&it.name[..], it.cost.to_f64()))),
        [("flows", 36.0), ("moves", 4.0)]
    );
    assert_eq!(answer.shares().iter().sum::<f64>(), 40.0);

    let search: Search = answer.search.clone().unwrap();
    let (outcome, _): (&Outcome<Cost>, Simd) = (&search.outcome, search.simd);
    assert_eq!([outcome.bound, search.start_cost].map(|it| it.and_then(Cost::whole)), [Some(40), Some(88)]);
    assert_eq!((search.algorithm, search.seed, search.threads), ("auto", 2, 1));
    assert!(!plant.evaluate(&[3, 2, 0])?.broken.is_empty() && !plant.problem.maximizes());
    Ok(())
}

#[test]
fn groups_and_loads() -> Test {
    let dinner = read(&[
        ("flow", "ties.csv"),
        ("capacity", "tables.csv"),
        ("size", "guests.csv"),
        ("resource", "hosts"),
    ])?;
    let groups: Vec<Group> = dinner.evaluate(&[0, 0, 0, 1])?.groups().unwrap();
    let (oak, hosts): (_, &Load) = (&groups[0], &groups[0].loads[1]);
    assert_eq!(
        (oak.location, &oak.facilities[..], oak.load, oak.capacity),
        ("Oak", &["Al", "Bo", "Cy"][..], 3.0, Some(4.0))
    );
    assert_eq!((hosts.resource, hosts.load, hosts.capacity, hosts.minimum), (Some("hosts"), 2.0, None, 1.0));
    assert!(!oak.is_overloaded && groups[1].is_underloaded);
    Ok(())
}

#[test]
fn blocks() -> Test {
    let block: qap_io::Block = Block::from([1.0, 2.0, 4.0, 6.0]);
    assert_eq!([block.x, block.y, block.width, block.height], <[f64; 4]>::from(block));
    assert!(block.centre() == [3.0, 5.0] && block.area() == 24.0 && block != Block::default());

    let shop =
        read(&[("flow", "trips.csv"), ("area", "areas.csv"), ("floor", "6x4"), ("start", "plan.csv")])?;
    let (plan, _): (Vec<Block>, Vec<Message>) = shop.read_blocks(&here().join("input/plan.csv"))?;
    assert!(shop.has_blocks() && shop.start_blocks.as_ref() == Some(&plan));
    assert_eq!(shop.evaluate_blocks(&plan)?.cost.to_f64(), 29.0);

    let row = read(&[("flow", "trips.csv"), ("length", "lengths.csv")])?;
    let answer = row.prove(&Options::default())?;
    assert_eq!(
        (answer.cost.to_f64(), answer.is_optimal(), answer.blocks.unwrap()[1].width),
        (47.0, true, 5.0)
    );
    Ok(())
}

#[test]
fn files_in_memory_and_errors() -> Test {
    let mut request = Request::default();
    request.add_file("trips.csv", &b"from,to,trips\nSaw,Drill,10\n"[..]);
    request.add_table("bays", [["bay", "x", "y"], ["A", "0", "0"], ["B", "2", "0"]]);
    let plant = qap_io::read(request.set("flow", "trips.csv")?.set("coordinates", "bays")?)?;
    let warnings: Vec<Message> = plant.warnings();
    assert!(warnings.is_empty() && !plant.notes.iter().any(Message::is_warning));
    assert_eq!(plant.evaluate(&[0, 1])?.cost.whole(), Some(20));

    let kind = |settings: &[(&str, &str)]| read(settings).err().map(|error| error.kind);
    assert_eq!(kind(&[("flow", "absent.csv"), ("topology", "line:3")]), Some(ErrorKind::NoSuchFile));
    assert_eq!(kind(&[("floor", "wide")]), Some(ErrorKind::Refused));
    assert_ne!(ErrorKind::NotFound, ErrorKind::Refused);
    Ok(())
}

#[test]
fn costs() -> Test {
    let (whole, half) = (Cost::from(3_i64), "0.5".parse::<Cost>()?);
    assert_eq!((whole - half, whole.max(half), Cost::default()), (Cost::from(2.5), whole, Cost::Integer(0)));
    assert!(half < whole && half.whole().is_none());
    assert_eq!(serde_json::from_str::<Cost>(&serde_json::to_string(&half)?)?, half);
    Ok(())
}

#[test]
fn reports() -> Test {
    let plant = with_one_move()?;
    let answer = plant.evaluate(&[0, 2, 1])?;
    let workbook: Result<Vec<u8>, TooLarge> = qap_report::to_xlsx(&answer);
    let files = [
        ("plan.txt", qap_report::to_table(&answer).into_bytes()),
        ("plan.json", qap_report::to_json(&answer).into_bytes()),
        ("plan.csv", qap_report::to_csv(&answer).into_bytes()),
        ("plan.sln", qap_report::to_sln(&answer).into_bytes()),
        ("plan.part", qap_report::to_part(&answer).into_bytes()),
        ("plan.xlsx", workbook?),
    ];
    for (name, bytes) in files {
        let mut request = Request::in_folder(&here().join("input"));
        request
            .add_file(name, bytes)
            .set("flow", "trips.csv")?
            .set("coordinates", "bays.csv")?
            .set("start", name)?;
        assert_eq!(qap_io::read(&request)?.start.as_ref(), Some(&answer.assignment), "{name}");
    }
    assert!(qap_report::to_svg(&answer).contains("<svg"));
    Ok(())
}

#[test]
fn ants() -> Test {
    let algorithm = Algorithm::Ants(Ants::default());
    assert_eq!("ants".parse::<Algorithm>()?, algorithm);
    let problem = Problem::new(Matrix::from_rows(&[[0, 1], [2, 0]])?, Matrix::from_rows(&[[0, 5], [3, 0]])?)?;
    let outcome = Solver::new(algorithm).iterations(100).solve(&problem)?;
    assert_eq!(problem.cost(&outcome.assignment)?, outcome.cost);
    Ok(())
}
