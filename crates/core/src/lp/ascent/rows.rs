//! The cuts of the ascent with their multipliers, in the form that a sweep reads fastest.

use super::{ONE, clip};
use crate::gf2::{Constraints, ones};
use crate::lp::{Cut, CutList};
use crate::vectorised::{Group, HalfGroup, LANES, Places, Vector, flat_mut, piece_of};

/// No multiplier grows beyond this, so that a step cannot overflow.
const LARGEST_MULTIPLIER: i16 = 8 * ONE;

/// A cut's slack counts as at most this, for the same reason.
const LARGEST_SLACK: i16 = 4 * ONE;

/// A gain has this many binary digits after the point, as [`HalfGroup::scale`] expects.
const GAIN_DIGITS: u32 = 14;

/// A cut on up to this many bits is short.
const TERMS: usize = LANES / 2;

/// Loads count in units of 2^LOAD_DIGITS, so that the sum of a bit's multipliers seldom overflows.
const LOAD_DIGITS: u32 = 2;

/// One cut, with its fixed bits moved to the right side.
#[derive(Debug, Clone, Copy)]
struct Row {
    multiplier: i16,
    /// What the multiplier gains for a violation of 1.
    gain: i16,
    right_side: i16,
    /// The left side at the corner that the cut removes, wrapped around.
    corner: i16,
    /// The number of its check's bits.
    weight: u16,
    /// Where the cut is in [`Rows::cuts`].
    slot: u32,
    /// Tells nearly any two cuts apart.
    fingerprint: u32,
}

impl Row {
    /// Moves the multiplier so that the cut would be just met, and returns the step in every lane.
    /// The lanes of `terms` add up to the left side.
    ///
    /// The next cut has to wait for the step, which comes soonest if it stays in a vector.
    #[inline(always)]
    fn adjust(&mut self, terms: HalfGroup) -> HalfGroup {
        let splat = HalfGroup::splat;
        // The cut says that this is at least 1. It cannot be negative, which gives it 16 digits.
        let distance = splat(self.corner).sub(terms.spread_sum());
        let violation =
            splat(ONE + LARGEST_SLACK).unsigned_saturating_sub(distance).sub(splat(LARGEST_SLACK));
        let old = splat(self.multiplier);
        let step = violation
            .scale(splat(self.gain))
            .max(splat(0).sub(old))
            .min(splat(LARGEST_MULTIPLIER).sub(old));
        self.multiplier = old.add(step).0[0];
        step
    }

    /// The multiplier times the right side.
    #[inline(always)]
    fn constant(&self) -> i64 {
        i64::from(self.multiplier) * i64::from(self.right_side)
    }
}

/// A short cut as a list of its free bits. Unused places repeat the first bit, with the sign 0.
#[derive(Debug, Clone, Copy)]
struct ShortRow {
    row: Row,
    bits: Places,
    signs: HalfGroup,
}

impl ShortRow {
    /// Takes `step` times the signs from its `own` pulls, and puts those back.
    #[inline(always)]
    fn shift(&self, pulls: &mut [i16], own: HalfGroup, step: HalfGroup) {
        self.bits.scatter(pulls, own.saturating_sub(step.mul(self.signs)));
    }
}

/// A long cut, with a sign for every bit of the code.
#[derive(Debug, Clone, Copy)]
struct LongRow {
    row: Row,
    /// Where those begin in [`Rows::signs`].
    start: usize,
}

/// All cuts. They keep their order: sweeps in changing orders diverge.
#[derive(Debug)]
pub(super) struct Rows {
    short: Vec<ShortRow>,
    long: Vec<LongRow>,
    signs: Vec<Group>,
    /// The original cuts. Bounds are certified against these.
    cuts: CutList,
    /// The places in `cuts` and in `signs` whose cut has been removed.
    free_slots: Vec<u32>,
    free_starts: Vec<usize>,
}

