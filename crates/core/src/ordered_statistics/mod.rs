//! An exact ordered-statistics search: it lists every codeword that could beat the incumbent, and
//! so proves a frame without branching.
//!
//! The most reliable independent bits form an information set. A codeword cheaper than a target
//! departs from the hard decision there in a set of flips that costs less than the target, so
//! those sets are all that a pass has to try. It does not try them one by one, but finds by
//! collision those that also suit the next most reliable bits ([`sweep`]). A long pass is divided
//! between two information sets ([`division`]). Long searches go in passes with rising targets,
//! each of which is a lower bound once it is complete. Several cores can share one ([`joint`]).
//!
//! The costs are the channel's and not the LP's reduced costs, under which the basic bits would be
//! free and the candidates orders of magnitude more.

mod census;
mod division;
mod forecast;
mod heads;
mod joint;
mod parts;
mod pass;
mod prices;
mod screen;
mod side;
mod split;
mod sweep;
mod tails;
mod tree;

pub(crate) use joint::Outline;
pub(crate) use parts::{Backlog, Part};

use crate::Code;
use crate::gf2::Bits;
use crate::objective::{Cost, Objective};
use pass::Pass;
use sweep::Progress;

/// A pass that is forecast to take less needs no cheaper one before it.
const SHORT_PASS: f64 = 4e5;

/// A pass is preceded by one of at most this share of its work, which may find a better codeword.
const PRELUDE_SHARE: f64 = 1.0 / 12.0;

/// Targets are chosen to within 2^-HALVINGS of the range that is open.
const HALVINGS: usize = 6;

/// A division seldom shortens a pass by more than this factor.
const DIVISION_GAIN: f64 = 16.0;

/// A pass is given up at this multiple of its allowance.
const PATIENCE: f64 = 4.0;

/// The work that the listing may spend, in units of a few nanoseconds of native time.
#[derive(Debug, Clone, Copy)]
pub(crate) struct WorkAllowance {
    /// The most that a pass may be forecast to take.
    pub work: f64,
    /// Preludes are tried as long as the final pass is forecast at no more than this multiple of
    /// `work`. One of them may find a better codeword, which would shrink that pass.
    pub prelude_reach: f64,
}

/// What the final pass toward one incumbent would take.
#[derive(Debug, Clone, Copy, Default)]
struct Forecast {
    upper: Cost,
    work: f64,
    /// Whether that was so far beyond the allowance that no division was tried.
    was_hopeless: bool,
}

/// What one call of [`OrderedStatistics::advance`] did.
pub(crate) enum ListingProgress<'a> {
    /// A slice of the pass, with nothing to show.
    Working,
    /// A codeword that may beat the incumbent; the caller compares it exactly.
    Candidate(&'a Bits),
    /// A pass has ended, and with it [`OrderedStatistics::bound`] may have risen.
    Passed { candidates: u64 },
}

/// The listing for one frame: it chooses the target of each pass, and keeps the bound that they
/// earn.
pub(crate) struct OrderedStatistics {
    pass: Pass,
    /// Whether the pass has this frame's information set. Most frames never need one.
    is_loaded: bool,
    /// No codeword below this beats the incumbent.
    pub bound: Cost,
    forecast: Forecast,
    /// The forecast for the last prelude, or the work done in a pass that was given up.
    last_work: f64,
    /// The pass under way is given up beyond this.
    most_work: f64,
    /// Whether several cores have together listed all of the pass under way.
    is_listed_jointly: bool,
}

impl OrderedStatistics {
    /// `memory` is the most bytes for the table.
    pub fn new(code: &Code, memory: u64) -> Self {
        Self {
            pass: Pass::new(code, memory),
            is_loaded: false,
            bound: 0,
            forecast: Forecast::default(),
            last_work: 0.0,
            most_work: 0.0,
            is_listed_jointly: false,
        }
    }

    /// For a new frame.
    pub fn reset(&mut self) {
        (self.is_loaded, self.bound, self.last_work) = (false, 0, 0.0);
        self.forecast = Forecast::default();
    }

    /// Begins the next pass toward the incumbent's cost, `upper`, if it fits into `allowance`.
    pub fn start_pass(
        &mut self,
        objective: &Objective,
        upper: Cost,
        allowance: WorkAllowance,
    ) -> bool {
        if !std::mem::replace(&mut self.is_loaded, true) {
            self.pass.load(objective);
        }
        let (last, hopeless) = (self.forecast, DIVISION_GAIN * allowance.work);
        let mut is_planned = last.upper != upper || (last.was_hopeless && last.work <= hopeless);
        if is_planned {
            let work = self.pass.plan(objective, upper, hopeless);
            self.forecast = Forecast { upper, work, was_hopeless: work > hopeless };
        }
        let (final_work, next_work) =
            (self.forecast.work, SHORT_PASS.max(self.last_work / PRELUDE_SHARE));
        let prelude = next_work.min(final_work * PRELUDE_SHARE);
        if final_work * PRELUDE_SHARE.sqrt() > next_work
            && prelude <= allowance.work * PRELUDE_SHARE
            && final_work <= allowance.work * allowance.prelude_reach
        {
            self.last_work = prelude;
            if let Some(target) = self.highest_target(objective, upper, prelude) {
                self.pass.plan(objective, target, hopeless);
                self.begin(allowance);
                return true;
            }
            is_planned = false;
        }
        let fits = final_work.max(self.last_work) <= allowance.work;
        if fits {
            if !is_planned {
                self.pass.plan(objective, upper, f64::INFINITY);
            }
            self.begin(allowance);
        }
        fits
    }

    fn begin(&mut self, allowance: WorkAllowance) {
        (self.most_work, self.is_listed_jointly) = (PATIENCE * allowance.work, false);
        self.pass.start();
    }

    /// The highest target between the two bounds whose pass is forecast at no more than `work`
    /// even undivided. Planning a division for each would take longer than a short pass.
    fn highest_target(&mut self, objective: &Objective, upper: Cost, work: f64) -> Option<Cost> {
        let (mut low, mut high) = (self.bound, upper);
        let mut found = None;
        for _ in 0..HALVINGS {
            let middle = (low + high) / 2;
            if middle == low {
                break;
            } else if self.pass.plan_undivided(objective, middle) <= work {
                (low, found) = (middle, Some(middle));
            } else {
                high = middle;
            }
        }
        found
    }

    /// Does a slice of the pass under way. `upper` is the incumbent's cost.
    pub fn advance(&mut self, upper: Cost) -> ListingProgress<'_> {
        let progress =
            if self.is_listed_jointly { Progress::Complete } else { self.pass.advance(upper) };
        match progress {
            Progress::Complete => self.bound = self.bound.max(self.pass.cost_limit.min(upper)),
            _ if self.pass.sweep.work_done > self.most_work => {
                self.last_work = self.pass.sweep.work_done
            }
            Progress::Candidate => return ListingProgress::Candidate(&self.pass.sweep.word),
            Progress::Working => return ListingProgress::Working,
        }
        ListingProgress::Passed { candidates: self.pass.sweep.candidates }
    }

    /// The bytes of the pass under way.
    pub fn memory(&self) -> usize {
        self.pass.memory()
    }

    /// Gives the large buffers back.
    pub fn release(&mut self) {
        self.pass.release();
    }
}

#[cfg(test)]
mod shapes;
#[cfg(test)]
mod tests;
