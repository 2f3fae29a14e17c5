//! A run, described completely enough to repeat it.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::code::packed;
use crate::distance::Strategy;
use crate::error::{Error, Result, quoted};
use crate::search::parameters::{PARAMETERS, PRESETS, Parameter, choice};
use crate::{Channel, Code, Frame, Settings};

/// The page keeps about a hundred bytes for every node, so this bounds its memory.
pub(crate) const MOST_NODES: u64 = 2_000_000;

/// Well inside the 4 GB that wasm can address, since growing a vector briefly needs it twice.
const MOST_MEGABYTES: u64 = 1_024;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum CodeSpec {
    Named(String),
    Loaded { name: String, packed: Vec<u8> },
}

impl CodeSpec {
    pub fn name(&self) -> &str {
        let (Self::Named(name) | Self::Loaded { name, .. }) = self;
        name
    }

    pub fn build(&self) -> Result<Code> {
        match self {
            Self::Named(name) => Code::named(name),
            Self::Loaded { packed, .. } => packed::unpack(packed).map(Code::from_matrix),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct FrameSpec {
    pub channel: Channel,
    pub seed: u64,
    /// LLRs that replace the channel's.
    pub edited: Option<Vec<f64>>,
}

impl FrameSpec {
    pub fn build(&self, code: &Code) -> Result<Frame> {
        let mut frame = self.channel.frame(code, self.seed, 0)?;
        if let Some(llr) = &self.edited {
            frame.llr.clone_from(llr);
        }
        Ok(frame)
    }
}

/// A preset, and the parameters that the user has set otherwise. Always valid.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Options {
    values: BTreeMap<String, String>,
    /// The distance search has one preset only: the paper's parameters for it.
    is_for_distance: bool,
}

impl Options {
    pub fn for_distance() -> Self {
        Self { is_for_distance: true, ..Self::default() }
    }

    /// The same kind of options, with nothing changed.
    pub fn defaults(&self) -> Self {
        Self { values: BTreeMap::new(), ..*self }
    }

    pub fn preset(&self) -> &str {
        self.values.get("preset").map_or(PRESETS[0].0, String::as_str)
    }

    /// The keys and values that differ from the defaults, the preset first.
    pub fn changes(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let keys = ["preset"].into_iter().chain(PARAMETERS.iter().map(|parameter| parameter.key));
        keys.filter_map(|key| Some((key, self.values.get(key)?.as_str())))
    }

    pub fn settings(&self) -> Settings {
        let mut settings = self.preset_settings();
        for parameter in PARAMETERS {
            if let Some(text) = self.values.get(parameter.key) {
                parameter.apply(&mut settings, text).expect("checked when it was set");
            }
        }
        settings
    }

    fn preset_settings(&self) -> Settings {
        let preset = choice(&PRESETS, self.preset()).unwrap_or_default();
        let mut settings =
            if self.is_for_distance { Settings::for_distance() } else { Settings::new(preset) };
        settings.node_limit = Some(MOST_NODES);
        settings
    }

    /// Sets the preset or one parameter; the others keep what the user gave them.
    pub fn set(&mut self, key: &str, text: &str) -> Result<()> {
        let (value, default) = if key == "preset" {
            choice(&PRESETS, text)
                .map_err(|expected| Error::Setting(format!("preset must be {expected}")))?;
            (text.into(), PRESETS[0].0.into())
        } else {
            let parameter = PARAMETERS.iter().find(|parameter| parameter.key == key);
            let parameter = parameter
                .ok_or_else(|| Error::Setting(format!("{} is no setting", quoted(key))))?;
            (self.checked(parameter, text)?, (parameter.get)(&self.preset_settings()))
        };
        if value == default {
            self.values.remove(key);
        } else {
            self.values.insert(key.into(), value);
        }
        Ok(())
    }

    pub fn reset(&mut self, key: &str) {
        self.values.remove(key);
    }

    /// `text` in its standard spelling, if the page can honour it.
    fn checked(&self, parameter: &Parameter, text: &str) -> Result<String> {
        let mut settings = self.preset_settings();
        parameter.apply(&mut settings, text)?;
        if *settings.node_limit.get_or_insert(MOST_NODES) > MOST_NODES
            || settings.memory_limit_mb > MOST_MEGABYTES
        {
            return Err(Error::Setting(format!(
                "the page goes up to {MOST_NODES} nodes and {MOST_MEGABYTES} MB; the command line goes further"
            )));
        }
        Ok((parameter.get)(&settings))
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Job {
    pub code: Rc<CodeSpec>,
    pub frame: FrameSpec,
    /// If set, the search is for the minimum distance and the frame is unused.
    pub distance: Option<Strategy>,
    pub options: Options,
    /// If the user branches: the bits and nodes chosen so far, in order.
    pub choices: Option<Vec<u32>>,
}
