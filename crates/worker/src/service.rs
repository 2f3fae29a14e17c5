//! The worker's side of the protocol, free of browser types.

use std::ops::Range;
use std::rc::Rc;
use std::time::Duration;

use crate::job::{CodeSpec, Job};
use crate::proof_writer::ProofWriter;
use crate::protocol::{
    CodeFacts, Command, DecodedFrame, Moment, Received, Reply, SliceReport, TIMED_SECONDS,
};
use crate::reading::{self, Loaded};
use crate::shared_search::SharedSearch;
use crate::sliced_search::SlicedSearch;
use crate::subject::{Outline, SubjectSpec};
use crate::unwatched::{Attempt, UnwatchedDecoder};
use mldec_analysis::bounds::Weights;
use mldec_analysis::distance::{Agenda, Prover, Subject};
use mldec_core::code::facts::Facts;
use mldec_core::code::formats::Reading;
use mldec_core::code::packed;
use mldec_core::error::{Error, Result};
use mldec_core::search::Search;
use mldec_core::search::sharing::Report;
use mldec_core::simulation::Simulator;
use mldec_core::{Channel, Code, Settings, Status};

/// All that a worker remembers between commands. The page gives each worker one role, so it sets up
/// at most one of search, prover, simulator, decoder and proof writer.
#[derive(Default)]
pub struct Service {
    /// The last code built, since the rank of a large one takes seconds.
    code: Option<(Rc<CodeSpec>, Code)>,
    /// The same for a distance search.
    subject: Option<(SubjectSpec, Subject)>,
    search: Option<SlicedSearch>,
    prover: Option<Prover>,
    simulator: Option<Simulator>,
    decoder: Option<UnwatchedDecoder>,
    proof_writer: Option<ProofWriter>,
    /// Takes the place of the search or the decoder once a frame has proved hard.
    shared: Option<SharedSearch>,
}

impl Service {
    /// Carries out `command`. Bad input becomes a [`Reply::Refused`], and the worker lives on.
    pub fn handle(&mut self, command: Command) -> Reply {
        self.try_handle(command).unwrap_or_else(|cause| Reply::Refused(cause.to_string()))
    }

    fn try_handle(&mut self, command: Command) -> Result<Reply> {
        match command {
            Command::Describe(spec) => self.describe(spec, None),
            Command::Read { name, file, options, current } => {
                match reading::read(&name, &file, &options, &self.code(&current)?) {
                    Ok(Loaded::Code(code, reading)) => {
                        let spec = loaded(name, &code);
                        self.code = Some((spec.clone(), code));
                        self.describe(spec, Some(reading))
                    }
                    Ok(Loaded::CssChecks(matrices, notes)) => {
                        let spec = |matrix: Option<Code>| Some(loaded(name.clone(), &matrix?));
                        Ok(Reply::CssChecks(matrices.map(spec), notes))
                    }
                    Ok(Loaded::Frames(frames)) => Ok(Reply::Frames(name, frames)),
                    Err(Error::Ambiguous { cause, missing, .. }) => {
                        Ok(Reply::Ambiguous(format!("{name}: {cause}"), missing))
                    }
                    Err(cause) => Ok(Reply::Refused(format!("{name}: {cause}"))),
                }
            }
            Command::Time { code, channel, index } => {
                self.time(&code, channel, index).map(Reply::Timed)
            }
            Command::Start(job) => self.start(job, 0..u32::MAX).map(Reply::Frame),
            Command::Continue { hurries, may_share } => self.go_on(hurries, may_share),
            Command::Answer(choice) => self.search()?.answer(choice).map(Reply::Slice),
            Command::Replay { job, steps } => self.replay(job, steps).map(Reply::Slice),
            Command::Outline(subject) => Ok(Reply::Outline(Outline::new(self.subject(subject)?))),
            Command::Plan { subject, strategy } => {
                let subject = self.subject(subject)?;
                let agenda = Agenda::new(subject, strategy);
                agenda.map(Reply::Agenda).ok_or_else(|| Error::Input(subject.no_distance().into()))
            }
            Command::Prove { briefing, task } => {
                if let Some((subject, agenda)) = briefing {
                    self.prover = Some(Prover::new(self.subject(subject)?, agenda));
                }
                Ok(Reply::Findings(self.prover.as_mut().ok_or_else(not_set_up)?.work(task)))
            }
            Command::Weigh { code, up_to } => {
                Ok(Reply::Weights(Weights::count(&self.code(&code)?, up_to)))
            }
            Command::Simulate { briefing, mut block } => {
                if let Some((code, options, experiment)) = briefing {
                    // Frees the old decoders' memory before the new ones claim theirs.
                    self.simulator = None;
                    self.simulator =
                        Some(Simulator::new(&self.code(&code)?, &experiment, &options.settings())?);
                }
                // The page abandons a block by ending its worker.
                self.simulator.as_mut().ok_or_else(not_set_up)?.work(&mut block, &|_| false)?;
                Ok(Reply::Trials(block))
            }
            Command::Decode { briefing, first, llrs, may_share } => {
                if let Some((code, options)) = briefing {
                    self.shared = None;
                    self.decoder =
                        Some(UnwatchedDecoder::new(&self.code(&code)?, &options.settings())?);
                }
                Ok(self.decode_frames(first, &llrs, may_share))
            }
            Command::Turn { briefing, orders, attention } => {
                if let Some(frame) = briefing {
                    // Frees their memory before the new search claims its own.
                    (self.search, self.decoder, self.shared) = (None, None, None);
                    let code = self.code(&frame.code)?;
                    self.shared = Some(SharedSearch::join(&code, &frame, &orders)?);
                }
                let shared = self.shared.as_mut().ok_or_else(not_set_up)?;
                Ok(Reply::Turn(shared.take_turn(orders, attention)))
            }
            Command::WriteProof(job) => {
                if let Some(job) = job {
                    // Frees the old search's memory before the new one claims its own.
                    self.proof_writer = None;
                    let code = self.code(&job.code)?;
                    self.proof_writer = Some(ProofWriter::new(job, &code)?);
                }
                self.proof_writer.as_mut().ok_or_else(not_set_up)?.go_on().map(Reply::Proof)
            }
        }
    }

