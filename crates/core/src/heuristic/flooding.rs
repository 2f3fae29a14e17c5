//! Sum-product's messages under the flooding schedule of the textbooks.

use crate::Code;
use crate::gf2::Bits;

/// A check never claims more certainty than this, which keeps every ratio finite.
const MOST_CERTAIN: f64 = 1.0 - 1e-12;

/// Products of ratios are kept between this and its inverse.
const LARGEST_RATIO: f64 = 1e150;

/// The message on each edge of the Tanner graph, and their product at each bit.
pub(super) struct FloodingMessages {
    /// The bit of each edge, check by check.
    edge_bits: Vec<u32>,
    /// Where each check's edges end in `edge_bits`.
    check_ends: Vec<usize>,
    /// From check to bit, on each edge.
    pub messages: Vec<f64>,
    channel_ratios: Vec<f64>,
    /// For each bit, the product of its incoming messages.
    pub extrinsic: Vec<f64>,
    next_extrinsic: Vec<f64>,
    /// For each edge of one check: its incoming tanh value, and the product of those before it.
    incoming: Vec<(f64, f64)>,
}

impl FloodingMessages {
    pub fn new(code: &Code) -> Self {
        let checks = code.checks();
        let mut edge_bits = Vec::new();
        let mut check_ends = Vec::new();
        for row in 0..checks.height() {
            edge_bits.extend(checks.support(row).map(|bit| bit as u32));
            check_ends.push(edge_bits.len());
        }
        let per_bit = vec![0.0; checks.width()];
        Self {
            messages: vec![1.0; edge_bits.len()],
            edge_bits,
            check_ends,
            channel_ratios: per_bit.clone(),
            extrinsic: per_bit.clone(),
            next_extrinsic: per_bit,
            incoming: vec![(0.0, 0.0); checks.width()],
        }
    }

    pub fn start(&mut self, llrs: &[f64]) {
        for (ratio, &llr) in self.channel_ratios.iter_mut().zip(llrs) {
            *ratio = bounded(libm::exp(llr));
        }
        self.messages.fill(1.0);
        self.extrinsic.fill(1.0);
    }

    /// The products before and after an edge give its message without dividing by a value that may
    /// be 0.
    pub fn iterate(&mut self) {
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

    pub fn decide(&self, decisions: &mut Bits) {
        decisions.fill_with(|bit| self.channel_ratios[bit] * self.extrinsic[bit] < 1.0);
    }
}

fn bounded(ratio: f64) -> f64 {
    ratio.clamp(1.0 / LARGEST_RATIO, LARGEST_RATIO)
}
