//! The parts of a pass, and which one a core should take next when several share them.

use serde::{Deserialize, Serialize};

use super::forecast::Plan;

/// A core joins a round that another has begun only if the heads left there are this share of the
/// work of its table. It has to build that too, and the other would be done before it.
const LEAST_LEFT: f64 = 0.6;

/// One class of the heads of one round of one sweep. The default is the first of a pass.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Part {
    pub(super) sweep: usize,
    pub(super) round: u16,
    pub(super) class: u16,
}

impl Part {
    /// `plan` is that of this part's sweep. After its last part comes the first of the next sweep.
    pub(super) fn next(self, plan: &Plan) -> Self {
        if self.class + 1 < plan.classes() {
            Self { class: self.class + 1, ..self }
        } else if self.round + 1 < plan.rounds() {
            Self { round: self.round + 1, class: 0, ..self }
        } else {
            Self { sweep: self.sweep + 1, round: 0, class: 0 }
        }
    }

    fn is_in_round_of(self, other: Self) -> bool {
        (self.sweep, self.round) == (other.sweep, other.round)
    }
}

/// The parts of a pass that no core has been given. It deals each exactly once.
pub(crate) struct Backlog {
    /// For each round that has parts left: the first of them, and the plan of its sweep.
    rounds: Vec<(Part, Plan)>,
}

impl Backlog {
    /// Of the parts after `begun`, in a pass whose sweeps have these `plans`.
    pub(super) fn after(begun: Part, plans: &[Plan]) -> Self {
        let (mut rounds, mut part) = (Vec::new(), begun.next(&plans[begun.sweep]));
        while let Some(plan) = plans.get(part.sweep) {
            rounds.push((part, *plan));
            part = Part { class: plan.classes() - 1, ..part }.next(plan);
        }
        Self { rounds }
    }

    pub fn is_empty(&self) -> bool {
        self.rounds.is_empty()
    }

    /// A part for the core whose `last` one is given. It stays in that round, whose table it has, and
    /// so no round that is begun is left unfinished. Then it goes where most work is left.
    pub fn deal(&mut self, last: Option<Part>) -> Option<Part> {
        let (mut choice, mut most) = (None, f64::NEG_INFINITY);
        for (index, (part, plan)) in self.rounds.iter().enumerate() {
            let table = plan.table_work / f64::from(plan.rounds());
            let left = plan.walk_work() * (1.0 - f64::from(part.class) / f64::from(plan.classes()));
            if last.is_some_and(|last| last.is_in_round_of(*part)) {
                choice = Some(index);
                break;
            } else if part.class == 0 && table + left > most {
                (choice, most) = (Some(index), table + left);
            } else if left >= LEAST_LEFT * table && left - table > most {
                (choice, most) = (Some(index), left - table);
            }
        }
        let index = choice?;
        let (part, plan) = self.rounds[index];
        self.rounds[index].0 = part.next(&plan);
        if !self.rounds[index].0.is_in_round_of(part) {
            self.rounds.remove(index);
        }
        Some(part)
    }
}
