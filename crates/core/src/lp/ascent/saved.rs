//! Putting an ascent aside for a node's children.

use super::ONE;
use super::rows::Rows;
use crate::gf2::Bits;
use crate::lp::{Cut, CutList};
use crate::vectorised::{Group, LANES, Vector, piece_of};

/// The active cuts with their multipliers, and the centres. The pulls follow from those.
#[derive(Debug)]
pub(crate) struct SavedAscent {
    cuts: CutList,
    multipliers: Vec<i16>,
    pub(super) centres: Vec<Group>,
}

impl SavedAscent {
    pub(super) fn new(n: usize) -> Self {
        let centres = vec![Group::default(); n.div_ceil(LANES)];
        Self { cuts: CutList::new(n), multipliers: Vec::new(), centres }
    }

    /// The start of a frame: no cut, and each bit at its likelier value.
    pub(super) fn clear(&mut self, hard_decision: &Bits) {
        self.cuts.clear();
        self.multipliers.clear();
        for (index, centres) in self.centres.iter_mut().enumerate() {
            *centres = Group::mask(piece_of(hard_decision.words(), index)).and(Group::splat(ONE));
        }
    }

    pub(super) fn record(&mut self, rows: &Rows, centres: &[Group]) {
        self.cuts.clear();
        self.multipliers.clear();
        // Growing cut by cut would leave up to twice the memory that the limit knows of.
        let count = rows.active().count();
        self.cuts.reserve(count);
        self.multipliers.reserve(count);
        for (cut, multiplier) in rows.active() {
            self.cuts.push(cut);
            self.multipliers.push(multiplier);
        }
        self.centres.copy_from_slice(centres);
    }

    /// Like `clone_from`, in the memory that it already has.
    pub(super) fn copy_from(&mut self, source: &Self) {
        self.cuts.copy_from(&source.cuts);
        self.multipliers.clone_from(&source.multipliers);
        self.centres.copy_from_slice(&source.centres);
    }

    #[inline(always)]
    pub(super) fn cuts(&self) -> impl Iterator<Item = (Cut<'_>, i16)> {
        self.cuts.iter().zip(self.multipliers.iter().copied())
    }

    pub fn memory(&self) -> usize {
        self.cuts.memory() + size_of_val(&self.multipliers[..]) + size_of_val(&self.centres[..])
    }
}
