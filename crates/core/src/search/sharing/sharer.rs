//! One core's part in a shared search.

use super::lister::Lister;
use super::{Level, Orders, Report, Share, Standing};
use crate::Code;
use crate::error::Result;
use crate::gf2::Bits;
use crate::objective::Cost;
use crate::search::events::Observer;
use crate::search::tree::ROOT;
use crate::search::{Preset, Search, Settings, Stage, Status};

/// A frame is hard once its nodes, times the entries of H in echelon form, reach this. That takes
/// far longer than starting a thread. It is not a time, so an easier frame has one tree everywhere.
const HARD_FRAME: u64 = 500_000;

/// The same for the forecast of a pass of the listing.
const HARD_PASS: f64 = 1e6;

/// A tree wants this many times the memory that it needs now, before that is divided further.
const HEADROOM: u64 = 8;

/// The most nodes given away at once. Each loses its parent's tableau.
const MOST_GIVEN: usize = 32;

/// A sharer that has work is given better work only if this many nodes lie below its bound. Fewer
/// happen by chance when two sharers are level.
const LEAST_SURPLUS: usize = 16;

impl Search {
    /// Whether other cores may join in now, and the frame has taken `patience` times the work that
    /// makes it hard.
    pub fn is_worth_sharing(&self, patience: u64) -> bool {
        let entries = (self.checks.width() * self.checks.rank()) as u64;
        let is_hard = match self.listing_to_share() {
            Some(work) => work >= patience as f64 * HARD_PASS,
            None => self.nodes.saturating_mul(entries) >= patience * HARD_FRAME,
        };
        is_hard && self.can_be_shared()
    }

    fn can_be_shared(&self) -> bool {
        let is_in_listing = self.stage == Stage::Bound && self.listing_to_share().is_some();
        let is_under_way = (self.stage == Stage::Select || is_in_listing)
            && self.nodes > 0
            && self.incumbent.word().is_some()
            && self.tree.bound(ROOT) < self.incumbent.cost;
        // The published algorithm is sequential, and a user's choices and a proof refer to one tree.
        is_under_way
            && self.settings.preset() != Preset::Paper
            && !self.by_hand
            && !self.settings.writes_proof
            // The ledger orders codewords by their costs, which must therefore be exact.
            && self.objective.first_rounded_bit().is_none()
    }
}

/// A search over a part of the codewords. It has no result of its own, since running out of nodes
/// proves nothing about the other parts.
pub struct Sharer {
    search: Search,
    lister: Lister,
}

impl Sharer {
    /// The first sharer, which holds all that `search` has left to do, and the report that opens
    /// the [ledger](super::Ledger). The frame must be [worth sharing](Search::is_worth_sharing).
    pub fn lead(search: Search) -> (Self, Report) {
        assert!(search.can_be_shared(), "the ledger could not keep this search's books");
        let mut lead = Self { search, lister: Lister::default() };
        let report = lead.report(Vec::new(), None);
        (lead, report)
    }

    /// A further sharer of the same frame, which holds nothing yet. `orders` will be its first.
    pub fn join(code: &Code, settings: &Settings, llr: &[f64], orders: &Orders) -> Result<Self> {
        let mut settings = Settings { memory_limit_mb: orders.memory_limit_mb, ..settings.clone() };
        // A listing covers the whole code, so one of its own would only repeat the lead's.
        settings.techniques.listing = false;
        let mut search = Search::new(code, &settings)?;
        search.start(llr)?;
        search.tree.give_up(ROOT);
        // This is otherwise done at the root.
        search.bounder.lp.reset(&search.objective);
        Ok(Self { search, lister: Lister::default() })
    }

