//! The settings as named text, for flags, links and the page's form alike.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

use super::{Preset, Selection, Settings};
use crate::error::{Error, Result, quoted};
use crate::lp::LpEngine;

/// One field of [`Settings`], as users name and type it.
pub struct Parameter {
    /// The flag, and the key in links.
    pub key: &'static str,
    /// With the paper's symbol, if it has one.
    pub label: &'static str,
    /// A sentence for `--help` and for the page's form.
    pub help: &'static str,
    /// Empty for a number.
    pub choices: &'static [&'static str],
    /// Its value, in the spelling that [`Self::apply`] takes.
    pub get: fn(&Settings) -> String,
    /// Fails with a description of what it expects.
    set: fn(&mut Settings, &str) -> std::result::Result<(), String>,
}

/// The presets by name, the default first.
pub const PRESETS: [(&str, Preset); 2] = [("fast", Preset::Fast), ("paper", Preset::Paper)];
const ENGINES: [(&str, LpEngine); 2] = [("dense", LpEngine::Dense), ("minilp", LpEngine::Minilp)];
const SWITCH: [(&str, bool); 2] = [("on", true), ("off", false)];
const SELECTIONS: [(&str, Selection); 4] = [
    ("mixed", Selection::Mixed),
    ("depth-first", Selection::DepthFirst),
    ("breadth-first", Selection::BreadthFirst),
    ("best-bound", Selection::BestBound),
];

macro_rules! numeric {
    ($key:literal, $label:literal, $field:ident, $range:expr, $help:literal) => {
        Parameter {
            key: $key,
            label: $label,
            help: $help,
            choices: &[],
            get: |settings| settings.$field.to_string(),
            set: |settings, text| number(text, $range).map(|value| settings.$field = value),
        }
    };
}

/// Every setting but the preset. A new row here becomes a flag, a key in links and a field of the
/// page.
pub const PARAMETERS: &[Parameter] = &[
    Parameter {
        key: "lp",
        label: "LP engine",
        help: "dense is our own dual simplex, whose bounds are checked in integers; minilp is an independent, slower cross-check, whose \"optimal\" rests on a safety margin",
        choices: &[ENGINES[0].0, ENGINES[1].0],
        get: |settings| name_of(&ENGINES, settings.lp).into(),
        set: |settings, text| choice(&ENGINES, text).map(|engine| settings.lp = engine),
    },
    Parameter {
        key: "selection",
        label: "Node selection",
        help: "Which open node comes next; mixed is depth-first with a best-bound jump now and then. For minimum distances, best-bound gives about the paper's node counts",
        choices: &[SELECTIONS[0].0, SELECTIONS[1].0, SELECTIONS[2].0, SELECTIONS[3].0],
        get: |settings| name_of(&SELECTIONS, settings.selection).into(),
        set: |settings, text| choice(&SELECTIONS, text).map(|rule| settings.selection = rule),
    },
    numeric!(
        "best-bound-interval",
        "Jump interval M",
        best_bound_interval,
        1..=1_000_000,
        "The mixed rule jumps to the lowest bound after this many nodes"
    ),
    numeric!(
        "best-bound-gap",
        "Jump gap δ",
        best_bound_gap,
        0.0..=1e9,
        "The jump waits until the last node's bound is this far below the best codeword"
    ),
    numeric!(
        "row-limit",
        "Row limit T",
        row_limit,
        0..=1_000_000,
        "Inactive cuts are removed when the LP has more cuts than this"
    ),
    numeric!(
        "rounds",
        "Redundant rounds R",
        rounds,
        0..=1_000,
        "Rounds of cuts from redundant checks at a node: more give tighter, slower bounds"
    ),
    numeric!(
        "best-bound-rounds",
        "Best-bound rounds R_bb",
        best_bound_rounds,
        0..=1_000,
        "The same at the root and at nodes chosen for their bound; 0 here and in R turns these cuts off"
    ),
    numeric!(
        "min-cutoff",
        "Minimum cutoff γ",
        min_cutoff,
        0.0..=0.99,
        "A cut is added only if the LP point violates it by more than this"
    ),
    numeric!(
        "reencoding-order",
        "Re-encoding order i",
        reencoding_order,
        0..=1_000_000,
        "The heuristic tries flipping up to this many of the most reliable bits"
    ),
    numeric!(
        "iterations",
        "Sum-product iterations",
        iterations,
        0..=10_000,
        "The most rounds of message passing before re-encoding"
    ),
    Parameter {
        key: "shortcuts",
        label: "Shortcuts",
        help: "Proves a frame with no tree where that is quicker: by a dual witness, or by listing the likeliest codewords",
        choices: &[SWITCH[0].0, SWITCH[1].0],
        get: |settings| name_of(&SWITCH, settings.shortcuts).into(),
        set: |settings, text| choice(&SWITCH, text).map(|on| settings.shortcuts = on),
    },
    Parameter {
        key: "time-limit",
        label: "Time limit (s)",
        help: "Ends a search after this many seconds, with its best codeword and bound",
        choices: &[],
        get: |settings| optional_text(settings.time_limit.map(|limit| limit.as_secs_f64())),
        set: |settings, text| {
            optional(text, 0.0..=1e9)
                .map(|seconds| settings.time_limit = seconds.map(Duration::from_secs_f64))
        },
    },
    Parameter {
        key: "node-limit",
        label: "Node limit",
        help: "Ends a search after this many nodes",
        choices: &[],
        get: |settings| optional_text(settings.node_limit),
        set: |settings, text| optional(text, 1..=u64::MAX).map(|limit| settings.node_limit = limit),
    },
    numeric!(
        "memory-limit",
        "Memory limit (MB)",
        memory_limit_mb,
        1..=1 << 20,
        "Ends a search whose tree and LP need more megabytes than this"
    ),
];

