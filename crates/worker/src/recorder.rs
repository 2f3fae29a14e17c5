//! Collects a search's events into reports for the page.

use std::ops::Range;

use crate::protocol::{Incumbent, Moment, ProcessedNode, SliceReport};
use mldec_core::clock::Stopwatch;
use mldec_core::gf2::Bits;
use mldec_core::search::events::{Decision, Observer, Phase};

/// Phases are bulky. Past this many bytes the page asks for a replay of those it wants to show.
const PHASE_BUDGET: usize = 16 << 20;

/// At full speed, where passing them on slows the search and nobody can read them.
const HURRIED_PHASE_BUDGET: usize = 2 << 20;

/// The observer of a watched search. It keeps every decision and incumbent, and as many phases as
/// its budget allows.
pub(crate) struct Recorder {
    /// What has happened in the current slice.
    report: SliceReport,
    /// How far the search has come.
    pub now: Moment,
    /// Added since the search began.
    cuts: u64,
    /// The steps whose phases are wanted.
    window: Range<u32>,
    /// The bytes left for those phases.
    budget: usize,
    /// Only the slices count, not the waits between them.
    earlier_seconds: f64,
    slice: Stopwatch,
}

impl Recorder {
    pub fn new(window: Range<u32>) -> Self {
        Self {
            report: SliceReport::default(),
            now: Moment::default(),
            cuts: 0,
            window,
            budget: PHASE_BUDGET,
            earlier_seconds: 0.0,
            slice: Stopwatch::start(),
        }
    }

    pub fn window(&self) -> &Range<u32> {
        &self.window
    }

    /// Records the phases of other steps from now on, with a fresh budget.
    pub fn move_window(&mut self, window: Range<u32>) {
        (self.window, self.budget) = (window, PHASE_BUDGET);
    }

    /// Shrinks the budget for a search that is watched at full speed.
    pub fn economise(&mut self) {
        self.budget = self.budget.min(HURRIED_PHASE_BUDGET);
    }

    pub fn begin_slice(&mut self) -> Stopwatch {
        self.slice = Stopwatch::start();
        self.slice
    }

    /// The time in this slice, and in all of them.
    pub fn seconds(&self) -> (f64, f64) {
        let slice = self.slice.seconds();
        (slice, self.earlier_seconds + slice)
    }

    /// Hands over what has happened since [`Self::begin_slice`].
    pub fn end_slice(&mut self) -> SliceReport {
        self.earlier_seconds = self.seconds().1;
        SliceReport {
            decided: self.now.step,
            seconds: self.earlier_seconds,
            ..std::mem::take(&mut self.report)
        }
    }
}

impl Observer for Recorder {
    fn phase(&mut self, describe: &dyn Fn() -> Phase) {
        self.now.phase += 1;
        if self.budget > 0 && self.window.contains(&self.now.step) {
            let phase = describe();
            self.budget = self.budget.saturating_sub(phase.memory());
            self.report.phases.push((self.now.step, phase));
        }
    }

    fn incumbent(&mut self, word: &Bits, value: f64) {
        // The phase that found it is reported next.
        let moment = Moment { phase: self.now.phase + 1, ..self.now };
        self.report.incumbents.push(Incumbent { moment, word: word.clone(), value });
    }

    fn decision(&mut self, decision: Decision) {
        self.cuts += u64::from(decision.cuts);
        let seconds = self.seconds().1 as f32;
        self.report.steps.push(ProcessedNode {
            decision,
            phases: self.now.phase,
            cuts: self.cuts,
            seconds,
        });
        self.now = Moment::after(self.now.step + 1);
    }
}
