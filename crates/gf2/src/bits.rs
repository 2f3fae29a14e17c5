//! A packed bit vector, and the word-slice operations it shares with matrix rows.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A vector over GF(2), such as a codeword, packed 64 positions to a machine word.
///
/// Bits beyond `len` are always zero, so that whole words can be counted and compared.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Bits {
    words: Vec<u64>,
    len: usize,
}

impl Bits {
    /// The zero vector.
    pub fn zeros(len: usize) -> Self {
        Self { words: vec![0; len.div_ceil(64)], len }
    }

    /// The vector with this support.
    pub fn from_ones(len: usize, positions: impl IntoIterator<Item = usize>) -> Self {
        let mut bits = Self::zeros(len);
        positions.into_iter().for_each(|position| bits.set(position, true));
        bits
    }

    /// From the unpacked form that the public interface uses.
    pub fn from_bools(bools: &[bool]) -> Self {
        Self::from_fn(bools.len(), |position| bools[position])
    }

    /// From the value of each position, asked for in order.
    pub fn from_fn(len: usize, bit: impl FnMut(usize) -> bool) -> Self {
        let mut bits = Self::zeros(len);
        bits.fill_with(bit);
        bits
    }

    /// [`Self::from_fn`] in place, for loops that must not allocate.
    pub fn fill_with(&mut self, mut bit: impl FnMut(usize) -> bool) {
        for (index, word) in self.words.iter_mut().enumerate() {
            let start = index * 64;
            *word = (0..64.min(self.len - start))
                .fold(0, |packed, offset| packed | u64::from(bit(start + offset)) << offset);
        }
    }

    /// Sets each position to whether its number `is_marked`. Numbers beyond the length are ignored.
    #[inline]
    pub fn mark<T: Copy>(&mut self, numbers: &[T], is_marked: impl Fn(T) -> bool) {
        for (word, numbers) in self.words.iter_mut().zip(numbers[..self.len].chunks(64)) {
            // As bytes first, which the compiler can work out with vectors.
            let mut marks = [0u8; 64];
            for (mark, &number) in marks.iter_mut().zip(numbers) {
                *mark = is_marked(number).into();
            }
            // The product has the low bits of eight bytes in its top byte.
            let pack = |bytes| u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            *word =
                marks.as_chunks().0.iter().rev().fold(0, |word, &bytes| word << 8 | pack(bytes));
        }
    }

    /// The number of positions.
    #[expect(clippy::len_without_is_empty, reason = "it would be taken for the zero vector")]
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The packed form: position i is bit i % 64 of word i / 64.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// The caller keeps the bits beyond `len` zero.
    #[inline]
    pub fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }

    /// Whether there is a one at `position`.
    #[inline]
    pub fn get(&self, position: usize) -> bool {
        self.words[position / 64] >> (position % 64) & 1 == 1
    }

    /// Overwrites one position.
    #[inline]
    pub fn set(&mut self, position: usize, value: bool) {
        debug_assert!(position < self.len);
        let word = &mut self.words[position / 64];
        *word = *word & !(1 << (position % 64)) | u64::from(value) << (position % 64);
    }

    /// Adds 1 at one position.
    #[inline]
    pub fn flip(&mut self, position: usize) {
        debug_assert!(position < self.len);
        self.words[position / 64] ^= 1 << (position % 64);
    }

    /// Makes it the zero vector.
    #[inline]
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// The Hamming weight.
    #[inline]
    pub fn weight(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The support, ascending.
    #[inline]
    pub fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        ones(self.words.iter().copied())
    }

    /// The positions at which the two vectors differ.
    #[inline]
    pub fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = usize> + 'a {
        ones(self.words.iter().zip(&other.words).map(|(a, b)| a ^ b))
    }

    /// To the unpacked form that the public interface uses.
    pub fn to_bools(&self) -> Vec<bool> {
        (0..self.len).map(|position| self.get(position)).collect()
    }
}

// By hand, because the derived `clone_from` allocates.
impl Clone for Bits {
    fn clone(&self) -> Self {
        Self { words: self.words.clone(), len: self.len }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.words.clone_from(&source.words);
        self.len = source.len;
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..self.len).try_for_each(|i| out.write_str(if self.get(i) { "1" } else { "0" }))
    }
}

/// The positions of the set bits of a sequence of words, ascending.
#[inline]
pub fn ones(mut words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    let (mut word, mut end) = (0u64, 0);
    std::iter::from_fn(move || {
        while word == 0 {
            word = words.next()?;
            end += 64;
        }
        let offset = word.trailing_zeros() as usize;
        word &= word - 1;
        Some(end - 64 + offset)
    })
}

/// Adds `source` to `target` over GF(2).
#[inline]
pub fn xor_into(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(a, b)| *a ^= b);
}

/// The inner product over GF(2).
#[inline]
pub fn parity_of_and(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).fold(0, |sum, (a, b)| sum ^ a & b).count_ones() % 2 == 1
}

#[cfg(test)]
mod tests {
    use super::Bits;
    use crate::Random;

    #[test]
    fn marking_sets_each_position_and_none_beyond_the_length() {
        let mut random = Random::new(5, 0);
        for len in [0, 1, 7, 8, 9, 63, 64, 65, 130] {
            let numbers: Vec<usize> = (0..len + 70).map(|_| random.below(3)).collect();
            let mut bits = random.bits(len);
            bits.mark(&numbers, |number| number > 0);
            assert_eq!(bits, Bits::from_ones(len, (0..len).filter(|&bit| numbers[bit] > 0)));
        }
    }
}
