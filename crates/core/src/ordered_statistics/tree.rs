//! Sets of flips as a tree: a set's children add one flip that comes later in the list than its own.
//! The heads are one such tree and the tails another.

use std::ops::Range;

/// Children are written this many at a time, which the compiler does on vectors.
const LANES: usize = 8;

/// A batch is closed at this many sets: enough for its cache misses to overlap, and few enough to
/// stay in the cache itself.
const BATCH: usize = 2048;

/// The checks that a set of flips upsets, among those with the dearest pivots.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Syndrome {
    /// The checks that a head and a tail must match on. The lowest bits give the round, and the
    /// others the key.
    pub matched: u32,
    /// The next 32 checks, whose pivots alone make nearly all matches too dear.
    pub screen: u32,
}

/// A departure from the hard decision that the budget can pay for.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Flip {
    pub syndrome: Syndrome,
    pub price: u16,
    pub bit: u16,
}

/// A set that has children. Only these are stored; any other set is a stem and one more flip.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Stem {
    pub syndrome: Syndrome,
    pub price: u16,
    /// The set as a child of an earlier stem. The root, which is stem 0, has flip 0.
    flip: u16,
    parent: u32,
}

/// A set of flips: a stem, and the number of the flip that is added to it.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct FlipSet {
    pub stem: u32,
    pub flip: u16,
}

/// The steps in which what is left of a budget is looked up. They are a power of two wide.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Levels {
    pub budget: i32,
    shift: u32,
}

impl Levels {
    /// At most 2^`bits` of them.
    pub fn new(budget: i32, bits: u32) -> Self {
        Self { budget, shift: (i32::BITS - budget.leading_zeros()).saturating_sub(bits) }
    }

    /// The largest amount on the same level as `amount`.
    pub fn round_up(self, amount: i32) -> i32 {
        amount | ((1 << self.shift) - 1)
    }

    /// The largest amount of each level, ascending.
    pub fn tops(self) -> impl Iterator<Item = i32> {
        (0..(self.budget >> self.shift) + 1).map(move |level| self.round_up(level << self.shift))
    }
}

/// The sets of one side of the split, and the stems among them that have been reached.
#[derive(Debug, Default)]
pub(super) struct FlipTree {
    /// Numbered from 1. Flip 0 changes nothing: added to the root, it gives the empty set.
    pub flips: Vec<Flip>,
    pub stems: Vec<Stem>,
    /// The flips that a set may add, for each level of what it leaves of the budget. Each range
    /// contains those before it.
    additions: Vec<Range<u16>>,
    levels: Levels,
    /// For each flip, the least that a set must leave for its child by that flip to be a stem.
    stem_rooms: Vec<i32>,
    /// The least of `stem_rooms` from each flip on.
    least_stem_rooms: Vec<i32>,
    round_bits: usize,
    /// The keys and the numbers of the flips, grouped by their round bits. So a stem's children in
    /// one round lie side by side.
    grouped_keys: Vec<u32>,
    grouped_flips: Vec<u32>,
    /// For each group in turn, and each flip: where the group's flips from that one on start.
    group_places: Vec<u16>,
}

impl FlipTree {
    /// Takes up new flips.
    pub fn load(&mut self, flips: &mut dyn Iterator<Item = &Flip>, round_bits: usize) {
        self.flips.clear();
        self.flips.push(Flip::default());
        self.flips.extend(flips);
        self.round_bits = round_bits;
        self.grouped_keys.clear();
        self.grouped_flips.clear();
        self.group_places.clear();
        for group in 0..self.rounds() {
            for (number, flip) in self.flips.iter().enumerate() {
                self.group_places.push(self.grouped_keys.len() as u16);
                if flip.syndrome.matched % self.rounds() == group {
                    self.grouped_keys.push(flip.syndrome.matched >> round_bits);
                    self.grouped_flips.push(number as u32);
                }
            }
            self.group_places.push(self.grouped_keys.len() as u16);
        }
        self.grouped_keys.extend([0; LANES]);
        self.grouped_flips.extend([0; LANES]);
    }

    /// Says which sets belong to the tree. `additions` is asked for the top of each level in turn.
    pub fn shape(&mut self, levels: Levels, additions: &mut dyn FnMut(i32) -> Range<u16>) {
        self.levels = levels;
        self.additions.clear();
        self.additions.extend(levels.tops().map(additions));
        debug_assert!(self.additions.is_sorted_by(|a, b| a.start >= b.start && a.end <= b.end));
        self.stem_rooms.clear();
        let mut level = 0;
        for (number, flip) in self.flips.iter().enumerate() {
            let is_barren = |flips: &Range<u16>| flips.start.max(number as u16 + 1) >= flips.end;
            while self.additions.get(level).is_some_and(is_barren) {
                level += 1;
            }
            self.stem_rooms.push(i32::from(flip.price) + ((level as i32) << levels.shift));
        }
        self.least_stem_rooms.clone_from(&self.stem_rooms);
        self.least_stem_rooms.iter_mut().rfold(i32::MAX, |least, room| {
            *room = least.min(*room);
            *room
        });
    }

    /// Forgets all stems but the root.
    pub fn plant(&mut self, syndrome: Syndrome) {
        self.stems.clear();
        self.stems.push(Stem { syndrome, ..Stem::default() });
    }

