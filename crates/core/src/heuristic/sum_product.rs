//! The sum-product decoder, with the flooding schedule or the layered one.
//!
//! Messages are likelihood ratios rather than their logarithms, so an iteration needs no
//! transcendental function, and a fixed bit is just a very large or very small ratio.

use crate::Code;
use crate::gf2::{Bits, Constraints};

/// A check never claims more certainty than this, which keeps every ratio finite.
const MOST_CERTAIN: f64 = 1.0 - 1e-12;

/// Products of ratios are kept between this and its inverse.
const LARGEST_RATIO: f64 = 1e150;

/// The typical |LLR| of real channels. Frames far outside were scaled by their maker.
const PLAUSIBLE: std::ops::RangeInclusive<f64> = 0.05..=50.0;

/// When a check's messages reach the other checks.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Schedule {
    /// In the next iteration, as in the textbooks.
    Flooding,
    /// At once, which takes about half as many iterations.
    Layered,
}

/// Belief propagation on the Tanner graph, an iteration at a time.
pub(crate) struct SumProduct {
    schedule: Schedule,
    /// The bit of each edge, check by check.
    edge_bits: Vec<u32>,
    /// Where each check's edges end in `edge_bits`.
    check_ends: Vec<usize>,
    /// From check to bit, on each edge. Layered, it is the tanh value, which saves a division.
    messages: Vec<f64>,
    channel_llrs: Vec<f64>,
    channel_ratios: Vec<f64>,
    /// For each bit, the product of its incoming messages.
    extrinsic: Vec<f64>,
    next_extrinsic: Vec<f64>,
    /// For each edge of one check: its incoming tanh value, and the product of those before it.
    incoming: Vec<(f64, f64)>,
    beliefs: Vec<f64>,
    decisions: Bits,
    code: Code,
}

impl SumProduct {
    pub fn new(code: &Code, schedule: Schedule) -> Self {
        let checks = code.checks();
        let mut edge_bits = Vec::new();
        let mut check_ends = Vec::new();
        for row in 0..checks.height() {
            edge_bits.extend(checks.support(row).map(|bit| bit as u32));
            check_ends.push(edge_bits.len());
        }
        let per_bit = vec![0.0; checks.width()];
        Self {
            schedule,
            messages: vec![1.0; edge_bits.len()],
            edge_bits,
            check_ends,
            channel_llrs: per_bit.clone(),
            channel_ratios: per_bit.clone(),
            extrinsic: per_bit.clone(),
            next_extrinsic: per_bit.clone(),
            incoming: vec![(0.0, 0.0); checks.width()],
            beliefs: per_bit,
            decisions: Bits::zeros(code.n()),
            code: code.clone(),
        }
    }

    /// Begins a frame. A fixed bit gets an infinite LLR, as in Algorithm 2, step 1.
    pub fn start(&mut self, llr: &[f64], constraints: &Constraints) {
        self.channel_llrs.copy_from_slice(llr);
        constraints.fixed().ones().for_each(|bit| self.channel_llrs[bit] = 0.0);
        let sum: f64 = self.channel_llrs.iter().map(|value| value.abs()).sum();
        let mean = sum / (llr.len() - constraints.fixed().weight()) as f64;
        if !PLAUSIBLE.contains(&mean) && mean.is_normal() {
            self.channel_llrs.iter_mut().for_each(|value| *value /= mean / 3.0);
        }
        for bit in constraints.fixed().ones() {
            let is_one = constraints.values().get(bit);
            self.channel_llrs[bit] = if is_one { f64::NEG_INFINITY } else { f64::INFINITY };
        }
        let channel = self.channel_ratios.iter_mut().zip(&self.channel_llrs);
        if self.schedule == Schedule::Flooding {
            channel.for_each(|(ratio, &llr)| *ratio = bounded(libm::exp(llr)));
            self.messages.fill(1.0);
        } else {
            channel.for_each(|(ratio, &llr)| *ratio = rough_ratio(llr));
            self.messages.fill(0.0);
        }
        self.extrinsic.fill(1.0);
        self.decide();
    }

