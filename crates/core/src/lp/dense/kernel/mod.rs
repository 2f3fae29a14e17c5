//! The tableau's inner loops on vector instructions.
//!
//! All versions do the same operations in the same order, without fused multiply-add, so that a
//! frame gives the same search tree on every machine and in the browser. Every slice holds whole
//! groups of [`LANES`] numbers.

#[cfg(not(target_feature = "simd128"))]
mod native;
#[cfg(target_feature = "simd128")]
mod simd128;

#[cfg(not(target_feature = "simd128"))]
pub(super) use native::*;
#[cfg(target_feature = "simd128")]
pub(super) use simd128::*;

use super::basics::BasicVariables;
pub(super) use crate::extremes::lesser;
use crate::lp::tolerances;

/// The numbers in a group: two AVX2 vectors.
pub(super) const LANES: usize = 8;

/// Adds to each row `addend` times that row's entry in `column`, and notes those entries in
/// `factors`. Four rows at a time share the loads of `addend` and the loop's overhead. Larger
/// blocks gain nothing, and nor does measuring the rows' lengths in the same pass.
#[inline(always)]
fn substitute_with(
    entries: &mut [f64],
    column: usize,
    addend: &[f64],
    factors: &mut [f64],
    add_to_one: impl Fn(&mut [f64], f64),
    add_to_four: impl Fn([&mut [f64]; 4], [f64; 4]),
) {
    let stride = addend.len();
    let read = |row: &[f64]| {
        let is_noise = row[column] * row[column] < tolerances::ZERO * tolerances::ZERO;
        if is_noise { 0.0 } else { row[column] }
    };
    let (fours, rest) = factors.as_chunks_mut::<4>();
    let (blocks, remainder) = entries.split_at_mut(4 * stride * fours.len());
    for (block, factors) in blocks.chunks_exact_mut(4 * stride).zip(fours) {
        let (a, block) = block.split_at_mut(stride);
        let (b, block) = block.split_at_mut(stride);
        let (c, d) = block.split_at_mut(stride);
        *factors = [read(a), read(b), read(c), read(d)];
        let counts = |index: usize| u32::from(factors[index] != 0.0);
        match counts(0) + counts(1) + counts(2) + counts(3) {
            0 => {}
            1 => {
                let index = (counts(1) + 2 * counts(2) + 3 * counts(3)) as usize;
                add_to_one([a, b, c, d][index], factors[index]);
            }
            _ => add_to_four([a, b, c, d], *factors),
        }
    }
    for (row, factor) in remainder.chunks_exact_mut(stride).zip(rest) {
        *factor = read(row);
        add_to_one(row, *factor);
    }
}

/// In one fixed order, since floating-point addition is not associative.
#[inline(always)]
fn total([a, b, c, d, e, f, g, h]: [f64; LANES]) -> f64 {
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}

#[inline(always)]
fn least_of([a, b, c, d, e, f, g, h]: [f64; LANES]) -> f64 {
    lesser(lesser(lesser(a, e), lesser(c, g)), lesser(lesser(b, f), lesser(d, h)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Random, noisy_llrs};

    #[test]
    fn the_chosen_kernels_equal_plain_arithmetic_bit_for_bit() {
        let mut random = Random::new(4, 0);
        for groups in 1..20 {
            let mut numbers = |rows: usize| noisy_llrs(&mut random, rows * groups * LANES);
            let (mut entries, addend) = (numbers(groups + 4), numbers(1));
            let sum = |row: &[f64], factor: f64| -> Vec<f64> {
                row.iter().zip(&addend).map(|(&a, &b)| a + factor * b).collect()
            };
            // Blocks of four rows with none, one or more to update.
            let rows = entries.chunks_mut(addend.len()).enumerate();
            rows.filter(|(row, _)| row % groups.min(6) > 0).for_each(|(_, row)| row[3] = 0.0);
            let column: Vec<f64> = entries.chunks(addend.len()).map(|row| row[3]).collect();
            let expected: Vec<f64> =
                entries.chunks(addend.len()).flat_map(|row| sum(row, row[3])).collect();
            let mut factors = vec![7.0; column.len()];
            substitute(&mut entries, 3, &addend, &mut factors);
            assert_eq!((&entries, &factors), (&expected, &column));

            let mut row = numbers(1);
            let expected = sum(&row, 0.37);
            add_scaled(&mut row, 0.37, &addend);
            assert_eq!(row, expected);

            let four: [&[f64]; 4] =
                std::array::from_fn(|index| &entries[index * row.len()..][..row.len()]);
            let length = |row: &[f64]| {
                let mut squares = [0.0; LANES];
                for (index, &value) in row.iter().enumerate() {
                    squares[index % LANES] += value * value;
                }
                total(squares)
            };
            assert_eq!(squared_lengths(four), four.map(length));

            let (lows, highs) = (vec![0.0; row.len()], vec![1.0; row.len()]);
            let basics = BasicVariables { values: row.clone(), lows, highs, variables: Vec::new() };
            let mut marks = vec![0; groups];
            mark_violated(&mut marks, &basics, 0.25);
            for (index, &value) in row.iter().enumerate() {
                let is_marked = marks[index / LANES] >> (index % LANES) & 1 == 1;
                assert_eq!(is_marked, !(-0.25..=1.25).contains(&value));
            }

            let smallest = row.iter().copied().reduce(lesser).unwrap();
            let place = row.iter().position(|&value| value == smallest).unwrap();
            assert_eq!(
                (least(&row), next_group_within(&row, 0, smallest)),
                (smallest, Some(place / LANES))
            );
        }
    }
}
