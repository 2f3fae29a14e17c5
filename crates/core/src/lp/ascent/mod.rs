//! `fast`'s way with a node's LP: it improves the cuts' multipliers in turn, with no tableau.
//!
//! Any multipliers y >= 0 give a bound (see [`Certificate`]), so the LP need not be solved, only
//! approached. Changing one multiplier at a time would soon be stuck at a kink of that bound. So
//! the LP is smoothed: each bit also pays for its squared distance from a *centre*. Its best value
//! is then its *pull*, the centre less its reduced cost, clipped to the range from 0 to 1. A sweep
//! moves each multiplier until its cut is just met, and then moves the centres to the new values.
//! This is the proximal point method, whose fixed points are the optima of the LP itself.
//!
//! All numbers are 16-bit integers. They round and may overflow, which can weaken a bound but never
//! falsify it: the certificate takes only the multipliers from here.

mod costs;
mod long;
mod row;
mod rows;
mod saved;
mod short;

pub(crate) use saved::SavedAscent;

use super::certificate::{Certificate, fine_multiplier};
use super::{Cut, Multipliers, NodeLp, SavedLp, Solve};
use crate::gf2::{Bits, Constraints};
use crate::objective::{Cost, Objective};
use crate::vectorised::{Group, LANES, Vector, flat, flat_mut, marks_of, piece_of, vectorised};
use costs::Costs;
pub(crate) use costs::TYPICAL_COST;
use rows::Rows;

/// A bit's value of 1. Sixteen binary digits then hold pulls from -16 to 16.
pub(crate) const ONE: i16 = 2048;

/// A value or a bound within this of another may be the same but for rounding.
pub(crate) const BLUR: i16 = 8;

/// A bit whose pull is this close to the range from 0 to 1 is expected to move in the next sweep.
const MOBILE_MARGIN: i16 = ONE / 10;

/// Which bits move changes slowly, so the step sizes are worked out only this often.
const SWEEPS_PER_GAIN: usize = 3;

/// What [`DualAscent::handicap`] adds to a cost: more than its rounding can have taken away.
const HANDICAP: i16 = 2;

/// The value of bits with these pulls.
#[inline(always)]
pub(crate) fn clip<V: Vector>(pulls: V) -> V {
    pulls.max(V::splat(0)).min(V::splat(ONE))
}

/// The multipliers of a node's cuts, and the point that they lead to.
pub(crate) struct DualAscent {
    costs: Costs,
    rows: Rows,
    /// A fixed bit's is its value, and no cut moves it.
    pulls: Vec<Group>,
    centres: Vec<Group>,
    constraints: Constraints,
    /// The free bits that are expected to move, packed.
    mobile: Vec<u64>,
    /// For each bit, the sum of the multipliers of its cuts, scaled down.
    loads: Vec<Group>,
    /// The part of the bound that no multiplier changes.
    offset: f64,
    /// The bound after the last sweep, uncertified and in the units of [`Costs`].
    estimate: f64,
    /// What the next node resumes from, if `has_start`. Otherwise it goes on from the last.
    start: SavedAscent,
    has_start: bool,
    certificate: Certificate,
}

impl DualAscent {
    pub fn new(n: usize) -> Self {
        let groups = vec![Group::default(); n.div_ceil(LANES)];
        Self {
            costs: Costs::new(n),
            rows: Rows::new(n),
            pulls: groups.clone(),
            centres: groups.clone(),
            constraints: Constraints::none(n),
            mobile: vec![0; n.div_ceil(64)],
            loads: groups,
            offset: 0.0,
            estimate: 0.0,
            start: SavedAscent::new(n),
            has_start: false,
            certificate: Certificate::default(),
        }
    }

    /// Adds `cut` with the multiplier 0. False if it is there already: a point that only approaches
    /// the optimum still violates some of its own cuts.
    pub fn add_cut(&mut self, cut: Cut) -> bool {
        vectorised(
            #[inline(always)]
            || {
                let is_new = !self.rows.holds(cut);
                if is_new {
                    self.rows.push(cut, 0, &self.constraints, &mut self.pulls);
                }
                is_new
            },
        )
    }

    pub fn cut_count(&self) -> usize {
        self.rows.len()
    }

