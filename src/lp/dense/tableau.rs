//! The simplex tableau: each basic variable as a dense row over the non-basic ones.
//!
//! There are only ever n non-basic variables, however many cuts there are. Adding a cut is a sum
//! of rows, removing an inactive one drops a row, and a pivot is one vector operation per row.

use super::kernel::{LANES, add_scaled};
use crate::gf2::Constraints;
use crate::lp::{Cut, CutList, tolerances};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Variable {
    Bit(u32),
    /// The slack of the cut in this slot.
    Slack(u32),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Place {
    Row(u32),
    Column(u32),
    /// Fixed, and its column left out of a saved tableau.
    Dropped,
}

/// A basic variable.
#[derive(Debug, Clone, Copy)]
pub(super) struct Basic {
    pub variable: Variable,
    pub value: f64,
    pub low: f64,
    pub high: f64,
    /// The squared length of its row: the exact steepest-edge weight, less 1.
    pub length: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct Tableau {
    /// Row i, column j: how far basic variable i moves per unit of non-basic variable j.
    entries: Vec<f64>,
    /// The number of columns, padded with zeros for the vector kernel.
    stride: usize,
    pub(super) rows: Vec<Basic>,
    pub(super) columns: Vec<Variable>,
    pub(super) reduced_costs: Vec<f64>,
    /// Which way each non-basic variable can move: 1 up, -1 down, 0 if it is fixed.
    pub(super) directions: Vec<f64>,
    pub(super) places: Vec<Place>,
    /// Always current for non-basic bits; for basic ones, after [`Self::read_point`].
    pub(super) point: Vec<f64>,
    pub(super) cuts: CutList,
    free_slots: Vec<u32>,
    /// The cost of the current point.
    pub(super) objective: f64,
    /// Pivots since the entries were last exact.
    pub(super) age: usize,
}

impl Tableau {
    pub(super) fn new(n: usize) -> Self {
        Self {
            entries: Vec::new(),
            stride: 0,
            rows: Vec::new(),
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

    /// The hard decision, with no cuts: optimal, and so a dual feasible start.
    pub(super) fn reset(&mut self, costs: &[f64]) {
        self.entries.clear();
        self.rows.clear();
        self.cuts.clear();
        self.free_slots.clear();
        self.columns.clear();
        self.reduced_costs.clear();
        self.directions.clear();
        for (bit, &cost) in costs.iter().enumerate() {
            self.point[bit] = f64::from(cost < 0.0);
            self.push_column(Variable::Bit(bit as u32), cost, 1f64.copysign(cost));
        }
        self.pad_columns();
        (self.objective, self.age) = (0.0, 0);
    }

    /// A copy without inactive cuts and fixed columns, which no descendant of a node needs.
    pub(super) fn compacted(&self) -> Self {
        let mut copy = Self::new(self.point.len());
        copy.point.copy_from_slice(&self.point);
        (copy.objective, copy.age) = (self.objective, self.age);
        let kept: Vec<usize> =
            (0..self.columns.len()).filter(|&j| self.directions[j] != 0.0).collect();
        for &column in &kept {
            let variable = match self.columns[column] {
                Variable::Slack(slot) => copy.store(self.cuts.get(slot as usize)),
                bit => bit,
            };
            copy.push_column(variable, self.reduced_costs[column], self.directions[column]);
        }
        copy.pad_columns();
        let is_bit = |basic: &Basic| matches!(basic.variable, Variable::Bit(_));
        copy.entries
            .reserve_exact(self.rows.iter().filter(|basic| is_bit(basic)).count() * copy.stride);
        for (row, basic) in self.rows.iter().enumerate().filter(|(_, basic)| is_bit(basic)) {
            let (source, start) = (self.row(row), copy.entries.len());
            copy.entries.extend(kept.iter().map(|&column| source[column]));
            copy.entries.resize(start + copy.stride, 0.0);
            // Adding nothing is the quickest way to the row's length.
            let length = add_scaled(&mut copy.entries[start..], 0.0, &copy.reduced_costs);
            copy.place(basic.variable, Place::Row(copy.rows.len() as u32));
            copy.rows.push(Basic { length, ..*basic });
        }
        copy
    }

    pub(super) fn row(&self, row: usize) -> &[f64] {
        &self.entries[row * self.stride..][..self.stride]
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

    pub(super) fn add_cut(&mut self, cut: Cut) {
        let start = self.entries.len();
        self.entries.resize(start + self.stride, 0.0);
        let (old, new) = self.entries.split_at_mut(start);
        let mut value = f64::from(cut.right_side());
        for (bit, sign) in cut.terms() {
            if let Place::Row(row) = self.places[bit] {
                add_scaled(new, -sign, &old[row as usize * self.stride..][..self.stride]);
                value -= sign * self.rows[row as usize].value;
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
        let length = add_scaled(new, 0.0, &self.reduced_costs);
        let variable = self.store(cut);
        self.rows.push(Basic { variable, value, low: 0.0, high: f64::INFINITY, length });
    }

    pub(super) fn remove_inactive_cuts(&mut self) {
        for row in (0..self.rows.len()).rev() {
            let Variable::Slack(slot) = self.rows[row].variable else { continue };
            self.free_slots.push(slot);
            self.rows.swap_remove(row);
            let end = self.rows.len() * self.stride;
            self.entries.copy_within(end.., row * self.stride);
            self.entries.truncate(end);
            if let Some(moved) = self.rows.get(row) {
                self.place(moved.variable, Place::Row(row as u32));
            }
        }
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
                    let basic = &mut self.rows[row as usize];
                    (basic.low, basic.high) = (fixed.unwrap_or(0.0), fixed.unwrap_or(1.0));
                }
                Place::Column(column) => {
                    let column = column as usize;
                    if fixed.is_none() && self.directions[column] != 0.0 {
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
        for (basic, entries) in self.rows.iter_mut().zip(self.entries.chunks_exact(self.stride)) {
            basic.value += entries[column] * step;
        }
    }

    /// Exchanges the variables of `row` and `column`; the one that leaves comes to rest at `end`.
    pub(super) fn pivot(&mut self, row: usize, column: usize, end: f64, scratch: &mut Vec<f64>) {
        let leaving = self.rows[row];
        let inverse = 1.0 / self.row(row)[column];
        let step = (end - leaving.value) * inverse;
        self.objective += self.reduced_costs[column] * step;

        // The entering variable in terms of the others. One less in its own column makes a single
        // vector operation replace that column's old entries too.
        scratch.clear();
        scratch.extend(self.row(row).iter().map(|entry| -entry * inverse));
        scratch[column] = inverse - 1.0;
        for (basic, entries) in self.rows.iter_mut().zip(self.entries.chunks_exact_mut(self.stride))
        {
            let factor = entries[column];
            if factor.abs() > tolerances::ZERO {
                basic.value += factor * step;
                basic.length = add_scaled(entries, factor, scratch);
            } else {
                entries[column] = 0.0;
            }
        }
        let factor = self.reduced_costs[column];
        add_scaled(&mut self.reduced_costs, factor, scratch);
        scratch[column] = inverse;
        let entries = &mut self.entries[row * self.stride..][..self.stride];
        entries.fill(0.0);
        let length = add_scaled(entries, 1.0, scratch);

        let variable = std::mem::replace(&mut self.columns[column], leaving.variable);
        let (start, high) = match variable {
            Variable::Bit(bit) => (self.point[bit as usize], 1.0),
            Variable::Slack(_) => (0.0, f64::INFINITY),
        };
        self.rows[row] = Basic { variable, value: start + step, low: 0.0, high, length };
        self.place(variable, Place::Row(row as u32));
        self.place(leaving.variable, Place::Column(column as u32));
        self.directions[column] = if leaving.low == leaving.high { 0.0 } else { 1.0 - 2.0 * end };
        if let Variable::Bit(bit) = leaving.variable {
            self.point[bit as usize] = end;
        }
        self.age += 1;
    }

    pub(super) fn read_point(&mut self) {
        for basic in &self.rows {
            if let Variable::Bit(bit) = basic.variable {
                // Unlike `clamp`, this also turns NaN into a number.
                self.point[bit as usize] = basic.value.max(basic.low).min(basic.high);
            }
        }
    }

    pub fn memory(&self) -> usize {
        let per_bit = size_of::<(Place, Variable, [f64; 3])>();
        size_of_val(&self.entries[..])
            + size_of_val(&self.rows[..])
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
