//! One cut of the ascent, and the rule by which its multiplier moves.

use super::ONE;
use crate::gf2::Constraints;
use crate::lp::Cut;
use crate::vectorised::{HalfGroup, Vector};

/// No multiplier grows beyond this, so that a step cannot overflow.
const LARGEST_MULTIPLIER: i16 = 8 * ONE;

/// A cut's slack counts as at most this, for the same reason.
const LARGEST_SLACK: i16 = 4 * ONE;

/// A gain has this many binary digits after the point, as [`HalfGroup::scale`] expects.
const GAIN_DIGITS: u32 = 14;

/// Loads count in units of 2^LOAD_DIGITS, so that the sum of a bit's multipliers seldom overflows.
const LOAD_DIGITS: u32 = 2;

/// One cut, with its fixed bits moved to the right side. The default is no cut, and never moves.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Row {
    pub multiplier: i16,
    /// What the multiplier gains for a violation of 1.
    gain: i16,
    right_side: i16,
    /// The left side at the corner that the cut removes, wrapped around.
    corner: i16,
    /// The number of its check's bits.
    pub weight: u16,
    /// Where the original cut is kept.
    pub slot: u32,
    /// Tells nearly any two cuts apart.
    pub fingerprint: u32,
}

impl Row {
    #[inline(always)]
    pub fn new(cut: Cut, slot: u32, multiplier: i16, constraints: &Constraints) -> Self {
        let (odd_set, others) = cut.words();
        let at_one = |set: &[u64]| {
            let words = set.iter().zip(constraints.values().words());
            words.map(|(a, b)| (a & b).count_ones()).sum::<u32>() as i16
        };
        let right_side = cut.right_side() as i16 - at_one(odd_set) + at_one(others);
        Self {
            multiplier,
            gain: 0,
            right_side,
            corner: (right_side + 1).wrapping_mul(ONE),
            weight: cut.weight() as u16,
            slot,
            fingerprint: cut.fingerprint(),
        }
    }

    pub fn is_vacant(&self) -> bool {
        self.weight == 0
    }

    /// A step in a multiplier moves each of the cut's mobile bits by as much, so the step that just
    /// meets the cut is its violation over their number. That number is given in twentieths.
    #[inline(always)]
    pub fn set_gain(&mut self, twentieths: u32) {
        self.gain = ((20 << GAIN_DIGITS) / twentieths).min(i16::MAX as u32) as i16;
    }

    /// The multiplier times the right side.
    #[inline(always)]
    pub fn constant(&self) -> i64 {
        i64::from(self.multiplier) * i64::from(self.right_side)
    }

    /// What the cut adds to the load of each of its bits.
    #[inline(always)]
    pub fn load(&self) -> i16 {
        self.multiplier >> LOAD_DIGITS
    }
}

/// Moves the multipliers of `rows` so that each cut would be just met, and returns the steps. The
/// lanes go through the rows in turn, both in `left_sides` and in the result.
///
/// The next cuts have to wait for the steps, which come soonest if they stay in a vector.
#[inline(always)]
pub(super) fn adjust<const COUNT: usize>(
    rows: &mut [Row; COUNT],
    left_sides: HalfGroup,
) -> HalfGroup {
    let splat = HalfGroup::splat;
    let [mut corners, mut gains, mut old] = [HalfGroup::default(); 3];
    for lane in 0..corners.0.len() {
        let row = &rows[lane % COUNT];
        (corners.0[lane], gains.0[lane], old.0[lane]) = (row.corner, row.gain, row.multiplier);
    }
    // A cut says that this is at least 1. It cannot be negative, which gives it 16 digits.
    let distances = corners.sub(left_sides);
    let violations =
        splat(ONE + LARGEST_SLACK).unsigned_saturating_sub(distances).sub(splat(LARGEST_SLACK));
    let steps =
        violations.scale(gains).max(splat(0).sub(old)).min(splat(LARGEST_MULTIPLIER).sub(old));
    for (row, multiplier) in rows.iter_mut().zip(old.add(steps).0) {
        row.multiplier = multiplier;
    }
    steps
}
