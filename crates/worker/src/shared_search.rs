//! This worker's part in a search that several share. The page keeps the ledger.

use crate::protocol::{Attention, Moment, SharedFrame, TurnReport};
use crate::recorder::Recorder;
use mldec_core::Code;
use mldec_core::error::Result;
use mldec_core::search::Search;
use mldec_core::search::events::Observer;
use mldec_core::search::sharing::{Orders, Report, Sharer};

/// A worker takes far longer to start than a thread, so the page shares only frames that are this
/// many times as hard.
const PATIENCE: u64 = 30;

/// This much is enough after [`SLOW_SECONDS`], however slow the nodes are. A tree small enough to
/// be read is still the same on every machine.
const SLOW_PATIENCE: u64 = 4;
const SLOW_SECONDS: f64 = 0.015;

/// An idle worker waits up to two turns for nodes. Shorter ones would keep the page busy.
const TURN_SECONDS: f64 = 0.015;

/// A turn ends within a node only after this long, as when codewords are being listed.
const LONGEST_TURN_SECONDS: f64 = 0.1;

/// Whether other workers should join `search` now. The time that it has taken is read only if needed.
pub(crate) fn is_hard(search: &Search, seconds: impl FnOnce() -> f64) -> bool {
    search.is_worth_sharing(SLOW_PATIENCE)
        && (search.is_worth_sharing(PATIENCE) || seconds() >= SLOW_SECONDS)
}

/// A sharer and the clock that it lacks. Its steps count from 0 at its first turn.
pub(crate) struct SharedSearch {
    sharer: Sharer,
    recorder: Recorder,
}

impl SharedSearch {
    /// Goes on with a search that has proved worth sharing at the moment `now`.
    pub fn lead(search: Search, now: Moment) -> (Self, Report) {
        let (sharer, report) = Sharer::lead(search);
        // Only a listing is shared within a node. Its phases are few, and would take long to repeat.
        let mut recorder = Recorder::new(0..u32::from(now.phase > 0));
        recorder.now.phase = now.phase;
        (Self { sharer, recorder }, report)
    }

    /// Sets up for its first `orders`.
    pub fn join(code: &Code, frame: &SharedFrame, orders: &Orders) -> Result<Self> {
        let settings = frame.options.settings();
        let Some(advances) = frame.head_start else {
            let sharer = Sharer::join(code, &settings, &frame.llr, orders)?;
            return Ok(Self { sharer, recorder: Recorder::new(0..0) });
        };
        let mut search = Search::new(code, &settings)?;
        search.start(&frame.llr)?;
        let mut counter = Recorder::new(0..0);
        for _ in 0..advances {
            search.advance(&mut counter);
        }
        Ok(Self::lead(search, counter.now).0)
    }

    #[inline(never)]
    pub fn take_turn(&mut self, orders: Orders, attention: Attention) -> TurnReport {
        let stopwatch = self.recorder.begin_slice();
        let (observer, length): (&mut dyn Observer, _) = match attention {
            Attention::Unwatched => (&mut (), None),
            Attention::Watched => (&mut self.recorder, None),
            Attention::Repeated { slices, steps } => {
                if *self.recorder.window() != steps {
                    self.recorder.move_window(steps);
                }
                (&mut self.recorder, Some(slices))
            }
        };
        let mut slices = 0;
        let report = self.sharer.take_turn(orders, observer, &mut |is_within_node| {
            slices += 1;
            let seconds = if is_within_node { LONGEST_TURN_SECONDS } else { TURN_SECONDS };
            length.map_or_else(|| stopwatch.seconds() >= seconds, |length| slices == length)
        });
        TurnReport {
            report,
            slices,
            seconds: stopwatch.seconds(),
            events: self.recorder.end_slice(),
        }
    }
}
