//! Every path against the plain formula. A path that the processor lacks falls back to the next.

use super::{
    Kernel, Layout, Pair, RoundedTable, Simd,
    form::{Form, Width},
};
use crate::{
    MAX_COST, Matrix, Problem,
    analysis::Kinds,
    engine::Random,
    model::{PairPenalty, Spacing},
    testing::{Shape, plain_best_partner, plain_delta, shuffled, with_kinds},
};

fn pairs(n: usize) -> impl Iterator<Item = Pair> {
    (0..n).flat_map(move |i| (i + 1..n).map(move |j| (i, j)))
}

fn random_pair(n: usize, random: &mut Random) -> Pair {
    let first = random.below(n);
    (first, (first + 1 + random.below(n - 1)) % n)
}

/// A random assignment, and the plain formula's delta for each of its [`pairs`]. All paths share one, as it is slow to make.
struct Goal(Vec<usize>, Vec<i64>);

impl Goal {
    fn new(problem: &Problem, random: &mut Random) -> Self {
        let assignment = shuffled(problem.size(), random);
        let deltas = pairs(problem.size()).map(|pair| plain_delta(problem, &assignment, pair)).collect();
        Self(assignment, deltas)
    }
}

fn assert_follows(
    problem: &Problem,
    layout: &mut dyn Layout,
    swaps: usize,
    Goal(goal, deltas): &Goal,
    random: &mut Random,
) {
    let (n, mut assignment) = (problem.size(), layout.assignment().to_vec());
    for _ in (0..swaps).filter(|_| n > 1) {
        let (r, s) = random_pair(n, random);
        let expected = layout.cost() + plain_delta(problem, &assignment, (r, s));
        layout.swap((r, s));
        assignment.swap(r, s);
        assert_eq!(layout.cost(), expected, "n = {n}");
    }
    assert_eq!(layout.assignment(), assignment);
    layout.move_to(goal, &|| false);
    assert_eq!((layout.assignment(), layout.cost()), (&goal[..], problem.cost(goal).unwrap()));
    for (pair, &delta) in pairs(n).zip(deltas) {
        assert_eq!(layout.delta(pair), delta);
    }
}

fn assert_follows_swaps(problem: &Problem, swaps: usize, random: &mut Random) {
    let (n, kinds) = (problem.size(), Kinds::distinct(problem.size()));
    let goal = &Goal::new(problem, random);
    let partners = Vec::from_iter((0..n).filter(|_| n > 1).map(|i| plain_best_partner(problem, &goal.0, i)));
    for simd in Simd::ALL {
        let kernel = Kernel::new(problem, &kinds, simd);
        let mut table = kernel.swap_table(&shuffled(n, random), &|| false).unwrap();
        assert_follows(problem, &mut *table, swaps, goal, random);
        for (i, &partner) in partners.iter().enumerate() {
            assert_eq!(table.best_partner(i), partner);
        }
        let least = pairs(n).map(|pair| table.delta(pair)).min();
        assert_eq!(table.best_swap().map(|pair| table.delta(pair)), least);

        let mut field = kernel.field(&shuffled(n, random), &|| false).unwrap().fork();
        assert_follows(problem, &mut *field, swaps, goal, random);
        for i in 1..n {
            for threshold in [0, field.delta((i - 1, n - 1)).max(0), i64::MAX] {
                let expected = (i..n).find(|&j| field.delta((i - 1, j)) < threshold);
                assert_eq!(field.first_below(i - 1, i, threshold), expected);
                assert_eq!(table.first_below(i - 1, i, threshold), expected);
            }
        }
    }
}

#[test]
fn every_size_around_a_vector_width_stays_exact() {
    let random = &mut Random::new(1);
    for n in [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 47, 48, 49, 63, 64, 65, 81, 129, 257] {
        for shape in Shape::all() {
            for (flow, distance) in [(1, 3), (99, 99), (40_000, 3), (1 << 20, 1 << 20)]
                .into_iter()
                .take(if n > 200 { 1 } else { 4 })
            {
                assert_follows_swaps(&shape.problem(n, flow, distance, random), 400, random);
            }
        }
    }
}

#[test]
fn several_terms_stay_exact() {
    let (random, shapes) = (&mut Random::new(9), Vec::from_iter(Shape::all()));
    for round in 0..96 {
        let n = [2, 5, 17, 33][round % 4];
        let mut term = || {
            let (flow, distance) =
                [(1, 3), (9, 9), (99, 99), (40_000, 3), (1 << 20, 1 << 20)][random.below(1 + round % 5)];
            shapes[random.below(shapes.len())].problem(n, flow, distance, random)
        };
        let first = term();
        let join = |all: Problem, next: Problem| {
            all.with_term(next.flow().clone(), next.distance().clone()).unwrap()
        };
        let problem = (0..=round % 3).map(|_| term()).fold(first, join);
        assert_follows_swaps(&problem, 200, random);
    }
}

