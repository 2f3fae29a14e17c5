//! A lower bound that round-off cannot invalidate.
//!
//! For cuts Ax <= b and *any* multipliers y >= 0, every codeword x has
//! llr.x >= (llr + A'y).x - y.b, and the right side is least with each x_i at one end of its
//! range. The simplex method and the ascent only suggest y; the bound is computed here, from the
//! original cuts, in integers.

use super::Cut;
use crate::code::MAX_SIDE;
use crate::gf2::Constraints;
use crate::objective::{Cost, FINE_DIGITS, Objective};

/// 512 times the largest cost. Clamping a multiplier to it can only weaken the bound.
pub(super) const LARGEST_MULTIPLIER: i128 = 1 << (FINE_DIGITS + 9);

/// A certificate takes no more cuts than this, which is as many as a basis can have.
pub(crate) const MOST_CUTS: usize = MAX_SIDE;

// No sum can overflow. Each cut has at most n bits, and the bound is made of three sums over all of
// them: the right sides, the reduced costs, and far less for the costs themselves.
const _: () = assert!(LARGEST_MULTIPLIER.checked_mul(3 * (MOST_CUTS * MAX_SIDE) as i128).is_some());

/// A linear function that no codeword's cost is below: `constant + reduced_costs . x`, in units of
/// 2^-[`FINE_DIGITS`] of the LP's scale. It holds for the whole code, whichever node it came from.
#[derive(Debug, Default)]
pub(super) struct Certificate {
    /// llr + A'y
    reduced_costs: Vec<i128>,
    /// -y.b, less the objective of the hard decision.
    constant: i128,
}

impl Certificate {
    /// Takes these multipliers, and returns the bound that they prove under `constraints`.
    pub fn evaluate<'a>(
        &mut self,
        objective: &Objective,
        constraints: &Constraints,
        multipliers: impl Iterator<Item = (Cut<'a>, i128)>,
    ) -> Cost {
        let reduced = &mut self.reduced_costs;
        reduced.clear();
        reduced.extend((0..objective.llr().len()).map(|bit| objective.fine_cost(bit)));
        let mut constant = -objective.hard_decision().ones().map(|bit| reduced[bit]).sum::<i128>();
        for (cut, multiplier) in multipliers.take(MOST_CUTS) {
            let multiplier = multiplier.clamp(0, LARGEST_MULTIPLIER);
            cut.odd_set().for_each(|bit| reduced[bit] += multiplier);
            cut.others().for_each(|bit| reduced[bit] -= multiplier);
            constant -= multiplier * i128::from(cut.right_side());
        }
        self.constant = constant;
        objective.round_up_from_fine(self.least_value(constraints))
    }

    /// With each free bit at the end of its range that its reduced cost prefers.
    fn least_value(&self, constraints: &Constraints) -> i128 {
        let costs = self.reduced_costs.iter().enumerate();
        let at_one = costs.filter(|&(bit, &cost)| constraints.get(bit).unwrap_or(cost < 0));
        self.constant + at_one.map(|(_, cost)| cost).sum::<i128>()
    }

    /// Discards the function, whose costs were those of an earlier frame.
    pub fn clear(&mut self) {
        self.reduced_costs.clear();
    }

    pub fn reduced_cost(&self, bit: usize) -> i128 {
        self.reduced_costs[bit]
    }

    /// Fixes each free bit whose other value would lift the bound to `target`: moving it to the
    /// other end of its range adds |reduced cost|. The bound is worked out for `constraints`
    /// themselves, so it cannot be that of another node.
    pub fn fix_bits(&self, objective: &Objective, target: Cost, constraints: &mut Constraints) {
        let least = self.least_value(constraints);
        for (bit, cost) in self.reduced_costs.iter().enumerate() {
            let flipped = objective.round_up_from_fine(least + cost.abs());
            if flipped >= target && constraints.is_free(bit) {
                constraints.fix(bit, *cost < 0);
            }
        }
    }
}

/// A multiplier on the LP's scale in a certificate's units. The conversion truncates, saturates and
/// turns NaN into 0, all of which is harmless: any multipliers give a valid bound.
pub(super) fn fine_multiplier(multiplier: f64) -> i128 {
    const DIGITS: u32 = 53;
    i128::from((multiplier * (1u64 << DIGITS) as f64) as i64) << (FINE_DIGITS - DIGITS)
}
