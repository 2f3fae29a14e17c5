//! The two choices of a dual simplex iteration: which row leaves, and which column enters.

use super::Real;
use super::aligned::Aligned;
use super::kernel::{self, LANES};
use super::tableau::{Tableau, Variable};

/// A basic variable outside its range.
#[derive(Debug, Clone, Copy)]
pub(super) struct Leaving {
    pub row: usize,
    /// The end of the range that it has overshot.
    pub end: f64,
}

#[derive(Debug, Default)]
pub(super) struct Pricing<T> {
    violations: Vec<(usize, f64)>,
    /// For each column, the objective paid per unit of violation removed.
    ratios: Aligned<T>,
    /// The bits to move to their other end before the pivot.
    pub flips: Vec<usize>,
}

impl<T: Real> Pricing<T> {
    /// Dual steepest edge: the largest violation relative to the row's length. `None` at the optimum.
    pub fn choose_row(&mut self, tableau: &Tableau<T>) -> Option<Leaving> {
        self.violations.resize(tableau.rows.len(), (0, 0.0));
        let mut count = 0;
        for (row, basic) in tableau.rows.iter().enumerate() {
            // Written always and kept sometimes: a branch here would often mispredict.
            let (below, above) = (basic.low - basic.value, basic.value - basic.high);
            let violation = if below > above { below } else { above };
            self.violations[count] = (row, violation);
            count += usize::from(violation > T::TOLERANCES.primal);
        }
        let (mut best, mut best_score) = (None, 0.0);
        // Few rows are violated, so measuring those beats keeping the length of every row.
        for &(row, violation) in &self.violations[..count] {
            if violation * violation <= best_score {
                continue;
            }
            let score = violation * violation / (1.0 + kernel::squared_length(tableau.row(row)));
            if score > best_score {
                (best, best_score) = (Some(row), score);
            }
        }
        let row = best?;
        let basic = &tableau.rows[row];
        Some(Leaving { row, end: if basic.value < basic.low { basic.low } else { basic.high } })
    }

    /// The bound-flipping ratio test. `None` if nothing can repair the row, which only round-off
    /// can bring about.
    pub fn choose_column(&mut self, tableau: &Tableau<T>, leaving: Leaving) -> Option<usize> {
        let (shortfall, row) =
            (leaving.end - tableau.rows[leaving.row].value, tableau.row(leaving.row));
        self.ratios.resize(row.len());
        let (sign, costs) = (T::of(1f64.copysign(shortfall)), &tableau.reduced_costs);
        kernel::price_columns(&mut self.ratios, sign, row, &tableau.directions, costs);
        self.flips.clear();
        let mut violation = shortfall.abs();
        loop {
            let (column, rate) = self.cheapest(row)?;
            let is_bit = matches!(tableau.columns[column], Variable::Bit(_));
            if !is_bit || violation - rate <= T::TOLERANCES.primal {
                return Some(column);
            }
            violation -= rate;
            self.ratios[column] = T::of(f64::INFINITY);
            self.flips.push(column);
        }
    }

    /// The largest pivot among the columns that tie for the least ratio, with its size.
    fn cheapest(&self, row: &[T]) -> Option<(usize, f64)> {
        let ratios = &*self.ratios;
        let limit = kernel::least(ratios) + T::of(T::TOLERANCES.dual);
        if limit.into() == f64::INFINITY {
            return None;
        }
        let (mut best, mut start) = ((0, 0.0), 0);
        while let Some(group) = kernel::next_group_within(ratios, start, limit) {
            for column in group * LANES..(group + 1) * LANES {
                let rate = if ratios[column] <= limit { row[column].into().abs() } else { 0.0 };
                best = std::hint::select_unpredictable(rate > best.1, (column, rate), best);
            }
            start = group + 1;
        }
        (best.1 > 0.0).then_some(best)
    }
}
