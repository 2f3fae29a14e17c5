//! From a fragment to the page's state, or to what is wrong with it.

use std::borrow::Cow;
use std::rc::Rc;
use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;

use super::{CHANNELS, Link, MATRIX_PREFIXES, UNSTATED_SEED, VERSION, distance_job};
use crate::model::framing::Framing;
use crate::model::learn::Part;
use crate::model::panel::{Panel, Tab};
use crate::model::player::Pace;
use crate::model::rates::{ChartOptions, Sweep};
use mldec_analysis::distance::{COUNTED_BITS, METHODS, Method};
use mldec_core::code::alterations::{Alterations, Positions};
use mldec_core::code::{catalogue, packed};
use mldec_core::error::quoted;
use mldec_core::search::parameters::choice;
use mldec_core::simulation::DECODER_KINDS;
use mldec_worker::job::CodeSpec;
use mldec_worker::protocol::Moment;
use mldec_worker::subject::CssSpec;

/// The keys that say which matrix is meant.
const CODE_KEYS: [&str; 4] = ["code", "file", "matrix", "stored"];

impl Link {
    /// An unknown key or a bad value refuses the whole link: showing something else than the sender
    /// saw would be worse. `stored` finds a matrix too large for a link by its fingerprint.
    pub fn parse(fragment: &str, stored: &dyn Fn(&str) -> Option<Vec<u8>>) -> Result<Self, String> {
        let mut link = Self::default();
        if fragment.is_empty() {
            return Ok(link);
        }
        let pairs: Vec<_> = form_urlencoded::parse(fragment.as_bytes()).collect();
        let value_of =
            |key: &str| pairs.iter().find(|pair| pair.0 == key).map(|pair| pair.1.to_string());
        match value_of("v") {
            Some(version) if version == VERSION => {}
            Some(version) => {
                return Err(format!(
                    "its format version, {}, is not one that this page knows",
                    quoted(&version)
                ));
            }
            None => return Err("it has no format version".into()),
        }
        if value_of("tab").as_deref() == Some("learn") {
            return read_part(&pairs).map(Self::to_article);
        }
        link.scope.quantum = read_quantum_code(&value_of, stored)?.map(Rc::new);
        if link.scope.quantum.is_none() {
            let original = Rc::new(read_code(&value_of, stored)?);
            link.job.code = original.altered(read_alterations(&value_of)?);
        }
        if let Some(tab) = value_of("tab") {
            link.tab =
                choice(&Tab::ALL, &tab).map_err(|expected| format!("tab must be {expected}"))?;
        }
        if link.tab == Tab::Distance {
            link.job = distance_job(link.job.code);
        } else if link.tab == Tab::Decoding {
            link.job.frame.seed = UNSTATED_SEED;
        }
        link.sweep = (link.tab == Tab::Rates).then(Sweep::default);
        // Parameters are relative to their preset, and errors can be unlimited only if frames are not.
        let goes_first = |key: &str| key.ends_with("preset") || key == "frames";
        for is_first in [true, false] {
            for (key, value) in pairs.iter().filter(|(key, _)| goes_first(key) == is_first) {
                link.read(key, value)?;
            }
        }
        let enumerates = link.job.distance.is_some_and(|strategy| strategy.method != Method::Tree);
        if link.scope.quantum.is_some() && !enumerates {
            return Err(
                "a quantum code needs tab=distance, and another method than the paper's".into()
            );
        }
        Ok(if link.part.is_some() { Self::to_article(link.part) } else { link })
    }

