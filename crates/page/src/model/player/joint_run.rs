//! A watched search that several workers share. Their trees are joined into the one trace, in the
//! order in which their reports arrive, so no view needs to know of it.

use std::ops::Range;

use crate::model::team::Team;
use crate::model::trace::Trace;
use crate::model::workers::{WorkerRole, Workers};
use mldec_core::search::events::{NodeId, NodeOutcome, Phase};
use mldec_core::search::sharing::Orders;
use mldec_worker::protocol::{
    Attention, Command, Ending, Incumbent, Moment, SharedFrame, SliceReport, TurnReport,
};

/// The part of a run from the step at which other workers joined it.
pub(super) struct JointRun {
    pub team: Team,
    /// The steps before this one are those of the unshared search.
    pub first_step: u32,
    /// And so are the nodes before this one.
    pub first_node: NodeId,
    /// As in [`SharedFrame`].
    head_start: u64,
    /// By the workers' numbers in the team.
    diaries: Vec<Diary>,
}

/// All that one worker has done, so that another can repeat it.
#[derive(Default)]
struct Diary {
    /// The trace's id for each node of its own tree.
    ids: Vec<NodeId>,
    /// Of each turn, those under way included.
    orders: Vec<Orders>,
    /// Those that it has reported on.
    turns: Vec<PastTurn>,
}

struct PastTurn {
    slices: u32,
    /// The steps that it decided, in the trace.
    steps: Range<u32>,
    /// The first of them by the worker's own count.
    first_own_step: u32,
}

/// A repeat of one worker's turns, for the phases of the last. Only that tells what a node's LP
/// started from, since the order of the messages is never the same twice.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    number: usize,
    next_turn: usize,
    last_turn: usize,
}

impl JointRun {
    /// Goes on from the end of `trace`.
    pub fn new(team: Team, trace: &Trace, head_start: u64) -> Self {
        let first_node = trace.entries.len() as NodeId;
        let lead = Diary { ids: (0..first_node).collect(), ..Diary::default() };
        Self { team, first_step: trace.len(), first_node, head_start, diaries: vec![lead] }
    }

    /// Keeps every core at work.
    pub fn drive(&mut self, workers: &mut dyn Workers) {
        while self.team.size() < workers.cores()
            && self.team.recruit(WorkerRole::Helper(self.team.size()))
        {
            // A helper's root stands for no node.
            self.diaries.push(Diary { ids: vec![0], ..Diary::default() });
        }
        let mut note =
            |number: usize, orders: &Orders| self.diaries[number].orders.push(orders.clone());
        self.team.drive(&Attention::Watched, workers, &mut note);
    }

    /// Appends a turn of the worker in `role` to `trace`.
    pub fn absorb(&mut self, role: WorkerRole, turn: TurnReport, trace: &mut Trace) {
        let Some(number) = self.team.number_of(role) else { return };
        let TurnReport { mut report, slices, seconds, mut events } = turn;
        let past = self.diaries[number].enter(slices, &mut events, trace);
        let (steps, first_own_step) = (past.steps.clone(), past.first_own_step);
        for share in &mut report.given {
            share.label = self.diaries[number].ids[share.label as usize];
        }
        let (lower_before, began) = (self.team.ledger.lower_bound(), self.team.seconds);
        let brings_best = self.team.record(number, report, seconds);

        let mut upper = trace.incumbents.last().map_or(f64::INFINITY, |found| found.value);
        let mut incumbents = Vec::new();
        let mut found = std::mem::take(&mut events.incumbents).into_iter().peekable();
        while let Some(Incumbent { moment, word, value }) = found.next() {
            // Two words can round to one value, so the ledger says which is best.
            if brings_best && (value < upper || found.peek().is_none()) {
                let step = moment.step - first_own_step + steps.start;
                let phase = match step {
                    // A helper that lists for the root knows nothing of the root's phases.
                    0 => moment.phase.max(trace.head().phase + 1),
                    _ if step < steps.end => moment.phase,
                    _ => 0,
                };
                incumbents.push(Incumbent { moment: Moment { step, phase }, word, value });
            }
        }
        let mut cuts = trace.steps.last().map_or(0, |step| step.cuts);
        for (done, step) in (1..).zip(&mut events.steps) {
            let share = f64::from(done) / steps.len() as f64;
            (cuts, upper) = (cuts + u64::from(step.decision.cuts), upper.min(step.decision.upper));
            // The worker's own lower bound holds for its part alone.
            let lower = if share < 1.0 { lower_before } else { self.team.ledger.lower_bound() };
            (step.decision.lower, step.decision.upper) = (lower.min(upper), upper);
            (step.cuts, step.seconds) =
                (cuts, (began + share * (self.team.seconds - began)) as f32);
        }
        let ending = self.team.ledger.outcome().as_ref().map(Ending::of);
        trace.absorb(SliceReport { incumbents, ending, seconds: self.team.seconds, ..events });
    }

