//! A proof that a codeword is optimal, found without the simplex method.
//!
//! Measure each bit by what flipping it away from the codeword would cost: negative where the
//! codeword overrules the channel. Another codeword that differs in one bit of a check differs in a
//! second one too. So a check may credit one of its bits any amount, if it debits each of the
//! others as much; these are the LP's multipliers. Once no bit is in debt, no codeword is cheaper.
//! All amounts are integers, rounded against the codeword.

use std::hint::select_unpredictable;

use super::Multipliers;
use super::certificate::fine_multiplier;
use crate::Code;
use crate::code::MAX_SIDE;
use crate::extremes::{greater, lesser};
use crate::gf2::{Bits, Lists};
use crate::objective::Objective;

/// The largest finite LLR has this many binary digits.
const DIGITS: i32 = 15;

/// No check moves more, and no bit costs more.
const MOST_CREDIT: i32 = 1 << (DIGITS + 1);

// No balance can overflow: it is a cost, a transfer for each check, and one counted twice on the way.
const _: () = assert!(MOST_CREDIT.checked_mul(MAX_SIDE as i32 + 3).is_some());

/// A debt is overpaid by this share and this amount, or it would bounce between bits forever.
const OVERPAYMENT: f32 = 0.5;
const LEAST_MARGIN: f32 = 40.0;

/// By then the LP would have been as quick.
const SETTLEMENTS_PER_DEBTOR: usize = 20;

/// Edges visited in all: some tens of milliseconds, since the search cannot be interrupted.
const MOST_WORK: usize = 20_000_000;

/// What one check moves: `amount` to the bit `receiver`, and as much from each of its other bits.
#[derive(Debug, Clone, Copy, Default)]
struct Transfer {
    receiver: usize,
    amount: i32,
}

/// The bits in debt, in the order in which they got there.
struct Debtors {
    /// A ring whose length is a power of two, and more than the number of bits.
    ring: Vec<u16>,
    first: usize,
    end: usize,
    is_queued: Vec<bool>,
}

impl Debtors {
    fn new(n: usize) -> Self {
        Self {
            ring: vec![0; (n + 1).next_power_of_two()],
            first: 0,
            end: 0,
            is_queued: vec![false; n],
        }
    }

    fn clear(&mut self) {
        self.is_queued.fill(false);
        (self.first, self.end) = (0, 0);
    }

    fn len(&self) -> usize {
        self.end - self.first
    }

    /// Queues `bit` if its balance is negative. There is no branch, since nothing foretells that.
    #[inline(always)]
    fn note(&mut self, bit: usize, balance: i32) {
        let is_new = (balance < 0) & !self.is_queued[bit];
        self.is_queued[bit] |= is_new;
        let place = self.end & (self.ring.len() - 1);
        self.ring[place] = bit as u16;
        self.end += usize::from(is_new);
    }

    fn pop(&mut self) -> Option<usize> {
        (self.len() > 0).then(|| {
            let bit = usize::from(self.ring[self.first & (self.ring.len() - 1)]);
            self.first += 1;
            self.is_queued[bit] = false;
            bit
        })
    }
}

/// The search for such a proof: a queue of the bits in debt, each of which has its checks pay.
///
/// The search uses floats and rules of thumb. Only [`Self::is_balanced`] has to be right.
pub(crate) struct Witness {
    code: Code,
    bits_of_check: Lists,
    checks_of_bit: Lists,
    /// What flipping each bit away from the codeword costs, rounded down.
    costs: Vec<i32>,
    /// The costs for an LLR of 1.
    scale: f64,
    /// The costs after the transfers.
    balances: Vec<i32>,
    /// One for each check.
    transfers: Vec<Transfer>,
    debtors: Debtors,
    /// For each check of one bit: its poorest other bit, and what that could spare.
    offers: Vec<Transfer>,
    most_settlements: usize,
}

impl Witness {
    pub fn new(code: &Code) -> Self {
        let edges = code.checks().count_ones();
        let edges_per_settlement = (edges / code.n() + 1) * (edges / code.m().max(1) + 1);
        Self {
            most_settlements: MOST_WORK / edges_per_settlement,
            bits_of_check: Lists::new(code.checks()),
            checks_of_bit: Lists::new(&code.checks().transposed()),
            code: code.clone(),
            costs: vec![0; code.n()],
            scale: 1.0,
            balances: vec![0; code.n()],
            transfers: vec![Transfer::default(); code.m()],
            debtors: Debtors::new(code.n()),
            offers: vec![Transfer::default(); code.m()],
        }
    }

    /// True only if no codeword is more likely than `codeword`. False proves nothing.
    pub fn proves(&mut self, llr: &[f64], codeword: &Bits) -> bool {
        debug_assert!(
            (0..self.transfers.len()).all(|check| {
                self.bits_of_check.of(check).filter(|&bit| codeword.get(bit)).count() % 2 == 0
            }),
            "only two codewords are sure to differ in an even number of a check's bits"
        );
        if !self.set_costs(llr, codeword) {
            return false;
        }
        self.balances.copy_from_slice(&self.costs);
        self.transfers.fill(Transfer::default());
        self.debtors.clear();
        self.costs.iter().enumerate().for_each(|(bit, &cost)| self.debtors.note(bit, cost));
        for _ in 0..(SETTLEMENTS_PER_DEBTOR * self.debtors.len()).min(self.most_settlements) + 1 {
            let Some(bit) = self.debtors.pop() else {
                return self.is_balanced();
            };
            if self.balances[bit] < 0 {
                self.settle(bit);
            }
        }
        false
    }

