//! One hard frame on several cores, which share nothing but messages.
//!
//! Each core has a [`Sharer`]: a search of its own, below some of the open nodes. It works in short
//! turns, each begun by [`Orders`] and ended by a [`Report`]. The one [`Ledger`] writes the orders
//! and reads the reports. It passes nodes and better codewords on, and it alone says how the search
//! has ended.
//!
//! Every codeword that could beat the best one is on the ledger's books at all times: under the
//! bound that a sharer last reported, or under that of a node on its way to one. So a sharer that
//! falls silent leaves a valid lower bound behind, and never a proof.
//!
//! A dense code has a long listing in place of a tree. The lead keeps the root, and offers the rest of
//! each pass to the ledger, which deals its parts. The root's bound rises only when the ledger tells
//! the lead that all of them are listed.

mod dealer;
mod ledger;
mod lister;
mod sharer;

pub use ledger::Ledger;
pub use sharer::Sharer;

use serde::{Deserialize, Serialize};

use super::events::NodeId;
use crate::gf2::{Bits, Constraints};
use crate::objective::{Cost, UNREACHABLE};
use crate::ordered_statistics::{Outline, Part};

/// A cost or a bound, in both of its forms. The ledger has no frame to convert them with.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct Level {
    /// For decisions. Only frames whose costs are exact are shared, so it also orders codewords.
    cost: Cost,
    /// In the paper's terms, for people to read.
    value: f64,
}

impl Level {
    /// The bound where nothing is left to search.
    const HIGHEST: Self = Self { cost: UNREACHABLE, value: f64::INFINITY };

    fn min(self, other: Self) -> Self {
        if other.cost < self.cost { other } else { self }
    }

    fn max(self, other: Self) -> Self {
        if other.cost > self.cost { other } else { self }
    }
}

/// An open node, and so the whole subtree below it, on its way from one sharer to another.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Share {
    /// The node's id in the giver's tree. Whoever joins the trees may put another in its place.
    pub label: NodeId,
    /// Its F.
    constraints: Constraints,
    /// The one of those bits that its parent was split on.
    bit: usize,
    bound: Level,
}

/// What a sharer is told of the pass that is being shared.
#[derive(Debug, Clone, Serialize, Deserialize)]
enum Assignment {
    /// To list this part after those that it holds. The outline comes with a helper's first of a pass.
    List(Part, Option<Outline>),
    /// For the lead: every part is listed, with so many candidates.
    EndPass { candidates: u64 },
}

/// What a sharer is told at the start of a turn.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Orders {
    /// The nodes that become its own. Each takes up two ids in its tree, as a branching does, before
    /// any node that this turn creates.
    pub shares: Vec<Share>,
    /// The best codeword, if it has not heard of that.
    word: Option<Bits>,
    assignment: Option<Assignment>,
    /// How many nodes it may open.
    nodes: u64,
    /// Its part of the memory limit.
    memory_limit_mb: u64,
    /// The bound of a sharer that should be given nodes below it, when the turn ends.
    give_below: Option<Cost>,
}

/// Where a sharer stands at the end of a turn.
#[derive(Debug, Serialize, Deserialize)]
pub struct Report {
    /// The nodes that are no longer its own.
    pub given: Vec<Share>,
    /// Its incumbent. The bounds hold for the codewords that beat it.
    best: (Bits, Level),
    /// What its shortcuts have proved of the whole code.
    floor: Level,
    /// A pass of the lead's, whose later parts are now for the ledger to deal.
    offer: Option<Outline>,
    /// If the turn has completed a part, which is then the oldest that it held: its candidates.
    listed: Option<u64>,
    is_out_of_memory: bool,
    standing: Standing,
}

/// The part of a report that the next one replaces.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct Standing {
    /// Of the nodes that the sharer keeps.
    bound: Level,
    /// The nodes that it has opened in all its turns.
    nodes: u64,
    /// Whether the last of them is still undecided.
    is_within_node: bool,
    /// A further sharer is admitted only if each then has this many megabytes.
    wanted_memory_mb: u64,
}

#[cfg(test)]
pub(crate) mod rehearsal;
#[cfg(test)]
mod tests;
