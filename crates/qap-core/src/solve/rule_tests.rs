//! Solves with mixtures of all rules and terms, against enumeration.

use std::sync::Mutex;

use super::{best::Best, settings::Settings, sparse};
use crate::{
    Algorithm, Error, Number, Outcome, Progress, Proof, Solver,
    engine::{Clock, Random},
    testing::Mixture,
};

/// Every other one has capacities. They come with their optima.
fn mixtures(seed: u64, count: usize) -> impl Iterator<Item = (Mixture, Option<i64>)> {
    let mut random = Random::new(seed);
    (0..count).map(move |round| {
        let (n, has_capacities) = (2 + round / 2 % 5, round % 2 == 1);
        let m = if has_capacities { 2 + round / 10 % 3 } else { n + round / 10 % 2 };
        let mixture = Mixture::new(n, m, has_capacities, &mut random);
        let optimum = mixture.optimum();
        (mixture, optimum)
    })
}

fn auto<'a, N: Number>() -> Solver<'a, N> {
    Solver::new("auto".parse().unwrap())
}

/// The outcomes in each form that can hold the mixture: sparse, dense in decimals and dense in integers.
fn in_each_form(mixture: &Mixture, decimal: Solver<f64>, whole: Solver) -> Vec<Result<Outcome<f64>, Error>> {
    let mut outcomes = vec![decimal.solve_sparse(&mixture.sparse())];
    if mixture.resources.is_empty() {
        outcomes.push(decimal.solve(&mixture.dense().to_decimals()));
        outcomes.push(whole.solve(&mixture.dense()).map(|found| found.map(|cost| cost as f64)));
    }
    outcomes
}

/// The layout breaks no rule, has the cost that is stated, and no bound or claim passes the optimum.
fn assert_sound(found: &Outcome<f64>, mixture: &Mixture, optimum: i64) {
    let (sign, optimum) = (if mixture.maximizes { -1.0 } else { 1.0 }, optimum as f64);
    let is_sound = mixture.is_feasible(&found.assignment)
        && found.cost == mixture.cost(&found.assignment) as f64
        && found.bound.is_none_or(|bound| sign * bound <= sign * optimum)
        && (!found.optimal || found.cost == optimum);
    assert!(is_sound, "{found:?}, where the optimum is {optimum}, for {mixture:?}");
}

#[test]
fn costs_and_checks_follow_the_plain_formulas() {
    for (mixture, optimum) in mixtures(1, 300) {
        let (sparse, dense) = (mixture.sparse(), mixture.resources.is_empty().then(|| mixture.dense()));
        for at in mixture.assignments().iter().step_by(7) {
            let plain = (Ok(mixture.cost(at) as f64), mixture.is_feasible(at));
            assert_eq!((sparse.cost(at), sparse.check_feasible(at).is_ok()), plain, "{at:?} in {mixture:?}");
            if let Some(dense) = &dense {
                assert_eq!((dense.cost(at).map(|cost| cost as f64), dense.check_feasible(at).is_ok()), plain);
            }
        }
        if let Some(optimum) = optimum {
            let sign = if mixture.maximizes { -1.0 } else { 1.0 };
            assert!(sign * sparse.bound() <= sign * optimum as f64, "{mixture:?}");
            assert_eq!(
                (sparse.check_rules(), dense.map_or(Ok(()), |dense| dense.check_rules())),
                (Ok(()), Ok(()))
            );
        }
    }
}

