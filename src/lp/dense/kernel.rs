//! The tableau's inner loop on vector instructions.
//!
//! All versions do the same operations in the same order, without fused multiply-add, so that a
//! frame gives the same search tree on every machine and in the browser.
#![allow(unsafe_code)]

pub(super) const LANES: usize = 8;

/// `row += factor * other`; returns the squared length of the new row.
/// Both have the same length, a multiple of [`LANES`].
#[inline]
pub(super) fn add_scaled(row: &mut [f64], factor: f64, other: &[f64]) -> f64 {
    debug_assert!(row.len() == other.len() && row.len().is_multiple_of(LANES));
    let (row, other) = (row.as_chunks_mut().0, other.as_chunks().0);
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor was just seen to have AVX2.
        return unsafe { avx2(row, factor, other) };
    }
    #[cfg(target_feature = "simd128")]
    return simd128(row, factor, other);
    #[cfg(not(target_feature = "simd128"))]
    portable(row, factor, other)
}

#[cfg(not(target_feature = "simd128"))]
fn portable(row: &mut [[f64; LANES]], factor: f64, other: &[[f64; LANES]]) -> f64 {
    let mut squares = [0.0; LANES];
    for (target, source) in row.iter_mut().zip(other) {
        for lane in 0..LANES {
            target[lane] += factor * source[lane];
            squares[lane] += target[lane] * target[lane];
        }
    }
    let [a, b, c, d, e, f, g, h] = squares;
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn avx2(row: &mut [[f64; LANES]], factor: f64, other: &[[f64; LANES]]) -> f64 {
    use std::arch::x86_64::*;
    let factor = _mm256_set1_pd(factor);
    let mut squares = [_mm256_setzero_pd(); 2];
    for (target, source) in row.iter_mut().zip(other) {
        for (half, square) in squares.iter_mut().enumerate() {
            let (target, source) = (target[4 * half..].as_mut_ptr(), source[4 * half..].as_ptr());
            // SAFETY: each pointer has four values after it, and these need no alignment.
            let sum = unsafe {
                let sum = _mm256_add_pd(
                    _mm256_loadu_pd(target),
                    _mm256_mul_pd(factor, _mm256_loadu_pd(source)),
                );
                _mm256_storeu_pd(target, sum);
                sum
            };
            *square = _mm256_add_pd(*square, _mm256_mul_pd(sum, sum));
        }
    }
    let four = _mm256_add_pd(squares[0], squares[1]);
    let two = _mm_add_pd(_mm256_castpd256_pd128(four), _mm256_extractf128_pd::<1>(four));
    _mm_cvtsd_f64(two) + _mm_cvtsd_f64(_mm_unpackhi_pd(two, two))
}

#[cfg(target_feature = "simd128")]
fn simd128(row: &mut [[f64; LANES]], factor: f64, other: &[[f64; LANES]]) -> f64 {
    use std::arch::wasm32::*;
    let factor = f64x2_splat(factor);
    let [mut a, mut b, mut c, mut d] = [f64x2_splat(0.0); 4];
    for (target, source) in row.iter_mut().zip(other) {
        let mut update = |lane: usize| {
            let (target, source) =
                (target[lane..].as_mut_ptr().cast(), source[lane..].as_ptr().cast());
            // SAFETY: each pointer has two values after it, and these need no alignment.
            let sum = unsafe {
                let sum = f64x2_add(v128_load(target), f64x2_mul(factor, v128_load(source)));
                v128_store(target, sum);
                sum
            };
            f64x2_mul(sum, sum)
        };
        // Written out, since the worker is built for size and a loop would stay a loop.
        (a, b) = (f64x2_add(a, update(0)), f64x2_add(b, update(2)));
        (c, d) = (f64x2_add(c, update(4)), f64x2_add(d, update(6)));
    }
    let two = f64x2_add(f64x2_add(a, c), f64x2_add(b, d));
    f64x2_extract_lane::<0>(two) + f64x2_extract_lane::<1>(two)
}

#[cfg(all(test, not(target_feature = "simd128")))]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn the_chosen_kernel_equals_the_portable_one_bit_for_bit() {
        let mut random = Random::new(4, 0);
        for chunks in 0..20 {
            let (mut row, other) =
                (random.noisy_llrs(chunks * LANES), random.noisy_llrs(chunks * LANES));
            let mut expected = row.clone();
            let length = portable(expected.as_chunks_mut().0, 0.37, other.as_chunks().0);
            assert_eq!(add_scaled(&mut row, 0.37, &other), length);
            assert_eq!(row, expected);
        }
    }
}
