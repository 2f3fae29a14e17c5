//! All the frames of a file, decoded on every core with nothing drawn.

use std::ops::Range;
use std::rc::Rc;

use crate::model::team::Team;
use crate::model::workers::{WorkerPool, WorkerRole, Workers};
use mldec_core::Status;
use mldec_core::channel::frame_file::Frames;
use mldec_core::wording::{count, duration, grouped};
use mldec_worker::job::{CodeSpec, Options};
use mldec_worker::protocol::{Attention, Command, DecodedFrame, Reply, SharedFrame, TurnReport};

/// A command should take about this long: a message costs as much as an easy frame.
const COMMAND_SECONDS: f64 = 0.02;

/// A command has at most this part of the frames done, while their mean time says little, and of
/// those left, so that the workers end together.
const COMMAND_SHARE: usize = 16;

/// The progress and the results of "Decode all".
pub(crate) struct FileDecoding {
    code: Rc<CodeSpec>,
    options: Options,
    /// By frame. Workers answer out of order, so there can be gaps.
    decoded: Vec<Option<DecodedFrame>>,
    /// The frames that no worker has: the rest of the file, then any that a worker has sent back
    /// because it is taken up with a hard one. The last go first.
    unsent: Vec<Range<usize>>,
    /// The hard frames under way, each with the workers that it has been lent.
    teams: Vec<(usize, Team)>,
    /// How many have a result.
    done: usize,
    proved: u64,
    /// The decoders' time, summed over the frames.
    seconds: f64,
    /// Why it ended early, as the opening of the status.
    failure: Option<String>,
    pool: WorkerPool,
}

impl FileDecoding {
    pub fn new(code: Rc<CodeSpec>, options: Options, frames: usize) -> Self {
        let decoded = std::iter::repeat_with(|| None).take(frames).collect();
        Self {
            code,
            options,
            decoded,
            unsent: (frames > 0).then_some(0..frames).into_iter().collect(),
            teams: Vec::new(),
            done: 0,
            proved: 0,
            seconds: 0.0,
            failure: None,
            pool: WorkerPool::new(WorkerRole::Decoder, 2),
        }
    }

    pub fn is_running(&self) -> bool {
        self.failure.is_none() && self.done < self.decoded.len()
    }

    /// Keeps the frames that are done.
    pub fn stop(&mut self, cause: String) {
        self.failure.get_or_insert(cause);
        self.pool.dismiss();
    }

    /// Takes in a reply of the pool's `worker`.
    pub fn receive(&mut self, worker: usize, reply: Reply, file: &Frames) {
        let role = WorkerRole::Decoder(worker);
        match reply {
            Reply::Decoded { mut frames, decoded, refusal, hard } => {
                decoded
                    .into_iter()
                    .zip(&mut frames)
                    .for_each(|(result, at)| self.enter(at, result));
                if let Some((report, seconds)) = hard
                    && let Some(frame) = frames.next()
                {
                    let (code, options) = (self.code.clone(), self.options.clone());
                    let llr = file.get(frame).to_vec();
                    let shared = SharedFrame { code, options, llr, head_start: None };
                    self.teams.push((frame, Team::new(role, shared, report, seconds)));
                    self.pool.lend(worker);
                }
                self.unsent.extend((!frames.is_empty()).then_some(frames));
                refusal.into_iter().for_each(|cause| self.stop(format!("Stopped: {cause}. ")));
            }
            Reply::Turn(TurnReport { report, seconds, .. }) => {
                let mut teams = self.teams.iter_mut().map(|(_, team)| team);
                if let Some((number, team)) = teams.find_map(|it| Some((it.number_of(role)?, it))) {
                    team.record(number, report, seconds);
                }
            }
            Reply::Refused(cause) => self.stop(format!("Stopped: {cause}. ")),
            _ => {}
        }
        self.disband_finished_team();
    }

    fn enter(&mut self, frame: usize, result: DecodedFrame) {
        self.done += 1;
        self.proved += u64::from(result.status == Status::Optimal);
        self.seconds += result.seconds;
        self.decoded[frame] = Some(result);
    }

    /// A reply can end one team at most.
    fn disband_finished_team(&mut self) {
        let mut teams = self.teams.iter().enumerate();
        let finished = teams.find_map(|(place, (_, team))| Some((place, team.ledger.outcome()?)));
        let Some((place, decoded)) = finished else { return };
        let (frame, team) = self.teams.swap_remove(place);
        self.enter(frame, DecodedFrame::new(&decoded, team.seconds));
        self.pool.take_back(|role| team.number_of(role).is_some());
    }

    pub fn drive(&mut self, frames: &Frames, workers: &mut dyn Workers) {
        self.hand_out(frames, workers);
        if self.failure.is_some() {
            return self.teams.clear();
        }
        // A frame to each core wastes nothing, so cores join forces only when all that is left is hard.
        if self.done + self.teams.len() == frames.len() {
            self.recruit(workers.cores());
        }
        for (_, team) in &mut self.teams {
            team.drive(&Attention::Unwatched, workers, &mut |_, _| ());
        }
    }

    /// Sends the next frames, as many to a command as the mean time so far suggests.
    fn hand_out(&mut self, frames: &Frames, workers: &mut dyn Workers) {
        let may_share = workers.cores() > 1;
        self.pool.supply(workers, |vacancy| {
            let unsent = self.unsent.last_mut().filter(|_| self.failure.is_none())?;
            let fitting = (COMMAND_SECONDS * self.done as f64 / self.seconds) as usize;
            let count = fitting.min(self.done.min(frames.len() - unsent.start) / COMMAND_SHARE);
            let first = unsent.start;
            let llrs = unsent.take(count.max(1)).map(|frame| frames.get(frame).to_vec()).collect();
            self.unsent.pop_if(|unsent| unsent.start == unsent.end);
            let briefing =
                vacancy.needs_briefing.then(|| (self.code.clone(), self.options.clone()));
            Some(Command::Decode { briefing, first, llrs, may_share })
        });
    }

    /// Each idle worker joins the smallest team.
    fn recruit(&mut self, cores: usize) {
        for worker in 0..cores {
            if !self.pool.is_lent(worker)
                && let Some((_, team)) = self.teams.iter_mut().min_by_key(|(_, team)| team.size())
                && team.recruit(WorkerRole::Decoder(worker))
            {
                self.pool.lend(worker);
            }
        }
    }

    pub fn status(&self) -> String {
        format!(
            "{}{} of {} decoded in {}, {} proved optimal.",
            self.failure.as_deref().unwrap_or_default(),
            grouped(self.done as u64),
            count(self.decoded.len() as u64, "frame"),
            duration(self.seconds),
            grouped(self.proved)
        )
    }

    /// The header, then a row for each frame that is done.
    pub fn to_csv(&self) -> impl Iterator<Item = String> {
        let rows = self.decoded.iter().enumerate().filter_map(|(frame, result)| {
            let DecodedFrame { status, codeword, objective, lower_bound, nodes, seconds } =
                result.as_ref()?;
            Some(format!(
                "{frame},{status},{objective},{lower_bound},{nodes},{seconds},{codeword}\r\n"
            ))
        });
        ["frame,status,objective,lower_bound,nodes,seconds,codeword\r\n".into()]
            .into_iter()
            .chain(rows)
    }
}
