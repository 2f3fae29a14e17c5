//! What an adaptive loop is told, and what it reports.

use serde::{Deserialize, Serialize};

use crate::lp::Solve;

/// How hard one node is worked on: the paper's section IV.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct CutRules {
    /// T: with more cuts than this, the inactive ones are removed before others are added.
    pub row_limit: usize,
    /// R or R_bb: the searches of redundant checks that are left.
    pub redundant_rounds: usize,
    /// γ: a cut must be violated by more than this. It is the plain violation; as a Euclidean
    /// distance, the paper's 0.2 would reject every cut from a check of more than 25 bits.
    pub least_violation: f64,
    /// Bytes. On a long code, one round of cuts could otherwise far overshoot the limit.
    pub memory_limit: u64,
    /// Whether to go beyond the paper in choosing cuts.
    pub is_selective: bool,
}

/// Which checks a round's cuts came from.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum CutSource {
    /// The rows of H.
    Rows,
    /// Sums of rows, found by Gaussian elimination.
    RedundantChecks,
}

/// Why the loop ended.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum LoopEnd {
    /// The optimum is a codeword.
    Codeword,
    /// The bound reached the incumbent.
    CutOff,
    /// In a distance search, the optimum is the excluded zero word.
    ZeroWord,
    /// The optimum is fractional, and no check that was tried cuts it off.
    NoCutFound,
    /// The node's R rounds of redundant checks are used up.
    RoundLimit,
    /// The engine failed. The bound so far holds, and the node is split.
    NumericalTrouble,
    /// The ascent's last rounds raised the bound too little to be worth another.
    Stalled,
}

/// What one call of a loop's `advance` did.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum LoopProgress {
    /// A slice of a solve, which is not finished.
    Working,
    /// The caller takes the codeword, if there is one, and then has the bound certified.
    Solved(Solve),
    /// Cuts have been added, and the LP is due to be solved again.
    Added(CutSource),
    Ended(LoopEnd),
}