    /// Every check sends each of its bits the product of the others' tanh values. The products
    /// before and after an edge give that without dividing by a value that may be 0.
    pub fn iterate(&mut self) {
        match self.schedule {
            Schedule::Flooding => self.flood(),
            Schedule::Layered => self.pass_in_layers(),
        }
        self.decide();
    }

    fn flood(&mut self) {
        self.next_extrinsic.fill(1.0);
        let mut start = 0;
        for &end in &self.check_ends {
            let (bits, messages) = (&self.edge_bits[start..end], &mut self.messages[start..end]);
            let incoming = &mut self.incoming[..bits.len()];
            let mut before = 1.0;
            for ((&bit, message), incoming) in bits.iter().zip(&*messages).zip(&mut *incoming) {
                let ratio = self.channel_ratios[bit as usize] * self.extrinsic[bit as usize];
                let tanh = (ratio - message) / (ratio + message);
                *incoming = (tanh, before);
                before *= tanh;
            }
            let mut after = MOST_CERTAIN;
            for ((&bit, message), (tanh, before)) in bits.iter().zip(messages).zip(&*incoming).rev()
            {
                let others = before * after;
                *message = (1.0 + others) / (1.0 - others);
                let product = &mut self.next_extrinsic[bit as usize];
                *product = bounded(*product * *message);
                after *= tanh;
            }
            start = end;
        }
        std::mem::swap(&mut self.extrinsic, &mut self.next_extrinsic);
    }

    /// A message with the tanh value t stands for the ratio (1 + t) / (1 - t).
    fn pass_in_layers(&mut self) {
        let (channel_ratios, extrinsic) =
            (&self.channel_ratios[..], &mut self.extrinsic[..self.channel_ratios.len()]);
        let mut start = 0;
        for &end in &self.check_ends {
            let (bits, messages) = (&self.edge_bits[start..end], &mut self.messages[start..end]);
            let incoming = &mut self.incoming[..bits.len()];
            let mut before = 1.0;
            for ((&bit, message), incoming) in bits.iter().zip(&*messages).zip(&mut *incoming) {
                let for_zero =
                    channel_ratios[bit as usize] * extrinsic[bit as usize] * (1.0 - message);
                let for_one = 1.0 + message;
                let tanh = (for_zero - for_one) / (for_zero + for_one);
                *incoming = (tanh, before);
                before *= tanh;
            }
            let mut after = MOST_CERTAIN;
            for ((&bit, message), (tanh, before)) in bits.iter().zip(messages).zip(&*incoming).rev()
            {
                let (old, new) = (*message, before * after);
                let change = (1.0 + new) * (1.0 - old) / ((1.0 - new) * (1.0 + old));
                extrinsic[bit as usize] = bounded(extrinsic[bit as usize] * change);
                *message = new;
                after *= tanh;
            }
            start = end;
        }
    }

    fn decide(&mut self) {
        self.decisions.fill_with(|bit| self.channel_ratios[bit] * self.extrinsic[bit] < 1.0);
    }

    /// The likelier value of each bit so far.
    pub fn decisions(&self) -> &Bits {
        &self.decisions
    }

    /// Whether the current decisions satisfy every check.
    pub fn has_converged(&self) -> bool {
        self.code.accepts(&self.decisions)
    }

    /// The posterior LLRs; infinite at fixed bits.
    pub fn beliefs(&mut self) -> &[f64] {
        for (bit, belief) in self.beliefs.iter_mut().enumerate() {
            *belief = self.channel_llrs[bit] + libm::log(self.extrinsic[bit]);
        }
        &self.beliefs
    }
}

/// The decoder's state between two iterations, as LLRs.
#[derive(Debug, Clone)]
pub struct Iteration {
    /// From check to bit: row by row of H, and within a row by position.
    pub messages: Vec<f64>,
    /// For each bit, the channel's LLR plus the messages to it.
    pub beliefs: Vec<f64>,
}

