//! The ascent's redundant checks: a few good ones, where the paper takes all that are violated.
//!
//! A cut raises the bound by what it costs to meet it. That is little if one of its bits is cheap to
//! move, so a check is judged by its *depth*: its violation over the *ease* of all its bits.

use super::point::RoughPoint;
use crate::Code;
use crate::gf2::{Bits, Echelon, xor_into};
use crate::lp::CutList;
use crate::lp::ascent::{DualAscent, ONE, TYPICAL_COST, clip};
use crate::ranking::{Ranking, SMALL_KEYS};
use crate::vectorised::{Group, LANES, Vector, flat, marks_of, piece_of, vectorised};

/// Beyond the deepest so many, cuts cost more in sweeps than they save.
const MOST_CUTS_A_ROUND: usize = 15;

/// For the deepest so many rows, a second row is sought that makes them deeper.
const MOST_PAIRED: usize = 10;

/// Depths go by distances of this many binary digits, which reach to 1/2.
const DIGITS: usize = 5;

/// A value of 1 in such distances, and the digits that they leave out.
const COARSE_ONE: i16 = 2 << DIGITS;
const DROPPED_DIGITS: u32 = (ONE / COARSE_ONE).ilog2();

/// A free bit has an ease of 1, and one more for each of these that its reduced cost is within.
const EASE_LIMITS: [i16; 2] = [TYPICAL_COST / 2, TYPICAL_COST / 8];

/// Each point counts for 2^-MEMORY_DIGITS of a bit's firmness.
const MEMORY_DIGITS: u32 = 2;

/// What is known of 64 bits, as a word for each binary digit. Counting ones then sums over a check.
#[derive(Debug, Clone, Copy)]
struct Planes {
    distance: [u64; DIGITS],
    ease: [u64; 2],
    rounded: u64,
}

impl Planes {
    /// The bits that are well away from 0 and 1.
    #[inline(always)]
    fn fractional(&self) -> u64 {
        self.distance[1..].iter().fold(0, |all, plane| all | plane)
    }
}

/// A row of the reduced H or the sum of two, named by their pivots.
#[derive(Debug, Clone, Copy)]
struct Candidate {
    depth: f32,
    first: usize,
    second: Option<usize>,
}

/// The search for redundant checks that cut off the ascent's point.
pub(super) struct RedundantChecks {
    /// H as last reduced. Successive points are alike, so few pivots have to move.
    checks: Echelon,
    ranking: Ranking,
    /// For each bit, how near 0 or 1 it has been at the last points, and how dear to move. A check
    /// that suits them all stays useful longer than one made for the present point.
    firmness: Vec<Group>,
    /// Whether that is of this frame.
    has_firmness: bool,
    /// For each bit, how soon it should become a pivot.
    keys: Vec<Group>,
    coarse_distances: Vec<Group>,
    reduced_costs: Vec<Group>,
    planes: Vec<Planes>,
    candidates: Vec<Candidate>,
    pivots: Vec<usize>,
    /// The rows' fractional bits: the first word of every row, then the second, and so on.
    fractional_parts: Vec<u64>,
    /// For each row, the fractional bits of its sum with one candidate.
    counts: Vec<u32>,
    sum: Vec<u64>,
}

impl RedundantChecks {
    pub fn new(code: &Code) -> Self {
        let groups = vec![Group::default(); code.n().div_ceil(LANES)];
        Self {
            checks: code.echelon().clone(),
            ranking: Ranking::default(),
            firmness: groups.clone(),
            has_firmness: false,
            keys: groups.clone(),
            coarse_distances: groups.clone(),
            reduced_costs: groups,
            planes: Vec::new(),
            candidates: Vec::new(),
            pivots: Vec::new(),
            fractional_parts: Vec::new(),
            counts: Vec::new(),
            sum: Vec::new(),
        }
    }

    /// Starts a frame, whose tree must not depend on the last.
    pub fn reset(&mut self) {
        self.has_firmness = false;
    }

    /// Reduces H so that each bit that is fractional or cheap to move is in one row only.
    pub fn reduce(&mut self, point: &RoughPoint, ascent: &DualAscent, fixed: &Bits) {
        vectorised(
            #[inline(always)]
            || self.measure(point, ascent, fixed),
        );
        self.checks.reorder(self.ranking.sort_small(&flat(&self.keys)[..fixed.len()]));
    }

    /// Makes `word` the codeword that agrees with it on the bits that are furthest from moving.
    pub fn reencode(&self, word: &mut Bits) {
        self.checks.complete(word);
    }

    /// Appends the cuts that are violated by more than `least`: all from the reduced rows, or, if
    /// it `is_selective`, the deepest from those and from sums of two.
    pub fn search(
        &mut self,
        point: &RoughPoint,
        least: i32,
        is_selective: bool,
        cuts: &mut CutList,
    ) {
        let (paired, most) =
            if is_selective { (MOST_PAIRED, MOST_CUTS_A_ROUND) } else { (0, usize::MAX) };
        vectorised(
            #[inline(always)]
            || {
                self.find_candidates();
                for rank in 0..paired.min(self.candidates.len()) {
                    let index = self.ranking.order()[rank];
                    self.candidates[index] = self.deepen(self.candidates[index]);
                }
                // Pairing only deepens, so the first stay the first.
                for &index in self.ranking.order().iter().take(most) {
                    let Candidate { first, second, .. } = self.candidates[index];
                    self.sum.clear();
                    self.sum.extend_from_slice(self.checks.row_of(first));
                    if let Some(second) = second {
                        xor_into(&mut self.sum, self.checks.row_of(second));
                    }
                    point.add_cut(&self.sum, least, cuts);
                }
            },
        );
    }

