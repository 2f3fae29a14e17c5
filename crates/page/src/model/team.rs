//! The workers that share one hard frame, and the ledger that directs them.

use super::workers::{WorkerRole, Workers};
use mldec_core::Status;
use mldec_core::search::sharing::{Ledger, Orders, Report};
use mldec_worker::protocol::{Attention, Command, SharedFrame};

/// Carries orders and reports between a [`Ledger`] and the workers.
pub(crate) struct Team {
    pub frame: SharedFrame,
    pub ledger: Ledger,
    /// By their numbers in the ledger.
    members: Vec<Member>,
    /// The solver's time: that of the longest chain of turns, each of which had to wait for the one
    /// before. So a paused search does not run out of time.
    pub seconds: f64,
    time_limit: f64,
}

struct Member {
    role: WorkerRole,
    is_briefed: bool,
    /// The team's time when each of its turns under way was ordered.
    ordered_at: Vec<f64>,
    /// When its last turn ended.
    seconds: f64,
}

impl Team {
    /// The worker in the role `lead` has worked on `frame` for `seconds`, and sent `report`.
    pub fn new(lead: WorkerRole, frame: SharedFrame, report: Report, seconds: f64) -> Self {
        let settings = frame.options.settings();
        Self {
            frame,
            ledger: Ledger::new(&settings, report),
            members: vec![Member { role: lead, is_briefed: true, ordered_at: Vec::new(), seconds }],
            seconds,
            time_limit: settings.time_limit.map_or(f64::INFINITY, |limit| limit.as_secs_f64()),
        }
    }

    /// False if the ledger has no room for another worker.
    pub fn recruit(&mut self, role: WorkerRole) -> bool {
        let member = Member { role, is_briefed: false, ordered_at: Vec::new(), seconds: 0.0 };
        self.ledger.admit().map(|_| self.members.push(member)).is_some()
    }

    pub fn size(&self) -> usize {
        self.members.len()
    }

    /// The ledger's number for the worker in `role`, if it is in the team.
    pub fn number_of(&self, role: WorkerRole) -> Option<usize> {
        self.members.iter().position(|member| member.role == role)
    }

    /// Fills the workers' queues. `note` sees each worker's number and orders.
    pub fn drive(
        &mut self,
        attention: &Attention,
        workers: &mut dyn Workers,
        note: &mut dyn FnMut(usize, &Orders),
    ) {
        // With a second turn in its queue, a worker need not wait while the page draws. But an idle
        // one then waits a turn longer for nodes, which is the greater loss if no tree is drawn.
        let is_prompt = matches!(attention, Attention::Unwatched) && self.size() > 1;
        let queue_length = if is_prompt { 1 } else { 2 };
        for (number, member) in self.members.iter_mut().enumerate() {
            while member.ordered_at.len() < queue_length
                && let Some(orders) = self.ledger.orders(number)
            {
                note(number, &orders);
                member.ordered_at.push(self.seconds);
                let was_briefed = std::mem::replace(&mut member.is_briefed, true);
                let briefing = (!was_briefed).then(|| self.frame.clone());
                let attention = attention.clone();
                workers.send(member.role, Command::Turn { briefing, orders, attention });
            }
        }
    }

    /// Ends the oldest turn of a worker, which took `seconds`. Says whether it brought a better
    /// codeword.
    pub fn record(&mut self, number: usize, report: Report, seconds: f64) -> bool {
        let member = &mut self.members[number];
        member.seconds = member.seconds.max(member.ordered_at.remove(0)) + seconds;
        self.seconds = self.seconds.max(member.seconds);
        if self.seconds >= self.time_limit {
            self.ledger.stop(Status::TimeLimit);
        }
        self.ledger.record(number, report)
    }
}
