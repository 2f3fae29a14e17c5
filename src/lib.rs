//! Exact maximum-likelihood decoding of binary linear codes, by the branch-and-bound method of
//! Helmling, Rosnes, Ruzika and Scholl.
//!
//! | To | Start with |
//! |---|---|
//! | make a code, and encode | [`Code`] |
//! | read matrices and frames from files | [`files`] |
//! | send frames over a noisy channel | [`Channel`] |
//! | decode them | [`Decoder`] |
//! | follow a search step by step | [`Search`] |
//! | find a minimum distance, or count light codewords | [`minimum_distance`] |
//! | do the same for a quantum CSS code | [`css_distance`] |
//! | measure frame error rates | [`Simulation`] |
//! | hold them against theory | [`bounds`] |
//!
//! ```
//! use mldec::{Code, Decoder, Settings, Status};
//!
//! let code = Code::named("hamming-7-4")?;
//! let sent = code.encode(&[true, false, true, true])?;
//! let mut llr: Vec<f64> = sent.iter().map(|&bit| if bit { -2.0 } else { 2.0 }).collect();
//! llr[3] *= -0.5;
//!
//! let decoded = Decoder::new(&code, &Settings::default())?.decode(&llr)?;
//! assert_eq!((decoded.status, decoded.codeword), (Status::Optimal, sent));
//! # Ok::<(), mldec::Error>(())
//! ```

pub mod bounds;
mod distance;
mod event;
pub mod files;
mod pool;
mod search;
mod simulation;

pub use distance::{
    CssDistance, Distance, DistanceProgress, DistanceSettings, css_distance, minimum_distance,
    minimum_distance_with,
};
#[doc(hidden)]
pub use distance::{distance_by_tree, pursue};
pub use event::{Event, NodeOutcome};
pub use mldec_analysis::distance::{Count, Method as DistanceMethod, Spectrum};
pub use mldec_core::quantum::CssCode;
pub use mldec_core::simulation::DecoderKind;
pub use mldec_core::{
    Channel, Code, Decoded, Decoder, Error, Frame, LpEngine, Preset, Selection, Settings, Status,
};
pub use search::Search;
pub use simulation::{ErrorRate, Simulation, SimulationSettings};
