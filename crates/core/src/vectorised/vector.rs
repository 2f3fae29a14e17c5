//! Arithmetic on several 16-bit integers at once, with the same result on every machine.
#![allow(clippy::redundant_closure, reason = "only a closure can pass on an instruction of wasm")]

use bytemuck::{Pod, Zeroable, must_cast, must_cast_slice, must_cast_slice_mut};

use super::{narrow, wide};

/// The numbers in a group: one AVX2 vector, or two of wasm's.
pub(crate) const LANES: usize = 16;

/// One number for each of [`LANES`] bits of a word.
#[derive(Debug, Clone, Copy, Default, PartialEq, Pod, Zeroable)]
#[repr(C, align(32))]
pub(crate) struct Group(pub [i16; LANES]);

/// Half as many numbers.
#[derive(Debug, Clone, Copy, Default, PartialEq, Pod, Zeroable)]
#[repr(C, align(16))]
pub(crate) struct HalfGroup(pub [i16; LANES / 2]);

/// Applies `operation` to each part of two vectors.
#[inline(always)]
fn zip<V: Pod, Part: Pod>(mut a: V, b: V, operation: impl Fn(Part, Part) -> Part) -> V {
    let others = must_cast_slice::<V, Part>(std::slice::from_ref(&b));
    for (a, &b) in must_cast_slice_mut(std::slice::from_mut(&mut a)).iter_mut().zip(others) {
        *a = operation(*a, b);
    }
    a
}

/// Operations lane by lane, which wrap around unless they are named saturating.
pub(crate) trait Vector: Copy {
    /// `value` in every lane.
    fn splat(value: i16) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn saturating_add(self, other: Self) -> Self;
    fn saturating_sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn shift_right(self, digits: u32) -> Self;
}

macro_rules! vector {
    ($type:ty, $module:ident) => {
        vector!($type, $module: add, sub, mul, saturating_add, saturating_sub, min, max);
    };
    ($type:ty, $module:ident: $($name:ident),*) => {
        impl Vector for $type {
            #[inline(always)]
            fn splat(value: i16) -> Self {
                zip(Self::zeroed(), Self::zeroed(), |_: $module::Part, _| $module::splat(value))
            }

            #[inline(always)]
            fn shift_right(self, digits: u32) -> Self {
                zip(self, self, |a, _| $module::shift_right(a, digits))
            }

            $(#[inline(always)]
            fn $name(self, other: Self) -> Self {
                zip(self, other, |a, b| $module::$name(a, b))
            })*
        }
    };
}

vector!(Group, wide);
vector!(HalfGroup, narrow);

impl HalfGroup {
    /// The sum of all lanes, wrapped around, in every lane.
    #[inline(always)]
    pub fn spread_sum(self) -> Self {
        Self(narrow::spread_sum(self.0))
    }

    /// The difference, with both taken as unsigned; 0 if it is negative.
    #[inline(always)]
    pub fn unsigned_saturating_sub(self, other: Self) -> Self {
        zip(self, other, |a, b| narrow::unsigned_saturating_sub(a, b))
    }

    /// Times `factors` over 2^14, rounded. It is for numbers from -2^13 to below 2^13.
    #[inline(always)]
    pub fn scale(self, factors: Self) -> Self {
        zip(self, factors, |a, b| narrow::scale(a, b))
    }
}

impl Group {
    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        zip(self, other, |a, b| wide::and(a, b))
    }

    #[inline(always)]
    pub fn shift_left(self, digits: u32) -> Self {
        zip(self, self, |a, _| wide::shift_left(a, digits))
    }

    /// The sums of the lanes of four groups, wrapped around, and then the same four again.
    #[inline(always)]
    pub fn sums_of([a, b, c, d]: [Self; 4]) -> HalfGroup {
        HalfGroup(narrow::four_sums([a.folded().0, b.folded().0, c.folded().0, d.folded().0]))
    }

    /// The sum of its two halves, wrapped around.
    #[inline(always)]
    fn folded(self) -> HalfGroup {
        let [low, high]: [HalfGroup; 2] = must_cast(self);
        low.add(high)
    }

    /// The sum of all lanes, exactly.
    #[inline(always)]
    pub fn wide_sum(self) -> i32 {
        wide::wide_sum(self.0)
    }

    /// -1 in each lane whose bit is set in `bits`, and 0 in the others.
    #[inline(always)]
    pub fn mask(bits: u16) -> Self {
        const PLACES: Group =
            Group([1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, i16::MIN]);
        zip(Self::splat(bits as i16).and(PLACES), PLACES, |a, b| wide::equals(a, b))
    }

    /// One bit for each lane: whether it is negative.
    #[inline(always)]
    pub fn negatives(self) -> u16 {
        narrow::signs(self.0)
    }

    /// One bit for each lane: whether it is greater than `limit`.
    #[inline(always)]
    pub fn above(self, limit: i16) -> u16 {
        Self::splat(limit).saturating_sub(self).negatives()
    }
}

/// The groups as one number for each bit, with padding after the last.
#[inline(always)]
pub(crate) fn flat(groups: &[Group]) -> &[i16] {
    must_cast_slice(groups)
}

#[inline(always)]
pub(crate) fn flat_mut(groups: &mut [Group]) -> &mut [i16] {
    must_cast_slice_mut(groups)
}

/// The bits of `words` that belong to the group at `index`.
#[inline(always)]
pub(crate) fn piece_of(words: &[u64], index: usize) -> u16 {
    (words[index / 4] >> (index % 4 * LANES)) as u16
}

/// The word that `marks` gives for up to four groups.
#[inline(always)]
pub(crate) fn marks_of(groups: &[Group], marks: impl Fn(Group) -> u16) -> u64 {
    let mut word = 0;
    for (index, &group) in groups.iter().enumerate() {
        word |= u64::from(marks(group)) << (index * LANES);
    }
    word
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;
    use crate::vectorised::vectorised;

    #[test]
    fn marks_sums_and_products_equal_plain_arithmetic_at_the_ends_of_the_range() {
        let mut random = Random::new(16, 0);
        let numbers = [i16::MIN, -256, -255, -129, -1, 0, 1, 127, 128, 256, i16::MAX];
        for _ in 0..500 {
            let group = Group(std::array::from_fn(|_| random.pick(&numbers)));
            let limit = random.pick(&numbers);
            let (above, sum) = vectorised(|| (group.above(limit), group.wide_sum()));
            assert_eq!(Group::mask(above).0, group.0.map(|lane| -i16::from(lane > limit)));
            assert_eq!(sum, group.0.iter().map(|&lane| i32::from(lane)).sum());
            assert_eq!(group.folded().spread_sum(), HalfGroup::splat(sum as i16));

            let four = [0, 1, 2, 3].map(|shift| group.shift_right(shift));
            let sums = std::array::from_fn(|lane| four[lane % 4].wide_sum() as i16);
            assert_eq!(Group::sums_of(four), HalfGroup(sums));

            let number = random.pick(&[-8192, -8191, -3, -2, -1, 0, 1, 2, 3, 8191]);
            let factor = random.pick(&[0, 1, 4095, 4096, 4097, 8192, i16::MAX]);
            let product = (f64::from(number) * f64::from(factor) / 16384.0 + 0.5).floor();
            let scaled = HalfGroup::splat(number).scale(HalfGroup::splat(factor));
            assert_eq!(scaled, HalfGroup::splat(product as i16));
        }
    }
}
