//! Lower bounds: Zhang and Siegel's adaptive LP decoder (Algorithm 2, step 2).

mod progress;
mod relaxation;
mod rough;
mod separation;
mod zhang_siegel;

pub(crate) use progress::{CutRules, LoopProgress};
pub use progress::{CutSource, LoopEnd};
pub(crate) use relaxation::Relaxation;
pub use separation::{cuts_at, violated_checks};
pub(crate) use zhang_siegel::ZhangSiegel;
