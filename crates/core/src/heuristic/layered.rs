//! Sum-product's messages under the layered schedule, for eight checks at once.
//!
//! They are in single precision, which is enough for a guess. A bit whose ratio leaves that range
//! stays certain, as a fixed bit does.

use crate::Code;
use crate::extremes::{greater, lesser};
use crate::gf2::Bits;
use crate::layers::{Layers, WIDTH};
use crate::vectorised::vectorised;

/// A check never claims more certainty than this, which keeps its messages finite.
const MOST_CERTAIN: f32 = 1.0 - 1e-6;

/// A larger ratio is read as this, so that an infinite one gives no NaN.
const LARGEST_RATIO: f32 = 1e30;

/// The binary exponent of the largest finite ratio from the channel.
const LARGEST_EXPONENT: f32 = 80.0;

/// One number for each check of a layer.
type Lanes = [f32; WIDTH];

/// The message on each edge of the Tanner graph, and the ratio that they lead to at each bit.
pub(super) struct LayeredMessages {
    layers: Layers,
    /// From check to bit, for each term. A tanh value t stands for the ratio (1 + t) / (1 - t).
    messages: Vec<Lanes>,
    channel_ratios: Vec<f32>,
    /// Those times the incoming messages, and then the spare bits.
    ratios: Vec<f32>,
    /// For each term of one layer: its incoming tanh values, and the products of those before it.
    incoming: Vec<(Lanes, Lanes)>,
}

impl LayeredMessages {
    pub fn new(code: &Code) -> Self {
        let layers = Layers::new(code);
        Self {
            messages: vec![[0.0; WIDTH]; layers.terms.len()],
            channel_ratios: vec![1.0; code.n()],
            ratios: vec![f32::INFINITY; code.n() + WIDTH],
            incoming: vec![Default::default(); layers.depth()],
            layers,
        }
    }

    pub fn start(&mut self, llrs: &[f64]) {
        for (ratio, &llr) in self.channel_ratios.iter_mut().zip(llrs) {
            *ratio = rough_ratio(llr as f32);
        }
        self.ratios[..llrs.len()].copy_from_slice(&self.channel_ratios);
        self.messages.fill([0.0; WIDTH]);
    }

    pub fn iterate(&mut self) {
        vectorised(
            #[inline(always)]
            || {
                for layer in 0..self.layers.layers.len() {
                    self.pass(layer);
                }
            },
        );
    }

    #[inline(always)]
    fn pass(&mut self, layer: usize) {
        let range = &self.layers.layers[layer].terms;
        let (terms, messages) =
            (&self.layers.terms[range.clone()], &mut self.messages[range.clone()]);
        let (ratios, incoming) = (&mut self.ratios[..], &mut self.incoming[..terms.len()]);
        let mut before = [1.0; WIDTH];
        for ((term, message), incoming) in terms.iter().zip(&*messages).zip(&mut *incoming) {
            let (ratios, mut tanh) = (term.read(ratios), [0.0; WIDTH]);
            incoming.1 = before;
            for lane in 0..WIDTH {
                let for_zero = lesser(ratios[lane], LARGEST_RATIO) * (1.0 - message[lane]);
                let for_one = 1.0 + message[lane];
                tanh[lane] = (for_zero - for_one) / (for_zero + for_one);
                before[lane] *= tanh[lane];
            }
            incoming.0 = tanh;
        }
        let mut after = [MOST_CERTAIN; WIDTH];
        for ((term, message), &(tanh, before)) in terms.iter().zip(messages).zip(&*incoming).rev() {
            let (old, mut new, mut changes) = (*message, [0.0; WIDTH], [0.0; WIDTH]);
            for lane in 0..WIDTH {
                new[lane] = before[lane] * after[lane];
                changes[lane] =
                    (1.0 + new[lane]) * (1.0 - old[lane]) / ((1.0 - new[lane]) * (1.0 + old[lane]));
                after[lane] *= tanh[lane];
            }
            *message = new;
            term.update(ratios, changes, |ratio, change| ratio * change);
        }
    }

    pub fn decide(&self, decisions: &mut Bits) {
        decisions.mark(&self.ratios, |ratio| ratio < 1.0);
    }

    /// The product of the messages to `bit`, as far as its ratio still shows that.
    pub fn extrinsic(&self, bit: usize) -> f64 {
        let bounded = |ratio| f64::from(greater(lesser(ratio, LARGEST_RATIO), 1.0 / LARGEST_RATIO));
        bounded(self.ratios[bit]) / bounded(self.channel_ratios[bit])
    }
}

/// The exponential of `llr` to within 0.3%, which is close enough for a guess and several times as
/// quick: a power of two, times a parabola for the fraction. It is exact for an infinite one.
#[inline(always)]
fn rough_ratio(llr: f32) -> f32 {
    let exponent =
        lesser(greater(llr * std::f32::consts::LOG2_E, -LARGEST_EXPONENT), LARGEST_EXPONENT);
    // Adding 2^23 leaves the nearest whole number in the low digits, here with a float's bias.
    const ROUNDER: f32 = (1 << 23) as f32 + 127.0;
    let rounded = exponent + ROUNDER;
    let fraction = exponent - (rounded - ROUNDER);
    let ratio =
        f32::from_bits(rounded.to_bits() << 23) * (1.0 + fraction * (0.703 + 0.24 * fraction));
    if llr.is_infinite() { greater(llr, 0.0) } else { ratio }
}

#[cfg(test)]
mod tests {
    use super::rough_ratio;

    #[test]
    fn rough_ratios_are_close_and_keep_the_sign() {
        for llr in (-5_500..=5_500).map(|hundredths| hundredths as f32 / 100.0) {
            assert!((rough_ratio(llr) / llr.exp() - 1.0).abs() < 0.003, "{llr}");
        }
        assert!(rough_ratio(-1e-6) < 1.0 && rough_ratio(0.0) == 1.0);
        assert!(rough_ratio(f32::MAX).is_finite() && rough_ratio(f32::MIN) > 0.0);
        assert_eq!([f32::INFINITY, f32::NEG_INFINITY].map(rough_ratio), [f32::INFINITY, 0.0]);
    }
}
