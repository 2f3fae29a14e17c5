//! The web worker: the messages that it exchanges with the page, and the work that it does.

#[cfg(target_arch = "wasm32")]
mod entry;
pub(crate) mod job;
pub(crate) mod protocol;
pub(crate) mod reading;
mod recorder;
mod run;
pub(crate) mod service;

#[cfg(target_arch = "wasm32")]
pub use entry::start;
