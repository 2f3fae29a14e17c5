//! The LLR magnitudes as whole multiples of one step, so that proofs can use integer arithmetic.
//!
//! Every codeword then costs a whole number of steps, and a bound may be rounded up to one.
//! That rounding is what closes a node whose LP optimum ties with the best codeword.

use crate::code::MAX_SIDE;
use crate::extremes::{greater, lesser};
use crate::gf2::Bits;

/// The largest weight has at most this many binary digits, which leaves a certificate room for
/// fractions of a step and for its sums.
pub(super) const MAX_DIGITS: i32 = 76;

/// The most steps that a decimal or quantised magnitude may have. Near 2^53, every float would
/// pass for a multiple.
const LARGEST_MULTIPLE: f64 = (1u64 << 36) as f64;

// The roundings of all the floats of a frame together come to less than half a step.
const _: () = assert!(LARGEST_MULTIPLE * f64::EPSILON * (MAX_SIDE as f64) < 0.5);

/// The magnitudes of one frame's LLRs as integers, with the step that they count in.
#[derive(Debug, Default)]
pub(super) struct Grid {
    /// The LLR that a weight of 1 stands for.
    pub step: f64,
    /// Each magnitude in steps, rounded down.
    pub weights: Vec<i128>,
    /// The magnitudes that this rounding changed: those 2^23 times smaller than the largest, or more.
    pub rounded: Bits,
}

impl Grid {
    /// Finds the coarsest step that suits `magnitudes`. A coarse step lets more bounds round up to
    /// the incumbent.
    pub fn fit(&mut self, magnitudes: &[f64]) {
        if self.rounded.len() == magnitudes.len() {
            self.rounded.clear();
        } else {
            self.rounded = Bits::zeros(magnitudes.len());
        }
        let positive = magnitudes.iter().copied().filter(|&magnitude| magnitude > 0.0);
        let smallest = positive.reduce(lesser).unwrap_or(1.0);
        // Quantised and decimal LLRs are meant as exact multiples: 0.1 + 0.2 ties with 0.3.
        let fits = self.fit_multiples(magnitudes, smallest, 1.0)
            || [1.0, 1e2, 1e4, 1e6, 1e9]
                .iter()
                .any(|&per_unit| self.fit_multiples(magnitudes, 1.0, per_unit));
        if !fits {
            self.fit_binary(magnitudes);
        }
        self.coarsen();
        debug_assert!((0..magnitudes.len()).all(|bit| self.stands_for(bit, magnitudes[bit], fits)));
    }

    /// The grid's invariant. A weight is its magnitude exactly, or within the float's own rounding
    /// if it `is_multiple`, or else it is marked as rounded and less than a step too low.
    fn stands_for(&self, bit: usize, magnitude: f64, is_multiple: bool) -> bool {
        // Without `is_multiple` nothing rounds here: a weight has no more digits than its float.
        let shortfall = magnitude - self.weights[bit] as f64 * self.step;
        let is_faithful = if is_multiple {
            shortfall.abs() <= 4.0 * f64::EPSILON * magnitude
        } else if self.rounded.get(bit) {
            0.0 < shortfall && shortfall < self.step
        } else {
            shortfall == 0.0
        };
        is_faithful && (0..1 << MAX_DIGITS).contains(&self.weights[bit])
    }

    /// Succeeds if each magnitude is the float nearest to a multiple of `unit / parts`.
    ///
    /// The multiples then stand for the floats. That can make a tie of two words whose floats differ
    /// by their rounding alone, but it cannot reverse their order: see [`LARGEST_MULTIPLE`].
    fn fit_multiples(&mut self, magnitudes: &[f64], unit: f64, parts: f64) -> bool {
        self.step = unit / parts;
        self.weights.clear();
        magnitudes.iter().all(|&magnitude| {
            // As `round`, which is a call. A number that this gets wrong is no multiple anyway.
            let multiple = (magnitude / unit * parts + 0.5) as i64;
            self.weights.push(multiple.into());
            let multiple = multiple as f64;
            multiple <= LARGEST_MULTIPLE && multiple * unit / parts == magnitude
        })
    }

