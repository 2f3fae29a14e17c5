//! The reference engine, on the `minilp` crate.
//!
//! minilp exposes no multipliers, so there is no certificate. Its objective is trusted to within
//! a margin, and nothing is pruned on a difference smaller than that.

use std::panic::{AssertUnwindSafe, catch_unwind};

use minilp::{ComparisonOp, LinearExpr, OptimizationDirection, Problem, Solution, Variable};

use super::{Cut, CutList, Engine, NodeLp, Solve, perturb_costs, round_point, tolerances};
use crate::gf2::{Bits, Constraints};
use crate::objective::{Cost, Objective};

/// minilp refactorises for every row added to a solution; beyond this many, a fresh solve is faster.
const MOST_WARM_CUTS: usize = 6;

/// The node's LP, kept as a list of cuts from which minilp's problem can be built anew: minilp can
/// add a constraint to a solution, but cannot remove one.
pub(super) struct Minilp {
    /// The LP's costs, perturbed against cycling.
    costs: Vec<f64>,
    /// How far the objective of a solution may be above the true optimum.
    margin: f64,
    constraints: Constraints,
    cuts: CutList,
    /// The last optimum, with the number of cuts that it covers.
    solved: Option<(Solution, usize)>,
    variables: Vec<Variable>,
    point: Vec<f64>,
}

impl Minilp {
    pub fn new(n: usize) -> Self {
        Self {
            costs: vec![0.0; n],
            margin: 0.0,
            constraints: Constraints::none(n),
            cuts: CutList::new(n),
            solved: None,
            variables: Vec::new(),
            point: vec![0.0; n],
        }
    }

    fn left_side(&self, cut: Cut) -> LinearExpr {
        cut.terms().map(|(bit, sign)| (self.variables[bit], sign)).collect()
    }

    fn solve_afresh(&mut self, costs: &[f64]) -> Option<Solution> {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let range = |bit| self.constraints.get(bit).map_or((0.0, 1.0), |v| (v.into(), v.into()));
        self.variables =
            (0..costs.len()).map(|bit| problem.add_var(costs[bit], range(bit))).collect();
        for cut in self.cuts.iter() {
            problem.add_constraint(
                self.left_side(cut),
                ComparisonOp::Le,
                f64::from(cut.right_side()),
            );
        }
        guarded(|| problem.solve().ok())
    }

    fn extend(&self, solution: Solution, covered: usize) -> Option<Solution> {
        guarded(|| {
            self.cuts.iter().skip(covered).try_fold(solution, |solution, cut| {
                let limit = f64::from(cut.right_side());
                solution.add_constraint(self.left_side(cut), ComparisonOp::Le, limit).ok()
            })
        })
    }

    /// Whether `word` stays optimal when every departure from it earns a reward far above the
    /// margin. If so, it beats every other word of the node by more than minilp can err.
    fn is_strictly_best(&mut self, objective: &Objective, word: &Bits) -> bool {
        let reward = 4.0 * self.margin;
        let tilt =
            |(bit, cost): (usize, &f64)| if word.get(bit) { cost + reward } else { cost - reward };
        let tilted: Vec<f64> = objective.lp_costs().iter().enumerate().map(tilt).collect();
        let own: f64 = word.ones().map(|bit| tilted[bit]).sum();
        self.solve_afresh(&tilted).is_some_and(|best| best.objective() >= own - self.margin)
    }
}

/// minilp panics on a singular basis. Natively that is one more numerical failure; in wasm a
/// panic cannot be caught, and the page reports it and starts a new worker.
fn guarded(solve: impl FnOnce() -> Option<Solution>) -> Option<Solution> {
    catch_unwind(AssertUnwindSafe(solve)).ok().flatten().filter(|best| best.objective().is_finite())
}

impl Engine for Minilp {
    fn add_cut(&mut self, cut: Cut) {
        self.cuts.push(cut);
    }

    fn cut_count(&self) -> usize {
        self.cuts.len()
    }

    fn remove_inactive_cuts(&mut self) {
        let mut active = CutList::new(self.point.len());
        let is_active = |cut: &Cut| cut.slack(&self.point) < tolerances::VIOLATION;
        self.cuts.iter().filter(is_active).for_each(|cut| active.push(cut));
        if active.len() < self.cuts.len() {
            (self.cuts, self.solved) = (active, None);
        }
    }

    fn solve(&mut self, _cutoff: f64) -> Solve {
        let warm =
            self.solved.take().filter(|(_, covered)| self.cuts.len() - covered <= MOST_WARM_CUTS);
        let solution = warm
            .and_then(|(solution, covered)| self.extend(solution, covered))
            .or_else(|| self.solve_afresh(&self.costs.clone()));
        let Some(solution) = solution else { return Solve::Failed };
        for (value, &variable) in self.point.iter_mut().zip(&self.variables) {
            *value = solution[variable].clamp(0.0, 1.0);
        }
        self.solved = Some((solution, self.cuts.len()));
        Solve::Optimal
    }

    fn point(&self) -> &[f64] {
        &self.point
    }
}

impl NodeLp for Minilp {
    fn reset(&mut self, objective: &Objective) {
        let perturbation = perturb_costs(objective, &mut self.costs);
        self.margin = (tolerances::MINILP_ERROR + perturbation) * self.costs.len() as f64;
        self.constraints.release_all();
        self.cuts.clear();
        self.solved = None;
    }

    fn constrain(&mut self, constraints: &Constraints) {
        self.constraints.clone_from(constraints);
        self.solved = None;
    }

    fn value(&self, bit: usize) -> f64 {
        self.point[bit]
    }

    fn bound(&mut self, objective: &Objective, _: &Constraints, target: Cost) -> Cost {
        let Some((solution, _)) = &self.solved else { return 0 };
        let offset: f64 = objective.hard_decision().ones().map(|bit| self.costs[bit]).sum();
        let bound = objective.round_up_from_lp_scale(solution.objective() - offset - self.margin);
        let mut word = Bits::zeros(self.point.len());
        let integral = round_point(&self.point, &mut word);
        let ceiling = objective.cost_ceiling(&word);
        if bound < target
            && integral
            && ceiling >= target
            && self.is_strictly_best(objective, &word)
        {
            return target;
        }
        bound
    }

    fn memory(&self) -> usize {
        self.cuts.memory()
    }
}