    /// How to recover the phases of `step`, and the steps that this covers. It goes on from the
    /// `earlier` repeat if it can.
    pub fn repeat_for(&self, step: u32, earlier: Option<Repeat>) -> Option<(Repeat, Range<u32>)> {
        self.diaries.iter().enumerate().find_map(|(number, Diary { turns, .. })| {
            let last_turn = turns.iter().position(|turn| turn.steps.contains(&step))?;
            // The turn's first node may have been begun as early as this.
            let first_needed = turns[..last_turn].iter().rposition(|turn| !turn.steps.is_empty());
            let next_turn = earlier
                .filter(|it| it.number == number && Some(it.next_turn) <= first_needed)
                .map_or(0, |it| it.next_turn);
            Some((Repeat { number, next_turn, last_turn }, turns[last_turn].steps.clone()))
        })
    }

    /// The next turn of `repeat`.
    pub fn command(&self, Repeat { number, next_turn, last_turn }: Repeat) -> Command {
        let Diary { orders, turns, .. } = &self.diaries[number];
        let PastTurn { steps, first_own_step: first, .. } = &turns[last_turn];
        let head_start = (number == 0).then_some(self.head_start);
        Command::Turn {
            briefing: (next_turn == 0)
                .then(|| SharedFrame { head_start, ..self.team.frame.clone() }),
            orders: orders[next_turn].clone(),
            attention: Attention::Repeated {
                slices: turns[next_turn].slices,
                steps: *first..first + steps.len() as u32,
            },
        }
    }

    /// Puts the `phases` of a repeated turn in the trace's terms. Returns the step that `repeat` has
    /// come to.
    pub fn follow(&self, repeat: &mut Repeat, phases: &mut [(u32, Phase)]) -> u32 {
        let Diary { ids, turns, .. } = &self.diaries[repeat.number];
        let wanted = &turns[repeat.last_turn];
        for (step, phase) in phases {
            *step = *step - wanted.first_own_step + wanted.steps.start;
            if let Phase::Opened { node, .. } = phase {
                *node = ids[*node as usize];
            }
        }
        repeat.next_turn += 1;
        turns[repeat.next_turn - 1].steps.end
    }
}

impl Diary {
    /// Enters the oldest turn under way, and gives the nodes in its `events` the ids that they will
    /// have once those are appended to `trace`.
    fn enter(&mut self, slices: u32, events: &mut SliceReport, trace: &Trace) -> &PastTurn {
        for share in &self.orders[self.turns.len()].shares {
            self.ids.extend([share.label; 2]);
        }
        let mut next_id = trace.entries.len() as NodeId;
        for step in &mut events.steps {
            step.decision.node = self.ids[step.decision.node as usize];
            if let NodeOutcome::Branched { .. } = step.decision.outcome {
                self.ids.extend([next_id, next_id + 1]);
                next_id += 2;
            }
        }
        let count = events.steps.len() as u32;
        let (steps, first_own_step) = (trace.len()..trace.len() + count, events.decided - count);
        self.turns.push(PastTurn { slices, steps, first_own_step });
        &self.turns[self.turns.len() - 1]
    }
}
