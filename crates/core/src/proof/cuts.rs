//! Deriving a cut from the rows of H, in one line of cutting planes.
//!
//! The cut with the odd set V says T >= 1, where T sums 1 - x over V and x over the check's other
//! bits. Add up the equations of the rows whose sum over GF(2) is the check. In the "at least" half
//! of that sum, adding T >= 0 leaves only even coefficients and an odd right side. Halving, rounding
//! up and doubling then gains 1, and the "at most" half cancels all but T >= 1. VeriPB's division
//! rounds coefficients up too, which adds the part of T outside V unasked.

use super::problem::Problem;
use super::text::{Id, Text, Token};
use crate::Code;
use crate::gf2::{BitMatrix, Echelon, Lists, ones, xor_into};
use crate::lp::{Cut, CutList};

/// The most bytes of cuts that are remembered, and the most cuts for each bit of the code.
const CACHE_BYTES: usize = 1 << 20;
const CACHED_PER_BIT: usize = 32;

/// Of the sums of rows that are zero, so many are tried for shortening a check's list of rows.
const MOST_DEPENDENCIES: usize = 8;

/// Finds rows of H that sum to a given check.
struct RowFinder {
    code: Code,
    checks_of_bit: Lists,
    /// H reduced, with the identity beside it, which shows the rows that each is the sum of. That
    /// part begins at a whole word.
    sums: Echelon,
    /// The result, as a set.
    rows: Vec<u64>,
}

impl RowFinder {
    fn new(code: &Code) -> Self {
        let (checks, start) = (code.checks(), code.n().next_multiple_of(64));
        let mut beside = BitMatrix::zeros(code.m(), start + code.m());
        for row in 0..code.m() {
            checks.support(row).chain([start + row]).for_each(|column| beside.set(row, column));
        }
        Self {
            code: code.clone(),
            checks_of_bit: Lists::new(&checks.transposed()),
            sums: Echelon::new(beside),
            rows: vec![0; code.m().div_ceil(64)],
        }
    }

    fn find(&mut self, cut: Cut) -> &[u64] {
        let (odd_set, others) = cut.words();
        let check = || odd_set.iter().zip(others).map(|(a, b)| a | b);
        self.rows.fill(0);
        let first = ones(check()).next().expect("an odd set is not empty");
        let is_check = |&row: &usize| check().eq(self.code.checks().row(row).iter().copied());
        if let Some(row) = self.checks_of_bit.of(first).find(is_check) {
            self.rows[row / 64] = 1 << (row % 64);
            return &self.rows;
        }
        for pivot in ones(check()).filter(|&bit| self.sums.is_pivot(bit)) {
            xor_into(&mut self.rows, &self.sums.row_of(pivot)[odd_set.len()..]);
        }
        for (_, dependency) in self.sums.rows().skip(self.code.rank()).take(MOST_DEPENDENCIES) {
            let dependency = &dependency[odd_set.len()..];
            let gain = |(a, b): (&u64, &u64)| a.count_ones() as i32 - (a ^ b).count_ones() as i32;
            if self.rows.iter().zip(dependency).map(gain).sum::<i32>() > 0 {
                xor_into(&mut self.rows, dependency);
            }
        }
        &self.rows
    }
}

/// Writes the lines for cuts, and remembers recent ones, since a child keeps most of its parent's.
pub(super) struct CutWriter {
    finder: RowFinder,
    /// What adds each half of a row's equation, and what adds 1 - x >= 0 for each bit.
    row_tokens: Vec<[Token; 2]>,
    bit_tokens: Vec<Token>,
    /// For each fingerprint's place, where its latest cut is in `cuts` and `ids`. An entry may be
    /// stale, which shows when that cut is compared.
    places: Vec<u32>,
    cuts: CutList,
    ids: Vec<Id>,
}

impl CutWriter {
    pub fn new(code: &Code) -> Self {
        let cached = (CACHED_PER_BIT * code.n()).min(CACHE_BYTES / (16 * code.n().div_ceil(64)));
        let tokens = |row| Problem::halves(row).map(|id| Token::new(&format!(" {id} +")));
        Self {
            finder: RowFinder::new(code),
            row_tokens: (0..code.m()).map(tokens).collect(),
            bit_tokens: (0..code.n()).map(|bit| Token::new(&format!(" ~x{bit} +"))).collect(),
            places: vec![0; cached],
            cuts: CutList::new(code.n()),
            ids: Vec::new(),
        }
    }

    /// For a new proof.
    pub fn clear(&mut self) {
        self.cuts.clear();
        self.ids.clear();
    }

    /// The number of `cut`, after deriving it if need be. It holds until the next deletion.
    pub fn id_of(&mut self, text: &mut Text, cut: Cut) -> Id {
        let place = cut.fingerprint() as usize % self.places.len();
        let index = self.places[place] as usize;
        let held = (index < self.ids.len()).then(|| self.cuts.get(index));
        if held == Some(cut) {
            return self.ids[index];
        }
        let is_taken =
            held.is_some_and(|held| held.fingerprint() as usize % self.places.len() == place);
        let id = self.derive(text, cut);
        if is_taken {
            self.cuts.replace(index, cut);
            text.discard([std::mem::replace(&mut self.ids[index], id)]);
        } else {
            self.places[place] = self.ids.len() as u32;
            self.cuts.push(cut);
            self.ids.push(id);
        }
        id
    }

    /// Derives `cut` for the caller alone.
    pub fn derive(&mut self, text: &mut Text, cut: Cut) -> Id {
        let rows = self.finder.find(cut);
        let mut at_least = ones(rows.iter().copied());
        let first = at_least.next().expect("a check is a sum of rows");
        text.put("pol").number(Problem::halves(first)[0]);
        at_least.for_each(|row| text.token(&self.row_tokens[row][0]));
        cut.odd_set().for_each(|bit| text.token(&self.bit_tokens[bit]));
        text.put(" 2 d 2 *");
        ones(rows.iter().copied()).for_each(|row| text.token(&self.row_tokens[row][1]));
        text.add()
    }

    pub fn memory(&self) -> usize {
        self.cuts.memory() + size_of_val(&self.ids[..])
    }
}
