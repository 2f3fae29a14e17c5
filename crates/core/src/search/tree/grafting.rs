//! Open nodes that leave a tree, and those that join it, when several cores share a search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Inheritance, ROOT, Tree, branching_of};
use crate::gf2::Constraints;
use crate::objective::{Cost, UNREACHABLE};
use crate::search::events::NodeId;

impl Tree {
    /// Up to `most` of the open nodes whose bound is below `limit`, the least first. It visits only
    /// their ancestors, so its time does not grow with L.
    pub fn lowest_open(&self, limit: Cost, most: usize) -> Vec<NodeId> {
        // Among equal bounds the newest comes first, which leads straight down to a leaf.
        let entry = |node| (Reverse(self.bound(node)), node);
        let (mut frontier, mut lowest) = (BinaryHeap::from([entry(ROOT)]), Vec::new());
        while lowest.len() < most
            && let Some((Reverse(bound), node)) = frontier.pop()
            && bound < limit
        {
            match self.nodes[node as usize].first_child {
                0 => lowest.extend(self.is_open(node).then_some(node)),
                first => (first..first + 2).for_each(|child| frontier.push(entry(child))),
            }
        }
        lowest
    }

    /// Closes an open node with no proof, since another tree is to search it. Returns its F and the
    /// bit that its parent was split on, unless it is the root.
    pub fn give_up(&mut self, node: NodeId) -> Option<(Constraints, usize)> {
        let mut given = None;
        self.take(node, |inheritance, bit, value| {
            let mut constraints = inheritance.constraints.clone();
            constraints.fix(bit, value);
            given = Some((constraints, bit));
        });
        self.close(node);
        given
    }

    /// Takes in what another tree has [given up](Self::give_up). It becomes the only open child of
    /// a closed leaf, and so takes up two ids as any branching does.
    pub fn graft(&mut self, constraints: Constraints, bit: usize, bound: Cost) {
        let value = constraints.get(bit).expect("fixed when it was given up");
        let mut node = self.closed_leaf();
        self.branch(node, bound, bit, value, Box::new(Inheritance::of(constraints)));
        let sibling = self.nodes[node as usize].first_child + NodeId::from(!value);
        self.nodes[sibling as usize].is_open = false;
        self.nodes[sibling as usize].bound = UNREACHABLE;
        while bound < self.bound(node) {
            self.nodes[node as usize].bound = bound;
            if node != ROOT {
                node = self.branchings[branching_of(node)].parent;
            }
        }
    }

    /// The oldest first, which keeps the tree shallow. There is always one: a tree gets nodes only
    /// after it has given one up, and each graft leaves a closed sibling at the end.
    fn closed_leaf(&mut self) -> NodeId {
        let later = self.nodes[self.next_graft..].iter();
        self.next_graft +=
            later.take_while(|it| it.first_child != 0 || it.bound != UNREACHABLE).count();
        self.next_graft as NodeId
    }

    /// The part of [`Self::memory`] that [`Self::fit_into`] cannot drop, for a code of `n` bits. It
    /// is an estimate from above.
    pub fn least_memory(&self, n: usize) -> usize {
        let inheritances = self.branchings.len() * (size_of::<Inheritance>() + n.div_ceil(64) * 16);
        self.memory() - self.inherited_memory + inheritances.min(self.inherited_memory)
    }
}

impl Inheritance {
    /// With no tableau, as if that had been dropped for want of memory.
    fn of(constraints: Constraints) -> Self {
        Self { constraints, ..Self::default() }
    }
}
