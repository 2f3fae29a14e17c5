//! The adaptive loop: solve the LP, add the cuts that its optimum violates, and repeat.

use serde::{Deserialize, Serialize};

use super::separation::Separator;
use crate::Code;
use crate::gf2::{Bits, Constraints};
use crate::lp::{CutList, Engine, LpEngine, Solve, tolerances};
use crate::objective::{Cost, Objective};

/// Removing cuts and finding them again could go on forever at a degenerate vertex.
const MOST_SOLVES: usize = 5_000;

/// How hard one node is worked on: the paper's section IV.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct CutRules {
    /// T
    pub row_limit: usize,
    /// R or R_bb
    pub redundant_rounds: usize,
    /// gamma
    pub least_violation: f64,
    /// Redundant cuts added in one round.
    pub most_redundant_cuts: usize,
    /// Bytes. On a long code, one round of cuts could otherwise far overshoot the limit.
    pub memory_limit: u64,
    /// Whether redundant checks avoid the unreliable integral bits.
    pub order_by_reliability: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum CutSource {
    Rows,
    RedundantChecks,
}

/// Why the loop ended.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum LoopEnd {
    /// The optimum is a codeword.
    Codeword,
    /// The bound reached the incumbent.
    CutOff,
    /// In a distance search, the optimum is the excluded zero word.
    ZeroWord,
    NoCutFound,
    RoundLimit,
    NumericalTrouble,
}

/// What one call of [`ZhangSiegel::advance`] did.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Round {
    Working,
    /// The caller takes the codeword, if there is one, and then calls [`ZhangSiegel::certify`].
    Solved(Solve),
    Added(CutSource),
    Ended(LoopEnd),
}

pub(crate) struct ZhangSiegel {
    pub engine: Box<dyn Engine>,
    separator: Separator,
    rules: CutRules,
    bound: Cost,
    /// How the LP with the current cuts ended; `None` while it is unsolved.
    solved: Option<Solve>,
    solves: usize,
    /// Cleared when a certificate fails to confirm a cutoff.
    stops_early: bool,
}

impl ZhangSiegel {
    pub fn new(code: &Code, engine: LpEngine) -> Self {
        Self {
            engine: engine.create(code.n()),
            separator: Separator::new(code),
            rules: CutRules::default(),
            bound: 0,
            solved: None,
            solves: 0,
            stops_early: true,
        }
    }

    /// `constraints` must be valid, and `bound` hold for them.
    pub fn start(&mut self, constraints: &Constraints, bound: Cost, rules: CutRules) {
        self.engine.constrain(constraints);
        (self.rules, self.bound) = (rules, bound);
        (self.solved, self.solves, self.stops_early) = (None, 0, true);
    }

    pub fn advance(&mut self, objective: &Objective, upper: Cost) -> Round {
        match self.solved {
            None => self.solve(objective, upper),
            Some(Solve::Optimal) if self.codeword().is_some_and(|word| !objective.admits(word)) => {
                Round::Ended(LoopEnd::ZeroWord)
            }
            Some(Solve::Optimal) if self.codeword().is_some() => Round::Ended(LoopEnd::Codeword),
            Some(_) if self.bound >= upper => Round::Ended(LoopEnd::CutOff),
            Some(Solve::Optimal) if self.solves < MOST_SOLVES => self.separate(objective),
            Some(Solve::CutOff) => {
                self.stops_early = false;
                self.solve(objective, upper)
            }
            Some(_) => Round::Ended(LoopEnd::NumericalTrouble),
        }
    }

    fn solve(&mut self, objective: &Objective, upper: Cost) -> Round {
        // Costs are whole steps, so passing the step below the incumbent is enough.
        let cutoff =
            objective.to_lp_scale(upper - 1) + objective.to_lp_scale(1) / 32.0 + tolerances::NEAR;
        let end = self.engine.solve(if self.stops_early { cutoff } else { f64::INFINITY });
        self.solved = (end != Solve::Unfinished).then_some(end);
        if self.solved.is_none() {
            return Round::Working;
        }
        self.solves += 1;
        self.separator.look_at(self.engine.point());
        Round::Solved(end)
    }

    fn separate(&mut self, objective: &Objective) -> Round {
        let rules = &mut self.rules;
        let mut source = CutSource::Rows;
        self.separator.search_rows(rules.least_violation);
        if self.separator.found.is_empty() {
            if rules.redundant_rounds == 0 {
                return Round::Ended(LoopEnd::RoundLimit);
            }
            rules.redundant_rounds -= 1;
            source = CutSource::RedundantChecks;
            let costs = objective.lp_costs();
            let reliability =
                |bit: usize| if rules.order_by_reliability { costs[bit].abs() } else { 0.0 };
            self.separator.search_redundant(
                rules.least_violation,
                rules.most_redundant_cuts,
                reliability,
            );
        }
        if self.separator.found.is_empty() {
            return Round::Ended(LoopEnd::NoCutFound);
        }
        if self.engine.cut_count() > rules.row_limit {
            self.engine.remove_inactive_cuts();
        }
        for cut in self.separator.found.iter() {
            if self.engine.memory() as u64 <= rules.memory_limit {
                self.engine.add_cut(cut);
            }
        }
        self.solved = None;
        Round::Added(source)
    }

    /// Raises the bound to what the last solve proves.
    pub fn certify(&mut self, objective: &Objective, constraints: &Constraints, upper: Cost) {
        self.bound = self.bound.max(self.engine.bound(objective, constraints, upper));
    }

    pub fn bound(&self) -> Cost {
        self.bound
    }

    /// The last optimum, if it is a codeword.
    pub fn codeword(&self) -> Option<&Bits> {
        self.separator.codeword().filter(|_| self.solved == Some(Solve::Optimal))
    }

    pub fn added_cuts(&self) -> &CutList {
        &self.separator.found
    }
}
