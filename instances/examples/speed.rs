//! One timed solve with no target, as a line of JSON: our side of `scripts/speed.py`.
//!
//! Usage: `speed ALGORITHM INSTANCE SECONDS SEED`

use std::{env, error::Error, time::Duration};

use qap_core::{Simd, Solver};

fn main() -> Result<(), Box<dyn Error>> {
    let [algorithm, instance, seconds, seed] = &env::args().skip(1).collect::<Vec<_>>()[..] else {
        return Err("usage: speed ALGORITHM INSTANCE SECONDS SEED".into());
    };
    let problem = qap_instances::find(instance).ok_or("no such instance")?.problem();
    let limit = Duration::try_from_secs_f64(seconds.parse()?)?;
    let outcome = Solver::new(algorithm.parse()?).seed(seed.parse()?).time_limit(limit).solve(&problem)?;
    println!(
        r#"{{"cost": {}, "iterations": {}, "seconds": {}, "simd": "{}"}}"#,
        outcome.cost,
        outcome.iterations,
        outcome.elapsed.as_secs_f64(),
        Simd::detect()?
    );
    Ok(())
}
