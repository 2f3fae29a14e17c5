//! The steps of Algorithm 1, in the order that [`Search::advance`] takes them.

use super::bounding::Bounder;
use super::events::{Decision, NodeOutcome, Observer, Phase, SelectionReason};
use super::tree::ROOT;
use super::{BranchingRule, FirstChild, Search, Stage, Status, branching};
use crate::cuts::LoopEnd;
use crate::gf2::{Bits, ones};
use crate::objective::UNREACHABLE;

impl Search {
    /// Step 2, and the limits that the search can see for itself.
    pub(super) fn reason_to_stop(&mut self) -> Option<Status> {
        // An empty L needs no test of its own: it leaves the root's bound unreachable.
        if self.nodes > 0 && self.tree.bound(ROOT) >= self.incumbent.cost {
            Some(Status::Optimal)
        } else if self.settings.node_limit.is_some_and(|limit| self.nodes >= limit) {
            Some(Status::NodeLimit)
        } else {
            (!self.fits_in_memory()).then_some(Status::MemoryLimit)
        }
    }

    /// Drops saved tableaux as far as needed, and says whether that was enough.
    pub(super) fn fits_in_memory(&mut self) -> bool {
        let (limit, working) = (self.settings.memory_limit(), self.bounder.memory() as u64);
        // Saved tableaux leave room for the LP to grow, for spare capacity and for the allocator's gaps.
        self.tree.fit_into((limit - limit / 8).saturating_sub(4 * working));
        limit.checked_sub(working).is_some_and(|budget| self.tree.fit_into(budget))
    }

    /// Step 3. False if the choice is the user's and has not been made.
    pub(super) fn select_node(&mut self) -> bool {
        (self.node, self.pick) = if self.by_hand && self.nodes > 0 {
            let Some(node) = self.answer.take() else { return false };
            (node, SelectionReason::ByHand)
        } else {
            let last_gap = self.objective.llr_distance(self.incumbent.cost - self.node_bound);
            self.selector.choose(&mut self.tree, &self.settings, last_gap)
        };
        true
    }

    /// Step 4. Returns the node's outcome if that is clear without Algorithm 2.
    ///
    /// Validity is decided over GF(2) and never by the LP, whose "infeasible" could be round-off.
    pub(super) fn open_node(&mut self, observer: &mut dyn Observer) -> Option<NodeOutcome> {
        self.nodes += 1;
        self.node_bound = self.tree.bound(self.node);
        let is_promising = self.node_bound < self.incumbent.cost;
        let Bounder { constraints, lp, proof, cuts_added, .. } = &mut self.bounder;
        *cuts_added = 0;
        self.tree.take(self.node, |inheritance, bit, value| {
            constraints.clone_from(&inheritance.constraints);
            constraints.fix(bit, value);
            inheritance
                .tableau
                .iter()
                .filter(|_| is_promising)
                .for_each(|saved| lp.lp_mut().restore(saved));
        });
        let violated = self.checks.contradiction(constraints);
        let decided = proof.is_some().then(|| constraints.fixed().clone());
        if violated.is_none() && self.settings.techniques.check_propagation {
            self.checks.propagate(constraints);
        }
        if let (Some(proof), Some(decided)) = (proof, decided) {
            proof.open_node(self.node as usize, self.node_bound);
            match violated {
                Some(pivot) => {
                    proof.close_by_check(self.checks.row_of(pivot), constraints.values())
                }
                None if is_promising || constraints.fixes_everything() => {
                    proof.note_forced_bits(&self.checks, &decided, constraints)
                }
                None => {}
            }
        }
        let check = |pivot| {
            Bits::from_ones(self.checks.width(), ones(self.checks.row_of(pivot).iter().copied()))
        };
        observer.phase(&|| Phase::Opened {
            node: self.node,
            pick: self.pick,
            constraints: constraints.clone(),
            bound: self.incumbent.bound_value(&self.objective, self.node_bound),
            violated_check: violated.map(check),
        });
        let is_excluded =
            constraints.fixes_everything() && !self.objective.admits(constraints.values());
        if violated.is_some() || is_excluded {
            self.node_bound = UNREACHABLE;
            Some(NodeOutcome::Infeasible)
        } else if !is_promising {
            Some(NodeOutcome::Skipped)
        } else if constraints.fixes_everything() {
            self.incumbent.offer(constraints.values(), &self.objective, observer);
            self.node_bound =
                self.objective.cost_floor(constraints.values()).max(self.incumbent.cost);
            Some(NodeOutcome::Solved)
        } else {
            self.bounder.start(&self.objective, &self.settings, self.pick, self.node_bound);
            None
        }
    }

