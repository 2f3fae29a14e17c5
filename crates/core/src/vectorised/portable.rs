//! A vector's operations on one number at a time. The compiler joins them into the widest
//! instructions that a loop may use.

use super::LANES;

/// What one operation works on.
pub(super) type Part = i16;

macro_rules! operations {
    ($($name:ident($($argument:ident: $type:ty),*) $body:block)*) => {
        $(#[inline(always)]
        pub(super) fn $name($($argument: $type),*) -> Part $body)*
    };
}

operations! {
    splat(value: i16) { value }
    add(a: Part, b: Part) { a.wrapping_add(b) }
    sub(a: Part, b: Part) { a.wrapping_sub(b) }
    mul(a: Part, b: Part) { a.wrapping_mul(b) }
    saturating_add(a: Part, b: Part) { a.saturating_add(b) }
    saturating_sub(a: Part, b: Part) { a.saturating_sub(b) }
    min(a: Part, b: Part) { a.min(b) }
    max(a: Part, b: Part) { a.max(b) }
    and(a: Part, b: Part) { a & b }
    equals(a: Part, b: Part) { -i16::from(a == b) }
    shift_left(a: Part, digits: u32) { a << digits }
    shift_right(a: Part, digits: u32) { a >> digits }
    unsigned_saturating_sub(a: Part, b: Part) { (a as u16).saturating_sub(b as u16) as i16 }
    scale(a: Part, b: Part) { ((i32::from(a) * i32::from(b) + (1 << 13)) >> 14) as i16 }
}

#[inline(always)]
pub(super) fn spread_sum(lanes: [i16; LANES / 2]) -> [i16; LANES / 2] {
    [lanes.into_iter().fold(0, i16::wrapping_add); LANES / 2]
}

#[inline(always)]
pub(super) fn four_sums(vectors: [[i16; LANES / 2]; 4]) -> [i16; LANES / 2] {
    std::array::from_fn(|lane| spread_sum(vectors[lane % 4])[0])
}

#[inline(always)]
pub(super) fn wide_sum(lanes: [i16; LANES]) -> i32 {
    lanes.into_iter().map(i32::from).sum()
}

#[inline(always)]
pub(super) fn signs(lanes: [i16; LANES]) -> u16 {
    lanes.iter().rev().fold(0, |signs, &lane| signs << 1 | u16::from(lane < 0))
}
