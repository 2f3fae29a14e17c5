//! A reduced row echelon form whose pivot columns can be moved.
//!
//! The decoder wants the checks solved for ever-changing sets of positions. Consecutive sets
//! overlap, so moving the few pivots that differ is much cheaper than eliminating afresh.

use super::{BitMatrix, Bits, Constraints, ones, parity_of_and};

/// Independent rows, each with a pivot column in which it alone has a one.
#[derive(Debug, Clone)]
pub struct Echelon {
    matrix: BitMatrix,
    pivot_of_row: Vec<usize>,
    row_of_column: Vec<Option<u32>>,
    /// The rows by their pivots' places in the last order given.
    ordered_rows: Vec<usize>,
    /// Room for [`Self::reorder`]: the rows whose pivot has not been reached yet.
    pending_rows: Vec<usize>,
}

impl Echelon {
    /// Reduces `matrix`, preferring the leftmost columns as pivots.
    pub fn new(mut matrix: BitMatrix) -> Self {
        let mut pivot_of_row = Vec::new();
        let mut row_of_column = vec![None; matrix.width()];
        for (column, pivot_row) in row_of_column.iter_mut().enumerate() {
            let rank = pivot_of_row.len();
            if let Some(row) = (rank..matrix.height()).find(|&row| matrix.get(row, column)) {
                matrix.swap_rows(rank, row);
                matrix.eliminate(rank, column);
                pivot_of_row.push(column);
                *pivot_row = Some(rank as u32);
            }
        }
        let rank = pivot_of_row.len();
        matrix.resize(rank);
        let ordered_rows = (0..rank).collect();
        Self { matrix, pivot_of_row, row_of_column, ordered_rows, pending_rows: Vec::new() }
    }

    /// The number of rows.
    #[inline]
    pub fn rank(&self) -> usize {
        self.matrix.height()
    }

    /// The number of columns.
    #[inline]
    pub fn width(&self) -> usize {
        self.matrix.width()
    }

    /// The other columns form an information set.
    #[inline]
    pub fn is_pivot(&self, column: usize) -> bool {
        self.row_of_column[column].is_some()
    }

    /// The one row that has a one in the column `pivot`.
    #[inline]
    pub fn row_of(&self, pivot: usize) -> &[u64] {
        self.matrix.row(self.row_of_column[pivot].expect("a pivot column") as usize)
    }

    /// Each pivot column with its row, in the order of the last [`Self::reorder`].
    #[inline]
    pub fn rows(&self) -> impl ExactSizeIterator<Item = (usize, &[u64])> {
        self.ordered_rows.iter().map(|&row| (self.pivot_of_row[row], self.matrix.row(row)))
    }

    /// Makes [`Self::rows`] the columns of `transposed`.
    pub(crate) fn transpose_into(&self, transposed: &mut BitMatrix) {
        transposed.fill_columns(&self.matrix, |index| self.ordered_rows[index]);
    }

    /// Makes the earliest independent columns of `order`, a permutation, the pivots.
    /// The result depends on `order` alone, not on where the pivots were.
    pub fn reorder(&mut self, order: &[usize]) {
        debug_assert_eq!(order.len(), self.matrix.width());
        // Latest pivot first: taking its row for another column least often has to be undone.
        self.pending_rows.clear();
        let pivot_rows = order.iter().rev().filter_map(|&column| self.row_of_column[column]);
        self.pending_rows.extend(pivot_rows.map(|row| row as usize));
        self.ordered_rows.clear();
        for &column in order {
            if self.is_pivot(column) {
                self.ordered_rows.extend(self.pending_rows.pop());
            } else if let Some(index) =
                self.pending_rows.iter().position(|&row| self.matrix.get(row, column))
            {
                let row = self.pending_rows.remove(index);
                self.move_pivot(row, column);
                self.ordered_rows.push(row);
            }
        }
    }

    /// Overwrites the pivot positions of `word` so that it satisfies every row.
    #[inline]
    pub fn complete(&self, word: &mut Bits) {
        for (row, &pivot) in self.matrix.rows().zip(&self.pivot_of_row) {
            if parity_of_and(row, word.words()) {
                word.flip(pivot);
            }
        }
    }

    /// A basis of the vectors that satisfy every row.
    pub fn null_space(&self) -> BitMatrix {
        let width = self.matrix.width();
        let columns = self.matrix.transposed();
        let basis = (0..width).filter(|&column| !self.is_pivot(column)).map(|column| {
            columns.support(column).map(|row| self.pivot_of_row[row]).chain([column])
        });
        BitMatrix::from_supports(width, basis)
    }

