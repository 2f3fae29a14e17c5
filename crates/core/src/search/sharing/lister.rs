//! One sharer's part in the passes of the listing.

use std::collections::VecDeque;

use super::Assignment;
use crate::objective::Cost;
use crate::ordered_statistics::{ListingProgress, OrderedStatistics, Outline, Part};
use crate::search::Search;
use crate::search::events::Observer;
use crate::search::shortcuts::Shortcuts;

impl Search {
    /// The listing under way, if it is one that other cores could join. No tree exists yet.
    pub(super) fn root_listing(&self) -> Option<&OrderedStatistics> {
        let shortcuts = self.bounder.shortcuts.as_ref()?;
        (shortcuts.is_listing_before_lp() && self.nodes == 1).then_some(&shortcuts.listing)
    }

    /// The forecast for its pass, if that has parts to give away.
    pub(super) fn listing_to_share(&self) -> Option<f64> {
        self.root_listing()?.work_to_share()
    }
}

/// Lists the parts that a sharer is dealt, with the listing of its search.
#[derive(Default)]
pub(super) struct Lister {
    /// Oldest first. The first is under way.
    parts: VecDeque<Part>,
    /// The incumbent's cost when the lead offered the pass under way. Its search stands still while
    /// this is set.
    offered_at: Option<Cost>,
    /// The bytes that a helper's table may take, until it gives that back.
    table_memory: Option<usize>,
}

fn of(shortcuts: &mut Option<Shortcuts>) -> &mut Shortcuts {
    shortcuts.as_mut().expect("all sharers have the settings of the lead, which is listing")
}

impl Lister {
    pub fn holds_part(&self) -> bool {
        !self.parts.is_empty()
    }

    /// Whether this is the lead, and it must not go on until the ledger ends the pass.
    pub fn awaits_pass(&self) -> bool {
        self.offered_at.is_some()
    }

    /// Gives up the later parts of the pass under way, if there are any.
    pub fn offer(&mut self, search: &Search) -> Option<Outline> {
        search.listing_to_share().filter(|_| !self.awaits_pass())?;
        let outline = search.root_listing()?.outline();
        self.parts.push_back(outline.begun);
        self.offered_at = Some(search.incumbent.cost);
        Some(outline)
    }

    /// `search` must have heard of the best codeword that came with the `assignment`.
    pub fn accept(&mut self, assignment: Assignment, search: &mut Search) {
        let Shortcuts { listing, has_improved, .. } = of(&mut search.bounder.shortcuts);
        match assignment {
            Assignment::List(part, Some(outline)) => {
                assert!(!self.holds_part(), "the last pass has not ended");
                listing.follow(outline, search.objective.hard_decision(), part);
                self.table_memory = Some(listing.most_memory());
                self.parts.push_back(part);
            }
            Assignment::List(part, None) => {
                if !self.holds_part() {
                    listing.move_to(part);
                }
                self.parts.push_back(part);
            }
            Assignment::EndPass { candidates } => {
                let upper = self.offered_at.take().filter(|_| !self.holds_part());
                *has_improved |= search.incumbent.cost < upper.expect("offered, and all listed");
                listing.end_joint_pass(candidates);
            }
        }
    }

    /// Does a slice of the oldest part. If that completes it, returns its candidates.
    pub fn advance(&mut self, search: &mut Search, observer: &mut dyn Observer) -> Option<u64> {
        let Search { bounder, incumbent, objective, .. } = search;
        let listing = &mut of(&mut bounder.shortcuts).listing;
        match listing.advance_part(incumbent.cost) {
            ListingProgress::Working => {}
            ListingProgress::Candidate(word) => _ = incumbent.offer(word, objective, observer),
            ListingProgress::Passed { candidates } => {
                self.parts.pop_front();
                self.parts.front().into_iter().for_each(|&part| listing.move_to(part));
                return Some(candidates);
            }
        }
        None
    }

    /// The most bytes that listing may take on this core, if it is listing.
    pub fn most_memory(&self, search: &Search) -> Option<usize> {
        search.root_listing().map(OrderedStatistics::most_memory).or(self.table_memory)
    }

    /// Leaves a helper's memory to its nodes. There are none until the listing is over.
    pub fn retire(&mut self, search: &mut Search) {
        if self.table_memory.take().is_some() {
            search.bounder.release_memory();
        }
    }
}
