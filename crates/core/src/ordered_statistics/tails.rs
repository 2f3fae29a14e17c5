//! The table of tails: the cheap ends of the sets of flips, sorted by key.

use std::hint::black_box;

use serde::{Deserialize, Serialize};

use super::forecast::{MOST_ROUND_BITS, WORK_PER_SLOT, WORK_PER_STEM, WORK_PER_TAIL, cache_delay};
use super::tree::{Batch, FlipSet, FlipTree, Stem, Syndrome};

/// The keys of a slot differ in this many of their lowest bits.
pub(super) const SLOT_BITS: usize = u32::BITS.ilog2() as usize;

/// A larger table would be no faster, and its keys and indices would outgrow 32 bits.
const MOST_BYTES: u64 = 1 << 28;

/// The stems, slots or tails that one step surveys or makes room for.
const STEP: usize = 1 << 14;

/// [`Tail::next`] of a place that holds no tail yet. Place 0 follows no other.
const VACANT: u32 = 0;

/// [`Tail::next`] of the last tail with its key.
pub(super) const LAST: u32 = u32::MAX;

/// A tail as the table holds it, with all that is needed to reject a match.
///
/// Unaligned, one in four would lie across two cache lines in a browser.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(16))]
pub(super) struct Tail {
    pub screen: u32,
    pub price: u16,
    flip: u16,
    stem: u32,
    /// The place of another tail with the same key.
    pub next: u32,
}

impl Tail {
    pub fn set(&self) -> FlipSet {
        FlipSet { stem: self.stem, flip: self.flip }
    }
}

/// A run of keys. Most look-ups need nothing else, and the slots are far smaller than the tails.
#[derive(Debug, Clone, Copy, Default)]
struct Slot {
    /// A bit for each key that has a tail.
    occupied: u32,
    /// How many keys of earlier slots have one.
    rank: u32,
}

impl Slot {
    #[inline(always)]
    fn place(self, key: u32) -> u32 {
        self.rank + (self.occupied & ((1 << (key % u32::BITS)) - 1)).count_ones()
    }
}

/// The most that a table may hold. Each buffer has a fixed share of the memory, since each is kept
/// at the largest size that any sweep has needed.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) struct Capacity {
    pub slots: usize,
    pub stems: usize,
    /// In one round.
    pub tails: usize,
}

impl Capacity {
    /// There is always room for the empty tail.
    pub fn new(bytes: u64) -> Self {
        let eighth = (bytes.min(MOST_BYTES) / 8) as usize;
        Self {
            slots: (eighth / size_of::<Slot>()).max(1),
            stems: (2 * eighth / size_of::<Stem>()).max(1),
            tails: (5 * eighth / size_of::<Tail>()).max(1),
        }
    }

    /// Of a full table.
    pub fn bytes(self) -> usize {
        self.slots * size_of::<Slot>()
            + self.stems * size_of::<Stem>()
            + self.tails * size_of::<Tail>()
    }
}

/// What the next step of building does.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) enum Building {
    /// Finds the stems, and the number of tails in each round. The other stages recur each round.
    #[default]
    Survey,
    /// Nothing: the survey has found more than the capacity.
    Overflow,
    Clear,
    /// Marks the keys that have a tail.
    Mark,
    Insert,
    Ready,
}

/// The tails of one round by key. It is built in short steps.
#[derive(Debug)]
pub(super) struct TailTable {
    pub tree: FlipTree,
    pub capacity: Capacity,
    pub stage: Building,
    /// The stem that the stage goes on with.
    next_stem: usize,
    round: u32,
    round_sizes: [usize; 1 << MOST_ROUND_BITS],
    budget: i32,
    key_bits: usize,
    slots: Vec<Slot>,
    /// One for each occupied key, in the order of the keys, and then the others.
    pub tails: Vec<Tail>,
    /// The first vacant place among those others.
    spare: u32,
    batch: Batch,
    places: Vec<u32>,
}

