//! From the page's state to a fragment.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;

use super::{Link, VERSION, fits_in_link};
use crate::model::framing::Framing;
use crate::model::panel::{Panel, Tab};
use crate::model::player::Pace;
use crate::model::rates::Sweep;
use mldec_analysis::distance::{COUNTED_BITS, METHODS};
use mldec_core::code::alterations::Alterations;
use mldec_core::code::packed::fingerprint;
use mldec_core::search::parameters::name_of;
use mldec_core::simulation::DECODER_KINDS;
use mldec_worker::job::{CodeSpec, Job};
use mldec_worker::protocol::Moment;
use mldec_worker::subject::CssSpec;

/// The `key=value` pairs of a fragment so far, already encoded.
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

    fn put_code(&mut self, prefix: &str, code: &CodeSpec) {
        let mut put = |key: &str, value: &str| self.put(&format!("{prefix}{key}"), value);
        match code {
            CodeSpec::Named(name) => put("code", name),
            CodeSpec::Loaded { name, packed } => {
                put("file", name);
                if fits_in_link(code) {
                    put("matrix", &BASE64.encode(packed));
                } else {
                    put("stored", &fingerprint(packed));
                }
            }
            CodeSpec::Altered { original, alterations, .. } => {
                self.put_code(prefix, original);
                let Alterations { shortened, punctured, is_extended } = alterations;
                self.put_flag("shorten", !shortened.is_empty(), &shortened.to_string());
                self.put_flag("puncture", !punctured.is_empty(), &punctured.to_string());
                self.put_flag("extend", *is_extended, "on");
            }
        }
    }

    /// Defaults are left out, to keep links short.
    fn put_flag(&mut self, key: &str, is_set: bool, value: &str) {
        if is_set {
            self.put(key, value);
        }
    }
}

impl Link {
    /// The part that says what is computed. A change of it is an entry in the browser's history.
    pub fn setup(&self) -> String {
        let Job { frame, distance, options, choices, .. } = &self.job;
        let mut link = Writer::default();
        link.put("v", VERSION);
        if self.tab == Tab::Learn {
            link.put("tab", name_of(&Tab::ALL, self.tab));
            return link.0.join("&");
        }
        if let Some(CssSpec::Named(name)) = self.scope.quantum.as_deref() {
            link.put("css", name);
        }
        self.codes().into_iter().for_each(|(prefix, code)| link.put_code(prefix, code));
        link.put_flag("tab", self.tab != Tab::Decoding, name_of(&Tab::ALL, self.tab));
        if let Some(sweep) = &self.sweep {
            for key in Sweep::KEYS {
                sweep.get(key).into_iter().for_each(|text| link.put(key, text));
            }
        } else if let Some(strategy) = distance {
            link.put("method", name_of(&METHODS, strategy.method));
            link.put_flag("count", strategy.counts, "on");
            link.put_flag("up-to", strategy.up_to > 0, &strategy.up_to.to_string());
            self.scope.bits.iter().for_each(|&bits| link.put("bits", name_of(&COUNTED_BITS, bits)));
            link.put_flag("symmetry", !strategy.uses_symmetry, "off");
            link.put_flag("divisibility", !strategy.uses_divisibility, "off");
            link.put_flag("random-search", !strategy.guesses, "off");
        } else {
            link.put(frame.channel.name(), frame.channel.level());
            link.put("seed", frame.seed);
            link.put_flag("frame", frame.index > 0, &frame.index.to_string());
            self.failed_decoder
                .iter()
                .for_each(|&decoder| link.put("failed", name_of(&DECODER_KINDS, decoder)));
            link.put_flag("sent", frame.is_from_file, "unknown");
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
        link.0.join("&")
    }

    /// The set-up, then the moment and the view. There is no `#` in front.
    pub fn to_fragment(&self) -> String {
        let mut link = Writer(vec![self.setup()]);
        self.part.iter().for_each(|part| link.put("part", part.key()));
        self.chart.changes().for_each(|(key, text)| link.put(key, text));
        match self.moment {
            Moment { step: 0, phase: 0 } => {}
            Moment::END => link.put("step", "end"),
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
        link.put_flag(
            "view",
            self.framing != Framing::Workbench,
            name_of(&Framing::ALL, self.framing),
        );
        link.0.join("&")
    }
}
