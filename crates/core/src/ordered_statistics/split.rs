//! Where a set of flips is split into a head and a tail.
//!
//! Each flip has a *tail limit*, which does not fall along the list. The table holds every set whose
//! price is within the limit of its first flip. So a head that leaves `room` of the budget finds in
//! the table all its completions that start at a flip with a limit of at least `room`. By each
//! earlier flip it has a child, of which the same is true. Any such limits make a sweep complete;
//! good ones make it short.

use super::census::{BINS, Census};
use super::forecast::{LEAST_WORK, Plan};
use super::tree::{Flip, FlipTree, Levels};

/// The census counts the heads that reach a flip, which are fewer than the look-ups they lead to.
const LOOKUPS_PER_HEAD: f32 = 1.1;

/// The tail limits of one sweep.
#[derive(Debug, Default)]
pub(super) struct Split {
    /// For each flip; negative if no tail starts there.
    tail_limits: Vec<i32>,
    levels: Levels,
    /// For each flip, the sets of those before it.
    censuses: Vec<Census>,
}

impl Split {
    /// Raises each flip's limit as far as one more tail saves as many heads as the plan asks.
    pub fn balance(&mut self, flips: &[Flip], budget: i32, plan: &Plan) {
        self.levels = Levels::new(budget, plan.level_bits());
        self.tail_limits.clear();
        self.tail_limits.resize(flips.len(), -1);
        if plan.work < LEAST_WORK {
            return;
        }
        let mut before = Census::new(budget);
        self.censuses.clear();
        for flip in flips {
            self.censuses.push(before);
            before.add(flip.price.into());
        }
        let weight = plan.heads_per_tail as f32 / LOOKUPS_PER_HEAD;
        let (mut after, mut bins) = (Census::new(budget), BINS);
        for (index, flip) in flips.iter().enumerate().rev() {
            let tails = |bins| after.sets_within(bins - 1, flip.price.into());
            let heads = |bins| self.censuses[index].sets_within(BINS - bins, 0);
            while bins > 0 && weight * tails(bins) > heads(bins) {
                bins -= 1;
            }
            self.tail_limits[index] = after.highest_price(bins).min(budget);
            after.add(flip.price.into());
        }
    }

    /// Makes the tails fewer. In the end only the empty one is left.
    pub fn lower(&mut self) {
        self.tail_limits.iter_mut().for_each(|limit| *limit -= self.levels.budget / 64 + 1);
    }

    /// Shapes the trees of the heads, which has `flips` in order, and of the tails, which has them
    /// in reverse. A level is treated as its top, which can only add sets to either.
    pub fn shape(&self, flips: &[Flip], heads: &mut FlipTree, tails: &mut FlipTree) {
        debug_assert!(
            flips.is_sorted_by(|a, b| a.price >= b.price) && self.tail_limits.is_sorted()
        );
        let price = |index: usize| i32::from(flips[index].price);
        let limit = |index: usize| self.levels.round_up(self.tail_limits[index]);

        let (mut too_dear, mut beyond_table) = (flips.len(), 0);
        heads.shape(self.levels, &mut |room| {
            while too_dear > 0 && price(too_dear - 1) <= room {
                too_dear -= 1;
            }
            while beyond_table < flips.len() && limit(beyond_table) < room {
                beyond_table += 1;
            }
            1 + too_dear as u16..1 + beyond_table as u16
        });

        let mut first = flips.len();
        tails.shape(self.levels, &mut |room| {
            let spent = (self.levels.budget - room).max(0);
            while first > 0 && spent + price(first - 1) <= limit(first - 1) {
                first -= 1;
            }
            1..1 + (flips.len() - first) as u16
        });
    }
}