#[test]
fn penalties_for_broken_rules_stay_exact() {
    let random = &mut Random::new(10);
    for (shape, n) in Shape::all().flat_map(|shape| [(shape, 3), (shape, 18), (shape, 40)]) {
        for (entries, price) in [(3, 4), (9, 600), (99, 30_000), (99, 1 << 40)] {
            let mut problem = shape.problem(n, entries, entries, random);
            let distances = std::sync::Arc::new(problem.to_decimals().distance().clone());
            for rule in 0..6 {
                let spacing =
                    [Spacing::AtLeast, Spacing::AtMost][rule % 2](entries as f64 / 2.0, f64::INFINITY);
                let (facilities, distances) = (random_pair(n, random).into(), distances.clone());
                problem.penalties.pairs.push(PairPenalty { facilities, spacing, distances, price });
            }
            assert_follows_swaps(&problem, 200, random);
        }
    }
}

#[test]
fn long_sequences_do_not_drift() {
    let random = &mut Random::new(2);
    for shape in Shape::all() {
        assert_follows_swaps(&shape.problem(19, 1500, 1000, random), 30_000, random);
    }
}

fn widths(problem: &Problem) -> (Width, Width) {
    let form = Form::new(problem, &|| false).unwrap();
    (form.table_width(), form.field_width())
}

#[test]
fn values_on_both_sides_of_each_lane_boundary_stay_exact() {
    let random = &mut Random::new(3);
    let mut crossed = Vec::new();
    for shape in Shape::all() {
        for (n, distance) in [(2, 1), (3, 5), (17, 1), (17, 31), (17, 1000), (33, 16_000)] {
            let seeded = random.clone();
            let scaled = |flow| shape.problem(n, flow, distance, &mut seeded.clone());
            let width = |flow| widths(&scaled(flow));
            let mut low = 0;
            while width(low) != width(1 << 30) {
                let mut high = 1 << 30;
                while high - low > 1 {
                    let middle = (low + high) / 2;
                    *(if width(middle) == width(low) { &mut low } else { &mut high }) = middle;
                }
                crossed.push(("table", width(low).0, width(high).0));
                crossed.push(("field", width(low).1, width(high).1));
                assert_follows_swaps(&scaled(low), 300, random);
                assert_follows_swaps(&scaled(high), 300, random);
                low = high;
            }
        }
    }
    let (tiny, narrow, medium, wide) = (Width::Tiny, Width::Narrow, Width::Medium, Width::Wide);
    let table = [
        ("table", tiny, narrow),
        ("table", narrow, medium),
        ("table", narrow, wide),
        ("table", medium, wide),
    ];
    for boundary in table.into_iter().chain([("field", narrow, medium), ("field", medium, wide)]) {
        assert!(crossed.contains(&boundary), "{boundary:?} was not tested");
    }
}

#[test]
fn the_largest_costs_stay_exact() {
    let random = &mut Random::new(4);
    for shape in Shape::all() {
        for n in [2, 3, 17] {
            let flow = MAX_COST / (n * n + n) as i64;
            assert_follows_swaps(&shape.problem(n, flow, 1, random), 300, random);
            assert_follows_swaps(&shape.problem(n, 1, flow, random), 300, random);
        }
    }
    let one_flow = Matrix::from_fn(3, 3, |i, j| i64::from((i, j) == (0, 1)));
    let extremes = Matrix::from_fn(3, 3, |k, l| if k + l == 1 { MAX_COST } else { -MAX_COST });
    assert_follows_swaps(&Problem::new(one_flow, extremes).unwrap(), 100, random);
}

#[test]
fn an_interruption_abandons_the_set_up() {
    let random = &mut Random::new(5);
    let problem = Shape::all().next().unwrap().problem(9, 9, 9, random);
    let kinds = Kinds::distinct(9);
    let kernel = Kernel::new(&problem, &kinds, Simd::Portable);
    assert!(kernel.swap_table(&shuffled(9, random), &|| true).is_none());
    assert!(kernel.field(&shuffled(9, random), &|| true).is_none());
}

