//! The cost formula, and what a problem refuses.

use qap_core::{Error, MAX_COST, MAX_SIZE, Matrix, Problem};

fn matrix<const N: usize>(rows: [[i64; N]; N]) -> Matrix {
    Matrix::from_rows(&rows).unwrap()
}

#[test]
fn the_cost_counts_ordered_pairs_diagonals_and_the_linear_term() {
    let problem = Problem::new(matrix([[1, 2], [-3, 4]]), matrix([[5, 6], [7, 8]])).unwrap();
    let problem = problem.with_linear(matrix([[100, 200], [300, 500]])).unwrap();
    assert_eq!(problem.cost(&[0, 1]), Ok(5 + 12 - 21 + 32 + 600));
    assert_eq!(problem.cost(&[1, 0]), Ok(8 + 14 - 18 + 20 + 500));
}

#[test]
fn a_delta_is_the_difference_of_two_costs() {
    let scrambled =
        |salt| Matrix::from_fn(6, 6, |i, j| ((i * i * 7 + j * 13 + i * j * salt) % 23) as i64 - 9);
    let problem = Problem::new(scrambled(3), scrambled(5)).unwrap().with_linear(scrambled(11)).unwrap();
    let before = [3, 0, 5, 1, 4, 2];
    for (r, s) in (0..36).map(|pair| (pair / 6, pair % 6)) {
        let mut after = before;
        after.swap(r, s);
        let difference = problem.cost(&after).unwrap() - problem.cost(&before).unwrap();
        assert_eq!(problem.swap_delta(&before, r, s), Ok(difference));
    }
}

#[test]
fn bad_shapes_are_refused() {
    let zeros = |rows, columns| Matrix::from_fn(rows, columns, |_, _| 0);
    assert!(matches!(Matrix::new(2, 2, vec![1; 3]), Err(Error::Shape(_))));
    assert!(matches!(Matrix::from_rows(&[vec![1, 2], vec![3]]), Err(Error::Shape(_))));
    assert!(matches!(Problem::new(zeros(0, 0), zeros(0, 0)), Err(Error::Shape(_))));
    assert!(matches!(Problem::new(zeros(2, 3), zeros(2, 2)), Err(Error::Shape(_))));
    assert!(matches!(Problem::new(zeros(3, 3), zeros(2, 2)), Err(Error::Shape(_))));
    let too_large = Problem::new(zeros(MAX_SIZE + 1, 1), zeros(1, 1));
    assert!(too_large.unwrap_err().to_string().contains("5000"));
}

#[test]
fn numbers_that_could_overflow_are_refused() {
    let one_by_one = |flow, distance| Problem::new(matrix([[flow]]), matrix([[distance]]));
    assert_eq!(one_by_one(MAX_COST, -1).unwrap().cost(&[0]), Ok(-MAX_COST));
    for (flow, distance) in [(MAX_COST, 2), (i64::MIN, i64::MIN), (0, i64::MAX)] {
        assert!(matches!(one_by_one(flow, distance), Err(Error::Range(_))));
    }
    assert!(matches!(one_by_one(MAX_COST, 1).unwrap().with_linear(matrix([[1]])), Err(Error::Range(_))));
}

#[test]
fn bad_assignments_are_refused() {
    let problem = Problem::new(matrix([[0, 1], [1, 0]]), matrix([[0, 1], [1, 0]])).unwrap();
    for assignment in [&[0][..], &[0, 2], &[0, usize::MAX], &[0, 1, 2]] {
        assert!(matches!(problem.cost(assignment), Err(Error::Assignment(_))));
    }
    assert_eq!(problem.cost(&[1, 1]).unwrap_err().to_string(), "facilities 1 and 2 share location 2");
    assert!(problem.swap_delta(&[0, 1], 0, 2).is_err());
}