impl TailTable {
    pub fn new(bytes: u64) -> Self {
        Self {
            tree: FlipTree::default(),
            capacity: Capacity::new(bytes),
            stage: Building::Survey,
            next_stem: 0,
            round: 0,
            round_sizes: [0; _],
            budget: 0,
            key_bits: 0,
            slots: Vec::new(),
            tails: Vec::new(),
            spare: 0,
            batch: Batch::default(),
            places: Vec::new(),
        }
    }

    /// Begins a sweep with any of its rounds, once the tree has its shape.
    pub fn start(&mut self, budget: i32, key_bits: usize, round: u32) {
        self.tree.plant(Syndrome::default());
        self.round_sizes = [0; _];
        // The empty tail.
        self.round_sizes[0] = 1;
        (self.budget, self.key_bits) = (budget, key_bits);
        self.start_round(round);
        self.stage = Building::Survey;
    }

    /// Begins another round of the sweep.
    pub fn start_round(&mut self, round: u32) {
        self.slots.clear();
        self.tails.clear();
        (self.round, self.stage, self.next_stem) = (round, Building::Clear, 0);
    }

    /// Does a step of building, and returns its work.
    #[inline(always)]
    pub fn build(&mut self) -> f64 {
        match self.stage {
            Building::Survey => self.survey(),
            Building::Clear => self.clear(),
            Building::Mark | Building::Insert => self.sort_batch(),
            Building::Overflow | Building::Ready => 0.0,
        }
    }

    #[inline(always)]
    fn survey(&mut self) -> f64 {
        let (tree, first) = (&mut self.tree, self.next_stem);
        let mut is_full = false;
        while self.next_stem < tree.stems.len().min(first + STEP) && !is_full {
            let children = tree.children(self.next_stem, self.budget);
            for round in 0..tree.rounds() {
                let size = &mut self.round_sizes[round as usize];
                *size += tree.in_round(self.next_stem, children.clone(), round).len();
                is_full |= *size > self.capacity.tails;
            }
            let most_stems = tree.stems.len() + children.len();
            is_full |= most_stems > self.capacity.stems;
            if !is_full {
                reserve(&mut tree.stems, most_stems, self.capacity.stems);
                tree.grow(self.next_stem, children, self.budget);
            }
            self.next_stem += 1;
        }
        let work = (self.next_stem - first) as f64 * WORK_PER_STEM;
        if is_full {
            self.stage = Building::Overflow;
        } else if self.next_stem == tree.stems.len() {
            self.start_round(self.round);
        }
        work
    }

    #[inline(always)]
    fn clear(&mut self) -> f64 {
        let slots = 1 << self.key_bits.saturating_sub(SLOT_BITS);
        let tails = self.round_sizes[self.round as usize] + 1;
        reserve(&mut self.slots, slots, self.capacity.slots);
        reserve(&mut self.tails, tails, self.capacity.tails + 1);
        let added = lengthen(&mut self.slots, slots) + lengthen(&mut self.tails, tails);
        if added == 0 {
            self.stage = Building::Mark;
        }
        added as f64 * WORK_PER_SLOT * cache_delay(self.key_bits)
    }

    /// Marks or inserts the next batch of tails.
    #[inline(always)]
    fn sort_batch(&mut self) -> f64 {
        let (tree, batch, first) = (&self.tree, &mut self.batch, self.next_stem);
        batch.open(tree, first, self.round);
        let mut stem = first;
        while stem < tree.stems.len() && batch.has_room(stem) {
            batch.add(tree, stem, tree.children(stem, self.budget), self.round);
            stem += 1;
        }
        let work = (stem - first) as f64 * WORK_PER_STEM
            + batch.keys().len() as f64 * WORK_PER_TAIL * cache_delay(self.key_bits);
        let is_last = stem == tree.stems.len();
        self.next_stem = if is_last { 0 } else { stem };
        if self.stage == Building::Mark {
            self.mark(is_last);
        } else {
            self.insert(is_last);
        }
        work / 2.0
    }