    /// Forgets the children of the root whose flip is not in `class`, of so many `classes`. None may
    /// have children of its own yet.
    pub fn keep_class(&mut self, class: u16, classes: u16) {
        self.stems.retain(|stem| stem.flip == 0 || stem.flip % classes == class);
    }

    pub fn rounds(&self) -> u32 {
        1 << self.round_bits
    }

    /// The flips that give the children of a stem.
    #[inline(always)]
    pub fn children(&self, stem: usize, budget: i32) -> Range<usize> {
        let Stem { price, flip, .. } = self.stems[stem];
        // A stem may have become too dear, which puts its level out of range.
        let level = (budget - i32::from(price)) >> self.levels.shift;
        let Some(flips) = self.additions.get(level as usize) else { return 0..0 };
        usize::from(flips.start.max(flip + 1).min(flips.end))..flips.end.into()
    }

    /// Stores those `children` of a stem that are stems themselves.
    #[inline(always)]
    pub fn grow(&mut self, stem: usize, children: Range<usize>, budget: i32) {
        let parent = self.stems[stem];
        let room = budget - i32::from(parent.price);
        for flip in children {
            if room < self.least_stem_rooms[flip] {
                break;
            } else if room >= self.stem_rooms[flip] {
                let (syndrome, price) = parent.with(&self.flips[flip]);
                self.stems.push(Stem { syndrome, price, flip: flip as u16, parent: stem as u32 });
            }
        }
    }

    /// The places, among the grouped flips, of those `children` that belong to `round`.
    #[inline(always)]
    pub fn in_round(&self, stem: usize, children: Range<usize>, round: u32) -> Range<usize> {
        let group = (self.stems[stem].syndrome.matched ^ round) & (self.rounds() - 1);
        let row = group as usize * (self.flips.len() + 1);
        self.group_places[row + children.start].into()..self.group_places[row + children.end].into()
    }

    /// The syndrome and the price of a set.
    #[inline(always)]
    pub fn totals(&self, set: FlipSet) -> (Syndrome, u16) {
        self.stems[set.stem as usize].with(&self.flips[usize::from(set.flip)])
    }

    /// Appends the bits of a set to `bits`.
    pub fn spell(&self, mut set: FlipSet, bits: &mut Vec<usize>) {
        while set.flip != 0 {
            bits.push(self.flips[usize::from(set.flip)].bit.into());
            let Stem { parent, flip, .. } = self.stems[set.stem as usize];
            set = FlipSet { stem: parent, flip };
        }
    }
}

impl Stem {
    #[inline(always)]
    fn with(&self, flip: &Flip) -> (Syndrome, u16) {
        let syndrome = Syndrome {
            matched: self.syndrome.matched ^ flip.syndrome.matched,
            screen: self.syndrome.screen ^ flip.syndrome.screen,
        };
        (syndrome, self.price + flip.price)
    }
}

/// The children that a run of stems has in one round, on their way to the table.
#[derive(Debug, Default)]
pub(super) struct Batch {
    /// Only the first `len` count. The rest is room to write whole vectors.
    keys: Vec<u32>,
    /// Each set's stem, counted from `first_stem`, in the high half, and its flip in the low one.
    sets: Vec<u32>,
    len: usize,
    first_stem: usize,
}

impl Batch {
    /// Empties the batch for the stems from `first_stem` on. That of the root has the empty set.
    pub fn open(&mut self, tree: &FlipTree, first_stem: usize, round: u32) {
        let room = BATCH + tree.grouped_keys.len();
        if self.keys.len() < room {
            self.keys.resize(room, 0);
            self.sets.resize(room, 0);
        }
        (self.len, self.first_stem) = (0, first_stem);
        if first_stem == 0 {
            self.add(tree, 0, 0..1, round);
        }
    }

    /// Whether the children of `stem` may still be added.
    #[inline(always)]
    pub fn has_room(&self, stem: usize) -> bool {
        self.len < BATCH && stem - self.first_stem < BATCH
    }

    /// Adds those `children` of a stem that belong to `round`.
    #[inline(always)]
    pub fn add(&mut self, tree: &FlipTree, stem: usize, children: Range<usize>, round: u32) {
        let places = tree.in_round(stem, children, round);
        let key = tree.stems[stem].syndrome.matched >> tree.round_bits;
        let high_half = ((stem - self.first_stem) as u32) << 16;
        let lanes = |words: &[u32], from: usize, mask: u32| -> [u32; LANES] {
            let words = &words[from..from + LANES];
            std::array::from_fn(|lane| words[lane] ^ mask)
        };
        let (mut from, mut to) = (places.start, self.len);
        // Writing one vector in any case spares a branch that could not be predicted.
        loop {
            self.keys[to..to + LANES].copy_from_slice(&lanes(&tree.grouped_keys, from, key));
            self.sets[to..to + LANES].copy_from_slice(&lanes(&tree.grouped_flips, from, high_half));
            (from, to) = (from + LANES, to + LANES);
            if from >= places.end {
                break;
            }
        }
        self.len += places.end - places.start;
    }

    pub fn keys(&self) -> &[u32] {
        &self.keys[..self.len]
    }

    /// The set whose key is at `index`.
    #[inline(always)]
    pub fn set(&self, index: usize) -> FlipSet {
        let packed = self.sets[index];
        FlipSet { stem: self.first_stem as u32 + (packed >> 16), flip: packed as u16 }
    }
}
