//! The basic variables, one for each row of the tableau.

use super::kernel::{LANES, lesser};

/// A variable of the LP.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Variable {
    /// The value of this bit, between 0 and 1.
    Bit(u32),
    /// The slack of the cut in this slot.
    Slack(u32),
}

/// A variable of the basis, with its present value and its range. The dual simplex method works
/// until every value is within its range.
#[derive(Debug, Clone, Copy)]
pub(super) struct BasicVariable {
    pub variable: Variable,
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

/// The whole basis, a variable for each row. It is stored field by field and padded with zeros, for
/// the vector kernels.
#[derive(Debug, Default)]
pub(super) struct BasicVariables {
    pub variables: Vec<Variable>,
    pub values: Vec<f64>,
    pub lows: Vec<f64>,
    pub highs: Vec<f64>,
}

impl BasicVariables {
    pub fn len(&self) -> usize {
        self.variables.len()
    }

    #[inline(always)]
    pub fn get(&self, row: usize) -> BasicVariable {
        BasicVariable {
            variable: self.variables[row],
            value: self.values[row],
            low: self.lows[row],
            high: self.highs[row],
        }
    }

    /// How far a variable is inside its range; negative if it is outside.
    #[inline(always)]
    pub fn room(&self, row: usize) -> f64 {
        lesser(self.values[row] - self.lows[row], self.highs[row] - self.values[row])
    }

    pub fn set(&mut self, row: usize, basic: BasicVariable) {
        self.variables[row] = basic.variable;
        self.values[row] = basic.value;
        (self.lows[row], self.highs[row]) = (basic.low, basic.high);
    }

    pub fn push(&mut self, basic: BasicVariable) {
        self.variables.push(basic.variable);
        if self.len() > self.values.len() {
            self.numbers().into_iter().for_each(|field| field.extend([0.0; LANES]));
        }
        self.set(self.len() - 1, basic);
    }

    pub fn truncate(&mut self, len: usize) {
        self.variables.truncate(len);
        for field in self.numbers() {
            field.truncate(len.next_multiple_of(LANES));
            field[len..].fill(0.0);
        }
    }

    /// Like `clone_from`, in the memory that it already has.
    pub fn copy_from(&mut self, source: &Self) {
        self.variables.clone_from(&source.variables);
        let fields = [&source.values, &source.lows, &source.highs];
        self.numbers().into_iter().zip(fields).for_each(|(own, other)| own.clone_from(other));
    }

    /// Each basic bit, after its row.
    pub fn bits(&self) -> impl Iterator<Item = (usize, usize)> {
        self.variables.iter().enumerate().filter_map(|(row, variable)| match variable {
            Variable::Bit(bit) => Some((row, *bit as usize)),
            Variable::Slack(_) => None,
        })
    }

    fn numbers(&mut self) -> [&mut Vec<f64>; 3] {
        [&mut self.values, &mut self.lows, &mut self.highs]
    }
}
