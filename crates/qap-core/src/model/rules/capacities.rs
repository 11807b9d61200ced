use crate::{
    Error,
    model::{number::Arithmetic, power_of_ten, range::is_in_range},
};

/// Sizes in whole units add up to no more than this.
const MOST_UNITS: f64 = (1_u64 << 61) as f64;
/// Where numbers have too many digits to be added exactly, a load may exceed its capacity by this share.
const TOLERANCE: f64 = 1e-12;

/// The size of each facility, and how much each location holds. A location may also have a
/// [least load](Self::with_minimums), and there may be [further resources](Self::with_resource) of the same form.
///
/// Decimals are added as they are written, so 0.1 and 0.2 fit in 0.3. If some number has more than 15 digits,
/// as a third has, loads are compared to 12 digits.
#[derive(Clone, Debug, PartialEq)]
pub struct Capacities {
    name: Option<String>,
    sizes: Vec<f64>,
    limits: Vec<f64>,
    minimums: Vec<f64>,
    /// The same in whole units. No limit is above the sum of the sizes, and no minimum more than 1 above it.
    pub(crate) whole_sizes: Vec<i64>,
    pub(crate) whole_limits: Vec<i64>,
    pub(crate) whole_minimums: Vec<i64>,
    /// How many of those units make 1.
    factor: f64,
    /// These have no further ones of their own.
    further: Vec<Self>,
}

impl Capacities {
    /// Each number must be 0, or from 10⁻¹⁴⁰ to 10¹⁴⁰. A limit may also be infinite.
    pub fn new(sizes: Vec<f64>, limits: Vec<f64>) -> Result<Self, Error> {
        let minimums = vec![0.0; limits.len()];
        Self::of_one_resource(sizes, limits, minimums)
    }

    /// Sets the least that each location must hold of the first resource.
    pub fn with_minimums(self, minimums: Vec<f64>) -> Result<Self, Error> {
        let (given, locations) = (minimums.len(), self.limits.len());
        if given != locations {
            return Err(Error::Shape(format!("there are {given} minimums, but {locations} capacities")));
        }
        let Self { name, sizes, limits, further, .. } = self;
        Ok(Self { name, further, ..Self::of_one_resource(sizes, limits, minimums)? })
    }

    /// Adds another resource, such as memory beside cores. A layout must honour all of them.
    pub fn with_resource(mut self, mut resource: Self) -> Result<Self, Error> {
        let [own, other] = [&self, &resource].map(|it| (it.sizes.len(), it.limits.len()));
        if own != other {
            let [own, other] =
                [own, other].map(|(sizes, limits)| format!("{sizes} sizes and {limits} capacities"));
            return Err(Error::Shape(format!("a further resource has {other}, but the first has {own}")));
        }
        let its_further = std::mem::take(&mut resource.further);
        self.further.extend([resource].into_iter().chain(its_further));
        Ok(self)
    }

