//! Further tries for the heuristic, each on LLRs that are a little off.
//!
//! On the hardest frames sum-product fails and the tree may go on for seconds without coming near
//! the best codeword. But where sum-product fails it is chaotic: slightly different LLRs give quite
//! different beliefs, and among some dozens of those, one mostly re-encodes to the optimum. Fixing
//! a node's bits would vary the beliefs too, but it mostly shuts that codeword out.

use crate::Code;
use crate::gf2::Random;

/// Each LLR is scaled by a factor within this of 1.
const SPREAD: f64 = 0.35;

/// A try takes as long as a node or two, so at this many nodes apart they add about 3%.
const LEAST_INTERVAL: u64 = 64;

/// The time of a try grows faster with the code than that of a node. So the nodes between two tries
/// are at least the entries of H, n times its rank, divided by this.
const ENTRIES_PER_NODE: usize = 2048;

/// Picks the nodes at which the heuristic (Algorithm 2, step 1) tries the whole code again, and gives
/// it the frame's LLRs with noise for that. They only suggest a codeword, which is then priced by the
/// true LLRs.
pub(crate) struct Dither {
    /// The noisy LLRs of the last try.
    llr: Vec<f64>,
    /// The nodes from one try to the next.
    interval: u64,
    /// How many nodes of this frame have been bounded on this core.
    nodes: u64,
}

impl Dither {
    /// A higher order of re-encoding would outlast the nodes between two tries.
    pub const HIGHEST_ORDER: usize = 2;

    pub fn new(code: &Code) -> Self {
        let interval = LEAST_INTERVAL.max((code.n() * code.rank() / ENTRIES_PER_NODE) as u64);
        Self::with_interval(code, interval)
    }

    /// With a try at every `interval`th node.
    pub fn with_interval(code: &Code, interval: u64) -> Self {
        Self { llr: vec![0.0; code.n()], interval, nodes: 0 }
    }

    /// For a new frame.
    pub fn reset(&mut self) {
        self.nodes = 0;
    }

    /// Counts a node. If a try is due, returns `llr` with noise, which `seed` and the count fix.
    pub fn at_node(&mut self, llr: &[f64], seed: u64) -> Option<&[f64]> {
        self.nodes += 1;
        if !self.nodes.is_multiple_of(self.interval) {
            return None;
        }
        let mut random = Random::new(seed, self.nodes);
        for (dithered, llr) in self.llr.iter_mut().zip(llr) {
            *dithered = llr * (1.0 + SPREAD * (2.0 * random.uniform() - 1.0));
        }
        Some(&self.llr)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tries_are_rare_differ_and_keep_known_and_erased_bits() {
        let mut dither = Dither::new(&Code::named("hamming-7-4").unwrap());
        let llr = [f64::INFINITY, f64::NEG_INFINITY, 0.0, 1e300, -5e-324, 2.0, -2.0];
        let mut frame = || -> Vec<Vec<f64>> {
            dither.reset();
            (0..200).filter_map(|_| dither.at_node(&llr, 1).map(<[f64]>::to_vec)).collect()
        };
        let tries = frame();
        assert_eq!(tries.len(), 3);
        assert_eq!(tries, frame(), "a frame must not depend on the last");
        assert!(tries[0] != tries[1] && tries[1] != tries[2]);
        for dithered in tries {
            assert_eq!(dithered[..3], llr[..3]);
            assert!((3..7).all(|bit| (dithered[bit] / llr[bit] - 1.0).abs() <= SPREAD));
        }
    }
}
