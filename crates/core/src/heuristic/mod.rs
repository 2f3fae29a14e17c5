//! Upper bounds: sum-product decoding, then order-i re-encoding (Algorithm 2, step 1).

mod dither;
mod flooding;
mod layered;
mod reencoding;
mod sum_product;

use serde::{Deserialize, Serialize};

use crate::Code;
use crate::gf2::{Bits, Constraints};
use crate::objective::Objective;
pub(crate) use dither::Dither;
use reencoding::Reencoder;
pub use reencoding::first_order_candidates;
pub use sum_product::{Iteration, sum_product_iterations};
pub(crate) use sum_product::{Schedule, SumProduct};

/// Which parts of the heuristic gave a candidate.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Guess {
    /// Sum-product converged to it.
    SumProduct,
    /// Re-encoding found it from the channel's LLRs, with no message passing.
    Reencoding,
    /// Re-encoding found it from sum-product's beliefs.
    Both,
    /// It came from LLRs with a little noise, and need not have the node's fixed bits.
    Dithered,
}

/// Finds a good codeword under a node's constraints, a slice of work at a time.
pub(crate) struct Heuristic {
    sum_product: SumProduct,
    reencoder: Reencoder,
    iterations_left: usize,
    /// The paper's i: the most bits that re-encoding flips.
    order: usize,
    may_iterate: bool,
    /// Whether message passing is over.
    reencoding: bool,
    /// Whether a codeword that sum-product converges to is the candidate, with no re-encoding.
    pub accepts_convergence: bool,
}

impl Heuristic {
    pub fn new(code: &Code, schedule: Schedule) -> Self {
        Self {
            sum_product: SumProduct::new(code, schedule),
            reencoder: Reencoder::new(code),
            iterations_left: 0,
            order: 0,
            may_iterate: false,
            reencoding: false,
            accepts_convergence: false,
        }
    }

    /// Sum-product goes by `llr`, which may be dithered. `constraints` must be valid.
    pub fn start(
        &mut self,
        llr: &[f64],
        constraints: &Constraints,
        iterations: usize,
        order: usize,
    ) {
        self.sum_product.start(llr, constraints);
        (self.iterations_left, self.order, self.reencoding) = (iterations, order, false);
        self.may_iterate = iterations > 0;
    }

    /// The candidate, once it is ready.
    #[inline(never)]
    pub fn advance(
        &mut self,
        objective: &Objective,
        constraints: &Constraints,
    ) -> Option<(&Bits, Guess)> {
        if !self.reencoding {
            let has_converged = self.sum_product.has_converged();
            if has_converged
                && self.accepts_convergence
                && objective.admits(self.sum_product.decisions())
            {
                return Some((self.sum_product.decisions(), Guess::SumProduct));
            }
            if !has_converged && self.iterations_left > 0 {
                self.iterations_left -= 1;
                self.sum_product.iterate();
                return None;
            }
            self.reencoding = true;
            let beliefs = self.sum_product.beliefs();
            self.reencoder.start(objective, constraints, beliefs);
        }
        let guess = if self.may_iterate { Guess::Both } else { Guess::Reencoding };
        self.reencoder.advance(self.order).map(|word| (word, guess))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{self, Random, codewords, noisy_llrs, random_code, random_constraints};

    fn candidate(code: &Code, llr: &[f64], constraints: &Constraints, order: usize) -> Bits {
        let mut objective = Objective::new(code.n());
        objective.load(llr, &mut code.echelon().clone()).unwrap();
        let mut heuristic = Heuristic::new(code, Schedule::Flooding);
        heuristic.start(llr, constraints, 20, order);
        loop {
            if let Some((word, _)) = heuristic.advance(&objective, constraints) {
                return word.clone();
            }
        }
    }

    #[test]
    fn every_order_obeys_the_constraints_and_an_order_beyond_k_is_exact() {
        let mut random = Random::new(7, 0);
        for _ in 0..400 {
            let code = random_code(&mut random);
            let llr = noisy_llrs(&mut random, code.n());
            let constraints = random_constraints(&mut random, code.n());
            let mut words = codewords(&code);
            words.retain(|word| constraints.admit(word));
            let values = words.iter().map(|word| testing::objective(&llr, word));
            let Some(optimum) = values.reduce(f64::min) else { continue };
            let found = [0, 1, 2, 99].map(|order| {
                let word = candidate(&code, &llr, &constraints, order);
                assert!(words.contains(&word));
                testing::objective(&llr, &word)
            });
            assert!(found.is_sorted_by(|a, b| a >= b), "{found:?}");
            assert_eq!(found[3], optimum);
        }
    }
}
