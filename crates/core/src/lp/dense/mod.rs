//! The precise engine: a warm-started dual simplex method on a dense tableau.

mod aligned;
mod basics;
mod kernel;
mod pricing;
mod tableau;

pub(crate) use tableau::Tableau;

use super::certificate::{Certificate, LARGEST_MULTIPLIER, fine_multiplier};
use super::{
    Cut, CutList, Engine, Multipliers, NodeLp, SavedLp, Solve, fractionality, perturb_costs,
    tolerances,
};
use crate::gf2::Constraints;
use crate::objective::{Cost, Objective};
use pricing::Pricing;
use tableau::{Place, Scratch};

/// Tableau entries updated before a solve hands control back: a few milliseconds.
const SLICE: usize = 8_000_000;

/// Pivots per bit after which round-off is cleared by a rebuild, or a solve counts as stalled.
const PATIENCE: usize = 40;

/// Each refinement of the multipliers gains most of a float's digits, and a certificate has 88.
const REFINEMENTS: usize = 3;

/// The dual simplex method.
///
/// A new cut or fixed bit leaves the basis dual feasible, so each solve goes on from the last and
/// takes few pivots. Each iteration chooses a row, chooses a column, and updates the tableau.
pub(super) struct DenseSimplex {
    tableau: Tableau,
    /// The LP's costs, perturbed against cycling. A rebuild starts from them.
    costs: Vec<f64>,
    constraints: Constraints,
    pricing: Pricing,
    scratch: Scratch,
    /// Of the solve under way.
    pivots: usize,
    /// Whether the solve under way has had its one rebuild.
    rebuilt: bool,
    /// One per column; only those of slack columns are used.
    multipliers: Vec<i128>,
    /// While those are refined: the ones with the best bound so far.
    best_multipliers: Vec<i128>,
    certificate: Certificate,
}

impl DenseSimplex {
    pub fn new(n: usize) -> Self {
        Self {
            tableau: Tableau::new(n),
            costs: vec![0.0; n],
            constraints: Constraints::none(n),
            pricing: Pricing::default(),
            scratch: Scratch::default(),
            pivots: 0,
            rebuilt: false,
            multipliers: Vec::new(),
            best_multipliers: Vec::with_capacity(n.next_multiple_of(kernel::LANES)),
            certificate: Certificate::default(),
        }
    }

    fn patience(&self) -> usize {
        PATIENCE * (self.costs.len() + 10)
    }

    /// Returns to exact entries: the hard decision, with every cut added anew.
    fn rebuild(&mut self) {
        let mut cuts = CutList::new(self.costs.len());
        self.tableau.live_cuts().for_each(|cut| cuts.push(cut));
        self.tableau.reset(&self.costs);
        self.tableau.constrain(&self.constraints);
        cuts.iter().for_each(|cut| self.tableau.add_cut(cut));
    }

    /// Pivots until the solve ends or a slice of work is used up.
    fn iterate(&mut self, cutoff: f64) -> Solve {
        for _ in 0..=SLICE / (self.costs.len() * (self.tableau.rows.len() + 1)) {
            let Some(leaving) = self.pricing.choose_row(&self.tableau) else {
                return Solve::Optimal;
            };
            if self.tableau.objective > cutoff + tolerances::NEAR {
                return Solve::CutOff;
            }
            let column = self.pricing.choose_column(&self.tableau, leaving);
            let Some(column) = column.filter(|_| self.pivots < self.patience()) else {
                return Solve::Failed;
            };
            self.pricing.flips.iter().for_each(|&flipped| self.tableau.flip(flipped));
            self.tableau.pivot(leaving.row, column, leaving.end, &mut self.scratch);
            self.pivots += 1;
        }
        Solve::Unfinished
    }

    fn certify(&mut self, objective: &Objective, constraints: &Constraints) -> Cost {
        certify(&mut self.certificate, &self.tableau, &self.multipliers, objective, constraints)
    }

    /// Iterative refinement: corrects the multipliers for what the certificate found left over on
    /// the basic bits, whose reduced costs should be zero.
    fn refine_multipliers(&mut self) {
        let corrections = &mut self.scratch.row;
        corrections.resize(self.tableau.reduced_costs.len());
        corrections.fill(0.0);
        for (row, bit) in self.tableau.rows.bits() {
            let residual = self.certificate.reduced_cost(bit) as f64;
            kernel::add_scaled(corrections, residual, self.tableau.row(row));
        }
        for (multiplier, &correction) in self.multipliers.iter_mut().zip(corrections.iter()) {
            *multiplier = (*multiplier).max(0).saturating_add(correction as i128);
        }
    }
}

impl Engine for DenseSimplex {
    fn add_cut(&mut self, cut: Cut) {
        self.tableau.add_cut(cut);
    }

    fn cut_count(&self) -> usize {
        self.tableau.cut_count()
    }

    fn remove_inactive_cuts(&mut self) {
        self.tableau.remove_inactive_cuts();
    }

