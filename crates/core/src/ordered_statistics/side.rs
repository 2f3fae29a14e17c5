//! An information set together with the prices that it was chosen for.

use super::census::Census;
use super::forecast::Plan;
use super::tails::Capacity;
use super::tree::{Flip, Syndrome};
use crate::gf2::{Bits, Echelon, InformationSet};

/// What one sweep lists: the codewords whose `prices` add up to at most `budget`.
pub(super) struct Side {
    /// For each bit, its price or a share of it.
    pub prices: Vec<i32>,
    pub budget: i32,
    /// The bits by ascending price. The split misses sets unless this order is exact.
    pub order: Vec<usize>,
    pub basis: InformationSet,
    /// The codeword that follows the hard decision on the information set.
    pub base: Bits,
    /// The pivots at which it departs from the hard decision.
    pub base_pattern: Bits,
    pub plan: Plan,
}

impl Side {
    /// `checks` is the code's H in any reduced form.
    pub fn new(checks: &Echelon) -> Self {
        Self {
            prices: vec![0; checks.width()],
            budget: 0,
            order: Vec::new(),
            basis: InformationSet::new(checks),
            base: Bits::zeros(checks.width()),
            base_pattern: Bits::zeros(checks.rank()),
            plan: Plan::default(),
        }
    }

    /// Takes the last independent bits of [`Self::order`] as the information set.
    pub fn choose_basis(&mut self, hard_decision: &Bits) {
        self.basis.choose(&self.order);
        self.base.clone_from(hard_decision);
        self.basis.checks.complete(&mut self.base);
        let departs = |bit| self.base.get(bit) != hard_decision.get(bit);
        self.base_pattern.fill_with(|row| departs(self.basis.pivots[row]));
    }

    /// Plans a sweep within `budget`, which must not be negative, and forecasts its work.
    pub fn plan(&mut self, budget: i32, capacity: Capacity) -> f64 {
        self.budget = budget;
        let mut census = Census::new(budget);
        let information = self.affordable().filter(|&bit| !self.basis.checks.is_pivot(bit));
        information.for_each(|bit| census.add(self.prices[bit]));
        let mut pivot_prices = self.basis.pivots.iter().rev().map(|&bit| self.prices[bit]);
        self.plan = Plan::cheapest(census, &mut pivot_prices, capacity);
        self.plan.work
    }

    /// Lists, dearest first, what the budget can pay for among the information set and the pivots of
    /// the matched checks.
    pub fn list_flips(&self, flips: &mut Vec<Flip>) {
        flips.clear();
        let (unmatched, mut pivots) = (self.basis.pivots.len() - self.plan.checks(), 0);
        for bit in self.affordable() {
            let is_pivot = self.basis.checks.is_pivot(bit);
            pivots += usize::from(is_pivot);
            if !is_pivot || pivots > unmatched {
                let syndrome = self.syndrome(self.basis.effects.row(bit));
                flips.push(Flip { syndrome, price: self.prices[bit] as u16, bit: bit as u16 });
            }
        }
        flips.reverse();
    }

    /// The bits that the budget can pay for, cheapest first.
    fn affordable(&self) -> impl Iterator<Item = usize> {
        self.order.iter().copied().take_while(|&bit| self.prices[bit] <= self.budget)
    }

    /// The pivots of the checks that are not matched, in the order of [`Syndrome::screen`].
    pub fn unmatched_pivots(&self) -> impl Iterator<Item = usize> {
        self.basis.pivots.iter().rev().skip(self.plan.checks()).copied()
    }

    /// The part of a set of checks that heads and tails carry. The last rows have the dearest pivots.
    pub fn syndrome(&self, rows: &[u64]) -> Syndrome {
        let last_two = rows.iter().rev().chain(&[0; 2]).take(2);
        let window = last_two.fold(0, |window, &word| window << 64 | u128::from(word));
        let unused = 64 * rows.len() - self.basis.pivots.len();
        let dearest_first = ((window << unused >> 64) as u64).reverse_bits();
        Syndrome {
            matched: (dearest_first & ((1 << self.plan.checks()) - 1)) as u32,
            screen: (dearest_first >> self.plan.checks()) as u32,
        }
    }
}