    /// A slice of steps 5 to 11. Says why Algorithm 2 ended, once it has.
    pub(super) fn bound_node(&mut self, observer: &mut dyn Observer) -> Option<LoopEnd> {
        let end = self.bounder.advance(&self.objective, &mut self.incumbent, observer);
        self.node_bound = self.bounder.bound();
        end
    }

    /// Step 13. `None` if the choice is the user's and has not been made.
    pub(super) fn branch(&mut self, end: LoopEnd) -> Option<NodeOutcome> {
        let (engine, constraints) = (self.bounder.lp.lp_mut(), &self.bounder.constraints);
        let techniques = self.settings.techniques;
        let bit = match techniques.branching {
            _ if self.by_hand => self.answer.take()? as usize,
            BranchingRule::ClosestToHalf => branching::closest_to_half(engine, constraints),
            BranchingRule::HardestToMove => {
                branching::hardest_to_move(engine, &self.objective, constraints)
            }
        };
        let preferred = match techniques.first_child {
            FirstChild::One => true,
            FirstChild::HardDecision => self.objective.hard_decision().get(bit),
        };
        let mut inheritance = self.tree.spare_inheritance();
        inheritance.constraints.clone_from(constraints);
        if techniques.reduced_cost_fixing {
            let cost = self.incumbent.cost;
            engine.fix_by_reduced_cost(&self.objective, cost, &mut inheritance.constraints);
        }
        if let Some(proof) = &mut self.bounder.proof {
            let has_fixed = inheritance.constraints != *constraints;
            proof.branch(
                &self.objective,
                self.incumbent.priced(),
                bit,
                has_fixed.then_some(engine),
            );
        }
        if techniques.inherited_tableaux {
            engine.save(&inheritance.constraints, &mut inheritance.tableau);
        }
        if (self.tree.memory() + 4 * self.bounder.memory()) as u64
            > self.settings.memory_limit() / 2
        {
            self.bounder.release_memory();
        }
        self.tree.branch(self.node, self.node_bound, bit, preferred, inheritance);
        Some(NodeOutcome::Branched { bit: bit as u16, end })
    }

    /// Steps 14 to 18 for a node that is closed, and the report. `Tree::branch` has done them for
    /// one that was split.
    pub(super) fn conclude(&mut self, outcome: NodeOutcome, observer: &mut dyn Observer) -> Stage {
        if !matches!(outcome, NodeOutcome::Branched { .. }) {
            debug_assert!(self.node_bound >= self.incumbent.cost, "closed without a proof");
            self.tree.close(self.node);
            if let Some(proof) = &mut self.bounder.proof {
                let is_single_word =
                    self.bounder.constraints.fixes_everything() && outcome != NodeOutcome::Skipped;
                proof.close_by_bound(&self.objective, self.incumbent.priced(), is_single_word);
            }
        }
        self.bounder.lp.finish();
        observer.decision(Decision {
            node: self.node,
            pick: self.pick,
            outcome,
            bound: self.incumbent.bound_value(&self.objective, self.node_bound),
            lower: self.lower_bound(),
            upper: self.incumbent.value,
            cuts: self.bounder.cuts_added,
        });
        Stage::Select
    }
}
