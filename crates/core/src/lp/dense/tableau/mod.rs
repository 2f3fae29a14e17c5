//! The simplex tableau: each basic variable as a dense row over the non-basic ones.
//!
//! There are only ever n non-basic variables, however many cuts there are. Adding a cut is a sum
//! of rows, removing an inactive one drops a row, and a pivot is one vector operation per row.

mod saved;

use super::aligned::Aligned;
use super::basics::{BasicVariable, BasicVariables, Variable};
use super::kernel::{LANES, add_scaled, lesser, substitute};
use crate::gf2::Constraints;
use crate::lp::{Cut, CutList};

/// Where a bit's variable is in the tableau.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// Basic.
    Row(u32),
    /// Non-basic, and so at 0 or 1.
    Column(u32),
    /// Fixed, and its column left out of a saved tableau.
    Dropped,
}

/// Room for a pivot to work in.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    pub row: Aligned<f64>,
    /// The pivot's column.
    factors: Vec<f64>,
    columns: Vec<usize>,
}

/// The LP solved for one basis, with the cuts that it was made from.
#[derive(Debug)]
pub(crate) struct Tableau {
    /// Row i, column j: how far basic variable i moves per unit of non-basic variable j.
    entries: Aligned<f64>,
    /// The number of columns, padded with zeros for the vector kernel.
    stride: usize,
    pub(super) rows: BasicVariables,
    pub(super) columns: Vec<Variable>,
    pub(super) reduced_costs: Vec<f64>,
    /// Which way each non-basic variable can move: 1 up, -1 down, 0 if it is fixed.
    pub(super) directions: Vec<f64>,
    pub(super) places: Vec<Place>,
    /// Always current for non-basic bits; for basic ones, after [`Self::read_point`].
    pub(super) point: Vec<f64>,
    /// The original cuts, each in the slot that its slack names. Bounds are certified against
    /// these.
    pub(super) cuts: CutList,
    /// Slots of `cuts` whose cut has been removed.
    free_slots: Vec<u32>,
    /// The cost of the current point.
    pub(super) objective: f64,
    /// Pivots since the entries were last exact.
    pub(super) age: usize,
}

impl Tableau {
    pub(super) fn new(n: usize) -> Self {
        Self {
            entries: Aligned::default(),
            stride: 0,
            rows: BasicVariables::default(),
            columns: Vec::new(),
            reduced_costs: Vec::new(),
            directions: Vec::new(),
            places: vec![Place::Dropped; n],
            point: vec![0.0; n],
            cuts: CutList::new(n),
            free_slots: Vec::new(),
            objective: 0.0,
            age: 0,
        }
    }

    fn clear(&mut self) {
        self.entries.resize(0);
        self.rows.truncate(0);
        self.cuts.clear();
        self.free_slots.clear();
        self.columns.clear();
        self.reduced_costs.clear();
        self.directions.clear();
    }

    /// The hard decision, with no cuts: optimal, and so a dual feasible start.
    pub(super) fn reset(&mut self, costs: &[f64]) {
        self.clear();
        for (bit, &cost) in costs.iter().enumerate() {
            self.point[bit] = f64::from(cost < 0.0);
            self.push_column(Variable::Bit(bit as u32), cost, 1f64.copysign(cost));
        }
        self.pad_columns();
        (self.objective, self.age) = (0.0, 0);
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> &[f64] {
        &self.entries[row * self.stride..][..self.stride]
    }

    fn is_fixed(&self, column: usize) -> bool {
        self.directions[column] == 0.0
    }

    pub(super) fn cut_count(&self) -> usize {
        self.cuts.len() - self.free_slots.len()
    }

    /// The cuts whose slack is non-basic, each with its column.
    pub(super) fn active_cuts(&self) -> impl Iterator<Item = (Cut<'_>, usize)> {
        self.columns.iter().enumerate().filter_map(|(column, variable)| match variable {
            Variable::Slack(slot) => Some((self.cuts.get(*slot as usize), column)),
            Variable::Bit(_) => None,
        })
    }

    pub(super) fn live_cuts(&self) -> impl Iterator<Item = Cut<'_>> {
        let slots = 0..self.cuts.len() as u32;
        slots
            .filter(|slot| !self.free_slots.contains(slot))
            .map(|slot| self.cuts.get(slot as usize))
    }

