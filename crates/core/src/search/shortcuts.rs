//! Two ways for `fast` to prove a frame without a tree, and when each is worth trying.

use super::events::{Observer, Phase};
use super::incumbent::Incumbent;
use crate::gf2::Bits;
use crate::lp::Witness;
use crate::objective::{Cost, Objective};
use crate::ordered_statistics::{ListingProgress, OrderedStatistics, WorkAllowance};
use crate::proof::ProofWriter;
use crate::{Code, Settings};

/// The work of an LP solve and of a whole node, for each entry of H in echelon form.
const WORK_PER_SOLVE: f64 = 1.0;
const WORK_PER_NODE: f64 = 2.0;

/// The same for forecasting a listing. Until the LP has taken as much, none is considered.
const WORK_PER_FORECAST: f64 = 20.0;

/// On a dense code the LP's bounds are so weak that only a hopeless listing is left to them.
const DENSE_ALLOWANCE: WorkAllowance = WorkAllowance { work: 1e13, prelude_reach: f64::INFINITY };

/// On a sparse code sum-product has found a good codeword already.
const SPARSE_PRELUDE_REACH: f64 = 3.0;

/// The listing's table may take this part of the memory limit.
const MEMORY_SHARE: u64 = 8;

/// The dual witness and the listing, with the accounts that say when the listing is cheaper than
/// the LP.
pub(super) struct Shortcuts {
    /// Only for a sparse code.
    witness: Option<Witness>,
    pub listing: OrderedStatistics,
    may_list: bool,
    is_sparse: bool,
    /// The size of H in echelon form, which the LP's work grows with.
    entries: f64,
    /// What the LP has taken on this frame.
    lp_work: f64,
    /// Of the listing under way.
    allowance: Option<WorkAllowance>,
    /// Whether the pass under way has found a better codeword.
    pub has_improved: bool,
}

impl Shortcuts {
    pub fn new(code: &Code, settings: &Settings) -> Self {
        let is_sparse = code.is_sparse();
        Self {
            witness: (is_sparse && settings.techniques.dual_witness).then(|| Witness::new(code)),
            listing: OrderedStatistics::new(code, settings.memory_limit() / MEMORY_SHARE),
            // That nothing was left out of a listing has no short proof.
            may_list: settings.techniques.listing && !settings.writes_proof,
            is_sparse,
            entries: (code.n() * code.rank()) as f64,
            lp_work: 0.0,
            allowance: None,
            has_improved: false,
        }
    }

    pub fn reset(&mut self) {
        self.listing.reset();
        (self.allowance, self.lp_work) = (None, 0.0);
    }

    pub fn is_sparse(&self) -> bool {
        self.is_sparse
    }

    /// No codeword of the whole code below this beats the incumbent.
    pub fn bound(&self) -> Cost {
        self.listing.bound
    }

    pub fn is_listing(&self) -> bool {
        self.allowance.is_some()
    }

    /// Whether it is the listing that a dense code begins with, which is the root's and may be long.
    pub fn is_listing_before_lp(&self) -> bool {
        self.is_listing() && !self.is_sparse && self.lp_work == 0.0
    }

    /// True only if no codeword is more likely than `codeword`.
    pub fn vouch_for(&mut self, llr: &[f64], codeword: &Bits) -> bool {
        self.witness.as_mut().is_some_and(|witness| witness.proves(llr, codeword))
    }

    /// Tries to prove the heuristic's codeword without any LP.
    pub fn before_lp(
        &mut self,
        objective: &Objective,
        incumbent: &Incumbent,
        proof: Option<&mut ProofWriter>,
        observer: &mut dyn Observer,
    ) {
        if !self.is_sparse() {
            self.list(objective, incumbent, DENSE_ALLOWANCE);
        } else if let (Some(witness), Some(word)) = (&mut self.witness, incumbent.word())
            && witness.proves(objective.llr(), word)
            && proof.is_none_or(|proof| {
                proof.try_multipliers(objective, incumbent.cost, |copy| {
                    witness.copy_multipliers(objective, word, copy)
                })
            })
        {
            self.listing.bound = incumbent.cost;
            observer.phase(&|| Phase::Balanced { bound: incumbent.value });
        }
    }

    /// Adds one LP solve to what the LP has taken.
    pub fn count_solve(&mut self) {
        self.lp_work += self.entries * WORK_PER_SOLVE;
    }

    /// Lists codewords once that is cheaper than the LP has been so far, which at worst doubles the time.
    pub fn during_lp(&mut self, objective: &Objective, incumbent: &Incumbent) {
        self.list(
            objective,
            incumbent,
            WorkAllowance { work: self.lp_work, prelude_reach: SPARSE_PRELUDE_REACH },
        );
    }

    /// Lists codewords if that looks cheaper than the tree that would close the gap above `bound`.
    pub fn before_branching(&mut self, objective: &Objective, incumbent: &Incumbent, bound: Cost) {
        let costs = objective.lp_costs();
        let mean = costs.iter().map(|cost| cost.abs()).sum::<f64>() / costs.len() as f64;
        let gap = objective.to_lp_scale(incumbent.cost - bound) / mean;
        // Fitted to the trees of short LDPC codes.
        let nodes = 3.0 + 40.0 * gap * gap;
        let work = (nodes * self.entries * WORK_PER_NODE).min(DENSE_ALLOWANCE.work);
        self.list(
            objective,
            incumbent,
            WorkAllowance { work, prelude_reach: SPARSE_PRELUDE_REACH },
        );
    }

    /// Starts the next pass, if anything is left to prove and the pass fits into `allowance`.
    fn list(&mut self, objective: &Objective, incumbent: &Incumbent, allowance: WorkAllowance) {
        let is_open = incumbent.word().is_some() && self.bound() < incumbent.cost;
        let starts = self.may_list
            && allowance.work >= self.entries * WORK_PER_FORECAST
            && is_open
            && self.listing.start_pass(objective, incumbent.cost, allowance);
        (self.allowance, self.has_improved) = (starts.then_some(allowance), false);
    }

    /// Does a slice of the listing under way.
    #[inline(never)]
    pub fn advance(
        &mut self,
        objective: &Objective,
        incumbent: &mut Incumbent,
        observer: &mut dyn Observer,
    ) {
        match self.listing.advance(incumbent.cost) {
            ListingProgress::Working => {}
            ListingProgress::Candidate(word) => {
                self.has_improved |= incumbent.offer(word, objective, observer)
            }
            ListingProgress::Passed { candidates } => {
                observer.phase(&|| Phase::Listed {
                    candidates,
                    bound: incumbent.bound_value(objective, self.bound()),
                    improved: self.has_improved,
                });
                if let Some(allowance) = self.allowance {
                    self.list(objective, incumbent, allowance);
                }
            }
        }
    }

    pub fn memory(&self) -> usize {
        if self.is_listing() { self.listing.memory() } else { 0 }
    }

    pub fn release_memory(&mut self) {
        self.listing.release();
    }
}
