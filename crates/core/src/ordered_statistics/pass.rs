//! One pass: every codeword that costs less than a target.

use super::forecast::{FlipSetCensus, work_per_candidate};
use super::prices::Prices;
use super::trellis::Trellis;
use super::walk::{Flip, FlipWalk};
use crate::Code;
use crate::gf2::{Bits, InformationSet, ones};
use crate::objective::{Cost, Objective};
use crate::ranking::Ranking;

/// Work done before a pass hands control back: a few milliseconds.
const SLICE: f64 = 3e6;

/// What one call of [`Pass::advance`] did.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum PassProgress {
    Working,
    /// [`Pass::word`] may beat the target.
    Candidate,
    /// Every codeword that beats the target has been a candidate.
    Complete,
}

/// One complete listing below one target: planned first, then started, then advanced in slices.
pub(super) struct Pass {
    prices: Prices,
    basis: InformationSet,
    /// The bits by ascending exact cost, with the known ones last. The walk needs its flips in this
    /// order: under a key that rounds, a dear flip could hide a cheaper one that it sorts behind.
    order: Vec<usize>,
    ranking: Ranking,

    /// The codeword that follows the hard decision on the information set.
    base: Bits,
    /// For the forecast: [`FlipSetCensus::bias`] of each bit.
    biases: Vec<f64>,
    /// The share of the candidates that each row of the basis lets through.
    survivals: Vec<f64>,
    /// The rows that the trellis follows.
    followed: Vec<usize>,
    pub walk: FlipWalk,
    /// The last candidate.
    pub word: Bits,
    /// The cost that the pass was planned for. Its prices are shares of this.
    pub target: Cost,
    /// This pass lists every codeword that costs less than this. It starts at the target, and falls
    /// when a better codeword is found.
    pub cost_limit: Cost,
}

impl Pass {
    pub fn new(code: &Code) -> Self {
        Self {
            prices: Prices::new(code.n()),
            basis: InformationSet::new(code.echelon()),
            order: Vec::new(),
            ranking: Ranking::default(),

            base: Bits::zeros(code.n()),
            biases: vec![0.0; code.n()],
            survivals: Vec::new(),
            followed: Vec::new(),
            walk: FlipWalk::new(code.rank()),
            word: Bits::zeros(code.n()),
            target: 0,
            cost_limit: 0,
        }
    }

    /// Chooses the information set of a new frame.
    pub fn load(&mut self, objective: &Objective) {
        let cost =
            |bit| if objective.known().is_free(bit) { objective.weight(bit) } else { Cost::MAX };
        let leading_digits = |cost| objective.leading_digits(cost);
        self.order.clear();
        self.order.extend(self.ranking.sort_exactly(self.base.len(), cost, leading_digits));
        self.basis.choose(&self.order);
        self.base.clone_from(objective.hard_decision());
        self.basis.checks.complete(&mut self.base);
    }

    /// Prepares a pass below a positive `target`, and forecasts its work.
    pub fn plan(&mut self, objective: &Objective, target: Cost, memory: u64) -> f64 {
        self.target = target;
        self.prices.set(objective, target);
        let (prices, checks) = (&self.prices.of_bits, &self.basis.checks);
        let flips = self.order.iter().rev().filter(|&&bit| !checks.is_pivot(bit));
        self.walk.flips.clear();
        self.walk.flips.extend(
            flips.filter(|&&bit| prices[bit] < u8::MAX).map(|&bit| Flip::new(bit, &self.prices)),
        );

        let census = FlipSetCensus::take(self.walk.flips.iter().map(|flip| flip.price));
        self.biases.fill(1.0);
        self.walk.flips.iter().for_each(|flip| self.biases[flip.bit] = census.bias(flip.price));
        self.survivals.clear();
        self.survivals.extend(checks.rows().map(|(pivot, row)| {
            let agrees = self.base.get(pivot) == objective.hard_decision().get(pivot);
            let bias: f64 = ones(row.iter().copied()).map(|bit| self.biases[bit]).product();
            census.survival(prices[pivot], if agrees { bias } else { -bias })
        }));
        let rows = self.ranking.sort_by_size(self.survivals.len(), |row| self.survivals[row]);
        let survivals = rows.iter().map(|&row| self.survivals[row]);
        let (count, work) = census.cheapest(self.walk.flips.len(), survivals, memory);
        self.followed.clear();
        self.followed.extend(&rows[..count]);
        work
    }

    /// Begins the pass that was planned last.
    pub fn start(&mut self, objective: &Objective) {
        let departs = |bit| self.base.get(bit) != objective.hard_decision().get(bit);
        self.cost_limit = self.target;
        self.walk.start(&self.basis, &self.prices, &self.followed, &departs);
    }

    /// `upper` is the incumbent's cost, which takes over once it is below the target.
    pub fn advance(&mut self, upper: Cost) -> PassProgress {
        if !self.walk.build_trellis(SLICE) {
            return PassProgress::Working;
        }
        self.cost_limit = self.cost_limit.min(upper);
        let (budget, most_cost) =
            (self.prices.budget(self.cost_limit), self.prices.most_cost(self.cost_limit));
        let steps = (SLICE / work_per_candidate(self.followed.len())) as usize;
        match self.walk.advance(&self.basis, budget, most_cost, steps) {
            Some(true) => {
                self.word.clone_from(&self.base);
                self.walk.flipped().for_each(|bit| self.basis.flip(&mut self.word, bit));
                PassProgress::Candidate
            }
            Some(false) => PassProgress::Complete,
            None => PassProgress::Working,
        }
    }

    pub fn memory(&self) -> usize {
        Trellis::bytes(self.walk.flips.len(), self.followed.len())
    }

    /// In the forecast's units.
    pub fn work_done(&self) -> f64 {
        self.walk.candidates as f64 * work_per_candidate(self.followed.len())
    }
}
