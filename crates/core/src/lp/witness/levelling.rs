//! The search for a witness's transfers. Each check in turn takes its last transfer back, and then
//! brings its two poorest bits level. Wealth so spreads through the graph until it covers the debts.
//!
//! The numbers may overflow, and nothing here has to be right: the result is checked afresh.

use super::Transfer;
use crate::Code;
use crate::layers::{Layers, WIDTH};
use crate::vectorised::{Group, HalfGroup, LANES, Vector, flat_mut, vectorised};

/// No check moves more, so that the balance of a bit in several checks seldom overflows.
const MOST_CREDIT: i16 = 1 << 12;

/// The search ends once so many sweeps have not together paid this part of the debts.
const PATIENCE: usize = 4;
const LEAST_PROGRESS: i32 = 4;

/// Edges visited in all: some tens of milliseconds, since the search cannot be interrupted.
const MOST_WORK: usize = 20_000_000;

/// What the checks move at present, and the balances that this leaves.
pub(super) struct Levelling {
    layers: Layers,
    /// For each term, what its bit gets from its check; negative for all but one bit of a check.
    credits: Vec<HalfGroup>,
    /// The bits' balances, and then those of the spare bits.
    balances: Vec<Group>,
    /// For each term of one layer, the balance without its credit.
    means: Vec<HalfGroup>,
    n: usize,
}

impl Levelling {
    pub fn new(code: &Code) -> Self {
        let layers = Layers::new(code);
        Self {
            credits: vec![HalfGroup::default(); layers.terms.len()],
            balances: vec![Group::splat(i16::MAX); (code.n() + WIDTH).div_ceil(LANES)],
            means: vec![HalfGroup::default(); layers.depth()],
            n: code.n(),
            layers,
        }
    }

    /// Whether it has found transfers that seem to leave no bit in debt.
    pub fn pays(&mut self, costs: &[i16]) -> bool {
        flat_mut(&mut self.balances)[..self.n].copy_from_slice(costs);
        self.credits.fill(HalfGroup::default());
        vectorised(
            #[inline(always)]
            || {
                let mut earlier = self.debts();
                for sweep in 1..=MOST_WORK / (WIDTH * self.credits.len() + 1) {
                    for layer in 0..self.layers.layers.len() {
                        self.level(layer);
                    }
                    let debts = self.debts();
                    if debts == 0 {
                        return true;
                    } else if sweep % PATIENCE == 0 {
                        if earlier - debts <= earlier / LEAST_PROGRESS {
                            break;
                        }
                        earlier = debts;
                    }
                }
                false
            },
        )
    }

    #[inline(always)]
    fn debts(&self) -> i32 {
        let mut debts = 0;
        for balances in &self.balances {
            debts -= balances.min(Group::splat(0)).wide_sum();
            // Keeps the compiler from vectorising across groups, which would shuffle them.
            std::hint::black_box(());
        }
        debts
    }

    #[inline(always)]
    fn level(&mut self, layer: usize) {
        let range = &self.layers.layers[layer].terms;
        let (terms, credits) =
            (&self.layers.terms[range.clone()], &mut self.credits[range.clone()]);
        let (balances, means) = (flat_mut(&mut self.balances), &mut self.means[..terms.len()]);
        let [mut poorest, mut second] = [HalfGroup::splat(i16::MAX); 2];
        for ((term, &credit), means) in terms.iter().zip(&*credits).zip(&mut *means) {
            *means = term.gather(balances).saturating_sub(credit);
            second = second.min(poorest.max(*means));
            poorest = poorest.min(*means);
        }
        let amount =
            second.saturating_sub(poorest).shift_right(1).min(HalfGroup::splat(MOST_CREDIT));
        let (level, debit) = (poorest.add(amount), HalfGroup::splat(0).sub(amount));
        for ((term, credit), &means) in terms.iter().zip(credits).zip(&*means) {
            // That is the amount for the poorest bit, and the debit for all others.
            let new = level.saturating_sub(means).max(debit);
            term.update(balances, new.sub(*credit).0, i16::wrapping_add);
            *credit = new;
        }
        balances[self.n..][..WIDTH].fill(i16::MAX);
    }

    /// Gives each check's transfer after the last search.
    pub fn copy_transfers(&self, transfers: &mut [Transfer]) {
        for layer in &self.layers.layers {
            // The term is in the low digits, so that one comparison finds both.
            let mut best = [0; WIDTH];
            for (term, credits) in (0..).zip(&self.credits[layer.terms.clone()]) {
                for (best, &credit) in best.iter_mut().zip(&credits.0) {
                    *best = (i32::from(credit) << 16 | term).max(*best);
                }
            }
            let terms = &self.layers.terms[layer.terms.clone()];
            for (lane, (&check, best)) in layer.checks.iter().zip(best).enumerate() {
                let term = terms.get(usize::from(best as u16));
                let receiver = term.map_or(0, |term| term.position(lane));
                transfers[check] = Transfer { receiver, amount: (best >> 16) as u16 };
            }
        }
    }
}
