//! A search's proof, in the format of the checker VeriPB.
//!
//! The proof asks for a codeword that beats the best one, and refutes that node by node. Each closed
//! node becomes a clause: its branching decisions do not all hold. The checker confirms the clause by
//! propagating those decisions through the reasons for the node's other fixed bits, until it meets a
//! violated check or the node's bound. Two siblings' clauses give their parent's, and the root's is
//! the contradiction.

mod cuts;
mod lemma;
mod problem;
mod text;

use std::ops::Range;

use crate::Code;
use crate::gf2::{Bits, Constraints, Echelon};
use crate::lp::{CutList, Multipliers, NodeLp};
use crate::objective::{Cost, Objective};
use cuts::CutWriter;
use lemma::Lemma;
use problem::Problem;
use text::{Id, Text};

/// The best codeword so far, with its cost.
pub(crate) type Best<'a> = Option<(&'a Bits, Cost)>;

/// A node by the search's numbering: the children of the j-th branching are 2j + 1 and 2j + 2.
type Node = usize;

/// What a node that was split leaves to its descendants.
struct Branching {
    parent: Node,
    bit: usize,
    /// The clauses of the bits that the checks fixed there.
    forced: Range<Id>,
    /// The certificate by which reduced costs fixed more.
    fixing: Option<Id>,
    /// What proves its bound, and whether that was derived for it rather than for an ancestor.
    lemma: Option<Lemma>,
    owns_lemma: bool,
    /// The clauses of the children that are closed.
    clauses: [Option<Id>; 2],
}

/// What has been learnt at the node being processed.
struct OpenNode {
    node: Node,
    forced: Range<Id>,
    bound: Cost,
    /// Whether [`ProofWriter::best`] proves that bound, which is otherwise inherited.
    has_own_bound: bool,
    /// Whether those multipliers are also the LP's latest.
    is_best_latest: bool,
}

/// Follows a search, and writes each step of its proof as soon as it is known.
pub(crate) struct ProofWriter {
    problem: Problem,
    text: Text,
    cuts: CutWriter,
    branchings: Vec<Branching>,
    open: Option<OpenNode>,
    /// The multipliers of the open node's bound. They are written only if no better ones follow.
    best: Multipliers,
    /// The known bits, or that the word is not zero.
    given: Option<Id>,
    /// The constraint that the objective is below a codeword's, with that word's cost.
    limit: Option<(Id, Cost)>,
    /// The root's clause, which is empty.
    contradiction: Option<Id>,
    is_concluded: bool,
    /// Room to work in.
    single_cut: CutList,
    ids: Vec<Id>,
    path: Vec<Node>,
}

impl ProofWriter {
    pub fn new(code: &Code) -> Self {
        Self {
            problem: Problem::new(code),
            text: Text::default(),
            cuts: CutWriter::new(code),
            branchings: Vec::new(),
            open: None,
            best: Multipliers::new(code.n()),
            given: None,
            limit: None,
            contradiction: None,
            is_concluded: true,
            single_cut: CutList::new(code.n()),
            ids: Vec::new(),
            path: Vec::new(),
        }
    }

    /// The problem that the proof is about.
    pub fn problem_text(&self, objective: &Objective) -> Vec<u8> {
        self.problem.text(objective)
    }

    /// What has been written and not yet taken away.
    pub fn text(&mut self) -> &mut Vec<u8> {
        &mut self.text.bytes
    }

    /// Starts a frame's proof.
    pub fn reset(&mut self, objective: &Objective) {
        let count = self.problem.constraint_count(objective);
        self.text.restart(count);
        self.cuts.clear();
        self.branchings.clear();
        (self.open, self.limit, self.contradiction, self.is_concluded) = (None, None, None, false);
        self.given = if objective.excludes_zero() {
            Some(count)
        } else {
            self.sum_known_bits(objective.known())
        };
    }

    /// One constraint that fixes them all, so that no clause has to name each.
    fn sum_known_bits(&mut self, known: &Constraints) -> Option<Id> {
        let first = self.text.last_id as usize / 2 - known.fixed().weight();
        for (index, bit) in known.fixed().ones().enumerate() {
            let half = Problem::halves(first + index)[usize::from(!known.values().get(bit))];
            self.text.put(if index == 0 { "pol" } else { "" }).number(half).put(if index > 0 {
                " +"
            } else {
                ""
            });
        }
        (known.fixed().weight() > 0).then(|| self.text.add())
    }

