//! How a search ended.

use serde::{Deserialize, Serialize};

use super::events::Observer;
use super::tree::ROOT;
use super::{Search, Stage};
use crate::gf2::Bits;

/// Why a search ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// No codeword is more likely than the result. This is proved in integer arithmetic or, with
    /// [`LpEngine::Minilp`](crate::LpEngine::Minilp), to within that solver's safety margin.
    Optimal,
    /// The time ran out first.
    TimeLimit,
    /// The nodes ran out first.
    NodeLimit,
    /// The memory ran out first.
    MemoryLimit,
    /// The user stopped it.
    Stopped,
}

impl std::fmt::Display for Status {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(match self {
            Self::Optimal => "optimal",
            Self::TimeLimit => "time limit",
            Self::NodeLimit => "node limit",
            Self::MemoryLimit => "memory limit",
            Self::Stopped => "stopped",
        })
    }
}

/// The result of decoding one frame.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Decoded {
    /// Whether the codeword is proved optimal, or else which limit intervened.
    pub status: Status,
    /// The best codeword found.
    pub codeword: Vec<bool>,
    /// The sum of the finite LLRs at the codeword's ones.
    pub objective: f64,
    /// No codeword has a smaller objective than this.
    pub lower_bound: f64,
    /// The number of nodes processed.
    pub nodes: u64,
}

impl Search {
    /// Ends the search where it stands, for a `reason` that only the caller can know.
    pub fn finish(&mut self, reason: Status, observer: &mut dyn Observer) -> Decoded {
        Decoded {
            status: self.stop(reason, observer),
            codeword: self.best_word().map(Bits::to_bools).unwrap_or_default(),
            objective: self.incumbent.value,
            lower_bound: self.lower_bound(),
            nodes: self.nodes,
        }
    }

    /// The incumbent, if there is one yet.
    pub fn best_word(&self) -> Option<&Bits> {
        self.incumbent.word()
    }

    /// The nodes opened so far.
    pub fn nodes(&self) -> u64 {
        self.nodes
    }

    /// [`Self::finish`] without the report, which allocates.
    pub fn stop(&mut self, reason: Status, observer: &mut dyn Observer) -> Status {
        if matches!(
            self.stage,
            Stage::Bound | Stage::Branch(_) | Stage::Finished(Status::MemoryLimit)
        ) && self.nodes > 0
        {
            self.tree.raise(self.node, self.node_bound);
        }
        if self.incumbent.word().is_none() {
            // Stopped inside the first heuristic: any codeword with the known bits will do.
            let known = self.objective.known();
            self.checks.contradiction(known);
            let mut word = Bits::from_fn(self.objective.llr().len(), |bit| {
                known.get(bit).unwrap_or(self.objective.hard_decision().get(bit))
            });
            self.checks.complete(&mut word);
            if !self.objective.admits(&word) {
                known
                    .free()
                    .filter(|&bit| !self.checks.is_pivot(bit))
                    .take(1)
                    .for_each(|bit| word.flip(bit));
                self.checks.complete(&mut word);
            }
            self.incumbent.offer(&word, &self.objective, observer);
        }
        if let Some(proof) = &mut self.bounder.proof {
            proof.conclude(&self.objective, self.incumbent.priced(), self.tree.bound(ROOT));
        }
        let status =
            if self.tree.bound(ROOT) >= self.incumbent.cost { Status::Optimal } else { reason };
        self.stage = Stage::Finished(status);
        status
    }
}
