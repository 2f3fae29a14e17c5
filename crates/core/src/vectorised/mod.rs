//! Vectors of 16-bit integers, and the choice at run time of the instructions that a loop uses.
#![allow(unsafe_code)]

mod places;
#[cfg(not(target_feature = "simd128"))]
#[cfg_attr(target_arch = "x86_64", allow(dead_code, reason = "`sse2` replaces a part of it"))]
mod portable;
#[cfg(target_feature = "simd128")]
mod simd128;
#[cfg(target_arch = "x86_64")]
mod sse2;
mod vector;

// The operations of a `Group`, and those of a `HalfGroup`.
#[cfg(not(any(target_feature = "simd128", target_arch = "x86_64")))]
use {portable as wide, portable as narrow};
#[cfg(target_arch = "x86_64")]
use {portable as wide, sse2 as narrow};
#[cfg(target_feature = "simd128")]
use {simd128 as wide, simd128 as narrow};

pub(crate) use places::Places;
pub(crate) use vector::{Group, HalfGroup, LANES, Vector, flat, flat_mut, marks_of, piece_of};

/// Runs `work` with the processor's vector and bit-counting instructions, which a build for all
/// x86-64 processors cannot assume. Only what is inlined into `work` gains from them.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
        // SAFETY: the processor was just seen to have both.
        return unsafe { with_avx2(work) };
    }
    without_avx2(work)
}

/// Not inlined, so that a browser optimises each hot loop soon and by itself.
#[inline(never)]
fn without_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,popcnt")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}
