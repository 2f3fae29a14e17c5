//! One pass: every codeword that costs less than a target, in one sweep or in two.

use super::division::Division;
use super::parts::Part;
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
    pub scale: Scale,
    /// The undivided prices, on the most reliable information set.
    pub whole: Side,
    /// Made when it is first needed, since most codes never need one.
    pub division: Option<Division>,
    /// Whether the pass sweeps the two sides of the division, and not the whole one.
    pub is_divided: bool,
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
            is_divided: false,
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
        (self.scale, self.cost_limit, self.is_divided) = (Scale::new(target), target, false);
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
        self.is_divided = divided < undivided;
        divided.min(undivided)
    }

    /// Begins the pass that was planned last.
    pub fn start(&mut self) {
        (self.sweep.work_done, self.sweep.candidates) = (0.0, 0);
        self.start_sweep(Part::default());
    }

    /// Begins the sweep that `part` belongs to, with that part.
    pub fn start_sweep(&mut self, part: Part) {
        let sides = sides(&self.whole, &self.division, self.is_divided);
        self.sweep.start(&sides[part.sweep], &self.whole.prices, part);
    }

    /// Goes on to any other part, once the last is complete.
    pub fn move_to(&mut self, part: Part) {
        if part.sweep == self.sweep.part.sweep {
            self.sweep
                .move_to(&sides(&self.whole, &self.division, self.is_divided)[part.sweep], part);
        } else {
            self.start_sweep(part);
        }
    }

    /// One for each sweep.
    pub fn sides(&self) -> &[Side] {
        sides(&self.whole, &self.division, self.is_divided)
    }

    /// The one after the part under way.
    pub fn next_part(&self) -> Option<Part> {
        let (part, sides) = (self.sweep.part, self.sides());
        Some(part.next(&sides[part.sweep].plan)).filter(|next| next.sweep < sides.len())
    }

    /// Does a slice, and takes the parts in order. `upper` is the incumbent's cost, which takes over
    /// once it is below the target.
    pub fn advance(&mut self, upper: Cost) -> Progress {
        let progress = self.advance_part(upper);
        if progress == Progress::Complete
            && let Some(part) = self.next_part()
        {
            self.move_to(part);
            return Progress::Working;
        }
        progress
    }

    /// The same for the part under way alone.
    pub fn advance_part(&mut self, upper: Cost) -> Progress {
        self.cost_limit = self.cost_limit.min(upper);
        let sweep = self.sweep.part.sweep;
        let side = &sides(&self.whole, &self.division, self.is_divided)[sweep];
        let budget = self.scale.budget(self.cost_limit);
        // The two budgets of a division must add up, so only the first may take the saving.
        let saving = if sweep == 1 { 0 } else { self.whole.budget - budget };
        let budgets = Budgets {
            side: side.budget - saving,
            pass: budget,
            incumbent: self.scale.budget(upper),
        };
        vectorised(
            #[inline(always)]
            || self.sweep.advance(side, &self.whole.prices, budgets),
        )
    }

    /// The bytes of the pass under way.
    pub fn memory(&self) -> usize {
        self.sweep.table.memory() + usize::from(self.is_divided) * Division::bytes(self.entries)
    }

    /// Gives the large buffers back. No pass may be under way.
    pub fn release(&mut self) {
        self.sweep.table.release();
        (self.division, self.is_divided) = (None, false);
    }
}

/// [`Pass::sides`], while the sweep is borrowed.
fn sides<'a>(whole: &'a Side, division: &'a Option<Division>, is_divided: bool) -> &'a [Side] {
    match division {
        Some(division) if is_divided => &division.sides,
        _ => std::slice::from_ref(whole),
    }
}
