//! Whether fixed and forbidden placements can all be honoured.

use super::{Number, Problem};
use crate::Error;

/// A set of locations, one bit each.
type Locations = Vec<u64>;

impl<N: Number> Problem<N> {
    /// Some assignment that honours every constraint, or else an [`Error::Conflict`] that shows why there is none.
    ///
    /// With rules on distances or a cap on moves, it makes only a quick attempt. That fails with [`Error::Infeasible`]
    /// if it shows that there is none, and otherwise with [`Error::NotFound`].
    pub fn feasible_assignment(&self) -> Result<Vec<usize>, Error> {
        self.first_feasible(self.first_guess()?)
    }

    /// Fails if it is quick to see that no assignment honours the constraints.
    #[doc(hidden)]
    pub fn check_rules(&self) -> Result<(), Error> {
        self.first_guess().map(drop)
    }

    /// An assignment that has each facility at an allowed location. It may break other rules.
    pub(crate) fn first_guess(&self) -> Result<Vec<usize>, Error> {
        let assignment = self.allowed_assignment()?;
        self.check_conflicts().map(|()| assignment)
    }

    fn allowed_assignment(&self) -> Result<Vec<usize>, Error> {
        if self.rules.placements.is_empty() {
            return Ok((0..self.facilities()).collect());
        }
        let allowed = Vec::from_iter((0..self.facilities()).map(|facility| self.allowed_to(facility)));
        let (mut occupants, mut wanted_by) = (vec![None; self.locations()], vec![0; self.locations()]);
        let (mut assignment, mut empty) = (vec![usize::MAX; self.facilities()], all(self.locations()));
        for newcomer in 0..self.facilities() {
            let mut location = find_room(newcomer, &allowed, &empty, &occupants, &mut wanted_by)?;
            remove(&mut empty, location);
            // Each facility on the path moves on, and leaves its location to the one before.
            while let Some(&facility) = wanted_by.get(location) {
                occupants[location] = Some(facility);
                location = std::mem::replace(&mut assignment[facility], location);
            }
        }
        Ok(assignment)
    }

    fn allowed_to(&self, facility: usize) -> Locations {
        let word = |allowed: &[bool]| match allowed.iter().map(|&is_allowed| u8::from(is_allowed)).sum() {
            0 => 0,
            64_u8 => u64::MAX,
            _ => allowed.iter().rfold(0, |word, &is_allowed| word << 1 | u64::from(is_allowed)),
        };
        self.allowed_row(facility).chunks(64).map(word).collect()
    }
}

/// Searches breadth-first through the tenants that could make way. Returns an empty location, and notes
/// for each location on the way the facility that would move there.
fn find_room(
    newcomer: usize,
    allowed: &[Locations],
    empty: &Locations,
    occupants: &[Option<usize>],
    wanted_by: &mut [usize],
) -> Result<usize, Error> {
    let (mut facilities, mut locations, mut unseen) = (vec![newcomer], Vec::new(), all(occupants.len()));
    let mut next = 0;
    while let Some(&facility) = facilities.get(next) {
        if let Some(location) = in_both(&allowed[facility], empty).next() {
            wanted_by[location] = facility;
            return Ok(location);
        }
        let seen = locations.len();
        locations.extend(in_both(&allowed[facility], &unseen));
        for &location in &locations[seen..] {
            remove(&mut unseen, location);
            wanted_by[location] = facility;
            facilities.extend(occupants[location]);
        }
        next += 1;
    }
    facilities.sort_unstable();
    locations.sort_unstable();
    Err(Error::Conflict { facilities, locations })
}

/// The spare bits of the last word do no harm, since no facility is allowed there.
fn all(locations: usize) -> Locations {
    vec![u64::MAX; locations.div_ceil(64)]
}

fn remove(set: &mut Locations, location: usize) {
    set[location / 64] &= !(1 << (location % 64));
}

/// In rising order.
fn in_both(first: &Locations, second: &Locations) -> impl Iterator<Item = usize> {
    let words = first.iter().zip(second).map(|(x, y)| x & y).enumerate().filter(|&(_, word)| word != 0);
    words.flat_map(|(index, word)| {
        let rests =
            std::iter::successors(Some(word), |rest| Some(rest & (rest - 1)).filter(|&rest| rest != 0));
        rests.map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}