    /// A power of two as the step: every float is a multiple of a small enough one.
    fn fit_binary(&mut self, magnitudes: &[f64]) {
        let largest = magnitudes.iter().copied().fold(0.0, greater);
        let step_exponent = (split(largest).1 + 53 - MAX_DIGITS).max(-1074);
        self.step = libm::ldexp(1.0, step_exponent);
        self.weights.clear();
        for (position, &magnitude) in magnitudes.iter().enumerate() {
            let (mantissa, exponent) = split(magnitude);
            let shift = exponent - step_exponent;
            self.weights.push(if shift >= 0 {
                i128::from(mantissa) << shift
            } else {
                let dropped = shift.unsigned_abs().min(63);
                self.rounded.set(position, mantissa & ((1 << dropped) - 1) != 0);
                i128::from(mantissa >> dropped)
            });
        }
    }

    /// Enlarges the step by the weights' common divisor.
    fn coarsen(&mut self) {
        if self.rounded.weight() > 0 {
            return;
        }
        let all_digits = self.weights.iter().fold(0, |digits, weight| digits | weight);
        if all_digits == 0 {
            return;
        }
        let twos = all_digits.trailing_zeros();
        if twos > 0 {
            self.weights.iter_mut().for_each(|weight| *weight >>= twos);
            self.step = libm::ldexp(self.step, twos as i32);
        }
        // Long weights share no odd divisor worth the slow 128-bit division.
        if all_digits >> twos < 1 << 40 {
            let mut divisor = 0;
            for &weight in &self.weights {
                divisor = gcd(divisor, weight as u64);
                if divisor == 1 {
                    return;
                }
            }
            self.weights
                .iter_mut()
                .for_each(|weight| *weight = i128::from(*weight as u64 / divisor));
            self.step *= divisor as f64;
        }
    }
}

/// A non-negative float as mantissa * 2^exponent.
fn split(value: f64) -> (u64, i32) {
    let (biased, fraction) = ((value.to_bits() >> 52) as i32, value.to_bits() & ((1 << 52) - 1));
    if biased == 0 { (fraction, -1074) } else { (fraction | 1 << 52, biased - 1075) }
}

/// The greatest common divisor.
pub fn gcd(a: u64, b: u64) -> u64 {
    if a == 0 { b } else { gcd(b % a, a) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fitted(magnitudes: &[f64]) -> Grid {
        let mut grid = Grid::default();
        grid.fit(magnitudes);
        grid
    }

    #[test]
    fn quantised_magnitudes_get_their_own_step() {
        assert_eq!(fitted(&[2.4423e-9, 0.0, 2.4423e-9]).weights, [1, 0, 1]);
        assert_eq!(fitted(&[0.2, 0.3, 0.5]).weights, [2, 3, 5]);
        assert_eq!(fitted(&[0.0, 0.0]).weights, [0, 0]);
    }

    #[test]
    fn a_decimal_is_its_multiple_whichever_way_its_float_was_rounded() {
        // Times 100, these are just below 29 and 57, and just above 7 and 110.
        let mut grid = Grid::default();
        assert!(grid.fit_multiples(&[0.29, 0.57, 0.07, 1.1], 1.0, 100.0));
        assert_eq!(grid.weights, [29, 57, 7, 110]);
        assert!(!grid.fit_multiples(&[0.29, 0.57f64.next_up()], 1.0, 100.0));
    }

    #[test]
    fn neighbouring_floats_stay_apart() {
        let grid = fitted(&[1.0, 1f64.next_up()]);
        assert_eq!(grid.weights, [1 << 52, (1 << 52) + 1]);
        assert_eq!(grid.step, f64::EPSILON);
    }

    #[test]
    fn what_the_grid_cannot_hold_is_marked() {
        let grid = fitted(&[1.0, 1e-40, 0.0]);
        assert_eq!(grid.rounded.to_bools(), [false, true, false]);
        assert_eq!(grid.weights[1], 0);
    }
}
