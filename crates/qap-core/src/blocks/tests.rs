//! Layouts against the plain formulas, and tiny problems against enumeration.

use crate::{
    Block, Department, Error, Fault, Metric, Outcome, Rule, Simd, Site, Solver, SparseMatrix, SparseProblem,
    engine::Random,
    kernel::{FlowRows, Travel},
    testing::assignments,
};

#[derive(Debug)]
struct Case {
    site: Site,
    flows: Vec<(usize, usize, f64)>,
    rules: Vec<Rule>,
}

impl Case {
    /// `spare` is the floor's area over that of the departments. Without it, they stand in a row.
    fn new(n: usize, spare: Option<f64>, random: &mut Random) -> Self {
        let mut draw = |below: usize| random.below(below) as f64;
        let departments =
            Vec::from_iter((0..n).map(|_| Department { size: 2.0 + draw(8), ..Department::default() }));
        let (lowest, needed) = (-3.0 * draw(2), departments.iter().map(|it| it.size).sum::<f64>());
        let floor = spare
            .map(|spare| (needed.sqrt() * (1.0 + draw(3) / 4.0), spare * needed))
            .map(|(width, area)| [width, area / width]);
        let site =
            Site { floor, metric: [Metric::Manhattan, Metric::Euclidean][draw(2) as usize], departments };
        let flows = (0..2 * n).map(|_| (draw(n) as usize, draw(n) as usize, lowest + draw(10))).collect();
        let rules = [Rule::MinDistance(0, 1, 1.0 + draw(4)), Rule::MaxDistance(n - 1, 0, 3.0 + draw(8))];
        Self { site, flows, rules: rules.into_iter().filter(|_| draw(3) == 0.0).collect() }
    }

    fn solve(
        &self,
        solver: Solver<f64>,
        start: Option<&[Block]>,
    ) -> Result<(Outcome<f64>, Vec<Block>), Error> {
        let n = self.site.departments.len();
        let stand_ins = self.site.distances(&vec![Block::default(); n])?;
        let problem = SparseProblem::new(SparseMatrix::new(n, n, self.flows.clone())?, stand_ins)?;
        let problem = self.rules.iter().cloned().try_fold(problem, SparseProblem::with_rule)?;
        let found = solver.solve_blocks(&problem, &self.site, start, &|best, blocks| {
            self.assert_sound(best.cost, blocks)
        })?;
        self.assert_sound(found.0.cost, &found.1);
        Ok(found)
    }

    fn distance(&self, a: &Block, b: &Block) -> f64 {
        let (x, y) = (a.x + a.width / 2.0 - b.x - b.width / 2.0, a.y + a.height / 2.0 - b.y - b.height / 2.0);
        if self.site.metric == Metric::Euclidean { x.hypot(y) } else { x.abs() + y.abs() }
    }

    fn cost(&self, blocks: &[Block]) -> f64 {
        self.flows.iter().map(|&(from, to, flow)| flow * self.distance(&blocks[from], &blocks[to])).sum()
    }

    fn has_sound_geometry(&self, blocks: &[Block]) -> bool {
        let (Block { width, height, .. }, is_row) = (self.site.outline(), self.site.floor.is_none());
        let is_before =
            |a: &Block, b: &Block| a.x + a.width <= b.x + 1e-9 || !is_row && a.y + a.height <= b.y + 1e-9;
        blocks.iter().zip(&self.site.departments).enumerate().all(|(index, (it, department))| {
            let (size, shorter) =
                (if is_row { it.width } else { it.width * it.height }, it.width.min(it.height));
            (size / department.size - 1.0).abs() < 1e-9
                && it.x.min(it.y) > -1e-9
                && it.x + it.width < width + 1e-9
                && it.y + it.height < height + 1e-9
                && department.fixed.is_none_or(|fixed| fixed == *it)
                && department.max_aspect.is_none_or(|ratio| it.width.max(it.height) / shorter < ratio + 1e-9)
                && department.min_side.is_none_or(|side| shorter > side - 1e-9)
                && blocks[..index].iter().all(|other| is_before(it, other) || is_before(other, it))
        })
    }

    fn is_feasible(&self, blocks: &[Block]) -> bool {
        self.has_sound_geometry(blocks)
            && self.rules.iter().all(|rule| match *rule {
                Rule::MinDistance(a, b, limit) => self.distance(&blocks[a], &blocks[b]) > limit - 1e-9,
                Rule::MaxDistance(a, b, limit) => self.distance(&blocks[a], &blocks[b]) < limit + 1e-9,
                _ => false,
            })
    }

    fn assert_sound(&self, cost: f64, blocks: &[Block]) {
        assert!(
            self.is_feasible(blocks) && (cost - self.cost(blocks)).abs() < 1e-9,
            "{blocks:?} in {self:?}"
        );
    }

