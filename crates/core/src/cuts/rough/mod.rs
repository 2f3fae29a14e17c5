//! The adaptive loop around the dual ascent: a few sweeps, the cuts that their point violates, and
//! again. No LP is solved to the end, since a rough point shows the missing cuts just as well.

mod point;
mod redundant;

use super::{CutRules, CutSource, LoopEnd, LoopProgress};
use crate::Code;
use crate::gf2::{Bits, Constraints, Lists};
use crate::lp::ascent::{DualAscent, ONE};
use crate::lp::{CutList, MOST_CUTS, NodeLp, Solve, cutoff_below};
use crate::objective::{Cost, Objective};
use point::RoughPoint;
use redundant::RedundantChecks;

/// Sweeps between two searches for cuts, and before a node is split.
const SWEEPS: usize = 6;
const LAST_SWEEPS: usize = 10;

/// While the rows of H give more cuts than this, redundant checks are not worth their elimination.
const MANY_CUTS: usize = 50;

/// However few rounds of redundant checks are allowed, the rows of H get this many.
const LEAST_ROUNDS: usize = 10;

/// The ascent cannot tell a violation below this from its own unrest.
const LEAST_VIOLATION: f64 = 0.02;

/// The loop has stalled if its last rounds have each closed less than this share of the gap.
const STALL_ROUNDS: usize = 3;
const STALL_SHARE: f64 = 0.06;

/// After so many tries at proving a point that is a codeword, the simplex method is quicker.
const MOST_TRIES: usize = 6;

/// A gap below this share of a typical cost is near the limit of what sixteen binary digits can see.
const FINEST_GAP: f64 = 0.01;

/// Zhang and Siegel's decoder on the dual ascent, as a state machine.
pub(super) struct RoughLoop {
    pub ascent: DualAscent,
    code: Code,
    bits_of_check: Lists,
    point: RoughPoint,
    redundant: RedundantChecks,
    /// The cuts of the last search, and those of them that the ascent did not have yet.
    found: CutList,
    pub added: CutList,
    reencoded: Bits,
    rules: CutRules,
    /// The best bound that has been certified for the node, and the one that it started with.
    pub bound: Cost,
    inherited: Cost,
    /// How the sweeps with the current cuts ended; `None` before them.
    solved: Option<Solve>,
    /// The ascent's estimate before each of the node's searches for cuts.
    estimates: Vec<f64>,
    /// The searches in which the rows of H gave few cuts.
    rounds: usize,
    /// The times that the node's point was a codeword.
    tries: usize,
    /// Set for the node's last sweeps.
    ending: Option<LoopEnd>,
}

impl RoughLoop {
    pub fn new(code: &Code) -> Self {
        let n = code.n();
        Self {
            ascent: DualAscent::new(n),
            code: code.clone(),
            bits_of_check: Lists::new(code.checks()),
            point: RoughPoint::new(n),
            redundant: RedundantChecks::new(code),
            found: CutList::new(n),
            added: CutList::new(n),
            reencoded: Bits::zeros(n),
            rules: CutRules::default(),
            bound: 0,
            inherited: 0,
            solved: None,
            estimates: Vec::new(),
            rounds: 0,
            tries: 0,
            ending: None,
        }
    }

    /// Starts a frame.
    pub fn reset(&mut self, objective: &Objective) {
        self.ascent.reset(objective);
        self.redundant.reset();
    }

    /// Begins a node for which `bound` holds.
    pub fn start(&mut self, bound: Cost, rules: CutRules) {
        (self.rules, self.bound, self.inherited) = (rules, bound, bound);
        (self.solved, self.rounds, self.tries, self.ending) = (None, 0, 0, None);
        self.estimates.clear();
    }

    /// Takes the next step: some sweeps, or a search for cuts. `upper` is the incumbent's cost.
    pub fn advance(
        &mut self,
        objective: &Objective,
        constraints: &Constraints,
        upper: Cost,
    ) -> LoopProgress {
        if self.solved.is_none() {
            return self.sweep(objective, upper);
        }
        let is_codeword = self.codeword().is_some();
        if self.bound >= upper {
            return LoopProgress::Ended(if is_codeword {
                LoopEnd::Codeword
            } else {
                LoopEnd::CutOff
            });
        }
        if let Some(end) = self.ending {
            return LoopProgress::Ended(self.end_unclosed(end, objective, upper));
        }
        if is_codeword {
            self.retry_codeword(objective);
        } else if self.has_stalled(objective.to_lp_scale(upper)) {
            self.ending = Some(LoopEnd::Stalled);
        } else if self.rounds >= self.rules.redundant_rounds.max(LEAST_ROUNDS) {
            self.ending = Some(LoopEnd::RoundLimit);
        } else if let Some(source) = self.separate(constraints.fixed()) {
            self.solved = None;
            return LoopProgress::Added(source);
        }
        self.sweep(objective, upper)
    }

