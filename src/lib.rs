//! Exact maximum-likelihood decoding of binary linear codes, by the branch-and-bound method of
//! Helmling, Rosnes, Ruzika and Scholl. Start with [`Decoder`].

// Each module uses only those above it.
mod clock;
mod error;
mod random;
mod text;
mod wording;

mod gf2;

mod code;
mod objective;

mod channel;
mod heuristic;
mod lp;

mod cuts;

mod search;

mod decoder;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(test)]
mod testing;

pub use channel::{Channel, Frame};
pub use code::Code;
pub use decoder::Decoder;
pub use error::Error;
pub use lp::LpEngine;
pub use search::{Decoded, Preset, Selection, Settings, Status};
