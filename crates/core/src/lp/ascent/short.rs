//! The cuts on few bits, each as a list of those.

use super::clip;
use super::row::{Row, adjust};
use crate::gf2::ones;
use crate::lp::Cut;
use crate::vectorised::{HalfGroup, LANES, Places, Vector};

/// A cut on up to this many bits is short.
pub(super) const TERMS: usize = LANES / 2;

/// A short cut as a list of its free bits. Unused places repeat the first bit, with the sign 0.
#[derive(Debug, Clone, Copy)]
pub(super) struct ShortRow {
    pub row: Row,
    bits: Places,
    signs: HalfGroup,
}

impl ShortRow {
    /// Also takes the row's multiplier times its signs from the pulls.
    #[inline(always)]
    pub fn new(mut row: Row, cut: Cut, fixed: &[u64], pulls: &mut [i16]) -> Self {
        // As if half of its bits were mobile. Counting them would cost as much as the sweep.
        row.set_gain(10 * u32::from(row.weight) + 15);
        let (odd_set, others) = cut.words();
        let (mut bits, mut signs) = ([0; TERMS], HalfGroup::default());
        let free = odd_set.iter().zip(others).zip(fixed).map(|((a, b), fixed)| (a | b) & !fixed);
        for (place, bit) in ones(free).enumerate() {
            if place == 0 {
                bits = [bit as u16; TERMS];
            }
            bits[place] = bit as u16;
            signs.0[place] = 2 * (odd_set[bit / 64] >> (bit % 64) & 1) as i16 - 1;
        }
        let short = Self { row, bits: Places::new(bits), signs };
        short.shift(pulls, short.bits.gather(pulls), HalfGroup::splat(row.multiplier));
        short
    }

    /// Adjusts the multiplier, and the pulls with it.
    #[inline(always)]
    pub fn sweep(&mut self, pulls: &mut [i16]) {
        let own = self.bits.gather(pulls);
        let left_side = clip(own).mul(self.signs).spread_sum();
        let step = adjust(std::array::from_mut(&mut self.row), left_side);
        self.shift(pulls, own, step);
    }

    /// Takes `step` times the signs from its `own` pulls, and puts those back.
    #[inline(always)]
    fn shift(&self, pulls: &mut [i16], own: HalfGroup, step: HalfGroup) {
        self.bits.scatter(pulls, own.saturating_sub(step.mul(self.signs)));
    }

    #[inline(always)]
    pub fn add_load(&self, loads: &mut [i16]) {
        let load = self.signs.mul(self.signs).mul(HalfGroup::splat(self.row.load()));
        self.bits.scatter(loads, self.bits.gather(loads).saturating_add(load));
    }
}
