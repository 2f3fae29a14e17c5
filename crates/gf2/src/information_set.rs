//! The checks solved for the least reliable bits, so that flipping any other gives a codeword.

use super::{BitMatrix, Bits, Echelon};

/// A split of the bits into k that can be chosen freely and the pivots, which then follow.
/// Re-encoding and the listing both move from codeword to codeword by flipping the former.
#[derive(Debug)]
pub struct InformationSet {
    /// H in reduced form, with a row for each pivot.
    pub checks: Echelon,
    /// In the order of the checks' rows.
    pub pivots: Vec<usize>,
    /// Row j: the pivots that flip along with bit j.
    pub effects: BitMatrix,
}

impl InformationSet {
    /// Has no pivots until [`Self::choose`] is called.
    pub fn new(checks: &Echelon) -> Self {
        Self {
            effects: BitMatrix::zeros(checks.width(), checks.rank()),
            checks: checks.clone(),
            pivots: Vec::new(),
        }
    }

    /// Solves for the earliest independent bits of `order`.
    pub fn choose(&mut self, order: &[usize]) {
        self.checks.reorder(order);
        self.pivots.clear();
        self.pivots.extend(self.checks.rows().map(|(pivot, _)| pivot));
        self.checks.transpose_into(&mut self.effects);
    }

    /// Flips an information bit of a codeword, and the pivots that keep it one.
    #[inline]
    pub fn flip(&self, word: &mut Bits, bit: usize) {
        word.flip(bit);
        self.effects.support(bit).for_each(|index| word.flip(self.pivots[index]));
    }
}
