//! The best codeword so far, and with it the paper's upper bound tau.

use super::events::Observer;
use crate::Code;
use crate::gf2::Bits;
use crate::objective::{Cost, Objective, UNREACHABLE};

/// The best codeword found so far: the paper's ĉ_ML, with its objective τ.
#[derive(Debug)]
pub(super) struct Incumbent {
    code: Code,
    word: Bits,
    /// At least the word's cost, and it never rises: a node whose bound reaches it holds nothing
    /// better. [`UNREACHABLE`] until there is a word.
    pub cost: Cost,
    /// The same as a sum of LLRs, for reports.
    pub value: f64,
}

impl Incumbent {
    pub fn new(code: &Code) -> Self {
        Self {
            code: code.clone(),
            word: Bits::zeros(code.n()),
            cost: UNREACHABLE,
            value: f64::INFINITY,
        }
    }

    pub fn reset(&mut self) {
        (self.cost, self.value) = (UNREACHABLE, f64::INFINITY);
    }

    /// `None` until the first has been offered.
    pub fn word(&self) -> Option<&Bits> {
        (self.cost != UNREACHABLE).then_some(&self.word)
    }

    /// The word with its cost.
    pub fn priced(&self) -> Option<(&Bits, Cost)> {
        self.word().map(|word| (word, self.cost))
    }

    /// A bound in the paper's terms, on the same side of the incumbent as the exact one.
    pub fn bound_value(&self, objective: &Objective, bound: Cost) -> f64 {
        let value = objective.bound_value(bound);
        if bound >= self.cost { value.max(self.value) } else { value.min(self.value) }
    }

    /// Keeps `word` if it is strictly better, and says whether it was.
    pub fn offer(
        &mut self,
        word: &Bits,
        objective: &Objective,
        observer: &mut dyn Observer,
    ) -> bool {
        if !objective.admits(word) || self.word().is_some_and(|best| !objective.prefers(word, best))
        {
            return false;
        }
        // Every "optimal" rests on this, so it is checked in release builds too.
        assert!(self.code.accepts(word), "a candidate is no codeword");
        self.word.clone_from(word);
        // Where the grid had to round, a better word can have the higher ceiling. The old one
        // holds for it too, and a bound that has reached it must stay enough.
        self.cost = self.cost.min(objective.cost_ceiling(word));
        self.value = objective.value(word);
        debug_assert!(objective.cost_floor(word) <= self.cost);
        observer.incumbent(word, self.value);
        true
    }
}
