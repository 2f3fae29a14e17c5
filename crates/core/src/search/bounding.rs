//! Algorithm 2 (LUBD): an upper and a lower bound for one node. It is [`Bounder::advance`].

use super::Settings;
use super::events::{Observer, Phase, SelectionReason};
use super::incumbent::Incumbent;
use super::shortcuts::Shortcuts;
use crate::Code;
use crate::cuts::{CutRules, CutSource, LoopEnd, LoopProgress, Relaxation};
use crate::gf2::Constraints;
use crate::heuristic::{Guess, Heuristic, Schedule};
use crate::lp::{LpEngine, Solve};
use crate::objective::{Cost, Objective};
use crate::proof::ProofWriter;

/// Solves between two certificates at the root, whose bound is reported if a limit ends the search.
const ROOT_REPORT_INTERVAL: u64 = 8;

/// How far Algorithm 2 has come at the node.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Stage {
    /// Step 1.
    Heuristic,
    /// The LP is not set up until it is needed, since most easy frames do without.
    StartLp,
    /// Step 2.
    Lp,
    /// Step 3.
    Ended(LoopEnd),
}

/// Algorithm 2 as a state machine. Its candidates go straight to the incumbent, so that the LP can
/// stop as soon as it passes them.
pub(super) struct Bounder {
    heuristic: Heuristic,
    pub lp: Relaxation,
    /// Not with minilp, which is chosen to check the LP and should then get to solve it.
    pub shortcuts: Option<Shortcuts>,
    /// Only if a proof was asked for.
    pub proof: Option<Box<ProofWriter>>,
    /// The node's F.
    pub constraints: Constraints,
    /// At this node, for its report.
    pub cuts_added: u32,
    /// The frame's LP solves so far, which time the root's certificates.
    solves: u64,
    stage: Stage,
    is_root: bool,
}

impl Bounder {
    pub fn new(code: &Code, settings: &Settings) -> Self {
        let takes_shortcuts = settings.shortcuts && settings.lp == LpEngine::Dense;
        let is_layered = settings.techniques.layered_schedule;
        Self {
            heuristic: Heuristic::new(
                code,
                if is_layered { Schedule::Layered } else { Schedule::Flooding },
            ),
            lp: Relaxation::new(code, settings.lp, settings.techniques.dual_ascent),
            shortcuts: takes_shortcuts.then(|| Shortcuts::new(code, settings)),
            proof: settings.writes_proof.then(|| Box::new(ProofWriter::new(code))),
            constraints: Constraints::none(code.n()),
            cuts_added: 0,
            solves: 0,
            stage: Stage::Heuristic,
            is_root: true,
        }
    }

    /// For a new frame.
    pub fn reset(&mut self, objective: &Objective) {
        self.constraints.clone_from(objective.known());
        self.shortcuts.iter_mut().for_each(Shortcuts::reset);
        self.proof.iter_mut().for_each(|proof| proof.reset(objective));
        (self.stage, self.is_root, self.solves) = (Stage::Heuristic, true, 0);
    }

    /// Begins a node whose constraints are valid and in place.
    pub fn start(
        &mut self,
        objective: &Objective,
        settings: &Settings,
        pick: SelectionReason,
        bound: Cost,
    ) {
        let is_best_bound = matches!(pick, SelectionReason::Root | SelectionReason::LeastBound);
        self.is_root = pick == SelectionReason::Root;
        self.stage = Stage::StartLp;
        if self.is_root || !settings.techniques.rare_heuristic {
            // Messages on a dense graph cost much and say little.
            let is_dense = self.shortcuts.as_ref().is_some_and(|shortcuts| !shortcuts.is_sparse());
            let iterations = if is_dense { 0 } else { settings.iterations };
            self.heuristic.start(
                objective,
                &self.constraints,
                iterations,
                settings.reencoding_order,
            );
            self.heuristic.accepts_convergence = settings.techniques.trusted_convergence;
            self.stage = Stage::Heuristic;
        }
        let rules = CutRules {
            row_limit: settings.row_limit,
            redundant_rounds: if is_best_bound {
                settings.best_bound_rounds
            } else {
                settings.rounds
            },
            least_violation: settings.min_cutoff,
            memory_limit: settings.memory_limit(),
            is_selective: settings.techniques.selective_cuts,
        };
        self.lp.start(bound, rules);
    }

    /// Does a slice of Algorithm 2; says why it ended, once it has.
    pub fn advance(
        &mut self,
        objective: &Objective,
        incumbent: &mut Incumbent,
        observer: &mut dyn Observer,
    ) -> Option<LoopEnd> {
        if let Some(shortcuts) = &mut self.shortcuts {
            if shortcuts.is_listing() {
                shortcuts.advance(objective, incumbent, observer);
                return None;
            } else if shortcuts.bound() >= incumbent.cost {
                return Some(if self.is_root { LoopEnd::Codeword } else { LoopEnd::CutOff });
            }
        }
        match self.stage {
            // Step 1: sum-product with re-encoding.
            Stage::Heuristic => self.guess(objective, incumbent, observer),
            // Step 2: Zhang and Siegel's decoder.
            Stage::StartLp => {
                if self.is_root {
                    self.lp.reset(objective);
                }
                self.lp.lp_mut().constrain(&self.constraints);
                self.stage = Stage::Lp;
            }
            Stage::Lp => self.cut(objective, incumbent, observer),
            // Step 3: the candidate and the LP point have been handed over already.
            Stage::Ended(end) => return Some(end),
        }
        None
    }

