//! The page's state as the fragment of a URL. `docs/formats.md` specifies it; links that users
//! have kept must open in every later release.

use std::rc::Rc;
use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;

use super::lessons::{LESSONS, Lesson};
use super::panel::{Panel, Tab};
use super::player::Pace;
use crate::Channel;
use crate::code::{catalogue, packed};
use crate::distance::{METHODS, Strategy};
use crate::error::quoted;
use crate::search::events::NodeId;
use crate::search::parameters::{choice, name_of};
use crate::worker::job::{CodeSpec, FrameSpec, Job, Options};
use crate::worker::protocol::Moment;

const VERSION: &str = "1";

/// Chat and mail programs cut longer links.
const MOST_MATRIX_BYTES: usize = 4_000;

/// Each with the level that suits the default code.
pub(crate) const CHANNELS: [(&str, Channel); 3] =
    [("awgn", Channel::Awgn(1.5)), ("bsc", Channel::Bsc(0.08)), ("bec", Channel::Bec(0.5))];

/// A frame of the Tanner code with a tree of about a hundred nodes.
const EXAMPLE_SEED: u64 = 5;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Link {
    pub tab: Tab,
    pub job: Job,
    pub moment: Moment,
    pub selected: Option<NodeId>,
    pub pinned: Option<Options>,
    pub pace: Pace,
    pub by_bound: bool,
    pub collapses: bool,
    pub panels: Vec<Panel>,
    pub lesson: Option<&'static Lesson>,
}

impl Default for Link {
    fn default() -> Self {
        Self {
            tab: Tab::Decoding,
            job: Job {
                code: Rc::new(CodeSpec::Named("tanner-155-64".into())),
                frame: FrameSpec { channel: CHANNELS[0].1, seed: EXAMPLE_SEED, edited: None },
                distance: None,
                options: Options::default(),
                choices: None,
            },
            moment: Moment::default(),
            selected: None,
            pinned: None,
            pace: Pace::default(),
            by_bound: false,
            collapses: false,
            panels: vec![Panel::Lessons],
            lesson: None,
        }
    }
}

/// The default search for the distance of `code`.
pub(crate) fn distance_job(code: Rc<CodeSpec>) -> Job {
    Job {
        code,
        distance: Some(Strategy::default()),
        options: Options::for_distance(),
        ..Link::default().job
    }
}

/// Whether a link can carry the code, rather than only name it.
pub(crate) fn fits_in_link(code: &CodeSpec) -> bool {
    !matches!(code, CodeSpec::Loaded { packed, .. } if packed.len() > MOST_MATRIX_BYTES)
}

pub(crate) fn channel_name(channel: Channel) -> &'static str {
    let kinds = CHANNELS.map(|(name, example)| (name, example.with_level(0.0)));
    name_of(&kinds, channel.with_level(0.0))
}

#[derive(Default)]
struct Writer(Vec<String>);

impl Writer {
    fn put(&mut self, key: &str, value: impl ToString) {
        // Commas are safe in a fragment, and lists are easier to read with them.
        let encoded: String =
            form_urlencoded::byte_serialize(value.to_string().as_bytes()).collect();
        self.0.push(format!("{key}={}", encoded.replace("%2C", ",")));
    }

    fn put_list<T: ToString>(&mut self, key: &str, values: impl IntoIterator<Item = T>) {
        self.put(
            key,
            values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(","),
        );
    }

    fn put_flag(&mut self, key: &str, is_set: bool, value: &str) {
        if is_set {
            self.put(key, value);
        }
    }
}

impl Link {
    /// The part that says what is computed. A change of it is an entry in the browser's history.
    pub fn setup(&self) -> String {
        let Job { code, frame, distance, options, choices } = &self.job;
        let mut link = Writer::default();
        link.put("v", VERSION);
        match &**code {
            CodeSpec::Named(name) => link.put("code", name),
            CodeSpec::Loaded { name, packed } => {
                link.put("file", name);
                if fits_in_link(code) {
                    link.put("matrix", BASE64.encode(packed));
                } else {
                    link.put("stored", fingerprint(packed));
                }
            }
        }
        link.put_flag("tab", self.tab != Tab::Decoding, name_of(&Tab::ALL, self.tab));
        if let Some(strategy) = distance {
            link.put("method", name_of(&METHODS, strategy.method));
            link.put_flag("count", strategy.counts, "on");
            link.put_flag("symmetry", !strategy.uses_symmetry, "off");
            link.put_flag("divisibility", !strategy.uses_divisibility, "off");
            link.put_flag("random-search", !strategy.guesses, "off");
        } else {
            link.put(channel_name(frame.channel), frame.channel.level());
            link.put("seed", frame.seed);
            frame
                .edited
                .iter()
                .for_each(|llr| link.put_list("llr", llr.iter().map(|value| format!("{value:?}"))));
        }
        options.changes().for_each(|(key, value)| link.put(key, value));
        choices.iter().for_each(|choices| link.put_list("choices", choices));
        if let Some(pinned) = &self.pinned {
            link.put("pin.preset", pinned.preset());
            pinned
                .changes()
                .filter(|(key, _)| *key != "preset")
                .for_each(|(key, value)| link.put(&format!("pin.{key}"), value));
        }
        self.lesson.iter().for_each(|lesson| link.put("lesson", lesson.key));
        link.0.join("&")
    }