    /// Gives the first resource a name, for messages.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Self { name: Some(name.to_owned()), ..self }
    }

    fn of_one_resource(sizes: Vec<f64>, limits: Vec<f64>, minimums: Vec<f64>) -> Result<Self, Error> {
        let is_bad = |value: f64| value < 0.0 || !is_in_range(value);
        let refuse = |what: &str, index: usize, value: f64| {
            let rule = "must be 0, or from 1e-140 to 1e140";
            Err(Error::Range(format!("the {what} {} is {value:e}, but {rule}", index + 1)))
        };
        if let Some(index) = sizes.iter().position(|&size| is_bad(size)) {
            return refuse("size of facility", index, sizes[index]);
        } else if let Some(index) = limits.iter().position(|&limit| is_bad(limit) && limit != f64::INFINITY) {
            return refuse("capacity of location", index, limits[index]);
        } else if let Some(index) = minimums.iter().position(|&least| is_bad(least)) {
            return refuse("minimum of location", index, minimums[index]);
        }

        let total: f64 = sizes.iter().sum();
        let binding = limits.iter().chain(&minimums).filter(|&&limit| limit < 2.0 * total);
        let places = f64::decimal_places(&Vec::from_iter(sizes.iter().chain(binding).copied()), &|| false);
        let (factor, tolerance) = match places.map(power_of_ten) {
            Some(factor) if total * factor <= MOST_UNITS => (factor, 0.0),
            _ => (libm::ldexp(MOST_UNITS, -libm::frexp(total).1), TOLERANCE),
        };
        let whole = |amount: f64| amount.scaled(factor).max(i64::from(amount > 0.0));
        let whole_sizes = Vec::from_iter(sizes.iter().copied().map(whole));
        let whole_total: i64 = whole_sizes.iter().sum();
        let whole_limit = |limit: &f64| (limit * (1.0 + tolerance)).scaled(factor).min(whole_total);
        let whole_minimum = |least: &f64| whole(least * (1.0 - tolerance)).min(whole_total + 1);
        Ok(Self {
            name: None,
            whole_limits: limits.iter().map(whole_limit).collect(),
            whole_minimums: minimums.iter().map(whole_minimum).collect(),
            whole_sizes,
            sizes,
            limits,
            minimums,
            factor,
            further: Vec::new(),
        })
    }

    /// This resource, and then each further one. The other methods speak of this one alone.
    pub fn resources(&self) -> impl Iterator<Item = &Self> + Clone {
        std::iter::once(self).chain(&self.further)
    }

    /// The name that it was [given](Self::named).
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The size of each facility.
    pub fn sizes(&self) -> &[f64] {
        &self.sizes
    }

    /// How much each location holds.
    pub fn limits(&self) -> &[f64] {
        &self.limits
    }

    /// The least that each location must hold.
    pub fn minimums(&self) -> &[f64] {
        &self.minimums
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

    /// The locations whose load is below their minimum. It panics as [`Self::loads`] does.
    pub fn underloaded(&self, assignment: &[usize]) -> Vec<usize> {
        let loads = self.whole_loads(assignment);
        (0..loads.len()).filter(|&location| loads[location] < self.whole_minimums[location]).collect()
    }

    pub(crate) fn has_minimums(&self) -> bool {
        self.whole_minimums.iter().any(|&least| least > 0)
    }

    /// Whether there is one resource, without minimums.
    pub(crate) fn are_plain(&self) -> bool {
        self.further.is_empty() && !self.has_minimums()
    }

    /// Whether some resource keeps any two facilities from sharing a location.
    pub(crate) fn hold_one_at_most(&self) -> bool {
        self.resources().any(|resource| {
            let least =
                |[first, second]: [i64; 2], &size: &i64| [first.min(size), second.min(first.max(size))];
            let [first, second] = resource.whole_sizes.iter().fold([i64::MAX; 2], least);
            resource.whole_limits.iter().all(|&limit| limit < first.saturating_add(second))
        })
    }

    /// Whether every location holds any one facility and no two, and may also stay empty.
    pub(crate) fn hold_one_each(&self) -> bool {
        let takes_any = |it: &Self| it.whole_sizes.iter().max() <= it.whole_limits.iter().min();
        self.hold_one_at_most() && self.resources().all(|it| takes_any(it) && !it.has_minimums())
    }

    /// Like [`Self::hold_one_each`], except that some locations, such as a depot, may hold no facility at all.
    pub(crate) fn hold_one_each_or_none(&self) -> bool {
        let (smallest, largest) = (self.whole_sizes.iter().min(), self.whole_sizes.iter().max());
        let takes_any_or_none = |limit| Some(limit) >= largest || Some(limit) < smallest;
        self.hold_one_each()
            || self.are_plain() && self.hold_one_at_most() && self.whole_limits.iter().all(takes_any_or_none)
    }

    /// Whether the facility by itself is a load that the location may hold, in every resource.
    pub(crate) fn suit(&self, facility: usize, location: usize) -> bool {
        self.resources().all(|it| {
            (it.whole_minimums[location]..=it.whole_limits[location]).contains(&it.whole_sizes[facility])
        })
    }

    /// Words that say which resource a message is about, or nothing if it has no name.
    pub(crate) fn qualifier(&self) -> String {
        // Braces stand for names in the cause of a shortfall.
        self.name().map_or(String::new(), |name| format!(" for {}", name.replace('{', "(").replace('}', ")")))
    }

    /// Whole units in the user's own.
    pub(crate) fn amount(&self, units: i64) -> f64 {
        units as f64 / self.factor
    }

    pub(crate) fn whole_loads(&self, assignment: &[usize]) -> Vec<i64> {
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

    #[test]
    fn sizes_that_exactly_reach_a_minimum_meet_it_and_no_less_does() {
        let with_minimum = |sizes: &[f64], least| {
            Capacities::new(sizes.to_vec(), vec![f64::INFINITY]).unwrap().with_minimums(vec![least])
        };
        let meets = |sizes: &[f64], least| {
            with_minimum(sizes, least).unwrap().underloaded(&vec![0; sizes.len()]).is_empty()
        };
        assert!(meets(&[0.1, 0.7], 0.8) && meets(&[1.0 / 3.0; 6], 2.0) && meets(&[0.0], 0.0));
        assert!(!meets(&[1.0, 1.0], 2.25) && !meets(&[0.0], 1e-140) && !meets(&[1.0], 1e140));
        assert!(with_minimum(&[1.0], f64::INFINITY).is_err() && with_minimum(&[1.0], -1.0).is_err());
    }
}
