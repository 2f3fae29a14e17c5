//! The two choices of a dual simplex iteration: which row leaves, and which column enters.

use super::aligned::Aligned;
use super::basics::Variable;
use super::kernel::{self, LANES};
use super::tableau::Tableau;
use crate::gf2::ones;
use crate::lp::tolerances;

/// A basic variable outside its range.
#[derive(Debug, Clone, Copy)]
pub(super) struct Leaving {
    pub row: usize,
    /// The end of the range that it has overshot.
    pub end: f64,
}

/// The memory that the two choices work in.
#[derive(Debug, Default)]
pub(super) struct Pricing {
    /// One bit for each row that is out of its range, and the list of those.
    marks: Vec<u64>,
    violated: Vec<u32>,
    /// For each column, the objective paid per unit of violation removed.
    ratios: Aligned<f64>,
    /// The bits to move to their other end before the pivot.
    pub flips: Vec<usize>,
}

impl Pricing {
    /// Dual steepest edge: the largest violation relative to the row's length. `None` if no
    /// variable is out of its range. Lengths that are stale, or scaled by cost, are no faster overall.
    pub fn choose_row(&mut self, tableau: &Tableau) -> Option<Leaving> {
        let rows = &tableau.rows;
        let Self { marks, violated, .. } = self;
        marks.clear();
        marks.resize(rows.len().div_ceil(64), 0);
        kernel::mark_violated(bytemuck::must_cast_slice_mut(marks), rows, tolerances::PRIMAL);
        violated.clear();
        ones(marks.iter().map(|&word| u64::from_le(word)))
            .for_each(|row| violated.push(row as u32));
        let last = *violated.last()?;
        violated.extend([last; 3]);
        // Few rows are violated, so measuring those beats keeping the length of every row.
        let mut best = (last, 0.0);
        for &four in violated.as_chunks::<4>().0 {
            let row = |index: usize| tableau.row(four[index] as usize);
            let lengths = kernel::squared_lengths([row(0), row(1), row(2), row(3)]);
            for (row, length) in four.into_iter().zip(lengths) {
                let room = rows.room(row as usize);
                let score = room * room / (1.0 + length);
                best = std::hint::select_unpredictable(score > best.1, (row, score), best);
            }
        }
        let row = best.0 as usize;
        let end = if rows.values[row] < rows.lows[row] { rows.lows[row] } else { rows.highs[row] };
        Some(Leaving { row, end })
    }

    /// The bound-flipping ratio test. `None` if nothing can repair the row, which only round-off
    /// can bring about.
    pub fn choose_column(&mut self, tableau: &Tableau, leaving: Leaving) -> Option<usize> {
        let (shortfall, row) =
            (leaving.end - tableau.rows.values[leaving.row], tableau.row(leaving.row));
        self.ratios.resize(row.len());
        let (sign, costs) = (1f64.copysign(shortfall), &tableau.reduced_costs);
        kernel::price_columns(&mut self.ratios, sign, row, &tableau.directions, costs);
        self.flips.clear();
        let mut violation = shortfall.abs();
        loop {
            let (column, rate) = self.cheapest(row)?;
            let is_bit = matches!(tableau.columns[column], Variable::Bit(_));
            if !is_bit || violation - rate <= tolerances::PRIMAL {
                return Some(column);
            }
            violation -= rate;
            self.ratios[column] = f64::INFINITY;
            self.flips.push(column);
        }
    }

    /// The largest pivot among the columns that tie for the least ratio, with its size.
    fn cheapest(&self, row: &[f64]) -> Option<(usize, f64)> {
        let ratios = &*self.ratios;
        let limit = kernel::least(ratios) + tolerances::DUAL;
        if limit == f64::INFINITY {
            return None;
        }
        let (mut best, mut start) = ((0, 0.0), 0);
        while let Some(group) = kernel::next_group_within(ratios, start, limit) {
            for column in group * LANES..(group + 1) * LANES {
                let rate = if ratios[column] <= limit { row[column].abs() } else { 0.0 };
                best = std::hint::select_unpredictable(rate > best.1, (column, rate), best);
            }
            start = group + 1;
        }
        (best.1 > 0.0).then_some(best)
    }
}