    /// The transfers that have just proved `codeword`, as the multipliers of cuts. They are rounded,
    /// so the caller must check that they still do.
    pub fn copy_multipliers(&self, objective: &Objective, codeword: &Bits, copy: &mut Multipliers) {
        copy.clear(fine_multiplier(
            objective.to_lp_scale(1) / objective.llr_distance(1) / self.scale,
        ));
        for (check, transfer) in self.code.checks().rows().zip(&self.transfers) {
            copy.add(transfer.amount.into(), |cuts| {
                cuts.push_from_check(check, codeword.words(), Some(transfer.receiver))
            });
        }
    }

    /// False if the codeword overrules a certain bit, or the LLRs are too small to scale.
    fn set_costs(&mut self, llr: &[f64], codeword: &Bits) -> bool {
        // On the bit patterns, which order as the magnitudes do.
        let exponent = |value: &f64| ((value.to_bits() >> 52) as i32 + 1) & 0x7ff;
        let largest = llr.iter().map(exponent).max().unwrap_or(0) - 1024;
        let scale = libm::ldexp(1.0, DIGITS - 1 - if largest == -1024 { 0 } else { largest });
        self.scale = scale;
        // The proof needs each cost to be at most the true one. Scaling by a power of two is exact
        // unless it underflows, and casting rounds toward zero, so a negative cost needs one less.
        // Clamping raises a cost only to below -MOST_CREDIT, which is refused.
        let floor = |value: f64| {
            let scaled = (value * scale).clamp(-f64::from(MOST_CREDIT), MOST_CREDIT.into());
            let cost = scaled as i32 - i32::from(value < 0.0);
            debug_assert!(
                !scale.is_normal() || cost < -MOST_CREDIT || f64::from(cost) / scale <= value
            );
            cost
        };
        self.costs.iter_mut().zip(llr).for_each(|(cost, &value)| *cost = floor(value));
        codeword.ones().for_each(|bit| self.costs[bit] = floor(-llr[bit]));
        scale.is_normal() && self.costs.iter().all(|&cost| cost > -MOST_CREDIT)
    }

    /// Has the bit's checks pay its debt: from what their other bits can spare or, failing that,
    /// by passing the debt on to those.
    fn settle(&mut self, bit: usize) {
        let (balances, checks) = (&mut self.balances[..], || self.checks_of_bit.of(bit));
        let offers = &mut self.offers[..checks().len()];
        // The bit's balance is kept apart meanwhile, so that it is never the poorest.
        let mut own_balance = std::mem::replace(&mut balances[bit], i32::MAX);
        let margin = LEAST_MARGIN - OVERPAYMENT * own_balance as f32;
        let (mut spare, mut owed) = (0, 0i64);
        for (check, offer) in checks().zip(&mut *offers) {
            let Transfer { receiver, amount } = self.transfers[check];
            own_balance += select_unpredictable(receiver == bit, -amount, amount);
            balances[receiver] -= 2 * amount;
            balances[bit] = i32::MAX;
            // The bit is in the low digits, so that one comparison finds both.
            let keys = self
                .bits_of_check
                .of(check)
                .map(|other| i64::from(balances[other]) << 16 | other as i64);
            let poorest = keys.fold(i64::MAX, i64::min);
            let balance = ((poorest >> 16) + i64::from(amount)).min(MOST_CREDIT.into()) as i32;
            *offer = Transfer { receiver: usize::from(poorest as u16), amount: balance };
            spare += balance.max(0);
            owed -= i64::from(balance.min(0));
        }
        let need = greater(0.0, (owed - i64::from(own_balance)) as f32 + margin);
        let share = lesser(1.0, need / spare.max(1) as f32);
        let overdraft = greater(0.0, need - spare as f32) / offers.len() as f32;
        for (check, offer) in checks().zip(&*offers) {
            let own = offer.amount as f32 * select_unpredictable(offer.amount > 0, share, 1.0)
                + overdraft;
            let receiver = select_unpredictable(own > 0.0, bit, offer.receiver);
            let amount = (own.abs() as i32 + 1).min(MOST_CREDIT);
            let old = std::mem::replace(&mut self.transfers[check], Transfer { receiver, amount });
            own_balance += select_unpredictable(receiver == bit, amount, -amount);
            balances[bit] = 2 * MOST_CREDIT;
            balances[receiver] += 2 * amount;
            for other in self.bits_of_check.of(check) {
                balances[other] += old.amount - amount;
                self.debtors.note(other, balances[other]);
            }
        }
        balances[bit] = own_balance;
        self.debtors.note(bit, own_balance);
    }

    /// The proof itself: the balances, worked out afresh from the transfers.
    fn is_balanced(&mut self) -> bool {
        self.balances.copy_from_slice(&self.costs);
        for (check, transfer) in self.transfers.iter().enumerate().filter(|(_, t)| t.amount > 0) {
            for bit in self.bits_of_check.of(check) {
                self.balances[bit] +=
                    if bit == transfer.receiver { transfer.amount } else { -transfer.amount };
            }
        }
        self.balances.iter().all(|&balance| balance >= 0)
    }
}
