use crate::{
    Error,
    model::{number::Arithmetic, power_of_ten},
};

/// Sizes in whole units add up to no more than this.
const MOST_UNITS: f64 = (1_u64 << 61) as f64;
/// Where numbers have too many digits to be added exactly, a load may exceed its capacity by this share.
const TOLERANCE: f64 = 1e-12;

/// The size of each facility, and how much each location holds.
///
/// Decimals are added as they are written, so 0.1 and 0.2 fit in 0.3. If some number has more than 15 digits,
/// as a third has, loads are compared to 12 digits.
#[derive(Clone, Debug, PartialEq)]
pub struct Capacities {
    sizes: Vec<f64>,
    limits: Vec<f64>,
    /// The same in whole units. No limit is above the sum of the sizes.
    pub(crate) whole_sizes: Vec<i64>,
    pub(crate) whole_limits: Vec<i64>,
    /// How many of those units make 1.
    factor: f64,
}

impl Capacities {
    /// Each number must be 0, or from 10⁻¹⁴⁰ to 10¹⁴⁰. A limit may also be infinite.
    pub fn new(sizes: Vec<f64>, limits: Vec<f64>) -> Result<Self, Error> {
        let is_bad = |value: f64| value != 0.0 && !(1e-140..=1e140).contains(&value);
        let refuse = |what: &str, index: usize, value: f64| {
            let rule = "must be 0, or from 1e-140 to 1e140";
            Err(Error::Range(format!("the {what} {} is {value:e}, but {rule}", index + 1)))
        };
        if let Some(index) = sizes.iter().position(|&size| is_bad(size)) {
            return refuse("size of facility", index, sizes[index]);
        } else if let Some(index) = limits.iter().position(|&limit| is_bad(limit) && limit != f64::INFINITY) {
            return refuse("capacity of location", index, limits[index]);
        }

        let total: f64 = sizes.iter().sum();
        let binding = limits.iter().filter(|&&limit| limit < 2.0 * total);
        let places = f64::decimal_places(&Vec::from_iter(sizes.iter().chain(binding).copied()), &|| false);
        let (factor, tolerance) = match places.map(power_of_ten) {
            Some(factor) if total * factor <= MOST_UNITS => (factor, 0.0),
            _ => (libm::ldexp(MOST_UNITS, -libm::frexp(total).1), TOLERANCE),
        };
        let whole_sizes =
            Vec::from_iter(sizes.iter().map(|&size| size.scaled(factor).max(i64::from(size > 0.0))));
        let whole_total: i64 = whole_sizes.iter().sum();
        let whole_limit = |limit: &f64| (limit * (1.0 + tolerance)).scaled(factor).min(whole_total);
        Ok(Self {
            whole_limits: limits.iter().map(whole_limit).collect(),
            whole_sizes,
            sizes,
            limits,
            factor,
        })
    }

    /// The size of each facility.
    pub fn sizes(&self) -> &[f64] {
        &self.sizes
    }

    /// How much each location holds.
    pub fn limits(&self) -> &[f64] {
        &self.limits
    }

    /// The sum of the sizes at each location. Like indexing, it panics on a location out of range.
    pub fn loads(&self, assignment: &[usize]) -> Vec<f64> {
        self.whole_loads(assignment).into_iter().map(|load| self.amount(load)).collect()
    }

    /// The locations whose load is above their limit. It panics as [`Self::loads`] does.
    pub fn overloaded(&self, assignment: &[usize]) -> Vec<usize> {
        let loads = self.whole_loads(assignment);
        (0..loads.len()).filter(|&location| loads[location] > self.whole_limits[location]).collect()
    }

    /// Whether each location takes any one facility, and no two.
    pub(crate) fn hold_one_each(&self) -> bool {
        let mut sizes = self.whole_sizes.clone();
        sizes.sort_unstable();
        let (largest, two_smallest) =
            (sizes.last().copied().unwrap_or(0), sizes.get(..2).map_or(i64::MAX, |two| two[0] + two[1]));
        self.whole_limits.iter().all(|limit| (largest..two_smallest).contains(limit))
    }

    /// Whole units in the user's own.
    pub(crate) fn amount(&self, units: i64) -> f64 {
        units as f64 / self.factor
    }

    fn whole_loads(&self, assignment: &[usize]) -> Vec<i64> {
        let mut loads = vec![0; self.limits.len()];
        assignment.iter().zip(&self.whole_sizes).for_each(|(&location, size)| loads[location] += size);
        loads
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_that_exactly_fill_a_location_fit_and_no_more_does() {
        let fits = |sizes: &[f64], limit| {
            Capacities::new(sizes.to_vec(), vec![limit]).unwrap().overloaded(&vec![0; sizes.len()]).is_empty()
        };
        assert!(fits(&[0.1, 0.2], 0.3) && fits(&[0.1; 1_000], 100.0) && fits(&[1.0 / 3.0; 6], 2.0));
        assert!(fits(&[1e140, 1e-140], f64::INFINITY) && fits(&[0.0], 0.0) && fits(&[2e30, 1e30], 3e30));
        assert!(!fits(&[0.1, 0.200_000_000_000_01], 0.3) && !fits(&[1e14, 1.0], 1e14));
        assert!(!fits(&[1.0 / 3.0; 3], 0.999_999_999) && !fits(&[1e-140], 0.0));
        assert!(Capacities::new(vec![-1.0], vec![1.0]).is_err());
        assert!(Capacities::new(vec![1.0], vec![f64::NAN]).is_err());
    }
}
