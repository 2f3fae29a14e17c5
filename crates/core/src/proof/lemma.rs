//! A lower bound as one constraint: the sum of its cuts, each times its multiplier.

use super::cuts::CutWriter;
use super::text::{Id, Text};
use crate::lp::Multipliers;
use crate::objective::Objective;

/// A sum of cuts that has been derived. It holds for the whole code.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Lemma {
    pub id: Id,
    /// What it must be multiplied by to be in a certificate's units.
    unit: i128,
}

impl Lemma {
    /// Derives the cuts that have a multiplier, and their sum. `None` if there is no such cut.
    pub fn derive(
        text: &mut Text,
        cuts: &mut CutWriter,
        multipliers: &Multipliers,
        ids: &mut Vec<Id>,
    ) -> Option<Self> {
        ids.clear();
        ids.extend(multipliers.iter().map(|(cut, _)| cuts.id_of(text, cut)));
        if ids.is_empty() {
            return None;
        }
        // The checker is fastest on small numbers.
        let zeros =
            multipliers.iter().fold(0, |digits, (_, count)| digits | count).trailing_zeros();
        text.put("pol");
        for (index, (&id, (_, count))) in ids.iter().zip(multipliers.iter()).enumerate() {
            text.multiple(id, count >> zeros).put(if index > 0 { " +" } else { "" });
        }
        Some(Self { id: text.add(), unit: multipliers.unit << zeros })
    }

    /// Adds `limit`, the constraint that the objective is below some value. The result is the
    /// certificate: no word of a node satisfies it if the node's bound reaches that value.
    pub fn against(self, text: &mut Text, objective: &Objective, limit: Id) -> Id {
        let step = objective.fine_step();
        let zeros = (self.unit | step).trailing_zeros();
        text.put("pol")
            .multiple(self.id, self.unit >> zeros)
            .multiple(limit, step >> zeros)
            .put(" +")
            .add()
    }
}
