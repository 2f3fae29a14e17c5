//! Fills a player's trace. One worker runs the search a little ahead of the moment shown; a second
//! repeats it when the user looks at a node whose phases were not kept.

use std::ops::Range;
use std::rc::Rc;

use super::joint_run::{JointRun, Repeat};
use super::{Goal, Pace, Player};
use crate::model::team::Team;
use crate::model::trace::Phases;
use crate::model::tracked::Tracked;
use crate::model::workers::{SearchRole, WorkerRole, Workers};
use mldec_core::search::sharing::Report;
use mldec_worker::protocol::{Command, Ending, Reply, SharedFrame, TurnReport};

/// The solver works this far ahead of the moment shown, then waits: far enough for smooth
/// playback, and not so far that a paused page keeps a core busy.
const LEAD_SECONDS: f64 = 1.5;
const LEAD_STEPS: u32 = 5_000;

/// A repeat of the search, for the phases of some of its steps.
pub(super) struct Replay {
    steps: Range<u32>,
    /// How many nodes the repeat has decided.
    decided: u32,
    is_done: bool,
    /// Only for the steps of a joint run.
    repeat: Option<Repeat>,
}

impl Tracked<Player> {
    /// Lets `seconds` of playback pass, and gives the workers what the player then needs. A player
    /// at rest is left unedited, so that nothing that shows it is drawn again.
    pub fn drive(
        &mut self,
        seconds: f64,
        pace: Pace,
        shows_phases: bool,
        may_share: bool,
        workers: &mut dyn Workers,
    ) {
        if self.read().is_moving() {
            self.edit().advance(pace, seconds);
        }
        if self.read().has_news_for_worker() {
            self.edit().inform_worker(workers);
        }
        if self.read().was_cut_short() {
            self.read().cancel_solvers(workers);
        } else if self.read().joint.is_none() {
            self.read().keep_solver_ahead(pace, may_share, workers);
        } else if self.read().wants_more(pace) {
            self.edit().joint.iter_mut().for_each(|joint| joint.drive(workers));
        }
        if self.read().needs_phases(shows_phases) {
            let replay = self.read().wanted_replay(workers);
            if let Some(replay) = replay {
                self.edit().begin_replay(replay);
            }
            self.read().continue_replay(workers);
        }
    }
}

impl Player {
    /// Takes in a reply of one of this player's workers.
    pub fn receive(&mut self, role: WorkerRole, reply: Reply) {
        match (role, reply, &mut self.replay) {
            (WorkerRole::Replay(_), Reply::Slice(report), Some(replay)) => {
                replay.decided = report.decided;
                replay.is_done = report.ending.is_some() || report.question.is_some();
                self.trace.replayed.extend(report.phases);
            }
            (WorkerRole::Replay(_), Reply::Turn(TurnReport { mut events, .. }), Some(replay)) => {
                if let (Some(joint), Some(repeat)) = (&self.joint, &mut replay.repeat) {
                    replay.decided = joint.follow(repeat, &mut events.phases);
                    replay.is_done = replay.decided == replay.steps.end;
                    self.trace.replayed.extend(events.phases);
                }
            }
            // A failed replay costs some details, and the search itself stands.
            (WorkerRole::Replay(_), _, Some(replay)) => {
                (replay.is_done, replay.repeat) = (true, None)
            }
            (WorkerRole::Replay(_), _, None) => {}
            (_, Reply::Slice(report), _) => self.trace.absorb(report),
            (_, Reply::Hard(slice, report, head_start), _) if self.trace.ending.is_none() => {
                self.trace.absorb(slice);
                self.begin_joint_run(role, report, head_start);
            }
            (_, Reply::Turn(turn), _) if self.trace.ending.is_none() => {
                if let Some(joint) = &mut self.joint {
                    joint.absorb(role, turn, &mut self.trace);
                }
            }
            (_, Reply::Frame(received), _) => self.received = Some(Rc::new(received)),
            (_, Reply::Refused(cause), _) if self.trace.ending.is_none() => {
                self.stop();
                self.failure = Some(cause);
            }
            _ => {}
        }
    }

    fn begin_joint_run(&mut self, lead: WorkerRole, report: Report, head_start: u64) {
        let frame = SharedFrame {
            code: self.job.code.clone(),
            options: self.job.options.clone(),
            llr: self.llr().expect("the frame comes before any slice").to_vec(),
            head_start: None,
        };
        let team = Team::new(lead, frame, report, self.trace.seconds);
        // The node limit may fall on this very step.
        self.trace.ending = team.ledger.outcome().as_ref().map(Ending::of);
        self.joint = Some(JointRun::new(team, &self.trace, head_start));
    }

    /// How far a replay has come, from 0 to 1, while one is under way.
    pub fn replay_progress(&self) -> Option<f64> {
        let replay = self.replay.as_ref().filter(|replay| !replay.is_done)?;
        Some(f64::from(replay.decided) / f64::from(replay.steps.end))
    }