    #[inline(always)]
    fn mark(&mut self, is_last: bool) {
        for &key in self.batch.keys() {
            self.slots[key as usize >> SLOT_BITS].occupied |= 1 << (key % u32::BITS);
        }
        if is_last {
            self.spare = self.slots.iter_mut().fold(0, |rank, slot| {
                slot.rank = rank;
                rank + slot.occupied.count_ones()
            });
            self.stage = Building::Insert;
        }
    }

    #[inline(always)]
    fn insert(&mut self, is_last: bool) {
        let keys = self.batch.keys();
        self.places.clear();
        self.places
            .extend(keys.iter().map(|&key| self.slots[key as usize >> SLOT_BITS].place(key)));
        self.fetch_tails(self.places.iter().copied());
        let (tails, mut spare) = (&mut self.tails[..], self.spare);
        for (index, &place) in self.places.iter().enumerate() {
            let set @ FlipSet { stem, flip } = self.batch.set(index);
            let (Syndrome { screen, .. }, price) = self.tree.totals(set);
            // Whatever was there moves to the spare place, which stays spare if that was nothing.
            let is_taken = tails[place as usize].next != VACANT;
            tails[spare as usize] = tails[place as usize];
            let next = std::hint::select_unpredictable(is_taken, spare, LAST);
            tails[place as usize] = Tail { screen, price, flip, stem, next };
            spare += u32::from(is_taken);
        }
        self.spare = spare;
        if is_last {
            self.stage = Building::Ready;
        }
    }

    /// A bit for each of up to 64 `keys`, which says whether it has a tail.
    #[inline(always)]
    pub fn which_occur(&self, keys: &[u32]) -> u64 {
        // The mask changes no key, but spares a bounds check for each.
        let Some(mask) = self.slots.len().checked_sub(1) else { return 0 };
        // The slots are fetched first, for the same reason as the tails are.
        let mut fetched = [0; u64::BITS as usize];
        for (occupied, &key) in fetched.iter_mut().zip(keys) {
            *occupied = self.slots[key as usize >> SLOT_BITS & mask].occupied;
        }
        keys.iter().zip(black_box(&fetched)).rfold(0, |found, (&key, occupied)| {
            found << 1 | u64::from(occupied >> (key % u32::BITS) & 1)
        })
    }

    /// Where the first tail is, for a key that has one.
    #[inline(always)]
    pub fn place(&self, key: u32) -> u32 {
        self.slots[key as usize >> SLOT_BITS].place(key)
    }

    /// Brings the tails at `places` into the cache. A loop that does nothing else has the most misses
    /// under way at once, and WebAssembly has no instruction to prefetch.
    #[inline(always)]
    pub fn fetch_tails(&self, places: impl Iterator<Item = u32>) {
        black_box(places.fold(0, |all, place| all ^ self.tails[place as usize].next));
    }

    /// The bytes that the sweep under way uses.
    pub fn memory(&self) -> usize {
        let largest_round = self.round_sizes.into_iter().fold(0, usize::max);
        size_of_val(&self.slots[..])
            + size_of_val(&self.tree.stems[..])
            + largest_round.min(self.capacity.tails) * size_of::<Tail>()
    }

    /// Gives the large buffers back.
    pub fn release(&mut self) {
        (self.slots, self.tails, self.tree.stems) = Default::default();
    }
}

/// Makes room for `len` items. It doubles as a vector does, but not beyond `most`.
#[inline(always)]
fn reserve<T>(items: &mut Vec<T>, len: usize, most: usize) {
    if items.capacity() < len {
        items.reserve_exact((2 * items.capacity()).min(most).max(len) - items.len());
    }
}

/// Brings `items` a step nearer to a length of `len`, and returns how many it added.
fn lengthen<T: Clone + Default>(items: &mut Vec<T>, len: usize) -> usize {
    let added = len.saturating_sub(items.len()).min(STEP);
    items.resize(items.len() + added, T::default());
    added
}