    pub fn to_fragment(&self) -> String {
        let mut link = Writer(vec![self.setup()]);
        match self.moment {
            Moment { step: 0, phase: 0 } => {}
            Moment { step, phase: 0 } => link.put("step", step),
            Moment { step, phase } => link.put("step", format!("{step}.{phase}")),
        }
        self.selected.iter().for_each(|node| link.put("node", node));
        link.put_flag("steps", self.pace.by_phase, "phases");
        link.put_flag(
            "speed",
            self.pace.speed != Pace::default().speed,
            &self.pace.rate().to_string(),
        );
        link.put_flag("height", self.by_bound, "bound");
        link.put_flag("finished", self.collapses, "collapsed");
        if self.panels != Self::default().panels {
            link.put_list("panels", self.panels.iter().map(|&panel| name_of(&Panel::ALL, panel)));
        }
        link.0.join("&")
    }

    /// `stored` finds a matrix too large for a link by its [`fingerprint`].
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
        link.job.code = Rc::new(read_code(&value_of, stored)?);
        if let Some(tab) = value_of("tab") {
            link.tab =
                choice(&Tab::ALL, &tab).map_err(|expected| format!("tab must be {expected}"))?;
        }
        if link.tab == Tab::Distance {
            link.job = distance_job(link.job.code);
        }
        // Parameters are relative to their preset, so that comes first.
        for is_preset in [true, false] {
            for (key, value) in pairs.iter().filter(|(key, _)| key.ends_with("preset") == is_preset)
            {
                link.read(key, value)?;
            }
        }
        Ok(link)
    }

    fn read(&mut self, key: &str, value: &str) -> Result<(), String> {
        let unreadable = || format!("{} is no value for {key}", quoted(value));
        let flag = |set: &str| (value == set).then_some(true).ok_or_else(unreadable);
        if let Some(strategy) = &mut self.job.distance {
            match key {
                "method" => {
                    return choice(&METHODS, value)
                        .map(|method| strategy.method = method)
                        .map_err(|_| unreadable());
                }
                "count" => return flag("on").map(|on| strategy.counts = on),
                "symmetry" => return flag("off").map(|off| strategy.uses_symmetry = !off),
                "divisibility" => return flag("off").map(|off| strategy.uses_divisibility = !off),
                "random-search" => return flag("off").map(|off| strategy.guesses = !off),
                _ => {}
            }
        }
        match key {
            "v" | "tab" | "code" | "file" | "matrix" | "stored" => {}
            "awgn" | "bsc" | "bec" => {
                self.job.frame.channel =
                    choice(&CHANNELS, key)?.with_level(number(value).ok_or_else(unreadable)?);
                self.job.frame.channel.check_level().map_err(|cause| cause.to_string())?;
            }
            "seed" => self.job.frame.seed = number(value).ok_or_else(unreadable)?,
            "llr" => {
                self.job.frame.edited = Some(
                    list(value, |item| number(item).filter(|llr: &f64| !llr.is_nan()))
                        .ok_or_else(unreadable)?,
                )
            }
            "choices" => self.job.choices = Some(list(value, number).ok_or_else(unreadable)?),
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
                let listed =
                    list(value, |name| choice(&Panel::ALL, name).ok()).ok_or_else(unreadable)?;
                self.panels = (0..listed.len())
                    .filter(|&index| !listed[..index].contains(&listed[index]))
                    .map(|index| listed[index])
                    .collect();
            }
            "lesson" => {
                self.lesson =
                    Some(LESSONS.iter().find(|lesson| lesson.key == value).ok_or_else(unreadable)?)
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

/// The 64-bit FNV-1a hash, in hexadecimal.
pub(crate) fn fingerprint(bytes: &[u8]) -> String {
    let hash = bytes.iter().fold(0xcbf2_9ce4_8422_2325u64, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    format!("{hash:016x}")
}

fn number<T: FromStr>(text: &str) -> Option<T> {
    text.parse().ok()
}

fn list<T>(text: &str, item: impl Fn(&str) -> Option<T>) -> Option<Vec<T>> {
    text.split_terminator(',').map(item).collect()
}
