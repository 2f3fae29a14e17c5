//! Exact maximum-likelihood decoding of binary linear codes, by the branch-and-bound method of
//! Helmling, Rosnes, Ruzika and Scholl. Start with [`Decoder`].

// Only the wasm build with every feature uses all of the crate, so that one reports dead code.
#![cfg_attr(
    not(all(feature = "cli", feature = "web", target_arch = "wasm32")),
    allow(dead_code, unused_imports)
)]

// Each module uses only those above it.
mod clock;
mod error;
mod ordering;
mod wording;

mod gf2;
mod input;
mod random;

mod code;
mod objective;

mod channel;
mod heuristic;
mod lp;

mod cuts;
mod ordered_statistics;

mod search;

mod decoder;
mod distance;
mod simulation;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(feature = "worker")]
#[doc(hidden)]
pub mod worker;

#[cfg(feature = "web")]
mod view;

#[cfg(all(feature = "web", target_arch = "wasm32"))]
#[doc(hidden)]
pub mod ui;

#[cfg(test)]
mod testing;

pub use channel::{Channel, Frame};
pub use code::Code;
pub use decoder::Decoder;
pub use error::Error;
pub use lp::LpEngine;
pub use search::{Decoded, Preset, Selection, Settings, Status};
