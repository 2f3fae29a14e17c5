//! How a search ended.

use serde::{Deserialize, Serialize};

/// Why a search ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// No codeword is more likely than the result. This is proved.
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
