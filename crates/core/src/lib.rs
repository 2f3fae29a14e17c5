//! Codes, files, channels, linear programs, the search, enumerations and error rates, with no
//! DOM and no terminal. The paper's Algorithm 1 is in [`search`].
//!
//! This crate serves the page, its worker and the `mldec` crate. Only what that crate re-exports is
//! promised to stay compatible.

// Each module uses only those above it.
pub mod clock;
pub use mldec_input::error;
mod extremes;
mod ranking;
mod vectorised;
pub use mldec_codes::{sorting, wording};

pub use mldec_gf2 as gf2;
pub use mldec_input as input;
pub mod random;

pub mod code;
pub mod objective;
pub use mldec_codes::quantum;

pub mod channel;
mod layers;

pub mod heuristic;
pub mod lp;

pub mod cuts;
mod ordered_statistics;
mod proof;

pub mod search;

mod decoder;
pub mod simulation;

pub mod enumeration;

#[cfg(test)]
mod boundary_tests;
#[cfg(test)]
mod testing;

pub use channel::{Channel, Frame};
pub use code::Code;
pub use decoder::Decoder;
pub use error::Error;
pub use lp::LpEngine;
pub use search::{Decoded, Preset, Selection, Settings, Status};