impl Parameter {
    /// Whether it only ends a search, rather than shaping a tree.
    pub fn is_limit(&self) -> bool {
        ["time-limit", "node-limit", "memory-limit"].contains(&self.key)
    }

    /// Sets it from text, or says what was expected.
    pub fn apply(&self, settings: &mut Settings, text: &str) -> Result<()> {
        (self.set)(settings, text.trim()).map_err(|expected| {
            Error::Setting(format!("{} must be {expected}, not {}", self.key, quoted(text)))
        })
    }
}

impl Settings {
    /// Holds values set from Rust to the same ranges as typed ones.
    #[doc(hidden)]
    pub fn validate(&self) -> Result<()> {
        if self.writes_proof && self.lp == LpEngine::Minilp {
            let cause = "no proof can be written with minilp, which gives no multipliers; use the dense engine";
            return Err(Error::Setting(cause.into()));
        }
        let mut scratch = self.clone();
        PARAMETERS
            .iter()
            .try_for_each(|parameter| parameter.apply(&mut scratch, &(parameter.get)(self)))
    }
}

/// The name of `value` in a table of names.
pub fn name_of<T: PartialEq>(names: &[(&'static str, T)], value: T) -> &'static str {
    names.iter().find(|(_, named)| *named == value).expect("every value has a name").0
}

/// The value that `text` names in such a table, or else the list of names for a message.
pub fn choice<T: Copy>(names: &[(&str, T)], text: &str) -> std::result::Result<T, String> {
    names.iter().find(|(name, _)| *name == text).map(|&(_, value)| value).ok_or_else(|| {
        format!("one of {}", names.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", "))
    })
}

fn number<T: FromStr + PartialOrd + Display>(
    text: &str,
    range: RangeInclusive<T>,
) -> std::result::Result<T, String> {
    text.parse().ok().filter(|value| range.contains(value)).ok_or_else(|| {
        let kind = if "0.5".parse::<T>().is_ok() { "a number" } else { "a whole number" };
        format!("{kind} from {} to {}", range.start(), range.end())
    })
}

fn optional<T: FromStr + PartialOrd + Display>(
    text: &str,
    range: RangeInclusive<T>,
) -> std::result::Result<Option<T>, String> {
    (!text.is_empty()).then(|| number(text, range)).transpose()
}

fn optional_text(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
