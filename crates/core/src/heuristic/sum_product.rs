//! The sum-product decoder, with the flooding schedule or the layered one.
//!
//! Messages are likelihood ratios rather than their logarithms, so an iteration needs no
//! transcendental function, and a fixed bit is just a very large or very small ratio.

use super::flooding::FloodingMessages;
use super::layered::LayeredMessages;
use crate::Code;
use crate::gf2::{Bits, Constraints};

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

/// The messages of one schedule.
enum Messages {
    Flooding(FloodingMessages),
    Layered(LayeredMessages),
}

/// Belief propagation on the Tanner graph, an iteration at a time.
pub(crate) struct SumProduct {
    messages: Messages,
    channel_llrs: Vec<f64>,
    beliefs: Vec<f64>,
    decisions: Bits,
    code: Code,
}

impl SumProduct {
    pub fn new(code: &Code, schedule: Schedule) -> Self {
        Self {
            messages: match schedule {
                Schedule::Flooding => Messages::Flooding(FloodingMessages::new(code)),
                Schedule::Layered => Messages::Layered(LayeredMessages::new(code)),
            },
            channel_llrs: vec![0.0; code.n()],
            beliefs: vec![0.0; code.n()],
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
        match &mut self.messages {
            Messages::Flooding(messages) => messages.start(&self.channel_llrs),
            Messages::Layered(messages) => messages.start(&self.channel_llrs),
        }
        self.decide();
    }

    /// Every check sends each of its bits the product of the others' tanh values.
    pub fn iterate(&mut self) {
        match &mut self.messages {
            Messages::Flooding(messages) => messages.iterate(),
            Messages::Layered(messages) => messages.iterate(),
        }
        self.decide();
    }

    fn decide(&mut self) {
        match &self.messages {
            Messages::Flooding(messages) => messages.decide(&mut self.decisions),
            Messages::Layered(messages) => messages.decide(&mut self.decisions),
        }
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
            let extrinsic = match &self.messages {
                Messages::Flooding(messages) => messages.extrinsic[bit],
                Messages::Layered(messages) => messages.extrinsic(bit),
            };
            *belief = self.channel_llrs[bit] + libm::log(extrinsic);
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
        let Messages::Flooding(flooding) = &decoder.messages else { unreachable!() };
        let messages = flooding.messages.iter().map(|&ratio| libm::log(ratio)).collect();
        iterations.push(Iteration { messages, beliefs: decoder.beliefs().to_vec() });
        if decoder.has_converged() || iterations.len() > most {
            return iterations;
        }
        decoder.iterate();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Random, codewords, noisy_llrs, objective};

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