    /// Works until its nodes or its allowance run out, until it has listed a part, or until `is_over`.
    /// That is asked after each slice, and told whether the turn would end there with a node half done.
    ///
    /// The orders, and how often each turn asked, fix all that a sharer does.
    pub fn take_turn(
        &mut self,
        orders: Orders,
        observer: &mut dyn Observer,
        is_over: &mut dyn FnMut(bool) -> bool,
    ) -> Report {
        let Orders { shares, word, assignment, nodes, memory_limit_mb, give_below } = orders;
        self.search.settings.memory_limit_mb = memory_limit_mb;
        if let Some(word) = word {
            self.search.suggest(&word);
        }
        if let Some(assignment) = assignment {
            self.lister.accept(assignment, &mut self.search);
        }
        while self.lister.holds_part() {
            assert!(shares.is_empty(), "there is no tree while the root is listed");
            let listed = self.lister.advance(&mut self.search, observer);
            if listed.is_some() || is_over(true) {
                return self.report(Vec::new(), listed);
            }
        }
        for Share { constraints, bit, bound, .. } in shares {
            self.lister.retire(&mut self.search);
            self.search.tree.graft(constraints, bit, bound.cost);
        }
        let last_node = self.search.nodes.saturating_add(nodes);
        while self.has_work(last_node) {
            self.search.advance(observer);
            let is_over = match self.search.stage {
                Stage::Select => is_over(false) || self.can_feed(give_below),
                Stage::Bound if self.search.listing_to_share().is_some() => true,
                // Whoever watches should see the root decided before the ledger ends the search.
                Stage::Bound if self.is_within_root() && self.is_about_to_close() => false,
                Stage::Bound => is_over(true),
                // These are brief, and rest on a comparison that news of a codeword could upset.
                Stage::Open | Stage::Branch(_) | Stage::Finished(_) => false,
            };
            if is_over {
                break;
            }
        }
        let given = give_below.map_or(Vec::new(), |bound| self.give(bound));
        self.report(given, None)
    }

    /// A helper's nodes are all grafts, so this is true only of the lead.
    fn is_within_root(&self) -> bool {
        self.search.node == ROOT && self.search.stage == Stage::Bound
    }

    fn is_about_to_close(&self) -> bool {
        self.search.node_bound >= self.search.incumbent.cost
    }

    fn has_work(&self, last_node: u64) -> bool {
        let Search { stage, tree, incumbent, nodes, .. } = &self.search;
        match stage {
            Stage::Select => tree.bound(ROOT) < incumbent.cost && *nodes < last_node,
            Stage::Finished(_) => false,
            _ => !self.lister.awaits_pass(),
        }
    }

    /// Whether the sharer with this bound is idle, and need not be kept waiting.
    fn can_feed(&self, bound: Option<Cost>) -> bool {
        let Search { tree, incumbent, .. } = &self.search;
        bound.is_some_and(|bound| bound >= incumbent.cost)
            && tree.lowest_open(incumbent.cost, 2).len() == 2
    }

    /// Parts with every second one of the nodes of least bound below `bound`. Those hold the most
    /// work and the likeliest codewords, so both sharers then do what one alone would do next.
    fn give(&mut self, bound: Cost) -> Vec<Share> {
        let Search { tree, incumbent, .. } = &self.search;
        let nodes = tree.lowest_open(bound.min(incumbent.cost), 2 * MOST_GIVEN);
        if bound < incumbent.cost && nodes.len() < LEAST_SURPLUS {
            return Vec::new();
        }
        let mut given = Vec::new();
        for &label in nodes.iter().skip(1).step_by(2) {
            let bound = self.level(self.search.tree.bound(label));
            let (constraints, bit) = self.search.tree.give_up(label).expect("not the root");
            given.push(Share { label, constraints, bit, bound });
        }
        given
    }

    fn report(&mut self, given: Vec<Share>, listed: Option<u64>) -> Report {
        let offer = self.lister.offer(&self.search);
        let Search { tree, bounder, incumbent, stage, nodes, node_bound, .. } = &self.search;
        let word = Bits::clone(incumbent.word().expect("the first orders bring one"));
        let megabytes = |bytes: usize| (bytes as u64).div_ceil(1 << 20);
        let wanted_memory_mb = match self.lister.most_memory(&self.search) {
            Some(bytes) => megabytes(bytes),
            None => HEADROOM * megabytes(tree.least_memory(word.len()) + bounder.memory()),
        };
        // The tree hears of the root's bound only when that is decided.
        let bound = if self.is_within_root() { *node_bound } else { tree.bound(ROOT) };
        Report {
            given,
            best: (word, Level { cost: incumbent.cost, value: incumbent.value }),
            floor: self.level(bounder.shortcuts.as_ref().map_or(0, |shortcuts| shortcuts.bound())),
            offer,
            listed,
            is_out_of_memory: *stage == Stage::Finished(Status::MemoryLimit),
            standing: Standing {
                bound: self.level(bound),
                nodes: *nodes,
                is_within_node: *stage == Stage::Bound,
                wanted_memory_mb,
            },
        }
    }

    fn level(&self, cost: Cost) -> Level {
        Level { cost, value: self.search.objective.bound_value(cost) }
    }
}
