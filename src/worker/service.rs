//! The worker's side of the protocol, free of browser types.

use std::collections::VecDeque;
use std::ops::Range;
use std::rc::Rc;

use super::job::{CodeSpec, Job};
use super::protocol::{Batch, CodeFacts, Command, Ending, Moment, Received, Reply};
use super::recorder::Recorder;
use crate::code::{formats, packed};
use crate::distance::{Plan, Prover, Symmetry};
use crate::error::{Error, Result};
use crate::gf2::Bits;
use crate::search::{Progress, Search};
use crate::{Code, Frame, Status};

/// Long enough to make a message's cost negligible, short enough for a fluid picture.
const SLICE_SECONDS: f64 = 0.03;

#[derive(Default)]
pub(crate) struct Service {
    /// The last code built, since the rank of a large one takes seconds.
    code: Option<(Rc<CodeSpec>, Code)>,
    run: Option<Run>,
    prover: Option<Prover>,
}

impl Service {
    pub fn handle(&mut self, command: Command) -> Reply {
        self.try_handle(command).unwrap_or_else(|cause| Reply::Refused(cause.to_string()))
    }

    fn try_handle(&mut self, command: Command) -> Result<Reply> {
        match command {
            Command::Describe(spec) => self.describe(spec),
            Command::Read { name, file } => {
                let read = formats::read(&file)
                    .map_err(|cause| Error::Input(format!("{name}: {cause}")))?;
                self.describe(Rc::new(CodeSpec::Loaded {
                    name,
                    packed: packed::pack(&read.matrix),
                }))
            }
            Command::Start(job) => self.start(job, 0..u32::MAX).map(Reply::Frame),
            Command::Continue => self.run()?.work().map(Reply::Batch),
            Command::Answer(choice) => {
                let run = self.run()?;
                run.choices.push_back(choice);
                run.work().map(Reply::Batch)
            }
            Command::Replay { job, steps } => self.replay(job, steps).map(Reply::Batch),
            Command::Plan { code, strategy } => {
                Ok(Reply::Plan(Plan::new(&self.code(&code)?, strategy)))
            }
            Command::Prove { briefing, task } => {
                if let Some((code, plan)) = briefing {
                    self.prover = Some(Prover::new(&self.code(&code)?, plan));
                }
                Ok(Reply::Findings(self.prover.as_mut().ok_or_else(not_set_up)?.work(task)))
            }
        }
    }

    fn run(&mut self) -> Result<&mut Run> {
        self.run.as_mut().ok_or_else(not_set_up)
    }

    fn code(&mut self, spec: &Rc<CodeSpec>) -> Result<Code> {
        let cached = self.code.take().filter(|(cached, _)| cached == spec);
        let code = cached.map_or_else(|| spec.build(), |(_, code)| Ok(code))?;
        self.code = Some((spec.clone(), code.clone()));
        Ok(code)
    }

    fn describe(&mut self, spec: Rc<CodeSpec>) -> Result<Reply> {
        let code = self.code(&spec)?;
        Ok(Reply::Code(spec, CodeFacts { checks: code.checks().clone(), k: code.k() }))
    }

    fn start(&mut self, job: Job, window: Range<u32>) -> Result<Received> {
        self.run = None;
        let code = self.code(&job.code)?;
        let settings = job.options.settings();
        let (mut search, frame) = if let Some(strategy) = job.distance {
            let is_transitive = strategy.uses_symmetry && Symmetry::detect(&code).is_transitive();
            (
                Search::for_distance(&code, &settings, is_transitive)?,
                Frame { sent: vec![false; code.n()], llr: vec![1.0; code.n()] },
            )
        } else {
            let (mut search, frame) = (Search::new(&code, &settings)?, job.frame.build(&code)?);
            search.start(&frame.llr)?;
            (search, frame)
        };
        if job.choices.is_some() {
            search.steer_by_hand();
        }
        self.run = Some(Run {
            search,
            recorder: Recorder::new(window),
            choices: job.choices.iter().flatten().copied().collect(),
            time_limit: settings.time_limit.map_or(f64::INFINITY, |limit| limit.as_secs_f64()),
            step_limit: u32::MAX,
            job,
        });
        Ok(Received { sent: Bits::from_fn(code.n(), |bit| frame.sent[bit]), llr: frame.llr })
    }

    /// A search cannot run backwards, so steps that it has passed need a fresh start.
    fn replay(&mut self, job: Job, steps: Range<u32>) -> Result<Batch> {
        match self.run.as_mut().filter(|run| run.job == job) {
            Some(run) if *run.recorder.window() == steps && run.recorder.now.step < steps.end => {}
            Some(run) if run.recorder.now <= Moment::after(steps.start) => {
                run.recorder.move_window(steps.clone());
            }
            _ => _ = self.start(job, steps.clone())?,
        }
        let run = self.run()?;
        (run.time_limit, run.step_limit) = (f64::INFINITY, steps.end);
        run.work().map(|batch| Batch { steps: Vec::new(), found: Vec::new(), ..batch })
    }
}

fn not_set_up() -> Error {
    Error::Input("no search is set up".into())
}

struct Run {
    job: Job,
    search: Search,
    recorder: Recorder,
    /// The user's answers that the search has not asked for yet.
    choices: VecDeque<u32>,
    time_limit: f64,
    step_limit: u32,
}

impl Run {
    fn work(&mut self) -> Result<Batch> {
        self.recorder.begin_slice();
        let (mut question, mut ending) = (None, None);
        while question.is_none() && ending.is_none() {
            let progress = self.search.advance(&mut self.recorder);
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
                // Never between nodes, so that the last step arrives together with the ending.
                Progress::Working if slice >= SLICE_SECONDS && self.recorder.now.phase > 0 => break,
                Progress::Working => {}
            }
        }
        Ok(Batch { question, ending, ..self.recorder.end_slice() })
    }

    fn finish(&mut self, reason: Status) -> Ending {
        let decoded = self.search.finish(reason, &mut self.recorder);
        Ending { status: decoded.status, lower: decoded.lower_bound }
    }
}
