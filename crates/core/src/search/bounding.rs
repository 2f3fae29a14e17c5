//! Algorithm 2 (LUBD): an upper and a lower bound for one node. It is [`Bounder::advance`].

use super::Settings;
use super::events::{Observer, Phase, SelectionReason};
use super::incumbent::Incumbent;
use super::shortcuts::Shortcuts;
use crate::Code;
use crate::cuts::{CutRules, CutSource, LoopEnd, LoopProgress, Relaxation};
use crate::gf2::{Bits, Constraints};
use crate::heuristic::{Dither, Guess, Heuristic, Schedule};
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
    /// In its place, now and then: the same for the whole code, on dithered LLRs.
    DitheredHeuristic,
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
    /// Only for a sparse code. On a dense one the listing finds the good codewords.
    pub dither: Option<Dither>,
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
            dither: (settings.techniques.dithering && code.is_sparse()).then(|| Dither::new(code)),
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
        self.dither.iter_mut().for_each(Dither::reset);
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
        self.stage = self.start_heuristic(objective, settings, bound);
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

    /// Sets up step 1, if the node is to have it, and returns the node's first stage.
    fn start_heuristic(
        &mut self,
        objective: &Objective,
        settings: &Settings,
        bound: Cost,
    ) -> Stage {
        // Messages on a dense graph cost much and say little.
        let is_dense = self.shortcuts.as_ref().is_some_and(|shortcuts| !shortcuts.is_sparse());
        let iterations = if is_dense { 0 } else { settings.iterations };
        let (llr, order) = (objective.llr(), settings.reencoding_order);
        self.heuristic.accepts_convergence = settings.techniques.trusted_convergence;
        // With the bound as the seed, cores that share a frame do not repeat each other's tries.
        if let Some(llr) = self.dither.as_mut().and_then(|it| it.at_node(llr, bound as u64)) {
            self.heuristic.start(
                llr,
                objective.known(),
                iterations,
                order.min(Dither::HIGHEST_ORDER),
            );
            Stage::DitheredHeuristic
        } else if self.is_root || !settings.techniques.rare_heuristic {
            self.heuristic.start(llr, &self.constraints, iterations, order);
            Stage::Heuristic
        } else {
            Stage::StartLp
        }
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
            Stage::DitheredHeuristic => {
                if let Some((word, _)) = self.heuristic.advance(objective, objective.known()) {
                    offer_quietly(word, Guess::Dithered, objective, incumbent, observer);
                    self.stage = Stage::StartLp;
                }
            }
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
                    if let Some(word) = self.lp.reencoded() {
                        offer_quietly(word, Guess::Reencoding, objective, incumbent, observer);
                    }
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

/// Offers a guess of a kind that is seldom the best so far, and so is reported only then.
fn offer_quietly(
    word: &Bits,
    guess: Guess,
    objective: &Objective,
    incumbent: &mut Incumbent,
    observer: &mut dyn Observer,
) {
    if incumbent.offer(word, objective, observer) {
        let value = incumbent.value;
        observer.phase(&|| Phase::Heuristic {
            guess,
            candidate: word.clone(),
            value,
            improved: true,
        });
    }
}
