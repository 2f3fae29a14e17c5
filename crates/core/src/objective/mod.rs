//! The objective of one frame, in exact arithmetic.
//!
//! The search measures a word by its *cost*: the sum of |LLR| over the positions where it departs
//! from the hard decision, in whole grid steps. That is the paper's objective minus a constant.

mod exact_sum;
mod grid;
mod presolve;

pub(crate) use exact_sum::exact_sum;
use grid::Grid;
pub use grid::gcd;
pub use mldec_codes::check_frame;

use crate::error::Result;
use crate::gf2::{Bits, Constraints, Echelon};

/// A cost, or a bound on one, in grid steps.
pub(crate) type Cost = i128;

/// The bound of a node that holds nothing better than the incumbent.
pub(crate) const UNREACHABLE: Cost = Cost::MAX;

/// A certificate counts in units of 2^-FINE_DIGITS of the LP's cost scale.
pub(crate) const FINE_DIGITS: u32 = 88;

// A step is a whole number of those units, so no cost is rounded on its way into a certificate.
const _: () = assert!(grid::MAX_DIGITS as u32 <= FINE_DIGITS);

/// The paper's objective: the sum of the finite LLRs at the word's ones.
pub fn objective_of(llr: &[f64], word: &Bits) -> f64 {
    exact_sum(word.ones().map(|bit| llr[bit]).filter(|value| value.is_finite()))
}

/// The paper's objective for one frame, in the three forms that the search needs: the LLRs as
/// given, integer costs for proofs, and scaled floats for the LP.
#[derive(Debug)]
pub(crate) struct Objective {
    llr: Vec<f64>,
    /// The word that takes each bit's likelier value. It costs 0, but is seldom a codeword.
    hard_decision: Bits,
    /// Bits that the search never varies; their magnitude counts as zero.
    known: Constraints,
    /// |LLR| of each bit that is not known.
    magnitudes: Vec<f64>,
    grid: Grid,
    /// Binary digits of the largest weight: 2^digits steps are 1 to the LP.
    digits: u32,
    lp_costs: Vec<f64>,
    /// The objective of the hard decision.
    offset: f64,
    /// Set for a distance search, in which the zero word is no answer.
    excludes_zero: bool,
    /// Cleared for a proof, whose problem must leave every finite LLR as it is.
    pub may_fix_finite: bool,
    scratch: presolve::Scratch,
}

impl Objective {
    pub fn new(n: usize) -> Self {
        Self {
            llr: vec![0.0; n],
            hard_decision: Bits::zeros(n),
            known: Constraints::none(n),
            magnitudes: vec![0.0; n],
            grid: Grid::default(),
            digits: 0,
            lp_costs: vec![0.0; n],
            offset: 0.0,
            excludes_zero: false,
            may_fix_finite: true,
            scratch: presolve::Scratch::default(),
        }
    }

    /// Takes up a frame, reusing the memory of the last. `checks` is the code's H in any reduced
    /// form, and is left in another.
    #[inline(never)]
    pub fn load(&mut self, llr: &[f64], checks: &mut Echelon) -> Result<()> {
        check_frame(llr, self.llr.len())?;
        self.llr.copy_from_slice(llr);
        self.hard_decision.mark(llr, |llr| llr < 0.0);
        presolve::find_known_bits(
            llr,
            self.may_fix_finite,
            &self.hard_decision,
            checks,
            &mut self.known,
            &mut self.scratch,
        )?;
        for (bit, magnitude) in self.magnitudes.iter_mut().enumerate() {
            *magnitude = if self.known.is_free(bit) { llr[bit].abs() } else { 0.0 };
        }
        self.grid.fit(&self.magnitudes);
        let largest = self.grid.weights.iter().copied().max().unwrap_or(0);
        self.digits = Cost::BITS - largest.leading_zeros();
        let lp_unit = libm::ldexp(self.grid.step, self.digits as i32);
        for (bit, cost) in self.lp_costs.iter_mut().enumerate() {
            *cost = (self.magnitudes[bit] / lp_unit).copysign(llr[bit] + 0.0);
        }
        self.offset = objective_of(llr, &self.hard_decision);
        Ok(())
    }

    /// The paper's section V: the weight of a non-zero word, optionally with bit 0 fixed to 1.
    pub fn load_weight(&mut self, checks: &mut Echelon, fixes_bit_0: bool) -> Result<()> {
        self.load(&vec![1.0; self.llr.len()], checks)?;
        self.excludes_zero = true;
        if fixes_bit_0 {
            self.known.fix(0, true);
        }
        Ok(())
    }

