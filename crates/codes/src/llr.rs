//! Which LLRs can be decoded.

use crate::error::{Error, Result};

/// Keeps every sum of LLRs finite.
const LARGEST_LLR: f64 = 1e300;

/// Refuses a frame of the wrong length, a NaN, and a finite LLR so large that a sum could overflow.
#[inline]
pub fn check_frame(llr: &[f64], n: usize) -> Result<()> {
    if llr.len() != n {
        let found = llr.len();
        return Err(Error::Frame(format!("{found} LLRs, but the code has length {n}")));
    }
    let usable = |value: &f64| value.abs() <= LARGEST_LLR || value.is_infinite();
    match llr.iter().position(|value| !usable(value)) {
        None => Ok(()),
        Some(position) if llr[position].is_nan() => {
            Err(Error::Frame(format!("the LLR at position {position} is NaN")))
        }
        Some(position) => Err(Error::Frame(format!(
            "the LLR at position {position} is beyond ±{LARGEST_LLR:e}; write inf for a known bit"
        ))),
    }
}
