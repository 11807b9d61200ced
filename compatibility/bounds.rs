//! Earlier releases had every bound with `default-features = false` too. Tested alone, this crate depends on qap-core
//! in that way.

use qap_core::Solver;

#[test]
fn the_bounds_that_need_algebra_are_there() {
    // The Gilmore–Lawler bounds, which need none, are 2,057 and 98,953.
    for (name, least) in [("nug20", 2_400), ("sko100a", 139_000)] {
        let instance = qap_instances::find(name).unwrap();
        let solver = Solver::new("auto".parse().unwrap()).prove(true).iterations(300_000);
        let bound = solver.solve(&instance.problem()).unwrap().bound.unwrap();
        assert!((least..=instance.best_known).contains(&bound), "{name}: {bound}");
    }
}
