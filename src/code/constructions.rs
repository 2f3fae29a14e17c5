//! Parity-check matrices of the classical codes.

use crate::gf2::BitMatrix;

/// Column j is j + 1 in binary.
pub(super) fn hamming(redundancy: usize) -> BitMatrix {
    let n = (1 << redundancy) - 1;
    let rows = (0..redundancy).map(|row| (0..n).filter(move |j| (j + 1) >> row & 1 == 1));
    BitMatrix::from_supports(n, rows)
}

/// Appends an overall parity bit and its check.
pub(super) fn extended(checks: &BitMatrix) -> BitMatrix {
    let n = checks.width() + 1;
    let rows = (0..checks.height()).map(|row| checks.support(row).collect::<Vec<_>>());
    BitMatrix::from_supports(n, rows.chain([(0..n).collect()]))
}

pub(super) fn golay() -> BitMatrix {
    let generator = [1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1].map(|coefficient| coefficient == 1);
    cyclic(23, &generator)
}

/// The cyclic code of a generator polynomial g, given from the constant term up.
/// The rows are shifts of the reciprocal of h = (x^n + 1) / g.
pub(super) fn cyclic(n: usize, generator: &[bool]) -> BitMatrix {
    let redundancy = generator.len() - 1;
    let k = n - redundancy;
    let mut remainder = vec![false; n + 1];
    (remainder[0], remainder[n]) = (true, true);
    let mut first_row = Vec::new();
    for power in (0..=k).rev() {
        if remainder[power + redundancy] {
            remainder[power..].iter_mut().zip(generator).for_each(|(a, b)| *a ^= b);
            first_row.push(k - power);
        }
    }
    debug_assert!(!remainder.contains(&true), "g must divide x^n + 1");
    let rows = (0..redundancy).map(|shift| first_row.iter().map(move |column| column + shift));
    BitMatrix::from_supports(n, rows)
}

/// Three by five circulants of size 31, shifted by 5^row * 2^column.
pub(super) fn tanner() -> BitMatrix {
    const SIZE: usize = 31;
    let rows = (0..3 * SIZE).map(|row| {
        let factor = 5usize.pow((row / SIZE) as u32);
        (0..5).map(move |block| block * SIZE + (row + (factor << block)) % SIZE)
    });
    BitMatrix::from_supports(5 * SIZE, rows)
}
