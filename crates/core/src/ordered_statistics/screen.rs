//! The test that a head and a tail must pass before their codeword is priced in full.

/// A pair is promising if its pivots in the screen cost at most one part in this many of them all.
const PROMISING_PART: i32 = 5;

/// The most that a codeword may spend. All three fall when a better codeword is found.
#[derive(Debug, Clone, Copy)]
pub(super) struct Budgets {
    /// In the prices of the side that is swept.
    pub side: i32,
    /// In whole prices, to be below the pass's limit.
    pub pass: i32,
    /// In whole prices, to beat the incumbent. It is no less than `pass`.
    pub incumbent: i32,
}

/// The whole prices of the pivots of [`Syndrome::screen`](super::tree::Syndrome::screen).
#[derive(Debug)]
pub(super) struct Screen {
    /// For each byte of the syndrome, the price of each subset of its pivots.
    pivot_prices: [[i32; 256]; 4],
    /// The most that the pivots of a promising pair cost.
    promising: i32,
}

impl Screen {
    pub fn new() -> Self {
        Self { pivot_prices: [[0; 256]; 4], promising: 0 }
    }

    /// Takes the prices of the pivots, in the order of their bits in a syndrome.
    pub fn load(&mut self, prices: &mut dyn Iterator<Item = i32>) {
        let mut subsets_of_four = || {
            let [a, b, c, d] = std::array::from_fn(|_| prices.next().unwrap_or(0));
            [0, c, d, c + d].map(|high| [high, high + a, high + b, high + a + b])
        };
        for subsets in &mut self.pivot_prices {
            let (low, high) = (subsets_of_four(), subsets_of_four());
            for (row, high) in subsets.chunks_exact_mut(16).zip(high.as_flattened()) {
                row.iter_mut().zip(low.as_flattened()).for_each(|(sum, low)| *sum = high + low);
            }
        }
        self.promising = self.price_of(u32::MAX) / PROMISING_PART;
    }

    /// Whether to go on with a pair whose flips have this `price` on their side.
    ///
    /// The proof needs only the pairs within the side's and the pass's budget. A dearer one passes
    /// if it is promising. Few are by chance, but the optimum mostly is, so it is found by a much
    /// shorter pass than the one that proves it.
    #[inline(always)]
    pub fn passes(&self, price: i32, screen: u32, budgets: Budgets) -> bool {
        let pivots = self.price_of(screen);
        let is_due = (price <= budgets.side) & (price + pivots <= budgets.pass);
        is_due | (pivots <= self.promising) && price + pivots <= budgets.incumbent
    }

    #[inline(always)]
    fn price_of(&self, screen: u32) -> i32 {
        let bytes = screen.to_le_bytes();
        (0..4).map(|index| self.pivot_prices[index][usize::from(bytes[index])]).sum()
    }
}