    /// Begins a node, for which `bound` holds by its parent's lemma.
    pub fn open_node(&mut self, node: Node, bound: Cost) {
        self.open = Some(OpenNode {
            node,
            forced: 0..0,
            bound,
            has_own_bound: false,
            is_best_latest: false,
        });
    }

    /// The reduced `checks` have fixed each bit that is fixed in `constraints` and not in `before`.
    pub fn note_forced_bits(&mut self, checks: &Echelon, before: &Bits, constraints: &Constraints) {
        let earlier = self.text.last_id;
        for pivot in constraints.fixed().differences(before) {
            self.forbid(checks.row_of(pivot), constraints.values(), Some(pivot));
        }
        self.open.iter_mut().for_each(|open| open.forced = self.text.ids_since(earlier));
    }

    /// The clause that `check` does not have the odd pattern of `values`, with `toggled` flipped.
    fn forbid(&mut self, check: &[u64], values: &Bits, toggled: Option<usize>) -> Id {
        self.single_cut.clear();
        self.single_cut.push_from_check(check, values.words(), toggled);
        self.cuts.derive(&mut self.text, self.single_cut.get(0))
    }

    /// The multipliers of `lp` have just been certified, and the node's bound is now `bound`.
    pub fn note_bound(&mut self, bound: Cost, lp: &dyn NodeLp) {
        let Some(open) = &mut self.open else { return };
        open.is_best_latest = bound > open.bound;
        if open.is_best_latest {
            (open.bound, open.has_own_bound) = (bound, true);
            lp.copy_multipliers(&mut self.best);
        }
    }

    /// Takes multipliers from elsewhere, if they prove `target` at the root.
    pub fn try_multipliers(
        &mut self,
        objective: &Objective,
        target: Cost,
        fill: impl FnOnce(&mut Multipliers),
    ) -> bool {
        fill(&mut self.best);
        let is_enough = self.best.bound(objective, objective.known()) >= target;
        self.open.iter_mut().for_each(|open| open.has_own_bound = is_enough);
        is_enough
    }

    /// Closes the node, whose fixed bits violate `check`.
    pub fn close_by_check(&mut self, check: &[u64], values: &Bits) {
        let Some(open) = self.open.take() else { return };
        let violated = self.forbid(check, values, None);
        self.text.discard([violated]);
        self.refute(open.node, open.forced, Some(violated));
        self.text.delete_discarded();
    }

    /// Closes the node, unless that has been done: its bound reaches the best codeword, or its fixed
    /// bits leave a single word that is no better.
    pub fn close_by_bound(&mut self, objective: &Objective, best: Best, is_single_word: bool) {
        let Some(open) = self.open.take() else { return };
        let limit = self.limit(best);
        if is_single_word {
            self.refute(open.node, open.forced, limit);
        } else {
            self.refute_by_bound(
                objective,
                open,
                limit.expect("a bound closes no node without a codeword"),
            );
        }
        self.text.delete_discarded();
    }

    /// Splits the node on `bit`. `fixing` is the LP, if its reduced costs have fixed bits.
    pub fn branch(
        &mut self,
        objective: &Objective,
        best: Best,
        bit: usize,
        fixing: Option<&dyn NodeLp>,
    ) {
        let Some(open) = self.open.take() else { return };
        let lemma = self.lemma_of(&open);
        let fixing = fixing.and_then(|lp| {
            let limit = self.limit(best)?;
            let mut latest = lemma;
            if !open.is_best_latest {
                lp.copy_multipliers(&mut self.best);
                latest = Lemma::derive(&mut self.text, &mut self.cuts, &self.best, &mut self.ids);
                self.text.discard(latest.map(|lemma| lemma.id));
            }
            Some(self.certificate(objective, latest, limit))
        });
        let OpenNode { node: parent, forced, has_own_bound: owns_lemma, .. } = open;
        self.branchings.push(Branching {
            parent,
            bit,
            forced,
            fixing,
            lemma,
            owns_lemma,
            clauses: [None; 2],
        });
        self.text.delete_discarded();
    }