    /// The cut's slack becomes basic. Its row is the cut with every basic bit replaced by that
    /// bit's row.
    pub(super) fn add_cut(&mut self, cut: Cut) {
        let start = self.entries.len();
        self.entries.resize(start + self.stride);
        let (old, new) = self.entries.split_at_mut(start);
        let mut value = f64::from(cut.right_side());
        for (bit, sign) in cut.terms() {
            if let Place::Row(row) = self.places[bit] {
                add_scaled(new, -sign, &old[row as usize * self.stride..][..self.stride]);
                value -= sign * self.rows.values[row as usize];
            }
        }
        for (bit, sign) in cut.terms() {
            match self.places[bit] {
                Place::Row(_) => continue,
                Place::Column(column) => new[column as usize] -= sign,
                Place::Dropped => {}
            }
            value -= sign * self.point[bit];
        }
        let variable = self.store(cut);
        self.rows.push(BasicVariable { variable, value, low: 0.0, high: f64::INFINITY });
    }

    /// A cut whose slack is basic has no multiplier, so dropping its row leaves the optimum as it
    /// is.
    pub(super) fn remove_inactive_cuts(&mut self) {
        let mut len = self.rows.len();
        for row in (0..len).rev() {
            let Variable::Slack(slot) = self.rows.variables[row] else { continue };
            self.free_slots.push(slot);
            len -= 1;
            self.entries.copy_within(len * self.stride..(len + 1) * self.stride, row * self.stride);
            let moved = self.rows.get(len);
            self.rows.set(row, moved);
            self.place(moved.variable, Place::Row(row as u32));
        }
        self.rows.truncate(len);
        self.entries.resize(len * self.stride);
    }

    /// Whether `constraints` keep every dropped bit where it is.
    pub(super) fn can_take(&self, constraints: &Constraints) -> bool {
        let stays = |bit: usize| constraints.get(bit).map(f64::from) == Some(self.point[bit]);
        (0..self.places.len()).all(|bit| self.places[bit] != Place::Dropped || stays(bit))
    }

    /// Every bit has two finite ends, so whatever is fixed or freed, the basis stays dual feasible.
    pub(super) fn constrain(&mut self, constraints: &Constraints) {
        for bit in 0..self.places.len() {
            let fixed = constraints.get(bit).map(f64::from);
            match self.places[bit] {
                Place::Row(row) => {
                    self.rows.lows[row as usize] = fixed.unwrap_or(0.0);
                    self.rows.highs[row as usize] = fixed.unwrap_or(1.0);
                }
                Place::Column(column) => {
                    let column = column as usize;
                    if fixed.is_none() && !self.is_fixed(column) {
                        continue;
                    }
                    let end = fixed.unwrap_or(f64::from(self.reduced_costs[column] < 0.0));
                    if end != self.point[bit] {
                        self.flip(column);
                    }
                    self.directions[column] = if fixed.is_some() { 0.0 } else { 1.0 - 2.0 * end };
                }
                Place::Dropped => {}
            }
        }
    }

    /// Moves a non-basic bit to the other end of its range.
    pub(super) fn flip(&mut self, column: usize) {
        let Variable::Bit(bit) = self.columns[column] else { unreachable!("a slack has one end") };
        let step = 1.0 - 2.0 * self.point[bit as usize];
        self.point[bit as usize] += step;
        self.directions[column] = -step;
        self.objective += self.reduced_costs[column] * step;
        for (value, row) in self.rows.values.iter_mut().zip(self.entries.chunks_exact(self.stride))
        {
            *value += row[column] * step;
        }
    }

