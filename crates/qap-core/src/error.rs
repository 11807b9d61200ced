/// Why a problem, an assignment or a setting was refused.
///
/// Messages count facilities and locations from 1, as people do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The matrices are empty, ragged, too large or of sizes that do not fit together.
    #[error("{0}")]
    Shape(String),
    /// The numbers are too large for exact arithmetic.
    #[error("{0}")]
    Range(String),
    /// An assignment does not give each facility a location of its own.
    #[error("{0}")]
    Assignment(String),
    /// A solver setting is unknown or out of range.
    #[error("{0}")]
    Setting(String),
}
