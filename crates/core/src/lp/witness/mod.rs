//! A proof that a codeword is optimal, found without the simplex method.
//!
//! Measure each bit by what flipping it away from the codeword would cost: negative where the
//! codeword overrules the channel. Another codeword that differs in one bit of a check differs in a
//! second one too. So a check may credit one of its bits any amount, if it debits each of the
//! others as much; these are the LP's multipliers. Once no bit is in debt, no codeword is cheaper.
//! All amounts are integers, rounded against the codeword.

mod levelling;

use super::Multipliers;
use super::certificate::fine_multiplier;
use crate::Code;
use crate::code::MAX_SIDE;
use crate::extremes::lesser;
use crate::gf2::{Bits, Lists};
use crate::objective::Objective;
use levelling::Levelling;

/// The largest debt has this many binary digits.
const DIGITS: i32 = 11;

/// No bit counts as richer. It is at least eight times the largest debt.
const LARGEST_COST: f64 = (1 << 14) as f64;

// No balance can overflow: it is a cost, and a transfer for each check.
const _: () = assert!((u16::MAX as i32).checked_mul(MAX_SIDE as i32 + 1).is_some());

/// What one check moves: `amount` to the bit `receiver`, and as much from each of its other bits.
#[derive(Debug, Clone, Copy, Default)]
struct Transfer {
    receiver: usize,
    amount: u16,
}

/// Such a proof, and the search for it. Only the costs and [`Self::is_balanced`] have to be right.
pub(crate) struct Witness {
    code: Code,
    bits_of_check: Lists,
    levelling: Levelling,
    /// What flipping each bit away from the codeword costs: as an LLR, and scaled and rounded down.
    flips: Vec<f64>,
    costs: Vec<i16>,
    /// The costs for an LLR of 1.
    scale: f64,
    /// The costs after the transfers.
    balances: Vec<i32>,
    /// One for each check.
    transfers: Vec<Transfer>,
}

impl Witness {
    pub fn new(code: &Code) -> Self {
        Self {
            code: code.clone(),
            bits_of_check: Lists::new(code.checks()),
            levelling: Levelling::new(code),
            flips: vec![0.0; code.n()],
            costs: vec![0; code.n()],
            scale: 1.0,
            balances: vec![0; code.n()],
            transfers: vec![Transfer::default(); code.m()],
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
        self.set_costs(llr, codeword) && self.levelling.pays(&self.costs) && {
            self.levelling.copy_transfers(&mut self.transfers);
            self.is_balanced()
        }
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

    /// False if the codeword overrules a certain bit, or its debts are too small to scale.
    fn set_costs(&mut self, llr: &[f64], codeword: &Bits) -> bool {
        self.flips.copy_from_slice(llr);
        codeword.ones().for_each(|bit| self.flips[bit] = -llr[bit]);
        // The sign and the exponent, so that the greatest is that of the largest debt.
        let leading = |flip: &f64| ((flip + 0.0).to_bits() >> 52) as i32;
        let exponent = self.flips.iter().map(leading).max().unwrap_or(0) - 0x800;
        let scale = libm::ldexp(1.0, if exponent < 0 { 0 } else { DIGITS + 1022 - exponent });
        self.scale = scale;
        if !scale.is_normal() || exponent == 0x7ff {
            return false;
        }
        // The proof needs each cost to be at most the true one. Scaling by a power of two is exact
        // unless it underflows, and casting rounds toward zero, so a negative cost needs one less.
        for (cost, &flip) in self.costs.iter_mut().zip(&self.flips) {
            *cost = lesser(flip * scale, LARGEST_COST) as i16 - i16::from(flip < 0.0);
            debug_assert!(f64::from(*cost) <= flip * scale && (flip >= 0.0 || *cost < 0));
        }
        true
    }

    /// The proof itself: the balances, worked out afresh from the transfers.
    fn is_balanced(&mut self) -> bool {
        self.balances
            .iter_mut()
            .zip(&self.costs)
            .for_each(|(balance, &cost)| *balance = cost.into());
        for (check, &Transfer { receiver, amount }) in self.transfers.iter().enumerate() {
            let amount = i32::from(amount);
            for bit in self.bits_of_check.of(check) {
                self.balances[bit] += if bit == receiver { amount } else { -amount };
            }
        }
        self.balances.iter().all(|&balance| balance >= 0)
    }
}
