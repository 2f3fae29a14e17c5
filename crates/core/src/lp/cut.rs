//! Parity inequalities: the paper's equation (3).

use serde::{Deserialize, Serialize};

use crate::gf2::ones;

/// For a check and an odd subset V of its bits: the sum over V, minus the sum over the check's
/// other bits, is at most |V| - 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Cut<'a> {
    odd_set: &'a [u64],
    others: &'a [u64],
}

impl<'a> Cut<'a> {
    /// V and the check's other bits, packed.
    #[inline(always)]
    pub(crate) fn words(&self) -> (&'a [u64], &'a [u64]) {
        (self.odd_set, self.others)
    }

    /// The number of the check's bits.
    #[inline(always)]
    pub(super) fn weight(&self) -> usize {
        self.odd_set.iter().zip(self.others).map(|(a, b)| (a | b).count_ones() as usize).sum()
    }

    /// A hash that is the same on every platform.
    #[inline(always)]
    pub(crate) fn fingerprint(&self) -> u32 {
        const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
        let mix = |hash: u64, (a, b): (&u64, &u64)| {
            (hash.rotate_left(29) ^ a.wrapping_mul(MIXER).rotate_left(32) ^ b).wrapping_mul(MIXER)
        };
        (self.odd_set.iter().zip(self.others).fold(0, mix) >> 32) as u32
    }

    /// The bits of V.
    pub fn odd_set(&self) -> impl Iterator<Item = usize> {
        ones(self.odd_set.iter().copied())
    }

    /// The check's bits outside V.
    pub fn others(&self) -> impl Iterator<Item = usize> {
        ones(self.others.iter().copied())
    }

    /// Each bit with its coefficient.
    pub fn terms(&self) -> impl Iterator<Item = (usize, f64)> {
        self.odd_set().map(|bit| (bit, 1.0)).chain(self.others().map(|bit| (bit, -1.0)))
    }

    /// |V| - 1
    #[inline(always)]
    pub fn right_side(&self) -> u32 {
        self.odd_set.iter().map(|word| word.count_ones()).sum::<u32>() - 1
    }

    /// Negative if `point` violates the cut.
    pub fn slack(&self, point: &[f64]) -> f64 {
        self.terms()
            .fold(f64::from(self.right_side()), |slack, (bit, sign)| slack - sign * point[bit])
    }
}

/// Cuts in one allocation.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct CutList {
    words: Vec<u64>,
    /// Words in each half of a cut.
    stride: usize,
}

impl CutList {
    /// An empty list, for a code of length `n`.
    pub fn new(n: usize) -> Self {
        Self { words: Vec::new(), stride: n.div_ceil(64) }
    }

    /// The number of cuts.
    pub fn len(&self) -> usize {
        self.words.len() / (2 * self.stride)
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Empties the list, keeping its memory.
    pub fn clear(&mut self) {
        self.words.clear();
    }

    /// Makes room for so many more cuts.
    pub(super) fn reserve(&mut self, count: usize) {
        self.words.reserve(2 * self.stride * count);
    }

    /// Like `clone_from`, in the memory that it already has.
    pub(super) fn copy_from(&mut self, source: &Self) {
        self.words.clone_from(&source.words);
    }

    /// The cut at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Cut<'_> {
        let (odd_set, rest) = self.words[2 * self.stride * index..].split_at(self.stride);
        Cut { odd_set, others: &rest[..self.stride] }
    }

    /// All cuts, in order.
    pub fn iter(&self) -> impl Iterator<Item = Cut<'_>> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Appends a copy of `cut`.
    pub fn push(&mut self, cut: Cut) {
        self.words.extend_from_slice(cut.odd_set);
        self.words.extend_from_slice(cut.others);
    }

    /// Overwrites the cut at `index`.
    pub fn replace(&mut self, index: usize, cut: Cut) {
        let (odd_set, rest) = self.words[2 * self.stride * index..].split_at_mut(self.stride);
        odd_set.copy_from_slice(cut.odd_set);
        rest[..self.stride].copy_from_slice(cut.others);
    }

    /// Appends the cut of `check` whose V is the ones of `pattern`, with `toggled` moved across.
    pub fn push_from_check(&mut self, check: &[u64], pattern: &[u64], toggled: Option<usize>) {
        let start = self.words.len();
        self.words.extend(check.iter().zip(pattern).map(|(a, b)| a & b));
        self.words.extend(check.iter().zip(pattern).map(|(a, b)| a & !b));
        if let Some(bit) = toggled {
            debug_assert!(check[bit / 64] >> (bit % 64) & 1 == 1, "V must lie within the check");
            self.words[start + bit / 64] ^= 1 << (bit % 64);
            self.words[start + self.stride + bit / 64] ^= 1 << (bit % 64);
        }
        // Every proof rests on this: with an even V, the cut would remove codewords.
        let size: u32 =
            self.words[start..][..self.stride].iter().map(|word| word.count_ones()).sum();
        assert!(size % 2 == 1, "a parity inequality needs an odd set");
    }

    /// The bytes that the cuts take.
    pub fn memory(&self) -> usize {
        size_of_val(&self.words[..])
    }
}