#[test]
fn a_proof_gives_the_optimum_or_shows_that_there_is_no_layout() {
    let mut counts = [0; 3];
    for (round, (mixture, optimum)) in mixtures(2, 1_200).enumerate() {
        // With no search before it, branch and bound has to find the layout too.
        let outcomes = match round / 2 % 2 {
            0 => in_each_form(&mixture, auto().iterations(20).prove(true), auto().iterations(20).prove(true)),
            _ => in_each_form(
                &mixture,
                auto().iterations(0).until_proved(Proof::default()),
                auto().iterations(0).until_proved(Proof::default()),
            ),
        };
        for outcome in outcomes {
            match (outcome, optimum) {
                (Ok(found), Some(optimum)) if found.optimal => {
                    assert_sound(&found, &mixture, optimum);
                    counts[0] += 1;
                }
                (Err(Error::Infeasible(_) | Error::Conflict { .. }), None) => {
                    counts[1 + usize::from(mixture.sparse().check_rules().is_ok())] += 1
                }
                other => panic!("round {round}: {other:?} for {mixture:?}"),
            }
        }
    }
    assert!(counts[0] > 1_000 && counts[1] > 100 && counts[2] > 50, "{counts:?}");
}

#[test]
fn auto_finds_the_optimum_and_reports_only_feasible_layouts() {
    for (mixture, optimum) in mixtures(3, 400) {
        let reported = Mutex::new(Vec::new());
        let report =
            |best: &Progress<f64>, at: &[usize]| reported.lock().unwrap().push((best.cost, at.to_vec()));
        for outcome in
            in_each_form(&mixture, auto().iterations(5_000).on_best(&report), auto().iterations(5_000))
        {
            match (outcome, optimum) {
                (Ok(found), Some(optimum)) if found.cost == optimum as f64 => {
                    assert_sound(&found, &mixture, optimum)
                }
                (Err(Error::NotFound | Error::Infeasible(_) | Error::Conflict { .. }), None) => {}
                other => panic!("{other:?} for {mixture:?}"),
            }
        }
        for (cost, at) in reported.into_inner().unwrap() {
            assert!(
                mixture.is_feasible(&at) && cost == mixture.cost(&at) as f64,
                "{cost} at {at:?} in {mixture:?}"
            );
        }
    }
}

#[test]
fn the_searches_for_large_graphs_honour_every_rule_and_term() {
    let (mut solved, mut best_ones) = (0, 0);
    for (mixture, optimum) in mixtures(4, 600).filter(|(mixture, _)| mixture.resources.is_empty()) {
        let settings = Settings { iterations: Some(3_000), ..Settings::new("auto".parse().unwrap()) };
        let best = Best::new(&settings, mixture.maximizes, Clock::start());
        match (sparse::solve(&settings, &mixture.sparse(), &best), optimum) {
            (Ok(found), Some(optimum)) => {
                assert_sound(&found, &mixture, optimum);
                (solved, best_ones) = (solved + 1, best_ones + usize::from(found.cost == optimum as f64));
            }
            (Err(Error::NotFound | Error::Infeasible(_) | Error::Conflict { .. }), None) => {}
            other => panic!("{other:?} for {mixture:?}"),
        }
    }
    assert!(solved > 100 && best_ones * 10 >= solved * 9, "{best_ones} of {solved}");
}

#[test]
fn every_other_algorithm_honours_a_rule_or_refuses_it() {
    for name in Algorithm::NAMES.iter().filter(|&&name| name != "auto") {
        let mut with_rules = 0;
        for (mixture, optimum) in mixtures(5, 160) {
            let algorithm: Algorithm = name.parse().unwrap();
            let (decimal, whole) = (Solver::new(algorithm.clone()), Solver::new(algorithm));
            for outcome in in_each_form(&mixture, decimal.iterations(300), whole.iterations(300)) {
                match (outcome, optimum) {
                    (Ok(found), Some(optimum)) => {
                        assert_sound(&found, &mixture, optimum);
                        with_rules += usize::from(mixture.rules.iter().any(|rule| rule.distance().is_some()));
                    }
                    (Err(Error::Setting(cause)), _) if cause.starts_with(name) => {}
                    (Err(Error::NotFound), _)
                    | (Err(Error::Infeasible(_) | Error::Conflict { .. }), None) => {}
                    other => panic!("{name}: {other:?} for {mixture:?}"),
                }
            }
        }
        assert_eq!(with_rules > 10, *name != "faq", "{name} solved {with_rules} with rules on distances");
    }
}
