//! Roughly how many sets of flips a budget pays for. It steers the listing, and proves nothing.

/// The budget is divided into this many bins.
pub(super) const BINS: usize = 48;

/// Bins are updated this many at a time, which the compiler does on vectors.
const LANES: usize = 8;

/// More sets than any pass could list. The counts stop here, short of overflow.
const COUNTLESS: f32 = 1e30;

/// The sets of some flips, counted by price as in a knapsack problem.
#[derive(Debug, Clone, Copy)]
pub(super) struct Census {
    /// For each bin, the sets whose price is in it or in a lower one. A vector of zeros comes first,
    /// for the prices below zero.
    within: [f32; LANES + BINS],
    bins_per_price: f32,
}

impl Census {
    /// Of no flips, which leaves the empty set.
    pub fn new(budget: i32) -> Self {
        let within = std::array::from_fn(|index| if index < LANES { 0.0 } else { 1.0 });
        Self { within, bins_per_price: (BINS as f32 - 0.5) / (budget as f32 + 0.5) }
    }

    /// Allows one more flip. Its price is shared between the two nearest bins, since rounding would
    /// push all of a quantised channel's prices the same way.
    pub fn add(&mut self, price: i32) {
        let bins = price as f32 * self.bins_per_price;
        if bins >= BINS as f32 || self.sets() >= COUNTLESS {
            return;
        }
        let (whole, fraction) = (bins as u8, bins - f32::from(bins as u8));
        // From the top down, so that no set gets the flip twice.
        for vector in (usize::from(whole) / LANES..BINS / LANES).rev() {
            let start = LANES + vector * LANES;
            let lanes = |start: usize| -> [f32; LANES] {
                std::array::from_fn(|lane| self.within[start..start + LANES][lane])
            };
            let from = start - usize::from(whole);
            let (nearer, farther) = (lanes(from), lanes(from - 1));
            for (lane, sets) in self.within[start..start + LANES].iter_mut().enumerate() {
                *sets += (1.0 - fraction) * nearer[lane] + fraction * farther[lane];
            }
        }
    }

    /// All that the budget pays for.
    pub fn sets(&self) -> f32 {
        self.within[LANES + BINS - 1]
    }

    /// The sets that still lie in `bin` or below once `price` is added to them.
    pub fn sets_within(&self, bin: usize, price: i32) -> f32 {
        let bins = (price as f32 * self.bins_per_price + 0.5) as usize;
        bin.checked_sub(bins).map_or(0.0, |bin| self.within[LANES + bin])
    }

    /// The highest price that is nearer to one of the first `bins` bins than to a later one.
    pub fn highest_price(&self, bins: usize) -> i32 {
        ((bins as f32 - 0.5) / self.bins_per_price).floor() as i32
    }
}
