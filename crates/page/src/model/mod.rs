//! The page without the DOM: its state, its sentences and its pictures. All tested natively.
//!
//! Start at [`page::Page`]. It holds a model for each tab ([`decode`], [`distance`], [`rates`],
//! [`learn`]) and what they share ([`shared`]). Each has a `Msg` enum and an `update`. Neither waits for anything:
//! after each change, `drive` looks at the state and gives the [`workers`] what it calls for.
//!
//! A watched search is a [`search::TreeSearch`]. Its [`player`] collects the worker's reports in a
//! [`trace`], and every sentence and picture is a function of a [`snapshot`] of that.

pub(crate) mod chart;
pub(crate) mod code_picture;
pub(crate) mod comparison;
pub(crate) mod decode;
pub(crate) mod distance;
pub(crate) mod export;
pub(crate) mod framing;
pub(crate) mod glossary;
pub(crate) mod introduction;
pub(crate) mod learn;
pub(crate) mod link;
pub(crate) mod narration;
pub(crate) mod page;
pub(crate) mod panel;
pub(crate) mod picker;
pub(crate) mod player;
pub(crate) mod proof;
pub(crate) mod pseudocode;
pub(crate) mod rates;
pub(crate) mod scene;
pub(crate) mod search;
pub(crate) mod shared;
pub(crate) mod snapshot;
pub(crate) mod team;
pub(crate) mod ticks;
pub(crate) mod trace;
pub(crate) mod tracked;
pub(crate) mod tree;
pub(crate) mod workers;

pub(crate) use mldec_chart::palette;

#[cfg(test)]
mod tests;
