//! The rows of H eight abreast, so that a pass over the Tanner graph can use vectors.

use std::ops::Range;

use crate::Code;
use crate::gf2::Lists;
use crate::vectorised::{LANES, Places};

/// The checks of a layer.
pub(crate) const WIDTH: usize = LANES / 2;

/// So many of the waiting checks are looked at for one that shares no bit with a layer.
const LOOKAHEAD: usize = 64;

/// Checks of about one weight, a lane each. They are updated from the same state, so they share as
/// few bits as may be.
pub(crate) struct Layer {
    /// Their rows in H. Only the last layer has fewer than [`WIDTH`].
    pub checks: Vec<usize>,
    /// Its part of [`Layers::terms`].
    pub terms: Range<usize>,
}

/// All rows of H, each in one layer.
pub(crate) struct Layers {
    pub layers: Vec<Layer>,
    /// For each layer, the first bit of each of its checks, then the second, and so on. A check
    /// that has run out is padded with its lane's *spare bit*, n + lane, which must count as certain.
    pub terms: Vec<Places>,
}

impl Layers {
    pub fn new(code: &Code) -> Self {
        let bits_of_check = Lists::new(code.checks());
        // The next check is the last, so that few have to move up when one is taken.
        let mut waiting: Vec<usize> = (0..code.m()).rev().collect();
        let weight = |check| bits_of_check.of(check).len();
        crate::sorting::sort_indices(&mut waiting, &|a, b| weight(a).cmp(&weight(b)));
        let (mut layers, mut terms) = (Vec::new(), Vec::new());
        let mut last_layer_of_bit = vec![usize::MAX; code.n()];
        while let Some(&heaviest) = waiting.last() {
            let mut checks = Vec::new();
            while checks.len() < WIDTH && !waiting.is_empty() {
                let is_apart = |&check: &usize| {
                    bits_of_check.of(check).all(|bit| last_layer_of_bit[bit] != layers.len())
                };
                let skipped = waiting.iter().rev().take(LOOKAHEAD).position(is_apart).unwrap_or(0);
                let check = waiting.remove(waiting.len() - 1 - skipped);
                bits_of_check.of(check).for_each(|bit| last_layer_of_bit[bit] = layers.len());
                checks.push(check);
            }
            let mut lanes: Vec<_> = checks.iter().map(|&check| bits_of_check.of(check)).collect();
            let start = terms.len();
            terms.extend((0..weight(heaviest)).map(|_| {
                Places::new(std::array::from_fn(|lane| {
                    lanes.get_mut(lane).and_then(Iterator::next).unwrap_or(code.n() + lane) as u16
                }))
            }));
            layers.push(Layer { checks, terms: start..terms.len() });
        }
        Self { layers, terms }
    }

    /// The most terms of any layer.
    pub fn depth(&self) -> usize {
        self.layers.first().map_or(0, |layer| layer.terms.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Random, random_code};

    #[test]
    fn each_row_is_one_lane_and_the_rest_are_spare_bits() {
        let mut random = Random::new(21, 0);
        let named = ["tanner-155-64", "wifi-648-324"].map(|name| Code::named(name).unwrap());
        for code in (0..200).map(|_| random_code(&mut random)).chain(named) {
            let (all, n) = (Layers::new(&code), code.n());
            let positions: Vec<usize> = (0..n + WIDTH).collect();
            let mut seen = Vec::new();
            for layer in &all.layers {
                assert!(layer.terms.len() <= all.depth());
                for lane in 0..WIDTH {
                    let terms = all.terms[layer.terms.clone()].iter();
                    let mut bits: Vec<_> = terms.map(|term| term.read(&positions)[lane]).collect();
                    bits.retain(|&bit| bit != n + lane);
                    let check = layer.checks.get(lane).into_iter();
                    assert!(check.flat_map(|&row| code.checks().support(row)).eq(bits));
                }
                seen.extend_from_slice(&layer.checks);
            }
            seen.sort_unstable();
            assert!(seen.into_iter().eq(0..code.m()));
        }
    }
}
