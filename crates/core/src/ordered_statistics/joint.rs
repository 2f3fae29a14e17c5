//! A pass that several cores share, each with a listing of its own.
//!
//! Which part a codeword is found in depends on the information sets, the budgets and the tail limits.
//! So only the core that began the pass plans it. The others copy its [`Outline`], which fixes all
//! three, whatever their own incumbents and memory limits. An incumbent only lowers the budget of the
//! heads, and every part still has all the heads that the best incumbent needs.

use serde::{Deserialize, Serialize};

use super::division::Division;
use super::forecast::Plan;
use super::parts::{Backlog, Part};
use super::prices::Scale;
use super::side::Side;
use super::sweep::Progress;
use super::tails::Capacity;
use super::{ListingProgress, OrderedStatistics};
use crate::gf2::Bits;
use crate::objective::Cost;

/// All that another core needs, besides the code and the frame, to list any part of a pass.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Outline {
    scale: Scale,
    cost_limit: Cost,
    /// A table that overflows lowers the tail limits, so all must overflow alike.
    capacity: Capacity,
    /// The whole side, and then those of the division if there is one.
    sides: Vec<SideOutline>,
    /// The first core has listed the parts before this one, and will finish it.
    pub begun: Part,
}

/// What a [`Side`] is worked out from.
#[derive(Debug, Clone, Serialize, Deserialize)]
struct SideOutline {
    prices: Vec<i32>,
    order: Vec<usize>,
    budget: i32,
    plan: Plan,
}

impl Outline {
    /// The parts that are left to deal.
    pub fn backlog(&self) -> Backlog {
        let swept = &self.sides[usize::from(self.sides.len() > 1)..];
        Backlog::after(self.begun, &swept.iter().map(|side| side.plan).collect::<Vec<_>>())
    }
}

impl SideOutline {
    fn of(Side { prices, order, budget, plan, .. }: &Side) -> Self {
        Self { prices: prices.clone(), order: order.clone(), budget: *budget, plan: *plan }
    }

    fn copy_to(self, side: &mut Side, hard_decision: &Bits) {
        Self { prices: side.prices, order: side.order, budget: side.budget, plan: side.plan } =
            self;
        side.choose_basis(hard_decision);
    }
}

impl OrderedStatistics {
    /// The forecast for the whole pass under way, if it has parts that are not yet begun.
    pub fn work_to_share(&self) -> Option<f64> {
        let work = self.pass.sides().iter().map(|side| side.plan.work).sum();
        self.pass.next_part().filter(|_| !self.is_listed_jointly).map(|_| work)
    }

    /// The most bytes that a core needs for a pass. A table that grows is held twice for a moment.
    pub fn most_memory(&self) -> usize {
        2 * self.pass.sweep.table.capacity.bytes()
    }

    /// Of the pass under way. [`Self::advance`] must then wait for [`Self::end_joint_pass`].
    pub fn outline(&self) -> Outline {
        let pass = &self.pass;
        let mut sides = vec![SideOutline::of(&pass.whole)];
        if pass.is_divided {
            pass.sides().iter().for_each(|side| sides.push(SideOutline::of(side)));
        }
        let (capacity, begun) = (pass.sweep.table.capacity, pass.sweep.part);
        Outline { scale: pass.scale, cost_limit: pass.cost_limit, capacity, sides, begun }
    }

    /// Joins another core's pass, with `part`.
    pub fn follow(&mut self, outline: Outline, hard_decision: &Bits, part: Part) {
        let pass = &mut self.pass;
        (pass.scale, pass.cost_limit) = (outline.scale, outline.cost_limit);
        (pass.sweep.table.capacity, pass.is_divided) = (outline.capacity, outline.sides.len() > 1);
        for (index, side) in outline.sides.into_iter().enumerate() {
            let copy = match index.checked_sub(1) {
                None => &mut pass.whole,
                Some(sweep) => {
                    &mut pass.division.get_or_insert_with(|| Division::new(&pass.whole)).sides
                        [sweep]
                }
            };
            side.copy_to(copy, hard_decision);
        }
        pass.start_sweep(part);
    }

    /// Goes on to another part of the same pass, once the last is complete.
    pub fn move_to(&mut self, part: Part) {
        self.pass.move_to(part);
    }

    /// Does a slice of the part under way. Its end proves nothing, and only counts the candidates
    /// since the last.
    pub fn advance_part(&mut self, upper: Cost) -> ListingProgress<'_> {
        match self.pass.advance_part(upper) {
            Progress::Working => ListingProgress::Working,
            Progress::Candidate => ListingProgress::Candidate(&self.pass.sweep.word),
            Progress::Complete => ListingProgress::Passed {
                candidates: std::mem::take(&mut self.pass.sweep.candidates),
            },
        }
    }

    /// Has the next [`Self::advance`] end the pass and take its bound. Every part must be complete,
    /// and the incumbent of that call as good as that of any core.
    pub fn end_joint_pass(&mut self, candidates: u64) {
        (self.is_listed_jointly, self.pass.sweep.candidates) = (true, candidates);
    }
}
