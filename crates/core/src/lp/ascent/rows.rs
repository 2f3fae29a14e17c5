//! The cuts of the ascent with their multipliers, in the forms that a sweep reads fastest.

use super::long::LongRows;
use super::row::Row;
use super::short::{ShortRow, TERMS};
use crate::gf2::Constraints;
use crate::lp::{Cut, CutList};
use crate::vectorised::{Group, flat_mut};

/// All cuts. They keep their order: sweeps in changing orders diverge.
#[derive(Debug)]
pub(super) struct Rows {
    short: Vec<ShortRow>,
    long: LongRows,
    /// The original cuts. Bounds are certified against these.
    cuts: CutList,
    /// The places in `cuts` whose cut has been removed.
    free_slots: Vec<u32>,
}

impl Rows {
    pub fn new(n: usize) -> Self {
        Self {
            short: Vec::new(),
            long: LongRows::default(),
            cuts: CutList::new(n),
            free_slots: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        self.short.clear();
        self.long.clear();
        self.cuts.clear();
        self.free_slots.clear();
    }

    pub fn len(&self) -> usize {
        self.short.len() + self.long.len()
    }

    /// The cuts with a positive multiplier, each with that.
    pub fn active(&self) -> impl Iterator<Item = (Cut<'_>, i16)> {
        let rows = self.short.iter().map(|short| &short.row).chain(self.long.rows());
        rows.filter(|row| row.multiplier > 0)
            .map(|row| (self.cuts.get(row.slot as usize), row.multiplier))
    }

    /// Whether `cut` is among the rows. Rarely, a new one is taken for an old one and so left out.
    #[inline(always)]
    pub fn holds(&self, cut: Cut) -> bool {
        let fingerprint = cut.fingerprint();
        if cut.weight() <= TERMS {
            self.short.iter().any(|short| short.row.fingerprint == fingerprint)
        } else {
            self.long.rows().iter().any(|row| row.fingerprint == fingerprint)
        }
    }

    /// Adds `cut`, and takes its `multiplier` times its signs from the pulls.
    #[inline(always)]
    pub fn push(
        &mut self,
        cut: Cut,
        multiplier: i16,
        constraints: &Constraints,
        pulls: &mut [Group],
    ) {
        let row = Row::new(cut, self.store(cut), multiplier, constraints);
        let fixed = constraints.fixed().words();
        if usize::from(row.weight) <= TERMS {
            self.short.push(ShortRow::new(row, cut, fixed, flat_mut(pulls)));
        } else {
            self.long.push(row, cut, fixed, pulls);
        }
    }

    fn store(&mut self, cut: Cut) -> u32 {
        if let Some(slot) = self.free_slots.pop() {
            self.cuts.replace(slot as usize, cut);
            return slot;
        }
        self.cuts.push(cut);
        self.cuts.len() as u32 - 1
    }

    /// Drops the cuts whose multiplier is 0.
    pub fn remove_inactive(&mut self) {
        let mut is_active = |row: &Row| {
            if row.multiplier == 0 {
                self.free_slots.push(row.slot);
            }
            row.multiplier > 0
        };
        self.short.retain(|short| is_active(&short.row));
        self.long.retain(is_active);
    }

    /// Fits the step sizes to the bits that are `mobile`.
    #[inline(always)]
    pub fn set_gains(&mut self, mobile: &[u64]) {
        self.long.set_gains(&self.cuts, mobile);
    }

    /// Adjusts each multiplier once. Returns the sum of the multipliers times the right sides.
    #[inline(always)]
    pub fn sweep(&mut self, pulls: &mut [Group]) -> i64 {
        let mut total = 0;
        for short in &mut self.short {
            short.sweep(flat_mut(pulls));
            total += short.row.constant();
        }
        self.long.sweep(pulls);
        total + self.long.rows().iter().map(Row::constant).sum::<i64>()
    }

    /// For each bit, adds up the multipliers of its cuts.
    #[inline(always)]
    pub fn sum_loads(&self, loads: &mut [Group]) {
        loads.fill(Group::default());
        for short in &self.short {
            short.add_load(flat_mut(loads));
        }
        self.long.add_loads(loads);
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.short[..]) + self.long.memory() + self.cuts.memory()
    }
}