    /// What is proved of the node so far.
    pub fn bound(&self) -> Cost {
        self.lp.bound().max(self.shortcuts.as_ref().map_or(0, Shortcuts::bound))
    }

    /// The bytes of this frame's LP, listing and proof.
    pub fn memory(&self) -> usize {
        let is_stale = self.is_root && matches!(self.stage, Stage::Heuristic | Stage::StartLp);
        let lp = if is_stale { 0 } else { self.lp.memory() };
        let proof = self.proof.as_deref().map_or(0, ProofWriter::memory);
        lp + proof + self.shortcuts.as_ref().map_or(0, Shortcuts::memory)
    }

    /// Leaves the memory of a finished listing to the tree, rather than to the next frame.
    pub fn release_memory(&mut self) {
        self.shortcuts.iter_mut().for_each(Shortcuts::release_memory);
    }

    fn root_shortcuts(&mut self) -> Option<&mut Shortcuts> {
        self.shortcuts.as_mut().filter(|_| self.is_root)
    }

    /// A slice of step 1. Its codeword also gives the shortcuts their first chance.
    fn guess(
        &mut self,
        objective: &Objective,
        incumbent: &mut Incumbent,
        observer: &mut dyn Observer,
    ) {
        let Some((word, guess)) = self.heuristic.advance(objective, &self.constraints) else {
            return;
        };
        let improved = incumbent.offer(word, objective, observer);
        if objective.admits(word) {
            observer.phase(&|| Phase::Heuristic {
                guess,
                candidate: word.clone(),
                value: objective.value(word),
                improved,
            });
        }
        self.stage = Stage::StartLp;
        if let Some(shortcuts) = self.shortcuts.as_mut().filter(|_| self.is_root) {
            shortcuts.before_lp(objective, incumbent, self.proof.as_deref_mut(), observer);
        }
    }

    /// A slice of step 2.
    fn cut(
        &mut self,
        objective: &Objective,
        incumbent: &mut Incumbent,
        observer: &mut dyn Observer,
    ) {
        let bound = self.bound();
        match self.lp.advance(objective, &self.constraints, incumbent.cost) {
            LoopProgress::Working => {}
            LoopProgress::Solved(end) => self.take_solution(end, objective, incumbent, observer),
            LoopProgress::Added(source) => {
                self.cuts_added += self.lp.added_cuts().len() as u32;
                observer.phase(&|| Phase::Cuts { source, cuts: self.lp.added_cuts().clone() });
                if source == CutSource::RedundantChecks {
                    self.reencode(objective, incumbent, observer);
                    self.shortcuts
                        .iter_mut()
                        .for_each(|shortcuts| shortcuts.during_lp(objective, incumbent));
                }
            }
            LoopProgress::Ended(end)
                if bound < incumbent.cost
                    && self.lp.retry_precisely(end, objective, &self.constraints) => {}
            LoopProgress::Ended(end) => {
                self.stage = Stage::Ended(end);
                if let Some(shortcuts) = self.root_shortcuts().filter(|_| bound < incumbent.cost) {
                    shortcuts.before_branching(objective, incumbent, bound);
                }
            }
        }
    }

    /// Offers a codeword near the LP's point. Few are better, so only those are reported.
    fn reencode(
        &mut self,
        objective: &Objective,
        incumbent: &mut Incumbent,
        observer: &mut dyn Observer,
    ) {
        if let Some(word) = self.lp.reencoded()
            && incumbent.offer(word, objective, observer)
        {
            observer.phase(&|| Phase::Heuristic {
                guess: Guess::Reencoding,
                candidate: word.clone(),
                value: incumbent.value,
                improved: true,
            });
        }
    }

    /// Offers an integral optimum as a codeword (Algorithm 1, steps 9 to 11), and certifies the
    /// bound.
    fn take_solution(
        &mut self,
        end: Solve,
        objective: &Objective,
        incumbent: &mut Incumbent,
        observer: &mut dyn Observer,
    ) {
        let improved =
            self.lp.codeword().is_some_and(|word| incumbent.offer(word, objective, observer));
        self.shortcuts.iter_mut().for_each(Shortcuts::count_solve);
        self.solves += 1;
        let is_certified = self.lp.is_decisive()
            || self.is_root && self.solves.is_multiple_of(ROOT_REPORT_INTERVAL);
        if is_certified {
            self.lp.certify(objective, &self.constraints, incumbent.cost);
            self.proof.iter_mut().for_each(|proof| proof.note_bound(self.lp.bound(), self.lp.lp()));
        }
        let preview = || {
            if is_certified { 0 } else { self.lp.lp().preview_bound(objective, &self.constraints) }
        };
        observer.phase(&|| Phase::Solved {
            point: (0..objective.llr().len()).map(|bit| self.lp.lp().value(bit) as f32).collect(),
            bound: incumbent.bound_value(objective, self.bound().max(preview())),
            end,
            improved,
        });
    }
}
