//! One search as a recording that is still being made, and the moment of it on show.
//!
//! `playback` moves that moment, and `recording` keeps a worker ahead of it. At full speed a hard
//! frame becomes a `joint_run` of all the cores.

mod joint_run;
mod pace;
mod playback;
mod recording;

pub(crate) use pace::Pace;
pub(crate) use playback::Goal;

use std::rc::Rc;

use super::snapshot::{NodeState, Snapshot};
use super::trace::Trace;
use super::workers::SearchRole;
use joint_run::JointRun;
use mldec_core::Status;
use mldec_core::search::Question;
use mldec_core::search::events::NodeId;
use mldec_worker::job::Job;
use mldec_worker::protocol::{Moment, Received};
use recording::Replay;

/// Plays a search like a film. The solver only ever goes forward; going back is looking at an
/// earlier moment of its trace.
pub(crate) struct Player {
    pub job: Job,
    /// The frame, once the worker has drawn it.
    pub received: Option<Rc<Received>>,
    pub trace: Trace,
    /// The moment on show; never beyond the trace.
    pub moment: Moment,
    /// A node picked for inspection instead of the current one.
    pub selected: Option<NodeId>,
    /// Why the search cannot go on.
    pub failure: Option<String>,
    /// `None` while playback is at rest.
    goal: Option<Goal>,
    /// The steps, and the part of one, that playback is owed for the time that has passed.
    credit: f64,
    /// Whether the user has asked for any of the search; until then the solver rests.
    has_begun: bool,
    role: SearchRole,
    /// Whether the worker has been sent the job.
    is_set_up: bool,
    /// A choice of the user's that the worker has not been sent yet.
    answer: Option<u32>,
    replay: Option<Replay>,
    /// Set once other workers may join the search.
    joint: Option<JointRun>,
}

impl Player {
    pub fn new(job: Job) -> Self {
        let role = if job.distance.is_some() { SearchRole::Distance } else { SearchRole::Decoding };
        Self::in_role(role, job)
    }

    pub fn in_role(role: SearchRole, job: Job) -> Self {
        Self {
            job,
            received: None,
            trace: Trace::default(),
            moment: Moment::default(),
            selected: None,
            failure: None,
            goal: None,
            credit: 0.0,
            has_begun: false,
            role,
            is_set_up: false,
            answer: None,
            replay: None,
            joint: None,
        }
    }

    /// A player for `job` in this one's place. It shows the old frame until the new one arrives,
    /// so that the LLR fields stay where they are while the user edits them.
    pub fn successor(&self, job: Job) -> Self {
        let received = self.received.clone().filter(|_| job.code == self.job.code);
        Self { received, ..Self::in_role(self.role, job) }
    }

    pub fn snapshot(&self) -> Snapshot<'_> {
        Snapshot::new(&self.trace, self.moment)
    }

    /// The selected node, or else the current one.
    pub fn inspected(&self) -> Option<NodeState<'_>> {
        let snapshot = self.snapshot();
        self.selected
            .filter(|&node| node < snapshot.created_nodes())
            .map(|node| snapshot.node(node))
            .or(snapshot.focus)
    }

    /// The frame's LLRs, with the user's edits.
    pub fn llr(&self) -> Option<&[f64]> {
        let drawn = self.received.as_ref().map(|received| &received.llr[..]);
        self.job.frame.edited.as_deref().or(drawn)
    }

    pub fn has_begun(&self) -> bool {
        self.has_begun
    }

    /// If several cores have shared the search: how many, and after which step. That is 0 if they
    /// began with the root's listing.
    pub fn sharing(&self) -> Option<(usize, u32)> {
        let JointRun { team, first_step, .. } = self.joint.as_ref()?;
        let has_begun = *first_step == 0 || self.trace.len() > *first_step;
        (team.size() > 1 && has_begun).then_some((team.size(), *first_step))
    }

    /// The moment and the node for a link. That opens the tree of one core, in which a shared run's
    /// last step need not be the last, and its later nodes are others.
    pub fn bookmark(&self) -> (Moment, Option<NodeId>) {
        let moment = self.destination();
        let Some(joint) = &self.joint else { return (moment, self.selected) };
        let is_end = moment == self.trace.head() && self.is_at_end() && !self.was_cut_short();
        let selected = self.selected.filter(|&node| node < joint.first_node);
        (if is_end { Moment::END } else { moment }, selected)
    }

    /// Whether nothing follows the moment shown, short of a choice by the user.
    pub fn is_at_end(&self) -> bool {
        self.trace.is_at_rest() && self.moment == self.trace.head()
    }

    /// Whether the user or a failure ended the search.
    fn was_cut_short(&self) -> bool {
        self.trace.ending.is_some_and(|ending| ending.status == Status::Stopped)
    }

    /// Whether this player can show every moment of `job`, so that no new one is needed.
    pub fn can_serve(&self, job: &Job) -> bool {
        self.job == *job && !self.was_cut_short()
    }

    /// Turns a run that the solver has finished alone into the pinned one. False for any other.
    pub fn become_pinned(&mut self) -> bool {
        let is_whole = self.trace.ending.is_some() && !self.was_cut_short() && self.joint.is_none();
        if is_whole {
            (self.role, self.moment) = (SearchRole::Pinned, self.trace.head());
            (self.goal, self.selected, self.replay) = (None, None, None);
        }
        is_whole
    }

    pub fn can_stop(&self) -> bool {
        self.has_begun && self.snapshot().ending.is_none()
    }

    /// Plays on, or from the start if the search has ended.
    pub fn run(&mut self) {
        if self.snapshot().ending.is_some() || self.failure.is_some() {
            let choices = self.job.choices.as_ref().map(|_| Vec::new());
            *self = self.successor(Job { choices, ..self.job.clone() });
        }
        self.head_for(Goal::Play);
    }

    /// Ends the search at the moment shown, though the solver may have been further.
    pub fn stop(&mut self) {
        let Snapshot { lower, seconds, ending, .. } = self.snapshot();
        if ending.is_none() {
            self.trace.stop_at(self.moment, lower, seconds);
        }
        self.pause();
    }

    /// Pauses, and inspects `node`.
    pub fn select(&mut self, node: NodeId) {
        self.pause();
        self.selected = Some(node);
    }

    /// Answers the question on show, if there is one. The answer joins the job, so that a link or
    /// a replay repeats it.
    pub fn choose(&mut self, choice: u32) {
        if let (Some(_), Some(choices)) = (self.snapshot().question, &mut self.job.choices) {
            choices.push(choice);
            (self.answer, self.trace.question) = (Some(choice), None);
            self.head_for(Goal::Reach(Moment::END));
        }
    }

    /// Branches on `bit`, if a bit is asked for and this one is free.
    pub fn choose_bit(&mut self, bit: usize) {
        let snapshot = self.snapshot();
        let is_free = snapshot
            .focus
            .and_then(|focus| focus.constraints())
            .is_some_and(|constraints| constraints.is_free(bit));
        if snapshot.question == Some(Question::WhichBit) && is_free {
            self.choose(bit as u32);
        }
    }
}