    /// The cuts with a positive multiplier.
    pub fn active_cuts(&self) -> impl Iterator<Item = Cut<'_>> {
        self.rows.active().map(|(cut, _)| cut)
    }

    /// Removes the others.
    pub fn remove_inactive_cuts(&mut self) {
        self.rows.remove_inactive();
    }

    /// Does up to so many sweeps. `cutoff` is a cost on the LP's scale.
    pub fn ascend(&mut self, sweeps: usize, cutoff: f64) -> Solve {
        let (cutoff, blur) = (cutoff / self.costs.unit, f64::from(BLUR));
        vectorised(
            #[inline(always)]
            || {
                for sweep in 0..sweeps {
                    if sweep % SWEEPS_PER_GAIN == 0 {
                        self.mark_mobile();
                        self.rows.set_gains(&self.mobile);
                    }
                    let right_sides = self.rows.sweep(&mut self.pulls);
                    let negative_costs = self.recentre();
                    self.estimate = self.offset + (i64::from(negative_costs) - right_sides) as f64;
                    if self.estimate > cutoff + blur {
                        break;
                    }
                }
            },
        );
        if self.estimate > cutoff - blur { Solve::CutOff } else { Solve::Nearly }
    }

    #[inline(always)]
    fn mark_mobile(&mut self) {
        let is_mobile =
            |pulls: Group| pulls.above(-MOBILE_MARGIN) & !pulls.above(ONE + MOBILE_MARGIN);
        let words = self.pulls.chunks(4).zip(self.constraints.fixed().words());
        for (mobile, (pulls, fixed)) in self.mobile.iter_mut().zip(words) {
            *mobile = marks_of(pulls, is_mobile) & !fixed;
        }
    }

    /// Moves each bit's centre to its value, and its pull along with it. Returns the sum of the
    /// negative reduced costs, which that leaves as they are.
    #[inline(always)]
    fn recentre(&mut self) -> i32 {
        let mut negative_costs = 0;
        for (pulls, centres) in self.pulls.iter_mut().zip(&mut self.centres) {
            let reduced_costs = centres.saturating_sub(*pulls);
            negative_costs += reduced_costs.min(Group::splat(0)).wide_sum();
            *centres = clip(*pulls);
            *pulls = centres.saturating_sub(reduced_costs);
            // Keeps the compiler from vectorising across groups, which would shuffle them.
            std::hint::black_box(());
        }
        negative_costs
    }

    /// The bound after the last sweep, on the LP's scale. It proves nothing.
    pub fn estimate(&self) -> f64 {
        self.estimate * self.costs.unit
    }

    /// The cost of a typical bit, on the LP's scale.
    pub fn typical_cost(&self) -> f64 {
        self.costs.unit * f64::from(TYPICAL_COST)
    }

    /// How far a pull lies beyond 0 or 1 is the bit's reduced cost.
    pub fn pulls(&self) -> &[Group] {
        &self.pulls
    }

    /// The LLRs in the same units.
    pub fn costs(&self) -> &[Group] {
        &self.costs.rounded
    }

    /// Makes `word` a little dearer than its rivals, until the next node. Multipliers that prove it
    /// optimal even so have room to spare for the rounding of the costs.
    pub fn handicap(&mut self, word: &Bits) {
        let pulls = flat_mut(&mut self.pulls);
        for bit in self.constraints.free() {
            let change = if word.get(bit) { -HANDICAP } else { HANDICAP };
            pulls[bit] = pulls[bit].saturating_add(change);
            self.offset += f64::from(change.min(0));
        }
    }

    /// Whether the point moves a bit whose cost is too large for sixteen binary digits.
    pub fn is_out_of_range(&self, objective: &Objective) -> bool {
        let is_moved = |bit| self.value(bit) != f64::from(objective.hard_decision().get(bit));
        self.costs.clamped.ones().any(|bit| self.constraints.is_free(bit) && is_moved(bit))
    }

    /// Prepares for [`NodeLp::branching_score`].
    pub fn weigh_bits(&mut self) {
        vectorised(
            #[inline(always)]
            || self.rows.sum_loads(&mut self.loads),
        );
    }

    fn multipliers(&self) -> impl Iterator<Item = (Cut<'_>, i128)> {
        let unit = fine_multiplier(self.costs.unit);
        self.rows.active().map(move |(cut, multiplier)| (cut, i128::from(multiplier) * unit))
    }

    /// Sets the pulls as they are with no cut.
    #[inline(always)]
    fn place_bits(&mut self) {
        let (fixed, values) = (self.constraints.fixed().words(), self.constraints.values().words());
        let mut negative_costs = 0;
        for (index, (pulls, centres)) in self.pulls.iter_mut().zip(&mut self.centres).enumerate() {
            let is_free = Group::mask(!piece_of(fixed, index));
            let at_one = Group::mask(piece_of(values, index)).and(Group::splat(ONE));
            let costs = self.costs.rounded[index].and(is_free);
            *centres = self.start.centres[index].and(is_free).add(at_one);
            *pulls = centres.sub(costs);
            negative_costs += costs.min(Group::splat(0)).wide_sum();
            std::hint::black_box(());
        }
        self.offset = self.costs.of_fixed_bits(&self.constraints) - f64::from(negative_costs);
    }
}