    fn go_on(&mut self, hurries: bool, may_share: bool) -> Result<Reply> {
        if self.shared.is_some() {
            return Ok(Reply::Taken);
        }
        let slice = self.search()?.go_on(hurries, may_share)?;
        Ok(match self.search.take_if(|run| may_share && run.is_hard()) {
            Some(run) => Reply::Hard(slice, self.lead(run.search, run.recorder.now), run.advances),
            None => Reply::Slice(slice),
        })
    }

    fn lead(&mut self, search: Search, now: Moment) -> Report {
        let (shared, report) = SharedSearch::lead(search, now);
        self.shared = Some(shared);
        report
    }

    #[inline(never)]
    fn decode_frames(&mut self, first: usize, llrs: &[Vec<f64>], may_share: bool) -> Reply {
        let (mut decoded, mut refusal, mut hard) = (Vec::new(), None, None);
        while self.shared.is_none()
            && refusal.is_none()
            && let Some(llr) = llrs.get(decoded.len())
        {
            match self.decode(llr, may_share) {
                Ok(Attempt::Done(frame)) => decoded.push(frame),
                Ok(Attempt::Hard(seconds)) => {
                    let search = self.decoder.take().map(|decoder| decoder.search);
                    hard = search.map(|search| (self.lead(search, Moment::default()), seconds));
                }
                Err(cause) => refusal = Some(format!("frame {}: {cause}", first + decoded.len())),
            }
        }
        Reply::Decoded { frames: first..first + llrs.len(), decoded, refusal, hard }
    }

    fn decode(&mut self, llr: &[f64], may_share: bool) -> Result<Attempt> {
        self.decoder.as_mut().ok_or_else(not_set_up)?.decode(llr, may_share)
    }

    fn time(&mut self, code: &Rc<CodeSpec>, channel: Channel, index: u64) -> Result<Option<f64>> {
        let (code, mut settings) = (self.code(code)?, Settings::default());
        settings.time_limit = Some(Duration::from_secs(TIMED_SECONDS));
        // Frees the old decoder's memory before the new one claims its own.
        self.decoder = None;
        self.decoder = Some(UnwatchedDecoder::new(&code, &settings)?);
        Ok(match self.decode(&channel.frame(&code, 1, index)?.llr, false)? {
            Attempt::Done(DecodedFrame { status: Status::Optimal, seconds, .. }) => Some(seconds),
            _ => None,
        })
    }

    fn search(&mut self) -> Result<&mut SlicedSearch> {
        self.search.as_mut().ok_or_else(not_set_up)
    }

    /// Builds the code, unless it is the one built last.
    fn code(&mut self, spec: &Rc<CodeSpec>) -> Result<Code> {
        let cached = self.code.take().filter(|(cached, _)| cached == spec);
        let code = cached.map_or_else(|| spec.build(), |(_, code)| Ok(code))?;
        self.code = Some((spec.clone(), code.clone()));
        Ok(code)
    }

    /// Likewise.
    fn subject(&mut self, spec: SubjectSpec) -> Result<&Subject> {
        let cached = self.subject.take().filter(|(cached, _)| *cached == spec);
        let subject = cached.map_or_else(|| spec.build(), |(_, subject)| Ok(subject))?;
        Ok(&self.subject.insert((spec, subject)).1)
    }

    fn describe(&mut self, spec: Rc<CodeSpec>, reading: Option<Reading>) -> Result<Reply> {
        let code = self.code(&spec)?;
        Ok(Reply::Code(
            spec,
            CodeFacts {
                checks: code.checks().clone(),
                punctured: code.punctured().clone(),
                puncturing_warning: code.puncturing_warning(),
                facts: Facts::new(&code),
                fingerprint: code.fingerprint(),
                span_fingerprint: code.span_fingerprint(),
            },
            reading,
        ))
    }

    fn start(&mut self, job: Job, window: Range<u32>) -> Result<Received> {
        // Frees the old search's memory, and leaves none behind if the new one is refused.
        (self.search, self.shared) = (None, None);
        let (code, settings) = (self.code(&job.code)?, job.options_in_force().settings());
        let (run, received) = SlicedSearch::new(job, &settings, &code, window)?;
        self.search = Some(run);
        Ok(received)
    }

    /// Goes on with the replay under way if that can still reach `steps`, or else starts afresh.
    fn replay(&mut self, job: Job, steps: Range<u32>) -> Result<SliceReport> {
        if !self.search.as_mut().is_some_and(|run| run.move_on_to(&job, &steps)) {
            self.start(job, steps)?;
        }
        self.search()?.replay()
    }
}

fn loaded(name: String, code: &Code) -> Rc<CodeSpec> {
    Rc::new(CodeSpec::Loaded { name, packed: packed::pack(code.checks(), code.punctured()) })
}

/// For a command whose set-up was refused; the page may have sent it before hearing so.
fn not_set_up() -> Error {
    Error::Input("no search is set up".into())
}
