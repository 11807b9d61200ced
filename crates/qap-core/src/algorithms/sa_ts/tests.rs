//! The fast search against a plain transcription of Figure 2.

use std::collections::VecDeque;

use super::{SaTs, Walk, accepts};
use crate::{
    Problem, Simd,
    analysis::Kinds,
    engine::{Monitor, Random, Search, Shared, StopRules},
    kernel::Kernel,
    testing::{Shape, plain_best_partner, shuffled},
};

type Path = Vec<Vec<usize>>;

/// Returns every assignment that the search moves to, and the best.
fn figure_2(problem: &Problem, settings: &SaTs, start: &[usize], random: &mut Random) -> (Path, Vec<usize>) {
    let n = problem.size();
    let cost = |assignment: &[usize]| problem.cost(assignment).unwrap();
    let outer_loop = (settings.outer_loop_factor * n as f64) as usize;
    let inner_loop = (settings.inner_loop_factor * n as f64) as usize;
    let length = (settings.tabu_length_factor * n as f64) as usize;
    let (mut best, mut current, mut path) = (start.to_vec(), start.to_vec(), Vec::new());
    let (mut temperature, mut no_improv, mut tabu_list) = (settings.initial_temperature, 0, VecDeque::new());
    for _ in 0..outer_loop {
        for _ in 0..inner_loop {
            let (i, r) = (random.below(n), random.unit());
            let (j, delta) = plain_best_partner(problem, &current, i);
            let tabu = tabu_list.contains(&(i, j)) || tabu_list.contains(&(j, i));
            if delta < 0 {
                current.swap(i, j);
                path.push(current.clone());
                if cost(&current) < cost(&best) {
                    best = current.clone();
                }
            } else {
                no_improv += 1;
                if r < libm::exp(-delta as f64 / temperature) && !tabu {
                    current.swap(i, j);
                    path.push(current.clone());
                }
            }
            tabu_list.push_front((i, j));
            tabu_list.truncate(length);
        }
        temperature *= settings.cooling;
        if f64::from(no_improv) > settings.limit_factor * outer_loop as f64 {
            current = best.clone();
            path.push(current.clone());
            no_improv = 0;
            if settings.reheat {
                temperature = settings.initial_temperature;
            }
        }
    }
    (path, best)
}

#[test]
fn follows_the_same_path_as_figure_2() {
    let random = &mut Random::new(1);
    let short = SaTs { outer_loop_factor: 2.0, inner_loop_factor: 5.0, ..SaTs::default() };
    let variants = [
        short.clone(),
        SaTs { limit_factor: 9.0, cooling: 0.6, ..short.clone() },
        SaTs { reheat: false, tabu_length_factor: 2.0, ..short.clone() },
        SaTs { initial_temperature: 30.0, tabu_length_factor: 0.0, ..short },
    ];
    for shape in Shape::all() {
        // Small entries make ties and accept most moves; large ones refuse most.
        for (n, entries) in [(2, 50), (9, 2), (12, 99), (18, 300)] {
            let problem = &shape.problem(n, entries, entries, random);
            for settings in &variants {
                let start = shuffled(n, random);
                let (path, best) = figure_2(problem, settings, &start, &mut random.clone());
                for simd in Simd::ALL {
                    let budget = settings.outer_loop(n) * settings.inner_loop(n);
                    let shared =
                        Shared::new(StopRules { iterations: Some(budget), ..StopRules::default() }, 1);
                    let (kinds, monitor) = (&Kinds::distinct(n), Monitor::new(&shared, 0, None));
                    let kernel = &Kernel::new(problem, kinds, simd);
                    let mut search = Search { problem, kinds, kernel, random: random.clone(), monitor };
                    search.offer(&start);
                    let (walk, mut walked) = (Walk::new(search.swap_table().unwrap()), Path::new());
                    settings.anneal(&mut search, walk, |layout| walked.push(layout.to_vec()));
                    assert!(walked == path, "{shape:?}, n = {n}, {settings:?}, {simd}");
                    assert_eq!(search.monitor.best(), best);
                }
            }
        }
    }
}

#[test]
fn the_shortcuts_agree_with_the_exponential() {
    let random = &mut Random::new(2);
    for _ in 0..100_000 {
        let delta = random.below(100) as i64 - 9;
        let temperature = 2f64.powf(random.unit() * 50.0 - 5.0);
        let edge = libm::exp(-delta as f64 / temperature).min(1f64.next_down());
        for chance in [random.unit(), edge, edge.next_down().max(0.0), 0.0] {
            let lucky = chance < libm::exp(-delta as f64 / temperature);
            assert_eq!(
                accepts(delta, false, chance, temperature),
                delta < 0 || lucky,
                "{delta}, {chance}, {temperature}"
            );
            assert_eq!(accepts(delta, true, chance, temperature), delta < 0);
        }
    }
}