    /// Exchanges the variables of `row` and `column`; the one that leaves comes to rest at `end`.
    pub(super) fn pivot(&mut self, row: usize, column: usize, end: f64, scratch: &mut Scratch) {
        let leaving = self.rows.get(row);
        let inverse = 1.0 / self.row(row)[column];
        let step = (end - leaving.value) * inverse;
        self.objective += self.reduced_costs[column] * step;

        // The entering variable in terms of the others.
        scratch.row.resize(self.stride);
        let (entering, entries) = (&mut *scratch.row, &mut *self.entries);
        let own = row * self.stride..(row + 1) * self.stride;
        entering.fill(0.0);
        add_scaled(entering, -inverse, &entries[own.clone()]);
        entries[own.start + column] = 0.0;

        // One less in its own column makes a single vector operation replace the old entries too.
        entering[column] = inverse - 1.0;
        scratch.factors.resize(self.rows.values.len(), 0.0);
        let (factors, padding) = scratch.factors.split_at_mut(self.rows.len());
        padding.fill(0.0);
        substitute(entries, column, entering, factors);
        add_scaled(&mut self.rows.values, step, &scratch.factors);
        let factor = self.reduced_costs[column];
        add_scaled(&mut self.reduced_costs, factor, entering);
        entering[column] = inverse;
        entries[own].copy_from_slice(entering);

        let variable = std::mem::replace(&mut self.columns[column], leaving.variable);
        let (start, high) = match variable {
            Variable::Bit(bit) => (self.point[bit as usize], 1.0),
            Variable::Slack(_) => (0.0, f64::INFINITY),
        };
        let value = start + step;
        self.rows.set(row, BasicVariable { variable, value, low: 0.0, high });
        self.place(variable, Place::Row(row as u32));
        self.place(leaving.variable, Place::Column(column as u32));
        self.directions[column] = if leaving.low == leaving.high { 0.0 } else { 1.0 - 2.0 * end };
        if let Variable::Bit(bit) = leaving.variable {
            self.point[bit as usize] = end;
        }
        self.age += 1;
    }

    /// Copies the basic bits' values into [`Self::point`], kept within their ranges.
    pub(super) fn read_point(&mut self) {
        for (row, bit) in self.rows.bits() {
            let BasicVariable { value, low, high, .. } = self.rows.get(row);
            // Unlike `clamp`, this also turns NaN into a number.
            self.point[bit] = lesser(high, if value > low { value } else { low });
        }
    }

    pub fn memory(&self) -> usize {
        let per_bit = size_of::<(Place, Variable, [f64; 3])>();
        size_of_val(&self.entries[..])
            + size_of::<BasicVariable>() * self.rows.len()
            + self.cuts.memory()
            + per_bit * self.point.len()
    }

    fn place(&mut self, variable: Variable, place: Place) {
        if let Variable::Bit(bit) = variable {
            self.places[bit as usize] = place;
        }
    }

    fn push_column(&mut self, variable: Variable, reduced_cost: f64, direction: f64) {
        self.place(variable, Place::Column(self.columns.len() as u32));
        self.columns.push(variable);
        self.reduced_costs.push(reduced_cost);
        self.directions.push(direction);
    }

    fn pad_columns(&mut self) {
        self.stride = self.columns.len().max(1).next_multiple_of(LANES);
        self.reduced_costs.resize(self.stride, 0.0);
        self.directions.resize(self.stride, 0.0);
    }

    fn store(&mut self, cut: Cut) -> Variable {
        if let Some(slot) = self.free_slots.pop() {
            self.cuts.replace(slot as usize, cut);
            return Variable::Slack(slot);
        }
        self.cuts.push(cut);
        Variable::Slack(self.cuts.len() as u32 - 1)
    }
}
