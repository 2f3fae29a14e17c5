//! How long the point under way still needs.

use super::Ledger;
use crate::clock::Stopwatch;

/// How quickly the point has advanced since this run took it up.
pub(crate) struct PointPace {
    point: usize,
    first_share: f64,
    stopwatch: Stopwatch,
}

impl PointPace {
    pub fn new(ledger: &Ledger) -> Self {
        Self { point: ledger.point, first_share: ledger.progress(), stopwatch: Stopwatch::start() }
    }

    /// Starts afresh if the ledger has moved on to another point, and says whether it has.
    pub fn follow(&mut self, ledger: &Ledger) -> bool {
        let has_moved = self.point != ledger.point;
        if has_moved {
            *self = Self::new(ledger);
        }
        has_moved
    }

    pub fn seconds_left(&self, ledger: &Ledger) -> Option<f64> {
        let share = ledger.progress();
        let gained = share - self.first_share;
        (gained > 1e-6).then(|| self.stopwatch.seconds() * (1.0 - share) / gained)
    }
}
