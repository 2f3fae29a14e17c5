//! Frames that are decoded in one go, with no events.

use crate::protocol::DecodedFrame;
use crate::shared_search::is_hard;
use mldec_core::clock::Stopwatch;
use mldec_core::error::Result;
use mldec_core::search::{Progress, Search};
use mldec_core::{Code, Settings, Status};

/// A [`mldec_core::Decoder`] that can leave a hard frame unfinished, for several workers to share.
pub(crate) struct UnwatchedDecoder {
    pub search: Search,
    time_limit: Option<f64>,
}

/// How far a frame has come.
pub(crate) enum Attempt {
    Done(DecodedFrame),
    /// After this many seconds it is worth sharing.
    Hard(f64),
}

impl UnwatchedDecoder {
    pub fn new(code: &Code, settings: &Settings) -> Result<Self> {
        let time_limit = settings.time_limit.map(|limit| limit.as_secs_f64());
        Ok(Self { search: Search::new(code, settings)?, time_limit })
    }

    #[inline(never)]
    pub fn decode(&mut self, llr: &[f64], may_share: bool) -> Result<Attempt> {
        let stopwatch = Stopwatch::start();
        self.search.start(llr)?;
        let status = loop {
            if let Progress::Finished(status) = self.search.advance(&mut ()) {
                break status;
            } else if self.time_limit.is_some_and(|limit| stopwatch.seconds() >= limit) {
                break Status::TimeLimit;
            } else if may_share && is_hard(&self.search, || stopwatch.seconds()) {
                return Ok(Attempt::Hard(stopwatch.seconds()));
            }
        };
        let decoded = self.search.finish(status, &mut ());
        Ok(Attempt::Done(DecodedFrame::new(&decoded, stopwatch.seconds())))
    }
}
