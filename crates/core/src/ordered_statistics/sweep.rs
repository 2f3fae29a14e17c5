//! One sweep: every codeword within the budget of one side, found by collision.
//!
//! The checks with the dearest pivots are *matched*: their pivots count as flips too, and a set of
//! flips is a codeword's only if it puts those checks right. Each set is split into a head and a
//! tail. The tails go into a table by their syndrome on the matched checks, and each head looks up
//! the tails that complete it. So the work is about the square root of the number of sets.
//!
//! A table that would outgrow the cache or the memory is built in *rounds*, each for the tails with
//! one value of the first few checks. A long round takes its heads in *classes*. One class of one
//! round is a [`Part`], and the parts may be listed in any order.

use super::forecast::{WORK_PER_CANDIDATE, cache_delay};
use super::heads::HeadWalk;
use super::parts::Part;
use super::screen::{Budgets, Screen};
use super::side::Side;
use super::split::Split;
use super::tails::{Building, TailTable};
use super::tree::{Flip, FlipSet};
use crate::gf2::{Bits, Echelon, xor_into};

/// Work done before a sweep hands control back: a few milliseconds.
const SLICE: f64 = 1e6;

/// What one slice of a sweep, or of a pass, did.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Progress {
    Working,
    /// [`Sweep::word`] may beat the incumbent.
    Candidate,
    /// Every codeword of the part, or of the pass, that is within the budgets has been a candidate.
    Complete,
}

/// The state of a sweep, which can stop after any step and go on later.
pub(super) struct Sweep {
    flips: Vec<Flip>,
    split: Split,
    pub table: TailTable,
    walk: HeadWalk,
    screen: Screen,
    /// The one under way.
    pub part: Part,

    /// In the forecast's units. The pass resets this and the next.
    pub work_done: f64,
    /// The pairs that passed the screen and were priced in full.
    pub candidates: u64,
    /// The information bits that the last of them flips, and the pivots that then depart.
    flipped: Vec<usize>,
    pattern: Bits,
    /// The last candidate.
    pub word: Bits,
}

impl Sweep {
    /// `memory` is the most bytes for the table.
    pub fn new(checks: &Echelon, memory: u64) -> Self {
        Self {
            flips: Vec::new(),
            split: Split::default(),
            table: TailTable::new(memory),
            walk: HeadWalk::default(),
            screen: Screen::new(),
            part: Part::default(),

            work_done: 0.0,
            candidates: 0,
            flipped: Vec::new(),
            pattern: Bits::zeros(checks.rank()),
            word: Bits::zeros(checks.width()),
        }
    }

    /// Begins the sweep that `side` has planned, with any `part` of it. `prices` are the whole ones.
    pub fn start(&mut self, side: &Side, prices: &[i32], part: Part) {
        (self.part, self.walk.classes) = (part, side.plan.classes());
        side.list_flips(&mut self.flips);
        self.split.balance(&self.flips, side.budget, &side.plan);
        self.walk.tree.load(&mut self.flips.iter(), side.plan.round_bits);
        self.table.tree.load(&mut self.flips.iter().rev(), side.plan.round_bits);
        self.screen.load(&mut side.unmatched_pivots().map(|bit| prices[bit]));
        self.start_survey(side);
    }

    /// Tries the present tail limits. The survey covers all rounds and takes the planned budget, so
    /// the limits that pass it depend neither on the part nor on the incumbent.
    fn start_survey(&mut self, side: &Side) {
        self.split.shape(&self.flips, &mut self.walk.tree, &mut self.table.tree);
        self.table.start(side.budget, side.plan.key_bits, self.part.round.into());
        self.start_walk(side);
    }

    /// Goes on to another part of this sweep, once the last is complete.
    pub fn move_to(&mut self, side: &Side, part: Part) {
        if std::mem::replace(&mut self.part, part).round != part.round {
            self.table.start_round(part.round.into());
        }
        self.start_walk(side);
    }

    fn start_walk(&mut self, side: &Side) {
        let Part { round, class, .. } = self.part;
        self.walk.start(side.syndrome(side.base_pattern.words()), round.into(), class);
    }

    /// Does a slice of the part. The `budgets` may fall from call to call, but not rise. The inner loops are all
    /// inlined, so that the caller can choose their instructions.
    #[inline(always)]
    pub fn advance(&mut self, side: &Side, prices: &[i32], budgets: Budgets) -> Progress {
        let (slice_end, delay) = (self.work_done + SLICE, cache_delay(side.plan.key_bits));
        while self.work_done < slice_end {
            if self.table.stage == Building::Overflow {
                self.split.lower();
                self.start_survey(side);
            } else if self.table.stage != Building::Ready {
                self.work_done += self.table.build();
            } else if let Some(pair) = self.walk.pairs.pop() {
                if self.price_in_full(pair, side, prices) <= budgets.incumbent {
                    self.word.clone_from(&side.base);
                    self.flipped.iter().for_each(|&bit| side.basis.flip(&mut self.word, bit));
                    return Progress::Candidate;
                }
            } else if self.walk.has_hits() {
                self.work_done += self.walk.compare(&self.table, &self.screen, budgets, delay);
            } else if let Some(work) = self.walk.look_up(&self.table, budgets.side, delay) {
                self.work_done += work;
            } else {
                return Progress::Complete;
            }
        }
        Progress::Working
    }

    /// The whole price of the codeword of a head and a tail.
    fn price_in_full(&mut self, [head, tail]: [FlipSet; 2], side: &Side, prices: &[i32]) -> i32 {
        self.candidates += 1;
        self.work_done += WORK_PER_CANDIDATE;
        self.flipped.clear();
        self.walk.tree.spell(head, &mut self.flipped);
        self.table.tree.spell(tail, &mut self.flipped);
        // The pivots among them follow from the others.
        self.flipped.retain(|&bit| !side.basis.checks.is_pivot(bit));
        self.pattern.clone_from(&side.base_pattern);
        for &bit in &self.flipped {
            xor_into(self.pattern.words_mut(), side.basis.effects.row(bit));
        }
        let pivots = self.pattern.ones().map(|row| side.basis.pivots[row]);
        pivots.chain(self.flipped.iter().copied()).map(|bit| prices[bit]).sum()
    }
}