    fn least(&self, layouts: impl Iterator<Item = Vec<Block>>) -> Option<f64> {
        layouts.filter(|blocks| self.is_feasible(blocks)).map(|blocks| self.cost(&blocks)).reduce(f64::min)
    }

    /// Every way to slice a cell among a set of departments. The others have empty blocks.
    fn slicings(&self, set: usize, cell: Block) -> Vec<Vec<Block>> {
        let all = 0..self.site.departments.len();
        let area = |set: usize| {
            all.clone().filter(|it| set >> it & 1 == 1).map(|it| self.site.departments[it].size).sum::<f64>()
        };
        if set.is_power_of_two() {
            return vec![
                all.clone().map(|it| if set == 1 << it { cell } else { Block::default() }).collect(),
            ];
        }
        let mut layouts = Vec::new();
        for (part, axis) in
            (1..set).filter(|part| part & set == *part).flat_map(|part| [(part, 0), (part, 1)])
        {
            let [from, to] = cell.span(axis);
            let at = from + (to - from) * area(part) / area(set);
            let seconds = self.slicings(set - part, cell.between(axis, at, to));
            for first in self.slicings(part, cell.between(axis, from, at)) {
                let joined = |second: &Vec<Block>| {
                    all.clone().map(|it| if part >> it & 1 == 1 { first[it] } else { second[it] }).collect()
                };
                layouts.extend(seconds.iter().map(joined));
            }
        }
        layouts
    }
}

fn auto<'a>(iterations: u64) -> Solver<'a, f64> {
    Solver::new("auto".parse().unwrap()).iterations(iterations)
}

#[test]
fn a_short_row_gets_its_optimum_by_proof_and_by_search() {
    let (random, mut counts) = (&mut Random::new(1), [0; 2]);
    for round in 0..150 {
        let (n, mut case) = (2 + round % 6, Case::new(2 + round % 6, None, random));
        let width = case.site.departments[1].size;
        case.site.departments[1].fixed =
            (round % 4 == 0).then(|| [random.below(12) as f64, 0.0, width, 0.0].into());
        let orders = assignments(n, n).into_iter();
        let optimum =
            case.least(orders.map(|order| Block::in_row(&order, |it| case.site.departments[it].size)));
        match (case.solve(auto(1).prove(true), None), case.solve(auto(500), None), optimum) {
            (Ok((proved, _)), Ok((found, _)), Some(optimum)) if [proved.cost, found.cost] == [optimum; 2] => {
                assert!(proved.optimal && !found.optimal);
            }
            (Err(Error::Infeasible(_)), Err(Error::Infeasible(_) | Error::NotFound), None) => {}
            other => panic!("{other:?} for {case:?}"),
        }
        counts[usize::from(optimum.is_some())] += 1;
    }
    assert!(counts[0] > 10 && counts[1] > 80, "{counts:?}");
}

#[test]
fn a_tiny_floor_gets_the_best_of_all_slicings() {
    let random = &mut Random::new(2);
    for round in 0..60 {
        let (n, mut case) = (2 + round % 4, Case::new(2 + round % 4, Some(1.0), random));
        case.site
            .departments
            .iter_mut()
            .for_each(|it| it.max_aspect = [None, Some(2.5), Some(4.0)][round % 3]);
        match (
            case.solve(auto(1_500).prove(true), None),
            case.least(case.slicings((1 << n) - 1, case.site.outline()).into_iter()),
        ) {
            (Ok((found, _)), Some(least)) if (found.cost - least).abs() < 1e-5 => {
                assert!(!found.optimal && found.bound.is_none())
            }
            (Err(Error::Infeasible(_) | Error::NotFound), None) => {}
            other => panic!("{other:?} for {case:?}"),
        }
    }
}

#[test]
fn what_blocks_cannot_honour_is_refused() -> Result<(), Error> {
    let (site, today) = (Case::new(3, None, &mut Random::new(7)).site, [0, 1, 2]);
    let (flow, stand_ins) =
        (SparseMatrix::new(3, 3, [(0, 1, 1.0)])?, site.distances(&[Block::default(); 3])?);
    let plain = || SparseProblem::new(flow.clone(), stand_ins.clone());
    for (problem, part) in [
        (plain()?.maximize(true), "maximising"),
        (plain()?.fix(0, 1)?, "fixed"),
        (plain()?.forbid(0, 1)?, "forbidden"),
        (plain()?.with_rule(Rule::Apart(0, 1))?, "apart"),
        (plain()?.with_max_moves(&today, 1)?, "a cap on moves"),
        (plain()?.with_move_cost(&today, 1.0)?, "a cost of moves"),
    ] {
        let result = auto(10).solve_blocks(&problem, &site, None, &|_, _| ());
        assert!(matches!(&result, Err(Error::Setting(cause)) if cause.contains(part)), "{result:?}");
    }
    Ok(())
}

