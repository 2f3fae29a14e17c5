//! A frame's LLRs as 16-bit integers.

use super::ONE;
use crate::gf2::{Bits, Constraints, ones};
use crate::objective::Objective;
use crate::vectorised::{Group, LANES, flat_mut};

/// The cost of a typical bit. Its ratio to [`ONE`] sets how much the LP is smoothed: with less
/// smoothing the multipliers settle slowly, and with more the point does.
pub(crate) const TYPICAL_COST: i16 = 5 * ONE / 2;

/// It leaves a pull some room to be moved further.
const LARGEST_COST: f64 = 12.0 * ONE as f64;

/// Costs beyond this many doublings of the median do not count toward the typical one.
const OUTLIER_DOUBLINGS: usize = 2;

/// The binary exponents that are told apart in looking for the median.
const EXPONENTS: usize = 64;

/// The LP's costs, scaled so that a typical one is [`TYPICAL_COST`].
pub(super) struct Costs {
    /// What 1 stands for on the LP's scale.
    pub unit: f64,
    pub rounded: Vec<Group>,
    /// The bits whose cost is larger than `rounded` says.
    pub clamped: Bits,
    /// Each cost's size, neither rounded nor clamped.
    sizes: Vec<f64>,
    hard_decision: Bits,
}

impl Costs {
    pub fn new(n: usize) -> Self {
        Self {
            unit: 1.0,
            rounded: vec![Group::default(); n.div_ceil(LANES)],
            clamped: Bits::zeros(n),
            sizes: vec![0.0; n],
            hard_decision: Bits::zeros(n),
        }
    }

    pub fn load(&mut self, objective: &Objective) {
        let costs = objective.lp_costs();
        self.unit = typical_size(costs) / f64::from(TYPICAL_COST);
        self.hard_decision.clone_from(objective.hard_decision());
        let (scale, rounded) = (1.0 / self.unit, flat_mut(&mut self.rounded));
        for ((rounded, size), cost) in rounded.iter_mut().zip(&mut self.sizes).zip(costs) {
            *size = cost.abs() * scale;
            let kept = if *size < LARGEST_COST { *size } else { LARGEST_COST };
            *rounded = (kept + 0.5).copysign(*cost) as i16;
        }
        self.clamped.fill_with(|bit| self.sizes[bit] > LARGEST_COST);
    }

    /// What the fixed bits cost, which is nothing where they follow the hard decision.
    pub fn of_fixed_bits(&self, constraints: &Constraints) -> f64 {
        let words = constraints.values().words().iter().zip(self.hard_decision.words());
        let departures =
            words.zip(constraints.fixed().words()).map(|((a, b), fixed)| (a ^ b) & fixed);
        ones(departures).map(|bit| self.sizes[bit]).sum()
    }
}

/// The mean size of `costs`, which are below 1, without erased bits and nearly certain ones. Either
/// kind would leave too few digits for the rest.
fn typical_size(costs: &[f64]) -> f64 {
    let (mut counts, mut sums) = ([0; EXPONENTS], [0.0; EXPONENTS]);
    for size in costs.iter().map(|cost| cost.abs()) {
        let halvings = 1023usize.saturating_sub((size.to_bits() >> 52) as usize);
        if halvings < EXPONENTS {
            counts[halvings] += 1;
            sums[halvings] += size;
        }
    }
    let (all, mut larger) = (counts.iter().sum::<u32>(), 0);
    let is_median = |count: &u32| {
        larger += count;
        2 * larger > all
    };
    let Some(median) = counts.iter().position(is_median) else { return 1.0 };
    let first = median.saturating_sub(OUTLIER_DOUBLINGS);
    sums[first..].iter().sum::<f64>() / f64::from(counts[first..].iter().sum::<u32>())
}

#[cfg(test)]
mod tests {
    use super::typical_size;

    #[test]
    fn the_typical_size_ignores_erased_and_nearly_certain_bits() {
        let small = 2f64.powi(-20);
        assert_eq!(typical_size(&[small, -3.0 * small, 2.0 * small]), 2.0 * small);
        assert_eq!(typical_size(&[0.0, 0.0, 0.0, 0.0, small, -3.0 * small, 0.9]), 2.0 * small);
        assert_eq!(typical_size(&[0.0, -0.0]), 1.0);
    }
}
