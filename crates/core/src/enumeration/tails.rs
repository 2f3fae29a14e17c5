//! Rules out all ways of completing a sum of rows at once, from tables of the possible tails.
//!
//! Nearly every sum is far too heavy, and its first few machine words show that. The tables hold only
//! those words, and answer only whether some completion might be light enough. If so, the
//! enumeration goes a row deeper and asks again.

use super::collisions::{CollisionIndex, Windows};
use super::kernel::{LANES, any_in_blocks, any_within};
use super::walk::Effort;
use crate::gf2::BitMatrix;
use crate::vectorised::vectorised;

/// The machine words in one table. A few such tables fit the processor's second cache.
const MOST_TABLE_WORDS: usize = 1 << 16;

/// A round's codewords for each entry of its tables, so that building them takes little of its time.
const USES_PER_ENTRY: f64 = 64.0;

/// The effort of reaching a table and asking it.
const QUESTION_EFFORT: Effort = 60;

/// The ways to choose `chosen` of `count` things. Exact up to 2^40 or so.
pub fn binomial(count: usize, chosen: usize) -> f64 {
    let Some(rest) = count.checked_sub(chosen) else { return 0.0 };
    (0..chosen.min(rest))
        .fold(1.0, |ways, taken| ways * (count - taken) as f64 / (taken + 1) as f64)
}

/// One round of enumeration, as far as it decides the size of the tables.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RoundShape {
    /// The rows to choose from.
    pub k: usize,
    /// The check bits of each.
    pub rank: usize,
    /// How many rows are summed.
    pub weight: usize,
    /// The most ones that a codeword of interest has on the check bits.
    pub spare: usize,
}

impl RoundShape {
    /// The machine words that are tabulated: so many that `spare` lies 4.3 standard deviations below
    /// their mean weight, which about one random sum in 100,000 reaches.
    fn head_words(self) -> usize {
        let all = self.rank.div_ceil(64).max(1);
        let is_telling = |words: usize| {
            let bits = 64.0 * words as f64;
            bits - 4.3 * bits.sqrt() >= 2.0 * self.spare as f64
        };
        (1..all).find(|&words| is_telling(words)).unwrap_or(all)
    }

    /// The most entries of a table.
    fn capacity(self) -> usize {
        let worthwhile = binomial(self.k, self.weight) / (USES_PER_ENTRY * self.weight as f64);
        (worthwhile as usize).min(MOST_TABLE_WORDS / self.head_words()).max(self.k)
    }

    /// An estimate for the whole round.
    pub fn effort(self) -> f64 {
        // Few questions concern a whole table.
        let entries = self.capacity();
        let run = entries.div_ceil(3) as Effort;
        let by_scan = run * self.head_words() as Effort;
        let by_lookup = Windows::new(entries, self.rank, self.spare).lookup_effort();
        binomial(self.k, self.weight) / run as f64
            * (QUESTION_EFFORT + by_scan.min(by_lookup)) as f64
    }
}

/// The tables of one round: for the sums of one row, of two, and so on.
pub struct Tails {
    /// The round that they were made for.
    pub shape: RoundShape,
    head_words: usize,
    tables: Vec<Table>,
}

/// The sums of a given number of rows, among as many of the last rows as there is room for. Those
/// among fewer of the last rows come first.
struct Table {
    /// By the number of last rows, how many entries concern them alone.
    lengths: Vec<usize>,
    /// In the layout of [`any_in_blocks`].
    blocks: Vec<[u64; LANES]>,
    windows: Windows,
    /// Built once its absence has cost as much as building it does.
    index: Option<CollisionIndex>,
    avoidable_effort: Effort,
}

/// What a table says about the completions of a sum.
pub(super) struct Answer {
    /// How many there are.
    pub completions: usize,
    /// False only if all are too heavy.
    pub may_be_light: bool,
    pub effort: Effort,
}

impl Tails {
    /// `redundancy` has the check bits of each row.
    pub fn new(redundancy: &BitMatrix, shape: RoundShape) -> Self {
        let (head_words, capacity) = (shape.head_words(), shape.capacity());
        // The sums of no rows: one, whatever the number of last rows.
        let (mut lengths, mut sums) = (vec![1; shape.k + 1], vec![0; head_words]);
        let mut tables = Vec::new();
        for rows in 1..=shape.weight {
            let (shorter_lengths, shorter_sums) = (lengths, sums);
            (lengths, sums) = (vec![0; rows], Vec::new());
            // The rest of the sum needs some rows before the tail's.
            for last_rows in rows..=shape.k + rows - shape.weight {
                let room = capacity - lengths[last_rows - 1];
                let Some(&more) = shorter_lengths.get(last_rows - 1).filter(|&&more| more <= room)
                else {
                    break;
                };
                let first = redundancy.row(shape.k - last_rows)[..head_words].iter().cycle();
                sums.extend(
                    shorter_sums[..more * head_words].iter().zip(first).map(|(a, b)| a ^ b),
                );
                lengths.push(lengths[last_rows - 1] + more);
            }
            tables.push(Table::new(lengths.clone(), &sums, head_words, shape));
        }
        Self { shape, head_words, tables }
    }

    /// Whether the sums of `rows` of the `last_rows` are tabulated.
    pub fn covers(&self, rows: usize, last_rows: usize) -> bool {
        last_rows < self.tables[rows - 1].lengths.len()
    }

    /// Asks whether one of those sums is within `spare` bits of `sum`. It may look at other entries
    /// of the table too, which can only turn a no into a maybe.
    pub(super) fn ask(
        &mut self,
        rows: usize,
        last_rows: usize,
        sum: &[u64],
        spare: usize,
    ) -> Answer {
        let (table, head) = (&mut self.tables[rows - 1], &sum[..self.head_words]);
        let completions = table.lengths[last_rows];
        let blocks = completions.div_ceil(LANES) * head.len();
        let (by_scan, by_lookup) = ((blocks * LANES) as Effort, table.windows.lookup_effort());
        if table.index.is_none() {
            table.avoidable_effort += by_scan.saturating_sub(by_lookup);
            if table.avoidable_effort > table.windows.sorting_effort() {
                let first_words = table.blocks.iter().step_by(head.len()).flatten().copied();
                table.index = Some(CollisionIndex::new(table.windows, first_words));
            }
        }
        let (index, blocks) =
            (table.index.as_ref().filter(|_| by_lookup < by_scan), &table.blocks[..blocks]);
        let may_be_light = vectorised(
            #[inline(always)]
            || match (index, head) {
                (Some(index), _) => index.any_within(head[0], spare),
                (None, &[only]) => any_within(blocks.as_flattened(), only, spare),
                (None, _) => any_in_blocks(blocks, head, spare),
            },
        );
        let effort = QUESTION_EFFORT + if index.is_some() { by_lookup } else { by_scan };
        Answer { completions, may_be_light, effort }
    }
}

impl Table {
    /// `sums` has the entries one after another. The last block is filled up with the last of them.
    fn new(lengths: Vec<usize>, sums: &[u64], head_words: usize, shape: RoundShape) -> Self {
        let entries = sums.len() / head_words;
        let block = |index: usize| {
            let (first, word) = (index / head_words * LANES, index % head_words);
            std::array::from_fn(|lane| sums[(first + lane).min(entries - 1) * head_words + word])
        };
        Self {
            lengths,
            blocks: (0..entries.div_ceil(LANES) * head_words).map(block).collect(),
            windows: Windows::new(entries, shape.rank, shape.spare),
            index: None,
            avoidable_effort: 0,
        }
    }
}