    /// Until this player has started its own job, its workers may be busy with the last one's.
    pub fn cancel_predecessor(&self, workers: &mut dyn Workers) {
        if !self.is_set_up {
            self.cancel_solvers(workers);
            workers.cancel(WorkerRole::Replay(self.role));
        }
    }

    fn cancel_solvers(&self, workers: &mut dyn Workers) {
        workers.cancel(WorkerRole::Search(self.role));
        if self.role == SearchRole::Decoding {
            (1..workers.cores()).for_each(|number| workers.cancel(WorkerRole::Helper(number)));
        }
    }

    fn has_news_for_worker(&self) -> bool {
        !self.is_set_up || self.answer.is_some()
    }

    fn inform_worker(&mut self, workers: &mut dyn Workers) {
        let solver = WorkerRole::Search(self.role);
        self.cancel_predecessor(workers);
        if !std::mem::replace(&mut self.is_set_up, true) {
            workers.send(solver, Command::Start(self.job.clone()));
        }
        if let Some(choice) = self.answer.take() {
            workers.send(solver, Command::Answer(choice));
        }
    }

    fn keep_solver_ahead(&self, pace: Pace, may_share: bool, workers: &mut dyn Workers) {
        let solver = WorkerRole::Search(self.role);
        // A second command in the queue spares the worker a wait, but could repeat a question.
        let queue_length = if self.job.choices.is_some() { 1 } else { 2 };
        let may_share = may_share && self.role == SearchRole::Decoding && workers.cores() > 1;
        if may_share && pace.is_full_speed() {
            // Only one, since most frames are easy.
            workers.prepare(WorkerRole::Helper(1));
        }
        while self.wants_more(pace) && workers.pending(solver) < queue_length {
            let hurries = self.goal == Some(Goal::Play) && pace.is_full_speed();
            workers.send(solver, Command::Continue { hurries, may_share: may_share && hurries });
        }
    }

    fn wants_more(&self, pace: Pace) -> bool {
        let last_shown = self.moment.step.checked_sub(1);
        let shown_seconds = last_shown.map_or(0.0, |step| self.trace.steps[step as usize].seconds);
        let lead_is_short = self.trace.len() - self.moment.step < LEAD_STEPS
            && self.trace.seconds - f64::from(shown_seconds) < LEAD_SECONDS;
        let is_waiting = self.goal.is_some_and(|goal| {
            goal != Goal::Play || pace.is_full_speed() || self.moment.step == self.trace.len()
        });
        self.has_begun && !self.trace.is_at_rest() && (is_waiting || lead_is_short)
    }

    /// Only at rest: during playback the wanted node would change before any replay got to it.
    fn needs_phases(&self, shows_phases: bool) -> bool {
        !self.is_moving() && (shows_phases || self.moment.phase > 0)
    }

    /// For the steps around the inspected node, if its phases are missing and no replay covers it.
    fn wanted_replay(&self, workers: &dyn Workers) -> Option<Replay> {
        let step = self.inspected()?.missing.filter(|&step| step < self.trace.len())?;
        let earlier = self.replay.as_ref().map(|replay| &replay.steps);
        // One slice at most is under way; waiting for it keeps the replay's progress.
        let is_busy = workers.pending(WorkerRole::Replay(self.role)) > 0;
        if is_busy || earlier.is_some_and(|steps| steps.contains(&step)) {
            return None;
        }
        let mut steps = self.trace.replay_window(step);
        if let Some(joint) = &self.joint {
            let earlier = self.replay.as_ref().and_then(|replay| replay.repeat);
            if let Some((repeat, steps)) = joint.repeat_for(step, earlier) {
                return Some(Replay { steps, decided: 0, is_done: false, repeat: Some(repeat) });
            }
            // From there on, one core would take other nodes.
            steps.end = steps.end.min(joint.first_step);
        }
        // The worker can go on from where it is, but would have to start afresh to go back.
        if let Some(earlier) = earlier.filter(|earlier| earlier.end <= step) {
            steps.start = steps.start.max(earlier.end);
        }
        Some(Replay { steps, decided: 0, is_done: false, repeat: None })
    }

    fn begin_replay(&mut self, replay: Replay) {
        self.trace.replayed = Phases::starting_at(replay.steps.start);
        self.replay = Some(replay);
    }

    fn continue_replay(&self, workers: &mut dyn Workers) {
        let role = WorkerRole::Replay(self.role);
        if let Some(replay) = self.replay.as_ref().filter(|replay| !replay.is_done)
            && workers.pending(role) == 0
        {
            let command = match (&self.joint, replay.repeat) {
                (Some(joint), Some(repeat)) => joint.command(repeat),
                _ => Command::Replay { job: self.job.clone(), steps: replay.steps.clone() },
            };
            workers.send(role, command);
        }
    }
}
