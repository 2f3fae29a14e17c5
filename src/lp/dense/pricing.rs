//! The two choices of a dual simplex iteration: which row leaves, and which column enters.

use super::tableau::{Tableau, Variable};
use crate::lp::tolerances;

/// A basic variable outside its range.
#[derive(Debug, Clone, Copy)]
pub(super) struct Leaving {
    pub row: usize,
    /// The end of the range that it has overshot.
    pub end: f64,
}

/// Dual steepest edge: the largest violation relative to the row's length. `None` at the optimum.
pub(super) fn choose_row(tableau: &Tableau) -> Option<Leaving> {
    let (mut best, mut best_score) = (None, 0.0);
    for (row, basic) in tableau.rows.iter().enumerate() {
        let violation = (basic.low - basic.value).max(basic.value - basic.high);
        if violation > tolerances::PRIMAL {
            let score = violation * violation / (1.0 + basic.length);
            if score > best_score {
                (best, best_score) = (Some(row), score);
            }
        }
    }
    let row = best?;
    let basic = &tableau.rows[row];
    Some(Leaving { row, end: if basic.value < basic.low { basic.low } else { basic.high } })
}

/// A column whose move would reduce the violation.
#[derive(Debug, Clone, Copy, Default)]
struct Candidate {
    column: usize,
    rate: f64,
    /// Objective paid per unit of violation removed.
    ratio: f64,
}

/// The bound-flipping ratio test, with Harris's tolerance.
#[derive(Debug, Default)]
pub(super) struct RatioTest {
    candidates: Vec<Candidate>,
    /// The bits to move to their other end before the pivot.
    pub flips: Vec<usize>,
}

impl RatioTest {
    /// `None` if nothing can repair the row, which only round-off can bring about.
    pub fn choose_column(&mut self, tableau: &Tableau, leaving: Leaving) -> Option<usize> {
        let shortfall = leaving.end - tableau.rows[leaving.row].value;
        self.gather(tableau, leaving.row, 1f64.copysign(shortfall));
        self.flips.clear();
        let mut violation = shortfall.abs();
        loop {
            let index = self.cheapest()?;
            let Candidate { column, rate, .. } = self.candidates.swap_remove(index);
            let is_bit = matches!(tableau.columns[column], Variable::Bit(_));
            if !is_bit || violation - rate <= tolerances::PRIMAL {
                return Some(column);
            }
            violation -= rate;
            self.flips.push(column);
        }
    }

    fn gather(&mut self, tableau: &Tableau, row: usize, sign: f64) {
        let entries = tableau.row(row);
        self.candidates.resize(entries.len(), Candidate::default());
        let mut count = 0;
        for (column, (entry, direction)) in entries.iter().zip(&tableau.directions).enumerate() {
            // Written always and kept sometimes: a branch here would mispredict half the time.
            let rate = sign * entry * direction;
            self.candidates[count] = Candidate { column, rate, ratio: 0.0 };
            count += usize::from(rate > tolerances::PIVOT);
        }
        self.candidates.truncate(count);
        for candidate in &mut self.candidates {
            let price =
                tableau.reduced_costs[candidate.column] * tableau.directions[candidate.column];
            candidate.ratio = price.max(0.0) / candidate.rate;
        }
    }

    /// The largest pivot among the candidates that tie for the least ratio.
    fn cheapest(&self) -> Option<usize> {
        let least = self
            .candidates
            .iter()
            .fold(f64::INFINITY, |least, c| if c.ratio < least { c.ratio } else { least });
        let (mut best, mut best_rate) = (None, 0.0);
        for (index, candidate) in self.candidates.iter().enumerate() {
            if candidate.ratio <= least + tolerances::DUAL && candidate.rate > best_rate {
                (best, best_rate) = (Some(index), candidate.rate);
            }
        }
        best
    }
}
