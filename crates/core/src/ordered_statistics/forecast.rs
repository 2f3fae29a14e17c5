//! How much work a sweep would be, and which shape makes it least. A wrong forecast costs time,
//! never exactness.

use serde::{Deserialize, Serialize};

use super::census::Census;
use super::tails::{Capacity, SLOT_BITS};

// A unit of work is a few nanoseconds of native time. These hold while the table fits the cache.
pub(super) const WORK_PER_STEM: f64 = 4.0;
pub(super) const WORK_PER_HEAD: f64 = 0.6;
pub(super) const WORK_PER_TAIL: f64 = 9.0;
pub(super) const WORK_PER_SLOT: f64 = 0.5;
pub(super) const WORK_PER_HIT: f64 = 5.0;
pub(super) const WORK_PER_CANDIDATE: f64 = 40.0;

/// A shorter sweep is over before more checks or any tail limits could be worked out. Its only tail
/// is the empty one.
pub(super) const LEAST_WORK: f64 = 600.0;

/// Heads times tails, over the sets that they make up. Most pairs overlap or cost too much.
const PAIRS_PER_SET: f64 = 14.0;

/// About one set in this many is a stem.
const SETS_PER_STEM: f64 = 12.0;

/// The share of its capacity that a table is planned for, since the census is rough.
const FILL: f64 = 0.8;

/// With more rounds, a stem would seldom have a child in any one of them.
pub(super) const MOST_ROUND_BITS: usize = 4;

/// The slots for keys of up to this length stay in the cache.
const CACHED_KEY_BITS: usize = 21;

/// The heads of a round are divided into classes of about this much work, so that several cores can
/// share them and still end together.
const WORK_PER_CLASS: f64 = 3e6;

/// With more, some classes would have only one or two first flips, and their sizes would differ widely.
const MOST_CLASSES: u16 = 32;

/// The shape of a sweep, and the work that it is expected to take.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Plan {
    /// The checks that say in which round a head and a tail meet.
    pub round_bits: usize,
    /// The checks by which the table is looked up.
    pub key_bits: usize,
    /// How many heads there should be for each tail.
    pub heads_per_tail: f64,
    /// Of all rounds together.
    pub work: f64,
    /// The part of that which goes into their tables.
    pub table_work: f64,
}

impl Plan {
    /// The plan of least work. `census` has the information set, and `pivot_prices` are the dearest
    /// first.
    pub fn cheapest(
        mut census: Census,
        pivot_prices: &mut dyn Iterator<Item = i32>,
        capacity: Capacity,
    ) -> Self {
        let most_key_bits = capacity.slots.ilog2() as usize + SLOT_BITS;
        // A table with keys this short fits both the cache and the memory, and needs no rounds.
        let cheap_key_bits = (most_key_bits - MOST_ROUND_BITS).min(CACHED_KEY_BITS);
        let mut best = Self::new(census.sets().into(), 0, 0, capacity);
        for (checks, price) in (1..=most_key_bits + MOST_ROUND_BITS).zip(pivot_prices) {
            if best.work < LEAST_WORK {
                break;
            }
            // Each check that is matched thins the pairs out, but makes its pivot one more flip.
            census.add(price);
            let sets = f64::from(census.sets());
            let most_round_bits = checks.saturating_sub(cheap_key_bits).min(MOST_ROUND_BITS);
            for round_bits in checks.saturating_sub(most_key_bits)..=most_round_bits {
                let plan = Self::new(sets, round_bits, checks - round_bits, capacity);
                if plan.work < best.work {
                    best = plan;
                }
            }
            // Hits are too few by now for another check to help.
            if PAIRS_PER_SET * sets * WORK_PER_HIT < best.work * f64::from(1u32 << checks) / 16.0 {
                break;
            }
        }
        best
    }

    fn new(sets: f64, round_bits: usize, key_bits: usize, capacity: Capacity) -> Self {
        let (rounds, keys) = (f64::from(1 << round_bits), f64::from(1 << key_bits));
        let (pairs, delay) = (PAIRS_PER_SET * sets, cache_delay(key_bits));
        // Every round goes through all the stems.
        let stem_work = rounds * WORK_PER_STEM / SETS_PER_STEM;
        let per_head = delay * WORK_PER_HEAD + stem_work;
        let per_tail = delay * WORK_PER_TAIL + stem_work;
        let room = (rounds * capacity.tails as f64).min(SETS_PER_STEM * capacity.stems as f64);
        let tails = (pairs * per_head / per_tail).sqrt().min(FILL * room);
        let heads = pairs / (tails + PAIRS_PER_SET);
        let hits = heads * tails / (rounds * keys);
        let slots = rounds * keys / f64::from(1 << SLOT_BITS);
        let work = heads * per_head
            + tails * per_tail
            + delay * (hits * WORK_PER_HIT + slots * WORK_PER_SLOT);
        Self {
            round_bits,
            key_bits,
            heads_per_tail: heads / tails,
            work,
            table_work: tails * per_tail,
        }
    }

    pub fn rounds(&self) -> u16 {
        1 << self.round_bits
    }

    /// The work of one round once its table is built.
    pub fn walk_work(&self) -> f64 {
        (self.work - self.table_work) / f64::from(self.rounds())
    }

    /// Into how many classes the heads of each round are divided.
    pub fn classes(&self) -> u16 {
        ((self.walk_work() / WORK_PER_CLASS) as u16).clamp(1, MOST_CLASSES)
    }

    /// For [`Levels`](super::tree::Levels). Finer ones let fewer needless sets into the trees, but
    /// take longer to set up.
    pub fn level_bits(&self) -> u32 {
        ((self.work as u64 | 1).ilog2() / 2).clamp(3, 9)
    }

    /// The checks that a head and a tail must match on.
    pub fn checks(&self) -> usize {
        self.round_bits + self.key_bits
    }
}

/// How many times as long a visit to the table takes as it would in the cache.
pub(super) fn cache_delay(key_bits: usize) -> f64 {
    1.0 + 0.15 * key_bits.saturating_sub(CACHED_KEY_BITS) as f64
}