    fn solve(&mut self, cutoff: f64) -> Solve {
        match self.iterate(cutoff) {
            Solve::Unfinished => Solve::Unfinished,
            Solve::Failed if !self.rebuilt => {
                self.rebuild();
                (self.pivots, self.rebuilt) = (0, true);
                Solve::Unfinished
            }
            end => {
                self.tableau.read_point();
                (self.pivots, self.rebuilt) = (0, false);
                end
            }
        }
    }

    fn point(&self) -> &[f64] {
        &self.tableau.point
    }

    fn reduced_cost(&self, bit: usize) -> Option<f64> {
        Some(match self.tableau.places[bit] {
            _ if !self.constraints.is_free(bit) => f64::INFINITY,
            Place::Column(column) => self.tableau.reduced_costs[column as usize].abs(),
            _ => 0.0,
        })
    }
}

impl NodeLp for DenseSimplex {
    fn reset(&mut self, objective: &Objective) {
        perturb_costs(objective, &mut self.costs);
        self.tableau.reset(&self.costs);
        self.constraints.release_all();
        self.certificate.clear();
        (self.pivots, self.rebuilt) = (0, false);
    }

    fn constrain(&mut self, constraints: &Constraints) {
        self.constraints.clone_from(constraints);
        if self.tableau.age < self.patience() && self.tableau.can_take(constraints) {
            self.tableau.constrain(constraints);
        } else {
            self.rebuild();
        }
    }

    fn value(&self, bit: usize) -> f64 {
        self.tableau.point[bit]
    }

    /// The reduced costs of the slacks are the multipliers. They are refined only where the float
    /// objective says that the exact bound might reach `target`.
    fn bound(&mut self, objective: &Objective, constraints: &Constraints, target: Cost) -> Cost {
        self.multipliers.clear();
        self.multipliers.extend(fine_multipliers(&self.tableau.reduced_costs));
        let mut bound = self.certify(objective, constraints);
        let mut is_last_best = true;
        for _ in 0..REFINEMENTS {
            if bound >= target
                || self.tableau.objective < objective.to_lp_scale(target - 1) - tolerances::NEAR
            {
                break;
            }
            if is_last_best {
                self.best_multipliers.clone_from(&self.multipliers);
            }
            self.refine_multipliers();
            let refined = self.certify(objective, constraints);
            (is_last_best, bound) = (refined >= bound, refined.max(bound));
        }
        if !is_last_best {
            self.multipliers.clone_from(&self.best_multipliers);
            self.certify(objective, constraints);
        }
        bound
    }

    fn copy_multipliers(&self, copy: &mut Multipliers) {
        copy.clear(1);
        for (cut, column) in self.tableau.active_cuts() {
            copy.add(self.multipliers[column].min(LARGEST_MULTIPLIER), |cuts| cuts.push(cut));
        }
    }

    fn preview_bound(&self, objective: &Objective, constraints: &Constraints) -> Cost {
        let multipliers = fine_multipliers(&self.tableau.reduced_costs).collect::<Vec<_>>();
        certify(&mut Certificate::default(), &self.tableau, &multipliers, objective, constraints)
    }

    fn fix_by_reduced_cost(
        &self,
        objective: &Objective,
        target: Cost,
        constraints: &mut Constraints,
    ) {
        self.certificate.fix_bits(objective, target, constraints);
    }

    /// A bit with a short row moves only if the non-basic variables move far.
    fn branching_score(&self, objective: &Objective, bit: usize) -> f64 {
        let Place::Row(row) = self.tableau.places[bit] else { return 0.0 };
        let length = kernel::squared_lengths([self.tableau.row(row as usize); 4])[0];
        // The fourth root did best on LDPC codes; the offset keeps erased bits in the running.
        let reliability = (objective.lp_costs()[bit].abs() + 0.02).sqrt().sqrt();
        fractionality(self.value(bit)) * reliability / (1.0 + length).sqrt()
    }

    fn save(&mut self, constraints: &Constraints, saved: &mut Option<SavedLp>) {
        self.constrain(constraints);
        let mut copy = match saved.take() {
            Some(SavedLp::Simplex(copy)) => copy,
            _ => Box::new(Tableau::new(self.costs.len())),
        };
        self.tableau.compact_into(&mut copy, &mut self.scratch);
        *saved = Some(SavedLp::Simplex(copy));
    }

    fn restore(&mut self, saved: &SavedLp) {
        if let SavedLp::Simplex(tableau) = saved {
            self.tableau.copy_from(tableau);
        }
    }

    fn memory(&self) -> usize {
        self.tableau.memory()
    }
}

fn fine_multipliers(reduced_costs: &[f64]) -> impl Iterator<Item = i128> {
    reduced_costs.iter().map(|&cost| fine_multiplier(cost))
}

fn certify(
    certificate: &mut Certificate,
    tableau: &Tableau,
    multipliers: &[i128],
    objective: &Objective,
    constraints: &Constraints,
) -> Cost {
    let weighted = tableau.active_cuts().map(|(cut, column)| (cut, multipliers[column]));
    certificate.evaluate(objective, constraints, weighted)
}
