//! Every path against the plain formula. A path that the processor lacks falls back to the next.

use super::{Form, Simd, SwapTable, Width, swap_table};
use crate::{
    MAX_COST, Matrix, Problem,
    search::Random,
    testing::{Shape, plain_best_partner, shuffled},
};

fn assert_current(problem: &Problem, table: &mut dyn SwapTable, assignment: &[usize]) {
    assert_eq!(table.assignment(), assignment);
    assert_eq!(table.cost(), problem.cost(assignment).unwrap());
    for i in (0..problem.size()).filter(|_| problem.size() > 1) {
        assert_eq!(table.best_partner(i), plain_best_partner(problem, assignment, i));
    }
}

fn assert_follows_swaps(problem: &Problem, swaps: usize, random: &mut Random) {
    let n = problem.size();
    for simd in Simd::ALL {
        let mut assignment = shuffled(n, random);
        let mut table = swap_table(problem, &assignment, simd, &|| false).unwrap();
        assert_current(problem, &mut *table, &assignment);
        for _ in (0..swaps).filter(|_| n > 1) {
            let r = random.below(n);
            let s = (r + 1 + random.below(n - 1)) % n;
            let expected = table.cost() + problem.swap_delta(&assignment, r, s).unwrap();
            table.swap(r, s);
            assignment.swap(r, s);
            assert_eq!(table.cost(), expected, "{simd}, n = {n}");
        }
        assert_current(problem, &mut *table, &assignment);
        let goal = shuffled(n, random);
        table.move_to(&goal, &|| false);
        assert_current(problem, &mut *table, &goal);
    }
}

#[test]
fn every_size_around_a_vector_width_stays_exact() {
    let random = &mut Random::new(1);
    for n in [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 47, 48, 49, 63, 64, 65, 81] {
        for shape in Shape::all() {
            for (flow, distance) in [(99, 99), (40_000, 3), (1 << 20, 1 << 20)] {
                assert_follows_swaps(&shape.problem(n, flow, distance, random), 400, random);
            }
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

#[test]
fn values_on_both_sides_of_each_lane_boundary_stay_exact() {
    let random = &mut Random::new(3);
    let mut crossed = Vec::new();
    for shape in Shape::all() {
        for (n, distance) in [(2, 1), (3, 5), (17, 1), (17, 1000), (33, 16_000)] {
            let seeded = random.clone();
            let scaled = |flow| shape.problem(n, flow, distance, &mut seeded.clone());
            let width = |flow| Form::new(&scaled(flow)).width();
            let mut low = 0;
            while width(low) != width(1 << 30) {
                let mut high = 1 << 30;
                while high - low > 1 {
                    let middle = (low + high) / 2;
                    *(if width(middle) == width(low) { &mut low } else { &mut high }) = middle;
                }
                crossed.push((width(low), width(high)));
                assert_follows_swaps(&scaled(low), 300, random);
                assert_follows_swaps(&scaled(high), 300, random);
                low = high;
            }
        }
    }
    for boundary in
        [(Width::Narrow, Width::Medium), (Width::Narrow, Width::Wide), (Width::Medium, Width::Wide)]
    {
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
    assert!(swap_table(&problem, &shuffled(9, random), Simd::Portable, &|| true).is_none());
}
