//! The choice, node by node, between the rough loop and the paper's.

use super::rough::RoughLoop;
use super::{CutRules, LoopEnd, LoopProgress, ZhangSiegel};
use crate::Code;
use crate::gf2::{Bits, Constraints};
use crate::lp::{CutList, LpEngine, NodeLp};
use crate::objective::{Cost, Objective};

/// A frame whose nodes need the simplex method more often than this, and than one time in
/// [`NODES_PER_RETRY`], has near-ties throughout. It stays with that method.
const MOST_RETRIES: u64 = 3;
const NODES_PER_RETRY: u64 = 8;

/// Algorithm 2, step 2. A node goes to the dual ascent if there is one, and to the simplex method
/// if that has too few digits for it.
pub(crate) struct Relaxation {
    precise: ZhangSiegel,
    rough: Option<RoughLoop>,
    /// Whether the node is with the precise loop, although there is a rough one.
    is_retried: bool,
    rules: CutRules,
    /// Of this frame.
    nodes: u64,
    retries: u64,
}

impl Relaxation {
    /// minilp is chosen to check the LP, so with it there is no ascent.
    pub fn new(code: &Code, engine: LpEngine, may_ascend: bool) -> Self {
        Self {
            precise: ZhangSiegel::new(code, engine),
            rough: (may_ascend && engine == LpEngine::Dense).then(|| RoughLoop::new(code)),
            is_retried: false,
            rules: CutRules::default(),
            nodes: 0,
            retries: 0,
        }
    }

    fn rough(&self) -> Option<&RoughLoop> {
        self.rough.as_ref().filter(|_| !self.is_retried)
    }

    fn rough_mut(&mut self) -> Option<&mut RoughLoop> {
        self.rough.as_mut().filter(|_| !self.is_retried)
    }

    /// The LP of the loop in use.
    pub fn lp(&self) -> &dyn NodeLp {
        self.rough().map_or(&*self.precise.engine, |rough| &rough.ascent)
    }

    pub fn lp_mut(&mut self) -> &mut dyn NodeLp {
        match &mut self.rough {
            Some(rough) if !self.is_retried => &mut rough.ascent,
            _ => &mut *self.precise.engine,
        }
    }

    /// Starts a frame.
    pub fn reset(&mut self, objective: &Objective) {
        (self.is_retried, self.nodes, self.retries) = (false, 0, 0);
        match &mut self.rough {
            Some(rough) => rough.reset(objective),
            None => self.precise.engine.reset(objective),
        }
    }

    /// Begins a node for which `bound` holds. The LP must get its constraints before a round.
    pub fn start(&mut self, bound: Cost, rules: CutRules) {
        self.rules = rules;
        self.precise.start(bound, rules);
        self.rough.iter_mut().for_each(|rough| rough.start(bound, rules));
    }

    /// Takes the loop's next step. `upper` is the incumbent's cost.
    pub fn advance(
        &mut self,
        objective: &Objective,
        constraints: &Constraints,
        upper: Cost,
    ) -> LoopProgress {
        match self.rough_mut() {
            Some(rough) => rough.advance(objective, constraints, upper),
            None => self.precise.advance(objective, upper),
        }
    }

    /// If the loop's `end` may be due to the ascent's few digits, hands its cuts to the simplex method.
    pub fn retry_precisely(
        &mut self,
        end: LoopEnd,
        objective: &Objective,
        constraints: &Constraints,
    ) -> bool {
        let is_due =
            !self.is_retried && matches!(end, LoopEnd::Codeword | LoopEnd::NumericalTrouble);
        let Some(rough) = self.rough.as_ref().filter(|_| is_due) else { return false };
        self.precise.engine.reset(objective);
        self.precise.engine.constrain(constraints);
        self.precise.start(rough.bound, self.rules);
        self.precise.adopt(rough.ascent.active_cuts());
        self.is_retried = true;
        self.retries += 1;
        true
    }

    /// Ends a node.
    pub fn finish(&mut self) {
        self.nodes += 1;
        self.is_retried &= self.retries > MOST_RETRIES.max(self.nodes / NODES_PER_RETRY);
        // From then on, every node counts as one more.
        self.retries += u64::from(self.is_retried);
    }

    /// Whether the last solve's bound is needed, or will soon be overtaken by the next.
    pub fn is_decisive(&self) -> bool {
        self.rough().is_none_or(RoughLoop::is_decisive)
    }

    /// Raises the bound to what the last solve proves.
    pub fn certify(&mut self, objective: &Objective, constraints: &Constraints, upper: Cost) {
        match self.rough_mut() {
            Some(rough) => {
                rough.bound = rough.bound.max(rough.ascent.bound(objective, constraints, upper))
            }
            None => self.precise.certify(objective, constraints, upper),
        }
    }

    /// The best bound that has been certified for the node.
    pub fn bound(&self) -> Cost {
        self.rough().map_or(self.precise.bound(), |rough| rough.bound)
    }

    /// The last point, if it is a codeword.
    pub fn codeword(&self) -> Option<&Bits> {
        self.rough().map_or_else(|| self.precise.codeword(), RoughLoop::codeword)
    }

    /// A codeword near the last point, if the loop has one to spare.
    pub fn reencoded(&mut self) -> Option<&Bits> {
        self.rough_mut().map(RoughLoop::reencoded)
    }

    /// Those of the last [`LoopProgress::Added`].
    pub fn added_cuts(&self) -> &CutList {
        self.rough().map_or(self.precise.added_cuts(), |rough| &rough.added)
    }

    /// The bytes of this frame's LPs.
    pub fn memory(&self) -> usize {
        let is_precise_used = self.rough.is_none() || self.retries > 0;
        let precise = if is_precise_used { self.precise.engine.memory() } else { 0 };
        precise + self.rough.as_ref().map_or(0, |rough| rough.ascent.memory())
    }
}
