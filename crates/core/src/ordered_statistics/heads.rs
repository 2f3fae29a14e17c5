//! The walk over the heads, each of which is looked up in the table of tails.

use std::ops::Range;

use super::forecast::{WORK_PER_HEAD, WORK_PER_HIT, WORK_PER_STEM};
use super::screen::{Budgets, Screen};
use super::tails::{LAST, TailTable};
use super::tree::{Batch, FlipSet, FlipTree, Syndrome};
use crate::gf2::ones;

/// A batch is closed once it has given this many new stems, which keeps the walk's memory small.
const MOST_NEW_STEMS: usize = 256;

/// A head whose key is in the table.
#[derive(Debug, Clone, Copy)]
struct Hit {
    head: FlipSet,
    screen: u32,
    price: i32,
    /// Of the next tail to compare it with.
    place: u32,
}

/// Visits one class of the heads of one round, depth first but a batch at a time. It can stop after
/// any step.
///
/// A head's class is the number of its first flip, modulo the number of classes. The few heads of
/// less than two flips are in every class.
#[derive(Debug, Default)]
pub(super) struct HeadWalk {
    pub tree: FlipTree,
    /// For each depth, the stems whose children are still to be visited. A stem is stored until its
    /// descendants are done with.
    pending: Vec<Range<usize>>,
    round: u32,
    class: u16,
    pub classes: u16,
    batch: Batch,
    /// Of the last batch, and not yet compared with all their tails.
    hits: Vec<Hit>,
    /// The heads and tails that have passed the screen. They must be taken before the next look-up.
    pub pairs: Vec<[FlipSet; 2]>,
}

impl HeadWalk {
    /// `syndrome` has the pivots that depart from the hard decision while nothing is flipped.
    pub fn start(&mut self, syndrome: Syndrome, round: u32, class: u16) {
        self.tree.plant(syndrome);
        self.pending.clear();
        self.pending.push(0..1);
        self.hits.clear();
        self.pairs.clear();
        (self.round, self.class) = (round, class);
    }

    pub fn has_hits(&self) -> bool {
        !self.hits.is_empty()
    }

    /// Looks the next batch of heads up, and returns the work; `None` at the end of the class.
    ///
    /// `budget` may fall from call to call. The heads of a lower budget are among those of a higher
    /// one, so all that the lowest needs are visited, whichever round and class they are in.
    #[inline(always)]
    pub fn look_up(&mut self, table: &TailTable, budget: i32, delay: f64) -> Option<f64> {
        while self.pending.pop_if(|stems| stems.start == stems.end).is_some() {}
        let (tree, batch, stems) = (&mut self.tree, &mut self.batch, self.pending.last_mut()?);
        let Range { start, end } = *stems;
        tree.stems.truncate(end);
        batch.open(tree, start, self.round);
        let mut stem = start;
        while stem < end && batch.has_room(stem) && tree.stems.len() < end + MOST_NEW_STEMS {
            let children = tree.children(stem, budget);
            batch.add(tree, stem, children.clone(), self.round);
            tree.grow(stem, children, budget);
            stem += 1;
        }
        stems.start = stem;
        if start == 0 {
            tree.keep_class(self.class, self.classes);
        }
        self.pending.push(end..tree.stems.len());

        let keys = batch.keys();
        // The answers are gathered as bits, since a branch on each could not be predicted.
        for index in ones(keys.chunks(u64::BITS as usize).map(|keys| table.which_occur(keys))) {
            let head = batch.set(index);
            let (Syndrome { screen, .. }, price) = tree.totals(head);
            self.hits.push(Hit {
                head,
                screen,
                price: price.into(),
                place: table.place(keys[index]),
            });
        }
        Some((stem - start) as f64 * WORK_PER_STEM + keys.len() as f64 * WORK_PER_HEAD * delay)
    }

    /// Compares each hit with its next tail, and returns the work.
    #[inline(always)]
    pub fn compare(
        &mut self,
        table: &TailTable,
        screen: &Screen,
        budgets: Budgets,
        delay: f64,
    ) -> f64 {
        table.fetch_tails(self.hits.iter().map(|hit| hit.place));
        let (count, flips) = (self.hits.len(), self.tree.flips.len() as u16);
        let (hits, tails, mut kept) = (&mut self.hits[..], &table.tails[..], 0);
        for index in 0..count {
            let hit = hits[index];
            let tail = &tails[hit.place as usize];
            // The trees number the flips from opposite ends, and a tail comes after its head.
            if screen.passes(hit.price + i32::from(tail.price), hit.screen ^ tail.screen, budgets)
                && hit.head.flip + tail.set().flip < flips
            {
                self.pairs.push([hit.head, tail.set()]);
            }
            hits[kept] = Hit { place: tail.next, ..hit };
            kept += usize::from(tail.next != LAST);
        }
        self.hits.truncate(kept);
        count as f64 * WORK_PER_HIT * delay
    }
}
