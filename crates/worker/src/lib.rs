//! The web worker: the messages that it exchanges with the page, and the work that it does.
//!
//! The page describes a search as a [`job::Job`] and talks in the [`protocol`]. A
//! [`service::Service`] answers; it knows no browser, so the page's tests run it in their own
//! process. Only [`start`] touches the browser.

mod entry;
pub mod job;
mod proof_writer;
pub mod protocol;
pub mod reading;
mod recorder;
pub mod service;
mod shared_search;
mod sliced_search;
pub mod subject;
mod unwatched;

pub use entry::{is_worker, start};