    /// Applies one pair. A key can mean different things on different tabs, so the tab is set
    /// first.
    fn read(&mut self, key: &str, value: &str) -> Result<(), String> {
        let unreadable = || format!("{} is no value for {key}", quoted(value));
        let flag = |set: &str| (value == set).then_some(true).ok_or_else(unreadable);
        if let Some(sweep) = self.sweep.as_mut().filter(|_| Sweep::KEYS.contains(&key)) {
            return sweep.set(key, value);
        } else if self.sweep.is_some() && ChartOptions::KEYS.contains(&key) {
            return self.chart.with(key, value).map(|chart| self.chart = chart);
        }
        let prefixes: &[&str] = match self.scope.quantum.as_deref() {
            None => &[""],
            Some(CssSpec::Matrices(_)) => &MATRIX_PREFIXES,
            Some(CssSpec::Named(_)) if key == "css" => return Ok(()),
            Some(CssSpec::Named(_)) => &[],
        };
        if prefixes
            .iter()
            .filter_map(|prefix| key.strip_prefix(prefix))
            .any(|key| CODE_KEYS.contains(&key))
        {
            return Ok(());
        }
        if let Some(strategy) = &mut self.job.distance {
            match key {
                "method" => {
                    return choice(&METHODS, value)
                        .map(|method| strategy.method = method)
                        .map_err(|_| unreadable());
                }
                "count" => return flag("on").map(|on| strategy.counts = on),
                "up-to" => {
                    return number(value)
                        .map(|up_to| strategy.up_to = up_to)
                        .ok_or_else(unreadable);
                }
                "bits" => {
                    return choice(&COUNTED_BITS, value)
                        .map(|bits| self.scope.bits = Some(bits))
                        .map_err(|_| unreadable());
                }
                "symmetry" => return flag("off").map(|off| strategy.uses_symmetry = !off),
                "divisibility" => return flag("off").map(|off| strategy.uses_divisibility = !off),
                "random-search" => return flag("off").map(|off| strategy.guesses = !off),
                _ => {}
            }
        }
        match key {
            "v" | "tab" => {}
            "shorten" | "puncture" | "extend" if self.scope.quantum.is_none() => {}
            "awgn" | "bsc" | "bec" => {
                self.job.frame.channel =
                    choice(&CHANNELS, key)?.with_level(number(value).ok_or_else(unreadable)?);
                self.job.frame.channel.check_level().map_err(|cause| cause.to_string())?;
            }
            "seed" => self.job.frame.seed = number(value).ok_or_else(unreadable)?,
            "frame" => self.job.frame.index = number(value).ok_or_else(unreadable)?,
            "llr" => {
                self.job.frame.edited = Some(
                    list(value, |item| number(item).filter(|llr: &f64| !llr.is_nan()))
                        .ok_or_else(unreadable)?,
                )
            }
            "sent" => self.job.frame.is_from_file = flag("unknown")?,
            "failed" => {
                self.failed_decoder = Some(choice(&DECODER_KINDS, value).map_err(|_| unreadable())?)
            }
            "view" => self.framing = choice(&Framing::ALL, value).map_err(|_| unreadable())?,
            "choices" => self.job.choices = Some(list(value, number).ok_or_else(unreadable)?),
            "step" if value == "end" => self.moment = Moment::END,
            "step" => {
                let (step, phase) = value.split_once('.').unwrap_or((value, "0"));
                let (step, phase) = number(step).zip(number(phase)).ok_or_else(unreadable)?;
                self.moment = Moment { step, phase };
            }
            "node" => self.selected = Some(number(value).ok_or_else(unreadable)?),
            "steps" => self.pace.by_phase = flag("phases")?,
            "speed" => {
                self.pace.speed = Pace::RATES
                    .iter()
                    .position(|&rate| Some(rate) == number(value))
                    .ok_or_else(unreadable)?
            }
            "height" => self.by_bound = flag("bound")?,
            "finished" => self.collapses = flag("collapsed")?,
            "panels" => {
                // The first release had a panel of lessons, which the article has replaced.
                let names = value.split_terminator(',').filter(|&name| name != "lessons");
                let listed: Result<Vec<_>, _> =
                    names.map(|name| choice(&Panel::ALL, name)).collect();
                let listed = listed.map_err(|_| unreadable())?;
                self.panels = (0..listed.len())
                    .filter(|&index| !listed[..index].contains(&listed[index]))
                    .map(|index| listed[index])
                    .collect();
            }
            "lesson" => {
                self.part = Some(choice(&Part::BY_LESSON, value).map_err(|_| unreadable())?)
            }
            _ => match key.strip_prefix("pin.") {
                Some(key) => {
                    self.pinned.get_or_insert_with(|| self.job.options.defaults()).set(key, value)
                }
                None => self.job.options.set(key, value),
            }
            .map_err(|cause| cause.to_string())?,
        }
        Ok(())
    }
}

