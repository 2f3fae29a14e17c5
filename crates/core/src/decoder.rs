//! Decoding to completion: a search, driven against the clock.

use crate::Code;
use crate::clock::Stopwatch;
use crate::error::Result;
use crate::search::{Decoded, Search, Settings, Status};

/// An exact maximum-likelihood decoder for one code. Reuse it for many frames.
///
/// ```
/// # use mldec_core as mldec;
/// use mldec::{Channel, Code, Decoder, Settings, Status};
///
/// let code = Code::named("golay-24-12")?;
/// let frame = Channel::Awgn(4.0).frame(&code, 1, 0)?;
/// let decoded = Decoder::new(&code, &Settings::default())?.decode(&frame.llr)?;
/// assert_eq!(decoded.status, Status::Optimal);
/// assert_eq!(decoded.codeword, frame.sent);
/// # Ok::<(), mldec::Error>(())
/// ```
pub struct Decoder {
    search: Search,
    time_limit: Option<f64>,
}

impl Decoder {
    /// Fails if a setting is out of range.
    pub fn new(code: &Code, settings: &Settings) -> Result<Self> {
        let time_limit = settings.time_limit.map(|limit| limit.as_secs_f64());
        Ok(Self { search: Search::new(code, settings)?, time_limit })
    }

    /// Finds the codeword with the least sum of LLRs at its ones. A positive LLR favours 0, and an
    /// infinite one is a known bit.
    pub fn decode(&mut self, llr: &[f64]) -> Result<Decoded> {
        let deadline = self.time_limit.map(|limit| (Stopwatch::start(), limit));
        self.search.start(llr)?;
        Ok(self.search.run_until(|_| {
            let is_late =
                deadline.as_ref().is_some_and(|(stopwatch, limit)| stopwatch.seconds() >= *limit);
            is_late.then_some(Status::TimeLimit)
        }))
    }
}
