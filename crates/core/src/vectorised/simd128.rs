//! The operations of `portable.rs` as wasm's instructions, few of which the compiler finds by itself.

use std::arch::wasm32::*;
pub(super) use std::arch::wasm32::{
    i16x8_add as add, i16x8_add_sat as saturating_add, i16x8_eq as equals, i16x8_max as max,
    i16x8_min as min, i16x8_mul as mul, i16x8_shl as shift_left, i16x8_shr as shift_right,
    i16x8_splat as splat, i16x8_sub as sub, i16x8_sub_sat as saturating_sub,
    u16x8_sub_sat as unsigned_saturating_sub, v128_and as and,
};

use bytemuck::must_cast;

use super::LANES;

/// What one operation works on: eight numbers.
pub(super) type Part = v128;

#[inline(always)]
pub(super) fn scale(a: Part, b: Part) -> Part {
    i16x8_q15mulr_sat(add(a, a), b)
}

#[inline(always)]
pub(super) fn spread_sum(lanes: [i16; LANES / 2]) -> [i16; LANES / 2] {
    let ones: Part = must_cast(lanes);
    let twos = add(ones, i32x4_shuffle::<2, 3, 0, 1>(ones, ones));
    let fours = add(twos, i32x4_shuffle::<1, 0, 3, 2>(twos, twos));
    must_cast(add(fours, i16x8_shuffle::<1, 0, 3, 2, 5, 4, 7, 6>(fours, fours)))
}

#[inline(always)]
pub(super) fn four_sums(vectors: [[i16; LANES / 2]; 4]) -> [i16; LANES / 2] {
    let [a, b, c, d]: [Part; 4] = must_cast(vectors);
    let interleave = |a, b| {
        add(
            i16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(a, b),
            i16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(a, b),
        )
    };
    let (first, second) = (interleave(a, b), interleave(c, d));
    let halves =
        add(i32x4_shuffle::<0, 4, 1, 5>(first, second), i32x4_shuffle::<2, 6, 3, 7>(first, second));
    must_cast(add(halves, i32x4_shuffle::<2, 3, 0, 1>(halves, halves)))
}

#[inline(always)]
pub(super) fn wide_sum(lanes: [i16; LANES]) -> i32 {
    let [low, high]: [Part; 2] = must_cast(lanes);
    let four = i32x4_add(i32x4_extadd_pairwise_i16x8(low), i32x4_extadd_pairwise_i16x8(high));
    let two = i32x4_add(four, i32x4_shuffle::<2, 3, 0, 1>(four, four));
    i32x4_extract_lane::<0>(i32x4_add(two, i32x4_shuffle::<1, 0, 3, 2>(two, two)))
}

#[inline(always)]
pub(super) fn signs(lanes: [i16; LANES]) -> u16 {
    let [low, high]: [Part; 2] = must_cast(lanes);
    i8x16_bitmask(i8x16_narrow_i16x8(low, high))
}