impl Rows {
    pub fn new(n: usize) -> Self {
        Self {
            short: Vec::new(),
            long: Vec::new(),
            signs: Vec::new(),
            cuts: CutList::new(n),
            free_slots: Vec::new(),
            free_starts: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        self.short.clear();
        self.long.clear();
        self.signs.clear();
        self.cuts.clear();
        self.free_slots.clear();
        self.free_starts.clear();
    }

    pub fn len(&self) -> usize {
        self.short.len() + self.long.len()
    }

    /// The cuts with a positive multiplier, each with that.
    pub fn active(&self) -> impl Iterator<Item = (Cut<'_>, i16)> {
        let rows =
            self.short.iter().map(|short| &short.row).chain(self.long.iter().map(|long| &long.row));
        rows.filter(|row| row.multiplier > 0)
            .map(|row| (self.cuts.get(row.slot as usize), row.multiplier))
    }

    /// Whether `cut` is among the rows. Rarely, a new one is taken for an old one and so left out.
    #[inline(always)]
    pub fn holds(&self, cut: Cut) -> bool {
        let fingerprint = cut.fingerprint();
        if cut.weight() <= TERMS {
            self.short.iter().any(|short| short.row.fingerprint == fingerprint)
        } else {
            self.long.iter().any(|long| long.row.fingerprint == fingerprint)
        }
    }

    /// Appends `cut`, and takes its `multiplier` times its signs from the pulls.
    #[inline(always)]
    pub fn push(
        &mut self,
        cut: Cut,
        multiplier: i16,
        constraints: &Constraints,
        pulls: &mut [Group],
    ) {
        let ((odd_set, others), fixed) = (cut.words(), constraints.fixed().words());
        let at_one = |set: &[u64]| {
            let words = set.iter().zip(constraints.values().words());
            words.map(|(a, b)| (a & b).count_ones()).sum::<u32>() as i16
        };
        let right_side = cut.right_side() as i16 - at_one(odd_set) + at_one(others);
        let mut row = Row {
            multiplier,
            gain: 0,
            right_side,
            corner: (right_side + 1).wrapping_mul(ONE),
            weight: cut.weight() as u16,
            slot: self.store(cut),
            fingerprint: cut.fingerprint(),
        };
        if usize::from(row.weight) <= TERMS {
            // As if half of its bits were mobile. Counting them would cost as much as the sweep.
            row.gain = gain(10 * u32::from(row.weight) + 15);
            let (mut bits, mut signs) = ([0; TERMS], HalfGroup::default());
            let free =
                odd_set.iter().zip(others).zip(fixed).map(|((a, b), fixed)| (a | b) & !fixed);
            for (place, bit) in ones(free).enumerate() {
                if place == 0 {
                    bits = [bit as u16; TERMS];
                }
                bits[place] = bit as u16;
                signs.0[place] = 2 * (odd_set[bit / 64] >> (bit % 64) & 1) as i16 - 1;
            }
            let (short, pulls) =
                (ShortRow { row, bits: Places::new(bits), signs }, flat_mut(pulls));
            short.shift(pulls, short.bits.gather(pulls), HalfGroup::splat(multiplier));
            self.short.push(short);
        } else {
            let start = self.free_starts.pop().unwrap_or(self.signs.len());
            self.signs.resize(self.signs.len().max(start + pulls.len()), Group::default());
            for (index, (signs, pulls)) in self.signs[start..].iter_mut().zip(pulls).enumerate() {
                let free = |set| Group::mask(piece_of(set, index) & !piece_of(fixed, index));
                *signs = free(others).sub(free(odd_set));
                *pulls = pulls.saturating_sub(Group::splat(multiplier).mul(*signs));
                // Keeps the compiler from vectorising across groups, which would shuffle them.
                std::hint::black_box(());
            }
            self.long.push(LongRow { row, start });
        }
    }

    fn store(&mut self, cut: Cut) -> u32 {
        if let Some(slot) = self.free_slots.pop() {
            self.cuts.replace(slot as usize, cut);
            return slot;
        }
        self.cuts.push(cut);
        self.cuts.len() as u32 - 1
    }

    /// Drops the cuts whose multiplier is 0.
    pub fn remove_inactive(&mut self) {
        let mut is_active = |row: &Row| {
            if row.multiplier == 0 {
                self.free_slots.push(row.slot);
            }
            row.multiplier > 0
        };
        self.short.retain(|short| is_active(&short.row));
        self.long.retain(|long| {
            let is_kept = is_active(&long.row);
            if !is_kept {
                self.free_starts.push(long.start);
            }
            is_kept
        });
    }

    /// Fits each long cut's gain to the number of its bits that are `mobile`. Of the others, one
    /// in twenty is taken to start moving.
    #[inline(always)]
    pub fn set_gains(&mut self, mobile: &[u64]) {
        for LongRow { row, .. } in &mut self.long {
            let (odd_set, others) = self.cuts.get(row.slot as usize).words();
            let words = odd_set.iter().zip(others).zip(mobile);
            let count: u32 = words.map(|((a, b), mobile)| ((a | b) & mobile).count_ones()).sum();
            row.gain = gain(20 * count + u32::from(row.weight) + 5);
        }
    }

    /// Adjusts each multiplier in turn. Returns the sum of the multipliers times the right sides.
    #[inline(always)]
    pub fn sweep(&mut self, pulls: &mut [Group]) -> i64 {
        let mut total = 0;
        let each_pull = flat_mut(pulls);
        for short in &mut self.short {
            let own = short.bits.gather(each_pull);
            let step = short.row.adjust(clip(own).mul(short.signs));
            short.shift(each_pull, own, step);
            total += short.row.constant();
        }
        // One pass over the pulls takes the last cut's step, and sums the left side of the next.
        let Some(first) = self.long.first() else { return total };
        // Browsers would build a constant afresh in each turn of the inner loop.
        let one = Group::splat(std::hint::black_box(ONE));
        let (mut step, mut signs) = (0, &self.signs[first.start..][..pulls.len()]);
        for long in &mut self.long {
            let next = &self.signs[long.start..][..pulls.len()];
            step = long.row.adjust(shift_and_sum(pulls, one, step, signs, next)).0[0];
            signs = next;
            total += long.row.constant();
        }
        shift_and_sum(pulls, one, step, signs, signs);
        total
    }

    /// For each bit, adds up the multipliers of its cuts.
    #[inline(always)]
    pub fn sum_loads(&self, loads: &mut [Group]) {
        loads.fill(Group::default());
        for ShortRow { row, bits, signs } in &self.short {
            let (loads, load) = (flat_mut(loads), HalfGroup::splat(row.multiplier >> LOAD_DIGITS));
            bits.scatter(loads, bits.gather(loads).saturating_add(signs.mul(*signs).mul(load)));
        }
        for LongRow { row, start } in &self.long {
            let load = Group::splat(row.multiplier >> LOAD_DIGITS);
            for (loads, &signs) in loads.iter_mut().zip(&self.signs[*start..]) {
                *loads = loads.saturating_add(signs.mul(signs).mul(load));
                std::hint::black_box(());
            }
        }
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.short[..])
            + size_of_val(&self.long[..])
            + size_of_val(&self.signs[..])
            + self.cuts.memory()
    }
}

/// A step in a multiplier moves each of the cut's mobile bits by as much, so the step that just
/// meets the cut is its violation over their number. That number is given in twentieths.
#[inline(always)]
fn gain(twentieths: u32) -> i16 {
    ((20 << GAIN_DIGITS) / twentieths).min(i16::MAX as u32) as i16
}

/// Takes `step` times `signs` from the pulls, and returns the new values times the `next` signs.
#[inline(always)]
fn shift_and_sum(
    pulls: &mut [Group],
    one: Group,
    step: i16,
    signs: &[Group],
    next: &[Group],
) -> HalfGroup {
    let (step, mut sums) = (Group::splat(step), Group::default());
    for ((pulls, &signs), &next) in pulls.iter_mut().zip(signs).zip(next) {
        *pulls = pulls.saturating_sub(step.mul(signs));
        sums = sums.add(pulls.max(Group::splat(0)).min(one).mul(next));
        std::hint::black_box(());
    }
    sums.folded()
}
