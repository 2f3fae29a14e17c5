//! The multipliers of a certificate, copied out for a proof.

use super::certificate::{Certificate, LARGEST_MULTIPLIER};
use super::{Cut, CutList};
use crate::gf2::Constraints;
use crate::objective::{Cost, Objective};

/// Cuts, each with a positive multiplier that is a whole number of units.
#[derive(Debug)]
pub(crate) struct Multipliers {
    /// In a certificate's units.
    pub unit: i128,
    cuts: CutList,
    counts: Vec<i128>,
    certificate: Certificate,
}

impl Multipliers {
    pub fn new(n: usize) -> Self {
        Self {
            unit: 1,
            cuts: CutList::new(n),
            counts: Vec::new(),
            certificate: Certificate::default(),
        }
    }

    /// Starts afresh, with no cut.
    pub(super) fn clear(&mut self, unit: i128) {
        self.unit = unit;
        self.cuts.clear();
        self.counts.clear();
    }

    /// Takes the cut that `push` appends, unless its multiplier is 0.
    pub(super) fn add(&mut self, count: i128, push: impl FnOnce(&mut CutList)) {
        if count > 0 && self.unit > 0 {
            push(&mut self.cuts);
            self.counts.push(count);
        }
    }

    /// Each cut with its multiplier, in units.
    pub fn iter(&self) -> impl Iterator<Item = (Cut<'_>, i128)> {
        self.cuts.iter().zip(self.counts.iter().copied())
    }

    /// What they prove under `constraints`; 0 if a certificate cannot take them as they are.
    pub fn bound(&mut self, objective: &Objective, constraints: &Constraints) -> Cost {
        if self.counts.iter().any(|count| count.saturating_mul(self.unit) > LARGEST_MULTIPLIER) {
            return 0;
        }
        let multipliers = self.cuts.iter().zip(self.counts.iter().map(|count| count * self.unit));
        self.certificate.evaluate(objective, constraints, multipliers)
    }
}
