//! Two short sweeps in place of a long one.
//!
//! A sweep gains nothing from the pivots of its unmatched checks: it must allow for a codeword that
//! spends the whole budget on the other bits. But such a word is nearly free on those pivots, and a
//! sweep of their own finds it quickly. So each price is divided into a major and a minor share, and
//! so is the budget, less one. A word that exceeds both budgets exceeds the whole one.
//!
//! The unmatched pivots go to the minor side. They are too few for an information set, so the
//! dearest bits, which are seldom flipped, lend it a part of their price.

use super::side::Side;
use super::tails::Capacity;
use crate::gf2::Bits;
use crate::ranking::Ranking;

/// A bit that serves both sides gives the minor one a part in this many of its price.
const LENT_PART: i32 = 4;

/// The work grows several times as steeply with the minor budget as with the major one, so the sum
/// is least where the minor sweep takes about this share of the major one's work.
const MINOR_WORK: f64 = 0.2;

/// The minor budget is chosen to within 2^-HALVINGS of its range.
const HALVINGS: usize = 6;

/// The two sides into which a pass is divided.
pub(super) struct Division {
    /// The major side, then the minor one.
    pub sides: [Side; 2],
    ranking: Ranking,
}

impl Division {
    pub fn new(whole: &Side) -> Self {
        let side = || Side::new(&whole.basis.checks);
        Self { sides: [side(), side()], ranking: Ranking::default() }
    }

    /// Each side holds H twice, by rows and by columns.
    pub fn bytes(entries: usize) -> usize {
        entries / 2
    }

    /// Divides a planned side whose budget is positive, and forecasts the work of both sweeps.
    pub fn plan(&mut self, whole: &Side, hard_decision: &Bits, capacity: Capacity) -> f64 {
        // Each side gets enough bits to match as many checks as the undivided sweep would.
        let given = whole.unmatched_pivots().count();
        let needed = whole.order.len() - given;
        self.divide_prices(whole, given, needed.saturating_sub(given), hard_decision);

        let (mut low, mut high, mut work) = (0, whole.budget / 2, 0.0);
        for _ in 0..HALVINGS {
            let middle = (low + high) / 2;
            let [major, minor] = self.divide_budget(whole, middle, capacity);
            (low, high) = if minor < MINOR_WORK * major { (middle, high) } else { (low, middle) };
            work = major + minor;
        }
        work
    }

    /// Gives the minor side the `given` cheapest pivots, and a part of the `lenders` dearest bits.
    pub fn divide_prices(
        &mut self,
        whole: &Side,
        given: usize,
        lenders: usize,
        hard_decision: &Bits,
    ) {
        let [major, minor] = &mut self.sides;
        minor.prices.fill(0);
        for &bit in whole.order.iter().rev().take(lenders) {
            minor.prices[bit] = whole.prices[bit] / LENT_PART;
        }
        for &bit in &whole.basis.pivots[..given] {
            minor.prices[bit] = whole.prices[bit];
        }
        for (bit, price) in major.prices.iter_mut().enumerate() {
            *price = whole.prices[bit] - minor.prices[bit];
        }
        for side in &mut self.sides {
            // Bits without a share keep their order, so that the screen gets the dearest of them.
            let key = |place| side.prices[whole.order[place]] as u32;
            let places = self.ranking.sort(whole.order.len(), key);
            side.order.clear();
            side.order.extend(places.iter().map(|&place| whole.order[place]));
            side.choose_basis(hard_decision);
        }
    }

    /// Plans both sweeps, and forecasts the work of each. `minor_budget` must be below the whole one.
    pub fn divide_budget(
        &mut self,
        whole: &Side,
        minor_budget: i32,
        capacity: Capacity,
    ) -> [f64; 2] {
        let [major, minor] = &mut self.sides;
        [major.plan(whole.budget - 1 - minor_budget, capacity), minor.plan(minor_budget, capacity)]
    }
}
