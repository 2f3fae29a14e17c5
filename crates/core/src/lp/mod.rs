//! The linear program of a node: the unit cube, the node's fixed bits, and cuts.

pub(crate) mod ascent;
mod certificate;
mod cut;
mod dense;
mod minilp;
mod multipliers;
pub(crate) mod tolerances;
mod witness;

pub(crate) use certificate::MOST_CUTS;
pub use cut::{Cut, CutList};
pub(crate) use multipliers::Multipliers;
pub(crate) use witness::Witness;

use serde::{Deserialize, Serialize};

use crate::Code;
use crate::error::Result;
use crate::gf2::{Bits, Constraints};
use crate::objective::{Cost, Objective};

/// Which solver runs the linear programs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LpEngine {
    /// Our own: a warm-started dual simplex, and with `fast` a dual ascent before it. Their bounds
    /// are checked in integer arithmetic.
    #[default]
    Dense,
    /// The `minilp` crate: an independent and much slower cross-check. It gives no multipliers to
    /// check in integers, so its "optimal" rests on a safety margin around its objective.
    Minilp,
}

impl LpEngine {
    /// The engine for a code of length `n`.
    pub(crate) fn create(self, n: usize) -> Box<dyn Engine> {
        match self {
            Self::Dense => Box::new(dense::DenseSimplex::new(n)),
            Self::Minilp => Box::new(minilp::Minilp::new(n)),
        }
    }
}

/// The state of a node's LP, from which its children resume.
#[derive(Debug)]
pub(crate) enum SavedLp {
    Ascent(ascent::SavedAscent),
    Simplex(Box<dense::Tableau>),
}

impl SavedLp {
    pub fn memory(&self) -> usize {
        match self {
            Self::Ascent(ascent) => ascent.memory(),
            Self::Simplex(tableau) => size_of::<dense::Tableau>() + tableau.memory(),
        }
    }
}

/// How one solve of a linear program ended.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Solve {
    /// The point is an optimum, as far as floating point can tell.
    Optimal,
    /// Only for the ascent: the point is close enough to the optimum to show which cuts it needs.
    Nearly,
    /// The objective passed the cutoff, so the optimum is beyond it too.
    CutOff,
    /// A slice of work is used up; call again.
    Unfinished,
    /// Numerical trouble. It proves nothing: the LP of a valid node is always feasible.
    Failed,
}

/// A node's LP as the search sees it, whichever method works on it.
///
/// The methods with a default are extras that need the multipliers.
pub(crate) trait NodeLp: Send {
    /// Starts a frame, with no cuts and no fixed bits.
    fn reset(&mut self, objective: &Objective);

    /// Replaces the fixed bits. Cuts hold for the whole code, so they stay.
    fn constrain(&mut self, constraints: &Constraints);

    /// Where the last solve left a bit.
    fn value(&self, bit: usize) -> f64;

    /// A lower bound on every codeword under the current constraints. If it nearly reaches
    /// `target`, the engine works harder to get there.
    fn bound(&mut self, objective: &Objective, constraints: &Constraints, target: Cost) -> Cost;

    /// Copies out the multipliers of the last such bound. The LP must not have changed since.
    fn copy_multipliers(&self, _: &mut Multipliers) {}

    /// Such a bound for display. It changes nothing, so that watching cannot alter a search.
    fn preview_bound(&self, _: &Objective, _: &Constraints) -> Cost {
        0
    }

    /// Fixes the bits whose other value would lift the last bound to `target`.
    fn fix_by_reduced_cost(&self, _: &Objective, _target: Cost, _: &mut Constraints) {}

    /// For a fractional bit: a measure of how much the bound rises if it is fixed.
    fn branching_score(&self, objective: &Objective, bit: usize) -> f64 {
        fractionality(self.value(bit)) * objective.lp_costs()[bit].abs()
    }

    /// Overwrites `saved` with a state to resume from, under `constraints` or more.
    fn save(&mut self, _constraints: &Constraints, _saved: &mut Option<SavedLp>) {}

    /// Takes up a saved state, if it is of this method. The constraints must be set afterwards.
    fn restore(&mut self, _: &SavedLp) {}

    /// The bytes that count toward the search's limit.
    fn memory(&self) -> usize;
}

/// A solver that finds the LP's optimum: cuts come and go, and each solve starts from the last.
pub(crate) trait Engine: NodeLp {
    /// The next solve will obey it.
    fn add_cut(&mut self, cut: Cut);

    fn cut_count(&self) -> usize;

    /// Removes the cuts that the last optimum does not need.
    fn remove_inactive_cuts(&mut self);

    /// `cutoff` is a cost on the LP's scale.
    fn solve(&mut self, cutoff: f64) -> Solve;

    /// Where the last solve ended.
    fn point(&self) -> &[f64];

    /// What the objective pays per unit for moving a bit off its end; infinite if it is fixed.
    fn reduced_cost(&self, _bit: usize) -> Option<f64> {
        None
    }
}

/// What the LP's objective must pass for the bound to reach `upper`. Costs are whole steps, so
/// passing the step below it is enough.
pub(crate) fn cutoff_below(objective: &Objective, upper: Cost) -> f64 {
    objective.to_lp_scale(upper - 1) + objective.to_lp_scale(1) / 32.0
}

/// One LP on its own, for display: the optimum for `llr` over the unit cube and `cuts`.
pub fn lowest_point(code: &Code, llr: &[f64], cuts: &CutList) -> Result<Vec<f64>> {
    let mut objective = Objective::new(code.n());
    objective.load(llr, &mut code.echelon().clone())?;
    let mut engine = LpEngine::Dense.create(code.n());
    engine.reset(&objective);
    engine.constrain(objective.known());
    cuts.iter().for_each(|cut| engine.add_cut(cut));
    while engine.solve(f64::INFINITY) == Solve::Unfinished {}
    Ok(engine.point().to_vec())
}

/// Rounds `point` into `word`, and says whether it was integral already.
pub(crate) fn round_point(point: &[f64], word: &mut Bits) -> bool {
    word.fill_with(|bit| point[bit] > 0.5);
    point.iter().all(|&value| !is_fractional(value))
}

/// How far a coordinate is from the nearer of 0 and 1.
#[inline(always)]
pub(crate) fn fractionality(value: f64) -> f64 {
    // In wasm, `min` is a call.
    if value < 0.5 { value } else { 1.0 - value }
}

/// Whether an LP coordinate is more than round-off away from both 0 and 1.
pub fn is_fractional(value: f64) -> bool {
    fractionality(value) > tolerances::INTEGRALITY
}

/// The LP's costs, each enlarged by a different tiny amount: among equal costs the dual simplex
/// can cycle. Returns the largest change. Bounds are always taken against the true costs.
fn perturb_costs(objective: &Objective, costs: &mut [f64]) -> f64 {
    const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
    // In all, a small part of one grid step, which rounding the bound up wins back.
    let size = (objective.to_lp_scale(1) / (64 * costs.len()) as f64)
        .clamp(tolerances::LEAST_PERTURBATION, tolerances::MOST_PERTURBATION);
    for (bit, (cost, exact)) in costs.iter_mut().zip(objective.lp_costs()).enumerate() {
        let share = (bit * bit) as f64 * GOLDEN_RATIO;
        *cost = exact + (size * (1.0 + share.fract()) / 2.0).copysign(*exact);
    }
    size
}

#[cfg(test)]
mod tests;
