//! Frame error rates of maximum-likelihood decoding, and of practical decoders on the same frames.
//!
//! An [`Experiment`] says what is simulated. A [`Ledger`] hands out blocks of frames and counts
//! their results in order, and any number of [`Simulator`]s decode the blocks.

mod experiment;
mod ledger;
mod pace;
mod practical;
pub(crate) mod report;
mod simulator;
mod tally;

pub(crate) use experiment::{CONTENDERS, Contender, DEFAULT_ERRORS, Experiment, Shard};
pub(crate) use ledger::{Block, Ledger};
pub(crate) use pace::PointPace;
pub(crate) use simulator::Simulator;
pub(crate) use tally::{Hardest, Tally};
