//! The adaptive loop: solve the LP, add the cuts that its optimum violates, and repeat.

use super::separation::Separator;
use super::{CutRules, CutSource, LoopEnd, LoopProgress};
use crate::Code;
use crate::gf2::{Bits, Constraints};
use crate::lp::{Cut, CutList, Engine, LpEngine, Solve, cutoff_below};
use crate::objective::{Cost, Objective};

/// Removing cuts and finding them again could go on forever at a degenerate vertex.
const MOST_SOLVES: usize = 5_000;

/// So few cuts from the rows of H are not worth a solve while redundant checks may give more.
const FEW_CUTS: usize = 4;

/// Beyond the best ten, redundant cuts cost more pivots than they save.
const MOST_REDUNDANT_CUTS: usize = 10;

/// Zhang and Siegel's decoder, the paper's section II-A, as a state machine.
///
/// It runs until its rounds are used up even if the bound has stalled: stopping sooner only makes
/// the tree larger.
pub(crate) struct ZhangSiegel {
    pub engine: Box<dyn Engine>,
    separator: Separator,
    rules: CutRules,
    /// The best bound that has been certified for the node.
    bound: Cost,
    /// How the LP with the current cuts ended; `None` while it is unsolved.
    solved: Option<Solve>,
    /// At this node.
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

    /// Begins a node for which `bound` holds. The engine must get its constraints before a round.
    pub fn start(&mut self, bound: Cost, rules: CutRules) {
        (self.rules, self.bound) = (rules, bound);
        (self.solved, self.solves, self.stops_early) = (None, 0, true);
    }

    /// Adds cuts that were found elsewhere.
    pub fn adopt<'a>(&mut self, cuts: impl Iterator<Item = Cut<'a>>) {
        add_cuts(&mut *self.engine, cuts, self.rules.memory_limit);
    }

    /// Takes the next step: a slice of a solve, or a search for cuts. `upper` is the incumbent's
    /// cost.
    #[inline(never)]
    pub fn advance(&mut self, objective: &Objective, upper: Cost) -> LoopProgress {
        match self.solved {
            None => self.solve(objective, upper),
            Some(Solve::Optimal) if self.codeword().is_some_and(|word| !objective.admits(word)) => {
                LoopProgress::Ended(LoopEnd::ZeroWord)
            }
            Some(Solve::Optimal) if self.codeword().is_some() => {
                LoopProgress::Ended(LoopEnd::Codeword)
            }
            Some(_) if self.bound >= upper => LoopProgress::Ended(LoopEnd::CutOff),
            Some(Solve::Optimal) if self.solves < MOST_SOLVES => self.separate(objective),
            Some(Solve::CutOff) => {
                self.stops_early = false;
                self.solve(objective, upper)
            }
            Some(_) => LoopProgress::Ended(LoopEnd::NumericalTrouble),
        }
    }

    fn solve(&mut self, objective: &Objective, upper: Cost) -> LoopProgress {
        let cutoff = if self.stops_early { cutoff_below(objective, upper) } else { f64::INFINITY };
        let end = self.engine.solve(cutoff);
        self.solved = (end != Solve::Unfinished).then_some(end);
        if self.solved.is_none() {
            return LoopProgress::Working;
        }
        self.solves += 1;
        self.separator.look_at(self.engine.point());
        LoopProgress::Solved(end)
    }

    /// Adds the cuts from the rows of H or, if they give too few, from redundant checks.
    fn separate(&mut self, objective: &Objective) -> LoopProgress {
        let rules = &mut self.rules;
        let least_violation = rules.least_violation;
        let mut source = CutSource::Rows;
        self.separator.search_rows(least_violation);
        let too_few = if rules.is_selective { FEW_CUTS } else { 0 };
        if self.separator.found.len() <= too_few && rules.redundant_rounds > 0 {
            rules.redundant_rounds -= 1;
            // Integral bits that the LP would move cheaply weaken a cut, so they are eliminated.
            let reliability = |bit: usize| {
                let price = || self.engine.reduced_cost(bit).unwrap_or(0.0).min(3.0);
                if rules.is_selective {
                    objective.lp_costs()[bit].abs() + 3.0 * price()
                } else {
                    0.0
                }
            };
            let most = if rules.is_selective { MOST_REDUNDANT_CUTS } else { usize::MAX };
            if self.separator.search_redundant(least_violation, most, reliability) {
                source = CutSource::RedundantChecks;
            } else if self.separator.found.is_empty() {
                return LoopProgress::Ended(LoopEnd::NoCutFound);
            }
        } else if self.separator.found.is_empty() {
            return LoopProgress::Ended(LoopEnd::RoundLimit);
        }
        if self.engine.cut_count() > rules.row_limit {
            self.engine.remove_inactive_cuts();
        }
        add_cuts(&mut *self.engine, self.separator.found.iter(), rules.memory_limit);
        self.solved = None;
        LoopProgress::Added(source)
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

    /// Those of the last [`LoopProgress::Added`].
    pub fn added_cuts(&self) -> &CutList {
        &self.separator.found
    }
}

fn add_cuts<'a>(engine: &mut dyn Engine, cuts: impl Iterator<Item = Cut<'a>>, memory_limit: u64) {
    for cut in cuts {
        if engine.memory() as u64 <= memory_limit {
            engine.add_cut(cut);
        }
    }
}
