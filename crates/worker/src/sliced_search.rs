//! A tree search in the worker, done in slices against the clock.

use std::collections::VecDeque;
use std::ops::Range;

use crate::job::Job;
use crate::protocol::{Ending, Moment, Received, SliceReport};
use crate::recorder::Recorder;
use crate::shared_search;
use mldec_analysis::distance::Symmetry;
use mldec_core::error::Result;
use mldec_core::search::{Progress, Search};
use mldec_core::{Code, Settings, Status};

/// Long enough to make a message's cost negligible, short enough for a fluid picture.
const SLICE_SECONDS: f64 = 0.03;

/// A search and the clock that it lacks: it works for some milliseconds, reports, and waits to be
/// asked again.
pub(crate) struct SlicedSearch {
    job: Job,
    pub search: Search,
    pub recorder: Recorder,
    /// How often the search has advanced.
    pub advances: u64,
    /// The user's answers that the search has not asked for yet.
    choices: VecDeque<u32>,
    /// In seconds of work, so that a paused search does not run out of time.
    time_limit: f64,
    /// Where a replay ends.
    step_limit: u32,
}

impl SlicedSearch {
    /// Sets up `job` with `settings`, to record the phases of the steps in `window`. Also returns
    /// its frame.
    pub fn new(
        job: Job,
        settings: &Settings,
        code: &Code,
        window: Range<u32>,
    ) -> Result<(Self, Received)> {
        let (mut search, received) = if let Some(strategy) = job.distance {
            let is_transitive = strategy.uses_symmetry && Symmetry::detect(code).is_transitive();
            (
                Search::for_distance(code, settings, is_transitive)?,
                // With every LLR at 1, a codeword's objective is its weight.
                Received { sent: None, llr: vec![1.0; code.n()] },
            )
        } else {
            let (mut search, received) = (Search::new(code, settings)?, job.frame.build(code)?);
            search.start(&received.llr)?;
            (search, received)
        };
        if job.choices.is_some() {
            search.steer_by_hand();
        }
        let run = Self {
            search,
            recorder: Recorder::new(window),
            advances: 0,
            choices: job.choices.iter().flatten().copied().collect(),
            time_limit: settings.time_limit.map_or(f64::INFINITY, |limit| limit.as_secs_f64()),
            step_limit: u32::MAX,
            job,
        };
        Ok((run, received))
    }

    /// Works for one slice or, if it `may_share`, until the search is [hard](Self::is_hard).
    pub fn go_on(&mut self, hurries: bool, may_share: bool) -> Result<SliceReport> {
        if hurries {
            self.recorder.economise();
        }
        self.work(may_share)
    }

    /// Whether other workers should join in now.
    pub fn is_hard(&self) -> bool {
        shared_search::is_hard(&self.search, || self.recorder.seconds().1)
    }

    /// Works for one slice, with the user's answer to the question that ended the last slice.
    pub fn answer(&mut self, choice: u32) -> Result<SliceReport> {
        self.choices.push_back(choice);
        self.work(false)
    }

    /// Records the phases of `steps` next. False if this is another job, or has passed them.
    pub fn move_on_to(&mut self, job: &Job, steps: &Range<u32>) -> bool {
        let is_under_way = self.recorder.window() == steps && self.recorder.now.step < steps.end;
        let is_ahead = self.recorder.now <= Moment::after(steps.start);
        if is_ahead {
            self.recorder.move_window(steps.clone());
        }
        self.job == *job && (is_under_way || is_ahead)
    }

    /// Works toward the end of the steps being recorded, and reports only their phases.
    pub fn replay(&mut self) -> Result<SliceReport> {
        // The first run got this far in time; a slower repeat must get there too.
        (self.time_limit, self.step_limit) = (f64::INFINITY, self.recorder.window().end);
        self.work(false).map(|report| SliceReport {
            steps: Vec::new(),
            incumbents: Vec::new(),
            ..report
        })
    }

    /// Advances until the slice is used up, the search ends, or it needs the user.
    #[inline(never)]
    fn work(&mut self, may_share: bool) -> Result<SliceReport> {
        self.recorder.begin_slice();
        let (mut question, mut ending) = (None, None);
        while question.is_none() && ending.is_none() {
            let progress = self.search.advance(&mut self.recorder);
            self.advances += 1;
            let (slice, total) = self.recorder.seconds();
            match progress {
                Progress::Finished(status) => ending = Some(self.finish(status)),
                Progress::Waiting(asked) => match self.choices.pop_front() {
                    Some(choice) => self.search.answer(choice)?,
                    None => question = Some(asked),
                },
                Progress::Working if self.recorder.now.step >= self.step_limit => {
                    ending = Some(Ending { status: Status::Stopped, lower: f64::NEG_INFINITY });
                }
                Progress::Working if total >= self.time_limit => {
                    ending = Some(self.finish(Status::TimeLimit))
                }
                Progress::Working if may_share && self.is_hard() => break,
                // Otherwise never between nodes, so that the last step arrives together with the ending.
                Progress::Working if slice >= SLICE_SECONDS && self.recorder.now.phase > 0 => break,
                Progress::Working => {}
            }
        }
        Ok(SliceReport { question, ending, ..self.recorder.end_slice() })
    }

    fn finish(&mut self, reason: Status) -> Ending {
        Ending::of(&self.search.finish(reason, &mut self.recorder))
    }
}