    #[inline(always)]
    fn measure(&mut self, point: &RoughPoint, ascent: &DualAscent, fixed: &Bits) {
        let size = |numbers: Group| numbers.max(Group::splat(0).saturating_sub(numbers));
        let last_key = Group::splat(SMALL_KEYS as i16 - 1);
        let digits =
            if std::mem::replace(&mut self.has_firmness, true) { MEMORY_DIGITS } else { 0 };
        for (index, (&pulls, &distances)) in ascent.pulls().iter().zip(&point.distances).enumerate()
        {
            let reduced_costs = size(pulls.sub(clip(pulls)));
            let nearness = Group::splat(ONE / 2).sub(distances).shift_left(2);
            let firmness = &mut self.firmness[index];
            let change = nearness.saturating_add(reduced_costs).sub(*firmness);
            *firmness = firmness.add(change.shift_right(digits));
            // A bit's own LLR counts too, since it says something of where later points will lie.
            let reliabilities = size(ascent.costs()[index]).shift_right(3);
            let keys = firmness.saturating_add(reliabilities).shift_right(5).min(last_key);
            self.keys[index] = keys.max(Group::mask(piece_of(fixed.words(), index)).and(last_key));
            self.reduced_costs[index] = reduced_costs;
            let rounded = distances.add(Group::splat(1 << (DROPPED_DIGITS - 1)));
            self.coarse_distances[index] =
                rounded.shift_right(DROPPED_DIGITS).min(Group::splat(COARSE_ONE / 2 - 1));
            // Keeps the compiler from vectorising across groups, which would shuffle them.
            std::hint::black_box(());
        }
        self.planes.clear();
        let numbers = self.coarse_distances.chunks(4).zip(self.reduced_costs.chunks(4));
        for ((distances, reduced_costs), (&rounded, fixed)) in
            numbers.zip(point.rounded.words().iter().zip(fixed.words()))
        {
            let mut distance = [0; DIGITS];
            for (digit, plane) in (0..).zip(&mut distance) {
                *plane = marks_of(distances, |group| group.shift_left(15 - digit).negatives());
            }
            let two = marks_of(reduced_costs, |costs| !costs.above(EASE_LIMITS[0]));
            let three = marks_of(reduced_costs, |costs| !costs.above(EASE_LIMITS[1]));
            let ease = [(!two | three) & !fixed, two & !fixed];
            self.planes.push(Planes { distance, ease, rounded });
        }
    }

    /// Finds the violated rows, and leaves them ranked from the deepest on.
    #[inline(always)]
    fn find_candidates(&mut self) {
        let rank = self.checks.rank();
        self.candidates.clear();
        self.pivots.clear();
        self.fractional_parts.resize(rank * self.planes.len(), 0);
        for (index, (pivot, row)) in self.checks.rows().enumerate() {
            self.pivots.push(pivot);
            for (word, (bits, planes)) in row.iter().zip(&self.planes).enumerate() {
                self.fractional_parts[word * rank + index] = bits & planes.fractional();
            }
            let depth = self.depth(row.iter().copied(), flat(&self.coarse_distances)[pivot]);
            if depth > 0.0 {
                self.candidates.push(Candidate { depth, first: pivot, second: None });
            }
        }
        self.ranking.sort(self.candidates.len(), |index| !self.candidates[index].depth.to_bits());
    }

    /// Adds the row that makes `candidate` deepest, if any does. Only rows that leave it fewer
    /// fractional bits are tried, and counting those is quick.
    #[inline(always)]
    fn deepen(&mut self, mut candidate: Candidate) -> Candidate {
        let (row, rank) = (self.checks.row_of(candidate.first), self.checks.rank());
        self.counts.clear();
        self.counts.resize(rank, 0);
        let mut own_count = 0;
        for ((bits, planes), others) in
            row.iter().zip(&self.planes).zip(self.fractional_parts.chunks_exact(rank))
        {
            let own = bits & planes.fractional();
            own_count += own.count_ones();
            for (count, other) in self.counts.iter_mut().zip(others) {
                *count += (own ^ other).count_ones();
            }
        }
        let distances = flat(&self.coarse_distances);
        for (&count, &pivot) in self.counts.iter().zip(&self.pivots) {
            if count < own_count && pivot != candidate.first {
                let sum = row.iter().zip(self.checks.row_of(pivot)).map(|(a, b)| a ^ b);
                let depth = self.depth(sum, distances[pivot].max(distances[candidate.first]));
                if depth > candidate.depth {
                    (candidate.depth, candidate.second) = (depth, Some(pivot));
                }
            }
        }
        candidate
    }

    /// `furthest` is the largest distance among the check's bits, which is usually a pivot's.
    #[inline(always)]
    fn depth(&self, check: impl Iterator<Item = u64>, furthest: i16) -> f32 {
        let (mut distance, mut ease, mut parity) = (0, 0, 0);
        for (word, planes) in check.zip(&self.planes) {
            for (digit, plane) in planes.distance.iter().enumerate() {
                distance += (word & plane).count_ones() << digit;
            }
            ease += (word & planes.ease[0]).count_ones() + 2 * (word & planes.ease[1]).count_ones();
            parity ^= word & planes.rounded;
        }
        let reach = if parity.count_ones() % 2 == 1 { COARSE_ONE } else { 2 * furthest };
        (i32::from(reach) - distance as i32) as f32 / (ease + 1) as f32
    }
}
