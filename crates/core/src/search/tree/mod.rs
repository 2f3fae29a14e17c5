//! The search tree: the list L of open nodes, and the bounds that rise through their ancestors.

mod grafting;

use std::collections::VecDeque;

use super::events::NodeId;
use crate::gf2::Constraints;
use crate::lp::SavedLp;
use crate::objective::{Cost, UNREACHABLE};

/// Bytes up to which a tree's inheritances are kept for reuse, so that small trees allocate nothing.
const MOST_REUSED: u64 = 4 << 20;

/// Nor more than this part of the memory limit: a reused buffer may be larger than what it holds.
const REUSED_SHARE: u64 = 64;

/// What both children of a branching start from.
#[derive(Debug, Default)]
pub(super) struct Inheritance {
    pub constraints: Constraints,
    pub tableau: Option<SavedLp>,
}

impl Inheritance {
    fn memory(&self) -> usize {
        size_of::<Self>()
            + 2 * size_of_val(self.constraints.fixed().words())
            + self.tableau.as_ref().map_or(0, SavedLp::memory)
    }
}

/// A node of the tree. Its fixed bits are not kept here, but in its parent's [`Inheritance`].
#[derive(Debug)]
struct Node {
    /// Holds for every codeword below that beats the incumbent.
    bound: Cost,
    /// The child for the value 0, whose sibling follows it; 0 in a leaf.
    first_child: NodeId,
    /// Whether it is in L.
    is_open: bool,
}

/// The split of one node. The j-th has the children 2j + 1 and 2j + 2, so nodes need no parent
/// link.
#[derive(Debug)]
struct Branching {
    parent: NodeId,
    bit: usize,
    /// The value to try first.
    preferred: bool,
    /// Freed once both children have been taken.
    inheritance: Option<Box<Inheritance>>,
}

/// All nodes so far with their bounds, and the list L of those that are open.
#[derive(Debug, Default)]
pub(super) struct Tree {
    nodes: Vec<Node>,
    branchings: Vec<Branching>,
    /// Oldest first. Nodes taken out of turn linger here until they reach an end.
    list: VecDeque<NodeId>,
    /// The bytes of the inheritances that open nodes still need.
    inherited_memory: usize,
    /// The branchings before this one hold no tableau.
    oldest_tableau: usize,
    /// Used inheritances, whose buffers the next branchings overwrite.
    #[expect(clippy::vec_box, reason = "the boxes are reused too")]
    spares: Vec<Box<Inheritance>>,
    spare_memory: usize,
    most_reused: usize,
    /// Where [`Self::graft`] goes on looking for a closed leaf.
    next_graft: usize,
}

pub(super) const ROOT: NodeId = 0;

impl Tree {
    pub fn new(memory_limit: u64) -> Self {
        let most_reused = MOST_REUSED.min(memory_limit / REUSED_SHARE) as usize;
        Self { most_reused, ..Self::default() }
    }

    /// Algorithm 1, step 1: L holds the empty constraint set alone.
    pub fn reset(&mut self) {
        self.nodes.clear();
        while let Some(branching) = self.branchings.pop() {
            self.release(branching.inheritance);
        }
        self.list.clear();
        (self.oldest_tableau, self.next_graft) = (0, 0);
        self.nodes.push(Node { bound: 0, first_child: 0, is_open: true });
        self.list.push_back(ROOT);
    }

    pub fn bound(&self, node: NodeId) -> Cost {
        self.nodes[node as usize].bound
    }

    pub fn is_open(&self, node: NodeId) -> bool {
        self.nodes.get(node as usize).is_some_and(|node| node.is_open)
    }

    /// For depth-first search.
    pub fn newest(&mut self) -> Option<NodeId> {
        std::iter::from_fn(|| self.list.pop_back()).find(|&node| self.nodes[node as usize].is_open)
    }

    /// For breadth-first search.
    pub fn oldest(&mut self) -> Option<NodeId> {
        std::iter::from_fn(|| self.list.pop_front()).find(|&node| self.nodes[node as usize].is_open)
    }