    /// The validity test: the pivot of a row that the fixed bits alone violate, or `None` if
    /// some solution agrees with `constraints`.
    pub fn contradiction(&mut self, constraints: &Constraints) -> Option<usize> {
        for row in 0..self.rank() {
            if constraints.is_free(self.pivot_of_row[row]) {
                continue;
            }
            let free = self.free_columns(row, constraints).next();
            match free {
                Some(column) => self.move_pivot(row, column),
                None if parity_of_and(self.matrix.row(row), constraints.values().words()) => {
                    return Some(self.pivot_of_row[row]);
                }
                None => {}
            }
        }
        None
    }

    /// Fixes every bit on which all solutions agree. Call it right after
    /// [`Self::contradiction`] has found none, which leaves such bits alone in their rows.
    pub fn propagate(&self, constraints: &mut Constraints) {
        for (row, &pivot) in self.pivot_of_row.iter().enumerate() {
            if constraints.is_free(pivot) && self.free_columns(row, constraints).nth(1).is_none() {
                let value = parity_of_and(self.matrix.row(row), constraints.values().words());
                constraints.fix(pivot, value);
            }
        }
    }

    fn free_columns<'a>(
        &'a self,
        row: usize,
        constraints: &'a Constraints,
    ) -> impl Iterator<Item = usize> + 'a {
        ones(self.matrix.row(row).iter().zip(constraints.fixed().words()).map(|(a, b)| a & !b))
    }

    fn move_pivot(&mut self, row: usize, column: usize) {
        self.matrix.eliminate(row, column);
        self.row_of_column[self.pivot_of_row[row]] = None;
        self.row_of_column[column] = Some(row as u32);
        self.pivot_of_row[row] = column;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    /// Up to 12 columns; often with dependent rows, empty rows and empty columns.
    fn random_matrix(random: &mut Random) -> BitMatrix {
        let width = 1 + random.below(12);
        let density = 0.15 + 0.5 * random.uniform();
        let rows: Vec<Bits> = (0..random.below(width + 2))
            .map(|_| Bits::from_fn(width, |_| random.uniform() < density))
            .collect();
        BitMatrix::from_supports(width, rows.iter().map(Bits::ones))
    }

    #[test]
    fn validity_and_propagation_agree_with_enumeration() {
        let mut random = Random::new(1, 0);
        for _ in 0..300 {
            let matrix = random_matrix(&mut random);
            let (n, mut echelon) = (matrix.width(), Echelon::new(matrix.clone()));
            for _ in 0..5 {
                let mut constraints = Constraints::none(n);
                (0..random.below(n)).for_each(|_| constraints.fix(random.below(n), random.coin()));
                let words: Vec<Bits> = (0..1u32 << n)
                    .map(|word| Bits::from_fn(n, |bit| word >> bit & 1 == 1))
                    .filter(|word| matrix.rows().all(|row| !parity_of_and(row, word.words())))
                    .filter(|word| constraints.admit(word))
                    .collect();
                assert_eq!(echelon.contradiction(&constraints).is_some(), words.is_empty());
                let Some(first) = words.first() else { continue };
                echelon.propagate(&mut constraints);
                for bit in 0..n {
                    let shared = words.iter().all(|word| word.get(bit) == first.get(bit));
                    assert_eq!(constraints.get(bit), shared.then(|| first.get(bit)));
                }
            }
        }
    }

    #[test]
    fn reordering_equals_a_fresh_elimination() {
        let mut random = Random::new(2, 0);
        for width in [5, 64, 130, 400] {
            let rows: Vec<Bits> = (0..30).map(|_| random.bits(width)).collect();
            let mut echelon =
                Echelon::new(BitMatrix::from_supports(width, rows.iter().map(Bits::ones)));
            for _ in 0..4 {
                let mut order: Vec<usize> = (0..width).collect();
                random.shuffle(&mut order);
                echelon.reorder(&order);
                let order = &order;
                let permuted = rows.iter().map(|row| (0..width).filter(|&i| row.get(order[i])));
                let fresh = Echelon::new(BitMatrix::from_supports(width, permuted));
                assert_eq!(echelon.rank(), fresh.rank());
                for ((pivot, row), (fresh_pivot, fresh_row)) in echelon.rows().zip(fresh.rows()) {
                    let expected = ones(fresh_row.iter().copied()).map(|i| order[i]);
                    assert_eq!(pivot, order[fresh_pivot]);
                    assert_eq!(row, Bits::from_ones(width, expected).words());
                }
            }
        }
    }
}