    fn sweep(&mut self, objective: &Objective, upper: Cost) -> LoopProgress {
        let sweeps = if self.ending.is_some() { LAST_SWEEPS } else { SWEEPS };
        let end = self.ascent.ascend(sweeps, cutoff_below(objective, upper));
        self.solved = Some(end);
        self.point.set(self.ascent.pulls());
        LoopProgress::Solved(end)
    }

    /// No cut removes a codeword, so the multipliers have to settle until they prove it, or until
    /// the point moves on.
    fn retry_codeword(&mut self, objective: &Objective) {
        self.tries += 1;
        if !objective.admits(&self.point.rounded) {
            self.ending = Some(LoopEnd::ZeroWord);
        } else if self.tries >= MOST_TRIES {
            self.ending = Some(LoopEnd::Codeword);
        } else if self.solved == Some(Solve::CutOff) {
            self.ascent.handicap(&self.point.rounded);
        }
    }

    /// Notes the present estimate. `upper` is on the LP's scale.
    fn has_stalled(&mut self, upper: f64) -> bool {
        let estimate = self.ascent.estimate();
        self.estimates.push(estimate);
        let gap = (upper - estimate).max(FINEST_GAP * self.ascent.typical_cost());
        let earlier = self.estimates.iter().rev().nth(STALL_ROUNDS);
        earlier.is_some_and(|earlier| estimate - earlier < STALL_ROUNDS as f64 * STALL_SHARE * gap)
    }

    /// Splitting is no cure for too few digits: a gap that they hide would stay in every descendant.
    fn end_unclosed(&mut self, end: LoopEnd, objective: &Objective, upper: Cost) -> LoopEnd {
        self.ascent.weigh_bits();
        let inherited_gap = objective.to_lp_scale(upper - self.inherited);
        let is_too_fine = inherited_gap < FINEST_GAP * self.ascent.typical_cost();
        if is_too_fine || self.ascent.is_out_of_range(objective) {
            LoopEnd::NumericalTrouble
        } else {
            end
        }
    }

    /// Adds the cuts from the rows of H and, if those are few, from redundant checks. `None` if
    /// there is no new one.
    fn separate(&mut self, fixed: &Bits) -> Option<CutSource> {
        let least = (self.rules.least_violation.max(LEAST_VIOLATION) * f64::from(ONE)) as i32;
        self.found.clear();
        for (row, check) in self.code.checks().rows().enumerate() {
            if self.point.may_violate(&self.bits_of_check, row, least) {
                self.point.add_cut(check, least, &mut self.found);
            }
        }
        let from_rows = self.found.len();
        if from_rows <= MANY_CUTS {
            if self.rounds < self.rules.redundant_rounds {
                self.redundant.reduce(&self.point, &self.ascent, fixed);
                self.redundant.search(&self.point, least, self.rules.is_selective, &mut self.found);
            }
            self.rounds += 1;
        }
        if self.ascent.cut_count() > self.rules.row_limit {
            self.ascent.remove_inactive_cuts();
        }
        self.added.clear();
        let mut source = None;
        for (index, cut) in self.found.iter().enumerate() {
            let has_room = self.ascent.memory() as u64 <= self.rules.memory_limit
                && self.ascent.cut_count() < MOST_CUTS;
            if has_room && self.ascent.add_cut(cut) {
                self.added.push(cut);
                source = Some(if index < from_rows {
                    CutSource::Rows
                } else {
                    CutSource::RedundantChecks
                });
            }
        }
        source
    }

    /// Whether the last sweeps may have closed the node, or were its last.
    pub fn is_decisive(&self) -> bool {
        self.solved == Some(Solve::CutOff) || self.ending.is_some()
    }

    /// The last point, if it is a codeword.
    pub fn codeword(&self) -> Option<&Bits> {
        let word = &self.point.rounded;
        (self.point.is_integral() && self.code.accepts(word)).then_some(word)
    }

    /// A codeword near the last point. It costs little after a search of redundant checks, which
    /// has done the elimination.
    pub fn reencoded(&mut self) -> &Bits {
        self.reencoded.clone_from(&self.point.rounded);
        self.redundant.reencode(&mut self.reencoded);
        &self.reencoded
    }
}
