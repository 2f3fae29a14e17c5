//! Branch and bound: the paper's Algorithm 1, as a state machine that the caller drives. The
//! algorithm is [`Search::advance`], and each of its steps is a function in `steps.rs`.
//!
//! A search knows no clock, thread or screen. Code, LLRs and settings fix its tree, however its
//! work is sliced and whoever watches.

mod bounding;
mod branching;
pub mod events;
mod incumbent;
mod outcome;
pub mod parameters;
mod proving;
mod selection;
mod settings;
pub mod sharing;
mod shortcuts;
mod steering;
mod steps;
mod techniques;
mod tree;

pub use outcome::{Decoded, Status};
pub use settings::{Preset, Selection, Settings};
pub use steering::Question;
pub use techniques::{BranchingRule, FirstChild, Switch, Techniques};

use serde::{Deserialize, Serialize};

use crate::Code;
use crate::cuts::LoopEnd;
use crate::error::{Error, Result};
use crate::gf2::{Bits, Echelon};
use crate::objective::{Cost, Objective};
use bounding::Bounder;
use events::{NodeId, NodeOutcome, Observer, SelectionReason};
use incumbent::Incumbent;
use selection::Selector;
use tree::{ROOT, Tree};

/// Why a code of dimension 0 has no minimum distance.
pub const NO_DISTANCE: &str =
    "the minimum distance is undefined: k = 0, so zero is the only codeword";

/// Where a search stands after a slice of work.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Progress {
    /// There is more to do.
    Working,
    /// It is steered by hand, and needs an answer to go on.
    Waiting(Question),
    /// It has ended, for this reason.
    Finished(Status),
}

/// The line of Algorithm 1 that the search resumes at.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Stage {
    Select,
    Open,
    Bound,
    Branch(LoopEnd),
    Finished(Status),
}

/// The branch-and-bound search for one code. It is reused from frame to frame, so that once its
/// buffers have grown a frame allocates nothing.
pub struct Search {
    settings: Settings,
    objective: Objective,
    /// H in the reduced form that the last validity test left.
    checks: Echelon,
    tree: Tree,
    selector: Selector,
    bounder: Bounder,
    incumbent: Incumbent,
    stage: Stage,
    /// The node being processed or, between two, the last one.
    node: NodeId,
    pick: SelectionReason,
    /// What is proved of that node so far.
    node_bound: Cost,
    nodes: u64,
    /// Whether the user chooses the nodes and the bits.
    by_hand: bool,
    /// The user's choice, until the search takes it.
    answer: Option<u32>,
}

impl Search {
    /// Sets up for `code`; [`Self::start`] then gives it a frame. Fails if a setting is out of
    /// range.
    pub fn new(code: &Code, settings: &Settings) -> Result<Self> {
        settings.validate()?;
        let mut objective = Objective::new(code.n());
        objective.may_fix_finite = !settings.writes_proof;
        Ok(Self {
            settings: settings.clone(),
            objective,
            checks: code.echelon().clone(),
            tree: Tree::new(settings.memory_limit()),
            selector: Selector::default(),
            bounder: Bounder::new(code, settings),
            incumbent: Incumbent::new(code),
            stage: Stage::Finished(Status::Stopped),
            node: ROOT,
            pick: SelectionReason::Root,
            node_bound: 0,
            nodes: 0,
            by_hand: false,
            answer: None,
        })
    }

    /// Step 1, for a new frame.
    pub fn start(&mut self, llr: &[f64]) -> Result<()> {
        self.objective.load(llr, &mut self.checks)?;
        self.check_provable()?;
        self.begin();
        Ok(())
    }

