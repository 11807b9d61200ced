//! Thresholds on generated problems that are built to defeat swaps, under iteration budgets.

use qap_core::{Matrix, Problem, Solver};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// After Drezner, Hahn and Taillard (Annals of OR 139, 2005): flows join the neighbours in a grid. Those locations are
/// 1 apart, and all others at random distances from 2 to 10. Also returns the optimum.
fn grid_in_noise(width: usize, height: usize, seed: u64) -> (Problem, i64) {
    let (n, mut random) = (width * height, Pcg64Mcg::seed_from_u64(seed));
    let noise = Vec::from_iter((0..2 * n * n).map(|_| i64::from(random.next_u32() >> 8)));
    let mut matrix = |offset: usize, entry: fn(usize, i64) -> i64| {
        let mut order = Vec::from_iter(0..n);
        order.sort_by_cached_key(|_| random.next_u64());
        Matrix::from_fn(n, n, |i, j| {
            let (a, b) = (order[i].min(order[j]), order[i].max(order[j]));
            entry(
                (a % width).abs_diff(b % width) + (a / width).abs_diff(b / width),
                noise[offset + a * n + b],
            )
        })
    };
    let flow = matrix(0, |steps, noise| if steps == 1 { 1 + noise % 10 } else { 0 });
    let distance = matrix(n * n, |steps, noise| if steps < 2 { steps as i64 } else { 2 + noise % 9 });
    let optimum = flow.values().iter().sum();
    (Problem::new(flow, distance).unwrap(), optimum)
}

#[test]
fn auto_finds_a_grid_in_noise() {
    for (seed, (width, height)) in (1..).zip([(7, 8), (9, 10), (11, 12), (5, 24)]) {
        let (problem, optimum) = grid_in_noise(width, height, seed);
        let solver = Solver::new("auto".parse().unwrap()).seed(seed).iterations(600_000).target(optimum);
        assert_eq!(solver.solve(&problem).unwrap().cost, optimum, "{width} × {height}");
    }
}

/// Facilities and locations each come in 40 clusters of 3, with nearly equal rows. The distances are least where the
/// flows are greatest, if the clusters are matched as they were planted. Also returns the cost of that.
fn clusters(seed: u64) -> (Problem, i64) {
    let (n, mut random) = (120, Pcg64Mcg::seed_from_u64(seed));
    let noise = Vec::from_iter((0..2 * n * n).map(|_| i64::from(random.next_u32() >> 8)));
    let between = |i: usize, j: usize| noise[(i / 3).min(j / 3) * n + (i / 3).max(j / 3)] % 10;
    let ripple = |i: usize, j: usize| i64::from(noise[n * n + i.min(j) * n + i.max(j)] % 8 == 0);
    let mut order = Vec::from_iter(0..n);
    order.sort_by_cached_key(|_| random.next_u64());
    let flow = |i, j| if i / 3 == j / 3 { 200 * i64::from(i != j) } else { 4 * between(i, j) + ripple(i, j) };
    let distance =
        |l, m| if l / 3 == m / 3 { 0 } else { 100 - 4 * between(l, m) + ripple(n - 1 - l, n - 1 - m) };
    let problem =
        Problem::new(Matrix::from_fn(n, n, |i, j| flow(order[i], order[j])), Matrix::from_fn(n, n, distance))
            .unwrap();
    let planted = problem.cost(&order).unwrap();
    (problem, planted)
}

#[test]
fn auto_moves_whole_clusters() {
    for seed in 1..4 {
        let (problem, planted) = clusters(seed);
        let solver =
            |name: &str| Solver::new(name.parse().unwrap()).seed(seed).iterations(50_000).target(planted);
        assert!(solver("auto").solve(&problem).unwrap().cost <= planted, "seed {seed}");
        assert!(solver("tempering").solve(&problem).unwrap().cost > planted, "seed {seed} is too easy");
    }
}

/// After Palubeckis (Informatica 11, 2000). On a full grid, equal flows cost the same in every assignment. From those,
/// multiples of bᵢ·bⱼ are taken, for vectors b whose signs go +, −, +, … along each axis. Each such term is least if b
/// sums to 0 or 1 on one side of every cut, as it does in the planted assignment. Also returns the optimum.
fn planted_cuts(side: usize, seed: u64) -> (Problem, i64) {
    const TERMS: usize = 30;
    const POINTS: usize = 19;
    let (n, mut random) = (side * side, Pcg64Mcg::seed_from_u64(seed));
    let mut flows = vec![0; n * n];
    for _ in 0..TERMS {
        let [xs, ys] = [(); 2].map(|()| {
            let mut coordinates = [(); POINTS].map(|()| random.next_u32() as usize % side);
            coordinates.sort();
            let mut by_sign = Vec::from_iter(coordinates.into_iter().enumerate());
            by_sign.sort_by_cached_key(|(index, _)| (index % 2, random.next_u64()));
            by_sign
        });
        let point = |k: usize| (ys[k].1 * side + xs[k].1, 1 - 2 * (xs[k].0 % 2) as i64);
        let weight = i64::from(1 + random.next_u32() % 10);
        for (i, sign) in (0..POINTS).map(point) {
            (0..POINTS).map(point).for_each(|(j, other_sign)| flows[i * n + j] -= weight * sign * other_sign);
        }
    }
    (0..n).for_each(|i| flows[i * n + i] = 0);
    let least = *flows.iter().min().unwrap();
    let mut order = Vec::from_iter(0..n);
    order.sort_by_cached_key(|_| random.next_u64());
    let flow = Matrix::from_fn(n, n, |i, j| i64::from(i != j) * (flows[order[i] * n + order[j]] - least));
    let steps = |l: usize, m: usize| ((l % side).abs_diff(m % side) + (l / side).abs_diff(m / side)) as i64;
    let problem = Problem::new(flow, Matrix::from_fn(n, n, steps)).unwrap();
    let optimum = problem.cost(&order).unwrap();
    (problem, optimum)
}

#[test]
fn auto_finds_planted_cuts_of_a_grid() {
    let hits = |name: &str| {
        let is_hit = |&seed: &u64| {
            let (problem, optimum) = planted_cuts(7, seed);
            let solver = Solver::new(name.parse().unwrap()).seed(seed).iterations(1_000_000).target(optimum);
            solver.solve(&problem).unwrap().cost == optimum
        };
        (1..=4).filter(is_hit).count()
    };
    assert_eq!(hits("auto"), 4);
    assert!(hits("memetic") < 4, "the problems are too easy");
}