/// The decoder on its own, for display: its state at the start and after each iteration, until it
/// has a codeword or has done `most`.
pub fn sum_product_iterations(code: &Code, llr: &[f64], most: usize) -> Vec<Iteration> {
    let mut decoder = SumProduct::new(code, Schedule::Flooding);
    decoder.start(llr, &Constraints::none(code.n()));
    let mut iterations = Vec::new();
    loop {
        let messages = decoder.messages.iter().map(|&ratio| libm::log(ratio)).collect();
        iterations.push(Iteration { messages, beliefs: decoder.beliefs().to_vec() });
        if decoder.has_converged() || iterations.len() > most {
            return iterations;
        }
        decoder.iterate();
    }
}

fn bounded(ratio: f64) -> f64 {
    ratio.clamp(1.0 / LARGEST_RATIO, LARGEST_RATIO)
}

/// The exponential of `llr` to within 0.3%, which is close enough for a guess and several times as
/// quick: a power of two, times a parabola for the fraction.
fn rough_ratio(llr: f64) -> f64 {
    const LARGEST_EXPONENT: f64 = 480.0;
    let exponent = (llr * std::f64::consts::LOG2_E).clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT);
    // Adding 2^52 leaves the nearest whole number in the low digits, here with a float's bias.
    const ROUNDER: f64 = (1u64 << 52) as f64 + 1023.0;
    let rounded = exponent + ROUNDER;
    let fraction = exponent - (rounded - ROUNDER);
    f64::from_bits(rounded.to_bits() << 52) * (1.0 + fraction * (0.703 + 0.24 * fraction))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Random, codewords, noisy_llrs, objective};

    #[test]
    fn rough_ratios_are_close_and_keep_the_sign() {
        for llr in (-3_000..=3_000).map(|tenths| f64::from(tenths) / 10.0) {
            assert!((rough_ratio(llr) / llr.exp() - 1.0).abs() < 0.003, "{llr}");
        }
        assert!(rough_ratio(-1e-9) < 1.0 && rough_ratio(0.0) == 1.0);
    }

    #[test]
    fn beliefs_on_a_tree_are_the_exact_marginals() {
        // The layered schedule starts from rough ratios, of seven bits.
        compare_with_marginals(Schedule::Flooding, 1e-8);
        compare_with_marginals(Schedule::Layered, 7.0 * 0.003);
    }

    fn compare_with_marginals(schedule: Schedule, tolerance: f64) {
        let code = Code::from_checks(7, &[vec![0, 1, 2], vec![2, 3, 4], vec![4, 5, 6]]).unwrap();
        let llr = noisy_llrs(&mut Random::new(8, 0), 7);
        let mut decoder = SumProduct::new(&code, schedule);
        decoder.start(&llr, &Constraints::none(7));
        (0..5).for_each(|_| decoder.iterate());
        for (bit, belief) in decoder.beliefs().iter().enumerate() {
            let mass = |value: bool| -> f64 {
                let words = codewords(&code).into_iter().filter(|word| word.get(bit) == value);
                words.map(|word| (-objective(&llr, &word)).exp()).sum()
            };
            assert!((belief - (mass(false) / mass(true)).ln()).abs() < tolerance);
        }
    }

    #[test]
    fn certain_and_conflicting_bits_give_no_nan() {
        let code = Code::from_checks(3, &[vec![0, 1], vec![1, 2]]).unwrap();
        let mut constraints = Constraints::none(3);
        constraints.fix(0, false);
        for llr in [[50.0, -60.0, 50.0], [1.0, -1e300, 1e300], [0.0; 3]] {
            for schedule in [Schedule::Flooding, Schedule::Layered] {
                let mut decoder = SumProduct::new(&code, schedule);
                decoder.start(&llr, &constraints);
                (0..50).for_each(|_| decoder.iterate());
                assert!(decoder.beliefs().iter().all(|belief| !belief.is_nan()));
            }
        }
    }
}
