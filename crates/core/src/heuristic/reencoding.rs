//! Order-i re-encoding (Fossorier and Lin): decide the most reliable independent bits, solve for
//! the rest, and try every way of flipping up to i of the decided ones.

use crate::Code;
use crate::error::Result;
use crate::extremes::lesser;
use crate::gf2::{Bits, Constraints, InformationSet, WeightTable, xor_into};
use crate::objective::Objective;
use crate::ranking::Ranking;

/// Candidates tried before the enumeration hands control back.
const SLICE: usize = 50_000;

/// A free bit of the information set.
#[derive(Debug, Clone, Copy)]
struct Flip {
    bit: usize,
    /// Negative where the beliefs overruled the channel.
    cost: f64,
}

/// A resumable depth-first search over the sets of up to i flips. It works in floats, since its
/// result is only a candidate that the search will price exactly.
pub(super) struct Reencoder {
    ranking: Ranking,
    basis: InformationSet,
    /// Cheapest first.
    flips: Vec<Flip>,
    pivot_costs: WeightTable<f64>,
    /// The order-0 codeword.
    base: Bits,
    /// The enumeration: the flips in force, each with the cost of the information bits so far.
    chosen: Vec<(usize, f64)>,
    /// The first flip that has not been tried as an addition to `chosen`.
    next: usize,
    /// The pivots that disagree with the hard decision under `chosen`.
    pattern: Bits,
    best_cost: f64,
    best_flips: Vec<usize>,
}

impl Reencoder {
    pub fn new(code: &Code) -> Self {
        Self {
            ranking: Ranking::default(),
            basis: InformationSet::new(code.echelon()),
            flips: Vec::new(),
            pivot_costs: WeightTable::default(),
            base: Bits::zeros(code.n()),
            chosen: Vec::new(),
            next: 0,
            pattern: Bits::zeros(code.rank()),
            best_cost: 0.0,
            best_flips: Vec::new(),
        }
    }

    /// Finds the order-0 codeword. Fixed bits count as the most reliable, so it and all flips of it
    /// agree with `constraints`.
    pub fn start(&mut self, objective: &Objective, constraints: &Constraints, beliefs: &[f64]) {
        let reliability = |bit| {
            if constraints.is_free(bit) { to_six_digits(beliefs[bit].abs()) } else { u32::MAX }
        };
        self.basis.choose(self.ranking.sort(beliefs.len(), reliability));
        let InformationSet { checks, pivots, .. } = &self.basis;
        self.base.fill_with(|bit| beliefs[bit] < 0.0);
        checks.complete(&mut self.base);

        let costs = objective.lp_costs();
        let cost = |bit| if self.base.get(bit) { -costs[bit] } else { costs[bit] };
        let by_cost =
            self.ranking.sort(costs.len(), |bit| to_six_digits(cost(bit))).iter().copied();
        self.flips.clear();
        self.flips.extend(
            by_cost
                .filter(|&bit| constraints.is_free(bit) && !checks.is_pivot(bit))
                .map(|bit| Flip { bit, cost: cost(bit) }),
        );
        self.pivot_costs.fill(pivots.len(), |index| costs[pivots[index]].abs());

        let hard = objective.hard_decision();
        self.pattern.fill_with(|index| self.base.get(pivots[index]) != hard.get(pivots[index]));
        self.best_cost = self.pattern.ones().map(|index| costs[pivots[index]].abs()).sum();
        // With all LLRs positive, only the order-0 word can be zero.
        if !objective.admits(&self.base) {
            self.best_cost = f64::INFINITY;
        }
        self.best_flips.clear();
        self.chosen.clear();
        self.next = 0;
    }

    /// The best candidate, once all have been tried.
    pub fn advance(&mut self, order: usize) -> Option<&Bits> {
        for _ in 0..SLICE {
            let spent = self.chosen.last().map_or(0.0, |&(_, cost)| cost);
            let room = order.min(self.flips.len()) - self.chosen.len();
            // Later flips cost at least as much, so the first hopeless one ends this level.
            let hopeful =
                |flip: &&Flip| spent + lesser(flip.cost, flip.cost * room as f64) < self.best_cost;
            if let Some(&flip) = self.flips.get(self.next).filter(|flip| room > 0 && hopeful(flip))
            {
                self.try_flip(flip.bit, spent + flip.cost);
                if room > 1 {
                    self.chosen.push((self.next, spent + flip.cost));
                    xor_into(self.pattern.words_mut(), self.basis.effects.row(flip.bit));
                }
                self.next += 1;
            } else if let Some((undone, _)) = self.chosen.pop() {
                xor_into(self.pattern.words_mut(), self.basis.effects.row(self.flips[undone].bit));
                self.next = undone + 1;
            } else {
                return Some(self.best_word());
            }
        }
        None
    }

    /// Prices the present set with `bit` added; `cost` is that of its information bits.
    fn try_flip(&mut self, bit: usize, cost: f64) {
        let words = self.pattern.words().iter().zip(self.basis.effects.row(bit));
        let cost = self.pivot_costs.add_to(cost, words.map(|(pattern, effect)| pattern ^ effect));
        if cost < self.best_cost {
            self.best_cost = cost;
            self.best_flips.clear();
            self.best_flips.extend(self.chosen.iter().map(|&(index, _)| self.flips[index].bit));
            self.best_flips.push(bit);
        }
    }

    fn best_word(&mut self) -> &Bits {
        self.best_flips.drain(..).for_each(|bit| self.basis.flip(&mut self.base, bit));
        &self.base
    }
}

/// Re-encoding on its own, for display: the codeword of order 0, and each bit of the information set
/// with the codeword that flipping it gives.
pub fn first_order_candidates(code: &Code, beliefs: &[f64]) -> Result<(Bits, Vec<(usize, Bits)>)> {
    let mut objective = Objective::new(code.n());
    objective.load(beliefs, &mut code.echelon().clone())?;
    let mut reencoder = Reencoder::new(code);
    reencoder.start(&objective, &Constraints::none(code.n()), beliefs);
    let Reencoder { basis, flips, base, .. } = reencoder;
    let flipped = |&Flip { bit, .. }: &Flip| {
        let mut word = base.clone();
        basis.flip(&mut word, bit);
        (bit, word)
    };
    let candidates = flips.iter().map(flipped).collect();
    Ok((base, candidates))
}

/// A key that orders floats by their first six digits or so. On the BSC many beliefs are equal but
/// for round-off, which should not choose among them. No proof may rest on this order; here a
/// wrong one costs at most a better guess.
fn to_six_digits(value: f64) -> u32 {
    let bits = (value.to_bits() >> 32) as u32;
    if value.is_sign_negative() { !bits } else { bits | 1 << 31 }
}