    /// Every inner node has the lesser bound of its children, so that bound leads to the leaf.
    pub fn least_bound(&self) -> Option<NodeId> {
        let mut node = ROOT;
        while let first @ 1.. = self.nodes[node as usize].first_child {
            let preferred = NodeId::from(self.branchings[branching_of(first)].preferred);
            let (favourite, other) = (first + preferred, first + 1 - preferred);
            node = if self.bound(other) < self.bound(favourite) { other } else { favourite };
        }
        self.is_open(node).then_some(node)
    }

    /// Removes `node` from L. Unless it is the root, `resume` gets what it inherits, and the bit
    /// and value that set it apart from its sibling.
    pub fn take(&mut self, node: NodeId, resume: impl FnOnce(&Inheritance, usize, bool)) {
        self.nodes[node as usize].is_open = false;
        if node == ROOT {
            return;
        }
        let value = node.is_multiple_of(2);
        let sibling_is_open = self.is_open(if value { node - 1 } else { node + 1 });
        let branching = &mut self.branchings[branching_of(node)];
        let inheritance = branching.inheritance.as_deref().expect("kept while a child is open");
        resume(inheritance, branching.bit, value);
        if !sibling_is_open {
            let used = branching.inheritance.take();
            self.release(used);
        }
    }

    fn release(&mut self, inheritance: Option<Box<Inheritance>>) {
        let Some(inheritance) = inheritance else { return };
        let memory = inheritance.memory();
        if self.inherited_memory + self.spare_memory <= self.most_reused {
            self.spare_memory += memory;
            self.spares.push(inheritance);
        }
        self.inherited_memory -= memory;
    }

    /// One to overwrite and pass to [`Self::branch`].
    pub fn spare_inheritance(&mut self) -> Box<Inheritance> {
        let spare = self.spares.pop().inspect(|spare| self.spare_memory -= spare.memory());
        spare.unwrap_or_default()
    }

    /// Appends the two children to L, the `preferred` one last. Both start from `bound`.
    pub fn branch(
        &mut self,
        parent: NodeId,
        bound: Cost,
        bit: usize,
        preferred: bool,
        inheritance: Box<Inheritance>,
    ) {
        self.raise(parent, bound);
        let first_child = self.nodes.len() as NodeId;
        self.nodes[parent as usize].first_child = first_child;
        self.nodes.extend([(); 2].map(|()| Node { bound, first_child: 0, is_open: true }));
        self.list.extend([!preferred, preferred].map(|value| first_child + NodeId::from(value)));
        self.inherited_memory += inheritance.memory();
        self.branchings.push(Branching { parent, bit, preferred, inheritance: Some(inheritance) });
    }

    /// Records that nothing below `node` beats the incumbent.
    pub fn close(&mut self, node: NodeId) {
        self.raise(node, UNREACHABLE);
    }

    /// Algorithm 1, steps 14 to 18: a parent's bound rises to the lesser of its children's.
    pub fn raise(&mut self, mut node: NodeId, mut bound: Cost) {
        while bound > self.bound(node) {
            self.nodes[node as usize].bound = bound;
            if node == ROOT {
                return;
            }
            node = self.branchings[branching_of(node)].parent;
            let first = self.nodes[node as usize].first_child;
            bound = self.bound(first).min(self.bound(first + 1));
        }
    }

    /// Drops saved tableaux, oldest first, to stay within `budget` bytes. False if that fails.
    pub fn fit_into(&mut self, budget: u64) -> bool {
        // Ids are 32 bits wide.
        if self.nodes.len() >= NodeId::MAX as usize - 2 {
            return false;
        }
        while self.memory() as u64 > budget {
            let Some(branching) = self.branchings.get_mut(self.oldest_tableau) else {
                return false;
            };
            let tableau =
                branching.inheritance.as_mut().and_then(|inherited| inherited.tableau.take());
            self.inherited_memory -= tableau.map_or(0, |tableau| tableau.memory());
            self.oldest_tableau += 1;
        }
        true
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.nodes[..])
            + size_of_val(&self.branchings[..])
            + self.list.len() * size_of::<NodeId>()
            + self.inherited_memory
    }
}

fn branching_of(child: NodeId) -> usize {
    (child as usize - 1) / 2
}
