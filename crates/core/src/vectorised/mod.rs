//! The choice, at run time, of the instructions that an inner loop uses.
#![allow(unsafe_code)]

/// Runs `work` with the processor's vector and bit-counting instructions, which a build for all
/// x86-64 processors cannot assume. Only what is inlined into `work` gains from them.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
        // SAFETY: the processor was just seen to have both.
        return unsafe { with_avx2(work) };
    }
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,popcnt")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}
