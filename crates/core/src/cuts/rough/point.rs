//! The ascent's point, prepared for testing many checks against it.

use crate::gf2::{Bits, Lists, ones, parity_of_and};
use crate::lp::CutList;
use crate::lp::ascent::{BLUR, ONE, clip};
use crate::vectorised::{Group, LANES, Vector, flat, marks_of, vectorised};

/// What `RoundedPoint` is to the simplex method, in the ascent's integers.
pub(super) struct RoughPoint {
    pub rounded: Bits,
    fractional: Bits,
    /// From each bit's value to its rounded one.
    pub distances: Vec<Group>,
    /// The same, plus [`ONE`] where the rounded value is 1.
    marked_distances: Vec<Group>,
}

impl RoughPoint {
    pub fn new(n: usize) -> Self {
        let groups = vec![Group::default(); n.div_ceil(LANES)];
        Self {
            rounded: Bits::zeros(n),
            fractional: Bits::zeros(n),
            distances: groups.clone(),
            marked_distances: groups,
        }
    }

    pub fn set(&mut self, pulls: &[Group]) {
        vectorised(
            #[inline(always)]
            || {
                let both = self.distances.iter_mut().zip(&mut self.marked_distances);
                for ((distances, marked), &pulls) in both.zip(pulls) {
                    let (values, one) = (clip(pulls), Group::splat(ONE));
                    let is_high = Group::splat(ONE / 2).sub(values).shift_right(15);
                    *distances = values.min(one.sub(values));
                    *marked = distances.add(is_high.and(one));
                    // Keeps the compiler from vectorising across groups, which would shuffle them.
                    std::hint::black_box(());
                }
                let words = self.rounded.words_mut().iter_mut().zip(self.fractional.words_mut());
                for ((rounded, fractional), (pulls, distances)) in
                    words.zip(pulls.chunks(4).zip(self.distances.chunks(4)))
                {
                    *rounded = marks_of(pulls, |pulls| pulls.above(ONE / 2));
                    *fractional = marks_of(distances, |distances| distances.above(BLUR - 1));
                }
            },
        );
    }

    pub fn is_integral(&self) -> bool {
        self.fractional.words().iter().all(|&word| word == 0)
    }

    /// Whether a sparse check may have a cut that is violated by more than `least`. It has no
    /// branch, since most checks have none and nothing tells which.
    #[inline(always)]
    pub fn may_violate(&self, bits_of_check: &Lists, check: usize, least: i32) -> bool {
        let marked_distances = flat(&self.marked_distances);
        let (mut total, mut furthest, mut parity) = (0, 0, 0);
        for bit in bits_of_check.of(check) {
            let marked = i32::from(marked_distances[bit]);
            let distance = marked & i32::from(ONE - 1);
            total += distance;
            furthest = furthest.max(distance);
            parity ^= marked;
        }
        (parity & i32::from(ONE)).max(2 * furthest) - total > least
    }

    /// Appends the cut of `check` to `cuts`, if the point violates it by more than `least`. The
    /// violation is 1 less the distance from the point to the nearest odd-parity corner.
    #[inline(always)]
    pub fn add_cut(&self, check: &[u64], least: i32, cuts: &mut CutList) {
        let distances = flat(&self.distances);
        // The bit is in the low digits, so that one comparison finds both.
        let (mut total, mut furthest) = (0, 0);
        for bit in ones(check.iter().zip(self.fractional.words()).map(|(a, b)| a & b)) {
            let distance = i32::from(distances[bit]);
            total += distance;
            furthest = furthest.max(distance << 16 | bit as i32);
        }
        let is_odd = parity_of_and(check, self.rounded.words());
        let reach = if is_odd { i32::from(ONE) } else { 2 * (furthest >> 16) };
        if reach - total > least {
            let toggled = (!is_odd).then_some(usize::from(furthest as u16));
            cuts.push_from_check(check, self.rounded.words(), toggled);
        }
    }
}