    /// A search for the lightest non-zero codeword. `fixes_bit_0` is right only if the code's
    /// symmetries move every position to 0. A proof does without it.
    pub fn for_distance(code: &Code, settings: &Settings, fixes_bit_0: bool) -> Result<Self> {
        if code.k() == 0 {
            return Err(Error::Input(NO_DISTANCE.into()));
        }
        // The shortcuts would take the zero word for an answer.
        let mut search = Self::new(code, &Settings { shortcuts: false, ..settings.clone() })?;
        search.objective.load_weight(&mut search.checks, fixes_bit_0 && !settings.writes_proof)?;
        search.begin();
        Ok(search)
    }

    /// True only if no codeword is more likely than `codeword`. It needs no [`Self::start`], which
    /// on an easy frame would take as long as this does.
    pub fn vouches_for(&mut self, llr: &[f64], codeword: &Bits) -> bool {
        self.bounder.shortcuts.as_mut().is_some_and(|shortcuts| shortcuts.vouch_for(llr, codeword))
    }

    /// Offers a codeword before the search. False if it is already known not to be the best.
    pub fn suggest(&mut self, word: &Bits) -> bool {
        self.incumbent.offer(word, &self.objective, &mut ())
    }

    fn begin(&mut self) {
        self.bounder.reset(&self.objective);
        self.incumbent.reset();
        self.tree.reset();
        self.selector = Selector::default();
        (self.stage, self.nodes, self.answer) = (Stage::Select, 0, None);
    }

    /// Does a short slice of Algorithm 1. The steps are numbered as in the paper's listing.
    pub fn advance(&mut self, observer: &mut dyn Observer) -> Progress {
        self.stage = match self.stage {
            // Steps 2 and 3: stop, or choose a constraint set F.
            Stage::Select => match self.reason_to_stop() {
                Some(status) => Stage::Finished(status),
                None if self.select_node() => Stage::Open,
                None => return Progress::Waiting(Question::WhichNode),
            },
            // Step 4: is F valid, and can it still beat the incumbent?
            Stage::Open => match self.open_node(observer) {
                Some(outcome) => self.conclude(outcome, observer),
                None => Stage::Bound,
            },
            // Steps 5 to 11: bound F from both sides. Step 12: is there still a gap?
            Stage::Bound => match self.bound_node(observer) {
                None if self.fits_in_memory() => Stage::Bound,
                None => Stage::Finished(Status::MemoryLimit),
                Some(end) if self.node_bound < self.incumbent.cost => Stage::Branch(end),
                Some(LoopEnd::Codeword) => self.conclude(NodeOutcome::Solved, observer),
                Some(_) => self.conclude(NodeOutcome::Pruned, observer),
            },
            // Step 13: split F on a free position.
            Stage::Branch(end) => match self.branch(end) {
                Some(outcome) => self.conclude(outcome, observer),
                None => return Progress::Waiting(Question::WhichBit),
            },
            // Step 19.
            Stage::Finished(status) => return Progress::Finished(status),
        };
        Progress::Working
    }

    /// Searches unwatched to the end, or until `reason_to_stop`, which is asked after each slice,
    /// gives one.
    pub fn run_until(
        &mut self,
        mut reason_to_stop: impl FnMut(&mut Self) -> Option<Status>,
    ) -> Decoded {
        let status = loop {
            if let Progress::Finished(status) = self.advance(&mut ()) {
                break status;
            } else if let Some(status) = reason_to_stop(self) {
                break status;
            }
        };
        self.finish(status, &mut ())
    }

    /// The lower and the upper bound on the optimum.
    pub fn bounds(&self) -> (f64, f64) {
        (self.lower_bound(), self.incumbent.value)
    }

    fn lower_bound(&self) -> f64 {
        self.incumbent.bound_value(&self.objective, self.tree.bound(ROOT)).min(self.incumbent.value)
    }
}

#[cfg(test)]
impl Search {
    /// For the tests whose trees are too small ever to reach a try at the usual interval.
    pub(crate) fn set_dither(&mut self, dither: crate::heuristic::Dither) {
        self.bounder.dither = Some(dither);
    }
}

#[cfg(test)]
mod tests;