#[test]
fn kinds_and_sparse_flows_stay_exact() {
    let random = &mut Random::new(6);
    for (shape, simd) in Shape::all().flat_map(|shape| Simd::ALL.map(|simd| (shape, simd))) {
        let dense = shape.problem(40, 30, 30, random);
        let keep = |i, j| i64::from((i * j + i + j) % 7 == 0 || i == 0 || j == 0);
        let flow = Matrix::from_fn(40, 40, |i, j| keep(i, j) * dense.flow()[(i, j)]);
        let sparse = Problem::new(flow, dense.distance().clone()).unwrap();
        assert_follows_swaps(&sparse, 300, random);
        for sizes in [&[13, 27][..], &[1, 2, 30, 1, 6], &[2; 20]] {
            for base in [&dense, &sparse] {
                let (problem, kinds) = (with_kinds(base, sizes), Kinds::of_sizes(sizes.iter().copied()));
                let (kernel, start) = (Kernel::new(&problem, &kinds, simd), shuffled(40, random));
                let goal = &Goal::new(&problem, random);
                assert_follows(&problem, &mut *kernel.field(&start, &|| false).unwrap(), 300, goal, random);
                let mut table = kernel.swap_table(&start, &|| false).unwrap();
                assert_follows(&problem, &mut *table, 300, goal, random);
                let least = pairs(40).filter(|&(i, j)| j >= kinds.end(i)).map(|pair| table.delta(pair)).min();
                assert_eq!(table.best_swap().map(|pair| table.delta(pair)), least);
            }
        }
    }
}

#[test]
fn every_path_finds_the_same_best_swap_among_those_not_banned() {
    let random = &mut Random::new(7);
    for shape in Shape::all() {
        for (n, entries) in [(2, 9), (3, 9), (16, 1), (21, 99), (35, 2), (50, 1 << 20), (70, 2)] {
            let (problem, kinds) = (shape.problem(n, entries, entries, random), Kinds::distinct(n));
            let start = shuffled(n, random);
            let mut tables = Simd::ALL
                .map(|simd| Kernel::new(&problem, &kinds, simd).swap_table(&start, &|| false).unwrap());
            let (mut banned, mut next) = (std::collections::HashSet::new(), (0, 1));
            for _ in 0..60 {
                let (freed, ordered) = (random_pair(n, random), |(i, j): Pair| (i.min(j), i.max(j)));
                let toggled = [
                    banned.remove(&ordered(freed)).then_some(freed),
                    banned.insert(ordered(next)).then_some(next),
                ];
                let found = tables.each_mut().map(|table| {
                    toggled.iter().flatten().for_each(|&pair| table.toggle_ban(pair));
                    table.swap_and_find_best(next)
                });
                assert_eq!(found, [found[0]; Simd::ALL.len()]);
                let delta = |(i, j)| problem.swap_delta(tables[0].assignment(), i, j).unwrap();
                assert_eq!(
                    found[0].map(delta),
                    pairs(n).filter(|pair| !banned.contains(pair)).map(delta).min()
                );
                next = found[0].unwrap_or(freed);
            }
        }
    }
}

#[test]
fn a_rounded_table_stays_near_the_true_deltas_and_is_the_same_on_every_path() {
    let random = &mut Random::new(8);
    for (shape, n) in
        Shape::all().filter(|shape| !shape.general).flat_map(|shape| [(shape, 33), (shape, 100)])
    {
        let linear = Matrix::from_fn(n, n, |_, _| random.below(99_000) as i64);
        let plain = shape.problem(n, 999, 999, random);
        let other = shape.problem(n, 999, 999, random);
        let two_terms = plain.clone().with_term(other.flow().clone(), other.distance().clone()).unwrap();
        for problem in [plain.clone().with_linear(linear).unwrap(), two_terms, plain] {
            let (kinds, start) = (Kinds::distinct(n), shuffled(n, random));
            let mut tables = Simd::ALL
                .map(|simd| Kernel::new(&problem, &kinds, simd).rounded_table(&start, &|| false).unwrap());
            let (mut next, origin) = (tables[0].table.best_swap(), problem.cost(&start).unwrap());
            while let Some(pair) = next.filter(|&pair| tables[0].table.delta(pair) < 0) {
                let found = tables.each_mut().map(|rounded| rounded.table.swap_and_find_best(pair));
                assert_eq!(found, [found[0]; Simd::ALL.len()]);
                next = found[0];
            }
            for RoundedTable { table, scale, noise } in &tables {
                let gain = (origin - problem.cost(table.assignment()).unwrap()) as f64 * scale;
                // Equal entries are rounded alike, which also changes the scale a little.
                let is_near = |exact: f64, rounded: i64, noise| {
                    (exact - rounded as f64).abs() < noise + 0.03 * exact.abs()
                };
                assert!(gain > 50.0 * noise && is_near(gain, origin - table.cost(), 4.0 * noise));
                for (i, j) in pairs(n) {
                    let delta = problem.swap_delta(table.assignment(), i, j).unwrap() as f64 * scale;
                    assert!(is_near(delta, table.delta((i, j)), 3.0 * noise));
                }
            }
        }
    }
}
