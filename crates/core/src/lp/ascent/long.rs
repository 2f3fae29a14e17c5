//! The cuts on many bits, each with a sign for every bit of the code.
//!
//! They are kept in *batches* of four, whose multipliers all move from the same point. One by one,
//! each cut would wait as long for the step of the last as it takes to go through its bits. With
//! more than four, cuts that are alike would overshoot together.

use super::ONE;
use super::row::{Row, adjust};
use crate::lp::{Cut, CutList};
use crate::vectorised::{Group, HalfGroup, Vector, piece_of};

const BATCH: usize = 4;

/// The signs of a batch's cuts on one group of bits.
type Signs = [Group; BATCH];

/// The long cuts. A new one takes a vacant place, which keeps it from its like of the same round.
#[derive(Debug, Default)]
pub(super) struct LongRows {
    batches: Vec<[Row; BATCH]>,
    /// Batch by batch, and within a batch group by group.
    signs: Vec<Signs>,
    /// The places with no cut, the next to be taken last.
    vacancies: Vec<usize>,
}

impl LongRows {
    pub fn clear(&mut self) {
        self.batches.clear();
        self.signs.clear();
        self.vacancies.clear();
    }

    pub fn len(&self) -> usize {
        self.rows().len() - self.vacancies.len()
    }

    /// With the vacant ones.
    #[inline(always)]
    pub fn rows(&self) -> &[Row] {
        self.batches.as_flattened()
    }

    /// Adds `row`, and takes its multiplier times its signs from the pulls.
    #[inline(always)]
    pub fn push(&mut self, row: Row, cut: Cut, fixed: &[u64], pulls: &mut [Group]) {
        let place = self.vacancies.pop().unwrap_or_else(|| self.add_batch(pulls.len()));
        let (batch, lane) = (place / BATCH, place % BATCH);
        self.batches[batch][lane] = row;
        let ((odd_set, others), signs) = (cut.words(), &mut self.signs[batch * pulls.len()..]);
        for (index, (signs, pulls)) in signs.iter_mut().zip(pulls).enumerate() {
            let free = |set| Group::mask(piece_of(set, index) & !piece_of(fixed, index));
            signs[lane] = free(others).sub(free(odd_set));
            *pulls = pulls.saturating_sub(Group::splat(row.multiplier).mul(signs[lane]));
            // Keeps the compiler from vectorising across groups, which would shuffle them.
            std::hint::black_box(());
        }
    }

    /// Returns its first place, and leaves the others vacant.
    fn add_batch(&mut self, groups: usize) -> usize {
        let first = self.rows().len();
        self.batches.push(Default::default());
        self.signs.resize(self.signs.len() + groups, Signs::default());
        self.vacancies.extend((first + 1..first + BATCH).rev());
        first
    }

    /// Vacates the places of the rows that `is_kept` refuses.
    pub fn retain(&mut self, mut is_kept: impl FnMut(&Row) -> bool) {
        for (place, row) in self.batches.as_flattened_mut().iter_mut().enumerate() {
            if !row.is_vacant() && !is_kept(row) {
                *row = Row::default();
                self.vacancies.push(place);
            }
        }
    }

    /// Fits each gain to the number of the cut's bits that are `mobile`. Of the others, one in
    /// twenty is taken to start moving.
    #[inline(always)]
    pub fn set_gains(&mut self, cuts: &CutList, mobile: &[u64]) {
        for row in self.batches.as_flattened_mut().iter_mut().filter(|row| !row.is_vacant()) {
            let (odd_set, others) = cuts.get(row.slot as usize).words();
            let words = odd_set.iter().zip(others).zip(mobile);
            let count: u32 = words.map(|((a, b), mobile)| ((a | b) & mobile).count_ones()).sum();
            row.set_gain(20 * count + u32::from(row.weight) + 5);
        }
    }

    /// Adjusts the multipliers batch by batch, and the pulls with them.
    #[inline(always)]
    pub fn sweep(&mut self, pulls: &mut [Group]) {
        let Some(mut last) = self.signs.get(..pulls.len()) else { return };
        // Browsers would build a constant afresh in each turn of the inner loop.
        let one = Group::splat(std::hint::black_box(ONE));
        let mut steps = HalfGroup::default();
        for (rows, next) in self.batches.iter_mut().zip(self.signs.chunks_exact(pulls.len())) {
            steps = adjust(rows, shift_and_sum(pulls, one, steps, last, next));
            last = next;
        }
        shift_and_sum(pulls, one, steps, last, last);
    }

    #[inline(always)]
    pub fn add_loads(&self, loads: &mut [Group]) {
        for (rows, signs) in self.batches.iter().zip(self.signs.chunks_exact(loads.len())) {
            for (loads, signs) in loads.iter_mut().zip(signs) {
                for (row, &signs) in rows.iter().zip(signs) {
                    *loads = loads.saturating_add(signs.mul(signs).mul(Group::splat(row.load())));
                }
                std::hint::black_box(());
            }
        }
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.batches[..]) + size_of_val(&self.signs[..])
    }
}

/// One pass over the pulls takes the `steps` of the `last` batch, and sums the left sides of the
/// `next`.
///
/// The steps are taken in pairs. The compiler may turn a sum of four products into a vector across
/// the cuts, bit by bit, which nearly doubles the time of a hard frame.
#[inline(always)]
fn shift_and_sum(
    pulls: &mut [Group],
    one: Group,
    steps: HalfGroup,
    last: &[Signs],
    next: &[Signs],
) -> HalfGroup {
    let mut sums = [Group::default(); BATCH];
    for ((pulls, last), next) in pulls.iter_mut().zip(last).zip(next) {
        let shift = |lane: usize| Group::splat(steps.0[lane]).mul(last[lane]);
        *pulls =
            pulls.saturating_sub(shift(0).add(shift(1))).saturating_sub(shift(2).add(shift(3)));
        let values = pulls.max(Group::splat(0)).min(one);
        let sum = |lane: usize| sums[lane].add(values.mul(next[lane]));
        sums = [sum(0), sum(1), sum(2), sum(3)];
        std::hint::black_box(());
    }
    Group::sums_of(sums)
}
