//! What the page needs of its workers.

use crate::worker::protocol::Command;

/// One worker's role.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Lane {
    /// Builds codes and reads files, so that a failed load disturbs no run.
    Codes,
    Search(Slot),
    /// Recomputes the phases that a search did not keep.
    Replay(Slot),
    /// One of the pool that proves a distance.
    Prover(usize),
    /// One of the pool that measures error rates.
    Simulator(usize),
}

/// Which of the page's searches.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Slot {
    Decoding,
    Distance,
    Pinned,
}

pub(crate) trait Workers {
    fn send(&mut self, lane: Lane, command: Command);

    /// Abandons the lane's work at once; no reply to an earlier command will arrive.
    fn cancel(&mut self, lane: Lane);

    /// How many workers a pool should have.
    fn cores(&self) -> usize;

    /// The commands not yet answered.
    fn pending(&self, lane: Lane) -> usize;
}
