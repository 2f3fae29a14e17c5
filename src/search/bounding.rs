//! Algorithm 2 (LUBD): an upper and a lower bound for one node.

use super::Settings;
use super::events::{Observer, Phase, Pick};
use super::incumbent::Incumbent;
use crate::Code;
use crate::cuts::{CutRules, LoopEnd, Round, ZhangSiegel};
use crate::gf2::Constraints;
use crate::heuristic::Heuristic;
use crate::lp::Solve;
use crate::objective::{Cost, Objective};

/// Beyond the ten deepest, redundant cuts cost more pivots than they save.
const FAST_REDUNDANT_CUTS: usize = 10;

pub(super) struct Bounder {
    heuristic: Heuristic,
    pub lp: ZhangSiegel,
    /// The node's F.
    pub constraints: Constraints,
    pub cuts_added: u32,
    in_heuristic: bool,
}

impl Bounder {
    pub fn new(code: &Code, settings: &Settings) -> Self {
        Self {
            heuristic: Heuristic::new(code),
            lp: ZhangSiegel::new(code, settings.lp),
            constraints: Constraints::none(code.n()),
            cuts_added: 0,
            in_heuristic: false,
        }
    }

    /// Begins a node whose constraints are valid and in place.
    pub fn start(&mut self, objective: &Objective, settings: &Settings, pick: Pick, bound: Cost) {
        let is_best_bound = matches!(pick, Pick::Root | Pick::LeastBound);
        self.in_heuristic = is_best_bound || !settings.is_fast();
        if self.in_heuristic {
            self.heuristic.start(
                objective,
                &self.constraints,
                settings.iterations,
                settings.reencoding_order,
            );
        }
        let rules = CutRules {
            row_limit: settings.row_limit,
            redundant_rounds: if is_best_bound {
                settings.best_bound_rounds
            } else {
                settings.rounds
            },
            least_violation: settings.min_cutoff,
            most_redundant_cuts: if settings.is_fast() { FAST_REDUNDANT_CUTS } else { usize::MAX },
            memory_limit: settings.memory_limit_mb << 20,
            order_by_reliability: settings.is_fast(),
        };
        self.lp.start(&self.constraints, bound, rules);
    }

    /// Does a slice of Algorithm 2; says why it ended, once it has.
    pub fn advance(
        &mut self,
        objective: &Objective,
        incumbent: &mut Incumbent,
        observer: &mut dyn Observer,
    ) -> Option<LoopEnd> {
        if self.in_heuristic {
            // Step 1: sum-product with re-encoding.
            let word = self.heuristic.advance(objective, &self.constraints)?;
            let improved = incumbent.offer(word, objective, observer);
            if objective.admits(word) {
                observer.phase(&|| Phase::Heuristic {
                    candidate: word.clone(),
                    value: objective.value(word),
                    improved,
                });
            }
            self.in_heuristic = false;
            return None;
        }
        // Step 2: Zhang and Siegel's decoder.
        match self.lp.advance(objective, incumbent.cost) {
            Round::Working => {}
            Round::Solved(end) => self.take_solution(end, objective, incumbent, observer),
            Round::Added(source) => {
                self.cuts_added += self.lp.added_cuts().len() as u32;
                observer.phase(&|| Phase::Cuts { source, cuts: self.lp.added_cuts().clone() });
            }
            Round::Ended(end) => return Some(end),
        }
        None
    }

    fn take_solution(
        &mut self,
        end: Solve,
        objective: &Objective,
        incumbent: &mut Incumbent,
        observer: &mut dyn Observer,
    ) {
        let improved =
            self.lp.codeword().is_some_and(|word| incumbent.offer(word, objective, observer));
        self.lp.certify(objective, &self.constraints, incumbent.cost);
        observer.phase(&|| Phase::Solved {
            point: self.lp.engine.point().iter().map(|&value| value as f32).collect(),
            bound: incumbent.bound_value(objective, self.lp.bound()),
            complete: end == Solve::Optimal,
            improved,
        });
    }
}
