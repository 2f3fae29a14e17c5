//! The tableau's inner loops on vector instructions.
//!
//! All versions do the same operations in the same order, without fused multiply-add, so that a
//! frame gives the same search tree on every machine and in the browser. Every slice holds whole
//! groups of [`LANES`] numbers.

#[cfg(not(target_feature = "simd128"))]
mod native;
#[cfg(target_feature = "simd128")]
mod simd128;

#[cfg(not(target_feature = "simd128"))]
pub(super) use native::*;
#[cfg(target_feature = "simd128")]
pub(super) use simd128::*;

use super::Real;

pub(super) const LANES: usize = 8;

#[inline(always)]
fn total<T: Real>([a, b, c, d, e, f, g, h]: [T; LANES]) -> f64 {
    (((a + e) + (c + g)) + ((b + f) + (d + h))).into()
}

#[inline(always)]
fn lesser<T: Real>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

#[inline(always)]
fn least_of<T: Real>([a, b, c, d, e, f, g, h]: [T; LANES]) -> T {
    lesser(lesser(lesser(a, e), lesser(c, g)), lesser(lesser(b, f), lesser(d, h)))
}
