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

use super::Real;

pub(super) const LANES: usize = 8;

#[inline(always)]
fn total<T: Real>([a, b, c, d, e, f, g, h]: [T; LANES]) -> f64 {
    (((a + e) + (c + g)) + ((b + f) + (d + h))).into()
}

#[inline(always)]
fn lesser<T: Real>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

#[inline(always)]
fn least_of<T: Real>([a, b, c, d, e, f, g, h]: [T; LANES]) -> T {
    lesser(lesser(lesser(a, e), lesser(c, g)), lesser(lesser(b, f), lesser(d, h)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    fn compare_with_plain_arithmetic<T: Real>() {
        let mut random = Random::new(4, 0);
        for groups in 1..20 {
            let mut numbers =
                || random.noisy_llrs(groups * LANES).into_iter().map(T::of).collect::<Vec<T>>();
            let (mut row, other, factor) = (numbers(), numbers(), T::of(0.37));
            let expected: Vec<T> = row.iter().zip(&other).map(|(&a, &b)| a + factor * b).collect();
            let mut rows = row.repeat(2);
            add_scaled_to_rows(&mut rows, &[(row.len() as u32, factor)], &other);
            assert_eq!(rows, [&row[..], &expected].concat());
            add_scaled(&mut row, factor, &other);
            assert_eq!(row, expected);

            let mut squares = [T::default(); LANES];
            for (index, &value) in row.iter().enumerate() {
                squares[index % LANES] = squares[index % LANES] + value * value;
            }
            assert_eq!(squared_length(&row), total(squares));
            let smallest = row.iter().copied().reduce(lesser).unwrap();
            let place = row.iter().position(|&value| value == smallest).unwrap();
            assert_eq!(
                (least(&row), next_group_within(&row, 0, smallest)),
                (smallest, Some(place / LANES))
            );
        }
    }

    #[test]
    fn the_chosen_kernels_equal_plain_arithmetic_bit_for_bit() {
        compare_with_plain_arithmetic::<f32>();
        compare_with_plain_arithmetic::<f64>();
    }
}
