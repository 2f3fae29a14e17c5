//! The ledger's books for one pass of the listing: which parts are left, and who holds the others.

use super::Assignment;
use crate::ordered_statistics::{Backlog, Outline, Part};

/// With a second part in hand, a sharer need not wait for its next orders.
const MOST_HELD: usize = 2;

/// Deals the parts of the pass that the lead has offered. Each is in the backlog, or in a hand until
/// it is reported as listed.
pub(super) struct Dealer {
    outline: Outline,
    backlog: Backlog,
    /// By the sharers' numbers.
    hands: Vec<Hand>,
    /// Of the parts that are listed.
    candidates: u64,
}

/// What one sharer has been dealt of this pass.
#[derive(Clone, Default)]
struct Hand {
    /// `None` until it has been sent the outline.
    last: Option<Part>,
    /// How many parts it has yet to report as listed.
    held: usize,
}

impl Dealer {
    pub fn new(outline: Outline) -> Self {
        let lead = Hand { last: Some(outline.begun), held: 1 };
        Self { backlog: outline.backlog(), outline, hands: vec![lead], candidates: 0 }
    }

    /// What `sharer` should be told next, if anything. [`Assignment::EndPass`] closes these books.
    pub fn assign(&mut self, sharer: usize) -> Option<Assignment> {
        if self.backlog.is_empty() && self.hands.iter().all(|hand| hand.held == 0) {
            return (sharer == 0).then_some(Assignment::EndPass { candidates: self.candidates });
        }
        self.hands.resize(self.hands.len().max(sharer + 1), Hand::default());
        let hand = Some(&mut self.hands[sharer]).filter(|hand| hand.held < MOST_HELD)?;
        let part = self.backlog.deal(hand.last)?;
        hand.held += 1;
        let is_first = hand.last.replace(part).is_none();
        Some(Assignment::List(part, is_first.then(|| self.outline.clone())))
    }

    pub fn holds_part(&self, sharer: usize) -> bool {
        self.hands.get(sharer).is_some_and(|hand| hand.held > 0)
    }

    /// Strikes off a part that `sharer` has listed.
    pub fn strike_off(&mut self, sharer: usize, candidates: u64) {
        assert!(self.holds_part(sharer), "a part would count twice");
        self.hands[sharer].held -= 1;
        self.candidates += candidates;
    }
}
