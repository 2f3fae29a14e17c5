//! The right answers, found without the code under test.

use super::codes::BRUTE_FORCE_DIMENSION;
use super::decode_briefly;
use super::frames::{CERTAIN, IntegerFrame};
use crate::gf2::{Bits, xor_into};
use crate::random::Random;
use crate::search::Search;
use crate::{Code, Settings, Status};

/// How many of the best words are of interest.
const RANKED: usize = 3;

/// Finds the best codewords of a frame.
pub(super) enum Oracle {
    /// By the cost of every codeword, in integers.
    BruteForce(Vec<Bits>),
    /// By branch and bound on the simplex method alone, with the shortcuts off.
    Tree(Box<Search>),
}

impl Oracle {
    pub fn new(code: &Code) -> Self {
        if code.k() > BRUTE_FORCE_DIMENSION {
            let mut settings = Settings { shortcuts: false, ..Settings::default() };
            settings.techniques.dual_ascent = false;
            return Self::Tree(Box::new(Search::new(code, &settings).unwrap()));
        }
        let mut words = vec![Bits::zeros(code.n())];
        for row in code.echelon().null_space().rows() {
            let mut sums = words.clone();
            sums.iter_mut().for_each(|word| xor_into(word.words_mut(), row));
            words.append(&mut sums);
        }
        Self::BruteForce(words)
    }

    /// A few good codewords, for a frame to be shaped around. By brute force they are the best, in
    /// order.
    pub fn best_words(&mut self, frame: &IntegerFrame, random: &mut Random) -> Vec<Bits> {
        match self {
            Self::BruteForce(words) => cheapest(words, frame),
            Self::Tree(search) => {
                let mut llr = frame.floats();
                let Some((best, _)) = decode(search, &llr) else {
                    return vec![Bits::zeros(llr.len())];
                };
                let bit = random.below(llr.len());
                llr[bit] = if best.get(bit) { f64::INFINITY } else { f64::NEG_INFINITY };
                [best].into_iter().chain(decode(search, &llr).map(|(rival, _)| rival)).collect()
            }
        }
    }

    /// The optimum and perhaps its runners-up; nothing if the infinite LLRs fit no codeword. `None`
    /// if the tree was too large to tell.
    pub fn solve(&mut self, frame: &IntegerFrame) -> Option<Vec<Bits>> {
        match self {
            Self::BruteForce(words) => {
                let mut ranked = cheapest(words, frame);
                ranked.retain(|word| frame.cost(word) < CERTAIN);
                Some(ranked)
            }
            Self::Tree(search) => match decode(search, &frame.floats()) {
                None => Some(Vec::new()),
                Some((word, status)) => (status == Status::Optimal).then(|| vec![word]),
            },
        }
    }
}

fn cheapest(words: &[Bits], frame: &IntegerFrame) -> Vec<Bits> {
    // The paper's objective, which is the cost less a constant.
    let objective = |word: &Bits| word.ones().map(|bit| frame.llr[bit]).sum::<i128>();
    let mut ranked: Vec<(i128, usize)> = words.iter().map(objective).zip(0..).collect();
    if ranked.len() > RANKED {
        ranked.select_nth_unstable(RANKED);
        ranked.truncate(RANKED);
    }
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, index)| words[index].clone()).collect()
}

fn decode(search: &mut Search, llr: &[f64]) -> Option<(Bits, Status)> {
    let decoded = decode_briefly(search, llr, &mut ()).ok()?;
    Some((Bits::from_bools(&decoded.codeword), decoded.status))
}
