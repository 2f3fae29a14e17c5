//! Weighs every word of a code, or of its dual.

use super::tally::Credit;
use super::walk::{CodewordWalk, Effort, Share, children};
use crate::Code;
use crate::gf2::{BitMatrix, ones, xor_into};
use crate::simulation::Shard;
use crate::vectorised::vectorised;

/// The sums of the last so many rows are tabulated, and weighed in one run.
const TABULATED_ROWS: usize = 10;

/// Weighs every sum of the rows of a basis. A node of its tree decides on one row.
pub struct CensusTaker {
    basis: BitMatrix,
    /// How many rows the tree decides on.
    depth: usize,
    /// All sums of the other rows, one after another.
    table: Vec<u64>,
    /// The sum of the rows taken so far.
    sum: Vec<u64>,
    /// By weight, the words that have not been passed on yet.
    weighed: Vec<u64>,
}

impl CensusTaker {
    /// For the words of `code`, or else those of its dual.
    pub fn new(code: &Code, is_of_dual: bool) -> Self {
        let basis = if is_of_dual {
            let rows = code.echelon().rows().map(|(_, row)| ones(row.iter().copied()));
            BitMatrix::from_supports(code.n(), rows)
        } else {
            code.echelon().null_space()
        };
        let depth = basis.height().saturating_sub(TABULATED_ROWS);
        let sum = vec![0; code.n().div_ceil(64)];
        let mut table = sum.clone();
        for row in basis.rows().skip(depth) {
            let without = table.len();
            table.extend_from_within(..);
            table[without..].chunks_exact_mut(row.len()).for_each(|with| xor_into(with, row));
        }
        Self { basis, depth, table, sum, weighed: vec![0; code.n() + 1] }
    }

    /// That of weighing one word of length `n`.
    pub fn word_effort(n: usize) -> Effort {
        2 + 2 * n.div_ceil(64) as Effort
    }

    /// A shard's part of the tree.
    pub fn share(&self, shard: Shard) -> Option<Share> {
        Share::new(shard, self.depth, |depth| libm::exp2(depth as f64))
    }

    /// Adds the words under `path` to the walk's tally.
    pub fn explore(&mut self, path: &[u16], walk: &mut CodewordWalk) {
        self.decide(0, path, walk);
        for (weight, words) in self.weighed.iter_mut().enumerate().filter(|(_, words)| **words > 0)
        {
            walk.tally.add(weight, Credit::whole(std::mem::take(words)));
        }
    }

    fn decide(&mut self, row: usize, path: &[u16], walk: &mut CodewordWalk) {
        if row == self.depth {
            let words = (self.table.len() / self.sum.len()) as u64;
            walk.spend(words, words * Self::word_effort(self.basis.width()));
            return self.weigh_table();
        }
        let (children, rest) = children(path, 2);
        for child in children {
            if walk.postpones(child, rest) {
                break;
            }
            let toggle = |taker: &mut Self| {
                if child == 1 {
                    xor_into(&mut taker.sum, taker.basis.row(row));
                }
            };
            toggle(self);
            walk.descend(child, |walk| self.decide(row + 1, rest, walk));
            toggle(self);
        }
    }

    fn weigh_table(&mut self) {
        let (table, weighed) = (&self.table[..], &mut self.weighed[..]);
        vectorised(
            #[inline(always)]
            || match self.sum[..] {
                // With the length known, the short codes that this mostly serves need no inner loop.
                [only] => weigh(table, &[only], weighed),
                [low, high] => weigh(table, &[low, high], weighed),
                ref sum => weigh(table, sum, weighed),
            },
        );
    }
}

#[inline(always)]
fn weigh(table: &[u64], sum: &[u64], weighed: &mut [u64]) {
    for entry in table.chunks_exact(sum.len()) {
        weighed
            [entry.iter().zip(sum).map(|(a, b)| (a ^ b).count_ones() as usize).sum::<usize>()] += 1;
    }
}