/// With room to spare, limits on shapes, and two fixed blocks.
fn roomy(round: usize, random: &mut Random) -> Case {
    let mut case = Case::new(5 + round % 12, Some([1.25, 1.6, 9.0][round % 3]), random);
    let [width, height] = case.site.floor.unwrap();
    for department in &mut case.site.departments {
        (department.max_aspect, department.min_side) =
            [(Some(3.0), None), (None, Some(1.0))][random.below(2)];
    }
    for (index, block) in [(2, [0.0, 0.0, 1.5, 1.0]), (3, [width / 2.0, height / 2.0, 1.0, 0.5])] {
        let block = Block::from(block);
        case.site.departments[index] =
            Department { size: block.area(), fixed: Some(block), ..Department::default() };
    }
    case
}

#[test]
fn a_floor_with_spare_room_and_fixed_blocks_gets_a_sound_layout_that_repeats_and_never_worsens() {
    let random = &mut Random::new(3);
    for round in 0..24 {
        let (case, solver) = (roomy(round, random), auto(1_500).threads(1 + round % 2));
        let (found, blocks) = case.solve(solver.clone(), None).unwrap();
        assert_eq!(case.solve(solver, None).unwrap().1, blocks);
        assert!(case.solve(auto(20).seed(2), Some(&blocks)).unwrap().0.cost <= found.cost);
    }
}

#[test]
fn the_faults_of_any_layout_are_those_of_the_plain_formulas() {
    let (random, mut overlaps) = (&mut Random::new(4), 0);
    for round in 0..12 {
        let case = roomy(round, random);
        let sound = case.solve(auto(1_500), None).unwrap().1;
        for _ in 0..200 {
            let (mut blocks, index) = (sound.clone(), random.below(sound.len()));
            let (mut numbers, change) = (<[f64; 4]>::from(blocks[index]), [1e-6, 0.3, -0.3][random.below(3)]);
            numbers[random.below(4)] += change;
            blocks[index] = numbers.into();
            let faults = case.site.faults(&blocks);
            assert_eq!(faults.is_empty(), case.has_sound_geometry(&blocks), "{faults:?}");
            overlaps += faults.iter().filter(|(_, fault)| matches!(fault, Fault::Overlap(_))).count();
        }
    }
    assert!(overlaps > 100);
}

#[test]
fn an_exchange_keeps_every_area_and_leaves_no_overlap() {
    let random = &mut Random::new(5);
    for round in 0..30 {
        let mut case = Case::new(3 + round % 9, [None, Some(1.0), Some(1.5)][round % 3], random);
        case.rules.clear();
        let blocks = case.solve(auto(50), None).unwrap().1;
        let exchanged = case.site.rearranged(&blocks, Some([0, 2]));
        assert!(case.has_sound_geometry(&exchanged) && exchanged != blocks, "{exchanged:?} in {case:?}");
    }
}

#[test]
fn the_change_of_travel_follows_the_plain_formula_and_is_the_same_on_every_path() {
    let random = &mut Random::new(6);
    for (n, flows, is_euclidean) in [(5, 8, false), (40, 300, true), (40, 300, false), (90, 100, true)] {
        let mut links = vec![Vec::new(); n];
        let pairs =
            std::collections::BTreeSet::from_iter((0..flows).map(|_| (random.below(n), random.below(n))));
        for (a, b) in pairs.into_iter().filter(|(a, b)| a < b) {
            [(a, b), (b, a)]
                .iter()
                .for_each(|&(from, to)| links[from].push((to as u32, (a % 5) as f32 - 1.0)));
        }
        let plain = |points: &[[f32; 2]]| {
            let length = |a: [f32; 2], b: [f32; 2]| {
                if is_euclidean {
                    (a[0] - b[0]).hypot(a[1] - b[1])
                } else {
                    (a[0] - b[0]).abs() + (a[1] - b[1]).abs()
                }
            };
            (0..n)
                .flat_map(|a| {
                    links[a].iter().map(move |&(b, flow)| flow * length(points[a], points[b as usize]))
                })
                .sum::<f32>()
                / 2.0
        };
        let (rows, mut points) = (FlowRows::new(&links), vec![[0.0; 2]; n]);
        let mut paths = Simd::ALL.map(|simd| Travel::new(&rows, is_euclidean, simd));
        for step in 0..50 {
            let mut moved = points.clone();
            for point in (step % n..n).step_by(1 + step % 7) {
                moved[point] = [random.unit() as f32, random.unit() as f32];
                paths.iter_mut().for_each(|travel| travel.try_move(point, moved[point]));
            }
            let changes = paths.each_ref().map(Travel::change);
            assert!(
                changes.iter().all(|&it| it == changes[0])
                    && (plain(&moved) - plain(&points) - changes[0]).abs() < 1e-2
            );
            paths.iter_mut().for_each(|travel| travel.settle(step % 3 > 0));
            points = if step % 3 > 0 { moved } else { points };
        }
    }
}
