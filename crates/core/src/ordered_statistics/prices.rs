//! The target as a budget to spend on departures from the hard decision.
//!
//! Prices are the costs rounded down, which lets more codewords through and never fewer.

use serde::{Deserialize, Serialize};

use crate::code::MAX_SIDE;
use crate::objective::{Cost, Objective};

/// A budget has at most this many binary digits, so that two of them fit in 16.
const BUDGET_DIGITS: u32 = 15;

/// The price of a known bit, and of any bit that costs several budgets.
const PROHIBITIVE: i32 = (4 << BUDGET_DIGITS) - 1;

// The price of any word fits.
const _: () = assert!(PROHIBITIVE.checked_mul(MAX_SIDE as i32).is_some());

/// The unit of the prices under one target: 2^`shift` steps.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Scale {
    shift: u32,
}

impl Scale {
    /// `target` must be positive.
    pub fn new(target: Cost) -> Self {
        Self { shift: (Cost::BITS - target.leading_zeros()).saturating_sub(BUDGET_DIGITS) }
    }

    /// What departing from the hard decision at `bit` costs, at least.
    pub fn price(self, objective: &Objective, bit: usize) -> i32 {
        if objective.known().is_free(bit) {
            (objective.weight(bit) >> self.shift).min(PROHIBITIVE.into()) as i32
        } else {
            PROHIBITIVE
        }
    }

    /// The most that the prices of a codeword cheaper than `limit` can add up to; negative if there
    /// is no such word. For a limit of several times the target it is less, and proves nothing.
    pub fn budget(self, limit: Cost) -> i32 {
        ((limit - 1) >> self.shift).min(Cost::from(PROHIBITIVE - 1)) as i32
    }
}
