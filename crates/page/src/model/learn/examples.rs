//! The article's examples as jobs for the solver, which the figures and the workbench both run.
//!
//! They use the `paper` preset, which tuning leaves alone. Their LLRs are rounded to tenths, so that
//! a reader can add them up.

use std::rc::Rc;

use crate::model::link::{Link, distance_job};
use crate::model::panel::{Panel, Tab};
use crate::model::trace::Trace;
use mldec_analysis::distance::Method;
use mldec_core::code::packed::pack;
use mldec_core::gf2::{BitMatrix, Bits};
use mldec_core::objective::objective_of;
use mldec_core::{Channel, Code};
use mldec_worker::job::{CodeSpec, Job};
use mldec_worker::protocol::{Command, Moment, Received, Reply};
use mldec_worker::service::Service;

/// Seven bits and three checks: the code with which the article begins and ends.
pub(crate) const HAMMING: &str = "hamming-7-4";
/// The paper's benchmark.
pub(crate) const TANNER: &str = "tanner-155-64";

/// Cuts from the rows of H only.
pub(crate) const NO_REDUNDANT_CHECKS: &[(&str, &str)] =
    &[("rounds", "0"), ("best-bound-rounds", "0")];
/// Re-encoding of order 0, straight from the channel's LLRs.
pub(crate) const HASTY_GUESSES: &[(&str, &str)] = &[("reencoding-order", "0"), ("iterations", "0")];

/// A code, a frame and the decoder's settings. Each is written in the article, so none can fail.
#[derive(Clone)]
pub(crate) struct Example {
    pub job: Job,
    pub code: Code,
}

impl Example {
    fn of(spec: CodeSpec) -> Self {
        let code = spec.build().expect("a code of the article");
        let job = Job { code: Rc::new(spec), ..Link::default().job };
        Self { job, code }.with(&[("preset", "paper")])
    }

    /// A code of the catalogue.
    pub fn named(name: &str) -> Self {
        Self::of(CodeSpec::Named(name.into()))
    }

    /// A code whose words are corners of a cube, with the bits of each check.
    pub fn of_three_bits(checks: &[&[usize]]) -> Self {
        let matrix = BitMatrix::from_supports(3, checks.iter().map(|bits| bits.iter().copied()));
        Self::of(CodeSpec::Loaded {
            name: "three bits".into(),
            packed: pack(&matrix, &Bits::zeros(3)),
        })
    }

    /// The paper's search for the minimum distance, with no help from symmetry.
    pub fn for_distance(name: &str) -> Self {
        let Self { job, code } = Self::named(name);
        let mut job = distance_job(job.code);
        if let Some(strategy) = &mut job.distance {
            (strategy.method, strategy.uses_symmetry) = (Method::Tree, false);
        }
        Self { job, code }
    }

    /// With the frame that the AWGN channel gives for `seed`, as it comes.
    pub fn over_channel(mut self, ebn0: f64, seed: u64) -> Self {
        self.job.frame.forget_llrs();
        (self.job.frame.channel, self.job.frame.seed) = (Channel::Awgn(ebn0), seed);
        self
    }

    /// With its LLRs rounded to tenths.
    pub fn rounded(mut self) -> Self {
        let tenths = self.llr().iter().map(|llr| (llr * 10.0).round() / 10.0 + 0.0).collect();
        self.job.frame.edited = Some(tenths);
        self
    }

    /// With LLRs that come of no sent word.
    pub fn with_llrs(mut self, llr: &[f64]) -> Self {
        (self.job.frame.edited, self.job.frame.is_from_file) = (Some(llr.to_vec()), true);
        self
    }

    /// With these settings, named as in links.
    pub fn with(mut self, settings: &[(&str, &str)]) -> Self {
        for (key, value) in settings {
            self.job.options.set(key, value).expect("a setting of the article");
        }
        self
    }

    pub fn received(&self) -> Received {
        self.job.frame.build(&self.code).expect("a frame of the article")
    }

    pub fn llr(&self) -> Vec<f64> {
        self.received().llr
    }

    /// Runs the search on this thread, until it ends or asks a question. Only for tiny codes.
    pub fn solve(&self) -> Trace {
        let (mut service, mut trace) = (Service::default(), Trace::default());
        service.handle(Command::Start(self.job.clone()));
        while !trace.is_at_rest() {
            match service.handle(Command::Continue { hurries: false, may_share: false }) {
                Reply::Slice(report) => trace.absorb(report),
                _ => unreachable!("the article offers only valid jobs and choices"),
            }
        }
        trace
    }

    /// The most likely codeword and its cost, as the search proves them.
    pub fn decode(&self) -> (Bits, f64) {
        let best = self.solve().incumbents.pop().expect("a search ends with a codeword");
        (best.word, best.value)
    }

    /// Every codeword, in the order of their messages. Only for tiny codes.
    pub fn codewords(&self) -> Vec<Bits> {
        let k = self.code.k();
        let encode = |number: usize| {
            let message: Vec<bool> = (0..k).map(|bit| number >> bit & 1 == 1).collect();
            Bits::from_bools(&self.code.encode(&message).expect("k bits"))
        };
        (0..1 << k).map(encode).collect()
    }

    pub fn cost(&self, word: &Bits) -> f64 {
        objective_of(&self.llr(), word)
    }

    /// The rows of H that `word` fails.
    pub fn failed_checks(&self, word: &Bits) -> Vec<usize> {
        let checks = self.code.checks();
        let is_odd =
            |&row: &usize| checks.support(row).filter(|&bit| word.get(bit)).count() % 2 == 1;
        (0..checks.height()).filter(is_odd).collect()
    }

    /// The example in the workbench, at `moment` and with `panels` open.
    pub fn link(&self, moment: Moment, panels: &[Panel]) -> Link {
        let tab = if self.job.distance.is_some() { Tab::Distance } else { Tab::Decoding };
        Link { tab, job: self.job.clone(), moment, panels: panels.to_vec(), ..Link::default() }
    }

    /// The same, ready to be stepped through the phases of its root.
    pub fn link_by_phase(&self, moment: Moment, panels: &[Panel]) -> Link {
        let mut link = self.link(moment, panels);
        link.pace.by_phase = true;
        link
    }
}

/// The word that follows the sign of each LLR.
pub(crate) fn hard_decision(llr: &[f64]) -> Bits {
    Bits::from_fn(llr.len(), |bit| llr[bit] < 0.0)
}

/// A word as a point of the cube.
pub(crate) fn as_point(word: &Bits) -> Vec<f64> {
    word.to_bools().into_iter().map(f64::from).collect()
}

/// The objective at any point of the cube.
pub(crate) fn cost_at(llr: &[f64], point: &[f64]) -> f64 {
    llr.iter().zip(point).map(|(llr, value)| llr * value).sum()
}
