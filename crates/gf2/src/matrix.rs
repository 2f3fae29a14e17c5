//! A dense matrix over GF(2), stored row by row.

use serde::{Deserialize, Serialize};

use super::{ones, xor_into};

/// A matrix over GF(2), such as H. Each row is packed like [`Bits`](super::Bits), so adding two
/// rows takes one operation for 64 columns.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct BitMatrix {
    words: Vec<u64>,
    height: usize,
    width: usize,
    /// Words per row; never zero.
    stride: usize,
}

impl BitMatrix {
    /// The zero matrix. The caller has checked the size.
    pub fn zeros(height: usize, width: usize) -> Self {
        let stride = width.div_ceil(64).max(1);
        Self { words: vec![0; height * stride], height, width, stride }
    }

    /// From the positions of the ones of each row.
    pub fn from_supports<Row: IntoIterator<Item = usize>>(
        width: usize,
        rows: impl IntoIterator<Item = Row>,
    ) -> Self {
        let mut matrix = Self::zeros(0, width);
        for (row, support) in rows.into_iter().enumerate() {
            matrix.resize(row + 1);
            support.into_iter().for_each(|column| matrix.set(row, column));
        }
        matrix
    }

    /// The number of rows.
    #[inline]
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    /// One row, packed.
    #[inline]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.stride..][..self.stride]
    }

    /// All rows, packed.
    #[inline]
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u64]> + Clone {
        self.words.chunks_exact(self.stride)
    }

    /// The columns in which `row` has a one, ascending: the paper's N(j).
    #[inline]
    pub fn support(&self, row: usize) -> impl Iterator<Item = usize> + '_ {
        ones(self.row(row).iter().copied())
    }

    /// Whether the entry is 1.
    #[inline]
    pub fn get(&self, row: usize, column: usize) -> bool {
        self.words[row * self.stride + column / 64] >> (column % 64) & 1 == 1
    }

    /// Makes the entry 1.
    #[inline]
    pub fn set(&mut self, row: usize, column: usize) {
        debug_assert!(column < self.width);
        self.words[row * self.stride + column / 64] |= 1 << (column % 64);
    }

    /// Adds 1 to the entry.
    #[inline]
    pub fn flip(&mut self, row: usize, column: usize) {
        debug_assert!(column < self.width);
        self.words[row * self.stride + column / 64] ^= 1 << (column % 64);
    }

    /// For H, the number of edges of the Tanner graph.
    pub fn count_ones(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Drops the last rows, or appends empty ones.
    pub fn resize(&mut self, height: usize) {
        self.height = height;
        self.words.resize(height * self.stride, 0);
    }

    /// Exchanges two rows.
    pub fn swap_rows(&mut self, a: usize, b: usize) {
        for word in 0..self.stride {
            self.words.swap(a * self.stride + word, b * self.stride + word);
        }
    }

    /// A copy whose rows are this one's columns.
    pub fn transposed(&self) -> Self {
        let mut transposed = Self::zeros(self.width, self.height);
        transposed.fill_columns(self, |column| column);
        transposed
    }

    /// Makes each column a copy of the row of `source` that `row_for` names.
    pub(crate) fn fill_columns(&mut self, source: &Self, row_for: impl Fn(usize) -> usize) {
        debug_assert_eq!(self.height, source.width);
        for (word, first) in (0..self.width).step_by(64).enumerate() {
            for (source_word, rows) in self.words.chunks_mut(64 * self.stride).enumerate() {
                let mut block = [0; 64];
                for (line, column) in block.iter_mut().zip(first..self.width) {
                    *line = source.words[row_for(column) * source.stride + source_word];
                }
                transpose_block(&mut block);
                rows.chunks_exact_mut(self.stride)
                    .zip(block)
                    .for_each(|(row, line)| row[word] = line);
            }
        }
    }

    /// Adds `row` to every other row with a one in `column`.
    pub fn eliminate(&mut self, row: usize, column: usize) {
        debug_assert!(self.get(row, column));
        match self.stride {
            1 => self.eliminate_short::<1>(row, column),
            2 => self.eliminate_short::<2>(row, column),
            3 => self.eliminate_short::<3>(row, column),
            4 => self.eliminate_short::<4>(row, column),
            _ => self.eliminate_long(row, column),
        }
    }

    /// On rows of a few words, masking every row is cheaper than a mispredicted branch.
    fn eliminate_short<const WORDS: usize>(&mut self, row: usize, column: usize) {
        let (rows, _) = self.words.as_chunks_mut::<WORDS>();
        let pivot = rows[row];
        // If the compiler knew that the mask is all or nothing, it would make it a branch again.
        let one = std::hint::black_box(1);
        for other in rows.iter_mut() {
            let mask = (other[column / 64] >> (column % 64) & one).wrapping_neg();
            other.iter_mut().zip(pivot).for_each(|(word, addend)| *word ^= addend & mask);
        }
        rows[row] = pivot;
    }

    /// On long rows, skipping those with a zero in `column` saves more than the branch costs.
    fn eliminate_long(&mut self, row: usize, column: usize) {
        let stride = self.stride;
        for first in (0..self.height).step_by(64) {
            let block = &self.words[first * stride..self.height.min(first + 64) * stride];
            let has_one = |other: &[u64]| other[column / 64] >> (column % 64) & 1;
            let hits =
                block.chunks_exact(stride).rev().fold(0, |hits, other| hits << 1 | has_one(other));
            for other in ones([hits].into_iter()).map(|offset| first + offset) {
                let rows = [other, row].map(|index| index * stride..(index + 1) * stride);
                // This fails for `row` itself.
                if let Ok([other, pivot]) = self.words.get_disjoint_mut(rows) {
                    xor_into(other, pivot);
                }
            }
        }
    }
}

/// Transposes 64 rows of 64 entries: it exchanges the two quarters off the diagonal, then those of
/// each quarter, and so on.
fn transpose_block(rows: &mut [u64; 64]) {
    exchange_quarters::<32>(rows);
    exchange_quarters::<16>(rows);
    exchange_quarters::<8>(rows);
    exchange_quarters::<4>(rows);
    exchange_quarters::<2>(rows);
    exchange_quarters::<1>(rows);
}

/// One stage of that, for quarters of `SIDE` rows and columns.
fn exchange_quarters<const SIDE: usize>(rows: &mut [u64; 64]) {
    // SIDE ones, then as many zeros, and so on.
    let left_columns = u64::MAX / ((1 << SIDE) + 1);
    for rows in rows.chunks_exact_mut(2 * SIDE) {
        let (upper, lower) = rows.split_at_mut(SIDE);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            let differences = (*upper >> SIDE ^ *lower) & left_columns;
            *upper ^= differences << SIDE;
            *lower ^= differences;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Bits, Random};

    #[test]
    fn transposing_moves_every_entry_whatever_the_shape() {
        let mut random = Random::new(4, 0);
        let sides = [0, 1, 63, 64, 65, 128, 130];
        for (height, width) in
            sides.into_iter().flat_map(|height| sides.map(|width| (height, width)))
        {
            let rows: Vec<Bits> = (0..height).map(|_| random.bits(width)).collect();
            let matrix = BitMatrix::from_supports(width, rows.iter().map(Bits::ones));
            let rows = &rows;
            let columns = (0..width).map(|bit| (0..height).filter(move |&row| rows[row].get(bit)));
            assert_eq!(matrix.transposed(), BitMatrix::from_supports(height, columns));
        }
    }
}
