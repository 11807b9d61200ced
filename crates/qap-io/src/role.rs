//! The parts that a table can play, and the names of their sheets.

use crate::words::{key, mentions};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Flow,
    Distance,
    Coordinates,
    Linear,
    Constraints,
    Capacity,
    Sizes,
    Groups,
    Locations,
    Area,
    Length,
    Solution,
}

impl Role {
    pub const OF_PROBLEM: [Self; 11] = [
        Self::Flow,
        Self::Distance,
        Self::Coordinates,
        Self::Linear,
        Self::Constraints,
        Self::Capacity,
        Self::Sizes,
        Self::Groups,
        Self::Locations,
        Self::Area,
        Self::Length,
    ];

    pub fn name(self) -> &'static str {
        [
            "Flow",
            "Distance",
            "Coordinates",
            "Linear",
            "Constraints",
            "Capacity",
            "Sizes",
            "Groups",
            "Locations",
            "Areas",
            "Lengths",
            "Solution",
        ][self as usize]
    }

    /// The setting that names its file.
    pub fn setting(self) -> &'static str {
        [
            "flow",
            "distance",
            "coordinates",
            "linear",
            "constraints",
            "capacity",
            "size",
            "groups",
            "locations",
            "area",
            "length",
            "start",
        ][self as usize]
    }

    /// How well a sheet's name suits the role: being one of its words beats containing one.
    pub fn fit(self, sheet: &str) -> Option<u8> {
        let words = match self {
            Self::Flow => "flow flows trips",
            Self::Distance => "distance distances",
            Self::Coordinates => "coordinates coordinate coords",
            Self::Linear => "linear rent",
            Self::Constraints => "constraints constraint",
            Self::Capacity => "capacity capacities",
            Self::Sizes => "sizes size",
            Self::Groups => "groups households",
            Self::Locations => "locations",
            Self::Area => "areas area",
            Self::Length => "lengths length",
            Self::Solution => "solution layout start",
        };
        let is_exact = words.split(' ').any(|word| word == key(sheet));
        // A sheet such as "Capacity plan" would change the kind of problem.
        let may_have_more = !matches!(
            self,
            Self::Capacity | Self::Sizes | Self::Groups | Self::Locations | Self::Area | Self::Length
        );
        (is_exact || may_have_more && mentions(sheet, words)).then_some(is_exact.into())
    }
}
