//! Sorting the bits by a whole-number key, for the loops that do so in every round.

use crate::sorting::sort_indices;

/// The keys of [`Ranking::sort_small`] are below this.
pub(crate) const SMALL_KEYS: usize = 512;

/// Memory for sorting positions. Each is packed into one integer with its key, which sorts twice as
/// fast as a pair does and loses nothing.
#[derive(Debug, Default)]
pub(crate) struct Ranking {
    packed: Vec<u64>,
    order: Vec<usize>,
}

impl Ranking {
    /// The positions `0..n` by ascending key, and by position among equal keys.
    pub fn sort(&mut self, n: usize, mut key: impl FnMut(usize) -> u32) -> &[usize] {
        self.packed.clear();
        self.packed.extend((0..n).map(|position| u64::from(key(position)) << 32 | position as u64));
        self.packed.sort_unstable();
        self.order.clear();
        self.order.extend(self.packed.iter().map(|&packed| packed as u32 as usize));
        &self.order
    }

    /// The same for small keys, by counting.
    pub fn sort_small(&mut self, keys: &[i16]) -> &[usize] {
        let mut starts = [0u16; SMALL_KEYS];
        keys.iter().for_each(|&key| starts[key as usize] += 1);
        starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        self.order.resize(keys.len(), 0);
        for (position, &key) in keys.iter().enumerate() {
            let next = &mut starts[key as usize];
            self.order[usize::from(*next)] = position;
            *next += 1;
        }
        &self.order
    }

    /// The result of the last sort.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// As [`Self::sort`], for a key of any width. `leading` must never fall as the key rises; only the
    /// positions that it cannot tell apart are compared in full. So no further fast sort is
    /// compiled, each of which adds kilobytes to the page's download.
    pub fn sort_exactly<Key: Ord>(
        &mut self,
        n: usize,
        key: impl Fn(usize) -> Key,
        leading: impl Fn(Key) -> u32,
    ) -> &[usize] {
        self.sort(n, |position| leading(key(position)));
        let mut start = 0;
        for run in self.packed.chunk_by(|a, b| a >> 32 == b >> 32) {
            let tied = &mut self.order[start..][..run.len()];
            if !tied.is_sorted_by_key(|&position| key(position)) {
                sort_indices(tied, &|a, b| key(a).cmp(&key(b)));
            }
            start += run.len();
        }
        debug_assert!(self.order.is_sorted_by_key(|&position| (key(position), position)));
        &self.order
    }

    /// Exactly, by a float that is not negative: such floats order as their bit patterns do.
    pub fn sort_by_size(&mut self, n: usize, size: impl Fn(usize) -> f64) -> &[usize] {
        self.sort_exactly(n, |position| size(position).to_bits(), |bits| (bits >> 32) as u32)
    }
}
