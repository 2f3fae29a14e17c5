//! The operations of `portable.rs` as instructions that every x86-64 processor has. On eight
//! scattered numbers the compiler would not use vectors by itself.

use std::arch::x86_64::*;

use bytemuck::must_cast;

use super::LANES;

/// What one operation works on: eight numbers.
pub(super) type Part = __m128i;

macro_rules! operations {
    ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty $body:block)*) => {
        $(#[inline(always)]
        pub(super) fn $name($($argument: $type),*) -> $output {
            // SAFETY: every x86-64 processor has SSE2.
            unsafe { $body }
        })*
    };
}

operations! {
    splat(value: i16) -> Part { _mm_set1_epi16(value) }
    add(a: Part, b: Part) -> Part { _mm_add_epi16(a, b) }
    sub(a: Part, b: Part) -> Part { _mm_sub_epi16(a, b) }
    mul(a: Part, b: Part) -> Part { _mm_mullo_epi16(a, b) }
    saturating_add(a: Part, b: Part) -> Part { _mm_adds_epi16(a, b) }
    saturating_sub(a: Part, b: Part) -> Part { _mm_subs_epi16(a, b) }
    min(a: Part, b: Part) -> Part { _mm_min_epi16(a, b) }
    max(a: Part, b: Part) -> Part { _mm_max_epi16(a, b) }
    shift_right(a: Part, digits: u32) -> Part { _mm_sra_epi16(a, _mm_cvtsi32_si128(digits as i32)) }
    unsigned_saturating_sub(a: Part, b: Part) -> Part { _mm_subs_epu16(a, b) }

    scale(a: Part, b: Part) -> Part {
        let a = _mm_slli_epi16::<2>(a);
        add(_mm_mulhi_epi16(a, b), _mm_srli_epi16::<15>(mul(a, b)))
    }

    spread_sum(lanes: [i16; LANES / 2]) -> [i16; LANES / 2] {
        let ones: Part = must_cast(lanes);
        let twos = add(ones, _mm_shuffle_epi32::<0b01_00_11_10>(ones));
        let fours = add(twos, _mm_shuffle_epi32::<0b10_11_00_01>(twos));
        let swapped = _mm_shufflehi_epi16::<0b10_11_00_01>(_mm_shufflelo_epi16::<0b10_11_00_01>(fours));
        must_cast(add(fours, swapped))
    }

    four_sums(vectors: [[i16; LANES / 2]; 4]) -> [i16; LANES / 2] {
        let [a, b, c, d]: [Part; 4] = must_cast(vectors);
        let first = add(_mm_unpacklo_epi16(a, b), _mm_unpackhi_epi16(a, b));
        let second = add(_mm_unpacklo_epi16(c, d), _mm_unpackhi_epi16(c, d));
        let halves = add(_mm_unpacklo_epi32(first, second), _mm_unpackhi_epi32(first, second));
        must_cast(add(halves, _mm_shuffle_epi32::<0b01_00_11_10>(halves)))
    }

    signs(lanes: [i16; LANES]) -> u16 {
        let [low, high]: [Part; 2] = must_cast(lanes);
        _mm_movemask_epi8(_mm_packs_epi16(low, high)) as u16
    }
}