    /// Whether a codeword may be the answer.
    pub fn admits(&self, word: &Bits) -> bool {
        self.known.admit(word) && !(self.excludes_zero && word.weight() == 0)
    }

    pub fn excludes_zero(&self) -> bool {
        self.excludes_zero
    }

    /// A bit whose weight is not its LLR exactly, if there is one.
    pub fn first_rounded_bit(&self) -> Option<usize> {
        self.grid.rounded.ones().next()
    }

    /// One step in a certificate's units.
    pub fn fine_step(&self) -> i128 {
        1 << self.fine_shift()
    }

    /// The binary digits by which a certificate's units are finer than a step.
    fn fine_shift(&self) -> u32 {
        FINE_DIGITS - self.digits
    }

    pub fn llr(&self) -> &[f64] {
        &self.llr
    }

    pub fn hard_decision(&self) -> &Bits {
        &self.hard_decision
    }

    /// The bits that are settled before the search; the root starts with them fixed.
    pub fn known(&self) -> &Constraints {
        &self.known
    }

    /// The LLRs scaled into (-1, 1), so that the LP's tolerances fit every frame.
    pub fn lp_costs(&self) -> &[f64] {
        &self.lp_costs
    }

    /// Rounded, and so only for steering the LP.
    pub fn to_lp_scale(&self, cost: Cost) -> f64 {
        libm::ldexp(cost as f64, -(self.digits as i32))
    }

    /// The least cost that is not below `value`, given on the LP's scale.
    pub fn round_up_from_lp_scale(&self, value: f64) -> Cost {
        libm::ldexp(value, self.digits as i32).ceil() as Cost
    }

    /// What departing from the hard decision at `bit` costs, at least.
    pub fn weight(&self, bit: usize) -> Cost {
        self.grid.weights[bit]
    }

    /// A weight cut to 32 binary digits, with anything larger as the most. Fit for a first, rough sort.
    pub(crate) fn leading_digits(&self, weight: Cost) -> u32 {
        (weight >> self.digits.saturating_sub(u32::BITS)).try_into().unwrap_or(u32::MAX)
    }

    /// The signed LLR of `bit` in a certificate's units, rounded toward zero.
    pub fn fine_cost(&self, bit: usize) -> i128 {
        let size = self.grid.weights[bit] << self.fine_shift();
        if self.hard_decision.get(bit) { -size } else { size }
    }

    /// The least cost that is not below `fine`, given in a certificate's units. Every word costs a
    /// whole number of steps, so a lower bound stays one when it is rounded up like this.
    pub fn round_up_from_fine(&self, fine: i128) -> Cost {
        let shift = self.fine_shift();
        let cost = -(-fine >> shift);
        debug_assert!((0..1 << shift).contains(&((cost << shift) - fine)));
        cost
    }

    /// At most the word's cost; equal to it unless the grid had to round.
    pub fn cost_floor(&self, word: &Bits) -> Cost {
        word.differences(&self.hard_decision).map(|bit| self.grid.weights[bit]).sum()
    }

    /// At least the word's cost; equal to it unless the grid had to round.
    pub fn cost_ceiling(&self, word: &Bits) -> Cost {
        let weight = |bit| self.grid.weights[bit] + Cost::from(self.grid.rounded.get(bit));
        word.differences(&self.hard_decision).map(weight).sum()
    }

    /// Whether `word` is strictly more likely than `rival`. Exact.
    pub fn prefers(&self, word: &Bits, rival: &Bits) -> bool {
        if self.grid.rounded.weight() == 0 {
            return self.cost_floor(word) < self.cost_floor(rival);
        }
        debug_assert!(self.known.admit(word) && self.known.admit(rival), "no infinite LLR counts");
        let change = |bit| if word.get(bit) { self.llr[bit] } else { -self.llr[bit] };
        exact_sum(word.differences(rival).map(change)) < 0.0
    }

    /// The paper's objective of `word`, for people to read. Decisions go by costs.
    pub fn value(&self, word: &Bits) -> f64 {
        objective_of(&self.llr, word)
    }

    /// A bound in the paper's terms, lowered by more than the conversion can have raised it.
    pub fn bound_value(&self, bound: Cost) -> f64 {
        if bound == UNREACHABLE {
            return f64::INFINITY;
        }
        if self.excludes_zero {
            return bound.max(1) as f64;
        }
        let excess = self.llr_distance(bound);
        self.offset + excess - 8.0 * f64::EPSILON * (self.offset.abs() + excess)
    }

    /// A difference of costs as a difference of LLR sums.
    pub fn llr_distance(&self, cost: Cost) -> f64 {
        cost as f64 * self.grid.step
    }
}