/// The part that a link to the article names, if any.
fn read_part(pairs: &[(Cow<str>, Cow<str>)]) -> Result<Option<Part>, String> {
    let mut part = None;
    for (key, value) in pairs {
        match &**key {
            "v" | "tab" => {}
            "part" => {
                part = Some(
                    choice(&Part::ALL, value)
                        .map_err(|expected| format!("part must be {expected}"))?,
                )
            }
            _ => return Err(format!("{} means nothing on the Learn tab", quoted(key))),
        }
    }
    Ok(part)
}

/// A quantum code by name or by its matrices; `None` if the link has neither.
fn read_quantum_code(
    value_of: &dyn Fn(&str) -> Option<String>,
    stored: &dyn Fn(&str) -> Option<Vec<u8>>,
) -> Result<Option<CssSpec>, String> {
    if let Some(name) = value_of("css") {
        return Ok(Some(CssSpec::Named(name)));
    }
    let mut matrices = [None, None];
    for (matrix, prefix) in matrices.iter_mut().zip(MATRIX_PREFIXES) {
        let value_of = |key: &str| value_of(&format!("{prefix}{key}"));
        if CODE_KEYS.into_iter().any(|key| value_of(key).is_some()) {
            *matrix = Some(Rc::new(read_code(&value_of, stored)?));
        }
    }
    Ok(matrices.iter().any(Option::is_some).then_some(CssSpec::Matrices(matrices)))
}

/// A code by name, a matrix in the link, or a matrix in the browser's storage.
fn read_code(
    value_of: &dyn Fn(&str) -> Option<String>,
    stored: &dyn Fn(&str) -> Option<Vec<u8>>,
) -> Result<CodeSpec, String> {
    let Some(name) = value_of("file") else {
        let name = value_of("code").ok_or("it names no code")?;
        catalogue::check_name(&name).map_err(|cause| cause.to_string())?;
        return Ok(CodeSpec::Named(name));
    };
    let packed = match (value_of("matrix"), value_of("stored")) {
        (Some(text), _) => BASE64.decode(text).map_err(|_| "its matrix is damaged or cut short")?,
        (None, Some(key)) => stored(&key).ok_or_else(|| {
            format!(
                "its code was too large to go into it; load the file {}, then open the link again",
                quoted(&name)
            )
        })?,
        (None, None) => return Err("its matrix is missing".into()),
    };
    packed::unpack(&packed).map_err(|cause| cause.to_string())?;
    Ok(CodeSpec::Loaded { name, packed })
}

/// Whether the positions exist is known only once a worker has built the code.
fn read_alterations(value_of: &dyn Fn(&str) -> Option<String>) -> Result<Alterations, String> {
    let positions = |key: &str| {
        let text = value_of(key).unwrap_or_default();
        text.parse::<Positions>().map_err(|cause| format!("in {key}, {cause}"))
    };
    let is_extended = match value_of("extend").as_deref() {
        None => false,
        Some("on") => true,
        Some(value) => return Err(format!("{} is no value for extend", quoted(value))),
    };
    Ok(Alterations {
        shortened: positions("shorten")?,
        punctured: positions("puncture")?,
        is_extended,
    })
}

fn number<T: FromStr>(text: &str) -> Option<T> {
    text.parse().ok()
}

/// Items between commas; `None` if any is unreadable.
fn list<T>(text: &str, item: impl Fn(&str) -> Option<T>) -> Option<Vec<T>> {
    text.split_terminator(',').map(item).collect()
}
