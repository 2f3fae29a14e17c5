//! The simplex tableau: each basic variable as a dense row over the non-basic ones.
//!
//! There are only ever n non-basic variables, however many cuts there are. Adding a cut is a sum
//! of rows, removing an inactive one drops a row, and a pivot is one vector operation per row.

use super::Real;
use super::aligned::Aligned;
use super::kernel::{LANES, add_scaled, add_scaled_to_rows};
use crate::gf2::Constraints;
use crate::lp::{Cut, CutList};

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
}

/// Room for a pivot to work in.
#[derive(Debug, Default)]
pub(super) struct Scratch<T> {
    pub row: Aligned<T>,
    /// Where each row to be updated starts, and its entry in the pivot's column.
    updates: Vec<(u32, T)>,
}

#[derive(Debug)]
pub(crate) struct Tableau<T> {
    /// Row i, column j: how far basic variable i moves per unit of non-basic variable j.
    entries: Aligned<T>,
    /// The number of columns, padded with zeros for the vector kernel.
    stride: usize,
    pub(super) rows: Vec<Basic>,
    pub(super) columns: Vec<Variable>,
    pub(super) reduced_costs: Vec<T>,
    /// Which way each non-basic variable can move: 1 up, -1 down, 0 if it is fixed.
    pub(super) directions: Vec<T>,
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

impl<T: Real> Tableau<T> {
    pub(super) fn new(n: usize) -> Self {
        Self {
            entries: Aligned::default(),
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
        self.entries.resize(0);
        self.rows.clear();
        self.cuts.clear();
        self.free_slots.clear();
        self.columns.clear();
        self.reduced_costs.clear();
        self.directions.clear();
        for (bit, &cost) in costs.iter().enumerate() {
            self.point[bit] = f64::from(cost < 0.0);
            self.push_column(Variable::Bit(bit as u32), T::of(cost), T::of(1f64.copysign(cost)));
        }
        self.pad_columns();
        (self.objective, self.age) = (0.0, 0);
    }

    /// A copy without inactive cuts and fixed columns, which no descendant of a node needs.
    pub(super) fn compacted(&self) -> Self {
        let mut copy = Self::new(self.point.len());
        copy.point.copy_from_slice(&self.point);
        (copy.objective, copy.age) = (self.objective, self.age);
        let kept: Vec<usize> = (0..self.columns.len()).filter(|&j| !self.is_fixed(j)).collect();
        for &column in &kept {
            let variable = match self.columns[column] {
                Variable::Slack(slot) => copy.store(self.cuts.get(slot as usize)),
                bit => bit,
            };
            copy.push_column(variable, self.reduced_costs[column], self.directions[column]);
        }
        copy.pad_columns();
        let is_bit = |basic: &Basic| matches!(basic.variable, Variable::Bit(_));
        copy.entries.resize(self.rows.iter().filter(|basic| is_bit(basic)).count() * copy.stride);
        for (row, basic) in self.rows.iter().enumerate().filter(|(_, basic)| is_bit(basic)) {
            let (source, start) = (self.row(row), copy.rows.len() * copy.stride);
            copy.entries[start..]
                .iter_mut()
                .zip(&kept)
                .for_each(|(entry, &column)| *entry = source[column]);
            copy.place(basic.variable, Place::Row(copy.rows.len() as u32));
            copy.rows.push(*basic);
        }
        copy
    }

    /// Like `clone_from`, in the memory that it already has.
    pub(super) fn copy_from(&mut self, source: &Self) {
        self.entries.copy_from(&source.entries);
        self.rows.clone_from(&source.rows);
        self.columns.clone_from(&source.columns);
        self.reduced_costs.clone_from(&source.reduced_costs);
        self.directions.clone_from(&source.directions);
        self.places.clone_from(&source.places);
        self.point.clone_from(&source.point);
        self.cuts.clear();
        source.cuts.iter().for_each(|cut| self.cuts.push(cut));
        self.free_slots.clone_from(&source.free_slots);
        (self.stride, self.objective, self.age) = (source.stride, source.objective, source.age);
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> &[T] {
        &self.entries[row * self.stride..][..self.stride]
    }

    fn is_fixed(&self, column: usize) -> bool {
        self.directions[column] == T::default()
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
        self.entries.resize(start + self.stride);
        let (old, new) = self.entries.split_at_mut(start);
        let mut value = f64::from(cut.right_side());
        for (bit, sign) in cut.terms() {
            if let Place::Row(row) = self.places[bit] {
                add_scaled(new, T::of(-sign), &old[row as usize * self.stride..][..self.stride]);
                value -= sign * self.rows[row as usize].value;
            }
        }
        for (bit, sign) in cut.terms() {
            match self.places[bit] {
                Place::Row(_) => continue,
                Place::Column(column) => new[column as usize] = new[column as usize] + T::of(-sign),
                Place::Dropped => {}
            }
            value -= sign * self.point[bit];
        }
        let variable = self.store(cut);
        self.rows.push(Basic { variable, value, low: 0.0, high: f64::INFINITY });
    }

    pub(super) fn remove_inactive_cuts(&mut self) {
        for row in (0..self.rows.len()).rev() {
            let Variable::Slack(slot) = self.rows[row].variable else { continue };
            self.free_slots.push(slot);
            self.rows.swap_remove(row);
            let end = self.rows.len() * self.stride;
            self.entries.copy_within(end.., row * self.stride);
            self.entries.resize(end);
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
                    if fixed.is_none() && !self.is_fixed(column) {
                        continue;
                    }
                    let end = fixed.unwrap_or(f64::from(self.reduced_costs[column] < T::default()));
                    if end != self.point[bit] {
                        self.flip(column);
                    }
                    self.directions[column] =
                        T::of(if fixed.is_some() { 0.0 } else { 1.0 - 2.0 * end });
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
        self.directions[column] = T::of(-step);
        self.objective += self.reduced_costs[column].into() * step;
        for (basic, entries) in self.rows.iter_mut().zip(self.entries.chunks_exact(self.stride)) {
            basic.value += entries[column].into() * step;
        }
    }

    /// Exchanges the variables of `row` and `column`; the one that leaves comes to rest at `end`.
    pub(super) fn pivot(&mut self, row: usize, column: usize, end: f64, scratch: &mut Scratch<T>) {
        let leaving = self.rows[row];
        let inverse = 1.0 / self.row(row)[column].into();
        let step = (end - leaving.value) * inverse;
        self.objective += self.reduced_costs[column].into() * step;

        // The entering variable in terms of the others.
        scratch.row.resize(self.stride);
        let (entering, entries) = (&mut *scratch.row, &mut *self.entries);
        let own = row * self.stride..(row + 1) * self.stride;
        entering.fill(T::default());
        add_scaled(entering, T::of(-inverse), &entries[own.clone()]);
        entries[own.start + column] = T::default();

        scratch.updates.resize(self.rows.len(), Default::default());
        let (mut count, mut start) = (0, 0);
        for basic in &mut self.rows {
            let factor = entries[start + column];
            basic.value += factor.into() * step;
            scratch.updates[count] = (start as u32, factor);
            count += usize::from(factor.into().abs() > T::TOLERANCES.zero);
            start += self.stride;
        }
        // One less in its own column makes a single vector operation replace the old entries too.
        entering[column] = T::of(inverse - 1.0);
        add_scaled_to_rows(entries, &scratch.updates[..count], entering);
        let factor = self.reduced_costs[column];
        add_scaled(&mut self.reduced_costs, factor, entering);
        entering[column] = T::of(inverse);
        entries[own].copy_from_slice(entering);

        let variable = std::mem::replace(&mut self.columns[column], leaving.variable);
        let (start, high) = match variable {
            Variable::Bit(bit) => (self.point[bit as usize], 1.0),
            Variable::Slack(_) => (0.0, f64::INFINITY),
        };
        self.rows[row] = Basic { variable, value: start + step, low: 0.0, high };
        self.place(variable, Place::Row(row as u32));
        self.place(leaving.variable, Place::Column(column as u32));
        self.directions[column] =
            T::of(if leaving.low == leaving.high { 0.0 } else { 1.0 - 2.0 * end });
        if let Variable::Bit(bit) = leaving.variable {
            self.point[bit as usize] = end;
        }
        self.age += 1;
    }

    pub(super) fn read_point(&mut self) {
        for basic in &self.rows {
            if let Variable::Bit(bit) = basic.variable {
                // Unlike `clamp`, this also turns NaN into a number.
                let value = basic.value.max(basic.low).min(basic.high);
                let is_near_end = (value - 0.5).abs() > 0.5 - T::TOLERANCES.snap;
                self.point[bit as usize] = if is_near_end { f64::from(value > 0.5) } else { value };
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

    fn push_column(&mut self, variable: Variable, reduced_cost: T, direction: T) {
        self.place(variable, Place::Column(self.columns.len() as u32));
        self.columns.push(variable);
        self.reduced_costs.push(reduced_cost);
        self.directions.push(direction);
    }

    fn pad_columns(&mut self) {
        self.stride = self.columns.len().max(1).next_multiple_of(LANES);
        self.reduced_costs.resize(self.stride, T::default());
        self.directions.resize(self.stride, T::default());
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
