//! Capacities that are stated as a percentage above an even share.

use anyhow::{Result, ensure};

use crate::request::PERCENTAGES;

/// The relative error allowed for before rounding up or down, so that 3.0000000000000004 does not become 4.
const ROUNDING: f64 = 1e-12;

/// The capacity of each location: (1 + percent / 100) · ⌈total size / locations⌉, rounded down for whole sizes.
pub fn limits(percent: f64, sizes: &[f64], locations: usize) -> Result<Vec<f64>> {
    ensure!(
        PERCENTAGES.contains(&percent),
        "the imbalance is {percent}, but must be a percentage from 0 to 1000000"
    );
    let (share, are_whole) =
        (sizes.iter().sum::<f64>() / locations as f64, sizes.iter().all(|size| size.fract() == 0.0));
    let even = if are_whole { share } else { share * (1.0 - ROUNDING) }.ceil();
    let extra = even * percent / 100.0;
    let limit = if are_whole {
        even + (extra * (1.0 + ROUNDING)).floor()
    } else {
        // Twelve digits drop the error of floating point.
        format!("{:.11e}", even + extra).parse()?
    };
    Ok(vec![limit; locations])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_never_changes_a_limit() {
        let limit = |percent, sizes: &[f64], locations| limits(percent, sizes, locations).unwrap()[0];
        assert_eq!(
            [0.0, 3.0, 13.0, 0.9].map(|percent| limit(percent, &[1.0; 199], 2)),
            [100.0, 103.0, 113.0, 100.0]
        );
        assert_eq!(limit(4.35, &[2_000.0], 1), 2_087.0);
        assert_eq!(limit(0.0, &[1e13 + 1.0], 2), 5e12 + 1.0);
        assert_eq!(limit(10.0, &[0.1; 30], 1), 3.3);
        assert!(limits(-1.0, &[1.0], 1).is_err() && limits(f64::NAN, &[1.0], 1).is_err());
    }
}
