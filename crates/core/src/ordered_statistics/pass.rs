//! One pass: every codeword that costs less than a target, in one sweep or in two.

use super::division::Division;
use super::prices::Scale;
use super::screen::Budgets;
use super::side::Side;
use super::sweep::{Progress, Sweep};
use crate::Code;
use crate::objective::{Cost, Objective};
use crate::ranking::Ranking;
use crate::vectorised::vectorised;

/// A pass must take this much, and this much more for each entry of H, to save by a division what
/// planning one takes.
const LEAST_DIVIDED_WORK: f64 = 1e5;
const WORK_PER_ENTRY: f64 = 3.0;

/// One complete listing below one target: planned first, then started, then advanced in slices.
pub(super) struct Pass {
    ranking: Ranking,
    scale: Scale,
    /// The undivided prices, on the most reliable information set.
    pub whole: Side,
    /// Made when it is first needed, since most codes never need one.
    pub division: Option<Division>,
    /// Which side of the division is being swept; `None` if the pass is undivided.
    pub turn: Option<usize>,
    pub sweep: Sweep,
    /// This pass lists every codeword that costs less than this. It starts at the target, and falls
    /// when a better codeword is found.
    pub cost_limit: Cost,
    /// The size of H in echelon form.
    entries: usize,
    /// Whether the memory has room for a division.
    may_divide: bool,
}

impl Pass {
    /// `memory` is the most bytes for the table, and as many may go to a division.
    pub fn new(code: &Code, memory: u64) -> Self {
        let entries = code.n() * code.rank();
        Self {
            ranking: Ranking::default(),
            scale: Scale::default(),
            whole: Side::new(code.echelon()),
            division: None,
            turn: None,
            sweep: Sweep::new(code.echelon(), memory),
            cost_limit: 0,
            entries,
            may_divide: Division::bytes(entries) as u64 <= memory,
        }
    }

    /// Chooses the information set of a new frame.
    pub fn load(&mut self, objective: &Objective) {
        let cost =
            |bit| if objective.known().is_free(bit) { objective.weight(bit) } else { Cost::MAX };
        let (n, leading_digits) = (objective.llr().len(), |cost| objective.leading_digits(cost));
        self.whole.order.clear();
        self.whole.order.extend(self.ranking.sort_exactly(n, cost, leading_digits));
        self.whole.choose_basis(objective.hard_decision());
    }

    /// Prepares a pass of one sweep below a positive `target`, and forecasts its work.
    pub fn plan_undivided(&mut self, objective: &Objective, target: Cost) -> f64 {
        (self.scale, self.cost_limit, self.turn) = (Scale::new(target), target, None);
        for (bit, price) in self.whole.prices.iter_mut().enumerate() {
            *price = self.scale.price(objective, bit);
        }
        self.whole.plan(self.scale.budget(target), self.sweep.table.capacity)
    }

    /// The same, but in two sweeps if that looks quicker. They are not tried where one would take
    /// more than `hopeless`.
    pub fn plan(&mut self, objective: &Objective, target: Cost, hopeless: f64) -> f64 {
        let undivided = self.plan_undivided(objective, target);
        let least = LEAST_DIVIDED_WORK + WORK_PER_ENTRY * self.entries as f64;
        if !(self.may_divide && self.whole.budget > 0 && (least..=hopeless).contains(&undivided)) {
            return undivided;
        }
        let division = self.division.get_or_insert_with(|| Division::new(&self.whole));
        let divided =
            division.plan(&self.whole, objective.hard_decision(), self.sweep.table.capacity);
        self.turn = (divided < undivided).then_some(0);
        divided.min(undivided)
    }

    /// Begins the pass that was planned last.
    pub fn start(&mut self) {
        (self.sweep.work_done, self.sweep.candidates) = (0.0, 0);
        self.start_sweep();
    }

    fn start_sweep(&mut self) {
        self.sweep.start(side(&self.whole, &self.division, self.turn), &self.whole.prices);
    }

    /// `upper` is the incumbent's cost, which takes over once it is below the target.
    pub fn advance(&mut self, upper: Cost) -> Progress {
        self.cost_limit = self.cost_limit.min(upper);
        let side = side(&self.whole, &self.division, self.turn);
        let budget = self.scale.budget(self.cost_limit);
        // The two budgets of a division must add up, so only the first may take the saving.
        let saving = if self.turn == Some(1) { 0 } else { self.whole.budget - budget };
        let budgets = Budgets {
            side: side.budget - saving,
            pass: budget,
            incumbent: self.scale.budget(upper),
        };
        let progress = vectorised(
            #[inline(always)]
            || self.sweep.advance(side, &self.whole.prices, budgets),
        );
        if progress == Progress::Complete && self.turn == Some(0) {
            self.turn = Some(1);
            self.start_sweep();
            return Progress::Working;
        }
        progress
    }

    /// The bytes of the pass under way.
    pub fn memory(&self) -> usize {
        self.sweep.table.memory() + self.turn.map_or(0, |_| Division::bytes(self.entries))
    }

    /// Gives the large buffers back. No pass may be under way.
    pub fn release(&mut self) {
        self.sweep.table.release();
        (self.division, self.turn) = (None, None);
    }
}

/// The side whose turn it is.
fn side<'a>(whole: &'a Side, division: &'a Option<Division>, turn: Option<usize>) -> &'a Side {
    division.as_ref().zip(turn).map_or(whole, |(division, turn)| &division.sides[turn])
}