    /// Ends the proof. The nodes that are still open all have a bound of at least `lower`.
    pub fn conclude(&mut self, objective: &Objective, best: Best, lower: Cost) {
        let (Some((_, upper)), false) = (best, self.is_concluded) else { return };
        self.is_concluded = true;
        let mut limit = self.limit(best).expect("there is a codeword");
        let lower = lower.max(objective.excludes_zero().into()).min(upper);
        if lower < upper {
            // By contradiction: the subproof starts from an objective below the lower bound.
            self.text.put("pbc");
            Problem::put_lower_bound(&mut self.text, objective, lower);
            self.text.put(" : subproof\n").last_id += 1;
            limit = self.text.last_id;
        }
        if let Some(open) = self.open.take() {
            self.refute_by_bound(objective, open, limit);
        }
        // From the last on, so that a node which was split is closed by its children first.
        for node in (0..=2 * self.branchings.len()).rev() {
            if self.clause_of(node).is_none() {
                let open = OpenNode {
                    node,
                    forced: 0..0,
                    bound: lower,
                    has_own_bound: false,
                    is_best_latest: false,
                };
                self.refute_by_bound(objective, open, limit);
            }
        }
        let mut proved = self.contradiction.expect("the root is closed last");
        if lower < upper {
            proved = self.text.put("qed :").number(proved).add();
        }
        let [lower, upper] = [lower, upper].map(|cost| Problem::value(objective, cost));
        self.text
            .put("output NONE;\nconclusion BOUNDS")
            .number(lower)
            .put(" :")
            .number(proved)
            .number(upper);
        self.text.put(";\nend pseudo-Boolean proof;\n");
    }

    /// The bytes that count toward the search's limit.
    pub fn memory(&self) -> usize {
        size_of_val(&self.branchings[..]) + self.cuts.memory()
    }

    /// Logs the best codeword, if that has not been done.
    fn limit(&mut self, best: Best) -> Option<Id> {
        let (word, cost) = best?;
        if self.limit.is_none_or(|(_, logged)| cost < logged) {
            self.limit = Some((self.problem.put_solution(&mut self.text, word), cost));
        }
        self.limit.map(|(id, _)| id)
    }

    /// What proves the node's bound. `None` if that is 0, which needs no cut.
    fn lemma_of(&mut self, open: &OpenNode) -> Option<Lemma> {
        if open.has_own_bound {
            Lemma::derive(&mut self.text, &mut self.cuts, &self.best, &mut self.ids)
        } else {
            self.branchings[open.node.checked_sub(1)? / 2].lemma
        }
    }

    /// Always a new constraint, so that it can be deleted.
    fn certificate(&mut self, objective: &Objective, lemma: Option<Lemma>, limit: Id) -> Id {
        match lemma {
            Some(lemma) => lemma.against(&mut self.text, objective, limit),
            None => self.text.put("pol").number(limit).add(),
        }
    }

    fn refute_by_bound(&mut self, objective: &Objective, open: OpenNode, limit: Id) {
        let lemma = self.lemma_of(&open);
        let certificate = self.certificate(objective, lemma, limit);
        self.text.discard(lemma.filter(|_| open.has_own_bound).map(|lemma| lemma.id));
        self.text.discard([certificate]);
        self.refute(open.node, open.forced, Some(certificate));
    }

    /// Derives the clause of a leaf whose fixed bits violate `conflict`, and those of the ancestors
    /// that this closes.
    fn refute(&mut self, mut node: Node, forced: Range<Id>, conflict: Option<Id>) {
        self.begin_clause(node);
        let ancestors = self.path.iter().rev().map(|child| &self.branchings[(child - 1) / 2]);
        let inherited =
            ancestors.flat_map(|branching| branching.forced.clone().chain(branching.fixing));
        for id in self.given.into_iter().chain(inherited).chain(forced.clone()).chain(conflict) {
            self.text.number(id);
        }
        self.text.discard(forced);
        let mut clause = self.text.add();
        while node > 0 {
            let branching = &mut self.branchings[(node - 1) / 2];
            branching.clauses[(node - 1) % 2] = Some(clause);
            let [Some(zero), Some(one)] = branching.clauses else { return };
            let lemma = branching.lemma.filter(|_| branching.owns_lemma).map(|lemma| lemma.id);
            self.text.discard(
                branching.forced.clone().chain(branching.fixing).chain(lemma).chain([zero, one]),
            );
            node = branching.parent;
            self.begin_clause(node);
            clause = self.text.number(zero).number(one).add();
        }
        self.contradiction = Some(clause);
    }

    fn clause_of(&self, node: Node) -> Option<Id> {
        node.checked_sub(1)
            .map_or(self.contradiction, |index| self.branchings[index / 2].clauses[index % 2])
    }

    /// States the node's clause, up to the constraints that confirm it. Leaves in `path` the node and
    /// its ancestors below the root.
    fn begin_clause(&mut self, mut node: Node) {
        self.path.clear();
        self.text.put("rup");
        while node > 0 {
            self.path.push(node);
            let branching = &self.branchings[(node - 1) / 2];
            self.text.put(" 1").literal(branching.bit, node % 2 == 1);
            node = branching.parent;
        }
        self.text.put(" >= 1 : ~");
    }
}