impl NodeLp for DualAscent {
    fn reset(&mut self, objective: &Objective) {
        self.costs.load(objective);
        self.start.clear(objective.hard_decision());
        self.has_start = true;
        self.certificate.clear();
    }

    fn constrain(&mut self, constraints: &Constraints) {
        if !std::mem::take(&mut self.has_start) {
            self.start.record(&self.rows, &self.centres);
        }
        self.constraints.clone_from(constraints);
        self.rows.clear();
        vectorised(
            #[inline(always)]
            || {
                self.place_bits();
                for (cut, multiplier) in self.start.cuts() {
                    self.rows.push(cut, multiplier, constraints, &mut self.pulls);
                }
            },
        );
    }

    fn value(&self, bit: usize) -> f64 {
        match flat(&self.pulls)[bit] {
            ..BLUR => 0.0,
            pull if pull > ONE - BLUR => 1.0,
            pull => f64::from(pull) / f64::from(ONE),
        }
    }

    fn bound(&mut self, objective: &Objective, constraints: &Constraints, _: Cost) -> Cost {
        let mut certificate = std::mem::take(&mut self.certificate);
        let bound = certificate.evaluate(objective, constraints, self.multipliers());
        self.certificate = certificate;
        bound
    }

    fn copy_multipliers(&self, copy: &mut Multipliers) {
        copy.clear(fine_multiplier(self.costs.unit));
        for (cut, multiplier) in self.rows.active() {
            copy.add(multiplier.into(), |cuts| cuts.push(cut));
        }
    }

    fn preview_bound(&self, objective: &Objective, constraints: &Constraints) -> Cost {
        Certificate::default().evaluate(objective, constraints, self.multipliers())
    }

    fn fix_by_reduced_cost(
        &self,
        objective: &Objective,
        target: Cost,
        constraints: &mut Constraints,
    ) {
        self.certificate.fix_bits(objective, target, constraints);
    }

    /// Fixing a bit upsets every cut that it is in, and those with large multipliers matter most.
    /// The bound rises least in the child that follows the channel, so the best bit is one that the
    /// point has moved far from there, and cheaply. The powers are fitted.
    fn branching_score(&self, objective: &Objective, bit: usize) -> f64 {
        let moved = (self.value(bit) - f64::from(objective.hard_decision().get(bit))).abs();
        let upset = moved * (1.0 + f64::from(flat(&self.loads)[bit]));
        let cost = f64::from(flat(&self.costs.rounded)[bit].abs() + TYPICAL_COST / 2);
        upset * upset * upset * (1.0 - moved) / cost
    }

    fn save(&mut self, _: &Constraints, saved: &mut Option<SavedLp>) {
        let mut copy = match saved.take() {
            Some(SavedLp::Ascent(copy)) => copy,
            _ => SavedAscent::new(self.constraints.fixed().len()),
        };
        copy.record(&self.rows, &self.centres);
        *saved = Some(SavedLp::Ascent(copy));
    }

    fn restore(&mut self, saved: &SavedLp) {
        if let SavedLp::Ascent(saved) = saved {
            self.start.copy_from(saved);
            self.has_start = true;
        }
    }

    fn memory(&self) -> usize {
        self.rows.memory() + self.start.memory()
    }
}
